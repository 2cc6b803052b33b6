//! One TMU's registers, decoded.

use std::ops::Range;
use std::sync::Arc;

use super::Combine;
use crate::Argb;
use crate::registers::{TDetail, TexelFormat};
use crate::tmu::ColorTable;

/// Mip levels, from 256 texels on the long side down to one.
pub(crate) const MIP_LEVELS: usize = 9;
/// Fraction bits of a LOD.
pub(crate) const LOD_FRACTION_BITS: u32 = 8;

/// How one TMU samples its texture and combines it with the TMU upstream.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TmuState {
    /// Whether S and T are divided by W.
    pub perspective: bool,
    /// Whether S and T are zero where W is negative.
    pub clamp_negative_w: bool,
    /// Whether S is clamped, rather than wrapped.
    pub clamp_s: bool,
    /// Whether T is clamped, rather than wrapped.
    pub clamp_t: bool,
    /// Added to the LOD, signed 4.8.
    pub lod_bias: i16,
    /// The lowest LOD, 4.8. Below it, the texture counts as magnified.
    pub lod_min: u16,
    /// The highest LOD, 4.8. It wins if it is below the lowest.
    pub lod_max: u16,
    /// Whether the LOD is dithered.
    pub lod_dither: bool,
    /// Whether minification is bilinear.
    pub minify_bilinear: bool,
    /// Whether magnification is bilinear.
    pub magnify_bilinear: bool,
    /// The level read for each integer LOD. A split or trilinear texture skips every other one.
    pub levels: [MipLevel; MIP_LEVELS],
    /// The format of the texels.
    pub format: TexelFormat,
    /// The colour combine unit. Its other input is the TMU upstream, or zero.
    pub color_combine: Combine,
    /// The alpha combine unit.
    pub alpha_combine: Combine,
    /// Whether both units' `reverse_blend` flips where the LOD's integer part is odd.
    pub trilinear: bool,
    /// Whether the LOD fraction reads as zero.
    pub zero_lod_fraction: bool,
    /// The detail factor's parameters.
    pub detail: TDetail,
    /// In its self-test, the TMU outputs this colour and nothing else.
    pub configuration: Option<Argb>,
    /// The palette or the expanded NCC table, for the formats that use one.
    pub(crate) colors: Option<Arc<ColorTable>>,
}

impl TmuState {
    /// The levels that the LOD clamps let it read.
    pub fn reachable_levels(&self) -> &[MipLevel] {
        &self.levels[self.reachable_lods()]
    }

    pub(crate) fn reachable_lods(&self) -> Range<usize> {
        let integer = |lod: u16| usize::from(lod >> LOD_FRACTION_BITS).min(MIP_LEVELS - 1);
        integer(self.lod_min.min(self.lod_max))..integer(self.lod_max) + 1
    }

    /// The detail factor at a 4.8 LOD (datasheet 5.52).
    pub fn detail_factor(&self, lod: u16) -> u8 {
        let below_bias =
            (i32::from(self.detail.detail_bias()) << LOD_FRACTION_BITS) - i32::from(lod);
        let factor = (below_bias << self.detail.detail_scale()) >> LOD_FRACTION_BITS;
        factor.clamp(0, self.detail.detail_max().into()) as u8
    }
}

/// Where one mip level lies in a TMU's memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct MipLevel {
    /// Its number, 0 to 8: each texel stands for `1 << number` of level 0's on a side.
    pub number: u8,
    /// Its width in texels.
    pub width: u16,
    /// Its height in texels.
    pub height: u16,
    /// The byte address of its first texel.
    pub address: u32,
}

impl MipLevel {
    /// The bytes that it takes. Past the end of memory, they wrap.
    pub fn bytes(self, format: TexelFormat) -> Range<u32> {
        let texels = u32::from(self.width) * u32::from(self.height);
        self.address..self.address + texels * format.texel_bytes()
    }
}
