//! Where a TMU samples: the perspective division and the LOD.

use fearless_simd::prelude::*;

use crate::pipeline::{LOD_FRACTION_BITS, TmuState};
use crate::render::fast::planes::Planes;
use crate::render::fast::program::Wires;
use crate::render::reference::sample::{
    CLAMP_RANGE, F32_EXPONENT_BIAS, F32_MANTISSA_BITS, FIXED_POINT_BIAS, LOG2_COEFFICIENTS,
    SMALLEST_W, WEIGHT_BITS,
};
use crate::setup::{Gradient, TextureGradients};

/// Planes that an `f32` or an `i32` takes, and that an `f64` takes.
const HALVES: usize = 2;
const QUARTERS: usize = 4;

#[inline(always)]
pub(super) fn real_offsets<S: Simd>(planes: &mut Planes<S>, wires: Wires) {
    for (axis, whole) in wires.inputs::<2>().into_iter().enumerate() {
        let real = wires.output().plus(axis * QUARTERS);
        for at in planes.vectors() {
            for half in 0..HALVES {
                let (low, high) =
                    planes.get_part::<S::i32s>(whole, half, at).to_float::<S::f32s>().widen();
                planes.set_part(real, 2 * half, at, low);
                planes.set_part(real, 2 * half + 1, at, high);
            }
        }
    }
}

/// A parameter over half a vector.
#[inline(always)]
fn evaluate<S: Simd>(
    planes: &Planes<S>,
    wires: Wires,
    gradient: Gradient<f64>,
    half: usize,
    at: usize,
) -> [S::f64s; 2] {
    let [dx, dy] = wires.inputs();
    let mut values = [S::f64s::splat(planes.simd, gradient.start); 2];
    for (quarter, value) in (2 * half..).zip(&mut values) {
        // A gradient has at most 32 significant bits, so the products are exact, fused or not.
        *value = planes.get_part::<S::f64s>(dx, quarter, at).mul_add(gradient.dx, *value);
        *value = planes.get_part::<S::f64s>(dy, quarter, at).mul_add(gradient.dy, *value);
    }
    values
}

#[inline(always)]
pub(super) fn divide<S: Simd>(
    planes: &mut Planes<S>,
    wires: Wires,
    unit: &TmuState,
    gradients: TextureGradients,
) {
    let &TmuState { perspective, clamp_negative_w, .. } = unit;
    let (zero, one) = (S::f32s::splat(planes.simd, 0.0), S::f32s::splat(planes.simd, 1.0));
    for at in planes.vectors() {
        for half in 0..HALVES {
            let [low, high] = evaluate(planes, wires, gradients.w, half, at);
            let one_over_w = low.narrow(high);
            let w = if perspective {
                one / one_over_w.abs().max(SMALLEST_W).copysign(one_over_w)
            } else {
                one
            };
            let scale = if clamp_negative_w { one_over_w.simd_lt(zero).select(zero, w) } else { w };
            planes.set_part(wires.output(), half, at, w);
            planes.set_part(wires.output().plus(HALVES), half, at, scale);
        }
    }
}

#[inline(always)]
pub(super) fn project<S: Simd>(
    planes: &mut Planes<S>,
    wires: Wires,
    unit: &TmuState,
    gradients: TextureGradients,
) {
    let ([_, _, scale], [s, t]) = (wires.inputs(), wires.output().and_following());
    for (output, gradient, clamp) in
        [(s, gradients.s, unit.clamp_s), (t, gradients.t, unit.clamp_t)]
    {
        for at in planes.vectors() {
            let mut halves = [S::u32s::splat(planes.simd, 0); HALVES];
            for (half, fixed) in halves.iter_mut().enumerate() {
                let [low, high] = evaluate(planes, wires, gradient, half, at);
                let scale = planes.get_part::<S::f32s>(scale, half, at).widen();
                *fixed = to_fixed::<S>(low * scale.0, clamp)
                    .narrow(to_fixed::<S>(high * scale.1, clamp));
            }
            planes.set(output, at, halves[0].narrow(halves[1]));
        }
    }
}

/// Leaves a coordinate in the low 16 bits, as 12.4.
#[inline(always)]
fn to_fixed<S: Simd>(coordinate: S::f64s, clamp: bool) -> S::u64s {
    let coordinate =
        if clamp { coordinate.max(CLAMP_RANGE.0).min(CLAMP_RANGE.1) } else { coordinate };
    (coordinate + FIXED_POINT_BIAS).to_bits() >> (32 - WEIGHT_BITS)
}

#[inline(always)]
pub(super) fn level_of_detail<S: Simd>(
    planes: &mut Planes<S>,
    wires: Wires,
    unit: &TmuState,
    gradients: TextureGradients,
) {
    let ([w, dither], [lod, bilinear]) = (wires.inputs(), wires.output().and_following());
    let &TmuState { lod_min, lod_max, lod_bias, .. } = unit;
    let magnify = planes.splat(u16::from(unit.magnify_bilinear) * u16::MAX);
    let minify = planes.splat(u16::from(unit.minify_bilinear) * u16::MAX);
    let footprint = gradients.footprint();
    for at in planes.vectors() {
        let low = log2::<S>(planes.get_part::<S::f32s>(w, 0, at) * footprint);
        let high = log2::<S>(planes.get_part::<S::f32s>(w, 1, at) * footprint);
        let dither = planes.get_signed(dither, at) << (LOD_FRACTION_BITS - 4);
        let unclamped = low.saturating_narrow(high).saturating_add(dither + lod_bias);
        planes.set(bilinear, at, unclamped.simd_lt(lod_min as i16).select(magnify, minify));
        planes.set(lod, at, unclamped.max(lod_min as i16).min(lod_max as i16).cast_unsigned());
    }
}

#[inline(always)]
fn log2<S: Simd>(value: S::f32s) -> S::i32s {
    let bits = value.abs().to_bits();
    let exponent = (bits >> F32_MANTISSA_BITS).cast_signed() - F32_EXPONENT_BIAS;
    let f = S::f32s::from_bits((bits & ((1 << F32_MANTISSA_BITS) - 1)) | 1f32.to_bits()) - 1.0;
    let [c0, c1, c2] = LOG2_COEFFICIENTS;
    let fraction = f * (f * (f * c2 + c1) + c0);
    (exponent << LOD_FRACTION_BITS)
        + (fraction * (1 << LOD_FRACTION_BITS) as f32 + 0.5).to_int::<S::i32s>()
}

#[inline(always)]
pub(super) fn detail<S: Simd>(planes: &mut Planes<S>, wires: Wires, unit: &TmuState) {
    let ([lod], detail) = (wires.inputs(), unit.detail);
    let bias =
        planes.splat(0).cast_signed() + (i16::from(detail.detail_bias()) << LOD_FRACTION_BITS);
    for at in planes.vectors() {
        let factor =
            (bias - planes.get_signed(lod, at)) >> (LOD_FRACTION_BITS - detail.detail_scale());
        planes.set(
            wires.output(),
            at,
            factor.max(0).min(i16::from(detail.detail_max())).cast_unsigned(),
        );
    }
}
