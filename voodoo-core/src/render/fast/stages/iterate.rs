//! The FBI's iterators.

use std::array;

use fearless_simd::prelude::*;

use super::{BYTE, Source};
use crate::lfb::PipedPixel;
use crate::render::fast::planes::{Plane, Planes};
use crate::render::fast::program::Wires;
use crate::render::reference::iterate::{COLOR_BITS, FRACTION_BITS, W_MANTISSA_BITS, Z_BITS};
use crate::render::reference::sample::{F32_EXPONENT_BIAS, F32_MANTISSA_BITS};
use crate::setup::Gradient;

#[inline(always)]
pub(super) fn offsets<S: Simd>(planes: &mut Planes<S>, wires: Wires, source: Source) {
    let Source::Triangle(triangle, _) = source else { return };
    let ([x, y], [dx, _, dy, _]) = (triangle.vertices.anchor(), wires.output().and_following());
    for at in planes.vectors() {
        for (position, anchor, offset) in [(Plane::X, x, dx), (Plane::Y, y, dy)] {
            let (low, high) = (planes.get_signed(position, at) - anchor as i16).widen();
            planes.set_part(offset, 0, at, low);
            planes.set_part(offset, 1, at, high);
        }
    }
}

/// A vector's `[dx, dy]`, in two halves.
#[inline(always)]
fn positions<S: Simd>(planes: &Planes<S>, wires: Wires, at: usize) -> [[S::i32s; 2]; 2] {
    let [dx, dy] = wires.inputs();
    [
        [planes.get_part(dx, 0, at), planes.get_part(dy, 0, at)],
        [planes.get_part(dx, 1, at), planes.get_part(dy, 1, at)],
    ]
}

#[inline(always)]
fn evaluate<S: Simd>(gradient: Gradient<i32>, [dx, dy]: [S::i32s; 2]) -> S::i32s {
    dx * gradient.dx + dy * gradient.dy + gradient.start
}

/// LFB writes bring their own values.
#[inline(never)]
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

/// `N` channels, from the `first` on.
#[inline(always)]
pub(super) fn color<S: Simd, const N: usize>(
    planes: &mut Planes<S>,
    wires: Wires,
    source: Source,
    first: usize,
) {
    /// Moved to the top of a lane, the integer part comes down with its sign in one shift.
    const UNUSED_BITS: u32 = i32::BITS - COLOR_BITS - FRACTION_BITS;
    let gradients: [_; N] = match source {
        Source::Triangle(triangle, _) => {
            array::from_fn(|n| triangle.color[first + n].map(|value| value << UNUSED_BITS))
        }
        Source::Written { left, pixels, .. } => {
            for n in 0..N {
                copy_written(planes, wires.output().plus(n), (left, pixels), |p| {
                    p.color.rgba()[first + n].into()
                });
            }
            return;
        }
    };
    let mut all_bits = planes.splat(0);
    for at in planes.vectors() {
        let [low, high] = positions(planes, wires, at);
        for (n, &gradient) in gradients.iter().enumerate() {
            let low = evaluate::<S>(gradient, low) >> (UNUSED_BITS + FRACTION_BITS);
            let high = evaluate::<S>(gradient, high) >> (UNUSED_BITS + FRACTION_BITS);
            let value = low.relaxed_narrow(high).cast_unsigned();
            planes.set(wires.output().plus(n), at, value);
            all_bits |= value;
        }
    }
    if (all_bits >> 8).simd_eq(0).any_false() {
        for n in 0..N {
            confine_color(planes, wires.output().plus(n));
        }
    }
}

#[inline(always)]
fn confine_color<S: Simd>(planes: &mut Planes<S>, channel: Plane) {
    for at in planes.vectors() {
        let value = planes.get_signed(channel, at);
        // A true mask is -1, which takes 256 down to 255 and brings -1 up to 0.
        let clamped =
            value + value.simd_eq(BYTE as i16 + 1).to_vector() - value.simd_eq(-1).to_vector();
        planes.set(channel, at, clamped.cast_unsigned() & BYTE);
    }
}

#[inline(always)]
pub(super) fn z<S: Simd>(planes: &mut Planes<S>, wires: Wires, source: Source) {
    let gradient = match source {
        Source::Triangle(triangle, _) => triangle.z,
        Source::Written { left, pixels, .. } => {
            return copy_written(planes, wires.output(), (left, pixels), |p| p.z);
        }
    };
    for at in planes.vectors() {
        let [low, high] = positions(planes, wires, at);
        let (low, high) = (clamp_z::<S>(gradient, low), clamp_z::<S>(gradient, high));
        planes.set(wires.output(), at, low.narrow(high).cast_unsigned());
    }
}

#[inline(always)]
fn clamp_z<S: Simd>(gradient: Gradient<i32>, position: [S::i32s; 2]) -> S::i32s {
    const { assert!(Z_BITS + FRACTION_BITS == i32::BITS) };
    let value = evaluate::<S>(gradient, position) >> FRACTION_BITS;
    value + value.simd_eq(1 << u16::BITS).to_vector() - value.simd_eq(-1).to_vector()
}

/// Dropping these of the low bits of W's fraction leaves all that count, and a positive number.
const DROPPED_BITS: u32 = 4;

#[inline(always)]
pub(super) fn w<S: Simd>(planes: &mut Planes<S>, wires: Wires, source: Source) {
    let triangle = match source {
        Source::Triangle(triangle, _) => triangle,
        Source::Written { left, pixels, .. } => {
            return copy_written(planes, wires.output(), (left, pixels), |p| p.w);
        }
    };
    if triangle.w_is_fraction {
        let gradient = triangle.w.map(|value| value as i32);
        for at in planes.vectors() {
            let [low, high] = positions(planes, wires, at);
            let low = w_float::<S>(
                (evaluate::<S>(gradient, low).cast_unsigned() >> DROPPED_BITS).cast_signed(),
            );
            let high = w_float::<S>(
                (evaluate::<S>(gradient, high).cast_unsigned() >> DROPPED_BITS).cast_signed(),
            );
            planes.set(wires.output(), at, low.saturating_narrow(high));
        }
    } else {
        let parts = [
            triangle.w.map(|value| (value as u16).into()),
            triangle.w.map(|value| (value >> 16) as i32),
        ];
        for at in planes.vectors() {
            let [low, high] = positions(planes, wires, at);
            planes.set(
                wires.output(),
                at,
                any_w::<S>(parts, low).saturating_narrow(any_w::<S>(parts, high)),
            );
        }
    }
}

/// All 48 bits, iterated as the low 16 and the 32 above them.
#[inline(always)]
fn any_w<S: Simd>([lower, upper]: [Gradient<i32>; 2], position: [S::i32s; 2]) -> S::u32s {
    let lower = evaluate::<S>(lower, position);
    let upper = evaluate::<S>(upper, position) + (lower >> 16);
    let depth = w_float::<S>((upper << (16 - DROPPED_BITS)) | ((lower & 0xffff) >> DROPPED_BITS));
    (upper >> 16).simd_eq(0).select(depth, S::u32s::splat(depth.token(), 0))
}

/// Conversion to `f32` finds the leading one. The result is not yet saturated to 16 bits.
#[inline(always)]
fn w_float<S: Simd>(fraction: S::i32s) -> S::u32s {
    const FLOAT_OF_ONE: u32 = (F32_EXPONENT_BIAS as u32 + 32 - DROPPED_BITS) << W_MANTISSA_BITS;
    // A zero 16 places below the leading one keeps rounding away from the bits that we use.
    let float: S::f32s = (fraction & !(fraction >> 16)).to_float();
    S::u32s::splat(float.token(), FLOAT_OF_ONE)
        - (float.to_bits() >> (F32_MANTISSA_BITS - W_MANTISSA_BITS))
}
