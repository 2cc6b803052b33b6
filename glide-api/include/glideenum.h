/* Glide's enumerations. Include glide.h rather than this file. */
#ifndef VOODOO_GLIDEENUM_H
#define VOODOO_GLIDEENUM_H

#include "3dfx.h"

/* ---- The board ---- */

/* The kind of board. This library is always GR_SSTTYPE_VOODOO. */
typedef int GrSstType;
#define GR_SSTTYPE_VOODOO 0
#define GR_SSTTYPE_SST96 1
#define GR_SSTTYPE_AT3D 2
#define GR_SSTTYPE_Voodoo2 3

/* TMU 0 feeds the pixel pipeline, and TMU 1 feeds TMU 0. */
typedef FxI32 GrChipID_t;
#define GR_TMU0 0
#define GR_TMU1 1
#define GR_TMU2 2
#define GR_FBI 3

/* The byte order of a GrColor_t, high byte first. */
typedef FxI32 GrColorFormat_t;
#define GR_COLORFORMAT_ARGB 0
#define GR_COLORFORMAT_ABGR 1
#define GR_COLORFORMAT_RGBA 2
#define GR_COLORFORMAT_BGRA 3

/* The corner where y is 0. */
typedef FxI32 GrOriginLocation_t;
#define GR_ORIGIN_UPPER_LEFT 0
#define GR_ORIGIN_LOWER_LEFT 1
#define GR_ORIGIN_ANY 0xFF

/* Depth, alpha and a third colour buffer all live in the auxiliary buffer. */
typedef FxI32 GrBuffer_t;
#define GR_BUFFER_FRONTBUFFER 0
#define GR_BUFFER_BACKBUFFER 1
#define GR_BUFFER_AUXBUFFER 2
#define GR_BUFFER_DEPTHBUFFER 3
#define GR_BUFFER_ALPHABUFFER 4
#define GR_BUFFER_TRIPLEBUFFER 5

/* Requests for grSstControl. */
typedef FxU32 GrControl_t;
#define GR_CONTROL_ACTIVATE 1
#define GR_CONTROL_DEACTIVATE 2
#define GR_CONTROL_RESIZE 3
#define GR_CONTROL_MOVE 4

/* What a grHints call is about. */
typedef FxU32 GrHint_t;
#define GR_HINT_STWHINT 0
#define GR_HINT_FIFOCHECKHINT 1
#define GR_HINT_FPUPRECISION 2
#define GR_HINT_ALLOW_MIPMAP_DITHER 3
#define GR_HINT_LFB_WRITE 4
#define GR_HINT_LFB_PROTECT 5
#define GR_HINT_LFB_RESET 6
#define GR_HINTTYPE_MIN GR_HINT_STWHINT
#define GR_HINTTYPE_MAX GR_HINT_LFB_RESET
#define GR_GENERATE_FIFOCHECK_HINT_MASK(high, low) ((((high) & 0xFFFF) << 16) | ((low) & 0xFFFF))

/* Flags for GR_HINT_STWHINT: the chips that take coordinates of their own from a vertex. */
typedef FxU32 GrSTWHint_t;
#define GR_STWHINT_W_DIFF_FBI 0x01
#define GR_STWHINT_W_DIFF_TMU0 0x02
#define GR_STWHINT_ST_DIFF_TMU0 0x04
#define GR_STWHINT_W_DIFF_TMU1 0x08
#define GR_STWHINT_ST_DIFF_TMU1 0x10
#define GR_STWHINT_W_DIFF_TMU2 0x20
#define GR_STWHINT_ST_DIFF_TMU2 0x40

/* ---- Combine units ---- */

/* The shape of the equation. SCALE multiplies by the factor. */
typedef FxI32 GrCombineFunction_t;
#define GR_COMBINE_FUNCTION_ZERO 0
#define GR_COMBINE_FUNCTION_LOCAL 1
#define GR_COMBINE_FUNCTION_LOCAL_ALPHA 2
#define GR_COMBINE_FUNCTION_SCALE_OTHER 3
#define GR_COMBINE_FUNCTION_SCALE_OTHER_ADD_LOCAL 4
#define GR_COMBINE_FUNCTION_SCALE_OTHER_ADD_LOCAL_ALPHA 5
#define GR_COMBINE_FUNCTION_SCALE_OTHER_MINUS_LOCAL 6
#define GR_COMBINE_FUNCTION_SCALE_OTHER_MINUS_LOCAL_ADD_LOCAL 7
#define GR_COMBINE_FUNCTION_SCALE_OTHER_MINUS_LOCAL_ADD_LOCAL_ALPHA 8
#define GR_COMBINE_FUNCTION_SCALE_MINUS_LOCAL_ADD_LOCAL 9
#define GR_COMBINE_FUNCTION_SCALE_MINUS_LOCAL_ADD_LOCAL_ALPHA 16
#define GR_COMBINE_FUNCTION_NONE GR_COMBINE_FUNCTION_ZERO
#define GR_COMBINE_FUNCTION_BLEND_OTHER GR_COMBINE_FUNCTION_SCALE_OTHER
#define GR_COMBINE_FUNCTION_BLEND GR_COMBINE_FUNCTION_SCALE_OTHER_MINUS_LOCAL_ADD_LOCAL
#define GR_COMBINE_FUNCTION_BLEND_LOCAL GR_COMBINE_FUNCTION_SCALE_MINUS_LOCAL_ADD_LOCAL

/* DETAIL_FACTOR and LOD_FRACTION are what 4 and 5 mean to a TMU. */
typedef FxI32 GrCombineFactor_t;
#define GR_COMBINE_FACTOR_ZERO 0
#define GR_COMBINE_FACTOR_LOCAL 1
#define GR_COMBINE_FACTOR_OTHER_ALPHA 2
#define GR_COMBINE_FACTOR_LOCAL_ALPHA 3
#define GR_COMBINE_FACTOR_TEXTURE_ALPHA 4
#define GR_COMBINE_FACTOR_TEXTURE_RGB 5
#define GR_COMBINE_FACTOR_ONE 8
#define GR_COMBINE_FACTOR_ONE_MINUS_LOCAL 9
#define GR_COMBINE_FACTOR_ONE_MINUS_OTHER_ALPHA 10
#define GR_COMBINE_FACTOR_ONE_MINUS_LOCAL_ALPHA 11
#define GR_COMBINE_FACTOR_ONE_MINUS_TEXTURE_ALPHA 12
#define GR_COMBINE_FACTOR_DETAIL_FACTOR 4
#define GR_COMBINE_FACTOR_LOD_FRACTION 5
#define GR_COMBINE_FACTOR_ONE_MINUS_DETAIL_FACTOR 12
#define GR_COMBINE_FACTOR_ONE_MINUS_LOD_FRACTION 13
#define GR_COMBINE_FACTOR_NONE GR_COMBINE_FACTOR_ZERO

/* The input called "local". */
typedef FxI32 GrCombineLocal_t;
#define GR_COMBINE_LOCAL_ITERATED 0
#define GR_COMBINE_LOCAL_CONSTANT 1
#define GR_COMBINE_LOCAL_DEPTH 2
#define GR_COMBINE_LOCAL_NONE GR_COMBINE_LOCAL_CONSTANT

/* The input called "other". */
typedef FxI32 GrCombineOther_t;
#define GR_COMBINE_OTHER_ITERATED 0
#define GR_COMBINE_OTHER_TEXTURE 1
#define GR_COMBINE_OTHER_CONSTANT 2
#define GR_COMBINE_OTHER_NONE GR_COMBINE_OTHER_CONSTANT

/* Presets for guColorCombineFunction. CC is the constant colour, IT the iterated one. */
typedef FxI32 GrColorCombineFnc_t;
#define GR_COLORCOMBINE_ZERO 0
#define GR_COLORCOMBINE_CCRGB 1
#define GR_COLORCOMBINE_ITRGB 2
#define GR_COLORCOMBINE_ITRGB_DELTA0 3
#define GR_COLORCOMBINE_DECAL_TEXTURE 4
#define GR_COLORCOMBINE_TEXTURE_TIMES_CCRGB 5
#define GR_COLORCOMBINE_TEXTURE_TIMES_ITRGB 6
#define GR_COLORCOMBINE_TEXTURE_TIMES_ITRGB_DELTA0 7
#define GR_COLORCOMBINE_TEXTURE_TIMES_ITRGB_ADD_ALPHA 8
#define GR_COLORCOMBINE_TEXTURE_TIMES_ALPHA 9
#define GR_COLORCOMBINE_TEXTURE_TIMES_ALPHA_ADD_ITRGB 10
#define GR_COLORCOMBINE_TEXTURE_ADD_ITRGB 11
#define GR_COLORCOMBINE_TEXTURE_SUB_ITRGB 12
#define GR_COLORCOMBINE_CCRGB_BLEND_ITRGB_ON_TEXALPHA 13
#define GR_COLORCOMBINE_DIFF_SPEC_A 14
#define GR_COLORCOMBINE_DIFF_SPEC_B 15
#define GR_COLORCOMBINE_ONE 16

/* Presets for guAlphaSource. */
typedef FxI32 GrAlphaSource_t;
#define GR_ALPHASOURCE_CC_ALPHA 0
#define GR_ALPHASOURCE_ITERATED_ALPHA 1
#define GR_ALPHASOURCE_TEXTURE_ALPHA 2
#define GR_ALPHASOURCE_TEXTURE_ALPHA_TIMES_ITERATED_ALPHA 3

/* Presets for grTexCombineFunction. */
typedef FxI32 GrTextureCombineFnc_t;
#define GR_TEXTURECOMBINE_ZERO 0
#define GR_TEXTURECOMBINE_DECAL 1
#define GR_TEXTURECOMBINE_OTHER 2
#define GR_TEXTURECOMBINE_ADD 3
#define GR_TEXTURECOMBINE_MULTIPLY 4
#define GR_TEXTURECOMBINE_SUBTRACT 5
#define GR_TEXTURECOMBINE_DETAIL 6
#define GR_TEXTURECOMBINE_DETAIL_OTHER 7
#define GR_TEXTURECOMBINE_TRILINEAR_ODD 8
#define GR_TEXTURECOMBINE_TRILINEAR_EVEN 9
#define GR_TEXTURECOMBINE_ONE 10

/* ---- The pixel pipeline ---- */

/* The sign of the area that is dropped. (0,0) (8,0) (0,8) is positive. */
typedef FxI32 GrCullMode_t;
#define GR_CULL_DISABLE 0
#define GR_CULL_NEGATIVE 1
#define GR_CULL_POSITIVE 2

/* Depth and alpha tests, with the incoming value on the left. */
typedef FxI32 GrCmpFnc_t;
#define GR_CMP_NEVER 0
#define GR_CMP_LESS 1
#define GR_CMP_EQUAL 2
#define GR_CMP_LEQUAL 3
#define GR_CMP_GREATER 4
#define GR_CMP_NOTEQUAL 5
#define GR_CMP_GEQUAL 6
#define GR_CMP_ALWAYS 7

typedef FxI32 GrChromakeyMode_t;
#define GR_CHROMAKEY_DISABLE 0
#define GR_CHROMAKEY_ENABLE 1

typedef FxI32 GrDepthBufferMode_t;
#define GR_DEPTHBUFFER_DISABLE 0
#define GR_DEPTHBUFFER_ZBUFFER 1
#define GR_DEPTHBUFFER_WBUFFER 2
#define GR_DEPTHBUFFER_ZBUFFER_COMPARE_TO_BIAS 3
#define GR_DEPTHBUFFER_WBUFFER_COMPARE_TO_BIAS 4

/* The ends of each kind of depth, for grBufferClear. */
#define GR_ZDEPTHVALUE_FARTHEST 0x0000
#define GR_ZDEPTHVALUE_NEAREST 0xFFFF
#define GR_WDEPTHVALUE_NEAREST 0x0000
#define GR_WDEPTHVALUE_FARTHEST 0xFFFF

/* One source, to which MULT2 or ADD2 may be joined with |. */
typedef FxI32 GrFogMode_t;
#define GR_FOG_DISABLE 0
#define GR_FOG_WITH_ITERATED_ALPHA 1
#define GR_FOG_WITH_TABLE 2
#define GR_FOG_WITH_ITERATED_Z 3
#define GR_FOG_MULT2 0x100
#define GR_FOG_ADD2 0x200

/* 2, 6 and 15 mean one thing as a source factor and another as a destination factor. */
typedef FxI32 GrAlphaBlendFnc_t;
#define GR_BLEND_ZERO 0
#define GR_BLEND_SRC_ALPHA 1
#define GR_BLEND_SRC_COLOR 2
#define GR_BLEND_DST_COLOR 2
#define GR_BLEND_DST_ALPHA 3
#define GR_BLEND_ONE 4
#define GR_BLEND_ONE_MINUS_SRC_ALPHA 5
#define GR_BLEND_ONE_MINUS_SRC_COLOR 6
#define GR_BLEND_ONE_MINUS_DST_COLOR 6
#define GR_BLEND_ONE_MINUS_DST_ALPHA 7
#define GR_BLEND_RESERVED_8 8
#define GR_BLEND_RESERVED_9 9
#define GR_BLEND_RESERVED_A 10
#define GR_BLEND_RESERVED_B 11
#define GR_BLEND_RESERVED_C 12
#define GR_BLEND_RESERVED_D 13
#define GR_BLEND_RESERVED_E 14
#define GR_BLEND_ALPHA_SATURATE 15
#define GR_BLEND_PREFOG_COLOR 15

typedef FxI32 GrDitherMode_t;
#define GR_DITHER_DISABLE 0
#define GR_DITHER_2x2 1
#define GR_DITHER_4x4 2

/* ---- Textures ---- */

/* A mipmap level, named for its longer side. */
typedef FxI32 GrLOD_t;
#define GR_LOD_256 0
#define GR_LOD_128 1
#define GR_LOD_64 2
#define GR_LOD_32 3
#define GR_LOD_16 4
#define GR_LOD_8 5
#define GR_LOD_4 6
#define GR_LOD_2 7
#define GR_LOD_1 8

/* Width to height. */
typedef FxI32 GrAspectRatio_t;
#define GR_ASPECT_8x1 0
#define GR_ASPECT_4x1 1
#define GR_ASPECT_2x1 2
#define GR_ASPECT_1x1 3
#define GR_ASPECT_1x2 4
#define GR_ASPECT_1x4 5
#define GR_ASPECT_1x8 6

/* A texel takes one byte below GR_TEXFMT_16BIT, and two from there on. */
typedef FxI32 GrTextureFormat_t;
#define GR_TEXFMT_RGB_332 0
#define GR_TEXFMT_YIQ_422 1
#define GR_TEXFMT_ALPHA_8 2
#define GR_TEXFMT_INTENSITY_8 3
#define GR_TEXFMT_ALPHA_INTENSITY_44 4
#define GR_TEXFMT_P_8 5
#define GR_TEXFMT_RSVD0 6
#define GR_TEXFMT_RSVD1 7
#define GR_TEXFMT_ARGB_8332 8
#define GR_TEXFMT_AYIQ_8422 9
#define GR_TEXFMT_RGB_565 10
#define GR_TEXFMT_ARGB_1555 11
#define GR_TEXFMT_ARGB_4444 12
#define GR_TEXFMT_ALPHA_INTENSITY_88 13
#define GR_TEXFMT_AP_88 14
#define GR_TEXFMT_RSVD2 15
#define GR_TEXFMT_8BIT GR_TEXFMT_RGB_332
#define GR_TEXFMT_16BIT GR_TEXFMT_ARGB_8332

/* The levels that one TMU holds. Trilinear filtering shares them between two. */
#define GR_MIPMAPLEVELMASK_EVEN 1
#define GR_MIPMAPLEVELMASK_ODD 2
#define GR_MIPMAPLEVELMASK_BOTH 3

typedef FxI32 GrMipMapMode_t;
#define GR_MIPMAP_DISABLE 0
#define GR_MIPMAP_NEAREST 1
#define GR_MIPMAP_NEAREST_DITHER 2

/* Customary values for grTexLodBiasValue. */
#define GR_LODBIAS_BILINEAR 0.5
#define GR_LODBIAS_TRILINEAR 0.0

typedef FxI32 GrTextureFilterMode_t;
#define GR_TEXTUREFILTER_POINT_SAMPLED 0
#define GR_TEXTUREFILTER_BILINEAR 1

typedef FxI32 GrTextureClampMode_t;
#define GR_TEXTURECLAMP_WRAP 0
#define GR_TEXTURECLAMP_CLAMP 1

/* The table to download. */
typedef FxU32 GrTexTable_t;
#define GR_TEXTABLE_NCC0 0
#define GR_TEXTABLE_NCC1 1
#define GR_TEXTABLE_PALETTE 2

/* The table that decodes YIQ texels. */
typedef FxU32 GrNCCTable_t;
#define GR_NCCTABLE_NCC0 0
#define GR_NCCTABLE_NCC1 1

/* The levels that one base address serves, under grTexMultibase. */
typedef FxU32 GrTexBaseRange_t;
#define GR_TEXBASE_256 0
#define GR_TEXBASE_128 1
#define GR_TEXBASE_64 2
#define GR_TEXBASE_32_TO_1 3

/* ---- The linear frame buffer ---- */

/* READ_ONLY or WRITE_ONLY, joined with IDLE or NOIDLE. */
typedef FxU32 GrLock_t;
#define GR_LFB_READ_ONLY 0x00
#define GR_LFB_WRITE_ONLY 0x01
#define GR_LFB_IDLE 0x00
#define GR_LFB_NOIDLE 0x10

/* Pixels written under a lock. 888, 8888 and the DEPTH modes take 32 bits, the others 16. */
typedef FxI32 GrLfbWriteMode_t;
#define GR_LFBWRITEMODE_565 0
#define GR_LFBWRITEMODE_555 1
#define GR_LFBWRITEMODE_1555 2
#define GR_LFBWRITEMODE_RESERVED1 3
#define GR_LFBWRITEMODE_888 4
#define GR_LFBWRITEMODE_8888 5
#define GR_LFBWRITEMODE_RESERVED2 6
#define GR_LFBWRITEMODE_RESERVED3 7
#define GR_LFBWRITEMODE_RESERVED4 8
#define GR_LFBWRITEMODE_RESERVED5 9
#define GR_LFBWRITEMODE_RESERVED6 10
#define GR_LFBWRITEMODE_RESERVED7 11
#define GR_LFBWRITEMODE_565_DEPTH 12
#define GR_LFBWRITEMODE_555_DEPTH 13
#define GR_LFBWRITEMODE_1555_DEPTH 14
#define GR_LFBWRITEMODE_ZA16 15
#define GR_LFBWRITEMODE_ANY 0xFF

/* Pixels given to grLfbWriteRegion. */
typedef FxU32 GrLfbSrcFmt_t;
#define GR_LFB_SRC_FMT_565 0
#define GR_LFB_SRC_FMT_555 1
#define GR_LFB_SRC_FMT_1555 2
#define GR_LFB_SRC_FMT_888 4
#define GR_LFB_SRC_FMT_8888 5
#define GR_LFB_SRC_FMT_565_DEPTH 12
#define GR_LFB_SRC_FMT_555_DEPTH 13
#define GR_LFB_SRC_FMT_1555_DEPTH 14
#define GR_LFB_SRC_FMT_ZA16 15
#define GR_LFB_SRC_FMT_RLE16 0x80

/* ---- Named by older programs; no function takes them ---- */

typedef FxI32 GrLfbBypassMode_t;
#define GR_LFBBYPASS_DISABLE 0
#define GR_LFBBYPASS_ENABLE 1

typedef FxI32 GrSmoothingMode_t;
#define GR_SMOOTHING_DISABLE 0
#define GR_SMOOTHING_ENABLE 1

typedef FxI32 GrPassthruMode_t;
#define GR_PASSTHRU_SHOW_VGA 0
#define GR_PASSTHRU_SHOW_SST1 1

#endif
