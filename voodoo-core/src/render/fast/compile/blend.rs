//! The steps of the blender.

use std::array;

use super::{ALPHA, Color, Compiler, ZERO};
use crate::pipeline::{Blend, BlendInputs};
use crate::render::fast::planes::Plane;
use crate::render::fast::program::{Constant, Field, Op};

impl Compiler {
    pub(super) fn blend(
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
        // Where red, green and blue share their factors, one step takes the place of three.
        if factors[..ALPHA] == [factors[0]; 3] && color[0] != source[0] {
            let ([incoming, stored], invert) = factors[0];
            let inputs = [source[0], source[1], source[2], r, g, b, incoming, stored];
            let rgb: [Plane; 3] = steps.push_many(Op::BlendRgb(invert.map(Into::into)), &inputs);
            color[..ALPHA].copy_from_slice(&rgb);
        }
        color
    }
}
