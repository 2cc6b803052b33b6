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

/// Decodes the bits of `data` that `enabled` covers into a left pixel and perhaps a right one.
#[inline]
pub(crate) fn decode(mode: LfbMode, data: u32, enabled: u32) -> [Option<Written>; 2] {
    let format = mode.write_format();
    let is_whole_word = matches!(format, LfbFormat::Rgb888 | LfbFormat::Argb8888);
    let reorder = |word: u32| {
        let word = if mode.byte_swizzle_writes() { word.swap_bytes() } else { word };
        if mode.word_swap_writes() && !is_whole_word { word.rotate_left(16) } else { word }
    };
    let (data, enabled) = (reorder(data), reorder(enabled));
    let [low, high] = [0, 16].map(|at| (enabled >> at & 1 != 0).then_some(data >> at & 0xffff));
    let color = |bits: u32| unpack(bits, format, mode.rgba_lanes());
    let depth = |bits: u32| Written { depth: Some(bits as u16), ..Written::default() };
    match format {
        LfbFormat::Reserved => [None, None],
        LfbFormat::Rgb565 | LfbFormat::Rgb555 | LfbFormat::Argb1555 => {
            [low.map(color), high.map(color)]
        }
        LfbFormat::Depth => [low.map(depth), high.map(depth)],
        // Half of a 32-bit colour is no pixel.
        LfbFormat::Rgb888 | LfbFormat::Argb8888 => [low.and(high).map(|_| color(data)), None],
        LfbFormat::DepthRgb565 | LfbFormat::DepthRgb555 | LfbFormat::DepthArgb1555 => {
            let depth = high.map(|bits| bits as u16);
            [Some(Written { depth, ..low.map(color).unwrap_or_default() }), None]
        }
    }
}

#[inline]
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
    let has_alpha =
        matches!(format, LfbFormat::Argb1555 | LfbFormat::Argb8888 | LfbFormat::DepthArgb1555);
    Written { rgb: Some(rgb), alpha: has_alpha.then(|| widen(alpha, alpha_width)), depth: None }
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
