//! The pixel pipeline, from the depth test to the dither (datasheet 5.16 to 5.19).

use std::array;

use super::Log;
use crate::history::{Rejection, Stage, Stored};
use crate::pipeline::{
    Blend, BlendInputs, CombineInputs, Fog, FogSource, LOD_FRACTION_BITS, Operands, PipelineState,
    PixelInputs,
};
use crate::registers::{AlphaLocalSelect, ColorLocalSelect, CompareFunction, OtherSelect};
use crate::{Argb, dither};

/// What memory holds after the pixel, unless a test rejects it.
pub(crate) fn shade(
    state: &PipelineState,
    inputs: &PixelInputs,
    log: &mut impl Log,
) -> Result<Stored, Rejection> {
    let depth = depth_test(state, inputs, log)?;

    let texture = texture_combine(state, inputs, log);
    let (other, local) =
        (select_other(state, inputs, texture), select_local(state, inputs, texture));
    log.record(|| Stage::Select { other, local });
    reject_if(state.chroma_key == Some(other.rgb()), Rejection::ChromaKey)?;
    reject_if(state.alpha_mask && other.a & 1 == 0, Rejection::AlphaMask)?;

    let combined = combine(state, other, local, texture.a);
    log.record(|| Stage::Combine { output: combined });
    if let Some((function, reference)) = state.alpha_test {
        reject_if(!compare(function, combined.a, reference), Rejection::AlphaTest)?;
    }

    let fogged = state.fog.as_ref().map_or(combined, |unit| fog(unit, inputs, combined, log));
    let blended =
        state.blend.map_or(fogged, |unit| blend(state, unit, inputs, fogged, combined, log));

    let threshold = state.dither.threshold(inputs.x, inputs.y);
    let color = dither::pack(blended, threshold);
    log.record(|| Stage::Dither { threshold, output: color });
    let aux = if state.alpha_planes { blended.a.into() } else { depth };
    Ok(Stored {
        color: if state.write_color { color } else { inputs.stored.color },
        aux: if state.write_aux { aux } else { inputs.stored.aux },
    })
}

fn reject_if(failed: bool, test: Rejection) -> Result<(), Rejection> {
    if failed { Err(test) } else { Ok(()) }
}

fn compare<T: Ord>(function: CompareFunction, incoming: T, reference: T) -> bool {
    match function {
        CompareFunction::Never => false,
        CompareFunction::Less => incoming < reference,
        CompareFunction::Equal => incoming == reference,
        CompareFunction::LessEqual => incoming <= reference,
        CompareFunction::Greater => incoming > reference,
        CompareFunction::NotEqual => incoming != reference,
        CompareFunction::GreaterEqual => incoming >= reference,
        CompareFunction::Always => true,
    }
}

/// The biased depth, if the pixel passes.
fn depth_test(
    state: &PipelineState,
    inputs: &PixelInputs,
    log: &mut impl Log,
) -> Result<u16, Rejection> {
    let unit = state.depth;
    let depth = if unit.w_buffer { inputs.w } else { inputs.z }.saturating_add_signed(unit.bias);
    let (compared, stored) = (unit.constant.unwrap_or(depth), inputs.stored.aux);
    if unit.function.is_some() || state.write_aux && !state.alpha_planes {
        log.record(|| Stage::Depth { depth, compared, stored });
    }
    let failed = unit.function.is_some_and(|function| !compare(function, compared, stored));
    reject_if(failed, Rejection::Depth).map(|()| depth)
}

/// Runs the chain of TMUs, from the far end to the FBI.
fn texture_combine(state: &PipelineState, inputs: &PixelInputs, log: &mut impl Log) -> Argb {
    let chain = state.tmus.iter().zip(inputs.texels).zip(inputs.lods).enumerate().rev();
    chain.fold(Argb::default(), |other, (tmu, ((unit, local), lod))| {
        let wires = CombineInputs {
            zero: 0,
            other: other.rgba(),
            local: local.rgba(),
            texture_alpha: 0,
            detail: unit.detail_factor(lod),
            lod_fraction: if unit.zero_lod_fraction { 0 } else { lod as u8 },
        };
        let flip = unit.trilinear && lod >> LOD_FRACTION_BITS & 1 != 0;
        let channels = wires.operands(unit.color_combine, unit.alpha_combine).map(|operands| {
            Operands { invert_factor: operands.invert_factor != flip, ..operands }.evaluate()
        });
        let output = unit.configuration.unwrap_or(Argb::from_rgba(channels));
        log.record(|| Stage::TextureCombine { tmu, other, local, output });
        output
    })
}

fn select_other(state: &PipelineState, inputs: &PixelInputs, texture: Argb) -> Argb {
    let select = |source| match source {
        OtherSelect::Iterated => inputs.iterated,
        OtherSelect::Texture => texture,
        OtherSelect::Color1 => state.color1,
        OtherSelect::Reserved => Argb::default(),
    };
    Argb { a: select(state.other_alpha).a, ..select(state.other_rgb) }
}

fn select_local(state: &PipelineState, inputs: &PixelInputs, texture: Argb) -> Argb {
    let constant =
        state.local_rgb.map_or(texture.a >= 0x80, |source| source == ColorLocalSelect::Color0);
    let a = match state.local_alpha {
        AlphaLocalSelect::Iterated => inputs.iterated.a,
        AlphaLocalSelect::Color0 => state.color0.a,
        AlphaLocalSelect::IteratedZ => (inputs.z >> 8) as u8,
        AlphaLocalSelect::Reserved => 0,
    };
    Argb { a, ..if constant { state.color0 } else { inputs.iterated } }
}

fn combine(state: &PipelineState, other: Argb, local: Argb, texture_alpha: u8) -> Argb {
    let (other, local) = (other.rgba(), local.rgba());
    let wires = CombineInputs { zero: 0, other, local, texture_alpha, detail: 0, lod_fraction: 0 };
    Argb::from_rgba(
        wires.operands(state.color_combine, state.alpha_combine).map(Operands::evaluate),
    )
}

fn fog(unit: &Fog, inputs: &PixelInputs, color: Argb, log: &mut impl Log) -> Argb {
    let alpha = match unit.source {
        FogSource::Table => {
            // W's top six bits choose the entry, and the next eight scale its 6.2 delta.
            let [fog, delta] = unit.table[usize::from(inputs.w >> 10)].to_be_bytes();
            let rise = (u16::from(delta) * (inputs.w >> 2 & 0xff)) >> 10;
            fog.saturating_add(rise as u8)
        }
        FogSource::IteratedAlpha => inputs.iterated.a,
        FogSource::IteratedZ => (inputs.z >> 8) as u8,
        FogSource::Constant => u8::MAX,
    };
    let channel =
        |n: usize| unit.modes().operands(0, unit.color[n], color.rgb()[n], alpha).evaluate();
    let output = Argb::new(color.a, array::from_fn(channel));
    log.record(|| Stage::Fog { alpha, output });
    output
}

fn blend(
    state: &PipelineState,
    unit: Blend,
    inputs: &PixelInputs,
    source: Argb,
    before_fog: Argb,
    log: &mut impl Log,
) -> Argb {
    let threshold = state.dither.threshold(inputs.x, inputs.y).filter(|_| unit.dither_subtraction);
    let stored_alpha = if state.alpha_planes { inputs.stored.aux as u8 } else { u8::MAX };
    let destination = Argb::new(stored_alpha, dither::unpack(inputs.stored.color, threshold));
    let scale = |value: u8, factor, color: u8, special: u8| {
        let wires = BlendInputs {
            zero: 0,
            source_alpha: source.a,
            destination_alpha: destination.a,
            color,
            special,
        };
        let (factor, from_one) = wires.select(factor);
        (u16::from(value) * (u16::from(if from_one { !factor } else { factor }) + 1)) >> 8
    };
    let saturate = source.a.min(!destination.a);
    let output = Argb::from_rgba(array::from_fn(|n| {
        let (source_factor, destination_factor) = unit.factors()[n];
        let (incoming, stored) = (source.rgba()[n], destination.rgba()[n]);
        let sum = scale(incoming, source_factor, stored, saturate)
            + scale(stored, destination_factor, incoming, before_fog.rgba()[n]);
        sum.min(255) as u8
    }));
    log.record(|| Stage::Blend { destination, output });
    output
}
