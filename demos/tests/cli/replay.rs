//! `voodoo replay`.

use std::fs;
use std::path::Path;
use std::process::Stdio;

use glide_api::Vertex;
use glide_api::golden::read_png;
use serde_json::Value;
use voodoo_core::registers::{VideoDimensions, address};
use voodoo_core::trace::ENTRY_BYTES;

use crate::traces::{DEPTH, folder_with, gzip, of_writes, record, three_frames};
use crate::{command, voodoo};

const PIXELS: usize = 640 * 480;
const PARTS: [&str; 5] = ["bus", "setup", "fill", "stall", "retrace_wait"];

fn names_in(folder: impl AsRef<Path>) -> Vec<String> {
    let files = fs::read_dir(folder).unwrap();
    let mut names: Vec<_> =
        files.map(|file| file.unwrap().file_name().display().to_string()).collect();
    names.sort();
    names
}

#[track_caller]
fn assert_near(value: &Value, expected: f64, tolerance: f64) {
    assert!((value.as_f64().unwrap() / expected - 1.0).abs() < tolerance, "{value} for {expected}");
}

#[test]
fn each_swap_gives_a_picture_or_two_raw_buffers() {
    // The content says that it is gzipped, and the name does not.
    let folder = folder_with(&gzip(&three_frames()));
    assert!(voodoo(&folder, &["replay", "a.vood", "--out", "a/b"]).succeeds().contains("3 frames"));
    voodoo(&folder, &["replay", "a.vood", "--out", "raw", "--raw"]).succeeds();
    let path = |name: String| folder.path().join(name);
    for (n, rgb, rgb565) in [(1, 0xff0000, 0xf800u16), (2, 0xff00, 0x7e0), (3, 0xff, 0x1f)] {
        let picture = read_png(path(format!("a/b/frame-000{n}.png"))).unwrap();
        assert_eq!((picture.width, picture.height), (640, 480));
        // Five or six bits of a channel need not come out of the gamma table as quite 255.
        assert!(picture.pixels.iter().all(|pixel| pixel & 0xf0f0f0 == rgb & 0xf0f0f0));
        for (extension, word) in [("rgb565", rgb565), ("aux", DEPTH)] {
            let bytes = fs::read(path(format!("raw/frame-000{n}.{extension}"))).unwrap();
            assert!(bytes == word.to_le_bytes().repeat(PIXELS), "{n} {extension}");
        }
    }
}

#[test]
fn json_splits_the_time_of_each_frame() {
    let folder = folder_with(&three_frames());
    let report = voodoo(&folder, &["replay", "a.vood", "--json"]).json();
    let frames = report["per_frame"].as_array().unwrap();
    assert_eq!((report["frames"].as_u64(), frames.len()), (Some(3), 3));
    let seconds = |value: &Value| value.as_f64().unwrap();
    let sum = frames.iter().map(|frame| seconds(&frame["seconds"])).sum();
    assert_near(&report["chip_seconds"], sum, 1e-6);
    for frame in frames {
        assert_near(&frame["seconds"], PARTS.iter().map(|part| seconds(&frame[part])).sum(), 1e-6);
    }
    let last = &frames[2];
    assert_eq!(last["frame"], 3);
    assert_eq!(last["counters"]["pixels_out"], PIXELS);
    assert_near(&last["fill"], 3.45e-3, 0.01);
    assert_near(&last["retrace_wait"], 1.0 / 60.0 - 3.45e-3, 0.02);

    let faster = voodoo(&folder, &["replay", "a.vood", "--json", "--core-mhz", "100"]).json();
    assert_near(&faster["per_frame"][2]["fill"], 3.45e-3 / 2.0, 0.01);
    assert_near(&faster["per_frame"][2]["seconds"], seconds(&last["seconds"]), 1e-6);
}

#[test]
fn every_renderer_replays_to_the_time_that_was_recorded() {
    let mut recorded = 0.0;
    let folder = folder_with(&record(|glide| {
        for step in 1..100 {
            let far = step as f32;
            glide.draw_triangle(&Vertex::at(0., 0.), &Vertex::at(far, 9.), &Vertex::at(9., far));
        }
        glide.buffer_swap(2);
        glide.sst_idle();
        recorded = glide.bus_mut().inner_mut().profile().total().as_secs_f64();
    }));
    let reports = [["--renderer", "reference"], ["--threads", "1"], ["--threads", "5"]]
        .map(|[flag, value]| voodoo(&folder, &["replay", "a.vood", "--json", flag, value]).json());
    assert_near(&reports[0]["chip_seconds"], recorded, 1e-9);
    assert!(reports.iter().all(|report| *report == reports[0]), "{reports:?}");
}

#[test]
fn a_cut_off_recording_yields_its_complete_frames_and_then_an_error() {
    let whole = three_frames();
    let (between, within) = (&whole[..whole.len() - ENTRY_BYTES], &whole[..whole.len() - 5]);
    let packed = gzip(between);
    for bytes in [between, within, &packed[..packed.len() - 8]] {
        let folder = folder_with(bytes);
        let run = voodoo(&folder, &["replay", "a.vood", "--out", "out", "--json"]);
        assert_eq!(serde_json::from_str::<Value>(&run.stdout).unwrap()["frames"], 2);
        run.fails(1, &["a.vood", "cut off"]);
        assert_eq!(names_in(folder.path().join("out")), ["frame-0001.png", "frame-0002.png"]);
    }
}

#[test]
fn a_frame_with_no_size_is_named_and_the_others_are_saved() {
    let size = VideoDimensions(0).with_x_width(63).with_y_height(16);
    let swap = [address::SWAPBUFFER_CMD, 0, 1];
    let folder = folder_with(&of_writes(&[swap, [address::VIDEO_DIMENSIONS, size.0, 1], swap]));
    voodoo(&folder, &["replay", "a.vood", "--out", "out"])
        .fails(1, &["a.vood", "frame 1", "videoDimensions"]);
    assert_eq!(names_in(folder.path().join("out")), ["frame-0002.png"]);
}

#[test]
fn an_unwritable_output_is_named_and_leaves_no_litter() {
    let folder = folder_with(&three_frames());
    voodoo(&folder, &["replay", "a.vood", "--out", "a.vood/out"]).fails(1, &["a.vood/out"]);
    fs::create_dir_all(folder.path().join("out/frame-0001.png")).unwrap();
    voodoo(&folder, &["replay", "a.vood", "--out", "out"]).fails(1, &["frame-0001.png"]);
    assert_eq!(names_in(folder.path().join("out")), ["frame-0001.png"]);
}

#[test]
fn a_long_report_is_whole_and_a_closed_pipe_ends_it_quietly() {
    // Its report outgrows both a pipe and the memory that is set aside for it.
    let folder = folder_with(&of_writes(&[[address::SWAPBUFFER_CMD, 1, 10_000]]));
    let args = ["replay", "a.vood", "--json"];
    assert_eq!(voodoo(&folder, &args).json()["per_frame"][9_999]["frame"], 10_000);

    let mut command = command(&folder, &args);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}
