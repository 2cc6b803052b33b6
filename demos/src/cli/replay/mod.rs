//! `voodoo replay`: plays a trace on a fresh board, and saves or reports its frames.

mod frames;
mod report;

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result};
use voodoo_core::Board;
use voodoo_core::trace::Header;
use voodoo_study::{TraceFile, TraceFileError};

use self::frames::FrameFolder;
use self::report::{JsonReport, print_summary};
use super::options::{BoardOptions, ClockOptions};
use super::output::for_each_entry;

const EXAMPLES: &str = "\
Examples:
  voodoo replay game.vood.gz --out frames          frames/frame-0001.png and on
  voodoo replay game.vood.gz --out frames --raw    the colour and aux buffers instead
  voodoo replay game.vood.gz --json                what each frame cost on the real card";

/// Play a bus trace, and save or time its frames
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// A VOOD trace, plain or gzipped
    trace: PathBuf,
    /// Write frame-0001.png and on into this folder, as the monitor shows them
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Write .rgb565 and .aux files straight from memory: little-endian u16, top row first
    #[arg(long, requires = "out")]
    raw: bool,
    /// Print one JSON object, with each frame's emulated time and pixel counters
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    clocks: ClockOptions,
    #[command(flatten)]
    board: BoardOptions,
}

pub(crate) fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let trace = TraceFile::open(&args.trace)?;
    let mut board = Board::new(args.clocks.apply(trace.header().config(args.board.config())))?;
    Header::prepare(&mut board);
    let folder = args.out.as_deref().map(|path| FrameFolder::create(path, args.raw));
    let mut folder = folder.transpose()?;
    let mut report = args.json.then(JsonReport::new);
    let played = for_each_entry(trace, "Replaying", |entry| {
        let swaps = board.swaps();
        entry.apply(&mut board);
        if board.swaps() == swaps {
            return Ok(());
        }
        if let Some(report) = &mut report {
            report.add_frame(&mut board).context("cannot keep the frames in a temporary file")?;
        }
        folder.as_mut().map_or(Ok(()), |folder| folder.save(&mut board))
    });
    // The complete frames of a damaged trace are still reported, ahead of the error.
    let is_damaged = |error: &anyhow::Error| error.is::<TraceFileError>() && board.swaps() > 0;
    let is_reportable = played.as_ref().err().is_none_or(is_damaged);
    let printed = match report {
        _ if !is_reportable => Ok(()),
        Some(report) => report.print(&mut board, out),
        None => print_summary(&mut board, out),
    };
    played?;
    printed?;
    folder.map_or(Ok(()), FrameFolder::finish).with_context(|| args.trace.display().to_string())
}
