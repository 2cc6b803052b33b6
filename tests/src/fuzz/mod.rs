//! The bodies of the fuzz targets. Each takes any bytes, and panics only if it finds a fault.
//!
//! `tests/.fuzz` hands them to libFuzzer. The test suite runs them on the inputs in `data/fuzz`.

mod bus;
mod parsers;

pub use bus::bus;
pub use parsers::{explain, solve, texture_file, trace};
