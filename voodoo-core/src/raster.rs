//! Which pixels a triangle covers: those whose centres are inside, with ties going to the top and
//! left edges. The sign of the area is not needed, so a wrong one does no harm.

use std::ops::Range;

/// Sixteenths in a pixel.
pub(crate) const SUBPIXELS: i32 = 16;
/// Sixteenths from a pixel's edge to its centre.
pub(crate) const CENTRE: i32 = SUBPIXELS / 2;

/// Vertices A, B and C as `[x, y]`, 12.4.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Vertices(pub(crate) [[i16; 2]; 3]);

/// The first pixel whose centre is at or after a 12.4 coordinate.
#[inline]
pub(crate) fn first_pixel(coordinate: i32) -> i32 {
    (coordinate + CENTRE - 1).div_euclid(SUBPIXELS)
}

impl Vertices {
    /// The pixel of vertex A, from which parameters are iterated.
    #[inline]
    pub(crate) fn anchor(self) -> [i32; 2] {
        self.0[0].map(|coordinate| i32::from(coordinate).div_euclid(SUBPIXELS))
    }

    /// The pixels that the triangle may cover along x (axis 0) or y (axis 1).
    #[inline]
    pub(crate) fn extent(self, axis: usize) -> Range<i32> {
        let [a, b, c] = self.0.map(|vertex| i32::from(vertex[axis]));
        first_pixel(a.min(b).min(c))..first_pixel(a.max(b).max(c))
    }

    /// The vertices from top to bottom. Drivers send them so, but the chip does not insist.
    #[inline]
    pub(crate) fn sorted(self) -> [[i32; 2]; 3] {
        let mut vertices = self.0.map(|vertex| vertex.map(i32::from));
        for (upper, lower) in [(0, 1), (1, 2), (0, 1)] {
            if vertices[upper][1] > vertices[lower][1] {
                vertices.swap(upper, lower);
            }
        }
        vertices
    }

    /// Each line that the triangle crosses, top first, with the pixels that it covers there.
    pub(crate) fn spans(self) -> impl Iterator<Item = (i32, Range<i32>)> {
        let [top, middle, bottom] = self.sorted();
        self.extent(1).map(move |y| {
            let centre = y * SUBPIXELS + CENTRE;
            let major = crossing(top, bottom, centre);
            let minor = if centre < middle[1] {
                crossing(top, middle, centre)
            } else {
                crossing(middle, bottom, centre)
            };
            (y, major.min(minor)..major.max(minor))
        })
    }
}

/// The first pixel at or right of where an edge crosses height `y`, which must lie on it.
fn crossing([x0, y0]: [i32; 2], [x1, y1]: [i32; 2], y: i32) -> i32 {
    let height = i64::from(y1 - y0);
    let numerator = i64::from(x0 - CENTRE) * height + i64::from(x1 - x0) * i64::from(y - y0);
    let denominator = i64::from(SUBPIXELS) * height;
    (numerator + denominator - 1).div_euclid(denominator) as i32
}

/// The row of line `y`, given the row of y = 0 if y counts upwards. It is its own inverse.
#[inline]
pub(crate) fn row_of(origin: Option<i32>, y: i32) -> i32 {
    origin.map_or(y, |origin| origin - y)
}

/// As [`row_of`], for a range of lines.
#[inline]
pub(crate) fn rows_of(origin: Option<i32>, lines: Range<i32>) -> Range<i32> {
    origin.map_or(lines.clone(), |origin| origin + 1 - lines.end..origin + 1 - lines.start)
}
