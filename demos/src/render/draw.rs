//! From projected points to Glide's triangles. Glide's cull mode decides which side shows.

use glam::{Vec2, Vec3, Vec4};
use glide_api::{TmuVertex, Vertex};

use super::{Glide, Point};

/// What a vertex carries besides its place.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Paint {
    /// Red, green, blue and alpha, 0 to 255.
    pub color: Vec4,
    /// S and T, where 256 spans the texture.
    pub st: Vec2,
    /// What the TMU divides S and T by, once it is hinted that its W differs.
    pub q: f32,
}

impl Paint {
    pub(crate) const WHITE: Self = Self { color: Vec4::splat(255.0), st: Vec2::ZERO, q: 1.0 };

    /// An opaque colour, from channels of 0 to 1.
    #[inline]
    pub(crate) fn rgb(color: Vec3) -> Self {
        Self { color: color.clamp(Vec3::ZERO, Vec3::ONE).extend(1.0) * 255.0, ..Self::WHITE }
    }
}

/// A corner of a triangle or polygon.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Corner {
    pub point: Point,
    pub paint: Paint,
}

impl Corner {
    /// A corner at a pixel, on the near plane.
    pub(crate) fn at_pixel(pixel: Vec2, paint: Paint) -> Self {
        Self { point: Point::from_clip(pixel.extend(1.0)), paint }
    }

    fn lerp(&self, to: &Self, t: f32) -> Self {
        let (a, b) = (&self.paint, &to.paint);
        Self {
            point: Point::from_clip(self.point.clip.lerp(to.point.clip, t)),
            paint: Paint {
                color: a.color.lerp(b.color, t),
                st: a.st.lerp(b.st, t),
                q: a.q + (b.q - a.q) * t,
            },
        }
    }

    #[inline]
    fn vertex(&self) -> Vertex {
        let (Point { xy, oow, .. }, Paint { color, st, q }) = (self.point, self.paint);
        let [r, g, b, a] = color.to_array();
        let tmu = TmuVertex { sow: st.x * oow, tow: st.y * oow, oow: q * oow };
        Vertex { x: xy.x, y: xy.y, r, g, b, a, oow, tmuvtx: [tmu; 2], ..Vertex::default() }
    }
}

/// A convex polygon: a triangle, less what up to five planes cut away.
#[derive(Clone, Copy)]
pub(crate) struct Polygon {
    corners: [Corner; 8],
    len: usize,
}

impl Polygon {
    pub(crate) fn new(triangle: [Corner; 3]) -> Self {
        let mut corners = [triangle[0]; 8];
        corners[..3].copy_from_slice(&triangle);
        Self { corners, len: 3 }
    }

    /// The part where `distance`, which must be linear in the world, is not negative.
    pub(crate) fn clipped(&self, distance: impl Fn(&Corner) -> f32) -> Self {
        let mut kept = Self { len: 0, ..*self };
        let corners = &self.corners[..self.len];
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

    fn push(&mut self, corner: Corner) {
        if let Some(slot) = self.corners.get_mut(self.len) {
            *slot = corner;
            self.len += 1;
        }
    }

    pub(crate) fn draw(&self, glide: &mut Glide) {
        let Self { corners, len } = self.clipped(|corner| corner.point.clip.z - 1.0);
        for n in 2..len {
            send(glide, [&corners[0], &corners[n - 1], &corners[n]]);
        }
    }
}

/// Draws whatever of a triangle is in view. The same points always give the same depths.
#[inline(always)]
pub(crate) fn draw_triangle(glide: &mut Glide, [a, b, c]: [Corner; 3]) {
    if Point::all_outside([&a.point, &b.point, &c.point]) {
        return;
    }
    if a.point.is_behind() || b.point.is_behind() || c.point.is_behind() {
        Polygon::new([a, b, c]).draw(glide);
    } else {
        send(glide, [&a, &b, &c]);
    }
}

/// The triangles that are in view and face the eye. Glide would cull the rest, but only after
/// they had been lit and laid out for it.
pub(crate) fn front_faces(triangles: &[[u32; 3]], points: &[Point]) -> Vec<[u32; 3]> {
    let mut faces = Vec::with_capacity(triangles.len());
    for &[a, b, c] in triangles {
        let seen = [&points[a as usize], &points[b as usize], &points[c as usize]];
        if !Point::all_outside(seen) && !Point::face_away(seen) {
            faces.push([a, b, c]);
        }
    }
    faces
}

/// Draws indexed triangles, with `paint` giving each vertex's from its index.
pub(crate) fn draw_mesh(
    glide: &mut Glide,
    triangles: &[[u32; 3]],
    points: &[Point],
    paint: impl Fn(usize) -> Paint,
) {
    for &[a, b, c] in triangles {
        let corner = |i: u32| Corner { point: points[i as usize], paint: paint(i as usize) };
        draw_triangle(glide, [corner(a), corner(b), corner(c)]);
    }
}

#[inline(always)]
fn send(glide: &mut Glide, [a, b, c]: [&Corner; 3]) {
    glide.gu_draw_triangle_with_clip(&a.vertex(), &b.vertex(), &c.vertex());
}

#[cfg(test)]
mod tests {
    use glam::vec2;

    use super::*;

    #[test]
    fn clipping_a_corner_off_interpolates_the_paint() {
        let corner = |at: Vec2| Corner::at_pixel(at, Paint { st: 2.0 * at, ..Paint::WHITE });
        let triangle = Polygon::new([vec2(0.0, 0.0), vec2(8.0, 0.0), vec2(0.0, 8.0)].map(corner));
        let cut = triangle.clipped(|corner| 6.0 - corner.point.clip.x);
        let st: Vec<_> = cut.corners[..cut.len].iter().map(|corner| corner.paint.st).collect();
        assert_eq!(st, [vec2(0.0, 0.0), vec2(12.0, 0.0), vec2(12.0, 4.0), vec2(0.0, 16.0)]);
    }
}
