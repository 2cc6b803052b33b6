//! The TRIANGLE, FASTFILL and SWAPBUFFER commands (datasheet 5.15, 5.23, 5.24).

use std::array;
use std::sync::Arc;

use super::Board;
use crate::fbi::Fbi;
use crate::pipeline::{Dither, PipelineState, Rect};
use crate::raster::{row_of, rows_of};
use crate::registers::DrawBuffer;
use crate::render::Fill;
use crate::tmu::Tmu;
use crate::{Argb, dither};

impl Board {
    pub(super) fn triangle(&mut self) {
        self.clock.triangle(self.setup.vertices().0);
        if self.fbi.fbz_color_path().parameter_adjust() {
            self.setup.correct_subpixel(self.tmus.len());
        }
        let state =
            self.triangle_state.get_or_insert_with(|| decode_state(&self.fbi, &mut self.tmus));
        if state.draw_buffer != DrawBuffer::Reserved {
            self.engine.triangle(state, &self.setup, &mut self.fbi.stipple);
        }
        self.engine.watch.draws += 1;
    }

    pub(super) fn fastfill(&mut self) {
        if let Some(fill) = decode_fill(&self.fbi) {
            self.engine.fill(&fill);
        }
        self.engine.watch.draws += 1;
    }

    pub(super) fn swap(&mut self) {
        self.fbi.swap();
        self.invalidate_state();
        self.engine.watch.swaps += 1;
    }
}

pub(super) fn decode_state(fbi: &Fbi, tmus: &mut [Tmu]) -> Arc<PipelineState> {
    let textured = fbi.fbz_color_path().enable_texture() && !fbi.init3().disable_texture();
    let tmus = if textured { tmus.iter_mut().map(Tmu::state).collect() } else { Vec::new() };
    Arc::new(PipelineState::decode(fbi, tmus))
}

/// Unlike clipping, a fill reads the clip registers from the origin that `fbzMode` chooses.
pub(super) fn decode_fill(fbi: &Fbi) -> Option<Fill> {
    let (mode, clip, constants) = (fbi.fbz_mode(), fbi.clip(), fbi.za_color());
    let target = fbi.target(mode.draw_buffer())?;
    let origin = fbi.y_origin(mode.y_origin_bottom());
    let rows = rows_of(origin, clip.rows());
    let color = |x: usize, row: usize| {
        let y = row_of(origin, row as i32);
        dither::pack(Argb::from_bits(fbi.color1()), Dither::decode(mode).threshold(x as i32, y))
    };
    let aux = if mode.enable_alpha_planes() { constants.alpha().into() } else { constants.depth() };
    Some(Fill {
        target,
        area: Rect { top: rows.start, bottom: rows.end, ..clip }.intersect(target.bounds()),
        colors: mode
            .rgb_write_mask()
            .then(|| array::from_fn(|row| array::from_fn(|x| color(x, row)))),
        aux: mode.aux_write_mask().then_some(aux),
    })
}
