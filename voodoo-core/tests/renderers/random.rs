//! Seeded random values, of the shapes that scripts need.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

pub(crate) struct Random(TestRng);

impl Random {
    pub(crate) fn new(seed: u64) -> Self {
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, [seed.to_le_bytes(); 4].as_flattened()))
    }

    pub(crate) fn word(&mut self) -> u32 {
        self.0.next_u32()
    }

    pub(crate) fn words(&mut self, count: u32) -> Vec<u32> {
        (0..count).map(|_| self.word()).collect()
    }

    pub(crate) fn below(&mut self, limit: u32) -> u32 {
        self.word() % limit
    }

    pub(crate) fn one_in(&mut self, chances: u32) -> bool {
        self.below(chances) == 0
    }

    pub(crate) fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u32) as usize]
    }

    /// Between `-limit` and `limit`.
    pub(crate) fn around_zero(&mut self, limit: f32) -> f32 {
        self.word() as i32 as f32 / i32::MAX as f32 * limit
    }

    /// A word that is often an extreme, as an integer or as a float.
    pub(crate) fn awkward_word(&mut self) -> u32 {
        let float = self.pick(&[
            f32::NAN,
            f32::INFINITY,
            f32::MIN,
            f32::MIN_POSITIVE,
            -1.0,
            256.0,
            65536.0,
        ]);
        let any = self.word();
        self.pick(&[0, u32::MAX, 1 << 31, float.to_bits(), any >> 20, any, any, any])
    }
}
