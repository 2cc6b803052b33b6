//! The list of functions, and the structs whose layout the Rust API shares with C.

use std::path::Path;

use glide_api::*;

use crate::table::{read, rows};

#[test]
fn every_export_has_a_counterpart() {
    let sources = sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../glide-api/src"));
    let exports = read("exports.txt");
    assert_eq!(exports.lines().count(), 124);
    for prototype in exports.lines() {
        let name = prototype.split('(').next().and_then(|head| head.rsplit(' ').next()).unwrap();
        assert!(sources.contains(&format!("alias = \"{name}\"")), "nothing stands for {name}");
    }
}

fn sources(path: &Path) -> String {
    match path.read_dir() {
        Ok(entries) => entries.map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => std::fs::read_to_string(path).unwrap(),
    }
}

#[test]
fn shared_structs_have_their_c_sizes() {
    let rows = rows("sizes", 22);
    for (name, ours) in [
        ("GrVertex", size_of::<Vertex>()),
        ("GrTmuVertex", size_of::<TmuVertex>()),
        ("GrState", State::BYTES),
        ("GuNccTable", size_of::<NccTable>()),
        ("GuTexPalette", size_of::<Palette>()),
    ] {
        let row = rows.iter().find(|row| row.text("type") == name).unwrap();
        assert_eq!([ours; 2], ["sizeof_32", "sizeof_64"].map(|column| row.number(column)));
    }
}
