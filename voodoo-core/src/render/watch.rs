//! Collects the history of the watched pixel.

use std::collections::VecDeque;

use crate::frame::Target;
use crate::history::{EventKind, PixelEvent, Stored};

/// The oldest events are dropped beyond this many, so that memory stays bounded.
const MAX_EVENTS: usize = 16_384;

#[derive(Default)]
pub(crate) struct Watch {
    /// The column and row watched.
    pub(crate) pixel: Option<(i32, i32)>,
    pub(crate) events: VecDeque<PixelEvent>,
    /// Triangles and fills so far.
    pub(crate) draws: u64,
    pub(crate) swaps: u64,
}

impl Watch {
    #[inline]
    pub(super) fn is_at(&self, x: i32, row: i32) -> bool {
        self.pixel == Some((x, row))
    }

    pub(super) fn begin(&self, kind: EventKind, target: Target, before: Stored) -> PixelEvent {
        PixelEvent {
            kind,
            draw: self.draws,
            swaps: self.swaps,
            buffer: target.buffer,
            state: None,
            stages: Vec::new(),
            rejection: None,
            before,
            after: before,
        }
    }

    /// An event with no stages: a fill, or a raw LFB write.
    pub(super) fn record(
        &mut self,
        kind: EventKind,
        target: Target,
        before: Stored,
        after: Stored,
    ) {
        self.end(self.begin(kind, target, before), after);
    }

    pub(super) fn end(&mut self, event: PixelEvent, after: Stored) {
        if self.events.len() == MAX_EVENTS {
            self.events.pop_front();
        }
        self.events.push_back(PixelEvent { after, ..event });
    }
}
