//! The same spans as [`Vertices::spans`], by stepping along the edges rather than dividing.

use std::ops::Range;

use crate::raster::{CENTRE, SUBPIXELS, Vertices, first_pixel};

const FRACTION_BITS: u32 = 40;
const ONE: i64 = 1 << FRACTION_BITS;
/// Makes the shift round up. An edge is either on a pixel's centre or at least 2^-20 from it, and
/// stepping errs by under 2^-27, so a margin of 2^-24 puts every pixel on the right side.
const ROUND_UP: i64 = ONE - (ONE >> 24);

/// Where an edge crosses the current line, and its step to the next. Both are 24.40.
#[derive(Clone, Copy)]
struct Edge {
    x: i64,
    step: i64,
}

impl Edge {
    #[inline(always)]
    fn new([x0, y0]: [i32; 2], [x1, y1]: [i32; 2], line: i32) -> Self {
        let slope = f64::from(x1 - x0) / f64::from((y1 - y0).max(1));
        let x = f64::from(x0 - CENTRE) + slope * f64::from(line * SUBPIXELS + CENTRE - y0);
        let x = (x * (ONE / i64::from(SUBPIXELS)) as f64) as i64;
        Self { x: x.wrapping_add(ROUND_UP), step: (slope * ONE as f64) as i64 }
    }

    #[inline(always)]
    fn advance(&mut self) -> i32 {
        let pixel = (self.x >> FRACTION_BITS) as i32;
        self.x = self.x.wrapping_add(self.step);
        pixel
    }
}

/// Each line's number, with the pixels that a triangle covers there.
pub(super) struct Spans {
    lines: Range<i32>,
    major: Edge,
    minor: Edge,
    /// The minor edge from `middle_line` on.
    lower: Edge,
    middle_line: i32,
}

impl Spans {
    /// The spans on those of `lines` that the triangle crosses.
    #[inline(always)]
    pub(super) fn new(vertices: Vertices, lines: Range<i32>) -> Self {
        let [top, middle, bottom] = vertices.sorted();
        let lines = lines.start.max(first_pixel(top[1]))..lines.end.min(first_pixel(bottom[1]));
        let middle_line = first_pixel(middle[1]).max(lines.start);
        Self {
            major: Edge::new(top, bottom, lines.start),
            minor: Edge::new(top, middle, lines.start),
            lower: Edge::new(middle, bottom, middle_line),
            middle_line,
            lines,
        }
    }

    /// How many of its pixels lie in `columns`.
    pub(super) fn pixels(self, columns: Range<i32>) -> u64 {
        self.map(|(_, span)| {
            (span.start.max(columns.start)..span.end.min(columns.end)).len() as u64
        })
        .sum()
    }
}

impl Iterator for Spans {
    type Item = (i32, Range<i32>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let y = self.lines.next()?;
        // Where the corner comes cannot be predicted, so it must not be a branch.
        self.minor = std::hint::select_unpredictable(y == self.middle_line, self.lower, self.minor);
        let (major, minor) = (self.major.advance(), self.minor.advance());
        Some((y, major.min(minor)..major.max(minor)))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn stepping_equals_dividing(vertices: [[i16; 2]; 3], shift in 0..12u32, grid in 0..4u32) {
            let vertices = Vertices(vertices.map(|v| v.map(|c| c >> shift >> grid << grid)));
            prop_assert!(Spans::new(vertices, -4096..4096).eq(vertices.spans()));
        }
    }
}
