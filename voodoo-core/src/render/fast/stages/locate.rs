//! Where a TMU samples: the perspective division and the LOD.

use fearless_simd::prelude::*;

use super::iterate::positions;
use crate::pipeline::{LOD_FRACTION_BITS, TmuState};
use crate::render::fast::planes::{Plane, Planes};
use crate::render::fast::program::Wires;
use crate::render::reference::sample::{
    CLAMP_RANGE, F32_EXPONENT_BIAS, F32_MANTISSA_BITS, FIXED_POINT_BIAS, LOG2_COEFFICIENTS,
    SMALLEST_W, WEIGHT_BITS,
};
use crate::setup::{Gradient, TextureGradients};

/// The row of wide values that holds W's bits, and the one that holds what S and T are scaled by.
const W: usize = 0;
const SCALE: usize = 1;

/// One long loop would wait on its own division. In three short ones, the CPU overlaps vectors.
#[inline(always)]
pub(super) fn locate<S: Simd>(
    planes: &mut Planes<S>,
    wires: Wires,
    unit: &TmuState,
    gradients: TextureGradients,
    anchor: [i32; 2],
) {
    let ([dither], [s, t, lod, bilinear]) = (wires.inputs(), wires.output.and_following());
    for at in planes.vectors() {
        let [low, high] = positions(planes, at);
        let low = divide::<S>(unit, gradients.w, offsets::<S>(low, anchor));
        let high = divide::<S>(unit, gradients.w, offsets::<S>(high, anchor));
        for row in [W, SCALE] {
            planes.set_wide(row, at, [low[row].to_bits(), high[row].to_bits()]);
        }
    }
    for at in planes.vectors() {
        let ([low, high], scale) = (positions(planes, at), planes.get_wide(SCALE, at));
        let low = coordinates::<S>(unit, gradients, offsets::<S>(low, anchor), scale[0]);
        let high = coordinates::<S>(unit, gradients, offsets::<S>(high, anchor), scale[1]);
        planes.set(s, at, low[0].narrow(high[0]));
        planes.set(t, at, low[1].narrow(high[1]));
    }
    level_of_detail(planes, [dither, lod, bilinear], unit, gradients);
}

/// Half a vector's distances from vertex A's pixel, in two quarters.
type Offsets<S> = [[<S as Simd>::f64s; 2]; 2];

#[inline(always)]
fn offsets<S: Simd>([x, y]: [S::i32s; 2], anchor: [i32; 2]) -> Offsets<S> {
    let dx = (x - anchor[0]).to_float::<S::f32s>().widen();
    let dy = (y - anchor[1]).to_float::<S::f32s>().widen();
    [[dx.0, dy.0], [dx.1, dy.1]]
}

#[inline(always)]
fn evaluate<S: Simd>(gradient: Gradient<f64>, [dx, dy]: [S::f64s; 2]) -> S::f64s {
    dx * gradient.dx + gradient.start + dy * gradient.dy
}

/// W, and what S and T are scaled by.
#[inline(always)]
fn divide<S: Simd>(unit: &TmuState, gradient: Gradient<f64>, offsets: Offsets<S>) -> [S::f32s; 2] {
    let one_over_w =
        evaluate::<S>(gradient, offsets[0]).narrow(evaluate::<S>(gradient, offsets[1]));
    let (zero, mut w) =
        (S::f32s::splat(one_over_w.token(), 0.0), S::f32s::splat(one_over_w.token(), 1.0));
    if unit.perspective {
        w /= one_over_w.abs().max(SMALLEST_W).copysign(one_over_w);
    }
    [w, if unit.clamp_negative_w { one_over_w.simd_lt(zero).select(zero, w) } else { w }]
}

/// S and T, whose low 16 bits are 12.4 texels of level 0.
#[inline(always)]
fn coordinates<S: Simd>(
    unit: &TmuState,
    gradients: TextureGradients,
    offsets: Offsets<S>,
    scale: S::u32s,
) -> [S::u32s; 2] {
    let scale = S::f32s::from_bits(scale).widen().into();
    [
        coordinate::<S>(gradients.s, offsets, scale, unit.clamp_s),
        coordinate::<S>(gradients.t, offsets, scale, unit.clamp_t),
    ]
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
fn level_of_detail<S: Simd>(
    planes: &mut Planes<S>,
    [dither, lod, bilinear]: [Plane; 3],
    unit: &TmuState,
    gradients: TextureGradients,
) {
    let &TmuState { lod_min, lod_max, lod_bias, .. } = unit;
    let [magnify, minify] =
        [unit.magnify_bilinear, unit.minify_bilinear].map(|on| u16::from(on) * u16::MAX);
    if lod_min >= lod_max && magnify == minify {
        planes.fill(lod, lod_max);
        return planes.fill(bilinear, minify);
    }
    let footprint = gradients.footprint();
    for at in planes.vectors() {
        let [low, high] = planes.get_wide(W, at);
        let low = log2::<S>(S::f32s::from_bits(low) * footprint);
        let high = log2::<S>(S::f32s::from_bits(high) * footprint);
        let dither = planes.get_signed(dither, at) << (LOD_FRACTION_BITS - 4);
        let unclamped = low.saturating_narrow(high).saturating_add(dither + lod_bias);
        let magnified = unclamped.simd_lt(lod_min as i16);
        planes.set(bilinear, at, magnified.select(planes.splat(magnify), planes.splat(minify)));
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
            wires.output,
            at,
            factor.max(0).min(i16::from(detail.detail_max())).cast_unsigned(),
        );
    }
}
