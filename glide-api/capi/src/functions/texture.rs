//! Texture memory and the state of the TMUs.

use glide_api::*;

use crate::argument::{In, Memory};
use crate::error::in_range;
use crate::layout::GrTexInfo;

export! { enter |_|
    fn grTexCalcMemRequired(small: Lod, large: Lod, aspect: Aspect, format: TextureFormat) -> u32 {
        tex_calc_mem_required(small, large, aspect, format)
    }
    fn grTexTextureMemRequired(levels: LevelMask, texture: TexInfo) -> u32 {
        tex_texture_mem_required(levels, &texture)
    }
}

export! { query |glide|
    fn grTexMinAddress(tmu: Tmu) -> u32 { glide.tex_min_address(tmu) }
    fn grTexMaxAddress(tmu: Tmu) -> u32 { glide.tex_max_address(tmu) }
}

export! { command |glide|
    fn grTexDownloadMipMap(tmu: Tmu, start: u32, levels: LevelMask, texture: In<GrTexInfo>) {
        let info = texture.0.shape()?;
        // SAFETY: the data holds every level.
        let texels = unsafe { texture.0.data.memory("texture->data")?.bytes(info.data_len()) };
        glide.tex_download_mip_map(tmu, start, levels, &info, texels)?
    }
    fn grTexDownloadMipMapLevel(
        tmu: Tmu, start: u32, lod: Lod, large_lod: Lod, aspect: Aspect, format: TextureFormat,
        levels: LevelMask, texels: Memory,
    ) {
        let info = TexInfo { small_lod: lod, large_lod, aspect, format };
        // SAFETY: the data holds the level.
        let texels = unsafe { texels.bytes(info.level_len(lod)) };
        glide.tex_download_mip_map_level(
            tmu, start, lod, large_lod, aspect, format, levels, texels,
        )?
    }
    fn grTexDownloadMipMapLevelPartial(
        tmu: Tmu, start: u32, lod: Lod, large_lod: Lod, aspect: Aspect, format: TextureFormat,
        levels: LevelMask, texels: Memory, first_row: usize, last_row: i32,
    ) {
        let (width, height) = TexInfo { small_lod: lod, large_lod, aspect, format }.level_size(lod);
        let last_row = in_range("last_row", last_row, 0..=height as usize - 1)?;
        let row_len = (width * format.bytes_per_texel()) as usize;
        // SAFETY: the data holds these rows.
        let texels = unsafe { texels.bytes((first_row..=last_row).count() * row_len) };
        let rows = first_row as u32..=last_row as u32;
        glide.tex_download_mip_map_level_partial(
            tmu, start, lod, large_lod, aspect, format, levels, texels, rows,
        )?
    }

    fn grTexSource(tmu: Tmu, start: u32, levels: LevelMask, texture: TexInfo) {
        glide.tex_source(tmu, start, levels, &texture)?
    }
    fn grTexMultibase(tmu: Tmu, enable: bool) { glide.tex_multibase(tmu, enable) }
    fn grTexMultibaseAddress(
        tmu: Tmu, range: TexBaseRange, start: u32, levels: LevelMask, texture: TexInfo,
    ) {
        glide.tex_multibase_address(tmu, range, start, levels, &texture)?
    }
    fn grTexNCCTable(tmu: Tmu, table: NccSelect) { glide.tex_ncc_table(tmu, table) }
    fn grTexClampMode(tmu: Tmu, s: ClampMode, t: ClampMode) { glide.tex_clamp_mode(tmu, s, t) }
    fn grTexFilterMode(tmu: Tmu, minify: FilterMode, magnify: FilterMode) {
        glide.tex_filter_mode(tmu, minify, magnify)
    }
    fn grTexMipMapMode(tmu: Tmu, mode: MipMapMode, blend_levels: bool) {
        glide.tex_mip_map_mode(tmu, mode, blend_levels)
    }
    fn grTexLodBiasValue(tmu: Tmu, bias: f32) { glide.tex_lod_bias_value(tmu, bias) }
    fn grTexDetailControl(tmu: Tmu, bias: i32, scale: u8, max: f32) {
        glide.tex_detail_control(tmu, bias, scale, max)
    }
    fn grTexCombine(
        tmu: Tmu, rgb: CombineFunction, rgb_factor: CombineFactor, alpha: CombineFunction,
        alpha_factor: CombineFactor, rgb_invert: bool, alpha_invert: bool,
    ) {
        glide.tex_combine(tmu, rgb, rgb_factor, alpha, alpha_factor, rgb_invert, alpha_invert)
    }
    fn grTexCombineFunction(tmu: Tmu, preset: TextureCombineFunction) {
        glide.tex_combine_function(tmu, preset)
    }
    fn guTexCombineFunction(tmu: Tmu, preset: TextureCombineFunction) {
        glide.gu_tex_combine_function(tmu, preset)
    }
}
