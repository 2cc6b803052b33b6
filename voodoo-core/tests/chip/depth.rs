//! The depth unit (5.19).

use crate::rig::*;

const DEPTH_BIAS: u32 = 1 << 16;
const COMPARE_CONSTANT: u32 = 1 << 20;

fn draw(rig: &mut Rig, mode: u32) -> [u16; 2] {
    rig.write32(FBZ_MODE, mode);
    rig.rectangle(1, 1);
    rig.first_pixel()
}

#[test]
fn every_function_compares_all_sixteen_bits_unsigned() {
    const STORED: u16 = 0x8000;
    let mut rig = Rig::white();
    for function in 0..8 {
        for (z, relation) in [(STORED - 1, LESS), (STORED, EQUAL), (STORED + 1, GREATER)] {
            rig.store(0, STORED);
            rig.flat(FSTART_Z, f32::from(z) + 0.75);
            let expected = if function & relation != 0 { [WHITE, z] } else { [0, STORED] };
            assert_eq!(draw(&mut rig, WRITE_BOTH | depth_test(function)), expected, "{function}");
        }
    }
}

#[test]
fn each_write_mask_guards_its_buffer() {
    let mut rig = Rig::white();
    rig.flat(FSTART_Z, 5.0);
    for (mask, expected) in [(0, [1, 9]), (WRITE_RGB, [WHITE, 9]), (WRITE_AUX, [1, 5])] {
        rig.store(1, 9);
        assert_eq!(draw(&mut rig, mask | depth_test(LESS)), expected);
    }
}

#[test]
fn w_is_stored_as_a_float_that_grows_with_distance() {
    let mut rig = Rig::white();
    let mut stored = |one_over_w: f32| {
        rig.flat(FSTART_W, one_over_w);
        draw(&mut rig, WRITE_BOTH | W_BUFFER)[1]
    };
    for exponent in 0..16 {
        for mantissa in [0, 1, 0x555, 0xfff] {
            let one_over_w = (1.0 - f32::from(mantissa) / 8192.0) / (1 << exponent) as f32;
            assert_eq!(stored(one_over_w), exponent << 12 | mantissa, "1/W = {one_over_w}");
        }
    }
    assert_eq!([1.5, 300.0].map(&mut stored), [0; 2]);
    assert_eq!([1.0 / 65536.0, 1e-7, 0.0].map(stored), [0xffff; 3]);
}

#[test]
fn the_bias_is_signed_and_the_sum_is_clamped() {
    let mut rig = Rig::white();
    rig.flat(FSTART_W, 0.25);
    for (mode, z, bias, sum) in [
        (0, 1000, 24, 1024),
        (0, 1000, -24, 976),
        (0, 10, -24, 0),
        (0, 0xfff0, 0x7fff, 0xffff),
        (W_BUFFER, 0, -1, 0x1fff),
    ] {
        rig.store(0, sum);
        rig.flat(FSTART_Z, z as f32);
        rig.write32(ZA_COLOR, halves(0, bias as i16 as u16));
        assert_eq!(
            draw(&mut rig, WRITE_BOTH | mode | DEPTH_BIAS | depth_test(EQUAL)),
            [WHITE, sum]
        );
    }
}

#[test]
fn a_constant_is_compared_and_the_biased_depth_is_written() {
    let mut rig = Rig::white();
    rig.flat(FSTART_Z, 1000.0);
    rig.write32(ZA_COLOR, 7);
    let mode = WRITE_BOTH | COMPARE_CONSTANT | depth_test(EQUAL);
    for (stored, bias, expected) in
        [(7, 0, [WHITE, 1000]), (7, DEPTH_BIAS, [WHITE, 1007]), (1000, 0, [0, 1000])]
    {
        rig.store(0, stored);
        assert_eq!(draw(&mut rig, mode | bias), expected);
    }
}
