//! The driver's copy of the drawing state. Most registers cannot be read back cheaply, so a call
//! changes the copy and writes all of it.

use bytemuck::{CheckedBitPattern, NoUninit, Pod, Zeroable};
use voodoo_core::registers::{
    AlphaMode, ClipRange, FbzColorPath, FbzMode, FogMode, LfbMode, TDetail, TLod, TextureMode,
    ZaColor, address,
};
use voodoo_core::{Bus, MAX_TMUS};

use crate::{ColorFormat, Constant, CullMode, Error, Glide, Lod, Result, Tmu};

/// A saved drawing state. Textures and the fog, gamma, palette and NCC tables are not part of it.
#[doc(alias = "GrState")]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct State(Shadow);

impl State {
    /// The size of a `GrState` in C.
    pub const BYTES: usize = 312;

    /// The state as opaque bytes, for this version of the crate alone.
    pub fn to_bytes(&self) -> [u8; Self::BYTES] {
        let mut bytes = [0; Self::BYTES];
        bytes[..size_of::<Shadow>()].copy_from_slice(bytemuck::bytes_of(&self.0));
        bytes
    }

    /// Reverses [`to_bytes`](Self::to_bytes). Other bytes give an error or a harmless state.
    pub fn from_bytes(bytes: &[u8; Self::BYTES]) -> Result<Self> {
        let shadow = bytemuck::checked::try_pod_read_unaligned(&bytes[..size_of::<Shadow>()]);
        shadow.map(Self).map_err(|_| Error::InvalidState)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, NoUninit, CheckedBitPattern)]
#[repr(C)]
pub(crate) struct Shadow {
    pub color_path: FbzColorPath,
    pub fog_mode: FogMode,
    pub alpha_mode: AlphaMode,
    pub fbz_mode: FbzMode,
    pub lfb_mode: LfbMode,
    pub clip_x: ClipRange,
    pub clip_y: ClipRange,
    pub fog_color: u32,
    pub za_color: ZaColor,
    pub chroma_key: u32,
    pub constant_color: u32,
    pub tmus: [TmuShadow; MAX_TMUS],
    /// The clip window's corners as they were given, for the `gu` clipper.
    pub clip_min: [f32; 2],
    pub clip_max: [f32; 2],
    /// The iterated colour while `delta0` holds it still.
    pub flat_rgb: [f32; 3],
    /// What `zaColor` holds under a write lock.
    pub lfb_constants: ZaColor,
    pub color_format: ColorFormat,
    pub cull_mode: CullMode,
    pub stw_hints: u32,
    pub delta0: bool,
    pub allow_lod_dither: bool,
    padding: [u8; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct TmuShadow {
    pub mode: TextureMode,
    pub lod: TLod,
    pub detail: TDetail,
    /// `texBaseAddr` and its three multibase companions.
    pub bases: [u32; 4],
    /// `lodmin`, `lodmax` and `lod_odd` as the selected texture alone would have them.
    pub source: TLod,
    /// Nonzero unless mipmapping is disabled.
    pub mipmapped: u32,
    /// The texture manager's handle; `u32::MAX` for none.
    pub mip_map: u32,
}

impl Shadow {
    /// What a board holds after its registers have been zeroed.
    pub(crate) fn new(color_format: ColorFormat) -> Self {
        let tmu = TmuShadow {
            mode: TextureMode(0).with_seq_8_downld(true),
            lod: TLod(0),
            detail: TDetail(0),
            bases: [0; 4],
            source: TLod(0).with_lodmin(Lod::L1.fixed()).with_lodmax(Lod::L1.fixed()),
            mipmapped: 0,
            mip_map: u32::MAX,
        };
        Self {
            color_path: FbzColorPath(0),
            fog_mode: FogMode(0),
            alpha_mode: AlphaMode(0),
            fbz_mode: FbzMode(0),
            lfb_mode: LfbMode(0),
            clip_x: ClipRange(0),
            clip_y: ClipRange(0),
            fog_color: 0,
            za_color: ZaColor(0),
            chroma_key: 0,
            constant_color: 0,
            tmus: [tmu; MAX_TMUS],
            clip_min: [0.0; 2],
            clip_max: [0.0; 2],
            flat_rgb: [0.0; 3],
            lfb_constants: ZaColor(0).with_alpha(u8::MAX),
            color_format,
            cull_mode: CullMode::Disable,
            stw_hints: 0,
            delta0: false,
            allow_lod_dither: false,
            padding: [0; 2],
        }
    }
}

/// Declares, for each register, a method that writes it and keeps the copy.
macro_rules! setters {
    ($($setter:ident($field:ident: $type:ty) => $address:ident,)*) => {$(
        pub(crate) fn $setter(&mut self, value: $type) {
            self.state.$field = value;
            self.bus.write32(address::$address, value.0);
        }
    )*};
}

impl<B: Bus> Glide<B> {
    /// Saves the drawing state.
    #[doc(alias = "grGlideGetState")]
    pub fn get_state(&self) -> State {
        State(self.state)
    }

    /// Restores a saved drawing state.
    #[doc(alias = "grGlideSetState")]
    pub fn set_state(&mut self, &State(state): &State) {
        log!(self, "grGlideSetState(...)");
        self.set_color_path(state.color_path);
        self.state = state;
        let registers = [
            (address::FOG_MODE, state.fog_mode.0),
            (address::ALPHA_MODE, state.alpha_mode.0),
            (address::FBZ_MODE, state.fbz_mode.0),
            (address::LFB_MODE, state.lfb_mode.0),
            (address::CLIP_LEFT_RIGHT, state.clip_x.0),
            (address::CLIP_LOW_Y_HIGH_Y, state.clip_y.0),
            (address::FOG_COLOR, state.fog_color),
            (address::ZA_COLOR, state.za_color.0),
            (address::CHROMA_KEY, state.chroma_key),
            (address::STIPPLE, 0),
            (address::COLOR0, state.constant_color),
            (address::COLOR1, state.constant_color),
        ];
        for (register, value) in registers {
            self.bus.write32(register, value);
        }
        for (&tmu, shadow) in Tmu::VALUES.iter().zip(&state.tmus[..self.hardware.tmus.len()]) {
            let modes = [shadow.mode.0, shadow.lod.0, shadow.detail.0];
            self.bus.write_burst(tmu.register(address::TEXTURE_MODE), &modes);
            self.bus.write_burst(tmu.register(address::TEX_BASE_ADDR), &shadow.bases);
        }
        self.set_delta0(state.delta0);
    }

    setters! {
        set_fog_mode(fog_mode: FogMode) => FOG_MODE,
        set_alpha_mode(alpha_mode: AlphaMode) => ALPHA_MODE,
        set_fbz_mode(fbz_mode: FbzMode) => FBZ_MODE,
        set_lfb_mode(lfb_mode: LfbMode) => LFB_MODE,
        set_clip_x(clip_x: ClipRange) => CLIP_LEFT_RIGHT,
        set_clip_y(clip_y: ClipRange) => CLIP_LOW_Y_HIGH_Y,
        set_za_color(za_color: ZaColor) => ZA_COLOR,
    }

    pub(crate) fn set_color_path(&mut self, path: FbzColorPath) {
        // The TMUs must drain before they are switched in or out.
        if path.enable_texture() != self.state.color_path.enable_texture() {
            self.bus.write32(address::NOP_CMD, 0);
        }
        self.state.color_path = path;
        self.bus.write32(address::FBZ_COLOR_PATH, path.0);
    }

    pub(crate) fn set_texture_mode(&mut self, tmu: Tmu, mode: TextureMode) {
        self.tmu(tmu).mode = mode;
        self.write_tmu(tmu, address::TEXTURE_MODE, mode.0);
    }

    pub(crate) fn set_t_lod(&mut self, tmu: Tmu, lod: TLod) {
        self.tmu(tmu).lod = lod;
        self.write_tmu(tmu, address::T_LOD, lod.0);
    }

    pub(crate) fn tmu(&mut self, tmu: Tmu) -> &mut TmuShadow {
        &mut self.state.tmus[tmu as usize]
    }
}
