//! What each entry of a trace does, and how entries join into an [`Action`].

use std::ops::Range;

use voodoo_core::pipeline::Rect;
use voodoo_core::registers::{Chips, FbiInit3, FbzMode, LfbMode, address};
use voodoo_core::trace::Entry;
use voodoo_core::{Board, LFB_BASE, LFB_LINE_PIXELS, TEXTURE_BASE};

use super::Action;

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
pub(super) enum Access {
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
    pub(super) fn is_command(&self) -> bool {
        matches!(self, Self::Triangle | Self::Fill | Self::Swap)
    }
}

pub(super) fn classify(board: &mut Board, entry: Entry) -> Access {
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
pub(super) fn begin(board: &Board, access: &Access) -> Option<Action> {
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
pub(super) fn extend(run: &mut Action, access: &Access) -> bool {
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
