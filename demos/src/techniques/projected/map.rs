//! A caster's shadow map: its size, the light's view of it, and its place in texture memory.

use glam::{UVec2, Vec2, Vec3, Vec3Swizzles};
use glide_api::{TexInfo, TextureFormat};

use super::options::{DIRTY_BORDER, EDGES, Edges, FADE, MAP_SIZE, MapSize, PROJECTIVE, STRENGTH};
use crate::render::{Frame, Paint, Point, SCENE_TEXTURES, View, lod};
use crate::scene::{Bounds, Mesh, Object, Role};
use crate::settings::Settings;

/// The side of the largest texture, and the span of S and T in a texture of any size.
pub(super) const TILE_SIZE: u32 = 256;
/// Clamping repeats the outermost texels for ever, so they must stay clear.
const BORDER: f32 = 2.0;
/// A caster this many metres from the camera gets a full map, and one twice as far half of it.
const FULL_SIZE_DISTANCE: f32 = 5.0;
/// Metres from the light at which a fading shadow has its stated strength.
const FADE_DISTANCE: f32 = 12.0;

pub(super) struct ShadowMap {
    /// The caster's index in the scene.
    pub caster: usize,
    /// From the light, with a pixel for each texel.
    pub view: View,
    /// Metres from the light to the caster's nearest point.
    nearest: f32,
    bounds: Bounds,
    /// The textures that hold it: one, or four for a size of 512.
    pub tiles: Vec<Tile>,
}

pub(super) struct Tile {
    /// Its first texel's place in the whole map.
    pub origin: Vec2,
    pub size: u32,
    pub address: u32,
    pub info: TexInfo,
}

impl ShadowMap {
    /// A map for each caster, the first at address 0.
    pub(super) fn for_casters(frame: &Frame) -> Vec<Self> {
        let mut address = 0;
        let maps =
            frame.scene.casters().map(|(index, _)| Self::new(frame, index, &mut address)).collect();
        debug_assert!(address <= SCENE_TEXTURES);
        maps
    }

    fn new(frame: &Frame, caster: usize, free_address: &mut u32) -> Self {
        let object = &frame.scene.objects[caster];
        let size = size_for(frame, object);
        let border = if frame.settings.is_on(&DIRTY_BORDER) { size as f32 / -7.0 } else { BORDER };
        let view = View::framing(frame.light, object.mesh.positions(), size as f32, border);
        let depths =
            object.mesh.positions().map(|position| (view.rotation * (position - view.eye)).z);

        let format = match frame.settings.choice(&EDGES) {
            Edges::Alpha => TextureFormat::Argb4444,
            Edges::ChromaKey => TextureFormat::Rgb565,
        };
        let (across, size) = (size.div_ceil(TILE_SIZE), size.min(TILE_SIZE));
        let tile = |n: u32| {
            let (address, info) = (*free_address, TexInfo::square(lod(size), format));
            *free_address += 2 * size * size;
            Tile {
                origin: (UVec2::new(n % across, n / across) * size).as_vec2(),
                size,
                address,
                info,
            }
        };
        let tiles = (0..across * across).map(tile).collect();
        let nearest = depths.fold(f32::INFINITY, f32::min);
        Self { caster, view, nearest, bounds: object.bounds, tiles }
    }

    /// Whether an object may be in this shadow. A projected texture knows no depth, so it would
    /// also land on whoever stands between the light and the caster.
    pub(super) fn falls_on(&self, frame: &Frame, object: usize) -> bool {
        let objects = &frame.scene.objects;
        let range =
            |index: usize| (objects[index].bounds.centre() - frame.light).xz().length_squared();
        match objects[object].role {
            Role::Champion | Role::Challenger | Role::Pillar => range(object) > range(self.caster),
            _ => objects[object].receives(),
        }
    }

    /// Whether some of the caster may lie between the light and a triangle that faces it.
    pub(super) fn is_before(&self, mesh: &Mesh, triangle: [u32; 3], seen: [&Point; 3]) -> bool {
        if !seen.iter().any(|corner| corner.depth() > self.nearest) {
            return false;
        }
        let normal = mesh.face_normal(triangle);
        let foremost = Vec3::select(normal.cmpgt(Vec3::ZERO), self.bounds.max, self.bounds.min);
        normal.dot(foremost - mesh.corners(triangle)[0]) > 0.0
    }

    /// Gives the paint of a receiver's vertex from where the light sees it: white, the shadow's
    /// alpha, and its place in the map, in texels.
    pub(super) fn painter(&self, settings: &Settings) -> impl Fn(&Point) -> Paint + Copy + use<> {
        let strength = settings.number(&STRENGTH) as f32;
        let (fade, projective) = (settings.is_on(&FADE), settings.is_on(&PROJECTIVE));
        let unit_depth = self.nearest.max(1.0);
        move |point| {
            let nearness = if fade { FADE_DISTANCE / point.depth() } else { 1.0 };
            let color = Paint::WHITE.color.with_w((strength * nearness * nearness).min(255.0));
            // Listing 2 divides by the light's W at the vertices. The TMU can do it at each pixel.
            let q = if projective { point.depth() / unit_depth } else { 1.0 };
            Paint { color, st: point.xy * q, q }
        }
    }
}

impl Tile {
    /// Turns a place in the whole map into this tile's S and T.
    #[inline]
    pub(super) fn local(&self, paint: Paint) -> Paint {
        Paint { st: (paint.st - self.origin * paint.q) * (TILE_SIZE / self.size) as f32, ..paint }
    }
}

fn size_for(frame: &Frame, caster: &Object) -> u32 {
    let size = match frame.settings.choice(&MAP_SIZE) {
        MapSize::Auto => {
            let distance = caster.bounds.centre().distance(frame.camera.eye);
            let halvings = ((distance / FULL_SIZE_DISTANCE).ceil() as u32).next_power_of_two();
            (TILE_SIZE / halvings).max(MapSize::S32 as u32)
        }
        size => size as u32,
    };
    // All the maps must fit in texture memory at once.
    if caster.role == Role::Pillar { size.min(MapSize::S128 as u32) } else { size }
}
