//! The structures of `glidetypes.h` that have no twin in the Rust API.

use std::ffi::c_void;
use std::ptr;

use bytemuck::{AnyBitPattern, Pod, Zeroable};
use glide_api::{Aspect, Constant, Lod, NccTable, Palette, TexInfo, TextureFormat};

use crate::argument::Memory;
use crate::error::Result;

/// `MAX_NUM_SST`.
const MAX_BOARDS: usize = 4;
/// `GLIDE_NUM_TMU`.
const VERTEX_TMUS: usize = 2;

/// A `void *` in a structure.
#[derive(Clone, Copy, AnyBitPattern)]
#[repr(transparent)]
pub(crate) struct Address(pub(crate) usize);

impl Address {
    pub(crate) fn of(pointer: *mut c_void) -> Self {
        Self(pointer.expose_provenance())
    }

    pub(crate) fn memory(self, name: &'static str) -> Result<Memory> {
        Memory::new(ptr::with_exposed_provenance_mut(self.0), name)
    }
}

#[derive(Clone, Copy, AnyBitPattern)]
#[repr(C)]
pub(crate) struct GrTexInfo {
    small_lod: i32,
    large_lod: i32,
    aspect: i32,
    format: i32,
    pub(crate) data: Address,
}

impl GrTexInfo {
    pub(crate) fn shape(&self) -> Result<TexInfo> {
        Ok(TexInfo {
            small_lod: Lod::from_c(self.small_lod)?,
            large_lod: Lod::from_c(self.large_lod)?,
            aspect: Aspect::from_c(self.aspect)?,
            format: TextureFormat::from_c(self.format)?,
        })
    }
}

#[derive(Clone, Copy, AnyBitPattern)]
#[repr(C)]
pub(crate) struct GrHwConfiguration {
    pub(crate) count: u32,
    pub(crate) boards: [GrVoodooConfig; MAX_BOARDS],
}

impl GrHwConfiguration {
    pub(crate) fn of_one(board: GrVoodooConfig) -> Self {
        let mut configuration = Self { count: 1, ..Self::zeroed() };
        configuration.boards[0] = board;
        configuration
    }
}

/// A `GrVoodooConfig_t`, after the tag of the union that holds it.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct GrVoodooConfig {
    /// Zero is `GR_SSTTYPE_VOODOO`.
    pub(crate) kind: u32,
    pub(crate) frame_mb: u32,
    pub(crate) fbi_revision: u32,
    pub(crate) tmu_count: u32,
    pub(crate) scan_line_interleaved: u32,
    /// The revision and megabytes of each.
    pub(crate) tmus: [[u32; 2]; VERTEX_TMUS],
}

#[derive(Clone, Copy, AnyBitPattern)]
#[repr(C)]
pub(crate) struct GrLfbInfo {
    pub(crate) size: i32,
    pub(crate) pointer: Address,
    pub(crate) stride_in_bytes: u32,
    pub(crate) write_mode: u32,
    pub(crate) origin: u32,
}

#[derive(Clone, Copy, AnyBitPattern)]
#[repr(C)]
pub(crate) struct Gu3dfInfo {
    pub(crate) width: u32,
    pub(crate) height: u32,
    pub(crate) small_lod: u32,
    pub(crate) large_lod: u32,
    pub(crate) aspect: u32,
    pub(crate) format: u32,
    /// A palette, or an NCC table at its start.
    pub(crate) table: [u8; size_of::<Palette>()],
    pub(crate) data: Address,
    pub(crate) mem_required: u32,
}

#[derive(Clone, Copy, AnyBitPattern)]
#[repr(C)]
pub(crate) struct GrMipMapInfo {
    pub(crate) board: u32,
    pub(crate) valid: u32,
    pub(crate) width: i32,
    pub(crate) height: i32,
    pub(crate) aspect: u32,
    pub(crate) data: Address,
    pub(crate) format: u32,
    pub(crate) mip_map_mode: u32,
    pub(crate) mag_filter: u32,
    pub(crate) min_filter: u32,
    pub(crate) s_clamp: u32,
    pub(crate) t_clamp: u32,
    pub(crate) t_lod: u32,
    pub(crate) texture_mode: u32,
    pub(crate) lod_bias: u32,
    pub(crate) small_lod: u32,
    pub(crate) large_lod: u32,
    pub(crate) tmu: u32,
    pub(crate) levels: u32,
    pub(crate) base_address: u32,
    pub(crate) trilinear: u32,
    pub(crate) ncc_table: NccTable,
}
