/* Glide's utility functions. */
#ifndef VOODOO_GLIDEUTL_H
#define VOODOO_GLIDEUTL_H

#include "glidetypes.h"

#ifndef FX_GLIDE_NO_FUNC_PROTO
#ifdef __cplusplus
extern "C" {
#endif

/* ---- Drawing, cut to the clip window ---- */

void guDrawTriangleWithClip(const GrVertex *a, const GrVertex *b, const GrVertex *c);
void guAADrawTriangleWithClip(const GrVertex *a, const GrVertex *b, const GrVertex *c);
void guDrawPolygonVertexListWithClip(int count, const GrVertex vertices[]);

/* ---- Combine presets ---- */

void guColorCombineFunction(GrColorCombineFnc_t preset);
void guAlphaSource(GrAlphaSource_t preset);
void guTexCombineFunction(GrChipID_t tmu, GrTextureCombineFnc_t preset);

/* ---- Fog tables, of GR_FOG_TABLE_SIZE entries ---- */

float guFogTableIndexToW(int index);
void guFogGenerateExp(GrFog_t table[], float density);
void guFogGenerateExp2(GrFog_t table[], float density);
void guFogGenerateLinear(GrFog_t table[], float near_w, float far_w);

/* ---- .3df files: get the info, point data at mem_required bytes, then load ---- */

FxBool gu3dfGetInfo(const char *path, Gu3dfInfo *info);
FxBool gu3dfLoad(const char *path, Gu3dfInfo *info);

/* ---- The texture manager ---- */

/* Returns GR_NULL_MIPMAP_HANDLE when the TMU is full. */
GrMipMapId_t guTexAllocateMemory(GrChipID_t tmu, FxU8 levels, int width, int height,
                                 GrTextureFormat_t format, GrMipMapMode_t mipmap_mode,
                                 GrLOD_t small_lod, GrLOD_t large_lod, GrAspectRatio_t aspect,
                                 GrTextureClampMode_t s, GrTextureClampMode_t t,
                                 GrTextureFilterMode_t minify, GrTextureFilterMode_t magnify,
                                 float lod_bias, FxBool trilinear);
/* -1 keeps an attribute as it is. */
FxBool guTexChangeAttributes(GrMipMapId_t id, int width, int height, GrTextureFormat_t format,
                             GrMipMapMode_t mipmap_mode, GrLOD_t small_lod, GrLOD_t large_lod,
                             GrAspectRatio_t aspect, GrTextureClampMode_t s, GrTextureClampMode_t t,
                             GrTextureFilterMode_t minify, GrTextureFilterMode_t magnify);
void guTexDownloadMipMap(GrMipMapId_t id, const void *texels, const GuNccTable *table_or_null);
/* Moves *texels past the level. */
void guTexDownloadMipMapLevel(GrMipMapId_t id, GrLOD_t lod, const void **texels);
void guTexSource(GrMipMapId_t id);
GrMipMapId_t guTexGetCurrentMipMap(GrChipID_t tmu);
GrMipMapInfo *guTexGetMipMapInfo(GrMipMapId_t id);
FxU32 guTexMemQueryAvail(GrChipID_t tmu);
void guTexMemReset(void);

/* ---- Odds and ends ---- */

/* A square RGB565 mipmap from 256 down, one colour a level. The caller frees it with free(). */
FxU16 *guTexCreateColorMipMap(void);
/* Run-length encodes 16-bit pixels, and returns the bytes used. A NULL destination only measures. */
int guEncodeRLE16(void *destination, void *pixels, FxU32 width, FxU32 height);
FxU16 guEndianSwapBytes(FxU16 value);
FxU32 guEndianSwapWords(FxU32 value);

#ifdef __cplusplus
}
#endif
#endif
#endif
