//! Writes to the texture space (datasheet section 8, "Texture Load").

use std::ops::Range;

use super::Tmu;
use crate::registers::{TexBaseAddr, TextureAddress, address};

/// The texture space gives each row of a level this many words.
const ROW_WORDS: u32 = 128;
/// Each TMU's share of the texture space.
const SPACE_BYTES: u32 = 1 << 21;

/// Where a write lands in a TMU's memory, and how its data is reordered.
#[derive(Clone, Copy)]
pub(crate) struct Download {
    /// The first byte.
    pub(crate) address: u32,
    /// Bytes kept of each word: four, unless the level is narrower.
    pub(crate) word_bytes: u32,
    /// Words, from this one on, whose bytes follow one another in memory.
    pub(crate) run: u32,
    swizzle: bool,
    swap: bool,
}

impl Download {
    /// The addresses that the first `words` of the run are stored at.
    #[inline]
    pub(crate) fn bytes_of(self, words: usize) -> Range<u32> {
        self.address..self.address + words as u32 * self.word_bytes
    }

    #[inline]
    pub(crate) fn bytes(self, word: u32) -> [u8; 4] {
        let word = if self.swizzle { word.swap_bytes() } else { word };
        if self.swap { word.rotate_left(16) } else { word }.to_le_bytes()
    }
}

impl Tmu {
    /// Decodes a write to `target`. Levels past the last take nothing.
    #[inline]
    pub(crate) fn download(&mut self, target: TextureAddress) -> Option<Download> {
        let (mode, lod) = (self.mode(), self.lod());
        let (address, word_bytes, run) = if lod.tdirect_write() {
            let base = TexBaseAddr(self.read(address::TEX_BASE_ADDR)).texbaseaddr() * 8;
            (base + ((target.0 % SPACE_BYTES) & !3), 4, ROW_WORDS - target.word())
        } else {
            let level = *self.levels().get(target.lod() as usize)?;
            let texel_bytes = mode.tformat().texel_bytes();
            let (word, run) = match (texel_bytes, mode.seq_8_downld()) {
                (1, false) => (target.word() / 2, 1),
                (1, true) => {
                    let word = target.word() % (ROW_WORDS / 2);
                    (word, ROW_WORDS / 2 - word)
                }
                _ => (target.word(), ROW_WORDS - target.word()),
            };
            let row_bytes = u32::from(level.width) * texel_bytes;
            let address = level.address + target.t() * row_bytes + 4 * word;
            (address, row_bytes.min(4), if row_bytes < 4 { 1 } else { run })
        };
        let address = address & (self.memory_bytes - 1);
        let run = run.min((self.memory_bytes - address) / 4).max(1);
        Some(Download {
            address,
            word_bytes,
            run,
            swizzle: lod.tdata_swizzle(),
            swap: lod.tdata_swap(),
        })
    }
}
