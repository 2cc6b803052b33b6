//! The start of a trace: which board it was made on.

use super::{TraceError, to_words};
use crate::config::CLOCK_HZ;
use crate::registers::pci::{self, InitEnable};
use crate::{Board, BoardConfig, Bus, ConfigError};

/// The version of the format that is read and written.
pub const VERSION: u32 = 1;
/// The size of the header.
pub const HEADER_BYTES: usize = 64;
/// Where in the header the entry count lies.
pub(super) const ENTRY_COUNT_OFFSET: u64 = 44;
/// The entry count of a recording that is still under way, or was never finished.
pub(super) const UNFINISHED: u32 = u32::MAX;

const MAGIC: u32 = 0x564f_4f44;
/// Writers disagree on whether board types count from 0 or from 1.
const VOODOO_GRAPHICS: [u32; 2] = [0, 1];

/// What a trace says of its board and its length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Header {
    frame_megabytes: u32,
    texture_megabytes: u32,
    tmus: u32,
    pci_hz: u32,
    /// 0 if unknown.
    pub(super) entry_count: u32,
}

impl Header {
    /// The number of stored entries, if the trace states it.
    pub fn entry_count(&self) -> Option<u32> {
        Some(self.entry_count).filter(|&count| count != 0 && count != UNFINISHED)
    }

    /// `base`, with the trace's memories and TMUs, and its PCI clock if it gives a usable one.
    pub fn config(&self, base: BoardConfig) -> BoardConfig {
        BoardConfig {
            frame_megabytes: self.frame_megabytes,
            texture_megabytes: self.texture_megabytes,
            tmus: self.tmus,
            pci_hz: if CLOCK_HZ.contains(&self.pci_hz) { self.pci_hz } else { base.pci_hz },
            ..base
        }
    }

    /// A fresh board of [`config(base)`](Self::config), ready for the first entry.
    pub fn board(&self, base: BoardConfig) -> Result<Board, ConfigError> {
        let mut board = Board::new(self.config(base))?;
        Self::prepare(&mut board);
        Ok(board)
    }

    /// Sets the PCI configuration that every trace takes for granted, since none records it.
    pub fn prepare(bus: &mut impl Bus) {
        let writable = InitEnable::INIT_WRITES | InitEnable::FIFO_WRITES;
        bus.config_write(pci::COMMAND, pci::MEMORY_ENABLE);
        bus.config_write(pci::INIT_ENABLE, writable.bits());
    }

    pub(super) fn new(config: &BoardConfig, entry_count: u32) -> Self {
        let BoardConfig { frame_megabytes, texture_megabytes, tmus, pci_hz, .. } = *config;
        Self { frame_megabytes, texture_megabytes, tmus, pci_hz, entry_count }
    }

    /// Parses the first [`HEADER_BYTES`] of a trace, or as many as it has.
    pub(super) fn decode(bytes: &[u8]) -> Result<Self, TraceError> {
        if bytes.is_empty() {
            return Err(TraceError::Empty);
        } else if !std::iter::zip(bytes, MAGIC.to_le_bytes()).all(|(&found, due)| found == due) {
            return Err(TraceError::Foreign);
        } else if bytes.len() < HEADER_BYTES {
            return Err(TraceError::ShortHeader);
        }
        let words: [u32; 12] = to_words(bytes);
        let [_, version, board, frame_megabytes, texture_megabytes, tmus, ..] = words;
        let [.., pci_hz, entry_count] = words;
        if version != VERSION {
            return Err(TraceError::Version(version));
        } else if !VOODOO_GRAPHICS.contains(&board) {
            return Err(TraceError::BoardType(board));
        }
        let header = Self { frame_megabytes, texture_megabytes, tmus, pci_hz, entry_count };
        header.config(BoardConfig::default()).validate().map_err(TraceError::Board)?;
        Ok(header)
    }

    pub(super) fn encode(&self) -> [[u8; 4]; HEADER_BYTES / 4] {
        let Self { frame_megabytes, texture_megabytes, tmus, pci_hz, entry_count } = *self;
        let board = VOODOO_GRAPHICS[0];
        let mut words = [0; HEADER_BYTES / 4];
        words[..6].copy_from_slice(&[
            MAGIC,
            VERSION,
            board,
            frame_megabytes,
            texture_megabytes,
            tmus,
        ]);
        words[10..12].copy_from_slice(&[pci_hz, entry_count]);
        words.map(u32::to_le_bytes)
    }
}
