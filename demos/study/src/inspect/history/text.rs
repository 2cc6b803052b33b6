//! A pixel's history in words.

use std::fmt::{self, Display, Formatter};

use voodoo_core::Argb;
use voodoo_core::history::{EventKind, PixelEvent, Rejection, Sample, Stage};
use voodoo_core::pipeline::PipelineState;

use super::{MAX_EVENTS, PixelHistory};
use crate::equation::{pixel_equation, sign};
use crate::inspect::count;
use crate::inspect::sampled::LOD_ONE;

impl Display for PixelHistory {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self { x, y, frame, stored, .. } = *self;
        let events = count(self.events.len() as u64, "event");
        writeln!(f, "pixel ({x}, {y}) of frame {frame}: {events}")?;
        if self.truncated {
            writeln!(f, "Earlier events are left out: the limit is {MAX_EVENTS}.")?;
        }
        self.events.iter().try_for_each(|event| write_event(f, event))?;
        if self.other_buffers > 0 {
            writeln!(f, "Left out: {} in another buffer.", count(self.other_buffers, "event"))?;
        }
        if self.events.last().map_or(0, |event| event.after.color) != stored.color {
            writeln!(f, "A write to another place, whose memory this pixel shares, came last.")?;
        }
        let (color, Argb { r, g, b, .. }) = (stored.color, Argb::from_rgb565(stored.color));
        write!(f, "colour {color:#06x} (red {r}, green {g}, blue {b}), aux {:#06x}", stored.aux)
    }
}

/// Tells what each event did to a pixel, stage by stage, in lines of ASCII text.
///
/// The events are those of [`Board::take_pixel_history`](voodoo_core::Board::take_pixel_history).
/// Draws and frames are numbered from 1, and eight-digit colours are `0xAARRGGBB`.
pub fn describe_events(events: &[PixelEvent]) -> String {
    events.iter().map(|event| fmt::from_fn(|f| write_event(f, event)).to_string()).collect()
}

fn write_event(f: &mut Formatter, event: &PixelEvent) -> fmt::Result {
    let (frame, draws) = (event.swaps + 1, event.draw);
    match event.kind {
        EventKind::Triangle => writeln!(f, "draw {}, frame {frame}: triangle", draws + 1)?,
        EventKind::Fill => writeln!(f, "draw {}, frame {frame}: fill", draws + 1)?,
        _ => writeln!(f, "after draw {draws}, frame {frame}: LFB write")?,
    }
    if let Some(state) = &event.state {
        line(f, "equation", pixel_equation(state))?;
        for stage in &event.stages {
            write_stage(f, stage, state)?;
        }
        if let Some(rejection) = event.rejection {
            return line(f, "REJECTED", reason(rejection, event, state));
        }
    }
    let PixelEvent { before, after, .. } = event;
    let change = |old: u16, new: u16| match old == new {
        true => format!("stays {new:#06x}"),
        false => format!("{old:#06x} -> {new:#06x}"),
    };
    let masked = event.state.as_ref().is_some_and(|state| !state.write_color);
    let note = if masked { " (writes are masked)" } else { "" };
    let (color, aux) = (change(before.color, after.color), change(before.aux, after.aux));
    line(f, "memory", format_args!("colour {color}{note}, aux {aux}"))
}

fn line(f: &mut Formatter, label: &str, text: impl Display) -> fmt::Result {
    writeln!(f, "  {label:<14} {text}")
}

fn write_stage(f: &mut Formatter, stage: &Stage, state: &PipelineState) -> fmt::Result {
    let (label, text) = match *stage {
        Stage::Sample(ref sample) => return write_sample(f, sample, state),
        Stage::Iterate { color, z, w } => {
            ("iterated".into(), format!("{color:?}, z {z:#06x}, w {w:#06x}"))
        }
        Stage::Depth { depth, compared, stored } => {
            let text = match state.depth.function {
                Some(function) => {
                    format!("{compared:#06x} {} stored {stored:#06x}?", sign(function))
                }
                None => format!("{depth:#06x}, not tested"),
            };
            ("depth".into(), text)
        }
        Stage::TextureCombine { tmu, other, local, output } => (
            format!("TMU {tmu} combine"),
            format!("other {other:?}, local {local:?} -> {output:?}"),
        ),
        Stage::Select { other, local } => {
            ("select".into(), format!("other {other:?}, local {local:?}"))
        }
        Stage::Combine { output } => ("combine".into(), format!("{output:?}")),
        Stage::Fog { alpha, output } => ("fog".into(), format!("{alpha}/255 -> {output:?}")),
        Stage::Blend { destination, output } => {
            ("blend".into(), format!("with destination {destination:?} -> {output:?}"))
        }
        Stage::Dither { threshold: Some(threshold), output } => {
            ("dither".into(), format!("threshold {threshold}/16 -> {output:#06x}"))
        }
        Stage::Dither { threshold: None, output } => {
            ("dither".into(), format!("off, truncated -> {output:#06x}"))
        }
        ref other => (String::new(), format!("{other:?}")),
    };
    line(f, &label, text)
}

fn write_sample(f: &mut Formatter, sample: &Sample, state: &PipelineState) -> fmt::Result {
    let Sample { tmu, s, t, level, color, .. } = *sample;
    let lod = f64::from(sample.lod) / f64::from(LOD_ONE);
    let filter = if sample.bilinear { "bilinear" } else { "point-sampled" };
    let format = state.tmus.get(tmu).map(|unit| format!(", {:?}", unit.format)).unwrap_or_default();
    let lookup = format!("s {s:.3}, t {t:.3}, LOD {lod:.2}: level {level}{format}, {filter}");
    line(f, &format!("TMU {tmu} sample"), lookup)?;
    for texel in &sample.texels {
        let place = format!("texel ({}, {}) at {:#08x}", texel.s, texel.t, texel.address);
        let value = format!("{:#06x} = {:?}", texel.raw, texel.color);
        line(f, "", format_args!("{place}: {value}, weight {}/256", texel.weight))?;
    }
    line(f, "", format_args!("-> {color:?}"))
}

/// The test that failed, with the values that it compared.
pub(super) fn reason(rejection: Rejection, event: &PixelEvent, state: &PipelineState) -> String {
    match (rejection, event.stages.last(), state.depth.function, state.alpha_test) {
        (Rejection::Depth, Some(Stage::Depth { compared, stored, .. }), Some(function), _) => {
            format!("by the depth test: {compared:#06x} {} {stored:#06x} is false", sign(function))
        }
        (Rejection::AlphaTest, Some(Stage::Combine { output }), _, Some((function, reference))) => {
            format!("by the alpha test: {} {} {reference} is false", output.a, sign(function))
        }
        (Rejection::ChromaKey, Some(&Stage::Select { other, .. }), ..) => {
            format!("by the chroma key: {:#08x} is the key", Argb { a: 0, ..other }.bits())
        }
        (Rejection::AlphaMask, Some(Stage::Select { other, .. }), ..) => {
            format!("by the alpha mask: alpha {} is even", other.a)
        }
        (Rejection::Clip, ..) => "by clipping: it lies outside the clip window".into(),
        (Rejection::Stipple, ..) => "by the stipple mask: its bit is clear".into(),
        _ => format!("by {rejection:?}"),
    }
}
