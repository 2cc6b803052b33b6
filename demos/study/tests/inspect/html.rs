//! The page for a frame. These tests read its data as its script does.

use std::io::Read;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::Value;
use voodoo_study::inspect::Stop;

use crate::*;

const SIDE: usize = 1024;
const BACK: usize = 0;
const AUX: usize = 2;
const OVERDRAW: usize = 3;

fn data(page: &str) -> Value {
    let (_, rest) = page.split_once(r#"type="application/json">"#).unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

/// Each shot's steps, and the changes up to its end.
fn shots(data: &Value) -> Vec<(usize, usize)> {
    serde_json::from_value(data["film"]["shots"].clone()).unwrap()
}

/// The four planes after `changes` changes, at 640x480.
fn planes(data: &Value, changes: usize) -> [Vec<u16>; 4] {
    let packed = BASE64_STANDARD.decode(data["film"]["changes"].as_str().unwrap()).unwrap();
    let mut bytes = Vec::new();
    flate2::read::ZlibDecoder::new(&packed[..]).read_to_end(&mut bytes).unwrap();
    let total = shots(data).last().unwrap().1;
    std::array::from_fn(|n| {
        let (mut plane, mut place) = (vec![0_u16; SIDE * SIDE], 0_u32);
        let deltas = bytes[(4 + 2 * n) * total..].as_chunks().0;
        for (&distance, &delta) in bytes.as_chunks().0.iter().zip(deltas).take(changes) {
            place = place.wrapping_add(u32::from_le_bytes(distance));
            plane[place as usize] = plane[place as usize].wrapping_add(u16::from_le_bytes(delta));
        }
        plane.chunks(SIDE).take(480).flat_map(|row| &row[..640]).copied().collect()
    })
}

/// Checks the planes of a shot of frame 2 against a board that has played as many steps.
fn assert_shot(trace: &Trace, data: &Value, (steps, changes): (usize, usize)) {
    let mut inspector = trace.open();
    inspector.advance(Stop::Frame(1)).unwrap();
    let swaps = inspector.by_ref().take(steps).last().map(|_| inspector.board().swaps());
    use voodoo_core::Buffer::{Aux, Back, Front};
    let (planes, board) = (planes(data, changes), inspector.board());
    let drawn = if swaps == Some(2) { Front } else { Back };
    assert!(planes[BACK] == board.read_buffer(drawn), "colour after {steps} steps");
    assert!(planes[AUX] == board.read_buffer(Aux), "aux after {steps} steps");
}

#[test]
fn it_holds_the_buffers_after_each_step_with_equations_and_textures() {
    let trace = Trace::of(|glide| {
        z_buffer(glide, CmpFunction::LessEqual);
        glide.buffer_clear(0x0000ff, 0, 0xffff);
        glide.buffer_swap(0);
        triangle(glide, 0.0, 0x00ff00);
        poke(glide, 301, 200, RED);
        for texel in [RED, BLUE, RED] {
            load(glide, TextureFormat::Rgb565, |_, _| texel);
            square(glide, 16.0, 0.0, 256.0);
        }
        glide.buffer_swap(0);
    });
    let data = data(&trace.open().html(2).unwrap());
    let (steps, shots) = (&data["frame"]["steps"], shots(&data));
    assert_eq!((steps.as_array().unwrap().len(), shots.len()), (12, 13));
    [0, 1, 2, 4, 12].into_iter().for_each(|shot| assert_shot(&trace, &data, shots[shot]));
    let overdraw = &planes(&data, shots[12].1)[OVERDRAW];
    assert_eq!([3, 20, 40].map(|x| overdraw[640 + x]), [4, 1, 0]);

    let equations = &data["frame"]["texts"][steps[3][5].as_u64().unwrap() as usize];
    assert!(equations.as_str().unwrap().contains("rgb = texture.rgb"), "{equations}");
    assert_eq!([3, 6, 9].map(|step| steps[step][8][0].as_u64()), [Some(0), Some(1), Some(0)]);
}

#[test]
fn a_large_frame_keeps_fewer_pictures_and_still_ends_right() {
    let trace = Trace::of(|glide| {
        glide.buffer_swap(0);
        (1..=12).for_each(|n| glide.buffer_clear(n * 0x080808, 0, 0));
        glide.clip_window(0, 0, 2, 1);
        (0..50_000).for_each(|n| glide.buffer_clear(n * 8, 0, 0));
        glide.buffer_swap(0);
    });
    let data = data(&trace.open().html(2).unwrap());
    let (steps, shots) = (data["frame"]["steps"].as_array().unwrap(), shots(&data));
    assert_eq!(steps.len(), 50_001);
    assert_eq!(steps[50_000][1], "13 more steps, past the limit of 50000");
    let &(_, changes) = shots.last().unwrap();
    assert!(changes <= 3_000_000 && shots[1].0 > 1, "{changes} changes");
    assert_shot(&trace, &data, shots[2]);
    assert_shot(&trace, &data, (usize::MAX, changes));
}

#[test]
fn a_file_name_stays_text_and_nothing_is_fetched() {
    let trace = Trace::of(|glide| glide.buffer_swap(0));
    let path = trace.path.with_file_name("<img src=x onerror=alert(1)>&amp;@@script@@.vood");
    std::fs::rename(&trace.path, &path).unwrap();
    let page = Inspector::open(path).unwrap().html(1).unwrap();
    assert!(page.contains("<h1>&lt;img src=x onerror=alert(1)&gt;&amp;amp;@@script@@.vood, frame"));
    assert!(!page.contains("<img src=x") && !page.contains("://"));
    assert!(page.contains("default-src 'none'"));
}
