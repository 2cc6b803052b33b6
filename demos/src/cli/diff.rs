//! `voodoo diff`: compares two PNGs, or two traces.

use std::fs::File;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use glide_api::Picture;
use glide_api::golden::{difference, read_png, write_png};
use voodoo_study::inspect::{Inspector, Stop};

use super::inspect;
use super::output::check_outputs;

const PNG_SIGNATURE: &[u8] = b"\x89PNG";

const EXAMPLES: &str = "\
Examples:
  voodoo diff old.png new.png --out diff.png    count the pixels that differ, and mark them
  voodoo diff old.vood new.vood                 name the first draw that differs

The exit code is 0 if they are the same, and 1 if not.";

/// Compare two PNGs, or find the first draw at which two traces differ
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// A PNG, or a VOOD trace
    a: PathBuf,
    /// Another of the same kind
    b: PathBuf,
    /// Compare two traces only after draw M of A and draw N of B, as when their start-ups differ
    #[arg(long, value_name = "M,N", value_parser = inspect::parse_pair::<u64>)]
    after: Option<(u64, u64)>,
    /// If they differ, write A's picture dimmed, with the differences in magenta
    #[arg(long, value_name = "F.png")]
    out: Option<PathBuf>,
}

/// How the two differ, in words and perhaps as a picture.
type Found = Option<(String, Option<Picture>)>;

pub(crate) fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let Args { a, b, .. } = args;
    check_outputs(&args.out, [a, b])?;
    // If only one is a PNG, the other's error says that it is none.
    let are_pictures = is_png(a)? | is_png(b)?;
    ensure!(!are_pictures || args.after.is_none(), "--after is for traces: a PNG has no draws");
    let found = if are_pictures { diff_pictures(a, b)? } else { diff_traces(args)? };
    let Some((text, picture)) = found else {
        return Ok(writeln!(out, "every pixel is the same")?);
    };
    if let Some((path, picture)) = args.out.as_ref().zip(picture) {
        write_png(path, &picture)?;
    }
    // The exit code must tell of the difference, even if nobody reads this.
    _ = writeln!(std::io::stdout(), "{text}");
    bail!("{} and {} differ", a.display(), b.display())
}

fn diff_pictures(a: &Path, b: &Path) -> Result<Found> {
    let (a, b) = (read_png(a)?, read_png(b)?);
    let sizes = match (a.width, a.height) == (b.width, b.height) {
        true => String::new(),
        false => format!("the sizes are {}x{} and {}x{}\n", a.width, a.height, b.width, b.height),
    };
    Ok(difference(&a, &b).map(|found| (format!("{sizes}{found}"), Some(found.picture))))
}

fn diff_traces(args: &Args) -> Result<Found> {
    let (mut a, mut b) = (inspect::open(&args.a)?, Inspector::open(&args.b)?);
    let (after_a, after_b) = args.after.unwrap_or_default();
    for (trace, draw, name) in [(&mut a, after_a, "A"), (&mut b, after_b, "B")] {
        if draw > 0 {
            trace.advance(Stop::Draw(draw)).with_context(|| format!("in trace {name}"))?;
        }
    }
    let found = a.diff(&mut b)?;
    Ok(found.map(|found| (found.to_string(), found.picture)))
}

/// A file is told by its content. A pipe, which can be read only once, is taken for a trace.
fn is_png(path: &Path) -> Result<bool> {
    let mut start = Vec::new();
    let mut read = || match path.metadata()?.is_file() {
        true => File::open(path)?.take(PNG_SIGNATURE.len() as u64).read_to_end(&mut start),
        false => Ok(0),
    };
    read().with_context(|| path.display().to_string())?;
    Ok(start == PNG_SIGNATURE)
}
