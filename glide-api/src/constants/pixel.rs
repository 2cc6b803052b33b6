//! Constants of culling and of the pixel pipeline.

constants! {
    /// A factor of the alpha blender.
    BlendFactor = "GrAlphaBlendFnc_t", "GR_BLEND_" {
        Zero = 0x0 "ZERO",
        SrcAlpha = 0x1 "SRC_ALPHA",
        /// The opposite side's colour: as a source factor, it is the destination's.
        SrcColor = 0x2 "SRC_COLOR",
        DstAlpha = 0x3 "DST_ALPHA",
        One = 0x4 "ONE",
        OneMinusSrcAlpha = 0x5 "ONE_MINUS_SRC_ALPHA",
        /// One minus the opposite side's colour.
        OneMinusSrcColor = 0x6 "ONE_MINUS_SRC_COLOR",
        OneMinusDstAlpha = 0x7 "ONE_MINUS_DST_ALPHA",
        /// As a destination factor, it is the colour before fog.
        AlphaSaturate = 0xf "ALPHA_SATURATE",
    }
    synonyms {
        /// A source factor.
        DstColor = SrcColor "DST_COLOR",
        /// A source factor.
        OneMinusDstColor = OneMinusSrcColor "ONE_MINUS_DST_COLOR",
        /// A destination factor.
        PrefogColor = AlphaSaturate "PREFOG_COLOR",
    }
}

constants! {
    /// The comparison of the alpha or depth test, with the incoming value on the left.
    CmpFunction = "GrCmpFnc_t", "GR_CMP_" {
        Never = 0 "NEVER",
        Less = 1 "LESS",
        Equal = 2 "EQUAL",
        LessEqual = 3 "LEQUAL",
        Greater = 4 "GREATER",
        NotEqual = 5 "NOTEQUAL",
        GreaterEqual = 6 "GEQUAL",
        Always = 7 "ALWAYS",
    }
}

constants! {
    /// Whether pixels of the key colour are dropped.
    ChromakeyMode = "GrChromakeyMode_t", "GR_CHROMAKEY_" {
        Disable = 0 "DISABLE",
        Enable = 1 "ENABLE",
    }
}

constants! {
    /// Which sign of area is culled. (0,0) (8,0) (0,8) is positive, whatever the origin.
    CullMode = "GrCullMode_t", "GR_CULL_" {
        Disable = 0 "DISABLE",
        Negative = 1 "NEGATIVE",
        Positive = 2 "POSITIVE",
    }
}

constants! {
    /// What the depth buffer holds.
    DepthBufferMode = "GrDepthBufferMode_t", "GR_DEPTHBUFFER_" {
        Disable = 0 "DISABLE",
        /// The vertices' `ooz`.
        ZBuffer = 1 "ZBUFFER",
        /// W in floating point, from the vertices' `oow`.
        WBuffer = 2 "WBUFFER",
        /// Stores Z, but tests the depth bias in its place.
        ZBufferCompareToBias = 3 "ZBUFFER_COMPARE_TO_BIAS",
        /// Stores W, but tests the depth bias in its place.
        WBufferCompareToBias = 4 "WBUFFER_COMPARE_TO_BIAS",
    }
}

constants! {
    /// How 24-bit colour is cut to 16 bits.
    DitherMode = "GrDitherMode_t", "GR_DITHER_" {
        Disable = 0 "DISABLE",
        TwoByTwo = 1 "2x2",
        FourByFour = 2 "4x4",
    }
}

flags! {
    /// One source of the fog factor `f`, with at most one of `MULT2` and `ADD2`.
    FogMode = "GrFogMode_t", "GR_FOG_" {
        /// No fog.
        DISABLE = 0x0,
        /// `f` is the top eight bits of Z.
        WITH_ITERATED_Z = 0x3,
        /// `f` is the iterated alpha.
        WITH_ITERATED_ALPHA = 0x1,
        /// `f` comes from the fog table, by W.
        WITH_TABLE = 0x2,
        /// Leaves only the fog's share, `f * fog`.
        MULT2 = 0x100,
        /// Leaves only the pixel's share, `(1 - f) * colour`.
        ADD2 = 0x200,
    }
}

flags! {
    /// Which of S, T and W differ between the chips. Without a hint, every chip takes
    /// [`Vertex::oow`](crate::Vertex::oow) and TMU 0's S and T.
    StwHint = "GrSTWHint_t", "GR_STWHINT_" {
        /// Has no effect: the FBI always takes the vertex's own W.
        W_DIFF_FBI = 0x01,
        /// TMU 0 has its own W.
        W_DIFF_TMU0 = 0x02,
        /// Has no effect: TMU 0 always takes its own S and T.
        ST_DIFF_TMU0 = 0x04,
        /// TMU 1 has its own W.
        W_DIFF_TMU1 = 0x08,
        /// TMU 1 has its own S and T.
        ST_DIFF_TMU1 = 0x10,
        /// Has no effect: a vertex has no room for a third TMU.
        W_DIFF_TMU2 = 0x20,
        /// Has no effect: a vertex has no room for a third TMU.
        ST_DIFF_TMU2 = 0x40,
    }
}
