//! The article's figures: other things to show once steps 1 to 3 are done.

use glam::{Vec2, Vec3, vec2, vec3};
use glide_api::{ColorCombineFunction, Result};

use super::options::{STEP, STRENGTH, Step, VIEW, Viewpoint};
use super::{Shadow, draw_shadows, listing_3, render_caster, render_scene};
use crate::render::{Corner, FARTHEST, Frame, Paint, SCREEN, argb, draw_mesh, draw_triangle};
use crate::settings::Settings;

const BACKGROUND: Vec3 = vec3(0.30, 0.33, 0.38);
/// Pixels across the map when it is shown.
const SHOWN_SIZE: f32 = 400.0;

type Figure = fn(&mut Frame, &[Shadow]) -> Result<()>;

/// What to draw in place of steps 4 and 5, if anything.
pub(super) fn chosen(settings: &Settings) -> Option<Figure> {
    Some(match (settings.choice(&STEP), settings.choice(&VIEW)) {
        (Step::All, Viewpoint::Camera) => return None,
        (Step::One, _) => frame_buffer,
        (Step::Two, _) | (Step::All, Viewpoint::Texture) => {
            |frame, shadows| square(frame, shadows, 0.0)
        }
        (Step::Three, _) => receivers_from_the_light,
        (Step::Four, _) => |frame, _| render_scene(frame),
        (Step::Five, _) => shadow_alone,
        (Step::All, Viewpoint::Light) => scene_from_the_light,
        (Step::All, Viewpoint::Square) => |frame, shadows| square(frame, shadows, 1.0),
        (Step::All, Viewpoint::Twice) => drawn_twice,
    })
}

fn clear(frame: &mut Frame, color: Vec3) {
    frame.step("the figure");
    frame.glide.buffer_clear(argb(color), 0, FARTHEST);
}

/// What step 1 leaves in the back buffer.
fn frame_buffer(frame: &mut Frame, shadows: &[Shadow]) -> Result<()> {
    clear(frame, BACKGROUND);
    shadows.first().map_or(Ok(()), |Shadow { map, .. }| render_caster(frame, map, &map.tiles[0]))
}

/// Figure 7: the map on a white square. Figures 10 and 11: with a `margin` of whole maps around it.
fn square(frame: &mut Frame, shadows: &[Shadow], margin: f32) -> Result<()> {
    clear(frame, BACKGROUND);
    let size = shadows.first().map_or(Vec2::ZERO, |shadow| shadow.map.view.size);
    let color = Paint::WHITE.color.with_w(frame.settings.number(&STRENGTH) as f32);
    let [a, b, c, d] = [vec2(0.0, 0.0), vec2(0.0, 1.0), vec2(1.0, 1.0), vec2(1.0, 0.0)].map(|at| {
        let st = size * (at * (1.0 + 2.0 * margin) - margin);
        Corner::at_pixel(SCREEN / 2.0 + (at - 0.5) * SHOWN_SIZE, Paint { color, st, q: 1.0 })
    });
    let triangles = [[a, b, c], [a, c, d]];
    frame.glide.gu_color_combine_function(ColorCombineFunction::Itrgb);
    triangles.into_iter().for_each(|triangle| draw_triangle(frame.glide, triangle));
    shadows.first().map_or(Ok(()), |Shadow { map, .. }| {
        listing_3::draw_shadow(frame.glide, frame.settings, map, triangles.into_iter())
    })
}

fn look_from_the_light(frame: &mut Frame, shadows: &[Shadow]) {
    if let Some(Shadow { map, .. }) = shadows.first() {
        frame.look_through(map.view.placed(
            SHOWN_SIZE / map.view.size.x,
            (SCREEN - SHOWN_SIZE) / 2.0,
            SCREEN,
        ));
    }
}

/// Figure 5: the caster exactly hides its shadow.
fn scene_from_the_light(frame: &mut Frame, shadows: &[Shadow]) -> Result<()> {
    look_from_the_light(frame, shadows);
    render_scene(frame)?;
    draw_shadows(frame, shadows)
}

/// Figures 6 and 8: the receivers from the light, with the map laid over them.
fn receivers_from_the_light(frame: &mut Frame, shadows: &[Shadow]) -> Result<()> {
    look_from_the_light(frame, shadows);
    frame.step("the figure");
    frame.draw_scene_where(|object| !object.casts)?;
    draw_shadows(frame, shadows)
}

/// Figure 9: the second pass over a blank scene, in which the triangles that it draws are white.
fn shadow_alone(frame: &mut Frame, shadows: &[Shadow]) -> Result<()> {
    clear(frame, BACKGROUND);
    for (index, _) in frame.scene.objects.iter().enumerate().filter(|(_, object)| object.receives())
    {
        frame.draw_shaded(index, None, |vertex| {
            Paint::rgb(BACKGROUND * (1.5 + 0.4 * vertex.normal.y))
        })?;
    }
    fill_receivers(frame, shadows, |_| Vec3::ONE);
    draw_shadows(frame, shadows)
}

/// Figure 14: the triangles of the second pass, each in a flat colour.
fn drawn_twice(frame: &mut Frame, shadows: &[Shadow]) -> Result<()> {
    render_scene(frame)?;
    frame.step("the figure");
    fill_receivers(frame, shadows, |[a, b, c]| {
        let channel = |seed: u32| 0.35 + 0.65 * (seed % 11) as f32 / 10.0;
        vec3(channel(7 * a + b), channel(5 * b + 3 * c), channel(a + 8 * c))
    });
    draw_shadows(frame, shadows)
}

fn fill_receivers(frame: &mut Frame, shadows: &[Shadow], color: impl Fn([u32; 3]) -> Vec3) {
    frame.glide.gu_color_combine_function(ColorCombineFunction::Itrgb);
    for receiver in shadows.iter().flat_map(|shadow| &shadow.receivers) {
        for &triangle in &receiver.triangles {
            draw_mesh(frame.glide, &[triangle], &frame.on_screen[receiver.object], |_| {
                Paint::rgb(color(triangle))
            });
        }
    }
}
