//! `voodoo replay`: plays a trace on a fresh board, and saves or reports its frames.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde_json::json;
use voodoo_core::{Board, Buffer};
use voodoo_study::TraceFile;

use super::options::BoardOptions;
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
    board: BoardOptions,
}

pub(crate) fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let trace = TraceFile::open(&args.trace)?;
    let mut board = trace.header().board(args.board.config())?;
    if let Some(folder) = &args.out {
        fs::create_dir_all(folder)
            .with_context(|| format!("cannot create the folder {}", folder.display()))?;
    }
    let mut frames = 0;
    for_each_entry(trace, "Replaying", |entry| {
        entry.apply(&mut board);
        if board.swaps() != frames {
            frames = board.swaps();
            if let Some(folder) = &args.out {
                save_frame(&mut board, &folder.join(format!("frame-{frames:04}")), args.raw)?;
            }
        }
        Ok(())
    })?;
    if args.json {
        writeln!(out, "{}", json!({ "frames": frames }))?;
    } else {
        writeln!(out, "{frames} frames")?;
    }
    Ok(())
}

fn save_frame(board: &mut Board, stem: &Path, raw: bool) -> Result<()> {
    if !raw {
        let (picture, mut png) = (board.scan_out(), Vec::new());
        let rgb =
            picture.pixels.iter().flat_map(|pixel| [16, 8, 0].map(|shift| (pixel >> shift) as u8));
        let mut encoder = png::Encoder::new(&mut png, picture.width, picture.height);
        encoder.set_color(png::ColorType::Rgb);
        encoder.write_header()?.write_image_data(&rgb.collect::<Vec<_>>())?;
        return write_file(&stem.with_extension("png"), &png);
    }
    for (buffer, extension) in [(Buffer::Front, "rgb565"), (Buffer::Aux, "aux")] {
        let pixels = board.read_buffer(buffer);
        let bytes: Vec<u8> = pixels.iter().flat_map(|pixel| pixel.to_le_bytes()).collect();
        write_file(&stem.with_extension(extension), &bytes)?;
    }
    Ok(())
}
