//! The shadow demos, end to end: scene, Glide and chip.

mod listings;
mod projected;
