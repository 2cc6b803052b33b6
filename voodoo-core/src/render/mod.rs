//! Turns commands into pixels, with one renderer or the other.

mod fast;
pub(crate) mod reference;
mod watch;

use std::sync::Arc;

use fast::Queue;
use reference::Reference;
use watch::Watch;

use crate::frame::{FrameMemory, Target};
use crate::history::{EventKind, Stored};
use crate::lfb::PipedPixel;
use crate::pipeline::{PipelineState, Rect, Stipple};
use crate::setup::Setup;
use crate::tmu::{Download, TextureMemory};
use crate::{BoardConfig, Counters, Renderer};

/// What drawing reads and changes.
pub(crate) struct Memories {
    pub(crate) frame: FrameMemory,
    /// One for each TMU.
    pub(crate) textures: Vec<TextureMemory>,
    pub(crate) counters: Counters,
}

impl Memories {
    #[inline]
    fn load(&self, target: Target, x: i32, row: i32) -> Stored {
        let [color, aux] = target.indices(x, row).map(|index| self.frame.get(index));
        Stored { color, aux }
    }

    #[inline]
    fn store(&mut self, target: Target, x: i32, row: i32, color: Option<u16>, aux: Option<u16>) {
        for (index, value) in target.indices(x, row).into_iter().zip([color, aux]) {
            if let Some(value) = value {
                self.frame.set(index, value);
            }
        }
    }
}

/// A row that takes raw LFB writes.
pub(crate) struct RawRow<'a> {
    memories: &'a mut Memories,
    target: Target,
    row: i32,
    /// The watched column, if it is in this row.
    watched: Option<i32>,
    hit: bool,
}

impl RawRow<'_> {
    #[inline(always)]
    pub(crate) fn store(&mut self, x: i32, color: Option<u16>, aux: Option<u16>) {
        if self.target.bounds().columns().contains(&x) {
            self.memories.store(self.target, x, self.row, color, aux);
            self.memories.counters.pixels_out += 1;
            self.hit |= self.watched == Some(x);
        }
    }
}

/// A FASTFILL command.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fill {
    pub(crate) target: Target,
    /// Columns and rows, within the target's bounds.
    pub(crate) area: Rect,
    /// The dithered colour by `[row % 4][x % 4]`, if colour is written.
    pub(crate) colors: Option<[[u16; 4]; 4]>,
    pub(crate) aux: Option<u16>,
}

/// Hands each command to a renderer. The fast one takes all but those that change the watched
/// pixel, and those under a rotating stipple mask, which is serial by nature.
pub(crate) struct Engine {
    queue: Queue,
    renderer: Renderer,
    pub(crate) watch: Watch,
}

impl Engine {
    pub(crate) fn new(config: &BoardConfig) -> Self {
        let memories = Memories {
            frame: FrameMemory::new(config.frame_megabytes),
            textures: (0..config.tmus)
                .map(|_| TextureMemory::new(config.texture_megabytes))
                .collect(),
            counters: Counters::default(),
        };
        Self {
            queue: Queue::new(config, memories),
            renderer: config.renderer,
            watch: Watch::default(),
        }
    }

    /// The memories, with every command so far carried out.
    #[inline]
    pub(crate) fn settled(&mut self) -> &mut Memories {
        self.queue.settled()
    }

    #[inline]
    fn is_fast(&self, state: &PipelineState) -> bool {
        self.renderer == Renderer::Fast && state.stipple != Stipple::Rotate { masking: true }
    }

    fn reference<'a>(
        &'a mut self,
        state: &'a Arc<PipelineState>,
        stipple: &'a mut u32,
    ) -> Reference<'a> {
        Reference { memories: self.queue.settled(), stipple, watch: &mut self.watch, state }
    }

    #[inline]
    pub(crate) fn triangle(
        &mut self,
        state: &Arc<PipelineState>,
        setup: &Setup,
        stipple: &mut u32,
    ) {
        let covers = |(x, row)| state.bounds_of(setup.vertices()).contains(x, row);
        if self.is_fast(state) && !self.watch.pixel.is_some_and(covers) {
            self.queue.triangle(state, setup, stipple);
        } else {
            self.reference(state, stipple).triangle(setup);
        }
    }

    #[inline]
    pub(crate) fn piped_pixel(
        &mut self,
        state: &Arc<PipelineState>,
        pixel: PipedPixel,
        x: i32,
        y: i32,
        stipple: &mut u32,
    ) {
        if self.is_fast(state) && !self.watch.is_at(x, state.row(y)) {
            self.queue.piped_pixel(state, pixel, x, y, stipple);
        } else {
            self.reference(state, stipple).lfb_pixel(&pixel, x, y);
        }
    }

    /// Lets `write` store LFB pixels that bypass the pipeline, in one row.
    #[inline]
    pub(crate) fn write_row(&mut self, target: Target, row: i32, write: impl FnOnce(&mut RawRow)) {
        if !target.bounds().rows().contains(&row) {
            return;
        }
        let watched =
            self.watch.pixel.filter(|&(x, r)| r == row && target.bounds().contains(x, row));
        let memories = self.queue.settled();
        let before = watched.map(|(x, row)| memories.load(target, x, row));
        let mut raw =
            RawRow { memories, target, row, watched: watched.map(|(x, _)| x), hit: false };
        write(&mut raw);
        if let Some(((x, row), before)) = watched.zip(before).filter(|_| raw.hit) {
            self.watch.record(
                EventKind::LfbWrite,
                target,
                before,
                raw.memories.load(target, x, row),
            );
        }
    }

    pub(crate) fn fill(&mut self, fill: &Fill) {
        let watched = self.watch.pixel.filter(|&(x, row)| fill.area.contains(x, row));
        let before = watched.map(|(x, row)| self.settled().load(fill.target, x, row));
        match self.renderer {
            Renderer::Fast => self.queue.fill(fill),
            Renderer::Reference => reference::fill(self.settled(), fill),
        }
        if let Some(((x, row), before)) = watched.zip(before) {
            let after = self.settled().load(fill.target, x, row);
            self.watch.record(EventKind::Fill, fill.target, before, after);
        }
    }

    #[inline]
    pub(crate) fn download(&mut self, tmu: usize, download: Download, words: &[u32]) {
        self.queue.download(tmu, download, words);
    }
}
