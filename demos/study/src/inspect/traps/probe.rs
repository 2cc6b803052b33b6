//! Looks at a few pixels of the triangle just drawn.

use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use voodoo_core::Board;
use voodoo_core::history::Stage;
use voodoo_core::pipeline::PipelineState;

/// Rows probed in a triangle, and pixels in each row.
const GRID: u32 = 6;

pub(super) struct Probe<'a> {
    pub(super) board: &'a mut Board,
    pub(super) state: Arc<PipelineState>,
    stages: Option<Rc<[Stage]>>,
}

impl<'a> Probe<'a> {
    pub(super) fn new(board: &'a mut Board) -> Self {
        Self { state: board.pipeline_state(), board, stages: None }
    }

    /// The stages of a grid of its pixels, one pixel after another. The grid includes the corners,
    /// where texture coordinates are at their most extreme.
    pub(super) fn stages(&mut self) -> Rc<[Stage]> {
        let board = &mut *self.board;
        let probe = || {
            let spans = board.triangle_spans();
            let leftmost = spans.iter().min_by_key(|(_, columns)| columns.start);
            let rightmost = spans.iter().max_by_key(|(_, columns)| columns.end);
            let rows = spread(0..spans.len() as u32).map(|n| &spans[n as usize]);
            let pixels = (rows.chain(leftmost).chain(rightmost))
                .flat_map(|(row, columns)| spread(columns.clone()).map(|x| (x, *row)));
            pixels.flat_map(|(x, row)| board.probe_triangle(x, row)).collect()
        };
        self.stages.get_or_insert_with(probe).clone()
    }
}

/// Up to [`GRID`] evenly spaced members of a range, from its first to its last.
fn spread(range: Range<u32>) -> impl Iterator<Item = u32> {
    let length = range.len() as u32;
    let taken = length.min(GRID);
    (0..taken).map(move |n| range.start + n * (length - 1) / (taken - 1).max(1))
}
