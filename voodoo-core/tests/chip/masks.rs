//! What rejects a pixel, depth aside: the alpha test, the chroma key and stipple (5.18.1, 5.19).

use crate::rig::*;

const PATTERN: u32 = 0xc1a4_3e58;
const INVERT_COLOR: u32 = INVERT << 8;
const INVERT_ALPHA: u32 = INVERT << 17;

fn write_piped_row(rig: &mut Rig, y: u32, pixels: u32) {
    rig.write32(LFB_MODE, LFB_RGB565 | LFB_PIPED);
    rig.write_burst(lfb16(0, y), &vec![u32::MAX; pixels as usize / 2]);
}

#[test]
fn every_alpha_function_tests_the_combined_alpha() {
    let mut rig = Rig::new();
    rig.iterate([0, 255, 255, 255]);
    // Inverted, these are 127, 128 and 129.
    rig.gradient(FSTART_A, [128.0, -1.0, 0.0]);
    rig.flat(FSTART_Z, 1.0);
    rig.write32(FBZ_COLOR_PATH, INVERT_ALPHA);
    for function in 0..8 {
        rig.store(0, 0);
        rig.write32(ALPHA_MODE, alpha_test(function, 128));
        rig.rectangle(3, 1);
        let passed = [LESS, EQUAL, GREATER].map(|relation| u16::from(function & relation != 0));
        assert_eq!(rig.corner(Front, 3, 1), passed.map(|passed| passed * WHITE), "{function}");
        assert_eq!(rig.corner(Aux, 3, 1), passed, "{function}");
    }
}

#[test]
fn the_chroma_key_takes_24_bits_of_the_colour_before_the_combine_unit() {
    const KEY: u32 = 0x20_4060;
    let mut rig = Rig::new();
    rig.set([(FBZ_MODE, WRITE_RGB | CHROMA), (FBZ_COLOR_PATH, FROM_COLOR1 | INVERT_COLOR)]);
    rig.write32(CHROMA_KEY, KEY);
    for flipped in [0, 0xff00_0000, 1, 1 << 8, 1 << 16, 0xff_ffff] {
        rig.store(0, 0);
        rig.write32(COLOR1, KEY ^ flipped);
        rig.rectangle(1, 1);
        assert_eq!(rig.lit().is_empty(), flipped << 8 == 0, "{flipped:#x}");
    }
}

#[test]
fn the_alpha_mask_sees_alpha_before_the_combine_unit() {
    let mut rig = Rig::new();
    rig.iterate([0, 255, 255, 255]);
    rig.gradient(FSTART_A, [0.0, 1.0, 0.0]);
    rig.set([(FBZ_MODE, WRITE_RGB | ALPHA_MASK), (FBZ_COLOR_PATH, INVERT_ALPHA)]);
    rig.rectangle(4, 1);
    assert_eq!(rig.lit(), [(1, 0), (3, 0)]);
}

#[test]
fn a_stipple_pattern_is_a_byte_a_line_with_the_left_pixel_on_top() {
    let is_set = |&(x, y): &(u32, u32)| PATTERN.to_le_bytes()[y as usize % 4] << (x % 8) >= 0x80;
    let mut rig = Rig::white();
    rig.set([(STIPPLE, PATTERN), (FBZ_MODE, WRITE_RGB | STIPPLE_MASK | STIPPLE_PATTERN)]);
    rig.rectangle(WIDTH, 9);
    write_piped_row(&mut rig, 9, WIDTH);
    assert_eq!(rig.lit(), Vec::from_iter(grid(WIDTH, 10).filter(is_set)));
    assert_eq!(rig.read32(STIPPLE), PATTERN);
}

#[test]
fn a_rotating_stipple_masks_by_its_top_bit() {
    let mut rig = Rig::white();
    rig.set([(STIPPLE, PATTERN), (FBZ_MODE, WRITE_RGB | STIPPLE_MASK)]);
    // 20 pixels of one row, then 20 of the next.
    rig.triangle([[0.0, 0.0], [40.0, 0.0], [0.0, 1.0]]);
    write_piped_row(&mut rig, 1, 20);
    let is_set = |&(x, y): &(u32, u32)| PATTERN.rotate_left(20 * y + x) >> 31 == 1;
    assert_eq!(rig.lit(), Vec::from_iter(grid(20, 2).filter(is_set)));
    assert_eq!(rig.read32(STIPPLE), PATTERN.rotate_left(40));
}

#[test]
fn the_stipple_rotates_even_when_it_masks_nothing() {
    let mut rig = Rig::white();
    rig.write32(STIPPLE, PATTERN);
    rig.rectangle(7, 5);
    assert_eq!((rig.lit().len(), rig.read32(STIPPLE)), (35, PATTERN.rotate_left(35)));

    rig.write32(FBZ_MODE, WRITE_RGB | STIPPLE_PATTERN);
    rig.rectangle(7, 6);
    assert_eq!((rig.lit().len(), rig.read32(STIPPLE)), (42, PATTERN.rotate_left(35)));
}

#[test]
fn the_clip_rectangle_ignores_the_origin() {
    let mut rig = Rig::white();
    rig.set([(CLIP_LEFT_RIGHT, clip(0, 1)), (CLIP_LOW_Y_HIGH_Y, clip(1, 3))]);
    rig.write32(FBZ_MODE, WRITE_RGB | CLIP | DRAW_FROM_BOTTOM);
    rig.rectangle(WIDTH, HEIGHT);
    assert_eq!(rig.lit(), [(0, 1), (0, 2)]);
}
