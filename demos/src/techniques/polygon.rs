//! Polygon shadows, from Nguyen's Listing 1: each triangle of the caster is projected onto each
//! triangle of the receivers, and clipped to it.
//!
//! The pieces overlap, so blending them in would darken some pixels twice. They are drawn opaque
//! into a blank colour buffer instead, and the scene is then multiplied by what that holds.

use glam::{Vec3, Vec4, vec3};
use glide_api::{BlendFactor, CmpFunction, CullMode, Result};

use super::Technique;
use crate::raycast::{Tree, Triangle};
use crate::render::{
    Corner, FARTHEST, Frame, Plane, Polygon, SHADOW, blend, flat_color, front_faces,
};
use crate::scene::Object;
use crate::settings::{Control, Kind, NO_SHADOWS};

const LIFT: Control = Control::number(
    "lift",
    'l',
    "W buffer steps between shadow and receiver",
    Kind::Number { default: 4, min: 0, max: 64, step: 1 },
);
const PIECES: Control = Control::switch("pieces", 's', "Show each clipped piece in its own colour");

/// The depths are first drawn a step too far. The scene corrects each as it is drawn, so of two
/// surfaces at the same depth only one is multiplied.
const SETBACK: i16 = 1;

pub(super) struct Polygons;

impl Technique for Polygons {
    fn name(&self) -> &'static str {
        "polygon"
    }

    fn summary(&self) -> &'static str {
        "The caster's triangles, projected onto each receiver's and clipped"
    }

    fn controls(&self) -> &'static [Control] {
        &[LIFT, PIECES]
    }

    fn draw(&self, frame: &mut Frame) -> Result<()> {
        frame.step("draw the depths");
        frame.glide.buffer_clear(0, 0, FARTHEST);
        frame.glide.depth_bias_level(SETBACK);
        frame.draw_depth(Object::receives);
        frame.glide.depth_bias_level(0);
        if !frame.settings.is_on(&NO_SHADOWS) {
            frame.pass(draw_pieces);
        }

        frame.step("draw the scene");
        frame.pass(|frame| {
            frame.glide.depth_buffer_function(CmpFunction::Less);
            blend(frame.glide, BlendFactor::OneMinusDstColor, BlendFactor::Zero);
            frame.draw_objects(Object::receives)
        })?;
        frame.draw_objects(|object| !object.receives())
    }

    fn shades(&self, object: &Object) -> bool {
        object.receives()
    }
}

/// Leaves in the colour buffer the share of its light that each pixel loses.
fn draw_pieces(frame: &mut Frame) {
    frame.step("draw the pieces");
    let Frame { scene, settings, camera, light, .. } = *frame;
    let glide = &mut *frame.glide;
    flat_color(glide, Vec4::splat(SHADOW.w));
    glide.depth_mask(false);
    glide.depth_bias_level(SETBACK - settings.number(&LIFT) as i16);
    // Snapping can turn a sliver over.
    glide.cull_mode(CullMode::Disable);

    let (casters, colored, mut count) = (Tree::of(scene.casters()), settings.is_on(&PIECES), 0);
    let objects = scene.objects.iter().zip(&frame.on_screen).enumerate();
    for (index, (object, points)) in objects.filter(|(_, (object, _))| object.receives()) {
        if scene.casters().all(|(caster, _)| caster == index) {
            continue;
        }
        for triangle in front_faces(&object.mesh.triangles, points) {
            cast_on(object.mesh.corners(triangle), index, &casters, light, |piece| {
                if colored {
                    count += 1;
                    flat_color(glide, piece_color(count).extend(1.0));
                }
                if let Some(piece) = piece.map(|corner| Corner::plain(camera.project(corner))) {
                    piece.draw(glide);
                }
            });
        }
    }
}

/// The inner loop of Listing 1: hands over the pieces of shadow on one triangle of an object.
///
/// The listing projects and then clips. Clipping first, to the pyramid between the triangle and
/// the light, gives the same pieces and also drops what is behind either.
fn cast_on(
    receiver: [Vec3; 3],
    object: usize,
    casters: &Tree,
    light: Vec3,
    mut draw: impl FnMut(Polygon<Vec3>),
) {
    let ([a, b, c], base) = (receiver, Plane::through(receiver));
    if base.height(light) <= 0.0 {
        return;
    }
    let side = |from, to| Plane::through([light, to, from]);
    let pyramid = [side(a, b), side(b, c), side(c, a), base];
    casters.visit_above(&pyramid, &mut |caster: &Triangle| {
        if caster.object != object && caster.normal().dot(light - caster.corners[0]) > 0.0 {
            let inside = Polygon::new(caster.corners).above(&pyramid);
            inside.map(|corner| base.meet(corner, light - corner)).map(&mut draw);
        }
    });
}

/// Differs from one piece to the next.
fn piece_color(count: u32) -> Vec3 {
    let level = |period: u32| (count % period) as f32 / period as f32;
    0.1 + vec3(level(3), level(5), level(4))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::{Casters, Floor, Scene};

    #[test]
    fn pieces_lie_within_their_receiver() {
        let mut scene = Scene::new(Floor::Flat, None);
        scene.animate(0, Casters::One);
        let (casters, light) = (Tree::of(scene.casters()), vec3(-10.0, 6.0, 0.0));
        let receiver = [vec3(0.0, 0.0, 0.0), vec3(0.0, 0.0, 1.0), vec3(1.0, 0.0, 0.0)];
        let mut corners = Vec::new();
        cast_on(receiver, usize::MAX, &casters, light, |piece| corners.extend(piece.corners()));
        let inside = |at: &Vec3| at.y.abs().max(-at.x).max(-at.z).max(at.x + at.z - 1.0) < 1e-4;
        assert!(corners.len() > 30 && corners.iter().all(inside), "{corners:?}");
    }
}
