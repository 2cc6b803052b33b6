//! A fighter's body: closed, rigid parts hung on a skeleton.

use glam::{Affine3A, Quat, Vec3, Vec3Swizzles, vec3};

use super::Floor;
use super::choreography::{CHALLENGER, CHAMPION, Routine};
use super::mesh::{Mesh, Vertex};
use super::shapes::{blob, lathe};
use super::skeleton::{ANKLE, Bone, FOREARM, SHIN, Side, THIGH, UPPER_ARM};

/// How far each fighter stands from the middle of the court.
pub(super) const MARK: f32 = 0.68;

struct Outfit {
    skin: Vec3,
    hair: Vec3,
    jacket: Vec3,
    trousers: Vec3,
    /// The belt, headband and gloves.
    trim: Vec3,
}

pub(super) struct Fighter {
    /// The parts, each in its bone's own space.
    parts: Vec<(Bone, Mesh)>,
    routine: Routine,
    /// From the fighter's space to the world.
    stand: Affine3A,
}

impl Fighter {
    /// The fighter in red, who casts the shadow.
    pub(super) fn champion() -> Self {
        let outfit = Outfit {
            skin: vec3(0.96, 0.72, 0.55),
            hair: vec3(0.20, 0.18, 0.20),
            jacket: vec3(0.90, 0.20, 0.16),
            trousers: vec3(0.25, 0.31, 0.50),
            trim: vec3(0.98, 0.78, 0.24),
        };
        Self::new(&outfit, CHAMPION, -1.0)
    }

    /// The fighter in white, on whom it shows well.
    pub(super) fn challenger() -> Self {
        let outfit = Outfit {
            skin: vec3(0.90, 0.66, 0.48),
            hair: vec3(0.58, 0.30, 0.14),
            jacket: vec3(0.93, 0.93, 0.92),
            trousers: vec3(0.90, 0.91, 0.93),
            trim: vec3(0.10, 0.56, 0.52),
        };
        Self::new(&outfit, CHALLENGER, 1.0)
    }

    /// A fighter on the given side of the X axis, facing the middle.
    fn new(outfit: &Outfit, routine: Routine, side: f32) -> Self {
        let mut parts = vec![
            (Bone::Pelvis, pelvis(outfit)),
            (Bone::Chest, chest(outfit)),
            (Bone::Head, head(outfit)),
        ];
        for side in Side::BOTH {
            parts.extend([
                (Bone::UpperArm(side), upper_arm(outfit)),
                (Bone::Forearm(side), forearm(outfit)),
                (Bone::Thigh(side), thigh(outfit)),
                (Bone::Shin(side), shin(outfit)),
                (Bone::Foot(side), foot(outfit)),
            ]);
        }
        let facing = Quat::from_rotation_y(-side * 90_f32.to_radians());
        Self {
            parts,
            routine,
            stand: Affine3A::from_rotation_translation(facing, Vec3::X * side * MARK),
        }
    }

    /// All the parts as one mesh, for [`pose`](Self::pose) to move.
    pub(super) fn mesh(&self) -> Mesh {
        self.parts.iter().map(|(_, part)| part.clone()).collect()
    }

    pub(super) fn pose(&self, frame: u32, floor: Floor, vertices: &mut Vec<Vertex>) {
        let pose = self.routine.pose(frame);
        let height = |at: Vec3| floor.height(self.stand.transform_point3(at).xz());
        let level = height(Vec3::ZERO);
        let stand = Affine3A::from_translation(Vec3::Y * level) * self.stand;
        vertices.clear();
        for (bone, part) in &self.parts {
            let transform = stand * pose.place(*bone, &|at| height(at) - level);
            vertices.extend(part.vertices.iter().map(|vertex| vertex.transformed(&transform)));
        }
    }
}

const fn pole(y: f32) -> [f32; 4] {
    [y, 0.0, 0.0, 0.0]
}

const fn round(y: f32, radius: f32) -> [f32; 4] {
    [y, radius, radius, 0.0]
}

/// A strip of cloth that hangs from `knot`, swung out by angles about X and Z in degrees.
fn ribbon(knot: Vec3, length: f32, [x, z]: [f32; 2]) -> Mesh {
    let swing = Quat::from_rotation_z(z.to_radians()) * Quat::from_rotation_x(x.to_radians());
    lathe(
        4,
        &[pole(-length), [0.01 - length, 0.026, 0.010, 0.0], [-0.01, 0.018, 0.010, 0.0], pole(0.0)],
    )
    .transformed(Affine3A::from_rotation_translation(swing, knot))
}

fn pelvis(outfit: &Outfit) -> Mesh {
    let seat = [
        pole(-0.14),
        [-0.09, 0.165, 0.115, -0.005],
        [0.0, 0.178, 0.130, -0.005],
        [0.10, 0.140, 0.105, 0.0],
        pole(0.16),
    ];
    let belt = [pole(0.06), [0.065, 0.166, 0.128, 0.0], [0.125, 0.154, 0.120, 0.0], pole(0.13)];
    let knot = vec3(0.0, 0.10, 0.125);
    let belt =
        [lathe(12, &belt), ribbon(knot, 0.24, [-14.0, 16.0]), ribbon(knot, 0.21, [-18.0, -20.0])];
    [lathe(12, &seat).colored(outfit.trousers), Mesh::from_iter(belt).colored(outfit.trim)]
        .into_iter()
        .collect()
}

fn chest(outfit: &Outfit) -> Mesh {
    let profile = [
        pole(-0.05),
        [0.0, 0.138, 0.104, 0.0],
        [0.12, 0.155, 0.114, 0.006],
        [0.24, 0.192, 0.136, 0.016],
        [0.33, 0.208, 0.128, 0.012],
        [0.41, 0.185, 0.088, -0.004],
        [0.455, 0.075, 0.062, -0.006],
        pole(0.46),
    ];
    lathe(12, &profile).with_vertices(|vertex| {
        let at = vertex.position;
        let open_collar = at.z > 0.0 && at.x.abs() < 0.55 * (at.y - 0.22);
        vertex.color = if open_collar { outfit.skin } else { outfit.jacket };
    })
}

fn head(outfit: &Outfit) -> Mesh {
    let neck = [pole(-0.04), round(-0.02, 0.058), round(0.08, 0.050), pole(0.10)];
    let skull = [
        [0.030, 0.0, 0.0, 0.060],
        [0.045, 0.048, 0.056, 0.044],
        [0.095, 0.076, 0.088, 0.020],
        [0.150, 0.085, 0.098, 0.012],
        [0.205, 0.083, 0.096, 0.010],
        pole(0.25),
    ];
    let hair = [
        [0.065, 0.0, 0.0, -0.050],
        [0.105, 0.072, 0.060, -0.040],
        [0.200, 0.094, 0.106, -0.002],
        [0.250, 0.092, 0.112, 0.008],
        [0.288, 0.054, 0.074, 0.008],
        pole(0.298),
    ];
    let band =
        [pole(0.18), [0.182, 0.096, 0.112, 0.005], [0.214, 0.099, 0.116, 0.005], pole(0.216)];
    let knot = vec3(0.0, 0.20, -0.10);
    let band =
        [lathe(12, &band), ribbon(knot, 0.20, [52.0, 18.0]), ribbon(knot, 0.17, [34.0, -22.0])];
    let nose = blob(4, vec3(0.015, 0.026, 0.020)).moved(vec3(0.0, 0.128, 0.106));
    let eye =
        |side: Side| blob(4, vec3(0.019, 0.009, 0.010)).moved(side.of(vec3(0.037, 0.157, 0.095)));
    Mesh::from_iter([
        Mesh::from_iter([lathe(6, &neck), lathe(12, &skull), nose]).colored(outfit.skin),
        Mesh::from_iter(Side::BOTH.map(eye)).colored(Vec3::splat(0.12)),
        lathe(12, &hair).colored(outfit.hair),
        Mesh::from_iter(band).colored(outfit.trim),
    ])
}

fn upper_arm(outfit: &Outfit) -> Mesh {
    let sleeve =
        [pole(-0.075), round(-0.04, 0.062), round(0.03, 0.080), round(0.12, 0.074), pole(0.125)];
    let arm = [
        pole(0.05),
        round(0.09, 0.058),
        round(0.17, 0.061),
        round(UPPER_ARM, 0.044),
        pole(UPPER_ARM + 0.04),
    ];
    Mesh::from_iter([
        lathe(10, &sleeve).colored(outfit.jacket),
        lathe(8, &arm).colored(outfit.skin),
    ])
}

fn forearm(outfit: &Outfit) -> Mesh {
    let arm = [
        pole(-0.04),
        round(-0.005, 0.044),
        round(0.08, 0.053),
        round(FOREARM, 0.032),
        pole(FOREARM + 0.01),
    ];
    let glove = [
        pole(-0.04),
        round(-0.035, 0.041),
        [0.04, 0.054, 0.047, 0.0],
        [0.09, 0.050, 0.044, 0.0],
        pole(0.108),
    ];
    Mesh::from_iter([
        lathe(8, &arm).colored(outfit.skin),
        lathe(8, &glove).moved(Vec3::Y * FOREARM).colored(outfit.trim),
    ])
}

fn thigh(outfit: &Outfit) -> Mesh {
    let profile = [
        pole(-0.09),
        round(-0.03, 0.088),
        round(0.12, 0.108),
        round(0.30, 0.094),
        round(THIGH + 0.01, 0.076),
        pole(THIGH + 0.07),
    ];
    lathe(12, &profile).colored(outfit.trousers)
}

fn shin(outfit: &Outfit) -> Mesh {
    let trouser =
        [pole(-0.07), round(-0.01, 0.075), round(0.14, 0.080), round(0.33, 0.072), pole(0.335)];
    let ankle = [pole(0.28), round(0.30, 0.046), round(SHIN + 0.01, 0.036), pole(SHIN + 0.04)];
    Mesh::from_iter([
        lathe(12, &trouser).colored(outfit.trousers),
        lathe(6, &ankle).colored(outfit.skin),
    ])
}

/// Lathed from heel to toe, then laid along +Z under the ankle.
fn foot(outfit: &Outfit) -> Mesh {
    let profile = [
        [-0.070, 0.0, 0.0, 0.012],
        [-0.045, 0.038, 0.040, 0.002],
        [0.040, 0.045, 0.046, -0.004],
        [0.160, 0.052, 0.020, 0.022],
        [0.200, 0.0, 0.0, 0.028],
    ];
    let lay = Quat::from_rotation_x(90_f32.to_radians());
    lathe(6, &profile)
        .transformed(Affine3A::from_rotation_translation(lay, Vec3::Y * (0.042 - ANKLE)))
        .colored(outfit.skin)
}
