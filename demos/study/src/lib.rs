//! Tools that explain what a Voodoo Graphics board draws, and why.

mod equation;
mod explain;
pub mod inspect;
mod solve;
mod text;
mod trace_file;

pub use equation::{Equation, equations};
pub use explain::{Explanation, Pass, explain};
pub use solve::{Solution, SolveError, solve};
pub use text::{MAX_TEXT_BYTES, TextError};
pub use trace_file::{TraceFile, TraceFileError};
