//! What each stage of a [`PipelineState`] computes, as an expression.

use voodoo_core::pipeline::{Addend, Combine, Factor, FogSource, PipelineState, TmuState};
use voodoo_core::registers::{AlphaLocalSelect, BlendFactor, ColorLocalSelect, OtherSelect};

use super::{Channel, Expr, Source};

/// `(minuend - subtrahend) * factor + addend`, less the parts that the clamp to 0..1 hides.
fn arithmetic(minuend: Expr, subtrahend: Expr, factor: Expr, addend: Expr) -> Expr {
    if minuend != Expr::ZERO {
        match factor == Expr::ONE && subtrahend == addend {
            true => minuend,
            false => (minuend - subtrahend) * factor + addend,
        }
    } else if addend == Expr::ZERO {
        Expr::ZERO
    } else if addend == subtrahend {
        addend * factor.one_minus()
    } else {
        addend - subtrahend * factor
    }
}

/// One channel of a combine unit. `extra` gives the factors that only the FBI or only a TMU has.
/// Where `flip` is set, the factor is taken from one.
fn combine(
    unit: Combine,
    channel: Channel,
    [other, local]: [&dyn Fn(Channel) -> Expr; 2],
    extra: impl Fn(Factor) -> Expr,
    flip: Option<Source>,
) -> Expr {
    let selected = match unit.factor {
        Factor::Zero => Expr::ZERO,
        Factor::Local => local(channel),
        Factor::OtherAlpha => other(Channel::Alpha),
        Factor::LocalAlpha => local(Channel::Alpha),
        factor => extra(factor),
    };
    let factor = if unit.reverse_blend { selected } else { selected.one_minus() };
    let result = arithmetic(
        if unit.zero_other { Expr::ZERO } else { other(channel) },
        if unit.sub_local { local(channel) } else { Expr::ZERO },
        match flip {
            Some(odd) => Expr::choose(odd.a(), factor.clone().one_minus(), factor),
            None => factor,
        },
        match unit.addend {
            Addend::Zero => Expr::ZERO,
            Addend::Local => local(channel),
            Addend::LocalAlpha => local(Channel::Alpha),
        },
    );
    if unit.invert { result.one_minus() } else { result }
}

/// The output of TMU `index`, given that of the TMU `upstream`.
pub(crate) fn tmu(
    unit: &TmuState,
    index: usize,
    channel: Channel,
    upstream: &dyn Fn(Channel) -> Expr,
) -> Expr {
    if unit.configuration.is_some() {
        return Source::Configuration.at(channel).into();
    }
    let texel = |channel| Source::TEXELS[index].at(channel).into();
    let extra = |factor| match factor {
        Factor::Detail => Source::DETAILS[index].a().into(),
        Factor::LodFraction if !unit.zero_lod_fraction => Source::LOD_FRACTIONS[index].a().into(),
        _ => Expr::ZERO,
    };
    let switches = if channel == Channel::Rgb { unit.color_combine } else { unit.alpha_combine };
    let flip = unit.trilinear.then_some(Source::ODD_LODS[index]);
    combine(switches, channel, [upstream, &texel], extra, flip)
}

fn constant(state: &PipelineState, register: Source, channel: Channel) -> Expr {
    let source = if state.color0 == state.color1 { Source::Constant } else { register };
    source.at(channel).into()
}

/// `c_other` or `a_other`.
pub(crate) fn other(state: &PipelineState, channel: Channel) -> Expr {
    match if channel == Channel::Rgb { state.other_rgb } else { state.other_alpha } {
        OtherSelect::Iterated => Source::Iterated.at(channel).into(),
        OtherSelect::Texture => Source::Texture.at(channel).into(),
        OtherSelect::Color1 => constant(state, Source::Color1, channel),
        OtherSelect::Reserved => Expr::ZERO,
    }
}

/// `c_local` or `a_local`.
fn local(state: &PipelineState, channel: Channel) -> Expr {
    let iterated = Source::Iterated.at(channel).into();
    let constant = constant(state, Source::Color0, channel);
    match (channel, state.local_rgb, state.local_alpha) {
        (Channel::Rgb, None, _) => Expr::choose(Source::Texture.a(), constant, iterated),
        (Channel::Rgb, Some(ColorLocalSelect::Iterated), _) => iterated,
        (Channel::Rgb, Some(ColorLocalSelect::Color0), _) => constant,
        (Channel::Alpha, _, AlphaLocalSelect::Iterated) => iterated,
        (Channel::Alpha, _, AlphaLocalSelect::Color0) => constant,
        (Channel::Alpha, _, AlphaLocalSelect::IteratedZ) => Source::Z.a().into(),
        (Channel::Alpha, _, AlphaLocalSelect::Reserved) => Expr::ZERO,
    }
}

fn fbi(state: &PipelineState, channel: Channel, inputs: [&dyn Fn(Channel) -> Expr; 2]) -> Expr {
    let unit = if channel == Channel::Rgb { state.color_combine } else { state.alpha_combine };
    combine(unit, channel, inputs, |_| Source::Texture.a().into(), None)
}

/// The output of the colour or the alpha combine unit.
pub(crate) fn combined(state: &PipelineState, channel: Channel) -> Expr {
    fbi(state, channel, [&|channel| other(state, channel), &|channel| local(state, channel)])
}

/// The same in terms of `other` and `local`, whatever they select.
pub(crate) fn unselected(state: &PipelineState, channel: Channel) -> Expr {
    fbi(state, channel, [&|c| Source::Other.at(c).into(), &|c| Source::Local.at(c).into()])
}

/// The output of the fog unit, which is its input while it is off.
pub(crate) fn fogged(state: &PipelineState) -> Expr {
    let rgb = Expr::from(Source::Combined.rgb());
    let Some(fog) = &state.fog else { return rgb };
    let color = if fog.zero_color { Expr::ZERO } else { Source::FogColor.rgb().into() };
    let incoming = if fog.zero_incoming { Expr::ZERO } else { rgb };
    let amount = match fog.source {
        FogSource::Table => Source::FogTable,
        FogSource::IteratedAlpha => Source::Iterated,
        FogSource::IteratedZ => Source::Z,
        FogSource::Constant => return incoming + color,
    };
    arithmetic(color, incoming.clone(), amount.a().into(), incoming)
}

/// The output of the blender, which is its input while it is off.
pub(crate) fn pixel(state: &PipelineState, channel: Channel) -> Expr {
    let alpha = || Expr::from(Source::Combined.a());
    let stored_alpha =
        || if state.alpha_planes { Source::Destination.a().into() } else { Expr::ONE };
    let (incoming, stored) = match channel {
        Channel::Rgb => (Source::Fogged.rgb().into(), Source::Destination.rgb().into()),
        Channel::Alpha => (alpha(), stored_alpha()),
    };
    let Some(blend) = state.blend else { return incoming };
    let factor = |factor, opposite: &Expr, special| match factor {
        BlendFactor::Zero | BlendFactor::Reserved => Expr::ZERO,
        BlendFactor::One => Expr::ONE,
        BlendFactor::SourceAlpha => alpha(),
        BlendFactor::OneMinusSourceAlpha => alpha().one_minus(),
        BlendFactor::Color => opposite.clone(),
        BlendFactor::OneMinusColor => opposite.clone().one_minus(),
        BlendFactor::DestinationAlpha => stored_alpha(),
        BlendFactor::OneMinusDestinationAlpha => stored_alpha().one_minus(),
        BlendFactor::SaturateOrPrefog => special,
    };
    let (source, destination) = match channel {
        Channel::Rgb => (blend.source_rgb, blend.destination_rgb),
        Channel::Alpha => (blend.source_alpha, blend.destination_alpha),
    };
    let source = factor(source, &stored, alpha().min(stored_alpha().one_minus()));
    let destination = factor(destination, &incoming, Source::Combined.at(channel).into());
    incoming * source + stored * destination
}
