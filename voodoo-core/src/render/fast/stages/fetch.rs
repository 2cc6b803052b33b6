//! From coordinates to texels, and the bilinear filter.
//!
//! Addresses are worked out in vectors, and the loads are scalar: one for each pair of neighbours.

use std::ops::RangeInclusive;

use fearless_simd::prelude::*;

use super::{BYTE, Widener};
use crate::pipeline::{LOD_FRACTION_BITS, TmuState};
use crate::render::fast::planes::{CAPACITY, Plane, Planes};
use crate::render::fast::program::{Field, Wires};
use crate::render::fast::textures::Texture;
use crate::render::reference::sample::WEIGHT_BITS;

const TEXEL: i16 = 1 << WEIGHT_BITS;
const MASK_BITS: usize = u64::BITS as usize;

/// Each lane's mip level, and its position there in 12.4 texels.
struct Levels<S: Simd> {
    s: S::i16s,
    t: S::i16s,
    width: S::i16s,
    height: S::i16s,
    /// The level's address, in two halves of the vector.
    addresses: [S::u32s; 2],
    texel_shift: u32,
    address_mask: u32,
}

impl<S: Simd> Levels<S> {
    /// Looks each lane's level up, by trying those that the chunk uses: seldom more than two.
    #[inline(always)]
    fn new(
        planes: &Planes<S>,
        [s, t, lod]: [Plane; 3],
        at: usize,
        (unit, texture): (&TmuState, Texture),
        used: RangeInclusive<usize>,
    ) -> Self {
        let (s, t, lod) =
            (planes.get_signed(s, at), planes.get_signed(t, at), planes.get_signed(lod, at));
        let mut levels = Self::uniform(s, t, unit, texture, *used.start());
        for number in used.start() + 1..used.end() + 1 {
            let next = Self::uniform(s, t, unit, texture, number);
            let reached = lod.simd_gt((number << LOD_FRACTION_BITS) as i16 - 1);
            let (low, high) = reached.widen();
            levels = Self {
                s: reached.select(next.s, levels.s),
                t: reached.select(next.t, levels.t),
                width: reached.select(next.width, levels.width),
                height: reached.select(next.height, levels.height),
                addresses: [
                    low.select(next.addresses[0], levels.addresses[0]),
                    high.select(next.addresses[1], levels.addresses[1]),
                ],
                ..levels
            };
        }
        levels
    }

    #[inline(always)]
    fn uniform(s: S::i16s, t: S::i16s, unit: &TmuState, texture: Texture, number: usize) -> Self {
        let (level, simd) = (unit.levels[number], s.token());
        Self {
            s: s >> u32::from(level.number),
            t: t >> u32::from(level.number),
            width: S::i16s::splat(simd, level.width as i16),
            height: S::i16s::splat(simd, level.height as i16),
            addresses: [S::u32s::splat(simd, texture.addresses[number]); 2],
            texel_shift: unit.format.texel_bytes() - 1,
            address_mask: texture.memory.wrap(u32::MAX),
        }
    }

    #[inline(always)]
    fn address(&self, column: S::i16s, row: S::i16s) -> [S::u32s; 2] {
        let (low, high) = (row * self.width + column).cast_unsigned().widen();
        let (low, high) = (low << self.texel_shift, high << self.texel_shift);
        [
            (self.addresses[0] + low) & self.address_mask,
            (self.addresses[1] + high) & self.address_mask,
        ]
    }
}

/// The integer LODs that the chunk uses.
#[inline(always)]
fn used_levels<S: Simd>(planes: &Planes<S>, lod: Plane) -> RangeInclusive<usize> {
    let (mut lowest, mut highest) = (planes.get_signed(lod, 0), planes.get_signed(lod, 0));
    for at in planes.vectors() {
        lowest = lowest.min(planes.get_signed(lod, at));
        highest = highest.max(planes.get_signed(lod, at));
    }
    (lowest.reduce_min() >> LOD_FRACTION_BITS) as usize
        ..=(highest.reduce_max() >> LOD_FRACTION_BITS) as usize
}

#[inline(always)]
fn confine<S: Simd>(texel: S::i16s, size: S::i16s, clamp: bool) -> S::i16s {
    if clamp { texel.max(0).min(size - 1) } else { texel & (size - 1) }
}

#[inline(always)]
pub(super) fn point<S: Simd>(
    planes: &mut Planes<S>,
    wires: Wires,
    unit: &TmuState,
    texture: Texture,
) {
    let place @ [_, _, lod] = wires.inputs();
    let used = used_levels(planes, lod);
    for at in planes.vectors() {
        let levels = Levels::new(planes, place, at, (unit, texture), used.clone());
        let column = confine::<S>(levels.s >> WEIGHT_BITS, levels.width, unit.clamp_s);
        let row = confine::<S>(levels.t >> WEIGHT_BITS, levels.height, unit.clamp_t);
        planes.set_wide(0, at, levels.address(column, row));
    }
    load_words(planes, 0, texture);
    for at in planes.vectors() {
        planes.set(wires.output, at, split_pairs(planes, 0, at, unit)[0]);
    }
}

#[inline(always)]
pub(super) fn quad<S: Simd>(
    planes: &mut Planes<S>,
    wires: Wires,
    unit: &TmuState,
    texture: Texture,
) {
    let [s, t, lod, bilinear] = wires.inputs();
    let [a, b, c, d, weights @ ..] = wires.output.and_following::<8>();
    let used = used_levels(planes, lod);
    // The pixels whose right-hand texel wraps to the start of the row.
    let mut wrapping = [0; CAPACITY.div_ceil(MASK_BITS)];
    for at in planes.vectors() {
        let levels = Levels::new(planes, [s, t, lod], at, (unit, texture), used.clone());
        let bilinear = planes.get_signed(bilinear, at);
        let ([left, right], across) =
            neighbours::<S>(levels.s, levels.width, unit.clamp_s, bilinear);
        let ([top, bottom], down) =
            neighbours::<S>(levels.t, levels.height, unit.clamp_t, bilinear);
        planes.set_wide(0, at, levels.address(left, top));
        planes.set_wide(1, at, levels.address(left, bottom));
        wrapping[at / MASK_BITS] |= right.simd_lt(left).to_bitmask() << (at % MASK_BITS);
        // Until the texels arrive, their first plane keeps the columns.
        planes.set(a, at, left.cast_unsigned());

        // Where the clamp makes both texels one, the left takes all the weight.
        let across = (across & !right.simd_eq(left).to_vector()).cast_unsigned();
        let (down, corner) = (down.cast_unsigned(), across * down.cast_unsigned());
        let (right, bottom) = (across << WEIGHT_BITS, down << WEIGHT_BITS);
        planes.set(weights[0], at, corner - right - bottom + (TEXEL * TEXEL) as u16);
        planes.set(weights[1], at, right - corner);
        planes.set(weights[2], at, bottom - corner);
        planes.set(weights[3], at, corner);
    }
    load_pairs(planes, wrapping, a, unit, texture);
    for at in planes.vectors() {
        for (row, [left, right]) in [(0, [a, b]), (1, [c, d])] {
            let texels = split_pairs(planes, row, at, unit);
            planes.set(left, at, texels[0]);
            planes.set(right, at, texels[1]);
        }
    }
}

/// The two texels along one axis, and the second's weight out of 16.
#[inline(always)]
fn neighbours<S: Simd>(
    in_level: S::i16s,
    size: S::i16s,
    clamp: bool,
    bilinear: S::i16s,
) -> ([S::i16s; 2], S::i16s) {
    let position = in_level - (bilinear & (TEXEL / 2));
    let first = position >> WEIGHT_BITS;
    let texels = [confine::<S>(first, size, clamp), confine::<S>(first + 1, size, clamp)];
    (texels, position & bilinear & (TEXEL - 1))
}

/// Replaces each address in a row of wide values with the word there.
#[inline(always)]
fn load_words<S: Simd>(planes: &mut Planes<S>, row: usize, texture: Texture) {
    const UNROLLED: usize = 8;
    let groups = planes.pixels().div_ceil(UNROLLED);
    texture.memory.load_words(&mut planes.wide(row).as_chunks_mut::<UNROLLED>().0[..groups]);
}

/// Replaces each address with the pair of texels there.
#[inline(always)]
fn load_pairs<S: Simd, const N: usize>(
    planes: &mut Planes<S>,
    wrapping: [u64; N],
    columns: Plane,
    unit: &TmuState,
    texture: Texture,
) {
    let (pixels, bytes) = (planes.pixels(), unit.format.texel_bytes());
    let mut mended = 0;
    for (first, mut mask) in (0..pixels).step_by(MASK_BITS).zip(wrapping) {
        while mask != 0 {
            let pixel = first + mask.trailing_zeros() as usize;
            let back = u32::from(planes.values(columns)[pixel]) * bytes;
            planes.mends()[mended][0] = pixel as u32;
            for row in 0..2 {
                let address = planes.wide(row)[pixel];
                let left = texture.memory.word(address) & ((1 << (8 * bytes)) - 1);
                let right = texture.memory.word(address.wrapping_sub(back));
                planes.mends()[mended][1 + row] = left | right << (8 * bytes);
            }
            (mended, mask) = (mended + 1, mask & (mask - 1));
        }
    }
    for row in 0..2 {
        load_words(planes, row, texture);
    }
    for n in 0..mended {
        let [pixel, upper, lower] = planes.mends()[n];
        (planes.wide(0)[pixel as usize], planes.wide(1)[pixel as usize]) = (upper, lower);
    }
}

/// The first two texels of each loaded word. An 8-bit texel has junk above it.
#[inline(always)]
fn split_pairs<S: Simd>(
    planes: &Planes<S>,
    row: usize,
    at: usize,
    unit: &TmuState,
) -> [S::u16s; 2] {
    let [low, high] = planes.get_wide(row, at);
    let first = low.narrow(high);
    let is_wide = unit.format.texel_bytes() == 2;
    [first, if is_wide { (low >> 16).relaxed_narrow(high >> 16) } else { first >> 8 }]
}

#[inline(always)]
pub(super) fn look_up<S: Simd>(planes: &mut Planes<S>, wires: Wires, unit: &TmuState) {
    let ([texel], [low, high]) = (wires.inputs(), wires.output.and_following());
    let Some(colors) = unit.colors.as_deref() else { return };
    for pixel in 0..planes.pixels() {
        planes.wide(0)[pixel] = colors[usize::from(planes.values(texel)[pixel] & BYTE)];
    }
    for at in planes.vectors() {
        let entries = planes.get_wide(0, at);
        planes.set(low, at, entries[0].narrow(entries[1]));
        planes.set(high, at, (entries[0] >> 16).relaxed_narrow(entries[1] >> 16));
    }
}

#[inline(always)]
pub(super) fn filter<S: Simd>(planes: &mut Planes<S>, wires: Wires, field: Field) {
    let (inputs, widener) = (wires.inputs::<8>(), Widener::new(field));
    for at in planes.vectors() {
        let mut sum = planes.splat(0);
        if widener.shift == 0 {
            // Widening is then a plain multiplication, which can wait until after the sum.
            for n in 0..4 {
                sum +=
                    widener.extract::<S>(planes.get(inputs[n], at)) * planes.get(inputs[4 + n], at);
            }
            sum *= widener.multiplier;
        } else {
            for n in 0..4 {
                sum +=
                    widener.widen::<S>(planes.get(inputs[n], at)) * planes.get(inputs[4 + n], at);
            }
        }
        planes.set(wires.output, at, sum >> (2 * WEIGHT_BITS));
    }
}
