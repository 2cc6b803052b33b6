//! The scene's textures in the TMU's memory, mipmapped and downloaded once.

use std::sync::LazyLock;

use glam::{Vec4, vec2, vec4};
use glide_api::{Aspect, ClampMode, LevelMask, Lod, Result, TexInfo, TextureFormat, Tmu};

use super::Glide;
use crate::scene::Texture;

/// Texture memory below this address belongs to the technique.
pub(crate) const SCENE_TEXTURES: u32 = 1400 << 10;

/// Every level of every texture, generated on first use.
static TEXELS: LazyLock<[Vec<u16>; Texture::ALL.len()]> =
    LazyLock::new(|| Texture::ALL.map(Texture::texels));

/// The level of detail of a square texture `size` texels wide.
pub(crate) fn lod(size: u32) -> Lod {
    const BY_LOG2: [Lod; 9] =
        [Lod::L1, Lod::L2, Lod::L4, Lod::L8, Lod::L16, Lod::L32, Lod::L64, Lod::L128, Lod::L256];
    BY_LOG2[size.clamp(1, 256).ilog2() as usize]
}

pub(super) fn download_all(glide: &mut Glide) -> Result<()> {
    Texture::ALL.iter().zip(&*TEXELS).try_for_each(|(texture, texels)| {
        glide.tex_download_mip_map(
            Tmu::Tmu0,
            texture.address(),
            LevelMask::Both,
            &texture.info(),
            texels,
        )
    })
}

impl Texture {
    /// Makes this the texture of TMU 0, repeating.
    pub(crate) fn select(self, glide: &mut Glide) -> Result<()> {
        let vertically = if self == Self::Sky { ClampMode::Clamp } else { ClampMode::Wrap };
        glide.tex_clamp_mode(Tmu::Tmu0, ClampMode::Wrap, vertically);
        glide.tex_source(Tmu::Tmu0, self.address(), LevelMask::Both, &self.info())
    }

    fn info(self) -> TexInfo {
        let format =
            if self == Self::Ribs { TextureFormat::Argb4444 } else { TextureFormat::Rgb565 };
        TexInfo {
            small_lod: Lod::L1,
            large_lod: lod(self.size() as u32),
            aspect: Aspect::A1x1,
            format,
        }
    }

    fn address(self) -> u32 {
        let before = Self::ALL.iter().take_while(|&&other| other != self);
        let sizes =
            before.map(|other| glide_api::tex_texture_mem_required(LevelMask::Both, &other.info()));
        SCENE_TEXTURES + sizes.sum::<u32>()
    }

    /// The levels from the largest down, each texel the mean of four above it.
    fn texels(self) -> Vec<u16> {
        let mut size = self.size();
        let centre = |n: usize| (vec2((n % size) as f32, (n / size) as f32) + 0.5) / size as f32;
        let mut level: Vec<Vec4> = (0..size * size).map(|n| self.sample(centre(n))).collect();
        let (mut texels, format) = (Vec::new(), self.info().format);
        while size > 0 {
            texels.extend(level.iter().map(|&color| pack(color, format)));
            let (above, half) = (size, size / 2);
            let mean = |n: usize| {
                let first = 2 * (n / half * above + n % half);
                [0, 1, above, above + 1].iter().map(|offset| level[first + offset]).sum::<Vec4>()
                    / 4.0
            };
            (level, size) = ((0..half * half).map(mean).collect(), half);
        }
        texels
    }
}

fn pack(color: Vec4, format: TextureFormat) -> u16 {
    let levels = |largest: Vec4| {
        (color.clamp(Vec4::ZERO, Vec4::ONE) * largest + 0.5).as_u16vec4().to_array()
    };
    if format == TextureFormat::Argb4444 {
        let [r, g, b, a] = levels(Vec4::splat(15.0));
        a << 12 | r << 8 | g << 4 | b
    } else {
        let [r, g, b, _] = levels(vec4(31.0, 63.0, 31.0, 0.0));
        r << 11 | g << 5 | b
    }
}
