//! A TMU's memory.

use std::ops::Range;

use super::Download;
use crate::registers::TexelFormat;

/// The texels that a 16-bit index reaches.
pub(crate) const WINDOW_TEXELS: u32 = 1 << u16::BITS;
/// Their bytes, and enough to load a pair from the last.
const WINDOW_BYTES: usize = 2 * (WINDOW_TEXELS as usize + 1);

/// Part of a memory, of a size that makes bounds checks needless.
pub(crate) type Window = [u8; WINDOW_BYTES];

/// A flat array of bytes, in which addresses wrap. The host only backs the pages that are used.
///
/// Its start is repeated after its end, so that a [`Window`] can begin anywhere.
pub(crate) struct TextureMemory(Vec<u8>);

impl TextureMemory {
    pub(crate) fn new(megabytes: u32) -> Self {
        Self(vec![0; ((megabytes as usize) << 20) + WINDOW_BYTES])
    }

    #[inline]
    fn len(&self) -> usize {
        self.0.len() - WINDOW_BYTES
    }

    #[inline]
    pub(crate) fn wrap(&self, address: u32) -> u32 {
        address & (self.len() as u32 - 1)
    }

    #[inline]
    pub(crate) fn window(&self, address: u32) -> &Window {
        self.0[self.wrap(address) as usize..].first_chunk().expect("the start is repeated")
    }

    pub(crate) fn texel(&self, address: u32, format: TexelFormat) -> u16 {
        let [low, high, ..] = *self.window(address);
        u16::from_le_bytes([low, if format.texel_bytes() == 2 { high } else { 0 }])
    }

    /// Stores the words of one run, which never wraps.
    #[inline]
    pub(crate) fn write(&mut self, download: Download, words: &[u32]) {
        let Range { start, end } = download.bytes_of(words.len());
        let (start, end, len) = (start as usize, end as usize, self.len());
        let (whole, narrow) = self.0[start..end].as_chunks_mut();
        for (slot, &word) in whole.iter_mut().zip(words) {
            *slot = download.bytes(word);
        }
        narrow.iter_mut().zip(download.bytes(words[0])).for_each(|(slot, byte)| *slot = byte);
        if start < WINDOW_BYTES {
            self.0.copy_within(start..end.min(WINDOW_BYTES), len + start);
        }
    }

    /// Stores a level of another memory at `address`, where it must not wrap.
    pub(crate) fn store_copy(&mut self, address: u32, level: &[u8]) {
        self.0[address as usize..][..level.len()].copy_from_slice(level);
    }
}
