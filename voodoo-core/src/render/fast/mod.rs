//! The fast renderer: vectorised, batched and threaded, with the reference's results to the bit.
//!
//! Commands queue in a [`batch`], each with its state's [`modes`] [`compile`]d to a [`program`] of only the steps that
//! it needs. [`threads`] draw the batch a [`band`] at a time. There, a command's [`spans`] are
//! packed into [`chunk`]s of a few hundred pixels, and each step is one loop of [`stages`] over the
//! chunk's [`planes`].
//!
//! Steps pass values through the cache, where a compiler for each state would keep them in
//! registers. In return there is one source for every state and instruction set, and no state
//! is slower than the sum of its steps.

mod band;
mod batch;
mod builder;
mod cache;
mod chunk;
mod compile;
mod job;
mod modes;
mod planes;
mod program;
mod spans;
mod stages;
mod textures;
mod threads;

use std::ops::Range;
use std::sync::Arc;

use batch::{Batch, Command};
use cache::Programs;
use spans::Spans;
use threads::{SHARED_WORK, Threads};

use super::{Fill, Memories};
use crate::frame::Region;
use crate::lfb::PipedPixel;
use crate::pipeline::{PipelineState, Rect, Stipple};
use crate::raster::Vertices;
use crate::setup::Setup;
use crate::tmu::Download;
use crate::{BoardConfig, Renderer};

/// Work is estimated in pixels. A command costs this many before it draws any.
const COMMAND_WORK: u64 = 50;
/// A fill writes this many pixels in the time that a triangle draws one.
const FILL_SPEEDUP: u64 = 16;
/// A copy moves about this many bytes in the time that sharing a pixel among threads saves.
const COPIED_BYTES_PER_WORK: u64 = 32;
/// Idle threads are set going once a batch has this much work.
const BACKGROUND_WORK: u64 = 3 * SHARED_WORK;

const EVERYWHERE: Range<i32> = i16::MIN as i32..i16::MAX as i32;

/// Takes commands, and decides when they are drawn. It owns the memories.
pub(super) struct Queue {
    batch: Batch,
    programs: Programs,
    threads: Threads,
    frame_pixels: usize,
}

impl Queue {
    pub(super) fn new(config: &BoardConfig, memories: Memories) -> Self {
        let threads = if config.renderer == Renderer::Fast { config.threads } else { 1 };
        Self {
            batch: Batch::new(config),
            programs: Programs::default(),
            frame_pixels: memories.frame.len(),
            threads: Threads::new(config, threads, memories),
        }
    }

    /// The memories, with every command so far carried out.
    #[inline]
    pub(super) fn settled(&mut self) -> &mut Memories {
        if self.batch.region.is_some() || self.batch.counters.pixels_in > 0 {
            self.threads.start(&mut self.batch);
        }
        self.threads.memories()
    }

    /// Queues a triangle, unless its stipple mask rotates.
    #[inline]
    pub(super) fn triangle(
        &mut self,
        state: &Arc<PipelineState>,
        setup: &Setup,
        stipple: &mut u32,
    ) {
        let (vertices, window) = (setup.vertices(), state.window());
        let bounds = state.bounds_of(vertices);
        let visible = bounds.intersect(window);
        if visible != bounds || matches!(state.stipple, Stipple::Rotate { .. }) {
            self.count_undrawn(state, vertices, visible, stipple);
        }
        if visible.is_empty() {
            return;
        }
        self.make_room(Region::new(state.target, visible.rows(), state.uses_aux()));
        let batch = &mut self.batch;
        let gradients = batch.gradients.len();
        batch.gradients.extend((0..state.tmus.len()).map(|tmu| setup.texture_gradients(tmu)));
        let command = Command::Triangle {
            state: batch.state(state, &mut self.programs),
            triangle: setup.triangle(),
            gradients,
        };
        batch.push(command, visible.rows());
        self.add_work(COMMAND_WORK + visible.area() / 2);
    }

    /// Bands count the pixels of the rows that they draw. This counts the others, and turns the
    /// stipple register as far as the drawn ones will.
    #[inline(never)]
    fn count_undrawn(
        &mut self,
        state: &PipelineState,
        vertices: Vertices,
        visible: Rect,
        stipple: &mut u32,
    ) {
        let drawn = if visible.is_empty() { 0..0 } else { state.rows(visible.rows()) };
        for lines in [EVERYWHERE.start..drawn.start, drawn.end..EVERYWHERE.end] {
            self.batch.counters.pixels_in += Spans::new(vertices, lines).pixels(EVERYWHERE);
        }
        if let Stipple::Rotate { .. } = state.stipple {
            *stipple =
                stipple.rotate_left(Spans::new(vertices, drawn).pixels(visible.columns()) as u32);
        }
    }

    /// Queues an LFB write through the pipeline, unless its stipple mask rotates.
    #[inline]
    pub(super) fn piped_pixel(
        &mut self,
        state: &Arc<PipelineState>,
        pixel: PipedPixel,
        x: i32,
        y: i32,
        stipple: &mut u32,
    ) {
        let row = state.row(y);
        if state.window().contains(x, row) {
            if let Stipple::Rotate { .. } = state.stipple {
                *stipple = stipple.rotate_left(1);
            }
            self.make_room(Region::new(state.target, row..row + 1, state.uses_aux()));
            let state = self.batch.state(state, &mut self.programs);
            self.batch.push_written(state, pixel, x, y, row);
            self.add_work(1);
        }
    }

    pub(super) fn fill(&mut self, fill: &Fill) {
        if !fill.area.is_empty() {
            self.make_room(Region::new(fill.target, fill.area.rows(), fill.aux.is_some()));
            self.batch.push(Command::Fill(*fill), fill.area.rows());
            self.batch.counters.pixels_out += fill.area.area();
            self.add_work(COMMAND_WORK + fill.area.area() / FILL_SPEEDUP);
        }
    }

    /// Writes to texture memory. Queued draws that read it are first drawn, or given a copy.
    #[inline]
    pub(super) fn download(&mut self, tmu: usize, download: Download, words: &[u32]) {
        if self.batch.textures.are_live(tmu, download.bytes_of(words.len())) {
            self.release_textures();
        }
        self.threads.memories().textures[tmu].write(download, words);
    }

    /// A batch too small to share is better kept growing, if the copy is cheap.
    fn release_textures(&mut self) {
        let batch = &mut self.batch;
        let budget = (batch.work - batch.work_at_copy) * COPIED_BYTES_PER_WORK;
        if self.threads.are_several()
            && batch.textures.copy_aside(&self.threads.memories().textures, budget)
        {
            (batch.work_at_copy, batch.last_state_is_open) = (batch.work, false);
        } else {
            self.threads.start(batch);
        }
    }

    /// Starts a new batch, unless this one can take a command that touches `region`.
    #[inline]
    fn make_room(&mut self, region: Region) {
        let joined = self.batch.region.and_then(|queued| queued.union(region));
        match joined.filter(|joined| joined.is_regular(self.frame_pixels) && !self.batch.is_full())
        {
            Some(joined) => self.batch.region = Some(joined),
            None => {
                if self.batch.region.is_some() {
                    self.threads.start(&mut self.batch);
                }
                self.batch.region = Some(region);
            }
        }
    }

    #[inline]
    fn add_work(&mut self, work: u64) {
        self.batch.work += work;
        if self.batch.work >= BACKGROUND_WORK
            && self.threads.are_several()
            && self.threads.are_idle()
        {
            self.threads.start(&mut self.batch);
        }
    }
}
