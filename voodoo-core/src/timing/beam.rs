//! Where the monitor's beam is (datasheet section 10). A frame starts with its vertical sync.

use std::ops::RangeInclusive;

use super::{PICOS_PER_SECOND, Picos};
use crate::registers::{HSync, SwapbufferCmd, VSync};

/// Modes outside these ranges drive no monitor.
const FRAME_PERIODS: RangeInclusive<Picos> = PICOS_PER_SECOND / 1000..=PICOS_PER_SECOND / 10;
const MIN_LINE_PERIOD: Picos = PICOS_PER_SECOND / 125_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Beam {
    line: Picos,
    sync: Picos,
    frame: Picos,
}

impl Beam {
    /// VGA's 640x480 at 60 Hz. It stands in for an unusable mode, so that every wait ends.
    pub(super) const VGA: Self = Self::of_lines(800 * PICOS_PER_SECOND / 25_175_000, 2, 523);

    /// The mode that the registers describe, if a monitor could show it.
    pub(super) fn new(h_sync: HSync, v_sync: VSync, dot_hz: u64) -> Option<Self> {
        let dots = Picos::from(h_sync.on() + 1 + h_sync.off() + 1);
        let line = (dots * PICOS_PER_SECOND).checked_div(dot_hz)?;
        let beam = Self::of_lines(line, v_sync.on().into(), v_sync.off().into());
        let has_retrace = v_sync.on() > 0 && v_sync.off() > 0;
        (has_retrace && line >= MIN_LINE_PERIOD && FRAME_PERIODS.contains(&beam.frame))
            .then_some(beam)
    }

    const fn of_lines(line: Picos, sync_lines: u64, other_lines: u64) -> Self {
        Self { line, sync: line * sync_lines, frame: line * (sync_lines + other_lines) }
    }

    pub(super) fn frame_period(&self) -> Picos {
        self.frame
    }

    pub(super) fn in_retrace(&self, now: Picos) -> bool {
        now % self.frame < self.sync
    }

    /// The `vSync_off` counter: lines since the end of the sync, and 0 during it.
    pub(super) fn line(&self, now: Picos) -> u32 {
        ((now % self.frame).saturating_sub(self.sync) / self.line) as u32
    }

    pub(super) fn next_line(&self, now: Picos) -> Picos {
        (now + 1).next_multiple_of(self.line)
    }

    /// When the retrace next begins or ends.
    pub(super) fn next_edge(&self, now: Picos) -> Picos {
        let start = now - now % self.frame;
        start + if self.in_retrace(now) { self.sync } else { self.frame }
    }

    /// When a swap that is `ready` takes place, if the last one did at `previous` (datasheet 5.24).
    pub(super) fn swap_time(&self, command: SwapbufferCmd, ready: Picos, previous: Picos) -> Picos {
        if !command.sync_to_retrace() {
            return ready;
        }
        let allowed = (previous / self.frame + Picos::from(command.interval()) + 1) * self.frame;
        allowed.max(if self.in_retrace(ready) { ready } else { self.next_edge(ready) })
    }
}
