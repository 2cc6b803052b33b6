//! The fast renderer's registers. A plane holds one 16-bit quantity for each pixel of a chunk.
//!
//! A wider quantity takes two or four planes in a row, each with its part of every vector.

use std::ops::Range;

use bytemuck::Zeroable;
use fearless_simd::prelude::*;

/// A chunk is shaded once it has this many pixels. Its planes then fit the first-level cache.
pub(super) const CHUNK: usize = 224;
/// The lanes of the widest vector.
pub(super) const MAX_LANES: usize = 32;
/// Room for a chunk, the run that completes it and a vector of padding.
pub(super) const CAPACITY: usize = CHUNK + 2 * MAX_LANES;

/// The name of a plane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Plane(pub(super) u8);

impl Plane {
    pub(super) const COUNT: usize = 1 << u8::BITS;

    /// Always zero.
    pub(super) const ZERO: Self = Self(0);
    /// Always all ones.
    pub(super) const TRUE: Self = Self(1);
    /// Each pixel's column.
    pub(super) const X: Self = Self(2);
    /// Each pixel's line, signed.
    pub(super) const Y: Self = Self(3);
    pub(super) const STORED_COLOR: Self = Self(4);
    pub(super) const STORED_AUX: Self = Self(5);
    /// This one and all after it belong to the program.
    pub(super) const FIRST_FREE: Self = Self(6);

    /// This plane and the ones after it: the outputs of one step.
    #[inline(always)]
    pub(super) fn and_following<const N: usize>(self) -> [Self; N] {
        std::array::from_fn(|n| self.plus(n))
    }

    #[inline(always)]
    pub(super) fn plus(self, planes: usize) -> Self {
        Self(self.0.wrapping_add(planes as u8))
    }
}

/// The values of one plane.
#[derive(Clone, Copy, Zeroable)]
#[repr(C, align(64))]
struct Values([u16; CAPACITY]);

/// One thread's planes.
#[derive(Clone, Copy, Zeroable)]
pub(super) struct Storage {
    planes: [Values; Plane::COUNT],
    /// A texel fetch's addresses, then its texels: for the upper row, and for the lower.
    wide: [[u32; CAPACITY]; 2],
    /// Pixels whose `wide` values a fetch must put right, each with those values.
    mends: [[u32; 3]; CAPACITY],
}

impl Storage {
    pub(super) fn new() -> Box<Self> {
        let mut storage: Box<Self> = bytemuck::zeroed_box();
        storage.planes[usize::from(Plane::TRUE.0)].0.fill(u16::MAX);
        storage
    }
}

/// The planes of a chunk, by vectors. Lanes past the last pixel hold harmless leftovers.
pub(super) struct Planes<'a, S> {
    pub(super) simd: S,
    storage: &'a mut Storage,
    pixels: usize,
    vectors: usize,
}

impl<'a, S: Simd> Planes<'a, S> {
    pub(super) const LANES: usize = S::u16s::LEN;

    #[inline(always)]
    pub(super) fn new(simd: S, storage: &'a mut Storage, pixels: usize) -> Self {
        Self { simd, storage, pixels, vectors: pixels.div_ceil(Self::LANES) }
    }

    #[inline(always)]
    pub(super) fn pixels(&self) -> usize {
        self.pixels.min(CAPACITY)
    }

    /// The first pixel of each vector.
    #[inline(always)]
    pub(super) fn vectors(&self) -> Vectors {
        Vectors { numbers: 0..self.vectors.min(CAPACITY / Self::LANES), lanes: Self::LANES }
    }

    #[inline(always)]
    pub(super) fn splat(&self, value: u16) -> S::u16s {
        S::u16s::splat(self.simd, value)
    }

    /// 0, 1, 2 and so on.
    #[inline(always)]
    pub(super) fn lane_numbers(&self) -> S::i16s {
        S::i16s::from_fn(self.simd, |lane| lane as i16)
    }

    #[inline(always)]
    pub(super) fn get(&self, plane: Plane, at: usize) -> S::u16s {
        S::u16s::from_slice(self.simd, &self.values(plane)[at..at + Self::LANES])
    }

    #[inline(always)]
    pub(super) fn get_signed(&self, plane: Plane, at: usize) -> S::i16s {
        self.get(plane, at).cast_signed()
    }

    #[inline(always)]
    pub(super) fn set(&mut self, plane: Plane, at: usize, vector: S::u16s) {
        vector.store_slice(&mut self.values_mut(plane)[at..at + Self::LANES]);
    }

    /// One part of a wider quantity.
    #[inline(always)]
    pub(super) fn get_part<V: Bytes<Bytes = S::u8s>>(
        &self,
        first: Plane,
        part: usize,
        at: usize,
    ) -> V {
        self.get(first.plus(part), at).bitcast()
    }

    #[inline(always)]
    pub(super) fn set_part(
        &mut self,
        first: Plane,
        part: usize,
        at: usize,
        vector: impl Bytes<Bytes = S::u8s>,
    ) {
        self.set(first.plus(part), at, vector.bitcast());
    }

    #[inline(always)]
    pub(super) fn fill(&mut self, plane: Plane, value: u16) {
        for at in self.vectors() {
            self.set(plane, at, self.splat(value));
        }
    }

    #[inline(always)]
    pub(super) fn values(&self, plane: Plane) -> &[u16; CAPACITY] {
        &self.storage.planes[usize::from(plane.0)].0
    }

    #[inline(always)]
    pub(super) fn values_mut(&mut self, plane: Plane) -> &mut [u16; CAPACITY] {
        &mut self.storage.planes[usize::from(plane.0)].0
    }

    #[inline(always)]
    pub(super) fn wide(&mut self, row: usize) -> &mut [u32; CAPACITY] {
        &mut self.storage.wide[row]
    }

    #[inline(always)]
    pub(super) fn mends(&mut self) -> &mut [[u32; 3]; CAPACITY] {
        &mut self.storage.mends
    }

    #[inline(always)]
    pub(super) fn get_wide(&self, row: usize, at: usize) -> [S::u32s; 2] {
        let (low, high) = self.storage.wide[row][at..at + Self::LANES].split_at(Self::LANES / 2);
        [S::u32s::from_slice(self.simd, low), S::u32s::from_slice(self.simd, high)]
    }

    #[inline(always)]
    pub(super) fn set_wide(&mut self, row: usize, at: usize, vectors: [S::u32s; 2]) {
        let (low, high) = self.wide(row)[at..at + Self::LANES].split_at_mut(Self::LANES / 2);
        vectors[0].store_slice(low);
        vectors[1].store_slice(high);
    }
}

/// See [`Planes::vectors`]. Counting vectors, rather than pixels, lets bounds checks be proved.
pub(super) struct Vectors {
    numbers: Range<usize>,
    lanes: usize,
}

impl Iterator for Vectors {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        Some(self.numbers.next()? * self.lanes)
    }
}
