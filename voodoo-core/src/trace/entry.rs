//! One bus access, and its stored form.

use super::{EntryFault, to_words};
use crate::registers::address;
use crate::{Bus, LFB_BASE, TEXTURE_BASE, WINDOW_BYTES};

/// The size of a stored entry.
pub const ENTRY_BYTES: usize = 24;
/// The highest repeat count of a write.
pub const MAX_REPEAT: u32 = 1 << 20;

/// The stored kinds of entry.
mod kind {
    pub(super) const WRITE_REGISTER: u8 = 0;
    pub(super) const WRITE_REGISTER_16: u8 = 1;
    pub(super) const WRITE_LFB: u8 = 2;
    pub(super) const WRITE_LFB_16: u8 = 3;
    pub(super) const WRITE_TEXTURE: u8 = 4;
    pub(super) const WRITE_COMMAND_FIFO: u8 = 5;
    pub(super) const READ_REGISTER: u8 = 6;
    pub(super) const READ_REGISTER_16: u8 = 7;
    pub(super) const READ_LFB: u8 = 8;
    pub(super) const READ_LFB_16: u8 = 9;
    pub(super) const FIRST_MARKER: u8 = 10;
    pub(super) const LAST_MARKER: u8 = 13;
}

/// One bus access.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    /// A write of a word.
    Write32 {
        /// The offset in the board's window.
        address: u32,
        /// What was written.
        data: u32,
    },
    /// A write of half a word.
    Write16 {
        /// The offset in the board's window.
        address: u32,
        /// What was written.
        data: u16,
    },
    /// A read. Half a word costs the chip as much as a whole one, so the width is not kept.
    Read {
        /// The offset in the board's window.
        address: u32,
        /// What the recorded board answered.
        data: u32,
    },
}

impl Entry {
    /// Makes the access on `bus`. A read takes its time, and its answer is dropped.
    #[inline]
    pub fn apply(self, bus: &mut impl Bus) {
        match self {
            Self::Write32 { address, data } => bus.write32(address, data),
            Self::Write16 { address, data } => bus.write16(address, data),
            Self::Read { address, .. } => _ = bus.read32(address),
        }
    }

    /// Whether this is addressed to `swapbufferCMD`.
    pub(super) fn is_swap(self) -> bool {
        matches!(self, Self::Write32 { address, .. }
            if address < LFB_BASE && address & address::REGISTER_MASK == address::SWAPBUFFER_CMD)
    }

    /// The access that `bytes` stand for, and how often to make it. `None` is a marker.
    pub(super) fn decode(bytes: &[u8; ENTRY_BYTES]) -> Result<Option<(Self, u32)>, EntryFault> {
        let [_first_time, _last_time, kind, address, data, count] = to_words(bytes);
        let count = count.max(1);
        let (entry, count) = match kind as u8 {
            kind::WRITE_REGISTER | kind::WRITE_LFB | kind::WRITE_TEXTURE => {
                (Self::Write32 { address, data }, count)
            }
            kind::WRITE_REGISTER_16 | kind::WRITE_LFB_16 => {
                (Self::Write16 { address, data: data as u16 }, count)
            }
            kind::WRITE_COMMAND_FIFO => return Err(EntryFault::CommandFifo),
            // A repeated read is a polling loop, whose length tells only of the recording host.
            kind::READ_REGISTER | kind::READ_REGISTER_16 | kind::READ_LFB | kind::READ_LFB_16 => {
                (Self::Read { address, data }, 1)
            }
            kind::FIRST_MARKER..=kind::LAST_MARKER => return Ok(None),
            unknown => return Err(EntryFault::Kind(unknown)),
        };
        if address >= WINDOW_BYTES {
            Err(EntryFault::Address(address))
        } else if count > MAX_REPEAT {
            Err(EntryFault::Repeat(count))
        } else {
            Ok(Some((entry, count)))
        }
    }

    pub(super) fn encode(self) -> [[u8; 4]; ENTRY_BYTES / 4] {
        let (address, data) = match self {
            Self::Write32 { address, data } | Self::Read { address, data } => (address, data),
            Self::Write16 { address, data } => (address, data.into()),
        };
        let address = address % WINDOW_BYTES;
        let kind = match (self, address) {
            (Self::Write32 { .. }, ..LFB_BASE) => kind::WRITE_REGISTER,
            (Self::Write32 { .. }, LFB_BASE..TEXTURE_BASE) => kind::WRITE_LFB,
            (Self::Write32 { .. }, _) => kind::WRITE_TEXTURE,
            (Self::Write16 { .. }, ..LFB_BASE) => kind::WRITE_REGISTER_16,
            (Self::Write16 { .. }, _) => kind::WRITE_LFB_16,
            (Self::Read { .. }, ..LFB_BASE) => kind::READ_REGISTER,
            (Self::Read { .. }, _) => kind::READ_LFB,
        };
        [0, 0, kind.into(), address, data, 1].map(u32::to_le_bytes)
    }
}
