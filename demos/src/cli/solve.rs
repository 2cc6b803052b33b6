//! `voodoo solve`: an equation to Glide calls.

use std::io::Write;

use anyhow::Result;

use super::text::Text;

const EXAMPLES: &str = "\
Examples:
  voodoo solve 'texture * iterated + iterated.a'
  voodoo solve 'destination * (1 - texture.a * iterated.a)'
  voodoo solve --rust 'rgb = texel0 * texel1; alpha = 0.5'

Values run from 0 to 1. The names are texture, texel0 to texel2, iterated, constant, destination,
fog, fog_table, z, detail0 and lod_fraction0; a colour's alpha is NAME.a.";

/// Find the Glide calls that compute an expression in one pass
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    text: Text,
    /// Write the calls in Rust, rather than C
    #[arg(long)]
    rust: bool,
}

pub(crate) fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let solution = args.text.read_with(voodoo_study::solve)?;
    let code = if args.rust { solution.to_rust() } else { solution.to_c() };
    Ok(out.write_all(code.as_bytes())?)
}
