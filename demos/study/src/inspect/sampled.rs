//! Which textures a draw depends on.

use voodoo_core::pipeline::{MipLevel, PipelineState, TmuState};
use voodoo_core::registers::{OtherSelect, TexelFormat};
use voodoo_core::{Argb, Board};

use super::{Action, Change};
use crate::equation::{Signals, Source, equations};

/// Steps of a LOD in one mip level.
pub(super) const LOD_ONE: u16 = 256;

/// The TMUs whose texels can reach the pixel. Programs leave the others in any state.
pub(super) fn tmus_read(state: &PipelineState) -> Vec<usize> {
    let is_tested = state.chroma_key.is_some() && state.other_rgb == OtherSelect::Texture
        || state.alpha_mask && state.other_alpha == OtherSelect::Texture;
    let mut read = Vec::new();
    // From the FBI back along the chain, each stage counts only if a later one reads it.
    for equation in equations(state).iter().rev() {
        let output = equation.output.source;
        let counts = !Source::TMUS.contains(&output)
            || output == Source::Texture && is_tested
            || read.iter().any(|signals: &Signals| signals.reads(output));
        if counts {
            read.push(equation.value.signals());
        }
    }
    let is_read = |&tmu: &usize| read.iter().any(|signals| signals.reads(Source::TEXELS[tmu]));
    (0..state.tmus.len()).filter(is_read).collect()
}

/// Whether a step is a download, or comes after a change of palette or NCC table.
pub(super) fn may_change_texels(action: &Action, changes: &[Change]) -> bool {
    matches!(action, Action::Download { .. }) || changes.iter().any(Change::is_color_table)
}

/// One mip level, as a TMU is set to read it. Equal ones hold the same texels, up to a step that
/// [`may_change_texels`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Level {
    pub(super) tmu: usize,
    /// The integer LOD at which it is read.
    lod: usize,
    pub(super) address: u32,
    pub(super) width: usize,
    pub(super) height: usize,
    pub(super) format: TexelFormat,
}

impl Level {
    /// The level read at a 4.8 LOD.
    pub(super) fn at(tmu: usize, unit: &TmuState, lod: u16) -> Self {
        let lod = usize::from(lod / LOD_ONE);
        let MipLevel { address, width, height, .. } = unit.levels[lod];
        Self { tmu, lod, address, width: width.into(), height: height.into(), format: unit.format }
    }

    /// The largest level that the LOD clamps allow.
    pub(super) fn largest(tmu: usize, unit: &TmuState) -> Self {
        Self::at(tmu, unit, unit.lod_min.min(unit.lod_max))
    }

    /// Every level that they allow.
    pub(super) fn all(tmu: usize, unit: &TmuState) -> impl Iterator<Item = Self> {
        let integers = unit.lod_min.min(unit.lod_max) / LOD_ONE..=unit.lod_max / LOD_ONE;
        integers.map(move |integer| Self::at(tmu, unit, integer * LOD_ONE))
    }

    /// Row by row. The TMU must still be set as it was.
    pub(super) fn texels(self, board: &mut Board) -> Vec<Argb> {
        board.texture_level(self.tmu, self.lod).unwrap_or_default()
    }
}
