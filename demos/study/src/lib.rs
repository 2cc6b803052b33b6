//! Tools that explain what a Voodoo Graphics board draws, and why.

pub mod inspect;
mod trace_file;

pub use trace_file::{TraceFile, TraceFileError};
