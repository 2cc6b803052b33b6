//! The command line. Each subcommand is a module with its `Args` and a `run` that prints to `out`.

mod bench;
mod compare;
mod demo;
mod demo_flags;
mod diff;
mod explain;
mod inspect;
mod loads;
mod options;
mod output;
mod replay;
mod solve;
mod staging;
mod text;
mod timing;

use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::Result;
use clap::{Parser, Subcommand};

const EXAMPLES: &str = "\
Examples:
  voodoo                                       open the shadow demo
  voodoo demo projected --out shadow.png       render it without a window
  voodoo demo projected --out shadow.png --record shadow.vood
  voodoo replay shadow.vood --out frames       turn a trace into pictures
  voodoo inspect shadow.vood --pixel 500,325   ask why a pixel has its colour
  voodoo explain shadow.c                      turn Glide calls into equations
  voodoo solve 'texture * iterated'            and an equation into calls
  voodoo bench                                 measure the emulator's speed

Exit codes: 0 success, 1 bad input or failure, 2 bad usage.";

/// An emulated 3dfx Voodoo Graphics board, with shadow demos and tools to study it.
#[derive(Parser)]
#[command(name = "voodoo", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    Demo(demo::Args),
    Compare(compare::Args),
    Replay(replay::Args),
    Bench(bench::Args),
    Timing(timing::Args),
    Inspect(inspect::Args),
    Diff(diff::Args),
    Explain(explain::Args),
    Solve(solve::Args),
}

fn run(cli: Cli, out: &mut dyn Write) -> Result<()> {
    match cli.command {
        None => demo::run(&demo::Args::default(), out),
        Some(Command::Demo(args)) => demo::run(&args, out),
        Some(Command::Compare(args)) => compare::run(&args, out),
        Some(Command::Replay(args)) => replay::run(&args, out),
        Some(Command::Bench(args)) => bench::run(&args, out),
        Some(Command::Timing(args)) => timing::run(&args, out),
        Some(Command::Inspect(args)) => inspect::run(&args, out),
        Some(Command::Diff(args)) => diff::run(&args, out),
        Some(Command::Explain(args)) => explain::run(&args, out),
        Some(Command::Solve(args)) => solve::run(&args, out),
    }
}

/// Runs the command line. An error that is a [`clap::Error`] counts as bad usage.
pub fn main() -> ExitCode {
    let mut out = output::Stdout::default();
    let result = run(Cli::parse(), &mut out).and_then(|()| Ok(out.flush()?));
    let Err(error) = result else { return ExitCode::SUCCESS };
    if out.reader_left() && !error.is::<voodoo_study::TraceFileError>() {
        return ExitCode::SUCCESS;
    } else if let Some(usage) = error.downcast_ref::<clap::Error>() {
        usage.exit();
    }
    // If standard error is closed too, the exit code is all that is left to tell.
    _ = writeln!(io::stderr(), "error: {error:#}");
    ExitCode::FAILURE
}
