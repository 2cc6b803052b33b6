//! Convex polygons, in the world or on the screen, and the planes that cut them.

use glam::Vec3;

/// A corner that can be found part of the way along an edge.
pub(crate) trait Lerp: Copy {
    fn lerp(&self, to: &Self, t: f32) -> Self;
}

impl Lerp for Vec3 {
    fn lerp(&self, to: &Self, t: f32) -> Self {
        Vec3::lerp(*self, *to, t)
    }
}

/// A convex polygon: a triangle, less what up to five planes cut away.
#[derive(Clone, Copy)]
pub(crate) struct Polygon<C> {
    corners: [C; 8],
    len: usize,
}

impl<C: Lerp> Polygon<C> {
    pub(crate) fn new(triangle: [C; 3]) -> Self {
        let mut corners = [triangle[0]; 8];
        corners[..3].copy_from_slice(&triangle);
        Self { corners, len: 3 }
    }

    pub(crate) fn corners(&self) -> &[C] {
        &self.corners[..self.len]
    }

    /// The polygon of other corners, or nothing if all of this one was cut away.
    pub(crate) fn map<D: Lerp>(&self, change: impl Fn(C) -> D) -> Option<Polygon<D>> {
        let mut changed = Polygon { corners: [change(*self.corners().first()?); 8], len: 1 };
        self.corners()[1..].iter().for_each(|&corner| changed.push(change(corner)));
        Some(changed)
    }

    /// The part where `distance`, which must be linear in the world, is not negative.
    pub(crate) fn clipped(&self, distance: impl Fn(&C) -> f32) -> Self {
        let mut kept = Self { len: 0, ..*self };
        let corners = self.corners();
        for (from, to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            let (start, end) = (distance(from), distance(to));
            // Cutting from the inside outwards gives both triangles at an edge the same point.
            match (start >= 0.0, end >= 0.0) {
                (true, true) => kept.push(*from),
                (true, false) => {
                    kept.push(*from);
                    kept.push(from.lerp(to, start / (start - end)));
                }
                (false, true) => kept.push(to.lerp(from, end / (end - start))),
                (false, false) => {}
            }
        }
        kept
    }

    fn push(&mut self, corner: C) {
        if let Some(slot) = self.corners.get_mut(self.len) {
            *slot = corner;
            self.len += 1;
        }
    }
}

/// The triangles that share a polygon's first corner.
pub(crate) fn fan<T: Copy>(polygon: &[T]) -> impl Iterator<Item = [T; 3]> {
    (2..polygon.len()).map(|n| [polygon[0], polygon[n - 1], polygon[n]])
}

impl Polygon<Vec3> {
    /// The part that lies above all of `planes`.
    pub(crate) fn above(self, planes: &[Plane]) -> Self {
        planes.iter().fold(self, |kept, plane| kept.clipped(|&corner| plane.height(corner)))
    }
}

/// A plane in the world.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plane {
    /// The unit vector that points up from it.
    pub normal: Vec3,
    pub point: Vec3,
}

impl Plane {
    /// The plane of a triangle, which runs anticlockwise when seen from above.
    pub(crate) fn through([a, b, c]: [Vec3; 3]) -> Self {
        Self { normal: (b - a).cross(c - a).normalize_or_zero(), point: a }
    }

    /// Metres above the plane.
    pub(crate) fn height(&self, point: Vec3) -> f32 {
        self.normal.dot(point - self.point)
    }

    pub(crate) fn flipped(self) -> Self {
        Self { normal: -self.normal, ..self }
    }

    /// Where the line through `point` along `direction` meets the plane.
    pub(crate) fn meet(&self, point: Vec3, direction: Vec3) -> Vec3 {
        point - direction * (self.height(point) / self.normal.dot(direction))
    }
}

#[cfg(test)]
mod tests {
    use glam::vec3;

    use super::*;

    #[test]
    fn a_line_meets_a_slanted_plane() {
        let plane = Plane::through([Vec3::X, Vec3::Y, Vec3::Z].map(|corner| 3.0 * corner));
        assert!((plane.height(Vec3::ZERO) + 3.0_f32.sqrt()).abs() < 1e-6);
        let met = plane.meet(vec3(1.0, 5.0, 3.0), vec3(0.0, 2.0, 1.0));
        assert!(met.abs_diff_eq(Vec3::ONE, 1e-5), "{met}");
    }
}
