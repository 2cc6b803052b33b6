//! From what was written to what each stage has to compute.

use super::SolveError;
use super::parse::Statement;
use crate::equation::{Channel, Equation, Expr, Op, Signal, Source, signals_read};
use crate::text::TextError;

/// The ways to understand the statements, likeliest first. Each is in the pipeline's order.
pub(super) fn readings(statements: Vec<Statement>) -> Result<Vec<Vec<Equation>>, SolveError> {
    let equation = |output, value: &Expr| Equation { output, value: value.clone() };
    // A bare expression of alphas may be meant for either unit.
    if let [Statement { output: None, value, .. }] = &statements[..] {
        let signals = value.signals();
        let is_alpha =
            |signal: Signal| signal.channel == Channel::Alpha && signal < Source::Combined.a();
        if signals.iter().next().is_some() && signals.iter().all(is_alpha) {
            let [rgb, alpha] = Channel::BOTH.map(|c| equation(Source::Combined.at(c), value));
            // Spelling the pixel out keeps the blender from making the colour.
            let unblended = equation(Source::Pixel.rgb(), &rgb.output.into());
            let both = vec![alpha.clone(), rgb.clone(), unblended];
            return [both, vec![alpha], vec![rgb]].into_iter().map(complete).collect();
        }
    }
    let mut goals: Vec<Equation> = Vec::new();
    for Statement { line, output, value } in &statements {
        let output = output.unwrap_or(Source::Pixel.rgb());
        let refuse = |message: String| Err(TextError::new(*line, message).into());
        if goals.iter().any(|goal| goal.output == output) {
            return refuse(format!("this is a second equation for `{output}`"));
        } else if let Some(later) = value.signals().iter().find(|&signal| signal >= output) {
            return refuse(format!(
                "`{output}` cannot depend on `{later}`, which is no earlier stage"
            ));
        }
        goals.push(equation(output, value));
    }
    Ok(vec![complete(goals)?])
}

/// Carries the last colour and alpha to the end of the pipeline, and settles the other names.
fn complete(mut goals: Vec<Equation>) -> Result<Vec<Equation>, SolveError> {
    goals.sort_by_key(|goal| goal.output);
    let (read, is_given) = (signals_read(&goals), outputs(&goals));
    for end in [Source::Combined.a(), Source::Pixel.rgb()] {
        let last = goals.iter_mut().rfind(|goal| goal.output.channel == end.channel);
        let Some(last) = last.filter(|last| last.output < end && !read.has(last.output)) else {
            continue;
        };
        if last.output.source >= Source::Combined {
            // Fog and the blender may lend a hand.
            last.output = end;
        } else {
            let value = last.output.into();
            goals.push(Equation { output: end, value });
        }
    }
    goals.sort_by_key(|goal| goal.output);

    let constants = [Source::Constant, Source::Color0, Source::Color1];
    for channel in Channel::BOTH {
        if constants.iter().filter(|source| read.has(source.at(channel))).count() > 1 {
            return Err(SolveError::Impossible("Glide keeps color0 and color1 equal".into()));
        }
    }
    let settled = |signal: Signal| {
        let tmu = Source::TMUS.iter().position(|&source| source == signal.source);
        match (signal.source, tmu) {
            _ if is_given.has(signal) => signal,
            (_, Some(tmu)) => Source::TEXELS[tmu].at(signal.channel),
            (Source::Color0 | Source::Color1, _) => Source::Constant.at(signal.channel),
            (Source::Fogged, _) => Source::Combined.at(signal.channel),
            _ => signal,
        }
    };
    Ok(renamed(&goals, settled))
}

pub(super) fn outputs(goals: &[Equation]) -> crate::equation::Signals {
    goals.iter().map(|goal| goal.output).collect()
}

fn rewritten(goals: &[Equation], change: impl Fn(Expr) -> Expr) -> Vec<Equation> {
    goals.iter().map(|goal| Equation { value: goal.value.rewrite(&change), ..*goal }).collect()
}

fn renamed(goals: &[Equation], rename: impl Fn(Signal) -> Signal) -> Vec<Equation> {
    rewritten(
        goals,
        |node| if let Expr::Signal(signal) = node { rename(signal).into() } else { node },
    )
}

/// The same with each sum clamped before it is multiplied, as happens between stages.
pub(super) fn with_clamped_sums(goals: &[Equation]) -> Vec<Equation> {
    let clamp = |factor: Expr| match factor {
        Expr::Apply(Op::Add | Op::Sub, _) if factor.complement_of().is_none() => factor.clamped(),
        _ => factor,
    };
    rewritten(goals, |node| match node {
        Expr::Apply(Op::Mul, factors) => {
            Expr::Apply(Op::Mul, factors.into_iter().map(clamp).collect())
        }
        _ => node,
    })
}

/// The same with the textures of TMUs 0 and 1 exchanged.
pub(super) fn with_texels_swapped(goals: &[Equation]) -> Vec<Equation> {
    renamed(goals, |signal| match signal.source {
        Source::Texel0 => Source::Texel1.at(signal.channel),
        Source::Texel1 => Source::Texel0.at(signal.channel),
        _ => signal,
    })
}
