//! From coordinates to raw texels.
//!
//! Texels are found by 16-bit indices into a window of memory, which keeps the arithmetic in narrow
//! lanes and needs no bounds check. The loads are scalar: one for each pair of neighbours.

use std::ops::Range;

use fearless_simd::prelude::*;

use crate::pipeline::{LOD_FRACTION_BITS, MIP_LEVELS, MipLevel, TmuState};
use crate::render::fast::planes::{CAPACITY, Plane, Planes};
use crate::render::fast::program::Wires;
use crate::render::fast::textures::Texture;
use crate::render::reference::sample::WEIGHT_BITS;
use crate::tmu::{WINDOW_TEXELS, Window};

const TEXEL: i16 = 1 << WEIGHT_BITS;
const MASK_BITS: usize = u64::BITS as usize;

/// Makes one plane for a point sample, or eight for a quad.
#[inline(always)]
pub(super) fn fetch<S: Simd, const PLANES: usize>(
    planes: &mut Planes<S>,
    wires: Wires,
    unit: &TmuState,
    texture: Texture,
) {
    let [_, _, lod] = wires.inputs();
    let (mut lods, mut output) = (used_lods(planes, lod), wires.output());
    // One window nearly always holds every level in use. Any more are fetched aside, and merged.
    while !lods.is_empty() {
        let view = View::new(unit, texture, lods.clone());
        if PLANES == 1 {
            point(planes, wires, output, &view);
        } else {
            quad(planes, wires, output, &view);
        }
        for n in (0..PLANES).filter(|_| output != wires.output()) {
            for at in planes.vectors() {
                let reached = reaches::<S>(planes.get_signed(lod, at), lods.start);
                let merged = reached
                    .select(planes.get(output.plus(n), at), planes.get(wires.output().plus(n), at));
                planes.set(wires.output().plus(n), at, merged);
            }
        }
        (lods.start, output) = (view.lods.end, Plane::SPARE);
    }
}

/// The integer LODs that the chunk uses.
#[inline(always)]
fn used_lods<S: Simd>(planes: &Planes<S>, lod: Plane) -> Range<usize> {
    let (mut lowest, mut highest) = (planes.get_signed(lod, 0), planes.get_signed(lod, 0));
    for at in planes.vectors() {
        lowest = lowest.min(planes.get_signed(lod, at));
        highest = highest.max(planes.get_signed(lod, at));
    }
    (lowest.reduce_min() >> LOD_FRACTION_BITS) as usize
        ..(highest.reduce_max() >> LOD_FRACTION_BITS) as usize + 1
}

#[inline(always)]
fn reaches<S: Simd>(lod: S::i16s, integer: usize) -> S::mask16s {
    lod.simd_gt((integer << LOD_FRACTION_BITS) as i16 - 1)
}

/// The levels of a texture that one window holds.
struct View<'a> {
    unit: &'a TmuState,
    window: &'a Window,
    lods: Range<usize>,
    first: MipLevel,
    /// The index of each level's first texel.
    starts: [u16; MIP_LEVELS],
}

/// Each lane's mip level, and its position there in 12.4 texels.
struct Level<S: Simd> {
    s: S::i16s,
    t: S::i16s,
    width: S::i16s,
    height: S::i16s,
    start: S::i16s,
}

impl<'a> View<'a> {
    /// Holds the first of `lods`, and as many more as fit.
    #[inline(always)]
    fn new(unit: &'a TmuState, texture: Texture<'a>, lods: Range<usize>) -> Self {
        let base = texture.addresses[lods.start];
        let window = texture.memory.window(base);
        let mut view = Self {
            unit,
            window,
            lods: lods.start..lods.start + 1,
            first: unit.levels[lods.start],
            starts: [0; MIP_LEVELS],
        };
        for lod in lods.skip(1) {
            let start = texture.memory.wrap(texture.addresses[lod].wrapping_sub(base))
                / unit.format.texel_bytes();
            if start + u32::from(unit.levels[lod].width) * u32::from(unit.levels[lod].height)
                > WINDOW_TEXELS
            {
                break;
            }
            (view.starts[lod], view.lods.end) = (start as u16, lod + 1);
        }
        view
    }

    /// Finds each lane's level by trying them all, since there are seldom more than two.
    #[inline(always)]
    fn level<S: Simd>(&self, planes: &Planes<S>, wires: Wires, at: usize) -> Level<S> {
        let [s, t, lod] = wires.inputs();
        let (s, t) = (planes.get_signed(s, at), planes.get_signed(t, at));
        let mut level = Self::uniform_level::<S>(s, t, self.first, 0);
        for integer in self.lods.start + 1..self.lods.end {
            let (next, reached) = (
                Self::uniform_level::<S>(s, t, self.unit.levels[integer], self.starts[integer]),
                reaches::<S>(planes.get_signed(lod, at), integer),
            );
            level = Level {
                s: reached.select(next.s, level.s),
                t: reached.select(next.t, level.t),
                width: reached.select(next.width, level.width),
                height: reached.select(next.height, level.height),
                start: reached.select(next.start, level.start),
            };
        }
        level
    }

    #[inline(always)]
    fn uniform_level<S: Simd>(s: S::i16s, t: S::i16s, level: MipLevel, start: u16) -> Level<S> {
        let simd = s.token();
        Level {
            s: s >> u32::from(level.number),
            t: t >> u32::from(level.number),
            width: S::i16s::splat(simd, level.width as i16),
            height: S::i16s::splat(simd, level.height as i16),
            start: S::i16s::splat(simd, start as i16),
        }
    }

    /// The word that starts with the texel at `index`.
    #[inline(always)]
    fn pair<const BYTES: usize>(&self, index: u16) -> u32 {
        let start = BYTES * usize::from(index);
        u32::from_le(bytemuck::pod_read_unaligned(&self.window[start..start + 4]))
    }

    /// Loads the word at each pixel's index.
    #[inline(always)]
    fn load_words<S: Simd>(&self, planes: &mut Planes<S>, indices: Plane) {
        const UNROLLED: usize = 8;
        let groups = planes.pixels().div_ceil(UNROLLED);
        let (indices, words) = planes.with_words(indices);
        let groups = words.as_chunks_mut::<UNROLLED>().0[..groups]
            .iter_mut()
            .zip(indices.as_chunks::<UNROLLED>().0);
        if self.is_wide() {
            for (words, indices) in groups {
                (0..UNROLLED).for_each(|n| words[n] = self.pair::<2>(indices[n]));
            }
        } else {
            for (words, indices) in groups {
                (0..UNROLLED).for_each(|n| words[n] = self.pair::<1>(indices[n]));
            }
        }
    }

    #[inline(always)]
    fn is_wide(&self) -> bool {
        self.unit.format.texel_bytes() == 2
    }
}

#[inline(always)]
fn confine<S: Simd>(texel: S::i16s, size: S::i16s, clamp: bool) -> S::i16s {
    if clamp { texel.max(0).min(size - 1) } else { texel & (size - 1) }
}

/// An 8-bit texel is left with junk above it, here and in a quad.
#[inline(always)]
fn point<S: Simd>(planes: &mut Planes<S>, wires: Wires, output: Plane, view: &View) {
    let &TmuState { clamp_s, clamp_t, .. } = view.unit;
    for at in planes.vectors() {
        let level = view.level(planes, wires, at);
        let column = confine::<S>(level.s >> WEIGHT_BITS, level.width, clamp_s);
        let row = confine::<S>(level.t >> WEIGHT_BITS, level.height, clamp_t);
        planes.set(output, at, (level.start + row * level.width + column).cast_unsigned());
    }
    view.load_words(planes, output);
    for at in planes.vectors() {
        planes.set(output, at, planes.split_words(at)[0]);
    }
}

#[inline(always)]
fn quad<S: Simd>(planes: &mut Planes<S>, wires: Wires, output: Plane, view: &View) {
    let ([_, _, _, bilinear], &TmuState { clamp_s, clamp_t, .. }) = (wires.inputs(), view.unit);
    let [top_left, top_right, bottom_left, bottom_right, weights @ ..] =
        output.and_following::<8>();
    // The pixels whose right-hand texel wraps to the start of the row.
    let mut wrapping = [0; CAPACITY.div_ceil(MASK_BITS)];
    for at in planes.vectors() {
        let (level, bilinear) = (view.level(planes, wires, at), planes.get_signed(bilinear, at));
        let ([left, right], across) = neighbours::<S>(level.s, level.width, clamp_s, bilinear);
        let ([top, bottom], down) = neighbours::<S>(level.t, level.height, clamp_t, bilinear);
        // Until the texels arrive, the left planes hold their indices, and one more their column.
        planes.set(top_left, at, (level.start + left + top * level.width).cast_unsigned());
        planes.set(bottom_left, at, (level.start + left + bottom * level.width).cast_unsigned());
        planes.set(bottom_right, at, left.cast_unsigned());
        wrapping[at / MASK_BITS] |= right.simd_lt(left).to_bitmask() << (at % MASK_BITS);

        // Where the clamp makes both texels one, the left takes all the weight.
        let across = (across & !right.simd_eq(left).to_vector()).cast_unsigned();
        let (down, corner) = (down.cast_unsigned(), across * down.cast_unsigned());
        let (right, bottom) = (across << WEIGHT_BITS, down << WEIGHT_BITS);
        planes.set(weights[0], at, corner - right - bottom + (TEXEL * TEXEL) as u16);
        planes.set(weights[1], at, right - corner);
        planes.set(weights[2], at, bottom - corner);
        planes.set(weights[3], at, corner);
    }
    for (left, right) in [(top_left, top_right), (bottom_left, bottom_right)] {
        view.load_words(planes, left);
        mend_wrapped(planes, &wrapping, [left, bottom_right], view);
        let is_wide = view.is_wide();
        for at in planes.vectors() {
            let [low, high] = planes.split_words(at);
            planes.set(left, at, low);
            planes.set(right, at, if is_wide { high } else { low >> 8 });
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

/// Replaces the second texel of each `wrapping` pixel's word with the first of its row.
#[inline(always)]
fn mend_wrapped<S: Simd>(
    planes: &mut Planes<S>,
    wrapping: &[u64],
    [indices, columns]: [Plane; 2],
    view: &View,
) {
    for (first, &(mut mask)) in (0..).step_by(MASK_BITS).zip(wrapping) {
        while mask != 0 {
            let pixel = first + mask.trailing_zeros() as usize;
            let row_start = planes.values(indices)[pixel] - planes.values(columns)[pixel];
            let word = &mut planes.with_words(indices).1[pixel];
            *word = if view.is_wide() {
                *word & 0xffff | view.pair::<2>(row_start) << 16
            } else {
                *word & 0xff | view.pair::<1>(row_start) << 8
            };
            mask &= mask - 1;
        }
    }
}
