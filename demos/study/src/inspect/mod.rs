//! Looks inside a bus trace.

mod history;

pub use history::describe_events;
