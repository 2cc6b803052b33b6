//! Images that come out of the board.

use crate::Argb;

/// An image with 8 bits a channel.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Picture {
    /// Pixels in a row.
    pub width: u32,
    /// Rows.
    pub height: u32,
    /// `0x00RRGGBB`, top row first.
    pub pixels: Vec<u32>,
}

impl Picture {
    /// Widens RGB565 pixels, such as those of [`Board::read_buffer`](crate::Board::read_buffer),
    /// with no gamma correction.
    pub fn from_rgb565(width: u32, height: u32, pixels: &[u16]) -> Self {
        let widen = |&pixel| Argb { a: 0, ..Argb::from_rgb565(pixel) }.bits();
        Self { width, height, pixels: pixels.iter().map(widen).collect() }
    }
}

impl std::fmt::Debug for Picture {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Picture({}x{})", self.width, self.height)
    }
}
