//! The user's own mesh, made fit to cast a shadow.

mod obj;

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use glam::{DVec3, Vec3, vec3};

use crate::scene::{Mesh, Vertex};

const MAX_MEGABYTES: u64 = 128;
const MAX_TRIANGLES: usize = 1_000_000;
const MAX_VERTICES: usize = 3 * MAX_TRIANGLES;
const MAX_FACE_CORNERS: usize = 4096;

const BRONZE: Vec3 = vec3(0.93, 0.56, 0.26);
/// The cosine of the angle between a face and its corner's normal, beyond which there is a crease.
const CREASE: f32 = 0.75;

/// Why a model was refused.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ModelError {
    /// The file could not be read.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The file holds binary data.
    #[error("not an OBJ file: it is not text")]
    NotText,
    /// A vertex or a face is malformed.
    #[error("line {line}: {cause}")]
    #[non_exhaustive]
    Line {
        /// The line, counted from 1.
        line: usize,
        /// What is wrong there.
        cause: String,
    },
    /// There is nothing to draw.
    #[error("no face with any area: the file is empty, cut short or not OBJ")]
    NoFaces,
    /// The file ends within a line, and many of its vertices are in no face.
    #[error(
        "cut short: the last line has no end, and {unused} vertices are in no face \
         (if the file is whole, add a line end)"
    )]
    #[non_exhaustive]
    CutShort {
        /// The vertices that no face uses.
        unused: usize,
    },
    /// The file is too large.
    #[error("larger than the limit of {MAX_MEGABYTES} MB")]
    TooLarge,
    /// There are too many triangles.
    #[error("more than the limit of {MAX_TRIANGLES} triangles")]
    TooManyTriangles,
    /// There are too many vertices.
    #[error("more than the limit of {MAX_VERTICES} vertices")]
    TooManyVertices,
}

/// A mesh to take the place of the fighter who casts the shadow. Clones share it.
#[derive(Clone, Debug)]
pub struct Model(Arc<Mesh>);

impl Model {
    /// The radius of the sphere that a model is scaled to fill, in metres.
    pub(crate) const RADIUS: f32 = 0.9;

    /// Reads a Wavefront OBJ file.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, ModelError> {
        let (file, limit) = (File::open(path)?, MAX_MEGABYTES << 20);
        let mut bytes = Vec::new();
        // A pipe has no length until it is read.
        if file.metadata()?.len() > limit
            || file.take(limit + 1).read_to_end(&mut bytes)? as u64 > limit
        {
            return Err(ModelError::TooLarge);
        }
        Self::from_obj(&bytes)
    }

    /// Reads the contents of a Wavefront OBJ file, then centres and scales them.
    pub fn from_obj(bytes: &[u8]) -> Result<Self, ModelError> {
        let mesh = fit(&obj::parse(bytes)?).ok_or(ModelError::NoFaces)?;
        let closed = mesh.is_closed();
        let mut mesh = with_creases(mesh.smoothed());
        if !closed {
            // Through its holes both sides of the surface show, and either may face the light.
            mesh.append(mesh.clone().inside_out());
        } else if mesh.volume() < 0.0 {
            mesh = mesh.inside_out();
        }
        Ok(Self(Arc::new(mesh)))
    }

    pub(crate) fn mesh(&self) -> &Mesh {
        &self.0
    }
}

/// Centres, scales and welds the faces. Vertices that no face uses do not count.
fn fit(geometry: &obj::Geometry) -> Option<Mesh> {
    let used = || geometry.triangles.as_flattened().iter().map(|&i| geometry.positions[i as usize]);
    let centre = used().reduce(DVec3::min)?.midpoint(used().reduce(DVec3::max)?);
    let radius =
        used().map(|position| position.distance(centre)).reduce(f64::max).filter(|&r| r > 0.0)?;
    let vertex = |&position: &DVec3| {
        let position = ((position - centre) / radius).as_vec3() * Model::RADIUS;
        Vertex { color: BRONZE, uv: position.truncate(), ..Vertex::at(position) }
    };
    let mut mesh = Mesh {
        vertices: geometry.positions.iter().map(vertex).collect(),
        triangles: geometry.triangles.clone(),
    };
    mesh.triangles = mesh.welded_triangles();
    mesh.triangles.retain(|&[a, b, c]| a != b && b != c && c != a);
    let has_area = mesh.triangles.iter().any(|&triangle| mesh.face_normal(triangle) != Vec3::ZERO);
    has_area.then_some(mesh)
}

/// Gives a corner on a sharp edge a vertex of its own, and leaves out unused vertices.
fn with_creases(smooth: Mesh) -> Mesh {
    let mut mesh = Mesh::default();
    let mut copies = vec![None; smooth.vertices.len()];
    for &triangle in &smooth.triangles {
        let normal = smooth.face_normal(triangle).normalize_or_zero();
        let mut add = |vertex| {
            mesh.vertices.push(vertex);
            mesh.vertices.len() as u32 - 1
        };
        let corners = triangle.map(|index| match smooth.vertices[index as usize] {
            vertex if vertex.normal.dot(normal) < CREASE => add(Vertex { normal, ..vertex }),
            vertex => *copies[index as usize].get_or_insert_with(|| add(vertex)),
        });
        mesh.triangles.push(corners);
    }
    mesh
}

#[cfg(test)]
mod tests {
    use super::*;

    const CORNERS: &str = "v 1001 1 1\nv 1001 -1 -1\nv 999 1 -1\nv 999 -1 1\nv 9e9 0 0\n";

    fn mesh(faces: &str) -> Mesh {
        Model::from_obj(format!("{CORNERS}{faces}").as_bytes()).unwrap().mesh().clone()
    }

    #[test]
    fn a_solid_is_centred_scaled_and_turned_right_side_out() {
        for faces in ["f 1 2 3\nf 1 3 4\nf 1 4 2\nf 2 4 3", "f 3 2 1\nf 4 3 1\nf 2 4 1\nf 3 4 2"] {
            let mesh = mesh(faces);
            assert_eq!(mesh.triangles.len(), 4);
            assert!(mesh.positions().all(|p| (p.length() - Model::RADIUS).abs() < 1e-6));
            assert!(mesh.vertices.iter().all(|vertex| vertex.normal.dot(vertex.position) > 0.0));
        }
    }

    #[test]
    fn an_open_surface_gets_a_second_side() {
        let mesh = mesh("f 1 2 3");
        assert_eq!(mesh.triangles.len(), 2);
        assert!(mesh.is_closed());
    }

    #[test]
    fn files_without_a_surface_are_refused() {
        for text in ["", "hello", CORNERS, "v 0 0 0\nf 1 1 1", "v 0 0 0\nv 1 0 0\nv 2 0 0\nf 1 2 3"]
        {
            assert!(matches!(Model::from_obj(text.as_bytes()), Err(ModelError::NoFaces)), "{text}");
        }
        assert!(matches!(
            Model::from_obj(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"),
            Err(ModelError::NotText)
        ));
    }

    #[test]
    fn the_triangle_limit_counts_faces_by_their_corners() {
        let face = format!("f{}\n", " 1".repeat(1002));
        let error = Model::from_obj(face.repeat(1001).as_bytes()).unwrap_err();
        assert_eq!(error.to_string(), "more than the limit of 1000000 triangles");
    }
}
