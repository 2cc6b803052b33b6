//! `voodoo bench`: how fast the emulator plays a trace on this machine.

mod program;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use serde_json::json;
use voodoo_core::BoardConfig;
use voodoo_core::trace::{ENTRY_BYTES, Header};
use voodoo_study::TraceFile;

use self::program::Program;
use super::options::BoardOptions;
use super::output::{for_each_entry, progress};

/// The largest trace that is loaded, once it is unpacked and its repeats are written out.
const MAX_MEGABYTES: u64 = 256;
const MAX_RUNS: i64 = 100_000;

const EXAMPLES: &str = "\
Examples:
  voodoo bench game.vood.gz --repeat 9 --json";

/// Measure how fast the emulator runs on this machine
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// A VOOD trace, plain or gzipped
    trace: PathBuf,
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

pub(crate) fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let (header, program) = load(&args.trace)?;
    let times = measure(&header, &program, args.board.config(), args.repeat)?;
    let (min, median) = (times[0].as_secs_f64(), times[times.len() / 2].as_secs_f64());
    if args.json {
        writeln!(out, "{}", json!({ "seconds_min": min, "seconds_median": median }))?;
    } else {
        writeln!(out, "min {:.3} ms, median {:.3} ms", min * 1e3, median * 1e3)?;
    }
    Ok(())
}

fn load(path: &Path) -> Result<(Header, Program)> {
    let trace = TraceFile::open_at_most(path, MAX_MEGABYTES)?;
    let header = *trace.header();
    let mut program = Program::default();
    for_each_entry(trace, "Loading", |entry| {
        program.push(entry);
        ensure!(
            program.accesses() <= (MAX_MEGABYTES << 20) / ENTRY_BYTES as u64,
            "{}: with its repeats written out, the trace exceeds the limit of {MAX_MEGABYTES} MB",
            path.display()
        );
        Ok(())
    })?;
    Ok((header, program))
}

/// The time of each run, shortest first.
fn measure(
    header: &Header,
    program: &Program,
    base: BoardConfig,
    runs: u32,
) -> Result<Vec<Duration>> {
    let bar = progress("Timing", Some(runs.into()));
    let mut times = Vec::new();
    for _ in 0..runs {
        let mut board = header.board(base)?;
        let start = Instant::now();
        program.play(&mut board);
        board.finish();
        times.push(start.elapsed());
        bar.inc(1);
    }
    times.sort();
    Ok(times)
}
