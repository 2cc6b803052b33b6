//! libglide2x: the Glide 2 C library, on an emulated Voodoo Graphics board.
//!
//! The interface is that of `glide.h`; Rust programs use `glide-api` instead. Each C function
//! converts its arguments and makes one call of that crate. What this one adds is what C takes
//! for granted: one global board, an error callback, a monitor, and memory behind `grLfbLock`.

#![allow(unsafe_code, reason = "C passes raw pointers, and finds functions by unmangled names")]

mod argument;
mod entry;
mod error;
mod functions;
mod layout;
mod lock;
mod session;
mod settings;
mod window;
