//! `fbzColorPath`: the colour and alpha combine units (datasheet 5.16).

use super::field::{Field, FieldValue, field_enum, mask, register};

register! {
    /// `fbzColorPath`: inputs and functions of the colour (`cc_`) and alpha (`cca_`) combine units.
    FbzColorPath {
        /// The source of `c_other`.
        rgb_select: OtherSelect = [1:0],
        /// The source of `a_other`.
        alpha_select: OtherSelect = [3:2],
        /// The source of `c_local`.
        cc_localselect: ColorLocalSelect = [4],
        /// The source of `a_local`.
        cca_localselect: AlphaLocalSelect = [6:5],
        /// Bit 7 of the texture's alpha takes the place of `cc_localselect`.
        cc_localselect_override: bool = [7],
        /// Zero takes the place of `c_other`.
        cc_zero_other: bool = [8],
        /// Subtracts `c_local`.
        cc_sub_clocal: bool = [9],
        /// The factor.
        cc_mselect: FactorSelect = [12:10],
        /// Multiplies by the factor itself, rather than by one minus it.
        cc_reverse_blend: bool = [13],
        /// Adds `c_local`.
        cc_add_clocal: bool = [14],
        /// Adds `a_local`.
        cc_add_alocal: bool = [15],
        /// Inverts the colour.
        cc_invert_output: bool = [16],
        /// Zero takes the place of `a_other`.
        cca_zero_other: bool = [17],
        /// Subtracts `a_local`.
        cca_sub_clocal: bool = [18],
        /// The factor.
        cca_mselect: FactorSelect = [21:19],
        /// Multiplies by the factor itself, rather than by one minus it.
        cca_reverse_blend: bool = [22],
        /// Adds `a_local`.
        cca_add_clocal: bool = [23],
        /// Also adds `a_local`.
        cca_add_alocal: bool = [24],
        /// Inverts the alpha.
        cca_invert_output: bool = [25],
        /// Sub-pixel correction of the start values.
        parameter_adjust: bool = [26],
        /// Lets the TMUs feed the FBI.
        enable_texture: bool = [27],
    }
}

field_enum! {
    /// The source of `c_other` or `a_other`.
    OtherSelect else Reserved {
        /// The iterators.
        Iterated = 0,
        /// The output of TMU 0.
        Texture = 1,
        /// The `color1` register.
        Color1 = 2,
        /// Reads as zero.
        Reserved = 3,
    }
}

field_enum! {
    /// The source of `c_local`.
    ColorLocalSelect else Iterated {
        /// The iterators.
        Iterated = 0,
        /// The `color0` register.
        Color0 = 1,
    }
}

field_enum! {
    /// The source of `a_local`.
    AlphaLocalSelect else Reserved {
        /// The alpha iterator.
        Iterated = 0,
        /// The `color0` register.
        Color0 = 1,
        /// The top 8 bits of Z.
        IteratedZ = 2,
        /// Reads as zero.
        Reserved = 3,
    }
}

field_enum! {
    /// The factor of an FBI combine unit.
    FactorSelect else Reserved {
        /// Zero.
        Zero = 0,
        /// The channel's own local value.
        Local = 1,
        /// `a_other`.
        OtherAlpha = 2,
        /// `a_local`.
        LocalAlpha = 3,
        /// The texture's alpha.
        TextureAlpha = 4,
        /// Reads as zero.
        Reserved = 5,
    }
}
