//! `explain` and `solve` against what the chip draws.

mod explain;
mod pictures;
mod printed;
mod rig;
mod solve;
mod states;
mod text;
