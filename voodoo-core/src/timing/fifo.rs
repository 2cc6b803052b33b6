//! The PCI FIFO and its extension in frame memory (datasheet 3.3), as counts of words.

use std::collections::VecDeque;

use super::Picos;
use crate::registers::{FbiInit0, Status};

const PCI_ENTRIES: u64 = 64;
const MEMORY_ENTRIES: u64 = 0xffff;
/// Entries in a unit of `fbiInit0`'s high-water mark.
const HIGH_WATER_UNIT: u64 = 32;
/// A full memory FIFO is tracked as this many blocks, so that most triangles cost one comparison.
const BLOCKS: u64 = 64;

/// A run of words.
#[derive(Clone, Copy, Debug)]
struct Block {
    /// The number of its last word.
    last: u64,
    /// When the chip takes that word. The others are taken just before it, one `pace` apart.
    taken: Picos,
    pace: Picos,
}

/// Words are numbered from 1, in the order in which the host sent them.
#[derive(Debug, Default)]
pub(super) struct Fifo {
    sent: u64,
    /// The value of `sent` at which the open block is due to close.
    close_at: u64,
    /// Closed blocks that the chip has not finished with, oldest first.
    blocks: VecDeque<Block>,
    /// The last word of the last block to be dropped.
    gone: u64,
    memory_entries: u64,
}

impl Fifo {
    pub(super) fn configure(&mut self, init0: FbiInit0) {
        let reserve = u64::from(init0.memory_fifo_high_water()) * HIGH_WATER_UNIT;
        self.memory_entries = if init0.enable_memory_fifo() { MEMORY_ENTRIES - reserve } else { 0 };
        self.close_at = self.sent;
    }

    /// How many words the host has ever sent.
    pub(super) fn sent(&self) -> u64 {
        self.sent
    }

    /// Adds words to the open block, unless they overfill it and must [`close`](Self::close) it.
    #[inline]
    pub(super) fn try_push(&mut self, words: u32) -> bool {
        let sent = self.sent + u64::from(words);
        if sent <= self.close_at {
            self.sent = sent;
        }
        sent <= self.close_at
    }

    /// Ends the open block with `words`, the last of which the host offers at `now` and the chip
    /// takes at `taken`. Returns when there is room for that word.
    pub(super) fn close(&mut self, words: u32, now: Picos, taken: Picos, pace: Picos) -> Picos {
        self.sent += u64::from(words);
        self.blocks.push_back(Block { last: self.sent, taken, pace });
        self.close_at = self.sent + self.memory_entries / BLOCKS;
        let must_leave = self.sent.saturating_sub(PCI_ENTRIES + self.memory_entries);
        self.drop_blocks(|block| block.taken <= now || block.last < must_leave);
        match self.blocks.front() {
            Some(block) if must_leave > self.gone => {
                now.max(block.taken.saturating_sub((block.last - must_leave) * block.pace))
            }
            _ => now,
        }
    }

    /// The FIFO fields of `status` at `now`, if the chip takes the newest word at `taken`.
    pub(super) fn status(&mut self, now: Picos, taken: Picos, pace: Picos) -> Status {
        self.drop_blocks(|block| block.taken <= now);
        let oldest = self.blocks.front().copied().unwrap_or(Block { last: self.sent, taken, pace });
        let left_in_oldest = oldest.taken.saturating_sub(now).div_ceil(oldest.pace);
        let waiting = self.sent - oldest.last + left_in_oldest.min(oldest.last - self.gone);
        let in_memory = waiting.min(self.memory_entries);
        Status(0)
            .with_pci_fifo_free((PCI_ENTRIES - 1).saturating_sub(waiting - in_memory) as u32)
            .with_memory_fifo_free((MEMORY_ENTRIES - in_memory) as u32)
    }

    /// Moves every moment back by `shift`.
    pub(super) fn rebase(&mut self, shift: Picos) {
        self.blocks.iter_mut().for_each(|block| block.taken = block.taken.saturating_sub(shift));
    }

    fn drop_blocks(&mut self, done: impl Fn(&Block) -> bool) {
        while let Some(block) = self.blocks.pop_front_if(|block| done(block)) {
            self.gone = block.last;
        }
    }
}
