//! The colour, alpha and texture combine units.
//!
//! Each unit computes `(other - local) * factor + local`, with switches that drop terms.

mod presets;

use voodoo_core::Bus;
use voodoo_core::registers::{
    AlphaLocalSelect, ColorLocalSelect, FactorSelect, FbzColorPath, OtherSelect,
    TextureFactorSelect, address,
};

use crate::context::fx_bool;
use crate::{
    CombineFactor as Factor, CombineFunction as Function, CombineLocal as Local,
    CombineOther as Other, Glide, Tmu,
};

/// The switches of a unit that make it compute a [`Function`].
struct Switches {
    zero_other: bool,
    subtract_local: bool,
    add: Addend,
}

#[derive(Clone, Copy, PartialEq)]
enum Addend {
    Nothing,
    Local,
    LocalAlpha,
}

impl Function {
    fn switches(self) -> Switches {
        let (zero_other, subtract_local, add) = match self {
            Self::Zero => (true, false, Addend::Nothing),
            Self::Local => (true, false, Addend::Local),
            Self::LocalAlpha => (true, false, Addend::LocalAlpha),
            Self::ScaleOther => (false, false, Addend::Nothing),
            Self::ScaleOtherAddLocal => (false, false, Addend::Local),
            Self::ScaleOtherAddLocalAlpha => (false, false, Addend::LocalAlpha),
            Self::ScaleOtherMinusLocal => (false, true, Addend::Nothing),
            Self::ScaleOtherMinusLocalAddLocal => (false, true, Addend::Local),
            Self::ScaleOtherMinusLocalAddLocalAlpha => (false, true, Addend::LocalAlpha),
            Self::ScaleMinusLocalAddLocal => (true, true, Addend::Local),
            Self::ScaleMinusLocalAddLocalAlpha => (true, true, Addend::LocalAlpha),
        };
        Switches { zero_other, subtract_local, add }
    }
}

impl Factor {
    /// The code of the `mselect` field.
    fn select(self) -> u32 {
        self as u32 % Self::One as u32
    }

    /// The chip takes one minus the selected value, unless `reverse_blend` is set.
    fn reverse_blend(self) -> bool {
        self < Self::One
    }
}

impl<B: Bus> Glide<B> {
    /// Sets the colour combine unit. `invert` makes the result `255 - x`.
    #[doc(alias = "grColorCombine")]
    pub fn color_combine(
        &mut self,
        function: Function,
        factor: Factor,
        local: Local,
        other: Other,
        invert: bool,
    ) {
        log!(self, "grColorCombine({function}, {factor}, {local}, {other}, {})", fx_bool(invert));
        let switches = function.switches();
        let local = match local {
            Local::Constant => ColorLocalSelect::Color0,
            Local::Iterated | Local::Depth => ColorLocalSelect::Iterated,
        };
        let path = (self.state.color_path)
            .with_rgb_select(OtherSelect::from_bits(other as u32))
            .with_cc_localselect(local)
            .with_cc_zero_other(switches.zero_other)
            .with_cc_sub_clocal(switches.subtract_local)
            .with_cc_mselect(FactorSelect::from_bits(factor.select()))
            .with_cc_reverse_blend(factor.reverse_blend())
            .with_cc_add_clocal(switches.add == Addend::Local)
            .with_cc_add_alocal(switches.add == Addend::LocalAlpha)
            .with_cc_invert_output(invert)
            .with_parameter_adjust(true);
        self.set_color_path(path.with_enable_texture(reads_texture(path)));
    }

    /// Sets the alpha combine unit. `invert` makes the result `255 - x`.
    #[doc(alias = "grAlphaCombine")]
    pub fn alpha_combine(
        &mut self,
        function: Function,
        factor: Factor,
        local: Local,
        other: Other,
        invert: bool,
    ) {
        log!(self, "grAlphaCombine({function}, {factor}, {local}, {other}, {})", fx_bool(invert));
        let switches = function.switches();
        let path = (self.state.color_path)
            .with_alpha_select(OtherSelect::from_bits(other as u32))
            .with_cca_localselect(AlphaLocalSelect::from_bits(local as u32))
            .with_cca_zero_other(switches.zero_other)
            .with_cca_sub_clocal(switches.subtract_local)
            .with_cca_mselect(FactorSelect::from_bits(factor.select()))
            .with_cca_reverse_blend(factor.reverse_blend())
            .with_cca_add_alocal(switches.add != Addend::Nothing)
            .with_cca_invert_output(invert);
        self.set_color_path(path.with_enable_texture(reads_texture(path)));
    }

    /// Sets a TMU's combine unit. `local` is its own texel, and `other` the next TMU's output.
    #[doc(alias = "grTexCombine")]
    #[allow(clippy::too_many_arguments, reason = "as in C")]
    pub fn tex_combine(
        &mut self,
        tmu: Tmu,
        rgb_function: Function,
        rgb_factor: Factor,
        alpha_function: Function,
        alpha_factor: Factor,
        rgb_invert: bool,
        alpha_invert: bool,
    ) {
        log!(
            self,
            "grTexCombine({tmu}, {rgb_function}, {rgb_factor}, {alpha_function}, {alpha_factor}, \
             {}, {})",
            fx_bool(rgb_invert),
            fx_bool(alpha_invert)
        );
        let (rgb, alpha) = (rgb_function.switches(), alpha_function.switches());
        let mode = (self.tmu(tmu).mode)
            .with_tc_zero_other(rgb.zero_other)
            .with_tc_sub_clocal(rgb.subtract_local)
            .with_tc_mselect(TextureFactorSelect::from_bits(rgb_factor.select()))
            .with_tc_reverse_blend(rgb_factor.reverse_blend())
            .with_tc_add_clocal(rgb.add == Addend::Local)
            .with_tc_add_alocal(rgb.add == Addend::LocalAlpha)
            .with_tc_invert_output(rgb_invert)
            .with_tca_zero_other(alpha.zero_other)
            .with_tca_sub_clocal(alpha.subtract_local)
            .with_tca_mselect(TextureFactorSelect::from_bits(alpha_factor.select()))
            .with_tca_reverse_blend(alpha_factor.reverse_blend())
            .with_tca_add_clocal(alpha.add == Addend::Local)
            .with_tca_add_alocal(alpha.add == Addend::LocalAlpha)
            .with_tca_invert_output(alpha_invert);
        self.set_texture_mode(tmu, mode);
        let lod = self.tmu(tmu).lod_with_parity();
        self.set_t_lod(tmu, lod);
    }

    /// Lets the top bit of the texture's alpha choose the colour unit's `local` input: the
    /// constant colour where it is set, the iterated one elsewhere.
    #[doc(alias = "grAlphaControlsITRGBLighting")]
    pub fn alpha_controls_itrgb_lighting(&mut self, enable: bool) {
        log!(self, "grAlphaControlsITRGBLighting({})", fx_bool(enable));
        self.set_color_path(self.state.color_path.with_cc_localselect_override(enable));
    }

    /// Sets the constant colour and alpha.
    #[doc(alias = "grConstantColorValue")]
    pub fn constant_color_value(&mut self, color: u32) {
        log!(self, "grConstantColorValue({color:#010x})");
        self.state.constant_color = self.state.color_format.to_argb(color);
        self.bus.write_burst(address::COLOR0, &[self.state.constant_color; 2]);
    }

    /// Sets the colour of the `Delta0` presets, 0 to 255 a channel. `a` is ignored.
    #[doc(alias = "grConstantColorValue4")]
    pub fn constant_color_value4(&mut self, a: f32, r: f32, g: f32, b: f32) {
        log!(self, "grConstantColorValue4({a:?}, {r:?}, {g:?}, {b:?})");
        self.state.flat_rgb = [r, g, b];
        if self.state.delta0 {
            self.bus.write_burst(address::FSTART_R, &[r, g, b].map(f32::to_bits));
        }
    }

    /// While `hold` is on, the colour iterators have no gradient and triangles leave them alone.
    pub(crate) fn set_delta0(&mut self, hold: bool) {
        self.state.delta0 = hold;
        if hold {
            self.bus.write_burst(address::FSTART_R, &self.state.flat_rgb.map(f32::to_bits));
            self.bus.write_burst(address::DRDX, &[0; 3]);
            self.bus.write_burst(address::DRDY, &[0; 3]);
        }
    }
}

fn reads_texture(path: FbzColorPath) -> bool {
    [path.rgb_select(), path.alpha_select()].contains(&OtherSelect::Texture)
        || [path.cc_mselect(), path.cca_mselect()].contains(&FactorSelect::TextureAlpha)
}
