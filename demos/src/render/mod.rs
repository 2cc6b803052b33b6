//! The host's share of drawing: it transforms, lights and clips, and hands triangles to Glide.

mod draw;
mod frame;
mod passes;
mod polygon;
mod textures;
mod view;

use std::fs::File;

use glam::{Vec2, Vec3, vec2};
use glide_api::{
    CmpFunction, CullMode, DepthBufferMode, DitherMode, FilterMode, MipMapMode, Result, Tmu,
};
use voodoo_core::Board;
use voodoo_core::trace::Recorder;

pub(crate) use self::draw::{Corner, Paint, draw_mesh, draw_triangle, front_faces};
pub(crate) use self::frame::{Frame, SUNLIGHT, ambient, diffuse};
pub(crate) use self::passes::{SHADOW, blend, flat_color};
pub(crate) use self::polygon::{Plane, Polygon, fan};
pub(crate) use self::textures::{SCENE_TEXTURES, lod};
pub(crate) use self::view::{NEAR, Point, View};
use crate::scene::HAZE;

/// Glide, on a board whose bus can be recorded to a file.
pub(crate) type Glide = glide_api::Glide<Recorder<Board, File>>;

pub(crate) const WIDTH: u32 = 640;
pub(crate) const HEIGHT: u32 = 480;
pub(crate) const SCREEN: Vec2 = vec2(WIDTH as f32, HEIGHT as f32);
/// `GR_WDEPTHVALUE_FARTHEST`.
pub(crate) const FARTHEST: u16 = u16::MAX;

/// Sets what stays the same from frame to frame, and downloads the scene's textures.
pub(crate) fn configure(glide: &mut Glide) -> Result<()> {
    listing_4(glide);
    glide.tex_mip_map_mode(Tmu::Tmu0, MipMapMode::Nearest, false);
    glide.fog_color_value(argb(HAZE));
    glide.fog_table(&std::array::from_fn(|entry| {
        haze(NEAR * glide_api::gu_fog_table_index_to_w(entry))
    }));
    textures::download_all(glide)
}

/// Nguyen's Listing 4, "Our Glide settings". Dither would spoil a picture that is read back as a
/// texture, and a second pass shows only if equal depths pass.
fn listing_4(glide: &mut Glide) {
    glide.cull_mode(CullMode::Positive);
    glide.depth_buffer_mode(DepthBufferMode::WBuffer);
    glide.depth_buffer_function(CmpFunction::LessEqual);
    glide.depth_mask(true);
    glide.tex_filter_mode(Tmu::Tmu0, FilterMode::Bilinear, FilterMode::Bilinear);
    glide.gamma_correction_value(0.8);
    glide.dither_mode(DitherMode::Disable);
}

/// The fog, 0 to 255, at a distance. It begins beyond the court.
fn haze(metres: f32) -> u8 {
    let depth = (metres - 10.0).max(0.0);
    (255.0 * depth / (depth + 110.0)) as u8
}

/// A colour of 0 to 1 a channel, packed as Glide takes it.
pub(crate) fn argb(color: Vec3) -> u32 {
    u32::from_be_bytes(Vec3::extend(color * 255.0, 255.0).as_u8vec4().to_array()).rotate_right(8)
}
