//! Hurries a polling loop along.
//!
//! A driver waiting for the retrace would read `status` 100,000 times a frame. Once a loop has had
//! the same answer a few times, each read takes a fraction of the time waited so far, but never
//! passes the next event. A frame's wait then takes about 100 reads, and a driver that only reads
//! a few times to be sure loses nothing.

use super::Picos;

/// Equal answers that a loop gets at the bus's own speed.
const PATIENCE: u32 = 8;
/// A hurried read takes the time waited so far, divided by this.
const BACK_OFF: Picos = 8;

/// What a poll can tell apart, other than room in the FIFOs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Sight {
    pub(super) busy: bool,
    pub(super) in_retrace: bool,
    pub(super) swaps_pending: usize,
}

/// A run of polls with nothing else between them.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Streak {
    /// The count of FIFO words that it began at. A different count means that it is over.
    pub(super) words_sent: u64,
    sight: Sight,
    since: Picos,
    equal_answers: u32,
    /// The last value of `vRetrace` that the loop read.
    line: Option<u32>,
}

impl Streak {
    pub(super) fn new(words_sent: u64, now: Picos) -> Self {
        Self { words_sent, since: now, ..Self::default() }
    }

    /// How far the next read may skip. In a loop that watches `vRetrace`, only those reads skip.
    pub(super) fn stride(&self, now: Picos, reads_line: bool) -> Picos {
        let hurried = self.equal_answers >= PATIENCE && (reads_line || self.line.is_none());
        if hurried { (now - self.since) / BACK_OFF } else { 0 }
    }

    /// Notes a read's answer. `line` is given if it read `vRetrace`.
    pub(super) fn note(&mut self, now: Picos, sight: Sight, line: Option<u32>) {
        let line = line.or(self.line);
        if sight != self.sight {
            self.since = now;
        }
        let same = (sight, line) == (self.sight, self.line);
        self.equal_answers = if same { self.equal_answers.saturating_add(1) } else { 0 };
        (self.sight, self.line) = (sight, line);
    }
}
