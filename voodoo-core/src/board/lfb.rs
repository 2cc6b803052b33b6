//! Reads and writes of the linear frame buffer (datasheet 5.20, section 7).

use std::sync::Arc;

use super::Board;
use super::bus::OPEN_BUS;
use crate::frame::Target;
use crate::lfb::{self, PipedPixel, Written};
use crate::pipeline::{Dither, PipelineState};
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
        if let Some(target) = self.fbi.target(mode.write_buffer()).filter(|_| self.fifo_is_open()) {
            for (left, &word) in (x..).step_by(4 / pixel_bytes as usize).zip(data) {
                for (x, written) in (left..).zip(lfb::decode(mode, word, enabled)) {
                    match written {
                        Some(written) if mode.enable_pixel_pipeline() => {
                            self.write_piped(target, x, y, written)
                        }
                        Some(written) => self.write_raw(target, x, y, written),
                        None => {}
                    }
                }
            }
        }
        data.len()
    }

    /// Only the dither applies. Tests, clipping and write masks do not.
    #[inline]
    fn write_raw(&mut self, target: Target, x: i32, y: i32, written: Written) {
        let mode = self.fbi.fbz_mode();
        let threshold = Dither::decode(mode).threshold(x, y);
        let color = written.rgb.map(|rgb| dither::pack(Argb::new(0, rgb), threshold));
        let alpha = written.alpha.filter(|_| mode.enable_alpha_planes()).map(u16::from);
        self.engine.raw_pixel(target, x, self.lfb_row(y), color, alpha.or(written.depth));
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
        self.fbi.y_origin(self.fbi.lfb_mode().y_origin_bottom()).map_or(y, |origin| origin - y)
    }
}
