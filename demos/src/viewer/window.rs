//! The window: it turns minifb's input into [`Event`]s, and shows pictures at their own shape.

use glam::{UVec2, Vec2, vec2};
use minifb::{Key, MouseButton, MouseMode, ScaleMode, WindowOptions};
use voodoo_core::Picture;

use super::keyboard::Keyboard;
use super::{Event, Handle};
use crate::render::{HEIGHT, SCREEN, WIDTH};

/// A press that moves fewer window pixels than this is a click.
const CLICK_SLOP: f32 = 4.0;
const DEGREES_PER_PIXEL: f32 = 0.3;
const DEGREES_PER_ARROW: f32 = 1.5;
/// Notches of the wheel that Page Up stands for in each frame.
const NOTCHES_PER_PAGE_KEY: f32 = 0.25;

pub(crate) struct Window {
    window: minifb::Window,
    keyboard: Keyboard,
    focused: bool,
    press: Option<Press>,
}

/// A mouse button that is down.
struct Press {
    button: MouseButton,
    last: Vec2,
    dragging: bool,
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
        let (keyboard, listener) = Keyboard::new();
        window.set_input_callback(Box::new(listener));
        // The viewer keeps its own pace.
        window.set_target_fps(0);
        Ok(Self { window, keyboard, focused: false, press: None })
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
        let mut events = self.keyboard.events();
        let focused = self.window.is_active();
        if std::mem::replace(&mut self.focused, focused) && !focused {
            self.keyboard.release_all();
        }
        // A tap on a touchpad can be over before minifb is asked, so a key stands in for a click.
        if events.iter().any(|event| matches!(event, Event::Typed('/'))) {
            events.extend(self.pointer().and_then(|at| self.click(at)));
        }

        let down = |key| self.keyboard.was_down(key);
        let handle = if down(Key::LeftShift) || down(Key::RightShift) {
            Handle::Light
        } else {
            Handle::Camera
        };
        let axis = |less, more| f32::from(i8::from(down(more)) - i8::from(down(less)));
        let degrees =
            DEGREES_PER_ARROW * vec2(axis(Key::Left, Key::Right), axis(Key::Down, Key::Up));
        let wheel = self.window.get_scroll_wheel().map_or(0.0, |(x, y)| (x + y).clamp(-1.0, 1.0));
        let notches = wheel + NOTCHES_PER_PAGE_KEY * axis(Key::PageDown, Key::PageUp);
        if degrees != Vec2::ZERO {
            events.push(Event::Orbit { handle, degrees });
        }
        if notches != 0.0 {
            events.push(Event::Wheel { handle, notches });
        }
        events.extend(self.mouse(handle));
        events
    }

    /// Where the mouse is, even outside the window, so that a drag can leave it.
    fn pointer(&self) -> Option<Vec2> {
        self.window.get_unscaled_mouse_pos(MouseMode::Pass).map(Vec2::from)
    }

    fn click(&self, at: Vec2) -> Option<Event> {
        picture_pixel(at, self.window.get_size()).map(Event::Click)
    }

    /// `handle` is what the left button moves.
    fn mouse(&mut self, handle: Handle) -> Option<Event> {
        let at = self.pointer()?;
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
            return self.click(at).filter(|_| clicked);
        }
        press.dragging |= at.distance(press.last) >= CLICK_SLOP;
        if !press.dragging || at == press.last {
            return None;
        }
        let moved = at - std::mem::replace(&mut press.last, at);
        let handle = if left { handle } else { Handle::Light };
        Some(Event::Orbit { handle, degrees: vec2(-moved.x, moved.y) * DEGREES_PER_PIXEL })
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
