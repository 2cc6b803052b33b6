/* What the test programs share. */
#include <glide.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 640, HEIGHT = 480 };

#define CHECK(condition) EQUAL(!!(condition), 1)
#define EQUAL(actual, expected) equal((long)(actual), (long)(expected), #actual, __LINE__)

static inline void equal(long actual, long expected, const char *text, int line) {
    if (actual != expected) {
        fprintf(stderr, "line %d: %s is %#lx, not %#lx\n", line, text, actual, expected);
        exit(1);
    }
}

static inline FxBool open_window(void) {
    return grSstWinOpen(0, GR_RESOLUTION_640x480, GR_REFRESH_60Hz, GR_COLORFORMAT_ARGB,
                        GR_ORIGIN_UPPER_LEFT, 2, 1);
}

/* Opens the board with dither off, so that colours are exact. */
static inline void start(void) {
    grGlideInit();
    CHECK(open_window());
    grDitherMode(GR_DITHER_DISABLE);
}

static inline FxU16 pixel(GrBuffer_t buffer, int x, int y) {
    FxU16 value;
    CHECK(grLfbReadRegion(buffer, x, y, 1, 1, 2, &value));
    return value;
}

/* Covers the upper-left corner of the screen, up to x + y = 64. */
static inline void draw_corner(void) {
    GrVertex a = {.oow = 1}, b = {.x = 64, .oow = 1}, c = {.y = 64, .oow = 1};
    grDrawTriangle(&a, &b, &c);
}

/* A program holds several cases, and its argument names the one to run. */
#define CASE(function) \
    if (argc > 1 && !strcmp(argv[1], #function)) return function(), 0
