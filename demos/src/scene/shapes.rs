//! The few solids and sheets that everything is built from.

use std::f32::consts::TAU;

use glam::{UVec3, Vec2, Vec3, vec2, vec3};

use super::mesh::{Mesh, Vertex};

/// A cross-section of a lathed solid: height, half width, half depth, and forward offset.
pub(super) type Ring = [f32; 4];

/// The point of the unit circle that lies `turns` of the way round.
pub(super) fn circle(turns: f32) -> Vec2 {
    let (sin, cos) = libm::sincosf(TAU * turns);
    vec2(cos, sin)
}

/// A closed solid around the Y axis, through rising rings. The first and last are its poles.
pub(super) fn lathe(sides: u32, profile: &[Ring]) -> Mesh {
    let point = |[y, width, depth, forward]: Ring, side: u32| {
        let around = circle(side as f32 / sides as f32);
        let position = vec3(width * around.y, y, forward + depth * around.x);
        Vertex { uv: position.truncate(), ..Vertex::at(position) }
    };
    let [bottom, rings @ .., top] = profile else { return Mesh::default() };
    let mut vertices = vec![point(*bottom, 0), point(*top, 0)];
    vertices.extend(rings.iter().flat_map(|&ring| (0..sides).map(move |side| point(ring, side))));

    let index = |ring: u32, side: u32| 2 + ring * sides + side % sides;
    let last = rings.len() as u32 - 1;
    let mut triangles = Vec::new();
    for side in 0..sides {
        triangles.push([0, index(0, side + 1), index(0, side)]);
        triangles.push([1, index(last, side), index(last, side + 1)]);
        for ring in 0..last {
            let (low, high) = (|s| index(ring, s), |s| index(ring + 1, s));
            triangles.extend(quad([low(side), low(side + 1), high(side + 1), high(side)]));
        }
    }
    Mesh { vertices, triangles }.smoothed()
}

/// A coarse ellipsoid with the given half sizes.
pub(super) fn blob(sides: u32, size: Vec3) -> Mesh {
    let ring = |y: f32, radius: f32| [y * size.y, radius * size.x, radius * size.z, 0.0];
    lathe(sides, &[ring(-1.0, 0.0), ring(-0.55, 1.0), ring(0.55, 1.0), ring(1.0, 0.0)])
}

/// A sheet of `columns` by `rows` cells. It faces whoever sees columns go right and rows go up.
pub(super) fn sheet(columns: u32, rows: u32, vertex: impl Fn(u32, u32) -> Vertex) -> Mesh {
    let lattice = |columns, rows| (0..rows).flat_map(move |j| (0..columns).map(move |i| (i, j)));
    let index = |i, j| j * (columns + 1) + i;
    let cell = |(i, j)| quad([index(i, j), index(i + 1, j), index(i + 1, j + 1), index(i, j + 1)]);
    Mesh {
        vertices: lattice(columns + 1, rows + 1).map(|(i, j)| vertex(i, j)).collect(),
        triangles: lattice(columns, rows).flat_map(cell).collect(),
    }
    .smoothed()
}

/// A closed box whose faces are cut into cells no longer than `cell`, with `uv` in metres.
pub(super) fn block(min: Vec3, max: Vec3, cell: f32) -> Mesh {
    let cells = ((max - min) / cell).ceil().as_uvec3().max(UVec3::ONE);
    let face = |axis: usize, far: bool| {
        let (across, along) = ((axis + 1) % 3, (axis + 2) % 3);
        let face = sheet(cells[across], cells[along], |i, j| {
            let mut node = if far { cells } else { UVec3::ZERO };
            (node[across], node[along]) = (i, j);
            let position = min + (max - min) * node.as_vec3() / cells.as_vec3();
            let uv =
                [vec2(position.z, position.y), vec2(position.z, position.x), position.truncate()];
            Vertex { uv: uv[axis], ..Vertex::at(position) }
        });
        if far { face } else { face.inside_out() }
    };
    (0..3).flat_map(|axis| [face(axis, false), face(axis, true)]).collect()
}

fn quad([a, b, c, d]: [u32; 4]) -> [[u32; 3]; 2] {
    [[a, b, c], [a, c, d]]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_is_closed_and_has_its_volume() {
        let block = block(vec3(-1.0, 0.0, 2.0), vec3(1.0, 0.5, 5.0), 0.7);
        assert!(block.is_closed());
        assert!((block.volume() - 3.0).abs() < 1e-4);
    }

    #[test]
    fn a_four_sided_lathe_of_one_ring_is_an_octahedron() {
        let solid = lathe(4, &[[-1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 1.0, 0.0], [1.0, 0.0, 0.0, 0.0]]);
        assert!(solid.is_closed());
        assert!((solid.volume() - 4.0 / 3.0).abs() < 1e-5);
    }
}
