//! Triangles, and polygons as fans of them.

use voodoo_core::Bus;
use voodoo_core::registers::address;

use super::parameter::Needed;
use crate::error::check_index;
use crate::{CullMode, Glide, Result, Vertex};

/// What became of a triangle.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Outcome {
    Drawn,
    Culled,
    /// Its area is zero, infinite or not a number.
    Degenerate,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Gradients {
    Compute,
    /// The chip still holds those of a triangle in the same plane.
    Reuse,
}

impl<B: Bus> Glide<B> {
    /// Draws a triangle. It is neither snapped nor clipped geometrically: the chip takes
    /// coordinates from -2048 to 2047, and those beyond wrap.
    #[doc(alias = "grDrawTriangle")]
    pub fn draw_triangle(&mut self, a: &Vertex, b: &Vertex, c: &Vertex) {
        log!(self, "grDrawTriangle(...)");
        self.triangle([a, b, c], Gradients::Compute);
    }

    /// Draws a convex polygon of indexed vertices.
    #[doc(alias = "grDrawPolygon")]
    pub fn draw_polygon(&mut self, indices: &[usize], vertices: &[Vertex]) -> Result<()> {
        log!(self, "grDrawPolygon({}, ...)", indices.len());
        self.polygon(indexed(indices, vertices)?);
        Ok(())
    }

    /// Draws a convex polygon.
    #[doc(alias = "grDrawPolygonVertexList")]
    pub fn draw_polygon_vertex_list(&mut self, vertices: &[Vertex]) {
        log!(self, "grDrawPolygonVertexList({}, ...)", vertices.len());
        self.polygon(vertices.iter());
    }

    /// Draws a convex polygon of indexed vertices, all of whose parameters lie in planes, so that
    /// gradients are sent only once.
    #[doc(alias = "grDrawPlanarPolygon")]
    pub fn draw_planar_polygon(&mut self, indices: &[usize], vertices: &[Vertex]) -> Result<()> {
        log!(self, "grDrawPlanarPolygon({}, ...)", indices.len());
        self.planar_polygon(indexed(indices, vertices)?);
        Ok(())
    }

    /// Draws a convex polygon, all of whose parameters lie in planes.
    #[doc(alias = "grDrawPlanarPolygonVertexList")]
    pub fn draw_planar_polygon_vertex_list(&mut self, vertices: &[Vertex]) {
        log!(self, "grDrawPlanarPolygonVertexList({}, ...)", vertices.len());
        self.planar_polygon(vertices.iter());
    }

    pub(super) fn polygon<'a>(&mut self, vertices: impl Iterator<Item = &'a Vertex> + Clone) {
        for triangle in fan(vertices) {
            self.triangle(triangle, Gradients::Compute);
        }
    }

    fn planar_polygon<'a>(&mut self, vertices: impl Iterator<Item = &'a Vertex> + Clone) {
        let mut gradients = Gradients::Compute;
        for triangle in fan(vertices) {
            match self.triangle(triangle, gradients) {
                Outcome::Drawn => gradients = Gradients::Reuse,
                Outcome::Culled if gradients == Gradients::Compute => return,
                Outcome::Culled | Outcome::Degenerate => {}
            }
        }
    }

    pub(super) fn triangle(&mut self, vertices: [&Vertex; 3], gradients: Gradients) -> Outcome {
        self.tri_stats.processed = self.tri_stats.processed.wrapping_add(1);
        let ([a, b, c], mirrored) = sort_by_y(vertices);
        let (ab_x, ab_y, bc_x, bc_y) = (a.x - b.x, a.y - b.y, b.x - c.x, b.y - c.y);
        let area = ab_x * bc_y - bc_x * ab_y;
        if area == 0.0 || !area.is_finite() {
            return Outcome::Degenerate;
        }
        let sign = if (area < 0.0) != mirrored { CullMode::Negative } else { CullMode::Positive };
        if sign == self.state.cull_mode {
            return Outcome::Culled;
        }

        self.write_corners([a.position(), b.position(), c.position()]);
        if gradients == Gradients::Reuse {
            self.write_starts(a);
        } else {
            let scale = area.recip();
            let (ab_x, ab_y, bc_x, bc_y) = (ab_x * scale, ab_y * scale, bc_x * scale, bc_y * scale);
            Needed::by(&self.state).unrolled(
                #[inline(always)]
                |parameter| {
                    let (at_a, at_b, at_c) = (parameter.of(a), parameter.of(b), parameter.of(c));
                    let (ab, bc) = (at_a - at_b, at_b - at_c);
                    self.write_plane(
                        parameter,
                        at_a,
                        [ab * bc_y - bc * ab_y, bc * ab_x - ab * bc_x],
                    );
                },
            );
        }
        self.write_float(address::FTRIANGLE_CMD, area);
        self.tri_stats.drawn = self.tri_stats.drawn.wrapping_add(1);
        Outcome::Drawn
    }
}

/// The vertices in order of y, and whether that reversed their winding. Ties fall as in the real
/// driver, because the choice of vertex A shows in the last bit of a colour.
#[inline]
fn sort_by_y([a, b, c]: [&Vertex; 3]) -> ([&Vertex; 3], bool) {
    match (a.y < b.y, a.y < c.y) {
        (true, _) if b.y <= c.y => ([a, b, c], false),
        (true, true) => ([a, c, b], true),
        (true, false) => ([c, a, b], false),
        (false, _) if b.y >= c.y => ([c, b, a], true),
        (false, true) => ([b, a, c], true),
        (false, false) => ([b, c, a], false),
    }
}

/// The triangles that share a polygon's first vertex.
pub(super) fn fan<'a>(
    vertices: impl Iterator<Item = &'a Vertex> + Clone,
) -> impl Iterator<Item = [&'a Vertex; 3]> {
    let first = vertices.clone().next();
    let edges = vertices.clone().skip(1).zip(vertices.skip(2));
    edges.filter_map(move |(b, c)| Some([first?, b, c]))
}

/// The vertices that `indices` name, if they all exist.
pub(super) fn indexed<'a>(
    indices: &'a [usize],
    vertices: &'a [Vertex],
) -> Result<impl ExactSizeIterator<Item = &'a Vertex> + Clone> {
    indices.iter().try_for_each(|&index| check_index("vertex", index, vertices.len()))?;
    Ok(indices.iter().map(|&index| &vertices[index]))
}
