use voodoo_tests::{assert_accurate, assert_golden, demo};

use crate::{assert_true_to_rays, changes, darkenings, render};

#[test]
fn golden_image() {
    assert_golden!("planar", render("planar", "board"));
}

#[test]
fn the_shadow_matches_the_ray_cast_one() {
    assert_true_to_rays("planar", 0.95);
}

#[test]
fn either_kind_of_light_falls_truly_on_any_plane() {
    // The last light is below the caster's head, whose shadow never lands.
    for options in ["board tilt=30", "board tilt=90 directional", "light=-100,5,3"] {
        assert_accurate(&mut demo("planar", options), 0, 0.98);
    }
}

#[test]
fn parallel_rays_do_not_care_how_far_the_light_is() {
    let area = |options: &str| darkenings("planar", options)[0] as f64;
    let ratio = area("directional light=-96,40,4") / area("directional light=-96,40,30");
    assert!((ratio - 1.0).abs() < 0.02, "{ratio}");
}

#[test]
fn overlapping_triangles_and_casters_darken_once() {
    let [once, again] = darkenings("planar", "casters=fighters board");
    assert!(once > 4000 && again == 0, "{once} and {again}");
    assert!(darkenings("planar", "unmasked")[1] > 1000);
}

#[test]
fn full_opacity_is_black() {
    let (plain, black) = (render("planar", "no-shadows"), render("planar", "opacity=255"));
    assert!(plain != black && changes(&plain, &black).all(|[_, after]| after == [0.0; 3]));
}
