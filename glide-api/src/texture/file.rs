//! `.3df` texture files: four lines of text, a table if the format has one, then the levels.
//! All that follows the text is big-endian.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::{Aspect, Constant, Error, Lod, NccTable, Palette, Result, TexInfo, TextureFormat};

const HEADER_LINES: usize = 4;
const HEADER_LIMIT: usize = 1024;
/// More than the largest file holds; the rest of a longer one is not read.
const FILE_LIMIT: u64 = 256 * 1024;
/// Sixteen Y values, then four I and four Q colours, all of 16 bits.
const NCC_BYTES: usize = 2 * (16 + 2 * 4 * 3);

const FORMAT_NAMES: [(&str, TextureFormat); 13] = [
    ("rgb332", TextureFormat::Rgb332),
    ("yiq", TextureFormat::Yiq422),
    ("a8", TextureFormat::Alpha8),
    ("i8", TextureFormat::Intensity8),
    ("ai44", TextureFormat::AlphaIntensity44),
    ("p8", TextureFormat::P8),
    ("argb8332", TextureFormat::Argb8332),
    ("ayiq8422", TextureFormat::Ayiq8422),
    ("rgb565", TextureFormat::Rgb565),
    ("argb1555", TextureFormat::Argb1555),
    ("argb4444", TextureFormat::Argb4444),
    ("ai88", TextureFormat::AlphaIntensity88),
    ("ap88", TextureFormat::Ap88),
];

/// The contents of a `.3df` file.
#[doc(alias = "Gu3dfInfo")]
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Texture3df {
    /// The mipmap's shape.
    pub info: TexInfo,
    /// The table that decodes its texels, if the format has one.
    pub table: Option<Table3df>,
    /// The levels, ready to download.
    pub data: Vec<u8>,
}

/// The table in a `.3df` file.
#[doc(alias = "GuTexTable")]
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Table3df {
    /// For the two YIQ formats.
    Ncc(NccTable),
    /// For the two palette formats.
    Palette(Box<Palette>),
}

/// What is wrong with a `.3df` file.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Damage3df {
    /// It cannot be read.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// It does not start with `3df`.
    #[error("not a .3df file")]
    Foreign,
    /// The text ends early, or is too long.
    #[error("the header does not have {HEADER_LINES} lines in its first {HEADER_LIMIT} bytes")]
    UnendedHeader,
    /// A line of the text is wrong.
    #[error("line {line} is {found:?}, but should be {expected}")]
    #[non_exhaustive]
    BadLine {
        /// The line's number, from 1.
        line: usize,
        /// What it says.
        found: String,
        /// What it should say.
        expected: &'static str,
    },
    /// Bytes are missing.
    #[error(
        "truncated: {needed} bytes should follow the header, but only {found} do \
         (were its line ends converted?)"
    )]
    #[non_exhaustive]
    Truncated {
        /// The bytes of table and texels that the header promises.
        needed: usize,
        /// The bytes that are there.
        found: usize,
    },
    /// Every line feed has gained a carriage return, among the texels too.
    #[error("damaged: its line ends were converted to CRLF, which added bytes to the texels")]
    Stretched,
}

/// Reads the shape of the mipmap in a `.3df` file.
#[doc(alias = "gu3dfGetInfo")]
pub fn gu_3df_get_info(path: impl AsRef<Path>) -> Result<TexInfo> {
    parse_file(path.as_ref(), |bytes| Ok(split_header(bytes)?.0))
}

/// Loads a `.3df` file.
#[doc(alias = "gu3dfLoad")]
pub fn gu_3df_load(path: impl AsRef<Path>) -> Result<Texture3df> {
    parse_file(path.as_ref(), Texture3df::parse)
}

fn parse_file<T>(path: &Path, parse: fn(&[u8]) -> Result<T, Damage3df>) -> Result<T> {
    let read_and_parse = || {
        let mut bytes = Vec::new();
        File::open(path)?.take(FILE_LIMIT).read_to_end(&mut bytes)?;
        parse(&bytes)
    };
    read_and_parse().map_err(|damage| Error::Bad3df { path: path.into(), damage })
}

impl Texture3df {
    /// Decodes a `.3df` file that is already in memory.
    pub fn parse(bytes: &[u8]) -> Result<Self, Damage3df> {
        let (info, body) = split_header(bytes)?;
        let table_len = match info.format {
            format if format.needs_ncc_table() => NCC_BYTES,
            TextureFormat::P8 | TextureFormat::Ap88 => size_of::<Palette>(),
            _ => 0,
        };
        let (needed, found) = (table_len + info.data_len(), body.len());
        if found < needed {
            return Err(Damage3df::Truncated { needed, found });
        }
        if found > needed && bytes[..bytes.len() - found].ends_with(b"\r\n") && only_crlf(body) {
            return Err(Damage3df::Stretched);
        }
        let (table, texels) = body[..needed].split_at(table_len);
        let table = match table_len {
            0 => None,
            NCC_BYTES => Some(Table3df::Ncc(parse_ncc(table))),
            _ => Some(Table3df::Palette(Box::new(parse_palette(table)))),
        };
        let texels = texels.chunks(info.format.bytes_per_texel() as usize);
        let data = texels.flat_map(|texel| texel.iter().rev().copied()).collect();
        Ok(Self { info, table, data })
    }
}

/// Whether there are line feeds, each after a carriage return.
fn only_crlf(bytes: &[u8]) -> bool {
    let mut line_ends = bytes.windows(2).filter(|pair| pair[1] == b'\n').peekable();
    line_ends.peek().is_some() && line_ends.all(|pair| pair[0] == b'\r')
}

fn parse_ncc(bytes: &[u8]) -> NccTable {
    let value = |n: usize| i16::from_be_bytes([bytes[2 * n], bytes[2 * n + 1]]);
    // Nine bits of each, not sign-extended: C programs see these values.
    let colors = |first: usize| {
        std::array::from_fn(|n| std::array::from_fn(|rgb| value(first + 3 * n + rgb) & 0x1FF))
    };
    NccTable::new(std::array::from_fn(|n| value(n) as u8), colors(16), colors(28))
}

fn parse_palette(bytes: &[u8]) -> Palette {
    let (entries, _) = bytes.as_chunks();
    std::array::from_fn(|n| u32::from_be_bytes(entries[n]))
}

/// Parses the text, and returns what follows it.
fn split_header(bytes: &[u8]) -> Result<(TexInfo, &[u8]), Damage3df> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    if !bytes.get(..3).is_some_and(|magic| magic.eq_ignore_ascii_case(b"3df")) {
        return Err(Damage3df::Foreign);
    }
    let mut line_ends = (0..bytes.len().min(HEADER_LIMIT)).filter(|&at| bytes[at] == b'\n');
    let end = line_ends.nth(HEADER_LINES - 1).ok_or(Damage3df::UnendedHeader)?;
    let text = String::from_utf8_lossy(&bytes[..end]);
    let lines: Vec<_> = text.split('\n').map(str::trim).collect();
    let bad = |line: usize, expected| Damage3df::BadLine {
        line,
        found: lines[line - 1].to_owned(),
        expected,
    };

    let format = FORMAT_NAMES.iter().find(|(name, _)| name.eq_ignore_ascii_case(lines[1]));
    let &(_, format) = format.ok_or_else(|| bad(2, "a texel format such as rgb565"))?;
    let (small_lod, large_lod) = parse_lods(lines[2])
        .ok_or_else(|| bad(3, "\"lod range:\" and two rising powers of two up to 256"))?;
    let aspect = parse_aspect(lines[3])
        .ok_or_else(|| bad(4, "\"aspect ratio:\" and two numbers from 8 1 to 1 8"))?;
    Ok((TexInfo { small_lod, large_lod, aspect, format }, &bytes[end + 1..]))
}

fn parse_lods(line: &str) -> Option<(Lod, Lod)> {
    let lod = |side| Lod::VALUES.iter().copied().find(|&lod| 256 >> lod as u32 == side);
    let (small, large) = parse_pair(line, "lod range").filter(|(small, large)| small <= large)?;
    lod(small).zip(lod(large))
}

fn parse_aspect(line: &str) -> Option<Aspect> {
    let (width, height) = parse_pair(line, "aspect ratio").filter(|&(width, _)| width > 0)?;
    Aspect::VALUES.iter().copied().find(|aspect| {
        let (long, short) = if aspect.is_wide() { (width, height) } else { (height, width) };
        u32::from(long) == u32::from(short) << aspect.log2()
    })
}

/// Reads `label: a b`, in any case and spacing.
fn parse_pair(line: &str, label: &str) -> Option<(u16, u16)> {
    let line = line.to_ascii_lowercase();
    let (found, numbers) = line.split_once(':')?;
    match numbers.split_whitespace().collect::<Vec<_>>()[..] {
        [a, b] if found.split_whitespace().eq(label.split(' ')) => {
            a.parse().ok().zip(b.parse().ok())
        }
        _ => None,
    }
}
