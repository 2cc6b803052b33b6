use voodoo_demos::Model;
use voodoo_tests::{assert_accurate, assert_golden, demo};

use crate::{assert_true_to_rays, changes, darkenings, render};

/// Square sheets, close behind one another. In frame 52 they face the light.
fn sheets(count: u32) -> Model {
    let mut text = String::new();
    for z in 0..count {
        for (x, y) in [(0, 0), (80, 0), (80, 80), (0, 80)] {
            text += &format!("v {x} {y} {z}\n");
        }
        text += "f -4 -3 -2 -1\n";
    }
    Model::from_obj(text.as_bytes()).unwrap()
}

/// Holds a technique to the ray cast with the camera deep in the shadow of a wall.
pub(crate) fn assert_true_from_inside(name: &str, least_iou: f64) {
    let mut demo = demo(name, "light=-90,2,3 camera=80,6,2.5");
    demo.set_model(sheets(1));
    assert_accurate(&mut demo, 52, least_iou);
}

#[test]
fn golden_images() {
    assert_golden!("volume", render("volume", ""));
    let options = "casters=fighters spotlights glass=both mist=excluded";
    assert_golden!("volume-extended", render("volume", options));
}

#[test]
fn the_shadow_matches_the_ray_cast_one() {
    assert_true_to_rays("volume", 0.95);
}

#[test]
fn the_camera_may_be_inside_a_volume() {
    assert_true_from_inside("volume", 0.98);
}

#[test]
fn the_count_survives_more_faces_than_green_has_steps() {
    let mut demo = demo("volume", "");
    demo.set_model(sheets(80));
    assert_accurate(&mut demo, 52, 0.95);
}

#[test]
fn a_caster_is_spared_unless_its_id_differs() {
    let [spared, shaded] = ["", "self-shadow"].map(|options| render("volume", options));
    let changed = spared.pixels.iter().zip(&shaded.pixels).map(|(a, b)| a != b);
    let columns: Vec<_> = changed.zip(0..).filter(|pixel| pixel.0).map(|(_, n)| n % 640).collect();
    assert!(columns.len() > 2000 && columns.iter().all(|x| (100..320).contains(x)));
    assert_accurate(&mut demo("volume", "self-shadow"), 0, 0.95);
}

#[test]
fn overlapping_shadows_darken_twice_unless_they_share_an_id() {
    assert_eq!(darkenings("volume", "")[1], 0);
    assert!(darkenings("volume", "casters=fighters")[1] > 500);
    let [once, again] = darkenings("volume", "casters=fighters overlap=once");
    assert!(once > 4000 && again == 0, "{once} and {again}");
}

#[test]
fn a_spotlight_blends_its_colour_in_by_half() {
    let [plain, lit] = ["no-shadows", "no-shadows spotlights"].map(|with| render("volume", with));
    for color in [[255.0, 230.0, 26.0], [26.0, 153.0, 255.0]] {
        let is_mean = |[before, after]: &[[f64; 3]; 2]| {
            (0..3).all(|n| (before[n].midpoint(color[n]) - after[n]).abs() < 10.0)
        };
        assert!(changes(&plain, &lit).filter(is_mean).count() > 5000, "{color:?}");
    }
}

#[test]
fn a_pane_takes_the_shadow_and_a_second_pass_lets_it_through() {
    assert_accurate(&mut demo("volume", "glass=pane"), 0, 0.95);
    let [pane, both] = ["glass=pane", "glass=both"].map(|options| render("volume", options));
    let darker: Vec<bool> = changes(&pane, &both).map(|[a, b]| b[1] <= a[1]).collect();
    assert!(darker.len() > 500 && !darker.contains(&false), "{}", darker.len());
}

#[test]
fn a_shadow_that_excludes_mist_looks_as_it_does_in_clear_air() {
    let [plain, clear, misty, excluded] = ["no-shadows", "", "mist=everywhere", "mist=excluded"]
        .map(|options| render("volume", &format!("glass=both {options}")).pixels);
    assert!(clear.iter().zip(&misty).filter(|(a, b)| a != b).count() > 640 * 480 * 9 / 10);
    for n in 0..plain.len() {
        assert_eq!(excluded[n], if clear[n] == plain[n] { misty[n] } else { clear[n] }, "{n}");
    }
}
