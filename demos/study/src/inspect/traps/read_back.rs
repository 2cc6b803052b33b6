//! Recognises textures that were read back from a dithered picture.
//!
//! The copy passes through the host, and many traces keep no reads. So this goes by content: it
//! looks for a row of each downloaded level in the colour buffers.

use std::ops::Range;

use voodoo_core::registers::{FbzMode, LfbMode, ReadBuffer, TextureAddress, address};
use voodoo_core::{Board, Buffer};

use super::{Downloads, Origin};
use crate::inspect::Action;
use crate::inspect::access::TextureWord;
use crate::inspect::footprint::{MAX_SIDE, spans, target};

/// The colour buffers of a layout.
const BUFFERS: usize = 3;
/// A shorter row could be found by chance.
const MIN_TEXELS: usize = 8;
/// The longest row of a texture.
const MAX_TEXELS: usize = 256;
/// Dither changes neither black nor white.
const NEVER_DITHERED: [u16; 2] = [0, u16::MAX];

pub(super) struct ReadBack {
    /// For each buffer, row and column, whether the last draw over it had dither on.
    dithered: Vec<bool>,
    /// The buffer that the host last read, which may be drawn over before the download.
    last_read: Option<Snapshot>,
    /// The number of that buffer, until the next draw.
    unchanged: Option<usize>,
    /// The row being downloaded.
    row: Option<Row>,
    /// Whether a row of the level being downloaded has been looked for.
    searched: bool,
}

struct Row {
    tmu: usize,
    first_word: TextureAddress,
    bytes: Range<u32>,
    texels: Vec<u16>,
}

/// A colour buffer's pixels, and which were drawn with dither on.
struct Snapshot {
    pixels: Vec<u16>,
    dithered: Vec<bool>,
}

impl ReadBack {
    pub(super) fn new() -> Self {
        let dithered = vec![false; BUFFERS * MAX_SIDE * MAX_SIDE];
        Self { dithered, last_read: None, unchanged: None, row: None, searched: false }
    }

    pub(super) fn follow(&mut self, board: &mut Board, action: &Action, downloads: &mut Downloads) {
        match action {
            Action::Triangle { .. } | Action::Fill { .. } => self.draw(board, action),
            Action::Download { .. } => {
                self.end_row(board, downloads);
                self.searched = false;
            }
            Action::LfbRead { reads } if 2 * *reads >= MIN_TEXELS as u64 => {
                let buffer = match LfbMode(board.fbi_register(address::LFB_MODE)).read_buffer() {
                    ReadBuffer::Front => Buffer::Front,
                    ReadBuffer::Back => Buffer::Back,
                    _ => return,
                };
                let number = board.buffer_number(buffer);
                if self.unchanged.replace(number) != Some(number) {
                    self.last_read = Some(self.snapshot(board, buffer));
                }
            }
            _ => {}
        }
    }

    pub(super) fn download(&mut self, board: &mut Board, word: &TextureWord, to: &mut Downloads) {
        let address = TextureAddress(word.bus_address);
        if let Some(Row { first_word: first, bytes, texels, .. }) = &self.row {
            let is_same_level = address.lod() == first.lod() && address.t() >= first.t();
            let is_next = address.t() == first.t() && word.bytes.start == bytes.end;
            if !is_same_level || !is_next || texels.len() == MAX_TEXELS {
                self.end_row(board, to);
                self.searched &= is_same_level;
            }
        }
        let row = self.row.get_or_insert_with(|| Row {
            tmu: word.tmu,
            first_word: address,
            bytes: word.bytes.clone(),
            texels: Vec::new(),
        });
        row.bytes.end = word.bytes.end;
        row.texels.extend([word.data as u16, (word.data >> 16) as u16]);
    }

    fn draw(&mut self, board: &mut Board, action: &Action) {
        let mode = FbzMode(board.fbi_register(address::FBZ_MODE));
        let Some(buffer) = target(board, action).filter(|_| mode.rgb_write_mask()) else { return };
        self.unchanged = None;
        for (row, columns) in spans(board, action) {
            let line = &mut self.dithered[line(buffer, row)];
            line[columns.start as usize..columns.end as usize].fill(mode.enable_dither());
        }
    }

    /// Looks for the first row of each level that is not of one colour.
    fn end_row(&mut self, board: &mut Board, downloads: &mut Downloads) {
        let Some(Row { tmu, bytes, texels, .. }) = self.row.take() else { return };
        let Some(anchor) = texels.iter().position(|&texel| texel != texels[0]) else { return };
        if texels.len() < MIN_TEXELS || std::mem::replace(&mut self.searched, true) {
            return;
        }
        let holds = |snapshot: &Snapshot| snapshot.holds_dithered(&texels, anchor);
        if self.last_read.as_ref().is_some_and(holds)
            || [Buffer::Back, Buffer::Front].iter().any(|&at| holds(&self.snapshot(board, at)))
        {
            downloads.set(tmu, bytes, Origin::DitheredPicture);
        }
    }

    fn snapshot(&self, board: &mut Board, buffer: Buffer) -> Snapshot {
        let ((width, height), number) = (board.resolution(), board.buffer_number(buffer));
        let rows = (0..height).map(|row| &self.dithered[line(number, row)][..width as usize]);
        Snapshot { pixels: board.read_buffer(buffer), dithered: Vec::from_iter(rows).concat() }
    }
}

impl Snapshot {
    /// Whether it holds the texels in a row, some of them dithered. Texel `anchor` differs from the
    /// first, which makes it quick to pass over plain areas.
    fn holds_dithered(&self, texels: &[u16], anchor: usize) -> bool {
        let mut places = self.pixels.windows(texels.len()).zip(self.dithered.windows(texels.len()));
        let shows = |(texel, &dithered): (&u16, &bool)| dithered && !NEVER_DITHERED.contains(texel);
        places.any(|(pixels, dithered)| {
            pixels[anchor] == texels[anchor]
                && pixels[0] == texels[0]
                && pixels == texels
                && texels.iter().zip(dithered).any(shows)
        })
    }
}

/// Where a row of a buffer lies in [`ReadBack::dithered`].
fn line(buffer: usize, row: u32) -> Range<usize> {
    let start = (buffer * MAX_SIDE + row as usize) * MAX_SIDE;
    start..start + MAX_SIDE
}
