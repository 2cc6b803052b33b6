//! The reference renderer: one pixel at a time, one function a stage, in the datasheet's order.
//!
//! It defines the right answer, and records pixel history. Its arithmetic is integers and
//! correctly rounded IEEE operations only, so that vector code can match it to the bit.

pub(crate) mod iterate;
mod pixel;
pub(crate) mod sample;

use std::sync::Arc;

pub(crate) use pixel::shade;

use super::watch::Watch;
use super::{Fill, Memories};
use crate::history::{EventKind, Rejection, Stage, Stored};
use crate::lfb::PipedPixel;
use crate::pipeline::{PipelineState, PixelInputs, Stipple};
use crate::setup::Setup;

/// Receives the values at each stage. `()` drops them, at no cost.
pub(crate) trait Log {
    fn record(&mut self, stage: impl FnOnce() -> Stage);
}

impl Log for () {
    fn record(&mut self, _stage: impl FnOnce() -> Stage) {}
}

impl Log for Vec<Stage> {
    fn record(&mut self, stage: impl FnOnce() -> Stage) {
        self.push(stage());
    }
}

/// Where a pixel's inputs come from.
trait Source {
    const KIND: EventKind;
    fn inputs(
        &self,
        state: &PipelineState,
        memories: &Memories,
        x: i32,
        y: i32,
        log: &mut impl Log,
    ) -> PixelInputs;
}

impl Source for Setup {
    const KIND: EventKind = EventKind::Triangle;

    fn inputs(
        &self,
        state: &PipelineState,
        memories: &Memories,
        x: i32,
        y: i32,
        log: &mut impl Log,
    ) -> PixelInputs {
        let mut inputs = iterate::iterate(&self.triangle(), x, y);
        log.record(|| Stage::Iterate { color: inputs.iterated, z: inputs.z, w: inputs.w });
        let [anchor_x, anchor_y] = self.vertices().anchor();
        let position = sample::Position { x, y, dx: x - anchor_x, dy: y - anchor_y };
        for (tmu, unit) in state.tmus.iter().enumerate().rev() {
            let gradients = self.texture_gradients(tmu);
            (inputs.texels[tmu], inputs.lods[tmu]) =
                sample::sample(unit, tmu, &memories.textures[tmu], &gradients, position, log);
        }
        inputs
    }
}

impl Source for PipedPixel {
    const KIND: EventKind = EventKind::LfbWrite;

    fn inputs(
        &self,
        _: &PipelineState,
        _: &Memories,
        x: i32,
        y: i32,
        log: &mut impl Log,
    ) -> PixelInputs {
        let Self { color, z, w } = *self;
        log.record(|| Stage::Iterate { color, z, w });
        PixelInputs { x, y, iterated: color, z, w, ..PixelInputs::default() }
    }
}

/// Everything that drawing through the pipeline changes.
pub(super) struct Reference<'a> {
    pub(super) memories: &'a mut Memories,
    pub(super) stipple: &'a mut u32,
    pub(super) watch: &'a mut Watch,
    pub(super) state: &'a Arc<PipelineState>,
}

impl Reference<'_> {
    pub(super) fn triangle(&mut self, setup: &Setup) {
        let bounds = self.state.target.bounds();
        for (y, span) in setup.vertices().spans() {
            self.memories.counters.pixels_in += span.len() as u64;
            if bounds.rows().contains(&self.state.row(y)) {
                for x in span.start.max(bounds.left)..span.end.min(bounds.right) {
                    self.pixel(setup, x, y);
                }
            }
        }
    }

    pub(super) fn lfb_pixel(&mut self, pixel: &PipedPixel, x: i32, y: i32) {
        if self.state.target.bounds().contains(x, self.state.row(y)) {
            self.pixel(pixel, x, y);
        }
    }

    fn pixel<S: Source>(&mut self, source: &S, x: i32, y: i32) {
        let (target, row) = (self.state.target, self.state.row(y));
        if !self.watch.is_at(x, row) {
            self.draw(source, x, y, &mut ());
            return;
        }
        let mut event = self.watch.begin(S::KIND, target, self.memories.load(target, x, row));
        event.state = Some(self.state.clone());
        event.rejection = self.draw(source, x, y, &mut event.stages);
        self.watch.end(event, self.memories.load(target, x, row));
    }

    fn draw(
        &mut self,
        source: &impl Source,
        x: i32,
        y: i32,
        log: &mut impl Log,
    ) -> Option<Rejection> {
        let (state, row) = (&**self.state, self.state.row(y));
        let result = self.clip_and_stipple(x, y).and_then(|()| {
            let stored = self.memories.load(state.target, x, row);
            let inputs = PixelInputs { stored, ..source.inputs(state, self.memories, x, y, log) };
            shade(state, &inputs, log)
        });
        if let Ok(Stored { color, aux }) = result {
            let (color, aux) = (state.write_color.then_some(color), state.write_aux.then_some(aux));
            self.memories.store(state.target, x, row, color, aux);
        }
        self.memories.counters.count(result.err(), 1);
        result.err()
    }

    fn clip_and_stipple(&mut self, x: i32, y: i32) -> Result<(), Rejection> {
        if self.state.clip.is_some_and(|clip| !clip.contains(x, self.state.row(y))) {
            return Err(Rejection::Clip);
        }
        let passes = match self.state.stipple {
            Stipple::Off => true,
            Stipple::Pattern(pattern) => pattern >> (8 * (y & 3) + 7 - (x & 7)) & 1 != 0,
            Stipple::Rotate { masking } => {
                *self.stipple = self.stipple.rotate_left(1);
                !masking || *self.stipple & 1 != 0
            }
        };
        if passes { Ok(()) } else { Err(Rejection::Stipple) }
    }
}

/// The stages of a triangle at one pixel, without drawing it.
pub(crate) fn probe(
    state: &PipelineState,
    memories: &Memories,
    setup: &Setup,
    x: i32,
    row: i32,
) -> Vec<Stage> {
    let mut stages = Vec::new();
    let inputs = setup.inputs(state, memories, x, state.row(row), &mut stages);
    let stored = memories.load(state.target, x, row);
    _ = shade(state, &PixelInputs { stored, ..inputs }, &mut stages);
    stages
}

/// FASTFILL (datasheet 6.21).
pub(super) fn fill(memories: &mut Memories, fill: &Fill) {
    memories.counters.pixels_out += fill.area.area();
    for row in fill.area.rows() {
        for x in fill.area.columns() {
            let color = fill.colors.map(|colors| colors[row as usize % 4][x as usize % 4]);
            memories.store(fill.target, x, row, color, fill.aux);
        }
    }
}
