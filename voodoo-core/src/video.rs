//! Scan-out: from stored pixels to what the monitor shows (datasheet 5.47, 5.49).

use std::array;

use crate::Argb;
use crate::color::widen;
use crate::dither::RGB565;
use crate::registers::ClutData;

const CLUT_ENTRIES: usize = 33;
/// A channel's top five bits choose an entry, and the other three interpolate to the next.
const CLUT_STEP: u16 = 8;

/// The gamma table, by entry and channel.
pub(crate) struct Clut([[u16; 3]; CLUT_ENTRIES]);

impl Clut {
    /// Until it is loaded, the table changes nothing.
    pub(crate) fn new() -> Self {
        Self(array::from_fn(|entry| [entry as u16 * CLUT_STEP; 3]))
    }

    pub(crate) fn write(&mut self, data: ClutData) {
        if let Some(entry) = self.0.get_mut(data.index() as usize) {
            *entry = [data.red(), data.green(), data.blue()].map(u16::from);
        }
    }

    /// One channel's corrected value, in its place in `0x00RRGGBB`.
    fn correct(&self, channel: usize, value: u8) -> u32 {
        let (entry, fraction) =
            (usize::from(u16::from(value) / CLUT_STEP), u16::from(value) % CLUT_STEP);
        let sum =
            self.0[entry][channel] * (CLUT_STEP - fraction) + self.0[entry + 1][channel] * fraction;
        u32::from(((sum + CLUT_STEP / 2) / CLUT_STEP).min(255)) << (16 - 8 * channel)
    }

    pub(crate) fn apply(&self, pixels: &[u16]) -> Vec<u32> {
        let [red, green, blue]: [[u32; 64]; 3] = array::from_fn(|channel| {
            array::from_fn(|field| self.correct(channel, widen(field as u32, RGB565[channel].1)))
        });
        let correct = |&pixel: &u16| {
            let pixel = usize::from(pixel);
            red[pixel >> 11] | green[pixel >> 5 & 63] | blue[pixel & 31]
        };
        pixels.iter().map(correct).collect()
    }

    /// Our approximation of the video filter, whose algorithm is not public: each channel is the
    /// mean over four pixels of the row, a period of the dither. A neighbour that differs by more
    /// than `max_delta` is taken for an edge, and the pixel itself stands in for it.
    pub(crate) fn apply_filtered(&self, row: &[u16], max_delta: Argb) -> impl Iterator<Item = u32> {
        (0..row.len()).map(move |x| {
            let channel = |n: usize| {
                let (position, width) = RGB565[n];
                let field = |x: usize| u32::from(row[x] >> position) & ((1 << width) - 1);
                let is_near = |other: &u32| {
                    other.abs_diff(field(x)) << (8 - width) <= max_delta.rgb()[n].into()
                };
                let tap = |offset: isize| {
                    let neighbour = x.checked_add_signed(offset).filter(|&at| at < row.len());
                    u32::from(widen(
                        neighbour.map(field).filter(is_near).unwrap_or(field(x)),
                        width,
                    ))
                };
                self.correct(n, (((-1..=2).map(tap).sum::<u32>() + 2) / 4) as u8)
            };
            channel(0) | channel(1) | channel(2)
        })
    }
}
