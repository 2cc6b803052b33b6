//! Streams the accesses of a trace, in constant memory.

use std::io::{self, BufRead, BufReader, ErrorKind, Read};
use std::iter::{FusedIterator, RepeatN, repeat_n};

use super::header::UNFINISHED;
use super::{ENTRY_BYTES, Entry, HEADER_BYTES, Header, TraceError};

const BUFFER_BYTES: usize = 1 << 16;

/// An iterator over the accesses of a trace.
///
/// A repeated write comes as often as its count says, a repeated read comes once, and markers
/// are passed over. A damaged trace yields all that precedes the damage, then one error.
#[derive(Debug)]
pub struct Reader<R> {
    source: BufReader<R>,
    header: Header,
    entries_read: u64,
    repeats: Option<RepeatN<Entry>>,
    ended: bool,
}

impl<R: Read> Reader<R> {
    /// Reads and checks the header. The source need not be buffered.
    pub fn new(source: R) -> Result<Self, TraceError> {
        let mut source = BufReader::with_capacity(BUFFER_BYTES, source);
        let mut bytes = [0; HEADER_BYTES];
        let length = match read_up_to(&mut source, &mut bytes) {
            Err(error) if error.kind() == ErrorKind::UnexpectedEof => Err(TraceError::ShortHeader),
            other => other.map_err(TraceError::Io),
        }?;
        let header = Header::decode(&bytes[..length])?;
        Ok(Self { source, header, entries_read: 0, repeats: None, ended: false })
    }

    /// The trace's header.
    pub fn header(&self) -> &Header {
        &self.header
    }

    fn next_access(&mut self) -> Result<Option<Entry>, TraceError> {
        while let Some(bytes) = self.next_stored()? {
            let number = self.entries_read;
            let access = Entry::decode(&bytes).map_err(|fault| TraceError::Entry { number, fault });
            if let Some((entry, count)) = access? {
                self.repeats = Some(repeat_n(entry, count as usize - 1));
                return Ok(Some(entry));
            }
        }
        Ok(None)
    }

    fn next_stored(&mut self) -> Result<Option<[u8; ENTRY_BYTES]>, TraceError> {
        if let Some(&bytes) = self.source.buffer().first_chunk() {
            self.source.consume(ENTRY_BYTES);
            self.entries_read += 1;
            return Ok(Some(bytes));
        }
        let mut bytes = [0; ENTRY_BYTES];
        let promised = self.header.entry_count;
        match read_up_to(&mut self.source, &mut bytes) {
            Ok(ENTRY_BYTES) => {
                self.entries_read += 1;
                Ok(Some(bytes))
            }
            Ok(0) if promised != UNFINISHED && self.entries_read >= promised.into() => Ok(None),
            Err(error) if error.kind() != ErrorKind::UnexpectedEof => Err(error.into()),
            _ => Err(TraceError::CutOff(self.entries_read)),
        }
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Result<Entry, TraceError>;

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(entry) = self.repeats.as_mut().and_then(Iterator::next) {
            return Some(Ok(entry));
        } else if self.ended {
            return None;
        }
        let next = self.next_access().transpose();
        self.ended = !matches!(next, Some(Ok(_)));
        next
    }
}

impl<R: Read> FusedIterator for Reader<R> {}

/// Fills `buffer` unless the source ends first, and returns the number of bytes read.
fn read_up_to(source: &mut impl Read, buffer: &mut [u8]) -> io::Result<usize> {
    let mut length = 0;
    while length < buffer.len() {
        match source.read(&mut buffer[length..]) {
            Ok(0) => break,
            Ok(read) => length += read,
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Ok(length)
}
