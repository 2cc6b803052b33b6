//! Draws commands into one band: gathers their pixels into chunks, shades those and writes them.

use std::ops::Range;

use fearless_simd::prelude::*;

use super::batch::{Batch, Command, CompiledState};
use super::planes::{CAPACITY, CHUNK, Plane, Planes, Storage};
use super::program::Op;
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

/// Up to a vector of neighbouring pixels.
#[derive(Clone, Copy, Default)]
struct Run {
    /// In the band.
    offset: u32,
    pixels: u32,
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
    #[inline(always)]
    pub(super) fn draw<S: Simd>(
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
        for step in &batch.steps[compiled.program.constants.clone()] {
            if let Op::Constant(value) = step.op {
                planes.fill(step.wires.output, value);
            }
        }
        let mut bindings = compiled.textures.clone();
        Uniforms {
            steps: &batch.steps[compiled.program.steps.clone()],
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
        let mut chunk =
            Chunk { simd, painter: self, compiled, uniforms, source, runs: 0, pixels: 0 };
        let window = compiled.window;
        match source {
            Source::Triangle(triangle, _) => {
                let rows = band.rows.start.max(window.top)..band.rows.end.min(window.bottom);
                let mut covered = 0;
                for (y, span) in Spans::new(triangle.vertices, compiled.state.rows(rows)) {
                    covered += (span.end - span.start) as u64;
                    chunk.gather(y, span.start.max(window.left)..span.end.min(window.right), band);
                }
                chunk.painter.counters.pixels_in += covered;
            }
            Source::Written { left, y, pixels } => {
                chunk.gather(y, left..left + pixels.len() as i32, band)
            }
        }
        if chunk.pixels > 0 {
            chunk.finish(band);
        }
    }
}

/// Pixels of one command, packed together from its spans so that no lane idles.
struct Chunk<'a, S> {
    simd: S,
    painter: &'a mut Painter,
    compiled: &'a CompiledState,
    uniforms: &'a Uniforms<'a>,
    source: Source<'a>,
    runs: usize,
    pixels: usize,
}

impl<S: Simd> Chunk<'_, S> {
    #[inline(always)]
    fn gather(&mut self, y: i32, span: Range<i32>, band: &mut Band) {
        let (program, row) = (&self.compiled.program, self.compiled.state.row(y));
        let mut x = span.start;
        while x < span.end {
            if self.pixels >= CHUNK {
                self.finish(band);
            }
            let (at, offset) = (self.pixels, band.offset(x, row));
            let mut planes = Planes::new(self.simd, &mut self.painter.storage, 0);
            planes.set(Plane::X, at, planes.lane_numbers().cast_unsigned() + x as u16);
            planes.set(Plane::Y, at, planes.splat(y as u16));
            if program.reads_color {
                planes.set(Plane::STORED_COLOR, at, load(self.simd, band.color, offset));
            }
            if program.reads_aux {
                planes.set(Plane::STORED_AUX, at, load(self.simd, band.aux, offset));
            }
            let pixels = ((span.end - x) as usize).min(Planes::<S>::LANES);
            self.painter.runs[self.runs] = Run { offset: offset as u32, pixels: pixels as u32 };
            (self.runs, self.pixels) = (self.runs + 1, at + pixels);
            x += Planes::<S>::LANES as i32;
        }
    }

    #[inline(always)]
    fn finish(&mut self, band: &mut Band) {
        let Self { simd, compiled, uniforms, source, runs, pixels, .. } = *self;
        shade(simd, self.painter, compiled, uniforms, source, (runs, pixels), band);
        (self.runs, self.pixels) = (0, 0);
    }
}

/// Shades a chunk and writes it. Not inlined, so that each instruction set has one copy.
#[inline(never)]
fn shade<S: Simd>(
    simd: S,
    painter: &mut Painter,
    compiled: &CompiledState,
    uniforms: &Uniforms,
    source: Source,
    (runs, pixels): (usize, usize),
    band: &mut Band,
) {
    simd.vectorize(
        #[inline(always)]
        || {
            let mut planes = Planes::new(simd, &mut painter.storage, pixels);
            // The spare lanes repeat the last pixel, lest they add mip levels or fog entries.
            for plane in [Plane::X, Plane::Y] {
                planes.set(plane, pixels, planes.splat(planes.values(plane)[pixels - 1]));
            }
            if stages::run(&mut planes, uniforms, source, &mut painter.counters) {
                let (results, runs) = (compiled.program.results, &painter.runs[..runs]);
                if let Some(color) = results.color {
                    scatter(&planes, color, results.alive, runs, band.color);
                }
                if let Some(aux) = results.aux {
                    scatter(&planes, aux, results.alive, runs, band.aux);
                }
            }
        },
    );
}

#[inline(always)]
fn scatter<S: Simd>(
    planes: &Planes<S>,
    values: Plane,
    alive: Plane,
    runs: &[Run],
    buffer: &mut [u16],
) {
    let mut at = 0;
    for run in runs {
        let (offset, pixels) = (run.offset as usize, run.pixels as usize);
        let written = planes.lane_numbers().simd_lt(pixels as i16)
            & S::mask16s::from_vector(planes.get_signed(alive, at));
        let merged = written.select(planes.get(values, at), load(planes.simd, buffer, offset));
        match buffer.get_mut(offset..offset + Planes::<S>::LANES) {
            Some(whole) => merged.store_slice(whole),
            None => copy_prefix(&mut buffer[offset..], merged.as_slice()),
        }
        at += pixels;
    }
}

/// A vector of pixels. Those past the end of the band read as zero.
#[inline(always)]
fn load<S: Simd>(simd: S, buffer: &[u16], offset: usize) -> S::u16s {
    match buffer.get(offset..offset + Planes::<S>::LANES) {
        Some(whole) => S::u16s::from_slice(simd, whole),
        None => {
            let mut vector = S::u16s::splat(simd, 0);
            copy_prefix(vector.as_mut_slice(), &buffer[offset..]);
            vector
        }
    }
}

#[cold]
fn copy_prefix(to: &mut [u16], from: &[u16]) {
    to.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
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
            vectors
                .into_remainder()
                .iter_mut()
                .zip(pattern.as_slice())
                .for_each(|(to, from)| *to = *from);
        }
        if let Some(aux) = fill.aux {
            band.aux[pixels].fill(aux);
        }
    }
}
