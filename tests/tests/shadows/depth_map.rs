use voodoo_tests::{assert_golden, demo};

use crate::{accuracy, assert_true_to_rays, changes, channels, render};

/// What the shadows change by more than the dither does.
fn shadowed(options: &str) -> Vec<[f64; 3]> {
    let plain = render("depth-map", &format!("{options} no-shadows"));
    let shadowed = render("depth-map", options);
    let losses = changes(&plain, &shadowed).map(|[a, b]| [0, 1, 2].map(|n| a[n] - b[n]));
    losses.filter(|loss| loss.iter().any(|&lost| lost > 40.0)).collect()
}

#[test]
fn golden_images() {
    assert_golden!("depth-map", render("depth-map", ""));
    assert_golden!("depth-map-disco", demo("depth-map", "disco").render(40).unwrap());
}

#[test]
fn the_shadow_matches_the_ray_cast_one() {
    assert_true_to_rays("depth-map", 0.85);
}

#[test]
fn too_little_bias_speckles_the_caster_and_too_much_loses_its_own_shadow() {
    let [none, usual, most] = [0, 4, 64].map(|bias| accuracy("depth-map", &format!("bias={bias}")));
    assert!(none.only_drawn > 2 * usual.only_drawn, "{none:?} {usual:?}");
    assert!(most.only_true > usual.only_true + 50, "{most:?} {usual:?}");
}

#[test]
fn each_coloured_light_casts_a_shadow_that_lacks_its_colour() {
    let losses = shadowed("three-lights");
    for channel in 0..3 {
        let lacks_only_this =
            |loss: &&[f64; 3]| (0..3).all(|other| other == channel || loss[other] < 30.0);
        let pixels = losses.iter().filter(lacks_only_this).count();
        assert!(pixels > 1500, "{pixels} in channel {channel}");
    }
}

#[test]
fn a_light_sees_none_of_its_own_shadow() {
    for channel in 0..3 {
        let losses = shadowed(&format!("three-lights spot look=light-{}", channel + 1));
        let own = losses.iter().filter(|loss| loss[channel] > 40.0).count();
        // Texels stick out around the caster.
        assert!(own * 5 < losses.len(), "{own} of {}", losses.len());
    }
}

#[test]
fn a_spotlight_seen_from_its_lamp_is_a_disc() {
    let picture = render("depth-map", "spot look=light-1 light=-96,80,12");
    let red = |x: usize, y: usize| {
        let patch = (0..64).map(|n| picture.pixels[(y + n / 8) * 640 + x + n % 8]);
        patch.map(|pixel| channels(pixel)[0]).sum::<f64>()
    };
    // The beam's radius is 240 pixels.
    let (inside, outside) = ([(190, 236), (316, 366)], [(40, 236), (120, 430), (520, 430)]);
    for (lit, unlit) in inside.into_iter().flat_map(|lit| outside.map(|unlit| (lit, unlit))) {
        assert!(red(lit.0, lit.1) > 1.6 * red(unlit.0, unlit.1), "{lit:?} {unlit:?}");
    }
}

#[test]
fn nothing_is_lit_behind_a_spotlight() {
    let options = "spot light=-90,5,2.5 camera=20,25,9";
    let cut = render("depth-map", options);
    let uncut = render("depth-map", &format!("{options} back-projection"));
    let gained = changes(&cut, &uncut).filter(|[cut, uncut]| uncut[1] > cut[1] + 16.0).count();
    assert!(gained > 1000, "{gained}");
}

#[test]
fn the_map_holds_depths_in_the_middle_of_its_range() {
    let picture = render("depth-map", "look=map");
    let map = picture.pixels.chunks(640).flat_map(|row| &row[80..560]);
    let caster: Vec<f64> = map.map(|&pixel| channels(pixel)[1]).filter(|&z| z < 250.0).collect();
    let [near, far] = [f64::min, f64::max].map(|pick| caster.iter().copied().reduce(pick).unwrap());
    // The margins before and behind the caster are equal.
    assert!(far - near > 100.0 && (near + far - 255.0).abs() < 8.0, "{near} to {far}");
}
