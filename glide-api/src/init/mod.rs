//! Start-up: finding out what is on the board, and opening and closing the screen.

mod dac;
mod mode;
mod probe;
mod screen;
mod video;

pub use probe::{Hardware, TmuInfo};

pub(crate) use {probe::probe, screen::Screen};
