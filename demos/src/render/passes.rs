//! What techniques of several passes have in common.

use glam::{Vec4, vec4};
use glide_api::{AlphaSource, BlendFactor, ColorCombineFunction};

use super::{Frame, Glide, Paint, draw_mesh, front_faces};
use crate::scene::Object;

/// Black, at the alpha of Nguyen's shadows.
pub(crate) const SHADOW: Vec4 = vec4(0.0, 0.0, 0.0, 170.0 / 255.0);

/// Draws in one colour and alpha, each channel 0 to 1.
pub(crate) fn flat_color(glide: &mut Glide, color: Vec4) {
    let [r, g, b, a] = (color * 255.0 + 0.5).as_u8vec4().to_array();
    glide.gu_color_combine_function(ColorCombineFunction::Ccrgb);
    glide.gu_alpha_source(AlphaSource::CcAlpha);
    glide.constant_color_value(u32::from_be_bytes([a, r, g, b]));
}

/// Sets the blender's factors for colour.
pub(crate) fn blend(glide: &mut Glide, source: BlendFactor, destination: BlendFactor) {
    glide.alpha_blend_function(source, destination, BlendFactor::One, BlendFactor::Zero);
}

impl Frame<'_> {
    /// Runs a pass, and then puts Glide's state back as it was.
    pub(crate) fn pass<T>(&mut self, pass: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.glide.get_state();
        let result = pass(self);
        self.glide.set_state(&before);
        result
    }

    /// Draws some objects in whatever state Glide is in, with nothing but depth at the vertices.
    pub(crate) fn draw_plain(&mut self, wanted: impl Fn(usize, &Object) -> bool) {
        let objects = self.scene.objects.iter().zip(&self.on_screen).enumerate();
        for (_, (object, points)) in objects.filter(|&(index, (object, _))| wanted(index, object)) {
            let faces = front_faces(&object.mesh.triangles, points);
            draw_mesh(self.glide, &faces, points, |_| Paint::WHITE);
        }
    }

    /// Draws some objects into the depth buffer alone.
    pub(crate) fn draw_depth(&mut self, wanted: impl Fn(&Object) -> bool) {
        self.pass(|frame| {
            frame.glide.color_mask(false, false);
            flat_color(frame.glide, Vec4::ZERO);
            frame.draw_plain(|_, object| wanted(object));
        });
    }
}
