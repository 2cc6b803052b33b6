//! Two boards with a small screen, one for each renderer, behind one bus.

mod bits;
mod texture;

use std::fmt::Debug;

pub(crate) use bits::*;
pub(crate) use texture::*;
pub(crate) use voodoo_core::Buffer::{Aux, Back, Front};
pub(crate) use voodoo_core::Bus;
pub(crate) use voodoo_core::registers::address::*;
use voodoo_core::{Board, BoardConfig, Buffer, Renderer};

pub(crate) const WIDTH: u32 = 64;
pub(crate) const HEIGHT: u32 = 16;
pub(crate) const WHITE: u16 = 0xffff;
/// In PCI configuration space (6.16).
pub(crate) const INIT_ENABLE: u32 = 0x40;

/// Alpha, red, green and blue.
pub(crate) type Color = [u8; 4];

/// Writes go to both boards. Whatever is read must be the same on both.
pub(crate) struct Rig([Board; 2]);

impl Bus for Rig {
    fn read32(&mut self, address: u32) -> u32 {
        self.both(|board| board.read32(address))
    }

    fn write32(&mut self, address: u32, data: u32) {
        self.both(|board| board.write32(address, data));
    }

    fn write16(&mut self, address: u32, data: u16) {
        self.both(|board| board.write16(address, data));
    }

    fn config_read(&mut self, offset: u32) -> u32 {
        self.both(|board| board.config_read(offset))
    }

    fn config_write(&mut self, offset: u32, data: u32) {
        self.both(|board| board.config_write(offset, data));
    }

    fn write_burst(&mut self, address: u32, data: &[u32]) {
        self.both(|board| board.write_burst(address, data));
    }
}

impl Rig {
    /// Boards as they are at power-on, with 2 MB of frame memory unless `fit` says otherwise.
    pub(crate) fn power_on(fit: impl Fn(&mut BoardConfig)) -> Self {
        Self([Renderer::Reference, Renderer::Fast].map(|renderer| {
            let mut config = BoardConfig::default();
            (config.renderer, config.threads, config.frame_megabytes) = (renderer, 1, 2);
            fit(&mut config);
            Board::new(config).unwrap()
        }))
    }

    /// Boards that draw iterated colour and Z to the front and aux buffers.
    pub(crate) fn with(fit: impl Fn(&mut BoardConfig)) -> Self {
        let mut rig = Self::power_on(fit);
        rig.config_write(INIT_ENABLE, 0b11);
        rig.set([
            (FBI_INIT1, tiles(1) | LFB_READS),
            (FBI_INIT2, buffer_pages(1)),
            (FBI_INIT3, (HEIGHT - 1) << 22),
            (VIDEO_DIMENSIONS, HEIGHT << 16 | (WIDTH - 1)),
            (FBZ_MODE, WRITE_BOTH),
        ]);
        rig
    }

    pub(crate) fn new() -> Self {
        Self::with(|_| {})
    }

    /// Boards that draw `color1`, which is white.
    pub(crate) fn white() -> Self {
        let mut rig = Self::new();
        rig.set([(FBZ_COLOR_PATH, FROM_COLOR1), (COLOR1, u32::MAX)]);
        rig
    }

    #[track_caller]
    pub(crate) fn both<T: PartialEq + Debug>(&mut self, act: impl Fn(&mut Board) -> T) -> T {
        let [reference, fast] = self.0.each_mut().map(act);
        assert_eq!(reference, fast, "the renderers differ");
        reference
    }

    pub(crate) fn set<const N: usize>(&mut self, writes: [(u32, u32); N]) {
        for (register, value) in writes {
            self.write32(register, value);
        }
    }

    /// Sets a parameter's start, and its change along x and y, given its `fstart` register.
    pub(crate) fn gradient(&mut self, start: u32, values: [f32; 3]) {
        for (offset, value) in [0, 0x20, 0x40].into_iter().zip(values) {
            self.write32(start + offset, value.to_bits());
        }
    }

    pub(crate) fn flat(&mut self, start: u32, value: f32) {
        self.gradient(start, [value, 0.0, 0.0]);
    }

    pub(crate) fn iterate(&mut self, color: Color) {
        for (start, value) in [FSTART_A, FSTART_R, FSTART_G, FSTART_B].into_iter().zip(color) {
            self.flat(start, value.into());
        }
    }

    /// Draws a triangle whose vertices are in order of y (5.15).
    pub(crate) fn triangle(&mut self, [a, b, c]: [[f32; 2]; 3]) {
        let area = (a[0] - b[0]) * (b[1] - c[1]) - (b[0] - c[0]) * (a[1] - b[1]);
        self.write_burst(FVERTEX_AX, [a, b, c].map(|at| at.map(f32::to_bits)).as_flattened());
        self.write32(FTRIANGLE_CMD, area.to_bits());
    }

    /// Covers the corner at the origin, with parameters that start at pixel (0, 0).
    pub(crate) fn rectangle(&mut self, width: u32, height: u32) {
        let (right, bottom) = (width as f32, height as f32);
        self.triangle([[0.0, 0.0], [right, 0.0], [right, bottom]]);
        self.triangle([[0.0, 0.0], [0.0, bottom], [right, bottom]]);
    }

    /// Sets every pixel of the front and aux buffers, and leaves the registers as they were.
    pub(crate) fn store(&mut self, color: u16, aux: u16) {
        let saved = [FBZ_MODE, LFB_MODE].map(|register| (register, self.read32(register)));
        self.set([(FBZ_MODE, 0), (LFB_MODE, LFB_DEPTH_RGB565)]);
        for y in 0..HEIGHT {
            self.write_burst(lfb32(0, y), &[halves(aux, color); WIDTH as usize]);
        }
        self.set(saved);
    }

    /// A buffer's upper left corner, row by row.
    pub(crate) fn corner(&mut self, buffer: Buffer, width: u32, height: u32) -> Vec<u16> {
        let pixels = self.both(|board| board.read_buffer(buffer));
        grid(width, height).map(|(x, y)| pixels[(y * WIDTH + x) as usize]).collect()
    }

    /// Colour and aux at (0, 0).
    pub(crate) fn first_pixel(&mut self) -> [u16; 2] {
        [Front, Aux].map(|buffer| self.corner(buffer, 1, 1)[0])
    }

    /// Where the front buffer is not black.
    pub(crate) fn lit(&mut self) -> Vec<(u32, u32)> {
        let pixels = grid(WIDTH, HEIGHT).zip(self.corner(Front, WIDTH, HEIGHT));
        pixels.filter_map(|(at, pixel)| (pixel != 0).then_some(at)).collect()
    }

    /// The sums of red, green and blue over a dithered 4x4 block, drawn with more `fbzMode` bits.
    pub(crate) fn dithered_sums(&mut self, mode: u32) -> [u16; 3] {
        self.write32(FBZ_MODE, mode | WRITE_BOTH | DITHER);
        self.rectangle(4, 4);
        let block = self.corner(Front, 4, 4);
        [0, 1, 2].map(|channel| block.iter().map(|&pixel| fields(pixel)[channel]).sum())
    }

    /// All eight bits of a flat red, green and blue, recovered from their dither.
    pub(crate) fn rgb(&mut self, mode: u32) -> [u8; 3] {
        let sums = self.dithered_sums(mode);
        let value = |n: usize| (0..=255).find(|&value| sixteenths([value; 3])[n] == sums[n]);
        [0, 1, 2].map(|channel| value(channel).expect("the block is of one colour"))
    }

    /// The flat colour that the pipeline puts out. Alpha comes from the alpha planes.
    pub(crate) fn color(&mut self) -> Color {
        let [r, g, b] = self.rgb(ALPHA_PLANES);
        [self.first_pixel()[1] as u8, r, g, b]
    }

    /// Draws a rectangle, and returns the alpha of each pixel.
    pub(crate) fn alphas(&mut self, width: u32, height: u32) -> Vec<u16> {
        self.write32(FBZ_MODE, WRITE_BOTH | ALPHA_PLANES);
        self.rectangle(width, height);
        self.corner(Aux, width, height)
    }
}

/// Every (x, y), row by row.
pub(crate) fn grid(width: u32, height: u32) -> impl Iterator<Item = (u32, u32)> {
    (0..height).flat_map(move |y| (0..width).map(move |x| (x, y)))
}

/// The address of a pixel in a 16-bit format (7.1).
pub(crate) fn lfb16(x: u32, y: u32) -> u32 {
    0x40_0000 + 2048 * y + 2 * x
}

/// The address of a pixel in a 32-bit format.
pub(crate) fn lfb32(x: u32, y: u32) -> u32 {
    0x40_0000 + 4096 * y + 4 * x
}

pub(crate) fn halves(high: u16, low: u16) -> u32 {
    u32::from(high) << 16 | u32::from(low)
}

pub(crate) fn word(color: Color) -> u32 {
    u32::from_be_bytes(color)
}

/// Red, green and blue of a stored pixel.
pub(crate) fn fields(pixel: u16) -> [u16; 3] {
    [pixel >> 11, pixel >> 5 & 63, pixel & 31]
}

pub(crate) fn rgb565([r, g, b]: [u16; 3]) -> u16 {
    r << 11 | g << 5 | b
}

pub(crate) fn truncated([_, r, g, b]: Color) -> u16 {
    rgb565([r >> 3, g >> 2, b >> 3].map(u16::from))
}

/// A colour in sixteenths of a stored step, to which the dither adds its threshold.
pub(crate) fn sixteenths(rgb: [u8; 3]) -> [u16; 3] {
    let [r, g, b] = rgb.map(u16::from);
    let five = |c: u16| 2 * c - (c >> 4) + (c >> 7);
    [five(r), 4 * g - (g >> 4) + (g >> 6), five(b)]
}

/// Repeats a field's bits from the top of a byte down, as the table in 5.50 spells out.
pub(crate) fn replicated(field: u32, width: u32) -> u8 {
    (0..8).fold(0, |byte, n| byte << 1 | (field >> (width - 1 - n % width) & 1) as u8)
}

/// A number that looks random, and is the same in every run.
pub(crate) fn noise(seed: u32) -> u32 {
    let mixed = seed.wrapping_add(1).wrapping_mul(0x9e37_79b1);
    let mixed = (mixed ^ mixed >> 15).wrapping_mul(0x85eb_ca6b);
    mixed ^ mixed >> 13
}

/// Compares with a result in real numbers, which the chip's truncation falls a little short of.
#[track_caller]
pub(crate) fn assert_near(found: impl Into<f64>, exact: f64, steps: f64, case: impl Debug) {
    let found = found.into();
    assert!((found - exact).abs() <= steps, "{found} is not near {exact} for {case:?}");
}
