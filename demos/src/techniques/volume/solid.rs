//! A shadow volume as a mesh in the world.

use glam::Vec3;

use crate::scene::{Bounds, Mesh, Scene};

/// Metres from the light beyond which there is nothing to shade.
const HORIZON: f32 = 120.0;

/// Triangles that run anticlockwise when seen from outside. They may pass through one another.
pub(crate) struct Solid {
    pub points: Vec<Vec3>,
    pub triangles: Vec<[u32; 3]>,
}

impl Solid {
    /// The volume behind a caster: the faces that the light sees, and walls from their outline.
    pub(crate) fn behind(caster: &Mesh, light: Vec3, scene: &Scene) -> Self {
        let mut triangles = caster.welded_triangles();
        triangles.retain(|&t| caster.face_normal(t).dot(light - caster.corners(t)[0]) > 0.0);
        Self { points: caster.positions().collect(), triangles }.extruded(light, scene)
    }

    /// The volume behind a surface that faces the light.
    pub(crate) fn extruded(mut self, light: Vec3, scene: &Scene) -> Self {
        let reach = reach(Bounds::of(self.points.iter().copied()), light, scene);
        let mut far_ends = vec![None; self.points.len()];
        for [a, b] in self.rim() {
            let [far_a, far_b] = [a, b].map(|near| {
                *far_ends[near as usize].get_or_insert_with(|| {
                    self.points.push(light.lerp(self.points[near as usize], reach));
                    self.points.len() as u32 - 1
                })
            });
            self.triangles.extend([[b, a, far_a], [b, far_a, far_b]]);
        }
        self.capped()
    }

    /// Closes the far end with a fan. Its triangles overlap, but cancel where they should.
    pub(crate) fn capped(mut self) -> Self {
        let (rim, hub) = (self.rim(), self.points.len() as u32);
        if !rim.is_empty() {
            let sum: Vec3 = rim.iter().map(|&[from, _]| self.points[from as usize]).sum();
            self.points.push(sum / rim.len() as f32);
            self.triangles.extend(rim.into_iter().map(|[a, b]| [b, a, hub]));
        }
        self
    }

    /// The edges that no edge in the other direction cancels. An edge of three faces or more may
    /// come several times, so the rim is made of loops whatever the mesh.
    pub(crate) fn rim(&self) -> Vec<[u32; 2]> {
        let edges = self.triangles.iter().flat_map(|&[a, b, c]| [(a, b), (b, c), (c, a)]);
        let mut edges: Vec<_> = edges.map(|(a, b)| ([a.min(b), a.max(b)], a < b)).collect();
        edges.sort_unstable();
        let uncancelled = |same: &[([u32; 2], bool)]| {
            let ([low, high], rising) = (same[0].0, same.iter().filter(|edge| edge.1).count());
            let falling = same.len() - rising;
            let edge = if rising > falling { [low, high] } else { [high, low] };
            std::iter::repeat_n(edge, rising.abs_diff(falling))
        };
        edges.chunk_by(|a, b| a.0 == b.0).flat_map(uncancelled).collect()
    }
}

/// How many times farther from the light than a caster its volume must end, to end underground.
pub(crate) fn reach(caster: Bounds, light: Vec3, scene: &Scene) -> f32 {
    let receivers = scene.objects.iter().filter(|object| object.receives());
    let lowest = receivers.map(|object| object.bounds.min.y).fold(0.0, f32::min);
    let to_the_ground = (light.y - lowest + 0.1) / (light.y - caster.max.y).max(f32::EPSILON);
    to_the_ground.min(HORIZON / light.distance(caster.centre()).max(1.0))
}

#[cfg(test)]
mod tests {
    use glam::vec3;

    use super::*;
    use crate::scene::Floor;

    #[test]
    fn the_volume_behind_a_square_is_a_frustum() {
        let corners = [(0.0, 0.0), (0.0, 1.0), (1.0, 1.0), (1.0, 0.0)];
        let points = corners.map(|(x, z)| vec3(x, 2.0, z)).to_vec();
        let square = Solid { points, triangles: vec![[0, 1, 2], [0, 2, 3]] };
        let solid = square.extruded(4.0 * Vec3::Y, &Scene::new(Floor::Flat, None));
        assert!(solid.rim().is_empty());

        let cone = |triangle: &[u32; 3]| {
            let [a, b, c] = triangle.map(|index| solid.points[index as usize]);
            a.dot(b.cross(c)) / 6.0
        };
        // A pyramid from the light to the far end, less one of base 1 and height 2.
        let height = 4.0 - solid.points[4].y;
        let expected = (height.powi(3) / 4.0 - 2.0) / 3.0;
        assert!(height > 4.0);
        assert!((solid.triangles.iter().map(cone).sum::<f32>() - expected).abs() < 1e-4);
    }

    #[test]
    fn an_edge_of_three_faces_is_closed_too() {
        let points = vec![Vec3::ZERO, Vec3::Y, Vec3::X, Vec3::Z, Vec3::ONE];
        let fins = Solid { points, triangles: vec![[0, 1, 2], [0, 1, 3], [0, 1, 4]] };
        assert_eq!(fins.rim().iter().filter(|&&edge| edge == [0, 1]).count(), 3);
        assert!(fins.capped().rim().is_empty());
    }
}
