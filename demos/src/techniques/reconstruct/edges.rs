//! The light's depth buffer, and the edges in it: the text's Listing 6.1.

use glam::UVec2;

/// The corners of a cell of four texels, anticlockwise as the light sees them.
pub(super) const CORNERS: [UVec2; 4] = [UVec2::ZERO, UVec2::Y, UVec2::ONE, UVec2::X];

/// A square of depths in metres, which are infinite where the light sees nothing.
pub(super) struct Silhouette {
    pub size: u32,
    depths: Vec<f32>,
    /// The [`edges`](Self::edges) of each cell.
    cells: Vec<u8>,
}

impl Silhouette {
    /// There is an edge between neighbours whose depths differ by more than `threshold`.
    pub(super) fn detect(depths: Vec<f32>, size: u32, threshold: f32) -> Self {
        let mut found = Self { size, depths, cells: Vec::new() };
        let edges = |cell: UVec2| {
            let depths = CORNERS.map(|corner| found.depth(cell + corner));
            // Two infinities differ by NaN, which is no edge.
            let is_edge = |side: usize| (depths[side] - depths[(side + 1) % 4]).abs() > threshold;
            (0..4).map(|side| u8::from(is_edge(side)) << side).sum()
        };
        found.cells = square(size).map(edges).collect();
        found
    }

    /// A texel's depth. Beyond the right and the bottom there is nothing.
    pub(super) fn depth(&self, texel: UVec2) -> f32 {
        self.index(texel).map_or(f32::INFINITY, |index| self.depths[index])
    }

    /// Bit N is set if an edge parts the cell's corner N from the next.
    pub(super) fn edges(&self, cell: UVec2) -> u8 {
        self.index(cell).map_or(0, |index| self.cells[index])
    }

    fn index(&self, at: UVec2) -> Option<usize> {
        (at.max_element() < self.size).then(|| (at.y * self.size + at.x) as usize)
    }
}

/// The places in a square, row by row.
pub(super) fn square(size: u32) -> impl Iterator<Item = UVec2> {
    (0..size).flat_map(move |y| (0..size).map(move |x| UVec2::new(x, y)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_is_an_edge_and_a_slope_is_not() {
        const NOTHING: f32 = f32::INFINITY;
        let depths = [[1.0, 1.4, 2.0], [1.0, 1.4, 1.8], [NOTHING; 3]];
        let found = Silhouette::detect(depths.concat(), 3, 0.5);
        let edges = [(0, 0), (1, 0), (0, 1), (0, 2)].map(|cell| found.edges(cell.into()));
        assert_eq!(edges, [0, 0b1000, 0b0101, 0]);
    }
}
