//! From projected points to Glide's triangles. Glide's cull mode decides which side shows.

use glam::{Vec2, Vec3, Vec4};
use glide_api::{TmuVertex, Vertex};

use super::fan;
use super::polygon::Lerp;
use super::{Glide, Point, Polygon};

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
    /// A corner for a pass that takes no colour from its vertices.
    pub(crate) fn plain(point: Point) -> Self {
        Self { point, paint: Paint::WHITE }
    }

    /// A corner at a pixel, on the near plane.
    pub(crate) fn at_pixel(pixel: Vec2, paint: Paint) -> Self {
        Self { point: Point::from_clip(pixel.extend(1.0)), paint }
    }

    #[inline]
    fn vertex(&self) -> Vertex {
        let (Point { xy, oow, .. }, Paint { color, st, q }) = (self.point, self.paint);
        let [r, g, b, a] = color.to_array();
        let tmu = TmuVertex { sow: st.x * oow, tow: st.y * oow, oow: q * oow };
        Vertex { x: xy.x, y: xy.y, r, g, b, a, oow, tmuvtx: [tmu; 2], ..Vertex::default() }
    }
}

impl Lerp for Corner {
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
}

impl Polygon<Corner> {
    pub(crate) fn draw(&self, glide: &mut Glide) {
        let in_front = self.clipped(|corner| corner.point.clip.z - 1.0);
        fan(in_front.corners()).for_each(|triangle| send(glide, triangle.each_ref()));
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
        let st: Vec<_> = cut.corners().iter().map(|corner| corner.paint.st).collect();
        assert_eq!(st, [vec2(0.0, 0.0), vec2(12.0, 0.0), vec2(12.0, 4.0), vec2(0.0, 16.0)]);
    }
}
