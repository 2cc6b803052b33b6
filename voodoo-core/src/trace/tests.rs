use std::io::{self, Cursor, Write};

use super::*;
use crate::{Board, BoardConfig, Bus, LFB_BASE};

/// Packed field by field from the format's description: one entry of every kind but 5.
const VERSION_1: &[u8] = include_bytes!("version-1.vood");

fn read_all(bytes: &[u8]) -> Result<Vec<Entry>, TraceError> {
    Reader::new(bytes)?.collect()
}

/// The message for the stored trace with the word at `offset` replaced.
fn refusal(offset: usize, word: u32) -> String {
    let mut bytes = VERSION_1.to_vec();
    bytes[offset..offset + 4].copy_from_slice(&word.to_le_bytes());
    read_all(&bytes).unwrap_err().to_string()
}

fn recorder<W: Write>(writer: Writer<W>) -> Recorder<Board, W> {
    let mut recorder = Recorder::new(Board::new(BoardConfig::default()).unwrap());
    recorder.start(writer);
    recorder
}

#[test]
fn a_stored_version_1_trace_opens() {
    let header = *Reader::new(VERSION_1).unwrap().header();
    let config = header.config(BoardConfig::default());
    assert_eq!((config.frame_megabytes, config.texture_megabytes, config.tmus), (2, 4, 2));
    assert_eq!((config.pci_hz, header.entry_count()), (30_000_000, Some(13)));
    let expected = [
        Entry::Write32 { address: 0x148, data: 0x123456 },
        Entry::Write16 { address: 0x14a, data: 0x1234 },
        Entry::Write32 { address: 0x400000, data: 0xf800001f },
        Entry::Write32 { address: 0x400000, data: 0xf800001f },
        Entry::Write16 { address: 0x400802, data: 0x7e0 },
        Entry::Write32 { address: 0x800000, data: 0xdeadbeef },
        Entry::Read { address: 0, data: 0x0ffff07f },
        Entry::Read { address: 2, data: 0xfff },
        Entry::Read { address: 0x400000, data: 0xf800001f },
        Entry::Read { address: 0x400802, data: 0x7e0 },
    ];
    assert_eq!(read_all(VERSION_1).unwrap(), expected);
}

#[test]
fn each_fault_is_named() {
    for (offset, word, cause) in [
        (0, 0x474e_5089, "not a VOOD trace"),
        (4, 2, "format version 2"),
        (8, 2, "board type 2"),
        (12, 64, "2 or 4 MB, not 64"),
        (20, 0, "TMUs, not 0"),
        (44, 14, "cut off after 13 entries"),
        (HEADER_BYTES + 8, 5, "entry 1 writes to the command FIFO"),
        (HEADER_BYTES + 8, 14, "unknown kind 14"),
        (HEADER_BYTES + 12, 1 << 24, "outside the board's 16 MB"),
        (HEADER_BYTES + 20, MAX_REPEAT + 1, "the limit is 1048576"),
    ] {
        let message = refusal(offset, word);
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn every_truncation_yields_a_prefix_and_then_one_error() {
    let whole = read_all(VERSION_1).unwrap();
    for length in 0..VERSION_1.len() {
        let Ok(reader) = Reader::new(&VERSION_1[..length]) else {
            assert!(length < HEADER_BYTES);
            continue;
        };
        let mut results: Vec<_> = reader.collect();
        let complete = ((length - HEADER_BYTES) / ENTRY_BYTES) as u64;
        assert!(matches!(results.pop(), Some(Err(TraceError::CutOff(after))) if after == complete));
        assert!(whole.starts_with(&results.into_iter().map(Result::unwrap).collect::<Vec<_>>()));
    }
}

#[test]
fn a_recording_has_the_documented_layout() {
    let writer = Writer::counted(Cursor::new(Vec::new()), &BoardConfig::default()).unwrap();
    let mut bus = recorder(writer);
    bus.write_burst(0xf03f_fffc, &[7, 8]);
    bus.write16(LFB_BASE + 2, 9);
    bus.write32(0xe2_0000, 10);
    let status = bus.read32(0);
    let bytes = bus.stop().unwrap().unwrap().into_inner();
    assert_eq!(bytes.len(), HEADER_BYTES + 5 * ENTRY_BYTES);
    assert_eq!(to_words(&bytes), [0x564f4f44, 1, 0, 4, 2, 1, 0, 0, 0, 0, 33_000_000, 5]);
    let stored: Vec<[u32; 6]> = bytes[HEADER_BYTES..].chunks(ENTRY_BYTES).map(to_words).collect();
    let expected = [
        [0, 0, 0, 0x3f_fffc, 7, 1],
        [0, 0, 2, 0x40_0000, 8, 1],
        [0, 0, 3, 0x40_0002, 9, 1],
        [0, 0, 4, 0xe2_0000, 10, 1],
        [0, 0, 6, 0, status, 1],
    ];
    assert_eq!(stored, expected);
}

#[test]
fn a_recording_that_was_never_stopped_reads_as_cut_off() {
    let mut sink = Cursor::new(Vec::new());
    recorder(Writer::counted(&mut sink, &BoardConfig::default()).unwrap()).write32(0x128, 0);
    assert!(matches!(read_all(sink.get_ref()), Err(TraceError::CutOff(1))));
}

#[test]
fn a_full_sink_is_reported_when_the_recording_stops() {
    let mut room = [0; HEADER_BYTES];
    let mut bus = recorder(Writer::new(&mut room[..], &BoardConfig::default()).unwrap());
    bus.write32(0x128, 0);
    assert!(!bus.is_recording());
    assert_eq!(bus.stop().unwrap_err().kind(), io::ErrorKind::WriteZero);
}
