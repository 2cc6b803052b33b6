//! The data formats of the linear frame buffer (datasheet 5.20).

use crate::Argb;
use crate::color::widen;
use crate::registers::{LfbFormat, LfbMode, ReadBuffer, RgbaLanes};

/// What a write gives for one pixel. Its format decides which parts there are.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Written {
    pub(crate) rgb: Option<[u8; 3]>,
    pub(crate) alpha: Option<u8>,
    pub(crate) depth: Option<u16>,
}

/// Words written to neighbouring addresses of one line.
#[derive(Clone, Copy)]
pub(crate) struct Words<'a> {
    pub(crate) mode: LfbMode,
    /// The column of the first.
    pub(crate) left: i32,
    pub(crate) data: &'a [u32],
    /// The bits of each that the bus carried.
    pub(crate) enabled: u32,
}

impl Words<'_> {
    /// Hands `take` each pixel, with its column.
    #[inline(always)]
    pub(crate) fn for_each_pixel(self, take: impl FnMut(i32, Written)) {
        // Nearly all writes are of this kind. With the mode a constant, decoding folds away.
        let plain = LfbMode(0).with_write_format(LfbFormat::Rgb565);
        let mode = self.mode;
        if (mode.write_format(), mode.rgba_lanes(), self.enabled)
            == (LfbFormat::Rgb565, RgbaLanes::Argb, u32::MAX)
            && !(mode.byte_swizzle_writes() || mode.word_swap_writes())
        {
            Self { mode: plain, enabled: u32::MAX, ..self }.decode_all(take);
        } else {
            self.decode_all(take);
        }
    }

    #[inline(always)]
    fn decode_all(self, mut take: impl FnMut(i32, Written)) {
        let mut x = self.left;
        for &word in self.data {
            let (data, enabled) = (reorder(self.mode, word), reorder(self.mode, self.enabled));
            for half in 0..4 / self.mode.write_format().pixel_bytes() {
                if let Some(written) =
                    decode(self.mode, data >> (16 * half), enabled >> (16 * half))
                {
                    take(x, written);
                }
                x += 1;
            }
        }
    }
}

#[inline(always)]
fn reorder(mode: LfbMode, word: u32) -> u32 {
    let is_whole_word = matches!(mode.write_format(), LfbFormat::Rgb888 | LfbFormat::Argb8888);
    let word = if mode.byte_swizzle_writes() { word.swap_bytes() } else { word };
    if mode.word_swap_writes() && !is_whole_word { word.rotate_left(16) } else { word }
}

/// The pixel at the low end of `data`, as far as `enabled` covers it.
#[inline(always)]
fn decode(mode: LfbMode, data: u32, enabled: u32) -> Option<Written> {
    let format = mode.write_format();
    let (has_low, has_high) = (enabled & 1 != 0, enabled >> 16 & 1 != 0);
    let color = unpack(data, format, mode.rgba_lanes());
    match format {
        LfbFormat::Reserved => None,
        LfbFormat::Rgb565 | LfbFormat::Rgb555 | LfbFormat::Argb1555 => has_low.then_some(color),
        LfbFormat::Depth => {
            has_low.then_some(Written { depth: Some(data as u16), ..Written::default() })
        }
        // Half of a 32-bit colour is no pixel.
        LfbFormat::Rgb888 | LfbFormat::Argb8888 => (has_low && has_high).then_some(color),
        LfbFormat::DepthRgb565 | LfbFormat::DepthRgb555 | LfbFormat::DepthArgb1555 => {
            let depth = has_high.then_some((data >> 16) as u16);
            Some(Written { depth, ..if has_low { color } else { Written::default() } })
        }
    }
}

#[inline(always)]
fn unpack(bits: u32, format: LfbFormat, lanes: RgbaLanes) -> Written {
    // Widths of alpha (or the padding in its place), of red and blue, and of green.
    let (alpha_width, outer, green) = match format {
        LfbFormat::Rgb565 | LfbFormat::DepthRgb565 => (0, 5, 6),
        LfbFormat::Rgb888 | LfbFormat::Argb8888 => (8, 8, 8),
        _ => (1, 5, 5),
    };
    let (alpha, color) = match lanes {
        RgbaLanes::Argb | RgbaLanes::Abgr => (bits >> (2 * outer + green), bits),
        RgbaLanes::Rgba | RgbaLanes::Bgra => (bits, bits >> alpha_width),
    };
    let mut rgb =
        [widen(color >> (outer + green), outer), widen(color >> outer, green), widen(color, outer)];
    if blue_first(lanes) {
        rgb.reverse();
    }
    Written {
        rgb: Some(rgb),
        alpha: if format.has_alpha() { Some(widen(alpha, alpha_width)) } else { None },
        depth: None,
    }
}

/// Formats two stored pixels for a read: lanes, then word swap, then byte swizzle.
#[inline]
pub(crate) fn encode(mode: LfbMode, pixels: [u16; 2]) -> u32 {
    let exchange = blue_first(mode.rgba_lanes()) && mode.read_buffer() != ReadBuffer::Aux;
    let [left, right] =
        pixels.map(|pixel| u32::from(if exchange { exchange_red_blue(pixel) } else { pixel }));
    let word = if mode.word_swap_reads() { left << 16 | right } else { right << 16 | left };
    if mode.byte_swizzle_reads() { word.swap_bytes() } else { word }
}

fn blue_first(lanes: RgbaLanes) -> bool {
    matches!(lanes, RgbaLanes::Abgr | RgbaLanes::Bgra)
}

fn exchange_red_blue(pixel: u16) -> u16 {
    const GREEN: u16 = 0x07e0;
    pixel << 11 | pixel & GREEN | pixel >> 11
}

/// A written pixel on its way into the pixel pipeline, with its missing parts filled in.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PipedPixel {
    pub(crate) color: Argb,
    pub(crate) z: u16,
    /// W as a 4.12 float, for the fog table.
    pub(crate) w: u16,
}
