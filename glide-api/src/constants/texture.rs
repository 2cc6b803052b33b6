//! Constants of textures and TMUs.

constants! {
    /// A texture mapping unit. TMU 0 is next to the FBI, and each feeds the one before it.
    Tmu = "GrChipID_t", "GR_" {
        Tmu0 = 0 "TMU0",
        Tmu1 = 1 "TMU1",
        Tmu2 = 2 "TMU2",
    }
}

constants! {
    /// A level of detail, named after the texels on its longer side.
    Lod = "GrLOD_t", "GR_LOD_" {
        L256 = 0 "256",
        L128 = 1 "128",
        L64 = 2 "64",
        L32 = 3 "32",
        L16 = 4 "16",
        L8 = 5 "8",
        L4 = 6 "4",
        L2 = 7 "2",
        L1 = 8 "1",
    }
}

constants! {
    /// A texture's width against its height.
    Aspect = "GrAspectRatio_t", "GR_ASPECT_" {
        A8x1 = 0 "8x1",
        A4x1 = 1 "4x1",
        A2x1 = 2 "2x1",
        A1x1 = 3 "1x1",
        A1x2 = 4 "1x2",
        A1x4 = 5 "1x4",
        A1x8 = 6 "1x8",
    }
}

constants! {
    /// A texel format.
    TextureFormat = "GrTextureFormat_t", "GR_TEXFMT_" {
        Rgb332 = 0x0 "RGB_332",
        /// Decoded through an NCC table.
        Yiq422 = 0x1 "YIQ_422",
        Alpha8 = 0x2 "ALPHA_8",
        Intensity8 = 0x3 "INTENSITY_8",
        AlphaIntensity44 = 0x4 "ALPHA_INTENSITY_44",
        /// An index into the palette.
        P8 = 0x5 "P_8",
        Argb8332 = 0x8 "ARGB_8332",
        /// Alpha, and a colour decoded through an NCC table.
        Ayiq8422 = 0x9 "AYIQ_8422",
        Rgb565 = 0xa "RGB_565",
        Argb1555 = 0xb "ARGB_1555",
        Argb4444 = 0xc "ARGB_4444",
        AlphaIntensity88 = 0xd "ALPHA_INTENSITY_88",
        /// Alpha, and an index into the palette.
        Ap88 = 0xe "AP_88",
    }
    synonyms {
        /// The first 8-bit format.
        EightBit = Rgb332 "8BIT",
        /// The first 16-bit format.
        SixteenBit = Argb8332 "16BIT",
    }
}

constants! {
    /// Which levels of a mipmap a TMU holds. [`Lod::L256`] is even.
    LevelMask = "GrMipMapLevelMask_t", "GR_MIPMAPLEVELMASK_" {
        Even = 1 "EVEN",
        Odd = 2 "ODD",
        Both = 3 "BOTH",
    }
}

constants! {
    /// How a level of detail is chosen.
    MipMapMode = "GrMipMapMode_t", "GR_MIPMAP_" {
        /// Always the largest level.
        Disable = 0 "DISABLE",
        Nearest = 1 "NEAREST",
        /// Dithers between levels, if [`Hint::AllowMipmapDither`](crate::Hint) is on.
        NearestDither = 2 "NEAREST_DITHER",
    }
}

constants! {
    /// What lies beyond a texture's edge.
    ClampMode = "GrTextureClampMode_t", "GR_TEXTURECLAMP_" {
        Wrap = 0 "WRAP",
        Clamp = 1 "CLAMP",
    }
}

constants! {
    /// How texels are sampled within a level.
    FilterMode = "GrTextureFilterMode_t", "GR_TEXTUREFILTER_" {
        PointSampled = 0 "POINT_SAMPLED",
        Bilinear = 1 "BILINEAR",
    }
}

constants! {
    /// One of a TMU's two NCC tables.
    NccSelect = "GrNCCTable_t", "GR_NCCTABLE_" {
        Ncc0 = 0 "NCC0",
        Ncc1 = 1 "NCC1",
    }
}

constants! {
    /// The levels that one base address of a multibase texture serves.
    TexBaseRange = "GrTexBaseRange_t", "GR_TEXBASE_" {
        L256 = 0 "256",
        L128 = 1 "128",
        L64 = 2 "64",
        L32To1 = 3 "32_TO_1",
    }
}
