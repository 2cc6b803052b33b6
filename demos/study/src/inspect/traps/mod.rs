//! The classic mistakes of Glide programs.
//!
//! Each check looks for the effect as well as the state that invites it, so that a program which
//! sets that state harmlessly is left in peace.

mod downloads;
mod probe;
mod read_back;
mod second_pass;
mod texturing;

use std::fmt::{self, Display, Formatter};

use serde_json::{Value, json};
use voodoo_core::Board;

use self::downloads::{Downloads, Origin};
use self::probe::Probe;
use self::read_back::ReadBack;
use self::second_pass::Passes;
use self::texturing::Texturing;
use super::access::TextureWord;
use super::registers::Registers;
use super::sampled::may_change_texels;
use super::{Action, Change, Step, count};

/// A classic mistake. It prints as the rest of a sentence that starts with the draw.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Trap {
    /// A triangle is drawn again, and fails a strict depth test against its own first pass.
    SecondPassLess,
    /// A clamped texture is sampled well beyond an edge whose texels are not all alike.
    DirtyBorder,
    /// A picture drawn with dither on was downloaded as a texture, and is read as ARGB 4444.
    DitheredReadBack,
    /// A texture that holds the chroma key is filtered before the key is tested.
    FilteredChromaKey,
    /// Texels are read from memory that no download has written.
    NeverDownloaded,
}

impl Trap {
    /// Its name in JSON, such as `dirty_border`.
    pub fn name(self) -> &'static str {
        match self {
            Self::SecondPassLess => "second_pass_less",
            Self::DirtyBorder => "dirty_border",
            Self::DitheredReadBack => "dithered_read_back",
            Self::FilteredChromaKey => "filtered_chroma_key",
            Self::NeverDownloaded => "never_downloaded",
        }
    }
}

impl Display for Trap {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::SecondPassLess => {
                "is a second pass drawn with LESS (or GREATER), so it fails the depth test against \
                 its own first pass: use LEQUAL (or GEQUAL) or EQUAL"
            }
            Self::DirtyBorder => {
                "samples beyond a clamped texture with a dirty border, which smears into streaks: \
                 keep the outermost texels clear"
            }
            Self::DitheredReadBack => {
                "samples as ARGB 4444 a picture that was drawn with dither on and read back, so \
                 the dither lands in other channels: turn dither off while drawing it"
            }
            Self::FilteredChromaKey => {
                "uses a chroma key under bilinear filtering, so texels mixed with the key escape \
                 it and leave a fringe: point-sample, or use alpha"
            }
            Self::NeverDownloaded => {
                "samples texture memory that was never downloaded: check the address, size, \
                 format and levels given to grTexSource"
            }
        })
    }
}

/// Follows a trace, and finds the traps of each draw.
pub(super) struct Traps {
    downloads: Downloads,
    read_back: ReadBack,
    passes: Passes,
    texturing: Texturing,
}

impl Traps {
    pub(super) fn new(board: &Board) -> Self {
        Self {
            downloads: Downloads::new(board.config()),
            read_back: ReadBack::new(),
            passes: Passes::default(),
            texturing: Texturing::default(),
        }
    }

    /// Notes one word of a download.
    pub(super) fn download(&mut self, board: &mut Board, word: &TextureWord) {
        self.downloads.set(word.tmu, word.bytes.clone(), Origin::Host);
        self.read_back.download(board, word, &mut self.downloads);
    }

    /// Notes an action, whether or not it will be [checked](Self::check).
    pub(super) fn follow(&mut self, board: &mut Board, action: &Action, changes: &[Change]) {
        self.read_back.follow(board, action, &mut self.downloads);
        if may_change_texels(action, changes) {
            self.texturing.forget();
        } else if *action == Action::Swap {
            self.passes.forget();
        }
    }

    /// The traps of the step just played.
    pub(super) fn check(&mut self, board: &mut Board, step: &Step, state: &Registers) -> Vec<Trap> {
        let Action::Triangle { vertices } = step.action else { return Vec::new() };
        let mut probe = Probe::new(board);
        let mut traps = Vec::new();
        if self.passes.hides(&mut probe, vertices, state, step.counters) {
            traps.push(Trap::SecondPassLess);
        }
        // A texture can also do its harm by having pixels rejected.
        if step.counters.pixels_out + step.counters.chroma_fail + step.counters.afunc_fail > 0 {
            traps.extend(self.texturing.check(&mut probe, &self.downloads));
        }
        traps
    }
}

/// The draws that fell into one trap. It prints as a sentence.
#[derive(Clone, Copy, Debug)]
pub(super) struct Warning {
    trap: Trap,
    /// The frame and number of the first.
    frame: u64,
    pub(super) draw: u64,
    draws: u64,
}

impl Warning {
    /// Counts a step's traps into `warnings`, which keeps one for each kind.
    pub(super) fn tally(warnings: &mut Vec<Self>, step: &Step) {
        for &trap in &step.traps {
            let (frame, draw) = (step.frame, step.draw.unwrap_or_default());
            match warnings.iter_mut().find(|warning| warning.trap == trap) {
                Some(warning) => warning.draws += 1,
                None => warnings.push(Self { trap, frame, draw, draws: 1 }),
            }
        }
    }

    pub(super) fn to_json(self) -> Value {
        let Self { trap, frame, draw, draws } = self;
        let (trap, message) = (trap.name(), self.to_string());
        json!({ "trap": trap, "frame": frame, "draw": draw, "draws": draws, "message": message })
    }
}

impl Display for Warning {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "draw {} in frame {} ", self.draw, self.frame)?;
        if self.draws > 1 {
            write!(f, "(and {}) ", count(self.draws - 1, "later draw"))?;
        }
        write!(f, "{}.", self.trap)
    }
}
