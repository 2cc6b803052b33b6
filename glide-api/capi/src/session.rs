//! The one board of a process, with its driver and all that is plugged into it.

use std::fs::{self, File};
use std::io;
use std::path::Path;

use glide_api::{Glide, golden};
use voodoo_core::trace::{Recorder, Writer};
use voodoo_core::{Board, BoardConfig, Picture};

use crate::error::{Error, Result, print_once};
use crate::functions::NccSources;
use crate::lock::Locks;
use crate::settings::{self, FRAMES, Settings, TRACE};
use crate::window::Window;

type Card = Recorder<Board, File>;
pub(crate) type Context = Glide<Card>;

/// What a call does to the board.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Effect {
    Asks,
    Changes,
}

pub(crate) struct Session {
    pub(crate) glide: Context,
    pub(crate) locks: Locks,
    pub(crate) ncc_sources: NccSources,
    running: bool,
    settings: Settings,
    window: Option<Window>,
    /// Whether the board may have changed since the window last asked for a picture.
    changed: bool,
    /// Cleared by a failure, so that a full disk is reported once.
    saves_frames: bool,
    /// Failures that did not stop the call.
    warnings: Vec<Error>,
}

impl Session {
    /// Starts the driver. The board and trace of an earlier session go on, if the environment
    /// still asks for them.
    pub(crate) fn start(earlier: Option<Self>) -> Result<Self> {
        let mut warnings = Vec::new();
        let settings = Settings::from_environment(&mut warnings);
        let card = match earlier.filter(|earlier| earlier.settings == settings) {
            Some(earlier) => earlier.glide.into_bus(),
            None => new_card(&settings, &mut warnings)?,
        };
        Ok(Self {
            glide: Glide::new(card)?,
            locks: Locks::default(),
            ncc_sources: NccSources::default(),
            running: true,
            settings,
            window: None,
            changed: false,
            saves_frames: true,
            warnings,
        })
    }

    pub(crate) fn stop(&mut self) {
        self.close_screen();
        self.running = false;
    }

    pub(crate) fn is_running(&self) -> bool {
        self.running
    }

    /// Makes a call in its place among the program's reads and writes of locked memory.
    #[inline]
    pub(crate) fn call<T>(&mut self, effect: Effect, call: impl FnOnce(&mut Self) -> T) -> T {
        let written = self.locks.any() && self.locks.flush(self.glide.bus_mut());
        let result = call(self);
        if written || effect == Effect::Changes {
            self.changed = true;
            if self.locks.any() {
                self.locks.refill(&mut self.glide);
            }
        }
        result
    }

    #[inline]
    pub(crate) fn take_warnings(&mut self) -> Option<Vec<Error>> {
        (!self.warnings.is_empty()).then(|| std::mem::take(&mut self.warnings))
    }

    /// Follows the opening of the screen. A display that refuses is no reason to fail that.
    pub(crate) fn screen_opened(&mut self) {
        if settings::has_display() {
            let period = self.board().refresh_period().unwrap_or_default();
            let window = Window::open(self.board().scan_out(), period);
            self.window = window.map_err(|cause| print_once(format!("no window: {cause}"))).ok();
        }
    }

    pub(crate) fn close_screen(&mut self) {
        self.glide.sst_win_close();
        self.locks = Locks::default();
        if let Some(window) = self.window.take() {
            window.close();
        }
        self.flush_trace();
    }

    /// Swaps the buffers, and sends the new frame to the window and the folder of frames.
    pub(crate) fn swap(&mut self, retraces: u32) -> Result {
        if self.glide.sst_screen_width() == 0 {
            return Err(glide_api::Error::NotOpen.into());
        }
        self.glide.buffer_swap(retraces);
        self.flush_trace();
        let folder = self.settings.frames.clone().filter(|_| self.saves_frames);
        if folder.is_none() && self.window.is_none() {
            return Ok(());
        }
        let picture = self.board().scan_out();
        if let Some(folder) = folder {
            let path = folder.join(format!("frame-{:04}.png", self.board().swaps()));
            if let Err(cause) = save_frame(&folder, &path, &picture) {
                self.warnings.push(Error::Output { variable: FRAMES, path, cause });
                self.saves_frames = false;
            }
        }
        let retraces = retraces.try_into().unwrap_or(u8::MAX);
        match self.window.take_if(|window| !window.show(picture, retraces)) {
            Some(_closed) => Err(Error::WindowClosed),
            None => Ok(()),
        }
    }

    /// What the monitor shows, unless that has stayed the same since the last call.
    pub(crate) fn new_picture(&mut self) -> Option<Picture> {
        std::mem::take(&mut self.changed).then(|| self.board().scan_out())
    }

    pub(crate) fn flush_trace(&mut self) {
        if let (Err(cause), Some(path)) = (self.glide.bus_mut().flush(), &self.settings.trace) {
            self.warnings.push(Error::Output { variable: TRACE, path: path.clone(), cause });
        }
    }

    fn board(&mut self) -> &mut Board {
        self.glide.bus_mut().inner_mut()
    }
}

fn new_card(settings: &Settings, warnings: &mut Vec<Error>) -> Result<Card> {
    let mut config = BoardConfig::default();
    config.tmus = settings.tmus;
    let mut card = Recorder::new(Board::new(config).map_err(glide_api::Error::from)?);
    if let Some(path) = &settings.trace {
        // With no entry count in its header, the trace is whole however the program ends.
        match File::create(path).and_then(|file| Writer::new(file, &config)) {
            Ok(writer) => card.start(writer),
            Err(cause) => {
                warnings.push(Error::Output { variable: TRACE, path: path.clone(), cause });
            }
        }
    }
    Ok(card)
}

fn save_frame(folder: &Path, path: &Path, picture: &Picture) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    golden::write_atomic(path, &golden::encode_png(picture)?)
}
