//! The help that the window shows.

use std::fmt::Write;

use crate::Demo;

const KEYS: &str = "\
drag, arrows    orbit the camera     wheel, Page Up/Down   move it in and out
with Shift      the same for the light; a right drag orbits it too
click, /        the pixel's history  Enter, F12            save a screenshot
Space           pause                . and ,               step a frame
Tab, digits     another technique    Backspace             reset
H, F1           this help            Q, Esc                quit

A letter steps its option on, and with Shift back:";

/// The keys, and each of the technique's options with its value.
pub(super) fn text(demo: &Demo) -> String {
    let technique = demo.technique;
    let mut text = format!("{}: {}\n\n{KEYS}\n", technique.name(), technique.summary());
    for control in technique.all_controls() {
        let (key, value) = (control.key.to_ascii_uppercase(), demo.settings.text(control));
        _ = writeln!(text, "{key}  {:17} {value:11} {}", control.name, control.help);
    }
    text
}
