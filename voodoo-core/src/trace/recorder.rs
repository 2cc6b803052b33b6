//! A bus that writes down what passes through it.

use std::io::{self, Write};

use super::{Entry, Writer};
use crate::Bus;
use crate::bus::word_addresses;

/// Wraps a bus, and records its memory accesses to a sink of type `W` while it is switched on.
///
/// Switched off, it costs one branch an access. A trace replays onto a fresh board, so start
/// recording before the driver's start-up.
#[derive(Debug)]
pub struct Recorder<B, W: Write> {
    bus: B,
    writer: Option<Writer<W>>,
    failure: Option<io::Error>,
}

impl<B, W: Write> Recorder<B, W> {
    /// Wraps `bus`, switched off.
    pub fn new(bus: B) -> Self {
        Self { bus, writer: None, failure: None }
    }

    /// Sends every later access to `writer`, abandoning any earlier recording.
    pub fn start(&mut self, writer: Writer<W>) {
        self.writer = Some(writer);
        self.failure = None;
    }

    /// Completes the recording and returns its sink, or `None` if there was no recording.
    ///
    /// A failed write ends a recording without disturbing the bus, and is reported here.
    pub fn stop(&mut self) -> io::Result<Option<W>> {
        match self.failure.take() {
            Some(error) => Err(error),
            None => self.writer.take().map(Writer::finish).transpose(),
        }
    }

    /// Hands the sink every access so far, and goes on recording. A failure, now or since the last
    /// call, has ended the recording.
    pub fn flush(&mut self) -> io::Result<()> {
        let result = self.writer.as_mut().map_or(Ok(()), Writer::flush);
        self.failure.take().map_or(result, Err).inspect_err(|_| self.writer = None)
    }

    /// Whether accesses are being recorded.
    pub fn is_recording(&self) -> bool {
        self.writer.is_some()
    }

    /// The wrapped bus.
    pub fn inner(&self) -> &B {
        &self.bus
    }

    /// The wrapped bus. Accesses made through this are not recorded.
    pub fn inner_mut(&mut self) -> &mut B {
        &mut self.bus
    }

    /// Unwraps the bus, abandoning any recording that was not [stopped](Self::stop).
    pub fn into_inner(self) -> B {
        self.bus
    }

    #[inline]
    fn record(&mut self, entries: impl IntoIterator<Item = Entry>) {
        if self.is_recording() {
            self.store(entries);
        }
    }

    #[cold]
    fn store(&mut self, entries: impl IntoIterator<Item = Entry>) {
        let Some(writer) = &mut self.writer else { return };
        if let Err(error) = entries.into_iter().try_for_each(|entry| writer.write(entry)) {
            self.writer = None;
            self.failure = Some(error);
        }
    }
}

impl<B: Bus, W: Write> Bus for Recorder<B, W> {
    #[inline]
    fn read32(&mut self, address: u32) -> u32 {
        let data = self.bus.read32(address);
        self.record([Entry::Read { address, data }]);
        data
    }

    #[inline]
    fn write32(&mut self, address: u32, data: u32) {
        self.record([Entry::Write32 { address, data }]);
        self.bus.write32(address, data);
    }

    #[inline]
    fn write16(&mut self, address: u32, data: u16) {
        self.record([Entry::Write16 { address, data }]);
        self.bus.write16(address, data);
    }

    fn config_read(&mut self, offset: u32) -> u32 {
        self.bus.config_read(offset)
    }

    fn config_write(&mut self, offset: u32, data: u32) {
        self.bus.config_write(offset, data);
    }

    #[inline]
    fn write_burst(&mut self, address: u32, data: &[u32]) {
        let words = word_addresses(address).zip(data);
        self.record(words.map(|(address, &data)| Entry::Write32 { address, data }));
        self.bus.write_burst(address, data);
    }

    #[inline]
    fn read_burst(&mut self, address: u32, data: &mut [u32]) {
        self.bus.read_burst(address, data);
        let words = word_addresses(address).zip(&*data);
        self.record(words.map(|(address, &data)| Entry::Read { address, data }));
    }
}
