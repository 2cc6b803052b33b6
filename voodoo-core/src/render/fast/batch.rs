//! Commands waiting to be drawn, sorted into bands of rows.

use std::ops::Range;
use std::sync::Arc;

use super::cache::Programs;
use super::modes::Modes;
use super::program::Program;
use super::textures::Textures;
use crate::frame::{MAX_ROWS, Region};
use crate::lfb::PipedPixel;
use crate::pipeline::{PipelineState, Rect};
use crate::render::Fill;
use crate::setup::{TextureGradients, Triangle};
use crate::{BoardConfig, Counters};

/// A band's colour and depth fit the second-level cache, and a screen has enough to share out.
pub(super) const BAND_ROWS: i32 = 32;
pub(super) const BANDS: usize = (MAX_ROWS / BAND_ROWS) as usize;

/// These bound a batch's memory.
const MAX_COMMANDS: usize = 4096;
const MAX_STATES: usize = 2048;
const MAX_WRITTEN_PIXELS: usize = 1 << 17;
/// And this bounds the time for which one bus access can wait for it.
const MAX_WORK: u64 = 1 << 23;

pub(super) enum Command {
    Triangle {
        state: usize,
        triangle: Triangle,
        /// TMU 0's place in [`Batch::gradients`].
        gradients: usize,
    },
    /// LFB writes through the pipeline, to neighbouring pixels of one line.
    Written {
        state: usize,
        left: i32,
        y: i32,
        /// Their places in [`Batch::written`].
        pixels: Range<usize>,
    },
    Fill(Fill),
}

/// A pipeline state, ready to run.
pub(super) struct CompiledState {
    pub(super) state: Arc<PipelineState>,
    pub(super) window: Rect,
    pub(super) program: Arc<Program>,
    /// Its bindings in [`Batch::textures`].
    pub(super) textures: Range<usize>,
}

pub(super) struct Batch {
    pub(super) commands: Vec<Command>,
    /// For each band, the commands that touch it.
    pub(super) bands: [Vec<u16>; BANDS],
    pub(super) states: Vec<CompiledState>,
    pub(super) gradients: Vec<TextureGradients>,
    pub(super) written: Vec<PipedPixel>,
    pub(super) textures: Textures,
    /// The frame memory that the commands touch. `None` while there are none.
    pub(super) region: Option<Region>,
    /// Pixels counted without drawing.
    pub(super) counters: Counters,
    /// An estimate of the time to draw it, in pixels.
    pub(super) work: u64,
    /// `work` when textures were last copied aside.
    pub(super) work_at_copy: u64,
    /// Whether later draws may share the last of `states`.
    pub(super) last_state_is_open: bool,
}

impl Batch {
    pub(super) fn new(config: &BoardConfig) -> Self {
        Self {
            commands: Vec::with_capacity(MAX_COMMANDS),
            bands: Default::default(),
            states: Vec::new(),
            gradients: Vec::with_capacity(MAX_COMMANDS * config.tmus as usize),
            written: Vec::new(),
            textures: Textures::new(config.texture_megabytes),
            region: None,
            counters: Counters::default(),
            work: 0,
            work_at_copy: 0,
            last_state_is_open: false,
        }
    }

    #[inline]
    pub(super) fn is_full(&self) -> bool {
        self.commands.len() >= MAX_COMMANDS
            || self.states.len() >= MAX_STATES
            || self.written.len() >= MAX_WRITTEN_PIXELS
            || self.work >= MAX_WORK
    }

    /// The place of `state` in `states`.
    #[inline]
    pub(super) fn state(&mut self, state: &Arc<PipelineState>, programs: &mut Programs) -> usize {
        let is_last = self.states.last().is_some_and(|last| Arc::ptr_eq(&last.state, state));
        if !(is_last && self.last_state_is_open) {
            self.add_state(state, programs);
        }
        self.states.len() - 1
    }

    fn add_state(&mut self, state: &Arc<PipelineState>, programs: &mut Programs) {
        self.states.push(CompiledState {
            state: state.clone(),
            window: state.window(),
            program: programs.get(Modes::of(state)),
            textures: self.textures.bind(&state.tmus),
        });
        self.last_state_is_open = true;
    }

    /// Adds a command that touches `rows`, which are not empty.
    #[inline]
    pub(super) fn push(&mut self, command: Command, rows: Range<i32>) {
        let bands = (rows.start / BAND_ROWS) as usize..=((rows.end - 1) / BAND_ROWS) as usize;
        for band in &mut self.bands[bands] {
            band.push(self.commands.len() as u16);
        }
        self.commands.push(command);
    }

    /// Adds an LFB write, to the last command if it goes on from there.
    #[inline]
    pub(super) fn push_written(
        &mut self,
        state: usize,
        pixel: PipedPixel,
        x: i32,
        y: i32,
        row: i32,
    ) {
        let place = self.written.len();
        self.written.push(pixel);
        match self.commands.last_mut() {
            Some(Command::Written { state: last, left, y: line, pixels })
                if (*last, *left + pixels.len() as i32, *line) == (state, x, y) =>
            {
                pixels.end += 1;
            }
            _ => self.push(
                Command::Written { state, left: x, y, pixels: place..place + 1 },
                row..row + 1,
            ),
        }
    }

    pub(super) fn clear(&mut self) {
        self.commands.clear();
        self.bands.iter_mut().for_each(Vec::clear);
        self.states.clear();
        self.gradients.clear();
        self.written.clear();
        self.textures.clear();
        (self.region, self.counters) = (None, Counters::default());
        (self.work, self.work_at_copy) = (0, 0);
    }
}
