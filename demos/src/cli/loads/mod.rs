//! Synthetic loads, drawn through Glide, for `voodoo bench` and `voodoo timing`.

mod game;
mod states;
mod triangles;

use glide_api::{
    Bus, CombineFactor, CombineFunction, CombineLocal, CombineOther, Constant, FilterMode, Glide,
    LevelMask, Lod, MipMapMode, Result, TexInfo, TextureCombineFunction, TextureFormat, Tmu,
    Vertex,
};

pub(super) use self::triangles::{Shading, draw_triangles};

const WIDTH: f32 = 640.0;
const HEIGHT: f32 = 480.0;
/// The largest value of the W buffer.
const FARTHEST: u16 = u16::MAX;

/// The triangles between one download or change of state and the next.
const GROUP: u32 = 4;

/// The built-in loads of `voodoo bench`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Load {
    /// Flat 1000-pixel triangles
    #[value(name = "flat-1000")]
    Flat1000,
    /// Gouraud shading, fog, blending and a W-buffer test
    #[value(name = "gouraud-1000")]
    Gouraud1000,
    /// The same, with a bilinear mipmapped texture
    #[value(name = "textured-1000")]
    Textured1000,
    /// The same at 50 pixels
    #[value(name = "textured-50")]
    Textured50,
    /// The same at 10 pixels
    #[value(name = "textured-10")]
    Textured10,
    /// Six frames of a 1997 shooter: walls, light maps and sprites
    Game,
    /// textured-1000, times a second TMU's texture
    TwoTmus,
    /// textured-1000, overwriting a 16x16 texture in use after every 4 triangles
    Downloads,
    /// textured-1000, with random modes and a random texture format for every 4 triangles
    RandomStates,
}

impl Load {
    /// How many TMUs the board needs.
    pub(super) fn tmus(self) -> u32 {
        if self == Self::TwoTmus { 2 } else { 1 }
    }

    pub(super) fn draw(self, glide: &mut Glide<impl Bus>) -> Result<()> {
        let (shading, pixels, count) = match self {
            Self::Game => return game::draw(glide),
            Self::Flat1000 => (Shading::Flat, 1000, 8000),
            Self::Gouraud1000 => (Shading::Gouraud, 1000, 8000),
            Self::Textured1000 | Self::TwoTmus | Self::Downloads | Self::RandomStates => {
                (Shading::TexturedBlended, 1000, 8000)
            }
            Self::Textured50 => (Shading::TexturedBlended, 50, 12_000),
            Self::Textured10 => (Shading::TexturedBlended, 10, 12_000),
        };
        shading.prepare(glide)?;
        if self == Self::TwoTmus {
            Texture::new(Lod::L128, TextureFormat::Rgb565, 1).install(glide, Tmu::Tmu1, 0)?;
            glide.tex_combine_function(Tmu::Tmu0, TextureCombineFunction::Multiply);
        }
        let random = &mut Random::default();
        for seed in 0..count / GROUP {
            match self {
                Self::Downloads => {
                    Texture::new(Lod::L16, TextureFormat::Argb4444, seed).install(
                        glide,
                        Tmu::Tmu0,
                        0,
                    )?;
                }
                Self::RandomStates => states::set_random_state(glide, random)?,
                _ => {}
            }
            draw_triangles(glide, random, shading, pixels, GROUP);
        }
        glide.buffer_swap(0);
        Ok(())
    }
}

/// A fixed sequence, so that the loads are the same on every run and every machine.
#[derive(Debug, Default)]
pub(super) struct Random(u64);

impl Random {
    /// Knuth's MMIX generator.
    fn between(&mut self, low: f32, high: f32) -> f32 {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        low + (high - low) * f32::from((self.0 >> 48) as u16) / 65536.0
    }

    /// Any value of one of Glide's enums.
    fn constant<T: Constant>(&mut self) -> T {
        T::VALUES[self.between(0.0, T::VALUES.len() as f32) as usize]
    }

    fn coin(&mut self) -> bool {
        self.between(0.0, 1.0) < 0.5
    }

    /// A vertex of any colour and alpha, snapped to 1/16 pixel.
    fn vertex(&mut self, [x, y]: [f32; 2], [s, t]: [f32; 2], w: f32) -> Vertex {
        let [x, y] = [x, y].map(|coordinate| (coordinate * 16.0).round() / 16.0);
        let [r, g, b, a] = [(); 4].map(|()| self.between(4.0, 251.0));
        Vertex { r, g, b, a, oow: 1.0 / w, ..Vertex::at(x, y) }.with_st(s, t)
    }
}

/// A square 16-bit texture of stripes, with every mip level.
struct Texture {
    info: TexInfo,
    texels: Vec<u16>,
}

impl Texture {
    fn new(size: Lod, format: TextureFormat, seed: u32) -> Self {
        let info = TexInfo { small_lod: Lod::L1, ..TexInfo::square(size, format) };
        let texel = |index: u32| (index + seed * 7).wrapping_mul(0x0843) as u16;
        Self { info, texels: (0..info.data_len() as u32 / 2).map(texel).collect() }
    }

    /// Downloads the texture, and has `tmu` pass it on, mipmapped and bilinear.
    fn install(&self, glide: &mut Glide<impl Bus>, tmu: Tmu, start: u32) -> Result<()> {
        glide.tex_download_mip_map(tmu, start, LevelMask::Both, &self.info, &self.texels)?;
        glide.tex_combine_function(tmu, TextureCombineFunction::Decal);
        glide.tex_filter_mode(tmu, FilterMode::Bilinear, FilterMode::Bilinear);
        glide.tex_mip_map_mode(tmu, MipMapMode::Nearest, false);
        glide.tex_source(tmu, start, LevelMask::Both, &self.info)
    }
}

/// Sets both combine units to one function of the iterated colour and the texture.
fn combine(glide: &mut Glide<impl Bus>, function: CombineFunction, factor: CombineFactor) {
    let textured = function == CombineFunction::ScaleOther;
    let other = if textured { CombineOther::Texture } else { CombineOther::None };
    glide.color_combine(function, factor, CombineLocal::Iterated, other, false);
    glide.alpha_combine(function, factor, CombineLocal::Iterated, other, false);
}
