//! The steps of one TMU.

use std::array;

use super::{ALPHA, Color, Compiler, ZERO};
use crate::dither::LOD_MATRIX;
use crate::pipeline::{CombineInputs, Factor, LOD_FRACTION_BITS};
use crate::registers::TexelFormat;
use crate::render::fast::builder::Builder;
use crate::render::fast::modes::TmuModes;
use crate::render::fast::planes::Plane;
use crate::render::fast::program::{Constant, Field, Op};
use crate::tmu::texel::{self, Channel};

impl Compiler {
    pub(super) fn tmu(
        &mut self,
        tmu: u8,
        unit: TmuModes,
        [dx, dy]: [Plane; 2],
        other: Color,
    ) -> Color {
        if let Some(color) = unit.configuration {
            return color.rgba().map(|value| self.steps.constant(Constant::Byte(value)));
        }
        let dither =
            if unit.lod_dither { self.steps.push(Op::Pattern(LOD_MATRIX), &[]) } else { ZERO };
        let [w, _, scale, _, dx, _, _, _, dy, _, _, _] =
            self.steps.push_many(Op::Divide { tmu }, &[dx, dy]);
        let [s, t] = self.steps.push_many(Op::Project { tmu }, &[dx, dy, scale]);
        let [lod, bilinear] = if unit.fixed_lod {
            [self.steps.constant(Constant::LodMax { tmu }), Plane::TRUE]
        } else {
            let factors = [unit.color_combine.factor, unit.alpha_combine.factor];
            let uses_fraction =
                factors.iter().any(|factor| matches!(factor, Factor::Detail | Factor::LodFraction));
            let used = if uses_fraction { !0 } else { !0 << LOD_FRACTION_BITS };
            self.steps.push_many(Op::LevelOfDetail { tmu, used }, &[w, dither])
        };
        let local = if unit.bilinear {
            let [a, b, c, d, w0, w1, w2, w3] =
                self.steps.push_many(Op::FetchQuad { tmu }, &[s, t, lod, bilinear]);
            self.filter(tmu, unit, [a, b, c, d], [w0, w1, w2, w3])
        } else {
            let texel = self.steps.push(Op::FetchPoint { tmu }, &[s, t, lod]);
            self.decode(tmu, unit, [texel], |steps, [texel], field| steps.widen(texel, field))
        };
        let wires = CombineInputs {
            zero: ZERO,
            other,
            local,
            texture_alpha: ZERO,
            detail: self.steps.push(Op::Detail { tmu }, &[lod]),
            lod_fraction: if unit.zero_lod_fraction {
                ZERO
            } else {
                self.steps.widen(lod, Field::LOW_BYTE)
            },
        };
        let flip = unit.trilinear.then(|| self.steps.widen(lod, Field::new(LOD_FRACTION_BITS, 1)));
        let mut operands = wires.operands(unit.color_combine, unit.alpha_combine);
        if let Some(flip) = flip {
            let factors = operands.map(|operands| operands.factor);
            let flipped = factors.map(|factor| self.steps.push(Op::Xor, &[factor, flip]));
            for (operands, flipped) in operands.iter_mut().zip(share_equal(factors, flipped)) {
                operands.factor = flipped;
            }
        }
        self.combine(operands)
    }

    fn filter(
        &mut self,
        tmu: u8,
        unit: TmuModes,
        texels: [Plane; 4],
        weights: [Plane; 4],
    ) -> Color {
        if unit.format == TexelFormat::Argb4444 {
            let [b, g, r, a] =
                self.steps.push_many(Op::FilterNibbles, [texels, weights].as_flattened());
            return [r, g, b, a];
        }
        let mut color = self.decode(tmu, unit, texels, |steps, texels, field| {
            steps.push(Op::Filter(field), [texels, weights].as_flattened())
        });
        // Three different fields of the texel are filtered together.
        let fields = texel::channels(unit.format).map(|channel| match channel {
            Channel::Field { position, width } => Some(Field::new(position, width)),
            _ => None,
        });
        if let [Some(r), Some(g), Some(b), _] = fields
            && color[0] != color[1]
        {
            let rgb: [Plane; 3] =
                self.steps.push_many(Op::FilterRgb([r, g, b]), [texels, weights].as_flattened());
            color[..ALPHA].copy_from_slice(&rgb);
        }
        color
    }

    /// The colour of `N` raw texels, of which `extract` makes one channel from a field.
    fn decode<const N: usize>(
        &mut self,
        tmu: u8,
        unit: TmuModes,
        texels: [Plane; N],
        extract: impl Fn(&mut Builder, [Plane; N], Field) -> Plane,
    ) -> Color {
        let steps = &mut self.steps;
        let entries = texels.map(|texel| steps.push_many::<2>(Op::LookUp { tmu }, &[texel]));
        let channels = texel::channels(unit.format);
        let color = channels.map(|channel| match channel {
            Channel::Constant(value) => steps.constant(Constant::Byte(value)),
            Channel::Field { position, width } => {
                extract(steps, texels, Field::new(position, width))
            }
            Channel::Table { position } => {
                let halves = entries.map(|halves| halves[(position / u16::BITS) as usize]);
                extract(steps, halves, Field::new(position % u16::BITS, 8))
            }
        });
        // A grey format's channels are one and the same.
        share_equal(channels, color)
    }
}

/// Gives red's plane to each channel that is made from the same thing.
fn share_equal<T: PartialEq>(made_from: [T; 4], color: Color) -> Color {
    array::from_fn(|n| if made_from[n] == made_from[0] { color[0] } else { color[n] })
}
