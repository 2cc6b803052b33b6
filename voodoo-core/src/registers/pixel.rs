//! Registers of the pixel pipeline after the combine units (datasheet 5.17 to 5.19).

use super::field::{Field, FieldValue, field_enum, mask, register};

register! {
    /// `fogMode`: the fog unit.
    FogMode {
        /// Turns the unit on.
        enable_fog: bool = [0],
        /// Zero takes the place of `fogColor`.
        fogadd: bool = [1],
        /// Zero takes the place of the incoming colour.
        fogmult: bool = [2],
        /// Iterated alpha takes the place of the table.
        fogalpha: bool = [3],
        /// The top 8 bits of Z take the place of the table, and of `fogalpha`.
        fogz: bool = [4],
        /// Adds `fogColor` rather than blending towards it.
        fogconstant: bool = [5],
    }
}

register! {
    /// One word of `fogTable`: two entries.
    FogTableWord {
        /// The rise from the even entry to the next, 6.2.
        even_delta: u8 = [7:0],
        /// The even entry.
        even_fog: u8 = [15:8],
        /// The rise from the odd entry to the next, 6.2.
        odd_delta: u8 = [23:16],
        /// The odd entry.
        odd_fog: u8 = [31:24],
    }
}

register! {
    /// `alphaMode`: the alpha test and the blender.
    AlphaMode {
        /// Turns the alpha test on.
        enable_alpha_test: bool = [0],
        /// How alpha is compared with the reference.
        alpha_function: CompareFunction = [3:1],
        /// Turns the blender on.
        enable_blend: bool = [4],
        /// Not implemented in the SST-1.
        enable_antialias: bool = [5],
        /// Scales the incoming colour.
        source_rgb_factor: BlendFactor = [11:8],
        /// Scales the stored colour.
        destination_rgb_factor: BlendFactor = [15:12],
        /// Scales the incoming alpha.
        source_alpha_factor: BlendFactor = [19:16],
        /// Scales the stored alpha.
        destination_alpha_factor: BlendFactor = [23:20],
        /// The right-hand side of the alpha test.
        alpha_reference: u8 = [31:24],
    }
}

register! {
    /// `fbzMode`: tests, masks and the buffer drawn to.
    FbzMode {
        /// Confines pixels to the clip rectangle.
        enable_clipping: bool = [0],
        /// Rejects pixels whose `c_other` equals `chromaKey`.
        enable_chroma_key: bool = [1],
        /// Masks pixels with the `stipple` register.
        enable_stipple: bool = [2],
        /// Depth is W as a 4.12 float, rather than Z.
        w_buffer: bool = [3],
        /// Turns the depth test on.
        enable_depth: bool = [4],
        /// How depth is compared with the stored one.
        depth_function: CompareFunction = [7:5],
        /// Dithers to RGB565, rather than truncating.
        enable_dither: bool = [8],
        /// Allows writes to the colour buffer.
        rgb_write_mask: bool = [9],
        /// Allows writes to the depth or alpha buffer.
        aux_write_mask: bool = [10],
        /// Dithers with the 2x2 matrix, rather than the 4x4.
        dither_2x2: bool = [11],
        /// `stipple` is an 8x4 pattern, rather than a rotating mask.
        stipple_pattern: bool = [12],
        /// Rejects pixels whose `a_other` is even.
        enable_alpha_mask: bool = [13],
        /// The colour buffer drawn to.
        draw_buffer: DrawBuffer = [15:14],
        /// Adds `zaColor` to depth.
        enable_depth_bias: bool = [16],
        /// Y counts up from the bottom of the screen.
        y_origin_bottom: bool = [17],
        /// The aux buffer holds alpha, rather than depth.
        enable_alpha_planes: bool = [18],
        /// Takes the dither out of the stored colour before blending.
        enable_dither_subtraction: bool = [19],
        /// The depth test compares `zaColor`, rather than the pixel's depth.
        depth_compare_constant: bool = [20],
    }
}

register! {
    /// `clipLeftRight` and `clipLowYHighY`: one axis of the clip rectangle.
    ClipRange {
        /// The right or high edge, exclusive.
        end: u32 = [9:0],
        /// The left or low edge, inclusive.
        start: u32 = [25:16],
    }
}

register! {
    /// `zaColor`: constants for fills, LFB writes and the depth bias.
    ZaColor {
        /// The constant depth, or the signed bias.
        depth: u16 = [15:0],
        /// The constant alpha.
        alpha: u8 = [31:24],
    }
}

field_enum! {
    /// The comparison of the alpha and depth tests. A pixel passes if `incoming OP reference`.
    CompareFunction else Always {
        /// Nothing passes.
        Never = 0,
        /// `<`
        Less = 1,
        /// `==`
        Equal = 2,
        /// `<=`
        LessEqual = 3,
        /// `>`
        Greater = 4,
        /// `!=`
        NotEqual = 5,
        /// `>=`
        GreaterEqual = 6,
        /// Everything passes.
        Always = 7,
    }
}

field_enum! {
    /// A factor of the blender.
    BlendFactor else Reserved {
        /// Zero.
        Zero = 0,
        /// The incoming alpha.
        SourceAlpha = 1,
        /// The other side's colour: the stored one scales the incoming, and the reverse.
        Color = 2,
        /// The stored alpha, or one without alpha planes.
        DestinationAlpha = 3,
        /// One.
        One = 4,
        /// One minus the incoming alpha.
        OneMinusSourceAlpha = 5,
        /// One minus the other side's colour.
        OneMinusColor = 6,
        /// One minus the stored alpha.
        OneMinusDestinationAlpha = 7,
        /// Acts as zero.
        Reserved = 8,
        /// As source, `min(incoming alpha, 1 - stored alpha)`; as destination, the colour before fog.
        SaturateOrPrefog = 15,
    }
}

field_enum! {
    /// A colour buffer to write.
    DrawBuffer else Reserved {
        /// The one on the screen.
        Front = 0,
        /// The one that the next swap shows.
        Back = 1,
        /// Nothing is drawn.
        Reserved = 2,
    }
}
