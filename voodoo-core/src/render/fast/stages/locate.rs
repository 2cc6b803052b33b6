//! Where a TMU samples: the perspective division and the LOD.

use fearless_simd::prelude::*;

use crate::pipeline::{LOD_FRACTION_BITS, TmuState};
use crate::render::fast::planes::{Plane, Planes};
use crate::render::fast::program::Wires;
use crate::render::reference::sample::{
    self, CLAMP_RANGE, F32_EXPONENT_BIAS, F32_MANTISSA_BITS, FIXED_POINT_BIAS, LOG2_COEFFICIENTS,
    SMALLEST_W, WEIGHT_BITS,
};
use crate::setup::{Gradient, TextureGradients};

/// The planes that an `f32` or an `i32` takes.
const HALVES: usize = 2;

/// A gradient has at most 32 significant bits, so the products are exact, fused or not.
#[inline(always)]
fn evaluate<S: Simd>(gradient: Gradient<f64>, dx: S::f64s, dy: S::f64s) -> S::f64s {
    dy.mul_add(gradient.dy, dx.mul_add(gradient.dx, gradient.start))
}

#[inline(always)]
pub(super) fn divide<S: Simd>(
    planes: &mut Planes<S>,
    wires: Wires,
    unit: &TmuState,
    gradients: TextureGradients,
) {
    let ([dx, dy], [w_plane, _, scale_plane, _, real_dx, _, _, _, real_dy]) =
        (wires.inputs(), wires.output().and_following());
    let &TmuState { perspective, clamp_negative_w, .. } = unit;
    let (zero, one) = (S::f32s::splat(planes.simd, 0.0), S::f32s::splat(planes.simd, 1.0));
    for at in planes.vectors() {
        for half in 0..HALVES {
            let dx = planes.get_part::<S::i32s>(dx, half, at).to_float::<S::f32s>().widen();
            let dy = planes.get_part::<S::i32s>(dy, half, at).to_float::<S::f32s>().widen();
            for (plane, (low, high)) in [(real_dx, dx), (real_dy, dy)] {
                planes.set_part(plane, 2 * half, at, low);
                planes.set_part(plane, 2 * half + 1, at, high);
            }
            let one_over_w = evaluate::<S>(gradients.w, dx.0, dy.0).narrow(evaluate::<S>(
                gradients.w,
                dx.1,
                dy.1,
            ));
            let w = if perspective {
                one / one_over_w.abs().max(SMALLEST_W).copysign(one_over_w)
            } else {
                one
            };
            let scale = if clamp_negative_w { one_over_w.simd_lt(zero).select(zero, w) } else { w };
            planes.set_part(w_plane, half, at, w);
            planes.set_part(scale_plane, half, at, scale);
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
    if unit.clamp_s || unit.clamp_t {
        let [s, t] = [unit.clamp_s, unit.clamp_t]
            .map(|clamp| if clamp { CLAMP_RANGE } else { (f64::MIN, f64::MAX) });
        project_into(planes, wires, gradients, [Some(s), Some(t)]);
    } else {
        project_into(planes, wires, gradients, [None; 2]);
    }
}

#[inline(always)]
fn project_into<S: Simd>(
    planes: &mut Planes<S>,
    wires: Wires,
    gradients: TextureGradients,
    ranges: [Option<(f64, f64)>; 2],
) {
    let [dx, dy, scale] = wires.inputs();
    for at in planes.vectors() {
        let mut halves = [[S::u32s::splat(planes.simd, 0); 2]; HALVES];
        for (half, axes) in halves.iter_mut().enumerate() {
            let scale = planes.get_part::<S::f32s>(scale, half, at).widen();
            for (axis, gradient) in [gradients.s, gradients.t].into_iter().enumerate() {
                let (low, high) = (2 * half, 2 * half + 1);
                let low = evaluate::<S>(
                    gradient,
                    planes.get_part(dx, low, at),
                    planes.get_part(dy, low, at),
                );
                let high = evaluate::<S>(
                    gradient,
                    planes.get_part(dx, high, at),
                    planes.get_part(dy, high, at),
                );
                axes[axis] = to_fixed::<S>(low * scale.0, ranges[axis])
                    .narrow(to_fixed::<S>(high * scale.1, ranges[axis]));
            }
        }
        for (axis, (low, high)) in halves[0].into_iter().zip(halves[1]).enumerate() {
            planes.set(wires.output().plus(axis), at, low.narrow(high));
        }
    }
}

/// Leaves a coordinate in the low 16 bits, as 12.4.
#[inline(always)]
fn to_fixed<S: Simd>(mut coordinate: S::f64s, range: Option<(f64, f64)>) -> S::u64s {
    if let Some((lowest, highest)) = range {
        coordinate = coordinate.max(lowest).min(highest);
    }
    (coordinate + FIXED_POINT_BIAS).to_bits() >> (32 - WEIGHT_BITS)
}

#[inline(always)]
pub(super) fn level_of_detail<S: Simd>(
    planes: &mut Planes<S>,
    wires: Wires,
    unit: &TmuState,
    gradients: TextureGradients,
    used: i16,
) {
    let ([w, dither], [lod, bilinear]) = (wires.inputs(), wires.output().and_following());
    let &TmuState { lod_min, lod_max, lod_bias, .. } = unit;
    let (magnify, minify) =
        (u16::from(unit.magnify_bilinear) * u16::MAX, u16::from(unit.minify_bilinear) * u16::MAX);
    let footprint = gradients.footprint();

    // Most chunks lie within one level.
    if planes.pixels() > 2 * Planes::<S>::LANES && !unit.lod_dither {
        let [lowest, highest] = log2_bounds(planes, w, footprint).map(|bound| {
            let unclamped = bound + i32::from(lod_bias);
            let clamped = unclamped.max(lod_min.into()).min(lod_max.into());
            (
                clamped as u16 & used as u16,
                if unclamped < lod_min.into() { magnify } else { minify },
            )
        });
        if lowest == highest {
            planes.fill(lod, lowest.0);
            return planes.fill(bilinear, lowest.1);
        }
    }
    for at in planes.vectors() {
        let low = log2::<S>(planes.get_part::<S::f32s>(w, 0, at) * footprint);
        let high = log2::<S>(planes.get_part::<S::f32s>(w, 1, at) * footprint);
        let dither = planes.get_signed(dither, at) << (LOD_FRACTION_BITS - 4);
        let unclamped = low.saturating_narrow(high).saturating_add(dither + lod_bias);
        planes.set(
            bilinear,
            at,
            unclamped.simd_lt(lod_min as i16).select(planes.splat(magnify), planes.splat(minify)),
        );
        planes.set(lod, at, unclamped.max(lod_min as i16).min(lod_max as i16).cast_unsigned());
    }
}

/// Bounds on `log2(w * footprint)` over the chunk.
#[inline(always)]
fn log2_bounds<S: Simd>(planes: &Planes<S>, w: Plane, footprint: f32) -> [i32; 2] {
    /// Our `log2` is within one unit of the true one, but need not rise as steadily.
    const MARGIN: i32 = 2;
    let first = planes.get_part::<S::f32s>(w, 0, 0).abs();
    let (mut least, mut most) = (first, first);
    for at in planes.vectors() {
        let (low, high) = (
            planes.get_part::<S::f32s>(w, 0, at).abs(),
            planes.get_part::<S::f32s>(w, 1, at).abs(),
        );
        (least, most) = (least.min(low.min(high)), most.max(low.max(high)));
    }
    [
        sample::log2(least.reduce_min() * footprint) - MARGIN,
        sample::log2(most.reduce_max() * footprint) + MARGIN,
    ]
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
