//! One self-contained web page for a frame.
//!
//! The page holds the frame's steps as JSON, and a [`Film`] of what they did to the buffers. Its
//! script only puts those on the screen, so every pixel and every word comes from the emulator.

mod film;
mod steps;
mod textures;

use base64::prelude::{BASE64_STANDARD, Engine};
use glide_api::golden::encode_png;
use serde_json::{Value, json};
use voodoo_core::Board;

use self::film::Film;
use self::steps::Steps;
use super::footprint::{screen_spans, spans};
use super::listing::Totals;
use super::traps::Warning;
use super::{Action, Error, Inspector, Stop};

const TEMPLATE: &str = include_str!("page.html");
const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("page.js");

impl Inspector {
    /// Plays up to the end of `frame`, and makes a page of it that needs no other file: the picture
    /// with a slider over the draws, their equations and costs, the textures, depth and overdraw.
    ///
    /// However long the frame, the page's size is bounded. It says what it leaves out for that.
    pub fn html(&mut self, frame: u64) -> Result<String, Error> {
        self.skip_to(frame)?;
        if self.player.board.swaps() + 1 != frame {
            return Err(Error::NoFrame { frame, frames: self.player.frames() });
        }
        let mut film = Film::new(&mut self.player.board);
        let (mut steps, mut totals, mut warnings) = (Steps::default(), Totals::default(), vec![]);
        loop {
            let Some(step) = self.next_step()? else {
                break self.player.check_end(Stop::Frame(frame))?;
            };
            let board = &mut self.player.board;
            totals.add(&step);
            Warning::tally(&mut warnings, &step);
            let is_listed = steps.add(&step, board);
            film.touch(&spans(board, &step.action), matches!(step.action, Action::Triangle { .. }));
            if step.action == Action::Swap {
                break;
            } else if is_listed {
                film.offer(board, steps.len());
            }
        }
        let picture = self.picture()?;
        let board = &mut self.player.board;
        // A write can reach another buffer where they overlap, so look at everything once more.
        film.touch(&screen_spans(board), false);
        film.shoot(board, steps.len());

        let warning = |each: &Warning| json!({ "draw": each.draw, "text": each.to_string() });
        let data = json!({
            "width": picture.width,
            "height": picture.height,
            "gamma": gamma_ramp(board),
            "film": film.to_json(self.player.buffer)?,
            "warnings": Value::from_iter(warnings.iter().map(warning)),
            "frame": steps.into_json(),
        });
        let name = self.player.path().file_name().unwrap_or_default().to_string_lossy();
        Ok(fill(TEMPLATE, |slot| match slot {
            "title" => escape(&format!("{name}, frame {frame}")),
            "totals" => escape(&totals.to_string()),
            "picture" => encode_png(&picture).map(|png| png_url(&png)).unwrap_or_default(),
            // No `<` remains, so nothing in the data can close its element.
            "data" => data.to_string().replace('<', "\\u003c"),
            "style" => STYLE.into(),
            "script" => SCRIPT.into(),
            _ => unreachable!("the template has no slot named {slot}"),
        }))
    }
}

/// What the monitor shows for 64 greys, whose green fields count up from zero.
fn gamma_ramp(board: &Board) -> Vec<u32> {
    let grey = |green: u16| (green / 2) << 11 | green << 5 | (green / 2);
    board.apply_gamma(&Vec::from_iter((0..64).map(grey)))
}

/// Replaces each `@@slot@@`. It makes one pass, so a value is never taken for a slot.
fn fill(template: &str, value: impl Fn(&str) -> String) -> String {
    let parts = template.split("@@").enumerate();
    parts.map(|(n, part)| if n % 2 == 0 { part.into() } else { value(part) }).collect()
}

/// Text, for the content of an element.
fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn png_url(png: &[u8]) -> String {
    format!("data:image/png;base64,{}", BASE64_STANDARD.encode(png))
}
