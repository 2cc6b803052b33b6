//! The FBI's iterators: colour, Z and W at a pixel.

use crate::Argb;
use crate::pipeline::PixelInputs;
use crate::setup::{Gradient, Triangle};

/// Fraction bits of the colour and Z iterators.
pub(crate) const FRACTION_BITS: u32 = 12;
/// Integer bits of a colour iterator.
pub(crate) const COLOR_BITS: u32 = 12;
/// Integer bits of the Z iterator.
pub(crate) const Z_BITS: u32 = 20;
/// Mantissa bits of W as a float.
pub(crate) const W_MANTISSA_BITS: u32 = 12;

pub(super) fn iterate(triangle: &Triangle, x: i32, y: i32) -> PixelInputs {
    let [anchor_x, anchor_y] = triangle.vertices.anchor();
    let (dx, dy) = (i64::from(x - anchor_x), i64::from(y - anchor_y));
    let at = |g: Gradient<i64>| {
        g.start.wrapping_add(g.dx.wrapping_mul(dx)).wrapping_add(g.dy.wrapping_mul(dy))
    };
    let integer = |g: Gradient<i32>| (at(g.map(i64::from)) >> FRACTION_BITS) as u32;
    PixelInputs {
        x,
        y,
        iterated: Argb::from_rgba(triangle.color.map(|g| narrow(integer(g), COLOR_BITS, 8) as u8)),
        z: narrow(integer(triangle.z), Z_BITS, 16) as u16,
        w: w_float(at(triangle.w)),
        ..PixelInputs::default()
    }
}

/// Keeps the low `kept` bits of an iterator. One step out of range, which rounding at an edge can
/// cause, is clamped; anything further wraps.
fn narrow(value: u32, bits: u32, kept: u32) -> u32 {
    let (minus_one, highest) = ((1 << bits) - 1, (1 << kept) - 1);
    match value & minus_one {
        value if value == minus_one => 0,
        value if value == highest + 1 => highest,
        value => value & highest,
    }
}

/// From 1/W in 16.32 to the 4.12 float that grows with distance (datasheet 5.19).
pub(crate) fn w_float(one_over_w: i64) -> u16 {
    let (integer, fraction) = ((one_over_w >> 32) as u16, one_over_w as u32);
    let exponent = fraction.leading_zeros();
    if integer != 0 {
        0
    } else if exponent >= 16 {
        u16::MAX
    } else {
        let mantissa = (!fraction << (exponent + 1)) >> (32 - W_MANTISSA_BITS);
        ((exponent << W_MANTISSA_BITS | mantissa) as u16).saturating_add(1)
    }
}
