//! The steps of a combine unit, and of what selects the FBI's inputs. Fog is a combine unit too.

use std::array;

use super::{ALPHA, Color, Compiler, ZERO};
use crate::pipeline::{FogModes, Operands};
use crate::registers::{AlphaLocalSelect, ColorLocalSelect, OtherSelect};
use crate::render::fast::planes::Plane;
use crate::render::fast::program::{Constant, Field, Op};

impl Compiler {
    pub(super) fn select_other(&mut self, iterated: Color, texture: Color) -> Color {
        let modes = self.modes;
        array::from_fn(|n| match if n == ALPHA { modes.other_alpha } else { modes.other_rgb } {
            OtherSelect::Iterated => iterated[n],
            OtherSelect::Texture => texture[n],
            OtherSelect::Color1 => self.steps.constant(Constant::Color1 { channel: n }),
            OtherSelect::Reserved => ZERO,
        })
    }

    pub(super) fn select_local(&mut self, iterated: Color, texture: Color, z_byte: Plane) -> Color {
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

    pub(super) fn combine(&mut self, [r, g, b, a]: [Operands<Plane>; 4]) -> Color {
        let [r, g, b] = self.combine_rgb([r, g, b]);
        [r, g, b, self.combine_channel(a)]
    }

    /// The usual equations have steps of their own, which do the three channels together.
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
                let inputs = [&minuends[..], &subtrahends, &factors[..1]].concat();
                return self.steps.push_many(Op::InterpolateRgb(inverter), &inputs);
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

    pub(super) fn fog(&mut self, unit: FogModes, color: Color, alpha: Plane) -> Color {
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
