//! Bus traces in the "VOOD" format, version 1: a header, then one entry for each access.
//!
//! A [`Recorder`] wraps a bus and writes down its traffic. A [`Reader`] streams it back:
//!
//! ```
//! use voodoo_core::registers::address;
//! use voodoo_core::trace::{Reader, Recorder, Writer};
//! use voodoo_core::{Board, BoardConfig, Bus};
//!
//! let config = BoardConfig::default();
//! let mut recorder = Recorder::new(Board::new(config)?);
//! recorder.start(Writer::new(Vec::new(), &config)?);
//! recorder.write32(address::COLOR1, 0x123456);
//! let bytes = recorder.stop()?.expect("it was recording");
//!
//! let reader = Reader::new(&bytes[..])?;
//! let mut board = reader.header().board(config)?;
//! for entry in reader {
//!     entry?.apply(&mut board);
//! }
//! assert_eq!(board.read32(address::COLOR1), 0x123456);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod entry;
mod header;
mod reader;
mod recorder;
#[cfg(test)]
mod tests;
mod writer;

pub use entry::{ENTRY_BYTES, Entry, MAX_REPEAT};
pub use header::{HEADER_BYTES, Header, VERSION};
pub use reader::Reader;
pub use recorder::Recorder;
pub use writer::Writer;

use crate::{ConfigError, WINDOW_BYTES};

/// Why a trace cannot be read. Entries are numbered from 1.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum TraceError {
    /// The source failed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The source holds nothing.
    #[error("not a VOOD trace: it is empty")]
    Empty,
    /// The magic number is missing.
    #[error("not a VOOD trace: it lacks the magic number")]
    Foreign,
    /// The header is incomplete.
    #[error("the trace is truncated inside its {HEADER_BYTES}-byte header")]
    ShortHeader,
    /// The format is of another version.
    #[error("the trace is of format version {0}, and only version {VERSION} is supported")]
    Version(u32),
    /// The trace was made on a later chip.
    #[error("the trace is for board type {0}, and only Voodoo Graphics (0 or 1) is emulated")]
    BoardType(u32),
    /// The header describes a board that cannot be built.
    #[error("the trace's header is invalid: {0}")]
    Board(ConfigError),
    /// The trace stops early, after this many whole entries.
    #[error("the trace is truncated: it was cut off after {0} entries")]
    CutOff(u64),
    /// An entry is malformed, or past a limit.
    #[error("entry {number} {fault}")]
    Entry {
        /// Which entry.
        number: u64,
        /// What is wrong with it.
        fault: EntryFault,
    },
}

/// What is wrong with one entry of a trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EntryFault {
    /// The format has no such kind.
    #[error("is of unknown kind {0}")]
    Kind(u8),
    /// Only the Voodoo 2 has a command FIFO.
    #[error("writes to the command FIFO, which only a Voodoo 2 has")]
    CommandFifo,
    /// The address is no offset in the board's window.
    #[error("has address {0:#x}, outside the board's {size} MB window", size = WINDOW_BYTES >> 20)]
    Address(u32),
    /// The repeat count is above [`MAX_REPEAT`].
    #[error("has a repeat count of {0}, and the limit is {MAX_REPEAT}")]
    Repeat(u32),
}

/// Reads the little-endian words of `bytes`.
fn to_words<const WORDS: usize>(bytes: &[u8]) -> [u32; WORDS] {
    let (words, _) = bytes.as_chunks();
    std::array::from_fn(|index| u32::from_le_bytes(words[index]))
}
