//! A flat panel that some techniques stand between the fighters and the steps.

use glam::{Quat, Vec3, vec3};

use super::mesh::{Mesh, Vertex};
use super::shapes::sheet;

/// The middle of the edge that it stands on.
const FOOT: Vec3 = vec3(1.6, 0.0, 0.2);
/// Radians about the vertical, so that it is in line with no axis.
const TURN: f32 = 0.15;
const WIDTH: f32 = 2.6;
const LENGTH: f32 = 1.6;

/// A rectangle with two faces, which leans back from the fighters.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Panel {
    /// Degrees from the ground.
    pub tilt: f32,
    pub color: Vec3,
}

impl Panel {
    pub(super) fn mesh(self) -> Mesh {
        let turn = Quat::from_rotation_y(TURN) * Quat::from_rotation_z(self.tilt.to_radians());
        let mut mesh = sheet(1, 1, |across, up| {
            let flat = vec3(LENGTH * up as f32, 0.0, WIDTH * (across as f32 - 0.5));
            Vertex::at(FOOT + turn * flat)
        });
        mesh.append(mesh.clone().inside_out());
        mesh.colored(self.color)
    }
}
