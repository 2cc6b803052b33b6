//! The history of a clicked pixel, shown in the half of the picture that the pixel is not in.

use glam::{IVec2, UVec2};
use voodoo_core::Picture;
use voodoo_study::inspect::describe_events;

use super::overlay::{Anchor, COLUMNS, panel, wrap};
use crate::render::HEIGHT;
use crate::{Demo, Error, Profile};

/// Lines of history on show. With the heading, they fill under half of the picture.
const SHOWN_LINES: usize = 21;
/// How far from the pixel the arms of its marker begin and end.
const MARKER: std::ops::Range<i32> = 3..10;

pub(super) struct Probe {
    pixel: UVec2,
    history: String,
    /// Lines scrolled back from the end.
    back: f32,
}

impl Probe {
    pub(super) fn new(pixel: UVec2) -> Self {
        Self { pixel, history: String::new(), back: 0.0 }
    }

    /// Draws a frame while watching the pixel. Its draws are numbered from the frame's first.
    pub(super) fn draw(&mut self, demo: &mut Demo, frame: u32) -> Result<Profile, Error> {
        let (draws, swaps) = (demo.board().draws(), demo.board().swaps());
        demo.board().watch_pixel(Some(self.pixel.into()));
        let profile = demo.draw(frame);
        let mut events = demo.board().take_pixel_history();
        demo.board().watch_pixel(None);
        for event in &mut events {
            (event.draw, event.swaps) = (event.draw - draws, event.swaps - swaps);
        }
        let opening = self.history.is_empty();
        self.history = describe_events(&events);
        if opening {
            // Open at the last draw that was not rejected, which gave the pixel its colour.
            let rejected = events.rsplit(|event| event.rejection.is_none()).next();
            self.scroll_back(rows(&describe_events(rejected.unwrap_or_default())).len() as f32);
        }
        profile
    }

    /// The whole history, for a terminal.
    pub(super) fn report(&self) -> String {
        format!("pixel {},{}\n{}", self.pixel.x, self.pixel.y, self.history)
    }

    pub(super) fn scroll_back(&mut self, lines: f32) {
        let hidden = rows(&self.history).len().saturating_sub(SHOWN_LINES);
        self.back = (self.back + lines).clamp(0.0, hidden as f32);
    }

    pub(super) fn show(&self, picture: &mut Picture) {
        let lines = rows(&self.history);
        let first = lines.len().saturating_sub(SHOWN_LINES + self.back as usize);
        let shown = &lines[first..lines.len().min(first + SHOWN_LINES)];
        let heading = format!(
            "pixel {},{}: lines {} to {} of {}. The wheel scrolls, and Esc closes.",
            self.pixel.x,
            self.pixel.y,
            first + 1,
            first + shown.len(),
            lines.len()
        );
        let anchor = if self.pixel.y < HEIGHT / 2 { Anchor::BottomLeft } else { Anchor::TopLeft };
        self.mark(picture);
        panel(picture, anchor, &format!("{heading:COLUMNS$}\n{}", shown.join("\n")));
    }

    /// A cross of black and white dots, which shows on any colour and leaves the pixel clear.
    fn mark(&self, picture: &mut Picture) {
        for (arm, reach) in IVec2::AXES.into_iter().flat_map(|axis| MARKER.map(move |n| (axis, n)))
        {
            for at in [reach, -reach].map(|n| self.pixel.wrapping_add_signed(arm * n)) {
                if at.x < picture.width && at.y < picture.height {
                    let color = if reach % 3 == 1 { 0 } else { 0xFF_FF_FF };
                    picture.pixels[(at.y * picture.width + at.x) as usize] = color;
                }
            }
        }
    }
}

fn rows(text: &str) -> Vec<String> {
    text.lines().flat_map(|line| wrap(line, COLUMNS)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shadowed_pixel_ends_in_the_blend_that_the_frame_holds() {
        let mut demo = Demo::new("projected").unwrap();
        let mut probe = Probe::new(UVec2::new(400, 358));
        probe.draw(&mut demo, 0).unwrap();
        let mut stored = [0];
        demo.glide
            .lfb_read_region(glide_api::Buffer::Front, 400, 358, 1, 1, 2, &mut stored)
            .unwrap();
        let history = probe.report();
        let last_draw = history.rsplit("draw ").next().unwrap();
        assert!(last_draw.contains("0xf000") && last_draw.contains("blend"), "{history}");
        assert!(last_draw.contains(&format!("-> {:#06x}", stored[0])), "{history}");
    }
}
