//! The Glide 2.46 API in safe Rust, on an emulated Voodoo Graphics board.
//!
//! [`Glide`] has one method for each call. Drop the `gr` and write the rest in snake case:
//! `grColorCombine` is [`Glide::color_combine`]. Utility calls keep their `gu`. Searching these
//! pages for a C name finds its counterpart.
//!
//! ```
//! use glide_api::{Buffer, ColorCombineFunction, Glide, Vertex};
//!
//! let mut glide = Glide::open()?;
//! glide.buffer_clear(0x0000ff, 0, 0);
//! glide.gu_color_combine_function(ColorCombineFunction::Ccrgb);
//! glide.constant_color_value(0xff0000);
//! glide.draw_triangle(&Vertex::at(0.0, 0.0), &Vertex::at(64.0, 0.0), &Vertex::at(0.0, 64.0));
//!
//! let mut pixels = [0u16; 2];
//! glide.lfb_read_region(Buffer::Back, 62, 0, 2, 1, 4, &mut pixels)?;
//! assert_eq!(pixels, [0xf800, 0x001f]);
//! glide.buffer_swap(1);
//! # Ok::<(), glide_api::Error>(())
//! ```
//!
//! Everything reaches the chip through [`Bus`], as the register writes that 3dfx's driver makes.
//! To test what a program draws, see [`golden`].

/// Adds a call, written as in C, to the log if there is one.
macro_rules! log {
    ($glide:ident, $($call:tt)*) => {
        if let Some(log) = &mut $glide.call_log {
            log.push(format!($($call)*));
        }
    };
}

mod combine;
mod constants;
mod context;
mod draw;
mod error;
mod fog;
pub mod golden;
mod init;
mod lfb;
mod pixel;
mod state;
mod status;
mod texture;
mod utility;
mod vertex;

pub use constants::*;
pub use context::{Glide, Hint, VERSION};
pub use error::{Error, Result};
pub use fog::*;
pub use init::{Hardware, TmuInfo};
pub use lfb::LfbInfo;
pub use state::State;
pub use status::{PerfStats, TriStats};
pub use texture::*;
pub use utility::*;
pub use vertex::{TmuVertex, Vertex};
pub use voodoo_core::{self, Board, BoardConfig, Bus, Picture};
