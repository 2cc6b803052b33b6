//! The registers, under the datasheet's names.
//!
//! Each is a `u32` in a type of its own, with a getter and a `with_` setter for each field:
//!
//! ```
//! use voodoo_core::registers::{CompareFunction, FbzMode};
//!
//! let mode = FbzMode(0).with_enable_depth(true).with_depth_function(CompareFunction::LessEqual);
//! assert_eq!(mode.0, 0x70);
//! ```

pub mod address;
mod color_path;
mod command;
mod field;
mod init;
mod lfb;
pub mod pci;
mod pixel;
mod texture;
mod video;

pub use color_path::*;
pub use command::*;
pub use field::Field;
pub use init::*;
pub use lfb::*;
pub use pixel::*;
pub use texture::*;
pub use video::*;

bitflags::bitflags! {
    /// The chip field of a register address, in place: `Chips::TMU0.bits() | address::T_LOD`.
    /// An empty field selects every chip.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Chips: u32 {
        /// The frame buffer interface.
        const FBI = 1 << 10;
        /// The TMU that feeds the FBI.
        const TMU0 = 1 << 11;
        /// The TMU that feeds TMU 0.
        const TMU1 = 1 << 12;
        /// The TMU that feeds TMU 1.
        const TMU2 = 1 << 13;
    }
}

impl Chips {
    /// The chips that a write to `address` reaches.
    #[inline]
    pub fn selected_by(address: u32) -> Self {
        let field = Self::from_bits_truncate(address);
        if field.is_empty() { Self::all() } else { field }
    }

    /// TMU `index`, 0 to 2. Any other index gives an empty set.
    #[inline]
    pub fn tmu(index: usize) -> Self {
        [Self::TMU0, Self::TMU1, Self::TMU2].get(index).copied().unwrap_or(Self::empty())
    }
}

/// The fields of `value`, read as the register at `address`. Empty if it is a plain number.
pub fn describe(address: u32, value: u32) -> Vec<Field> {
    match address & address::REGISTER_MASK {
        address::STATUS => Status(value).fields(),
        address::FBZ_COLOR_PATH => FbzColorPath(value).fields(),
        address::FOG_MODE => FogMode(value).fields(),
        address::ALPHA_MODE => AlphaMode(value).fields(),
        address::FBZ_MODE => FbzMode(value).fields(),
        address::LFB_MODE => LfbMode(value).fields(),
        address::CLIP_LEFT_RIGHT | address::CLIP_LOW_Y_HIGH_Y => ClipRange(value).fields(),
        address::NOP_CMD => NopCmd(value).fields(),
        address::SWAPBUFFER_CMD => SwapbufferCmd(value).fields(),
        address::ZA_COLOR => ZaColor(value).fields(),
        address::FOG_TABLE..=address::FOG_TABLE_LAST => FogTableWord(value).fields(),
        address::FBI_INIT0 => FbiInit0(value).fields(),
        address::FBI_INIT1 => FbiInit1(value).fields(),
        address::FBI_INIT2 => FbiInit2(value).fields(),
        address::FBI_INIT3 => FbiInit3(value).fields(),
        address::FBI_INIT4 => FbiInit4(value).fields(),
        address::BACK_PORCH => BackPorch(value).fields(),
        address::VIDEO_DIMENSIONS => VideoDimensions(value).fields(),
        address::H_SYNC => HSync(value).fields(),
        address::V_SYNC => VSync(value).fields(),
        address::CLUT_DATA => ClutData(value).fields(),
        address::DAC_DATA => DacData(value).fields(),
        address::TEXTURE_MODE => TextureMode(value).fields(),
        address::T_LOD => TLod(value).fields(),
        address::T_DETAIL => TDetail(value).fields(),
        address::TEX_BASE_ADDR..=address::TEX_BASE_ADDR_3_8 => TexBaseAddr(value).fields(),
        address::TREX_INIT1 => TrexInit1(value).fields(),
        _ => Vec::new(),
    }
}
