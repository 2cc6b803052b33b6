//! The scene's surfaces, each a function from the unit square to a colour.

use glam::{IVec2, Vec2, Vec3, Vec4, ivec2, vec2, vec3};

use super::noise::{fractal, ramp, random, smooth};
use super::shapes::circle;

/// The colour of the horizon, which distant things fade into.
pub(crate) const HAZE: Vec3 = vec3(0.87, 0.87, 0.90);

/// A procedural texture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Texture {
    Paving,
    Grass,
    Masonry,
    Fluting,
    Sky,
    /// An opacity map: white bands with gaps between.
    Ribs,
}

impl Texture {
    pub(crate) const ALL: [Self; 6] =
        [Self::Paving, Self::Grass, Self::Masonry, Self::Fluting, Self::Sky, Self::Ribs];

    /// Texels along a side of the largest level.
    pub(crate) fn size(self) -> usize {
        match self {
            Self::Paving | Self::Sky => 256,
            Self::Grass | Self::Masonry | Self::Fluting | Self::Ribs => 128,
        }
    }

    /// Red, green, blue and alpha, 0 to 1.
    pub(crate) fn sample(self, at: Vec2) -> Vec4 {
        match self {
            Self::Paving => paving(at).extend(1.0),
            Self::Grass => grass(at).extend(1.0),
            Self::Masonry => masonry(at).extend(1.0),
            Self::Fluting => fluting(at).extend(1.0),
            Self::Sky => sky(at).extend(1.0),
            Self::Ribs => Vec3::ONE.extend(ramp(-0.3, 0.3, circle(8.0 * at.y).x)),
        }
    }
}

/// Irregular flagstones: the cells of a jittered lattice, with mossy joints.
fn paving(at: Vec2) -> Vec3 {
    const STONES: i32 = 5;
    let scaled = at * STONES as f32;
    let home = scaled.floor().as_ivec2();
    let mut sites: [(Vec2, IVec2); 9] = std::array::from_fn(|n| {
        let cell = home + ivec2(n as i32 % 3 - 1, n as i32 / 3 - 1);
        let stone = cell.rem_euclid(IVec2::splat(STONES));
        (cell.as_vec2() + 0.15 + 0.7 * vec2(random(stone, 1), random(stone, 2)) - scaled, stone)
    });
    sites.sort_by(|a, b| a.0.length_squared().total_cmp(&b.0.length_squared()));
    let (own, stone) = sites[0];
    let to_border =
        |&(other, _): &(Vec2, IVec2)| own.midpoint(other).dot((other - own).normalize());
    let edge = sites[1..].iter().map(to_border).fold(1.0, f32::min);
    let edge = edge + 0.04 * (fractal(at, [16, 16], 3) - 0.5);

    let tint = vec3(0.98, 0.88, 0.71).lerp(vec3(0.88, 0.83, 0.75), random(stone, 4));
    let wear = 0.80 + 0.08 * random(stone, 5) + 0.22 * fractal(at, [14, 14], 6);
    let face = tint * wear * (0.88 + 0.12 * ramp(0.02, 0.10, edge));
    let joint = vec3(0.56, 0.50, 0.40).lerp(vec3(0.45, 0.56, 0.30), fractal(at, [4, 4], 7));
    joint.lerp(face, ramp(0.005, 0.04, edge))
}

fn grass(at: Vec2) -> Vec3 {
    let patches = ramp(0.15, 0.85, fractal(at, [7, 7], 10));
    let blades = 0.78 + 0.40 * fractal(at, [24, 24], 14);
    vec3(0.45, 0.64, 0.28).lerp(vec3(0.68, 0.73, 0.36), patches) * blades
}

fn marble(at: Vec2) -> Vec3 {
    let vein = 1.0 - ramp(0.0, 0.035, (fractal(at, [3, 2], 20) - 0.5).abs());
    let stone = vec3(1.0, 0.96, 0.89) * (0.86 + 0.18 * fractal(at, [8, 8], 24));
    stone.lerp(vec3(0.74, 0.68, 0.62), 0.25 * vein)
}

/// Marble with an upright joint.
fn masonry(at: Vec2) -> Vec3 {
    marble(at) * (0.70 + 0.30 * ramp(0.0, 0.015, (at.x - 0.5).abs()))
}

/// Marble with upright grooves, and a joint between drums.
fn fluting(at: Vec2) -> Vec3 {
    let groove = 0.88 + 0.12 * circle(8.0 * at.x).x;
    marble(at) * groove * (0.78 + 0.22 * ramp(0.0, 0.015, (at.y - 0.5).abs()))
}

/// A strip of sky, from the horizon at `y` = 0 upwards.
fn sky(at: Vec2) -> Vec3 {
    let low = HAZE.lerp(vec3(0.58, 0.76, 0.98), ramp(0.0, 0.35, at.y));
    let clear = low.lerp(vec3(0.33, 0.56, 0.93), ramp(0.2, 0.9, at.y));
    // Clouds crowd together towards the horizon.
    let density = |y: f32| {
        let at = vec2(at.x, y.max(0.0).sqrt());
        0.85 * fractal(at, [4, 13], 31) + 0.15 * smooth(at, ivec2(24, 50), 36)
    };
    let cover = ramp(0.50, 0.68, density(at.y)) * ramp(0.02, 0.15, at.y) * ramp(0.9, 0.6, at.y);
    let underside = ramp(0.5, 0.8, density(at.y + 0.02));
    clear.lerp(vec3(1.0, 0.98, 0.95).lerp(vec3(0.84, 0.84, 0.90), underside), cover)
}
