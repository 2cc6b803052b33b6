//! The two NCC tables and the palette (datasheet 5.56).

use std::array;
use std::sync::Arc;

use crate::Argb;
use crate::registers::address::{NCC_TABLE_WORDS, NCC_TABLE0, NCC_TABLE1_LAST};
use crate::registers::{TexelFormat, TextureMode};

/// The `0x00RRGGBB` colour of each 8-bit index or YIQ value.
pub(crate) type ColorTable = [u32; 256];

const WORDS: usize = NCC_TABLE_WORDS as usize;
/// Where the four I words and the four Q words start, after four words of Y.
const I: usize = 4;
const Q: usize = 8;
/// Set in an I or Q word of table 0, this makes it a palette write.
const PALETTE_WRITE: u32 = 1 << 31;
const RGB: u32 = 0x00ff_ffff;

#[derive(Default)]
struct Ncc {
    words: [u32; WORDS],
    /// Worked out when first needed.
    colors: Option<Arc<ColorTable>>,
}

/// Tables are shared with the queued draws that use them, and copied when they change.
pub(super) struct Tables {
    ncc: [Ncc; 2],
    palette: Arc<ColorTable>,
}

impl Tables {
    pub(super) fn new() -> Self {
        Self { ncc: Default::default(), palette: Arc::new([0; 256]) }
    }

    /// Stores a word, and tells whether `offset` is a table's.
    pub(super) fn write(&mut self, offset: u32, data: u32) -> bool {
        if !(NCC_TABLE0..=NCC_TABLE1_LAST).contains(&offset) {
            return false;
        }
        let position = (offset - NCC_TABLE0) as usize / 4;
        let (table, word) = (position / WORDS, position % WORDS);
        if table == 0 && word >= I && data & PALETTE_WRITE != 0 {
            // The data has bits 7:1 of the index, and the address has bit 0.
            let index = (data >> 23) as u8 & !1 | (word % 2) as u8;
            Arc::make_mut(&mut self.palette)[usize::from(index)] = data & RGB;
        } else {
            self.ncc[table].words[word] = data;
            self.ncc[table].colors = None;
        }
        true
    }

    /// The table that `mode` looks texels up in, if it uses one.
    pub(super) fn colors(&mut self, mode: TextureMode) -> Option<Arc<ColorTable>> {
        match mode.tformat() {
            TexelFormat::Palette8 | TexelFormat::AlphaPalette88 => Some(self.palette.clone()),
            TexelFormat::Yiq422 | TexelFormat::Ayiq8422 => {
                let Ncc { words, colors } = &mut self.ncc[usize::from(mode.tnccselect())];
                let expand = || Arc::new(array::from_fn(|yiq| decompress(words, yiq)));
                Some(colors.get_or_insert_with(expand).clone())
            }
            _ => None,
        }
    }
}

/// Each channel is `clamp(Y + I + Q)`. An I or Q word holds three signed 9-bit channels.
fn decompress(words: &[u32; WORDS], yiq: usize) -> u32 {
    let (y, i, q) = (yiq >> 4, yiq >> 2 & 3, yiq & 3);
    let luminance = i32::from(words[y / 4].to_le_bytes()[y % 4]);
    let chroma = |word: u32, position: u32| ((word >> position) << 23) as i32 >> 23;
    let channel =
        |position| luminance + chroma(words[I + i], position) + chroma(words[Q + q], position);
    Argb::new(0, [18, 9, 0].map(|position| channel(position).clamp(0, 255) as u8)).bits()
}
