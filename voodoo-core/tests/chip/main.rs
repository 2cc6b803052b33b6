//! The chip against its datasheet, driven through the bus. Section numbers are the datasheet's.
//!
//! Register values are spelt out from its bit numbers, and results are worked out here, so a slip in
//! the crate's own register types or arithmetic cannot cancel out. Every test runs on both renderers.

mod blend;
mod chain;
mod combine;
mod counters;
mod depth;
mod dither;
mod faults;
mod filters;
mod fog;
mod lfb;
mod lod;
mod masks;
mod pci;
mod raster;
mod registers;
mod rig;
mod self_tests;
mod texels;
mod texture_memory;
mod video;
