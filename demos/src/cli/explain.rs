//! `voodoo explain`: Glide calls to equations.

use std::io::Write;

use anyhow::{Context, Result};

use super::text::Text;

const EXAMPLES: &str = "\
Examples:
  voodoo explain 'guColorCombineFunction(GR_COLORCOMBINE_TEXTURE_TIMES_ITRGB)'
  voodoo explain fbzColorPath=0x0c482405 alphaMode=0x00045110
  voodoo explain shadow.c --at texture=0xF0000000 iterated=0xAAFFFFFF destination=0xFFC0C0C0
  voodoo explain < shadow.c";

/// Show the equations that Glide calls or register values set up
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    text: Text,
    /// Also show the integers at each stage for these inputs, named as in the equations.
    /// A colour is 0xAARRGGBB; NAME.a is 0 to 255
    #[arg(long, value_name = "NAME=VALUE", num_args = 1..)]
    at: Vec<String>,
}

pub(crate) fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let (mut text, mut inputs) = (args.text.clone(), args.at.clone());
    text.reclaim(&mut inputs);
    let mut explanation = text.read_with(voodoo_study::explain)?;
    if !inputs.is_empty() {
        explanation = explanation.at(&inputs.join(" ")).context("--at")?;
    }
    Ok(write!(out, "{explanation}")?)
}
