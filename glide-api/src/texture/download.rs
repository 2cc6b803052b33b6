//! Moving texels into a TMU's memory.

use std::ops::RangeInclusive;

use bytemuck::NoUninit;
use voodoo_core::registers::{TLod, TexelFormat, TextureAddress, TextureMode, address};
use voodoo_core::{Bus, TEXTURE_BASE};

use super::layout::ADDRESS_UNIT;
use super::sampling::{with_layout, with_lod_range};
use crate::error::{check_index, first_bytes};
use crate::{
    Aspect, Error, Glide, LevelMask, Lod, Result, TexInfo, TextureFormat, Tmu,
    tex_texture_mem_required,
};

/// A 4 MB TMU has two banks of this size.
pub(super) const BANK_BYTES: u32 = 2 << 20;
/// The widest row: 256 texels of 16 bits.
const ROW_WORDS: usize = 128;

/// A mipmap's place in texture memory.
#[derive(Clone, Copy)]
pub(super) struct Placement {
    pub tmu: Tmu,
    pub start: u32,
    pub levels: LevelMask,
    pub info: TexInfo,
}

impl<B: Bus> Glide<B> {
    /// The lowest address at which a texture can start.
    #[doc(alias = "grTexMinAddress")]
    pub fn tex_min_address(&self, _tmu: Tmu) -> u32 {
        0
    }

    /// The highest address at which a texture can start; zero if the TMU is not fitted.
    #[doc(alias = "grTexMaxAddress")]
    pub fn tex_max_address(&self, tmu: Tmu) -> u32 {
        self.texture_memory(tmu).map_or(0, |bytes| bytes - ADDRESS_UNIT)
    }

    /// Downloads the chosen levels of a mipmap to `start`, which should be a multiple of 8.
    /// `data` holds every level, chosen or not.
    #[doc(alias = "grTexDownloadMipMap")]
    pub fn tex_download_mip_map(
        &mut self,
        tmu: Tmu,
        start: u32,
        levels: LevelMask,
        info: &TexInfo,
        data: &[impl NoUninit],
    ) -> Result<()> {
        log!(self, "grTexDownloadMipMap({tmu}, {start:#x}, {levels}, {info}, ...)");
        self.download_all(Placement { tmu, start, levels, info: *info }, data)
    }

    /// Downloads one level of the mipmap that begins at `start` with `large_lod`. Nothing happens
    /// if `levels` leaves that level out.
    #[doc(alias = "grTexDownloadMipMapLevel")]
    #[allow(clippy::too_many_arguments, reason = "as in C")]
    pub fn tex_download_mip_map_level(
        &mut self,
        tmu: Tmu,
        start: u32,
        lod: Lod,
        large_lod: Lod,
        aspect: Aspect,
        format: TextureFormat,
        levels: LevelMask,
        data: &[impl NoUninit],
    ) -> Result<()> {
        log!(
            self,
            "grTexDownloadMipMapLevel({tmu}, {start:#x}, {lod}, {large_lod}, {aspect}, {format}, \
             {levels}, ...)"
        );
        let info = TexInfo { small_lod: lod, large_lod, aspect, format };
        self.download_level(Placement { tmu, start, levels, info }, lod, data)
    }

    /// Downloads some rows of one level. `data` begins with the first of them.
    #[doc(alias = "grTexDownloadMipMapLevelPartial")]
    #[allow(clippy::too_many_arguments, reason = "as in C")]
    pub fn tex_download_mip_map_level_partial(
        &mut self,
        tmu: Tmu,
        start: u32,
        lod: Lod,
        large_lod: Lod,
        aspect: Aspect,
        format: TextureFormat,
        levels: LevelMask,
        data: &[impl NoUninit],
        rows: RangeInclusive<u32>,
    ) -> Result<()> {
        let (first, last) = (rows.start(), rows.end());
        log!(
            self,
            "grTexDownloadMipMapLevelPartial({tmu}, {start:#x}, {lod}, {large_lod}, {aspect}, \
             {format}, {levels}, ..., {first}, {last})"
        );
        let info = TexInfo { small_lod: lod, large_lod, aspect, format };
        self.download_rows(Placement { tmu, start, levels, info }, lod, rows, data)
    }

    pub(super) fn download_all(&mut self, place: Placement, data: &[impl NoUninit]) -> Result<()> {
        self.check_placement(place)?;
        let mut bytes = first_bytes(data, place.info.data_len())?;
        for lod in place.info.levels() {
            self.download_level(place, lod, bytes)?;
            bytes = &bytes[place.info.level_len(lod)..];
        }
        Ok(())
    }

    pub(super) fn download_level(
        &mut self,
        place: Placement,
        lod: Lod,
        data: &[impl NoUninit],
    ) -> Result<()> {
        let (_, height) = place.info.level_size(lod);
        self.download_rows(place, lod, 0..=height - 1, data)
    }

    /// The chip works out where texels go from its registers, so these are borrowed meanwhile.
    fn download_rows(
        &mut self,
        place: Placement,
        lod: Lod,
        rows: RangeInclusive<u32>,
        data: &[impl NoUninit],
    ) -> Result<()> {
        let Placement { tmu, start, levels, info } = place;
        self.check_placement(Placement { info: TexInfo { small_lod: lod, ..info }, ..place })?;
        let (width, height) = info.level_size(lod);
        if rows.is_empty() || !levels.holds(lod) {
            return Ok(());
        }
        check_index("row", *rows.end() as usize, height as usize)?;
        let row_len = (width * info.format.bytes_per_texel()) as usize;
        let bytes = first_bytes(data, rows.clone().count() * row_len)?;

        let format = TexelFormat::from_bits(info.format as u32);
        let mode = TextureMode(0).with_tformat(format).with_seq_8_downld(true);
        let t_lod = with_lod_range(TLod(0), info.large_lod, Lod::L1);
        let base = info.base_address(start, levels) / ADDRESS_UNIT;
        self.write_layout(tmu, base, mode, with_layout(t_lod, &info, levels));

        let level = TextureAddress(0).with_trex(tmu as u32).with_lod(lod as u32);
        let mut buffer = [0; ROW_WORDS];
        let words = &mut buffer[..row_len.div_ceil(4)];
        for (t, row) in rows.zip(bytes.chunks_exact(row_len)) {
            bytemuck::cast_slice_mut(words)[..row_len].copy_from_slice(row);
            self.bus.write_burst(TEXTURE_BASE + level.with_t(t).0, words);
        }

        let shadow = *self.tmu(tmu);
        self.write_layout(tmu, shadow.bases[0], shadow.mode, shadow.lod);
        Ok(())
    }

    fn write_layout(&mut self, tmu: Tmu, base: u32, mode: TextureMode, lod: TLod) {
        self.write_tmu(tmu, address::TEX_BASE_ADDR, base);
        self.write_tmu(tmu, address::TEXTURE_MODE, mode.0);
        self.write_tmu(tmu, address::T_LOD, lod.0);
    }

    fn check_placement(&self, Placement { tmu, start, levels, info }: Placement) -> Result<()> {
        info.check_order()?;
        self.check_texture_memory(tmu, start, tex_texture_mem_required(levels, &info))
    }

    pub(super) fn check_texture_memory(&self, tmu: Tmu, start: u32, bytes: u32) -> Result<()> {
        let end = start.saturating_add(bytes);
        if end > self.texture_memory(tmu)? {
            Err(Error::OutOfTextureMemory { tmu, start, bytes })
        } else if start < BANK_BYTES && end > BANK_BYTES {
            Err(Error::CrossesBank { start, bytes })
        } else {
            Ok(())
        }
    }

    /// The size of a TMU's memory in bytes.
    pub(super) fn texture_memory(&self, tmu: Tmu) -> Result<u32> {
        let info = self.hardware.tmus.get(tmu as usize).ok_or(Error::NoSuchTmu(tmu))?;
        Ok(info.memory_mb << 20)
    }
}
