//! The inspector, tried on traces of small Glide programs.

mod diff;
mod history;
mod html;
mod listing;
mod robustness;
mod traps;

use std::fs::File;
use std::path::PathBuf;

use glide_api::*;
use tempfile::TempDir;
use voodoo_core::trace::{Recorder, Writer};
use voodoo_study::inspect::Inspector;

type Recording = Glide<Recorder<Board, File>>;

const TMU: Tmu = Tmu::Tmu0;
const RED: u16 = 0xf800;
const GREEN: u16 = 0x07e0;
const BLUE: u16 = 0x001f;

/// A trace in a temporary folder.
struct Trace {
    path: PathBuf,
    /// The draws that opening the screen took.
    start: u64,
    /// The board that it was recorded on.
    board: Board,
    _folder: TempDir,
}

impl Trace {
    /// Records a program, which starts with dither off and a gamma of 1.
    fn of(program: impl FnOnce(&mut Recording)) -> Self {
        let mut config = BoardConfig::default();
        (config.tmus, config.threads) = (2, 1);
        let folder = TempDir::new().unwrap();
        let path = folder.path().join("test.vood");
        let mut bus = Recorder::new(Board::new(config).unwrap());
        bus.start(Writer::counted(File::create(&path).unwrap(), &config).unwrap());
        let mut glide = Glide::open_on(bus).unwrap();
        glide.dither_mode(DitherMode::Disable);
        glide.gamma_correction_value(1.0);
        let start = glide.bus().inner().draws();
        program(&mut glide);
        let mut bus = glide.into_bus();
        bus.stop().unwrap();
        Self { path, start, board: bus.into_inner(), _folder: folder }
    }

    fn open(&self) -> Inspector {
        Inspector::open(&self.path).unwrap()
    }
}

/// A white vertex at a depth of 1000.
fn vertex(x: f32, y: f32) -> Vertex {
    Vertex { ooz: 1000.0, a: 255.0, ..Vertex::at(x, y).with_rgb(255.0, 255.0, 255.0) }
}

/// One triangle of one colour, with sides of 32 pixels from (`x`, 0).
fn triangle(glide: &mut Recording, x: f32, color: u32) {
    glide.gu_color_combine_function(ColorCombineFunction::Ccrgb);
    glide.constant_color_value(color);
    glide.draw_triangle(&vertex(x, 0.0), &vertex(x + 32.0, 0.0), &vertex(x, 32.0));
}

/// Two triangles: a square of `side` pixels, across which S and T run from `from` to `to`.
fn square(glide: &mut Recording, side: f32, from: f32, to: f32) {
    let st = |part: f32| from + (to - from) * part;
    let corners = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)];
    let corner = |(u, v)| vertex(side * u, side * v).with_st(st(u), st(v));
    glide.draw_polygon_vertex_list(&corners.map(corner));
}

/// Shows TMU 0's texture as it is.
fn decal(glide: &mut Recording) {
    glide.gu_color_combine_function(ColorCombineFunction::DecalTexture);
    glide.tex_combine_function(TMU, TextureCombineFunction::Decal);
}

/// Downloads 16x16 texels, and shows them as they are.
fn load(glide: &mut Recording, format: TextureFormat, texel: impl Fn(u32, u32) -> u16) {
    let info = TexInfo::square(Lod::L16, format);
    let texels = Vec::from_iter((0..256).map(|n| texel(n % 16, n / 16)));
    glide.tex_download_mip_map(TMU, 0x1000, LevelMask::Both, &info, &texels).unwrap();
    glide.tex_source(TMU, 0x1000, LevelMask::Both, &info).unwrap();
    decal(glide);
}

fn filter(glide: &mut Recording, mode: FilterMode) {
    glide.tex_filter_mode(TMU, mode, mode);
}

fn z_buffer(glide: &mut Recording, function: CmpFunction) {
    glide.depth_buffer_mode(DepthBufferMode::ZBuffer);
    glide.depth_buffer_function(function);
    glide.depth_mask(true);
}

fn additive(glide: &mut Recording) {
    use BlendFactor::{One, Zero};
    glide.alpha_blend_function(One, One, One, Zero);
}

/// Writes one pixel through the LFB.
fn poke(glide: &mut Recording, x: u32, y: u32, color: u16) {
    glide.lfb_write_region(Buffer::Back, x, y, LfbSourceFormat::Rgb565, 1, 1, 2, &[color]).unwrap();
}
