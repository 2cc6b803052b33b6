//! The pipeline's 8-bit colours.

use std::fmt;

/// A colour as the pixel pipeline carries it: 8 bits a channel.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Argb {
    /// Alpha.
    pub a: u8,
    /// Red.
    pub r: u8,
    /// Green.
    pub g: u8,
    /// Blue.
    pub b: u8,
}

impl Argb {
    /// Unpacks `0xAARRGGBB`.
    pub const fn from_bits(bits: u32) -> Self {
        let [a, r, g, b] = bits.to_be_bytes();
        Self { a, r, g, b }
    }

    /// Packs as `0xAARRGGBB`.
    pub const fn bits(self) -> u32 {
        u32::from_be_bytes([self.a, self.r, self.g, self.b])
    }

    /// Widens an RGB565 pixel by repeating each channel's top bits. It is opaque.
    pub const fn from_rgb565(pixel: u16) -> Self {
        let bits = pixel as u32;
        Self { a: u8::MAX, r: widen(bits >> 11, 5), g: widen(bits >> 5, 6), b: widen(bits, 5) }
    }

    pub(crate) const fn new(a: u8, [r, g, b]: [u8; 3]) -> Self {
        Self { a, r, g, b }
    }

    pub(crate) const fn rgb(self) -> [u8; 3] {
        [self.r, self.g, self.b]
    }

    /// Red, green, blue, alpha: the order of per-channel arrays throughout the crate.
    pub(crate) const fn rgba(self) -> [u8; 4] {
        [self.r, self.g, self.b, self.a]
    }

    pub(crate) const fn from_rgba([r, g, b, a]: [u8; 4]) -> Self {
        Self { a, r, g, b }
    }
}

impl fmt::Debug for Argb {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:#010x}", self.bits())
    }
}

/// Repeats the low `width` bits of `field` until they fill a byte.
#[inline(always)]
pub(crate) const fn widen(field: u32, width: u32) -> u8 {
    let (multiplier, shift) = replication(width);
    (((field & ((1 << width) - 1)) * multiplier) >> shift) as u8
}

/// Bit replication as a multiplication and a right shift. The product fits 16 bits.
#[inline(always)]
pub(crate) const fn replication(width: u32) -> (u32, u32) {
    const BY_WIDTH: [(u32, u32); 8] = [
        (0b1111_1111, 0),
        (0b101_0101, 0),
        (0b100_1001, 1),
        (0b1_0001, 0),
        (0b10_0001, 2),
        (0b100_0001, 4),
        (0b1000_0001, 6),
        (1, 0),
    ];
    BY_WIDTH[width as usize - 1]
}
