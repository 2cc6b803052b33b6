//! Palettes and NCC tables.

use glide_api::{Error, TexTable, Tmu};
use voodoo_core::MAX_TMUS;

use crate::argument::Memory;
use crate::error::{Result, in_range};
use crate::session::Session;

/// The values of `GrTexTable_t`.
const NCC0: u32 = 0;
const NCC1: u32 = 1;
const PALETTE: u32 = 2;
const LAST_ENTRY: u8 = u8::MAX;

export! { session |session|
    fn grTexDownloadTable(tmu: Tmu, kind: u32, table: Memory) {
        download(session, tmu, kind, table, 0, LAST_ENTRY.into())?
    }
    fn grTexDownloadTablePartial(tmu: Tmu, kind: u32, table: Memory, first: usize, last: i32) {
        download(session, tmu, kind, table, first, last)?
    }
}

/// The address that each NCC table of each TMU was last loaded from.
///
/// 3dfx's driver skips a download from that address, even if the table there has changed. That
/// decides what a program drew on the card, so it holds here too.
#[derive(Default)]
pub(crate) struct NccSources([[usize; 2]; MAX_TMUS]);

impl NccSources {
    pub(super) fn forget(&mut self, tmu: Tmu) {
        self.0[tmu as usize] = [0; 2];
    }
}

fn download(
    session: &mut Session,
    tmu: Tmu,
    kind: u32,
    table: Memory,
    first: usize,
    last: i32,
) -> Result {
    match kind {
        NCC0 | NCC1 => {
            let source = &mut session.ncc_sources.0[tmu as usize][kind as usize];
            if std::mem::replace(source, table.address()) != table.address() {
                // SAFETY: the program says that it is an NCC table.
                let ncc = unsafe { table.read(0) };
                let slot = if kind == NCC0 { TexTable::Ncc0 } else { TexTable::Ncc1 };
                session.glide.tex_download_table(tmu, slot(&ncc));
            }
        }
        PALETTE => {
            let entries = first..=in_range("last", last, 0..=LAST_ENTRY.into())?;
            // SAFETY: the palette has at least the entries that are asked for.
            let entry = |n| if entries.contains(&n) { unsafe { table.read(n) } } else { 0 };
            let palette = std::array::from_fn(entry);
            session.glide.tex_download_table_partial(tmu, TexTable::Palette(&palette), entries)?;
        }
        _ => Err(Error::InvalidConstant { c_type: "GrTexTable_t", value: kind.into() })?,
    }
    Ok(())
}
