//! A TMU's memory.

use super::Download;
use crate::registers::TexelFormat;

const WORD_BYTES: usize = 4;

/// A flat array of bytes, in which addresses wrap. The host only backs the pages that are used.
///
/// The first word is repeated after the last, so that a word can be loaded from any address.
pub(crate) struct TextureMemory(Vec<u8>);

impl TextureMemory {
    pub(crate) fn new(megabytes: u32) -> Self {
        Self(vec![0; ((megabytes as usize) << 20) + WORD_BYTES])
    }

    #[inline(always)]
    fn len(&self) -> usize {
        self.0.len() - WORD_BYTES
    }

    #[inline(always)]
    pub(crate) fn wrap(&self, address: u32) -> u32 {
        address & (self.len() as u32 - 1)
    }

    /// The four bytes from `address` on.
    #[inline(always)]
    pub(crate) fn word(&self, address: u32) -> u32 {
        word_at(&self.0, self.wrap(address))
    }

    /// Replaces addresses that are already wrapped with their [words](Self::word).
    #[inline(always)]
    pub(crate) fn load_words<const N: usize>(&self, groups: &mut [[u32; N]]) {
        let bytes = &self.0[..];
        for group in groups {
            for slot in group {
                *slot = word_at(bytes, *slot);
            }
        }
    }

    pub(crate) fn texel(&self, address: u32, format: TexelFormat) -> u16 {
        (self.word(address) & ((1 << (8 * format.texel_bytes())) - 1)) as u16
    }

    /// Stores the words of one run.
    #[inline]
    pub(crate) fn write(&mut self, download: Download, words: &[u32]) {
        let start = download.address as usize;
        if download.word_bytes as usize == WORD_BYTES && start + WORD_BYTES <= self.len() {
            for (slot, &word) in self.0[start..].as_chunks_mut().0.iter_mut().zip(words) {
                *slot = download.bytes(word);
            }
        } else {
            for (address, byte) in download.bytes_of(1).zip(download.bytes(words[0])) {
                let index = self.wrap(address) as usize;
                self.0[index] = byte;
            }
        }
        let len = self.len();
        self.0.copy_within(..WORD_BYTES, len);
    }

    /// Copies `count` bytes of another memory, where they may wrap, to `to`, where they must not.
    pub(crate) fn copy_from(&mut self, to: u32, source: &Self, from: u32, count: u32) {
        let source = &source.0[..source.len()];
        let (to, tail) = (&mut self.0[to as usize..][..count as usize], &source[from as usize..]);
        let (head, wrapped) = to.split_at_mut(tail.len().min(count as usize));
        head.copy_from_slice(&tail[..head.len()]);
        wrapped.copy_from_slice(&source[..wrapped.len()]);
    }
}

#[inline(always)]
fn word_at(bytes: &[u8], address: u32) -> u32 {
    let start = address as usize;
    u32::from_le(bytemuck::pod_read_unaligned(&bytes[start..start + WORD_BYTES]))
}
