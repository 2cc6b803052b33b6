//! The shape of a mipmap, in the host's memory and in a TMU's.

use crate::{Aspect, Constant, Error, LevelMask, Lod, Result, TextureFormat};

/// Texture addresses count in units of this many bytes.
pub(crate) const ADDRESS_UNIT: u32 = 8;

/// The shape of a mipmap. Its data goes beside it: the levels from large to small, each with its
/// rows packed.
#[doc(alias = "GrTexInfo")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TexInfo {
    /// The smallest level.
    pub small_lod: Lod,
    /// The largest level.
    pub large_lod: Lod,
    /// Width against height.
    pub aspect: Aspect,
    /// The texel format.
    pub format: TextureFormat,
}

impl TexInfo {
    /// A square texture of one level.
    pub const fn square(lod: Lod, format: TextureFormat) -> Self {
        Self { small_lod: lod, large_lod: lod, aspect: Aspect::A1x1, format }
    }

    /// The levels, from large to small.
    pub fn levels(&self) -> impl Iterator<Item = Lod> + use<> {
        let range = self.large_lod..=self.small_lod;
        Lod::VALUES.iter().copied().filter(move |lod| range.contains(lod))
    }

    /// A level's width and height in texels.
    pub fn level_size(&self, lod: Lod) -> (u32, u32) {
        let long = 256 >> lod as u32;
        let short = (long >> self.aspect.log2()).max(1);
        if self.aspect.is_wide() { (long, short) } else { (short, long) }
    }

    /// The bytes of host data in one level.
    pub fn level_len(&self, lod: Lod) -> usize {
        let (width, height) = self.level_size(lod);
        (width * height * self.format.bytes_per_texel()) as usize
    }

    /// The bytes of host data in all levels.
    pub fn data_len(&self) -> usize {
        self.levels().map(|lod| self.level_len(lod)).sum()
    }

    /// The bytes that a level takes in a TMU, whose four banks make it at least 2x2.
    pub(crate) fn stored_len(&self, lod: Lod) -> u32 {
        let (width, height) = self.level_size(lod);
        width.max(2) * height.max(2) * self.format.bytes_per_texel()
    }

    /// How far a level lies from where the 256-texel level would.
    pub(crate) fn level_offset(&self, lod: Lod, levels: LevelMask) -> u32 {
        let larger = Lod::VALUES.iter().filter(|&&other| other < lod && levels.holds(other));
        larger.map(|&other| self.stored_len(other)).sum()
    }

    /// The base address, in bytes, that puts the largest level at `start`. It may wrap below zero.
    pub(crate) fn base_address(&self, start: u32, levels: LevelMask) -> u32 {
        start.wrapping_sub(self.level_offset(self.large_lod, levels))
    }

    pub(crate) fn check_order(&self) -> Result<()> {
        if self.small_lod < self.large_lod {
            return Err(Error::LevelOrder { level: self.small_lod, largest: self.large_lod });
        }
        Ok(())
    }
}

impl TextureFormat {
    /// 1 or 2.
    pub fn bytes_per_texel(self) -> u32 {
        if self < Self::SixteenBit { 1 } else { 2 }
    }

    /// Whether it is one of the two YIQ formats.
    pub fn needs_ncc_table(self) -> bool {
        matches!(self, Self::Yiq422 | Self::Ayiq8422)
    }
}

impl Aspect {
    /// Log2 of the longer side over the shorter.
    pub(crate) fn log2(self) -> u32 {
        (self as u32).abs_diff(Self::A1x1 as u32)
    }

    pub(crate) fn is_wide(self) -> bool {
        self < Self::A1x1
    }
}

impl Lod {
    /// The level's number, 4.2.
    pub(crate) fn fixed(self) -> u32 {
        4 * self as u32
    }
}

impl LevelMask {
    pub(crate) fn holds(self, lod: Lod) -> bool {
        let parity = if (lod as u32).is_multiple_of(2) { Self::Even } else { Self::Odd };
        self == Self::Both || self == parity
    }
}

/// The bytes of texture memory that a whole mipmap takes.
#[doc(alias = "grTexCalcMemRequired")]
pub fn tex_calc_mem_required(
    small_lod: Lod,
    large_lod: Lod,
    aspect: Aspect,
    format: TextureFormat,
) -> u32 {
    tex_texture_mem_required(LevelMask::Both, &TexInfo { small_lod, large_lod, aspect, format })
}

/// The bytes of texture memory that the chosen levels of a mipmap take.
#[doc(alias = "grTexTextureMemRequired")]
pub fn tex_texture_mem_required(levels: LevelMask, info: &TexInfo) -> u32 {
    let held = info.levels().filter(|&lod| levels.holds(lod));
    held.map(|lod| info.stored_len(lod)).sum::<u32>().next_multiple_of(ADDRESS_UNIT)
}

impl std::fmt::Display for TexInfo {
    /// The four fields as a C initialiser.
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { small_lod, large_lod, aspect, format } = self;
        write!(f, "{{{small_lod}, {large_lod}, {aspect}, {format}}}")
    }
}
