//! Tools that explain what a Voodoo Graphics board draws, and why.

#[allow(dead_code, unused_imports)]
mod equation;
pub mod inspect;
mod trace_file;

pub use equation::{Equation, equations, pixel_equation};
pub use trace_file::{TraceFile, TraceFileError};
