//! Set-up: turning vertices into the start values and gradients that the chip iterates.
//!
//! The arithmetic is in single precision and in the real driver's order, so that the registers
//! come out the same to the bit.

mod antialias;
mod clip;
mod line;
mod parameter;
mod triangle;

pub(crate) use clip::Clipper;
