//! A pixel's history as JSON. Colours inside the pipeline are `0xAARRGGBB`, as numbers.

use serde_json::{Value, json};
use voodoo_core::history::{EventKind, PixelEvent, Rejection, Sample, Stage, Stored, Texel};

use super::PixelHistory;
use super::text::reason;
use crate::equation::pixel_equation;
use crate::inspect::sampled::LOD_ONE;

impl PixelHistory {
    /// One JSON object, with `events` and the final RGB565 `color` among its members.
    pub fn to_json(&self) -> String {
        let Self { x, y, frame, truncated, other_buffers, stored, .. } = *self;
        let history = json!({
            "x": x,
            "y": y,
            "frame": frame,
            "color": stored.color,
            "aux": stored.aux,
            "events": Value::from_iter(self.events.iter().map(event)),
            "truncated": truncated,
            "other_buffers": other_buffers,
        });
        history.to_string()
    }
}

fn event(event: &PixelEvent) -> Value {
    let (kind, draw) = match event.kind {
        EventKind::Triangle => ("triangle", Some(event.draw + 1)),
        EventKind::Fill => ("fill", Some(event.draw + 1)),
        _ => ("lfb_write", None),
    };
    let stored = |Stored { color, aux }| json!({ "color": color, "aux": aux });
    let state = event.state.as_deref();
    json!({
        "kind": kind,
        "frame": event.swaps + 1,
        "draw": draw,
        "equation": state.map(|state| pixel_equation(state).to_string()),
        "stages": Value::from_iter(event.stages.iter().map(stage)),
        "rejected_by": event.rejection.map(test_name),
        "reason": event.rejection.zip(state).map(|(test, state)| reason(test, event, state)),
        "before": stored(event.before),
        "after": stored(event.after),
    })
}

fn test_name(rejection: Rejection) -> &'static str {
    match rejection {
        Rejection::Clip => "clip",
        Rejection::Stipple => "stipple",
        Rejection::Depth => "depth",
        Rejection::ChromaKey => "chroma_key",
        Rejection::AlphaMask => "alpha_mask",
        Rejection::AlphaTest => "alpha_test",
        _ => "other",
    }
}

fn stage(stage: &Stage) -> Value {
    match *stage {
        Stage::Iterate { color, z, w } => {
            json!({ "stage": "iterate", "output": color.bits(), "z": z, "w": w })
        }
        Stage::Sample(ref lookup) => sample(lookup),
        Stage::Depth { depth, compared, stored } => {
            json!({ "stage": "depth", "depth": depth, "compared": compared, "stored": stored })
        }
        Stage::TextureCombine { tmu, other, local, output } => json!({
            "stage": "texture_combine",
            "tmu": tmu,
            "other": other.bits(),
            "local": local.bits(),
            "output": output.bits(),
        }),
        Stage::Select { other, local } => {
            json!({ "stage": "select", "other": other.bits(), "local": local.bits() })
        }
        Stage::Combine { output } => json!({ "stage": "combine", "output": output.bits() }),
        Stage::Fog { alpha, output } => {
            json!({ "stage": "fog", "alpha": alpha, "output": output.bits() })
        }
        Stage::Blend { destination, output } => {
            json!({ "stage": "blend", "destination": destination.bits(), "output": output.bits() })
        }
        Stage::Dither { threshold, output } => {
            json!({ "stage": "dither", "threshold": threshold, "output": output })
        }
        _ => json!({ "stage": "other" }),
    }
}

fn sample(sample: &Sample) -> Value {
    let texel = |&Texel { s, t, address, raw, color, weight, .. }: &Texel| {
        let color = color.bits();
        json!({ "s": s, "t": t, "address": address, "raw": raw, "color": color, "weight": weight })
    };
    json!({
        "stage": "sample",
        "tmu": sample.tmu,
        "s": sample.s,
        "t": sample.t,
        "lod": f64::from(sample.lod) / f64::from(LOD_ONE),
        "level": sample.level,
        "bilinear": sample.bilinear,
        "texels": Value::from_iter(sample.texels.iter().map(texel)),
        "output": sample.color.bits(),
    })
}
