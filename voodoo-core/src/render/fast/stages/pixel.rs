//! The pixel pipeline, from the depth test to the dither. A channel is a byte in a 16-bit lane.

use fearless_simd::prelude::*;

use super::{BYTE, Widener};
use crate::dither::{MID_THRESHOLD, RGB565};
use crate::pipeline::PipelineState;
use crate::render::fast::planes::Planes;
use crate::render::fast::program::{Field, Inverter, Wires};

#[inline(always)]
pub(super) fn bias<S: Simd>(planes: &mut Planes<S>, wires: Wires, bias: i16) {
    let [depth] = wires.inputs();
    let (up, down) = (bias.max(0).unsigned_abs(), bias.min(0).unsigned_abs());
    for at in planes.vectors() {
        planes.set(
            wires.output(),
            at,
            planes.get(depth, at).saturating_add(up).saturating_sub(down),
        );
    }
}

/// Returns how many pixels are still alive.
#[inline(always)]
pub(super) fn test<S: Simd>(
    planes: &mut Planes<S>,
    wires: Wires,
    equality: bool,
    negate: bool,
) -> usize {
    let [a, b, alive] = wires.inputs();
    let flip = S::mask16s::splat(planes.simd, negate).to_vector();
    let (mut remaining, mut passed) =
        (-planes.lane_numbers() + planes.pixels() as i16, planes.splat(0).cast_signed());
    for at in planes.vectors() {
        let (a, b) = (planes.get(a, at), planes.get(b, at));
        let holds = if equality { a.simd_eq(b) } else { a.simd_le(b) };
        let alive = (holds.to_vector() ^ flip)
            & planes.get_signed(alive, at)
            & remaining.simd_gt(0).to_vector();
        planes.set(wires.output(), at, alive.cast_unsigned());
        passed -= alive;
        remaining -= Planes::<S>::LANES as i16;
    }
    passed.reduce_sum() as usize
}

#[inline(always)]
pub(super) fn chroma_key<S: Simd>(planes: &mut Planes<S>, wires: Wires, key: [u8; 3]) {
    let channels = wires.inputs::<3>();
    for at in planes.vectors() {
        let mut difference = planes.splat(0);
        for n in 0..3 {
            difference |= planes.get(channels[n], at) ^ u16::from(key[n]);
        }
        planes.set(wires.output(), at, difference);
    }
}

/// A factor out of 256.
#[inline(always)]
fn scale<S: Simd>(factor: S::u16s, inverter: Inverter) -> S::u16s {
    (factor ^ inverter.0) + 1
}

/// `from + (((to - from) * scale) >> 8)`. The product has 17 bits, but the whole sum only 16.
#[inline(always)]
fn mix<S: Simd>(to: S::u16s, from: S::u16s, scale: S::u16s) -> S::u16s {
    ((to - from) * scale + (from << 8)) >> 8
}

#[inline(always)]
pub(super) fn combine<S: Simd>(
    planes: &mut Planes<S>,
    wires: Wires,
    on_factor: Inverter,
    on_output: Inverter,
) {
    let [minuend, subtrahend, factor, addend] = wires.inputs();
    for at in planes.vectors() {
        let (subtrahend, scale) =
            (planes.get(subtrahend, at), scale::<S>(planes.get(factor, at), on_factor));
        let mixed = mix::<S>(planes.get(minuend, at), subtrahend, scale);
        let sum = (mixed + planes.get(addend, at)).saturating_sub(subtrahend);
        planes.set(wires.output(), at, clamp_to_byte::<S>(sum) ^ on_output.0);
    }
}

#[inline(always)]
pub(super) fn modulate<S: Simd, const N: usize>(
    planes: &mut Planes<S>,
    wires: Wires,
    inverter: Inverter,
) {
    let (values, factors) = (wires.inputs::<N>(), wires.inputs_from::<N>(N));
    for at in planes.vectors() {
        for n in 0..N {
            let scale = scale::<S>(planes.get(factors[n], at), inverter);
            planes.set(wires.output().plus(n), at, (planes.get(values[n], at) * scale) >> 8);
        }
    }
}

#[inline(always)]
pub(super) fn interpolate<S: Simd>(planes: &mut Planes<S>, wires: Wires, inverter: Inverter) {
    let (to, [from @ .., factor]) = (wires.inputs::<3>(), wires.inputs_from::<4>(3));
    for at in planes.vectors() {
        let scale = scale::<S>(planes.get(factor, at), inverter);
        for n in 0..3 {
            planes.set(
                wires.output().plus(n),
                at,
                mix::<S>(planes.get(to[n], at), planes.get(from[n], at), scale),
            );
        }
    }
}

/// For values below 2^15, since not every instruction set has an unsigned minimum.
#[inline(always)]
fn clamp_to_byte<S: Simd>(value: S::u16s) -> S::u16s {
    value.cast_signed().min(BYTE as i16).cast_unsigned()
}

#[inline(always)]
pub(super) fn fog_table<S: Simd>(planes: &mut Planes<S>, wires: Wires, state: &PipelineState) {
    let [w] = wires.inputs();
    let Some(table) = state.fog.as_ref().map(|fog| &*fog.table) else { return };
    // A chunk spans few entries, so trying each is quicker than a load for every pixel.
    let (mut nearest, mut farthest) = (planes.get(w, 0), planes.get(w, 0));
    for at in planes.vectors() {
        (nearest, farthest) = (nearest.min(planes.get(w, at)), farthest.max(planes.get(w, at)));
    }
    let (first, last) = (nearest.reduce_min() >> 10, farthest.reduce_max() >> 10);
    for at in planes.vectors() {
        let w = planes.get(w, at);
        let mut entry = planes.splat(table[usize::from(first)]);
        for index in first + 1..last + 1 {
            entry = (w >> 10).simd_eq(index).select(planes.splat(table[usize::from(index)]), entry);
        }
        let rise = ((entry & BYTE) * ((w >> 2) & BYTE)) >> 10;
        planes.set(wires.output(), at, clamp_to_byte::<S>((entry >> 8) + rise));
    }
}

#[inline(always)]
pub(super) fn unpack<S: Simd>(planes: &mut Planes<S>, wires: Wires, undither: bool) {
    let [stored, threshold] = wires.inputs();
    for at in planes.vectors() {
        let (stored, offset) =
            (planes.get(stored, at), -planes.get_signed(threshold, at) + i16::from(MID_THRESHOLD));
        for (n, (position, width)) in RGB565.into_iter().enumerate() {
            let mut value =
                Widener::new(Field::new(position, width)).widen::<S>(stored).cast_signed();
            if undither {
                value = (value + (offset >> (width - 4))).max(0).min(BYTE as i16);
            }
            planes.set(wires.output().plus(n), at, value.cast_unsigned());
        }
    }
}

#[inline(always)]
pub(super) fn alpha_saturate<S: Simd>(planes: &mut Planes<S>, wires: Wires) {
    let [source, destination] = wires.inputs();
    for at in planes.vectors() {
        planes.set(
            wires.output(),
            at,
            planes.get(source, at).min(planes.get(destination, at) ^ BYTE),
        );
    }
}

#[inline(always)]
pub(super) fn blend<S: Simd, const N: usize>(
    planes: &mut Planes<S>,
    wires: Wires,
    inverters: [Inverter; 2],
) {
    let (source, destination) = (wires.inputs::<N>(), wires.inputs_from::<N>(N));
    let factors = wires.inputs_from::<2>(2 * N);
    for at in planes.vectors() {
        let incoming = scale::<S>(planes.get(factors[0], at), inverters[0]);
        let stored = scale::<S>(planes.get(factors[1], at), inverters[1]);
        for n in 0..N {
            let sum = ((planes.get(source[n], at) * incoming) >> 8)
                + ((planes.get(destination[n], at) * stored) >> 8);
            planes.set(wires.output().plus(n), at, clamp_to_byte::<S>(sum));
        }
    }
}

#[inline(always)]
pub(super) fn truncate<S: Simd>(planes: &mut Planes<S>, wires: Wires) {
    let channels = wires.inputs::<3>();
    for at in planes.vectors() {
        let mut color = planes.splat(0);
        for (n, (position, width)) in RGB565.into_iter().enumerate() {
            color |= (planes.get(channels[n], at) >> (8 - width)) << position;
        }
        planes.set(wires.output(), at, color);
    }
}

#[inline(always)]
pub(super) fn dither<S: Simd>(planes: &mut Planes<S>, wires: Wires) {
    let [channels @ .., threshold] = wires.inputs::<4>();
    for at in planes.vectors() {
        let mut color = planes.splat(0);
        for (n, (position, width)) in RGB565.into_iter().enumerate() {
            let value = planes.get(channels[n], at);
            let scaled = (value << (width - 4)) - (value >> 4) + (value >> (12 - width));
            color |= ((scaled + planes.get(threshold, at)) >> 4) << position;
        }
        planes.set(wires.output(), at, color);
    }
}
