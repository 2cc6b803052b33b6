//! A pixel's history.

use serde_json::{Value, json};
use voodoo_core::history::{EventKind, Rejection};
use voodoo_study::inspect::{PixelHistory, Stop};

use crate::*;

fn history(trace: &Trace, x: u32, y: u32, stop: Stop) -> PixelHistory {
    trace.open().pixel_history(x, y, stop).unwrap()
}

fn colors(history: &PixelHistory) -> Vec<u16> {
    history.events.iter().map(|event| event.after.color).collect()
}

#[test]
fn it_has_every_fill_triangle_and_lfb_write_and_the_test_that_rejected() {
    let trace = Trace::of(|glide| {
        glide.buffer_swap(0);
        z_buffer(glide, CmpFunction::Less);
        glide.buffer_clear(0x0000ff, 0, 0xffff);
        triangle(glide, 0.0, 0xff0000);
        triangle(glide, 100.0, 0xffffff);
        triangle(glide, 0.0, 0xffffff);
        poke(glide, 9, 9, GREEN);
        glide.buffer_swap(0);
    });
    let history = history(&trace, 9, 9, Stop::End);
    let events = Vec::from_iter(history.events.iter().map(|event| (event.kind, event.rejection)));
    use EventKind::{Fill, LfbWrite, Triangle};
    let rejected = (Triangle, Some(Rejection::Depth));
    assert_eq!(events, [(Fill, None), (Triangle, None), rejected, (LfbWrite, None)]);
    assert_eq!(colors(&history), [BLUE, RED, RED, GREEN]);
    assert_eq!((history.frame, history.stored.color, history.stored.aux), (2, GREEN, 1000));

    let text = history.to_string();
    assert!(text.contains(&format!("draw {}, frame 2: triangle", trace.start + 4)), "{text}");
    assert!(text.contains("by the depth test: 0x03e8 < 0x03e8 is false"), "{text}");
    let json: Value = serde_json::from_str(&history.to_json()).unwrap();
    assert_eq!(json["color"], GREEN);
    assert_eq!(json["events"][2]["rejected_by"], "depth");
    assert_eq!(json["events"][2]["draw"], trace.start + 4);
}

#[test]
fn it_gives_the_texels_their_weights_and_the_lod() {
    let trace = Trace::of(|glide| {
        load(glide, TextureFormat::Rgb565, |s, t| (t * 16 + s) as u16);
        filter(glide, FilterMode::Bilinear);
        square(glide, 32.0, 0.0, 256.0);
    });
    // The pixel's centre is at texel (4.75, 2.25): a quarter past one centre, three past the other.
    let json: Value = serde_json::from_str(&history(&trace, 9, 4, Stop::End).to_json()).unwrap();
    let sample = &json["events"].as_array().unwrap().last().unwrap()["stages"][2];
    assert_eq!((&sample["tmu"], &sample["lod"]), (&json!(0), &json!(4.0)));
    let texels = sample["texels"].as_array().unwrap().iter();
    let texels = Value::from_iter(texels.map(|texel| json!([texel["raw"], texel["weight"]])));
    assert_eq!(texels, json!([[20, 12 * 4], [21, 4 * 4], [36, 12 * 12], [37, 4 * 12]]));
}

#[test]
fn it_reaches_back_to_the_frame_that_last_replaced_the_colour() {
    let trace = Trace::of(|glide| {
        glide.buffer_clear(0xffffff, 0, 0);
        glide.buffer_clear(0x0000ff, 0, 0);
        glide.buffer_swap(0);
        glide.buffer_clear(0x00ff00, 0, 0);
        glide.buffer_swap(0);
        additive(glide);
        triangle(glide, 0.0, 0xff0000);
        glide.buffer_swap(0);
    });
    assert_eq!(colors(&history(&trace, 9, 9, Stop::Frame(2))), [GREEN]);
    assert_eq!(colors(&history(&trace, 9, 9, Stop::Frame(3))), [BLUE, BLUE | RED]);
    assert_eq!(colors(&history(&trace, 99, 9, Stop::Frame(3))), [BLUE]);
    assert_eq!(history(&trace, 9, 9, Stop::Draw(trace.start + 1)).stored.color, 0xffff);
}

#[test]
fn with_no_swap_it_tells_of_the_buffer_drawn_to() {
    let trace = Trace::of(|glide| {
        glide.render_buffer(Buffer::Front).unwrap();
        triangle(glide, 0.0, 0xff0000);
    });
    assert_eq!(history(&trace, 9, 9, Stop::End).stored.color, RED);
}

#[test]
fn it_ends_in_the_colour_that_the_frame_holds() {
    let mut trace = Trace::of(|glide| {
        glide.dither_mode(DitherMode::FourByFour);
        glide.sst_origin(Origin::LowerLeft);
        glide.buffer_clear(0x123456, 0, 0);
        load(glide, TextureFormat::Argb4444, |s, t| (s * 4099 + t * 26_161) as u16);
        filter(glide, FilterMode::Bilinear);
        use BlendFactor::{One, OneMinusSrcAlpha, SrcAlpha, Zero};
        glide.gu_alpha_source(AlphaSource::TextureAlpha);
        glide.alpha_blend_function(SrcAlpha, OneMinusSrcAlpha, One, Zero);
        (1..5).for_each(|n| square(glide, 20.0 * n as f32, -50.0, 300.0));
        glide.buffer_swap(0);
    });
    let frame = trace.board.read_buffer(voodoo_core::Buffer::Front);
    for (x, y) in (0..12).map(|n| (n * 37 % 90, 479 - n * 23 % 90)) {
        let (history, expected) = (history(&trace, x, y, Stop::End), frame[(y * 640 + x) as usize]);
        assert_eq!((history.stored.color, colors(&history).pop()), (expected, Some(expected)));
        let follows =
            |pair: &[voodoo_core::history::PixelEvent]| pair[0].after.color == pair[1].before.color;
        assert!(history.events.windows(2).all(follows), "{history}");
    }
}

#[test]
fn a_long_history_keeps_its_end() {
    let trace = Trace::of(|glide| (0..=10_500).for_each(|color| poke(glide, 9, 9, color)));
    let history = history(&trace, 9, 9, Stop::End);
    assert!(history.truncated);
    assert_eq!(colors(&history), Vec::from_iter(501..=10_500));
}

#[test]
fn what_is_not_there_is_named() {
    let trace = Trace::of(|glide| glide.buffer_swap(0));
    let error = |x, stop| trace.open().pixel_history(x, 0, stop).unwrap_err().to_string();
    assert_eq!(error(640, Stop::End), "pixel (640, 0) is outside the 640x480 screen");
    assert_eq!(error(0, Stop::Frame(2)), "there is no frame 2: the trace has 1 frame");
    let expected = format!("there is no draw 999: the trace has {} draws", trace.start);
    assert_eq!(error(0, Stop::Draw(999)), expected);
}
