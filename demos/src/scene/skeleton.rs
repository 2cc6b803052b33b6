//! A fighter's bones, placed by inverse kinematics from where the hips, fists and feet are.
//!
//! A fighter faces +Z, and its left is +X. Each bone runs along its own +Y.

use glam::{Affine3A, EulerRot, Mat3, Quat, Vec3, vec3};

use super::noise::ramp;

pub(super) const UPPER_ARM: f32 = 0.29;
pub(super) const FOREARM: f32 = 0.27;
pub(super) const THIGH: f32 = 0.44;
pub(super) const SHIN: f32 = 0.43;
/// The ankle's height above the sole.
pub(super) const ANKLE: f32 = 0.08;
const WAIST: Vec3 = vec3(0.0, 0.10, 0.0);
const NECK: Vec3 = vec3(0.0, 0.45, 0.0);
const SHOULDER: Vec3 = vec3(0.205, 0.36, 0.0);
const HIP: Vec3 = vec3(0.095, -0.04, 0.0);

#[derive(Clone, Copy, Debug)]
pub(super) enum Side {
    Left,
    Right,
}

impl Side {
    pub(super) const BOTH: [Self; 2] = [Self::Left, Self::Right];

    /// Mirrors a point of the left side to this one.
    pub(super) fn of(self, left: Vec3) -> Vec3 {
        match self {
            Self::Left => left,
            Self::Right => vec3(-left.x, left.y, left.z),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Bone {
    Pelvis,
    Chest,
    Head,
    UpperArm(Side),
    Forearm(Side),
    Thigh(Side),
    Shin(Side),
    Foot(Side),
}

/// A stance. Pairs are left, then right.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pose {
    pub hips: Vec3,
    /// Degrees that the hips turn to the left.
    pub turn: f32,
    /// Degrees that the chest turns to the left.
    pub twist: f32,
    /// Degrees that the chest leans towards the opponent.
    pub lean: f32,
    pub wrists: [Vec3; 2],
    pub soles: [Vec3; 2],
}

impl Pose {
    pub(super) fn lerp(&self, to: &Self, t: f32) -> Self {
        let angle = |from: f32, to: f32| from + (to - from) * t;
        Self {
            hips: self.hips.lerp(to.hips, t),
            turn: angle(self.turn, to.turn),
            twist: angle(self.twist, to.twist),
            lean: angle(self.lean, to.lean),
            wrists: [0, 1].map(|side| self.wrists[side].lerp(to.wrists[side], t)),
            soles: [0, 1].map(|side| self.soles[side].lerp(to.soles[side], t)),
        }
    }

    /// Where a bone is, when `ground` gives the height of the ground under a point.
    pub(super) fn place(&self, bone: Bone, ground: &impl Fn(Vec3) -> f32) -> Affine3A {
        match bone {
            Bone::Pelvis => self.pelvis(),
            Bone::Chest => self.chest(),
            // The eyes stay on the opponent.
            Bone::Head => {
                turned(self.chest().transform_point3(NECK), 0.2 * self.twist, 6.0 + 0.3 * self.lean)
            }
            Bone::UpperArm(side) => self.arm(side)[0],
            Bone::Forearm(side) => self.arm(side)[1],
            Bone::Thigh(side) => self.leg(side, ground)[0],
            Bone::Shin(side) => self.leg(side, ground)[1],
            Bone::Foot(side) => self.foot(side, ground),
        }
    }

    fn pelvis(&self) -> Affine3A {
        turned(self.hips, self.turn, 0.5 * self.lean)
    }

    fn chest(&self) -> Affine3A {
        turned(self.pelvis().transform_point3(WAIST), self.twist, self.lean)
    }

    fn arm(&self, side: Side) -> [Affine3A; 2] {
        let chest = self.chest();
        let elbow = chest.transform_vector3(side.of(vec3(0.45, -1.0, -0.25)));
        let shoulder = chest.transform_point3(side.of(SHOULDER));
        limb(shoulder, self.wrists[side as usize], [UPPER_ARM, FOREARM], elbow)
    }

    fn leg(&self, side: Side, ground: &impl Fn(Vec3) -> f32) -> [Affine3A; 2] {
        let (pelvis, sole) = (self.pelvis(), self.soles[side as usize]);
        let knee = pelvis.transform_vector3(side.of(vec3(0.35, 0.4, 1.0)));
        let ankle = sole + Vec3::Y * (ANKLE + ground(sole));
        limb(pelvis.transform_point3(side.of(HIP)), ankle, [THIGH, SHIN], knee)
    }

    /// A foot lies flat on the ground, and points its toes as it rises.
    fn foot(&self, side: Side, ground: &impl Fn(Vec3) -> f32) -> Affine3A {
        let shin = self.leg(side, ground)[1];
        let splay = side.of(Vec3::X).x * 20.0;
        let planted = Quat::from_rotation_y((self.turn + splay).to_radians());
        let pointed = Quat::from_mat3a(&shin.matrix3)
            * Quat::from_rotation_z(180_f32.to_radians())
            * Quat::from_rotation_x(50_f32.to_radians());
        let lifted = ramp(0.02, 0.35, self.soles[side as usize].y);
        Affine3A::from_rotation_translation(
            planted.lerp(pointed, lifted),
            shin.transform_point3(Vec3::Y * SHIN),
        )
    }
}

fn turned(at: Vec3, turn: f32, lean: f32) -> Affine3A {
    let rotation = Quat::from_euler(EulerRot::XYZ, lean.to_radians(), turn.to_radians(), 0.0);
    Affine3A::from_rotation_translation(rotation, at)
}

/// Two bones from `root` that reach for `target`, with the joint bent towards `bend`.
fn limb(root: Vec3, target: Vec3, [upper, lower]: [f32; 2], bend: Vec3) -> [Affine3A; 2] {
    let forward = (target - root).normalize();
    let reach = root.distance(target).clamp(0.1, 0.995 * (upper + lower));
    let hinge = forward.cross(bend).normalize();
    // The law of cosines.
    let along = (reach * reach + upper * upper - lower * lower) / (2.0 * reach);
    let joint =
        root + forward * along + hinge.cross(forward) * (upper * upper - along * along).sqrt();
    let bone = |from: Vec3, to: Vec3| {
        let axis = (to - from).normalize();
        Affine3A::from_mat3_translation(Mat3::from_cols(hinge, axis, hinge.cross(axis)), from)
    };
    [bone(root, joint), bone(joint, root + forward * reach)]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_limb_of_three_and_four_reaches_five_with_a_right_angle() {
        let [upper, lower] = limb(Vec3::ZERO, 5.0 * Vec3::X, [3.0, 4.0], Vec3::Y);
        assert!(upper.transform_point3(3.0 * Vec3::Y).abs_diff_eq(vec3(1.8, 2.4, 0.0), 1e-5));
        assert!(lower.transform_point3(4.0 * Vec3::Y).abs_diff_eq(5.0 * Vec3::X, 1e-5));
    }
}
