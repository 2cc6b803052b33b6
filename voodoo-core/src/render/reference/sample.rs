//! A TMU's lookup: perspective, LOD, clamp or wrap, and the filter (datasheet 5.50, 5.51).

use super::Log;
use crate::history::{Sample, Stage, Texel};
use crate::pipeline::{LOD_FRACTION_BITS, MipLevel, TmuState};
use crate::setup::{Gradient, TextureGradients};
use crate::tmu::{TextureMemory, texel};
use crate::{Argb, dither};

/// Fraction bits of a texel coordinate, which are the bilinear weights.
pub(crate) const WEIGHT_BITS: u32 = 4;
const TEXEL: i32 = 1 << WEIGHT_BITS;

/// The nearest to zero that 1/W is taken to be: the iterator's last bit.
pub(crate) const SMALLEST_W: f32 = 1.0 / (1u64 << 32) as f32;
/// A coordinate that will be clamped is first brought into this range, lest it wrap.
pub(crate) const CLAMP_RANGE: (f64, f64) = (0.0, 256.0);
/// Adding this to an `f64` leaves it in the low bits of the mantissa, with 32 fraction bits.
pub(crate) const FIXED_POINT_BIAS: f64 = (3 << 19) as f64;
/// `log2(1 + f)` is `f * (c0 + f * (c1 + f * c2))` to within 0.001, and exact at both ends.
pub(crate) const LOG2_COEFFICIENTS: [f32; 3] = [1.422_865_3, -0.582_085_4, 0.159_220_06];
pub(crate) const F32_MANTISSA_BITS: u32 = f32::MANTISSA_DIGITS - 1;
pub(crate) const F32_EXPONENT_BIAS: i32 = f32::MAX_EXP - 1;

/// A pixel, and its distance from the pixel of vertex A.
#[derive(Clone, Copy)]
pub(super) struct Position {
    pub(super) x: i32,
    pub(super) y: i32,
    pub(super) dx: i32,
    pub(super) dy: i32,
}

/// The filtered texel, and the 4.8 LOD.
pub(super) fn sample(
    unit: &TmuState,
    tmu: usize,
    memory: &TextureMemory,
    gradients: &TextureGradients,
    at: Position,
    log: &mut impl Log,
) -> (Argb, u16) {
    let ([s, t], w) = divide(unit, gradients, at);
    let unclamped = level_of_detail(unit, gradients.footprint() * w, at);
    let lod = unclamped.max(unit.lod_min.into()).min(unit.lod_max.into()) as u16;
    let level = unit.levels[usize::from(lod >> LOD_FRACTION_BITS)];
    let magnified = unclamped < unit.lod_min.into();
    let bilinear = if magnified { unit.magnify_bilinear } else { unit.minify_bilinear };

    let columns = neighbours(s, level, level.width, unit.clamp_s, bilinear);
    let rows = neighbours(t, level, level.height, unit.clamp_t, bilinear);
    let mut texels = [Texel::default(); 4];
    let texels = &mut texels[..if bilinear { 4 } else { 1 }];
    for (n, slot) in texels.iter_mut().enumerate() {
        let ((s, s_weight), (t, t_weight)) = (columns[n % 2], rows[n / 2]);
        let offset = (t * u32::from(level.width) + s) * unit.format.texel_bytes();
        let address = memory.wrap(level.address + offset);
        let raw = memory.texel(address, unit.format);
        let color = texel::decode(raw, unit.format, unit.colors.as_deref());
        *slot = Texel { s, t, address, raw, color, weight: s_weight * t_weight };
    }
    let color = filter(texels);
    log.record(|| {
        let (level, texels) = (level.number.into(), texels.to_vec());
        Stage::Sample(Sample { tmu, s, t, lod, level, bilinear, texels, color })
    });
    (color, lod)
}

/// S and T in texels of level 0, and W.
fn divide(unit: &TmuState, gradients: &TextureGradients, at: Position) -> ([f64; 2], f32) {
    let iterate = |g: Gradient<f64>| g.start + g.dx * f64::from(at.dx) + g.dy * f64::from(at.dy);
    let one_over_w = iterate(gradients.w) as f32;
    let w = if unit.perspective {
        1.0 / one_over_w.abs().max(SMALLEST_W).copysign(one_over_w)
    } else {
        1.0
    };
    let scale = if unit.clamp_negative_w && one_over_w < 0.0 { 0.0 } else { f64::from(w) };
    ([iterate(gradients.s) * scale, iterate(gradients.t) * scale], w)
}

fn level_of_detail(unit: &TmuState, texels_per_pixel: f32, at: Position) -> i32 {
    let sixteenths =
        if unit.lod_dither { dither::entry(&dither::LOD_MATRIX, at.x, at.y) } else { 0 };
    let dither = i32::from(sixteenths) << (LOD_FRACTION_BITS - 4);
    log2(texels_per_pixel) + i32::from(unit.lod_bias) + dither
}

/// `log2(|value|)` to the nearest 1/256, the same on every platform.
#[inline]
pub(crate) fn log2(value: f32) -> i32 {
    let bits = value.abs().to_bits();
    let exponent = (bits >> F32_MANTISSA_BITS) as i32 - F32_EXPONENT_BIAS;
    let f = f32::from_bits(bits & ((1 << F32_MANTISSA_BITS) - 1) | 1f32.to_bits()) - 1.0;
    let [c0, c1, c2] = LOG2_COEFFICIENTS;
    let fraction = f * (c0 + f * (c1 + f * c2));
    (exponent << LOD_FRACTION_BITS) + (fraction * (1 << LOD_FRACTION_BITS) as f32 + 0.5) as i32
}

/// The two texels along one axis that the filter reads, each with its weight out of 16.
fn neighbours(
    coordinate: f64,
    level: MipLevel,
    size: u16,
    clamp: bool,
    bilinear: bool,
) -> [(u32, u16); 2] {
    let coordinate =
        if clamp { coordinate.clamp(CLAMP_RANGE.0, CLAMP_RANGE.1) } else { coordinate };
    let fixed = ((coordinate + FIXED_POINT_BIAS).to_bits() >> (32 - WEIGHT_BITS)) as i16;
    let in_level = i32::from(fixed >> level.number);
    // Bilinear filtering measures from the centres of texels.
    let position = if bilinear { in_level - TEXEL / 2 } else { in_level & -TEXEL };
    let (first, fraction) = (position >> WEIGHT_BITS, position & (TEXEL - 1));
    let last = i32::from(size) - 1;
    let confine = |texel: i32| if clamp { texel.clamp(0, last) } else { texel & last } as u32;
    [(confine(first), (TEXEL - fraction) as u16), (confine(first + 1), fraction as u16)]
}

fn filter(texels: &[Texel]) -> Argb {
    Argb::from_rgba(std::array::from_fn(|channel| {
        let share = |texel: &Texel| u16::from(texel.color.rgba()[channel]) * texel.weight;
        (texels.iter().map(share).sum::<u16>() >> (2 * WEIGHT_BITS)) as u8
    }))
}
