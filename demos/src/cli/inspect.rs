//! `voodoo inspect`: a trace's draws and warnings, a pixel's history, or a page for a frame.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use anyhow::{Result, ensure};
use clap::{ArgGroup, value_parser};
use glide_api::golden::write_png;
use voodoo_study::inspect::{Inspector, Listing, Stop};

use super::output::{check_outputs, progress, write_file};

const EXAMPLES: &str = "\
Examples:
  voodoo inspect game.vood.gz --summary                each frame's cost, and the warnings
  voodoo inspect game.vood.gz --frame 2                its draws, and the state changes between them
  voodoo inspect game.vood.gz --draw 900 --out at.png  the state and the picture at one draw
  voodoo inspect game.vood.gz --pixel 320,240          why that pixel has its colour
  voodoo inspect game.vood.gz --html frame.html        a page to step through a frame";

/// List a trace's draws, warn of classic traps, or tell a pixel's history
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, group = ArgGroup::new("stop").args(["frame", "draw"]))]
pub(crate) struct Args {
    /// A VOOD trace, plain or gzipped
    trace: PathBuf,
    /// Only this frame, counted from 1 [default for --pixel and --html: the last]
    #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(1..))]
    frame: Option<u64>,
    /// Stop after this triangle or fill, counted from 1 through the whole trace
    #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(1..))]
    draw: Option<u64>,
    /// Tell the history of the pixel at this column and row, from the top left
    #[arg(long, value_name = "X,Y", value_parser = parse_pair::<u32>)]
    pixel: Option<(u32, u32)>,
    /// List only each frame's totals, and the warnings
    #[arg(long, conflicts_with = "pixel")]
    summary: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Write the picture at --frame or --draw as a PNG
    #[arg(long, value_name = "F.png", requires = "stop")]
    out: Option<PathBuf>,
    /// Write a self-contained page for one frame
    #[arg(long, value_name = "F.html", conflicts_with = "draw")]
    html: Option<PathBuf>,
}

pub(super) fn parse_pair<T: FromStr>(text: &str) -> Result<(T, T), &'static str> {
    let number = |part: &str| part.trim().parse().ok();
    let pair = text.split_once(',').and_then(|(x, y)| number(x).zip(number(y)));
    pair.ok_or("expected two whole numbers, such as 320,240")
}

pub(crate) fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    check_outputs(args.out.iter().chain(&args.html), [&args.trace])?;
    let reports = args.pixel.is_some() || args.json || args.summary || args.out.is_some();
    if let Some(page) = &args.html {
        let is_pipe = args.trace.metadata().is_ok_and(|file| !file.is_file() && !file.is_dir());
        let once = args.frame.is_some() && !reports;
        ensure!(once || !is_pipe, "a pipe can be read only once: give --html just a --frame");
        let frame = args.frame.map_or_else(|| Ok(open(&args.trace)?.last_frame()?), anyhow::Ok)?;
        let html = open(&args.trace)?.html(frame)?;
        write_file(page, html.as_bytes())?;
    }
    if reports || args.html.is_none() { report(args, out) } else { Ok(()) }
}

fn report(args: &Args, out: &mut dyn Write) -> Result<()> {
    let stop = args.frame.map(Stop::Frame).or(args.draw.map(Stop::Draw)).unwrap_or(Stop::End);
    // A listing shows its own progress, and a bar would garble it.
    let lists_at_once = args.pixel.is_none() && args.frame.is_none();
    let mut inspector =
        if lists_at_once { Inspector::open(&args.trace)? } else { open(&args.trace)? };
    let history = args.pixel.map(|(x, y)| inspector.pixel_history(x, y, stop)).transpose()?;
    if history.is_none() {
        let mut listing = Listing::default();
        (listing.json, listing.summary) = (args.json, args.summary);
        inspector.list(stop, listing, out)?;
    }
    if let Some(path) = &args.out {
        write_png(path, &inspector.picture()?)?;
    }
    drop(inspector);
    match history {
        Some(history) if args.json => writeln!(out, "{}", history.to_json())?,
        Some(history) => writeln!(out, "{history}")?,
        None => {}
    }
    Ok(())
}

/// Opens a trace under a progress bar, which lasts as long as the inspector.
pub(super) fn open(path: &Path) -> Result<Inspector> {
    let inspector = Inspector::open(path)?;
    let length = path.metadata().ok().filter(|file| file.is_file()).map(|file| file.len());
    let bar = progress("Inspecting", length);
    Ok(inspector.with_progress(move |bytes| bar.set_position(bytes)))
}
