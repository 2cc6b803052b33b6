//! Traces for the other modules, and what every command that reads one does with a bad one.

use std::fs;
use std::io::{Cursor, Write};

use flate2::Compression;
use flate2::write::GzEncoder;
use glide_api::{DepthBufferMode, DitherMode, Glide};
use tempfile::{TempDir, tempdir};
use voodoo_core::trace::{ENTRY_BYTES, HEADER_BYTES, MAX_REPEAT, Recorder, Writer};
use voodoo_core::{Board, BoardConfig};

use crate::voodoo;

/// Where the header keeps the entry count.
pub(super) const ENTRY_COUNT: std::ops::Range<usize> = 44..48;
/// The depth that [`three_frames`] clears to.
pub(super) const DEPTH: u16 = 0x1234;

pub(super) type Recording = Glide<Recorder<Board, Cursor<Vec<u8>>>>;

/// The trace of Glide's start-up, and then of `draw`.
pub(super) fn record(draw: impl FnOnce(&mut Recording)) -> Vec<u8> {
    let config = BoardConfig::default();
    let mut bus = Recorder::new(Board::new(config).unwrap());
    bus.start(Writer::counted(Cursor::new(Vec::new()), &config).unwrap());
    let mut glide = Glide::open_on(bus).unwrap();
    draw(&mut glide);
    glide.bus_mut().stop().unwrap().unwrap().into_inner()
}

/// A red, a green and a blue screen, each shown at the next retrace.
pub(super) fn three_frames() -> Vec<u8> {
    record(|glide| {
        glide.dither_mode(DitherMode::Disable);
        glide.depth_buffer_mode(DepthBufferMode::ZBuffer);
        glide.depth_mask(true);
        for color in [0xff0000, 0x00ff00, 0x0000ff] {
            glide.buffer_clear(color, 0, DEPTH);
            glide.buffer_swap(1);
        }
    })
}

/// A trace with no entry count, of register writes given as address, data and repeat count.
pub(super) fn of_writes(writes: &[[u32; 3]]) -> Vec<u8> {
    let mut bytes = Writer::new(Vec::new(), &BoardConfig::default()).unwrap().finish().unwrap();
    for &[address, data, count] in writes {
        bytes.extend([0, 0, 0, address, data, count].map(u32::to_le_bytes).as_flattened());
    }
    bytes
}

pub(super) fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// A new folder that holds `trace` as `a.vood`.
pub(super) fn folder_with(trace: &[u8]) -> TempDir {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("a.vood"), trace).unwrap();
    folder
}

#[test]
fn a_bad_trace_is_named_with_the_cause() {
    let short = of_writes(&[[0, 0, 1]; 2]);
    let packed = gzip(&short);
    let mut bad_checksum = packed.clone();
    bad_checksum[packed.len() - 8] ^= 1;
    let cases: [(&[u8], &str); 9] = [
        (b"", "it is empty"),
        (b"\x89PNG\r\n\x1a\n", "not a VOOD trace"),
        (&gzip(b"v 0 0 0\n"), "not a VOOD trace"),
        (&short[..HEADER_BYTES - 1], "truncated"),
        (&short[..HEADER_BYTES + ENTRY_BYTES + 1], "cut off"),
        (&packed[..5], "truncated"),
        (&packed[..packed.len() - 1], "truncated"),
        (&bad_checksum, "checksum"),
        (&of_writes(&[[0, 0, MAX_REPEAT + 1]]), "the limit is 1048576"),
    ];
    for command in ["replay", "bench"] {
        for (bytes, cause) in cases {
            let folder = folder_with(bytes);
            voodoo(&folder, &[command, "a.vood"]).fails(1, &["a.vood", cause]);
        }
        voodoo(".", &[command, "missing.vood"]).fails(1, &["missing.vood", "No such file"]);
        voodoo(".", &[command, "src"]).fails(1, &["src", "directory"]);
    }
}
