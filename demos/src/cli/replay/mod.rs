//! `voodoo replay`: plays a trace on a fresh board, and saves or reports its frames.

mod report;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use voodoo_core::trace::Header;
use voodoo_core::{Board, Buffer};
use voodoo_study::{TraceFile, TraceFileError};

use self::report::{JsonReport, print_summary};
use super::options::{BoardOptions, ClockOptions};
use super::output::{for_each_entry, write_file};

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
    if let Some(folder) = &args.out {
        fs::create_dir_all(folder)
            .with_context(|| format!("cannot create the folder {}", folder.display()))?;
    }
    let mut report = args.json.then(JsonReport::new);
    let played = for_each_entry(trace, "Replaying", |entry| {
        let swaps = board.swaps();
        entry.apply(&mut board);
        if board.swaps() == swaps { Ok(()) } else { end_frame(args, &mut board, report.as_mut()) }
    });
    // The complete frames of a damaged trace are still reported, ahead of the error.
    let is_damaged = |error: &anyhow::Error| error.is::<TraceFileError>() && board.swaps() > 0;
    let is_reportable = played.as_ref().err().is_none_or(is_damaged);
    let printed = match report {
        _ if !is_reportable => Ok(()),
        Some(report) => report.print(&mut board, out),
        None => print_summary(&mut board, out),
    };
    played.and(printed.map_err(Into::into))
}

fn end_frame(args: &Args, board: &mut Board, report: Option<&mut JsonReport>) -> Result<()> {
    if let Some(report) = report {
        report.add_frame(board).context("cannot keep the list of frames in a temporary file")?;
    }
    let Some(folder) = &args.out else { return Ok(()) };
    save_frame(board, &folder.join(format!("frame-{:04}", board.swaps())), args.raw)
}

fn save_frame(board: &mut Board, stem: &Path, raw: bool) -> Result<()> {
    if !raw {
        let png = glide_api::golden::encode_png(&board.scan_out())?;
        return write_file(&stem.with_extension("png"), &png);
    }
    for (buffer, extension) in [(Buffer::Front, "rgb565"), (Buffer::Aux, "aux")] {
        let pixels = board.read_buffer(buffer);
        let bytes: Vec<u8> = pixels.iter().flat_map(|pixel| pixel.to_le_bytes()).collect();
        write_file(&stem.with_extension(extension), &bytes)?;
    }
    Ok(())
}
