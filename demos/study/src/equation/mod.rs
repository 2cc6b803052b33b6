//! A pipeline state as algebra. Both `explain` and `solve` get their equations from here.

mod expr;
mod range;
mod signal;
pub(crate) mod stages;

use std::fmt;

pub(crate) use expr::{Expr, Op};
use glide_api::Glide;
pub(crate) use range::{Range, Values};
pub(crate) use signal::{Channel, Signal, Signals, Source};
use voodoo_core::pipeline::{PipelineState, TmuState};
use voodoo_core::registers::CompareFunction;
use voodoo_core::{Board, BoardConfig, MAX_TMUS, Renderer};

/// What one stage computes. It prints as, for instance, `rgb = texture.rgb * iterated.rgb`.
///
/// Values run from 0 to 1, which is the chip's 255, and each result is clamped to that range.
#[derive(Clone, Debug, PartialEq)]
pub struct Equation {
    pub(crate) output: Signal,
    pub(crate) value: Expr,
}

impl Equation {
    /// The stage: `TMU 2`, `TMU 1`, `TMU 0`, `combine`, `fog` or `blend`.
    pub fn stage(&self) -> &'static str {
        match self.output.source {
            Source::Tmu2 => "TMU 2",
            Source::Tmu1 => "TMU 1",
            Source::Texture => "TMU 0",
            Source::Combined => "combine",
            Source::Fogged => "fog",
            _ => "blend",
        }
    }
}

impl fmt::Display for Equation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} = {}", self.output, self.value)
    }
}

/// The simplified equation of each stage, from the TMUs to the blender. Stages that are off are
/// left out, and so are TMUs behind the first that output zero.
///
/// ```
/// use glide_api::{ColorCombineFunction, Glide};
///
/// let mut glide = Glide::open()?;
/// glide.gu_color_combine_function(ColorCombineFunction::TextureTimesItrgb);
/// let equations = voodoo_study::equations(&glide.bus_mut().pipeline_state());
/// assert_eq!(equations[2].to_string(), "rgb = texture.rgb * iterated.rgb");
/// # Ok::<(), glide_api::Error>(())
/// ```
pub fn equations(state: &PipelineState) -> Vec<Equation> {
    let fbi = fbi_equations(state);
    let mut equations = tmu_equations(&state.tmus);
    if state.tmus.is_empty() && signals_read(&fbi).reads(Source::Texture) {
        let zero = |channel| Equation { output: Source::Texture.at(channel), value: Expr::ZERO };
        equations.extend(Channel::BOTH.map(zero));
    }
    equations.extend(fbi);
    equations
}

/// The colour of a pixel in one equation, from `texture` (the output of the TMUs) on.
pub(crate) fn pixel_equation(state: &PipelineState) -> Equation {
    let value = stages::pixel(state, Channel::Rgb);
    Equation { output: Source::Pixel.rgb(), value: inline(value, state) }
}

/// Glide in its default state, on a board with every TMU, for seeing what calls decode to.
pub(crate) fn scratch_glide() -> Glide {
    let mut config = BoardConfig::default();
    (config.tmus, config.renderer, config.threads) = (MAX_TMUS as u32, Renderer::Reference, 1);
    let board = Board::new(config).expect("the configuration is valid");
    Glide::open_on(board).expect("a new board opens in the default mode")
}

/// Replaces the outputs of the fog and combine units by what they compute.
fn inline(mut value: Expr, state: &PipelineState) -> Expr {
    let stages = [
        (Source::Fogged.rgb(), stages::fogged(state)),
        (Source::Combined.rgb(), stages::combined(state, Channel::Rgb)),
        (Source::Combined.a(), stages::combined(state, Channel::Alpha)),
    ];
    for (output, stage) in stages {
        // The clamp of the whole equation goes without saying.
        let needs_clamp = value != output.into() && stage.can_overflow();
        value = value.substitute(output, &if needs_clamp { stage.clamped() } else { stage });
    }
    value
}

pub(crate) fn signals_read(equations: &[Equation]) -> Signals {
    equations
        .iter()
        .map(|equation| equation.value.signals())
        .fold(Signals::default(), Signals::union)
}

fn tmu_equations(tmus: &[TmuState]) -> Vec<Equation> {
    let mut equations: Vec<Equation> = Vec::new();
    for (index, unit) in tmus.iter().enumerate().rev() {
        let upstream = |channel| {
            let output = Source::TMUS.get(index + 1).map(|source| source.at(channel));
            let live = equations.iter().find(|e| Some(e.output) == output && e.value != Expr::ZERO);
            live.map_or(Expr::ZERO, |equation| equation.output.into())
        };
        let pair = Channel::BOTH.map(|channel| Equation {
            output: Source::TMUS[index].at(channel),
            value: stages::tmu(unit, index, channel, &upstream),
        });
        if index == 0 || pair.iter().any(|equation| equation.value != Expr::ZERO) {
            equations.extend(pair);
        }
    }
    equations
}

fn fbi_equations(state: &PipelineState) -> Vec<Equation> {
    let mut equations = Vec::new();
    let mut push = |output, value| equations.push(Equation { output, value });
    for channel in Channel::BOTH {
        push(Source::Combined.at(channel), stages::combined(state, channel));
    }
    let (fogged, mut pixel) = (stages::fogged(state), stages::pixel(state, Channel::Rgb));
    match state.fog {
        Some(_) => push(Source::Fogged.rgb(), fogged),
        None => pixel = pixel.substitute(Source::Fogged.rgb(), &fogged),
    }
    if state.blend.is_some() {
        push(Source::Pixel.rgb(), pixel);
        if state.alpha_planes {
            push(Source::Pixel.a(), stages::pixel(state, Channel::Alpha));
        }
    }
    equations
}

/// A test's comparison, as it stands between the incoming value and the reference.
pub(crate) fn sign(function: CompareFunction) -> &'static str {
    match function {
        CompareFunction::Never => "NEVER",
        CompareFunction::Less => "<",
        CompareFunction::Equal => "==",
        CompareFunction::LessEqual => "<=",
        CompareFunction::Greater => ">",
        CompareFunction::NotEqual => "!=",
        CompareFunction::GreaterEqual => ">=",
        CompareFunction::Always => "ALWAYS",
    }
}
