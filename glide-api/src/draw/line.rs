//! Points and lines, which the chip can only draw as thin triangles.

use voodoo_core::Bus;
use voodoo_core::registers::address;

use super::parameter::Needed;
use crate::{Glide, Vertex};

/// Adding this leaves a coordinate in the low bits of a float, as 12.4.
const FIXED_POINT_BIAS: f32 = (3 << 18) as f32;
/// Half a pixel, in 12.4.
const HALF: u32 = 8;

/// A line that has some length, with its upper end first.
pub(super) struct Segment<'a> {
    pub top: &'a Vertex,
    pub bottom: &'a Vertex,
    /// Whether it is at least as wide as it is tall.
    pub x_major: bool,
    /// Its signed extent along the major axis.
    length: f32,
}

impl<'a> Segment<'a> {
    pub(super) fn new(a: &'a Vertex, b: &'a Vertex) -> Option<Self> {
        let (top, bottom) = if b.y < a.y { (b, a) } else { (a, b) };
        let (dx, dy) = (bottom.x - top.x, bottom.y - top.y);
        let x_major = dx.abs() >= dy;
        let length = if x_major { dx } else { dy };
        let drawable = length != 0.0 && dx.is_finite() && dy.is_finite();
        drawable.then_some(Self { top, bottom, x_major, length })
    }

    /// A step along the minor axis.
    pub(super) fn across(&self, distance: f32) -> [f32; 2] {
        if self.x_major { [0.0, distance] } else { [distance, 0.0] }
    }
}

/// A vertex's position, moved by a step.
pub(super) fn offset(vertex: &Vertex, [dx, dy]: [f32; 2]) -> [f32; 2] {
    [vertex.x + dx, vertex.y + dy]
}

impl<B: Bus> Glide<B> {
    /// Draws the pixel that holds the vertex.
    #[doc(alias = "grDrawPoint")]
    pub fn draw_point(&mut self, point: &Vertex) {
        log!(self, "grDrawPoint(...)");
        if !(point.x.is_finite() && point.y.is_finite()) {
            return;
        }
        // The float's upper bits go along as junk, which the registers drop.
        let [x, y] = point.position().map(|value| {
            let biased = if value < FIXED_POINT_BIAS { value + FIXED_POINT_BIAS } else { value };
            biased.to_bits() & !(2 * HALF - 1) | HALF
        });
        self.bus.write_burst(address::VERTEX_AX, &[x, y, x + HALF, y, x + HALF, y + HALF]);
        self.write_starts(point);
        self.bus.write32(address::TRIANGLE_CMD, 1);
    }

    /// Draws a line one pixel thick along its minor axis.
    #[doc(alias = "grDrawLine")]
    pub fn draw_line(&mut self, a: &Vertex, b: &Vertex) {
        log!(self, "grDrawLine(...)");
        let Some(line) = Segment::new(a, b) else { return };
        let (before, after) = (line.across(-0.5), line.across(0.5));
        let (top, bottom) = (line.top, line.bottom);
        let area_sign = if line.x_major { line.length } else { -line.length };

        self.write_corners([offset(top, before), offset(bottom, before), offset(bottom, after)]);
        self.write_line_planes(&line);
        self.write_float(address::FTRIANGLE_CMD, area_sign);
        // The parallelogram's other half differs only in vertex B.
        self.bus.write_burst(address::FVERTEX_BX, &offset(top, after).map(f32::to_bits));
        self.write_float(address::FTRIANGLE_CMD, -area_sign);
    }

    /// Sends parameters that change along the line's major axis only.
    pub(super) fn write_line_planes(&mut self, line: &Segment) {
        let scale = line.length.recip();
        for parameter in Needed::by(&self.state) {
            let start = parameter.of(line.top);
            let slope = (parameter.of(line.bottom) - start) * scale;
            let gradients = if line.x_major { [slope, 0.0] } else { [0.0, slope] };
            self.write_plane(parameter, start, gradients);
        }
    }
}
