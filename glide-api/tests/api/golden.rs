//! The golden-image helper, and its PNG files.

use std::fs;

use glide_api::Picture;
use glide_api::golden::*;

fn picture(width: u32, pixels: &[u32]) -> Picture {
    Picture { width, height: pixels.len() as u32 / width, pixels: pixels.to_vec() }
}

#[test]
fn a_difference_counts_locates_and_marks() {
    let a = picture(2, &[0x303030, 0, 0, 0x000010]);
    assert_eq!(difference(&a, &a), None);
    let found = difference(&a, &picture(2, &[0x303030, 0, 0x010000, 0x000019])).unwrap();
    assert_eq!(found.to_string(), "2 pixels differ, by up to 9, first at (0, 1)");
    assert_eq!(found.picture.pixels, [0x101010, 0, 0xff00ff, 0xff00ff]);
    let found = difference(&a, &picture(2, &a.pixels[..2])).unwrap();
    assert_eq!((found.pixels, found.max_step), (2, 255));
}

#[test]
fn a_mismatch_leaves_pictures_until_the_next_match() {
    if std::env::var_os(UPDATE_VARIABLE).is_some() {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    let (good, bad) = (picture(2, &[0x123456, 0]), picture(2, &[0x123456, 1]));
    assert!(check(&good, path("a.png")).unwrap_err().to_string().contains(UPDATE_VARIABLE));

    write_png(path("a.png"), &good).unwrap();
    assert!(check(&bad, path("a.png")).unwrap_err().to_string().contains("a.diff.png"));
    assert_eq!(read_png(path("a.new.png")).unwrap(), bad);
    assert_eq!(read_png(path("a.diff.png")).unwrap().pixels[1], 0xff00ff);
    assert_matches(&good, path("a.png"));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn pixels_are_compared_whatever_their_encoding() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("grey.png");
    let mut encoder = png::Encoder::new(fs::File::create(&path).unwrap(), 2, 1);
    encoder.set_color(png::ColorType::GrayscaleAlpha);
    encoder.set_depth(png::BitDepth::Sixteen);
    encoder.write_header().unwrap().write_image_data(&[7, 7, 255, 255, 9, 9, 255, 255]).unwrap();
    assert_eq!(read_png(&path).unwrap(), picture(2, &[0x070707, 0x090909]));
}

#[test]
fn bad_files_are_named() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("bad.png");
    let whole = encode_png(&picture(1, &[1, 2, 3])).unwrap();
    let wide = encode_png(&picture(MAX_PNG_SIDE + 1, &[0; MAX_PNG_SIDE as usize + 1])).unwrap();
    for (bytes, cause) in [(&whole[..40], "not a readable PNG"), (&wide, "limit of 8192")] {
        write_atomic(&path, bytes).unwrap();
        let message = read_png(&path).unwrap_err().to_string();
        assert!(message.contains("bad.png: ") && message.contains(cause), "{message}");
    }
    assert!(write_png(folder.path().join("absent/a.png"), &picture(1, &[0])).is_err());
    assert!(write_png(folder.path().join("empty.png"), &picture(1, &[])).is_err());
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}
