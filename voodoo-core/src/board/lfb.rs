//! Reads and writes of the linear frame buffer (datasheet 5.20, section 7).

use std::sync::Arc;

use super::Board;
use super::bus::OPEN_BUS;
use crate::frame::Target;
use crate::lfb::{self, PipedPixel, Words, Written};
use crate::pipeline::{Dither, PipelineState};
use crate::raster::row_of;
use crate::registers::ReadBuffer;
use crate::render::reference::iterate::w_float;
use crate::{Argb, Buffer, LFB_LINE_PIXELS, dither};

/// A word's place on the screen.
struct Position {
    x: i32,
    y: i32,
    /// Words from this one to the end of the logical line.
    words_left: usize,
}

impl Position {
    fn new(offset: u32, pixel_bytes: u32) -> Self {
        let pixel = offset / pixel_bytes;
        let (x, y) = (pixel % LFB_LINE_PIXELS, pixel / LFB_LINE_PIXELS % LFB_LINE_PIXELS);
        Self {
            x: x as i32,
            y: y as i32,
            words_left: ((LFB_LINE_PIXELS - x) * pixel_bytes / 4) as usize,
        }
    }
}

impl Board {
    /// Writes the `enabled` bits of words, up to the end of the line. Returns how many words.
    pub(super) fn write_lfb(&mut self, offset: u32, data: &[u32], enabled: u32) -> usize {
        let mode = self.fbi.lfb_mode();
        let pixel_bytes = mode.write_format().pixel_bytes();
        let Position { x, y, words_left } = Position::new(offset, pixel_bytes);
        let data = &data[..data.len().min(words_left)];
        self.clock.stores(data.len() as u32);
        let Some(target) = self.fbi.target(mode.write_buffer()).filter(|_| self.fifo_is_open())
        else {
            return data.len();
        };
        let words = Words { mode, left: x, data, enabled };
        if mode.enable_pixel_pipeline() {
            words.for_each_pixel(|x, written| self.write_piped(target, x, y, written));
        } else {
            self.write_raw(target, y, words);
        }
        data.len()
    }

    /// Only the dither applies. Tests, clipping and write masks do not.
    fn write_raw(&mut self, target: Target, y: i32, words: Words) {
        let (mode, row) = (self.fbi.fbz_mode(), self.lfb_row(y));
        let thresholds = [0, 1, 2, 3].map(|x| Dither::decode(mode).threshold(x, y));
        let stores_alpha = mode.enable_alpha_planes() && words.mode.write_format().has_alpha();
        self.engine.write_row(target, row, |row| {
            words.for_each_pixel(
                #[inline(always)]
                |x, written| {
                    let color = written
                        .rgb
                        .map(|rgb| dither::pack(Argb::new(0, rgb), thresholds[x as usize % 4]));
                    row.store(
                        x,
                        color,
                        if stores_alpha { written.alpha.map(u16::from) } else { written.depth },
                    );
                },
            );
        });
    }

    fn write_piped(&mut self, target: Target, x: i32, y: i32, written: Written) {
        let (mode, constants) = (self.fbi.lfb_mode(), self.fbi.za_color());
        let rgb = written.rgb.unwrap_or(Argb::from_bits(self.fbi.color1()).rgb());
        let z = written.depth.unwrap_or(constants.depth());
        let w_fraction = if mode.write_w_select() { constants.depth() } else { z };
        let color = Argb::new(written.alpha.unwrap_or(constants.alpha()), rgb);
        let pixel = PipedPixel { color, z, w: w_float(i64::from(w_fraction) << 16) };
        let state = self.lfb_state.get_or_insert_with(|| {
            Arc::new(
                PipelineState::decode(&self.fbi, Vec::new()).for_lfb(mode.write_buffer(), target),
            )
        });
        self.engine.piped_pixel(state, pixel, x, y, &mut self.fbi.stipple);
    }

    /// Reads words up to the end of the line. Returns how many.
    pub(super) fn read_lfb(&mut self, offset: u32, data: &mut [u32]) -> usize {
        let Position { x, y, words_left } = Position::new(offset, 2);
        let count = data.len().min(words_left);
        self.clock.read_lfb(count as u32);
        let (mode, banked) = (self.fbi.lfb_mode(), self.fbi.init2().enable_dram_banking());
        data[..count].fill(OPEN_BUS);
        if let Some(first) = self.lfb_read_index(x, y) {
            let frame = &self.engine.settled().frame;
            // With banking on, reads past a 2 MB board's memory go to a bank that is not fitted.
            let end =
                if banked && self.config.frame_megabytes == 2 { frame.len() } else { usize::MAX };
            for (index, word) in (first..end).step_by(2).zip(&mut data[..count]) {
                *word = lfb::encode(mode, [frame.get(index), frame.get(index + 1)]);
            }
        }
        count
    }

    fn lfb_read_index(&self, x: i32, y: i32) -> Option<usize> {
        let buffer = match self.fbi.lfb_mode().read_buffer() {
            _ if !self.fbi.init1().enable_lfb_reads() => return None,
            ReadBuffer::Front => Buffer::Front,
            ReadBuffer::Back => Buffer::Back,
            ReadBuffer::Aux => Buffer::Aux,
            ReadBuffer::Reserved => return None,
        };
        Some(self.fbi.layout().index(buffer, x as usize, self.lfb_row(y).try_into().ok()?))
    }

    /// The row of line `y`, for reads and raw writes.
    #[inline]
    fn lfb_row(&self, y: i32) -> i32 {
        row_of(self.fbi.y_origin(self.fbi.lfb_mode().y_origin_bottom()), y)
    }
}
