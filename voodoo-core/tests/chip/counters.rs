//! The five pixel counters (5.22, 5.31 to 5.35).

use crate::rig::*;

/// In, failed by chroma key, by depth and by alpha, and out. Reading them here clears them.
fn take_counts(rig: &mut Rig) -> [u32; 5] {
    let counts = [0x14c, 0x150, 0x154, 0x158, 0x15c].map(|register| rig.read32(register));
    rig.write32(NOP_CMD, 1);
    counts
}

#[test]
fn each_test_counts_the_pixels_that_it_rejects() {
    // Ten columns of three pixels. Red, alpha and Z all equal x.
    let mut rig = Rig::new();
    for start in [FSTART_R, FSTART_A, FSTART_Z] {
        rig.gradient(start, [0.0, 1.0, 0.0]);
    }
    rig.store(0, 7);
    rig.set([(CLIP_LEFT_RIGHT, clip(0, 4)), (CLIP_LOW_Y_HIGH_Y, clip(0, 3))]);
    rig.set([(CHROMA_KEY, 2 << 16), (STIPPLE, 0xff), (NOP_CMD, 1)]);
    for (mode, alpha_mode, expected) in [
        (0, 0, [30, 0, 0, 0, 30]),
        (WRITE_RGB, 0, [30, 0, 0, 0, 30]),
        (CHROMA, 0, [30, 3, 0, 0, 27]),
        (depth_test(LESS), 0, [30, 0, 9, 0, 21]),
        (0, alpha_test(GREATER, 1), [30, 0, 0, 6, 24]),
        (ALPHA_MASK, 0, [30, 0, 0, 15, 15]),
        (CHROMA | depth_test(LESS), alpha_test(GREATER, 1), [30, 3, 9, 6, 12]),
        (CLIP, 0, [30, 0, 0, 0, 12]),
        (STIPPLE_MASK, 0, [30, 0, 0, 0, 10]),
    ] {
        rig.set([(FBZ_MODE, mode | STIPPLE_PATTERN), (ALPHA_MODE, alpha_mode)]);
        rig.rectangle(10, 3);
        assert_eq!(take_counts(&mut rig), expected, "fbzMode {mode:#x}");
    }
}

#[test]
fn fills_and_lfb_writes_count_as_out_and_never_as_in() {
    let mut rig = Rig::new();
    rig.set([(CLIP_LEFT_RIGHT, clip(2, 9)), (CLIP_LOW_Y_HIGH_Y, clip(1, 4)), (FASTFILL_CMD, 0)]);
    assert_eq!(take_counts(&mut rig), [0, 0, 0, 0, 21]);

    rig.write32(FBZ_MODE, WRITE_RGB | CHROMA);
    for (mode, expected) in [(0, [0, 0, 0, 0, 4]), (LFB_PIPED, [0, 3, 0, 0, 1])] {
        rig.write32(LFB_MODE, mode);
        rig.write_burst(lfb16(0, 0), &[0, 1]);
        assert_eq!(take_counts(&mut rig), expected);
    }
}

#[test]
fn only_bit_0_of_a_nop_clears_them() {
    let mut rig = Rig::new();
    rig.rectangle(2, 2);
    rig.set([(NOP_CMD, !1), (FBI_PIXELS_IN, 99), (SWAPBUFFER_CMD, 0)]);
    assert_eq!(take_counts(&mut rig), [4, 0, 0, 0, 4]);
    assert_eq!(take_counts(&mut rig), [0; 5]);
}

#[test]
fn they_have_24_bits() {
    let mut rig = Rig::new();
    rig.set([(FBI_INIT1, tiles(15)), (FBZ_MODE, 0)]);
    rig.set([(CLIP_LEFT_RIGHT, clip(0, 960)), (CLIP_LOW_Y_HIGH_Y, clip(0, 1000))]);
    (0..18).for_each(|_| rig.write32(FASTFILL_CMD, 0));
    assert_eq!(rig.read32(FBI_PIXELS_OUT), 18 * 960 * 1000 - (1 << 24));
}
