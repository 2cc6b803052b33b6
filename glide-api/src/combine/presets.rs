//! Named settings of the combine units.

use voodoo_core::Bus;

use crate::{
    AlphaSource, ColorCombineFunction, CombineFactor as Factor, CombineFunction as Function,
    CombineLocal as Local, CombineOther as Other, Glide, TextureCombineFunction, Tmu,
};

impl<B: Bus> Glide<B> {
    /// Sets the alpha combine unit to a preset.
    #[doc(alias = "guAlphaSource")]
    pub fn gu_alpha_source(&mut self, source: AlphaSource) {
        log!(self, "guAlphaSource({source})");
        let (function, factor, local, other) = source.settings();
        self.unlogged(|glide| glide.alpha_combine(function, factor, local, other, false));
    }

    /// Sets the colour combine unit to a preset. A `Delta0` preset holds the iterated colour still
    /// until another preset is chosen, even across [`color_combine`](Self::color_combine).
    #[doc(alias = "guColorCombineFunction")]
    pub fn gu_color_combine_function(&mut self, preset: ColorCombineFunction) {
        use ColorCombineFunction::{ItrgbDelta0, One, TextureTimesItrgbDelta0};
        log!(self, "guColorCombineFunction({preset})");
        self.set_delta0(matches!(preset, ItrgbDelta0 | TextureTimesItrgbDelta0));
        let (function, factor, local, other) = preset.settings();
        self.unlogged(|glide| glide.color_combine(function, factor, local, other, preset == One));
    }

    /// Sets a TMU's combine unit to a preset.
    #[doc(alias = "grTexCombineFunction")]
    pub fn tex_combine_function(&mut self, tmu: Tmu, preset: TextureCombineFunction) {
        log!(self, "grTexCombineFunction({tmu}, {preset})");
        let (function, factor) = preset.settings();
        let invert = preset == TextureCombineFunction::One;
        self.unlogged(|g| g.tex_combine(tmu, function, factor, function, factor, invert, invert));
    }

    /// The older name of [`tex_combine_function`](Self::tex_combine_function).
    #[doc(alias = "guTexCombineFunction")]
    pub fn gu_tex_combine_function(&mut self, tmu: Tmu, preset: TextureCombineFunction) {
        log!(self, "guTexCombineFunction({tmu}, {preset})");
        self.unlogged(|glide| glide.tex_combine_function(tmu, preset));
    }
}

impl AlphaSource {
    fn settings(self) -> (Function, Factor, Local, Other) {
        match self {
            Self::CcAlpha => (Function::Local, Factor::None, Local::Constant, Other::None),
            Self::IteratedAlpha => (Function::Local, Factor::None, Local::Iterated, Other::None),
            Self::TextureAlpha => (Function::ScaleOther, Factor::One, Local::None, Other::Texture),
            Self::TextureAlphaTimesIteratedAlpha => {
                (Function::ScaleOther, Factor::Local, Local::Iterated, Other::Texture)
            }
        }
    }
}

impl ColorCombineFunction {
    fn settings(self) -> (Function, Factor, Local, Other) {
        let unlit = |factor| (Function::ScaleOther, factor, Local::Constant, Other::Texture);
        let lit = |function, factor| (function, factor, Local::Iterated, Other::Texture);
        match self {
            Self::Zero | Self::One => (Function::Zero, Factor::None, Local::None, Other::None),
            Self::Ccrgb => (Function::Local, Factor::None, Local::Constant, Other::None),
            Self::Itrgb | Self::ItrgbDelta0 => {
                (Function::Local, Factor::None, Local::Iterated, Other::None)
            }
            Self::CcrgbBlendItrgbOnTexalpha => {
                (Function::Blend, Factor::TextureAlpha, Local::Constant, Other::Iterated)
            }
            Self::DecalTexture => unlit(Factor::One),
            Self::TextureTimesCcrgb => unlit(Factor::Local),
            Self::TextureTimesAlpha => unlit(Factor::LocalAlpha),
            Self::TextureTimesItrgb | Self::TextureTimesItrgbDelta0 => {
                lit(Function::ScaleOther, Factor::Local)
            }
            Self::TextureTimesItrgbAddAlpha | Self::DiffSpecB => {
                lit(Function::ScaleOtherAddLocalAlpha, Factor::Local)
            }
            Self::TextureTimesAlphaAddItrgb | Self::DiffSpecA => {
                lit(Function::ScaleOtherAddLocal, Factor::LocalAlpha)
            }
            Self::TextureAddItrgb => lit(Function::ScaleOtherAddLocal, Factor::One),
            Self::TextureSubItrgb => lit(Function::ScaleOtherMinusLocal, Factor::One),
        }
    }
}

impl TextureCombineFunction {
    fn settings(self) -> (Function, Factor) {
        match self {
            Self::Zero | Self::One => (Function::Zero, Factor::None),
            Self::Decal => (Function::Local, Factor::None),
            Self::Other => (Function::ScaleOther, Factor::One),
            Self::Add => (Function::ScaleOtherAddLocal, Factor::One),
            Self::Multiply => (Function::ScaleOther, Factor::Local),
            Self::Subtract => (Function::ScaleOtherMinusLocal, Factor::One),
            Self::Detail => (Function::Blend, Factor::OneMinusDetailFactor),
            Self::DetailOther => (Function::Blend, Factor::DetailFactor),
            Self::TrilinearOdd => (Function::Blend, Factor::OneMinusLodFraction),
            Self::TrilinearEven => (Function::Blend, Factor::LodFraction),
        }
    }
}
