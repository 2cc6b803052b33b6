//! Where a TMU samples: the perspective division and the LOD.

use fearless_simd::prelude::*;

use super::iterate::positions;
use crate::pipeline::{LOD_FRACTION_BITS, TmuState};
use crate::render::fast::planes::Planes;
use crate::render::fast::program::Step;
use crate::render::reference::sample::{
    CLAMP_RANGE, F32_EXPONENT_BIAS, F32_MANTISSA_BITS, FIXED_POINT_BIAS, LOG2_COEFFICIENTS,
    SMALLEST_W, WEIGHT_BITS,
};
use crate::setup::{Gradient, TextureGradients};

#[inline(always)]
pub(super) fn locate<S: Simd>(
    planes: &mut Planes<S>,
    step: &Step,
    unit: &TmuState,
    gradients: &TextureGradients,
    anchor: [i32; 2],
) {
    let ([dither], [s, t, lod, bilinear]) = (step.inputs(), step.output.and_following());
    let lod_matters = unit.lod_min < unit.lod_max || unit.minify_bilinear != unit.magnify_bilinear;
    let footprint = if lod_matters { gradients.footprint() } else { 0.0 };
    let [magnify, minify] =
        [unit.magnify_bilinear, unit.minify_bilinear].map(|on| u16::from(on) * u16::MAX);
    for at in planes.vectors() {
        let [low, high] = positions(planes, at);
        let low = divide::<S>(unit, gradients, low, anchor);
        let high = divide::<S>(unit, gradients, high, anchor);
        planes.set(s, at, low.s.narrow(high.s));
        planes.set(t, at, low.t.narrow(high.t));

        let mut unclamped = planes.splat(0).cast_signed();
        if lod_matters {
            let log = log2::<S>(low.w * footprint).saturating_narrow(log2::<S>(high.w * footprint));
            let dither = planes.get_signed(dither, at) << (LOD_FRACTION_BITS - 4);
            unclamped = log.saturating_add(dither + unit.lod_bias);
        }
        let magnified = unclamped.simd_lt(unit.lod_min as i16);
        planes.set(bilinear, at, magnified.select(planes.splat(magnify), planes.splat(minify)));
        let clamped = unclamped.max(unit.lod_min as i16).min(unit.lod_max as i16);
        planes.set(lod, at, clamped.cast_unsigned());
    }
}

/// Half a vector's coordinates, whose low 16 bits are 12.4 texels of level 0, and its W.
struct Divided<S: Simd> {
    s: S::u32s,
    t: S::u32s,
    w: S::f32s,
}

/// Distances from vertex A's pixel, in two quarters of a vector.
type Offsets<S> = [[<S as Simd>::f64s; 2]; 2];

#[inline(always)]
fn divide<S: Simd>(
    unit: &TmuState,
    gradients: &TextureGradients,
    [x, y]: [S::i32s; 2],
    anchor: [i32; 2],
) -> Divided<S> {
    let dx = (x - anchor[0]).to_float::<S::f32s>().widen();
    let dy = (y - anchor[1]).to_float::<S::f32s>().widen();
    let offsets = [[dx.0, dy.0], [dx.1, dy.1]];
    let one_over_w =
        evaluate::<S>(gradients.w, offsets[0]).narrow(evaluate::<S>(gradients.w, offsets[1]));
    let mut w = S::f32s::splat(x.token(), 1.0);
    if unit.perspective {
        w /= one_over_w.abs().max(SMALLEST_W).copysign(one_over_w);
    }
    let mut scale = w;
    if unit.clamp_negative_w {
        scale = one_over_w.simd_lt(0.0).select(S::f32s::splat(x.token(), 0.0), w);
    }
    let scale = scale.widen().into();
    Divided {
        s: coordinate::<S>(gradients.s, offsets, scale, unit.clamp_s),
        t: coordinate::<S>(gradients.t, offsets, scale, unit.clamp_t),
        w,
    }
}

#[inline(always)]
fn evaluate<S: Simd>(gradient: Gradient<f64>, [dx, dy]: [S::f64s; 2]) -> S::f64s {
    dx * gradient.dx + gradient.start + dy * gradient.dy
}

#[inline(always)]
fn coordinate<S: Simd>(
    gradient: Gradient<f64>,
    offsets: Offsets<S>,
    scale: [S::f64s; 2],
    clamp: bool,
) -> S::u32s {
    let mut low = evaluate::<S>(gradient, offsets[0]) * scale[0];
    let mut high = evaluate::<S>(gradient, offsets[1]) * scale[1];
    if clamp {
        low = low.max(CLAMP_RANGE.0).min(CLAMP_RANGE.1);
        high = high.max(CLAMP_RANGE.0).min(CLAMP_RANGE.1);
    }
    let shift = 32 - WEIGHT_BITS;
    ((low + FIXED_POINT_BIAS).to_bits() >> shift)
        .narrow((high + FIXED_POINT_BIAS).to_bits() >> shift)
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
pub(super) fn detail<S: Simd>(planes: &mut Planes<S>, step: &Step, unit: &TmuState) {
    let ([lod], detail) = (step.inputs(), unit.detail);
    let bias =
        planes.splat(0).cast_signed() + (i16::from(detail.detail_bias()) << LOD_FRACTION_BITS);
    for at in planes.vectors() {
        let factor =
            (bias - planes.get_signed(lod, at)) >> (LOD_FRACTION_BITS - detail.detail_scale());
        planes.set(
            step.output,
            at,
            factor.max(0).min(i16::from(detail.detail_max())).cast_unsigned(),
        );
    }
}
