/* Two textures on one triangle, drawn in two passes of a single TMU. */
#ifndef VOODOO_GUMP_H
#define VOODOO_GUMP_H

#include "glidetypes.h"

#define GLIDE_NUM_VIRTUAL_TMU 2

typedef FxU32 GrMPTextureCombineFnc_t;
#define GR_MPTEXTURECOMBINE_ADD 0
#define GR_MPTEXTURECOMBINE_MULTIPLY 1
#define GR_MPTEXTURECOMBINE_DETAIL0 2
#define GR_MPTEXTURECOMBINE_DETAIL1 3
#define GR_MPTEXTURECOMBINE_TRILINEAR0 4
#define GR_MPTEXTURECOMBINE_TRILINEAR1 5
#define GR_MPTEXTURECOMBINE_SUBTRACT 6

typedef struct {
    GrMipMapId_t mmid[GLIDE_NUM_VIRTUAL_TMU];
    GrMPTextureCombineFnc_t tc_fnc;
} GrMPState;

#ifndef FX_GLIDE_NO_FUNC_PROTO
#ifdef __cplusplus
extern "C" {
#endif

void guMPInit(void);
void guMPTexCombineFunction(GrMPTextureCombineFnc_t function);
void guMPTexSource(GrChipID_t virtual_tmu, GrMipMapId_t id);
void guMPDrawTriangle(const GrVertex *a, const GrVertex *b, const GrVertex *c);

#ifdef __cplusplus
}
#endif
#endif
#endif
