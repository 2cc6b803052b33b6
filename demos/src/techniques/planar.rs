//! Planar shadows, after Zyda's notes and Beirne's report: the caster, flattened onto a plane.
//!
//! Beirne keeps overlapping triangles from darkening twice with a stencil buffer. Here the depth
//! buffer is the stencil until the shadow is done, and only then gets the plane's depth. No depths
//! are compared, so none can fight.

use glam::{Vec3, vec3};
use glide_api::{BlendFactor, CmpFunction, CullMode, DepthBufferMode, Result};

use super::Technique;
use crate::orbit::FOCUS;
use crate::render::{Corner, Frame, Plane, Polygon, SHADOW, blend, flat_color};
use crate::scene::{Floor, Object, Panel, Role};
use crate::settings::{Control, Kind, NO_SHADOWS, Settings};

const DIRECTIONAL: Control =
    Control::switch("directional", 'd', "Cast along parallel rays, as the sun does");
const BOARD: Control = Control::switch("board", 'b', "Stand a board in the shadow's way");
const TILT: Control = Control::number(
    "tilt",
    't',
    "The board's degrees from the floor",
    Kind::Number { default: 60, min: 30, max: 90, step: 10 },
);
const OPACITY: Control = Control::number(
    "opacity",
    'a',
    "The shadow's alpha",
    Kind::Number { default: 170, min: 0, max: 255, step: 17 },
);
const UNMASKED: Control = Control::switch("unmasked", 'u', "Let overlaps darken again and again");

const PLYWOOD: Vec3 = vec3(0.80, 0.66, 0.48);
/// What the depth buffer holds where a plane is darkened. Where it is still lit, it holds zero.
const DARKENED: i16 = 1;
/// The shadow of what is level with a point light never lands. Casters end at this share of its
/// height.
const BELOW_THE_LIGHT: f32 = 0.99;
/// The sine of the angle below which a light only grazes a plane.
const GRAZING: f32 = 1e-3;

pub(super) struct Planar;

impl Technique for Planar {
    fn name(&self) -> &'static str {
        "planar"
    }

    fn summary(&self) -> &'static str {
        "The caster flattened onto a plane"
    }

    fn controls(&self) -> &'static [Control] {
        &[DIRECTIONAL, BOARD, TILT, OPACITY, UNMASKED]
    }

    fn draw(&self, frame: &mut Frame) -> Result<()> {
        frame.step("draw the planes");
        frame.draw_scene_where(|_| false)?;
        // The board stands on the floor, so the floor never hides it.
        for role in [Role::Ground, Role::Panel] {
            if let Some(plane) = plane_of(frame, role) {
                draw_plane(frame, role, plane)?;
            }
        }
        frame.step("draw the rest");
        frame.draw_objects(|object| !self.shades(object))
    }

    fn floor(&self) -> Floor {
        Floor::Flat
    }

    fn shades(&self, object: &Object) -> bool {
        matches!(object.role, Role::Ground | Role::Panel)
    }

    fn to_light(&self, settings: &Settings, light: Vec3, point: Vec3) -> Vec3 {
        light - if settings.is_on(&DIRECTIONAL) { FOCUS } else { point }
    }

    fn panel(&self, settings: &Settings) -> Option<Panel> {
        let tilt = settings.number(&TILT) as f32;
        settings.is_on(&BOARD).then_some(Panel { tilt, color: PLYWOOD })
    }
}

/// The plane of the objects that have a role, with the camera above it.
fn plane_of(frame: &Frame, role: Role) -> Option<Plane> {
    let Object { mesh, .. } = frame.scene.objects.iter().find(|object| object.role == role)?;
    let plane = Plane::through(mesh.corners(*mesh.triangles.first()?));
    Some(if plane.height(frame.camera.eye) < 0.0 { plane.flipped() } else { plane })
}

/// Draws a plane with a Z of zero, then its shadow, then its true depth.
fn draw_plane(frame: &mut Frame, role: Role, plane: Plane) -> Result<()> {
    frame.pass(|frame| -> Result<()> {
        frame.step("draw the planes");
        frame.glide.depth_buffer_function(CmpFunction::Always);
        frame.glide.depth_buffer_mode(DepthBufferMode::ZBuffer);
        frame.draw_objects(|object| object.role == role)?;
        if !frame.settings.is_on(&NO_SHADOWS) {
            frame.pass(|frame| draw_shadow(frame, plane));
        }
        frame.step("give them depth");
        frame.glide.depth_buffer_mode(DepthBufferMode::WBuffer);
        frame.draw_depth(|object| object.role == role);
        Ok(())
    })
}

/// Darkens each pixel of the plane that a flattened triangle covers, the first time only.
fn draw_shadow(frame: &mut Frame, plane: Plane) {
    frame.step("draw the shadow");
    let Frame { scene, settings, camera, light, .. } = *frame;
    let to_light = |point| Planar.to_light(settings, light, point);
    if plane.normal.dot(to_light(plane.point).normalize_or_zero()) < GRAZING {
        return;
    }
    let mut between = vec![plane];
    if !settings.is_on(&DIRECTIONAL) {
        between.push(Plane { point: plane.point.lerp(light, BELOW_THE_LIGHT), ..plane }.flipped());
    }

    let glide = &mut *frame.glide;
    flat_color(glide, SHADOW.with_w(settings.number(&OPACITY) as f32 / 255.0));
    blend(glide, BlendFactor::SrcAlpha, BlendFactor::OneMinusSrcAlpha);
    glide.depth_bias_level(DARKENED);
    glide.depth_buffer_function(CmpFunction::Greater);
    glide.depth_mask(!settings.is_on(&UNMASKED));
    // Snapping can turn a sliver over.
    glide.cull_mode(CullMode::Disable);
    for (_, Object { mesh, .. }) in scene.casters() {
        for &triangle in &mesh.triangles {
            // A ray from the plane to the light leaves a solid through a face that is lit.
            let corners = mesh.corners(triangle);
            if mesh.face_normal(triangle).dot(to_light(corners[0])) <= 0.0 {
                continue;
            }
            let flatten = |point| Corner::plain(camera.project(plane.meet(point, to_light(point))));
            if let Some(flattened) = Polygon::new(corners).above(&between).map(flatten) {
                flattened.draw(glide);
            }
        }
    }
}
