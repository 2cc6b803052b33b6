//! Helpers for the end-to-end tests.

pub mod fuzz;
mod golden;
pub mod models;

#[doc(hidden)]
pub use golden::golden_bytes;
use voodoo_demos::Demo;

/// Three frames of the bout: a high kick, a punch, and a leap clear of the ground.
pub const POSES: [u32; 3] = [0, 252, 320];

/// A demo with options, written as `"edges=chroma-key tile camera=0,20,5"`.
#[track_caller]
pub fn demo(name: &str, options: &str) -> Demo {
    let mut demo = Demo::new(name).unwrap();
    for option in options.split_whitespace() {
        match option.split_once('=').unwrap_or((option, "on")) {
            ("camera", place) => demo.set_camera(place.parse().unwrap()),
            ("light", place) => demo.set_light(place.parse().unwrap()),
            (option, value) => demo.set(option, value).unwrap(),
        }
    }
    demo
}

/// Asserts that a frame has a shadow of some size, and that it overlaps the ray-cast one.
#[track_caller]
pub fn assert_accurate(demo: &mut Demo, frame: u32, least_iou: f64) {
    let overlap = demo.accuracy(frame).unwrap();
    assert!(overlap.both > 200, "frame {frame} has hardly any shadow: {overlap:?}");
    assert!(overlap.iou() >= least_iou, "frame {frame}: IoU {:.3}, {overlap:?}", overlap.iou());
}

/// Runs the README's example.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
