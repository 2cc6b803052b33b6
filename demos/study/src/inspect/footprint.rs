//! Where an [`Action`] writes: its buffer, and its pixels.

use std::ops::Range;

use voodoo_core::registers::{DrawBuffer, FbzMode, LfbMode, address};
use voodoo_core::{Board, Buffer};

use super::Action;

/// The chip's columns and rows have 10 bits.
pub(super) const MAX_SIDE: usize = 1024;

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

/// What some columns of a row hold, in the buffer at one place in the layout.
pub(super) fn read_span(
    board: &mut Board,
    buffer: usize,
    row: u32,
    columns: Range<u32>,
) -> Vec<u16> {
    let mut pixels = vec![0; columns.len()];
    board.read_row(buffer, columns.start, row, &mut pixels);
    pixels
}
