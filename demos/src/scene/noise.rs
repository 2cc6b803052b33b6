//! Repeatable noise. It uses only correctly rounded arithmetic, so it is the same on any machine.

use glam::{FloatExt, IVec2, Vec2};

/// A value in 0..1 that looks unrelated to its neighbours'.
pub(super) fn random(cell: IVec2, seed: u32) -> f32 {
    let mix = |bits: u32, salt: u32| {
        let bits = (bits ^ salt).wrapping_mul(0x9E37_79B1);
        bits ^ bits >> 15
    };
    let bits = [cell.x as u32, cell.y as u32, seed].into_iter().fold(seed + 1, mix);
    (bits >> 8) as f32 / (1 << 24) as f32
}

/// 0 up to `from`, 1 from `to` on, and an S-curve between.
pub(super) fn ramp(from: f32, to: f32, value: f32) -> f32 {
    let t = ((value - from) / (to - from)).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// Smooth noise in 0..1 with `cells` bumps across the unit square, which it tiles.
pub(super) fn smooth(at: Vec2, cells: IVec2, seed: u32) -> f32 {
    let at = at * cells.as_vec2();
    let (cell, within) = (at.floor().as_ivec2(), (at - at.floor()).map(|t| ramp(0.0, 1.0, t)));
    let corner = |x, y| random((cell + IVec2::new(x, y)).rem_euclid(cells), seed);
    let row = |y| corner(0, y).lerp(corner(1, y), within.x);
    row(0).lerp(row(1), within.y)
}

/// Four octaves of [`smooth`].
pub(super) fn fractal(at: Vec2, cells: impl Into<IVec2>, seed: u32) -> f32 {
    let cells = cells.into();
    let octave = |n: u32| smooth(at, cells << n, seed + n) * (8 >> n) as f32;
    (0..4).map(octave).sum::<f32>() / 15.0
}
