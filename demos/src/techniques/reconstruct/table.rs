//! The triangles of one cell, by the text's two approaches.

use std::sync::LazyLock;

use crate::render::fan;

/// A vertex in a cell. It has the depth of one corner, and lies half way from that to another,
/// which may be the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Node {
    pub corner: usize,
    pub towards: usize,
}

const fn at(corner: usize) -> Node {
    Node { corner, towards: corner }
}

/// Approach I: the two triangles between the cell's texels, which an edge stretches into a wall.
pub(super) const DIRECT: [[Node; 3]; 2] = [[at(0), at(1), at(2)], [at(0), at(2), at(3)]];

/// Approach II: the triangles for each of the 16 ways in which edges can part a cell's corners.
pub(super) static TABLE: LazyLock<[Vec<[Node; 3]>; 16]> =
    LazyLock::new(|| std::array::from_fn(case));

/// Each edge is a cliff in the middle of its side. Between one cliff and the next lies a ledge,
/// and a wall joins the cliffs.
fn case(edges: usize) -> Vec<[Node; 3]> {
    let is_edge = |side: usize| edges >> (side % 4) & 1 != 0;
    let Some(first) = (0..4).find(|&side| is_edge(side)) else { return DIRECT.to_vec() };
    let node = |corner: usize, towards: usize| Node { corner: corner % 4, towards: towards % 4 };
    let (mut triangles, mut wall, mut ledge) = (Vec::new(), Vec::new(), Vec::new());
    for corner in first + 1..first + 5 {
        if is_edge(corner - 1) {
            ledge = vec![node(corner, corner - 1)];
        }
        ledge.push(node(corner, corner));
        if is_edge(corner) {
            ledge.push(node(corner, corner + 1));
            wall.extend([ledge[0], node(corner, corner + 1)]);
            triangles.extend(fan(&ledge));
        }
    }
    triangles.extend(fan(&wall));
    triangles
}

#[cfg(test)]
mod tests {
    use super::super::edges::CORNERS;
    use super::*;

    #[test]
    fn every_case_covers_its_cell_once() {
        let place = |node: Node| (CORNERS[node.corner] + CORNERS[node.towards]).as_ivec2();
        let area = |[a, b, c]: [_; 3]| (place(c) - place(a)).perp_dot(place(b) - place(a));
        for (edges, triangles) in TABLE.iter().enumerate() {
            // In half texels, and doubled.
            assert_eq!(triangles.iter().copied().map(area).sum::<i32>(), 8, "{edges:04b}");
            assert_eq!(triangles.len(), 2 + 2 * edges.count_ones() as usize);
        }
    }
}
