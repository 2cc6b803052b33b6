/* The scalar types and small macros that Glide programs are written in. */
#ifndef VOODOO_3DFX_H
#define VOODOO_3DFX_H

typedef signed char FxI8;
typedef unsigned char FxU8;
typedef short FxI16;
typedef unsigned short FxU16;
typedef int FxI32;
typedef unsigned int FxU32;
typedef float FxFloat;
typedef double FxDouble;

/* Any value but zero counts as true. */
typedef int FxBool;
#define FXFALSE 0
#define FXTRUE 1

/* An integer as wide as a pointer. */
typedef unsigned long AnyPtr;

typedef unsigned long FxColor_t;
typedef struct {
    float r, g, b, a;
} FxColor4;

#define FXBIT(n) (1 << (n))
#define FXUNUSED(variable) ((void)(variable))

/* The library uses the platform's C calling convention. */
#define FX_ENTRY extern
#define FX_CALL

#endif
