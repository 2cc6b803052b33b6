//! How each texel format becomes 8-bit ARGB (datasheet 5.50, `tformat`).

use super::ColorTable;
use crate::Argb;
use crate::color::widen;
use crate::registers::TexelFormat;

/// Where one channel of a texel comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Channel {
    Constant(u8),
    /// Some of the texel's bits, repeated to fill a byte.
    Field {
        position: u32,
        width: u32,
    },
    /// One byte of the colour table's entry for the texel's low byte.
    Table {
        position: u32,
    },
}

/// Red, green, blue and alpha of a format.
pub(crate) fn channels(format: TexelFormat) -> [Channel; 4] {
    const OPAQUE: Channel = Channel::Constant(u8::MAX);
    let field = |position, width| Channel::Field { position, width };
    let grey = |value, alpha| [value, value, value, alpha];
    let rgb332 = |alpha| [field(5, 3), field(2, 3), field(0, 2), alpha];
    let entry = |position| Channel::Table { position };
    let table = |alpha| [entry(16), entry(8), entry(0), alpha];
    match format {
        TexelFormat::Rgb332 => rgb332(OPAQUE),
        TexelFormat::Yiq422 | TexelFormat::Palette8 => table(OPAQUE),
        TexelFormat::Alpha8 => grey(field(0, 8), field(0, 8)),
        TexelFormat::Intensity8 => grey(field(0, 8), OPAQUE),
        TexelFormat::AlphaIntensity44 => grey(field(0, 4), field(4, 4)),
        TexelFormat::Argb8332 => rgb332(field(8, 8)),
        TexelFormat::Ayiq8422 | TexelFormat::AlphaPalette88 => table(field(8, 8)),
        TexelFormat::Rgb565 => [field(11, 5), field(5, 6), field(0, 5), OPAQUE],
        TexelFormat::Argb1555 => [field(10, 5), field(5, 5), field(0, 5), field(15, 1)],
        TexelFormat::Argb4444 => [field(8, 4), field(4, 4), field(0, 4), field(12, 4)],
        TexelFormat::AlphaIntensity88 => grey(field(0, 8), field(8, 8)),
        TexelFormat::Reserved8 | TexelFormat::Reserved16 => [Channel::Constant(0); 4],
    }
}

pub(crate) fn decode(raw: u16, format: TexelFormat, colors: Option<&ColorTable>) -> Argb {
    let entry = colors.map_or(0, |colors| colors[usize::from(raw as u8)]);
    Argb::from_rgba(channels(format).map(|channel| match channel {
        Channel::Constant(value) => value,
        Channel::Field { position, width } => widen(u32::from(raw) >> position, width),
        Channel::Table { position } => (entry >> position) as u8,
    }))
}
