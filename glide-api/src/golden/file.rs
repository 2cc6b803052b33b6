//! Reads and writes PNG files, and never leaves half of one.

use std::fs::{self, File};
use std::io::{self, BufReader, Write};
use std::path::Path;

use voodoo_core::Picture;

use super::{Error, file_error, rgb};

/// The longest side of a PNG that [`read_png`] accepts.
pub const MAX_PNG_SIDE: u32 = 8192;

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
