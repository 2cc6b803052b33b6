//! Shadow volumes, after the notes on the Nintendo DS's shadow polygons: a mask pass, then a
//! drawing pass.
//!
//! The DS keeps one bit a pixel, which is enough only for a convex volume. The [`Mask`] counts.

mod faces;
mod groups;
mod mask;
mod options;
mod solid;

use glam::{Vec3, Vec4, vec3, vec4};
use glide_api::{AlphaSource, BlendFactor, CmpFunction, Result};

pub(super) use self::faces::Faces;
use self::groups::Group;
pub(super) use self::mask::Mask;
use self::options::{GLASS, Glass, MIST, Mist, SELF_SHADOW, SHOW_VOLUMES};
pub(super) use self::solid::{Solid, reach};
use super::Technique;
use crate::render::{FARTHEST, Frame, Paint, blend, flat_color};
use crate::scene::{HAZE, Object, Panel, Role};
use crate::settings::{Control, Settings};

const PANE: Panel = Panel { tilt: 80.0, color: vec3(0.45, 0.80, 0.90) };
const PANE_ALPHA: f32 = 0.45;
/// The metres of mist that hide half of what is behind them.
const MIST_DISTANCE: f32 = 7.0;
const SHOWN_FACE: Vec4 = vec4(1.0, 0.2, 0.7, 0.2);

pub(super) struct Volumes;

impl Technique for Volumes {
    fn name(&self) -> &'static str {
        "volume"
    }

    fn summary(&self) -> &'static str {
        "Shadow volumes, with a stencil made of the colour and depth buffers"
    }

    fn controls(&self) -> &'static [Control] {
        options::ALL
    }

    fn draw(&self, frame: &mut Frame) -> Result<()> {
        let (groups, glass) = (Group::all(frame), frame.settings.choice::<Glass>(&GLASS));
        // Counting uses the colour buffer, so every mask is made before the scene is drawn.
        reset_depths(frame, is_opaque);
        let behind_the_pane =
            if glass == Glass::Both { count(frame, &groups, |_| true)? } else { Vec::new() };
        frame.step("draw the depths");
        frame.draw_depth(is_pane);
        let on_top = count(frame, &groups, |object| glass != Glass::Both || is_pane(object))?;

        frame.step("draw the scene");
        frame.draw_scene_where(is_opaque)?;
        if glass == Glass::Both {
            draw_volumes(frame, &behind_the_pane)?;
            reset_depths(frame, is_opaque);
        }
        frame.pass(draw_pane)?;
        draw_volumes(frame, &on_top)?;
        let shadows = behind_the_pane.iter().chain(&on_top).filter(|(group, _)| group.is_shadow);
        draw_mist(frame, shadows.map(|(_, mask)| mask))?;
        if frame.settings.is_on(&SHOW_VOLUMES) {
            show(frame, groups.iter().flat_map(|group| &group.volumes));
        }
        Ok(())
    }

    fn shades(&self, object: &Object) -> bool {
        object.receives()
    }

    fn self_shadows(&self, settings: &Settings) -> bool {
        settings.is_on(&SELF_SHADOW)
    }

    fn panel(&self, settings: &Settings) -> Option<Panel> {
        (settings.choice::<Glass>(&GLASS) != Glass::Off).then_some(PANE)
    }
}

fn is_pane(object: &Object) -> bool {
    object.role == Role::Panel
}

fn is_opaque(object: &Object) -> bool {
    !is_pane(object)
}

/// Makes the depth buffer hold those of some objects that shadows can reach, and nothing else.
pub(super) fn reset_depths(frame: &mut Frame, wanted: impl Fn(&Object) -> bool) {
    frame.step("draw the depths");
    frame.pass(|Frame { glide, .. }| {
        glide.color_mask(false, false);
        glide.buffer_clear(0, 0, FARTHEST);
    });
    frame.draw_depth(|object| object.receives() && wanted(object));
}

/// A mask for each group, of those `receivers` that do not have its ID.
fn count<'a>(
    frame: &mut Frame,
    groups: &'a [Group],
    receivers: impl Fn(&Object) -> bool,
) -> Result<Vec<(&'a Group, Mask<'a>)>> {
    let mask = |group: &'a Group| {
        let spared = |index, object: &Object| {
            group.objects.contains(&index) || object.receives() && !receivers(object)
        };
        Ok((group, Mask::count(frame, &group.volumes, spared)?))
    };
    groups.iter().map(mask).collect()
}

fn draw_volumes(frame: &mut Frame, masks: &[(&Group, Mask)]) -> Result<()> {
    masks.iter().try_for_each(|(group, mask)| mask.draw(frame, group.color))
}

fn draw_pane(frame: &mut Frame) -> Result<()> {
    frame.step("draw the scene");
    flat_color(frame.glide, Vec3::ZERO.extend(PANE_ALPHA));
    blend(frame.glide, BlendFactor::SrcAlpha, BlendFactor::OneMinusSrcAlpha);
    frame.draw_objects(is_pane)
}

/// Fogs the finished picture, as the DS does. A stamp keeps the fog off a pixel.
fn draw_mist<'a>(frame: &mut Frame, mut shadows: impl Iterator<Item = &'a Mask<'a>>) -> Result<()> {
    let mist: Mist = frame.settings.choice(&MIST);
    if mist == Mist::Off {
        return Ok(());
    }
    reset_depths(frame, |_| true);
    frame.draw_depth(|object| !object.receives());
    if mist == Mist::Excluded {
        shadows.try_for_each(|mask| mask.stamp(frame))?;
    }
    frame.step("draw the mist");
    frame.pass(|frame| {
        // One step nearer, so that of two surfaces at the same depth only the first is blended.
        frame.glide.depth_bias_level(-1);
        frame.glide.depth_buffer_function(CmpFunction::Less);
        frame.glide.gu_alpha_source(AlphaSource::IteratedAlpha);
        blend(frame.glide, BlendFactor::SrcAlpha, BlendFactor::OneMinusSrcAlpha);
        let eye = frame.camera.eye;
        (0..frame.scene.objects.len()).try_for_each(|object| {
            frame.draw_shaded(object, None, |vertex| {
                let metres = vertex.position.distance(eye);
                let color = 255.0 * HAZE.extend(metres / (metres + MIST_DISTANCE));
                Paint { color, ..Paint::WHITE }
            })
        })
    })
}

/// Tints the picture with each front face that is in sight.
pub(super) fn show<'a>(frame: &mut Frame, volumes: impl IntoIterator<Item = &'a Faces>) {
    reset_depths(frame, |_| true);
    frame.step("show the volumes");
    frame.pass(|Frame { glide, .. }| {
        flat_color(glide, SHOWN_FACE);
        blend(glide, BlendFactor::SrcAlpha, BlendFactor::OneMinusSrcAlpha);
        glide.depth_mask(false);
        glide.depth_buffer_function(CmpFunction::Less);
        volumes.into_iter().for_each(|volume| faces::draw(glide, &volume.triangles));
    });
}
