//! From raw texels to channels: the colour tables and the bilinear filter.

use fearless_simd::prelude::*;

use super::{BYTE, Widener};
use crate::pipeline::TmuState;
use crate::render::fast::planes::Planes;
use crate::render::fast::program::{Field, Wires};
use crate::render::reference::sample::WEIGHT_BITS;

#[inline(always)]
pub(super) fn look_up<S: Simd>(planes: &mut Planes<S>, wires: Wires, unit: &TmuState) {
    let ([texel], [low, high], pixels) =
        (wires.inputs(), wires.output().and_following(), planes.pixels());
    let Some(colors) = unit.colors.as_deref() else { return };
    let (texels, words) = planes.with_words(texel);
    for (word, texel) in words[..pixels].iter_mut().zip(texels) {
        *word = colors[usize::from(texel & BYTE)];
    }
    for at in planes.vectors() {
        let halves = planes.split_words(at);
        planes.set(low, at, halves[0]);
        planes.set(high, at, halves[1]);
    }
}

#[inline(always)]
pub(super) fn filter<S: Simd, const N: usize>(
    planes: &mut Planes<S>,
    wires: Wires,
    fields: [Field; N],
) {
    let mut wideners = [Widener::new(fields[0]); N];
    for n in 1..N {
        wideners[n] = Widener::new(fields[n]);
    }
    if wideners.iter().all(|widener| widener.shift == 0) {
        weigh::<S, N, true>(planes, wires, wideners);
    } else {
        weigh::<S, N, false>(planes, wires, wideners);
    }
}

/// Where widening is a plain multiplication, it is `LINEAR`, and can wait until after the sum.
#[inline(always)]
fn weigh<S: Simd, const N: usize, const LINEAR: bool>(
    planes: &mut Planes<S>,
    wires: Wires,
    wideners: [Widener; N],
) {
    let (texels, weights) = (wires.inputs::<4>(), wires.inputs_from::<4>(4));
    for at in planes.vectors() {
        let mut sums = [planes.splat(0); N];
        for corner in 0..4 {
            let (texel, weight) = (planes.get(texels[corner], at), planes.get(weights[corner], at));
            for n in 0..N {
                sums[n] += weight
                    * if LINEAR {
                        wideners[n].extract::<S>(texel)
                    } else {
                        wideners[n].widen::<S>(texel)
                    };
            }
        }
        for n in 0..N {
            let sum = if LINEAR { sums[n] * wideners[n].multiplier } else { sums[n] };
            planes.set(wires.output().plus(n), at, sum >> (2 * WEIGHT_BITS));
        }
    }
}

/// Across a row, a 4-bit field times its weight fits a byte, so each lane filters two at once.
#[inline(always)]
pub(super) fn nibbles<S: Simd>(planes: &mut Planes<S>, wires: Wires) {
    const EVEN_FIELDS: u16 = 0x0f0f;
    const WHOLE: u16 = 1 << WEIGHT_BITS;
    let (texels, [_, top_right, bottom_left, corner]) = (wires.inputs::<4>(), wires.inputs_from(4));
    let multiplier = Widener::new(Field::new(0, 4)).multiplier;
    for at in planes.vectors() {
        let right = (planes.get(top_right, at) + planes.get(corner, at)) >> WEIGHT_BITS;
        let bottom =
            ((planes.get(bottom_left, at) + planes.get(corner, at)) >> WEIGHT_BITS) * multiplier;
        let (left, top) = (planes.splat(WHOLE) - right, planes.splat(WHOLE * multiplier) - bottom);
        let mut rows = [[planes.splat(0); 2]; 2];
        for (n, row) in rows.iter_mut().enumerate() {
            let (a, b) = (planes.get(texels[2 * n], at), planes.get(texels[2 * n + 1], at));
            row[0] = (a & EVEN_FIELDS) * left + (b & EVEN_FIELDS) * right;
            row[1] = ((a >> 4) & EVEN_FIELDS) * left + ((b >> 4) & EVEN_FIELDS) * right;
        }
        for (field, (upper, lower)) in rows[0].into_iter().zip(rows[1]).enumerate() {
            let (low, high) = (
                (upper & BYTE) * top + (lower & BYTE) * bottom,
                (upper >> 8) * top + (lower >> 8) * bottom,
            );
            planes.set(wires.output().plus(field), at, low >> (2 * WEIGHT_BITS));
            planes.set(wires.output().plus(field + 2), at, high >> (2 * WEIGHT_BITS));
        }
    }
}
