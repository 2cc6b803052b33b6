//! Draws commands into one band.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};

use super::batch::{Batch, Command, CompiledState};
use super::chunk::{self, Gatherer, Run};
use super::planes::{CAPACITY, CHUNK, Plane, Planes, Storage};
use super::program::Results;
use super::spans::Spans;
use super::stages::{self, Source, Uniforms};
use crate::Counters;
use crate::render::Fill;
use crate::tmu::TextureMemory;

/// Some rows of the colour and aux buffers, which one thread has to itself.
pub(super) struct Band<'a> {
    pub(super) rows: Range<i32>,
    pub(super) stride: usize,
    pub(super) color: &'a mut [u16],
    /// Empty if no command needs it.
    pub(super) aux: &'a mut [u16],
}

impl Band<'_> {
    #[inline(always)]
    fn offset(&self, x: i32, row: i32) -> usize {
        (row - self.rows.start) as usize * self.stride + x as usize
    }
}

/// What a thread draws with.
pub(super) struct Painter {
    storage: Box<Storage>,
    /// The runs of the chunk, in the order of their pixels in the planes.
    runs: Box<[Run; CHUNK]>,
    pub(super) counters: Counters,
}

impl Painter {
    pub(super) fn new() -> Self {
        let runs = Box::new([Run::default(); CHUNK]);
        Self { storage: Storage::new(), runs, counters: Counters::default() }
    }

    /// Draws the parts of `commands` that lie in the band.
    pub(super) fn draw(
        &mut self,
        level: Level,
        from: (&Batch, &[TextureMemory]),
        commands: &[u16],
        band: &mut Band,
    ) {
        dispatch!(level, simd => self.draw_with(simd, from, commands, band));
    }

    #[inline(always)]
    fn draw_with<S: Simd>(
        &mut self,
        simd: S,
        (batch, textures): (&Batch, &[TextureMemory]),
        commands: &[u16],
        band: &mut Band,
    ) {
        let mut loaded: Option<(usize, Uniforms)> = None;
        for &number in commands {
            let (state, source) = match &batch.commands[usize::from(number)] {
                Command::Triangle { state, triangle, gradients } => {
                    (*state, Source::Triangle(triangle, &batch.gradients[*gradients..]))
                }
                Command::Written { state, left, y, pixels } => (
                    *state,
                    Source::Written { left: *left, y: *y, pixels: &batch.written[pixels.clone()] },
                ),
                Command::Fill(command) => {
                    fill(simd, command, band);
                    continue;
                }
            };
            let compiled = &batch.states[state];
            let uniforms = match &mut loaded {
                Some((current, uniforms)) if *current == state => uniforms,
                _ => &mut loaded.insert((state, self.load(simd, compiled, batch, textures))).1,
            };
            self.draw_source(simd, compiled, uniforms, source, band);
        }
    }

    /// Fills the planes that a program keeps constant.
    #[inline(always)]
    fn load<'a, S: Simd>(
        &mut self,
        simd: S,
        compiled: &'a CompiledState,
        batch: &'a Batch,
        memories: &'a [TextureMemory],
    ) -> Uniforms<'a> {
        let mut planes = Planes::new(simd, &mut self.storage, CAPACITY);
        for &(plane, constant) in &compiled.program.constants {
            planes.fill(plane, constant.value(&compiled.state));
        }
        let mut bindings = compiled.textures.clone();
        Uniforms {
            steps: &compiled.program.steps,
            results: compiled.program.results,
            state: &compiled.state,
            textures: std::array::from_fn(|_| Some(batch.textures.get(bindings.next()?, memories))),
        }
    }

    #[inline(always)]
    fn draw_source<S: Simd>(
        &mut self,
        simd: S,
        compiled: &CompiledState,
        uniforms: &Uniforms,
        source: Source,
        band: &mut Band,
    ) {
        let (state, window) = (uniforms.state, compiled.window);
        let line_offset = |y| (state.row(y) - band.rows.start) * band.stride as i32;
        let lines = [line_offset(0), line_offset(1) - line_offset(0)];
        match source {
            Source::Triangle(triangle, _) => {
                let rows = band.rows.start.max(window.top)..band.rows.end.min(window.bottom);
                let spans = Spans::new(triangle.vertices, state.rows(rows));
                let mut gatherer = Gatherer::new(spans, window.columns(), lines);
                self.draw_chunks(simd, &mut gatherer, uniforms, source, band);
                self.counters.pixels_in += u64::from(gatherer.covered);
            }
            Source::Written { left, y, pixels } => {
                let spans = std::iter::once((y, left..left + pixels.len() as i32));
                self.draw_chunks(
                    simd,
                    &mut Gatherer::new(spans, window.columns(), lines),
                    uniforms,
                    source,
                    band,
                );
            }
        }
    }

    #[inline(always)]
    fn draw_chunks<S: Simd>(
        &mut self,
        simd: S,
        gatherer: &mut Gatherer<impl Iterator<Item = (i32, Range<i32>)>>,
        uniforms: &Uniforms,
        source: Source,
        band: &mut Band,
    ) {
        loop {
            let (runs, pixels) =
                gatherer.gather(&mut Planes::new(simd, &mut self.storage, 0), &mut self.runs);
            if pixels > 0 {
                self.shade(simd, (runs, pixels), uniforms, source, band);
            }
            if pixels < CHUNK {
                break;
            }
        }
    }

    /// Shades a chunk and writes it. Not inlined, so that each instruction set has one copy.
    #[inline(never)]
    fn shade<S: Simd>(
        &mut self,
        simd: S,
        (runs, pixels): (usize, usize),
        uniforms: &Uniforms,
        source: Source,
        band: &mut Band,
    ) {
        simd.vectorize(
            #[inline(always)]
            || {
                let (mut planes, runs) =
                    (Planes::new(simd, &mut self.storage, pixels), &self.runs[..runs]);
                // The spare lanes repeat the last pixel, lest they add mip levels or fog entries.
                for plane in [Plane::X, Plane::Y] {
                    planes.set(plane, pixels, planes.splat(planes.values(plane)[pixels - 1]));
                }
                if stages::run(&mut planes, uniforms, source, (runs, band), &mut self.counters) {
                    let Results { alive, color, aux } = uniforms.results;
                    if let Some(color) = color {
                        chunk::store(&planes, [color, alive], runs, band.color);
                    }
                    if let Some(aux) = aux {
                        chunk::store(&planes, [aux, alive], runs, band.aux);
                    }
                }
            },
        );
    }
}

#[inline(always)]
fn fill<S: Simd>(simd: S, fill: &Fill, band: &mut Band) {
    let area = fill.area;
    for row in area.top.max(band.rows.start)..area.bottom.min(band.rows.end) {
        let pixels = band.offset(area.left, row)..band.offset(area.right, row);
        if let Some(colors) = fill.colors {
            let colors = colors[row as usize % 4];
            let pattern = S::u16s::from_fn(simd, |lane| colors[(area.left as usize + lane) % 4]);
            let mut vectors = band.color[pixels.clone()].chunks_exact_mut(Planes::<S>::LANES);
            for vector in &mut vectors {
                pattern.store_slice(vector);
            }
            chunk::copy_prefix(vectors.into_remainder(), pattern.as_slice());
        }
        if let Some(aux) = fill.aux {
            band.aux[pixels].fill(aux);
        }
    }
}
