//! Williams's depth maps, after Zyda's notes and Beirne's report.
//!
//! The Voodoo has no depth textures, but it can subtract: the alpha combine unit takes a surface's
//! depth from the map's, and the alpha test drops the light where nothing is left. The one TMU is
//! busy with the map, so the lights add up in the colour buffer and the textures come last.

mod lamp;
mod map;
mod options;

use glam::{Vec2, Vec3, vec2};
use glide_api::{
    BlendFactor, CmpFunction, ColorCombineFunction, CombineFactor, CombineFunction, CombineLocal,
    CombineOther, DitherMode, FogMode, Hint, Result, StwHint, TextureCombineFunction, Tmu,
};

use self::lamp::Lamp;
use self::map::{Map, SIZE};
use self::options::{BACK_PROJECTION, BIAS, LOOK, Look};
use super::Technique;
use crate::render::{
    Corner, FARTHEST, Frame, Paint, Point, SCREEN, ambient, blend, diffuse, draw_triangle,
    front_faces,
};
use crate::scene::{Object, Role};
use crate::settings::{Control, NO_SHADOWS, Settings};

/// The share of daylight's ambient part that is left for the shadows.
const AMBIENT: f32 = 0.58;
/// The passes over a surface after its first: three lights, its texture and its haze.
const LATER_PASSES: i16 = 5;

pub(super) struct DepthMap;

impl Technique for DepthMap {
    fn name(&self) -> &'static str {
        "depth-map"
    }

    fn summary(&self) -> &'static str {
        "Williams's depth map, compared by the alpha unit"
    }

    fn controls(&self) -> &'static [Control] {
        options::ALL
    }

    fn draw(&self, frame: &mut Frame) -> Result<()> {
        let lamps = Lamp::all(frame).into_iter().zip(0..);
        let maps: Vec<Map> =
            lamps.map(|(lamp, slot)| Map::render(frame, lamp, slot)).collect::<Result<_>>()?;
        let look: Look = frame.settings.choice(&LOOK);
        if look == Look::Map {
            return show_map(frame, &maps[0]);
        } else if let Some(light) = look.light() {
            let (scale, left) = (SCREEN.y / SIZE as f32, (SCREEN.x - SCREEN.y) / 2.0);
            frame.look_through(maps[light].lamp.view.placed(scale, vec2(left, 0.0), SCREEN));
        }

        // Five bits of light would show as contours.
        frame.glide.dither_mode(DitherMode::FourByFour);
        // Each pass is a step nearer than the last, so of two surfaces at the same depth only the
        // first is blended.
        frame.glide.depth_buffer_function(CmpFunction::Less);
        let mut bias = LATER_PASSES;
        let mut layer = |frame: &mut Frame, draw: &dyn Fn(&mut Frame) -> Result<()>| {
            frame.glide.depth_bias_level(bias);
            bias -= 1;
            frame.pass(draw)
        };
        layer(frame, &draw_ambient)?;
        for map in &maps {
            layer(frame, &|frame| add_light(frame, map))?;
        }
        layer(frame, &multiply_by_textures)?;
        layer(frame, &add_haze)?;
        frame.step("draw the sky");
        frame.glide.dither_mode(DitherMode::Disable);
        frame.draw_objects(|object| !is_lit(object))
    }

    fn shades(&self, object: &Object) -> bool {
        object.receives()
    }

    fn self_shadows(&self, _settings: &Settings) -> bool {
        true
    }
}

fn is_lit(object: &Object) -> bool {
    object.role != Role::Sky
}

/// The objects that the lights reach, with their indices.
fn receivers<'a>(frame: &Frame<'a>) -> impl Iterator<Item = (usize, &'a Object)> + use<'a> {
    frame.scene.objects.iter().enumerate().filter(|(_, object)| is_lit(object))
}

fn draw_ambient(frame: &mut Frame) -> Result<()> {
    frame.step("draw the ambient light");
    frame.draw_scene_where(|_| false)?;
    receivers(frame).try_for_each(|(index, _)| {
        frame
            .draw_shaded(index, None, |vertex| Paint::rgb(vertex.color * ambient(vertex) * AMBIENT))
    })
}

/// Adds a light's colour times its image, wherever the map's depth exceeds the surface's.
fn add_light(frame: &mut Frame, map: &Map) -> Result<()> {
    frame.step("add the lights");
    let glide = &mut *frame.glide;
    map.select(glide)?;
    glide.hints(Hint::Stw(StwHint::W_DIFF_TMU0));
    glide.tex_combine_function(Tmu::Tmu0, TextureCombineFunction::Decal);
    glide.gu_color_combine_function(ColorCombineFunction::TextureTimesItrgb);
    glide.alpha_combine(
        CombineFunction::ScaleOtherMinusLocal,
        CombineFactor::One,
        CombineLocal::Iterated,
        CombineOther::Texture,
        false,
    );
    if !frame.settings.is_on(&NO_SHADOWS) {
        glide.alpha_test_reference_value(0);
        glide.alpha_test_function(CmpFunction::Greater);
    }
    blend(glide, BlendFactor::One, BlendFactor::One);
    receivers(frame).for_each(|(index, _)| draw_under_map(frame, map, index));
    Ok(())
}

/// Draws the triangles of an object that a light may reach.
fn draw_under_map(frame: &mut Frame, map: &Map, object: usize) {
    let (mesh, on_screen) = (&frame.scene.objects[object].mesh, &frame.on_screen[object]);
    let (Lamp { view, color, spot }, bias) = (&map.lamp, frame.settings.number(&BIAS) as f32);
    let backwards = frame.settings.is_on(&BACK_PROJECTION);
    let from_light = view.project_mesh(mesh);
    let paints: Vec<Paint> = (mesh.vertices.iter().zip(&from_light))
        .map(|(v, point)| map.paint(point, v.color * color * diffuse(v, view.eye), bias))
        .collect();
    for triangle in front_faces(&mesh.triangles, on_screen) {
        let indices = triangle.map(|index| index as usize);
        let mut corners = indices.map(|i| Corner { point: on_screen[i], paint: paints[i] });
        // Where Q is negative the TMU reads the map's corner, which is what cuts the back
        // projection. To show it, Q's sign must be hidden.
        if backwards && corners.iter().all(|corner| corner.paint.q < 0.0) {
            for Corner { paint, .. } in &mut corners {
                (paint.st, paint.q) = (-paint.st, -paint.q);
            }
        } else if *spot && Point::all_outside(indices.map(|i| &from_light[i])) {
            continue;
        }
        if corners.iter().any(|corner| corner.paint.color.truncate() != Vec3::ZERO) {
            draw_triangle(frame.glide, corners);
        }
    }
}

/// Multiplies the light by each surface's texture, less the share that haze will replace.
fn multiply_by_textures(frame: &mut Frame) -> Result<()> {
    frame.step("multiply by the textures");
    blend(frame.glide, BlendFactor::DstColor, BlendFactor::Zero);
    for (index, object) in
        receivers(frame).filter(|(_, object)| object.texture.is_some() || object.hazy)
    {
        let dimmed = FogMode::WITH_TABLE | FogMode::ADD2;
        frame.glide.fog_mode(if object.hazy { dimmed } else { FogMode::DISABLE });
        frame.draw_shaded(index, object.texture, |_| Paint::WHITE)?;
    }
    Ok(())
}

fn add_haze(frame: &mut Frame) -> Result<()> {
    frame.step("add the haze");
    blend(frame.glide, BlendFactor::One, BlendFactor::One);
    frame.glide.gu_color_combine_function(ColorCombineFunction::Zero);
    frame.glide.fog_mode(FogMode::WITH_TABLE | FogMode::MULT2);
    frame.draw_plain(|_, object| object.hazy);
    Ok(())
}

/// Shows a map's depths, from black to white.
fn show_map(frame: &mut Frame, map: &Map) -> Result<()> {
    frame.step("show the map");
    let glide = &mut *frame.glide;
    glide.buffer_clear(0, 0, FARTHEST);
    map.select(glide)?;
    glide.tex_combine_function(Tmu::Tmu0, TextureCombineFunction::Decal);
    glide.color_combine(
        CombineFunction::ScaleOther,
        CombineFactor::TextureAlpha,
        CombineLocal::None,
        CombineOther::Iterated,
        false,
    );
    let [a, b, c, d] = [Vec2::ZERO, Vec2::Y, Vec2::ONE, Vec2::X].map(|at| {
        let paint = Paint { st: at * SIZE as f32, ..Paint::WHITE };
        Corner::at_pixel(SCREEN / 2.0 + (at - 0.5) * SCREEN.y, paint)
    });
    [[a, b, c], [a, c, d]].into_iter().for_each(|triangle| draw_triangle(glide, triangle));
    Ok(())
}
