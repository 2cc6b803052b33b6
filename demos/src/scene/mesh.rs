//! Indexed triangle meshes.

use std::collections::HashMap;

use glam::{Affine3A, BVec3, Vec2, Vec3};

/// A corner of a mesh. Lengths are in metres, and +Y is up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Vertex {
    pub position: Vec3,
    pub normal: Vec3,
    /// Reflectance, 0 to 1.
    pub color: Vec3,
    /// One unit is one repeat of the texture.
    pub uv: Vec2,
}

impl Vertex {
    /// A white vertex that has no normal yet.
    pub(crate) fn at(position: Vec3) -> Self {
        Self { position, normal: Vec3::ZERO, color: Vec3::ONE, uv: Vec2::ZERO }
    }

    #[inline]
    pub(crate) fn transformed(self, transform: &Affine3A) -> Self {
        Self {
            position: transform.transform_point3(self.position),
            normal: transform.transform_vector3(self.normal),
            ..self
        }
    }
}

/// Triangles that run anticlockwise when seen from outside.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Mesh {
    pub vertices: Vec<Vertex>,
    pub triangles: Vec<[u32; 3]>,
}

impl Mesh {
    pub(crate) fn positions(&self) -> impl Iterator<Item = Vec3> + Clone {
        self.vertices.iter().map(|vertex| vertex.position)
    }

    #[inline]
    pub(crate) fn corners(&self, triangle: [u32; 3]) -> [Vec3; 3] {
        triangle.map(|index| self.vertices[index as usize].position)
    }

    /// The outward normal of a triangle, twice as long as its area.
    pub(crate) fn face_normal(&self, triangle: [u32; 3]) -> Vec3 {
        let [a, b, c] = self.corners(triangle);
        (b - a).cross(c - a)
    }

    pub(crate) fn bounds(&self) -> Bounds {
        Bounds::of(self.positions())
    }

    pub(crate) fn append(&mut self, other: Mesh) {
        let base = self.vertices.len() as u32;
        self.vertices.extend(other.vertices);
        self.triangles.extend(other.triangles.iter().map(|corners| corners.map(|i| base + i)));
    }

    /// Moves the mesh by a rotation and translation.
    pub(crate) fn transformed(self, transform: Affine3A) -> Self {
        self.with_vertices(|vertex| *vertex = vertex.transformed(&transform))
    }

    pub(crate) fn moved(self, offset: Vec3) -> Self {
        self.with_vertices(|vertex| vertex.position += offset)
    }

    pub(crate) fn colored(self, color: Vec3) -> Self {
        self.with_vertices(|vertex| vertex.color = color)
    }

    pub(crate) fn with_vertices(mut self, change: impl FnMut(&mut Vertex)) -> Self {
        self.vertices.iter_mut().for_each(change);
        self
    }

    /// Gives each vertex the mean normal of the triangles around it.
    pub(crate) fn smoothed(mut self) -> Self {
        let mut sums = vec![Vec3::ZERO; self.vertices.len()];
        for &triangle in &self.triangles {
            let normal = self.face_normal(triangle).normalize_or_zero();
            triangle.iter().for_each(|&index| sums[index as usize] += normal);
        }
        for (vertex, sum) in self.vertices.iter_mut().zip(sums) {
            vertex.normal = sum.normalize_or_zero();
        }
        self
    }

    /// The same surface, facing the other way.
    pub(crate) fn inside_out(mut self) -> Self {
        self.triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
        self.with_vertices(|vertex| vertex.normal = -vertex.normal)
    }

    /// The triangles, with vertices that share a position sharing an index. Shading splits
    /// vertices along creases; this is the surface's true connectivity.
    pub(crate) fn welded_triangles(&self) -> Vec<[u32; 3]> {
        let mut first_at = HashMap::new();
        // Adding zero turns -0 into +0.
        let key = |position: Vec3| (position + Vec3::ZERO).to_array().map(f32::to_bits);
        let first: Vec<u32> =
            self.positions().zip(0..).map(|(p, i)| *first_at.entry(key(p)).or_insert(i)).collect();
        self.triangles.iter().map(|triangle| triangle.map(|i| first[i as usize])).collect()
    }

    /// Whether every edge is run as often in one direction as in the other.
    pub(crate) fn is_closed(&self) -> bool {
        let triangles = self.welded_triangles();
        let mut edges: Vec<_> =
            triangles.iter().flat_map(|&[a, b, c]| [(a, b), (b, c), (c, a)]).collect();
        let mut reversed: Vec<_> = edges.iter().map(|&(from, to)| (to, from)).collect();
        edges.sort_unstable();
        reversed.sort_unstable();
        edges == reversed
    }

    /// The volume of a closed mesh; negative if it is inside out.
    pub(crate) fn volume(&self) -> f32 {
        let cone = |[a, b, c]: [Vec3; 3]| a.dot(b.cross(c)) / 6.0;
        self.triangles.iter().map(|&triangle| cone(self.corners(triangle))).sum()
    }
}

impl FromIterator<Mesh> for Mesh {
    fn from_iter<I: IntoIterator<Item = Mesh>>(parts: I) -> Self {
        let mut whole = Mesh::default();
        parts.into_iter().for_each(|part| whole.append(part));
        whole
    }
}

/// An axis-aligned box.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds {
    pub min: Vec3,
    pub max: Vec3,
}

impl Bounds {
    pub(crate) fn of(points: impl IntoIterator<Item = Vec3>) -> Self {
        let empty = Self { min: Vec3::INFINITY, max: Vec3::NEG_INFINITY };
        points.into_iter().fold(empty, |b, p| Self { min: b.min.min(p), max: b.max.max(p) })
    }

    pub(crate) fn corners(&self) -> impl Iterator<Item = Vec3> {
        let far = |n: u8| BVec3::new(n & 1 != 0, n & 2 != 0, n & 4 != 0);
        (0..8).map(move |n| Vec3::select(far(n), self.max, self.min))
    }

    pub(crate) fn centre(&self) -> Vec3 {
        self.min.midpoint(self.max)
    }

    pub(crate) fn size(&self) -> Vec3 {
        self.max - self.min
    }
}
