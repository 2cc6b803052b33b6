//! Why a pixel has its colour.

mod json;
mod text;

use std::collections::VecDeque;

pub use text::describe_events;
use voodoo_core::Board;
use voodoo_core::Buffer;
use voodoo_core::history::{EventKind, PixelEvent, Stored};
use voodoo_core::registers::{FbzMode, LfbFormat, LfbMode, address};

use super::footprint::read_span;
use super::player::Player;
use super::{Action, Error, Inspector, Stop};

/// The most events that a history holds.
const MAX_EVENTS: usize = 10_000;

/// What made a pixel of a frame what it is. It prints as lines of text.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PixelHistory {
    /// Its column.
    pub x: u32,
    /// Its row, from the top.
    pub y: u32,
    /// The frame.
    pub frame: u64,
    /// Every triangle, fill and LFB write of the frame that touched it, oldest first. If none of
    /// them replaced its colour outright, they reach back to the earlier one that did.
    pub events: Vec<PixelEvent>,
    /// Whether older events were dropped, to keep no more than 10,000.
    pub truncated: bool,
    /// The frame's events at this place in other colour buffers, which are not among `events`.
    pub other_buffers: u64,
    /// What memory holds in the end.
    pub stored: Stored,
}

impl Inspector {
    /// Plays up to `stop`, and tells the history of the pixel at column `x` and row `y`.
    pub fn pixel_history(&mut self, x: u32, y: u32, stop: Stop) -> Result<PixelHistory, Error> {
        let player = &mut self.player;
        player.board.watch_pixel(Some((x, y)));
        let mut log = Log { x, y, buffers: Default::default() };
        let mut last_frame = None;
        while let Some(action) = player.next_action()? {
            log.collect(&mut player.board);
            if player.is_at(stop, &action) {
                return log.history(player);
            } else if action == Action::Swap {
                last_frame = (stop == Stop::End).then(|| log.history(player));
                log.buffers.iter_mut().for_each(BufferLog::end_frame);
            }
        }
        last_frame.unwrap_or_else(|| {
            player.check_end(if stop == Stop::End { Stop::Frame(1) } else { stop })?;
            log.history(player)
        })
    }
}

/// The events at one place of each colour buffer.
struct Log {
    x: u32,
    y: u32,
    buffers: [BufferLog; 3],
}

#[derive(Default)]
struct BufferLog {
    /// This frame's, after those of earlier frames that still show.
    events: VecDeque<PixelEvent>,
    /// How many there have been in this frame, dropped or not.
    in_frame: usize,
    /// How many there have been from the last that replaced the colour on.
    showing: usize,
}

impl Log {
    fn collect(&mut self, board: &mut Board) {
        for event in board.take_pixel_history() {
            let log = &mut self.buffers[event.buffer];
            log.showing = if replaces_color(&event, board) { 1 } else { log.showing + 1 };
            log.in_frame += 1;
            if log.events.len() == MAX_EVENTS {
                log.events.pop_front();
            }
            log.events.push_back(event);
        }
    }

    fn history(&self, player: &mut Player) -> Result<PixelHistory, Error> {
        let (&Self { x, y, .. }, (width, height)) = (self, player.screen()?);
        if x >= width || y >= height {
            return Err(Error::NoPixel { x, y, width, height });
        }
        let buffers = [player.buffer, player.board.buffer_number(Buffer::Aux)];
        let [color, aux] =
            buffers.map(|buffer| read_span(&mut player.board, buffer, y, x..x + 1)[0]);
        let log = &self.buffers[player.buffer];
        let wanted = log.in_frame.max(log.showing);
        let in_frame: usize = self.buffers.iter().map(|log| log.in_frame).sum();
        Ok(PixelHistory {
            x,
            y,
            frame: player.frames(),
            events: log.events.range(log.events.len().saturating_sub(wanted)..).cloned().collect(),
            truncated: wanted > log.events.len(),
            other_buffers: (in_frame - log.in_frame) as u64,
            stored: Stored { color, aux },
        })
    }
}

impl BufferLog {
    fn end_frame(&mut self) {
        self.events.drain(..self.events.len().saturating_sub(self.showing));
        self.in_frame = 0;
    }
}

/// Whether an event of the action just played left nothing of the colour before it.
fn replaces_color(event: &PixelEvent, board: &Board) -> bool {
    match (&event.state, event.kind) {
        (Some(state), _) => event.rejection.is_none() && state.write_color && state.blend.is_none(),
        (None, EventKind::Fill) => FbzMode(board.fbi_register(address::FBZ_MODE)).rgb_write_mask(),
        (None, _) => {
            let format = LfbMode(board.fbi_register(address::LFB_MODE)).write_format();
            // Half a write of depth and colour may be the depth alone.
            let may_be_depth = format as u32 >= LfbFormat::DepthRgb565 as u32;
            !may_be_depth || event.before.color != event.after.color
        }
    }
}
