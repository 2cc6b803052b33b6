//! The Glide 2 API in safe Rust, on an emulated Voodoo Graphics board.

mod constants;
mod error;
mod vertex;

pub use constants::*;
pub use error::{Error, Result};
pub use vertex::{TmuVertex, Vertex};

/// An argument of `grHints`.
pub enum Hint {}
