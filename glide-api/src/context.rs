//! The context: what the driver remembers about a board.

use voodoo_core::registers::Chips;
use voodoo_core::{Board, BoardConfig, Bus};

use crate::draw::Clipper;
use crate::init::{Screen, probe};
use crate::lfb::Locks;
use crate::state::Shadow;
use crate::texture::{Manager, Multipass};
use crate::{ColorFormat, Hardware, Origin, Refresh, Resolution, Result, StwHint, Tmu, TriStats};

/// The version of the API.
#[doc(alias = "grGlideGetVersion")]
pub const VERSION: &str = "Glide Version 2.46";

/// A Glide context, which drives one board through the bus `B`.
///
/// Dropping it is `grGlideShutdown`. For several boards make several contexts: that replaces
/// `grSstSelect`.
#[doc(alias = "grGlideShutdown", alias = "grSstSelect")]
pub struct Glide<B: Bus = Board> {
    pub(crate) bus: B,
    pub(crate) hardware: Hardware,
    pub(crate) screen: Option<Screen>,
    pub(crate) state: Shadow,
    pub(crate) locks: Locks,
    pub(crate) manager: Manager,
    pub(crate) multipass: Multipass,
    pub(crate) clipper: Clipper,
    pub(crate) tri_stats: TriStats,
    pub(crate) call_log: Option<Vec<String>>,
}

/// A hint, with its value.
#[doc(alias = "GrHint_t")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Hint {
    /// Which of S, T and W differ between the chips.
    Stw(StwHint),
    /// Ignored: the bus stalls by itself when the FIFO is full.
    FifoCheck(u32),
    /// Ignored: set-up is always in single precision.
    FpuPrecision(u32),
    /// Lets [`MipMapMode::NearestDither`](crate::MipMapMode) dither, from when it is next set.
    AllowMipmapDither(bool),
}

impl Glide {
    /// Opens a default board, as [`open_on`](Self::open_on) does.
    pub fn open() -> Result<Self> {
        Self::open_on(Board::new(BoardConfig::default())?)
    }
}

impl<B: Bus> Glide<B> {
    /// Starts the board and probes its chips and memory. The screen stays closed.
    #[doc(alias = "grGlideInit")]
    pub fn new(mut bus: B) -> Result<Self> {
        Ok(Self {
            hardware: probe(&mut bus)?,
            bus,
            screen: None,
            state: Shadow::new(ColorFormat::Argb),
            locks: Locks::default(),
            manager: Manager::default(),
            multipass: Multipass::default(),
            clipper: Clipper::default(),
            tri_stats: TriStats::default(),
            call_log: None,
        })
    }

    /// Starts the board and opens the usual screen: 640x480 at 60 Hz, ARGB colours, the origin at
    /// the upper left, two colour buffers and an aux buffer.
    pub fn open_on(bus: B) -> Result<Self> {
        let mut glide = Self::new(bus)?;
        let (resolution, refresh) = (Resolution::R640x480, Refresh::Hz60);
        glide.sst_win_open(resolution, refresh, ColorFormat::Argb, Origin::UpperLeft, 2, 1)?;
        Ok(glide)
    }

    /// The bus.
    pub fn bus(&self) -> &B {
        &self.bus
    }

    /// The bus. The context does not learn of registers that are written through it.
    pub fn bus_mut(&mut self) -> &mut B {
        &mut self.bus
    }

    /// Ends the context, and leaves the board as it is.
    pub fn into_bus(self) -> B {
        self.bus
    }

    /// Starts an empty log of the calls that set state, draw or move data.
    pub fn start_call_log(&mut self) {
        self.call_log = Some(Vec::new());
    }

    /// Ends the log and returns it. Each entry is a call as in C, such as
    /// `grDepthMask(FXTRUE)`, with `...` for vertices and data.
    pub fn take_call_log(&mut self) -> Vec<String> {
        self.call_log.take().unwrap_or_default()
    }

    /// Gives the driver a hint.
    #[doc(alias = "grHints")]
    pub fn hints(&mut self, hint: Hint) {
        match hint {
            Hint::Stw(hints) => {
                log!(self, "grHints(GR_HINT_STWHINT, {hints})");
                self.state.stw_hints = hints.bits();
            }
            Hint::AllowMipmapDither(allow) => {
                log!(self, "grHints(GR_HINT_ALLOW_MIPMAP_DITHER, {})", fx_bool(allow));
                self.state.allow_lod_dither = allow;
            }
            Hint::FifoCheck(_) | Hint::FpuPrecision(_) => {}
        }
    }

    /// Draws nothing: the logo is not ours.
    #[doc(alias = "grSplash")]
    pub fn splash(&mut self, _x: f32, _y: f32, _width: f32, _height: f32, _frame: u32) {}

    /// Draws nothing: the logo is not ours.
    #[doc(alias = "grGlideShamelessPlug")]
    pub fn shameless_plug(&mut self, _enable: bool) {}

    /// Does nothing: the bus stalls by itself when the FIFO is full.
    #[doc(alias = "grCheckForRoom")]
    pub fn check_for_room(&mut self, _bytes: u32) {}

    /// Runs calls on behalf of one that has logged itself.
    pub(crate) fn unlogged<T>(&mut self, calls: impl FnOnce(&mut Self) -> T) -> T {
        let log = self.call_log.take();
        let result = calls(self);
        self.call_log = log;
        result
    }

    pub(crate) fn write_tmu(&mut self, tmu: Tmu, register: u32, value: u32) {
        self.bus.write32(tmu.register(register), value);
    }
}

impl<B: Bus> std::fmt::Debug for Glide<B> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Glide").field("hardware", &self.hardware).finish_non_exhaustive()
    }
}

impl Tmu {
    /// The address of a register in this TMU alone.
    pub(crate) fn register(self, offset: u32) -> u32 {
        Chips::tmu(self as usize).bits() | offset
    }
}

/// A truth value as Glide spells it in C.
pub(crate) fn fx_bool(value: bool) -> &'static str {
    if value { "FXTRUE" } else { "FXFALSE" }
}
