//! Golden-image tests: render a frame with no window, and compare it with a PNG.
//!
//! ```no_run
//! use glide_api::{Glide, Vertex, golden};
//!
//! let mut glide = Glide::open().unwrap();
//! let corner = |x, y| Vertex::at(x, y).with_rgb(x / 2.5, y / 2.0, 128.0);
//! glide.draw_triangle(&corner(320.0, 40.0), &corner(40.0, 440.0), &corner(600.0, 440.0));
//! glide.buffer_swap(0);
//! golden::assert_matches(&glide.bus_mut().scan_out(), "tests/triangle.png");
//! ```
//!
//! To create or replace the PNG, run the test with `VOODOO_UPDATE_GOLDEN=1`, and look at the result.
//! A failure leaves `triangle.new.png` and `triangle.diff.png` beside it.

use std::fs::{self, File};
use std::io::{self, BufReader, Write};
use std::path::{Path, PathBuf};

use voodoo_core::Picture;

/// Set to `1`, this environment variable makes [`check`] write the golden image.
pub const UPDATE_VARIABLE: &str = "VOODOO_UPDATE_GOLDEN";
/// The longest side of a PNG that [`read_png`] accepts.
pub const MAX_PNG_SIDE: u32 = 8192;

const MARK: u32 = 0xff_00ff;

/// Why a picture could not be read or written, or does not match.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say what the fields are")]
pub enum Error {
    /// The file cannot be read, decoded or written.
    #[error("{}: {cause}", path.display())]
    #[non_exhaustive]
    File { path: PathBuf, cause: io::Error },
    /// There is no golden image yet.
    #[error("{} does not exist; set {UPDATE_VARIABLE}=1 to create it", path.display())]
    #[non_exhaustive]
    Missing { path: PathBuf },
    /// The picture is not the golden image.
    #[error(
        "{}: {difference}; see {}, or set {UPDATE_VARIABLE}=1 to accept the change",
        path.display(),
        path.with_extension(DIFF_EXTENSION).display()
    )]
    #[non_exhaustive]
    Mismatch { path: PathBuf, difference: Difference },
}

const NEW_EXTENSION: &str = "new.png";
const DIFF_EXTENSION: &str = "diff.png";

/// How two pictures differ. A pixel that only one of them has differs by 255.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// How many pixels differ.
    pub pixels: usize,
    /// The largest difference in any channel.
    pub max_step: u8,
    /// The x and y of the first such pixel, in reading order.
    pub first: (u32, u32),
    /// The first picture, dimmed, with those pixels in magenta.
    pub picture: Picture,
}

impl std::fmt::Display for Difference {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { pixels, max_step, first: (x, y), .. } = self;
        let differ = if *pixels == 1 { "pixel differs" } else { "pixels differ" };
        write!(f, "{pixels} {differ}, by up to {max_step}, first at ({x}, {y})")
    }
}

impl std::fmt::Debug for Difference {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Difference({self})")
    }
}

/// [`check`], for a test.
///
/// # Panics
/// If the picture does not match, with a message that says how.
#[track_caller]
pub fn assert_matches(picture: &Picture, path: impl AsRef<Path>) {
    if let Err(error) = check(picture, path) {
        panic!("{error}");
    }
}

/// Compares a picture with the decoded pixels of the PNG at `path`.
///
/// On a mismatch it writes the picture to `NAME.new.png` and the difference to `NAME.diff.png`;
/// on a match it removes those. See also [`UPDATE_VARIABLE`].
pub fn check(picture: &Picture, path: impl AsRef<Path>) -> Result<(), Error> {
    let path = path.as_ref();
    let [new, diff] = [NEW_EXTENSION, DIFF_EXTENSION].map(|suffix| path.with_extension(suffix));
    let compared = read_png(path).map(|golden| difference(&golden, picture));
    let update = std::env::var_os(UPDATE_VARIABLE).is_some_and(|value| value == "1");
    match compared {
        Ok(None) => {}
        _ if update => {
            let folder = path.parent().unwrap_or(path);
            fs::create_dir_all(folder).map_err(file_error(folder))?;
            write_png(path, picture)?;
        }
        Ok(Some(difference)) => {
            write_png(&new, picture)?;
            write_png(&diff, &difference.picture)?;
            return Err(Error::Mismatch { path: path.into(), difference });
        }
        Err(_) if !path.exists() => return Err(Error::Missing { path: path.into() }),
        Err(error) => return Err(error),
    }
    for stale in [new, diff] {
        // Usually there is none.
        let _ = fs::remove_file(stale);
    }
    Ok(())
}

/// How `b` differs from `a`; `None` if they are equal.
pub fn difference(a: &Picture, b: &Picture) -> Option<Difference> {
    let (width, height) = (a.width.max(b.width), a.height.max(b.height));
    let (mut count, mut max_step, mut first) = (0, 0, None);
    let places = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
    let pixels = places.map(|(x, y)| {
        let (a, b) = (rgb_at(a, x, y), rgb_at(b, x, y));
        if a == b {
            let [r, g, b] = a.unwrap_or_default().map(|channel| channel / 3);
            return u32::from_be_bytes([0, r, g, b]);
        }
        let step = a.zip(b).and_then(|(a, b)| (0..3).map(|n| a[n].abs_diff(b[n])).max());
        (count, max_step) = (count + 1, step.unwrap_or(u8::MAX).max(max_step));
        first.get_or_insert((x, y));
        MARK
    });
    let picture = Picture { width, height, pixels: pixels.collect() };
    Some(Difference { pixels: count, max_step, first: first?, picture })
}

fn rgb_at(picture: &Picture, x: u32, y: u32) -> Option<[u8; 3]> {
    let index = y as usize * picture.width as usize + x as usize;
    let inside = x < picture.width && y < picture.height;
    picture.pixels.get(index).filter(|_| inside).map(|&pixel| rgb(pixel))
}

fn rgb(pixel: u32) -> [u8; 3] {
    let [_, r, g, b] = pixel.to_be_bytes();
    [r, g, b]
}

/// Decodes a PNG of any colour type to 8 bits a channel. Alpha is dropped.
pub fn read_png(path: impl AsRef<Path>) -> Result<Picture, Error> {
    let path = path.as_ref();
    File::open(path).and_then(decode_png).map_err(file_error(path))
}

fn decode_png(file: File) -> io::Result<Picture> {
    let damaged = |error| io::Error::other(format!("not a readable PNG: {error}"));
    let mut decoder = png::Decoder::new(BufReader::new(file));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let mut reader = decoder.read_info().map_err(damaged)?;
    let (width, height) = reader.info().size();
    let len = reader.output_buffer_size().filter(|_| width.max(height) <= MAX_PNG_SIDE);
    let too_large =
        || format!("{width}x{height} is over the limit of {MAX_PNG_SIDE} pixels a side");
    let mut bytes = vec![0; len.ok_or_else(|| io::Error::other(too_large()))?];
    let samples = reader.next_frame(&mut bytes).map_err(damaged)?.color_type.samples();
    let pixels = bytes.chunks_exact(samples).map(|pixel| match *pixel {
        [r, g, b, ..] => u32::from_be_bytes([0, r, g, b]),
        _ => u32::from(pixel[0]) * 0x01_0101,
    });
    Ok(Picture { width, height, pixels: pixels.collect() })
}

/// Encodes a picture as an 8-bit RGB PNG. That fails if it is empty, or has the wrong number of
/// pixels for its size.
pub fn encode_png(picture: &Picture) -> io::Result<Vec<u8>> {
    let samples: Vec<u8> = picture.pixels.iter().flat_map(|&pixel| rgb(pixel)).collect();
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, picture.width, picture.height);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&samples)?;
    writer.finish()?;
    Ok(bytes)
}

/// Writes a picture as a PNG, with [`write_atomic`].
pub fn write_png(path: impl AsRef<Path>, picture: &Picture) -> Result<(), Error> {
    let path = path.as_ref();
    encode_png(picture).and_then(|bytes| write_atomic(path, &bytes)).map_err(file_error(path))
}

/// Writes a file so that a failure leaves the old contents, never half of the new. A symbolic link
/// is followed, and a device or pipe is written directly.
pub fn write_atomic(path: impl AsRef<Path>, bytes: &[u8]) -> io::Result<()> {
    let path = path.as_ref();
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, bytes);
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    // Opened by hand, so that the file gets the usual permissions rather than private ones.
    let folder = target.parent().unwrap_or(&target);
    let mut file = tempfile::Builder::new().make_in(folder, |name| File::create_new(name))?;
    file.write_all(bytes)?;
    if let Some(old) = old {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.persist(&target)?;
    Ok(())
}

fn file_error(path: &Path) -> impl FnOnce(io::Error) -> Error {
    move |cause| Error::File { path: path.into(), cause }
}
