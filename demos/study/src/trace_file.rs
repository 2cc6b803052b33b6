//! Opens a trace on disk, plain or gzipped.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use flate2::read::MultiGzDecoder;
use voodoo_core::trace::{ENTRY_BYTES, Entry, Header, Reader, TraceError};

const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];

/// A trace that cannot be read: the file, and the cause.
#[derive(Debug, thiserror::Error)]
#[error("{}: {cause}", path.display())]
#[non_exhaustive]
pub struct TraceFileError {
    /// The file.
    pub path: PathBuf,
    /// What is wrong with it.
    pub cause: TraceError,
}

/// An iterator over the accesses of a trace file, which it streams as a [`Reader`] does.
///
/// ```no_run
/// let trace = voodoo_study::TraceFile::open("game.vood.gz")?;
/// let mut board = trace.header().board(Default::default())?;
/// for entry in trace {
///     entry?.apply(&mut board);
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct TraceFile {
    path: PathBuf,
    reader: Reader<Limited>,
    file_bytes: Option<u64>,
    bytes_read: Arc<AtomicU64>,
}

impl TraceFile {
    /// Opens `path` and checks its header. The content tells whether it is gzipped, not the name.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, TraceFileError> {
        Self::open_at_most(path, u64::MAX)
    }

    /// Like [`open`](Self::open), but fails once the trace proves to unpack to more than
    /// `megabytes`. For callers that keep a whole trace in memory.
    pub fn open_at_most(path: impl AsRef<Path>, megabytes: u64) -> Result<Self, TraceFileError> {
        let path = path.as_ref();
        Self::try_open(path, megabytes).map_err(|cause| TraceFileError { path: path.into(), cause })
    }

    fn try_open(path: &Path, megabytes: u64) -> Result<Self, TraceError> {
        let file = File::open(path)?;
        let metadata = file.metadata()?;
        let bytes_read = Arc::new(AtomicU64::new(0));
        let source = unpacked(Metered { file, bytes_read: bytes_read.clone() })?;
        let reader = Reader::new(Limited { source, megabytes, bytes_read: 0 })?;
        let file_bytes = metadata.is_file().then_some(metadata.len());
        let stated_bytes = reader.header().entry_count().unwrap_or(0) as u64 * ENTRY_BYTES as u64;
        check_size(stated_bytes.max(file_bytes.unwrap_or(0)), megabytes)?;
        Ok(Self { path: path.into(), reader, file_bytes, bytes_read })
    }

    /// The file's path.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The trace's header.
    pub fn header(&self) -> &Header {
        self.reader.header()
    }

    /// The file's size as it is stored. A pipe has none.
    pub fn file_bytes(&self) -> Option<u64> {
        self.file_bytes
    }

    /// How much of the stored file has been read.
    pub fn bytes_read(&self) -> u64 {
        self.bytes_read.load(Relaxed)
    }
}

impl Iterator for TraceFile {
    type Item = Result<Entry, TraceFileError>;

    fn next(&mut self) -> Option<Self::Item> {
        let entry = self.reader.next()?;
        Some(entry.map_err(|cause| TraceFileError { path: self.path.clone(), cause }))
    }
}

/// The content of `source`, gunzipped if need be. It never seeks, so a pipe will do.
fn unpacked(mut source: impl Read + Send + 'static) -> io::Result<Box<dyn Read + Send>> {
    let mut start = Vec::new();
    source.by_ref().take(GZIP_MAGIC.len() as u64).read_to_end(&mut start)?;
    let gzipped = start == GZIP_MAGIC;
    let whole = io::Cursor::new(start).chain(source);
    Ok(if gzipped { Box::new(MultiGzDecoder::new(whole)) } else { Box::new(whole) })
}

/// A file that counts the bytes taken from it.
struct Metered {
    file: File,
    bytes_read: Arc<AtomicU64>,
}

impl Read for Metered {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.file.read(buffer)?;
        self.bytes_read.fetch_add(length as u64, Relaxed);
        Ok(length)
    }
}

/// Unpacked content, which may not exceed `megabytes`.
struct Limited {
    source: Box<dyn Read + Send>,
    megabytes: u64,
    bytes_read: u64,
}

impl Read for Limited {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.source.read(buffer)?;
        self.bytes_read += length as u64;
        check_size(self.bytes_read, self.megabytes).map(|()| length)
    }
}

fn check_size(bytes: u64, megabytes: u64) -> io::Result<()> {
    if bytes.div_ceil(1 << 20) <= megabytes {
        return Ok(());
    }
    let cause = format!("unpacked, the trace exceeds the limit of {megabytes} MB");
    Err(io::Error::new(io::ErrorKind::FileTooLarge, cause))
}
