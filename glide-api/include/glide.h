/* Glide 2.46 on an emulated Voodoo Graphics board. Link with -lglide2x.
 *
 * A call that cannot be carried out does nothing, returns zero, and tells the error callback.
 * This header includes all its companions. It is valid from C89 and from C++98.
 */
#ifndef VOODOO_GLIDE_H
#define VOODOO_GLIDE_H

#include "3dfx.h"
#include "glideenum.h"
#include "glidesys.h"
#include "glidetypes.h"
#include "glideutl.h"
#include "gump.h"
#include "sst1vid.h"

/* A program that loads the library with dlopen defines this, to reuse the names for pointers. */
#ifndef FX_GLIDE_NO_FUNC_PROTO
#ifdef __cplusplus
extern "C" {
#endif

/* ---- Starting and stopping ---- */

void grErrorSetCallback(GrErrorCallbackFnc_t callback); /* NULL restores the default */
void grGlideGetVersion(char *version); /* room for 80 bytes */
void grGlideInit(void);
void grGlideShutdown(void);
FxBool grSstQueryBoards(GrHwConfiguration *boards); /* allowed before grGlideInit */
FxBool grSstQueryHardware(GrHwConfiguration *boards);
void grSstSelect(int board); /* there is one board, 0 */
FxBool grSstWinOpen(FxU32 ignored_window, GrScreenResolution_t resolution,
                    GrScreenRefresh_t refresh, GrColorFormat_t color_format,
                    GrOriginLocation_t origin, int color_buffers, int aux_buffers);
void grSstWinClose(void);
FxBool grSstControl(FxU32 request);

/* ---- Asking the board ---- */

FxU32 grSstScreenWidth(void);
FxU32 grSstScreenHeight(void);
FxU32 grSstStatus(void);
FxU32 grSstVideoLine(void);
FxBool grSstVRetraceOn(void);
FxBool grSstIsBusy(void);
void grSstIdle(void);
void grCheckForRoom(FxI32 bytes);
void grSstPerfStats(GrSstPerfStats_t *counters);
void grSstResetPerfStats(void);
void grTriStats(FxU32 *processed, FxU32 *drawn);
void grResetTriStats(void);

/* ---- Buffers ---- */

void grRenderBuffer(GrBuffer_t buffer);
void grBufferClear(GrColor_t color, GrAlpha_t alpha, FxU16 depth);
void grBufferSwap(int retraces);
int grBufferNumPending(void);
void grGammaCorrectionValue(float gamma);

/* ---- Drawing. Nothing here clips: see guDrawTriangleWithClip. Polygons must be convex. ---- */

void grDrawPoint(const GrVertex *point);
void grDrawLine(const GrVertex *a, const GrVertex *b);
void grDrawTriangle(const GrVertex *a, const GrVertex *b, const GrVertex *c);
void grDrawPolygon(int count, const int indices[], const GrVertex vertices[]);
void grDrawPolygonVertexList(int count, const GrVertex vertices[]);
void grDrawPlanarPolygon(int count, const int indices[], const GrVertex vertices[]);
void grDrawPlanarPolygonVertexList(int count, const GrVertex vertices[]);

/* These fade their edges through iterated alpha, so they need blending. */
void grAADrawPoint(const GrVertex *point);
void grAADrawLine(const GrVertex *a, const GrVertex *b);
void grAADrawTriangle(const GrVertex *a, const GrVertex *b, const GrVertex *c, FxBool smooth_ab,
                      FxBool smooth_bc, FxBool smooth_ca);
void grAADrawPolygon(const int count, const int indices[], const GrVertex vertices[]);
void grAADrawPolygonVertexList(const int count, const GrVertex vertices[]);

/* These draw nothing: the logo is not part of this library. */
void grSplash(float x, float y, float width, float height, FxU32 frame);
void grGlideShamelessPlug(const FxBool on);

/* ---- State, in the order of the pipeline ---- */

void grGlideGetState(GrState *state);
void grGlideSetState(const GrState *state);
void grDisableAllEffects(void); /* blending, alpha test, chroma key, depth buffering and fog */
void grHints(GrHint_t hint, FxU32 value);

void grSstOrigin(GrOriginLocation_t origin);
void grCullMode(GrCullMode_t mode);
void grClipWindow(FxU32 min_x, FxU32 min_y, FxU32 max_x, FxU32 max_y); /* max is exclusive */

void grChromakeyMode(GrChromakeyMode_t mode);
void grChromakeyValue(GrColor_t color);

void grColorCombine(GrCombineFunction_t function, GrCombineFactor_t factor, GrCombineLocal_t local,
                    GrCombineOther_t other, FxBool invert);
void grAlphaCombine(GrCombineFunction_t function, GrCombineFactor_t factor, GrCombineLocal_t local,
                    GrCombineOther_t other, FxBool invert);
void grAlphaControlsITRGBLighting(FxBool enable);
void grConstantColorValue(GrColor_t color);
void grConstantColorValue4(float a, float r, float g, float b); /* for the DELTA0 presets */

void grAlphaTestFunction(GrCmpFnc_t function);
void grAlphaTestReferenceValue(GrAlpha_t reference);

void grDepthBufferMode(GrDepthBufferMode_t mode);
void grDepthBufferFunction(GrCmpFnc_t function);
void grDepthBiasLevel(FxI16 bias);

void grFogMode(GrFogMode_t mode);
void grFogColorValue(GrColor_t color);
void grFogTable(const GrFog_t table[]); /* GR_FOG_TABLE_SIZE entries */

void grAlphaBlendFunction(GrAlphaBlendFnc_t rgb_source, GrAlphaBlendFnc_t rgb_destination,
                          GrAlphaBlendFnc_t alpha_source, GrAlphaBlendFnc_t alpha_destination);
void grDitherMode(GrDitherMode_t mode);
void grColorMask(FxBool rgb, FxBool alpha);
void grDepthMask(FxBool enable);

/* ---- Texture memory. Addresses are multiples of 8; levels is a GR_MIPMAPLEVELMASK. ---- */

FxU32 grTexMinAddress(GrChipID_t tmu);
FxU32 grTexMaxAddress(GrChipID_t tmu);
FxU32 grTexCalcMemRequired(GrLOD_t small_lod, GrLOD_t large_lod, GrAspectRatio_t aspect,
                           GrTextureFormat_t format);
FxU32 grTexTextureMemRequired(FxU32 levels, GrTexInfo *texture);

void grTexDownloadMipMap(GrChipID_t tmu, FxU32 address, FxU32 levels, GrTexInfo *texture);
void grTexDownloadMipMapLevel(GrChipID_t tmu, FxU32 address, GrLOD_t lod, GrLOD_t large_lod,
                              GrAspectRatio_t aspect, GrTextureFormat_t format, FxU32 levels,
                              void *texels);
/* texels holds just the rows from first_row to last_row, both included. */
void grTexDownloadMipMapLevelPartial(GrChipID_t tmu, FxU32 address, GrLOD_t lod, GrLOD_t large_lod,
                                     GrAspectRatio_t aspect, GrTextureFormat_t format,
                                     FxU32 levels, void *texels, int first_row, int last_row);

/* table is a GuNccTable or a GuTexPalette. A partial download also takes the table's start.
 * An NCC table is skipped if its slot was last loaded from the same address. */
void grTexDownloadTable(GrChipID_t tmu, GrTexTable_t kind, void *table);
void grTexDownloadTablePartial(GrChipID_t tmu, GrTexTable_t kind, void *table, int first, int last);

/* ---- Texture state ---- */

void grTexSource(GrChipID_t tmu, FxU32 address, FxU32 levels, GrTexInfo *texture);
void grTexMultibase(GrChipID_t tmu, FxBool enable);
void grTexMultibaseAddress(GrChipID_t tmu, GrTexBaseRange_t range, FxU32 address, FxU32 levels,
                           GrTexInfo *texture);
void grTexNCCTable(GrChipID_t tmu, GrNCCTable_t table);
void grTexClampMode(GrChipID_t tmu, GrTextureClampMode_t s, GrTextureClampMode_t t);
void grTexFilterMode(GrChipID_t tmu, GrTextureFilterMode_t minify, GrTextureFilterMode_t magnify);
void grTexMipMapMode(GrChipID_t tmu, GrMipMapMode_t mode, FxBool blend_levels);
void grTexLodBiasValue(GrChipID_t tmu, float bias);
void grTexDetailControl(GrChipID_t tmu, int bias, FxU8 scale, float max);
void grTexCombine(GrChipID_t tmu, GrCombineFunction_t rgb_function, GrCombineFactor_t rgb_factor,
                  GrCombineFunction_t alpha_function, GrCombineFactor_t alpha_factor,
                  FxBool rgb_invert, FxBool alpha_invert);
void grTexCombineFunction(GrChipID_t tmu, GrTextureCombineFnc_t preset);

/* ---- The linear frame buffer ---- */

/* One read lock and one write lock may be held at a time. */
FxBool grLfbLock(GrLock_t type, GrBuffer_t buffer, GrLfbWriteMode_t mode,
                 GrOriginLocation_t origin, FxBool pixel_pipeline, GrLfbInfo_t *info);
FxBool grLfbUnlock(GrLock_t type, GrBuffer_t buffer);
void grLfbConstantAlpha(GrAlpha_t alpha);
void grLfbConstantDepth(FxU16 depth);
void grLfbWriteColorFormat(GrColorFormat_t format);
void grLfbWriteColorSwizzle(FxBool swizzle_bytes, FxBool swap_words);

/* Regions always have the upper-left origin. Strides are in bytes. */
FxBool grLfbReadRegion(GrBuffer_t buffer, FxU32 x, FxU32 y, FxU32 width, FxU32 height,
                       FxU32 stride, void *pixels);
FxBool grLfbWriteRegion(GrBuffer_t buffer, FxU32 x, FxU32 y, GrLfbSrcFmt_t format, FxU32 width,
                        FxU32 height, FxI32 stride, void *pixels);

#ifdef __cplusplus
}
#endif
#endif
#endif
