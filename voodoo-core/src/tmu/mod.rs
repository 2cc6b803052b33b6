//! A texture mapping unit, which the datasheet calls TREX: its registers and its memory.

mod download;
mod layout;
mod memory;
mod tables;
pub(crate) mod texel;

pub(crate) use download::Download;
pub(crate) use memory::{TextureMemory, WINDOW_TEXELS, Window};
pub(crate) use tables::ColorTable;
use tables::Tables;

use crate::Argb;
use crate::pipeline::{Combine, LOD_FRACTION_BITS, MIP_LEVELS, MipLevel, TmuState};
use crate::registers::{TDetail, TLod, TextureMode, TrexInit1, address};

/// Revision 1 adds the palette and sequential 8-bit downloads.
const REVISION: u32 = 1;
/// In the self-test colour each TMU has seven bits: its revision, and at the top whether another follows.
const CONFIGURATION_BITS: u32 = 7;
/// From the registers' 4.2 to the pipeline's 4.8.
const LOD_SHIFT: u32 = LOD_FRACTION_BITS - 2;
const HIGHEST_LOD: u16 = (MIP_LEVELS as u16 - 1) << LOD_FRACTION_BITS;
const WORDS: usize = (address::NCC_TABLE0 - address::TEXTURE_MODE) as usize / 4;

pub(crate) struct Tmu {
    /// `textureMode` to `trexInit1`.
    words: [u32; WORDS],
    tables: Tables,
    /// Where each level lies, worked out when first needed.
    levels: Option<[MipLevel; MIP_LEVELS]>,
    memory_bytes: u32,
    /// TMUs from this one to the end of the chain.
    chain: u32,
}

impl Tmu {
    pub(crate) fn new(megabytes: u32, chain: u32) -> Self {
        let memory_bytes = megabytes << 20;
        Self { words: [0; WORDS], tables: Tables::new(), levels: None, memory_bytes, chain }
    }

    /// The last value written to a register from `textureMode` on. NCC tables give zero.
    pub(crate) fn read(&self, offset: u32) -> u32 {
        self.words.get(Self::slot(offset)).copied().unwrap_or(0)
    }

    /// Stores a register from `textureMode` on, and tells whether that changed anything.
    pub(crate) fn write(&mut self, offset: u32, data: u32) -> bool {
        let Some(word) = self.words.get_mut(Self::slot(offset)) else {
            return self.tables.write(offset, data);
        };
        let changed = std::mem::replace(word, data) != data;
        if changed {
            self.levels = None;
        }
        changed
    }

    fn slot(offset: u32) -> usize {
        offset.wrapping_sub(address::TEXTURE_MODE) as usize / 4
    }

    fn mode(&self) -> TextureMode {
        TextureMode(self.read(address::TEXTURE_MODE))
    }

    fn lod(&self) -> TLod {
        TLod(self.read(address::T_LOD))
    }

    #[inline]
    fn levels(&mut self) -> &[MipLevel; MIP_LEVELS] {
        if self.levels.is_none() {
            self.levels = Some(layout::levels(self));
        }
        self.levels.get_or_insert_default()
    }

    pub(crate) fn state(&mut self) -> TmuState {
        let (mode, lod) = (self.mode(), self.lod());
        let [color_combine, alpha_combine] = Combine::of_tmu(mode);
        let levels = self.levels();
        TmuState {
            perspective: mode.tpersp_st(),
            clamp_negative_w: mode.tclampw(),
            clamp_s: mode.tclamps(),
            clamp_t: mode.tclampt(),
            lod_bias: i16::from(lod.lodbias()) << LOD_SHIFT,
            lod_min: (lod.lodmin() as u16) << LOD_SHIFT,
            lod_max: ((lod.lodmax() as u16) << LOD_SHIFT).min(HIGHEST_LOD),
            lod_dither: mode.tloddither(),
            minify_bilinear: mode.tminfilter(),
            magnify_bilinear: mode.tmagfilter(),
            levels: std::array::from_fn(|n| levels[layout::level_read(mode, lod, n)]),
            format: mode.tformat(),
            color_combine,
            alpha_combine,
            trilinear: mode.trilinear(),
            zero_lod_fraction: lod.lod_zerofrac(),
            detail: TDetail(self.read(address::T_DETAIL)),
            configuration: TrexInit1(self.read(address::TREX_INIT1))
                .send_config()
                .then(|| self.configuration()),
            colors: self.tables.colors(mode),
        }
    }

    fn configuration(&self) -> Argb {
        let another_follows = 1 << (CONFIGURATION_BITS - 1);
        let prepend =
            |upstream: u32, _| upstream << CONFIGURATION_BITS | another_follows | REVISION;
        Argb::from_bits((1..self.chain).fold(REVISION, prepend))
    }
}
