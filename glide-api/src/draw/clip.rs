//! The `gu` calls that cut a polygon to the clip window before they draw it.

use voodoo_core::Bus;

use super::triangle::Gradients;
use crate::{Glide, Vertex};

/// The axes, as places in a vertex.
const X: usize = 0;
const Y: usize = 1;
/// A float of this size has four bits left for its fraction.
const SNAP_BIAS: f32 = (1 << 19) as f32;

/// A Sutherland-Hodgman clipper, which keeps its lists so as not to allocate for each triangle.
#[derive(Default)]
pub(crate) struct Clipper {
    polygon: Vec<Vertex>,
    spare: Vec<Vertex>,
}

impl Clipper {
    /// What lies between the corners `min` and `max`, snapped to 1/16 pixel.
    fn clip(&mut self, vertices: &[Vertex], min: [f32; 2], max: [f32; 2]) -> &[Vertex] {
        let ([left, top], [right, bottom]) = (min, max);
        self.polygon.clear();
        self.polygon.extend_from_slice(vertices);
        self.cut(X, right, |x| x < right);
        self.cut(Y, bottom, |y| y < bottom);
        self.cut(X, left, |x| x > left);
        self.cut(Y, top, |y| y > top);
        for vertex in &mut self.polygon {
            [vertex.x, vertex.y] = vertex.position().map(|value| value + SNAP_BIAS - SNAP_BIAS);
        }
        &self.polygon
    }

    fn cut(&mut self, axis: usize, limit: f32, inside: impl Fn(f32) -> bool) {
        let Some(mut from) = self.polygon.last() else { return };
        self.spare.clear();
        for to in &self.polygon {
            let keep = inside(to.position()[axis]);
            if keep != inside(from.position()[axis]) {
                self.spare.push(crossing(from, to, axis, limit));
            }
            if keep {
                self.spare.push(*to);
            }
            from = to;
        }
        std::mem::swap(&mut self.polygon, &mut self.spare);
    }
}

/// The point of an edge where x or y equals `limit`.
fn crossing(from: &Vertex, to: &Vertex, axis: usize, limit: f32) -> Vertex {
    let (from, to) = (from.floats(), to.floats());
    let share = (limit - from[axis]) / (to[axis] - from[axis]);
    let mut floats = *from;
    for (value, end) in floats.iter_mut().zip(to) {
        *value += share * (end - *value);
    }
    floats[axis] = limit;
    bytemuck::cast(floats)
}

impl<B: Bus> Glide<B> {
    /// Draws a triangle. If it leaves the clip window, it is cut to that and snapped first.
    #[doc(alias = "guDrawTriangleWithClip")]
    pub fn gu_draw_triangle_with_clip(&mut self, a: &Vertex, b: &Vertex, c: &Vertex) {
        log!(self, "guDrawTriangleWithClip(...)");
        if self.all_in_window([a, b, c]) {
            self.triangle([a, b, c], Gradients::Compute);
        } else {
            self.clipped(&[*a, *b, *c], |glide, polygon| glide.polygon(polygon.iter()));
        }
    }

    /// The same, with a fringe on every edge.
    #[doc(alias = "guAADrawTriangleWithClip")]
    pub fn gu_aa_draw_triangle_with_clip(&mut self, a: &Vertex, b: &Vertex, c: &Vertex) {
        log!(self, "guAADrawTriangleWithClip(...)");
        if self.all_in_window([a, b, c]) {
            self.unlogged(|glide| glide.aa_draw_triangle(a, b, c, true, true, true));
        } else {
            self.clipped(&[*a, *b, *c], |glide, polygon| glide.aa_polygon(polygon.iter()));
        }
    }

    /// Cuts a convex polygon to the clip window, snaps it and draws it.
    #[doc(alias = "guDrawPolygonVertexListWithClip")]
    pub fn gu_draw_polygon_vertex_list_with_clip(&mut self, vertices: &[Vertex]) {
        log!(self, "guDrawPolygonVertexListWithClip({}, ...)", vertices.len());
        self.clipped(vertices, |glide, polygon| glide.polygon(polygon.iter()));
    }

    fn all_in_window(&self, vertices: [&Vertex; 3]) -> bool {
        let ([left, top], [right, bottom]) = (self.state.clip_min, self.state.clip_max);
        vertices.iter().all(|v| (left..right).contains(&v.x) && (top..bottom).contains(&v.y))
    }

    fn clipped(&mut self, vertices: &[Vertex], draw: impl FnOnce(&mut Self, &[Vertex])) {
        let mut clipper = std::mem::take(&mut self.clipper);
        let polygon = clipper.clip(vertices, self.state.clip_min, self.state.clip_max);
        draw(self, polygon);
        self.clipper = clipper;
    }
}
