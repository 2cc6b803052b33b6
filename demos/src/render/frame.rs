//! What a technique is handed to draw one frame.

use glam::{Vec3, vec3};
use glide_api::{ColorCombineFunction, FogMode, Result, TextureCombineFunction, Tmu};

use super::{Corner, FARTHEST, Glide, Paint, Point, View, argb, draw_triangle};
use crate::profile::Stopwatch;
use crate::scene::{HAZE, Object, Role, Scene, Texture, Vertex};
use crate::settings::Settings;

const SUNLIGHT: Vec3 = vec3(0.86, 0.76, 0.58);
const SKYLIGHT: Vec3 = vec3(0.58, 0.62, 0.70);
const GROUNDLIGHT: Vec3 = vec3(0.54, 0.49, 0.44);

/// The light that reaches a vertex from the sky and the ground.
pub(crate) fn ambient(vertex: &Vertex) -> Vec3 {
    GROUNDLIGHT.lerp(SKYLIGHT, 0.5 + 0.5 * vertex.normal.y)
}

/// The share of a point light that a vertex catches, 0 to 1.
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
    #[allow(dead_code)]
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
        let colors: Vec<_> = mesh.vertices.iter().map(|vertex| shade(vertex).color).collect();
        for triangle in &mesh.triangles {
            let [a, b, c] = triangle.map(|index| index as usize);
            let seen = [&points[a], &points[b], &points[c]];
            if Point::all_outside(seen) || Point::face_away(seen) {
                continue;
            }
            // The TMU picks a mipmap level from the slopes of S/W and T/W, which is only right
            // near S = T = 0. So each triangle uses the nearest repeat of the texture.
            let first = mesh.vertices[a].uv.midpoint(mesh.vertices[b].uv);
            let mut repeat = (first + first.signum() * 0.5).as_ivec2().as_vec2();
            if texture == Some(Texture::Sky) {
                repeat.y = 0.0;
            }
            let corner = |i: usize| Corner {
                point: points[i],
                paint: Paint {
                    color: colors[i],
                    st: (mesh.vertices[i].uv - repeat) * 256.0,
                    q: 1.0,
                },
            };
            draw_triangle(self.glide, [corner(a), corner(b), corner(c)]);
        }
        Ok(())
    }
}
