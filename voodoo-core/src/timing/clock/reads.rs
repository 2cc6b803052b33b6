//! What reads cost, and the answers of the two registers that depend on time.

use super::Clock;
use crate::Buffer;
use crate::fbi::Fbi;
use crate::registers::Status;
use crate::timing::Picos;
use crate::timing::poll::{Sight, Streak};

/// The most that `status` can show.
const MAX_SWAPS_PENDING: usize = 7;

impl Clock {
    /// A read of a register that does not depend on time.
    pub(crate) fn read_register(&mut self) {
        self.bypass_fifo(self.costs.read);
    }

    /// LFB reads block until the FIFOs and the pipeline are empty (7.2).
    pub(crate) fn read_lfb(&mut self, words: u32) {
        self.settle();
        self.flush();
        self.hold_host(self.pipeline);
        self.bypass_fifo(Picos::from(words) * (self.costs.read + self.tariff.fetch));
    }

    /// A read of `status`. The FBI has already made the swaps that are still pending here.
    pub(crate) fn read_status(&mut self, fbi: &Fbi) -> Status {
        let Sight { busy, in_retrace, swaps_pending } = self.poll(false);
        let front = fbi.layout().number(Buffer::Front);
        let buffers = if fbi.init2().triple_buffering() { 3 } else { 2 };
        (self.fifo.status(self.host, self.setup_unit, self.costs.word))
            .with_outside_retrace(!in_retrace)
            .with_fbi_busy(busy)
            .with_trex_busy(busy && fbi.fbz_color_path().enable_texture())
            .with_busy(busy)
            .with_displayed_buffer(((front + buffers - swaps_pending % buffers) % buffers) as u32)
            .with_swaps_pending(swaps_pending.min(MAX_SWAPS_PENDING) as u32)
    }

    /// A read of `vRetrace`.
    pub(crate) fn read_line(&mut self) -> u32 {
        self.poll(true);
        self.beam().line(self.host)
    }

    fn poll(&mut self, reads_line: bool) -> Sight {
        self.settle();
        let (sent, beam) = (self.fifo.sent(), self.beam());
        let unbroken = self.streak.filter(|streak| streak.words_sent == sent);
        let mut streak = unbroken.unwrap_or(Streak::new(sent, self.host));
        let stride = streak.stride(self.host, reads_line);
        if stride > self.costs.read {
            self.skip(stride, reads_line);
        } else {
            self.host += self.costs.read;
        }
        self.retire_swaps();
        let sight = Sight {
            busy: self.host < self.pipeline,
            in_retrace: beam.in_retrace(self.host),
            swaps_pending: self.pending_swaps.len(),
        };
        streak.note(self.host, sight, reads_line.then(|| beam.line(self.host)));
        self.streak = Some(streak);
        sight
    }

    /// Lets a poll take `stride`, or end just as its answer changes.
    fn skip(&mut self, stride: Picos, reads_line: bool) {
        let (now, beam) = (self.host, self.beam());
        let beam_event = if reads_line { beam.next_line(now) } else { beam.next_edge(now) };
        let events =
            [beam_event, self.pipeline].into_iter().chain(self.pending_swaps.front().copied());
        let end = events.filter(|&event| event > now).fold(now + stride, Picos::min);
        self.host = end.max(now + self.costs.read);
        if self.pipeline <= now {
            self.pipeline = now;
            self.wait_for_beam(self.host);
        }
    }
}
