//! The register bits that more than one file needs.

// The chip field of an address (5).
pub(crate) const FBI: u32 = 1 << 10;
pub(crate) const TMU: [u32; 3] = [1 << 11, 1 << 12, 1 << 13];

// fbzColorPath (5.16). With no other bit set, the combine units pass their other input on.
pub(crate) const FROM_ITERATORS: u32 = 0;
pub(crate) const FROM_COLOR1: u32 = 2 | 2 << 2;
pub(crate) const FROM_TEXTURE: u32 = 1 | 1 << 2 | ENABLE_TEXTURE;
pub(crate) const ENABLE_TEXTURE: u32 = 1 << 27;

// fogMode (5.17).
pub(crate) const FOG: u32 = 1 << 0;
pub(crate) const FOG_BY_ALPHA: u32 = 1 << 3;

// alphaMode (5.18).
pub(crate) const fn alpha_test(function: u32, reference: u32) -> u32 {
    1 | function << 1 | reference << 24
}

/// Source and destination factors, of colour and of alpha.
pub(crate) const fn blend(rgb: [u32; 2], alpha: [u32; 2]) -> u32 {
    1 << 4 | rgb[0] << 8 | rgb[1] << 12 | alpha[0] << 16 | alpha[1] << 20
}

pub(crate) const ZERO: u32 = 0;
pub(crate) const ONE: u32 = 4;

// Both tests share these functions. Bits 0, 1 and 2 pass what is less, equal and greater.
pub(crate) const LESS: u32 = 1;
pub(crate) const EQUAL: u32 = 2;
pub(crate) const GREATER: u32 = 4;

// fbzMode (5.19).
pub(crate) const CLIP: u32 = 1 << 0;
pub(crate) const CHROMA: u32 = 1 << 1;
pub(crate) const STIPPLE_MASK: u32 = 1 << 2;
pub(crate) const W_BUFFER: u32 = 1 << 3;
pub(crate) const DITHER: u32 = 1 << 8;
pub(crate) const WRITE_RGB: u32 = 1 << 9;
pub(crate) const WRITE_AUX: u32 = 1 << 10;
pub(crate) const WRITE_BOTH: u32 = WRITE_RGB | WRITE_AUX;
pub(crate) const DITHER_2X2: u32 = 1 << 11;
pub(crate) const STIPPLE_PATTERN: u32 = 1 << 12;
pub(crate) const ALPHA_MASK: u32 = 1 << 13;
pub(crate) const DRAW_BACK: u32 = 1 << 14;
pub(crate) const DRAW_FROM_BOTTOM: u32 = 1 << 17;
pub(crate) const ALPHA_PLANES: u32 = 1 << 18;
pub(crate) const DITHER_SUBTRACTION: u32 = 1 << 19;

pub(crate) const fn depth_test(function: u32) -> u32 {
    1 << 4 | function << 5
}

// lfbMode (5.20).
pub(crate) const LFB_RGB565: u32 = 0;
pub(crate) const LFB_ARGB8888: u32 = 5;
pub(crate) const LFB_DEPTH_RGB565: u32 = 12;
pub(crate) const LFB_DEPTH: u32 = 15;
pub(crate) const LFB_READ_AUX: u32 = 2 << 6;
pub(crate) const LFB_PIPED: u32 = 1 << 8;

/// One of the clip registers (5.21).
pub(crate) const fn clip(low: u32, high: u32) -> u32 {
    low << 16 | high
}

// fbiInit1 and fbiInit2 (5.43, 5.44).
pub(crate) const LFB_READS: u32 = 1 << 3;

pub(crate) const fn tiles(count: u32) -> u32 {
    count << 4
}

pub(crate) const fn buffer_pages(count: u32) -> u32 {
    count << 11
}

// textureMode (5.50).
pub(crate) const PERSPECTIVE: u32 = 1 << 0;
pub(crate) const YIQ422: u32 = 1 << 8;
pub(crate) const ALPHA8: u32 = 2 << 8;
pub(crate) const PALETTE8: u32 = 5 << 8;
pub(crate) const RGB565: u32 = 10 << 8;
pub(crate) const ARGB4444: u32 = 12 << 8;
pub(crate) const TRILINEAR: u32 = 1 << 30;
/// The TMU puts out its own texel.
pub(crate) const DECAL: u32 = texture_combine(ZERO_OTHER | ADD_LOCAL);

/// The same function for a TMU's colour and alpha.
pub(crate) const fn texture_combine(function: u32) -> u32 {
    function << 12 | function << 21
}

// Every combine unit has these nine bits, in this order.
pub(crate) const ZERO_OTHER: u32 = 1 << 0;
pub(crate) const SUB_LOCAL: u32 = 1 << 1;
pub(crate) const REVERSE_BLEND: u32 = 1 << 5;
pub(crate) const ADD_LOCAL: u32 = 1 << 6;
pub(crate) const ADD_LOCAL_ALPHA: u32 = 1 << 7;
pub(crate) const INVERT: u32 = 1 << 8;
pub(crate) const BY_LOD_FRACTION: u32 = mselect(5);

pub(crate) const fn mselect(input: u32) -> u32 {
    input << 2
}

// tLOD (5.51).
pub(crate) const LOD_ODD: u32 = 1 << 18;
pub(crate) const LOD_SPLIT: u32 = 1 << 19;
pub(crate) const S_IS_WIDER: u32 = 1 << 20;

/// `lodmin` and `lodmax`, in whole levels.
pub(crate) const fn levels(min: u32, max: u32) -> u32 {
    min << 2 | max << 8
}

pub(crate) const fn aspect(log2: u32) -> u32 {
    log2 << 21
}
