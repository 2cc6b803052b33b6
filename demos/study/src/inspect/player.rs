//! Plays a trace one [`Action`] at a time.

use std::path::Path;

use voodoo_core::trace::Entry;
use voodoo_core::{Board, BoardConfig, Buffer};

use super::access::{Access, TextureWord, begin, classify, extend};
use super::footprint::target;
use super::{Action, Error, Stop};
use crate::TraceFile;

pub(super) struct Player {
    trace: TraceFile,
    /// An entry that was read only to find that it ends a run.
    held: Option<Entry>,
    pub(super) board: Board,
    /// The number of the colour buffer last drawn to, or swapped to the front.
    pub(super) buffer: usize,
    /// Whether a state register has been written since this was last cleared.
    pub(super) wrote_state: bool,
    /// Whether pixels have been written since the last swap.
    in_frame: bool,
    pub(super) progress: Box<dyn FnMut(u64) + Send>,
    reported_bytes: u64,
}

impl Player {
    pub(super) fn new(trace: TraceFile) -> Self {
        // Looking at memory after every draw leaves more threads nothing to share.
        let mut config = BoardConfig::default();
        config.threads = 1;
        Self {
            board: trace.header().board(config).expect("opening a trace checks its board"),
            trace,
            held: None,
            buffer: 0,
            wrote_state: false,
            in_frame: false,
            progress: Box::new(|_| {}),
            reported_bytes: 0,
        }
    }

    pub(super) fn path(&self) -> &Path {
        self.trace.path()
    }

    /// The frames begun so far, which is the number of the one in [`buffer`](Self::buffer).
    pub(super) fn frames(&self) -> u64 {
        self.board.swaps() + u64::from(self.in_frame)
    }

    /// The resolution, if there is a picture.
    pub(super) fn screen(&self) -> Result<(u32, u32), Error> {
        let size = Some(self.board.resolution()).filter(|&(width, height)| width * height > 0);
        size.ok_or(Error::NoScreen { frame: self.frames() })
    }

    /// Whether `stop` comes right after `action`, which was the latest.
    pub(super) fn is_at(&self, stop: Stop, action: &Action) -> bool {
        match stop {
            Stop::End => false,
            Stop::Frame(frame) => *action == Action::Swap && self.board.swaps() == frame,
            Stop::Draw(draw) => action.is_draw() && self.board.draws() == draw,
        }
    }

    /// Whether the end of the trace will do for a `stop` that never came.
    pub(super) fn check_end(&self, stop: Stop) -> Result<(), Error> {
        match stop {
            Stop::End => Ok(()),
            Stop::Frame(frame) if self.in_frame && frame == self.frames() => Ok(()),
            Stop::Frame(frame) => Err(Error::NoFrame { frame, frames: self.frames() }),
            Stop::Draw(draw) => Err(Error::NoDraw { draw, draws: self.board.draws() }),
        }
    }

    /// Plays up to the end of the next action.
    pub(super) fn next_action(&mut self) -> Result<Option<Action>, Error> {
        self.next_action_with(|_, _| {})
    }

    /// Like [`next_action`](Self::next_action), and shows `on_download` each word of a texture.
    pub(super) fn next_action_with(
        &mut self,
        mut on_download: impl FnMut(&mut Board, &TextureWord),
    ) -> Result<Option<Action>, Error> {
        let mut action = None;
        while let Some(entry) = self.next_entry()? {
            let access = classify(&mut self.board, entry);
            if action.as_mut().is_some_and(|run| !extend(run, &access)) {
                self.held = Some(entry);
                break;
            }
            self.apply(entry, &access);
            if let Access::Texture(word) = &access {
                on_download(&mut self.board, word);
            }
            action = action.or_else(|| begin(&self.board, &access));
            if access.is_command() {
                break;
            }
        }
        Ok(action.inspect(|action| self.follow(action)))
    }

    /// Plays on up to the next triangle, fill or swap, and adds each LFB write on the way to `run`.
    pub(super) fn join_lfb_writes(&mut self, run: &mut Action) -> Result<(), Error> {
        while let Some(entry) = self.next_entry()? {
            let access = classify(&mut self.board, entry);
            if access.is_command() {
                self.held = Some(entry);
                break;
            }
            self.apply(entry, &access);
            extend(run, &access);
        }
        Ok(())
    }

    fn apply(&mut self, entry: Entry, access: &Access) {
        entry.apply(&mut self.board);
        self.wrote_state |= matches!(access, Access::FbiState | Access::TmuState);
    }

    fn next_entry(&mut self) -> Result<Option<Entry>, Error> {
        if self.reported_bytes != self.trace.bytes_read() {
            self.reported_bytes = self.trace.bytes_read();
            (self.progress)(self.reported_bytes);
        }
        Ok(self.held.take().map(Ok).or_else(|| self.trace.next()).transpose()?)
    }

    fn follow(&mut self, action: &Action) {
        if *action == Action::Swap {
            (self.buffer, self.in_frame) = (self.board.buffer_number(Buffer::Front), false);
        } else if action.writes_pixels() {
            self.buffer = target(&self.board, action).unwrap_or(self.buffer);
            self.in_frame = true;
        }
    }
}
