//! From the edges in a depth buffer to a mesh in the world.

use std::collections::HashMap;

use glam::{UVec2, Vec2, Vec3};

use super::Approach;
use super::edges::{CORNERS, Silhouette, square};
use super::table::{DIRECT, Node, TABLE};
use crate::render::fan;
use crate::techniques::volume::Solid;

/// Cells across the largest piece of a lid.
const BLOCK: u32 = 4;

/// A vertex: the texel whose depth it has, and the texel that it lies half way to.
type Place = [UVec2; 2];

/// Triangles over the light's view.
pub(super) struct Surface<'a> {
    silhouette: &'a Silhouette,
    triangles: Vec<[Place; 3]>,
}

impl<'a> Surface<'a> {
    /// The silhouette mesh: the cells that touch an edge.
    pub(super) fn walls(silhouette: &'a Silhouette, approach: Approach) -> Self {
        let mut triangles = Vec::new();
        for cell in square(silhouette.size).filter(|&cell| silhouette.edges(cell) != 0) {
            let nodes: &[_] = match approach {
                Approach::Direct => &DIRECT,
                Approach::Table => &TABLE[usize::from(silhouette.edges(cell))],
            };
            let place = |node: Node| [node.corner, node.towards].map(|n| cell + CORNERS[n]);
            triangles.extend(nodes.iter().map(|triangle| triangle.map(place)));
        }
        // What lies wholly at the far end is left to the cap there.
        triangles.retain(|corners| corners.iter().any(|&[at, _]| silhouette.depth(at).is_finite()));
        Self { silhouette, triangles }
    }

    /// Caps the end that faces the light, with blocks of the cells between the walls.
    pub(super) fn add_lid(&mut self) {
        let (size, mut blocks) = (self.silhouette.size, Vec::new());
        square(size.div_ceil(BLOCK))
            .for_each(|at| self.find_blocks(at * BLOCK, BLOCK, &mut blocks));

        // A block's sides must pass through its neighbours' corners, or the lid would leak.
        let index = |texel: UVec2| (texel.y * (size + 1) + texel.x) as usize;
        let mut is_corner = vec![false; index(UVec2::splat(size)) + 1];
        let walls = square(size).filter(|&cell| self.silhouette.edges(cell) != 0);
        for (origin, side) in walls.map(|cell| (cell, 1)).chain(blocks.iter().copied()) {
            CORNERS.iter().for_each(|&corner| is_corner[index(origin + corner * side)] = true);
        }
        for (origin, side) in blocks {
            let around = (0..4 * side).map(|step| {
                let (n, along) = ((step / side) as usize, step % side);
                origin + CORNERS[n] * (side - along) + CORNERS[(n + 1) % 4] * along
            });
            let outline: Vec<_> =
                around.filter(|&at| is_corner[index(at)]).map(|at| [at; 2]).collect();
            self.triangles.extend(fan(&outline));
        }
    }

    /// Quarters a square of cells until each part is all lid, or none of it is.
    fn find_blocks(&self, origin: UVec2, side: u32, blocks: &mut Vec<(UVec2, u32)>) {
        let is_lid = |&cell: &UVec2| {
            self.silhouette.depth(cell).is_finite() && self.silhouette.edges(cell) == 0
        };
        let lid = square(side).map(|cell| origin + cell).filter(is_lid).count() as u32;
        if lid == side * side {
            blocks.push((origin, side));
        } else if lid > 0 {
            let half = side / 2;
            CORNERS
                .iter()
                .for_each(|&corner| self.find_blocks(origin + corner * half, half, blocks));
        }
    }

    /// The mesh, with `locate` giving the point at a pixel of the light's view and a depth.
    pub(super) fn in_world(&self, locate: impl Fn(Vec2, f32) -> Vec3) -> Solid {
        let (mut points, mut indices) = (Vec::new(), HashMap::new());
        let mut index = |[texel, towards]: Place| {
            *indices.entry([texel, towards]).or_insert_with(|| {
                let pixel = (texel + towards).as_vec2() / 2.0 + 0.5;
                points.push(locate(pixel, self.silhouette.depth(texel)));
                points.len() as u32 - 1
            })
        };
        let triangles = self.triangles.iter().map(|triangle| triangle.map(&mut index)).collect();
        Solid { points, triangles }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn walls_and_lid_are_open_only_at_the_far_end() {
        // A slanted ring that spirals over itself, among scattered specks.
        let depth = |at: UVec2| match (at.as_vec2() - 20.0).length() {
            _ if at.min_element() == 0 => f32::INFINITY,
            4.0..16.0 => 2.0 + 0.03 * at.y as f32 * f32::from(at.x > 20),
            _ if (at.x * at.y) % 7 < 3 => (at.x % 3) as f32,
            _ => f32::INFINITY,
        };
        let silhouette = Silhouette::detect(square(41).map(depth).collect(), 41, 0.5);
        for approach in [Approach::Direct, Approach::Table] {
            let mut surface = Surface::walls(&silhouette, approach);
            surface.add_lid();
            let solid = surface.in_world(|pixel, depth| pixel.extend(depth));
            let rim = solid.rim();
            let is_far = |&index: &u32| solid.points[index as usize].z.is_infinite();
            assert!(!rim.is_empty() && rim.as_flattened().iter().all(is_far));
        }
    }
}
