//! The true shadow, by casting rays on the host, and how well a drawn one matches it.

mod tree;

use glam::{UVec2, Vec3};
use voodoo_core::Picture;

pub(crate) use self::tree::{Tree, Triangle};
use crate::render::{HEIGHT, View, WIDTH};
use crate::scene::Scene;
use crate::settings::Settings;
use crate::techniques::Technique;

/// Every second pixel of every second row is judged.
const STRIDE: usize = 2;
/// The share of the way to the light at which a shadow ray starts, clear of its own surface.
const CLEARANCE: f32 = 1e-4;

/// How a drawn shadow overlaps the true one, in sampled pixels.
///
/// A pixel counts if it shows a surface that faces the light and that the technique can shade.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Overlap {
    /// Pixels in both shadows.
    pub both: u32,
    /// Pixels darkened that should be lit.
    pub only_drawn: u32,
    /// Pixels left lit that should be dark.
    pub only_true: u32,
}

impl Overlap {
    /// Intersection over union, 0 to 1. It is 1 if there is no shadow, true or drawn.
    pub fn iou(&self) -> f64 {
        match self.both + self.only_drawn + self.only_true {
            0 => 1.0,
            union => f64::from(self.both) / f64::from(union),
        }
    }
}

/// A pixel's index, and whether it is in shadow.
pub(crate) type Sample = (usize, bool);

/// Casts a ray from the camera through each sampled pixel, and from what it meets to the light.
pub(crate) fn true_shadow(
    scene: &Scene,
    camera: &View,
    light: Vec3,
    technique: &dyn Technique,
    settings: &Settings,
) -> Vec<Sample> {
    let world = Tree::of(scene.objects.iter().enumerate().filter(|(_, object)| object.receives()));
    let casters = Tree::of(scene.casters());
    let self_shadows = technique.self_shadows(settings);
    let sample = |pixel: UVec2| {
        let ray = camera.ray(pixel.as_vec2() + 0.5);
        let (steps, surface) =
            world.first_hit(camera.eye, ray, f32::MAX, &|t| t.normal().dot(ray) < 0.0)?;
        let point = camera.eye + ray * steps;
        let to_light = technique.to_light(settings, light, point);
        if !technique.shades(&scene.objects[surface.object])
            || surface.normal().dot(to_light) <= 0.0
        {
            return None;
        }
        let blocks = |triangle: &Triangle| self_shadows || triangle.object != surface.object;
        let blocker = casters.first_hit(point + to_light * CLEARANCE, to_light, 1.0, &blocks);
        Some(((pixel.y * WIDTH + pixel.x) as usize, blocker.is_some()))
    };
    let row = |y| (0..WIDTH).step_by(STRIDE).map(move |x| UVec2::new(x, y));
    (0..HEIGHT).step_by(STRIDE).flat_map(row).filter_map(sample).collect()
}

/// Holds the shadow that two pictures differ by against the true one. A pixel is in the drawn
/// shadow if it lost at least half as large a share of its light as the typical darkened pixel.
pub(crate) fn overlap(truth: &[Sample], shadowed: &Picture, plain: &Picture) -> Overlap {
    let brightness = |picture: &Picture, index: usize| {
        picture.pixels[index].to_le_bytes().into_iter().map(f32::from).sum::<f32>().max(1.0)
    };
    let loss = |index: usize| 1.0 - brightness(shadowed, index) / brightness(plain, index);
    // Blending with an alpha of zero can still cost a pixel its last bit.
    const NOISE: f32 = 0.12;
    let mut losses: Vec<f32> =
        truth.iter().map(|&(index, _)| loss(index)).filter(|&loss| loss > NOISE).collect();
    losses.sort_by(f32::total_cmp);
    let threshold = losses.get(losses.len() / 2).map_or(NOISE, |median| median / 2.0);

    let mut overlap = Overlap::default();
    for &(index, dark) in truth {
        match (loss(index) > threshold, dark) {
            (true, true) => overlap.both += 1,
            (true, false) => overlap.only_drawn += 1,
            (false, true) => overlap.only_true += 1,
            (false, false) => {}
        }
    }
    overlap
}
