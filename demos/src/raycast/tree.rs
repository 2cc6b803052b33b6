//! A bounding-volume hierarchy over the scene's triangles.

use glam::Vec3;

use crate::render::Plane;
use crate::scene::{Bounds, Object};

const LEAF_SIZE: usize = 4;

pub(crate) struct Triangle {
    pub corners: [Vec3; 3],
    /// The index of its object.
    pub object: usize,
}

impl Triangle {
    pub(crate) fn normal(&self) -> Vec3 {
        let [a, b, c] = self.corners;
        (b - a).cross(c - a)
    }

    /// How many `step`s from `origin` a line meets the triangle, by Möller and Trumbore's method.
    fn meet(&self, origin: Vec3, step: Vec3) -> Option<f32> {
        let [a, b, c] = self.corners;
        let (ab, ac, offset) = (b - a, c - a, origin - a);
        let (p, q) = (step.cross(ac), offset.cross(ab));
        let scale = 1.0 / ab.dot(p);
        let (u, v) = (offset.dot(p) * scale, step.dot(q) * scale);
        (u >= 0.0 && v >= 0.0 && u + v <= 1.0).then(|| ac.dot(q) * scale)
    }
}

pub(crate) struct Tree {
    bounds: Bounds,
    contents: Contents,
}

enum Contents {
    Leaf(Vec<Triangle>),
    Halves(Box<[Tree; 2]>),
}

impl Tree {
    pub(crate) fn of<'a>(objects: impl Iterator<Item = (usize, &'a Object)>) -> Self {
        let triangles = objects.flat_map(|(object, Object { mesh, .. })| {
            mesh.triangles
                .iter()
                .map(move |&triangle| Triangle { corners: mesh.corners(triangle), object })
        });
        Self::new(triangles.collect())
    }

    /// Visits the triangles that may lie above all of `planes`, and a few more.
    pub(crate) fn visit_above(&self, planes: &[Plane], visit: &mut impl FnMut(&Triangle)) {
        let Bounds { min, max } = self.bounds;
        let highest = |plane: &Plane| Vec3::select(plane.normal.cmpgt(Vec3::ZERO), max, min);
        if planes.iter().all(|plane| plane.height(highest(plane)) >= 0.0) {
            match &self.contents {
                Contents::Leaf(triangles) => triangles.iter().for_each(visit),
                Contents::Halves(halves) => {
                    halves.iter().for_each(|half| half.visit_above(planes, visit))
                }
            }
        }
    }

    /// Halves the triangles along their longest side, again and again.
    fn new(mut triangles: Vec<Triangle>) -> Self {
        let bounds = Bounds::of(triangles.iter().flat_map(|triangle| triangle.corners));
        if triangles.len() <= LEAF_SIZE {
            triangles.shrink_to_fit();
            return Self { bounds, contents: Contents::Leaf(triangles) };
        }
        let (axis, half) = (bounds.size().max_position(), triangles.len() / 2);
        let place =
            |triangle: &Triangle| triangle.corners.iter().map(|corner| corner[axis]).sum::<f32>();
        triangles.select_nth_unstable_by(half, |a, b| place(a).total_cmp(&place(b)));
        let upper = triangles.split_off(half);
        Self { bounds, contents: Contents::Halves(Box::new([triangles, upper].map(Self::new))) }
    }

    /// The first triangle that `wanted` accepts within `limit` steps, and the steps to it.
    pub(crate) fn first_hit(
        &self,
        origin: Vec3,
        step: Vec3,
        limit: f32,
        wanted: &impl Fn(&Triangle) -> bool,
    ) -> Option<(f32, &Triangle)> {
        let (from, to) = ((self.bounds.min - origin) / step, (self.bounds.max - origin) / step);
        if from.min(to).max_element().max(0.0) > from.max(to).min_element().min(limit) * 1.0001 {
            return None;
        }
        match &self.contents {
            Contents::Leaf(triangles) => triangles
                .iter()
                .filter_map(|triangle| Some((triangle.meet(origin, step)?, triangle)))
                .filter(|&(steps, triangle)| steps > 0.0 && steps < limit && wanted(triangle))
                .min_by(|a, b| a.0.total_cmp(&b.0)),
            Contents::Halves(halves) => {
                let first = halves[0].first_hit(origin, step, limit, wanted);
                halves[1]
                    .first_hit(origin, step, first.map_or(limit, |hit| hit.0), wanted)
                    .or(first)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use glam::vec3;

    use super::*;

    #[test]
    fn a_ray_stops_at_the_nearest_wanted_triangle_within_its_limit() {
        let floor = |n: usize| Triangle {
            corners: [Vec3::ZERO, Vec3::X, Vec3::Z].map(|corner| corner + Vec3::Y * n as f32),
            object: n,
        };
        let tree = Tree::new((0..40).map(|n| floor(n * 7 % 40)).collect());
        let hit = |x: f32, limit: f32, not: usize| {
            let hit = tree.first_hit(vec3(x, 20.5, 0.25), Vec3::NEG_Y, limit, &|t| t.object != not);
            hit.map(|(steps, triangle)| (steps, triangle.object))
        };
        assert_eq!(hit(0.25, 9.0, 0), Some((0.5, 20)));
        assert_eq!(hit(0.25, 9.0, 20), Some((1.5, 19)));
        assert_eq!(hit(0.25, 1.0, 20), None);
        assert_eq!(hit(0.8, 9.0, 0), None);
    }
}
