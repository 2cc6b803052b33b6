//! The blender and the alpha planes (5.18.2, 5.19).

use crate::rig::*;

const SOURCE: Color = [200, 150, 90, 30];
/// Each channel is a stored value with its top bits repeated.
const STORED: Color = [100, 0x42, 0xa2, 0xe7];

/// Factors 0 to 7. `color` is a channel of the side that the factor does not scale.
fn factor(code: u32, color: u8, stored_alpha: u8) -> f64 {
    let value = f64::from([0, SOURCE[0], color, stored_alpha][code as usize % 4]) / 255.0;
    if code < 4 { value } else { 1.0 - value }
}

fn blended([source, destination]: [u32; 2], channel: usize, stored_alpha: u8) -> f64 {
    let (new, old) = (SOURCE[channel], STORED[channel]);
    let sum = f64::from(new) * factor(source, old, stored_alpha)
        + f64::from(old) * factor(destination, new, stored_alpha);
    sum.min(255.0)
}

fn prepare(rig: &mut Rig, mode: u32) {
    rig.iterate(SOURCE);
    rig.store(truncated(STORED), STORED[0].into());
    rig.write32(ALPHA_MODE, mode);
}

#[test]
fn every_pair_of_factors_for_colour_and_for_alpha() {
    let mut rig = Rig::new();
    for (source, destination) in grid(8, 8) {
        let (rgb, alpha) = ([source, destination], [destination, 7 - source]);
        prepare(&mut rig, blend(rgb, alpha));
        for (channel, found) in rig.color().into_iter().enumerate() {
            let factors = if channel == 0 { alpha } else { rgb };
            assert_near(found, blended(factors, channel, STORED[0]), 2.0, (factors, channel));
        }
    }
}

#[test]
fn without_alpha_planes_the_stored_alpha_is_one() {
    let mut rig = Rig::new();
    for factors in [[3, 7], [7, 3]] {
        prepare(&mut rig, blend(factors, [ONE, ZERO]));
        for (found, channel) in rig.rgb(0).into_iter().zip(1..) {
            assert_near(found, blended(factors, channel, 255), 0.0, (factors, channel));
        }
    }
}

#[test]
fn one_and_zero_are_exact_and_sums_are_clamped() {
    let mut rig = Rig::new();
    let sum = [255, 150 + 0x42, 90 + 0xa2, 255];
    for (factors, expected) in [([ONE, ZERO], SOURCE), ([ZERO, ONE], STORED), ([ONE, ONE], sum)] {
        prepare(&mut rig, blend(factors, factors));
        assert_eq!(rig.color(), expected);
    }
}

#[test]
fn dither_subtraction_cancels_the_dither_of_a_stored_colour() {
    let mut rig = Rig::new();
    let mut add_half_a_step = |mode: u32| {
        prepare(&mut rig, blend([ZERO, ONE], [ZERO, ONE]));
        rig.iterate([0, 4, 0, 0]);
        rig.set([(ALPHA_MODE, blend([ONE; 2], [ONE; 2])), (FBZ_MODE, WRITE_RGB | DITHER | mode)]);
        rig.rectangle(4, 1);
        Vec::from_iter(rig.corner(Front, 4, 1).into_iter().map(|pixel| fields(pixel)[0]))
    };
    // The first row's thresholds are 0, 8, 2 and 10.
    assert_eq!(add_half_a_step(0), [8, 9, 8, 9]);
    let subtracted = add_half_a_step(DITHER_SUBTRACTION);
    assert!(subtracted.iter().all(|&red| red == subtracted[0]), "{subtracted:?}");
}
