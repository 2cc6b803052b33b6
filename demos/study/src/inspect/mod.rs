//! Looks inside a bus trace: its draws, a pixel's history, the classic traps, and where it differs
//! from another. Everything starts from an [`Inspector`].
//!
//! Frames and draws are numbered from 1, through the whole trace. A draw is a triangle or a fill.
//! Frame N ends with swap N, and its picture is the buffer which that swap brings to the front.

mod access;
mod diff;
mod footprint;
mod history;
mod html;
mod listing;
mod player;
mod registers;
mod sampled;
mod step;
mod traps;

use std::io;
use std::path::Path;

pub use diff::Divergence;
pub use history::{PixelHistory, describe_events};
pub use listing::Listing;
pub use registers::Change;
pub use step::{Action, Step};
pub use traps::Trap;
use voodoo_core::{Board, Picture};

use self::player::Player;
use self::registers::Registers;
use self::traps::Traps;
use crate::{TraceFile, TraceFileError};

/// Why a trace could not be inspected.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say what the fields are")]
pub enum Error {
    /// The trace cannot be read.
    #[error(transparent)]
    Trace(#[from] TraceFileError),
    /// The trace ends before that frame.
    #[error("there is no frame {frame}: the trace has {}", count(*frames, "frame"))]
    #[non_exhaustive]
    NoFrame { frame: u64, frames: u64 },
    /// The trace ends before that draw.
    #[error("there is no draw {draw}: the trace has {}", count(*draws, "draw"))]
    #[non_exhaustive]
    NoDraw { draw: u64, draws: u64 },
    /// The pixel is not on the screen.
    #[error("pixel ({x}, {y}) is outside the {width}x{height} screen")]
    #[non_exhaustive]
    NoPixel { x: u32, y: u32, width: u32, height: u32 },
    /// There is no picture to show.
    #[error("the trace has set no video mode by frame {frame}")]
    #[non_exhaustive]
    NoScreen { frame: u64 },
    /// The result cannot be written.
    #[error(transparent)]
    Output(#[from] io::Error),
}

/// How far into a trace to go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// To its end. The picture is that of the last swap, or with no swap the one being drawn.
    End,
    /// To the end of this frame. What is drawn after the last swap counts as one more frame.
    Frame(u64),
    /// To just after this draw.
    Draw(u64),
}

/// Plays a trace on a board of its own, and iterates over its [`Step`]s. The trace is streamed.
///
/// ```no_run
/// use voodoo_study::inspect::{Inspector, Stop};
///
/// for step in Inspector::open("game.vood.gz")? {
///     let step = step?;
///     assert_eq!(step.traps, [], "{step}");
/// }
/// println!("{}", Inspector::open("game.vood.gz")?.pixel_history(320, 240, Stop::Frame(2))?);
/// # Ok::<(), voodoo_study::inspect::Error>(())
/// ```
pub struct Inspector {
    player: Player,
    /// As the latest step that drew found them.
    registers: Registers,
    traps: Traps,
}

impl Inspector {
    /// Opens a trace, plain or gzipped.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let mut player = Player::new(TraceFile::open(path)?);
        let (registers, traps) = (Registers::of(&mut player.board), Traps::new(&player.board));
        Ok(Self { player, registers, traps })
    }

    /// Has `report` called now and then with the number of the file's bytes read so far.
    #[must_use]
    pub fn with_progress(mut self, report: impl FnMut(u64) + Send + 'static) -> Self {
        self.player.progress = Box::new(report);
        self
    }

    /// The board, as the latest step left it.
    pub fn board(&mut self) -> &mut Board {
        &mut self.player.board
    }

    /// The buffer that was last drawn to or swapped to the front, through the gamma table.
    pub fn picture(&mut self) -> Result<Picture, Error> {
        let (width, height) = self.player.screen()?;
        let Player { board, buffer, .. } = &mut self.player;
        let mut stored = vec![0; (width * height) as usize];
        for (row, line) in (0..).zip(stored.chunks_mut(width as usize)) {
            board.read_row(*buffer, 0, row, line);
        }
        Ok(Picture { width, height, pixels: board.apply_gamma(&stored) })
    }

    /// Plays the whole trace, and gives the number of the frame that [`Stop::End`] shows.
    pub fn last_frame(mut self) -> Result<u64, Error> {
        while self.player.next_action()?.is_some() {}
        Ok(self.player.board.swaps().max(1))
    }

    /// Plays up to `stop`, without the expense of measuring each step.
    pub fn advance(&mut self, stop: Stop) -> Result<(), Error> {
        while let Some((action, _)) = self.next_action()? {
            if self.player.is_at(stop, &action) {
                return Ok(());
            }
        }
        self.player.check_end(stop)
    }

    /// Plays the frames before `frame`, or as many as there are.
    fn skip_to(&mut self, frame: u64) -> Result<(), Error> {
        while self.player.board.swaps() + 1 < frame && self.next_action()?.is_some() {}
        Ok(())
    }

    /// The next action, with the changes of state that it is the first to use.
    fn next_action(&mut self) -> Result<Option<(Action, Vec<Change>)>, Error> {
        let Self { player, registers, traps } = self;
        let action = player.next_action_with(|board, word| traps.download(board, word))?;
        let Some(action) = action else { return Ok(None) };
        let mut changes = Vec::new();
        if action.writes_pixels() && std::mem::take(&mut player.wrote_state) {
            let before = std::mem::replace(registers, Registers::of(&mut player.board));
            changes = before.changes_to(registers);
        }
        traps.follow(&mut player.board, &action, &changes);
        Ok(Some((action, changes)))
    }

    fn next_step(&mut self) -> Result<Option<Step>, Error> {
        let board = &mut self.player.board;
        let (frame, time, counted) = (board.swaps() + 1, board.profile(), board.counters());
        let Some((action, changes)) = self.next_action()? else { return Ok(None) };
        let board = &mut self.player.board;
        let mut step = Step {
            frame,
            draw: action.is_draw().then(|| board.draws()),
            changes,
            cost: (board.profile() - time).work(),
            counters: board.counters() - counted,
            traps: Vec::new(),
            action,
        };
        step.traps = self.traps.check(board, &step, &self.registers);
        Ok(Some(step))
    }
}

impl Iterator for Inspector {
    type Item = Result<Step, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_step().transpose()
    }
}

impl std::fmt::Debug for Inspector {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Inspector").field("path", &self.player.path()).finish_non_exhaustive()
    }
}

/// `1 frame`, or `2 frames`.
fn count(number: u64, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
