//! The environment variables, and each way that a program can end.

use std::fs::File;

use glide_api::golden::read_png;
use voodoo_core::trace::Reader;
use voodoo_core::{BoardConfig, Picture};

use crate::support::{Project, run};

const SOURCE: &str = "tests/c/lifetime.c";

fn replay(project: &Project) -> Vec<Picture> {
    let reader = Reader::new(File::open(project.path("t.vood")).unwrap()).unwrap();
    let mut board = reader.header().board(BoardConfig::default()).unwrap();
    let mut frames = Vec::new();
    for entry in reader {
        entry.unwrap().apply(&mut board);
        if board.swaps() > frames.len() as u64 {
            frames.push(board.scan_out());
        }
    }
    frames
}

#[test]
fn frames_and_trace_are_whole_however_the_program_ends() {
    let project = Project::of(SOURCE);
    for case in [
        "shuts_down",
        "returns_from_main",
        "skips_exit_handlers",
        "draws_in_an_exit_handler",
        "starts_twice",
        "exits_in_the_callback",
    ] {
        let folder = project.path(case).join("frames");
        run(project.program(case).env("VOODOO_FRAMES", &folder).env("VOODOO_TRACE", "t.vood"));
        let frames =
            ["frame-0001.png", "frame-0002.png"].map(|f| read_png(folder.join(f)).unwrap());
        assert_eq!(frames.each_ref().map(|frame| frame.pixels[0]), [0xFF0000, 0x0000FF], "{case}");
        assert_eq!(folder.read_dir().unwrap().count(), 2, "{case}");
        assert_eq!(replay(&project), frames, "{case}");
    }
}

#[test]
fn bad_settings_are_reported_once_and_the_program_goes_on() {
    let project = Project::of(SOURCE);
    let printed = |name, value| run(project.program("counts_tmus").env(name, value));
    assert_eq!(printed("VOODOO_TMUS", "").out, "TMUs: 1\n");
    assert_eq!(printed("VOODOO_TMUS", "2").out, "TMUs: 2\n");
    for (name, value, cause) in [
        ("VOODOO_TMUS", "two", "not 1 or 2"),
        ("VOODOO_TRACE", "missing/t.vood", "No such file"),
        ("VOODOO_TRACE", "/dev/full", "No space"),
        ("VOODOO_FRAMES", "program/frames", "Not a directory"),
    ] {
        let out = printed(name, value).out;
        let (error, rest) = out.split_once('\n').unwrap();
        assert!(error.starts_with("gr") && error.contains(name) && error.contains(cause), "{out}");
        assert_eq!(rest, "TMUs: 1\n");
    }
    let unusable = printed("DISPLAY", "not a display");
    assert!(unusable.err.starts_with("glide: no window: "), "{}", unusable.err);
    assert_eq!(unusable.out, "TMUs: 1\n");
}

#[test]
fn without_a_callback_each_mistake_is_printed_once() {
    let printed = run(&mut Project::of(SOURCE).program("repeats_a_mistake"));
    assert_eq!(printed.err, "glide: grCullMode: 99 is not a valid GrCullMode_t\n");
}

#[test]
fn calls_from_two_threads_take_turns() {
    assert_eq!(run(&mut Project::of(SOURCE).program("draws_from_two_threads")).err, "");
}
