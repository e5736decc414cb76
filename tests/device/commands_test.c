/* `probe`, `read` and `upload`, beyond what every transport is held to. */
#include "device/fixture.h"

#include <lut/image.h>

#include <signal.h>
#include <stdio.h>
#include <string.h>

Test(faults, end_in_their_cause_in_every_command_and_on_every_panel)
{
    static const struct {
        const char *keys, *cause;
        bool stops[4]; /* upload, probe, temperature, read */
    } faults[] = {
        {"fault=stuck-busy", "BUSY is stuck", {true, true, true, true}},
        {"fault=never-busy", "never went busy", {true, true, true, true}},
        {"fault=no-readback", "no read-back", {false, true, true, true}},
        {"fault=ignores-lut", "not running the uploaded table", {true, true, false, false}},
    };

    for (size_t i = 0; i < 4 * 5; i++) {
        const char *panel = built_in_panels[i / 4];
        const char *keys = faults[i % 4].keys;
        struct trial trials[] = {
            VIRTUAL(panel, keys, "upload", shipped(panel, "fast")),
            VIRTUAL(panel, keys, "probe"),
            VIRTUAL(panel, keys, "temperature"),
            VIRTUAL(panel, keys, "read"),
        };

        for (size_t t = 0; t < 4; t++) {
            expect_status(trials[t], faults[i % 4].stops[t] ? 3 : 0);
            expect_left_safe(trials[t]);
            if (faults[i % 4].stops[t])
                expect_in(trials[t].err, faults[i % 4].cause);
        }
    }
}

Test(probe, tells_an_inverted_busy_pin_from_a_stuck_one)
{
    for (size_t i = 0; i < 2; i++) {
        struct trial inverted =
            VIRTUAL(built_in_panels[i], "fault=inverted-busy", "probe", "--json");
        struct trial stuck = VIRTUAL(built_in_panels[i], "fault=stuck-busy", "probe");
        json_t *json = trial_json(inverted);

        expect_status(inverted, 3);
        expect_in(inverted.err, "wrong polarity");
        cr_assert(json_is_false(json_object_get(json, "passed")));
        expect_in(stuck.err, "the chip answers, so the fault is in the BUSY wire");
        json_decref(json);
    }
}

Test(probe, reads_the_revision_of_a_uc8151d)
{
    const char *panel = scratch_file(
        "d.xml", "<panel format='1' id='d' controller='uc8151d' width='104' height='212'/>");
    struct trial trial = VIRTUAL(panel, "", "probe");

    expect_status(trial, 0);
    expect_in(trial.out, "chip D");
    expect_in(VIRTUAL(UC8151_PANEL, "", "probe").out, "chip C");
}

Test(read, refuses_two_reads_that_differ_and_keeps_the_old_file)
{
    const char *path = scratch_file("factory.xml", "kept");

    for (size_t i = 0; i < 4; i++) {
        struct trial trial =
            VIRTUAL(built_in_panels[i], "fault=noisy-readback", "read", "-o", path);

        expect_status(trial, 3);
        expect_in(trial.err, "two reads");
        cr_assert_str_eq(read_whole(path, NULL), "kept");
    }
}

Test(read, gives_what_can_be_checked_and_uploaded_again)
{
    static const char *const panels[] = {SSD1680_PANEL, UC8179_PANEL, UC8159_PANEL,
                                         UC8159_RED_PANEL};
    const char *path = scratch_path("factory.xml");

    for (size_t i = 0; i < 4; i++) {
        struct outcome checked;

        expect_status(VIRTUAL(panels[i], "", "read", "-o", path), 0);
        checked = RUN_LUT("check", "--strict", path);
        cr_assert_eq(checked.status, 0, "%s", checked.err);
        expect_status(VIRTUAL(panels[i], "", "upload", path), 0);
    }
}

Test(read, gives_the_waveform_or_the_dump_as_json)
{
    json_t *waveform = json_loads(VIRTUAL(SSD1680_PANEL, "", "read", "--json").out, 0, NULL);
    json_t *dump = json_loads(VIRTUAL(UC8179_PANEL, "", "read", "--raw", "--json").out, 0, NULL);
    json_t *bytes = json_object_get(dump, "bytes");

    cr_assert(json_is_true(json_object_get(waveform, "simulated")));
    expect_in(json_string_value(json_object_get(waveform, "xml")), "<waveform ");
    cr_expect_eq(json_array_size(bytes), 6144);
    cr_expect_eq(json_integer_value(json_array_get(bytes, 0)), 0xA5);
    json_decref(waveform);
    json_decref(dump);
}

Test(read, gives_the_second_mode_or_the_raw_bytes_where_the_chip_has_them)
{
    struct trial partial = VIRTUAL(SSD1680_PANEL, "", "read", "--partial");

    expect_status(partial, 0);
    expect_in(partial.out, "kind=\"transition\"");
    for (size_t i = 2; i < 4; i++) {
        const char *dump = scratch_path("dump.bin");

        expect_status(VIRTUAL(built_in_panels[i], "", "read", "--raw", "-o", dump), 0);
        expect_in(RUN_LUT("import", dump).out, "<band from=\"30");
    }
    expect_status(VIRTUAL(UC8179_PANEL, "", "read", "--partial"), 2);
    expect_status(VIRTUAL(SSD1680_PANEL, "", "read", "--raw"), 2);
}

/* The colour at a fraction of the width and height, as 0xRRGGBB. */
static unsigned colour_at(const char *path, double x, double y)
{
    struct lut_image *image;
    const uint8_t *rgb;
    unsigned colour;

    cr_assert_eq(lut_image_open(path, &image, NULL), LUT_OK);
    rgb =
        lut_image_rgb(image) + 3 * ((size_t)(y * lut_image_height(image)) * lut_image_width(image) +
                                    (size_t)(x * lut_image_width(image)));
    colour = (unsigned)(rgb[0] << 16 | rgb[1] << 8 | rgb[2]);
    lut_image_free(image);
    return colour;
}

static const char *glass_after(const char *panel, const char *const *words)
{
    const char *png = scratch_path("glass.png");
    struct trial trial = trial_end(trial_begin(&virtual_rig, panel, format("png=%s", png), words));

    expect_status(trial, 0);
    expect_left_safe(trial);
    return png;
}

Test(upload, shows_four_greys_in_order_on_every_panel)
{
    for (size_t i = 0; i < 5; i++) {
        const char *panel = built_in_panels[i];
        const char *png = glass_after(panel, WORDS("upload", shipped(panel, "grey4")));
        size_t size;
        const char *bytes = read_whole(png, &size);

        for (int grey = 0; grey < 3; grey++)
            cr_assert_lt(colour_at(png, grey / 4.0 + 0.1, 0.1),
                         colour_at(png, grey / 4.0 + 0.35, 0.1), "%s, grey %d", panel, grey);
        cr_assert_not_null(memmem(bytes, size, "simulated", strlen("simulated")));
    }
}

Test(upload, shows_red_on_both_red_panels)
{
    static const char *const panels[] = {UC8179_PANEL, UC8159_RED_PANEL};

    for (size_t i = 0; i < 2; i++) {
        const char *png = glass_after(
            panels[i], WORDS("upload", shipped(panels[i], "tricolor"), "--pattern=transitions"));

        for (int row = 0; row < 3; row++) {
            cr_assert_lt(colour_at(png, 0.1, row / 3.0 + 0.1), 0x606060);
            cr_assert_eq(colour_at(png, 0.5, row / 3.0 + 0.1) >> 16 > 0x90, true);
            cr_assert_eq(colour_at(png, 0.9, row / 3.0 + 0.1), 0xC82020);
        }
    }
}

Test(upload, plays_each_pass_for_its_own_shades)
{
    const char *path = scratch_file(
        "passes.xml",
        "<waveform format='1' panel='" SSD1680_PANEL "' kind='absolute'><frame-rate hz='50'/>"
        "<pass shades='black white white'><group><phase frames='6' black='high'/></group></pass>"
        "<pass shades='black black white'><group><phase frames='5' black='high'/></group></pass>"
        "</waveform>");
    const char *png = glass_after(SSD1680_PANEL, WORDS("upload", path));
    json_t *json = trial_json(VIRTUAL(SSD1680_PANEL, "", "upload", path, "--json"));

    cr_assert_lt(colour_at(png, 0.1, 0.1), colour_at(png, 0.5, 0.1));
    cr_assert_lt(colour_at(png, 0.5, 0.1), colour_at(png, 0.9, 0.1));
    cr_assert_eq(number_at(json, "busy_ms"), 11 * 20 + 2 * (95 + 140));
    cr_assert_eq(number_at(json, "net_volt_ms"), 11 * 20 * 15);
    json_decref(json);
}

/* Wide, with its left half black. */
static const char *half_black_png(void)
{
    static uint8_t rgb[122][250][3];
    struct lut_image *image;
    const char *path;
    void *png;
    size_t size;

    for (size_t y = 0; y < 122; y++)
        memset(rgb[y][125], 0xFF, sizeof(rgb[y]) / 2);
    cr_assert_eq(lut_image_from_rgb(&rgb[0][0][0], 250, 122, &image, NULL), LUT_OK);
    cr_assert_eq(lut_image_encode_png(image, NULL, &png, &size, NULL), LUT_OK);
    path = scratch_bytes("half.png", png, size);
    lut_free(png);
    lut_image_free(image);
    return path;
}

Test(upload, turns_an_image_to_fit_or_as_it_is_told)
{
    const char *path = shipped(SSD1680_PANEL, "full");
    const char *png =
        glass_after(SSD1680_PANEL, WORDS("upload", path, "--image", half_black_png()));

    cr_assert_lt(colour_at(png, 0.5, 0.1), colour_at(png, 0.5, 0.9));
    glass_after(SSD1680_PANEL, WORDS("upload", path, "--image", half_black_png(), "--rotate=270"));
    cr_assert_gt(colour_at(png, 0.5, 0.1), colour_at(png, 0.5, 0.9));
}

Test(upload, watches_through_a_mistake_and_a_save_by_renaming)
{
    const char *path = swing_file(UC8151_PANEL, 5, "");
    const char *text = read_whole(path, NULL);
    struct trial trial =
        trial_begin(&virtual_rig, UC8151_PANEL, "", WORDS("upload", path, "--watch"));

    trial_await(&trial, trial_out_path(&trial), "refreshed in 240.0 ms");
    scratch_file("swing.xml", "<waveform");
    trial_await(&trial, trial_err_path(&trial), "swing.xml:1: error");
    swing_file(UC8151_PANEL, 10, "");
    trial_await(&trial, trial_out_path(&trial), "refreshed in 440.0 ms");
    cr_assert_eq(rename(scratch_file("other.xml", text), path), 0);
    trial_await(&trial, trial_out_path(&trial), "(simulated)\nswing: refreshed in 240.0 ms");

    kill(trial.child, SIGINT);
    trial = trial_end(trial);
    expect_status(trial, 130);
    expect_left_safe(trial);
}

Test(upload, does_not_watch_what_no_save_can_mend)
{
    const char *path = shipped(UC8151_PANEL, "partial");

    expect_status(VIRTUAL(UC8151_PANEL, "", "upload", path, "--watch", "--pattern=plaid"), 2);
    expect_status(VIRTUAL(UC8151_PANEL, "colour=red", "upload", path, "--watch"), 2);
    expect_status(VIRTUAL(UC8151_PANEL, "", "upload", scratch_path("absent.xml"), "--watch"), 2);
    expect_status(VIRTUAL(UC8151_PANEL, "fault=stuck-busy", "upload", path, "--watch"), 3);
}

Test(upload, needs_neither_a_panel_nor_a_device_if_the_waveform_names_its_panel)
{
    struct outcome named = RUN_LUT("upload", shipped(UC8151_PANEL, "partial"));
    struct outcome unnamed = RUN_LUT("upload", scratch_file("w.hex", "# controller: uc8151c\n"
                                                                     "23: 40 01 00 00 00 01\n"));

    cr_assert_eq(named.status, 0, "%s", named.err);
    expect_in(named.out, "(simulated)");
    cr_assert_eq(unnamed.status, 2);
    expect_in(unnamed.err, "--panel");
}

Test(usage, mistakes_are_explained)
{
    static const struct {
        const char *flag, *explanation;
    } cases[] = {
        {"--device=virtaul", "did you mean"},
        {"--device=/dev/ttyUSB0", "serial:/dev/ttyUSB0"},
        {"--device=virtual:temprature=5", "did you mean"},
        {"--device=virtual:fault=stuck", "stuck-busy"},
        {"--device=virtual:clock=0", "from 0.1 to 100"},
        {"--device=virtual:clock=1,clock=2", "given twice"},
        {"--device=virtual:cold", "KEY=VALUE"},
        {"--device=virtual:ink=/nonexistent/ink.xml", "ink.xml"},
        {"--device=virtual:png=/nonexistent/glass.png", "glass.png"},
        {"--trace=/nonexistent/sent.hex", "cannot write"},
        {"--pattern=plaid", "ramp"},
        {"--rotate=45", "90"},
    };

    for (size_t i = 0; i < sizeof(cases) / sizeof(cases[0]); i++) {
        struct outcome outcome = RUN_LUT("upload", shipped(UC8151_PANEL, "partial"), cases[i].flag);

        cr_assert_eq(outcome.status, 2, "%s: %s", cases[i].flag, outcome.err);
        expect_in(outcome.err, cases[i].explanation);
    }
}

Test(usage, a_chip_that_cannot_be_driven_is_named)
{
    struct trial trial = VIRTUAL(
        scratch_file("p.xml",
                     "<panel format='1' id='p' controller='ssd1683' width='8' height='8'/>"),
        "", "probe");

    expect_status(trial, 2);
    expect_in(trial.err, "ssd1683 can be compiled, but not uploaded");
}
