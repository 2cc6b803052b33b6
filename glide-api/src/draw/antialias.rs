//! Anti-aliased primitives. Each gets a fringe one pixel wide, across which the iterated alpha
//! falls to zero; the caller has set up blending by that alpha.

use voodoo_core::Bus;
use voodoo_core::registers::address;

use super::line::{Segment, offset};
use super::parameter::{Needed, Parameter};
use super::triangle::{Gradients, Outcome, fan, indexed};
use crate::context::fx_bool;
use crate::{Glide, Result, Vertex};

/// A corner of a fringe triangle. Its other parameters are those of the vertex that it came from.
#[derive(Clone, Copy)]
struct Corner<'a> {
    source: &'a Vertex,
    position: [f32; 2],
    alpha: f32,
}

impl<'a> Corner<'a> {
    fn inner(source: &'a Vertex) -> Self {
        Self { source, position: source.position(), alpha: source.a }
    }

    fn outer(source: &'a Vertex, step: [f32; 2]) -> Self {
        Self { source, position: offset(source, step), alpha: 0.0 }
    }
}

impl<B: Bus> Glide<B> {
    /// Draws a point as a square of two pixels a side that fades from its centre.
    #[doc(alias = "grAADrawPoint")]
    pub fn aa_draw_point(&mut self, point: &Vertex) {
        log!(self, "grAADrawPoint(...)");
        for parameter in Needed::by(&self.state) {
            self.write_plane(parameter, parameter.of(point), [0.0; 2]);
        }
        let rim = [[-1.0, 1.0], [1.0, 1.0], [1.0, -1.0], [-1.0, -1.0], [-1.0, 1.0]];
        for side in rim.map(|step| Corner::outer(point, step)).windows(2) {
            self.fringe_triangle([Corner::inner(point), side[0], side[1]]);
        }
    }

    /// Draws a line that fades over one pixel to either side.
    #[doc(alias = "grAADrawLine")]
    pub fn aa_draw_line(&mut self, a: &Vertex, b: &Vertex) {
        log!(self, "grAADrawLine(...)");
        let Some(line) = Segment::new(a, b) else { return };
        self.write_line_planes(&line);
        // Both fringes are cut along the diagonal that leans the same way.
        let side = if line.x_major { 1.0 } else { -1.0 };
        self.fringe(line.top, line.bottom, line.across(side));
        self.fringe(line.bottom, line.top, line.across(-side));
    }

    /// Draws a triangle, with fringes on the chosen edges. These do not write depth.
    #[doc(alias = "grAADrawTriangle")]
    pub fn aa_draw_triangle(
        &mut self,
        a: &Vertex,
        b: &Vertex,
        c: &Vertex,
        ab: bool,
        bc: bool,
        ca: bool,
    ) {
        log!(self, "grAADrawTriangle(..., {}, {}, {})", fx_bool(ab), fx_bool(bc), fx_bool(ca));
        if self.triangle([a, b, c], Gradients::Compute) == Outcome::Drawn {
            let mode = self.state.fbz_mode;
            self.set_fbz_mode(mode.with_aux_write_mask(false));
            self.edge_fringes([a, b, c], [ab, bc, ca]);
            self.set_fbz_mode(mode);
        }
    }

    /// Draws a convex polygon of indexed vertices, with a fringe around it.
    #[doc(alias = "grAADrawPolygon")]
    pub fn aa_draw_polygon(&mut self, indices: &[usize], vertices: &[Vertex]) -> Result<()> {
        log!(self, "grAADrawPolygon({}, ...)", indices.len());
        self.aa_polygon(indexed(indices, vertices)?);
        Ok(())
    }

    /// Draws a convex polygon, with a fringe around it.
    #[doc(alias = "grAADrawPolygonVertexList")]
    pub fn aa_draw_polygon_vertex_list(&mut self, vertices: &[Vertex]) {
        log!(self, "grAADrawPolygonVertexList({}, ...)", vertices.len());
        self.aa_polygon(vertices.iter());
    }

    /// As in the real driver, these fringes write depth, and a polygon of three vertices gets none
    /// on its closing edge.
    pub(super) fn aa_polygon<'a>(
        &mut self,
        vertices: impl ExactSizeIterator<Item = &'a Vertex> + Clone,
    ) {
        let count = vertices.len();
        for (n, triangle) in fan(vertices).enumerate() {
            if self.triangle(triangle, Gradients::Compute) == Outcome::Drawn {
                self.edge_fringes(triangle, [n == 0, true, n > 0 && n + 3 == count]);
            }
        }
    }

    /// Fringes the chosen edges of the triangle just drawn, whose gradients the chip still holds.
    fn edge_fringes(&mut self, [a, b, c]: [&Vertex; 3], chosen: [bool; 3]) {
        let edges = [[a, b, c], [b, c, a], [c, a, b]].into_iter().zip(chosen);
        for ([from, to, opposite], _) in edges.filter(|&(_, chosen)| chosen) {
            let Some(edge) = Segment::new(to, from) else { continue };
            let [top, bottom] = [edge.top, edge.bottom].map(Vertex::position);
            let negative = |third| doubled_area([top, bottom, third]) < 0.0;
            let inward =
                negative(offset(edge.top, edge.across(1.0))) == negative(opposite.position());
            self.fringe(edge.top, edge.bottom, edge.across(if inward { -1.0 } else { 1.0 }));
        }
    }

    /// Draws the parallelogram that an edge sweeps in one `step`.
    fn fringe(&mut self, a: &Vertex, b: &Vertex, step: [f32; 2]) {
        let far = Corner::outer(b, step);
        self.fringe_triangle([Corner::outer(a, step), Corner::inner(a), far]);
        self.fringe_triangle([Corner::inner(a), Corner::inner(b), far]);
    }

    fn fringe_triangle(&mut self, mut corners: [Corner; 3]) {
        corners.sort_by(|a, b| a.position[1].total_cmp(&b.position[1]));
        let positions = corners.map(|corner| corner.position);
        let area = doubled_area(positions);
        if area == 0.0 || !area.is_finite() {
            return;
        }
        // Cramer's rule: alpha takes the place of one coordinate.
        let gradients = [0, 1].map(|axis| {
            let replaced = corners.map(|Corner { mut position, alpha, .. }| {
                position[axis] = alpha;
                position
            });
            (doubled_area(replaced) / area) as f32
        });
        self.write_corners(positions);
        self.write_starts(corners[0].source);
        self.write_plane(Parameter::ALPHA, corners[0].alpha, gradients);
        self.write_float(address::FTRIANGLE_CMD, area as f32);
    }
}

fn doubled_area(corners: [[f32; 2]; 3]) -> f64 {
    let [[ax, ay], [bx, by], [cx, cy]] = corners.map(|corner| corner.map(f64::from));
    (bx - ax) * (cy - ay) - (cx - ax) * (by - ay)
}
