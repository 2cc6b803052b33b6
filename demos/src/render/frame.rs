//! What a technique is handed to draw one frame.

use glam::{Vec2, Vec3, Vec4, vec3};
use glide_api::{ColorCombineFunction, FogMode, Result, TextureCombineFunction, Tmu};

use super::{Corner, FARTHEST, Glide, Paint, Point, View, argb, draw_triangle, front_faces};
use crate::profile::Stopwatch;
use crate::scene::{HAZE, Object, Role, Scene, Texture, Vertex};
use crate::settings::Settings;

pub(crate) const SUNLIGHT: Vec3 = vec3(0.86, 0.76, 0.58);
const SKYLIGHT: Vec3 = vec3(0.58, 0.62, 0.70);
const GROUNDLIGHT: Vec3 = vec3(0.54, 0.49, 0.44);

/// The light that reaches a vertex from the sky and the ground.
#[inline]
pub(crate) fn ambient(vertex: &Vertex) -> Vec3 {
    GROUNDLIGHT.lerp(SKYLIGHT, 0.5 + 0.5 * vertex.normal.y)
}

/// The share of a point light that a vertex catches, 0 to 1.
#[inline]
pub(crate) fn diffuse(vertex: &Vertex, light: Vec3) -> f32 {
    let towards = light - vertex.position;
    // The standard library's square root is the CPU's, and as exact as glam's portable one.
    (vertex.normal.dot(towards) / towards.length_squared().sqrt()).max(0.0)
}

/// One frame in the making. Glide starts it in the state that [`configure`](super::configure) sets.
pub(crate) struct Frame<'a> {
    pub glide: &'a mut Glide,
    pub scene: &'a Scene,
    pub settings: &'a Settings,
    /// Frames since the animation began.
    pub number: u32,
    /// Where the point light is.
    pub light: Vec3,
    pub camera: View,
    /// Each object's vertices, as the camera sees them.
    pub on_screen: Vec<Vec<Point>>,
    pub stopwatch: Stopwatch,
}

impl Frame<'_> {
    /// Charges what follows to a step of the profile. A step may be entered many times.
    pub(crate) fn step(&mut self, name: &'static str) {
        self.stopwatch.start(name, self.glide);
    }

    /// Makes `view` the camera.
    pub(crate) fn look_through(&mut self, view: View) {
        self.camera = view;
        self.on_screen =
            self.scene.objects.iter().map(|object| view.project_mesh(&object.mesh)).collect();
    }

    /// Clears the buffers and draws everything, lit and without shadows.
    pub(crate) fn draw_scene(&mut self) -> Result<()> {
        self.draw_scene_where(|_| true)
    }

    /// Like [`draw_scene`](Self::draw_scene), for some objects only. It leaves fog off.
    pub(crate) fn draw_scene_where(&mut self, wanted: impl Fn(&Object) -> bool) -> Result<()> {
        self.glide.buffer_clear(argb(HAZE), 0, FARTHEST);
        self.draw_objects(wanted)
    }

    /// Like [`draw_scene_where`](Self::draw_scene_where), over what the buffers hold.
    pub(crate) fn draw_objects(&mut self, wanted: impl Fn(&Object) -> bool) -> Result<()> {
        for (index, object) in
            self.scene.objects.iter().enumerate().filter(|(_, object)| wanted(object))
        {
            self.glide.fog_mode(if object.hazy { FogMode::WITH_TABLE } else { FogMode::DISABLE });
            self.draw_lit(index, object.texture)?;
        }
        self.glide.fog_mode(FogMode::DISABLE);
        Ok(())
    }

    /// Draws an object in daylight. It sets the colour and texture combine units.
    pub(crate) fn draw_lit(&mut self, object: usize, texture: Option<Texture>) -> Result<()> {
        let (light, glows) = (self.light, self.scene.objects[object].role == Role::Sky);
        self.draw_shaded(object, texture, |vertex| {
            let daylight = ambient(vertex) + SUNLIGHT * diffuse(vertex, light);
            Paint::rgb(vertex.color * if glows { Vec3::ONE } else { daylight })
        })
    }

    /// Like [`draw_lit`](Self::draw_lit), with `shade` giving each vertex's colour and alpha.
    pub(crate) fn draw_shaded(
        &mut self,
        object: usize,
        texture: Option<Texture>,
        shade: impl Fn(&Vertex) -> Paint,
    ) -> Result<()> {
        match texture {
            Some(texture) => {
                self.glide.gu_color_combine_function(ColorCombineFunction::TextureTimesItrgb);
                self.glide.tex_combine_function(Tmu::Tmu0, TextureCombineFunction::Decal);
                texture.select(self.glide)?;
            }
            None => self.glide.gu_color_combine_function(ColorCombineFunction::Itrgb),
        }
        let (mesh, points) = (&self.scene.objects[object].mesh, &self.on_screen[object]);
        let faces = front_faces(&mesh.triangles, points);
        let colors = shade_corners(&mesh.vertices, &faces, shade);
        // S and T are set even with no texture, since the caller may have chosen an opacity map.
        for &[a, b, c] in &faces {
            let uv = |i: u32| mesh.vertices[i as usize].uv;
            let repeat = nearest_repeat(texture, uv(a).midpoint(uv(b)));
            let corner = |i: u32| Corner {
                point: points[i as usize],
                paint: Paint { color: colors[i as usize], st: (uv(i) - repeat) * 256.0, q: 1.0 },
            };
            draw_triangle(self.glide, [corner(a), corner(b), corner(c)]);
        }
        Ok(())
    }
}

/// A colour for each vertex. Only those that `faces` use are worked out.
fn shade_corners(
    vertices: &[Vertex],
    faces: &[[u32; 3]],
    shade: impl Fn(&Vertex) -> Paint,
) -> Vec<Vec4> {
    let mut used = vec![false; vertices.len()];
    faces.as_flattened().iter().for_each(|&index| used[index as usize] = true);
    let color = |(vertex, used)| if used { shade(vertex).color } else { Vec4::ZERO };
    vertices.iter().zip(used).map(color).collect()
}

/// The TMU picks a mipmap level from the slopes of S/W and T/W, which is only right near
/// S = T = 0. So each triangle counts from the repeat of its texture that is nearest to it.
#[inline]
fn nearest_repeat(texture: Option<Texture>, uv: Vec2) -> Vec2 {
    let round = |x: f32| (x + 0.5_f32.copysign(x)) as i32 as f32;
    Vec2::new(round(uv.x), if texture == Some(Texture::Sky) { 0.0 } else { round(uv.y) })
}
