//! A shadow volume on the screen.

use std::ops::Range;

use glam::{UVec2, Vec2, Vec3};

use super::Solid;
use crate::render::{Corner, Glide, NEAR, Point, Polygon, SCREEN, View, draw_triangle, fan};
use crate::scene::Bounds;

/// The faces of a volume, cut to the screen.
pub(crate) struct Faces {
    pub triangles: Vec<[Point; 3]>,
    /// Whether the near plane may have cut it open, as it does when the camera is inside.
    pub may_be_open: bool,
}

impl Faces {
    pub(crate) fn new(solid: &Solid, camera: &View) -> Self {
        let points: Vec<Point> = solid.points.iter().map(|&point| camera.project(point)).collect();
        let mut triangles = Vec::with_capacity(solid.triangles.len());
        for triangle in shuffled(&solid.triangles) {
            let seen = triangle.map(|index| &points[index as usize]);
            if seen.iter().all(|point| point.is_in_view()) {
                triangles.push(seen.map(|&point| point));
            } else if !Point::all_outside(seen) {
                let cut = cut_to_screen(Polygon::new(seen.map(|point| point.clip)));
                triangles.extend(fan(cut.corners()).map(|corners| corners.map(Point::from_clip)));
            }
        }
        let Bounds { min, max } = Bounds::of(solid.points.iter().copied());
        let may_be_open = camera.eye.distance(camera.eye.max(min).min(max)) < 2.0 * NEAR;
        Self { triangles, may_be_open }
    }

    /// The pixels that it may cover, from the upper left to the lower right.
    pub(super) fn area(&self) -> Range<UVec2> {
        let pixels = self.triangles.as_flattened().iter().map(|point| point.xy);
        let end = pixels.clone().fold(Vec2::ZERO, Vec2::max).ceil().min(SCREEN);
        pixels.fold(end, Vec2::min).as_uvec2()..end.as_uvec2()
    }
}

/// Draws triangles in whatever state Glide is in.
pub(super) fn draw(glide: &mut Glide, triangles: &[[Point; 3]]) {
    triangles.iter().for_each(|triangle| draw_triangle(glide, triangle.map(Corner::plain)));
}

/// An order in which every stretch is a fair sample of the whole. Back and front faces then come
/// evenly at each pixel, and its count never strays far from where it will end.
fn shuffled<T>(items: &[T]) -> impl Iterator<Item = &T> {
    /// The fraction of the golden ratio, 0.32.
    const GOLDEN: u32 = 0x9E37_79B9;
    let mut order: Vec<u32> = (0..items.len() as u32).collect();
    order.sort_unstable_by_key(|index| index.wrapping_mul(GOLDEN));
    order.into_iter().map(|index| &items[index as usize])
}

/// Glide's clipper may round an edge differently for the two triangles that share it, and the
/// crack between them would be miscounted. This one does not.
fn cut_to_screen(polygon: Polygon<Vec3>) -> Polygon<Vec3> {
    polygon
        .clipped(|clip| clip.z - 1.0)
        .clipped(|clip| clip.x)
        .clipped(|clip| clip.y)
        .clipped(|clip| SCREEN.x * clip.z - clip.x)
        .clipped(|clip| SCREEN.y * clip.z - clip.y)
}
