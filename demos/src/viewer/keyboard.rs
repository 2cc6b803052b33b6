//! Keys, queued as they come: polling would miss one that goes down and up within a frame.

use std::sync::mpsc::{Receiver, Sender, channel};

use minifb::{InputCallback, Key};

use super::Event;

enum Stroke {
    Character(char),
    Down(Key),
    Up(Key),
}

/// The end of the queue that minifb calls.
pub(super) struct Listener(Sender<Stroke>);

impl InputCallback for Listener {
    fn add_char(&mut self, code: u32) {
        // Characters follow the keyboard's layout, which minifb's keys do not.
        if let Some(typed) = char::from_u32(code).filter(|typed| !typed.is_control()) {
            _ = self.0.send(Stroke::Character(typed));
        }
    }

    fn set_key_state(&mut self, key: Key, down: bool) {
        _ = self.0.send(if down { Stroke::Down(key) } else { Stroke::Up(key) });
    }
}

pub(super) struct Keyboard {
    strokes: Receiver<Stroke>,
    held: Vec<Key>,
    /// The keys that went down in the last frame, however briefly.
    tapped: Vec<Key>,
}

impl Keyboard {
    pub(super) fn new() -> (Self, Listener) {
        let (sender, strokes) = channel();
        (Self { strokes, held: Vec::new(), tapped: Vec::new() }, Listener(sender))
    }

    /// Takes a frame's strokes. Characters repeat when their key is held, and commands do not.
    pub(super) fn events(&mut self) -> Vec<Event> {
        self.tapped.clear();
        let mut events = Vec::new();
        for stroke in self.strokes.try_iter() {
            match stroke {
                Stroke::Character(typed) => events.push(Event::Typed(typed)),
                Stroke::Down(key) if self.held.contains(&key) => {}
                Stroke::Down(key) => {
                    self.held.push(key);
                    self.tapped.push(key);
                    events.extend(command(key));
                }
                Stroke::Up(key) => self.held.retain(|&held| held != key),
            }
        }
        events
    }

    /// Whether a key was down at any time in the last frame.
    pub(super) fn was_down(&self, key: Key) -> bool {
        self.held.contains(&key) || self.tapped.contains(&key)
    }

    /// For when the window loses the focus, and with it the news that keys came up.
    pub(super) fn release_all(&mut self) {
        self.held.clear();
    }
}

fn command(key: Key) -> Option<Event> {
    Some(match key {
        Key::Escape => Event::Escape,
        Key::F1 => Event::Typed('h'),
        Key::F12 | Key::Enter | Key::NumPadEnter => Event::Screenshot,
        Key::Tab => Event::NextTechnique,
        Key::Backspace => Event::Reset,
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tap_lasts_one_frame_and_a_held_command_does_not_repeat() {
        let (mut keyboard, mut listener) = Keyboard::new();
        for (key, down) in [(Key::Up, true), (Key::Up, false), (Key::F12, true), (Key::F12, true)] {
            listener.set_key_state(key, down);
        }
        assert!(matches!(keyboard.events()[..], [Event::Screenshot]));
        assert!(keyboard.was_down(Key::Up));
        assert!(keyboard.events().is_empty());
        assert!(!keyboard.was_down(Key::Up) && keyboard.was_down(Key::F12));
    }
}
