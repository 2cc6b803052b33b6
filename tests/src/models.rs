//! Models to cast shadows with, written as OBJ text.

use std::f32::consts::TAU;
use std::fmt::Write;

use glam::{Quat, Vec3};
use voodoo_demos::Model;

const SEGMENTS: u32 = 24;

/// A closed ring, standing upright.
pub fn ring() -> Model {
    torus(SEGMENTS)
}

/// Half of that ring, split along its length: an open trough, of which both sides show.
pub fn trough() -> Model {
    torus(SEGMENTS / 2)
}

fn torus(around_the_tube: u32) -> Model {
    let angle = |n: u32| TAU * (n % SEGMENTS) as f32 / SEGMENTS as f32;
    let mut text = String::new();
    for (i, j) in (0..SEGMENTS).flat_map(|i| (0..around_the_tube).map(move |j| (i, j))) {
        for (i, j) in [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)] {
            let on_tube = 2.5 * Vec3::Y + Quat::from_rotation_x(angle(j)) * Vec3::Y;
            let [x, y, z] = (Quat::from_rotation_z(angle(i)) * on_tube).to_array();
            writeln!(text, "v {x} {y} {z}").unwrap();
        }
        text += "f -4 -3 -2 -1\n";
    }
    Model::from_obj(text.as_bytes()).unwrap()
}
