//! Stores accesses as a trace.

use std::io::{self, BufWriter, Seek, SeekFrom, Write};

use super::header::{ENTRY_COUNT_OFFSET, UNFINISHED};
use super::{Entry, Header};
use crate::BoardConfig;

const BUFFER_BYTES: usize = 1 << 16;

/// Overwrites the entry count of the header at the given position.
type StoreCount<W> = fn(&mut W, u64, u32) -> io::Result<()>;

/// Writes a trace to a sink, which need not be buffered. End with [`finish`](Self::finish).
#[derive(Debug)]
pub struct Writer<W: Write> {
    sink: BufWriter<W>,
    entries: u64,
    counted: Option<(u64, StoreCount<W>)>,
}

impl<W: Write> Writer<W> {
    /// Starts a trace of a board made from `config`. Its header gives no entry count.
    pub fn new(sink: W, config: &BoardConfig) -> io::Result<Self> {
        Self::begin(sink, config, None)
    }

    /// Starts a trace whose header receives the entry count at the end, so that a reader can
    /// tell if it was cut off between two entries. A sink that cannot seek, such as a pipe, is
    /// treated as by [`new`](Self::new).
    pub fn counted(mut sink: W, config: &BoardConfig) -> io::Result<Self>
    where
        W: Seek,
    {
        let start = sink.stream_position().ok();
        Self::begin(sink, config, start.map(|start| (start, store_count as StoreCount<W>)))
    }

    fn begin(
        sink: W,
        config: &BoardConfig,
        counted: Option<(u64, StoreCount<W>)>,
    ) -> io::Result<Self> {
        let header = Header::new(config, if counted.is_some() { UNFINISHED } else { 0 });
        let mut sink = BufWriter::with_capacity(BUFFER_BYTES, sink);
        sink.write_all(header.encode().as_flattened())?;
        sink.flush()?;
        Ok(Self { sink, entries: 0, counted })
    }

    /// Appends an access. A swap flushes the sink, so a program that dies keeps its whole frames.
    pub fn write(&mut self, entry: Entry) -> io::Result<()> {
        self.sink.write_all(entry.encode().as_flattened())?;
        self.entries += 1;
        if entry.is_swap() { self.sink.flush() } else { Ok(()) }
    }

    /// Hands the sink every entry so far.
    pub fn flush(&mut self) -> io::Result<()> {
        self.sink.flush()
    }

    /// Completes the trace, and returns the sink.
    pub fn finish(self) -> io::Result<W> {
        let mut sink = self.sink.into_inner().map_err(io::IntoInnerError::into_error)?;
        if let Some((start, store)) = self.counted {
            let count = u32::try_from(self.entries).ok().filter(|&count| count != UNFINISHED);
            store(&mut sink, start, count.unwrap_or(0))?;
        }
        sink.flush()?;
        Ok(sink)
    }
}

fn store_count<W: Write + Seek>(sink: &mut W, start: u64, count: u32) -> io::Result<()> {
    let end = sink.stream_position()?;
    sink.seek(SeekFrom::Start(start + ENTRY_COUNT_OFFSET))?;
    sink.write_all(&count.to_le_bytes())?;
    sink.seek(SeekFrom::Start(end)).map(drop)
}
