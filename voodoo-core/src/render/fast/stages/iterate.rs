//! The FBI's iterators. Their sums wrap, so they can be moved from vertex A to the origin exactly.

use fearless_simd::prelude::*;

use super::{BYTE, Source};
use crate::lfb::PipedPixel;
use crate::render::fast::planes::{Plane, Planes};
use crate::render::fast::program::Wires;
use crate::render::reference::iterate::{COLOR_BITS, FRACTION_BITS, W_MANTISSA_BITS, Z_BITS};
use crate::render::reference::sample::{F32_EXPONENT_BIAS, F32_MANTISSA_BITS};
use crate::setup::Gradient;

/// The columns and lines of a vector's pixels, in two halves of 32-bit lanes.
#[inline(always)]
pub(super) fn positions<S: Simd>(planes: &Planes<S>, at: usize) -> [[S::i32s; 2]; 2] {
    let (x, y) = (planes.get_signed(Plane::X, at).widen(), planes.get_signed(Plane::Y, at).widen());
    [[x.0, y.0], [x.1, y.1]]
}

#[inline(always)]
fn from_origin(gradient: Gradient<i32>, [x, y]: [i32; 2]) -> Gradient<i32> {
    let offset = gradient.dx.wrapping_mul(x).wrapping_add(gradient.dy.wrapping_mul(y));
    Gradient { start: gradient.start.wrapping_sub(offset), ..gradient }
}

#[inline(always)]
fn evaluate<S: Simd>(gradient: Gradient<i32>, [x, y]: [S::i32s; 2]) -> S::i32s {
    x * gradient.dx + y * gradient.dy + gradient.start
}

/// LFB writes bring their own values.
#[inline(always)]
fn copy_written<S: Simd>(
    planes: &mut Planes<S>,
    output: Plane,
    (left, pixels): (i32, &[PipedPixel]),
    part: impl Fn(&PipedPixel) -> u16,
) {
    let skipped = usize::from(planes.values(Plane::X)[0]) - left as usize;
    for (value, pixel) in planes.values_mut(output).iter_mut().zip(&pixels[skipped..]) {
        *value = part(pixel);
    }
}

#[inline(always)]
pub(super) fn color<S: Simd>(planes: &mut Planes<S>, wires: Wires, source: Source, channel: usize) {
    const MINUS_ONE: u16 = (1 << COLOR_BITS) - 1;
    let gradient = match source {
        Source::Triangle(triangle, _) => {
            from_origin(triangle.color[channel], triangle.vertices.anchor())
        }
        Source::Written { left, pixels, .. } => {
            return copy_written(planes, wires.output, (left, pixels), |p| {
                p.color.rgba()[channel].into()
            });
        }
    };
    for at in planes.vectors() {
        let [low, high] = positions(planes, at);
        let low = evaluate::<S>(gradient, low) >> FRACTION_BITS;
        let high = evaluate::<S>(gradient, high) >> FRACTION_BITS;
        let value = (low & i32::from(MINUS_ONE)).relaxed_narrow(high & i32::from(MINUS_ONE));
        // A true mask is -1, which takes 256 down to 255 and brings -1 up to 0.
        let clamped = value + value.simd_eq(BYTE as i16 + 1).to_vector()
            - value.simd_eq(MINUS_ONE as i16).to_vector();
        planes.set(wires.output, at, clamped.cast_unsigned() & BYTE);
    }
}

#[inline(always)]
pub(super) fn z<S: Simd>(planes: &mut Planes<S>, wires: Wires, source: Source) {
    let gradient = match source {
        Source::Triangle(triangle, _) => from_origin(triangle.z, triangle.vertices.anchor()),
        Source::Written { left, pixels, .. } => {
            return copy_written(planes, wires.output, (left, pixels), |p| p.z);
        }
    };
    for at in planes.vectors() {
        let [low, high] = positions(planes, at);
        let (low, high) = (clamp_z::<S>(gradient, low), clamp_z::<S>(gradient, high));
        planes.set(wires.output, at, low.narrow(high).cast_unsigned());
    }
}

#[inline(always)]
fn clamp_z<S: Simd>(gradient: Gradient<i32>, position: [S::i32s; 2]) -> S::i32s {
    const { assert!(Z_BITS + FRACTION_BITS == i32::BITS) };
    let value = evaluate::<S>(gradient, position) >> FRACTION_BITS;
    value + value.simd_eq(1 << u16::BITS).to_vector() - value.simd_eq(-1).to_vector()
}

/// W's 48 bits are iterated as the low 16, and the 32 above them.
#[inline(always)]
pub(super) fn w<S: Simd>(planes: &mut Planes<S>, wires: Wires, source: Source) {
    let parts = match source {
        Source::Triangle(triangle, _) => [
            from_origin(triangle.w.map(|value| (value as u16).into()), triangle.vertices.anchor()),
            from_origin(triangle.w.map(|value| (value >> 16) as i32), triangle.vertices.anchor()),
        ],
        Source::Written { left, pixels, .. } => {
            return copy_written(planes, wires.output, (left, pixels), |p| p.w);
        }
    };
    for at in planes.vectors() {
        let [low, high] = positions(planes, at);
        let (low, high) = (w_float::<S>(parts, low), w_float::<S>(parts, high));
        planes.set(wires.output, at, low.saturating_narrow(high));
    }
}

/// Conversion to `f32` finds the leading one. The result is not yet saturated to 16 bits.
#[inline(always)]
fn w_float<S: Simd>([lower, upper]: [Gradient<i32>; 2], position: [S::i32s; 2]) -> S::u32s {
    /// Dropping these of the fraction's low bits leaves all that count, and a positive number.
    const DROPPED: u32 = 4;
    const FLOAT_OF_ONE: u32 = (F32_EXPONENT_BIAS as u32 + 32 - DROPPED) << W_MANTISSA_BITS;
    let lower = evaluate::<S>(lower, position);
    let upper = evaluate::<S>(upper, position) + (lower >> 16);
    let fraction = (upper << (16 - DROPPED)) | ((lower & 0xffff) >> DROPPED);
    // A zero 16 places below the leading one keeps rounding away from the bits that we use.
    let float: S::f32s = (fraction & !(fraction >> 16)).to_float();
    let zero = S::u32s::splat(float.token(), 0);
    let depth = (zero + FLOAT_OF_ONE) - (float.to_bits() >> (F32_MANTISSA_BITS - W_MANTISSA_BITS));
    (upper >> 16).simd_eq(0).select(depth, zero)
}
