//! The window: it turns minifb's input into [`Event`]s, and shows pictures at their own shape.

use std::sync::mpsc::{Receiver, Sender, channel};

use glam::{UVec2, Vec2, vec2};
use minifb::{InputCallback, Key, MouseButton, MouseMode, ScaleMode, WindowOptions};
use voodoo_core::Picture;

use super::{Event, Handle};
use crate::render::{HEIGHT, SCREEN, WIDTH};

/// A press that moves fewer window pixels than this is a click.
const CLICK_SLOP: f32 = 4.0;
const DEGREES_PER_PIXEL: f32 = 0.3;
const DEGREES_PER_ARROW: f32 = 1.5;
const ZOOM_PER_NOTCH: f32 = 1.08;

pub(crate) struct Window {
    window: minifb::Window,
    typed: Receiver<Event>,
    press: Option<Press>,
}

/// A mouse button that is down.
struct Press {
    button: MouseButton,
    last: Vec2,
    dragging: bool,
}

/// Queues keys as they come, since polling misses one that goes down and up within a frame.
struct Keyboard(Sender<Event>);

impl InputCallback for Keyboard {
    fn add_char(&mut self, code: u32) {
        // Characters follow the keyboard's layout, which minifb's keys do not.
        if let Some(typed) = char::from_u32(code).filter(|typed| !typed.is_control()) {
            _ = self.0.send(Event::Typed(typed));
        }
    }

    fn set_key_state(&mut self, key: Key, down: bool) {
        let event = match key {
            Key::Escape => Event::Escape,
            Key::F1 => Event::Typed('h'),
            Key::F12 | Key::Enter => Event::Screenshot,
            Key::Tab => Event::NextTechnique,
            Key::Backspace => Event::Reset,
            _ => return,
        };
        if down {
            _ = self.0.send(event);
        }
    }
}

impl Window {
    /// Fails if there is no display.
    pub(crate) fn open() -> minifb::Result<Self> {
        let options = WindowOptions {
            resize: true,
            scale_mode: ScaleMode::AspectRatioStretch,
            ..WindowOptions::default()
        };
        let mut window = minifb::Window::new("Voodoo", WIDTH as usize, HEIGHT as usize, options)?;
        let (sender, typed) = channel();
        window.set_input_callback(Box::new(Keyboard(sender)));
        // The viewer keeps its own pace.
        window.set_target_fps(0);
        Ok(Self { window, typed, press: None })
    }

    pub(super) fn is_open(&self) -> bool {
        self.window.is_open()
    }

    pub(super) fn set_title(&mut self, title: &str) {
        self.window.set_title(title);
    }

    pub(super) fn show(&mut self, picture: &Picture) -> minifb::Result<()> {
        self.window.update_with_buffer(
            &picture.pixels,
            picture.width as usize,
            picture.height as usize,
        )
    }

    /// What the user did since the last picture was shown.
    pub(super) fn events(&mut self) -> Vec<Event> {
        let down = |key| self.window.is_key_down(key);
        let handle = if down(Key::LeftShift) || down(Key::RightShift) {
            Handle::Light
        } else {
            Handle::Camera
        };
        let axis = |less, more| f32::from(i8::from(down(more)) - i8::from(down(less)));
        let degrees =
            DEGREES_PER_ARROW * vec2(axis(Key::Left, Key::Right), axis(Key::Down, Key::Up));
        let wheel = self.window.get_scroll_wheel().map_or(0.0, |(x, y)| (x + y).clamp(-1.0, 1.0));
        let zoom = ZOOM_PER_NOTCH.powf(0.25 * axis(Key::PageUp, Key::PageDown) - wheel);

        let mut events: Vec<Event> = self.typed.try_iter().collect();
        if degrees != Vec2::ZERO || zoom != 1.0 {
            events.push(Event::Orbit { handle, degrees, zoom });
        }
        events.extend(self.mouse(handle));
        events
    }

    /// `handle` is what the left button moves.
    fn mouse(&mut self, handle: Handle) -> Option<Event> {
        let at = Vec2::from(self.window.get_unscaled_mouse_pos(MouseMode::Pass)?);
        let Some(press) = &mut self.press else {
            let button = [MouseButton::Left, MouseButton::Right]
                .into_iter()
                .find(|&b| self.window.get_mouse_down(b));
            self.press = button.map(|button| Press { button, last: at, dragging: false });
            return None;
        };
        let left = press.button == MouseButton::Left;
        if !self.window.get_mouse_down(press.button) {
            let clicked = left && !press.dragging;
            self.press = None;
            return picture_pixel(at, self.window.get_size()).filter(|_| clicked).map(Event::Click);
        }
        press.dragging |= at.distance(press.last) >= CLICK_SLOP;
        if !press.dragging || at == press.last {
            return None;
        }
        let moved = at - std::mem::replace(&mut press.last, at);
        let handle = if left { handle } else { Handle::Light };
        Some(Event::Orbit {
            handle,
            degrees: vec2(-moved.x, moved.y) * DEGREES_PER_PIXEL,
            zoom: 1.0,
        })
    }
}

/// The picture's pixel at a place in a window, unless that is in the bars beside it.
fn picture_pixel(at: Vec2, (width, height): (usize, usize)) -> Option<UVec2> {
    let window = vec2(width as f32, height as f32);
    let pixel = (at + 0.5 - window / 2.0) / (window / SCREEN).min_element() + SCREEN / 2.0;
    (pixel.cmpge(Vec2::ZERO) & pixel.cmplt(SCREEN)).all().then(|| pixel.as_uvec2())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clicks_allow_for_scaling_and_bars() {
        assert_eq!(picture_pixel(vec2(639.0, 0.0), (640, 480)), Some(UVec2::new(639, 0)));
        assert_eq!(picture_pixel(vec2(181.0, 40.0), (1600, 960)), Some(UVec2::new(10, 20)));
        assert_eq!(picture_pixel(vec2(159.0, 40.0), (1600, 960)), None);
    }
}
