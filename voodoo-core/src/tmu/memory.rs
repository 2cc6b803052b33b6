//! The memories of all TMUs.

use super::Download;
use crate::registers::TexelFormat;

/// Each TMU's share of the pool, of which it uses as much as is fitted.
const BANK_BYTES: usize = 4 << 20;
/// Three banks, and a fourth for the fast renderer's copies. A power of two, so that a mask can
/// stand in for a bounds check.
pub(crate) const POOL_BYTES: usize = 4 * BANK_BYTES;
/// Lets a word be loaded from the last byte.
const SLACK: usize = 4;

pub(crate) type Pool = [u8; POOL_BYTES + SLACK];

/// One allocation for every TMU. The host only backs the pages that are used.
pub(crate) struct TextureMemory {
    pool: Box<Pool>,
    /// What is fitted to each TMU.
    tmu_bytes: usize,
}

impl TextureMemory {
    pub(crate) fn new(megabytes: u32) -> Self {
        Self { pool: bytemuck::zeroed_box(), tmu_bytes: (megabytes as usize) << 20 }
    }

    /// A TMU's byte address, wrapped.
    #[inline]
    pub(crate) fn wrap(&self, address: u32) -> u32 {
        address & (self.tmu_bytes as u32 - 1)
    }

    /// The place in the pool of a TMU's byte address.
    #[inline]
    pub(crate) fn index(&self, tmu: usize, address: u32) -> usize {
        tmu * BANK_BYTES + self.wrap(address) as usize
    }

    pub(crate) fn texel(&self, tmu: usize, address: u32, format: TexelFormat) -> u16 {
        let byte = |n: u32| self.pool[self.index(tmu, address + n)];
        u16::from_le_bytes([byte(0), if format.texel_bytes() == 2 { byte(1) } else { 0 }])
    }

    /// Stores the words of one run.
    #[inline]
    pub(crate) fn write(&mut self, tmu: usize, download: Download, words: &[u32]) {
        let start = self.index(tmu, download.address);
        if let [word] = *words {
            let bytes = download.bytes(word);
            for n in 0..download.word_bytes {
                self.pool[self.index(tmu, download.address + n)] = bytes[n as usize];
            }
        } else {
            for (slot, &word) in self.pool[start..].as_chunks_mut().0.iter_mut().zip(words) {
                *slot = download.bytes(word);
            }
        }
    }
}
