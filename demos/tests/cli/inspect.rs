//! `voodoo inspect` and `voodoo diff`, on recordings of the shadow demo.

use std::fs;

use serde_json::Value;
use tempfile::TempDir;

use crate::voodoo;

/// Writes `NAME.png` and `NAME.vood`.
fn record(folder: &TempDir, name: &str, options: &[&str]) {
    let (picture, trace) = (format!("{name}.png"), format!("{name}.vood"));
    let args = [&["demo", "projected", "--out", &picture, "--record", &trace], options].concat();
    voodoo(folder, &args).succeeds();
}

#[test]
fn a_history_and_a_picture_agree_with_the_replayed_frame() {
    let folder = TempDir::new().unwrap();
    record(&folder, "a", &[]);
    voodoo(&folder, &["replay", "a.vood", "--out", ".", "--raw"]).succeeds();
    let frame = fs::read(folder.path().join("frame-0001.rgb565")).unwrap();
    let expected = u16::from_le_bytes(frame.as_chunks().0[400 * 640 + 300]);

    let args =
        ["inspect", "a.vood", "--pixel", "300,400", "--frame", "1", "--json", "--out", "b.png"];
    let history: Value = serde_json::from_str(&voodoo(&folder, &args).succeeds()).unwrap();
    assert_eq!(history["color"], expected);
    assert_eq!(history["events"].as_array().unwrap().last().unwrap()["after"]["color"], expected);
    assert_eq!(
        voodoo(&folder, &["diff", "a.png", "b.png"]).succeeds(),
        "every pixel is the same\n"
    );

    voodoo(&folder, &["inspect", "a.vood", "--html", "a.html"]).succeeds();
    let page = fs::read_to_string(folder.path().join("a.html")).unwrap();
    assert!(page.contains("<title>a.vood, frame 1</title>"));
}

#[test]
fn the_demos_dirty_border_is_warned_of_and_found_by_diff() {
    let folder = TempDir::new().unwrap();
    record(&folder, "a", &[]);
    record(&folder, "b", &["--dirty-border"]);
    let summary = |trace| voodoo(&folder, &["inspect", trace, "--summary"]).succeeds();
    assert!(!summary("a.vood").contains("warning"));
    assert!(summary("b.vood").contains("dirty border"));

    let traces = voodoo(&folder, &["diff", "a.vood", "b.vood"]);
    assert!(traces.stdout.starts_with("the first draw that differs is draw "), "{traces:?}");
    traces.fails(1, &["a.vood and b.vood differ"]);
    let pictures = voodoo(&folder, &["diff", "a.png", "b.png", "--out", "marked.png"]);
    assert!(pictures.stdout.contains("pixels differ"), "{pictures:?}");
    pictures.fails(1, &["differ"]);
    assert!(folder.path().join("marked.png").exists());
    voodoo(&folder, &["diff", "a.png", "a.vood"]).fails(1, &["a.vood: not a readable PNG"]);
}

#[test]
fn bad_input_exits_with_1_and_bad_usage_with_2() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("junk"), "junk").unwrap();
    voodoo(&folder, &["inspect", "junk", "--html", "a.html"]).fails(1, &["not a VOOD trace"]);
    assert!(!folder.path().join("a.html").exists());
    voodoo(&folder, &["diff", "junk", "absent"]).fails(1, &["absent"]);
    voodoo(&folder, &["inspect", "junk", "--pixel", "3"]).fails(2, &["320,240"]);
    voodoo(&folder, &["inspect", "junk", "--frame", "0"]).fails(2, &["--frame"]);
    voodoo(&folder, &["inspect", "junk", "--frame", "1", "--draw", "1"]).fails(2, &["--draw"]);
    voodoo(&folder, &["inspect", "junk", "--out", "a.png"]).fails(2, &["--frame"]);
}
