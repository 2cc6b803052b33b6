//! Golden images: insta keeps and reviews the files, and decoded pixels decide.

use std::fs;
use std::path::Path;

use glide_api::golden::{difference, encode_png, read_png, write_png};
use voodoo_core::Picture;

/// Asserts that a picture equals `tests/golden/NAME.snap.png`.
///
/// If it does not, `NAME.diff.png` shows where, and `cargo insta review` accepts the new one.
#[macro_export]
macro_rules! assert_golden {
    ($name:expr, $picture:expr) => {{
        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/golden");
        let name: &str = &$name;
        let bytes = $crate::golden_bytes(folder.as_ref(), name, &$picture);
        insta::with_settings!(
            { snapshot_path => folder, prepend_module_to_snapshot => false, omit_expression => true },
            { insta::assert_binary_snapshot!(&format!("{name}.png"), bytes) }
        );
    }};
}

/// The PNG to hand to insta, which compares bytes: the stored one if it holds the same pixels,
/// so that another version of the encoder fails no test.
pub fn golden_bytes(folder: &Path, name: &str, picture: &Picture) -> Vec<u8> {
    let [stored, differences] =
        ["snap", "diff"].map(|kind| folder.join(format!("{name}.{kind}.png")));
    let Ok(expected) = read_png(&stored) else { return encode_png(picture).unwrap() };
    let Some(difference) = difference(&expected, picture) else {
        _ = fs::remove_file(differences);
        return fs::read(stored).unwrap();
    };
    write_png(&differences, &difference.picture).unwrap();
    eprintln!("{} pixels differ: see {}", difference.pixels, differences.display());
    encode_png(picture).unwrap()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pixels_decide_and_a_mismatch_leaves_a_picture() {
        let folder = tempfile::tempdir().unwrap();
        let mut picture = Picture { width: 2, height: 1, pixels: vec![0x102030, 0x405060] };
        let stored =
            [encode_png(&picture).unwrap(), b"the same pixels in other bytes".to_vec()].concat();
        fs::write(folder.path().join("a.snap.png"), &stored).unwrap();
        assert_eq!(golden_bytes(folder.path(), "a", &picture), stored);
        assert!(!folder.path().join("a.diff.png").exists());

        picture.pixels[1] += 1;
        assert_eq!(golden_bytes(folder.path(), "a", &picture), encode_png(&picture).unwrap());
        assert!(folder.path().join("a.diff.png").exists());
    }
}
