/* Calls every function wrongly. calls.inc is made from the list of exports. */
#include "check.h"
#include <math.h>

static enum { VALID, NULLS, BAD_CONSTANTS, RANDOM } arguments;
static int errors;
static char last_error[256];

static void on_error(const char *message, FxBool fatal) {
    if (fatal) fprintf(stderr, "%s\n", message), exit(1);
    snprintf(last_error, sizeof last_error, "%s", message);
    errors++;
}

static unsigned below(unsigned limit) {
    static unsigned long long state = 1;
    state = state * 6364136223846793005ULL + 1442695040888963407ULL;
    return (unsigned)(state >> 33) % limit;
}

#define ONE_OF(values) (values)[below(sizeof(values) / sizeof *(values))]

/* ---- A source of arguments for each kind of parameter ---- */

static int number(void) {
    static const int values[] = {0, 0, 0, 1, 1, 2, 3, 3, 4, 8, 63, 255, 640, 1023, -1, -8};
    return arguments == RANDOM ? ONE_OF(values) : 3;
}

static int constant(void) {
    static const int values[] = {0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 3, 4, 5, 8, 12, 15, 128, 255, -1};
    return arguments == RANDOM ? ONE_OF(values) : arguments == BAD_CONSTANTS ? 0x7654321 : 0;
}

static float real(void) {
    static const float values[] = {0, 1, -1, 0.5f, 20, 50, 255, 1e-40f, 3e38f, INFINITY, NAN};
    return ONE_OF(values);
}

static void *or_null(void *pointer) {
    return arguments == NULLS || (arguments == RANDOM && !below(16)) ? NULL : pointer;
}

/* Room for 1023 rows at any stride that number() gives, and at any alignment. */
static void *memory(void) {
    static char bytes[4 << 20];
    return or_null(bytes + (1 << 20) + below(4));
}

static void *vertices(void) {
    static GrVertex list[1024];
    for (int i = 0; i < 4 * 15; i++) ((float *)list)[i] = real();
    return or_null(list);
}

static void *indices(void) {
    static int list[1024];
    for (int i = 0; i < 4; i++) list[i] = number();
    return or_null(list);
}

static void *texture(void) {
    static GrTexInfo info;
    info = (GrTexInfo){constant(), constant(), constant(), constant(), memory()};
    return or_null(&info);
}

static void *cursor(void) {
    static void *texels;
    texels = memory();
    return or_null(&texels);
}

static void *path(void) { return or_null("missing.3df"); }

#define CALL(name, list, pointer, constant) \
    static void call_##name(void) { name list; }
#include "calls.inc"
#undef CALL

static const struct {
    const char *name;
    void (*call)(void);
    int takes_pointer, takes_constant;
} functions[] = {
#define CALL(name, list, pointer, constant) {#name, call_##name, pointer, constant},
#include "calls.inc"
};

enum { COUNT = sizeof functions / sizeof *functions };

static void expect_error(int i) {
    errors = 0;
    functions[i].call();
    if (errors != 1 || strncmp(last_error, functions[i].name, strlen(functions[i].name))) {
        fprintf(stderr, "%s reported %d errors; the last: %s\n", functions[i].name, errors,
                last_error);
        exit(1);
    }
}

static void null_pointers(void) {
    start();
    arguments = NULLS;
    for (int i = 0; i < COUNT; i++) {
        if (functions[i].takes_pointer) expect_error(i);
    }
}

static void bad_constants(void) {
    start();
    arguments = BAD_CONSTANTS;
    for (int i = 0; i < COUNT; i++) {
        if (functions[i].takes_constant) expect_error(i);
    }
}

static void expect_errors_without_a_board(void) {
    static const char *const allowed =
        " grErrorSetCallback grGlideGetVersion grGlideInit grGlideShutdown grSstWinClose"
        " grSstControl grSstQueryBoards grTexCalcMemRequired grTexTextureMemRequired"
        " guEncodeRLE16 guEndianSwapBytes guEndianSwapWords guFogGenerateExp guFogGenerateExp2"
        " guFogGenerateLinear guFogTableIndexToW guTexCreateColorMipMap ";
    for (int i = 0; i < COUNT; i++) {
        char word[64];
        snprintf(word, sizeof word, " %s ", functions[i].name);
        if (!strstr(allowed, word)) expect_error(i);
    }
}

static void before_init_and_after_shutdown(void) {
    expect_errors_without_a_board();
    start();
    grGlideShutdown();
    expect_errors_without_a_board();
}

/* Afterwards, the board must still work. */
static void random_calls(void) {
    arguments = RANDOM;
    for (int step = 0; step < 20000; step++) {
        const int i = (int)below(COUNT);
        const int closes = functions[i].call == call_grSstWinClose ||
                           functions[i].call == call_grGlideShutdown;
        if (step % 1000 == 100) grGlideInit(), open_window();
        if (!closes || !below(16)) functions[i].call();
    }
    CHECK(errors > 1000 && errors < 19000);
    grGlideShutdown();
    start();
    grBufferClear(0xFF0000, 0, 0);
    EQUAL(pixel(GR_BUFFER_BACKBUFFER, 9, 9), 0xF800);
}

int main(int argc, char **argv) {
    grErrorSetCallback(on_error);
    CASE(null_pointers);
    CASE(bad_constants);
    CASE(before_init_and_after_shutdown);
    CASE(random_calls);
    return 2;
}
