//! The lights: their colours, where they are and where they point.

use std::f32::consts::TAU;

use glam::{Quat, Vec2, Vec3, vec3};

use super::map::SIZE;
use super::options::Look;
use super::options::{DISCO, LOOK, SPOT, THREE_LIGHTS};
use crate::orbit::FOCUS;
use crate::render::{Frame, SUNLIGHT, View};
use crate::scene::LOOP;

/// Together they are a little more than white.
const COLORS: [Vec3; 3] = [vec3(1.2, 0.1, 0.1), vec3(0.1, 1.1, 0.1), vec3(0.1, 0.2, 1.4)];
/// Turns around the fighters from the first light to each.
const PLACES: [f32; 3] = [0.0, 0.13, 0.27];
/// The radius of a spotlight's beam where it passes the fighters, in metres.
const BEAM: f32 = 2.0;
/// Texels between the casters and the edge of a map.
const BORDER: f32 = 2.0;

pub(super) struct Lamp {
    pub color: Vec3,
    /// From the light, with a pixel for each texel.
    pub view: View,
    /// Whether it lights only what its image falls on.
    pub spot: bool,
}

impl Lamp {
    /// The lights of a frame.
    pub(super) fn all(frame: &Frame) -> Vec<Self> {
        let disco = frame.settings.is_on(&DISCO);
        let looks_from_another = frame.settings.choice::<Look>(&LOOK).light() > Some(0);
        if !(disco || looks_from_another || frame.settings.is_on(&THREE_LIGHTS)) {
            return vec![Self::new(frame, 1.5 * SUNLIGHT, frame.light, FOCUS)];
        }
        let lamp = |n: usize| {
            let (turns, sway) = if disco { dance(n, frame.number) } else { (0.0, Vec3::ZERO) };
            let turn = Quat::from_rotation_y(TAU * (PLACES[n] + turns));
            Self::new(frame, COLORS[n], FOCUS + turn * (frame.light - FOCUS), FOCUS + sway)
        };
        (0..COLORS.len()).map(lamp).collect()
    }

    /// A spotlight's map is as wide as its beam. Any other's need only hold the casters.
    fn new(frame: &Frame, color: Vec3, position: Vec3, target: Vec3) -> Self {
        let spot = frame.settings.is_on(&SPOT) || frame.settings.is_on(&DISCO);
        let size = SIZE as f32;
        let view = if spot {
            let focal = size / 2.0 * position.distance(FOCUS) / BEAM;
            View::look_at(position, target, focal, Vec2::splat(size))
        } else {
            let casters = frame.scene.casters().flat_map(|(_, caster)| caster.mesh.positions());
            View::framing(position, casters, size, BORDER)
        };
        Self { color, view, spot }
    }
}

/// How far a disco light has turned around the fighters, and how far its aim has swayed.
fn dance(light: usize, frame: u32) -> (f32, Vec3) {
    const LAPS: [f32; 3] = [1.0, -1.0, 2.0];
    const SWAYS: f32 = 3.0;
    let time = (frame % LOOP) as f32 / LOOP as f32;
    let (sin, cos) = libm::sincosf(TAU * (SWAYS * time + light as f32 / 3.0));
    (LAPS[light] * time, vec3(0.8 * cos, -0.3, 0.8 * sin))
}
