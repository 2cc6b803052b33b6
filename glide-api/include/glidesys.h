/* What a program can ask at compile time: `#if GLIDE_PLATFORM & GLIDE_HW_SST1`. */
#ifndef VOODOO_GLIDESYS_H
#define VOODOO_GLIDESYS_H

#define GLIDE_OS_UNIX 0x01
#define GLIDE_OS_DOS32 0x02
#define GLIDE_OS_WIN32 0x04
#define GLIDE_OS_SYSTEM7 0x08
#define GLIDE_OS_OS2 0x10
#define GLIDE_OS_OTHER 0x20
#define GLIDE_SST_HW 0x100
#define GLIDE_HW_SST1 0x200
#define GLIDE_HW_SST96 0x400
#define GLIDE_HW_SSTH3 0x800
#define GLIDE_ENDIAN_LITTLE 0x40000000
#define GLIDE_ENDIAN_BIG 0x80000000

#define GLIDE_OS GLIDE_OS_UNIX
#define GLIDE_SST GLIDE_SST_HW
#define GLIDE_HW GLIDE_HW_SST1
#define GLIDE_ENDIAN GLIDE_ENDIAN_LITTLE
#define GLIDE_PLATFORM (GLIDE_OS | GLIDE_SST | GLIDE_HW | GLIDE_ENDIAN)

/* Sets the size of GrVertex and GrHwConfiguration, so it is part of the binary interface. */
#ifndef GLIDE_NUM_TMU
#define GLIDE_NUM_TMU 2
#elif GLIDE_NUM_TMU != 2
#error "libglide2x is built with GLIDE_NUM_TMU 2"
#endif

#endif
