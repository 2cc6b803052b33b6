/* A spinning triangle. Usage: triangle [FRAMES] */
#include <glide.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* A corner in one primary colour, `turns` of the way round the middle of the screen. */
static GrVertex corner(double turns, float r, float g, float b) {
    const double angle = turns * 6.283185307179586;
    GrVertex vertex = {0};
    /* The chip works in sixteenths of a pixel, and grDrawTriangle expects them. */
    vertex.x = (float)floor((320 + 200 * sin(angle)) * 16 + 0.5) / 16;
    vertex.y = (float)floor((240 - 200 * cos(angle)) * 16 + 0.5) / 16;
    vertex.r = r;
    vertex.g = g;
    vertex.b = b;
    return vertex;
}

int main(int argc, char **argv) {
    const int frames = argc > 1 ? atoi(argv[1]) : 300;
    int frame;

    grGlideInit();
    grSstSelect(0);
    if (!grSstWinOpen(0, GR_RESOLUTION_640x480, GR_REFRESH_60Hz, GR_COLORFORMAT_ARGB,
                      GR_ORIGIN_UPPER_LEFT, 2, 1)) {
        return EXIT_FAILURE;
    }
    guColorCombineFunction(GR_COLORCOMBINE_ITRGB);

    for (frame = 0; frame < frames; frame++) {
        const double turns = frame / 300.0;
        const GrVertex red = corner(turns, 255, 0, 0);
        const GrVertex green = corner(turns + 1 / 3.0, 0, 255, 0);
        const GrVertex blue = corner(turns + 2 / 3.0, 0, 0, 255);
        grBufferClear(0x000000, 0, GR_WDEPTHVALUE_FARTHEST);
        grDrawTriangle(&red, &green, &blue);
        grBufferSwap(1);
    }

    grGlideShutdown();
    printf("Frames drawn: %d\n", frame);
    return EXIT_SUCCESS;
}
