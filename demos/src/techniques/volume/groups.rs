//! The volumes of a frame, grouped by their polygon IDs.
//!
//! The DS draws a volume only on pixels whose ID differs from its own, and then gives them its ID.
//! So volumes that share an ID darken once, and spare the objects that have it.

use std::f32::consts::TAU;

use glam::{Quat, Vec3, Vec4, vec3, vec4};

use super::options::{OVERLAP, Overlap, SELF_SHADOW, SPOTLIGHTS};
use super::{Faces, Solid};
use crate::orbit::FOCUS;
use crate::render::{Frame, SHADOW, fan};
use crate::scene::LOOP;
use crate::settings::NO_SHADOWS;

const SPOTLIGHT_COLORS: [Vec4; 2] = [vec4(1.0, 0.9, 0.1, 0.5), vec4(0.1, 0.6, 1.0, 0.5)];

/// Everything that has one ID.
pub(super) struct Group {
    pub volumes: Vec<Faces>,
    /// Indices in the scene.
    pub objects: Vec<usize>,
    pub color: Vec4,
    pub is_shadow: bool,
}

impl Group {
    /// The groups, in the order of drawing.
    pub(super) fn all(frame: &Frame) -> Vec<Self> {
        let mut groups = Vec::new();
        if frame.settings.is_on(&SPOTLIGHTS) {
            groups.extend((0..SPOTLIGHT_COLORS.len()).map(|n| Self::spotlight(frame, n)));
        }
        if !frame.settings.is_on(&NO_SHADOWS) {
            let casters: Vec<usize> = frame.scene.casters().map(|(index, _)| index).collect();
            let sharing = match frame.settings.choice(&OVERLAP) {
                Overlap::Twice => 1,
                Overlap::Once => casters.len(),
            };
            groups.extend(casters.chunks(sharing).map(|casters| Self::shadow(frame, casters)));
        }
        groups
    }

    fn shadow(frame: &Frame, casters: &[usize]) -> Self {
        let Frame { scene, light, camera, .. } = frame;
        let behind = |&caster: &usize| Solid::behind(&scene.objects[caster].mesh, *light, scene);
        let volumes = casters.iter().map(|caster| Faces::new(&behind(caster), camera)).collect();
        let objects = if frame.settings.is_on(&SELF_SHADOW) { &[] } else { casters };
        Self { volumes, objects: objects.to_vec(), color: SHADOW, is_shadow: true }
    }

    /// The cone behind a disc, which circles below a lamp over the fighters.
    fn spotlight(frame: &Frame, n: usize) -> Self {
        const SIDES: u32 = 32;
        let around = |turns: f32| Quat::from_rotation_y(TAU * turns) * Vec3::X;
        let lamp = FOCUS + vec3(-0.5, 5.0, 0.0);
        let turns = (frame.number % LOOP) as f32 / LOOP as f32 + 0.4 * n as f32 + 0.6;
        let centre = lamp - Vec3::Y + 0.14 * around(turns);
        let disc = Solid {
            points: (0..SIDES).map(|i| centre + 0.16 * around(i as f32 / SIDES as f32)).collect(),
            triangles: fan(&Vec::from_iter(0..SIDES)).collect(),
        };
        let volumes = vec![Faces::new(&disc.extruded(lamp, frame.scene), &frame.camera)];
        Self { volumes, objects: Vec::new(), color: SPOTLIGHT_COLORS[n], is_shadow: false }
    }
}
