//! The Rust API, tested by what it makes the board draw.

mod bursts;
mod drawing;
mod files;
mod golden;
mod lfb;
mod robustness;
mod screen;
mod textures;

use glide_api::*;

const RED: u16 = 0xf800;
const GREEN: u16 = 0x07e0;
const BLUE: u16 = 0x001f;
const WHITE: u16 = 0xffff;

fn board(frame_mb: u32, texture_mb: u32, tmus: u32) -> Board {
    let mut config = BoardConfig::default();
    (config.frame_megabytes, config.texture_megabytes) = (frame_mb, texture_mb);
    (config.tmus, config.threads) = (tmus, 1);
    Board::new(config).unwrap()
}

/// A context with dither off, so that pixels are easy to predict.
fn open_on(board: Board) -> Glide {
    let mut glide = Glide::open_on(board).unwrap();
    glide.dither_mode(DitherMode::Disable);
    glide
}

fn open() -> Glide {
    open_on(board(4, 2, 1))
}

fn white(x: f32, y: f32) -> Vertex {
    Vertex::at(x, y).with_rgb(255.0, 255.0, 255.0)
}

/// The pixels of a buffer's upper left corner, row by row.
fn corner_of(glide: &mut Glide, buffer: Buffer, width: u32, height: u32) -> Vec<u16> {
    let mut pixels = vec![0; (width * height) as usize];
    glide.lfb_read_region(buffer, 0, 0, width, height, 2 * width as usize, &mut pixels).unwrap();
    pixels
}

fn corner(glide: &mut Glide, width: u32, height: u32) -> Vec<u16> {
    corner_of(glide, Buffer::Back, width, height)
}

/// A white square at the upper left that shows a whole texture.
fn square(side: f32) -> [Vertex; 4] {
    [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)]
        .map(|(u, v)| white(side * u, side * v).with_st(256.0 * u, 256.0 * v))
}
