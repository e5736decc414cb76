#include "samples.h"

#include "base/array.h"
#include "controllers/memory/memory.h"

#include <math.h>
#include <stdlib.h>

static struct lut_waveform *import_image(const uint8_t *image, size_t size, const char *chip)
{
    struct lut_report *report = lut_report_new();
    struct lut_waveform *waveform;

    cr_assert_eq(lut_import_memory(NULL, "a.bin", image, size, &waveform, report), LUT_OK, "%s",
                 report_text(report));
    cr_assert_str_eq(lut_controller_id(lut_waveform_controller(waveform)), chip);
    lut_report_free(report);
    return waveform;
}

/* 0 if it has no waveform for that temperature. */
static uint64_t frames_at(const struct lut_waveform *waveform, double celsius)
{
    struct lut_program *program;
    uint64_t frames = 0;

    if (lut_compile(waveform, celsius, &program, NULL) == LUT_OK)
        frames = lut_program_frames(program);
    lut_program_free(program);
    return frames;
}

static double setting_at(const struct lut_waveform *waveform, double celsius, const char *name)
{
    struct lut_program *program;
    double value;

    cr_assert_eq(lut_compile(waveform, celsius, &program, NULL), LUT_OK);
    value = lut_program_setting(program, name);
    lut_program_free(program);
    return value;
}

static void put_ssd1680_set(uint8_t *otp, size_t set, uint8_t frames, const uint8_t range[3])
{
    uint8_t *bytes = otp + 159 * set;

    bytes[12] = 0x80;
    bytes[24] = 0x40;
    bytes[60] = frames;
    memset(bytes + 144, 0x22, 6);
    memcpy(bytes + 153, (uint8_t[]){0x22, 0x17, 0x41, 0xA8, 0x32, 0x28}, 6);
    memcpy(otp + 5724 + 3 * set, range, 3);
}

Test(memory, ssd1680_ranges_include_their_top_and_the_last_match_wins)
{
    static uint8_t otp[1 + 5832];

    put_ssd1680_set(otp + 1, 0, 30, (uint8_t[]){0x60, 0x0F, 0x0A}); /* -10 to 10 °C */
    put_ssd1680_set(otp + 1, 1, 20, (uint8_t[]){0xA0, 0x00, 0x32}); /* 10 to 50 */
    put_ssd1680_set(otp + 1, 2, 10, (uint8_t[]){0x40, 0x01, 0x1E}); /* 20 to 30 */
    for (size_t dummy = 0; dummy < 2; dummy++) {
        struct lut_waveform *waveform = import_image(otp + 1 - dummy, 5832 + dummy, "ssd1680");

        cr_assert_eq(lut_waveform_band_count(waveform), 4);
        cr_assert_eq(frames_at(waveform, -9), 30);
        cr_assert_eq(frames_at(waveform, 10), 30);
        cr_assert_eq(frames_at(waveform, 20), 20);
        cr_assert_eq(frames_at(waveform, 30), 10);
        cr_assert_eq(frames_at(waveform, 31), 20);
        cr_assert_eq(frames_at(waveform, 51), 0);
        cr_assert_float_eq(setting_at(waveform, 25, "vcom"), -1, 1e-9);
        lut_waveform_free(waveform);
    }
}

Test(memory, a_set_that_another_covers_is_noted_and_can_be_named)
{
    static uint8_t otp[5832];
    struct lut_importer *importer = lut_importer_new();

    put_ssd1680_set(otp, 0, 90, (uint8_t[]){0x00, 0x00, 0x32});
    put_ssd1680_set(otp, 1, 15, (uint8_t[]){0x00, 0x00, 0x32});
    assert_has(import_bytes("a.bin", otp, sizeof(otp), NULL).findings, "--name set-0");
    lut_importer_set_name(importer, "set-0", NULL);
    cr_assert_eq(import_with(importer, "a.bin", otp, sizeof(otp)).frames, 90);
}

/* 50 Hz, 20 V gates, 15 V and -14 V sources, and a VCOM of -2 V. */
static void put_uc8179_range(uint8_t *range, uint8_t frames, bool has_red)
{
    size_t size = has_red ? 60 : 42;

    memset(range, 0, 247);
    memcpy(range, (uint8_t[]){0x67, 0x3F, 0x3A, 0x0D, 0x00, 0x26}, 6);
    for (size_t table = 0; table < (has_red ? 4U : 5U); table++)
        memcpy(range + 6 + has_red + table * size,
               (uint8_t[]){table == 2   ? 0x80
                           : table == 3 ? 0x40
                                        : 0x00,
                           frames, 0, 0, 0, 1},
               6);
}

Test(memory, uc8179_boundaries_belong_to_the_range_below_in_either_bank_and_mode)
{
    for (size_t form = 0; form < 4; form++) {
        static uint8_t otp[6144];
        uint8_t *bank = otp + (form & 1) * 0xC00;
        struct lut_waveform *waveform;

        memset(otp, 0xFF, sizeof(otp));
        memcpy(bank, (uint8_t[]){0xA5, 0xFB, 0x14, 0x7F}, 4); /* -5 and 20 °C */
        for (size_t range = 0; range < 4; range++)
            put_uc8179_range(bank + 0x49 + 0xF7 * range, (uint8_t)(40 - 10 * range), form & 2);
        waveform = import_image(otp, sizeof(otp), "uc8179");

        cr_assert_str_eq(lut_waveform_kind(waveform), form & 2 ? "tricolor" : "transition");
        cr_assert_eq(lut_waveform_band_count(waveform), 3);
        cr_assert_eq(frames_at(waveform, -5), 40);
        cr_assert_eq(frames_at(waveform, -4), 30);
        cr_assert_eq(frames_at(waveform, 20), 30);
        cr_assert_eq(frames_at(waveform, 100), 20);
        cr_assert_float_eq(setting_at(waveform, 0, "low"), -14, 1e-9);
        cr_assert_float_eq(setting_at(waveform, 0, "vcom"), -2, 1e-9);
        lut_waveform_free(waveform);
    }
}

Test(memory, one_packed_range_is_a_waveform)
{
    uint8_t range[247];

    put_uc8179_range(range, 25, false);
    cr_assert_float_eq(import_bytes("a.bin", range, 216, NULL).drive_ms, 500, 1e-6);
    cr_assert_str_eq(import_bytes("a.bin", range, 247, NULL).controller, "uc8179");
}

Test(memory, an_image_written_out_in_hex_is_the_same)
{
    uint8_t range[247];
    const char *line = "";
    const char *list = "";

    put_uc8179_range(range, 25, false);
    for (size_t i = 0; i < sizeof(range); i++) {
        line = format("%s%02x", line, range[i]);
        list = format("%s0x%X,%s", list, range[i], i % 16 == 15 ? "\n" : " ");
    }
    cr_assert_eq(import_text("otp.txt", line, NULL).frames, 25);
    cr_assert_eq(import_text("otp.hex", list, NULL).frames, 25);
}

Test(memory, a_blank_image_says_so)
{
    static uint8_t otp[6144];

    memset(otp, 0xFF, sizeof(otp));
    assert_has(import_bytes("a.bin", otp, sizeof(otp), "uc8179").findings, "blank");
    cr_assert_eq(import_bytes("a.bin", otp, sizeof(otp), NULL).status, LUT_BAD_INPUT);
}

static const char *tables_for(const char *chip, unsigned frames)
{
    if (strcmp(chip, "ssd1680") == 0)
        return format("%s3F: 22\n03: 17\n04: 41 A8 32\n2C: 28", ssd1680_table(frames));
    if (strcmp(chip, "uc8179") == 0)
        return format("%s82: 12", ultrachip_tables(frames, 42));
    return format("01: 37 00 05 05\n30: 3A\n82: 14\n20: 01 00 00 %02X\n21: 01 10 00 00 00 %02X",
                  frames, frames);
}

Test(memory, an_image_that_is_built_reads_back)
{
    const char *chips[] = {"ssd1680", "uc8179", "uc8159"};
    const double edges[] = {-10, 5, 30, 60};

    for (size_t c = 0; c < ARRAY_SIZE(chips); c++) {
        const struct lut_controller *controller = lut_controller_find(chips[c], NULL);
        uint8_t *image = malloc(memory_size(controller));
        struct lut_stream *streams[3];
        struct band_stream bands[3];
        struct lut_waveform *waveform;

        for (unsigned i = 0; i < 3; i++) {
            streams[i] = stream_from_hex(tables_for(chips[c], 30 - 10 * i));
            bands[i] = (struct band_stream){streams[i], edges[i], edges[i + 1]};
        }
        cr_assert_eq(memory_build(controller, bands, 3, image, NULL), LUT_OK);
        waveform = import_image(image, memory_size(controller), chips[c]);

        cr_assert_eq(lut_waveform_band_count(waveform), 3, "%s", chips[c]);
        for (unsigned i = 0; i < 3; i++) {
            cr_assert_eq(frames_at(waveform, edges[i]), 30 - 10 * i);
            cr_assert_eq(frames_at(waveform, edges[i + 1] - 0.5), 30 - 10 * i);
            lut_stream_free(streams[i]);
        }
        cr_assert_float_eq(setting_at(waveform, 20, "vcom"), -1, 1e-9);
        lut_waveform_free(waveform);
        free(image);
    }
}

Test(memory, the_acep_flash_has_its_bands_and_the_factory_tables)
{
    const char *path = corpus_path("spd1656/acep-flash.bin");
    const double edges[] = {18, 21, 24, 27, 30, 33, 50, INFINITY};
    size_t size;
    const char *image = read_whole(path, &size);
    struct lut_waveform *waveform = import_image((const uint8_t *)image, size, "spd1656");

    cr_assert_eq(lut_waveform_band_count(waveform), ARRAY_SIZE(edges));
    for (size_t i = 0; i < ARRAY_SIZE(edges); i++)
        cr_assert_eq(lut_waveform_band_to(waveform, i), edges[i]);
    lut_waveform_free(waveform);

    cr_assert_eq(
        RUN_LUT("diff", path, corpus_path("spd1656/acep-factory-21c.hex"), "--temperature", "21")
            .status,
        0);
    cr_assert_eq(
        RUN_LUT("diff", path, corpus_path("spd1656/acep-factory-cold.hex"), "--temperature", "5")
            .status,
        0);
    cr_assert_eq(
        RUN_LUT("diff", path, corpus_path("spd1656/acep-factory-cold.hex"), "--temperature", "21")
            .status,
        1);
}
