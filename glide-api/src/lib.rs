//! The Glide 2 API in safe Rust, on an emulated Voodoo Graphics board.
