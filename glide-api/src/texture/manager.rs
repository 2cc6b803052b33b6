//! The `gu` texture manager: a bump allocator whose handles remember their sampling state.

use bytemuck::NoUninit;
use voodoo_core::registers::{TLod, TextureMode};
use voodoo_core::{Bus, MAX_TMUS};

use super::download::{BANK_BYTES, Placement};
use super::sampling::{
    source_mode, with_bias, with_clamps, with_filters, with_layout, with_lod_range,
};
use crate::{
    ClampMode, Error, FilterMode, Glide, LevelMask, Lod, MipMapMode, NccTable, Result, TexInfo,
    TexTable, Tmu, tex_texture_mem_required,
};

/// The most mipmaps that the texture manager holds.
#[doc(alias = "MAX_MIPMAPS_PER_SST")]
pub const MAX_MIP_MAPS: usize = 1024;

/// The texture manager's handle of a mipmap.
#[doc(alias = "GrMipMapId_t")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MipMapId(pub u32);

/// A mipmap's shape, and the sampling state that [`Glide::gu_tex_source`] sets with it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MipMapAttributes {
    /// Its shape.
    pub info: TexInfo,
    /// How a level is chosen.
    pub mip_map_mode: MipMapMode,
    /// What lies beyond its edges in S.
    pub s_clamp: ClampMode,
    /// What lies beyond its edges in T.
    pub t_clamp: ClampMode,
    /// The filter when it is shrunk.
    pub min_filter: FilterMode,
    /// The filter when it is enlarged.
    pub mag_filter: FilterMode,
    /// Added to the level of detail.
    pub lod_bias: f32,
    /// Prepares the LOD fraction for trilinear filtering.
    pub trilinear: bool,
}

impl From<TexInfo> for MipMapAttributes {
    /// Mipmapped, wrapped and bilinear.
    fn from(info: TexInfo) -> Self {
        Self {
            info,
            mip_map_mode: MipMapMode::Nearest,
            s_clamp: ClampMode::Wrap,
            t_clamp: ClampMode::Wrap,
            min_filter: FilterMode::Bilinear,
            mag_filter: FilterMode::Bilinear,
            lod_bias: 0.0,
            trilinear: false,
        }
    }
}

/// What the texture manager knows of a mipmap.
#[doc(alias = "GrMipMapInfo")]
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct MipMapInfo {
    /// Its shape and sampling state.
    pub attributes: MipMapAttributes,
    /// The TMU that holds it.
    pub tmu: Tmu,
    /// The levels that the TMU holds.
    pub levels: LevelMask,
    /// Where its 256-texel level is or would be, in bytes. It may have wrapped below zero.
    pub base_address: u32,
    /// The table that was downloaded with it, for a YIQ format.
    pub ncc_table: NccTable,
}

impl MipMapInfo {
    /// Its `tLOD` register.
    pub fn t_lod(&self) -> TLod {
        let MipMapAttributes { info, mip_map_mode, lod_bias, trilinear, .. } = self.attributes;
        let small =
            if mip_map_mode == MipMapMode::Disable { info.large_lod } else { info.small_lod };
        let lod = with_lod_range(TLod(0), info.large_lod, small);
        let lod = with_bias(with_layout(lod, &info, self.levels), lod_bias);
        lod.with_lod_odd(lod.lod_odd() || trilinear && self.levels == LevelMask::Both)
    }

    /// Its share of the `textureMode` register.
    pub fn texture_mode(&self) -> TextureMode {
        self.apply_to(TextureMode(0))
    }

    fn apply_to(&self, mode: TextureMode) -> TextureMode {
        let attributes = &self.attributes;
        let mode = source_mode(mode, attributes.info.format);
        let mode = with_clamps(mode, attributes.s_clamp, attributes.t_clamp);
        with_filters(mode, attributes.min_filter, attributes.mag_filter)
            .with_tloddither(attributes.mip_map_mode == MipMapMode::NearestDither)
            .with_trilinear(attributes.trilinear)
    }

    fn placement(&self) -> Placement {
        let Self { tmu, levels, attributes: MipMapAttributes { info, .. }, .. } = *self;
        let start = self.base_address.wrapping_add(info.level_offset(info.large_lod, levels));
        Placement { tmu, start, levels, info }
    }
}

#[derive(Default)]
pub(crate) struct Manager {
    mip_maps: Vec<MipMapInfo>,
    tmus: [ManagedTmu; MAX_TMUS],
}

#[derive(Default)]
struct ManagedTmu {
    first_free: u32,
    /// Whose tables the two NCC slots hold, and the slot to be replaced next.
    ncc_owners: [Option<MipMapId>; 2],
    next_ncc: usize,
}

impl Manager {
    pub(super) fn get(&mut self, id: MipMapId) -> Result<&mut MipMapInfo> {
        self.mip_maps.get_mut(id.0 as usize).ok_or(Error::NoSuchMipMap)
    }
}

impl<B: Bus> Glide<B> {
    /// Reserves texture memory for a mipmap. Only a reset frees it.
    #[doc(alias = "guTexAllocateMemory")]
    pub fn gu_tex_allocate_memory(
        &mut self,
        tmu: Tmu,
        levels: LevelMask,
        attributes: &MipMapAttributes,
    ) -> Result<MipMapId> {
        let info = attributes.info;
        log!(self, "guTexAllocateMemory({tmu}, {levels}, {info}, ...)");
        info.check_order()?;
        let id = self.manager.mip_maps.len();
        if id == MAX_MIP_MAPS {
            return Err(Error::TooManyMipMaps { limit: MAX_MIP_MAPS });
        }
        let bytes = tex_texture_mem_required(levels, &info);
        let free = self.manager.tmus[tmu as usize].first_free;
        let start = if free + bytes > BANK_BYTES { free.max(BANK_BYTES) } else { free };
        self.check_texture_memory(tmu, start, bytes)?;
        self.manager.tmus[tmu as usize].first_free = start + bytes;
        self.manager.mip_maps.push(MipMapInfo {
            attributes: *attributes,
            tmu,
            levels,
            base_address: info.base_address(start, levels),
            ncc_table: NccTable::default(),
        });
        Ok(MipMapId(id as u32))
    }

    /// Replaces a mipmap's attributes, from when it is next selected. Its memory stays as it is.
    #[doc(alias = "guTexChangeAttributes")]
    pub fn gu_tex_change_attributes(
        &mut self,
        id: MipMapId,
        attributes: &MipMapAttributes,
    ) -> Result<()> {
        log!(self, "guTexChangeAttributes({}, {}, ...)", id.0, attributes.info);
        attributes.info.check_order()?;
        self.manager.get(id)?.attributes = *attributes;
        Ok(())
    }

    /// Downloads every level of a mipmap, and keeps the NCC table that a YIQ format needs.
    #[doc(alias = "guTexDownloadMipMap")]
    pub fn gu_tex_download_mip_map(
        &mut self,
        id: MipMapId,
        data: &[impl NoUninit],
        ncc_table: Option<&NccTable>,
    ) -> Result<()> {
        log!(self, "guTexDownloadMipMap({}, ...)", id.0);
        let place = self.manager.get(id)?.placement();
        self.download_all(place, data)?;
        if let Some(table) = ncc_table {
            self.manager.get(id)?.ncc_table = *table;
            for owner in &mut self.manager.tmus[place.tmu as usize].ncc_owners {
                owner.take_if(|owner| *owner == id);
            }
        }
        Ok(())
    }

    /// Downloads one level of a mipmap, and returns the bytes of `data` that it used.
    #[doc(alias = "guTexDownloadMipMapLevel")]
    pub fn gu_tex_download_mip_map_level(
        &mut self,
        id: MipMapId,
        lod: Lod,
        data: &[impl NoUninit],
    ) -> Result<usize> {
        log!(self, "guTexDownloadMipMapLevel({}, {lod}, ...)", id.0);
        let place = self.manager.get(id)?.placement();
        self.download_level(place, lod, data)?;
        Ok(place.info.level_len(lod))
    }

    /// Selects a mipmap in its TMU, with its sampling state and NCC table.
    #[doc(alias = "guTexSource")]
    pub fn gu_tex_source(&mut self, id: MipMapId) -> Result<()> {
        log!(self, "guTexSource({})", id.0);
        let mip_map = *self.manager.get(id)?;
        let MipMapInfo { tmu, levels, attributes, .. } = mip_map;
        let second_table = attributes.info.format.needs_ncc_table() && self.load_ncc(id, &mip_map);
        let allow_dither = self.state.allow_lod_dither;
        let shadow = self.tmu(tmu);
        shadow.adopt(&attributes.info, levels);
        shadow.mip_map = id.0;
        shadow.mipmapped = (attributes.mip_map_mode != MipMapMode::Disable).into();
        let mode = mip_map.apply_to(shadow.mode).with_tnccselect(second_table);
        let mode = mode.with_tloddither(mode.tloddither() && allow_dither);
        self.set_source(tmu, mip_map.base_address, mode, mip_map.t_lod());
        Ok(())
    }

    /// Makes sure that the mipmap's NCC table is in its TMU, and says if it is in the second slot.
    fn load_ncc(&mut self, id: MipMapId, mip_map: &MipMapInfo) -> bool {
        let managed = &mut self.manager.tmus[mip_map.tmu as usize];
        if managed.ncc_owners.contains(&Some(id)) {
            return managed.ncc_owners[1] == Some(id);
        }
        let slot = managed.next_ncc;
        (managed.ncc_owners[slot], managed.next_ncc) = (Some(id), 1 - slot);
        let table = [TexTable::Ncc0, TexTable::Ncc1][slot](&mip_map.ncc_table);
        self.unlogged(|glide| glide.tex_download_table(mip_map.tmu, table));
        slot == 1
    }

    /// The mipmap that [`gu_tex_source`](Self::gu_tex_source) last selected in a TMU.
    #[doc(alias = "guTexGetCurrentMipMap")]
    pub fn gu_tex_get_current_mip_map(&self, tmu: Tmu) -> Option<MipMapId> {
        let id = MipMapId(self.state.tmus[tmu as usize].mip_map);
        self.gu_tex_get_mip_map_info(id).map(|_| id)
    }

    /// What the manager knows of a mipmap.
    #[doc(alias = "guTexGetMipMapInfo")]
    pub fn gu_tex_get_mip_map_info(&self, id: MipMapId) -> Option<&MipMapInfo> {
        self.manager.mip_maps.get(id.0 as usize)
    }

    /// The bytes of a TMU's memory that the manager has not given out.
    #[doc(alias = "guTexMemQueryAvail")]
    pub fn gu_tex_mem_query_avail(&self, tmu: Tmu) -> u32 {
        let first_free = self.manager.tmus[tmu as usize].first_free;
        self.texture_memory(tmu).map_or(0, |bytes| bytes - first_free)
    }

    /// Frees every mipmap, in every TMU.
    #[doc(alias = "guTexMemReset")]
    pub fn gu_tex_mem_reset(&mut self) {
        log!(self, "guTexMemReset()");
        self.manager = Manager::default();
        for shadow in &mut self.state.tmus {
            shadow.mip_map = u32::MAX;
        }
    }
}
