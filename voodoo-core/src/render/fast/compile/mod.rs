//! From [`Modes`] to steps. It follows the reference's `shade`, with planes for values.

mod blend;
mod combine;
mod texture;

use std::array;

use super::builder::Builder;
use super::modes::Modes;
use super::planes::Plane;
use super::program::{Constant, Field, Op, Program, Results};
use crate::dither::Matrix;
use crate::history::Rejection;
use crate::pipeline::{CombineInputs, FogSource};
use crate::registers::CompareFunction;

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
}
