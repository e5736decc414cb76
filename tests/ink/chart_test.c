#include "controllers/controller.h"
#include "ink/chart/stages.h"
#include "ink/update.h"
#include "support/support.h"

#include <lut/check.h>

#include <string.h>

/* Its panel is 250 × 122, and has no limits. */
static struct lut_chart *plan(const struct lut_controller *controller, double celsius)
{
    struct lut_panel *panel = panel_new();
    struct lut_report *report = lut_report_new();
    struct lut_ink ink = ink_default();
    struct lut_chart *chart;

    panel->controller = controller;
    panel->width = 250;
    panel->height = 122;
    cr_assert_eq(lut_chart_new(panel, &ink, celsius, NAN, &chart, report), LUT_OK, "%s: %s",
                 controller->id, report_text(report));
    lut_report_free(report);
    lut_panel_free(panel);
    return chart;
}

struct last_drive {
    double volts;
    double start_ms;
    double end_ms;
};

static bool keep_last_drive(double start_ms, double length_ms, double volts, void *context)
{
    struct last_drive *last = context;

    if (volts == 0)
        return true;
    if (volts != last->volts || start_ms > last->end_ms + 1e-6)
        last->start_ms = start_ms;
    last->volts = volts;
    last->end_ms = start_ms + length_ms;
    return true;
}

static void assert_pulses(const struct lut_chart *chart, unsigned stage,
                          const struct lut_program *program)
{
    for (int shade = 0; shade < PATCHES_PER_STAGE; shade++) {
        struct sample said =
            design_sample(&chart->design, (int)(stage - 1) * PATCHES_PER_STAGE + shade);
        struct last_drive last = {0};

        update_play(program, 0, shade, keep_last_drive, &last);
        cr_assert_float_eq(last.volts, said.volts, 1e-6, "%s", chart->panel->controller->id);
        cr_assert_float_eq(last.end_ms - last.start_ms, said.ms, 1e-6);
    }
}

static void assert_sound(const struct lut_chart *chart, unsigned stage)
{
    const char *id = chart->panel->controller->id;
    struct lut_report *report = lut_report_new();
    struct lut_waveform *waveform;
    struct lut_program *program;

    cr_assert_eq(stage_waveform(chart, stage, &waveform, report), LUT_OK);
    lut_check(waveform, NULL, report);
    cr_expect_eq(lut_report_count(report, LUT_WARNING), 0, "%s: %s", id, report_text(report));
    cr_assert_eq(lut_compile(waveform, NAN, &program, report), LUT_OK, "%s: %s", id,
                 report_text(report));
    cr_expect_eq(lut_report_count(report, LUT_ERROR), 0, "%s: %s", id, report_text(report));
    for (const struct lut_program *pass = program; pass; pass = pass->next_pass) {
        for (size_t i = 0; i < pass->table_count; i++)
            cr_assert_float_eq(lut_timeline_net_volt_ms(&pass->tables[i]), 0, 1e-6, "%s", id);
    }
    if (stage > 0)
        assert_pulses(chart, stage, program);
    lut_program_free(program);
    lut_waveform_free(waveform);
    lut_report_free(report);
}

Test(chart, on_every_chip_each_pass_is_balanced_and_plays_the_pulses_that_it_claims)
{
    const struct lut_controller *controller;

    for (size_t i = 0; (controller = lut_controller_at(i)); i++) {
        for (int celsius = -5; celsius <= 45 && controller->modes[KIND_ABSOLUTE].slots;
             celsius += 25) {
            struct lut_chart *chart = plan(controller, celsius);

            for (unsigned stage = 0; stage < STAGE_COUNT; stage++)
                assert_sound(chart, stage);
            lut_chart_free(chart);
        }
    }
}

Test(chart, pulses_are_longer_in_the_cold)
{
    struct lut_chart *warm = plan(lut_controller_find("ssd1680", NULL), 23);
    struct lut_chart *cold = plan(lut_controller_find("ssd1680", NULL), 5);
    double slower = exp(4250 * (1 / 278.15 - 1 / 296.15));

    cr_assert_float_eq(design_sample(&cold->design, 19).ms / design_sample(&warm->design, 19).ms,
                       slower, 0.1);
    lut_chart_free(warm);
    lut_chart_free(cold);
}

Test(chart, its_code_comes_back_and_any_one_or_two_wrong_bits_are_seen)
{
    struct design design = {CHART_FORMAT, true, 19.975, 127, {17, 10.4, 5}, -12.5};
    uint64_t code = design_encode(&design);
    struct design read;

    cr_assert(design_decode(code, &read));
    cr_assert(read.format == 1 && read.is_simulated && read.longest_frames == 127);
    cr_assert_float_eq(read.frame_ms, 19.975, 1e-9);
    cr_assert_float_eq(read.volts[1], 10.4, 1e-9);
    cr_assert(read.volts[0] == 17 && read.volts[2] == 5 && read.celsius == -12.5);
    for (unsigned i = 0; i < CODE_BITS * CODE_BITS; i++) {
        uint64_t wrong = UINT64_C(1) << i / CODE_BITS | UINT64_C(1) << i % CODE_BITS;

        cr_assert_not(design_decode(code ^ wrong, &read));
    }
    cr_assert_not(design_decode(0, &read));
}

Test(chart, every_patch_has_one_cell)
{
    uint64_t seen = 0;
    unsigned references = 0;

    for (unsigned cell = 0; cell < CELL_COUNT; cell++) {
        cr_assert_eq(layout_cell_at(layout_cell(cell).centre), cell);
        if (layout_patch(cell) == REFERENCE)
            references++;
        else
            seen |= UINT64_C(1) << layout_patch(cell);
    }
    cr_assert_eq(seen, (UINT64_C(1) << PATCH_COUNT) - 1);
    cr_assert_eq(references, CELL_COUNT - PATCH_COUNT);
}

/* What a device has been sent, up to a refresh at which it is asked to stop. */
struct watch {
    unsigned refreshes;
    unsigned stop_at;
};

static void count_refresh(const char *line, void *context)
{
    struct watch *watch = context;

    watch->refreshes += strncmp(line, "32:", 3) == 0;
}

static bool wants_stop(void *context)
{
    const struct watch *watch = context;

    return watch->refreshes >= watch->stop_at;
}

/* Gives the number of tables sent. */
static unsigned show_until(unsigned stop_at, enum lut_status expected)
{
    struct lut_chart *chart = plan(lut_controller_find("ssd1680", NULL), 23);
    struct lut_report *report = lut_report_new();
    struct watch watch = {.stop_at = stop_at};
    struct lut_device *device;

    chart->panel->width = 128;
    chart->panel->max_partial_updates = 1;
    cr_assert_eq(lut_device_open("virtual", chart->panel, &device, report), LUT_OK);
    lut_device_set_trace(device, count_refresh, &watch);
    lut_device_set_stop(device, wants_stop, &watch);
    cr_assert_eq(lut_chart_show(chart, device, report), expected, "%s", report_text(report));
    if (expected == LUT_OK)
        cr_assert_float_eq(lut_device_figure(device, LUT_FIGURE_NET_VOLT_MS), 0, 1e-6);
    cr_assert_eq(lut_device_close(device, report), LUT_OK);
    cr_assert_eq(lut_report_count(report, LUT_WARNING), 0, "%s", report_text(report));
    lut_report_free(report);
    lut_chart_free(chart);
    return watch.refreshes;
}

Test(chart, is_shown_in_15_passes_with_no_cleaning_between_and_leaves_no_net_drive)
{
    cr_assert_eq(show_until(100, LUT_OK), 15);
}

Test(chart, stops_between_passes_with_no_complaint_from_the_panel)
{
    cr_assert_eq(show_until(3, LUT_INTERRUPTED), 3);
}
