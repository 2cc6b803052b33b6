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

mod compare;
mod file;

use std::path::{Path, PathBuf};
use std::{fs, io};

pub use compare::{Difference, difference};
pub use file::{MAX_PNG_SIDE, encode_png, read_png, write_atomic, write_png};
use voodoo_core::Picture;

/// Set to `1`, this environment variable makes [`check`] write the golden image.
pub const UPDATE_VARIABLE: &str = "VOODOO_UPDATE_GOLDEN";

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

fn rgb(pixel: u32) -> [u8; 3] {
    let [_, r, g, b] = pixel.to_be_bytes();
    [r, g, b]
}

fn file_error(path: &Path) -> impl FnOnce(io::Error) -> Error {
    move |cause| Error::File { path: path.into(), cause }
}
