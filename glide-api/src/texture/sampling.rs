//! Which texture a TMU reads, and how.

use voodoo_core::Bus;
use voodoo_core::registers::{
    TDetail, TLod, TexelFormat, TextureFactorSelect, TextureMode, address,
};

use super::layout::ADDRESS_UNIT;
use crate::context::fx_bool;
use crate::state::TmuShadow;
use crate::{
    ClampMode, FilterMode, Glide, LevelMask, Lod, MipMapMode, NccSelect, Result, TexBaseRange,
    TexInfo, TextureFormat, Tmu,
};

impl<B: Bus> Glide<B> {
    /// Selects the texture that was downloaded at `start`.
    #[doc(alias = "grTexSource")]
    pub fn tex_source(
        &mut self,
        tmu: Tmu,
        start: u32,
        levels: LevelMask,
        info: &TexInfo,
    ) -> Result<()> {
        log!(self, "grTexSource({tmu}, {start:#x}, {levels}, {info})");
        info.check_order()?;
        self.check_texture_memory(tmu, start, 1)?;
        let shadow = self.tmu(tmu);
        shadow.adopt(info, levels);
        let mode = source_mode(shadow.mode, info.format);
        let lod = with_layout(shadow.with_range(shadow.lod), info, levels);
        self.set_source(tmu, info.base_address(start, levels), mode, lod);
        Ok(())
    }

    /// Sets what lies beyond the texture's edges in S and in T.
    #[doc(alias = "grTexClampMode")]
    pub fn tex_clamp_mode(&mut self, tmu: Tmu, s: ClampMode, t: ClampMode) {
        log!(self, "grTexClampMode({tmu}, {s}, {t})");
        let mode = with_clamps(self.tmu(tmu).mode, s, t);
        self.set_texture_mode(tmu, mode);
    }

    /// Sets the filters for a texture that is shrunk and for one that is enlarged.
    #[doc(alias = "grTexFilterMode")]
    pub fn tex_filter_mode(&mut self, tmu: Tmu, minify: FilterMode, magnify: FilterMode) {
        log!(self, "grTexFilterMode({tmu}, {minify}, {magnify})");
        let mode = with_filters(self.tmu(tmu).mode, minify, magnify);
        self.set_texture_mode(tmu, mode);
    }

    /// Sets how a level is chosen. `lod_blend` prepares the LOD fraction for trilinear filtering.
    #[doc(alias = "grTexMipMapMode")]
    pub fn tex_mip_map_mode(&mut self, tmu: Tmu, mode: MipMapMode, lod_blend: bool) {
        log!(self, "grTexMipMapMode({tmu}, {mode}, {})", fx_bool(lod_blend));
        let dither = mode == MipMapMode::NearestDither && self.state.allow_lod_dither;
        let shadow = self.tmu(tmu);
        shadow.mipmapped = (mode != MipMapMode::Disable).into();
        shadow.mode = shadow.mode.with_tloddither(dither).with_trilinear(lod_blend);
        let lod = shadow.with_range(shadow.lod_with_parity());
        let texture_mode = shadow.mode;
        self.set_t_lod(tmu, lod);
        self.set_texture_mode(tmu, texture_mode);
    }

    /// Adds a bias of -8 to 7.75 levels, in quarters, to the level of detail.
    #[doc(alias = "grTexLodBiasValue")]
    pub fn tex_lod_bias_value(&mut self, tmu: Tmu, bias: f32) {
        log!(self, "grTexLodBiasValue({tmu}, {bias:?})");
        let lod = with_bias(self.tmu(tmu).lod, bias);
        self.set_t_lod(tmu, lod);
    }

    /// Sets the detail factor to `min(max, ((lod_bias - LOD) << scale) / 255)`, where `lod_bias` is
    /// -32 to 31, `scale` 0 to 7 and `max` 0 to 1.
    #[doc(alias = "grTexDetailControl")]
    pub fn tex_detail_control(&mut self, tmu: Tmu, lod_bias: i32, scale: u8, max: f32) {
        log!(self, "grTexDetailControl({tmu}, {lod_bias}, {scale}, {max:?})");
        let detail = TDetail(0)
            .with_detail_max((max * 255.0) as u8)
            .with_detail_bias(lod_bias as i8)
            .with_detail_scale(scale.into());
        self.tmu(tmu).detail = detail;
        self.write_tmu(tmu, address::T_DETAIL, detail.0);
    }

    /// Chooses the NCC table that decodes YIQ texels.
    #[doc(alias = "grTexNCCTable")]
    pub fn tex_ncc_table(&mut self, tmu: Tmu, table: NccSelect) {
        log!(self, "grTexNCCTable({tmu}, {table})");
        let mode = self.tmu(tmu).mode.with_tnccselect(table == NccSelect::Ncc1);
        self.set_texture_mode(tmu, mode);
    }

    /// Gives the three largest levels, and the rest together, a base address each.
    #[doc(alias = "grTexMultibase")]
    pub fn tex_multibase(&mut self, tmu: Tmu, enable: bool) {
        log!(self, "grTexMultibase({tmu}, {})", fx_bool(enable));
        let lod = self.tmu(tmu).lod.with_tmultibaseaddr(enable);
        self.set_t_lod(tmu, lod);
    }

    /// Says where one part of a multibase texture was downloaded.
    #[doc(alias = "grTexMultibaseAddress")]
    pub fn tex_multibase_address(
        &mut self,
        tmu: Tmu,
        range: TexBaseRange,
        start: u32,
        levels: LevelMask,
        info: &TexInfo,
    ) -> Result<()> {
        log!(self, "grTexMultibaseAddress({tmu}, {range}, {start:#x}, {levels}, {info})");
        self.check_texture_memory(tmu, start, 1)?;
        let large_lod = [Lod::L256, Lod::L128, Lod::L64, Lod::L32][range as usize];
        self.set_base(tmu, range, TexInfo { large_lod, ..*info }.base_address(start, levels));
        Ok(())
    }

    pub(super) fn set_source(&mut self, tmu: Tmu, base: u32, mode: TextureMode, lod: TLod) {
        self.set_base(tmu, TexBaseRange::L256, base);
        self.set_texture_mode(tmu, mode);
        self.set_t_lod(tmu, lod);
    }

    fn set_base(&mut self, tmu: Tmu, range: TexBaseRange, base: u32) {
        self.tmu(tmu).bases[range as usize] = base / ADDRESS_UNIT;
        self.write_tmu(tmu, address::TEX_BASE_ADDR + 4 * range as u32, base / ADDRESS_UNIT);
    }
}

impl TmuShadow {
    /// Remembers the texture's levels, for calls that later rebuild `tLOD`.
    pub(super) fn adopt(&mut self, info: &TexInfo, levels: LevelMask) {
        let range = with_lod_range(TLod(0), info.large_lod, info.small_lod);
        self.source = with_layout(range, info, levels);
    }

    /// Limits `lod` to the texture's levels, or to its largest if mipmapping is off.
    fn with_range(&self, lod: TLod) -> TLod {
        let (large, small) = (self.source.lodmin(), self.source.lodmax());
        lod.with_lodmin(large).with_lodmax(if self.mipmapped != 0 { small } else { large })
    }

    /// `tLOD` with the `lod_odd` that suits the combine unit. The bit is for a TMU that holds the
    /// odd levels, and also for the odd pass of a two-pass trilinear filter, which the driver
    /// recognises, loosely, by its settings.
    pub(crate) fn lod_with_parity(&self) -> TLod {
        use TextureFactorSelect::{OtherAlpha, Zero};
        let mode = self.mode;
        let blends = mode.tc_sub_clocal()
            || mode.tc_add_clocal()
            || !matches!(mode.tc_mselect(), Zero | OtherAlpha);
        let odd_pass =
            mode.trilinear() && mode.tc_zero_other() && !mode.tc_reverse_blend() && blends;
        self.lod.with_lod_odd(odd_pass || self.source.lod_odd())
    }
}

pub(super) fn source_mode(mode: TextureMode, format: TextureFormat) -> TextureMode {
    mode.with_tformat(TexelFormat::from_bits(format as u32)).with_tpersp_st(true).with_tclampw(true)
}

pub(super) fn with_clamps(mode: TextureMode, s: ClampMode, t: ClampMode) -> TextureMode {
    mode.with_tclamps(s == ClampMode::Clamp).with_tclampt(t == ClampMode::Clamp)
}

pub(super) fn with_filters(mode: TextureMode, min: FilterMode, mag: FilterMode) -> TextureMode {
    mode.with_tminfilter(min == FilterMode::Bilinear).with_tmagfilter(mag == FilterMode::Bilinear)
}

pub(super) fn with_lod_range(lod: TLod, large: Lod, small: Lod) -> TLod {
    lod.with_lodmin(large.fixed()).with_lodmax(small.fixed())
}

pub(super) fn with_layout(lod: TLod, info: &TexInfo, levels: LevelMask) -> TLod {
    lod.with_lod_aspect(info.aspect.log2())
        .with_lod_s_is_wider(info.aspect.is_wide())
        .with_lod_tsplit(levels != LevelMask::Both)
        .with_lod_odd(levels == LevelMask::Odd)
}

/// The bias is 4.2. The driver rounds by adding a half and truncating toward zero, so a negative
/// bias comes out a quarter higher than asked.
pub(super) fn with_bias(lod: TLod, bias: f32) -> TLod {
    lod.with_lodbias((bias * 4.0 + 0.5) as i32 as i8)
}
