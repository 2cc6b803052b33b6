//! `voodoo timing`: the timing model beside the performance table of the datasheet's section 2.

use std::io::Write;
use std::time::Duration;

use anyhow::Result;
use glide_api::{DepthBufferMode, Glide};
use serde_json::json;
use voodoo_core::{Board, BoardConfig};

use super::loads::{Random, Shading, draw_triangles};
use super::options::ClockOptions;

const PIXELS: [u32; 4] = [10, 25, 50, 1000];
/// The column that the model's constants were not fitted to.
const PREDICTED_PIXELS: u32 = 25;
/// Thousands of triangles a second, for each size in [`PIXELS`].
const RATES: [(&str, Shading, [f64; 4]); 4] = [
    ("flat", Shading::Flat, [1911.0, 1096.0, 644.0, 42.0]),
    ("Gouraud, blend, depth", Shading::Gouraud, [1231.0, 968.0, 550.0, 37.0]),
    ("textured", Shading::Textured, [828.0, 823.0, 655.0, 43.0]),
    ("textured, blend, depth", Shading::TexturedBlended, [826.0, 807.0, 549.0, 37.0]),
];
/// Which of colour and depth are cleared. The datasheet gives all three one time.
const CLEARS: [(&str, bool, bool); 3] =
    [("clear colour", true, false), ("clear depth", false, true), ("clear both", true, true)];
const CLEAR_MILLISECONDS: f64 = 3.45;
/// Triangles drawn for each rate.
const TRIANGLES: u32 = 1000;

const EXAMPLES: &str = "\
Examples:
  voodoo timing                  the model beside the datasheet
  voodoo timing --core-mhz 57    what overclocking would gain";

/// Compare the timing model with the datasheet's performance table
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    clocks: ClockOptions,
}

/// One figure of the table.
struct Cell {
    load: &'static str,
    /// The size of the triangles. A clear has none.
    pixels: Option<u32>,
    datasheet: f64,
    model: f64,
}

impl Cell {
    fn error(&self) -> f64 {
        self.model / self.datasheet - 1.0
    }

    fn is_prediction(&self) -> bool {
        self.pixels == Some(PREDICTED_PIXELS)
    }

    fn unit(&self) -> &'static str {
        if self.pixels.is_some() { "ktri/s" } else { "ms" }
    }
}

pub(crate) fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let stock = BoardConfig::default();
    let config = args.clocks.apply(stock);
    let cells = measure(config)?;
    let (mean, worst) = mean_and_worst(cells.iter());
    if args.json {
        let cells: Vec<_> = cells.iter().map(to_json).collect();
        writeln!(out, "{}", json!({ "cells": cells, "mean_error": mean, "max_error": worst }))?;
        return Ok(());
    }
    print_table(&cells, out)?;
    if (config.core_hz, config.pci_hz) != (stock.core_hz, stock.pci_hz) {
        let note =
            "The datasheet is for the stock clocks, so the errors include the change of speed.";
        writeln!(out, "\n{note}")?;
    }
    writeln!(out, "\nMean error {:.1}%, worst {:.1}%.", mean * 100.0, worst * 100.0)?;
    let (mean, worst) = mean_and_worst(cells.iter().filter(|cell| cell.is_prediction()));
    writeln!(out, "The predictions alone: {:.1}%, worst {:.1}%.", mean * 100.0, worst * 100.0)?;
    Ok(())
}

fn mean_and_worst<'a>(cells: impl Iterator<Item = &'a Cell>) -> (f64, f64) {
    let errors: Vec<_> = cells.map(|cell| cell.error().abs()).collect();
    (errors.iter().sum::<f64>() / errors.len() as f64, errors.into_iter().fold(0.0, f64::max))
}

fn measure(config: BoardConfig) -> Result<Vec<Cell>> {
    let mut cells = Vec::new();
    for (load, shading, rates) in RATES {
        let mut glide = Glide::open_on(Board::new(config)?)?;
        shading.prepare(&mut glide)?;
        for (pixels, datasheet) in PIXELS.into_iter().zip(rates) {
            let time = time(&mut glide, |glide| {
                draw_triangles(glide, &mut Random::default(), shading, pixels, TRIANGLES);
            });
            let model = f64::from(TRIANGLES) / time.as_secs_f64() / 1e3;
            cells.push(Cell { load, pixels: Some(pixels), datasheet, model });
        }
    }
    let mut glide = Glide::open_on(Board::new(config)?)?;
    glide.depth_buffer_mode(DepthBufferMode::WBuffer);
    for (load, color, depth) in CLEARS {
        glide.color_mask(color, false);
        glide.depth_mask(depth);
        let model = time(&mut glide, |glide| glide.buffer_clear(0, 0, 0)).as_secs_f64() * 1e3;
        cells.push(Cell { load, pixels: None, datasheet: CLEAR_MILLISECONDS, model });
    }
    Ok(cells)
}

/// The emulated time of `work`, from an idle chip to an idle chip.
fn time(glide: &mut Glide, work: impl FnOnce(&mut Glide)) -> Duration {
    glide.sst_idle();
    let before = glide.bus_mut().profile();
    work(glide);
    (glide.bus_mut().profile() - before).total()
}

fn to_json(cell: &Cell) -> serde_json::Value {
    json!({
        "load": cell.load,
        "pixels": cell.pixels,
        "unit": cell.unit(),
        "datasheet": cell.datasheet,
        "model": cell.model,
        "error": cell.error(),
        "predicted": cell.is_prediction(),
    })
}

fn print_table(cells: &[Cell], out: &mut dyn Write) -> Result<()> {
    writeln!(out, "Load                    Pixels  Datasheet     Model  Unit     Error")?;
    for cell in cells {
        let Cell { load, datasheet, model, .. } = cell;
        let pixels = cell.pixels.map(|pixels| pixels.to_string()).unwrap_or_default();
        let decimals = if cell.pixels.is_some() { 1 } else { 2 };
        let (unit, error) = (cell.unit(), cell.error() * 100.0);
        let note = if cell.is_prediction() { "  predicted, not fitted" } else { "" };
        write!(out, "{load:22}  {pixels:>6}  {datasheet:9}  {model:8.decimals$}")?;
        writeln!(out, "  {unit:6}  {error:+5.1}%{note}")?;
    }
    Ok(())
}
