//! `voodoo bench`: how fast the emulator plays a trace, or the built-in loads, on this machine.

mod program;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use glide_api::Glide;
use serde_json::{Value, json};
use voodoo_core::trace::{ENTRY_BYTES, Header, Reader, Recorder, Writer};
use voodoo_core::{Board, BoardConfig};
use voodoo_study::TraceFile;

use self::program::Program;
use super::loads::Load;
use super::options::BoardOptions;
use super::output::{for_each_entry, progress};

/// The largest trace that is loaded, once it is unpacked and its repeats are written out.
const MAX_MEGABYTES: u64 = 256;
const MAX_RUNS: i64 = 100_000;

const EXAMPLES: &str = "\
Examples:
  voodoo bench                                    every built-in load
  voodoo bench --load game --threads 1 --simd avx2
  voodoo bench game.vood.gz --repeat 9 --json     a trace of your own";

/// Measure how fast the emulator runs on this machine
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// A VOOD trace, plain or gzipped, of up to 256 MB unpacked [default: the built-in loads]
    trace: Option<PathBuf>,
    /// Run only this built-in load; may be given more than once
    #[arg(long = "load", value_enum, value_name = "NAME", conflicts_with = "trace")]
    loads: Vec<Load>,
    /// How many runs to time, each on a fresh board
    #[arg(long, value_name = "N", default_value_t = 5,
          value_parser = clap::value_parser!(u32).range(1..=MAX_RUNS))]
    repeat: u32,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    board: BoardOptions,
}

/// A trace in memory.
struct Subject {
    name: String,
    header: Header,
    program: Program,
}

/// The runs of one [`Subject`].
struct Measurement {
    name: String,
    seconds_min: f64,
    seconds_median: f64,
    /// What the real card would take.
    chip_seconds: f64,
    /// The pixels of all triangles.
    pixels: u64,
}

pub(crate) fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let config = args.board.config();
    let mut results = Vec::new();
    let mut run = |subject: Subject| -> Result<()> {
        let result = measure(subject, config, args.repeat)?;
        if !args.json {
            print_row(&result, results.is_empty(), out)?;
        }
        results.push(result);
        Ok(())
    };
    if let Some(path) = &args.trace {
        run(load_file(path)?)?;
    } else {
        let loads = if args.loads.is_empty() { Load::value_variants() } else { &args.loads };
        loads.iter().try_for_each(|&load| run(record(load)?))?;
    }
    if args.json {
        let json = if args.trace.is_some() { results[0].to_json() } else { suite_json(&results) };
        writeln!(out, "{json}")?;
    }
    Ok(())
}

fn load_file(path: &Path) -> Result<Subject> {
    let trace = TraceFile::open_at_most(path, MAX_MEGABYTES)?;
    let (header, mut program) = (*trace.header(), Program::default());
    for_each_entry(trace, "Loading", |entry| {
        program.push(entry);
        ensure!(
            program.accesses() <= (MAX_MEGABYTES << 20) / ENTRY_BYTES as u64,
            "{}: with its repeats written out, the trace exceeds the limit of {MAX_MEGABYTES} MB",
            path.display()
        );
        Ok(())
    })?;
    let name = path.file_name().unwrap_or_default().display().to_string();
    Ok(Subject { name, header, program })
}

/// Draws a built-in load once, and keeps what Glide sent to the board.
fn record(load: Load) -> Result<Subject> {
    let mut config = BoardConfig::default();
    config.tmus = load.tmus();
    let mut recorder = Recorder::new(Board::new(config)?);
    recorder.start(Writer::new(Vec::new(), &config)?);
    let mut glide = Glide::open_on(recorder)?;
    load.draw(&mut glide)?;
    let trace = glide.bus_mut().stop()?.unwrap_or_default();

    let reader = Reader::new(&trace[..])?;
    let (header, mut program) = (*reader.header(), Program::default());
    for entry in reader {
        program.push(entry?);
    }
    let name = load.to_possible_value().context("the load has no name")?.get_name().to_owned();
    Ok(Subject { name, header, program })
}

fn measure(subject: Subject, base: BoardConfig, runs: u32) -> Result<Measurement> {
    let bar = progress("Timing", Some(runs.into()));
    let (mut seconds, mut pixels, mut chip_seconds) = (Vec::new(), 0, 0.0);
    for _ in 0..runs {
        let mut board = subject.header.board(base)?;
        let start = Instant::now();
        subject.program.play(&mut board);
        board.finish();
        seconds.push(start.elapsed().as_secs_f64());
        (pixels, chip_seconds) =
            (board.counters().pixels_in, board.profile().total().as_secs_f64());
        bar.inc(1);
    }
    seconds.sort_by(f64::total_cmp);
    let seconds_median = seconds[(seconds.len() - 1) / 2].midpoint(seconds[seconds.len() / 2]);
    Ok(Measurement {
        name: subject.name,
        seconds_min: seconds[0],
        seconds_median,
        chip_seconds,
        pixels,
    })
}

impl Measurement {
    fn to_json(&self) -> Value {
        json!({
            "name": self.name,
            "seconds_min": self.seconds_min,
            "seconds_median": self.seconds_median,
            "chip_seconds": self.chip_seconds,
            "pixels": self.pixels,
        })
    }
}

/// The built-in loads, with their sums under the keys that a single trace has.
fn suite_json(results: &[Measurement]) -> Value {
    json!({
        "seconds_min": results.iter().map(|result| result.seconds_min).sum::<f64>(),
        "seconds_median": results.iter().map(|result| result.seconds_median).sum::<f64>(),
        "loads": results.iter().map(Measurement::to_json).collect::<Vec<_>>(),
    })
}

fn print_row(result: &Measurement, with_heading: bool, out: &mut dyn Write) -> Result<()> {
    if with_heading {
        writeln!(out, "Load                     Min ms  Median ms  Mpixel/s  x real card")?;
    }
    let Measurement { name, seconds_min, seconds_median, chip_seconds, pixels } = result;
    let (min, median) = (seconds_min * 1e3, seconds_median * 1e3);
    let (rate, speed) = (*pixels as f64 / seconds_min / 1e6, chip_seconds / seconds_min);
    Ok(writeln!(out, "{name:21} {min:9.2}  {median:9.2}  {rate:8.1}  {speed:11.2}")?)
}
