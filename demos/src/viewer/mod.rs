//! The interactive viewer: what keys and the mouse do, and what is written over the picture.

pub(crate) mod overlay;
mod window;

use std::fmt::Write;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::Context;
use glam::{UVec2, Vec2};
use voodoo_core::Picture;
use voodoo_core::history::PixelEvent;

use self::overlay::{Anchor, panel};
pub(crate) use self::window::Window;
use crate::scene::LOOP;
use crate::settings::{PROFILE, REAL_SPEED, Settings};
use crate::{Demo, Error, Orbit, Profile, techniques};

const FRAME_TIME: Duration = Duration::from_nanos(1_000_000_000 / 60);
const NOTICE_TIME: Duration = Duration::from_secs(3);

const KEYS: &str = "\
drag, arrows    orbit the camera     wheel, Page Up/Down   move it in and out
with Shift      the same for the light; a right drag orbits it too
click           the pixel's history  Enter, F12            save a screenshot
Space           pause                . and ,               step a frame
Tab, digits     another technique    Backspace             reset
H, F1           this help            Q, Esc                quit

A letter steps its option on, and with Shift back:";

/// What the mouse or the arrows move.
#[derive(Clone, Copy)]
enum Handle {
    Camera,
    Light,
}

enum Event {
    Typed(char),
    Escape,
    Screenshot,
    NextTechnique,
    Reset,
    Orbit { handle: Handle, degrees: Vec2, zoom: f32 },
    Click(UVec2),
}

pub(crate) struct Viewer<'a> {
    demo: &'a mut Demo,
    frame: u32,
    paused: bool,
    help: bool,
    quit: bool,
    /// The pixel whose history is shown.
    probed: Option<UVec2>,
    /// A line at the bottom, and when it appeared.
    notice: (String, Instant),
}

/// A drawn frame, without the overlay.
struct Shown {
    picture: Picture,
    profile: Profile,
    history: Option<String>,
}

impl<'a> Viewer<'a> {
    pub(crate) fn new(demo: &'a mut Demo, frame: u32) -> Self {
        let notice = ("H shows the keys".into(), Instant::now());
        Self { demo, frame, paused: false, help: false, quit: false, probed: None, notice }
    }

    /// Runs until the window is closed, or `limit` frames have been drawn. Returns the last one's cost.
    pub(crate) fn run(mut self, mut window: Window, limit: Option<u32>) -> anyhow::Result<Profile> {
        let mut shown = self.draw()?;
        let (mut drawn, mut due) = (1, Instant::now());
        let mut second = (due, drawn);
        loop {
            window.show(&self.compose(&shown)).context("cannot update the window")?;
            let events = window.events();
            let changed = !events.is_empty();
            events.into_iter().for_each(|event| self.handle(event, &shown.picture));
            if self.quit || !window.is_open() || limit.is_some_and(|limit| drawn >= limit) {
                return Ok(shown.profile);
            }
            let ticks = wait(&mut due, self.frame_time(&shown.profile));
            if !self.paused {
                self.frame = self.frame.wrapping_add(ticks);
            }
            if changed || !self.paused {
                shown = self.draw()?;
                drawn += 1;
            }
            if let elapsed @ 1.0.. = second.0.elapsed().as_secs_f64() {
                window.set_title(&self.title(f64::from(drawn - second.1) / elapsed));
                second = (Instant::now(), drawn);
            }
        }
    }

    fn frame_time(&self, profile: &Profile) -> Duration {
        let real = self.demo.settings.is_on(&REAL_SPEED) && !self.paused;
        FRAME_TIME.max(Duration::from_secs_f64(if real { profile.seconds() } else { 0.0 }))
    }

    fn title(&self, rate: f64) -> String {
        let state = if self.paused {
            format!("paused at frame {}", self.frame)
        } else {
            format!("{rate:.0} frames a second")
        };
        format!("Voodoo: {}, {state}", self.demo.technique.name())
    }

    fn draw(&mut self) -> Result<Shown, Error> {
        self.demo.board().watch_pixel(self.probed.map(Into::into));
        let profile = self.demo.draw(self.frame)?;
        let events = self.demo.board().take_pixel_history();
        let history = self.probed.map(|pixel| history_text(pixel, &events));
        Ok(Shown { picture: self.demo.picture(), profile, history })
    }

    fn handle(&mut self, event: Event, picture: &Picture) {
        match event {
            Event::Typed(typed) => self.typed(typed),
            Event::Escape if self.help || self.probed.is_some() => {
                (self.help, self.probed) = (false, None)
            }
            Event::Escape => self.quit = true,
            Event::Screenshot => {
                self.notify(match save_screenshot(picture, self.demo.technique.name()) {
                    Ok(path) => format!("saved {}", path.display()),
                    Err(error) => format!("{error:#}"),
                })
            }
            Event::NextTechnique => {
                let current = Demo::names().position(|name| name == self.demo.technique.name());
                self.switch_to(current.map_or(0, |index| index + 1) % techniques::ALL.len());
            }
            Event::Reset => {
                (self.demo.settings, self.demo.camera, self.demo.light) =
                    (Settings::default(), Orbit::CAMERA, Orbit::LIGHT);
                self.notify("options, camera and light reset".into());
            }
            Event::Orbit { handle, degrees, zoom } => {
                let (flag, orbit) = match handle {
                    Handle::Camera => ("camera", &mut self.demo.camera),
                    Handle::Light => ("light", &mut self.demo.light),
                };
                orbit.nudge(degrees.x, degrees.y, zoom);
                let notice = format!("--{flag} {orbit}");
                self.notify(notice);
            }
            Event::Click(pixel) => {
                (self.probed, self.paused, self.help) = (Some(pixel), true, false)
            }
        }
    }

    fn typed(&mut self, typed: char) {
        match typed.to_ascii_lowercase() {
            'q' => self.quit = true,
            'h' | '?' => self.help = !self.help,
            ' ' => (self.paused, self.probed) = (!self.paused, None),
            '.' => self.pause_at(self.frame.wrapping_add(1)),
            ',' => self.pause_at(self.frame.checked_sub(1).unwrap_or(LOOP - 1)),
            digit @ '1'..='9' => self.switch_to(digit as usize - '1' as usize),
            key => {
                if let Some(control) =
                    self.demo.technique.all_controls().find(|control| control.key == key)
                {
                    self.demo.settings.step(control, if typed == key { 1 } else { -1 });
                    self.notify(format!("{} {}", control.name, self.demo.settings.text(control)));
                }
            }
        }
    }

    fn pause_at(&mut self, frame: u32) {
        (self.frame, self.paused) = (frame, true);
        self.notify(format!("--frame {frame}"));
    }

    fn switch_to(&mut self, index: usize) {
        if let Some(&technique) = techniques::ALL.get(index) {
            self.demo.technique = technique;
            self.notify(technique.name().into());
        }
    }

    fn notify(&mut self, text: String) {
        self.notice = (text, Instant::now());
    }

    fn compose(&self, shown: &Shown) -> Picture {
        let mut picture = shown.picture.clone();
        if self.help {
            panel(&mut picture, Anchor::TopLeft, &self.help_text());
        } else if let Some(history) = &shown.history {
            panel(&mut picture, Anchor::TopLeft, history);
        }
        if self.demo.settings.is_on(&PROFILE) {
            panel(&mut picture, Anchor::BottomRight, &shown.profile.to_string());
        }
        if self.notice.1.elapsed() < NOTICE_TIME {
            panel(&mut picture, Anchor::BottomLeft, &self.notice.0);
        }
        picture
    }

    fn help_text(&self) -> String {
        let technique = self.demo.technique;
        let mut text = format!("{}: {}\n\n{KEYS}\n", technique.name(), technique.summary());
        for control in self.demo.technique.all_controls() {
            let (key, value) = (control.key.to_ascii_uppercase(), self.demo.settings.text(control));
            _ = writeln!(text, "{key}  {:17} {value:11} {}", control.name, control.help);
        }
        text
    }
}

fn history_text(pixel: UVec2, events: &[PixelEvent]) -> String {
    let mut text = format!("pixel {},{}\n", pixel.x, pixel.y);
    for PixelEvent { kind, rejection, after, .. } in events {
        _ = match rejection {
            Some(test) => writeln!(text, "{kind:?}: rejected by {test:?}"),
            None => {
                writeln!(text, "{kind:?}: colour {:#06x}, depth {:#06x}", after.color, after.aux)
            }
        };
    }
    text
}

/// Sleeps until `period` after the last frame was `due`, and returns the sixtieths of a second
/// that passed, so that the animation keeps time when frames come slowly.
fn wait(due: &mut Instant, period: Duration) -> u32 {
    let (last, now) = (*due, Instant::now());
    *due = now.max(last + period);
    std::thread::sleep(*due - now);
    ((*due - last).div_duration_f32(FRAME_TIME).round() as u32).max(1)
}

/// Saves a picture in the current folder, under a name that is not yet taken.
pub(crate) fn save_screenshot(picture: &Picture, technique: &str) -> anyhow::Result<PathBuf> {
    let mut paths = (1_u32..).map(|n| PathBuf::from(format!("voodoo-{technique}-{n}.png")));
    let path = paths.find(|path| !path.exists()).context("no free name for a screenshot")?;
    glide_api::golden::write_png(&path, picture)?;
    Ok(path)
}
