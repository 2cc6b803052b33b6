//! The fast renderer's registers. A plane holds one 16-bit quantity for each pixel of a chunk.
//!
//! A wider quantity takes two or four planes in a row, each with its part of every vector.

use std::ops::Range;

use bytemuck::Zeroable;
use fearless_simd::prelude::*;

/// A chunk is shaded once it has this many pixels: enough to spread the cost of starting each step.
pub(super) const CHUNK: usize = 480;
/// The lanes of the widest vector.
pub(super) const MAX_LANES: usize = 32;
/// Room for a chunk, the run that completes it and a vector of padding.
pub(super) const CAPACITY: usize = CHUNK + 2 * MAX_LANES;

/// The most planes that one step makes.
const MAX_OUTPUTS: usize = 12;
const VALUES: usize = (Plane::COUNT + MAX_OUTPUTS) * CAPACITY;

/// The name of a plane, which is the place of its first value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Plane(usize);

/// A [`Plane`] as a program stores it. Any byte is in bounds without a check.
#[derive(Clone, Copy, Debug)]
pub(super) struct PackedPlane(u8);

impl Plane {
    /// How many can be packed. The longest program needs about 240 while it is built.
    pub(super) const COUNT: usize = 1 << u8::BITS;

    /// Always zero.
    pub(super) const ZERO: Self = Self(0);
    /// Always all ones.
    pub(super) const TRUE: Self = Self::ZERO.plus(1);
    /// Each pixel's column.
    pub(super) const X: Self = Self::TRUE.plus(1);
    /// Each pixel's line, signed.
    pub(super) const Y: Self = Self::X.plus(1);
    /// A second set of outputs, for any step to use while it runs.
    pub(super) const SPARE: Self = Self::Y.plus(1);
    /// This one and all after it belong to the program.
    pub(super) const FIRST_FREE: Self = Self::SPARE.plus(MAX_OUTPUTS);

    /// This plane and the ones after it: the outputs of one step.
    #[inline(always)]
    pub(super) fn and_following<const N: usize>(self) -> [Self; N] {
        std::array::from_fn(|n| self.plus(n))
    }

    #[inline(always)]
    pub(super) const fn plus(self, planes: usize) -> Self {
        Self(self.0 + planes * CAPACITY)
    }

    #[inline]
    pub(super) const fn number(self) -> usize {
        self.0 / CAPACITY
    }

    #[inline]
    pub(super) fn pack(self) -> PackedPlane {
        debug_assert!(self.number() < Self::COUNT);
        PackedPlane(self.number() as u8)
    }
}

impl PackedPlane {
    #[inline(always)]
    pub(super) fn unpack(self) -> Plane {
        Plane::ZERO.plus(self.0.into())
    }
}

/// One thread's planes.
#[derive(Clone, Copy, Zeroable)]
#[repr(C, align(64))]
pub(super) struct Storage {
    values: [u16; VALUES],
    /// A word for each pixel, on its way between a scalar loop and vectors.
    words: [u32; CAPACITY],
}

impl Storage {
    pub(super) fn new() -> Box<Self> {
        let mut storage: Box<Self> = bytemuck::zeroed_box();
        storage.values[Plane::TRUE.0..][..CAPACITY].fill(u16::MAX);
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
    pub(super) fn values(&self, plane: Plane) -> &[u16] {
        &self.storage.values[plane.0..plane.0 + CAPACITY]
    }

    #[inline(always)]
    pub(super) fn values_mut(&mut self, plane: Plane) -> &mut [u16] {
        &mut self.storage.values[plane.0..plane.0 + CAPACITY]
    }

    /// A plane, and the words to make from it.
    #[inline(always)]
    pub(super) fn with_words(&mut self, plane: Plane) -> (&[u16], &mut [u32; CAPACITY]) {
        (&self.storage.values[plane.0..plane.0 + CAPACITY], &mut self.storage.words)
    }

    /// The low and the high halves of a vector's words.
    #[inline(always)]
    pub(super) fn split_words(&self, at: usize) -> [S::u16s; 2] {
        let (first, second) = self.storage.words[at..at + Self::LANES].split_at(Self::LANES / 2);
        let [first, second] =
            [S::u32s::from_slice(self.simd, first), S::u32s::from_slice(self.simd, second)];
        [first.narrow(second), (first >> 16).relaxed_narrow(second >> 16)]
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
