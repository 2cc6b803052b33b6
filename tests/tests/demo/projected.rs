//! Nguyen's technique and each of its options, against rays, arithmetic and golden images.

use voodoo_core::Picture;
use voodoo_demos::Overlap;
use voodoo_tests::{POSES, assert_accurate, assert_golden, demo, models};

fn render(options: &str) -> Picture {
    demo("projected", options).render(0).unwrap()
}

fn accuracy(options: &str) -> Overlap {
    demo("projected", options).accuracy(0).unwrap()
}

/// The greens of the white square that the map is shown on, row by row, with gamma 0.8 undone.
fn square(options: &str) -> Vec<Vec<u8>> {
    let picture = render(options);
    let green =
        |pixel: &u32| (255.0 * (f64::from(pixel >> 8 & 255) / 255.0).powf(0.8)).round() as u8;
    let rows = picture.pixels.chunks(640).skip(40).take(400);
    rows.map(|row| row[120..520].iter().map(green).collect()).collect()
}

fn darkest(square: &[Vec<u8>]) -> u8 {
    *square.iter().flatten().min().unwrap()
}

fn dark_pixels(square: &[Vec<u8>]) -> usize {
    square.iter().flatten().filter(|&&green| green < 170).count()
}

#[test]
fn golden_images() {
    for (name, options) in [
        ("projected", ""),
        ("projected-step-1", "step=1"),
        ("projected-step-5", "step=5"),
        ("projected-tiled-chroma-key", "view=square tile edges=chroma-key map-size=64"),
        (
            "projected-extended",
            "casters=all map-size=512 projective fade opacity-map light=-150,35,12",
        ),
    ] {
        assert_golden!(name, render(options));
    }
}

#[test]
fn the_shadow_matches_the_ray_cast_one() {
    let mut demo = demo("projected", "");
    POSES.into_iter().for_each(|frame| assert_accurate(&mut demo, frame, 0.9));
}

#[test]
fn closed_and_open_models_cast_true_shadows() {
    for model in [models::ring(), models::trough()] {
        let mut demo = demo("projected", "");
        demo.set_model(model);
        assert_accurate(&mut demo, 0, 0.9);
    }
}

#[test]
fn several_casters_cast_true_shadows() {
    let (one, all) = (accuracy("light=-150,35,12"), accuracy("light=-150,35,12 casters=all"));
    assert!(all.iou() >= 0.9 && all.both > one.both * 3 / 2, "{one:?} {all:?}");
}

#[test]
fn nothing_is_projected_back_towards_the_light() {
    let overlap = accuracy("light=90,12,12 camera=60,20,5");
    assert!(overlap.iou() >= 0.9, "{overlap:?}");
}

#[test]
fn without_shadows_the_measure_finds_none() {
    let overlap = accuracy("strength=0");
    assert!(overlap.iou() == 0.0 && overlap.only_drawn == 0, "{overlap:?}");
    assert!(render("no-shadows") == render("step=4"));
}

#[test]
fn the_caster_is_0xf000_and_fills_the_map_up_to_a_clean_border() {
    for light in ["-96,26,12", "10,80,2.5", "200,2,30"] {
        let picture = render(&format!("step=1 light={light}"));
        let map = (0..256).flat_map(|y| (0..256).map(move |x| (x, y)));
        let drawn: Vec<_> =
            map.map(|(x, y)| (x, y, picture.pixels[640 * y + x])).filter(|p| p.2 != 0).collect();
        // Red 30 of 31 through gamma 0.8 is 255 * (247 / 255) ^ 1.25.
        assert!(
            drawn
                .iter()
                .all(|&(_, _, pixel)| pixel & 0xFFFF == 0 && (pixel >> 16).abs_diff(245) <= 1)
        );
        let margin = drawn.iter().map(|&(x, y, _)| x.min(y).min(255 - x).min(255 - y)).min();
        assert!(matches!(margin, Some(2..=4)), "{margin:?}");
    }
}

#[test]
fn strength_is_the_alpha_of_the_blend() {
    for (options, alpha) in [("", 170), ("strength=68", 68), ("strength=255", 255)] {
        let darkest = darkest(&square(&format!("view=texture {options}")));
        assert!(darkest.abs_diff(255 - alpha) <= 4, "{darkest} at alpha {alpha}");
    }
}

#[test]
fn alpha_edges_are_soft_and_chroma_key_edges_are_hard() {
    let greys = |options| {
        square(options).into_iter().flatten().filter(|green| (100..240).contains(green)).count()
    };
    assert!(greys("step=2") > 500);
    assert_eq!(greys("step=2 edges=chroma-key"), 0);
}

#[test]
fn tiling_repeats_the_shadow_nine_times_on_a_square_of_three_maps() {
    let [clamped, tiled] =
        ["view=square", "view=square tile"].map(|options| dark_pixels(&square(options)));
    assert!((tiled as f64 / clamped as f64 - 9.0).abs() < 0.3, "{clamped} and {tiled}");
}

#[test]
fn a_dirty_border_streaks_to_the_edge() {
    let streaks = |options| darkest(&square(options)[399..]) < 170;
    assert!(streaks("view=square dirty-border") && !streaks("view=square"));
}

#[test]
fn larger_maps_are_more_accurate() {
    let ious = [32, 128, 512].map(|size| accuracy(&format!("map-size={size} projective")).iou());
    assert!(ious.is_sorted() && ious[0] > 0.6 && ious[2] > 0.97, "{ious:?}");
}

#[test]
fn the_map_shrinks_as_the_camera_backs_away() {
    for (distance, size) in [(4, 256), (8, 128), (16, 64), (30, 32)] {
        let calls = demo("projected", &format!("map-size=auto camera=0,20,{distance} step=2"))
            .calls(0)
            .unwrap();
        let read = format!("grLfbReadRegion(GR_BUFFER_BACKBUFFER, 0, 0, {size}, {size},");
        assert!(calls.iter().any(|call| call.starts_with(&read)), "{size} at {distance} m");
    }
}

#[test]
fn a_separate_w_removes_the_warp_on_large_triangles() {
    let near_light_on_grass = "light=80,14,3 camera=30,45,16";
    let (listing, projective) =
        (accuracy(near_light_on_grass), accuracy(&format!("{near_light_on_grass} projective")));
    assert!(
        projective.iou() > 0.95 && projective.iou() > listing.iou() + 0.03,
        "{listing:?} {projective:?}"
    );
}

#[test]
fn a_fading_shadow_follows_the_inverse_square_of_the_distance() {
    // The shadow begins at the foot, which is half a metre nearer than what the light orbits.
    let picture = render("step=5 fade light=-96,26,24");
    let grey = |pixel: &&u32| (*pixel >> 16).abs_diff(*pixel & 255) < 3;
    let mut reds: Vec<u32> = picture.pixels.iter().filter(grey).map(|pixel| pixel >> 16).collect();
    reds.sort_unstable();
    // A few pixels, where two surfaces cross at equal depth, are darkened twice.
    let red = reds[100];
    let alpha = 255.0 * (1.0 - (f64::from(red) / 255.0).powf(0.8));
    assert!((alpha - 170.0 * (12.0_f64 / 23.5).powi(2)).abs() < 8.0, "{alpha}");
}

#[test]
fn an_opacity_map_that_is_half_holes_halves_the_shadow() {
    let [solid, holed] =
        ["step=2", "step=2 opacity-map"].map(|options| dark_pixels(&square(options)));
    assert!((0.4..0.7).contains(&(holed as f64 / solid as f64)), "{solid} and {holed}");
}

#[test]
fn a_frame_does_not_depend_on_the_frames_before_it() {
    let mut demo = demo("projected", "map-size=512 edges=chroma-key projective opacity-map tile");
    demo.render(100).unwrap();
    for (option, value) in [
        ("map-size", "256"),
        ("edges", "alpha"),
        ("projective", "off"),
        ("opacity-map", "off"),
        ("tile", "off"),
    ] {
        demo.set(option, value).unwrap();
    }
    assert!(demo.render(0).unwrap() == render(""));
}

#[test]
fn step_2_costs_at_least_its_bus_traffic_and_step_3_nothing() {
    let profile = demo("projected", "").draw(0).unwrap();
    let numbers: String = profile.steps.iter().map(|step| &step.name[..1]).collect();
    assert_eq!(numbers, "12345");
    // 256 by 256 texels cross a 33 MHz bus twice, two to a word.
    assert!(profile.steps[1].seconds > 256.0 * 256.0 / 33e6);
    assert_eq!((profile.steps[2].seconds, profile.steps[1].triangles), (0.0, 0));
}
