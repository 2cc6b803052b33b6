//! A TMU's registers, and the layout of a texture address (datasheet 5.50 to 5.55, 8).

use super::field::{Field, FieldValue, field_enum, mask, register};

register! {
    /// `textureMode`: sampling, and the texture colour (`tc_`) and alpha (`tca_`) combine units.
    TextureMode {
        /// Divides S and T by W.
        tpersp_st: bool = [0],
        /// Bilinear when minifying.
        tminfilter: bool = [1],
        /// Bilinear when magnifying.
        tmagfilter: bool = [2],
        /// S and T are zero where W is negative.
        tclampw: bool = [3],
        /// Dithers the LOD.
        tloddither: bool = [4],
        /// Uses NCC table 1.
        tnccselect: bool = [5],
        /// Clamps S, rather than wrapping it.
        tclamps: bool = [6],
        /// Clamps T, rather than wrapping it.
        tclampt: bool = [7],
        /// The format, for sampling and for downloads.
        tformat: TexelFormat = [11:8],
        /// Zero takes the place of the upstream colour.
        tc_zero_other: bool = [12],
        /// Subtracts this TMU's colour.
        tc_sub_clocal: bool = [13],
        /// The factor.
        tc_mselect: TextureFactorSelect = [16:14],
        /// Multiplies by the factor itself, rather than by one minus it.
        tc_reverse_blend: bool = [17],
        /// Adds this TMU's colour.
        tc_add_clocal: bool = [18],
        /// Adds this TMU's alpha.
        tc_add_alocal: bool = [19],
        /// Inverts the colour.
        tc_invert_output: bool = [20],
        /// Zero takes the place of the upstream alpha.
        tca_zero_other: bool = [21],
        /// Subtracts this TMU's alpha.
        tca_sub_clocal: bool = [22],
        /// The factor.
        tca_mselect: TextureFactorSelect = [25:23],
        /// Multiplies by the factor itself, rather than by one minus it.
        tca_reverse_blend: bool = [26],
        /// Adds this TMU's alpha.
        tca_add_clocal: bool = [27],
        /// Also adds this TMU's alpha.
        tca_add_alocal: bool = [28],
        /// Inverts the alpha.
        tca_invert_output: bool = [29],
        /// Flips both `reverse_blend` bits where the LOD's integer part is odd.
        trilinear: bool = [30],
        /// 8-bit texels are downloaded to consecutive words, rather than to even ones.
        seq_8_downld: bool = [31],
    }
}

register! {
    /// `tLOD`: the choice of mip level, and the texture's shape.
    TLod {
        /// The lowest LOD, 4.2.
        lodmin: u32 = [5:0],
        /// The highest LOD, 4.2.
        lodmax: u32 = [11:6],
        /// Added to the LOD, signed 4.2.
        lodbias: i8 = [17:12],
        /// A split texture holds the odd levels, rather than the even.
        lod_odd: bool = [18],
        /// The texture holds every other level.
        lod_tsplit: bool = [19],
        /// S is the long side.
        lod_s_is_wider: bool = [20],
        /// Log2 of the long side over the short.
        lod_aspect: u32 = [22:21],
        /// The LOD fraction reads as zero.
        lod_zerofrac: bool = [23],
        /// Levels 1, 2 and 3 to 8 have base addresses of their own.
        tmultibaseaddr: bool = [24],
        /// Reverses the bytes of a downloaded word.
        tdata_swizzle: bool = [25],
        /// Exchanges the halves of a downloaded word.
        tdata_swap: bool = [26],
        /// A download's address is a byte offset from `texBaseAddr`.
        tdirect_write: bool = [27],
    }
}

register! {
    /// `tDetail`: the detail factor, `min(detail_max, (detail_bias - LOD) << detail_scale)`.
    TDetail {
        /// The ceiling.
        detail_max: u8 = [7:0],
        /// The LOD at which the factor reaches zero.
        detail_bias: i8 = [13:8],
        /// Log2 of the slope.
        detail_scale: u32 = [16:14],
    }
}

register! {
    /// `texBaseAddr` and its three multibase companions.
    TexBaseAddr {
        /// Where level 0 would start, in units of 8 bytes.
        texbaseaddr: u32 = [18:0],
    }
}

register! {
    /// `trexInit1`: set-up of a TMU. Only one bit has a visible effect.
    TrexInit1 {
        /// The TMU outputs its configuration as a colour.
        send_config: bool = [18],
    }
}

register! {
    /// An offset in the texture space, from [`TEXTURE_BASE`](crate::TEXTURE_BASE).
    TextureAddress {
        /// The word within the row.
        word: u32 = [8:2],
        /// The row.
        t: u32 = [16:9],
        /// The level.
        lod: u32 = [20:17],
        /// The TMU.
        trex: u32 = [22:21],
    }
}

field_enum! {
    /// The format of a texel.
    TexelFormat else Reserved8 {
        /// 8-bit RGB.
        Rgb332 = 0,
        /// 8-bit YIQ, through an NCC table.
        Yiq422 = 1,
        /// 8-bit alpha, which is also the grey.
        Alpha8 = 2,
        /// 8-bit grey.
        Intensity8 = 3,
        /// 4-bit alpha above 4-bit grey.
        AlphaIntensity44 = 4,
        /// An 8-bit index into the palette.
        Palette8 = 5,
        /// One byte that reads as zero.
        Reserved8 = 6,
        /// 8-bit alpha above 8-bit RGB.
        Argb8332 = 8,
        /// 8-bit alpha above 8-bit YIQ.
        Ayiq8422 = 9,
        /// 16-bit RGB.
        Rgb565 = 10,
        /// 1-bit alpha above 15-bit RGB.
        Argb1555 = 11,
        /// 4 bits a channel.
        Argb4444 = 12,
        /// 8-bit alpha above 8-bit grey.
        AlphaIntensity88 = 13,
        /// 8-bit alpha above an index into the palette.
        AlphaPalette88 = 14,
        /// Two bytes that read as zero.
        Reserved16 = 15,
    }
}

impl TexelFormat {
    /// Bytes a texel: 1 or 2.
    pub fn texel_bytes(self) -> u32 {
        if self as u32 >= Self::Argb8332 as u32 { 2 } else { 1 }
    }
}

field_enum! {
    /// The factor of a texture combine unit.
    TextureFactorSelect else Reserved {
        /// Zero.
        Zero = 0,
        /// The channel's own value in this TMU.
        Local = 1,
        /// The upstream alpha.
        OtherAlpha = 2,
        /// This TMU's alpha.
        LocalAlpha = 3,
        /// The detail factor.
        Detail = 4,
        /// The fraction of the LOD.
        LodFraction = 5,
        /// Reads as zero.
        Reserved = 6,
    }
}
