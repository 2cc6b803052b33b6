//! The `gu` texture manager, and the multipass calls that use its handles.

use std::cell::Cell;
use std::ffi::c_void;
use std::sync::{LazyLock, Mutex};

use bytemuck::Zeroable;
use glide_api::*;

use super::NccSources;
use crate::argument::{Memory, NULL_MIP_MAP, OrKeep, Out};
use crate::error::hold;
use crate::layout::{Address, GrMipMapInfo};
use crate::session::{Context, Session};

/// The driver keeps the bias as the six bits of its field.
const LOD_BIAS_MASK: u32 = 0x3F;

export! { command |glide|
    fn guTexAllocateMemory(
        tmu: Tmu, levels: u8, width: i32, height: i32, format: TextureFormat,
        mip_map_mode: MipMapMode, small_lod: Lod, large_lod: Lod, aspect: Aspect,
        s_clamp: ClampMode, t_clamp: ClampMode, min_filter: FilterMode, mag_filter: FilterMode,
        lod_bias: f32, trilinear: bool,
    ) -> Option<MipMapId> {
        let info = TexInfo { small_lod, large_lod, aspect, format };
        let attributes = MipMapAttributes {
            info, mip_map_mode, s_clamp, t_clamp, min_filter, mag_filter, lod_bias, trilinear,
        };
        let id = match glide.gu_tex_allocate_memory(tmu, LevelMask::from_c(levels)?, &attributes) {
            // No mistake: this is how a program learns that it is time for `guTexMemReset`.
            Err(Error::OutOfTextureMemory { .. } | Error::TooManyMipMaps { .. }) => return Ok(None),
            result => result?,
        };
        update_record(glide, id, |record| (record.width, record.height) = (width, height))?;
        Some(id)
    }
    fn guTexChangeAttributes(
        id: MipMapId, width: i32, height: i32, format: OrKeep<TextureFormat>,
        mip_map_mode: OrKeep<MipMapMode>, small_lod: OrKeep<Lod>, large_lod: OrKeep<Lod>,
        aspect: OrKeep<Aspect>, s_clamp: OrKeep<ClampMode>, t_clamp: OrKeep<ClampMode>,
        min_filter: OrKeep<FilterMode>, mag_filter: OrKeep<FilterMode>,
    ) -> bool {
        let old = mip_map(glide, id)?.attributes;
        glide.gu_tex_change_attributes(id, &MipMapAttributes {
            info: TexInfo {
                small_lod: small_lod.0.unwrap_or(old.info.small_lod),
                large_lod: large_lod.0.unwrap_or(old.info.large_lod),
                aspect: aspect.0.unwrap_or(old.info.aspect),
                format: format.0.unwrap_or(old.info.format),
            },
            mip_map_mode: mip_map_mode.0.unwrap_or(old.mip_map_mode),
            s_clamp: s_clamp.0.unwrap_or(old.s_clamp),
            t_clamp: t_clamp.0.unwrap_or(old.t_clamp),
            min_filter: min_filter.0.unwrap_or(old.min_filter),
            mag_filter: mag_filter.0.unwrap_or(old.mag_filter),
            ..old
        })?;
        update_record(glide, id, |record| {
            record.width = if width == -1 { record.width } else { width };
            record.height = if height == -1 { record.height } else { height };
        })?;
        true
    }
    fn guTexDownloadMipMap(id: MipMapId, texels: Memory, table: Option<Memory>) {
        let info = mip_map(glide, id)?.attributes.info;
        // SAFETY: the data holds every level, and a YIQ format's table is an NCC table.
        let (data, table) = unsafe {
            let table = table.filter(|_| info.format.needs_ncc_table());
            (texels.bytes(info.data_len()), table.map(|table| table.read(0)))
        };
        glide.gu_tex_download_mip_map(id, data, table.as_ref())?;
        update_record(glide, id, |record| record.data = Address::of(data.as_ptr() as _))?;
    }
    fn guTexGetMipMapInfo(id: MipMapId) -> *mut c_void { update_record(glide, id, |_| {})? }
    fn guTexDownloadMipMapLevel(id: MipMapId, lod: Lod, texels: Out<Address>) {
        let (start, len) = (texels.get(), mip_map(glide, id)?.attributes.info.level_len(lod));
        // SAFETY: the data holds the level.
        let data = unsafe { start.memory("*texels")?.bytes(len) };
        texels.set(Address(start.0 + glide.gu_tex_download_mip_map_level(id, lod, data)?));
    }

    fn guMPInit() { glide.gu_mp_init() }
    fn guMPTexCombineFunction(function: MultipassFunction) {
        glide.gu_mp_tex_combine_function(function)
    }
    fn guMPTexSource(virtual_tmu: Tmu, id: MipMapId) { glide.gu_mp_tex_source(virtual_tmu, id)? }
}

export! { session |session|
    fn guTexSource(id: MipMapId) {
        // Programs pass the null handle for a surface without a texture.
        if id == NULL_MIP_MAP {
            return Ok(());
        }
        session.glide.gu_tex_source(id)?;
        let source = mip_map(&session.glide, id)?;
        if source.attributes.info.format.needs_ncc_table() {
            session.ncc_sources.forget(source.tmu);
        }
    }
    fn guTexMemReset() {
        session.glide.gu_tex_mem_reset();
        forget_textures(session);
    }
}

export! { query |glide|
    fn guTexGetCurrentMipMap(tmu: Tmu) -> Option<MipMapId> { glide.gu_tex_get_current_mip_map(tmu) }
    fn guTexMemQueryAvail(tmu: Tmu) -> u32 { glide.gu_tex_mem_query_avail(tmu) }
}

fn mip_map(glide: &Context, id: MipMapId) -> Result<&MipMapInfo> {
    glide.gu_tex_get_mip_map_info(id).ok_or(Error::NoSuchMipMap)
}

/// What `guTexGetMipMapInfo` points to. It is static because programs keep those pointers, and
/// made of cells because they read through them.
static RECORDS: LazyLock<Mutex<Vec<Cell<GrMipMapInfo>>>> =
    LazyLock::new(|| Mutex::new(vec![Cell::new(GrMipMapInfo::zeroed()); MAX_MIP_MAPS]));

/// Follows a reset of the texture manager.
pub(super) fn forget_textures(session: &mut Session) {
    session.ncc_sources = NccSources::default();
    hold(&RECORDS).iter().for_each(|record| record.set(GrMipMapInfo::zeroed()));
}

/// Brings a mipmap's record up to date, and returns its address. `note` adds what only C knows.
fn update_record(
    glide: &Context,
    id: MipMapId,
    note: impl FnOnce(&mut GrMipMapInfo),
) -> Result<*mut c_void> {
    let known = mip_map(glide, id)?;
    let (attributes, cell) = (known.attributes, &hold(&RECORDS)[id.0 as usize]);
    let mut record = GrMipMapInfo {
        valid: 1,
        aspect: attributes.info.aspect.to_c(),
        format: attributes.info.format.to_c(),
        mip_map_mode: attributes.mip_map_mode.to_c(),
        mag_filter: attributes.mag_filter.to_c(),
        min_filter: attributes.min_filter.to_c(),
        s_clamp: attributes.s_clamp.to_c(),
        t_clamp: attributes.t_clamp.to_c(),
        t_lod: known.t_lod().0,
        texture_mode: known.texture_mode().0,
        lod_bias: known.t_lod().lodbias() as u32 & LOD_BIAS_MASK,
        small_lod: attributes.info.small_lod.to_c(),
        large_lod: attributes.info.large_lod.to_c(),
        tmu: known.tmu.to_c(),
        levels: known.levels.to_c(),
        base_address: known.base_address,
        trilinear: attributes.trilinear.into(),
        ncc_table: known.ncc_table,
        ..cell.get()
    };
    note(&mut record);
    cell.set(record);
    Ok(cell.as_ptr().cast())
}
