//! Perspective views, for the camera and the light alike.

use glam::{Mat3, Vec2, Vec3};

use crate::scene::{Bounds, Mesh};

/// The distance in metres at which W is 1, the nearest that the W buffer holds.
pub(crate) const NEAR: f32 = 0.25;

/// A projection onto a picture whose origin is at the upper left.
#[derive(Clone, Copy, Debug)]
pub(crate) struct View {
    pub eye: Vec3,
    /// From a direction in the world to right, down and forward.
    pub rotation: Mat3,
    /// The focal length, in pixels.
    pub focal: f32,
    /// The pixel that lies straight ahead.
    pub centre: Vec2,
    pub size: Vec2,
}

/// A position, as a [`View`] sees it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Point {
    /// X times W, Y times W, and W. These vary linearly along an edge in the world.
    pub clip: Vec3,
    /// The pixel, snapped to 1/16. It means nothing if the point [`is_behind`](Self::is_behind).
    pub xy: Vec2,
    /// 1/W.
    pub oow: f32,
    /// A bit for each side of the view that the point lies beyond.
    outside: u8,
}

impl View {
    pub(crate) fn look_at(eye: Vec3, target: Vec3, focal: f32, size: Vec2) -> Self {
        let forward = (target - eye).normalize_or(Vec3::NEG_Y);
        let right = forward.cross(Vec3::Y).normalize_or(Vec3::X);
        let rotation = Mat3::from_cols(right, forward.cross(right), forward).transpose();
        Self { eye, rotation, focal, centre: size / 2.0, size }
    }

    /// The tightest square view of `points` that leaves `border` pixels clear on every side.
    pub(crate) fn framing(
        eye: Vec3,
        points: impl Iterator<Item = Vec3> + Clone,
        size: f32,
        border: f32,
    ) -> Self {
        let aimed = Self::look_at(eye, Bounds::of(points.clone()).centre(), 1.0, Vec2::splat(size));
        let slopes = Bounds::of(points.map(|point| {
            let seen = aimed.rotation * (point - eye);
            seen / seen.z.max(NEAR)
        }));
        let focal = (size - 2.0 * border) / slopes.size().truncate().max_element().max(1e-4);
        Self { focal, centre: aimed.centre - focal * slopes.centre().truncate(), ..aimed }
    }

    /// The same view magnified by `scale`, with its old origin at `origin` in a picture of `size`.
    pub(crate) fn placed(self, scale: f32, origin: Vec2, size: Vec2) -> Self {
        Self { focal: self.focal * scale, centre: origin + self.centre * scale, size, ..self }
    }

    #[inline]
    pub(crate) fn project(&self, position: Vec3) -> Point {
        let seen = self.rotation * (position - self.eye) * (1.0 / NEAR);
        let (xy, w) = (seen.truncate() * self.focal + self.centre * seen.z, seen.z);
        let outside = u8::from(xy.x < 0.0)
            | u8::from(xy.y < 0.0) << 1
            | u8::from(xy.x > self.size.x * w) << 2
            | u8::from(xy.y > self.size.y * w) << 3
            | u8::from(w < 1.0) << 4;
        Point { outside, ..Point::from_clip(xy.extend(w)) }
    }

    pub(crate) fn project_mesh(&self, mesh: &Mesh) -> Vec<Point> {
        mesh.positions().map(|position| self.project(position)).collect()
    }

    /// Whether a box lies wholly beyond one side of the view.
    pub(crate) fn misses(&self, bounds: &Bounds) -> bool {
        bounds.corners().fold(u8::MAX, |sides, corner| sides & self.project(corner).outside) != 0
    }

    /// The step from the eye to what lies at a pixel, one metre ahead.
    pub(crate) fn ray(&self, pixel: Vec2) -> Vec3 {
        self.rotation.transpose() * ((pixel - self.centre) / self.focal).extend(1.0)
    }
}

impl Point {
    #[inline]
    pub(crate) fn from_clip(clip: Vec3) -> Self {
        // Adding 3 << 18 leaves a float four bits of fraction: the snap that Glide's manual gives.
        const SNAP: f32 = (3 << 18) as f32;
        let oow = 1.0 / clip.z.max(1.0);
        Self { clip, xy: clip.truncate() * oow + SNAP - SNAP, oow, outside: 0 }
    }

    /// Whether it is nearer than the near plane.
    pub(crate) fn is_behind(&self) -> bool {
        self.clip.z < 1.0
    }

    /// Whether it lies within every side of the view that projected it.
    pub(crate) fn is_in_view(&self) -> bool {
        self.outside == 0
    }

    /// Metres ahead of the eye.
    pub(crate) fn depth(&self) -> f32 {
        self.clip.z * NEAR
    }

    /// Whether a triangle lies wholly beyond one side of the view.
    pub(crate) fn all_outside([a, b, c]: [&Self; 3]) -> bool {
        a.outside & b.outside & c.outside != 0
    }

    /// Whether a triangle turns its back on the eye.
    #[inline]
    pub(crate) fn face_away([a, b, c]: [&Self; 3]) -> bool {
        a.clip.dot((b.clip - a.clip).cross(c.clip - a.clip)) > 0.0
    }
}

#[cfg(test)]
mod tests {
    use glam::{vec2, vec3};

    use super::*;

    #[test]
    fn right_is_right_and_up_is_up() {
        let view = View::look_at(4.0 * Vec3::Z, Vec3::ZERO, 400.0, vec2(640.0, 480.0));
        let point = view.project(vec3(1.0, 0.5, 0.0));
        assert_eq!((point.xy, point.depth()), (vec2(420.0, 190.0), 4.0));
        assert_eq!(view.eye + 4.0 * view.ray(point.xy), vec3(1.0, 0.5, 0.0));
        let [a, b, c] = [Vec3::ZERO, Vec3::X, Vec3::Y].map(|corner| view.project(corner));
        assert!(!Point::face_away([&a, &b, &c]) && Point::face_away([&a, &c, &b]));
    }

    #[test]
    fn framing_touches_the_border_and_never_crosses_it() {
        let points = [vec3(0.0, 0.0, 0.0), vec3(0.3, 2.0, 0.1), vec3(-0.5, 0.4, 0.6)];
        let view = View::framing(vec3(3.0, 4.0, 2.0), points.into_iter(), 256.0, 2.0);
        let seen = Bounds::of(points.map(|point| view.project(point).xy.extend(100.0)));
        assert_eq!((seen.min.min_element(), seen.max.max_element()), (2.0, 254.0));
    }
}
