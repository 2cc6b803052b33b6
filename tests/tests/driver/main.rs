//! Holds the Rust API to what 3dfx's Glide 2.46 driver computes and writes.
//!
//! Each table in `data/driver` was recorded from that driver, one call at a time, from a freshly
//! opened 640x480 screen on a board with two TMUs.

mod combine;
mod fog;
mod interface;
mod monitor;
mod spy;
mod startup;
mod table;
mod texture;
