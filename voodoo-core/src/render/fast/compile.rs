//! From a [`PipelineState`] to steps. It follows the reference's `shade`, with planes for values.

use std::array;

use super::builder::Builder;
use super::planes::Plane;
use super::program::{Field, Op, Results};
use crate::Argb;
use crate::dither::{LOD_MATRIX, Matrix};
use crate::history::Rejection;
use crate::pipeline::{
    Blend, BlendInputs, CombineInputs, Factor, Fog, FogSource, LOD_FRACTION_BITS, Operands,
    PipelineState, Stipple, TmuState,
};
use crate::registers::{
    AlphaLocalSelect, ColorLocalSelect, CompareFunction, OtherSelect, TexelFormat,
};
use crate::tmu::texel::{self, Channel};

const ZERO: Plane = Plane::ZERO;
const ALPHA: usize = 3;

/// Red, green, blue and alpha.
type Color = [Plane; 4];

pub(super) fn compile(state: &PipelineState, steps: &mut Builder) -> Results {
    let mut compiler = Compiler { state, steps, alive: Plane::TRUE };
    compiler.pipeline()
}

struct Compiler<'a> {
    state: &'a PipelineState,
    steps: &'a mut Builder,
    alive: Plane,
}

impl Compiler<'_> {
    fn pipeline(&mut self) -> Results {
        let state = self.state;
        if let Stipple::Pattern(pattern) = state.stipple {
            self.stipple(pattern);
        }
        let [dx, _, dy, _] = self.steps.push_many(Op::Offsets, &[]);
        let [z, w] = [Op::IterateZ, Op::IterateW].map(|op| self.steps.push(op, &[dx, dy]));
        let stored_aux = self.steps.push(Op::LoadAux, &[]);
        let depth = self.depth_test(if state.depth.w_buffer { w } else { z }, stored_aux);

        let chain = state.tmus.iter().enumerate().rev();
        let texture =
            chain.fold([ZERO; 4], |other, (tmu, unit)| self.tmu(tmu as u8, unit, [dx, dy], other));
        let [r, g, b] = self.steps.push_many(Op::IterateRgb, &[dx, dy]);
        let iterated = [r, g, b, self.steps.push(Op::IterateAlpha, &[dx, dy])];
        let z_byte = self.steps.widen(z, Field::HIGH_BYTE);
        let other = self.select_other(iterated, texture);
        let local = self.select_local(iterated, texture, z_byte);
        if let Some(key) = state.chroma_key {
            let difference = self.steps.push(Op::ChromaKey(key), &other[..ALPHA]);
            self.reject_zero(difference, Rejection::ChromaKey);
        }
        if state.alpha_mask {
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
        let combined = self.combine(wires.operands(state.color_combine, state.alpha_combine));
        if let Some((function, reference)) = state.alpha_test {
            let reference = self.steps.constant(reference);
            self.test(function, combined[ALPHA], reference, Rejection::AlphaTest);
        }

        let fogged = state.fog.as_ref().map_or(combined, |unit| {
            let alpha = match unit.source {
                FogSource::Table => self.steps.push(Op::FogTable, &[w]),
                FogSource::IteratedAlpha => iterated[ALPHA],
                FogSource::IteratedZ => z_byte,
                FogSource::Constant => self.steps.constant(u8::MAX),
            };
            self.fog(unit, combined, alpha)
        });
        let threshold =
            state.dither.matrix().map(|&matrix| self.steps.push(Op::Pattern(matrix), &[]));
        let [r, g, b, a] = state
            .blend
            .map_or(fogged, |unit| self.blend(unit, [fogged, combined], stored_aux, threshold));
        let color = match threshold {
            Some(threshold) => self.steps.push(Op::Dither, &[r, g, b, threshold]),
            None => self.steps.push(Op::Truncate, &[r, g, b]),
        };
        Results {
            alive: self.alive,
            color: state.write_color.then_some(color),
            aux: state.write_aux.then_some(if state.alpha_planes { a } else { depth }),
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
        let unit = self.state.depth;
        let depth =
            if unit.bias == 0 { depth } else { self.steps.push(Op::Bias(unit.bias), &[depth]) };
        if let Some(function) = unit.function {
            let compared = unit.constant.map_or(depth, |constant| self.steps.constant(constant));
            self.test(function, compared, stored, Rejection::Depth);
        }
        depth
    }

    fn tmu(&mut self, tmu: u8, unit: &TmuState, [dx, dy]: [Plane; 2], other: Color) -> Color {
        if let Some(color) = unit.configuration {
            return color.rgba().map(|value| self.steps.constant(value));
        }
        let dither =
            if unit.lod_dither { self.steps.push(Op::Pattern(LOD_MATRIX), &[]) } else { ZERO };
        let [w, _, scale, _, dx, _, _, _, dy, _, _, _] =
            self.steps.push_many(Op::Divide { tmu }, &[dx, dy]);
        let [s, t] = self.steps.push_many(Op::Project { tmu }, &[dx, dy, scale]);
        let [lod, bilinear] = if unit.lod_min >= unit.lod_max
            && unit.minify_bilinear == unit.magnify_bilinear
        {
            [self.steps.constant(unit.lod_max), Plane::TRUE]
        } else {
            let factors = [unit.color_combine.factor, unit.alpha_combine.factor];
            let uses_fraction =
                factors.iter().any(|factor| matches!(factor, Factor::Detail | Factor::LodFraction));
            let used = if uses_fraction { !0 } else { !0 << LOD_FRACTION_BITS };
            self.steps.push_many(Op::LevelOfDetail { tmu, used }, &[w, dither])
        };
        let local = if unit.minify_bilinear || unit.magnify_bilinear {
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
        unit: &TmuState,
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
        unit: &TmuState,
        texels: [Plane; N],
        extract: impl Fn(&mut Builder, [Plane; N], Field) -> Plane,
    ) -> Color {
        let steps = &mut *self.steps;
        let entries = texels.map(|texel| match unit.colors {
            Some(_) => steps.push_many(Op::LookUp { tmu }, &[texel]),
            None => [ZERO; 2],
        });
        let channels = texel::channels(unit.format);
        let color = channels.map(|channel| match channel {
            Channel::Constant(value) => steps.constant(value),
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

    fn constant_channel(&mut self, color: Argb, channel: usize) -> Plane {
        self.steps.constant(color.rgba()[channel])
    }

    fn select_other(&mut self, iterated: Color, texture: Color) -> Color {
        let state = self.state;
        array::from_fn(|n| match if n == ALPHA { state.other_alpha } else { state.other_rgb } {
            OtherSelect::Iterated => iterated[n],
            OtherSelect::Texture => texture[n],
            OtherSelect::Color1 => self.constant_channel(state.color1, n),
            OtherSelect::Reserved => ZERO,
        })
    }

    fn select_local(&mut self, iterated: Color, texture: Color, z_byte: Plane) -> Color {
        let state = self.state;
        let [r, g, b] = array::from_fn(|n| match state.local_rgb {
            Some(ColorLocalSelect::Iterated) => iterated[n],
            Some(ColorLocalSelect::Color0) => self.constant_channel(state.color0, n),
            None => {
                let top_bit = self.steps.widen(texture[ALPHA], Field::new(7, 1));
                let constant = self.constant_channel(state.color0, n);
                self.steps.push(Op::Select, &[top_bit, constant, iterated[n]])
            }
        });
        let a = match state.local_alpha {
            AlphaLocalSelect::Iterated => iterated[ALPHA],
            AlphaLocalSelect::Color0 => self.constant_channel(state.color0, ALPHA),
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

    fn fog(&mut self, unit: &Fog, color: Color, alpha: Plane) -> Color {
        let operands = array::from_fn(|n| {
            unit.operands(ZERO, self.steps.constant(unit.color[n]), color[n], alpha)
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
        let steps = &mut *self.steps;
        let stored = steps.push(Op::LoadColor, &[]);
        let [r, g, b] = match threshold.filter(|_| unit.dither_subtraction) {
            Some(threshold) => steps.push_many(Op::Undither, &[stored, threshold]),
            None => steps.push_many(Op::Unpack, &[stored]),
        };
        let stored_alpha = if self.state.alpha_planes {
            steps.widen(stored_aux, Field::LOW_BYTE)
        } else {
            steps.constant(u8::MAX)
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
