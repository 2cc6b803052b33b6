//! The tables that decode texels: two NCC tables and a palette in each TMU.

use std::ops::RangeInclusive;

use bytemuck::{Pod, Zeroable};
use voodoo_core::Bus;
use voodoo_core::registers::address::{NCC_TABLE_WORDS, NCC_TABLE0, NCC_TABLE1};

use crate::error::check_index;
use crate::{Glide, Result, Tmu};

/// The palette is written through the eight I and Q words of NCC table 0.
const PALETTE_PORT: u32 = NCC_TABLE0 + 4 * 4;
/// This bit sends such a write to the palette.
const PALETTE_FLAG: u32 = 1 << 31;

/// 256 colours, `0x00RRGGBB`.
#[doc(alias = "GuTexPalette")]
pub type Palette = [u32; 256];

/// A table for narrow-channel compression: a texel's colour is one Y plus one I plus one Q.
#[doc(alias = "GuNccTable")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub struct NccTable {
    /// Sixteen greys.
    pub y: [u8; 16],
    /// Four RGB offsets, of nine signed bits a channel.
    pub i: [[i16; 3]; 4],
    /// Four more.
    pub q: [[i16; 3]; 4],
    /// The same as the chip's registers. Only this is downloaded.
    pub packed: [u32; NCC_TABLE_WORDS as usize],
}

impl NccTable {
    /// A table with `packed` filled in.
    pub fn new(y: [u8; 16], i: [[i16; 3]; 4], q: [[i16; 3]; 4]) -> Self {
        let pack = |rgb: [i16; 3]| rgb.iter().fold(0, |word, &c| word << 9 | c as u32 & 0x1FF);
        let packed = std::array::from_fn(|word| match word {
            0..4 => u32::from_le_bytes(y.as_chunks().0[word]),
            4..8 => pack(i[word - 4]),
            _ => pack(q[word - 8]),
        });
        Self { y, i, q, packed }
    }
}

/// A table, and where in the TMU it goes.
#[doc(alias = "GrTexTable_t")]
#[derive(Clone, Copy, Debug)]
pub enum TexTable<'a> {
    /// NCC table 0.
    Ncc0(&'a NccTable),
    /// NCC table 1.
    Ncc1(&'a NccTable),
    /// The palette.
    Palette(&'a Palette),
}

impl TexTable<'_> {
    fn c_name(self) -> &'static str {
        match self {
            Self::Ncc0(_) => "GR_TEXTABLE_NCC0",
            Self::Ncc1(_) => "GR_TEXTABLE_NCC1",
            Self::Palette(_) => "GR_TEXTABLE_PALETTE",
        }
    }
}

impl<B: Bus> Glide<B> {
    /// Downloads a palette or an NCC table.
    #[doc(alias = "grTexDownloadTable")]
    pub fn tex_download_table(&mut self, tmu: Tmu, table: TexTable) {
        log!(self, "grTexDownloadTable({tmu}, {}, ...)", table.c_name());
        self.write_table(tmu, table, 0..=u8::MAX.into());
    }

    /// Downloads some entries of a palette. An NCC table is always downloaded whole.
    #[doc(alias = "grTexDownloadTablePartial")]
    pub fn tex_download_table_partial(
        &mut self,
        tmu: Tmu,
        table: TexTable,
        entries: RangeInclusive<usize>,
    ) -> Result<()> {
        let (first, last) = (entries.start(), entries.end());
        log!(self, "grTexDownloadTablePartial({tmu}, {}, ..., {first}, {last})", table.c_name());
        if let TexTable::Palette(palette) = table {
            check_index("palette entry", *last, palette.len())?;
        }
        self.write_table(tmu, table, entries);
        Ok(())
    }

    fn write_table(&mut self, tmu: Tmu, table: TexTable, entries: RangeInclusive<usize>) {
        match table {
            TexTable::Ncc0(ncc) => self.bus.write_burst(tmu.register(NCC_TABLE0), &ncc.packed),
            TexTable::Ncc1(ncc) => self.bus.write_burst(tmu.register(NCC_TABLE1), &ncc.packed),
            TexTable::Palette(palette) => {
                for (index, color) in entries.map(|index| (index as u32, palette[index])) {
                    // The index's low bit is in the address, and the rest above the colour.
                    let word = PALETTE_FLAG | (index / 2) << 24 | color & 0xFF_FFFF;
                    self.write_tmu(tmu, PALETTE_PORT + 4 * (index % 8), word);
                }
            }
        }
    }
}
