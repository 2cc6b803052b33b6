//! `voodoo compare`, and every technique through `voodoo demo`.

use glide_api::golden::read_png;
use voodoo_demos::Demo;

use crate::voodoo;

#[test]
fn the_sheet_shows_each_demo_and_the_table_lists_it() {
    let folder = tempfile::tempdir().unwrap();
    let table = voodoo(&folder, &["compare", "--frame", "252", "--json"]).succeeds();
    let table: serde_json::Value = serde_json::from_str(&table).unwrap();
    let sheet = read_png(folder.path().join("shadows.png")).unwrap();
    assert_eq!((sheet.width, sheet.height), (3 * 640, 2 * 480));

    for (n, name) in Demo::names().enumerate() {
        let row = &table["techniques"][n];
        assert!(row["name"] == name && row["iou"].as_f64() > Some(0.85), "{row}");
        assert!(row["triangles"].as_u64() > Some(1000) && row["chip_seconds"].as_f64() > Some(0.0));

        let args = ["demo", name, "--frame", "252", "--out", "f.png", "--record", "f.vood"];
        voodoo(&folder, &args).succeeds();
        voodoo(&folder, &["replay", "f.vood", "--out", name]).succeeds();
        let picture = read_png(folder.path().join("f.png")).unwrap();
        assert!(picture == read_png(folder.path().join(name).join("frame-0001.png")).unwrap());
        let is_copied = |y: usize| {
            let start = (n / 3 * 480 + y) * 3 * 640 + n % 3 * 640;
            sheet.pixels[start..][..640] == picture.pixels[y * 640..][..640]
        };
        assert!((60..460).all(is_copied) && !is_copied(20) && !is_copied(470), "{name}");
    }
}

#[test]
fn a_missing_model_is_named_and_leaves_no_sheet() {
    let folder = tempfile::tempdir().unwrap();
    voodoo(&folder, &["compare", "--model", "absent.obj"]).fails(1, &["absent.obj"]);
    assert!(!folder.path().join("shadows.png").exists());
}
