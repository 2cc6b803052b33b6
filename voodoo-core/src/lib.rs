//! An emulated 3dfx Voodoo Graphics (SST-1) board, driven through its bus.

mod bus;
mod color;
mod config;
pub mod registers;

pub use bus::{Bus, LFB_BASE, LFB_LINE_PIXELS, TEXTURE_BASE, WINDOW_BYTES};
pub use color::Argb;
pub use config::{BoardConfig, ConfigError, MAX_THREADS, MAX_TMUS, Renderer, SimdLevel};
