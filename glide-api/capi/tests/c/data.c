/* Structures, arrays and files that cross between C and the library. */
#include "check.h"

enum { RED = 0xF800, GREEN = 0x07E0, BLUE = 0x001F, BACK = GR_BUFFER_BACKBUFFER };
enum { BOTH = GR_MIPMAPLEVELMASK_BOTH };

static char last_error[256];

static void remember(const char *message, FxBool fatal) {
    FXUNUSED(fatal);
    snprintf(last_error, sizeof last_error, "%s", message);
}

/* The corners of a 2x2 square that shows the whole texture, then a vertex that is not used. */
static const GrVertex square[] = {
    {.x = 0, .y = 0, .oow = 1, .tmuvtx = {{0, 0, 1}}},
    {.x = 2, .y = 0, .oow = 1, .tmuvtx = {{256, 0, 1}}},
    {.x = 2, .y = 2, .oow = 1, .tmuvtx = {{256, 256, 1}}},
    {.x = 0, .y = 2, .oow = 1, .tmuvtx = {{0, 256, 1}}},
    {.x = 99, .y = 99, .oow = 1},
};

static void expect_texture(FxU16 upper_left, FxU16 upper_right, FxU16 lower_left) {
    static const int indices[] = {2, 3, 0, 1};
    guColorCombineFunction(GR_COLORCOMBINE_DECAL_TEXTURE);
    grTexCombineFunction(GR_TMU0, GR_TEXTURECOMBINE_DECAL);
    grDrawPolygon(4, indices, square);
    EQUAL(pixel(BACK, 0, 0), upper_left);
    EQUAL(pixel(BACK, 1, 0), upper_right);
    EQUAL(pixel(BACK, 0, 1), lower_left);
}

static void textures(void) {
    FxU8 texels[] = {0, 1, 2, 0}, row[] = {1, 1};
    FxU32 three_entries[] = {0xFF0000, 0x00FF00, 0x0000FF};
    GrTexInfo info = {GR_LOD_2, GR_LOD_2, GR_ASPECT_1x1, GR_TEXFMT_P_8, texels};
    EQUAL(grTexTextureMemRequired(BOTH, &info), 8);
    grTexDownloadTablePartial(GR_TMU0, GR_TEXTABLE_PALETTE, three_entries, 0, 2);
    grTexDownloadMipMap(GR_TMU0, 64, BOTH, &info);
    grTexSource(GR_TMU0, 64, BOTH, &info);
    expect_texture(RED, GREEN, BLUE);
    grTexDownloadMipMapLevelPartial(GR_TMU0, 64, GR_LOD_2, GR_LOD_2, GR_ASPECT_1x1, GR_TEXFMT_P_8,
                                    BOTH, row, 1, 1);
    expect_texture(RED, GREEN, GREEN);
}

/* As with 3dfx's driver, a table that changes in place is not downloaded again. */
static void ncc_tables(void) {
    FxU8 texels[] = {0x00, 0x10, 0x00, 0x00};
    GrTexInfo info = {GR_LOD_2, GR_LOD_2, GR_ASPECT_1x1, GR_TEXFMT_YIQ_422, texels};
    GuNccTable table = {.packed_data = {0x00FF}}, other = table;
    grTexDownloadMipMap(GR_TMU0, 0, BOTH, &info);
    grTexSource(GR_TMU0, 0, BOTH, &info);
    grTexDownloadTable(GR_TMU0, GR_TEXTABLE_NCC0, &table);
    table.packed_data[0] = 0xFF00;
    grTexDownloadTable(GR_TMU0, GR_TEXTABLE_NCC0, &table);
    expect_texture(0xFFFF, 0, 0xFFFF);
    guTexMemReset();
    grTexDownloadTable(GR_TMU0, GR_TEXTABLE_NCC0, &table);
    expect_texture(0, 0xFFFF, 0);
    grTexDownloadTable(GR_TMU0, GR_TEXTABLE_NCC0, &other);
    expect_texture(0xFFFF, 0, 0xFFFF);
}

static GrMipMapId_t allocate(int side, GrLOD_t lod) {
    return guTexAllocateMemory(GR_TMU0, BOTH, side, side, GR_TEXFMT_RGB_565, GR_MIPMAP_DISABLE, lod,
                               lod, GR_ASPECT_1x1, GR_TEXTURECLAMP_WRAP, GR_TEXTURECLAMP_CLAMP,
                               GR_TEXTUREFILTER_POINT_SAMPLED, GR_TEXTUREFILTER_POINT_SAMPLED, 1,
                               FXFALSE);
}

static void texture_manager(void) {
    const FxU16 texels[] = {BLUE, RED, GREEN, 0};
    const void *cursor = texels;
    const GrMipMapId_t id = allocate(2, GR_LOD_2);
    const GrMipMapInfo *info = guTexGetMipMapInfo(id);
    EQUAL(guTexGetCurrentMipMap(GR_TMU0), GR_NULL_MIPMAP_HANDLE);
    guTexDownloadMipMapLevel(id, GR_LOD_2, &cursor);
    CHECK(cursor == texels + 4);
    guTexSource(id);
    guTexSource(GR_NULL_MIPMAP_HANDLE);
    EQUAL(guTexGetCurrentMipMap(GR_TMU0), id);
    expect_texture(BLUE, RED, GREEN);

    CHECK(guTexChangeAttributes(id, -1, 7, -1, -1, -1, -1, -1, -1, -1, -1,
                                GR_TEXTUREFILTER_BILINEAR));
    CHECK(info->valid && info->width == 2 && info->height == 7);
    CHECK(info->format == GR_TEXFMT_RGB_565 && info->lod_max == GR_LOD_2 && info->lod_bias == 4);
    CHECK(info->s_clamp_mode == GR_TEXTURECLAMP_WRAP);
    CHECK(info->t_clamp_mode == GR_TEXTURECLAMP_CLAMP);
    CHECK(info->magfilter_mode == GR_TEXTUREFILTER_BILINEAR && !info->minfilter_mode);
    EQUAL(info->odd_even_mask, BOTH);

    /* 2 MB hold sixteen of these, less the eight bytes that are taken. */
    for (int i = 0; i < 15; i++) CHECK(allocate(256, GR_LOD_256) != GR_NULL_MIPMAP_HANDLE);
    EQUAL(allocate(256, GR_LOD_256), GR_NULL_MIPMAP_HANDLE);
    guTexMemReset();
    CHECK(!info->valid);
    EQUAL(last_error[0], 0);
}

static void regions(void) {
    FxU16 rows[2][3] = {{RED, GREEN, 1}, {BLUE, RED, 2}}, copy[2][3] = {{7, 7, 7}, {7, 7, 7}};
    CHECK(grLfbWriteRegion(BACK, 1, 0, GR_LFB_SRC_FMT_565, 2, 2, -(int)sizeof *rows, rows[1]));
    CHECK(grLfbReadRegion(BACK, 1, 0, 2, 2, sizeof *copy, copy));
    const FxU16 upside_down[2][3] = {{BLUE, RED, 7}, {RED, GREEN, 7}};
    CHECK(!memcmp(copy, upside_down, sizeof copy));
}

static void state(void) {
    GrState saved, copy;
    guColorCombineFunction(GR_COLORCOMBINE_CCRGB);
    grConstantColorValue(0x00FF00);
    grGlideGetState(&saved);
    copy = saved;
    grConstantColorValue(0xFF0000);
    grGlideSetState(&copy);
    draw_corner();
    EQUAL(pixel(BACK, 1, 1), GREEN);
}

static void write_file(const char *format, int table_bytes, const char *texels) {
    FILE *file = fopen("t.3df", "wb");
    fprintf(file, "3df v1.1\n%s\nlod range: 1 2\naspect ratio: 2 1\n", format);
    for (int i = 0; i < table_bytes; i++) fputc(i, file);
    fputs(texels, file);
    fclose(file);
}

static void files(void) {
    char texels[] = "....";
    Gu3dfInfo info = {.data = texels};
    write_file("p8", 1024, "abc");
    CHECK(gu3dfGetInfo("t.3df", &info) && gu3dfLoad("t.3df", &info));
    const Gu3dfHeader header = {2, 1, GR_LOD_1, GR_LOD_2, GR_ASPECT_2x1, GR_TEXFMT_P_8};
    CHECK(!memcmp(&info.header, &header, sizeof header) && !strcmp(texels, "abc."));
    EQUAL(info.mem_required, 3);
    EQUAL(info.table.palette.data[1], 0x04050607);

    write_file("yiq", 80, "abc");
    CHECK(gu3dfLoad("t.3df", &info));
    EQUAL(info.table.nccTable.yRGB[15], 31);
    EQUAL(info.table.nccTable.packed_data[0], 0x07050301);

    write_file("i8", 0, "xy");
    CHECK(!gu3dfLoad("t.3df", &info) && !strcmp(texels, "abc."));
    CHECK(strstr(last_error, "gu3dfLoad: t.3df: truncated"));
}

static void odds_and_ends(void) {
    char version[80];
    FxU16 pixels[] = {5, 5, 5, 9}, *levels = guTexCreateColorMipMap();
    FxU32 runs[2];
    GrFog_t fog[GR_FOG_TABLE_SIZE];
    grGlideGetVersion(version);
    CHECK(!strcmp(version, "Glide Version 2.46"));
    EQUAL(guEncodeRLE16(NULL, pixels, 2, 2), 8);
    EQUAL(guEncodeRLE16(runs, pixels, 2, 2), 8);
    CHECK(runs[0] == 0x30005 && runs[1] == 0x10009);
    CHECK(levels[0] == RED && levels[256 * 256] == GREEN);
    free(levels);
    CHECK(guFogTableIndexToW(8) == 4);
    guFogGenerateLinear(fog, 2, 6);
    CHECK(fog[4] == 0 && fog[8] == 127 && fog[63] == 255);
    EQUAL(guEndianSwapBytes(0x1234), 0x3412);
}

int main(int argc, char **argv) {
    grErrorSetCallback(remember);
    start();
    CASE(textures);
    CASE(ncc_tables);
    CASE(texture_manager);
    CASE(regions);
    CASE(state);
    CASE(files);
    CASE(odds_and_ends);
    return 2;
}
