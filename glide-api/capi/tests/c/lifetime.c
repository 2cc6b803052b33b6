/* Starting, stopping, and callbacks that do either. */
#include "check.h"
#include <pthread.h>
#include <unistd.h>

static void show(GrColor_t color) {
    grBufferClear(color, 0, 0);
    grBufferSwap(1);
}

static void show_red_and_blue(void) {
    start();
    show(0xFF0000);
    show(0x0000FF);
}

static void shuts_down(void) {
    show_red_and_blue();
    grGlideShutdown();
}

static void returns_from_main(void) { show_red_and_blue(); }

static void skips_exit_handlers(void) {
    show_red_and_blue();
    _exit(0);
}

static void show_blue_and_stop(void) {
    show(0x0000FF);
    grGlideShutdown();
}

static void draws_in_an_exit_handler(void) {
    atexit(show_blue_and_stop);
    start();
    show(0xFF0000);
}

static void starts_twice(void) {
    start();
    show(0xFF0000);
    grGlideShutdown();
    start();
    show_blue_and_stop();
}

static void draw_and_exit(const char *message, FxBool fatal) {
    FXUNUSED(message), FXUNUSED(fatal);
    grCullMode(99); /* a mistake inside the callback */
    show(0x0000FF);
    exit(0);
}

static void exits_in_the_callback(void) {
    grErrorSetCallback(draw_and_exit);
    start();
    show(0xFF0000);
    grDrawTriangle(NULL, NULL, NULL);
    abort();
}

static void print(const char *message, FxBool fatal) {
    printf("%s%s\n", fatal ? "fatal: " : "", message);
}

static void counts_tmus(void) {
    GrHwConfiguration boards;
    grErrorSetCallback(print);
    CHECK(grSstQueryBoards(&boards));
    EQUAL(boards.num_sst, 1);
    show_red_and_blue();
    CHECK(grSstQueryHardware(&boards));
    EQUAL(boards.SSTs[0].type, GR_SSTTYPE_VOODOO);
    EQUAL(boards.SSTs[0].sstBoard.VoodooConfig.fbRam, 4);
    EQUAL(boards.SSTs[0].sstBoard.VoodooConfig.tmuConfig[0].tmuRam, 2);
    printf("TMUs: %d\n", boards.SSTs[0].sstBoard.VoodooConfig.nTexelfx);
}

static void repeats_a_mistake(void) {
    start();
    for (int i = 0; i < 3; i++) grCullMode(99);
}

static void *draw_many(void *unused) {
    for (int i = 0; i < 200; i++) draw_corner();
    return unused;
}

static void draws_from_two_threads(void) {
    pthread_t other;
    FxU32 processed, drawn;
    start();
    EQUAL(pthread_create(&other, NULL, draw_many, NULL), 0);
    draw_many(NULL);
    EQUAL(pthread_join(other, NULL), 0);
    grTriStats(&processed, &drawn);
    EQUAL(drawn, 400);
}

int main(int argc, char **argv) {
    CASE(shuts_down);
    CASE(returns_from_main);
    CASE(skips_exit_handlers);
    CASE(draws_in_an_exit_handler);
    CASE(starts_twice);
    CASE(exits_in_the_callback);
    CASE(counts_tmus);
    CASE(repeats_a_mistake);
    CASE(draws_from_two_threads);
    return 2;
}
