//! Perspective, clamp and wrap, and the two filters (5.50, 5.51).

use crate::rig::*;

const MINIFY_BILINEAR: u32 = 1 << 1;
const MAGNIFY_BILINEAR: u32 = 1 << 2;
const BILINEAR: u32 = MINIFY_BILINEAR | MAGNIFY_BILINEAR;
const CLAMP_W: u32 = 1 << 3;
const CLAMP_S: u32 = 1 << 6;
const CLAMP_T: u32 = 1 << 7;

/// The level that the tests use, and its side in texels. A texel spans 16 units of S or T.
const LEVEL: u32 = 4;
const SIDE: i32 = 16;

fn texel(s: i32, t: i32) -> u16 {
    (noise((t * SIDE + s) as u32) % 256) as u16
}

fn rig_with_texture(mode: u32) -> Rig {
    let mut rig = Rig::textured(1, DECAL | ALPHA8 | mode, levels(LEVEL, LEVEL));
    rig.load((0, LEVEL), [SIDE as u32; 2], 8, |s, t| texel(s as i32, t as i32));
    rig
}

/// The texture at a position in texels, filtered in real numbers.
fn sample(mode: u32, [s, t]: [f64; 2]) -> f64 {
    let confine = |n: f64, clamp: u32| match mode & clamp {
        0 => (n.floor() as i32).rem_euclid(SIDE),
        _ => (n.floor() as i32).clamp(0, SIDE - 1),
    };
    let point = |s: f64, t: f64| f64::from(texel(confine(s, CLAMP_S), confine(t, CLAMP_T)));
    if mode & BILINEAR == 0 {
        return point(s, t);
    }
    let mix = |at: f64, value: &dyn Fn(f64) -> f64| {
        let weight = (at - 0.5).rem_euclid(1.0);
        value(at - 0.5) * (1.0 - weight) + value(at + 0.5) * weight
    };
    mix(t, &|t| mix(s, &|s| point(s, t)))
}

#[test]
fn both_filters_clamp_or_wrap_each_axis() {
    for (clamps, filter) in grid(4, 2) {
        let mode = (clamps * CLAMP_S) | (filter * BILINEAR);
        let mut rig = rig_with_texture(mode);
        // Whole sixteenths of a texel, from before one edge to beyond the other.
        rig.gradient(FSTART_S, [-50.0, 7.0, 1.0]);
        rig.gradient(FSTART_T, [-70.0, 1.0, 23.0]);
        for ((x, y), found) in grid(WIDTH, HEIGHT).zip(rig.alphas(WIDTH, HEIGHT)) {
            let at = [7 * x + y, x + 23 * y].map(f64::from);
            let exact = sample(mode, [(at[0] - 50.0) / 16.0, (at[1] - 70.0) / 16.0]);
            assert_near(found, exact, 0.999, (mode, x, y));
        }
    }
}

#[test]
fn bilinear_weights_have_four_bits() {
    let mut rig = rig_with_texture(BILINEAR);
    rig.flat(FSTART_T, 8.0);
    rig.gradient(FSTART_S, [8.0, 0.25, 0.0]);
    for (x, found) in (0..).zip(rig.alphas(WIDTH, 1)) {
        assert_near(found, sample(BILINEAR, [0.5 + f64::from(x / 4) / 16.0, 0.5]), 0.999, x);
    }
}

#[test]
fn the_magnify_filter_applies_only_below_lodmin() {
    for filter in [MINIFY_BILINEAR, MAGNIFY_BILINEAR] {
        let mut rig = rig_with_texture(filter);
        rig.flat(FSTART_T, 8.0);
        // Without mipmaps, every LOD is clamped to the one level. The filter must still change.
        for (step, applies) in
            [(4.0, MAGNIFY_BILINEAR), (15.0, MAGNIFY_BILINEAR), (17.0, MINIFY_BILINEAR)]
        {
            rig.gradient(FSTART_S, [16.0, step, 0.0]);
            let exact = sample(filter & applies, [1.0, 0.5]);
            assert_near(rig.alphas(1, 1)[0], exact, 0.999, (filter, step));
        }
    }
}

#[test]
fn perspective_divides_s_and_t_by_the_iterated_w() {
    for mode in [0, PERSPECTIVE] {
        let mut rig = rig_with_texture(mode);
        let gradients = [[3.3, 1.7, 0.1], [20.1, -0.3, 5.9], [1.0, -0.011, -0.007]];
        for (start, gradient) in [FSTART_S, FSTART_T, FSTART_W].into_iter().zip(gradients) {
            rig.gradient(start, gradient);
        }
        for ((x, y), found) in grid(WIDTH, HEIGHT).zip(rig.alphas(WIDTH, HEIGHT)) {
            let iterate = |[at_a, dx, dy]: [f64; 3]| at_a + dx * f64::from(x) + dy * f64::from(y);
            let [s, t, w] = gradients.map(|gradient| iterate(gradient.map(f64::from)));
            let at = [s, t].map(|value| value / 16.0 / if mode == 0 { 1.0 } else { w });
            let is_on_a_border = at.iter().any(|value| (value - value.round()).abs() < 1e-4);
            assert!(is_on_a_border || f64::from(found) == sample(mode, at), "({x}, {y})");
        }
    }
}

#[test]
fn negative_w_reads_the_origin_if_asked() {
    for (mode, behind) in [(0, texel(SIDE - 3, SIDE - 6)), (CLAMP_W, texel(0, 0))] {
        let mut rig = rig_with_texture(PERSPECTIVE | mode);
        rig.flat(FSTART_S, 20.0);
        rig.flat(FSTART_T, 44.0);
        rig.gradient(FSTART_W, [0.5, -1.0, 0.0]);
        assert_eq!(rig.alphas(2, 1), [texel(2, 5), behind]);
    }
}
