//! The interactive viewer: what keys and the mouse do, and what is written over the picture.

mod help;
mod keyboard;
pub(crate) mod overlay;
mod pace;
mod probe;
mod window;

use std::io::Write;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::Context;
use glam::{UVec2, Vec2};
use voodoo_core::Picture;

use self::overlay::{Anchor, panel};
use self::pace::Pace;
use self::probe::Probe;
pub(crate) use self::window::Window;
use crate::scene::LOOP;
use crate::settings::{PROFILE, REAL_SPEED, Settings};
use crate::{Demo, Error, Orbit, Profile, techniques};

const NOTICE_TIME: Duration = Duration::from_secs(3);
const ZOOM_PER_NOTCH: f32 = 1.08;
const LINES_PER_NOTCH: f32 = 4.0;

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
    Orbit { handle: Handle, degrees: Vec2 },
    Wheel { handle: Handle, notches: f32 },
    Click(UVec2),
}

pub(crate) struct Viewer<'a> {
    demo: &'a mut Demo,
    /// Where what is worth copying is printed. The window outlives a closed pipe.
    terminal: &'a mut dyn Write,
    frame: u32,
    paused: bool,
    help: bool,
    quit: bool,
    probe: Option<Probe>,
    /// A line at the bottom, and when it appeared.
    notice: (String, Instant),
}

/// A drawn frame, without the overlay.
struct Shown {
    picture: Picture,
    profile: Profile,
}

impl<'a> Viewer<'a> {
    pub(crate) fn new(demo: &'a mut Demo, frame: u32, terminal: &'a mut dyn Write) -> Self {
        let notice = ("H shows the keys".into(), Instant::now());
        Self { demo, terminal, frame, paused: false, help: false, quit: false, probe: None, notice }
    }

    /// Runs until the window closes or `limit` frames are drawn. Returns the last one's cost.
    pub(crate) fn run(mut self, mut window: Window, limit: Option<u32>) -> anyhow::Result<Profile> {
        let mut shown = self.draw()?;
        let (mut drawn, mut pace) = (1, Pace::new());
        // When the title's frame rate was last worked out, and the frames drawn by then.
        let mut counted = (Instant::now(), drawn);
        loop {
            window.show(&self.compose(&shown)).context("cannot update the window")?;
            let events = window.events();
            let changed = !events.is_empty();
            let clicked = events.iter().any(|event| matches!(event, Event::Click(_)));
            events.into_iter().for_each(|event| self.handle(event, &shown.picture));
            if self.quit || !window.is_open() || limit.is_some_and(|limit| drawn >= limit) {
                return Ok(shown.profile);
            }
            let ticks = pace.wait(self.frame_time(&shown.profile));
            if !self.paused {
                self.frame = self.frame.wrapping_add(ticks);
            }
            if changed || !self.paused {
                shown = self.draw()?;
                drawn += 1;
            }
            if let Some(probe) = self.probe.as_ref().filter(|_| clicked) {
                _ = writeln!(self.terminal, "{}", probe.report());
            }
            if let elapsed @ 1.0.. = counted.0.elapsed().as_secs_f64() {
                window.set_title(&self.title(f64::from(drawn - counted.1) / elapsed));
                counted = (Instant::now(), drawn);
            }
        }
    }

    fn frame_time(&self, profile: &Profile) -> Duration {
        let real = self.demo.settings.is_on(&REAL_SPEED) && !self.paused;
        if real { Duration::from_secs_f64(profile.seconds()) } else { pace::TICK }
    }

    fn title(&self, rate: f64) -> String {
        let state = if self.paused {
            format!("paused at frame {}", self.frame)
        } else {
            format!("{rate:.0} frames a second")
        };
        format!("Voodoo: {}, {state} (H for help)", self.demo.technique.name())
    }

    fn draw(&mut self) -> Result<Shown, Error> {
        let profile = match &mut self.probe {
            Some(probe) => probe.draw(self.demo, self.frame)?,
            None => self.demo.draw(self.frame)?,
        };
        Ok(Shown { picture: self.demo.picture(), profile })
    }

    fn handle(&mut self, event: Event, picture: &Picture) {
        match event {
            Event::Typed(typed) => self.typed(typed),
            Event::Escape if self.help => self.help = false,
            Event::Escape => self.quit = self.probe.take().is_none(),
            Event::Screenshot => {
                let notice = match save_screenshot(picture, self.demo.technique.name()) {
                    Ok(path) => format!("saved {}", path.display()),
                    Err(error) => format!("{error:#}"),
                };
                _ = writeln!(self.terminal, "{notice}");
                self.notify(notice);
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
            Event::Orbit { handle, degrees } => self.nudge(handle, degrees, 1.0),
            Event::Wheel { handle, notches } => match &mut self.probe {
                Some(probe) => probe.scroll_back(LINES_PER_NOTCH * notches),
                None => self.nudge(handle, Vec2::ZERO, ZOOM_PER_NOTCH.powf(-notches)),
            },
            Event::Click(pixel) => {
                (self.probe, self.paused, self.help) = (Some(Probe::new(pixel)), true, false)
            }
        }
    }

    fn nudge(&mut self, handle: Handle, degrees: Vec2, zoom: f32) {
        let (flag, orbit) = match handle {
            Handle::Camera => ("camera", &mut self.demo.camera),
            Handle::Light => ("light", &mut self.demo.light),
        };
        orbit.nudge(degrees.x, degrees.y, zoom);
        let notice = format!("--{flag} {orbit}");
        self.notify(notice);
    }

    fn typed(&mut self, typed: char) {
        match typed.to_ascii_lowercase() {
            'q' => self.quit = true,
            'h' | '?' => self.help = !self.help,
            ' ' => (self.paused, self.probe) = (!self.paused, None),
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
        if let Some(probe) = self.probe.as_ref().filter(|_| !self.help) {
            probe.show(&mut picture);
            return picture;
        }
        if self.help {
            panel(&mut picture, Anchor::TopLeft, &help::text(self.demo));
        }
        if self.demo.settings.is_on(&PROFILE) {
            panel(&mut picture, Anchor::BottomRight, &shown.profile.to_string());
        }
        if self.notice.1.elapsed() < NOTICE_TIME {
            panel(&mut picture, Anchor::BottomLeft, &self.notice.0);
        }
        picture
    }
}

/// Saves a picture in the current folder, under a name that is not yet taken.
pub(crate) fn save_screenshot(picture: &Picture, technique: &str) -> anyhow::Result<PathBuf> {
    let mut paths = (1_u32..).map(|n| PathBuf::from(format!("voodoo-{technique}-{n}.png")));
    let path = paths.find(|path| !path.exists()).context("no free name for a screenshot")?;
    glide_api::golden::write_png(&path, picture)?;
    Ok(path)
}
