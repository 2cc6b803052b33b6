//! What a lock's memory holds before the program writes to it.
//!
//! A write of the value that is already there cannot be seen. So where possible that value is
//! the one whose writing would change nothing: the pixel itself. Elsewhere it is a marker.

use std::ops::Range;

use voodoo_core::registers::{
    DrawBuffer, FbzMode, LfbFormat, LfbMode, ReadBuffer, RgbaLanes, address,
};
use voodoo_core::{Buffer, LFB_LINE_PIXELS};

use crate::session::Context;

/// An odd green, with the bit that RGB555 leaves unused set in every lane order.
const MARKER_16: u16 = 0x97C3;
/// The same, but transparent in every lane order.
const MARKER_1555: u16 = 0x17C6;
/// No byte of it is 0 or 255, which is what programs put in an unused or alpha byte.
const MARKER_32: [u16; 2] = [0xE31D, 0x5B97];

/// The visible part of the linear frame buffer, in 16-bit halves of words.
pub(super) struct Backdrop {
    halves: Vec<u16>,
    row_len: usize,
    pixel_bytes: u32,
    /// Whether a change in either half of a word means that all of it was written.
    pub(super) whole_words: bool,
}

impl Backdrop {
    /// The buffer as reads of the linear frame buffer give it (datasheet 5.20.2).
    pub(super) fn for_reading(glide: &mut Context) -> Self {
        let mode = glide.lfb_mode();
        let buffer = read_buffer(mode);
        let lanes = if buffer == Buffer::Aux { RgbaLanes::Argb } else { mode.rgba_lanes() };
        let pixels = pixels(glide, buffer, |pixel| to_565(pixel, lanes));
        Self::new(glide, 2, pixels).reordered(mode.word_swap_reads(), mode.byte_swizzle_reads())
    }

    pub(super) fn for_writing(glide: &mut Context) -> Self {
        use LfbFormat::*;
        let mode = glide.lfb_mode();
        let (format, lanes, buffer) = (mode.write_format(), mode.rgba_lanes(), write_buffer(mode));
        let has_alpha = matches!(format, Argb1555 | DepthArgb1555);
        let marker = if has_alpha { MARKER_1555 } else { MARKER_16 };
        let fbz_mode = FbzMode(glide.bus().inner().fbi_register(address::FBZ_MODE));
        let writes_alpha = has_alpha && fbz_mode.enable_alpha_planes();

        if mode.enable_pixel_pipeline() || writes_alpha || matches!(format, Rgb888 | Argb8888) {
            let pixel_bytes = format.pixel_bytes();
            let word = if pixel_bytes == 4 { MARKER_32 } else { [marker; 2] };
            let words = glide.sst_screen_width() * glide.sst_screen_height() * pixel_bytes / 4;
            let backdrop = Self::new(glide, pixel_bytes, word.repeat(words as usize));
            return Self { whole_words: pixel_bytes == 4, ..backdrop };
        }
        let colors = match format {
            Depth => pixels(glide, buffer, |depth| depth),
            Rgb565 | DepthRgb565 => pixels(glide, buffer, |pixel| to_565(pixel, lanes)),
            _ => pixels(glide, buffer, |pixel| to_555(pixel, lanes).unwrap_or(marker)),
        };
        let halves = if format.pixel_bytes() == 4 {
            let depths = pixels(glide, Buffer::Aux, |depth| depth);
            colors.into_iter().zip(depths).flat_map(<[u16; 2]>::from).collect()
        } else {
            colors
        };
        Self::new(glide, format.pixel_bytes(), halves)
            .reordered(mode.word_swap_writes(), mode.byte_swizzle_writes())
    }

    fn new(glide: &Context, pixel_bytes: u32, halves: Vec<u16>) -> Self {
        let row_len = (glide.sst_screen_width() * pixel_bytes / 2) as usize;
        Self { halves, row_len, pixel_bytes, whole_words: false }
    }

    /// Each of the two undoes itself, so this serves reads and writes alike.
    fn reordered(mut self, swap_words: bool, swizzle_bytes: bool) -> Self {
        if swap_words != swizzle_bytes {
            self.halves.chunks_exact_mut(2).for_each(<[u16]>::reverse);
        }
        if swizzle_bytes {
            self.halves.iter_mut().for_each(|half| *half = half.swap_bytes());
        }
        self
    }

    /// Each row, with its place among the words of the linear frame buffer.
    pub(super) fn rows(&self) -> impl Iterator<Item = (Range<usize>, &[u16])> {
        let stride = (LFB_LINE_PIXELS * self.pixel_bytes / 4) as usize;
        let places = (0..).step_by(stride).map(|start| start..start + self.row_len / 2);
        places.zip(self.halves.chunks_exact(self.row_len))
    }

    pub(super) fn lay(&self, memory: &mut [u32]) {
        for (place, row) in self.rows() {
            bytemuck::cast_slice_mut(&mut memory[place]).copy_from_slice(row);
        }
    }
}

/// A buffer's pixels, from the lock's row zero on. This reads the board's memory directly: the bus
/// would charge for, and record, every pixel.
fn pixels(glide: &mut Context, buffer: Buffer, encode: impl Fn(u16) -> u16) -> Vec<u16> {
    let mut pixels = glide.bus_mut().inner_mut().read_buffer(buffer);
    pixels.iter_mut().for_each(|pixel| *pixel = encode(*pixel));
    if glide.lfb_mode().y_origin_bottom() {
        let rows: Vec<_> = pixels.chunks_exact(glide.sst_screen_width() as usize).rev().collect();
        return rows.concat();
    }
    pixels
}

/// Whether a word that is written reads back the same.
pub(super) fn reads_show_writes(mode: LfbMode) -> bool {
    read_buffer(mode) == write_buffer(mode)
        && matches!(mode.write_format(), LfbFormat::Rgb565 | LfbFormat::Depth)
        && !mode.enable_pixel_pipeline()
        && mode.word_swap_reads() == mode.word_swap_writes()
        && mode.byte_swizzle_reads() == mode.byte_swizzle_writes()
}

fn read_buffer(mode: LfbMode) -> Buffer {
    match mode.read_buffer() {
        ReadBuffer::Front => Buffer::Front,
        ReadBuffer::Back => Buffer::Back,
        _ => Buffer::Aux,
    }
}

fn write_buffer(mode: LfbMode) -> Buffer {
    match (mode.write_format(), mode.write_buffer()) {
        (LfbFormat::Depth, _) => Buffer::Aux,
        (_, DrawBuffer::Front) => Buffer::Front,
        _ => Buffer::Back,
    }
}

/// An RGB565 pixel in the order of `lanes`.
fn to_565(pixel: u16, lanes: RgbaLanes) -> u16 {
    match lanes {
        RgbaLanes::Argb | RgbaLanes::Rgba => pixel,
        RgbaLanes::Abgr | RgbaLanes::Bgra => pixel << 11 | pixel & 0x07E0 | pixel >> 11,
    }
}

/// The 15-bit colour that the chip widens to exactly `pixel`, if there is one: green's lowest bit
/// must repeat its highest.
fn to_555(pixel: u16, lanes: RgbaLanes) -> Option<u16> {
    let pixel = to_565(pixel, lanes);
    let color = pixel >> 6 << 5 | pixel & 0x1F;
    let alpha_is_lowest = matches!(lanes, RgbaLanes::Rgba | RgbaLanes::Bgra);
    (pixel >> 5 & 1 == pixel >> 10 & 1).then_some(color << u8::from(alpha_is_lowest))
}
