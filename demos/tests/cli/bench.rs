//! `voodoo bench`. Only the form of its figures is checked, never their size.

use std::fs::File;

use tempfile::TempDir;
use voodoo_core::registers::address;
use voodoo_core::trace::MAX_REPEAT;

use crate::traces::{ENTRY_COUNT, folder_with, gzip, of_writes, three_frames};
use crate::voodoo;

#[test]
fn a_trace_is_played_as_replay_plays_it() {
    let folder = folder_with(&three_frames());
    let report = voodoo(&folder, &["bench", "a.vood", "--repeat", "2", "--json"]).json();
    let [min, median] = ["seconds_min", "seconds_median"].map(|key| report[key].as_f64().unwrap());
    assert!(0.0 < min && min <= median, "{report}");
    let replayed = voodoo(&folder, &["replay", "a.vood", "--json"]).json();
    assert_eq!(report["chip_seconds"], replayed["chip_seconds"]);
}

#[test]
fn a_built_in_load_draws_what_its_name_says() {
    let report = voodoo(".", &["bench", "--load", "textured-10", "--repeat", "1", "--json"]).json();
    let load = &report["loads"][0];
    assert_eq!(load["name"], "textured-10");
    assert_eq!(report["seconds_min"], load["seconds_min"]);
    let pixels_a_triangle = load["pixels"].as_f64().unwrap() / 12_000.0;
    assert!((9.8..10.2).contains(&pixels_a_triangle), "{report}");
}

#[test]
fn a_trace_past_the_limit_is_refused_however_its_size_shows() {
    let refused =
        |folder: TempDir| voodoo(&folder, &["bench", "a.vood"]).fails(1, &["a.vood", "256 MB"]);

    let mut promising = of_writes(&[]);
    promising[ENTRY_COUNT].copy_from_slice(&12_000_000u32.to_le_bytes());
    refused(folder_with(&gzip(&promising)));

    let long = folder_with(&of_writes(&[]));
    let file = File::options().write(true).open(long.path().join("a.vood")).unwrap();
    file.set_len(257 << 20).unwrap();
    refused(long);

    refused(folder_with(&of_writes(&[[address::START_R, 0, MAX_REPEAT]; 11])));
}
