//! The `gu` calls that need no board: fog tables, `.3df` files, odds and ends.

use std::ffi::c_void;
use std::path::PathBuf;

use glide_api::*;

use crate::argument::{Memory, Out};
use crate::error::{Error, in_range};
use crate::layout::Gu3dfInfo;

/// The longest side of an image for `guEncodeRLE16`, which copies it.
const MAX_IMAGE_SIDE: usize = 4096;

unsafe extern "C" {
    safe fn malloc(bytes: usize) -> *mut c_void;
}

export! { enter |_|
    fn guFogTableIndexToW(index: usize) -> f32 { gu_fog_table_index_to_w(index) }
    fn guFogGenerateExp(table: Out<FogTable>, density: f32) {
        table.set(gu_fog_generate_exp(density))
    }
    fn guFogGenerateExp2(table: Out<FogTable>, density: f32) {
        table.set(gu_fog_generate_exp2(density))
    }
    fn guFogGenerateLinear(table: Out<FogTable>, near: f32, far: f32) {
        table.set(gu_fog_generate_linear(near, far))
    }

    fn gu3dfGetInfo(path: PathBuf, info: Out<Gu3dfInfo>) -> bool {
        info.set(with_shape(info.get(), &gu_3df_get_info(path)?));
        true
    }
    fn gu3dfLoad(path: PathBuf, info: Out<Gu3dfInfo>) -> bool {
        let (data, texture) = (info.get().data.memory("info->data")?, gu_3df_load(path)?);
        // SAFETY: the program has made room for what `gu3dfGetInfo` asked for.
        unsafe { data.fill(&texture.data) };
        info.set(with_table(with_shape(info.get(), &texture.info), texture.table.as_ref()));
        true
    }

    fn guTexCreateColorMipMap() -> *mut c_void {
        let texels = gu_tex_create_color_mip_map();
        let bytes = bytemuck::cast_slice(&texels);
        let block = malloc(bytes.len());
        let memory = Memory::new(block, "").map_err(|_| Error::OutOfMemory)?;
        // SAFETY: the block has this size.
        unsafe { memory.fill(bytes) };
        block
    }
    fn guEncodeRLE16(destination: Option<Memory>, pixels: Memory, width: u32, height: u32) -> u32 {
        let side = |name, pixels| in_range(name, pixels, 0..=MAX_IMAGE_SIDE);
        let count = side("width", width)? * side("height", height)?;
        // SAFETY: the program passes that many pixels.
        let runs = gu_encode_rle16(&unsafe { pixels.to_vec(count) });
        if let Some(destination) = destination {
            // SAFETY: it has room for the size that a call without it returns.
            unsafe { destination.fill(bytemuck::cast_slice(&runs)) };
        }
        size_of_val(runs.as_slice()) as u32
    }
    fn guEndianSwapBytes(value: u16) -> u16 { gu_endian_swap_bytes(value) }
    fn guEndianSwapWords(value: u32) -> u32 { gu_endian_swap_words(value) }
}

fn with_shape(file: Gu3dfInfo, info: &TexInfo) -> Gu3dfInfo {
    let (width, height) = info.level_size(info.large_lod);
    Gu3dfInfo {
        width,
        height,
        small_lod: info.small_lod.to_c(),
        large_lod: info.large_lod.to_c(),
        aspect: info.aspect.to_c(),
        format: info.format.to_c(),
        mem_required: info.data_len() as u32,
        ..file
    }
}

fn with_table(mut file: Gu3dfInfo, table: Option<&Table3df>) -> Gu3dfInfo {
    let bytes = match table {
        Some(Table3df::Ncc(table)) => bytemuck::bytes_of(table),
        Some(Table3df::Palette(palette)) => bytemuck::bytes_of(&**palette),
        None => &[],
    };
    file.table[..bytes.len()].copy_from_slice(bytes);
    file
}
