//! From 8 bits a channel down to RGB565, and back (datasheet 5.19, bits 8, 11 and 19).

use crate::Argb;
use crate::pipeline::Dither;

/// Thresholds by `[y % 4][x % 4]`.
pub(crate) type Matrix = [[u8; 4]; 4];

const MATRIX_4X4: Matrix = [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]];
const MATRIX_2X2: Matrix = [[2, 10, 2, 10], [14, 6, 14, 6], [2, 10, 2, 10], [14, 6, 14, 6]];

/// Sixteenths of a level that LOD dither adds. They average the datasheet's 3/8.
pub(crate) const LOD_MATRIX: Matrix = [[0, 8, 0, 8], [12, 4, 12, 4], [0, 8, 0, 8], [12, 4, 12, 4]];

/// The threshold that leaves a colour as it is, on average.
pub(crate) const MID_THRESHOLD: i8 = 8;

/// The position and width of red, green and blue in a stored pixel.
pub(crate) const RGB565: [(u32, u32); 3] = [(11, 5), (5, 6), (0, 5)];

pub(crate) fn entry(matrix: &Matrix, x: i32, y: i32) -> u8 {
    matrix[(y & 3) as usize][(x & 3) as usize]
}

impl Dither {
    pub(crate) fn matrix(self) -> Option<&'static Matrix> {
        match self {
            Self::Off => None,
            Self::Matrix4x4 => Some(&MATRIX_4X4),
            Self::Matrix2x2 => Some(&MATRIX_2X2),
        }
    }

    #[inline]
    pub(crate) fn threshold(self, x: i32, y: i32) -> Option<u8> {
        self.matrix().map(|matrix| entry(matrix, x, y))
    }
}

/// Packs a colour as RGB565: dithered by `threshold`, or else truncated.
#[inline(always)]
pub(crate) fn pack(color: Argb, threshold: Option<u8>) -> u16 {
    let field = |value: u8, (position, width): (u32, u32)| {
        let value = u16::from(value);
        let kept = match threshold {
            None => value >> (8 - width),
            // Scales 0..=255 to the field's range with four fraction bits, then rounds.
            Some(threshold) => {
                let scaled = (value << (width - 4)) - (value >> 4) + (value >> (12 - width));
                (scaled + u16::from(threshold)) >> 4
            }
        };
        kept << position
    };
    field(color.r, RGB565[0]) | field(color.g, RGB565[1]) | field(color.b, RGB565[2])
}

/// Widens a stored pixel for the blender, less the dither `threshold` that it was stored with.
pub(crate) fn unpack(pixel: u16, threshold: Option<u8>) -> [u8; 3] {
    RGB565.map(|(position, width)| {
        let value = crate::color::widen(u32::from(pixel >> position), width);
        let correction =
            threshold.map_or(0, |threshold| (MID_THRESHOLD - threshold as i8) >> (width - 4));
        value.saturating_add_signed(correction)
    })
}
