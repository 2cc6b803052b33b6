//! A light's texture: the casters' depth in its alpha, and the light's image in its intensity.

use std::sync::LazyLock;

use glam::{Vec2, Vec3, vec2};
use glide_api::{ClampMode, FilterMode, LevelMask, Result, TexInfo, TextureFormat, Tmu};

use super::lamp::Lamp;
use crate::render::{Frame, Glide, NEAR, Paint, Point, lod};
use crate::techniques::light_depths;

/// Texels across a map, which is also the span of S and T.
pub(super) const SIZE: u32 = 256;
/// The depth of a texel that shows no caster. Every surface is nearer.
const NOTHING: f32 = 255.0;
/// Metres that the range of depths reaches past the casters. A surface's depth is clamped at its
/// vertices, which does no harm while its triangles are shorter than this.
const MARGIN: f32 = 0.5;

/// A disc with a soft edge and a faint ring, as a lamp's reflector throws it.
static SPOT_IMAGE: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let texel = |n: u32| {
        let half = SIZE as f32 / 2.0;
        let radius = (vec2((n % SIZE) as f32, (n / SIZE) as f32) + 0.5 - half).length() / half;
        let edge = ((0.98 - radius) / 0.18).clamp(0.0, 1.0);
        let ring = (1.0 - (radius - 0.66).abs() / 0.08).max(0.0);
        (255.0 * edge * (1.0 - 0.3 * ring)) as u8
    };
    (0..SIZE * SIZE).map(texel).collect()
});

pub(super) struct Map {
    pub lamp: Lamp,
    address: u32,
    /// Metres from the light to depth 0, and from one depth to the next.
    start: f32,
    step: f32,
}

impl Map {
    /// Renders the casters from a light, into the `slot`-th place in texture memory.
    pub(super) fn render(frame: &mut Frame, lamp: Lamp, slot: u32) -> Result<Self> {
        let casters = frame.scene.casters().map(|(_, caster)| &caster.mesh);
        let depths = light_depths::render(frame, &lamp.view, casters)?;
        let shown = || depths.iter().copied().filter(|depth| depth.is_finite());
        let start = shown().reduce(f32::min).unwrap_or(NEAR) - MARGIN;
        let end = shown().fold(NEAR, f32::max) + MARGIN;
        let map =
            Self { lamp, address: slot * 2 * SIZE * SIZE, start, step: (end - start) / NOTHING };

        frame.step("make the texture");
        let texel = |(&metres, &spot): (&f32, &u8)| {
            let depth = map.depth(metres).min(NOTHING) as u8;
            u16::from_be_bytes([depth, if map.lamp.spot { spot } else { u8::MAX }])
        };
        let texels: Vec<u16> = depths.iter().zip(&*SPOT_IMAGE).map(texel).collect();
        frame.glide.tex_download_mip_map(
            Tmu::Tmu0,
            map.address,
            LevelMask::Both,
            &info(),
            &texels,
        )?;
        Ok(map)
    }

    /// Makes this the texture of TMU 0, unfiltered: the mean of two depths is no surface's depth.
    pub(super) fn select(&self, glide: &mut Glide) -> Result<()> {
        glide.tex_filter_mode(Tmu::Tmu0, FilterMode::PointSampled, FilterMode::PointSampled);
        glide.tex_clamp_mode(Tmu::Tmu0, ClampMode::Clamp, ClampMode::Clamp);
        glide.tex_source(Tmu::Tmu0, self.address, LevelMask::Both, &info())
    }

    /// The paint of a vertex that the light sees at `point`: its colour, its depth less `bias` as
    /// alpha, and its place in the map, for the TMU to divide.
    pub(super) fn paint(&self, point: &Point, color: Vec3, bias: f32) -> Paint {
        let depth = (self.depth(point.depth()) - bias).clamp(0.0, NOTHING - 1.0);
        // Any scale would do. This one keeps Q near 1, so S and T keep to the TMU's range.
        let place = point.clip * NEAR / (self.start + NOTHING * self.step);
        let st: Vec2 = place.truncate();
        Paint { color: Paint::rgb(color).color.with_w(depth), st, q: place.z }
    }

    fn depth(&self, metres: f32) -> f32 {
        (metres - self.start) / self.step
    }
}

fn info() -> TexInfo {
    TexInfo::square(lod(SIZE), TextureFormat::AlphaIntensity88)
}
