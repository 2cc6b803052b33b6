//! The registers that an explanation takes and shows.

use std::fmt;

use glide_api::{Board, Bus};
use voodoo_core::MAX_TMUS;
use voodoo_core::registers::{Chips, address};

const OF_FBI: [u32; 9] = [
    address::FBZ_COLOR_PATH,
    address::FOG_MODE,
    address::ALPHA_MODE,
    address::FBZ_MODE,
    address::COLOR0,
    address::COLOR1,
    address::FOG_COLOR,
    address::CHROMA_KEY,
    address::ZA_COLOR,
];
const OF_TMU: [u32; 3] = [address::TEXTURE_MODE, address::T_LOD, address::T_DETAIL];

/// It prints as it is typed: `fbzMode`, `textureMode`, and `textureMode1` for TMU 1's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Register {
    pub(super) offset: u32,
    pub(super) tmu: Option<usize>,
}

impl Register {
    /// In the pipeline's order.
    pub(super) fn all() -> impl Iterator<Item = Self> {
        let of_tmu = |tmu| OF_TMU.map(|offset| Self { offset, tmu: Some(tmu) });
        (0..MAX_TMUS).rev().flat_map(of_tmu).chain(OF_FBI.map(|offset| Self { offset, tmu: None }))
    }

    /// Each spelling, with its register.
    pub(super) fn names() -> Vec<(String, Self)> {
        let numbered = Self::all().filter(|register| register.tmu == Some(0));
        let numbered = numbered.map(|register| (format!("{register}0"), register));
        Self::all().map(|register| (register.to_string(), register)).chain(numbered).collect()
    }

    pub(super) fn read(self, board: &Board) -> u32 {
        match self.tmu {
            Some(tmu) => board.tmu_register(tmu, self.offset).unwrap_or_default(),
            None => board.fbi_register(self.offset),
        }
    }

    pub(super) fn write(self, board: &mut Board, value: u32) {
        board.write32(self.tmu.map_or(Chips::FBI, Chips::tmu).bits() | self.offset, value);
    }
}

impl fmt::Display for Register {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(address::name(self.offset).unwrap_or_default())?;
        self.tmu.filter(|&tmu| tmu > 0).map_or(Ok(()), |tmu| write!(f, "{tmu}"))
    }
}
