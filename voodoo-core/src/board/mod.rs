//! The board: an FBI, its TMUs and their memories, behind one bus.

mod bus;
mod commands;
mod inspect;
mod lfb;
mod registers;
mod time;

use std::sync::Arc;

use crate::dac::Dac;
use crate::fbi::Fbi;
use crate::pci::ConfigSpace;
use crate::pipeline::PipelineState;
use crate::render::Engine;
use crate::setup::Setup;
use crate::timing::Clock;
use crate::tmu::Tmu;
use crate::video::Clut;
use crate::{Argb, BoardConfig, Buffer, ConfigError, Counters, Picture};

/// A Voodoo Graphics board. Drive it through its [`Bus`](crate::Bus).
///
/// Drawing is batched. Whatever reads pixels or counters finishes it first, which is why those
/// methods take `&mut self`. They cost no emulated time.
pub struct Board {
    config: BoardConfig,
    pci: ConfigSpace,
    fbi: Fbi,
    setup: Setup,
    tmus: Vec<Tmu>,
    dac: Dac,
    clut: Clut,
    engine: Engine,
    /// The decoded registers, for triangles and for LFB writes, until one of them changes.
    triangle_state: Option<Arc<PipelineState>>,
    lfb_state: Option<Arc<PipelineState>>,
    /// The counters when their registers were last cleared.
    counters_cleared_at: Counters,
    clock: Clock,
}

impl Board {
    /// Powers a board on. Its memories hold zeros.
    pub fn new(config: BoardConfig) -> Result<Self, ConfigError> {
        config.validate()?;
        let fbi = Fbi::new();
        Ok(Self {
            config,
            pci: ConfigSpace::new(),
            clock: Clock::new(&config, &fbi),
            fbi,
            setup: Setup::new(),
            tmus: (0..config.tmus)
                .map(|n| Tmu::new(config.texture_megabytes, config.tmus - n))
                .collect(),
            dac: Dac::new(),
            clut: Clut::new(),
            engine: Engine::new(&config),
            triangle_state: None,
            lfb_state: None,
            counters_cleared_at: Counters::default(),
        })
    }

    /// What the board was built with.
    pub fn config(&self) -> &BoardConfig {
        &self.config
    }

    /// Where the host has mapped the 16 MB window, once it has enabled memory cycles.
    pub fn memory_base(&self) -> Option<u32> {
        self.pci.memory_base()
    }

    /// Whether the monitor shows this board, rather than the VGA card looped through it.
    pub fn drives_monitor(&self) -> bool {
        self.fbi.init0().vga_passthrough()
    }

    /// The width and height of the picture.
    pub fn resolution(&self) -> (u32, u32) {
        // Drivers write the size, or one less. Every mode's is even.
        let dimensions = self.fbi.video_dimensions();
        ((dimensions.x_width() + 1) & !1, (dimensions.y_height() + 1) & !1)
    }

    /// The rate at which the DAC sends pixels to the monitor.
    pub fn dot_clock_hz(&self) -> u64 {
        self.dac.dot_clock_hz()
    }

    /// The front buffer as the monitor shows it, through the gamma table.
    pub fn scan_out(&mut self) -> Picture {
        let (width, height) = self.resolution();
        let stored = self.read_buffer(Buffer::Front);
        let pixels = if self.fbi.init1().software_blank() || stored.is_empty() {
            vec![0; stored.len()]
        } else if self.config.video_filter && self.fbi.init1().enable_video_filter() {
            let max_delta = Argb::from_bits(self.fbi.max_rgb_delta());
            stored
                .chunks(width as usize)
                .flat_map(|row| self.clut.apply_filtered(row, max_delta))
                .collect()
        } else {
            self.clut.apply(&stored)
        };
        Picture { width, height, pixels }
    }

    /// A buffer straight from memory, at the [resolution](Self::resolution), top row first.
    pub fn read_buffer(&mut self, buffer: Buffer) -> Vec<u16> {
        let (width, height) = self.resolution();
        let (layout, frame) = (self.fbi.layout(), &self.engine.settled().frame);
        let mut pixels = vec![0; (width * height) as usize];
        for (row, line) in pixels.chunks_mut(width.max(1) as usize).enumerate() {
            frame.read(layout.index(buffer, 0, row), line);
        }
        pixels
    }

    /// Returns once every pixel drawn so far is in memory.
    pub fn finish(&mut self) {
        self.engine.settled();
    }

    /// Pixel counts since power-on. Unlike their registers, they never wrap and are never cleared.
    pub fn counters(&mut self) -> Counters {
        self.engine.settled().counters
    }

    /// Swap commands since power-on.
    pub fn swaps(&self) -> u64 {
        self.engine.watch.swaps
    }

    /// Triangle and fill commands since power-on.
    pub fn draws(&self) -> u64 {
        self.engine.watch.draws
    }

    fn invalidate_state(&mut self) {
        (self.triangle_state, self.lfb_state) = (None, None);
    }
}

impl Default for Board {
    /// A board of the default [`BoardConfig`].
    fn default() -> Self {
        Self::new(BoardConfig::default()).expect("the default configuration is valid")
    }
}

impl AsRef<Board> for Board {
    fn as_ref(&self) -> &Board {
        self
    }
}

impl AsMut<Board> for Board {
    fn as_mut(&mut self) -> &mut Board {
        self
    }
}

impl std::fmt::Debug for Board {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Board").field("config", &self.config).finish_non_exhaustive()
    }
}
