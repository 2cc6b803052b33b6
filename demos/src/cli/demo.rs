//! `voodoo demo`: a shadow technique, in a window or to a file.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, Result};
use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, value_parser};
use glide_api::golden;
use voodoo_core::Board;
use voodoo_core::trace::{Recorder, Writer};

use super::demo_flags::Flags;
use super::options::BoardOptions;
use super::output::{check_outputs, progress, write_file};
use super::staging::Staging;
use crate::render::Glide;
use crate::settings::PROFILE;
use crate::viewer::{self, Viewer, Window};
use crate::{Demo, techniques};

const EXAMPLES: &str = "\
Examples:
  voodoo demo projected                          open a window; H shows its keys
  voodoo demo projected --model teapot.obj       cast your own mesh's shadow
  voodoo demo projected --out f.png --frame 320  render one frame without a window
  voodoo demo projected --out f.png --profile    say what it costs a real card
  voodoo demo projected --dirty-border           the streak of the article's Figure 12
  voodoo demo projected --casters all --light -60,35,12";

/// Run a shadow demo, in a window or to a PNG file
#[derive(Parser)]
#[command(name = "voodoo demo", after_help = EXAMPLES)]
pub(super) struct Args {
    /// The technique
    #[arg(default_value = "projected", value_parser = names())]
    name: String,
    /// Render to this file, without a window
    #[arg(long, value_name = "F.png")]
    out: Option<PathBuf>,
    /// The frame of the animation to render or start at; there are 60 a second
    #[arg(long, value_name = "N", default_value_t = 0)]
    frame: u32,
    /// Stop after this many frames [default: 1 without a window]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=MAX_FRAMES))]
    frames: Option<u32>,
    /// Record every access to the board as a trace
    #[arg(long, value_name = "F.vood")]
    record: Option<PathBuf>,
    #[command(flatten)]
    staging: Staging,
    #[command(flatten)]
    flags: Flags,
    #[command(flatten)]
    board: BoardOptions,
}

const MAX_FRAMES: i64 = 1_000_000;

impl Default for Args {
    fn default() -> Self {
        Self::parse_from(["demo"])
    }
}

fn names() -> PossibleValuesParser {
    techniques::ALL
        .iter()
        .map(|technique| PossibleValue::new(technique.name()).help(technique.summary()))
        .into()
}

pub(super) fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let settings = args
        .flags
        .settings_for(&args.name)
        .map_err(|error| Args::command().error(ErrorKind::ArgumentConflict, error))?;
    check_outputs(args.out.iter().chain(&args.record), &args.staging.model)?;
    let model = args.staging.model()?;
    let mut demo = Demo::on(&args.name, open_glide(args)?)?;
    demo.settings = settings;
    args.staging.apply(&mut demo, model);

    let report = match args.out.is_none().then(Window::open) {
        Some(Ok(window)) => run_in_window(args, &mut demo, window, out),
        Some(Err(cause)) => {
            _ = writeln!(io::stderr(), "note: no window ({cause})");
            run_without_window(args, &mut demo)
        }
        None => run_without_window(args, &mut demo),
    };
    if let Some(path) = &args.record {
        demo.glide.bus_mut().stop().map_err(|error| abandon(path, error))?;
    }
    Ok(out.write_all(report?.as_bytes())?)
}

/// A trace must begin before Glide starts the board up.
fn open_glide(args: &Args) -> Result<Glide> {
    let config = args.board.config();
    let mut bus = Recorder::new(Board::new(config)?);
    if let Some(path) = &args.record {
        let file =
            File::create(path).with_context(|| format!("cannot write {}", path.display()))?;
        bus.start(Writer::counted(file, &config).map_err(|error| abandon(path, error))?);
    }
    Ok(Glide::open_on(bus)?)
}

/// Removes a half-written trace.
fn abandon(path: &Path, error: io::Error) -> anyhow::Error {
    if path.symlink_metadata().is_ok_and(|metadata| metadata.is_file()) {
        _ = fs::remove_file(path);
    }
    anyhow::Error::new(error).context(format!("cannot write {}", path.display()))
}

/// Returns what to print.
fn run_in_window(
    args: &Args,
    demo: &mut Demo,
    window: Window,
    out: &mut dyn Write,
) -> Result<String> {
    let profiled = demo.settings.is_on(&PROFILE);
    let profile = Viewer::new(demo, args.frame, out).run(window, args.frames)?;
    Ok(if profiled { format!("{profile}\n") } else { String::new() })
}

/// Draws the frames and saves the last. Returns what to print.
fn run_without_window(args: &Args, demo: &mut Demo) -> Result<String> {
    let count = args.frames.unwrap_or(1);
    let (mut times, mut report) = (Vec::new(), String::new());
    let mut profile = Default::default();
    for n in progress("drawing", Some(count.into())).wrap_iter(0..count) {
        let start = Instant::now();
        profile = demo.draw(args.frame.wrapping_add(n))?;
        demo.board().finish();
        times.push(start.elapsed());
    }
    let picture = demo.picture();
    if let Some(path) = &args.out {
        write_file(path, &golden::encode_png(&picture)?)?;
    } else {
        let path = viewer::save_screenshot(&picture, &args.name)?;
        report += &format!(
            "There is no display, so the frame is in {}\n",
            std::path::absolute(path)?.display()
        );
    }
    if demo.settings.is_on(&PROFILE) {
        report += &format!("{profile}\n");
        if count > 1 {
            times.sort();
            let median = times[times.len() / 2].as_secs_f64() * 1e3;
            report +=
                &format!("This machine draws a frame in {median:.2} ms (the median of {count}).\n");
        }
    }
    Ok(report)
}
