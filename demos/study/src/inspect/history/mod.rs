//! Why a pixel has its colour.

mod text;

pub use text::describe_events;
