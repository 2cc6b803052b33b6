//! `voodoo compare`: every technique side by side, as a picture and a table.

use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;
use clap::ValueEnum;
use clap::builder::PossibleValuesParser;
use glide_api::golden;
use serde_json::json;
use voodoo_core::Picture;

use super::options::BoardOptions;
use super::output::{check_outputs, progress, write_file};
use super::staging::Staging;
use crate::render::{HEIGHT, WIDTH};
use crate::scene::Casters;
use crate::settings::CASTERS;
use crate::viewer::overlay::{Anchor, panel};
use crate::{Demo, Profile, techniques};

const EXAMPLES: &str = "\
Examples:
  voodoo compare                                   write shadows.png and print the table
  voodoo compare --model teapot.obj --out pot.png
  voodoo compare --casters all --light -60,35,12 --json";

/// Pictures across the sheet.
const COLUMNS: usize = 3;

/// Compare the shadow techniques: a contact sheet, and their accuracy and cost
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// Where to write the contact sheet
    #[arg(long, value_name = "F.png", default_value = "shadows.png")]
    out: PathBuf,
    /// The frame of the animation; there are 60 a second
    #[arg(long, value_name = "N", default_value_t = 0)]
    frame: u32,
    /// What casts a shadow
    #[arg(long, value_name = "CHOICE", default_value = "one", value_parser = casters())]
    casters: String,
    /// Print the table as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    staging: Staging,
    #[command(flatten)]
    board: BoardOptions,
}

fn casters() -> PossibleValuesParser {
    Casters::value_variants().iter().filter_map(Casters::to_possible_value).into()
}

/// How one technique did.
struct Entry {
    name: &'static str,
    picture: Picture,
    iou: f64,
    cost: Profile,
}

pub(super) fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    check_outputs([&args.out], &args.staging.model)?;
    let model = args.staging.model()?;
    let mut entries = Vec::new();
    let bar = progress("drawing", Some(techniques::ALL.len() as u64));
    for name in bar.wrap_iter(Demo::names()) {
        let mut demo = Demo::with_config(name, args.board.config())?;
        args.staging.apply(&mut demo, model.clone());
        demo.set(CASTERS.name, &args.casters)?;
        let (cost, picture) = (demo.draw(args.frame)?, demo.picture());
        entries.push(Entry { name, picture, iou: demo.accuracy(args.frame)?.iou(), cost });
    }
    drop(bar);
    write_file(&args.out, &golden::encode_png(&contact_sheet(&entries))?)?;
    if args.json { print_json(&entries, out) } else { print_table(&entries, out) }?;
    Ok(())
}

fn contact_sheet(entries: &[Entry]) -> Picture {
    let (width, height) = (WIDTH as usize, HEIGHT as usize);
    let (across, down) = (COLUMNS * width, entries.len().div_ceil(COLUMNS) * height);
    let mut pixels = vec![0; across * down];
    for (n, Entry { name, picture, iou, cost }) in entries.iter().enumerate() {
        let (mut labelled, milliseconds) = (picture.clone(), cost.seconds() * 1e3);
        let figures = format!("IoU {iou:.3}, {} triangles, {milliseconds:.1} ms", cost.triangles());
        panel(&mut labelled, Anchor::BottomRight, &figures);
        write_title(&mut labelled, name);
        for (y, row) in (n / COLUMNS * height..).zip(labelled.pixels.chunks(width)) {
            pixels[y * across + n % COLUMNS * width..][..width].copy_from_slice(row);
        }
    }
    Picture { width: across as u32, height: down as u32, pixels }
}

/// Writes in the upper left corner, large enough to read when the sheet is shrunk to fit a page.
fn write_title(picture: &mut Picture, title: &str) {
    const ZOOM: u32 = 3;
    // No pixel of a picture has its top byte set.
    const CLEAR: u32 = u32::MAX;
    let (width, height) = (picture.width / ZOOM, picture.height / ZOOM);
    let mut small = Picture { width, height, pixels: vec![CLEAR; (width * height) as usize] };
    panel(&mut small, Anchor::TopLeft, title);
    for (x, y) in (0..height * ZOOM).flat_map(|y| (0..width * ZOOM).map(move |x| (x, y))) {
        let pixel = small.pixels[(y / ZOOM * width + x / ZOOM) as usize];
        if pixel != CLEAR {
            picture.pixels[(y * picture.width + x) as usize] = pixel;
        }
    }
}

fn print_table(entries: &[Entry], out: &mut dyn Write) -> std::io::Result<()> {
    writeln!(out, "technique      IoU  triangles  card ms  frames/s")?;
    entries.iter().try_for_each(|Entry { name, iou, cost, .. }| {
        let (triangles, milliseconds) = (cost.triangles(), cost.seconds() * 1e3);
        let rate = cost.seconds().recip();
        writeln!(out, "{name:12} {iou:5.3} {triangles:10} {milliseconds:8.1} {rate:9.1}")
    })
}

fn print_json(entries: &[Entry], out: &mut dyn Write) -> std::io::Result<()> {
    let row = |Entry { name, iou, cost, .. }: &Entry| {
        let (triangles, seconds) = (cost.triangles(), cost.seconds());
        json!({ "name": name, "iou": iou, "triangles": triangles, "chip_seconds": seconds })
    };
    writeln!(out, "{}", json!({ "techniques": entries.iter().map(row).collect::<Vec<_>>() }))
}
