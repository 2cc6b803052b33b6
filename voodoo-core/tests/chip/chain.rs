//! One to three TMUs, and the chip field that tells them apart (3.2, section 5).

use crate::rig::*;

const ADD: u32 = ALPHA8 | texture_combine(ADD_LOCAL);

/// Every TMU adds its texel to the one upstream. Texel `s` of TMU `n` is `s << 2n`.
fn adding(tmus: u32) -> Rig {
    let mut rig = Rig::textured(tmus, ADD, 0);
    for tmu in 0..3 {
        rig.load((tmu, 0), [4, 1], 8, |s, _| (s << (2 * tmu)) as u16);
    }
    rig
}

#[test]
fn the_chain_starts_from_zero_and_absent_tmus_take_nothing() {
    for (tmus, expected) in [(1, 0b11), (2, 0b11_11), (3, 0b11_11_11)] {
        let mut rig = adding(tmus);
        rig.flat(FSTART_S, 3.0);
        // The driver writes to a fourth TMU, which no board has (5.15.1.2).
        rig.write32(texture_address(3, 0, 0, 0), u32::MAX);
        assert_eq!(rig.alphas(1, 1), [expected]);
    }
}

#[test]
fn texels_flow_from_the_last_tmu_to_the_first() {
    let mut rig = adding(3);
    rig.flat(FSTART_S, 1.0);
    for (tmu, expected) in [(2, 0b01_01_01), (1, 0b01_01), (0, 0b01)] {
        rig.write32(TMU[tmu] | TEXTURE_MODE, DECAL | ALPHA8);
        assert_eq!(rig.alphas(1, 1), [expected]);
    }
}

#[test]
fn each_bit_of_the_chip_field_selects_a_chip_and_none_selects_all() {
    let mut rig = adding(3);
    for field in 0..16 {
        let selects = |chip: u32| u16::from(field == 0 || field >> chip & 1 == 1);
        rig.set([(FSTART_S, 0), (COLOR0, 0)]);
        rig.set([(field << 10 | FSTART_S, 1f32.to_bits()), (field << 10 | COLOR0, 1)]);
        assert_eq!(rig.alphas(1, 1), [selects(1) | selects(2) << 2 | selects(3) << 4], "{field}");
        // A read ignores the field.
        assert_eq!(rig.read32(TMU[2] | COLOR0), u32::from(selects(0)), "{field}");
    }
}

#[test]
fn each_chip_iterates_a_w_of_its_own() {
    let mut rig = adding(2);
    rig.write32(TEXTURE_MODE, ADD | PERSPECTIVE);
    rig.flat(FSTART_S, 0.75);
    for (chip, one_over_w) in [(FBI, 0.125), (TMU[0], 0.5), (TMU[1], 0.25)] {
        rig.flat(chip | FSTART_W, one_over_w);
    }
    assert_eq!(rig.alphas(1, 1), [0b11_01]);
    rig.write32(FBZ_MODE, WRITE_AUX | W_BUFFER);
    rig.rectangle(1, 1);
    assert_eq!(rig.first_pixel()[1], 3 << 12);
}

#[test]
fn each_tmu_has_a_palette_of_its_own() {
    let mut rig = Rig::textured(2, PALETTE8 | texture_combine(ADD_LOCAL), 0);
    rig.set([(TMU[0] | (NCC_TABLE0 + 16), 0x8010_0000), (TMU[1] | (NCC_TABLE0 + 16), 0x8000_0020)]);
    assert_eq!(rig.rgb(0), [0x10, 0, 0x20]);
}

#[test]
fn either_switch_cuts_the_tmus_off() {
    const DISABLE_TEXTURE: u32 = 1 << 6;
    for write in [(FBZ_COLOR_PATH, FROM_TEXTURE & !ENABLE_TEXTURE), (FBI_INIT3, DISABLE_TEXTURE)] {
        let mut rig = adding(1);
        rig.flat(FSTART_S, 3.0);
        assert_eq!(rig.alphas(1, 1), [3]);
        rig.set([write]);
        assert_eq!(rig.alphas(1, 1), [0]);
    }
}
