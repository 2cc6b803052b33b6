//! Coverage and the iterators (5.2 to 5.15, 9.4).

use crate::rig::*;

const SUBPIXEL_CORRECTION: u32 = 1 << 26;

/// By edge functions, in sixteenths. A centre on a top or left edge is inside.
fn covers([a, b, c]: [[i32; 2]; 3], (x, y): (u32, u32)) -> bool {
    let centre = [x, y].map(|pixel| 16 * pixel as i32 + 8);
    let side = |from: [i32; 2], to: [i32; 2], p: [i32; 2]| {
        (to[0] - from[0]) * (p[1] - from[1]) - (to[1] - from[1]) * (p[0] - from[0])
    };
    let edges = if side(a, b, c) > 0 { [(a, b), (b, c), (c, a)] } else { [(a, c), (c, b), (b, a)] };
    edges.into_iter().all(|(from, to)| {
        let owns_ties = to[1] < from[1] || to[1] == from[1] && to[0] > from[0];
        side(from, to, centre) + i32::from(owns_ties) > 0
    })
}

#[test]
fn a_pixel_is_drawn_if_its_centre_is_inside() {
    let mut rig = Rig::white();
    for case in 0..400 {
        // Every other triangle has its vertices on half pixels, where ties are common.
        let grain = if case % 2 == 0 { 8 } else { 1 };
        let pick = |n: u32, size: u32| (noise(6 * case + n) % (16 * size) / grain * grain) as i32;
        let mut vertices = [0, 2, 4].map(|n| [pick(n, 24), pick(n + 1, HEIGHT)]);
        vertices.sort_by_key(|vertex| vertex[1]);
        rig.store(0, 0);
        rig.triangle(vertices.map(|vertex| vertex.map(|v| v as f32 / 16.0)));
        let inside: Vec<_> = grid(WIDTH, HEIGHT).filter(|&at| covers(vertices, at)).collect();
        assert_eq!(rig.lit(), inside, "{vertices:?}");
    }
}

#[test]
fn float_vertices_are_truncated_and_keep_sixteen_bits() {
    // 2.55 is nearer to 2 9/16, which would take in the centre of pixel 2.
    for bias in [0.0, 4096.0] {
        let mut rig = Rig::white();
        rig.triangle([[bias, 0.0], [bias + 2.55, 0.0], [bias + 2.55, 200.0]]);
        let top_row: Vec<_> = rig.lit().into_iter().filter(|&(_, y)| y == 0).collect();
        assert_eq!(top_row, [(0, 0), (1, 0)]);
    }
}

#[test]
fn fixed_point_registers_have_the_datasheets_formats() {
    let mut rig = Rig::new();
    let mut set = |start: u32, values: [i32; 3]| {
        let [at_a, dx, dy] = values.map(|value| value as u32);
        rig.set([(start, at_a), (start + 0x20, dx), (start + 0x40, dy)]);
    };
    // Bits 31:24 of a colour are not stored.
    set(START_R, [0x5a00_0000 | 16 << 12, 8 << 12, 0]);
    set(START_G, [200 << 12, 0, -4 << 12]);
    set(START_B, [0, 4 << 12, 16 << 12]);
    set(START_Z, [40_000 << 12, 3 << 11, -100 << 12]);
    rig.write_burst(VERTEX_AX, &[0, 0, 32 << 4, 0, 0, 32 << 4]);
    rig.write32(TRIANGLE_CMD, 0);

    let color = |(x, y): (u32, u32)| [0, 16 + 8 * x, 200 - 4 * y, 4 * x + 16 * y].map(|c| c as u8);
    assert_eq!(rig.corner(Front, 8, 8), Vec::from_iter(grid(8, 8).map(color).map(truncated)));
    let depth = |(x, y): (u32, u32)| (40_000 + 3 * x / 2 - 100 * y) as u16;
    assert_eq!(rig.corner(Aux, 8, 8), Vec::from_iter(grid(8, 8).map(depth)));
}

#[test]
fn fixed_point_s_t_and_w_have_the_datasheets_formats() {
    let mut rig = Rig::textured(1, DECAL | ALPHA8 | PERSPECTIVE, 0);
    rig.load((0, 0), [16, 16], 8, |s, t| (16 * t + s) as u16);
    // 1/W is a quarter, so S runs from 1 in steps of 2, and T from 5 in steps of 1.
    rig.set([(START_W, 1 << 28), (START_S, 1 << 16), (DSDX, 1 << 17)]);
    rig.set([(START_T, 5 << 16), (DTDY, 1 << 16)]);
    assert_eq!(rig.alphas(2, 2), [0x51, 0x53, 0x61, 0x63]);
}

#[test]
fn subpixel_correction_moves_the_start_to_the_pixels_centre_each_time() {
    let mut rig = Rig::new();
    let draw = |rig: &mut Rig| {
        rig.triangle([[0.25, 0.125], [16.0, 0.125], [0.25, 16.0]]);
        rig.first_pixel()[1]
    };
    rig.gradient(FSTART_Z, [1000.0, 160.0, 16.0]);
    assert_eq!(draw(&mut rig), 1000);

    let correction = 160 / 4 + 16 * 3 / 8;
    rig.write32(FBZ_COLOR_PATH, SUBPIXEL_CORRECTION);
    assert_eq!(draw(&mut rig), 1000 + correction);
    assert_eq!(draw(&mut rig), 1000 + 2 * correction, "the start was not sent again");
}

/// The datasheet only says "clamping". This is what the emulators descended from MAME do.
#[test]
fn iterators_clamp_one_step_out_of_range_and_wrap_further() {
    let mut rig = Rig::new();
    rig.gradient(FSTART_A, [-2.0, 1.0, 256.0]);
    assert_eq!(rig.alphas(4, 2), [254, 0, 0, 1, 254, 255, 255, 1]);
}

#[test]
fn a_fill_takes_the_clip_rectangle_and_skips_every_test() {
    let mut rig = Rig::new();
    rig.set([(CLIP_LEFT_RIGHT, clip(0, 3)), (CLIP_LOW_Y_HIGH_Y, clip(0, 2))]);
    rig.set([(COLOR1, 0xff_0000), (CHROMA_KEY, 0xff_0000), (ZA_COLOR, 0x7700_1234)]);
    rig.set([(ALPHA_MODE, alpha_test(0, 0) | blend([ZERO; 2], [ZERO; 2])), (FOG_MODE, FOG)]);
    for (masks, expected) in [
        (WRITE_RGB, [0xf800, 1]),
        (WRITE_AUX, [1, 0x1234]),
        (WRITE_BOTH | ALPHA_PLANES, [0xf800, 0x77]),
        (WRITE_BOTH | DRAW_BACK, [1, 0x1234]),
    ] {
        rig.store(1, 1);
        rig.set([(FBZ_MODE, masks | CHROMA | STIPPLE_MASK | depth_test(0)), (FASTFILL_CMD, 0)]);
        assert_eq!(rig.first_pixel(), expected, "fbzMode {masks:#x}");
    }
    assert_eq!(rig.corner(Back, 4, 1), [0xf800, 0xf800, 0xf800, 0]);
}
