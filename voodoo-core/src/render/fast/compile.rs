//! From [`Modes`] to steps. It follows the reference's `shade`, with planes for values.

use std::array;

use super::builder::Builder;
use super::modes::{Modes, TmuModes};
use super::planes::Plane;
use super::program::{Constant, Field, Op, Program, Results};
use crate::dither::{LOD_MATRIX, Matrix};
use crate::history::Rejection;
use crate::pipeline::{
    Blend, BlendInputs, CombineInputs, Factor, FogModes, FogSource, LOD_FRACTION_BITS, Operands,
};
use crate::registers::{
    AlphaLocalSelect, ColorLocalSelect, CompareFunction, OtherSelect, TexelFormat,
};
use crate::tmu::texel::{self, Channel};

const ZERO: Plane = Plane::ZERO;
const ALPHA: usize = 3;

/// Red, green, blue and alpha.
type Color = [Plane; 4];

pub(super) fn compile(modes: Modes) -> Program {
    let mut compiler = Compiler { modes, steps: Builder::default(), alive: Plane::TRUE };
    let results = compiler.pipeline();
    compiler.steps.finish(results)
}

struct Compiler {
    modes: Modes,
    steps: Builder,
    alive: Plane,
}

impl Compiler {
    fn pipeline(&mut self) -> Results {
        let modes = self.modes;
        if let Some(pattern) = modes.stipple_pattern {
            self.stipple(pattern);
        }
        let [dx, _, dy, _] = self.steps.push_many(Op::Offsets, &[]);
        let [z, w] = [Op::IterateZ, Op::IterateW].map(|op| self.steps.push(op, &[dx, dy]));
        let stored_aux = self.steps.push(Op::LoadAux, &[]);
        let depth = self.depth_test(if modes.w_buffer { w } else { z }, stored_aux);

        let chain = modes
            .tmus
            .into_iter()
            .enumerate()
            .rev()
            .filter_map(|(tmu, unit)| Some((tmu as u8, unit?)));
        let texture =
            chain.fold([ZERO; 4], |other, (tmu, unit)| self.tmu(tmu, unit, [dx, dy], other));
        let [r, g, b] = self.steps.push_many(Op::IterateRgb, &[dx, dy]);
        let iterated = [r, g, b, self.steps.push(Op::IterateAlpha, &[dx, dy])];
        let z_byte = self.steps.widen(z, Field::HIGH_BYTE);
        let other = self.select_other(iterated, texture);
        let local = self.select_local(iterated, texture, z_byte);
        if modes.chroma_key {
            let difference = self.steps.push(Op::ChromaKey, &other[..ALPHA]);
            self.reject_zero(difference, Rejection::ChromaKey);
        }
        if modes.alpha_mask {
            let low_bit = self.steps.widen(other[ALPHA], Field::new(0, 1));
            self.reject_zero(low_bit, Rejection::AlphaMask);
        }

        let texture_alpha = texture[ALPHA];
        let wires = CombineInputs {
            zero: ZERO,
            other,
            local,
            texture_alpha,
            detail: ZERO,
            lod_fraction: ZERO,
        };
        let combined = self.combine(wires.operands(modes.color_combine, modes.alpha_combine));
        if let Some(function) = modes.alpha_function {
            let reference = self.steps.constant(Constant::AlphaReference);
            self.test(function, combined[ALPHA], reference, Rejection::AlphaTest);
        }

        let fogged = modes.fog.map_or(combined, |unit| {
            let alpha = match unit.source {
                FogSource::Table => self.steps.push(Op::FogTable, &[w]),
                FogSource::IteratedAlpha => iterated[ALPHA],
                FogSource::IteratedZ => z_byte,
                FogSource::Constant => self.steps.constant(Constant::Byte(u8::MAX)),
            };
            self.fog(unit, combined, alpha)
        });
        let threshold =
            modes.dither.matrix().map(|&matrix| self.steps.push(Op::Pattern(matrix), &[]));
        let [r, g, b, a] = modes
            .blend
            .map_or(fogged, |unit| self.blend(unit, [fogged, combined], stored_aux, threshold));
        let color = match threshold {
            Some(threshold) => self.steps.push(Op::Dither, &[r, g, b, threshold]),
            None => self.steps.push(Op::Truncate, &[r, g, b]),
        };
        Results {
            alive: self.alive,
            color: modes.write_color.then_some(color),
            aux: modes.write_aux.then_some(if modes.alpha_planes { a } else { depth }),
        }
    }

    fn test(
        &mut self,
        function: CompareFunction,
        incoming: Plane,
        reference: Plane,
        test: Rejection,
    ) {
        let (a, b, equality, negate) = match function {
            CompareFunction::Always => return,
            CompareFunction::Never => (ZERO, ZERO, true, true),
            CompareFunction::Equal => (incoming, reference, true, false),
            CompareFunction::NotEqual => (incoming, reference, true, true),
            CompareFunction::LessEqual => (incoming, reference, false, false),
            CompareFunction::Greater => (incoming, reference, false, true),
            CompareFunction::GreaterEqual => (reference, incoming, false, false),
            CompareFunction::Less => (reference, incoming, false, true),
        };
        self.alive =
            self.steps.push(Op::Test { equality, negate, rejection: test }, &[a, b, self.alive]);
    }

    fn reject_zero(&mut self, value: Plane, test: Rejection) {
        self.test(CompareFunction::NotEqual, value, ZERO, test);
    }

    /// The pattern is two 4x4 matrices side by side.
    fn stipple(&mut self, pattern: u32) {
        let [left, right] = [7, 3].map(|first_bit| {
            let bit = |x: usize, y: usize| (pattern >> (8 * y + first_bit - x) & 1) as u8;
            let matrix: Matrix = array::from_fn(|y| array::from_fn(|x| bit(x, y)));
            self.steps.push(Op::Pattern(matrix), &[])
        });
        let is_right = self.steps.widen(Plane::X, Field::new(2, 1));
        let bit = self.steps.push(Op::Select, &[is_right, right, left]);
        self.reject_zero(bit, Rejection::Stipple);
    }

    fn depth_test(&mut self, depth: Plane, stored: Plane) -> Plane {
        let depth = if self.modes.depth_bias { self.steps.push(Op::Bias, &[depth]) } else { depth };
        if let Some(function) = self.modes.depth_function {
            let compared = if self.modes.depth_constant {
                self.steps.constant(Constant::Depth)
            } else {
                depth
            };
            self.test(function, compared, stored, Rejection::Depth);
        }
        depth
    }

    fn tmu(&mut self, tmu: u8, unit: TmuModes, [dx, dy]: [Plane; 2], other: Color) -> Color {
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

    fn select_other(&mut self, iterated: Color, texture: Color) -> Color {
        let modes = self.modes;
        array::from_fn(|n| match if n == ALPHA { modes.other_alpha } else { modes.other_rgb } {
            OtherSelect::Iterated => iterated[n],
            OtherSelect::Texture => texture[n],
            OtherSelect::Color1 => self.steps.constant(Constant::Color1 { channel: n }),
            OtherSelect::Reserved => ZERO,
        })
    }

    fn select_local(&mut self, iterated: Color, texture: Color, z_byte: Plane) -> Color {
        let modes = self.modes;
        let [r, g, b] = array::from_fn(|n| match modes.local_rgb {
            Some(ColorLocalSelect::Iterated) => iterated[n],
            Some(ColorLocalSelect::Color0) => self.steps.constant(Constant::Color0 { channel: n }),
            None => {
                let top_bit = self.steps.widen(texture[ALPHA], Field::new(7, 1));
                let constant = self.steps.constant(Constant::Color0 { channel: n });
                self.steps.push(Op::Select, &[top_bit, constant, iterated[n]])
            }
        });
        let a = match modes.local_alpha {
            AlphaLocalSelect::Iterated => iterated[ALPHA],
            AlphaLocalSelect::Color0 => self.steps.constant(Constant::Color0 { channel: ALPHA }),
            AlphaLocalSelect::IteratedZ => z_byte,
            AlphaLocalSelect::Reserved => ZERO,
        };
        [r, g, b, a]
    }

    fn combine(&mut self, [r, g, b, a]: [Operands<Plane>; 4]) -> Color {
        let [r, g, b] = self.combine_rgb([r, g, b]);
        [r, g, b, self.combine_channel(a)]
    }

    fn combine_rgb(&mut self, channels: [Operands<Plane>; 3]) -> [Plane; 3] {
        let [minuends, subtrahends, factors] = [
            channels.map(|o| o.minuend),
            channels.map(|o| o.subtrahend),
            channels.map(|o| o.factor),
        ];
        let inverter = channels[0].invert_factor.into();
        if channels.iter().any(|&operands| passed_on(operands).is_none()) {
            if channels.into_iter().all(only_multiplies) {
                return self
                    .steps
                    .push_many(Op::ModulateRgb(inverter), [minuends, factors].as_flattened());
            }
            if channels
                .iter()
                .all(|o| o.subtrahend == o.addend && o.factor == factors[0] && !o.invert_output)
            {
                let inputs = [minuends, subtrahends, factors];
                return self
                    .steps
                    .push_many(Op::InterpolateRgb(inverter), &inputs.as_flattened()[..7]);
            }
        }
        channels.map(|operands| self.combine_channel(operands))
    }

    fn combine_channel(&mut self, operands: Operands<Plane>) -> Plane {
        let Operands { minuend, subtrahend, factor, invert_factor, addend, invert_output } =
            operands;
        if let Some(input) = passed_on(operands) {
            input
        } else if only_multiplies(operands) {
            self.steps.push(Op::Modulate(invert_factor.into()), &[minuend, factor])
        } else {
            let op = Op::Combine { factor: invert_factor.into(), output: invert_output.into() };
            self.steps.push(op, &[minuend, subtrahend, factor, addend])
        }
    }

    fn fog(&mut self, unit: FogModes, color: Color, alpha: Plane) -> Color {
        let operands = array::from_fn(|n| {
            unit.operands(
                ZERO,
                self.steps.constant(Constant::FogColor { channel: n }),
                color[n],
                alpha,
            )
        });
        let [r, g, b] = self.combine_rgb(operands);
        [r, g, b, color[ALPHA]]
    }

    fn blend(
        &mut self,
        unit: Blend,
        [source, before_fog]: [Color; 2],
        stored_aux: Plane,
        threshold: Option<Plane>,
    ) -> Color {
        let steps = &mut self.steps;
        let stored = steps.push(Op::LoadColor, &[]);
        let [r, g, b] = match threshold.filter(|_| unit.dither_subtraction) {
            Some(threshold) => steps.push_many(Op::Undither, &[stored, threshold]),
            None => steps.push_many(Op::Unpack, &[stored]),
        };
        let stored_alpha = if self.modes.alpha_planes {
            steps.widen(stored_aux, Field::LOW_BYTE)
        } else {
            steps.constant(Constant::Byte(u8::MAX))
        };
        let destination = [r, g, b, stored_alpha];
        let saturate = steps.push(Op::AlphaSaturate, &[source[ALPHA], stored_alpha]);
        let select = |factor, color, special| {
            let (source_alpha, destination_alpha) = (source[ALPHA], stored_alpha);
            BlendInputs { zero: ZERO, source_alpha, destination_alpha, color, special }
                .select(factor)
        };
        let factors: [_; 4] = array::from_fn(|n| {
            let (source_factor, destination_factor) = unit.factors()[n];
            let (incoming, invert_incoming) = select(source_factor, destination[n], saturate);
            let (stored, invert_stored) = select(destination_factor, source[n], before_fog[n]);
            ([incoming, stored], [invert_incoming, invert_stored])
        });
        let mut color = array::from_fn(|n| match factors[n] {
            ([ZERO, ZERO], [true, false]) => source[n],
            ([incoming, stored], invert) => steps.push(
                Op::Blend(invert.map(Into::into)),
                &[source[n], destination[n], incoming, stored],
            ),
        });
        if factors[..ALPHA] == [factors[0]; 3] && color[0] != source[0] {
            let ([incoming, stored], invert) = factors[0];
            let inputs = [source[0], source[1], source[2], r, g, b, incoming, stored];
            let rgb: [Plane; 3] = steps.push_many(Op::BlendRgb(invert.map(Into::into)), &inputs);
            color[..ALPHA].copy_from_slice(&rgb);
        }
        color
    }
}

/// The input that a combine unit leaves as it is, if that is all it does.
fn passed_on(operands: Operands<Plane>) -> Option<Plane> {
    let Operands { minuend, subtrahend, factor, invert_factor, addend, invert_output } = operands;
    match (minuend, subtrahend, factor, invert_factor, addend, invert_output) {
        (ZERO, ZERO, _, _, input, false)
        | (_, ZERO, ZERO, false, input, false)
        | (input, ZERO, ZERO, true, ZERO, false) => Some(input),
        _ => None,
    }
}

fn only_multiplies(operands: Operands<Plane>) -> bool {
    operands.subtrahend == ZERO && operands.addend == ZERO && !operands.invert_output
}

/// Gives red's plane to each channel that is made from the same thing.
fn share_equal<T: PartialEq>(made_from: [T; 4], color: Color) -> Color {
    array::from_fn(|n| if made_from[n] == made_from[0] { color[0] } else { color[n] })
}
