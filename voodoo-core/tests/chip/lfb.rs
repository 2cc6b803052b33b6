//! The linear frame buffer (5.20, section 7).

use crate::rig::*;

const WRITE_BACK: u32 = 1 << 4;
const READ_BACK: u32 = 1 << 6;
const SWAP_WRITES: u32 = 1 << 11;
const SWIZZLE_WRITES: u32 = 1 << 12;
const W_FROM_CONSTANT: u32 = 1 << 14;
const SWAP_READS: u32 = 1 << 15;
const SWIZZLE_READS: u32 = 1 << 16;

/// What `zaColor` holds, and what the buffers hold before a write.
const CONSTANT_ALPHA: u16 = 0x5a;
const CONSTANT_DEPTH: u16 = 0x1234;
const UNTOUCHED: u16 = 0x0101;

/// Each format's number, and its fields from the top bit down in each order of lanes (5.20.1).
const FORMATS: [(u32, [&str; 4]); 8] = [
    (0, ["r5 g6 b5", "b5 g6 r5", "r5 g6 b5", "b5 g6 r5"]),
    (1, ["x1 r5 g5 b5", "x1 b5 g5 r5", "r5 g5 b5 x1", "b5 g5 r5 x1"]),
    (2, ["a1 r5 g5 b5", "a1 b5 g5 r5", "r5 g5 b5 a1", "b5 g5 r5 a1"]),
    (4, ["x8 r8 g8 b8", "x8 b8 g8 r8", "r8 g8 b8 x8", "b8 g8 r8 x8"]),
    (5, ["a8 r8 g8 b8", "a8 b8 g8 r8", "r8 g8 b8 a8", "b8 g8 r8 a8"]),
    (12, ["z16 r5 g6 b5", "z16 b5 g6 r5", "z16 r5 g6 b5", "z16 b5 g6 r5"]),
    (13, ["z16 x1 r5 g5 b5", "z16 x1 b5 g5 r5", "z16 r5 g5 b5 x1", "z16 b5 g5 r5 x1"]),
    (14, ["z16 a1 r5 g5 b5", "z16 a1 b5 g5 r5", "z16 r5 g5 b5 a1", "z16 b5 g5 r5 a1"]),
];

/// A field of a pixel, with its width, if the layout has it.
fn field(layout: &str, name: &str, mut bits: u32) -> Option<(u32, u32)> {
    layout.rsplit(' ').find_map(|entry| {
        let width: u32 = entry[1..].parse().unwrap();
        let value = bits % (1 << width);
        bits >>= width;
        entry.starts_with(name).then_some((value, width))
    })
}

/// Colour and aux after a pixel is written.
fn expected(layout: &str, bits: u32, piped: bool, alpha_planes: bool) -> [u16; 2] {
    let channel = |name| field(layout, name, bits).map(|(value, width)| replicated(value, width));
    let (given, constant) = match alpha_planes {
        true => (channel("a").map(u16::from), CONSTANT_ALPHA),
        false => (field(layout, "z", bits).map(|(depth, _)| depth as u16), CONSTANT_DEPTH),
    };
    let color = truncated(["a", "r", "g", "b"].map(|name| channel(name).unwrap_or(0)));
    [color, given.unwrap_or(if piped { constant } else { UNTOUCHED })]
}

fn prepared(fbz_mode: u32, lfb_mode: u32) -> Rig {
    let mut rig = Rig::new();
    rig.store(UNTOUCHED, UNTOUCHED);
    rig.write32(ZA_COLOR, halves(CONSTANT_ALPHA << 8, CONSTANT_DEPTH));
    rig.set([(FBZ_MODE, fbz_mode), (LFB_MODE, lfb_mode)]);
    rig
}

fn first_two(rig: &mut Rig) -> [[u16; 2]; 2] {
    let (color, aux) = (rig.corner(Front, 2, 1), rig.corner(Aux, 2, 1));
    [0, 1].map(|x| [color[x], aux[x]])
}

#[test]
fn every_format_lane_order_swap_and_swizzle_raw_and_piped() {
    let mut rig = prepared(0, 0);
    for (format, layouts) in FORMATS {
        for (lanes, switches) in grid(4, 16) {
            let [swap, swizzle, piped, planes] = [1, 2, 4, 8].map(|bit| switches & bit != 0);
            // Raw, formats 12 and 13 write depth to the aux buffer whatever it is used for.
            let holds_alpha = planes && (piped || !matches!(format, 12 | 13));
            let when = |condition: bool, bit: u32| if condition { bit } else { 0 };
            let mode = when(swap, SWAP_WRITES) | when(swizzle, SWIZZLE_WRITES);
            let mode = mode | when(piped, LFB_PIPED) | lanes << 9 | format;
            let data = noise(mode);
            rig.store(UNTOUCHED, UNTOUCHED);
            rig.set([(FBZ_MODE, WRITE_BOTH | when(planes, ALPHA_PLANES)), (LFB_MODE, mode)]);
            rig.write32(lfb16(0, 0), data);

            let data = if swizzle { data.swap_bytes() } else { data };
            let data = if swap && !matches!(format, 4 | 5) { data.rotate_left(16) } else { data };
            let pixel = |bits| expected(layouts[lanes as usize], bits, piped, holds_alpha);
            let right = if format < 4 { pixel(data >> 16) } else { [UNTOUCHED; 2] };
            assert_eq!(first_two(&mut rig), [pixel(data), right], "{mode:#x}, planes {planes}");
        }
    }
}

#[test]
fn format_15_writes_two_depths_and_takes_color1_through_the_pipeline() {
    for (mode, expected) in [
        (0, [[UNTOUCHED, 0x5678], [UNTOUCHED, 0x9abc]]),
        (SWAP_WRITES, [[UNTOUCHED, 0x9abc], [UNTOUCHED, 0x5678]]),
        (SWIZZLE_WRITES, [[UNTOUCHED, 0xbc9a], [UNTOUCHED, 0x7856]]),
        (LFB_PIPED, [[0x07e0, 0x5678], [0x07e0, 0x9abc]]),
    ] {
        let mut rig = prepared(WRITE_BOTH, LFB_DEPTH | mode);
        rig.set([(COLOR1, 0x00_ff00), (lfb16(0, 0), 0x9abc_5678)]);
        assert_eq!(first_two(&mut rig), expected, "{mode:#x}");
    }
}

#[test]
fn a_line_is_1024_pixels_in_either_width() {
    let mut rig = Rig::new();
    rig.write32(lfb16(6, 3), halves(0, WHITE));
    rig.set([(LFB_MODE, LFB_ARGB8888), (lfb32(5, 9), u32::MAX)]);
    assert_eq!(rig.lit(), [(6, 3), (5, 9)]);
    assert_eq!(rig.read32(lfb16(4, 9)), halves(WHITE, 0), "reads are always 16 bits a pixel");
}

#[test]
fn half_a_word_is_the_colour_or_the_depth_of_a_wide_pixel() {
    let mut rig = prepared(0, LFB_DEPTH_RGB565);
    rig.write16(lfb32(0, 0), 0x1111);
    rig.write16(lfb32(1, 0) + 2, 0x2222);
    assert_eq!(first_two(&mut rig), [[0x1111, UNTOUCHED], [UNTOUCHED, 0x2222]]);
}

#[test]
fn format_14_ignores_depth_under_alpha_planes() {
    let mut rig = prepared(ALPHA_PLANES, 14);
    rig.write16(lfb32(0, 0) + 2, 0x2222);
    assert_eq!(rig.first_pixel(), [UNTOUCHED; 2]);
}

#[test]
fn only_piped_writes_meet_the_tests_and_the_masks() {
    for (fbz_mode, alpha_mode) in [
        (0, 0),
        (WRITE_BOTH | CLIP, 0),
        (WRITE_BOTH | CHROMA, 0),
        (WRITE_BOTH | STIPPLE_MASK, 0),
        (WRITE_BOTH | ALPHA_MASK, 0),
        (WRITE_BOTH | depth_test(GREATER), 0),
        (WRITE_BOTH, alpha_test(GREATER, CONSTANT_ALPHA.into())),
    ] {
        for (mode, expected) in [(0, [0, 7]), (LFB_PIPED, [UNTOUCHED; 2])] {
            let mut rig = prepared(fbz_mode, LFB_DEPTH_RGB565 | mode);
            rig.set([(ALPHA_MODE, alpha_mode), (lfb32(0, 0), halves(7, 0))]);
            assert_eq!(rig.first_pixel(), expected, "fbzMode {fbz_mode:#x}");
        }
    }
}

#[test]
fn piped_writes_are_blended() {
    let mut rig = prepared(WRITE_RGB, LFB_ARGB8888 | LFB_PIPED);
    rig.store(0x001f, 0);
    // Source alpha, and one minus it.
    rig.set([(ALPHA_MODE, blend([1, 5], [ZERO; 2])), (lfb32(0, 0), 0x44ff_0000)]);
    assert_eq!(rig.first_pixel()[0], truncated([0, 0x44, 0, 0xff - 0x44]));
}

#[test]
fn piped_writes_are_fogged_by_their_depth_or_by_the_constant() {
    // As fractions of 1/W, 0x8000 and 0x4000 lie at entries 4 and 8.
    for (mode, fog) in [(0, 0x40), (W_FROM_CONSTANT, 0x80)] {
        let mut rig = prepared(WRITE_RGB, LFB_DEPTH_RGB565 | LFB_PIPED | mode);
        rig.set([(FOG_TABLE + 8, 0x40 << 8), (FOG_TABLE + 16, 0x80 << 8), (ZA_COLOR, 0x4000)]);
        rig.set([(FOG_MODE, FOG), (FOG_COLOR, 0xff_ffff), (lfb32(0, 0), halves(0x8000, 0))]);
        assert_eq!(rig.first_pixel()[0], truncated([fog; 4]));
    }
}

#[test]
fn reads_and_writes_choose_their_buffers_apart_from_drawing() {
    for piped in [0, LFB_PIPED] {
        let mut rig = prepared(WRITE_RGB, WRITE_BACK | piped);
        rig.write32(lfb16(0, 0), 0x1111_2222);
        rig.store(3, 4);
        for (buffer, word) in [(0, 0x3_0003), (READ_BACK, 0x1111_2222), (LFB_READ_AUX, 0x4_0004)] {
            rig.write32(LFB_MODE, buffer);
            assert_eq!(rig.read32(lfb16(0, 0)), word);
        }
    }
}

#[test]
fn reads_order_the_lanes_of_colour_then_swap_then_swizzle() {
    let mut rig = prepared(0, LFB_DEPTH_RGB565);
    rig.write_burst(lfb32(0, 0), &[halves(0x1234, 0xf801), halves(0x5678, 0x07e2)]);
    for (lanes, color) in (0..).zip([0x07e2_f801, 0x17e0_081f, 0x07e2_f801, 0x17e0_081f]) {
        for (buffer, word) in [(0, color), (LFB_READ_AUX, 0x5678_1234u32)] {
            let [a, b, c, d] = word.to_be_bytes();
            for (mode, bytes) in [
                (SWAP_WRITES | SWIZZLE_WRITES, [a, b, c, d]),
                (SWAP_READS, [c, d, a, b]),
                (SWIZZLE_READS, [d, c, b, a]),
                (SWAP_READS | SWIZZLE_READS, [b, a, d, c]),
            ] {
                rig.write32(LFB_MODE, lanes << 9 | buffer | mode);
                assert_eq!(rig.read32(lfb16(0, 0)).to_be_bytes(), bytes, "{lanes}, {mode:#x}");
                assert_eq!(rig.read16(lfb16(1, 0)).to_be_bytes(), bytes[..2]);
            }
        }
    }
}

#[test]
fn reads_must_be_enabled() {
    let mut rig = Rig::new();
    assert_eq!(rig.read32(lfb16(0, 0)), 0);
    rig.write32(FBI_INIT1, tiles(1));
    assert_eq!(rig.read32(lfb16(0, 0)), u32::MAX);
}
