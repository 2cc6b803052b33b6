//! The state registers at one moment, and what changes between two.

use std::fmt::{self, Display, Formatter};
use std::hash::{DefaultHasher, Hash, Hasher};

use serde_json::{Value, json};
use voodoo_core::Board;
use voodoo_core::registers::{self, address};

const FBI_REGISTERS: [u32; 15] = [
    address::VIDEO_DIMENSIONS,
    address::FBZ_COLOR_PATH,
    address::FOG_MODE,
    address::ALPHA_MODE,
    address::FBZ_MODE,
    address::LFB_MODE,
    address::CLIP_LEFT_RIGHT,
    address::CLIP_LOW_Y_HIGH_Y,
    address::FOG_COLOR,
    address::ZA_COLOR,
    address::CHROMA_KEY,
    address::STIPPLE,
    address::COLOR0,
    address::COLOR1,
    address::FOG_TABLE,
];

const TMU_REGISTERS: [u32; 8] = [
    address::TEXTURE_MODE,
    address::T_LOD,
    address::T_DETAIL,
    address::TEX_BASE_ADDR,
    address::TEX_BASE_ADDR_1,
    address::TEX_BASE_ADDR_2,
    address::TEX_BASE_ADDR_3_8,
    COLOR_TABLE,
];

/// Stands for whichever palette or NCC table a TMU's format reads.
const COLOR_TABLE: u32 = address::NCC_TABLE0;

/// A register of one chip, or a whole table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Register {
    tmu: Option<usize>,
    offset: u32,
}

impl Register {
    fn name(self) -> &'static str {
        match self.offset {
            COLOR_TABLE => "colour table",
            offset => address::name(offset).unwrap_or_default(),
        }
    }

    fn is_table(self) -> bool {
        matches!(self.offset, address::FOG_TABLE | COLOR_TABLE)
    }

    /// A table's value is a checksum.
    fn read(self, board: &mut Board) -> u32 {
        match (self.tmu, self.offset) {
            (None, address::FOG_TABLE) => {
                let word = |n| board.fbi_register(address::FOG_TABLE + 4 * n);
                checksum(&Vec::from_iter((0..address::FOG_TABLE_WORDS).map(word))) as u32
            }
            (None, offset) => board.fbi_register(offset),
            (Some(tmu), COLOR_TABLE) => checksum(&board.texture_colors(tmu)) as u32,
            (Some(tmu), offset) => board.tmu_register(tmu, offset).unwrap_or_default(),
        }
    }
}

impl Display for Register {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.tmu {
            Some(tmu) => write!(f, "TMU {tmu} {}", self.name()),
            None => f.write_str(self.name()),
        }
    }
}

/// The registers that decide what is drawn. They print a line each.
#[derive(Clone, Debug, Hash)]
pub(super) struct Registers(Vec<(Register, u32)>);

impl Registers {
    pub(super) fn of(board: &mut Board) -> Self {
        let fbi = FBI_REGISTERS.map(|offset| Register { tmu: None, offset });
        let tmu = |tmu| TMU_REGISTERS.map(|offset| Register { tmu: Some(tmu), offset });
        let all = fbi.into_iter().chain((0..board.config().tmus as usize).flat_map(tmu));
        Self(all.map(|register| (register, register.read(board))).collect())
    }

    /// A TMU that only one side has is left out.
    pub(super) fn changes_to(&self, other: &Self) -> Vec<Change> {
        let change = |(&(register, old), &(_, new))| Change { register, old, new };
        self.0.iter().zip(&other.0).map(change).filter(|change| change.old != change.new).collect()
    }

    /// Each register's name, with its TMU, and its value. Tables are left out.
    pub(super) fn values(&self) -> impl Iterator<Item = (String, u32)> {
        let words = self.0.iter().filter(|(register, _)| !register.is_table());
        words.map(|(register, value)| (register.to_string(), *value))
    }
}

/// A register or table that holds something else than it did. It prints with the fields that
/// differ, as in `fbzMode 0x00000330 -> 0x00000370: depth_function Less -> LessEqual`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Change {
    register: Register,
    old: u32,
    new: u32,
}

impl Change {
    /// The datasheet's name for the register, or `colour table` for a palette or NCC table.
    pub fn name(&self) -> &'static str {
        self.register.name()
    }

    /// The TMU that has it, or `None` for the FBI.
    pub fn tmu(&self) -> Option<usize> {
        self.register.tmu
    }

    /// The old value and the new, unless it is a table.
    pub fn values(&self) -> Option<(u32, u32)> {
        (!self.register.is_table()).then_some((self.old, self.new))
    }

    pub(super) fn is_color_table(&self) -> bool {
        self.register.offset == COLOR_TABLE
    }

    pub(super) fn to_json(self) -> Value {
        let (old, new) = self.values().unzip();
        json!({ "register": self.name(), "tmu": self.tmu(), "old": old, "new": new })
    }
}

impl Display for Change {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Some((old, new)) = self.values() else {
            return write!(f, "{}: other entries", self.register);
        };
        write!(f, "{} {old:#010x} -> {new:#010x}", self.register)?;
        let [old, new] = [old, new].map(|value| registers::describe(self.register.offset, value));
        for (n, (old, new)) in old.iter().zip(&new).filter(|(old, new)| old != new).enumerate() {
            write!(f, "{} {} ", if n == 0 { ':' } else { ',' }, new.name)?;
            match new.meaning.as_str() {
                "true" => f.write_str("on")?,
                "false" => f.write_str("off")?,
                meaning => write!(f, "{} -> {meaning}", old.meaning)?,
            }
        }
        Ok(())
    }
}

pub(super) fn checksum(value: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
