//! An emulated 3dfx Voodoo Graphics (SST-1) board, driven through its bus.
//!
//! A [`Board`] answers reads and writes at the real addresses, so a PC emulator can embed it and a
//! real driver's trace can be replayed on it. It has no global state, window, file or host clock.
//! To draw with Glide calls instead, see the `glide-api` crate.
//!
//! ```
//! use voodoo_core::registers::{ClipRange, FbiInit1, FbzMode, VideoDimensions, address, pci};
//! use voodoo_core::{Board, Buffer, Bus};
//!
//! let mut board = Board::default();
//! board.config_write(pci::INIT_ENABLE, 3);
//! board.write32(address::FBI_INIT1, FbiInit1(0).with_video_tiles_x(1).0);
//! board.write32(address::VIDEO_DIMENSIONS, VideoDimensions(0).with_x_width(63).with_y_height(16).0);
//!
//! board.write32(address::CLIP_LEFT_RIGHT, ClipRange(0).with_end(64).0);
//! board.write32(address::CLIP_LOW_Y_HIGH_Y, ClipRange(0).with_end(16).0);
//! board.write32(address::FBZ_MODE, FbzMode(0).with_rgb_write_mask(true).0);
//! board.write32(address::COLOR1, 0x00ff_0000);
//! board.write32(address::FASTFILL_CMD, 0);
//! assert_eq!(board.read_buffer(Buffer::Front), [0xf800; 64 * 16]);
//! ```
//!
//! "The datasheet" is 3dfx's *SST-1 Graphics Engine* specification, revision 1.61.

mod board;
mod bus;
mod color;
mod config;
mod counters;
mod dac;
mod dither;
mod fbi;
mod frame;
pub mod history;
mod lfb;
mod pci;
mod picture;
pub mod pipeline;
mod raster;
pub mod registers;
mod render;
mod setup;
pub mod timing;
mod tmu;
pub mod trace;
mod video;

pub use board::Board;
pub use bus::{Bus, LFB_BASE, LFB_LINE_PIXELS, TEXTURE_BASE, WINDOW_BYTES};
pub use color::Argb;
pub use config::{BoardConfig, ConfigError, MAX_THREADS, MAX_TMUS, Renderer, SimdLevel};
pub use counters::Counters;
pub use frame::Buffer;
pub use picture::Picture;
