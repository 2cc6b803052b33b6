//! The choice of mip level, and what is derived from it (5.50 to 5.52).

use crate::rig::*;

const LOD_DITHER: u32 = 1 << 4;
const ZERO_FRACTION: u32 = 1 << 23;
const BY_DETAIL: u32 = mselect(4);

fn mipmapped(mode: u32) -> Rig {
    let mut rig = Rig::textured(1, DECAL | ALPHA8 | mode, levels(0, 8));
    rig.load_flat_levels(0, 0..9);
    rig
}

/// Boards whose alpha is a factor of TMU 0: it scales a white texel from TMU 1.
fn showing_factor(factor: u32) -> Rig {
    let mut rig = Rig::textured(2, ALPHA8 | texture_combine(factor | REVERSE_BLEND), levels(0, 8));
    rig.load_color(1, [255; 4]);
    rig.write32(TMU[1] | T_LOD, 0);
    rig
}

fn alpha_at(rig: &mut Rig, lod: f32) -> u16 {
    rig.minify(lod);
    rig.alphas(1, 1)[0]
}

#[test]
fn the_lod_is_biased_and_then_clamped() {
    let mut rig = mipmapped(0);
    // All in quarters of a level. No LOD is above 8, whatever `lodmax` says.
    for (min, max) in [(0, 32), (5, 22), (12, 12), (0, 63)] {
        for bias in [-32, -5, 0, 1, 6, 31] {
            rig.write32(T_LOD, (min | max << 6 | (bias & 63) << 12) as u32);
            for lod in -8..44 {
                let level = (lod + bias).clamp(min, max.min(32)) as u32 / 4;
                let found = alpha_at(&mut rig, (lod as f32 + 0.5) / 4.0);
                assert_eq!(found, level_alpha(level), "{lod} + {bias} in {min}..={max}");
            }
        }
    }
}

#[test]
fn the_longer_side_of_a_pixel_decides() {
    let mut rig = mipmapped(0);
    // The lengths are 4.24, 3.54, 10 and 20.
    for ([ds_dx, dt_dx], [ds_dy, dt_dy], level) in [
        ([3.0, -3.0], [0.0, 1.0], 2),
        ([2.5, 2.5], [-2.5, 2.5], 1),
        ([1.0, 0.0], [-6.0, 8.0], 3),
        ([0.0, -20.0], [9.0, 0.0], 4),
    ] {
        rig.gradient(FSTART_S, [0.0, ds_dx, ds_dy]);
        rig.gradient(FSTART_T, [0.0, dt_dx, dt_dy]);
        assert_eq!(rig.alphas(1, 1), [level_alpha(level)]);
    }
}

#[test]
fn the_level_follows_w_from_pixel_to_pixel() {
    let mut rig = mipmapped(PERSPECTIVE);
    rig.minify(0.0);
    rig.gradient(FSTART_W, [1.5 / 128.0, 1.0 / 64.0, 0.0]);
    let level = |x: u32| (128.0 / (1.5 + 2.0 * f64::from(x))).log2() as u32;
    assert_eq!(rig.alphas(WIDTH, 1), Vec::from_iter((0..WIDTH).map(level).map(level_alpha)));
}

#[test]
fn lod_dither_adds_three_eighths_on_average() {
    let mut rig = mipmapped(LOD_DITHER);
    let mut sum_of_levels = 0;
    for sixteenths in 0..16 {
        rig.minify(2.0 + (sixteenths as f32 + 0.5) / 16.0);
        for alpha in rig.alphas(4, 4) {
            sum_of_levels += (2..=3).find(|&level| level_alpha(level) == alpha).unwrap();
        }
    }
    assert_eq!(f64::from(sum_of_levels) / 256.0, 2.375);
}

#[test]
fn the_fraction_is_that_of_log2_unless_it_is_zeroed() {
    let mut rig = showing_factor(BY_LOD_FRACTION);
    for step in (1..8 * 256).step_by(7).filter(|step| step % 256 != 0) {
        assert_near(alpha_at(&mut rig, step as f32 / 256.0), f64::from(step % 256), 1.0, step);
    }
    rig.write32(TMU[0] | T_LOD, levels(0, 8) | ZERO_FRACTION);
    assert_eq!(alpha_at(&mut rig, 2.5), 0);
}

/// The datasheet has `max` for the ceiling, which would leave the factor no room to fade.
#[test]
fn the_detail_factor_fades_as_the_lod_nears_its_bias() {
    let mut rig = showing_factor(BY_DETAIL);
    for (ceiling, bias, scale) in [(255, 4, 6), (100, 3, 7), (255, 31, 2), (255, -2, 7)] {
        rig.write32(T_DETAIL, (ceiling | (bias & 63) << 8 | scale << 14) as u32);
        for lod in (0..16).map(|halves| halves as f32 / 2.0) {
            let exact = (f64::from(bias) - f64::from(lod)) * f64::from(1 << scale);
            assert_near(
                alpha_at(&mut rig, lod),
                exact.clamp(0.0, ceiling.into()),
                1.0,
                (bias, lod),
            );
        }
    }
}

/// Trilinear filtering must blend linearly from each level to the next.
fn check_trilinear(mut alpha_at: impl FnMut(f32) -> u16) {
    for eighths in 0..=64 {
        let lod = eighths as f32 / 8.0;
        let [first, second] = [0, 1].map(|level| f64::from(level_alpha(level)));
        assert_near(alpha_at(lod), first + (second - first) * f64::from(lod), 2.0, lod);
    }
}

#[test]
fn two_tmus_filter_trilinearly_between_split_levels() {
    for upstream_odd in [0, 1] {
        let mut rig = Rig::textured(2, DECAL | ALPHA8, 0);
        for (tmu, odd) in [(1, upstream_odd), (0, 1 - upstream_odd)] {
            rig.write32(TMU[tmu] | T_LOD, levels(0, 8) | LOD_SPLIT | (odd * LOD_ODD));
            rig.load_flat_levels(tmu, (odd..9).step_by(2));
        }
        // The diagram's note: reverse_blend is 1 in the even TMU, and 0 in the odd.
        let lerp = SUB_LOCAL | BY_LOD_FRACTION | ADD_LOCAL | (upstream_odd * REVERSE_BLEND);
        rig.write32(TMU[0] | TEXTURE_MODE, ALPHA8 | TRILINEAR | texture_combine(lerp));
        check_trilinear(|lod| alpha_at(&mut rig, lod));
    }
}

/// As the driver does it: the texture is whole, and only `lod_odd` tells the passes apart.
#[test]
fn one_tmu_filters_trilinearly_in_two_passes() {
    let mut rig = mipmapped(0);
    let scale = ZERO_OTHER | SUB_LOCAL | BY_LOD_FRACTION | ADD_LOCAL;
    check_trilinear(|lod| {
        let passes = [(0, REVERSE_BLEND), (LOD_ODD, 0)].map(|(odd, reverse)| {
            rig.write32(T_LOD, levels(0, 8) | odd);
            rig.write32(TEXTURE_MODE, ALPHA8 | TRILINEAR | texture_combine(scale | reverse));
            alpha_at(&mut rig, lod)
        });
        passes[0] + passes[1]
    });
}
