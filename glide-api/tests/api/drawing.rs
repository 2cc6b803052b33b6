//! Triangles, polygons, lines and points.

use glide_api::*;

use crate::*;

/// The drawn pixels of the upper left 16x16.
fn lit(glide: &mut Glide) -> Vec<(usize, usize)> {
    let pixels = corner(glide, 16, 16);
    (0..pixels.len()).filter(|&n| pixels[n] != 0).map(|n| (n % 16, n / 16)).collect()
}

fn block(xs: std::ops::Range<usize>, ys: std::ops::Range<usize>) -> Vec<(usize, usize)> {
    ys.flat_map(|y| xs.clone().map(move |x| (x, y))).collect()
}

/// Red is 8 a pixel in x, and green 4 a pixel in y, so a pixel's RGB565 value spells its place.
fn ramp(x: f32, y: f32) -> Vertex {
    Vertex::at(x, y).with_rgb(8.0 * x, 4.0 * y, 255.0)
}

fn assert_ramp(glide: &mut Glide, count: usize) {
    let (pixels, lit) = (corner(glide, 16, 16), lit(glide));
    assert_eq!(lit.len(), count);
    for (x, y) in lit {
        assert_eq!(usize::from(pixels[16 * y + x]), x << 11 | y << 5 | 31, "at ({x}, {y})");
    }
}

#[test]
fn vertex_order_changes_only_the_winding() {
    let corners = [ramp(0.0, 0.0), ramp(16.0, 4.0), ramp(4.0, 16.0)];
    let orders = [[0, 1, 2], [1, 2, 0], [2, 0, 1], [0, 2, 1], [2, 1, 0], [1, 0, 2]];
    let mut glide = open();
    glide.draw_polygon_vertex_list(&corners);
    let count = lit(&mut glide).len();
    assert!(count.abs_diff(120) <= 8, "{count} pixels for an area of 120");
    for (n, order) in orders.iter().enumerate() {
        for (mode, drawn) in [(CullMode::Negative, n < 3), (CullMode::Positive, n >= 3)] {
            glide.buffer_clear(0, 0, 0);
            glide.cull_mode(mode);
            glide.draw_polygon(order, &corners).unwrap();
            assert_ramp(&mut glide, if drawn { count } else { 0 });
        }
    }
    assert_eq!(glide.tri_stats(), TriStats { processed: 13, drawn: 7 });
}

#[test]
fn a_planar_polygon_reuses_its_gradients() {
    // The first triangle has no area, and so no gradients to offer.
    let outline = [(2.0, 2.0), (6.0, 2.0), (12.0, 2.0), (12.0, 10.0), (2.0, 10.0)];
    let mut glide = open();
    glide.draw_planar_polygon(&[0, 1, 2, 3, 4], &outline.map(|(x, y)| ramp(x, y))).unwrap();
    assert_ramp(&mut glide, 80);
}

#[test]
fn a_bad_index_draws_nothing() {
    let mut glide = open();
    let error = glide.draw_polygon(&[0, 1, 2, 4], &square(8.0)).unwrap_err();
    assert_eq!(error.to_string(), "vertex 4 is out of range: there are 4");
    assert_eq!(lit(&mut glide), []);
}

#[test]
fn the_clipper_takes_coordinates_that_the_chip_cannot() {
    let mut glide = open();
    glide.clip_window(2, 3, 14, 12);
    let [a, b, c] = [ramp(-4096.0, -4096.0), ramp(12288.0, -4096.0), ramp(-4096.0, 12288.0)];
    glide.gu_draw_triangle_with_clip(&a, &b, &c);
    assert_eq!(lit(&mut glide), block(2..14, 3..12));
    assert_ramp(&mut glide, 12 * 9);
}

#[test]
fn a_point_is_the_pixel_that_holds_it() {
    let mut glide = open();
    for (x, y) in [(1.0, 1.0), (3.9, 1.5), (786_432.0 + 5.25, 786_432.0 + 2.75)] {
        glide.draw_point(&white(x, y));
    }
    assert_eq!(lit(&mut glide), [(1, 1), (3, 1), (5, 2)]);
}

#[test]
fn a_line_has_one_pixel_for_each_step_of_its_major_axis() {
    let mut glide = open();
    for (dx, dy) in [(12.0, 5.0), (-12.0, 5.0), (5.0, 12.0), (5.0, -12.0), (12.0, 0.0)] {
        glide.buffer_clear(0, 0, 0);
        glide.draw_line(
            &white(8.0 - dx / 2.0, 8.0 - dy / 2.0),
            &white(8.0 + dx / 2.0, 8.0 + dy / 2.0),
        );
        let mut steps: Vec<_> =
            lit(&mut glide).iter().map(|&(x, y)| if dx.abs() > dy.abs() { x } else { y }).collect();
        steps.sort_unstable();
        assert_eq!(steps, Vec::from_iter(2..14), "({dx}, {dy})");
    }
}

fn open_blended() -> Glide {
    let mut glide = open();
    glide.gu_alpha_source(AlphaSource::IteratedAlpha);
    let (src, dst) = (BlendFactor::SrcAlpha, BlendFactor::OneMinusSrcAlpha);
    glide.alpha_blend_function(src, dst, BlendFactor::One, BlendFactor::Zero);
    glide
}

/// Asserts that a pixel is white at an opacity, to within a step of green.
#[track_caller]
fn assert_opacity(pixels: &[u16], (x, y): (usize, usize), opacity: f32) {
    let green = f32::from(pixels[16 * y + x] >> 5 & 63);
    assert!((green - 63.0 * opacity).abs() <= 1.0, "green is {green} at ({x}, {y})");
}

#[test]
fn smooth_lines_and_points_fade_over_one_pixel() {
    let mut glide = open_blended();
    glide.aa_draw_line(&white(2.0, 2.75), &white(14.0, 2.75));
    glide.aa_draw_line(&white(2.25, 14.0), &white(2.25, 6.0));
    glide.aa_draw_point(&white(10.25, 10.5));
    let pixels = corner(&mut glide, 16, 16);
    for (near, far, beyond) in
        [((8, 2), (8, 3), (8, 1)), ((2, 9), (1, 9), (3, 9)), ((10, 10), (9, 10), (11, 10))]
    {
        assert_opacity(&pixels, near, 0.75);
        assert_opacity(&pixels, far, 0.25);
        assert_opacity(&pixels, beyond, 0.0);
    }
}

#[test]
fn a_smooth_polygon_has_a_fringe_outside_every_edge() {
    let mut glide = open_blended();
    let outline = [(4.0, 4.0), (12.0, 4.0), (12.0, 12.0), (4.0, 12.0)];
    glide.aa_draw_polygon_vertex_list(&outline.map(|(x, y)| white(x, y)));
    let pixels = corner(&mut glide, 16, 16);
    for place in [(3, 8), (12, 8), (8, 3), (8, 12)] {
        assert_opacity(&pixels, place, 0.5);
    }
    assert_opacity(&pixels, (8, 8), 1.0);
    assert_eq!(lit(&mut glide).len(), 8 * 8 + 4 * 8);
}

#[test]
fn a_smooth_triangles_fringe_leaves_depth_alone() {
    let mut glide = open_blended();
    glide.depth_buffer_mode(DepthBufferMode::ZBuffer);
    glide.depth_buffer_function(CmpFunction::Always);
    glide.depth_mask(true);
    let [a, b, c] =
        [(1.0, 0.0), (1.0, 8.0), (9.0, 0.0)].map(|(x, y)| Vertex { ooz: 7.0, ..white(x, y) });
    glide.aa_draw_triangle(&a, &b, &c, true, false, false);
    assert_opacity(&corner(&mut glide, 16, 1), (0, 0), 0.5);
    assert_eq!(corner_of(&mut glide, Buffer::Aux, 2, 1), [0, 7]);
}
