#include "tuning.h"

#include <lut/import.h>
#include <lut/simulate.h>
#include <lut/xml.h>

#include <math.h>
#include <string.h>

/* The furthest that the default ink ends from even spacing, from L* 22 to 66. */
static double worst_error(const struct lut_program *program, unsigned shades, double celsius)
{
    struct lut_ink *ink = lut_ink_new();
    struct lut_simulation *simulation;
    double worst = 0;

    cr_assert_eq(lut_simulate(program, ink, celsius, &simulation, NULL), LUT_OK);
    cr_assert_eq(lut_simulation_shades(simulation), shades);
    for (unsigned to = 0; to < shades; to++) {
        for (unsigned from = 0; from < shades; from++)
            worst = fmax(worst, fabs(lut_simulation_lstar(simulation, from, to) -
                                     (22 + 44.0 * to / (shades - 1))));
    }
    lut_simulation_free(simulation);
    lut_ink_free(ink);
    return worst;
}

static double frame_hz(const struct lut_program *program)
{
    return round(1e5 * (double)program->frames / program->drive_ms) / 100;
}

static void expect_reaches(const char *panel, const char *kind, unsigned shades,
                           const char *settings, double tolerance)
{
    struct tuned tuned = tune(panel, NULL, kind, format("greys=%u %s", shades, settings), NULL);

    cr_expect(tuned.met, "%s %s: %s", panel, kind, tuned.findings);
    cr_expect_leq(worst_error(tuned.program, shades, NAN), tolerance, "%s %s %u", panel, kind,
                  shades);
    cr_expect_not_null(strstr(tuned.waveform->description, "uncalibrated"));
    tuned_release(&tuned);
}

Test(tune, every_kind_reaches_its_targets_on_every_panel)
{
    for (size_t i = 0; lut_panel_builtin(i); i++) {
        expect_reaches(lut_panel_builtin(i), "fast", 2, "", 3);
        expect_reaches(lut_panel_builtin(i), "full", 2, "", 0.5);
        expect_reaches(lut_panel_builtin(i), "absolute", 3, "", 1);
        expect_reaches(lut_panel_builtin(i), "absolute", 4, "", 1);
    }
    expect_reaches("ed029tc1", "transition", 2, "", 2);
    expect_reaches("waveshare-5in83b", "partial", 2, "ghosting=0.7", 0.7);
}

Test(tune, eight_greys_take_passes)
{
    expect_reaches("ed029tc1", "absolute", 8, "", 1);
}

Test(tune, sixteen_greys_take_passes)
{
    expect_reaches(SMALL_PANEL, "absolute", 16, "", 1.32);
}

Test(tune, the_second_rail_is_used_only_where_frames_are_too_coarse)
{
    struct tuned coarse = tune(SMALL_PANEL, NULL, "absolute", "greys=4 hz=25 tolerance=1", NULL);
    struct tuned fine = tune(SMALL_PANEL, NULL, "absolute", "greys=4 tolerance=2", NULL);

    cr_expect(coarse.met && program_setting(coarse.program, "high2")->given);
    cr_expect(fine.met && !program_setting(fine.program, "high2")->given);
    tuned_release(&coarse);
    tuned_release(&fine);
}

Test(tune, a_rate_over_100_hz_is_a_last_resort_and_never_passes_a_limit)
{
    struct lut_ink *quick = lut_ink_new();

    /* A third of the range in 5 ms, and nothing below the main rails. */
    lut_ink_set(quick, "darken-ms", 10.2, NULL);
    lut_ink_set(quick, "lighten-ms", 10.2, NULL);
    lut_ink_set(quick, "threshold-volts", 10, NULL);

    struct tuned unbound = tune("waveshare-5in83b", quick, "absolute", "greys=4", NULL);
    struct tuned bound = tune("waveshare-5in83b", quick, "absolute", "greys=4 max-hz=100", NULL);
    struct tuned usual = tune("waveshare-5in83b", NULL, "absolute", "greys=4", NULL);

    cr_expect(unbound.met && frame_hz(unbound.program) > 100, "%s", unbound.findings);
    cr_expect(!bound.met && frame_hz(bound.program) <= 100);
    cr_expect(usual.met && frame_hz(usual.program) <= 100);
    tuned_release(&unbound);
    tuned_release(&bound);
    tuned_release(&usual);
    lut_ink_free(quick);
}

Test(tune, a_rate_that_the_chip_lacks_is_rounded_with_a_warning)
{
    struct tuned tuned = tune(SMALL_PANEL, NULL, "partial", "hz=45", NULL);

    cr_expect_float_eq(frame_hz(tuned.program), 50, 1e-6);
    cr_expect_not_null(strstr(tuned.findings, "rounded to 50 Hz"), "%s", tuned.findings);
    tuned_release(&tuned);
}

Test(tune, each_band_reaches_the_targets_at_its_temperature)
{
    struct tuned tuned = tune(SMALL_PANEL, NULL, "partial", "bands=10", NULL);
    struct tuned greys = tune("waveshare-7in5", NULL, "absolute", "greys=4 bands=5", NULL);

    cr_assert(tuned.met && greys.met, "%s", greys.findings);
    cr_assert_eq(lut_waveform_band_count(tuned.waveform), 5);
    for (int celsius = 0; celsius <= 50; celsius++) {
        struct lut_program *program;

        cr_assert_eq(lut_compile(tuned.waveform, celsius, &program, NULL), LUT_OK);
        cr_expect_leq(worst_error(program, 2, celsius), 2);
        lut_program_free(program);
    }
    tuned_release(&tuned);
    tuned_release(&greys);
}

Test(tune, a_target_that_cannot_be_met_is_named_with_the_nearest)
{
    struct tuned hurried = tune(SMALL_PANEL, NULL, "partial", "max-ms=120", NULL);
    struct tuned still = tune(SMALL_PANEL, NULL, "full", "flashes=0", NULL);

    cr_expect(!hurried.met && strstr(hurried.findings, "tolerance 2 L* cannot be met"), "%s",
              hurried.findings);
    cr_expect_float_eq(hurried.program->drive_ms, 120, 1e-6);
    cr_expect(!still.met && strstr(still.findings, "flashes 0 cannot be met") &&
              !strstr(still.findings, "tolerance"));
    tuned_release(&hurried);
    tuned_release(&still);
}

static void expect_shortened(const char *panel, const char *path, unsigned shades)
{
    struct lut_waveform *start;
    struct lut_program *before;

    cr_assert_eq(lut_import(NULL, path, &start, NULL), LUT_OK);
    cr_assert_eq(lut_compile(start, LUT_INK_CELSIUS, &before, NULL), LUT_OK);

    double tolerance = worst_error(before, shades, NAN) + 1;
    struct tuned tuned =
        tune(panel, NULL, "full", format("tolerance=%g ghosting=%g", tolerance, tolerance), start);

    cr_expect(tuned.met, "%s", tuned.findings);
    cr_expect_lt(tuned.program->drive_ms, before->drive_ms, "%s", path);
    cr_expect_leq(worst_error(tuned.program, shades, NAN), tolerance + 1e-4);
    cr_expect_eq(tuned.waveform->kind, start->kind);
    tuned_release(&tuned);
    lut_program_free(before);
    lut_waveform_free(start);
}

Test(tune, a_shipped_waveform_is_a_starting_point)
{
    expect_shortened(SMALL_PANEL, source_path("waveforms/" SMALL_PANEL "/full.xml"), 2);
}

Test(tune, a_vendor_table_is_a_starting_point)
{
    expect_shortened(SMALL_PANEL, corpus_path("ssd1680/ws-2in13-v3-partial.hex"), 2);
    expect_shortened(SMALL_PANEL, corpus_path("ssd1680/gx4g-290-t94-gray4.hex"), 4);
    expect_shortened("ed029tc1", corpus_path("uc8151c/gx-260-full.hex"), 2);
}

Test(tune, an_unbalanced_starting_point_is_balanced)
{
    struct lut_waveform *start;

    cr_assert_eq(lut_import(NULL, corpus_path("uc8151c/bb-epd29-fast.hex"), &start, NULL), LUT_OK);

    struct tuned tuned = tune("ed029tc1", NULL, "full", "flashes=2", start);

    cr_expect(tuned.met, "%s", tuned.findings);
    cr_expect_eq(lut_timeline_net_volt_ms(program_table(tuned.program, TABLE_WW)), 0);
    tuned_release(&tuned);
    lut_waveform_free(start);
}

Test(tune, a_margin_lengthens_the_drive_by_that_much)
{
    struct tuned bare = tune(SMALL_PANEL, NULL, "partial", "hz=100", NULL);
    struct tuned safe = tune(SMALL_PANEL, NULL, "partial", "hz=100 margin=50", NULL);

    cr_expect_eq(safe.program->frames, (3 * bare.program->frames + 1) / 2);
    tuned_release(&bare);
    tuned_release(&safe);
}

static bool stop_at_once(double share, void *context)
{
    *(double *)context = share;
    return false;
}

Test(tune, progress_can_stop_it)
{
    struct lut_ink *ink = lut_ink_new();
    struct lut_waveform *waveform;
    struct lut_panel *panel;
    struct lut_tuner *tuner;
    double share = NAN;
    bool met;

    cr_assert_eq(lut_panel_open(SMALL_PANEL, &panel, NULL), LUT_OK);
    cr_assert_eq(lut_tuner_new(panel, ink, &tuner, NULL), LUT_OK);
    lut_tuner_set_progress(tuner, stop_at_once, &share);
    cr_assert_eq(lut_tune(tuner, &waveform, &met, NULL), LUT_INTERRUPTED);
    cr_assert(!waveform && share == 0);
    lut_tuner_free(tuner);
    lut_panel_free(panel);
    lut_ink_free(ink);
}

#define TUNE(...) RUN_LUT("tune", "--panel", SMALL_PANEL, __VA_ARGS__)

Test(command, is_repeatable_and_its_passes_can_be_played_and_emitted)
{
    struct outcome first = TUNE("--greys", "6", "--seed", "5");
    const char *path = scratch_file("six.xml", first.out);

    cr_assert_eq(first.status, 0, "%s", first.err);
    cr_assert_str_eq(first.out, TUNE("--greys", "6", "--seed", "5").out);
    cr_assert_not_null(strstr(RUN_LUT("compile", path).out, "shade"));
    cr_assert_eq(RUN_LUT("upload", path, "--device", "virtual", "--pattern", "ramp").status, 0);
}

Test(command, a_miss_gives_the_nearest_and_keeps_an_old_file)
{
    const char *path = scratch_file("old.xml", "precious");
    struct outcome outcome = TUNE("--max-ms", "100", "-o", path);

    cr_assert_eq(outcome.status, 1);
    cr_assert_not_null(strstr(outcome.out, "It misses a"));
    cr_assert_str_eq(read_whole(path, NULL), "precious");
    cr_assert_eq(TUNE("--max-ms", "100", "-o", scratch_path("new.xml")).status, 1);
    cr_assert_not_null(strstr(read_whole(scratch_path("new.xml"), NULL), "<waveform"));
}

Test(command, refuses_what_it_cannot_model_or_the_chip_cannot_play)
{
    cr_expect_not_null(strstr(TUNE("--kind", "tricolor").err, "not modelled"));
    cr_expect_eq(TUNE("--kind", "partial", "--greys", "4").status, 2);
    cr_expect_eq(TUNE("--greys", "17").status, 2);
    cr_expect_eq(TUNE("--volts", "2").status, 2);
    cr_expect_eq(RUN_LUT("tune", "--panel", "waveshare-7in5", "--kind", "transition").status, 1);
    cr_expect_not_null(strstr(RUN_LUT("tune", "--panel", "waveshare-5in83b").err,
                              "red ink, which is not modelled"));
}

Test(command, plots_the_trade_off_and_says_that_it_is_simulated)
{
    cr_assert_eq(TUNE("--greys", "4", "--plot", scratch_path("trade.svg")).status, 0);
    cr_assert_not_null(strstr(read_whole(scratch_path("trade.svg"), NULL), "simulated at 23"));
}
