//! `voodoo demo`, and `voodoo` alone.

use std::fs;

use glide_api::golden::read_png;
use tempfile::tempdir;
use voodoo_demos::Demo;

use super::voodoo;

#[test]
fn with_no_display_it_writes_a_png_and_says_where() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("voodoo-projected-1.png"), "mine").unwrap();
    assert!(voodoo(&folder, &[]).succeeds().contains("voodoo-projected-2.png"));
    let written = read_png(folder.path().join("voodoo-projected-2.png")).unwrap();
    assert!(written == Demo::new("projected").unwrap().render(0).unwrap());
}

#[test]
fn a_recording_replays_to_the_same_picture_on_the_other_renderer() {
    let folder = tempdir().unwrap();
    let line = "demo projected --out a.png --frame 319 --frames 2 --record a.vood --threads 2 --strength 90 --light -70,30,9 --profile";
    let report = voodoo(&folder, &line.split(' ').collect::<Vec<_>>()).succeeds();
    assert!(
        report.contains("2 make the texture") && report.contains("frames a second"),
        "{report}"
    );
    voodoo(&folder, &["replay", "a.vood", "--out", "frames", "--renderer", "reference"]).succeeds();

    let mut demo = Demo::new("projected").unwrap();
    demo.set("strength", "90").unwrap();
    demo.set_light("-70,30,9".parse().unwrap());
    let expected = demo.render(320).unwrap();
    for file in ["a.png", "frames/frame-0002.png"] {
        assert!(read_png(folder.path().join(file)).unwrap() == expected, "{file}");
    }
}

#[test]
fn a_bad_model_is_named_with_the_cause_and_nothing_is_written() {
    let folder = tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::write(path("comma.obj"), "v 0 0 0\nv 0,5 0 0\n").unwrap();
    fs::write(path("cut.obj"), "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2").unwrap();
    fs::write(path("foreign.obj"), b"\x7fELF\x02\x01\x01\0\0\x03").unwrap();
    fs::File::create(path("huge.obj")).unwrap().set_len(129 << 20).unwrap();
    for (file, cause) in [
        ("missing.obj", "No such file"),
        ("comma.obj", "line 2: \"0,5\" has a decimal comma"),
        ("cut.obj", "line 4"),
        ("foreign.obj", "not an OBJ file"),
        ("huge.obj", "limit of 128 MB"),
    ] {
        voodoo(&folder, &["demo", "--model", file, "--out", "a.png", "--record", "a.vood"])
            .fails(1, &[file, cause]);
    }
    assert!(!path("a.png").exists() && !path("a.vood").exists());
}

#[test]
fn unwritable_outputs_fail_cleanly() {
    let folder = tempdir().unwrap();
    voodoo(&folder, &["demo", "--out", "no/a.png"]).fails(1, &["no/a.png"]);
    voodoo(&folder, &["demo", "--out", "a.png", "--record", "no/a.vood"]).fails(1, &["no/a.vood"]);
}

#[test]
fn bad_usage_exits_with_2() {
    let folder = tempdir().unwrap();
    voodoo(&folder, &["demo", "projectd"]).fails(2, &["projected"]);
    voodoo(&folder, &["demo", "--strength", "256"]).fails(2, &["255"]);
    voodoo(&folder, &["demo", "--camera", "0,nan,4"]).fails(2, &["ELEVATION"]);
}
