//! The bout: key poses, and when each fighter strikes them.

use glam::{Vec3, vec3};

use super::noise::ramp;
use super::shapes::circle;
use super::skeleton::Pose;

/// Frames, at 60 a second, after which the bout repeats.
pub(crate) const LOOP: u32 = 420;
/// Frames of one bounce on the knees.
const BOUNCE: u32 = 42;

const GUARD: Pose = Pose {
    hips: vec3(0.0, 0.85, 0.0),
    turn: -38.0,
    twist: -28.0,
    lean: 6.0,
    wrists: [vec3(0.10, 1.30, 0.45), vec3(-0.11, 1.25, 0.22)],
    soles: [vec3(0.13, 0.0, 0.30), vec3(-0.16, 0.0, -0.33)],
};
const JAB: Pose = Pose {
    hips: vec3(0.02, 0.82, 0.17),
    twist: -62.0,
    lean: 14.0,
    wrists: [vec3(0.03, 1.40, 1.0), vec3(-0.14, 1.25, 0.33)],
    ..GUARD
};
const CROSS: Pose = Pose {
    hips: vec3(0.02, 0.79, 0.19),
    turn: 5.0,
    twist: 42.0,
    lean: 19.0,
    wrists: [vec3(0.22, 1.02, 0.20), vec3(0.0, 1.30, 1.02)],
    ..GUARD
};
const BLOCK: Pose = Pose {
    hips: vec3(0.0, 0.81, -0.10),
    twist: -12.0,
    lean: -3.0,
    wrists: [vec3(0.04, 1.44, 0.22), vec3(-0.08, 1.40, 0.18)],
    ..GUARD
};
const SWAY: Pose = Pose {
    hips: vec3(-0.02, 0.80, -0.13),
    twist: -22.0,
    lean: -17.0,
    wrists: [vec3(0.10, 1.36, 0.17), vec3(-0.27, 1.08, 0.03)],
    ..GUARD
};
const DUCK: Pose = Pose {
    hips: vec3(0.0, 0.55, -0.10),
    lean: 38.0,
    wrists: [vec3(0.13, 0.88, 0.52), vec3(-0.15, 0.84, 0.40)],
    ..GUARD
};
/// The front knee drawn up, before and after a kick.
const CHAMBER: Pose = Pose {
    hips: vec3(-0.08, 0.92, -0.19),
    turn: -50.0,
    twist: -42.0,
    lean: -10.0,
    wrists: [vec3(0.08, 1.36, 0.20), vec3(-0.27, 1.28, -0.04)],
    soles: [vec3(0.06, 0.58, 0.10), GUARD.soles[1]],
};
const HIGH_KICK: Pose = Pose {
    hips: vec3(-0.08, 0.95, -0.10),
    turn: -72.0,
    twist: -62.0,
    lean: -36.0,
    wrists: [vec3(0.25, 1.22, 0.12), vec3(-0.36, 1.32, -0.42)],
    soles: [vec3(0.0, 1.42, 0.74), GUARD.soles[1]],
};
const CROUCH: Pose = Pose {
    hips: vec3(0.0, 0.66, 0.0),
    lean: 22.0,
    wrists: [vec3(0.22, 0.92, 0.42), vec3(-0.26, 0.84, 0.10)],
    ..GUARD
};
const SWEEP: Pose = Pose {
    hips: vec3(0.02, 0.40, 0.28),
    turn: 48.0,
    twist: 40.0,
    lean: -8.0,
    wrists: [vec3(0.36, 0.30, -0.02), vec3(0.02, 0.84, 0.66)],
    soles: [GUARD.soles[0], vec3(-0.10, 0.02, 1.16)],
};
/// The sweeping leg on its way round.
const SWING: Pose = Pose {
    hips: vec3(0.0, 0.47, 0.16),
    turn: 0.0,
    twist: 5.0,
    soles: [GUARD.soles[0], vec3(-0.72, 0.02, 0.32)],
    wrists: [vec3(0.32, 0.55, 0.30), vec3(-0.18, 0.80, 0.58)],
    ..CROUCH
};
const LEAP: Pose = Pose {
    hips: vec3(0.0, 1.36, -0.04),
    lean: 10.0,
    wrists: [vec3(0.50, 1.86, 0.34), vec3(-0.52, 1.84, -0.22)],
    soles: [vec3(0.12, 0.84, 0.20), vec3(-0.12, 0.74, -0.24)],
    ..GUARD
};
const FLYING_KICK: Pose = Pose {
    hips: vec3(0.0, 1.28, 0.10),
    turn: -68.0,
    twist: -50.0,
    lean: -22.0,
    wrists: [vec3(0.14, 1.56, 0.44), vec3(-0.30, 1.56, -0.20)],
    soles: [vec3(0.02, 1.20, 1.05), vec3(-0.08, 0.88, 0.06)],
};

/// Poses with their frames, from 0 to [`LOOP`].
pub(super) struct Routine(&'static [(u32, Pose)]);

#[rustfmt::skip]
pub(super) const CHAMPION: Routine = Routine(&[
    (0, HIGH_KICK), (8, HIGH_KICK), (22, CHAMBER), (38, GUARD),
    (62, GUARD), (72, BLOCK), (84, BLOCK), (96, SWAY), (104, SWAY), (122, GUARD),
    (140, GUARD), (152, CROUCH), (170, LEAP), (178, LEAP), (194, CROUCH), (210, GUARD),
    (222, GUARD), (230, JAB), (241, GUARD), (250, CROSS), (257, CROSS), (272, GUARD),
    (284, GUARD), (296, CROUCH), (310, LEAP), (319, FLYING_KICK), (324, FLYING_KICK),
    (343, CROUCH), (360, GUARD), (394, GUARD), (409, CHAMBER), (LOOP, HIGH_KICK),
]);

#[rustfmt::skip]
pub(super) const CHALLENGER: Routine = Routine(&[
    (0, BLOCK), (12, BLOCK), (34, GUARD),
    (64, GUARD), (73, JAB), (86, GUARD), (96, CROSS), (103, CROSS), (120, GUARD),
    (144, GUARD), (161, SWING), (172, SWEEP), (178, SWEEP), (192, SWING), (212, GUARD),
    (220, GUARD), (229, BLOCK), (240, BLOCK), (250, SWAY), (258, SWAY), (276, GUARD),
    (298, GUARD), (314, DUCK), (330, DUCK), (346, GUARD), (356, CHAMBER), (366, HIGH_KICK),
    (378, CHAMBER), (392, GUARD), (406, GUARD), (LOOP, BLOCK),
]);

impl Routine {
    pub(super) fn pose(&self, frame: u32) -> Pose {
        let frame = frame % LOOP;
        let next = self.0.partition_point(|&(at, _)| at <= frame);
        let ((start, from), (end, to)) = (&self.0[next - 1], &self.0[next]);
        let mut pose = from.lerp(to, ramp(*start as f32, *end as f32, frame as f32));

        let bounce = Vec3::Y * 0.016 * circle(frame as f32 / BOUNCE as f32).y;
        pose.hips += bounce;
        pose.wrists = pose.wrists.map(|wrist| wrist + 1.6 * bounce);
        pose
    }
}
