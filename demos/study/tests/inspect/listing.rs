//! Steps, and the list of them.

use serde_json::{Value, json};
use voodoo_study::inspect::{Action, Error, Listing, Stop};

use crate::*;

/// An empty frame, then a clear, a download, two passes with LESS and a pixel.
fn two_frames() -> Trace {
    Trace::of(|glide| {
        glide.buffer_swap(0);
        z_buffer(glide, CmpFunction::Less);
        glide.buffer_clear(0, 0, 0xffff);
        load(glide, TextureFormat::Rgb565, |_, _| RED);
        triangle(glide, 0.0, 0xff0000);
        additive(glide);
        triangle(glide, 0.0, 0xff0000);
        poke(glide, 5, 6, GREEN);
        glide.buffer_swap(0);
    })
}

fn list(trace: &Trace, stop: Stop, json: bool) -> (String, Result<(), Error>) {
    let (mut listing, mut out) = (Listing::default(), Vec::new());
    listing.json = json;
    let result = trace.open().list(stop, listing, &mut out);
    (String::from_utf8(out).unwrap(), result)
}

#[test]
fn a_frame_is_listed_with_its_changes_and_warnings() {
    let trace = two_frames();
    let (text, second) = (list(&trace, Stop::Frame(2), false).0, trace.start + 3);
    // Pixel centres inside the triangle: 31 + 30 + ... + 1.
    let expected = [
        "frame 2\n".into(),
        "fill (0, 0) to (640, 480); 307200 pixels drawn".into(),
        "download of 512 bytes to TMU 0 at 0x001000".into(),
        "pixel.rgb = constant.rgb\n".into(),
        "triangle (32, 0) (0, 0) (0, 32); 496 pixels drawn".into(),
        "enable_blend on, destination_rgb_factor Zero -> One\n".into(),
        format!("draw {second}: triangle (32, 0) (0, 0) (0, 32); 0 pixels drawn, 496 failed"),
        "1 LFB write in (5, 6) to (6, 7)".into(),
        "frame 2: 3 draws".into(),
        format!("warning: draw {second} in frame 2 is a second pass drawn with LESS"),
    ];
    let mut rest = &text[..];
    for part in expected {
        rest = rest.split_once(&part).unwrap_or_else(|| panic!("no {part:?} in {text}")).1;
    }
    assert!(!text.contains("frame 1"), "{text}");
}

#[test]
fn json_lists_the_same_for_a_frame_alone_as_among_the_others() {
    let trace = two_frames();
    let parse = |stop| serde_json::from_str::<Value>(&list(&trace, stop, true).0).unwrap();
    let (whole, alone) = (parse(Stop::End), parse(Stop::Frame(2)));
    assert_eq!(whole["frames"][1], alone["frames"][0]);
    let steps = alone["frames"][0]["steps"].as_array().unwrap();
    let kinds = Value::from_iter(steps.iter().map(|step| step["kind"].clone()));
    assert_eq!(kinds, json!(["fill", "download", "triangle", "triangle", "lfb_write", "swap"]));
    assert_eq!(steps[3]["changes"][0]["register"], "alphaMode");
    assert_eq!(whole["warnings"][0]["trap"], "second_pass_less");
}

#[test]
fn it_stops_at_a_draw() {
    let trace = two_frames();
    let (text, _) = list(&trace, Stop::Draw(trace.start + 2), false);
    assert!(text.contains("frame 2 so far: 2 draws") && !text.contains("warning"), "{text}");
    assert!(text.contains("color0                 0x00ff0000"), "{text}");

    for (draw, color) in [(1, 0), (2, 0xf00000)] {
        let mut inspector = trace.open();
        inspector.advance(Stop::Draw(trace.start + draw)).unwrap();
        assert_eq!(inspector.picture().unwrap().pixels[6 * 640 + 5] & 0xf0ffff, color);
    }
}

#[test]
fn the_costs_of_the_steps_add_up_to_the_boards_time() {
    let trace = two_frames();
    let mut plain = trace.open();
    plain.advance(Stop::Frame(2)).unwrap();
    let steps = Vec::from_iter(trace.open().map(Result::unwrap));
    let sum: std::time::Duration = steps.iter().map(|step| step.cost).sum();
    assert_eq!(sum.abs_diff(plain.board().profile().work()).as_micros(), 0);
    // The datasheet gives 3.45 ms for a clear.
    let clear = steps.iter().rfind(|step| matches!(step.action, Action::Fill { .. })).unwrap();
    assert!((3440..3470).contains(&clear.cost.as_micros()), "{clear}");
}

#[test]
fn lfb_writes_are_placed_by_their_origin() {
    for piped in [false, true] {
        let trace = Trace::of(|glide| {
            let (mode, origin) = (LfbWriteMode::Rgb565, Origin::LowerLeft);
            glide.lfb_lock(LockType::WriteOnly, Buffer::Back, mode, origin, piped).unwrap();
            glide.lfb_write(11, 2, &[RED; 5]).unwrap();
        });
        let last = trace.open().last().unwrap().unwrap();
        assert!(last.to_string().contains("in (11, 477) to (16, 478); 5 pixels drawn"), "{last}");
    }
}

#[test]
fn a_trace_that_was_cut_off_is_listed_up_to_the_cut() {
    let trace = two_frames();
    let file = File::options().write(true).open(&trace.path).unwrap();
    file.set_len(file.metadata().unwrap().len() - 1000).unwrap();
    let (text, result) = list(&trace, Stop::End, true);
    assert!(result.unwrap_err().to_string().contains("cut off"));
    let frames = &serde_json::from_str::<Value>(&text).unwrap()["frames"];
    assert_eq!((&frames[0]["swapped"], &frames[1]["swapped"]), (&json!(true), &json!(false)));
    assert!(list(&trace, Stop::Frame(1), true).1.is_ok());
}
