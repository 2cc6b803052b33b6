//! The techniques other than Nguyen's, against rays, arithmetic and golden images.

mod depth_map;
mod planar;
mod polygon;
mod reconstruct;
mod volume;

use voodoo_core::Picture;
use voodoo_demos::Overlap;
use voodoo_tests::{POSES, assert_accurate, demo, models};

/// The share of its light that a shadow of alpha 170 leaves a pixel.
const ONE_SHADOW: f64 = 85.0 / 255.0;

fn render(name: &str, options: &str) -> Picture {
    demo(name, options).render(0).unwrap()
}

fn accuracy(name: &str, options: &str) -> Overlap {
    demo(name, options).accuracy(0).unwrap()
}

/// Holds a technique to the ray cast: in three poses, and with a closed and an open model.
#[track_caller]
fn assert_true_to_rays(name: &str, least_iou: f64) {
    let mut demo = demo(name, "");
    POSES.into_iter().for_each(|frame| assert_accurate(&mut demo, frame, least_iou));
    for model in [models::ring(), models::trough()] {
        demo.set_model(model);
        assert_accurate(&mut demo, 0, least_iou);
    }
}

/// A pixel's red, green and blue in the frame buffer, with the gamma of 0.8 undone.
fn channels(pixel: u32) -> [f64; 3] {
    [16, 8, 0].map(|shift| 255.0 * (f64::from(pixel >> shift & 255) / 255.0).powf(0.8))
}

/// The pixels that differ, each before and after.
fn changes<'a>(before: &'a Picture, after: &'a Picture) -> impl Iterator<Item = [[f64; 3]; 2]> {
    let pairs = before.pixels.iter().zip(&after.pixels);
    pairs.filter(|(a, b)| a != b).map(|(&a, &b)| [a, b].map(channels))
}

/// How many bright pixels the shadows darken once, and how many more than once.
#[track_caller]
fn darkenings(name: &str, options: &str) -> [usize; 2] {
    let (plain, shadowed) = (render(name, &format!("{options} no-shadows")), render(name, options));
    let mut counts = [0, 0];
    for [[_, before, _], [_, after, _]] in changes(&plain, &shadowed) {
        if before > 100.0 {
            // Green is stored in steps of four, rounded down.
            let excess = after - before * ONE_SHADOW;
            assert!(excess < 5.0, "{before} became {after}");
            counts[usize::from(excess < -8.0)] += 1;
        }
    }
    counts
}
