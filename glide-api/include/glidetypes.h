/* Glide's structures. Include glide.h rather than this file. */
#ifndef VOODOO_GLIDETYPES_H
#define VOODOO_GLIDETYPES_H

#include "glideenum.h"
#include "glidesys.h"

typedef FxU32 GrColor_t; /* in the byte order given to grSstWinOpen */
typedef FxU8 GrAlpha_t;

typedef FxU8 GrFog_t; /* 0 is clear, 255 is all fog */
#define GR_FOG_TABLE_SIZE 64

typedef void (*GrErrorCallbackFnc_t)(const char *message, FxBool fatal);
typedef void (*GrProc)(void);

/* ---- Vertices ---- */

/* s/w, t/w and 1/w for one TMU. s and t run from 0 to 256 along a texture's longer side. */
typedef struct {
    float sow, tow, oow;
} GrTmuVertex;

typedef struct {
    float x, y;    /* in pixels */
    float z;       /* not read */
    float r, g, b; /* 0 to 255 */
    float ooz;     /* 0 to 65535, for the Z buffer */
    float a;       /* 0 to 255 */
    float oow;     /* 1/w, for the W buffer, table fog and perspective */
    GrTmuVertex tmuvtx[GLIDE_NUM_TMU];
} GrVertex;

/* Indices into a GrVertex seen as an array of floats. */
#define GR_VERTEX_X_OFFSET 0
#define GR_VERTEX_Y_OFFSET 1
#define GR_VERTEX_Z_OFFSET 2
#define GR_VERTEX_R_OFFSET 3
#define GR_VERTEX_G_OFFSET 4
#define GR_VERTEX_B_OFFSET 5
#define GR_VERTEX_OOZ_OFFSET 6
#define GR_VERTEX_A_OFFSET 7
#define GR_VERTEX_OOW_OFFSET 8
#define GR_VERTEX_SOW_TMU0_OFFSET 9
#define GR_VERTEX_TOW_TMU0_OFFSET 10
#define GR_VERTEX_OOW_TMU0_OFFSET 11
#define GR_VERTEX_SOW_TMU1_OFFSET 12
#define GR_VERTEX_TOW_TMU1_OFFSET 13
#define GR_VERTEX_OOW_TMU1_OFFSET 14

/* ---- The board ---- */

#define MAX_NUM_SST 4

typedef struct GrTMUConfig_St {
    int tmuRev;
    int tmuRam; /* in MB */
} GrTMUConfig_t;

typedef struct GrVoodooConfig_St {
    int fbRam; /* in MB */
    int fbiRev;
    int nTexelfx; /* the number of TMUs */
    FxBool sliDetect;
    GrTMUConfig_t tmuConfig[GLIDE_NUM_TMU];
} GrVoodooConfig_t;

/* Other boards, which this library never reports. */
typedef GrVoodooConfig_t GrVoodoo2Config_t;
typedef struct GrSst96Config_St {
    int fbRam;
    int nTexelfx;
    GrTMUConfig_t tmuConfig;
} GrSst96Config_t;
typedef struct GrAT3DConfig_St {
    int rev;
} GrAT3DConfig_t;

typedef struct {
    int num_sst;
    struct {
        GrSstType type;
        union SstBoard_u {
            GrVoodooConfig_t VoodooConfig;
            GrSst96Config_t SST96Config;
            GrAT3DConfig_t AT3DConfig;
            GrVoodoo2Config_t Voodoo2Config;
        } sstBoard;
    } SSTs[MAX_NUM_SST];
} GrHwConfiguration;

/* The chip's 24-bit pixel counters. */
typedef struct GrSstPerfStats_s {
    FxU32 pixelsIn, chromaFail, zFuncFail, aFuncFail, pixelsOut;
} GrSstPerfStats_t;

/* Opaque. It may be copied freely. */
#define GLIDE_STATE_PAD_SIZE 312
typedef struct _GrState_s {
    char pad[GLIDE_STATE_PAD_SIZE];
} GrState;

/* The answer of grLfbLock. */
typedef struct {
    int size; /* set this to sizeof(GrLfbInfo_t) */
    void *lfbPtr;
    FxU32 strideInBytes;
    GrLfbWriteMode_t writeMode;
    GrOriginLocation_t origin;
} GrLfbInfo_t;

/* ---- Textures ---- */

typedef struct {
    GrLOD_t smallLod, largeLod;
    GrAspectRatio_t aspectRatio;
    GrTextureFormat_t format;
    void *data; /* every level, the largest first, with no padding */
} GrTexInfo;

/* A table that decodes YIQ texels. Only packed_data, the register form, is downloaded. */
typedef struct {
    FxU8 yRGB[16];
    FxI16 iRGB[4][3], qRGB[4][3];
    FxU32 packed_data[12];
} GuNccTable;

typedef struct {
    FxU32 data[256]; /* 0x00RRGGBB */
} GuTexPalette;

typedef union {
    GuNccTable nccTable;
    GuTexPalette palette;
} GuTexTable;

typedef struct {
    FxU32 width, height;
    int small_lod, large_lod;
    GrAspectRatio_t aspect_ratio;
    GrTextureFormat_t format;
} Gu3dfHeader;

/* A .3df texture file. */
typedef struct {
    Gu3dfHeader header;
    GuTexTable table;   /* for YIQ and palette formats */
    void *data;         /* the caller's memory */
    FxU32 mem_required; /* the bytes that data must hold */
} Gu3dfInfo;

/* A texture of the guTex manager. */
typedef FxU32 GrMipMapId_t;
#define GR_NULL_MIPMAP_HANDLE ((GrMipMapId_t)-1)
#define MAX_MIPMAPS_PER_SST 1024

typedef struct {
    int sst;
    FxBool valid;
    int width, height;
    GrAspectRatio_t aspect_ratio;
    void *data;
    GrTextureFormat_t format;
    GrMipMapMode_t mipmap_mode;
    GrTextureFilterMode_t magfilter_mode, minfilter_mode;
    GrTextureClampMode_t s_clamp_mode, t_clamp_mode;
    FxU32 tLOD, tTextureMode; /* register values */
    FxU32 lod_bias;           /* signed 4.2 */
    GrLOD_t lod_min, lod_max; /* the smallest and the largest level */
    int tmu;
    FxU32 odd_even_mask;
    FxU32 tmu_base_address;
    FxBool trilinear;
    GuNccTable ncc_table;
} GrMipMapInfo;

#endif
