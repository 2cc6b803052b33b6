//! Byte offsets of the registers (datasheet section 5), in the normal order.

/// Words in `fogTable`.
pub const FOG_TABLE_WORDS: u32 = 32;
/// Words in each NCC table.
pub const NCC_TABLE_WORDS: u32 = 12;
/// The address bits that choose a register.
pub const REGISTER_MASK: u32 = 0x3fc;
/// Set in an address, this selects the remapped register order and the byte swizzle, where
/// `fbiInit3` and `fbiInit0` enable them.
pub const ALTERNATE: u32 = 1 << 21;

pub(crate) const FOG_TABLE_LAST: u32 = FOG_TABLE + 4 * (FOG_TABLE_WORDS - 1);
pub(crate) const NCC_TABLE1_LAST: u32 = NCC_TABLE1 + 4 * (NCC_TABLE_WORDS - 1);

macro_rules! addresses {
    ($($(#[$doc:meta])* $constant:ident = $offset:literal $name:literal $([$words:ident])?,)*) => {
        $($(#[$doc])* #[doc(alias = $name)] pub const $constant: u32 = $offset;)*

        const NAMES: &[(&str, u32, u32)] = &[$(($name, $offset, 1 $(* $words)?)),*];
    };
}

/// The datasheet's name for the register at `address`. Every word of a table has the table's.
pub fn name(address: u32) -> Option<&'static str> {
    let offset = address & REGISTER_MASK;
    let holds = |first: u32, words: u32| (first..first + 4 * words).contains(&offset);
    NAMES.iter().find(|&&(_, first, words)| holds(first, words)).map(|&(name, ..)| name)
}

/// Every register's name and offset.
pub fn all() -> impl Iterator<Item = (&'static str, u32)> {
    NAMES.iter().map(|&(name, offset, _)| (name, offset))
}

addresses! {
    /// State of the FIFOs, the engines and the video.
    STATUS = 0x000 "status",
    /// Vertex A, x, 12.4.
    VERTEX_AX = 0x008 "vertexAx",
    /// Vertex A, y, 12.4.
    VERTEX_AY = 0x00c "vertexAy",
    /// Vertex B, x, 12.4.
    VERTEX_BX = 0x010 "vertexBx",
    /// Vertex B, y, 12.4.
    VERTEX_BY = 0x014 "vertexBy",
    /// Vertex C, x, 12.4.
    VERTEX_CX = 0x018 "vertexCx",
    /// Vertex C, y, 12.4.
    VERTEX_CY = 0x01c "vertexCy",
    /// Red at vertex A, 12.12.
    START_R = 0x020 "startR",
    /// Green at vertex A, 12.12.
    START_G = 0x024 "startG",
    /// Blue at vertex A, 12.12.
    START_B = 0x028 "startB",
    /// Z at vertex A, 20.12.
    START_Z = 0x02c "startZ",
    /// Alpha at vertex A, 12.12.
    START_A = 0x030 "startA",
    /// S/W at vertex A, 14.18.
    START_S = 0x034 "startS",
    /// T/W at vertex A, 14.18.
    START_T = 0x038 "startT",
    /// 1/W at vertex A, 2.30.
    START_W = 0x03c "startW",
    /// Change of red along x, 12.12.
    DRDX = 0x040 "dRdX",
    /// Change of green along x, 12.12.
    DGDX = 0x044 "dGdX",
    /// Change of blue along x, 12.12.
    DBDX = 0x048 "dBdX",
    /// Change of Z along x, 20.12.
    DZDX = 0x04c "dZdX",
    /// Change of alpha along x, 12.12.
    DADX = 0x050 "dAdX",
    /// Change of S/W along x, 14.18.
    DSDX = 0x054 "dSdX",
    /// Change of T/W along x, 14.18.
    DTDX = 0x058 "dTdX",
    /// Change of 1/W along x, 2.30.
    DWDX = 0x05c "dWdX",
    /// Change of red along y, 12.12.
    DRDY = 0x060 "dRdY",
    /// Change of green along y, 12.12.
    DGDY = 0x064 "dGdY",
    /// Change of blue along y, 12.12.
    DBDY = 0x068 "dBdY",
    /// Change of Z along y, 20.12.
    DZDY = 0x06c "dZdY",
    /// Change of alpha along y, 12.12.
    DADY = 0x070 "dAdY",
    /// Change of S/W along y, 14.18.
    DSDY = 0x074 "dSdY",
    /// Change of T/W along y, 14.18.
    DTDY = 0x078 "dTdY",
    /// Change of 1/W along y, 2.30.
    DWDY = 0x07c "dWdY",
    /// Draws the triangle. Bit 31 is the sign of its area.
    TRIANGLE_CMD = 0x080 "triangleCMD",
    /// Vertex A, x, as a float.
    FVERTEX_AX = 0x088 "fvertexAx",
    /// Vertex A, y, as a float.
    FVERTEX_AY = 0x08c "fvertexAy",
    /// Vertex B, x, as a float.
    FVERTEX_BX = 0x090 "fvertexBx",
    /// Vertex B, y, as a float.
    FVERTEX_BY = 0x094 "fvertexBy",
    /// Vertex C, x, as a float.
    FVERTEX_CX = 0x098 "fvertexCx",
    /// Vertex C, y, as a float.
    FVERTEX_CY = 0x09c "fvertexCy",
    /// Red at vertex A, as a float.
    FSTART_R = 0x0a0 "fstartR",
    /// Green at vertex A, as a float.
    FSTART_G = 0x0a4 "fstartG",
    /// Blue at vertex A, as a float.
    FSTART_B = 0x0a8 "fstartB",
    /// Z at vertex A, as a float.
    FSTART_Z = 0x0ac "fstartZ",
    /// Alpha at vertex A, as a float.
    FSTART_A = 0x0b0 "fstartA",
    /// S/W at vertex A, as a float.
    FSTART_S = 0x0b4 "fstartS",
    /// T/W at vertex A, as a float.
    FSTART_T = 0x0b8 "fstartT",
    /// 1/W at vertex A, as a float.
    FSTART_W = 0x0bc "fstartW",
    /// Change of red along x, as a float.
    FDRDX = 0x0c0 "fdRdX",
    /// Change of green along x, as a float.
    FDGDX = 0x0c4 "fdGdX",
    /// Change of blue along x, as a float.
    FDBDX = 0x0c8 "fdBdX",
    /// Change of Z along x, as a float.
    FDZDX = 0x0cc "fdZdX",
    /// Change of alpha along x, as a float.
    FDADX = 0x0d0 "fdAdX",
    /// Change of S/W along x, as a float.
    FDSDX = 0x0d4 "fdSdX",
    /// Change of T/W along x, as a float.
    FDTDX = 0x0d8 "fdTdX",
    /// Change of 1/W along x, as a float.
    FDWDX = 0x0dc "fdWdX",
    /// Change of red along y, as a float.
    FDRDY = 0x0e0 "fdRdY",
    /// Change of green along y, as a float.
    FDGDY = 0x0e4 "fdGdY",
    /// Change of blue along y, as a float.
    FDBDY = 0x0e8 "fdBdY",
    /// Change of Z along y, as a float.
    FDZDY = 0x0ec "fdZdY",
    /// Change of alpha along y, as a float.
    FDADY = 0x0f0 "fdAdY",
    /// Change of S/W along y, as a float.
    FDSDY = 0x0f4 "fdSdY",
    /// Change of T/W along y, as a float.
    FDTDY = 0x0f8 "fdTdY",
    /// Change of 1/W along y, as a float.
    FDWDY = 0x0fc "fdWdY",
    /// Draws the triangle. Bit 31 is the sign of its area.
    FTRIANGLE_CMD = 0x100 "ftriangleCMD",
    /// See [`FbzColorPath`](super::FbzColorPath).
    FBZ_COLOR_PATH = 0x104 "fbzColorPath",
    /// See [`FogMode`](super::FogMode).
    FOG_MODE = 0x108 "fogMode",
    /// See [`AlphaMode`](super::AlphaMode).
    ALPHA_MODE = 0x10c "alphaMode",
    /// See [`FbzMode`](super::FbzMode).
    FBZ_MODE = 0x110 "fbzMode",
    /// See [`LfbMode`](super::LfbMode).
    LFB_MODE = 0x114 "lfbMode",
    /// See [`ClipRange`](super::ClipRange).
    CLIP_LEFT_RIGHT = 0x118 "clipLeftRight",
    /// See [`ClipRange`](super::ClipRange).
    CLIP_LOW_Y_HIGH_Y = 0x11c "clipLowYHighY",
    /// See [`NopCmd`](super::NopCmd).
    NOP_CMD = 0x120 "nopCMD",
    /// Fills the clip rectangle from `color1` and `zaColor`.
    FASTFILL_CMD = 0x124 "fastfillCMD",
    /// See [`SwapbufferCmd`](super::SwapbufferCmd).
    SWAPBUFFER_CMD = 0x128 "swapbufferCMD",
    /// The colour of fog, `0x00RRGGBB`.
    FOG_COLOR = 0x12c "fogColor",
    /// See [`ZaColor`](super::ZaColor).
    ZA_COLOR = 0x130 "zaColor",
    /// The colour that the chroma key rejects, `0x00RRGGBB`.
    CHROMA_KEY = 0x134 "chromaKey",
    /// The stipple mask.
    STIPPLE = 0x140 "stipple",
    /// The constant `c_local`, `0xAARRGGBB`.
    COLOR0 = 0x144 "color0",
    /// The constant `c_other` and the fill colour, `0xAARRGGBB`.
    COLOR1 = 0x148 "color1",
    /// Counts the pixels of triangles.
    FBI_PIXELS_IN = 0x14c "fbiPixelsIn",
    /// Counts pixels that the chroma key rejected.
    FBI_CHROMA_FAIL = 0x150 "fbiChromaFail",
    /// Counts pixels that the depth test rejected.
    FBI_ZFUNC_FAIL = 0x154 "fbiZfuncFail",
    /// Counts pixels that the alpha test or mask rejected.
    FBI_AFUNC_FAIL = 0x158 "fbiAfuncFail",
    /// Counts pixels drawn.
    FBI_PIXELS_OUT = 0x15c "fbiPixelsOut",
    /// The first of [`FOG_TABLE_WORDS`] words. See [`FogTableWord`](super::FogTableWord).
    FOG_TABLE = 0x160 "fogTable" [FOG_TABLE_WORDS],
    /// See [`FbiInit4`](super::FbiInit4).
    FBI_INIT4 = 0x200 "fbiInit4",
    /// Lines since the end of the vertical sync.
    V_RETRACE = 0x204 "vRetrace",
    /// See [`BackPorch`](super::BackPorch).
    BACK_PORCH = 0x208 "backPorch",
    /// See [`VideoDimensions`](super::VideoDimensions).
    VIDEO_DIMENSIONS = 0x20c "videoDimensions",
    /// See [`FbiInit0`](super::FbiInit0).
    FBI_INIT0 = 0x210 "fbiInit0",
    /// See [`FbiInit1`](super::FbiInit1).
    FBI_INIT1 = 0x214 "fbiInit1",
    /// See [`FbiInit2`](super::FbiInit2).
    FBI_INIT2 = 0x218 "fbiInit2",
    /// See [`FbiInit3`](super::FbiInit3).
    FBI_INIT3 = 0x21c "fbiInit3",
    /// See [`HSync`](super::HSync).
    H_SYNC = 0x220 "hSync",
    /// See [`VSync`](super::VSync).
    V_SYNC = 0x224 "vSync",
    /// See [`ClutData`](super::ClutData).
    CLUT_DATA = 0x228 "clutData",
    /// See [`DacData`](super::DacData).
    DAC_DATA = 0x22c "dacData",
    /// The video filter's thresholds, `0x00RRGGBB`.
    MAX_RGB_DELTA = 0x230 "maxRgbDelta",
    /// See [`TextureMode`](super::TextureMode).
    TEXTURE_MODE = 0x300 "textureMode",
    /// See [`TLod`](super::TLod).
    T_LOD = 0x304 "tLOD",
    /// See [`TDetail`](super::TDetail).
    T_DETAIL = 0x308 "tDetail",
    /// See [`TexBaseAddr`](super::TexBaseAddr).
    TEX_BASE_ADDR = 0x30c "texBaseAddr",
    /// The base of level 1 under multibase.
    TEX_BASE_ADDR_1 = 0x310 "texBaseAddr_1",
    /// The base of level 2 under multibase.
    TEX_BASE_ADDR_2 = 0x314 "texBaseAddr_2",
    /// The base of levels 3 to 8 under multibase.
    TEX_BASE_ADDR_3_8 = 0x318 "texBaseAddr_3_8",
    /// Set-up of a TMU's memory controller.
    TREX_INIT0 = 0x31c "trexInit0",
    /// See [`TrexInit1`](super::TrexInit1).
    TREX_INIT1 = 0x320 "trexInit1",
    /// The first of [`NCC_TABLE_WORDS`] words, through which the palette is also written.
    NCC_TABLE0 = 0x324 "nccTable0" [NCC_TABLE_WORDS],
    /// The first of [`NCC_TABLE_WORDS`] words.
    NCC_TABLE1 = 0x354 "nccTable1" [NCC_TABLE_WORDS],
}
