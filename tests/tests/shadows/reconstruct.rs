use voodoo_tests::{POSES, assert_accurate, assert_golden, demo, models};

use crate::volume::assert_true_from_inside;
use crate::{accuracy, assert_true_to_rays, darkenings, render};

#[test]
fn golden_images() {
    assert_golden!("reconstruct", render("reconstruct", ""));
    assert_golden!("reconstruct-edges", render("reconstruct", "show=edges grid=480"));
}

#[test]
fn the_shadow_matches_the_ray_cast_one() {
    assert_true_to_rays("reconstruct", 0.85);
}

#[test]
fn the_direct_mesh_matches_it_too_with_fewer_triangles() {
    let mut direct = demo("reconstruct", "approach=direct");
    POSES.into_iter().for_each(|frame| assert_accurate(&mut direct, frame, 0.85));
    let table = demo("reconstruct", "").draw(0).unwrap();
    assert!(direct.draw(0).unwrap().triangles() < table.triangles());
}

#[test]
fn the_camera_may_be_inside_the_volume() {
    assert_true_from_inside("reconstruct", 0.9);
}

#[test]
fn finer_grids_are_more_accurate_and_an_open_volume_is_wrong() {
    let [coarse, fine, open] = ["grid=64", "grid=480", "grid=480 uncapped"]
        .map(|options| accuracy("reconstruct", options).iou());
    assert!(fine > 0.97 && coarse.max(open) < 0.95, "{coarse} {fine} {open}");
}

#[test]
fn several_casters_darken_once() {
    let [once, again] = darkenings("reconstruct", "casters=fighters");
    assert!(once > 4000 && again == 0, "{once} and {again}");
}

#[test]
fn the_edges_of_a_ring_are_two_circles() {
    let mut demo = demo("reconstruct", "show=edges light=-45,2,30");
    demo.set_model(models::ring());
    let picture = demo.render(0).unwrap();
    let edges = (0..640 * 480).filter(|&n| picture.pixels[n] > 0xF0_00_00);
    let radii: Vec<f64> =
        edges.map(|n| ((n % 640) as f64 - 319.0).hypot((n / 640) as f64 - 239.0)).collect();
    // The ring fills 252 texels, and its hole is 1.5 / 3.5 of it.
    let on = |circle: f64| radii.iter().filter(|&radius| (radius - circle).abs() < 4.0).count();
    let (outer, inner, all) = (on(126.0), on(54.0), radii.len());
    assert!(outer > 790 && inner > 330 && outer + inner == all, "{outer} + {inner} of {all}");
}
