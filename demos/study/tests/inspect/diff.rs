//! The first difference of two traces.

use voodoo_study::inspect::{Divergence, Stop};

use crate::*;

/// A red triangle, a swap, then `middle`, a white triangle over it, and a swap.
fn trace(middle: impl FnOnce(&mut Recording)) -> Trace {
    Trace::of(|glide| {
        triangle(glide, 0.0, 0xff0000);
        glide.buffer_swap(0);
        middle(glide);
        triangle(glide, 0.0, 0xffffff);
        glide.buffer_swap(0);
    })
}

fn diff(a: &Trace, b: &Trace) -> Option<Divergence> {
    a.open().diff(&mut b.open()).unwrap()
}

#[track_caller]
fn assert_says(found: &Divergence, phrases: &[&str]) {
    assert!(phrases.iter().all(|phrase| found.to_string().contains(phrase)), "{found}");
}

#[test]
fn writes_that_change_no_pixel_make_no_difference() {
    let busy = trace(|glide| {
        glide.fog_color_value(0x123456);
        load(glide, TextureFormat::Rgb565, |_, _| RED);
    });
    assert!(diff(&trace(|_| {}), &busy).is_none());
}

#[test]
fn nor_does_how_lfb_writes_are_broken_up() {
    let together = trace(|glide| {
        let format = LfbSourceFormat::Rgb565;
        glide.lfb_write_region(Buffer::Back, 50, 9, format, 1, 2, 2, &[RED, BLUE]).unwrap();
    });
    let apart = trace(|glide| {
        poke(glide, 50, 10, BLUE);
        glide.fog_color_value(0x123456);
        poke(glide, 50, 9, RED);
    });
    assert!(diff(&together, &apart).is_none());
}

#[test]
fn it_names_the_draw_and_the_register_even_if_a_later_draw_covers_it() {
    let [a, b] = [0x00ff00, 0x0000ff].map(|color| trace(|glide| triangle(glide, 0.0, color)));
    let found = diff(&a, &b).unwrap();
    assert_eq!((found.frame, found.draw, found.pixel), (2, Some(a.start + 2), Some((0, 0))));
    assert_says(&found, &["0x07e0 in A and 0x001f in B", "color0 0x0000ff00 -> 0x000000ff"]);
    let marked = found.picture.unwrap().pixels.into_iter().filter(|&pixel| pixel == 0xff00ff);
    assert_eq!(marked.count(), 496);
}

#[test]
fn it_sees_vertices_depths_texels_lfb_writes_and_gamma() {
    let pair = |program: fn(&mut Recording, u16)| {
        let [a, b] = [1, 2].map(|n| trace(|glide| program(glide, n)));
        diff(&a, &b).unwrap()
    };
    let moved = pair(|glide, n| triangle(glide, n.into(), 0x00ff00));
    assert_says(&moved, &["(1, 32)", "(2, 32)", "pixel (1, 0)"]);
    let deeper = pair(|glide, n| {
        z_buffer(glide, CmpFunction::Always);
        glide.depth_bias_level(n as i16);
    });
    assert_says(&deeper, &["aux buffer is 0x03e9 in A and 0x03ea in B", "zaColor"]);
    let textured = pair(|glide, n| {
        load(glide, TextureFormat::Rgb565, |s, t| if (s, t) == (9, 3) { n } else { 0 });
        square(glide, 16.0, 0.0, 256.0);
    });
    assert_says(&textured, &["pixel (9, 3)", "TMU 0 holds other texels"]);
    let poked = pair(|glide, n| poke(glide, 51, 60, n));
    assert_eq!((poked.draw, poked.pixel), (None, Some((51, 60))));
    let brighter = pair(|glide, n| {
        glide.buffer_clear(0x808080, 0, 0);
        glide.gamma_correction_value(n.into());
    });
    assert_says(&brighter, &["swap", "differs on the monitor", "gamma"]);
}

#[test]
fn an_extra_draw_or_frame_is_a_difference_unless_it_is_skipped() {
    let (plain, extra) = (trace(|_| {}), trace(|glide| glide.buffer_clear(0, 0, 0)));
    assert_says(&diff(&plain, &extra).unwrap(), &["triangle", "fill"]);
    let short = Trace::of(|glide| triangle(glide, 0.0, 0xff0000));
    assert_says(&diff(&short, &plain).unwrap(), &["A: ends after", "swap"]);

    let (mut a, mut b) = (plain.open(), extra.open());
    a.advance(Stop::Frame(1)).unwrap();
    b.advance(Stop::Draw(extra.start + 2)).unwrap();
    assert!(a.diff(&mut b).unwrap().is_none());
}
