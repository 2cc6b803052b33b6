//! Faults that users have reported in other emulators, each under the name of its symptom.

use voodoo_core::SimdLevel;

use crate::rig::*;

#[test]
fn corrupt_shadows_and_radar() {
    const SPECIAL: u32 = 15;
    let mut rig = Rig::new();
    rig.write32(ALPHA_MODE, blend([SPECIAL, ZERO], [ZERO; 2]));
    for (source, stored, saturated) in [(200, 155, 100), (60, 155, 60)] {
        rig.store(0, stored);
        rig.iterate([source, 255, 255, 255]);
        assert_eq!(rig.rgb(ALPHA_PLANES), [saturated; 3]);
    }

    // Thick red fog must not reach the factor.
    rig.store(WHITE, 0);
    rig.iterate([255, 30, 140, 220]);
    rig.set([(FOG_MODE, FOG | FOG_BY_ALPHA), (FOG_COLOR, 0xff_0000)]);
    rig.write32(ALPHA_MODE, blend([ZERO, SPECIAL], [ZERO; 2]));
    assert_eq!(rig.rgb(0), [30, 140, 220]);
}

#[test]
fn boxes_around_sprites() {
    let mut rig = Rig::textured(1, DECAL | ALPHA8, 0);
    rig.write32(texture_address(0, 0, 0, 0), u32::from_le_bytes([0x00, 0x01, 0xfe, 0xff]));
    rig.store(9, 9);
    rig.aim(0, 0, 0);
    rig.write32(FBZ_MODE, WRITE_BOTH | ALPHA_MASK | ALPHA_PLANES);
    rig.rectangle(4, 1);
    assert_eq!(rig.corner(Front, 4, 1), [9, 0, 9, WHITE]);
    assert_eq!(rig.corner(Aux, 4, 1), [9, 0x01, 9, 0xff]);
}

#[test]
fn scrambled_textures() {
    let texel = |s, t| noise(t << 8 | s) as u16;
    let wanted =
        [(T_LOD, aspect(2) | levels(2, 2)), (TEX_BASE_ADDR, 0x321), (TEXTURE_MODE, DECAL | RGB565)];
    let orders = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
    for (loading, drawing) in grid(6, 6) {
        let mut rig = Rig::textured(1, DECAL | ALPHA8, 0);
        rig.set(orders[loading as usize].map(|n| wanted[n]));
        rig.load((0, 2), [16, 8], 16, texel);
        rig.set([(T_LOD, LOD_SPLIT), (TEX_BASE_ADDR, 7), (TEXTURE_MODE, DECAL | ALPHA8)]);
        rig.aim(2, 0, 0);
        for n in orders[drawing as usize] {
            rig.rectangle(16, 8);
            rig.set([wanted[n]]);
        }
        assert_eq!(rig.texels([16, 8], 16), Vec::from_iter(grid(16, 8).map(|(s, t)| texel(s, t))));
    }
}

#[test]
fn seams_between_mip_levels() {
    // Every level shows the same ramp along S, plus 12 for each level. So blending two levels gives
    // 12 times the LOD, but only if each keeps its scale.
    let mut rig = Rig::textured(2, DECAL | ALPHA8, 0);
    for level in 0..5 {
        let tmu = level as usize % 2;
        rig.write32(TMU[tmu] | T_LOD, levels(0, 4) | LOD_SPLIT | (level % 2 * LOD_ODD));
        let texel = |s: u32, _| ((s << level) / 16 * 10 + 12 * level) as u16;
        rig.load((tmu, level), [256 >> level, 1], 8, texel);
    }
    let lerp = SUB_LOCAL | BY_LOD_FRACTION | REVERSE_BLEND | ADD_LOCAL;
    rig.write32(TMU[0] | TEXTURE_MODE, ALPHA8 | TRILINEAR | texture_combine(lerp));
    for twelfths in 0..48 {
        // T sets the LOD without moving, since only the first row is drawn.
        rig.gradient(FSTART_T, [0.0, 0.0, (twelfths as f32 / 12.0).exp2()]);
        rig.flat(FSTART_S, 200.0);
        assert_near(rig.alphas(1, 1)[0], f64::from(120 + twelfths), 1.0, twelfths);
    }
}

#[test]
fn stale_textures() {
    let prepare = |format: u32| {
        let mut rig = Rig::textured(1, DECAL | format, levels(4, 4));
        for level in 3..6 {
            rig.load((0, level), [256 >> level; 2], 8, |s, t| ((s + 16 * t + level) % 256) as u16);
        }
        for n in 0..256 {
            rig.write32(NCC_TABLE0 + 4 * (4 + n % 2), 1 << 31 | (n / 2) << 24 | noise(n) >> 8);
        }
        rig.write_burst(NCC_TABLE0, &Vec::from_iter((0..24).map(|n| noise(n) & 0x7f7f_7f7f >> 2)));
        rig.aim(4, 0, 0);
        rig
    };
    for (format, change) in [
        (ALPHA8, (texture_address(0, 4, 4, 2), 0)),
        (PALETTE8, (NCC_TABLE0 + 16, 0x8412_3456)),
        (YIQ422, (NCC_TABLE0, 0xf0f0_f0f0)),
        (YIQ422, (NCC_TABLE0 + 4 * 9, 0x40)),
        (YIQ422, (TEXTURE_MODE, DECAL | YIQ422 | 1 << 5)),
        (ALPHA8, (TEXTURE_MODE, DECAL | PALETTE8)),
        (ALPHA8, (T_LOD, levels(4, 4) | aspect(1))),
        (ALPHA8, (T_LOD, levels(4, 4) | LOD_SPLIT)),
        (ALPHA8, (TEX_BASE_ADDR, 1)),
    ] {
        let [mut used, mut fresh, mut unchanged] = [(); 3].map(|()| prepare(format));
        // The first draw may still be queued when the change arrives, and must not see it.
        used.write32(FBZ_MODE, WRITE_RGB | DRAW_BACK);
        used.rectangle(16, 16);
        used.set([change]);
        fresh.set([change]);
        let [after, expected, before] =
            [&mut used, &mut fresh, &mut unchanged].map(|rig| rig.texels([16; 2], 16));
        assert_ne!(expected, before, "{change:x?}");
        assert_eq!((after, used.corner(Back, 16, 16)), (expected, before), "{change:x?}");
    }
}

#[test]
fn blurred_near_textures() {
    let mut rig = Rig::textured(1, DECAL | ALPHA8 | PERSPECTIVE, levels(0, 8));
    rig.load_flat_levels(0, 0..4);
    for w in [0.01, 0.5, 1.0, 3.0, 10.0, 777.0, 30_000.0] {
        for level in 0..3 {
            let side = (1 << level) as f32;
            rig.gradient(FSTART_S, [0.0, side / w, 0.0]);
            rig.gradient(FSTART_T, [0.0, 0.0, side / w]);
            rig.flat(FSTART_W, 1.0 / w);
            assert_eq!(rig.alphas(2, 2), [level_alpha(level); 4], "W = {w}");
        }
    }
}

#[test]
fn grain_grows_under_layered_blends() {
    let mut rig = Rig::white();
    for grey in (0..=255).step_by(5) {
        rig.set([(COLOR1, word([grey; 4])), (ALPHA_MODE, 0)]);
        let first = rig.dithered_sums(0);
        let block = rig.corner(Front, 4, 4);
        // A clear layer must leave the picture alone, however often it is drawn.
        rig.write32(ALPHA_MODE, blend([ZERO, ONE], [ZERO, ONE]));
        for _ in 0..16 {
            assert_eq!(rig.dithered_sums(DITHER_SUBTRACTION), first, "grey {grey}");
        }
        assert_eq!(rig.corner(Front, 4, 4), block, "grey {grey}");
    }
}

#[test]
fn smeared_hud() {
    for mode in [LFB_RGB565, LFB_RGB565 | LFB_PIPED, 1, 2, LFB_DEPTH] {
        let buffer = if mode == LFB_DEPTH { Aux } else { Front };
        let mut rig = Rig::new();
        rig.store(7, 7);
        rig.set([(LFB_MODE, mode), (lfb16(0, 0), 0x4321_1234)]);
        rig.write16(lfb16(0, 1), 0x1234);
        rig.write16(lfb16(1, 1), 0x4321);
        rig.write16(lfb16(2, 2), 0x1234);
        rig.write16(lfb16(1, 3), 0x4321);
        let pixels = rig.corner(buffer, 4, 4);
        let (even, odd) = (pixels[0], pixels[1]);
        assert!(even != 7 && odd != 7 && even != odd);
        let rows = [[even, odd, 7, 7], [even, odd, 7, 7], [7, 7, even, 7], [7, odd, 7, 7]];
        assert_eq!(pixels, rows.as_flattened(), "lfbMode {mode:#x}");
    }
}

#[test]
fn picture_upside_down() {
    const LFB_FROM_BOTTOM: u32 = 1 << 13;
    for (drawing, lfb) in grid(2, 2) {
        let mut rig = Rig::white();
        let (lfb_mode, row) =
            (lfb * LFB_FROM_BOTTOM, |flip| if flip == 1 { HEIGHT - 1 } else { 0 });
        rig.write32(FBZ_MODE, WRITE_RGB | (drawing * DRAW_FROM_BOTTOM));
        rig.write32(LFB_MODE, lfb_mode);
        // Each path draws at y = 0, in a column of its own.
        rig.rectangle(1, 1);
        rig.set([
            (CLIP_LEFT_RIGHT, clip(1, 2)),
            (CLIP_LOW_Y_HIGH_Y, clip(0, 1)),
            (FASTFILL_CMD, 0),
        ]);
        rig.write16(lfb16(2, 0), WHITE);
        rig.write32(LFB_MODE, lfb_mode | LFB_PIPED);
        rig.write16(lfb16(3, 0), WHITE);

        let mut lit = rig.lit();
        lit.sort();
        assert_eq!(lit, [(0, row(drawing)), (1, row(drawing)), (2, row(lfb)), (3, row(drawing))]);
        assert_eq!([0, HEIGHT - 1].map(|y| rig.read16(lfb16(2, y))), [WHITE, 0]);
    }
}

#[test]
fn emulator_exits() {
    let mut rig = Rig::textured(3, DECAL, 0);
    rig.iterate([255; 4]);
    // Each field takes every value that fits in it, reserved or not.
    for (register, low_bit, width) in [
        (FBZ_COLOR_PATH, 0, 7),
        (FBZ_COLOR_PATH, 10, 6),
        (FBZ_COLOR_PATH, 19, 6),
        (ALPHA_MODE, 4, 8),
        (ALPHA_MODE, 12, 8),
        (FBZ_MODE, 14, 2),
        (LFB_MODE, 0, 9),
        (TEXTURE_MODE, 8, 4),
        (TEXTURE_MODE, 14, 6),
        (T_LOD, 0, 8),
        (T_LOD, 17, 8),
    ] {
        let usual = [(FBZ_COLOR_PATH, ENABLE_TEXTURE), (ALPHA_MODE, blend([0; 2], [0; 2]))];
        for value in 0..1 << width {
            rig.set(usual);
            let others = usual.iter().find(|write| write.0 == register).map_or(0, |write| write.1);
            rig.set([(FBZ_MODE, WRITE_BOTH), (register, others | value << low_bit)]);
            rig.set([
                (lfb16(0, 0), 1),
                (texture_address(0, value % 16, 0, 0), 1),
                (FASTFILL_CMD, 0),
            ]);
            rig.rectangle(2, 2);
            rig.read32(lfb16(0, 0));
        }
    }

    // A wrong sign of the area sends the real chip into an endless loop (5.15.1.1).
    rig.store(0, 0);
    rig.set([(FBZ_COLOR_PATH, 0), (ALPHA_MODE, 0), (FBZ_MODE, WRITE_RGB)]);
    rig.write_burst(VERTEX_AX, &[0, 0, 24, 0, 0, 24]);
    rig.write32(TRIANGLE_CMD, 1 << 31);
    assert_eq!(rig.lit(), [(0, 0)]);
}

#[test]
fn picture_too_dark() {
    let mut rig = Rig::new();
    let bright = |value: u32| (255.0 * (f64::from(value) / 256.0).powf(1.0 / 1.7)).round() as u32;
    for index in 0..=32 {
        rig.write32(CLUT_DATA, index << 24 | (bright(8 * index) * 0x01_0101));
    }
    let stored = truncated([0x18; 4]);
    rig.store(stored, 0);
    assert_eq!(rig.both(|board| board.scan_out().pixels[0]), bright(0x18) * 0x01_0101);
    assert_eq!(rig.read16(lfb16(0, 0)), stored);
}

#[test]
fn junk_in_the_last_column() {
    let painters: [fn(&mut Rig); 3] = [
        |rig| rig.rectangle(WIDTH, HEIGHT),
        |rig| rig.write32(FASTFILL_CMD, 0),
        |rig| (0..HEIGHT).for_each(|y| rig.write_burst(lfb16(0, y), &[u32::MAX; 32])),
    ];
    let mut rig = Rig::white();
    rig.set([(FBZ_MODE, WRITE_RGB | CLIP), (LFB_MODE, LFB_PIPED)]);
    for (columns, rows) in [(0..WIDTH, 0..HEIGHT), (3..33, 2..9), (16..17, 15..16), (5..5, 0..4)] {
        rig.write32(CLIP_LEFT_RIGHT, clip(columns.start, columns.end));
        rig.write32(CLIP_LOW_Y_HIGH_Y, clip(rows.start, rows.end));
        let is_inside = |(x, y): &(u32, u32)| columns.contains(x) && rows.contains(y);
        for paint in painters {
            rig.store(0, 0);
            paint(&mut rig);
            assert_eq!(rig.lit(), Vec::from_iter(grid(WIDTH, HEIGHT).filter(is_inside)));
        }
    }
}

#[test]
fn test_program_hangs() {
    const OUTSIDE_RETRACE: u32 = 1 << 6;
    const BUSY: u32 = 1 << 9;
    const SWAPS_PENDING: u32 = 7 << 28;
    // No mode at all, 640x480 at 60 Hz, and nonsense.
    for (h_sync, v_sync) in [(0, 0), (0x02c0_0060, 0x020b_0002), (u32::MAX, u32::MAX)] {
        let mut rig = Rig::new();
        rig.set([
            (H_SYNC, h_sync),
            (V_SYNC, v_sync),
            (SWAPBUFFER_CMD, 1),
            (SWAPBUFFER_CMD, 3 << 1 | 1),
        ]);
        assert_eq!(rig.read32(STATUS) & SWAPS_PENDING, 2 << 28);
        for (mask, wanted) in [
            (SWAPS_PENDING, 0),
            (BUSY, 0),
            (OUTSIDE_RETRACE, OUTSIDE_RETRACE),
            (OUTSIDE_RETRACE, 0),
        ] {
            assert!((0..10_000).any(|_| rig.read32(STATUS) & mask == wanted), "{mask:#x}");
        }
    }
}

/// The rig compares the renderers at every read. `tests/renderers` does so over random states.
#[test]
fn glitches_only_in_the_fast_renderer() {
    for level in SimdLevel::available() {
        for threads in [1, 2, 5] {
            let mut rig =
                Rig::with(|config| (config.simd, config.threads) = (Some(level), threads));
            rig.set([(FBZ_COLOR_PATH, FROM_TEXTURE), (T_LOD, levels(3, 5))]);
            rig.write32(TEXTURE_MODE, DECAL | ARGB4444 | 0b111);
            for level in 3..6 {
                rig.load((0, level), [256 >> level; 2], 16, |s, t| noise(s << 8 | t) as u16);
            }
            rig.write32(FBZ_MODE, WRITE_BOTH | DITHER | W_BUFFER | depth_test(GREATER));
            rig.write32(ALPHA_MODE, blend([1, 5], [ONE, ZERO]));
            for n in 0..100 {
                let pick = |k: u32, range: f32| range * (noise(16 * n + k) % 1000) as f32 / 1000.0;
                rig.gradient(FSTART_S, [pick(0, 256.0), pick(1, 9.0), pick(2, 2.0)]);
                rig.gradient(FSTART_T, [pick(3, 256.0), pick(4, 2.0), pick(5, 9.0)]);
                rig.gradient(FSTART_W, [0.2 + pick(6, 0.5), pick(7, 0.002), pick(8, 0.002)]);
                rig.triangle(
                    [0, 1, 2].map(|k| [pick(9 + k, 64.0), 5.0 * k as f32 + pick(12 + k, 5.0)]),
                );
            }
            assert!(rig.lit().len() > 500 && rig.first_pixel()[1] < 0x4000);
        }
    }
}

#[test]
fn partial_download_corrupts() {
    for (format, bits) in [(ALPHA8, 8), (RGB565, 16)] {
        for (level, changed) in [(4, 5..=9), (6, 1..=2), (7, 0..=0), (7, 1..=1)] {
            let side = 256 >> level;
            let mut rig = Rig::textured(1, DECAL | format, levels(level, level));
            rig.load((0, level), [side; 2], bits, |_, _| 1);
            for t in changed.clone() {
                for s in (0..side).step_by(32 / bits as usize) {
                    rig.write32(texture_address(0, level, s, t), 0);
                }
            }
            rig.aim(level, 0, 0);
            let expected = grid(side, side).map(|(_, t)| u16::from(!changed.contains(&t)));
            assert_eq!(rig.texels([side; 2], bits), Vec::from_iter(expected), "level {level}");
        }
    }
}
