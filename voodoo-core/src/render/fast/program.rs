//! A pipeline state as a list of steps, each of which makes new planes from earlier ones.

use super::planes::{PackedPlane, Plane};
use crate::dither::Matrix;
use crate::history::Rejection;
use crate::pipeline::PipelineState;

/// The most planes that one step reads.
pub(super) const MAX_INPUTS: usize = 8;

/// Some bits of a 16-bit value.
#[derive(Clone, Copy, Debug)]
pub(super) struct Field {
    pub(super) position: u8,
    pub(super) width: u8,
}

impl Field {
    pub(super) const LOW_BYTE: Self = Self::new(0, 8);
    pub(super) const HIGH_BYTE: Self = Self::new(8, 8);

    pub(super) const fn new(position: u32, width: u32) -> Self {
        Self { position: position as u8, width: width as u8 }
    }
}

/// What a byte is XORed with, to take it from 255 or leave it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Inverter(pub(super) u16);

impl From<bool> for Inverter {
    fn from(invert: bool) -> Self {
        Self(if invert { u8::MAX.into() } else { 0 })
    }
}

/// What a step does. Brackets list the planes that it reads, and then those that it makes.
///
/// An `Rgb` op does three channels in one loop, and takes three planes for each that differs.
#[derive(Clone, Copy, Debug)]
pub(super) enum Op {
    /// `[] -> [stored colour]`
    LoadColor,
    /// `[] -> [stored depth or alpha]`
    LoadAux,
    /// `[] -> [entry]`: a matrix, tiled over the screen.
    Pattern(Matrix),
    /// `[value] -> [byte]`: a field, repeated until it fills a byte.
    Widen(Field),
    /// `[condition, if not zero, if zero] -> [choice]`
    Select,
    /// `[a, b] -> [a ^ b]`
    Xor,

    /// `[] -> [dx, dy]`, each `i32`: the distance from the pixel of vertex A.
    Offsets,
    /// `[dx, dy] -> [red, green, blue]`
    IterateRgb,
    /// `[dx, dy] -> [alpha]`
    IterateAlpha,
    /// `[dx, dy] -> [z]`
    IterateZ,
    /// `[dx, dy] -> [w]`, as a 4.12 float.
    IterateW,

    /// `[dx, dy] -> [w, scale of S and T]`, each `f32`, and `[dx, dy]`, each `f64`.
    Divide {
        tmu: u8,
    },
    /// `[real dx, real dy, scale] -> [s, t]`, in 12.4 texels of level 0.
    Project {
        tmu: u8,
    },
    /// `[w, LOD dither] -> [LOD, whether bilinear]`. Only the bits in `used` need be right.
    LevelOfDetail {
        tmu: u8,
        used: i16,
    },
    /// `[s, t, LOD] -> [texel]`
    FetchPoint {
        tmu: u8,
    },
    /// `[s, t, LOD, whether bilinear] -> [4 texels, 4 weights]`
    FetchQuad {
        tmu: u8,
    },
    /// `[texel] -> [low half, high half]` of its entry in the colour table.
    LookUp {
        tmu: u8,
    },
    /// `[4 texels, 4 weights] -> [channel]`
    Filter(Field),
    FilterRgb([Field; 3]),
    /// `[4 texels, 4 weights] -> [each 4-bit field, from the lowest]`
    FilterNibbles,
    /// `[LOD] -> [detail factor]`
    Detail {
        tmu: u8,
    },

    /// `[depth] -> [biased depth]`
    Bias,
    /// `[a, b, alive] -> [alive]`: passes where `a == b` or `a <= b`, or if `negate`, where not.
    Test {
        equality: bool,
        negate: bool,
        rejection: Rejection,
    },
    /// `[red, green, blue] -> [zero where they equal the key]`
    ChromaKey,
    /// `[minuend, subtrahend, factor, addend] -> [channel]`
    Combine {
        factor: Inverter,
        output: Inverter,
    },
    /// `[value, factor] -> [channel]`: a combine unit that only multiplies.
    Modulate(Inverter),
    ModulateRgb(Inverter),
    /// `[to, from, one factor] -> [channel]`: one that adds back what it subtracts.
    InterpolateRgb(Inverter),
    /// `[w] -> [fog alpha]`
    FogTable,
    /// `[stored colour] -> [red, green, blue]`
    Unpack,
    /// `[stored colour, threshold] -> [red, green, blue]`
    Undither,
    /// `[source alpha, destination alpha] -> [factor]`
    AlphaSaturate,
    /// `[source, destination, one factor for each] -> [channel]`
    Blend([Inverter; 2]),
    BlendRgb([Inverter; 2]),
    /// `[red, green, blue] -> [RGB565]`
    Truncate,
    /// `[red, green, blue, threshold] -> [RGB565]`
    Dither,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub(super) op: Op,
    pub(super) wires: Wires,
}

/// The planes of a step.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wires {
    /// Those that the op does not need are [`Plane::ZERO`].
    pub(super) inputs: [PackedPlane; MAX_INPUTS],
    pub(super) output: PackedPlane,
}

impl Wires {
    /// The first of the planes that the step makes.
    #[inline(always)]
    pub(super) fn output(self) -> Plane {
        self.output.unpack()
    }

    #[inline(always)]
    pub(super) fn inputs<const N: usize>(self) -> [Plane; N] {
        self.inputs_from(0)
    }

    #[inline(always)]
    pub(super) fn inputs_from<const N: usize>(self, first: usize) -> [Plane; N] {
        std::array::from_fn(|n| self.inputs[first + n].unpack())
    }
}

/// The planes that decide what is written.
#[derive(Clone, Copy, Debug)]
pub(super) struct Results {
    /// All ones for each pixel that passed every test.
    pub(super) alive: Plane,
    pub(super) color: Option<Plane>,
    pub(super) aux: Option<Plane>,
}

/// A value that is the same for every pixel of a state.
#[derive(Clone, Copy, Debug)]
pub(super) enum Constant {
    Byte(u8),
    Color0 { channel: usize },
    Color1 { channel: usize },
    FogColor { channel: usize },
    AlphaReference,
    Depth,
    LodMax { tmu: u8 },
}

impl Constant {
    #[inline]
    pub(super) fn value(self, state: &PipelineState) -> u16 {
        match self {
            Self::Byte(value) => value.into(),
            Self::Color0 { channel } => state.color0.rgba()[channel].into(),
            Self::Color1 { channel } => state.color1.rgba()[channel].into(),
            Self::FogColor { channel } => {
                state.fog.as_ref().map_or(0, |fog| fog.color[channel].into())
            }
            Self::AlphaReference => state.alpha_test.map_or(0, |(_, reference)| reference.into()),
            Self::Depth => state.depth.constant.unwrap_or(0),
            Self::LodMax { tmu } => state.tmus[usize::from(tmu)].lod_max,
        }
    }
}

#[derive(Debug)]
pub(super) struct Program {
    /// Planes to fill when a state is loaded.
    pub(super) constants: Vec<(Plane, Constant)>,
    pub(super) steps: Vec<Step>,
    pub(super) results: Results,
}
