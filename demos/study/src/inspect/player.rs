//! Plays a trace one [`Action`] at a time.

use std::ops::Range;
use std::path::Path;

use voodoo_core::pipeline::Rect;
use voodoo_core::registers::{Chips, DrawBuffer, FbiInit3, FbzMode, LfbMode, address};
use voodoo_core::trace::Entry;
use voodoo_core::{Board, BoardConfig, Buffer, LFB_BASE, LFB_LINE_PIXELS, TEXTURE_BASE};

use super::{Action, Error, Stop};
use crate::TraceFile;

/// The chip's columns and rows have 10 bits.
pub(super) const MAX_SIDE: usize = 1024;

/// One write of a texture download.
#[derive(Clone, Debug)]
pub(super) struct TextureWord {
    pub(super) tmu: usize,
    /// Where it lands in that TMU's memory.
    pub(super) bytes: Range<u32>,
    pub(super) bus_address: u32,
    pub(super) data: u32,
}

/// What an entry is about to do.
enum Access {
    Triangle,
    Fill,
    Swap,
    LfbWrite(Rect),
    LfbRead,
    Texture(TextureWord),
    /// Writes a vertex or a gradient.
    Parameter,
    FbiState,
    TmuState,
    /// Nothing that a step tells of.
    Other,
}

impl Access {
    /// Whether it is a whole action on its own.
    fn is_command(&self) -> bool {
        matches!(self, Self::Triangle | Self::Fill | Self::Swap)
    }
}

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

/// The number of the colour buffer that the action just played has written to.
pub(super) fn target(board: &Board, action: &Action) -> Option<usize> {
    let buffer = match action {
        Action::LfbWrite { .. } => LfbMode(board.fbi_register(address::LFB_MODE)).write_buffer(),
        _ => FbzMode(board.fbi_register(address::FBZ_MODE)).draw_buffer(),
    };
    match buffer {
        DrawBuffer::Front => Some(board.buffer_number(Buffer::Front)),
        DrawBuffer::Back => Some(board.buffer_number(Buffer::Back)),
        DrawBuffer::Reserved => None,
    }
}

/// The rows, each with its columns, that the action just played may have written.
pub(super) fn spans(board: &mut Board, action: &Action) -> Vec<(u32, Range<u32>)> {
    match action {
        Action::Triangle { .. } => board.triangle_spans(),
        Action::Fill { area } | Action::LfbWrite { area, .. } => {
            let rows = area.top.max(0)..area.bottom.min(MAX_SIDE as i32);
            rows.map(|row| (row as u32, area.left as u32..area.right as u32)).collect()
        }
        _ => Vec::new(),
    }
}

pub(super) fn screen_spans(board: &Board) -> Vec<(u32, Range<u32>)> {
    let (width, height) = board.resolution();
    (0..height).map(|row| (row, 0..width)).collect()
}

fn classify(board: &mut Board, entry: Entry) -> Access {
    match entry {
        Entry::Write32 { address: address @ ..LFB_BASE, .. } => classify_register(address),
        Entry::Write32 { address: bus_address @ TEXTURE_BASE.., data } => {
            let word = |(tmu, bytes)| TextureWord { tmu, bytes, bus_address, data };
            board.texture_write_target(bus_address).map(word).map_or(Access::Other, Access::Texture)
        }
        Entry::Write32 { address, .. } => Access::LfbWrite(lfb_area(board, address, 4)),
        Entry::Write16 { address: address @ LFB_BASE..TEXTURE_BASE, .. } => {
            Access::LfbWrite(lfb_area(board, address, 2))
        }
        Entry::Read { address: LFB_BASE..TEXTURE_BASE, .. } => Access::LfbRead,
        _ => Access::Other,
    }
}

/// The pixels that a write of `bytes` to the LFB may land on.
fn lfb_area(board: &Board, address: u32, bytes: u32) -> Rect {
    let mode = LfbMode(board.fbi_register(address::LFB_MODE));
    let is_flipped = match mode.enable_pixel_pipeline() {
        true => FbzMode(board.fbi_register(address::FBZ_MODE)).y_origin_bottom(),
        false => mode.y_origin_bottom(),
    };
    // The half of a word can be swapped with the other.
    let bytes = if mode.word_swap_writes() || mode.byte_swizzle_writes() { 4 } else { bytes };
    let pixel_bytes = mode.write_format().pixel_bytes();
    let pixel = (address - LFB_BASE) / bytes * bytes / pixel_bytes;
    let [left, y] = [pixel, pixel / LFB_LINE_PIXELS].map(|n| (n % LFB_LINE_PIXELS) as i32);
    let origin = FbiInit3(board.fbi_register(address::FBI_INIT3)).y_origin() as i32;
    let top = if is_flipped { origin - y } else { y };
    Rect { left, top, right: left + bytes.div_ceil(pixel_bytes) as i32, bottom: top + 1 }
}

fn classify_register(address: u32) -> Access {
    match address & address::REGISTER_MASK {
        address::TEXTURE_MODE.. => Access::TmuState,
        _ if !Chips::selected_by(address).contains(Chips::FBI) => Access::Other,
        address::TRIANGLE_CMD | address::FTRIANGLE_CMD => Access::Triangle,
        address::FASTFILL_CMD => Access::Fill,
        address::SWAPBUFFER_CMD => Access::Swap,
        address::NOP_CMD => Access::Other,
        ..address::FTRIANGLE_CMD => Access::Parameter,
        _ => Access::FbiState,
    }
}

/// The action that an access, just made, is or starts.
fn begin(board: &Board, access: &Access) -> Option<Action> {
    Some(match access {
        Access::Triangle => Action::Triangle { vertices: board.triangle_vertices() },
        Access::Fill => Action::Fill { area: bounds(&board.fill_spans()) },
        Access::Swap => Action::Swap,
        Access::LfbWrite(area) => Action::LfbWrite { writes: 1, area: *area },
        Access::LfbRead => Action::LfbRead { reads: 1 },
        Access::Texture(TextureWord { tmu, bytes, .. }) => {
            Action::Download { tmu: *tmu, address: bytes.start, bytes: bytes.len() as u64 }
        }
        _ => return None,
    })
}

/// Adds an access to a run, unless it ends the run. Drivers set TMU registers between the levels
/// of a download.
fn extend(run: &mut Action, access: &Access) -> bool {
    match (run, access) {
        (Action::LfbWrite { writes, area }, Access::LfbWrite(more)) => {
            *writes += 1;
            (area.left, area.top) = (area.left.min(more.left), area.top.min(more.top));
            (area.right, area.bottom) = (area.right.max(more.right), area.bottom.max(more.bottom));
        }
        (Action::LfbRead { reads }, Access::LfbRead) => *reads += 1,
        (Action::Download { tmu, bytes, .. }, Access::Texture(word)) if *tmu == word.tmu => {
            *bytes += word.bytes.len() as u64;
        }
        (Action::Download { .. }, Access::TmuState) | (_, Access::Other) => {}
        _ => return false,
    }
    true
}

fn bounds(rows: &[(u32, Range<u32>)]) -> Rect {
    let (top, columns) = rows.first().cloned().unwrap_or_default();
    let [left, top, right] = [columns.start, top, columns.end].map(|edge| edge as i32);
    Rect { left, top, right, bottom: top + rows.len() as i32 }
}
