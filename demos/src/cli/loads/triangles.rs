//! Right-angled triangles of one size, as in the performance table of the datasheet's section 2.

use std::f32::consts::TAU;

use glide_api::{
    AlphaSource, BlendFactor, Bus, CmpFunction, ColorCombineFunction, CombineFactor,
    CombineFunction, DepthBufferMode, DitherMode, FogMode, Glide, Lod, Result, TextureFormat, Tmu,
    gu_fog_generate_linear,
};

use super::{FARTHEST, HEIGHT, Random, Texture, WIDTH, combine};

/// The four blocks of the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::cli) enum Shading {
    /// One colour, and legs along the axes.
    Flat,
    /// Gouraud shading with fog, blending and a depth test.
    Gouraud,
    /// A bilinear mipmapped texture, lit and fogged.
    Textured,
    /// The same, with blending and a depth test.
    TexturedBlended,
}

impl Shading {
    /// Clears a freshly opened screen, and sets the state. Every pixel will pass the depth test.
    pub(in crate::cli) fn prepare(self, glide: &mut Glide<impl Bus>) -> Result<()> {
        glide.depth_buffer_mode(DepthBufferMode::WBuffer);
        glide.depth_buffer_function(CmpFunction::LessEqual);
        glide.depth_mask(true);
        glide.buffer_clear(0x102030, 0, FARTHEST);
        glide.depth_mask(false);
        match self {
            Self::Flat => {
                glide.gu_color_combine_function(ColorCombineFunction::Ccrgb);
                glide.gu_alpha_source(AlphaSource::CcAlpha);
                glide.constant_color_value(0x3060c0);
                glide.dither_mode(DitherMode::Disable);
            }
            Self::Gouraud => combine(glide, CombineFunction::Local, CombineFactor::None),
            Self::Textured | Self::TexturedBlended => {
                Texture::new(Lod::L128, TextureFormat::Argb4444, 0).install(glide, Tmu::Tmu0, 0)?;
                combine(glide, CombineFunction::ScaleOther, CombineFactor::Local);
            }
        }
        if self != Self::Flat {
            glide.fog_table(&gu_fog_generate_linear(1.0, 100.0));
            glide.fog_color_value(0x8090a0);
            glide.fog_mode(FogMode::WITH_TABLE);
        }
        if matches!(self, Self::Gouraud | Self::TexturedBlended) {
            use BlendFactor::{One, OneMinusSrcAlpha, SrcAlpha, Zero};
            glide.alpha_blend_function(SrcAlpha, OneMinusSrcAlpha, One, Zero);
        } else {
            glide.depth_buffer_mode(DepthBufferMode::Disable);
        }
        Ok(())
    }
}

/// Scatters `count` triangles of `pixels` each over the screen, at 3 texels in 256 to the pixel.
pub(in crate::cli) fn draw_triangles(
    glide: &mut Glide<impl Bus>,
    random: &mut Random,
    shading: Shading,
    pixels: u32,
    count: u32,
) {
    let leg = (2.0 * pixels as f32).sqrt();
    for _ in 0..count {
        let [x, y] = [WIDTH, HEIGHT].map(|side| random.between(leg, side - leg));
        let angle = if shading == Shading::Flat { 0.0 } else { random.between(0.0, TAU) };
        let (dx, dy) = (leg * libm::cosf(angle), leg * libm::sinf(angle));
        let (near, w) = (random.between(0.0, 256.0), random.between(2.0, 60.0));
        let far = near + 3.0 * leg;
        glide.draw_triangle(
            &random.vertex([x, y], [near, near], w),
            &random.vertex([x + dx, y + dy], [far, near], w * 1.1),
            &random.vertex([x - dy, y + dx], [near, far], w * 1.2),
        );
    }
}
