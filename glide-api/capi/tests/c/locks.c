/* Reads and writes through the pointer of grLfbLock. */
#include "check.h"

enum { RED = 0xF800, GREEN = 0x07E0, BLUE = 0x001F, WHITE = 0xFFFF };
enum { FRONT = GR_BUFFER_FRONTBUFFER, BACK = GR_BUFFER_BACKBUFFER, AUX = GR_BUFFER_AUXBUFFER };

#define AT(type, info, x, y) ((type *)((char *)(info).lfbPtr + (y) * (info).strideInBytes))[x]

static GrLfbInfo_t lock(GrLock_t type, GrBuffer_t buffer, int mode, int origin, FxBool piped) {
    GrLfbInfo_t info = {.size = sizeof info};
    CHECK(grLfbLock(type, buffer, mode, origin, piped, &info));
    return info;
}

static GrLfbInfo_t lock_565(FxBool piped) {
    return lock(GR_LFB_WRITE_ONLY, BACK, GR_LFBWRITEMODE_565, GR_ORIGIN_UPPER_LEFT, piped);
}

static GrLfbInfo_t lock_for_reading(GrBuffer_t buffer, int origin) {
    return lock(GR_LFB_READ_ONLY, buffer, GR_LFBWRITEMODE_ANY, origin, FXFALSE);
}

static void unlock(void) { CHECK(grLfbUnlock(GR_LFB_WRITE_ONLY, BACK)); }

static void clear(GrColor_t color, FxU16 depth) {
    grDepthBufferMode(GR_DEPTHBUFFER_ZBUFFER);
    grDepthBufferFunction(GR_CMP_ALWAYS);
    grDepthMask(FXTRUE);
    grBufferClear(color, 0, depth);
}

/* Zero, all ones and red, at even and odd x. The encodings are the datasheet's. */
static void every_mode(void) {
    static const struct { int mode, wide, has_depth; FxU32 red; } modes[] = {
        {GR_LFBWRITEMODE_565, 0, 0, 0xF800},
        {GR_LFBWRITEMODE_555, 0, 0, 0x7C00},
        {GR_LFBWRITEMODE_1555, 0, 0, 0xFC00},
        {GR_LFBWRITEMODE_888, 1, 0, 0xFF0000},
        {GR_LFBWRITEMODE_8888, 1, 0, 0xFFFF0000},
        {GR_LFBWRITEMODE_565_DEPTH, 1, 1, 0x1234F800},
        {GR_LFBWRITEMODE_555_DEPTH, 1, 1, 0x12347C00},
        {GR_LFBWRITEMODE_1555_DEPTH, 1, 1, 0x1234FC00},
    };
    for (int i = 0; i < 8 * 4; i++) {
        const int m = i / 4, origin = i & 1, piped = i >> 1 & 1, y = origin ? HEIGHT - 1 - 7 : 7;
        const FxU32 values[] = {0, 0xFFFFFFFF, modes[m].red};
        const FxU16 colors[] = {0, WHITE, RED}, depths[] = {0, 0xFFFF, 0x1234};
        const int columns[] = {0, 3, WIDTH - 1};
        clear(0x0000FF, 0x5555);
        grDepthMask(modes[m].has_depth);
        GrLfbInfo_t info = lock(GR_LFB_WRITE_ONLY, BACK, modes[m].mode, origin, piped);
        EQUAL(info.strideInBytes, modes[m].wide ? 4096 : 2048);
        EQUAL(info.writeMode, modes[m].mode);
        EQUAL(info.origin, origin);
        for (int k = 0; k < 3; k++) {
            if (modes[m].wide) AT(FxU32, info, columns[k], 7) = values[k];
            else AT(FxU16, info, columns[k], 7) = (FxU16)values[k];
        }
        unlock();
        for (int k = 0; k < 3; k++) {
            EQUAL(pixel(BACK, columns[k], y), colors[k]);
            EQUAL(pixel(AUX, columns[k], y), modes[m].has_depth ? depths[k] : 0x5555);
            EQUAL(pixel(BACK, columns[k] ^ 1, y), BLUE);
            EQUAL(pixel(BACK, columns[k], HEIGHT - 1 - y), BLUE);
        }
    }
}

/* Writes each 16-bit value once, and counts those that did not arrive. */
static int lost_values(GrBuffer_t buffer, int mode, FxBool piped) {
    static FxU16 seen[0x10000];
    const int five_bit_green = mode == GR_LFBWRITEMODE_555 || mode == GR_LFBWRITEMODE_1555;
    int lost = 0;
    clear(0x0000FF, 0x1234);
    GrLfbInfo_t info = lock(GR_LFB_WRITE_ONLY, buffer, mode, GR_ORIGIN_UPPER_LEFT, piped);
    for (int v = 0; v < 0x10000; v++) AT(FxU16, info, v & 255, v >> 8) = (FxU16)v;
    CHECK(grLfbUnlock(GR_LFB_WRITE_ONLY, buffer));
    CHECK(grLfbReadRegion(buffer, 0, 0, 256, 256, 512, seen));
    for (int v = 0; v < 0x10000; v++) {
        const int widened = (v & 0x7FE0) << 1 | (v >> 4 & 0x20) | (v & 0x1F);
        lost += seen[v] != (five_bit_green ? widened : v);
    }
    return lost;
}

static void every_value(void) {
    EQUAL(lost_values(BACK, GR_LFBWRITEMODE_565, FXFALSE), 0);
    EQUAL(lost_values(AUX, GR_LFBWRITEMODE_ZA16, FXFALSE), 0);
    EQUAL(lost_values(BACK, GR_LFBWRITEMODE_555, FXFALSE), 0);
    EQUAL(lost_values(BACK, GR_LFBWRITEMODE_1555, FXFALSE), 0);
    /* The stated limit: the marker. */
    EQUAL(lost_values(BACK, GR_LFBWRITEMODE_565, FXTRUE), 1);
}

static void only_written_pixels_are_blended(void) {
    GrSstPerfStats_t counters;
    clear(0x000040, 0);
    grAlphaBlendFunction(GR_BLEND_ONE, GR_BLEND_ONE, GR_BLEND_ONE, GR_BLEND_ZERO);
    grSstResetPerfStats();
    GrLfbInfo_t info = lock_565(FXTRUE);
    AT(FxU16, info, 11, 5) = 8; /* what the pixel holds already */
    AT(FxU16, info, 13, 5) = 0;
    unlock();
    grSstPerfStats(&counters);
    EQUAL(counters.pixelsOut, 2);
    for (int x = 8; x < 16; x++) EQUAL(pixel(BACK, x, 5), x == 11 ? 16 : 8);
}

/* With depth in the format, colour and depth can each be written alone. */
static void half_pixels(void) {
    clear(0x0000FF, 0x5555);
    GrLfbInfo_t info = lock(GR_LFB_WRITE_ONLY, BACK, GR_LFBWRITEMODE_565_DEPTH, 0, FXFALSE);
    AT(FxU16, info, 0, 0) = 0;
    AT(FxU16, info, 3, 0) = 0;
    unlock();
    EQUAL(pixel(BACK, 0, 0), 0);
    EQUAL(pixel(AUX, 0, 0), 0x5555);
    EQUAL(pixel(BACK, 1, 0), BLUE);
    EQUAL(pixel(AUX, 1, 0), 0);
}

static void state_applies_to_later_writes(void) {
    clear(0x0000FF, 0);
    GrLfbInfo_t info = lock_565(FXTRUE);
    AT(FxU16, info, 0, 0) = RED;
    grAlphaBlendFunction(GR_BLEND_ONE, GR_BLEND_ONE, GR_BLEND_ONE, GR_BLEND_ZERO);
    AT(FxU16, info, 1, 0) = RED;
    AT(FxU16, info, 2, 0) = 0x2000;
    grSstIdle();
    AT(FxU16, info, 2, 0) = 0x2000;
    unlock();
    EQUAL(pixel(BACK, 0, 0), RED);
    EQUAL(pixel(BACK, 1, 0), RED | BLUE);
    EQUAL(pixel(BACK, 2, 0), 0x4000 | BLUE);
}

/* After each change of layout, the value that the pixel held must still count as a write. */
static void lanes_and_swizzles(void) {
    clear(0xFF0000, 0);
    GrLfbInfo_t info = lock_565(FXFALSE);
    grLfbWriteColorFormat(GR_COLORFORMAT_ABGR);
    AT(FxU16, info, 0, 0) = RED;
    grLfbWriteColorFormat(GR_COLORFORMAT_ARGB);
    grLfbWriteColorSwizzle(FXTRUE, FXFALSE);
    AT(FxU32, info, 1, 0) = 0xF800F800;
    grLfbWriteColorSwizzle(FXFALSE, FXTRUE);
    AT(FxU32, info, 2, 0) = GREEN << 16 | RED;
    unlock();
    const FxU16 expected[] = {BLUE, RED, 0x00F8, 0x00F8, GREEN, RED};
    for (int x = 0; x < 6; x++) EQUAL(pixel(BACK, x, 0), expected[x]);
}

static void drawing_and_swapping_under_a_lock(void) {
    clear(0, 0);
    GrLfbInfo_t info = lock_565(FXFALSE);
    AT(FxU16, info, 1, 1) = RED;
    AT(FxU16, info, 100, 1) = RED;
    grConstantColorValue(0x00FF00);
    guColorCombineFunction(GR_COLORCOMBINE_CCRGB);
    draw_corner();
    AT(FxU16, info, 2, 1) = 0;
    grBufferSwap(0);
    AT(FxU16, info, 100, 1) = RED;
    unlock();
    EQUAL(pixel(FRONT, 1, 1), GREEN);
    EQUAL(pixel(FRONT, 2, 1), 0);
    EQUAL(pixel(FRONT, 100, 1), RED);
    EQUAL(pixel(BACK, 100, 1), RED);
    EQUAL(pixel(BACK, 1, 1), 0);
}

static void reading(void) {
    const FxU16 red = RED;
    clear(0x0000FF, 0x4321);
    CHECK(grLfbWriteRegion(BACK, 5, 2, GR_LFB_SRC_FMT_565, 1, 1, 2, (void *)&red));
    GrLfbInfo_t info = lock_for_reading(BACK, GR_ORIGIN_LOWER_LEFT);
    EQUAL(AT(FxU16, info, 5, HEIGHT - 1 - 2), RED);
    EQUAL(AT(FxU16, info, 5, 2), BLUE);
    grBufferClear(0x00FF00, 0, 0x4321);
    EQUAL(AT(FxU16, info, 5, 2), GREEN);
    CHECK(grLfbUnlock(GR_LFB_READ_ONLY, BACK));
    info = lock_for_reading(AUX, GR_ORIGIN_UPPER_LEFT);
    EQUAL(AT(FxU16, info, WIDTH - 1, HEIGHT - 1), 0x4321);
}

static void both_locks(void) {
    for (int read_first = 0; read_first < 2; read_first++) {
        GrLfbInfo_t in, out;
        clear(0x0000FF, 0);
        if (read_first) in = lock_for_reading(BACK, GR_ORIGIN_UPPER_LEFT);
        out = lock_565(FXFALSE);
        if (!read_first) in = lock_for_reading(BACK, GR_ORIGIN_UPPER_LEFT);
        AT(FxU16, out, 0, 0) = AT(FxU16, in, 0, 0) | RED;
        AT(FxU16, out, 1, 0) = AT(FxU16, in, 0, 0) | GREEN;
        CHECK(grLfbUnlock(GR_LFB_READ_ONLY, BACK));
        AT(FxU16, out, 2, 0) = 0;
        unlock();
        EQUAL(pixel(BACK, 0, 0), RED | BLUE);
        EQUAL(pixel(BACK, 1, 0), WHITE);
        EQUAL(pixel(BACK, 2, 0), 0);
    }
    /* From one buffer to the other. */
    grBufferSwap(0);
    GrLfbInfo_t in = lock_for_reading(FRONT, GR_ORIGIN_UPPER_LEFT), out = lock_565(FXFALSE);
    AT(FxU16, out, 9, 9) = AT(FxU16, in, 1, 0);
    EQUAL(AT(FxU16, in, 9, 9), BLUE);
    CHECK(grLfbUnlock(GR_LFB_READ_ONLY, FRONT));
    unlock();
    EQUAL(pixel(BACK, 9, 9), WHITE);
}

static void regions_under_a_lock(void) {
    clear(0, 0);
    GrLfbInfo_t info = lock(GR_LFB_WRITE_ONLY, BACK, GR_LFBWRITEMODE_888, GR_ORIGIN_LOWER_LEFT, 0);
    AT(FxU32, info, 0, 0) = 0xFF0000;
    EQUAL(pixel(BACK, 0, HEIGHT - 1), RED);
    AT(FxU32, info, 1, 0) = 0x00FF00;
    unlock();
    EQUAL(pixel(BACK, 1, HEIGHT - 1), GREEN);
}

static void off_screen_and_stale_pointers(void) {
    clear(0, 0);
    GrLfbInfo_t info = lock_565(FXFALSE);
    AT(FxU16, info, 1023, 1023) = AT(FxU16, info, WIDTH, 0) = RED;
    unlock();
    AT(FxU16, info, 3, 3) = RED;
    lock_565(FXFALSE);
    unlock();
    EQUAL(pixel(BACK, 0, 1), 0);
    EQUAL(pixel(BACK, 3, 3), 0);
    grGlideShutdown();
    AT(FxU16, info, 3, 3) = RED;
}

static void second_lock_fails(void) {
    GrLfbInfo_t info = lock_565(FXFALSE), second = {.size = sizeof second};
    CHECK(!grLfbLock(GR_LFB_WRITE_ONLY, FRONT, GR_LFBWRITEMODE_888, 0, FXFALSE, &second));
    CHECK(!grLfbUnlock(GR_LFB_WRITE_ONLY, FRONT));
    AT(FxU16, info, 0, 0) = RED;
    unlock();
    CHECK(!grLfbUnlock(GR_LFB_WRITE_ONLY, BACK));
    EQUAL(pixel(BACK, 0, 0), RED);
}

int main(int argc, char **argv) {
    start();
    CASE(every_mode);
    CASE(every_value);
    CASE(only_written_pixels_are_blended);
    CASE(half_pixels);
    CASE(state_applies_to_later_writes);
    CASE(lanes_and_swizzles);
    CASE(drawing_and_swapping_under_a_lock);
    CASE(reading);
    CASE(both_locks);
    CASE(regions_under_a_lock);
    CASE(off_screen_and_stale_pointers);
    CASE(second_lock_fails);
    return 2;
}
