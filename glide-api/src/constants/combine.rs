//! Constants of the colour, alpha and texture combine units.

constants! {
    /// What a combine unit computes from its `local` and `other` inputs and a factor `f`.
    CombineFunction = "GrCombineFunction_t", "GR_COMBINE_FUNCTION_" {
        /// `0`.
        Zero = 0x0 "ZERO",
        /// `local`.
        Local = 0x1 "LOCAL",
        /// `local.a`.
        LocalAlpha = 0x2 "LOCAL_ALPHA",
        /// `f * other`.
        ScaleOther = 0x3 "SCALE_OTHER",
        /// `f * other + local`.
        ScaleOtherAddLocal = 0x4 "SCALE_OTHER_ADD_LOCAL",
        /// `f * other + local.a`.
        ScaleOtherAddLocalAlpha = 0x5 "SCALE_OTHER_ADD_LOCAL_ALPHA",
        /// `f * (other - local)`.
        ScaleOtherMinusLocal = 0x6 "SCALE_OTHER_MINUS_LOCAL",
        /// `f * (other - local) + local`.
        ScaleOtherMinusLocalAddLocal = 0x7 "SCALE_OTHER_MINUS_LOCAL_ADD_LOCAL",
        /// `f * (other - local) + local.a`.
        ScaleOtherMinusLocalAddLocalAlpha = 0x8 "SCALE_OTHER_MINUS_LOCAL_ADD_LOCAL_ALPHA",
        /// `f * -local + local`.
        ScaleMinusLocalAddLocal = 0x9 "SCALE_MINUS_LOCAL_ADD_LOCAL",
        /// `f * -local + local.a`.
        ScaleMinusLocalAddLocalAlpha = 0x10 "SCALE_MINUS_LOCAL_ADD_LOCAL_ALPHA",
    }
    synonyms {
        None = Zero "NONE",
        BlendOther = ScaleOther "BLEND_OTHER",
        Blend = ScaleOtherMinusLocalAddLocal "BLEND",
        BlendLocal = ScaleMinusLocalAddLocal "BLEND_LOCAL",
    }
}

constants! {
    /// The factor `f` of a [`CombineFunction`].
    CombineFactor = "GrCombineFactor_t", "GR_COMBINE_FACTOR_" {
        Zero = 0x0 "ZERO",
        Local = 0x1 "LOCAL",
        OtherAlpha = 0x2 "OTHER_ALPHA",
        LocalAlpha = 0x3 "LOCAL_ALPHA",
        /// In a TMU, the detail factor.
        TextureAlpha = 0x4 "TEXTURE_ALPHA",
        /// The LOD fraction in a TMU. The SST-1's other two units reserve this value.
        TextureRgb = 0x5 "TEXTURE_RGB",
        One = 0x8 "ONE",
        OneMinusLocal = 0x9 "ONE_MINUS_LOCAL",
        OneMinusOtherAlpha = 0xa "ONE_MINUS_OTHER_ALPHA",
        OneMinusLocalAlpha = 0xb "ONE_MINUS_LOCAL_ALPHA",
        /// In a TMU, one minus the detail factor.
        OneMinusTextureAlpha = 0xc "ONE_MINUS_TEXTURE_ALPHA",
        /// For a TMU only.
        OneMinusLodFraction = 0xd "ONE_MINUS_LOD_FRACTION",
    }
    synonyms {
        /// For a function that has no factor.
        None = Zero "NONE",
        /// For a TMU only.
        DetailFactor = TextureAlpha "DETAIL_FACTOR",
        /// For a TMU only.
        LodFraction = TextureRgb "LOD_FRACTION",
        /// For a TMU only.
        OneMinusDetailFactor = OneMinusTextureAlpha "ONE_MINUS_DETAIL_FACTOR",
    }
}

constants! {
    /// The `local` input of a [`CombineFunction`].
    CombineLocal = "GrCombineLocal_t", "GR_COMBINE_LOCAL_" {
        Iterated = 0 "ITERATED",
        Constant = 1 "CONSTANT",
        /// The top eight bits of Z, for the alpha unit only.
        Depth = 2 "DEPTH",
    }
    synonyms {
        /// For a function that has no local input.
        None = Constant "NONE",
    }
}

constants! {
    /// The `other` input of a [`CombineFunction`].
    CombineOther = "GrCombineOther_t", "GR_COMBINE_OTHER_" {
        Iterated = 0 "ITERATED",
        Texture = 1 "TEXTURE",
        Constant = 2 "CONSTANT",
    }
    synonyms {
        /// For a function that has no other input.
        None = Constant "NONE",
    }
}

constants! {
    /// A preset of the alpha combine unit.
    AlphaSource = "GrAlphaSource_t", "GR_ALPHASOURCE_" {
        /// The constant colour's alpha.
        CcAlpha = 0 "CC_ALPHA",
        IteratedAlpha = 1 "ITERATED_ALPHA",
        TextureAlpha = 2 "TEXTURE_ALPHA",
        TextureAlphaTimesIteratedAlpha = 3 "TEXTURE_ALPHA_TIMES_ITERATED_ALPHA",
    }
}

constants! {
    /// A preset of the colour combine unit. `Ccrgb` is the constant colour and `Itrgb` the
    /// iterated one; `Delta0` holds the latter at the value of `grConstantColorValue4`.
    ColorCombineFunction = "GrColorCombineFnc_t", "GR_COLORCOMBINE_" {
        Zero = 0x0 "ZERO",
        Ccrgb = 0x1 "CCRGB",
        Itrgb = 0x2 "ITRGB",
        ItrgbDelta0 = 0x3 "ITRGB_DELTA0",
        DecalTexture = 0x4 "DECAL_TEXTURE",
        TextureTimesCcrgb = 0x5 "TEXTURE_TIMES_CCRGB",
        TextureTimesItrgb = 0x6 "TEXTURE_TIMES_ITRGB",
        TextureTimesItrgbDelta0 = 0x7 "TEXTURE_TIMES_ITRGB_DELTA0",
        TextureTimesItrgbAddAlpha = 0x8 "TEXTURE_TIMES_ITRGB_ADD_ALPHA",
        TextureTimesAlpha = 0x9 "TEXTURE_TIMES_ALPHA",
        TextureTimesAlphaAddItrgb = 0xa "TEXTURE_TIMES_ALPHA_ADD_ITRGB",
        TextureAddItrgb = 0xb "TEXTURE_ADD_ITRGB",
        TextureSubItrgb = 0xc "TEXTURE_SUB_ITRGB",
        CcrgbBlendItrgbOnTexalpha = 0xd "CCRGB_BLEND_ITRGB_ON_TEXALPHA",
        /// `texture * alpha + iterated`.
        DiffSpecA = 0xe "DIFF_SPEC_A",
        /// `texture * iterated + alpha`.
        DiffSpecB = 0xf "DIFF_SPEC_B",
        One = 0x10 "ONE",
    }
}

constants! {
    /// A preset of a TMU's combine unit. `local` is its own texel, `other` the next TMU's output.
    TextureCombineFunction = "GrTextureCombineFnc_t", "GR_TEXTURECOMBINE_" {
        Zero = 0x0 "ZERO",
        /// `local`.
        Decal = 0x1 "DECAL",
        Other = 0x2 "OTHER",
        Add = 0x3 "ADD",
        Multiply = 0x4 "MULTIPLY",
        /// `other - local`.
        Subtract = 0x5 "SUBTRACT",
        /// Blends by the detail factor; this TMU holds the detail texture.
        Detail = 0x6 "DETAIL",
        /// Blends by the detail factor; the next TMU holds the detail texture.
        DetailOther = 0x7 "DETAIL_OTHER",
        /// Blends by the LOD fraction; this TMU holds the odd levels.
        TrilinearOdd = 0x8 "TRILINEAR_ODD",
        /// Blends by the LOD fraction; this TMU holds the even levels.
        TrilinearEven = 0x9 "TRILINEAR_EVEN",
        One = 0xa "ONE",
    }
}

constants! {
    /// How the two passes of `guMPDrawTriangle` combine two virtual TMUs.
    MultipassFunction = "GrMPTextureCombineFnc_t", "GR_MPTEXTURECOMBINE_" {
        Add = 0 "ADD",
        Multiply = 1 "MULTIPLY",
        /// Virtual TMU 0 holds the detail texture.
        Detail0 = 2 "DETAIL0",
        /// Virtual TMU 1 holds the detail texture.
        Detail1 = 3 "DETAIL1",
        /// Virtual TMU 0 holds the odd levels.
        Trilinear0 = 4 "TRILINEAR0",
        /// Virtual TMU 1 holds the odd levels.
        Trilinear1 = 5 "TRILINEAR1",
        Subtract = 6 "SUBTRACT",
    }
}
