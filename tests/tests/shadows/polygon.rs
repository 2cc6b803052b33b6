use voodoo_tests::{assert_accurate, assert_golden, demo};

use crate::{accuracy, assert_true_to_rays, darkenings, render};

#[test]
fn golden_image() {
    assert_golden!("polygon", render("polygon", ""));
}

#[test]
fn the_shadow_matches_the_ray_cast_one() {
    assert_true_to_rays("polygon", 0.95);
}

#[test]
fn a_light_among_the_casters_casts_every_way() {
    assert_accurate(&mut demo("polygon", "casters=all light=150,30,2.5 camera=-36,35,9"), 0, 0.95);
}

#[test]
fn overlapping_pieces_darken_once() {
    let [once, again] = darkenings("polygon", "casters=fighters");
    assert!(once > 4000 && again == 0, "{once} and {again}");
}

#[test]
fn without_a_lift_the_pieces_fight_their_receivers() {
    let (lifted, level) = (accuracy("polygon", ""), accuracy("polygon", "lift=0"));
    assert!(level.only_true > lifted.only_true + 50, "{lifted:?} {level:?}");
}
