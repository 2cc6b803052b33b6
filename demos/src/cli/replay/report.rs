//! What a replay cost on the emulated card, as text or JSON.

use std::io::{self, Seek, Write};
use std::time::Duration;

use serde_json::{Value, json};
use tempfile::SpooledTempFile;
use voodoo_core::timing::Profile;
use voodoo_core::{Board, Counters};

/// The list of frames moves to a temporary file beyond this size, so memory stays bounded.
const SPOOL_BYTES: usize = 1 << 20;

/// The board's running totals at one moment, or the difference of two.
#[derive(Clone, Copy, Default)]
struct Reading {
    profile: Profile,
    host_stalled: Duration,
    counters: Counters,
}

impl Reading {
    fn of(board: &mut Board) -> Self {
        Self { profile: board.profile(), host_stalled: board.stalled(), counters: board.counters() }
    }

    fn since(self, earlier: Self) -> Self {
        Self {
            profile: self.profile - earlier.profile,
            host_stalled: self.host_stalled.saturating_sub(earlier.host_stalled),
            counters: self.counters - earlier.counters,
        }
    }

    fn to_json(self) -> Value {
        let Self { profile, host_stalled, counters } = self;
        json!({
            "seconds": profile.total().as_secs_f64(),
            "bus": profile.bus.as_secs_f64(),
            "setup": profile.setup.as_secs_f64(),
            "fill": profile.fill.as_secs_f64(),
            "stall": profile.stall.as_secs_f64(),
            "retrace_wait": profile.retrace.as_secs_f64(),
            "host_stalled": host_stalled.as_secs_f64(),
            "counters": {
                "pixels_in": counters.pixels_in,
                "chroma_fail": counters.chroma_fail,
                "zfunc_fail": counters.zfunc_fail,
                "afunc_fail": counters.afunc_fail,
                "pixels_out": counters.pixels_out,
            },
        })
    }
}

/// The output of `--json`, gathered frame by frame.
pub(super) struct JsonReport {
    previous: Reading,
    /// The members of `per_frame`, with commas between them.
    frames: SpooledTempFile,
}

impl JsonReport {
    pub(super) fn new() -> Self {
        Self { previous: Reading::default(), frames: SpooledTempFile::new(SPOOL_BYTES) }
    }

    /// Adds the frame that the latest swap ended.
    pub(super) fn add_frame(&mut self, board: &mut Board) -> io::Result<()> {
        let reading = Reading::of(board);
        let mut frame = reading.since(self.previous).to_json();
        self.previous = reading;
        frame["frame"] = board.swaps().into();
        let separator = if board.swaps() == 1 { "" } else { "," };
        self.frames.write_all(format!("{separator}{frame}").as_bytes())
    }

    pub(super) fn print(mut self, board: &mut Board, out: &mut dyn Write) -> io::Result<()> {
        let (frames, total) = (board.swaps(), Reading::of(board));
        let (seconds, total) = (json!(total.profile.total().as_secs_f64()), total.to_json());
        write!(
            out,
            r#"{{"frames":{frames},"chip_seconds":{seconds},"total":{total},"per_frame":["#
        )?;
        self.frames.rewind()?;
        io::copy(&mut self.frames, out)?;
        writeln!(out, "]}}")
    }
}

/// Two lines for people: the length of the trace, and where its time went.
pub(super) fn print_summary(board: &mut Board, out: &mut dyn Write) -> io::Result<()> {
    let (frames, profile) = (board.swaps(), board.profile());
    let plural = if frames == 1 { "" } else { "s" };
    let [total, bus, setup, fill, stall, retrace] =
        [profile.total(), profile.bus, profile.setup, profile.fill, profile.stall, profile.retrace]
            .map(|time| format!("{:.2}", time.as_secs_f64() * 1e3));
    writeln!(out, "{frames} frame{plural}, {total} ms on the emulated card")?;
    writeln!(out, "bus {bus}, set-up {setup}, fill {fill}, stall {stall}, retrace wait {retrace}")
}
