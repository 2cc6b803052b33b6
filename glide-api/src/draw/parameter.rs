//! Which of a vertex's values the current state needs, and the registers that they go to.

use std::mem::offset_of;

use voodoo_core::Bus;
use voodoo_core::registers::{
    AlphaLocalSelect, Chips, ColorLocalSelect, OtherSelect, TextureFactorSelect, TextureMode,
    address,
};

use crate::state::Shadow;
use crate::{Glide, StwHint, Vertex};

/// From a parameter's start register to its two gradients.
const TO_DX: u32 = address::FDRDX - address::FSTART_R;
const TO_DY: u32 = address::FDRDY - address::FSTART_R;

/// A value that is iterated across a primitive.
#[derive(Clone, Copy)]
pub(super) struct Parameter {
    /// Its place in [`Vertex::floats`].
    index: usize,
    /// Its start register, with the chips that get it.
    register: u32,
}

impl Parameter {
    pub(super) const ALPHA: Self = Self::new(offset_of!(Vertex, a), address::FSTART_A);

    const fn new(offset: usize, register: u32) -> Self {
        Self { index: offset / size_of::<f32>(), register }
    }

    /// S, T or W (`field` 0 to 2) of one TMU, which the TMUs behind it get too.
    const fn of_tmu(tmu: usize, field: usize) -> Self {
        let behind = Chips::TMU1.union(Chips::TMU2);
        let chips = if tmu == 0 { behind.union(Chips::TMU0) } else { behind };
        let offset = offset_of!(Vertex, tmuvtx) + (3 * tmu + field) * size_of::<f32>();
        Self::new(offset, chips.bits() | (address::FSTART_S + 4 * field as u32))
    }

    #[inline]
    pub(super) fn of(self, vertex: &Vertex) -> f32 {
        vertex.floats()[self.index]
    }
}

/// Every parameter, in the order of sending: what goes to fewer chips must come later.
const PARAMETERS: [Parameter; 12] = [
    Parameter::new(offset_of!(Vertex, r), address::FSTART_R),
    Parameter::new(offset_of!(Vertex, g), address::FSTART_G),
    Parameter::new(offset_of!(Vertex, b), address::FSTART_B),
    Parameter::new(offset_of!(Vertex, ooz), address::FSTART_Z),
    Parameter::ALPHA,
    Parameter { register: address::FSTART_S, ..Parameter::of_tmu(0, 0) },
    Parameter { register: address::FSTART_T, ..Parameter::of_tmu(0, 1) },
    Parameter::new(offset_of!(Vertex, oow), address::FSTART_W),
    Parameter::of_tmu(0, 2),
    Parameter::of_tmu(1, 0),
    Parameter::of_tmu(1, 1),
    Parameter::of_tmu(1, 2),
];

/// The parameters that a state needs: an iterator over a set of bits of [`PARAMETERS`].
pub(super) struct Needed(u32);

impl Needed {
    const RGB: u32 = 0b111;
    const Z: u32 = 1 << 3;
    const ALPHA: u32 = 1 << 4;
    const ST0: u32 = 0b11 << 5;
    const W: u32 = 1 << 7;
    const W0: u32 = 1 << 8;
    const ST1: u32 = 0b11 << 9;
    const W1: u32 = 1 << 11;

    #[inline]
    pub(super) fn by(state: &Shadow) -> Self {
        let (path, fbz, fog) = (state.color_path, state.fbz_mode, state.fog_mode);
        let hints = StwHint::from_bits_retain(state.stw_hints);
        let samples = |tmu: usize| path.enable_texture() && reads_own_texel(state.tmus[tmu].mode);
        let (tmu0, tmu1) = (samples(0), samples(1) || samples(2));

        let rgb = path.cc_localselect() == ColorLocalSelect::Iterated
            || path.rgb_select() == OtherSelect::Iterated;
        let alpha = path.cca_localselect() == AlphaLocalSelect::Iterated
            || path.alpha_select() == OtherSelect::Iterated;
        let fog_source = match (fog.fogz(), fog.fogalpha()) {
            (true, _) => Self::Z,
            (false, true) => Self::ALPHA,
            (false, false) => Self::W,
        };
        let when = |needed: bool, parameters: u32| if needed { parameters } else { 0 };
        Self(
            when(rgb && !state.delta0, Self::RGB)
                | when(alpha, Self::ALPHA)
                | when(path.cca_localselect() == AlphaLocalSelect::IteratedZ, Self::Z)
                | when(fbz.enable_depth(), if fbz.w_buffer() { Self::W } else { Self::Z })
                | when(fog.enable_fog(), fog_source)
                | when(path.enable_texture(), Self::W)
                | when(tmu0, Self::ST0)
                | when(tmu0 && hints.contains(StwHint::W_DIFF_TMU0), Self::W0)
                | when(tmu1 && (!tmu0 || hints.contains(StwHint::ST_DIFF_TMU1)), Self::ST1)
                | when(tmu1 && hints.contains(StwHint::W_DIFF_TMU1), Self::W1),
        )
    }

    /// A `for` loop, unrolled. Each register's address is then a constant, so that the board's
    /// decoding of it is done at compile time.
    #[inline(always)]
    pub(super) fn unrolled(self, mut body: impl FnMut(Parameter)) {
        macro_rules! each {
            ($($bit:literal)*) => {$(
                if self.0 & 1 << $bit != 0 {
                    body(PARAMETERS[$bit]);
                }
            )*};
        }
        each!(0 1 2 3 4 5 6 7 8 9 10 11);
    }
}

impl Iterator for Needed {
    type Item = Parameter;

    #[inline]
    fn next(&mut self) -> Option<Parameter> {
        let parameter = PARAMETERS.get(self.0.trailing_zeros() as usize)?;
        self.0 &= self.0 - 1;
        Some(*parameter)
    }
}

#[inline]
fn reads_own_texel(mode: TextureMode) -> bool {
    use TextureFactorSelect::{Local, LocalAlpha};
    (mode.tc_sub_clocal() || mode.tc_add_clocal() || mode.tc_add_alocal())
        || (mode.tca_sub_clocal() || mode.tca_add_clocal() || mode.tca_add_alocal())
        || matches!(mode.tc_mselect(), Local | LocalAlpha)
        || matches!(mode.tca_mselect(), Local | LocalAlpha)
}

impl<B: Bus> Glide<B> {
    #[inline(always)]
    pub(super) fn write_float(&mut self, register: u32, value: f32) {
        self.bus.write32(register, value.to_bits());
    }

    /// Sends x and y of vertices A, B and C, which must be in order of y.
    pub(super) fn write_corners(&mut self, corners: [[f32; 2]; 3]) {
        let [[ax, ay], [bx, by], [cx, cy]] = corners;
        self.write_float(address::FVERTEX_AX, ax);
        self.write_float(address::FVERTEX_AY, ay);
        self.write_float(address::FVERTEX_BX, bx);
        self.write_float(address::FVERTEX_BY, by);
        self.write_float(address::FVERTEX_CX, cx);
        self.write_float(address::FVERTEX_CY, cy);
    }

    /// Sends a parameter's value at vertex A, and its gradients along x and y.
    #[inline(always)]
    pub(super) fn write_plane(&mut self, parameter: Parameter, start: f32, [dx, dy]: [f32; 2]) {
        self.write_float(parameter.register, start);
        self.write_float(parameter.register + TO_DX, dx);
        self.write_float(parameter.register + TO_DY, dy);
    }

    /// Sends new start values, and leaves the gradients as they are.
    pub(super) fn write_starts(&mut self, vertex: &Vertex) {
        for parameter in Needed::by(&self.state) {
            self.write_float(parameter.register, parameter.of(vertex));
        }
    }
}
