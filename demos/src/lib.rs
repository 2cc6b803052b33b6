//! Shadow techniques of the 1990s on an emulated Voodoo Graphics board.
//!
//! The host transforms and lights, and the chip draws every pixel, through the public Glide API.
//! [`Demo`] renders any technique without a window.

#[doc(hidden)]
pub mod cli;
mod demo;
mod error;
mod model;
mod orbit;
mod profile;
mod raycast;
mod render;
mod scene;
mod settings;
mod techniques;
mod viewer;

pub use demo::Demo;
pub use error::Error;
pub use model::{Model, ModelError};
pub use orbit::Orbit;
pub use profile::{Profile, StepCost};
pub use raycast::Overlap;
