//! The `guMP` calls, which imitate two TMUs with one by drawing a triangle twice.

use voodoo_core::Bus;
use voodoo_core::registers::{CompareFunction, FbzColorPath};

use crate::{
    BlendFactor, CombineFactor, CombineFunction, CombineLocal, CombineOther, Error, FogMode, Glide,
    MipMapId, MultipassFunction, Result, TextureCombineFunction, Tmu, Vertex,
};

pub(crate) struct Multipass {
    sources: [Option<MipMapId>; 2],
    function: MultipassFunction,
}

impl Default for Multipass {
    fn default() -> Self {
        Self { sources: [None; 2], function: MultipassFunction::Add }
    }
}

impl MultipassFunction {
    /// For each pass, the `f` that weights its texel by `1 - f`.
    fn fades(self) -> [CombineFactor; 2] {
        use CombineFactor as F;
        match self {
            Self::Add | Self::Multiply | Self::Subtract => [F::Zero; 2],
            Self::Detail0 => [F::OneMinusDetailFactor, F::DetailFactor],
            Self::Detail1 => [F::DetailFactor, F::OneMinusDetailFactor],
            Self::Trilinear0 => [F::OneMinusLodFraction, F::LodFraction],
            Self::Trilinear1 => [F::LodFraction, F::OneMinusLodFraction],
        }
    }
}

impl<B: Bus> Glide<B> {
    /// Forgets both virtual TMUs' mipmaps, and chooses [`MultipassFunction::Add`].
    #[doc(alias = "guMPInit")]
    pub fn gu_mp_init(&mut self) {
        log!(self, "guMPInit()");
        self.multipass = Multipass::default();
    }

    /// Sets how the two virtual TMUs are combined.
    #[doc(alias = "guMPTexCombineFunction")]
    pub fn gu_mp_tex_combine_function(&mut self, function: MultipassFunction) {
        log!(self, "guMPTexCombineFunction({function})");
        self.multipass.function = function;
    }

    /// Gives virtual TMU 0 or 1 a mipmap, which should lie in the real TMU 0.
    #[doc(alias = "guMPTexSource")]
    pub fn gu_mp_tex_source(&mut self, virtual_tmu: Tmu, id: MipMapId) -> Result<()> {
        log!(self, "guMPTexSource({virtual_tmu}, {})", id.0);
        self.manager.get(id)?;
        let source = self.multipass.sources.get_mut(virtual_tmu as usize);
        *source.ok_or(Error::NoSuchTmu(virtual_tmu))? = Some(id);
        Ok(())
    }

    /// Draws a triangle with both virtual TMUs' textures, and leaves the state as it was. Blending,
    /// the alpha test and the chroma key should be off.
    #[doc(alias = "guMPDrawTriangle")]
    pub fn gu_mp_draw_triangle(&mut self, a: &Vertex, b: &Vertex, c: &Vertex) -> Result<()> {
        log!(self, "guMPDrawTriangle(...)");
        let Multipass { sources: [Some(first), Some(second)], function } = self.multipass else {
            return Err(Error::NoSuchMipMap);
        };
        self.manager.get(first)?;
        self.manager.get(second)?;
        let saved = self.get_state();
        self.unlogged(|glide| {
            match function {
                MultipassFunction::Subtract => {
                    return Err(Error::Unsupported("GR_MPTEXTURECOMBINE_SUBTRACT"));
                }
                MultipassFunction::Multiply => glide.draw_product([first, second], [a, b, c])?,
                _ => glide.draw_sum([first, second], function.fades(), [a, b, c])?,
            }
            glide.set_state(&saved);
            Ok(())
        })
    }

    /// The first pass brings the fog's share and the colour unit's added term.
    fn draw_sum(
        &mut self,
        textures: [MipMapId; 2],
        fades: [CombineFactor; 2],
        [a, b, c]: [&Vertex; 3],
    ) -> Result<()> {
        self.select_faded(textures[0], fades[0])?;
        self.draw_triangle(a, b, c);

        self.select_faded(textures[1], fades[1])?;
        self.overlay(BlendFactor::One, BlendFactor::One);
        self.set_fog_mode(self.state.fog_mode.with_fogadd(true));
        self.set_color_path(product_only(self.state.color_path));
        self.draw_triangle(a, b, c);
        Ok(())
    }

    /// The second texture must not darken the fog, so that is added in a third pass.
    fn draw_product(&mut self, textures: [MipMapId; 2], [a, b, c]: [&Vertex; 3]) -> Result<()> {
        let fog = self.state.fog_mode;
        self.tex_combine_function(Tmu::Tmu0, TextureCombineFunction::Decal);
        self.gu_tex_source(textures[0])?;
        self.set_fog_mode(fog.with_fogadd(true));
        self.set_color_path(product_only(self.state.color_path));
        self.draw_triangle(a, b, c);

        self.gu_tex_source(textures[1])?;
        self.overlay(BlendFactor::DstColor, BlendFactor::Zero);
        self.fog_mode(FogMode::DISABLE);
        let (local, other) = (CombineLocal::None, CombineOther::Texture);
        self.color_combine(CombineFunction::ScaleOther, CombineFactor::One, local, other, false);
        self.draw_triangle(a, b, c);

        if fog.enable_fog() {
            self.overlay(BlendFactor::One, BlendFactor::One);
            self.set_fog_mode(fog.with_fogmult(true));
            self.draw_triangle(a, b, c);
        }
        Ok(())
    }

    fn select_faded(&mut self, texture: MipMapId, fade: CombineFactor) -> Result<()> {
        let whole = fade == CombineFactor::Zero;
        let function = if whole { CombineFunction::Local } else { CombineFunction::BlendLocal };
        self.tex_combine(Tmu::Tmu0, function, fade, function, fade, false, false);
        self.gu_tex_source(texture)
    }

    /// Blends onto the pixels that the first pass drew.
    fn overlay(&mut self, source: BlendFactor, destination: BlendFactor) {
        self.alpha_blend_function(source, destination, BlendFactor::One, destination);
        let mode = self.state.fbz_mode;
        if mode.enable_depth() && mode.aux_write_mask() {
            let mode = mode.with_depth_function(CompareFunction::Equal);
            self.set_fbz_mode(mode.with_aux_write_mask(false));
        }
    }
}

/// The colour unit without its terms that do not scale with the texture.
fn product_only(path: FbzColorPath) -> FbzColorPath {
    path.with_cc_sub_clocal(false).with_cc_add_clocal(false).with_cc_add_alocal(false)
}
