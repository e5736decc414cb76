#include "device/fixture.h"
#include "device/measure/measurement.h"

#include <lut/xml.h>

#include <math.h>
#include <stdlib.h>

/* A measurement of these times, at 20 ms a frame by the datasheet. */
static struct lut_measurement *with_runs(const double *frames, const double *busy_ms, size_t count)
{
    struct lut_measurement *measurement = lut_measurement_new();

    measurement->figures = calloc(count * FIGURE_COUNT, sizeof(double));
    measurement->run_count = count;
    measurement->repeat = count;
    for (size_t i = 0; i < count; i++) {
        measurement->figures[i * FIGURE_COUNT + LUT_FIGURE_FRAMES] = frames[i];
        measurement->figures[i * FIGURE_COUNT + LUT_FIGURE_DRIVE_MS] = frames[i] * 20;
        measurement->figures[i * FIGURE_COUNT + LUT_FIGURE_BUSY_MS] = busy_ms[i];
    }
    return measurement;
}

static double busy(const struct lut_measurement *measurement, enum lut_statistic statistic)
{
    return lut_measurement_statistic(measurement, 0, LUT_FIGURE_BUSY_MS, statistic);
}

/* Student's t at 95 % is 4.3027 for two degrees of freedom. */
Test(statistics, of_repeats)
{
    struct lut_measurement *runs = with_runs((double[]){5, 5, 5}, (double[]){98, 100, 102}, 3);

    cr_assert_float_eq(busy(runs, LUT_STATISTIC_MEAN), 100, 1e-9);
    cr_assert_float_eq(busy(runs, LUT_STATISTIC_STDDEV), 2, 1e-9);
    cr_assert_float_eq(busy(runs, LUT_STATISTIC_MARGIN), 4.3027 * 2 / sqrt(3), 1e-3);
    cr_assert(isnan(lut_measurement_period(runs, LUT_PERIOD_FRAME_MS)));
    cr_assert(isnan(lut_measurement_statistic(runs, 1, LUT_FIGURE_BUSY_MS, LUT_STATISTIC_MEAN)));
    lut_measurement_free(runs);
}

/* 21 ms a frame and 50 ms, with residuals of +1, -1, -1, +1: s² = 2, and Sxx = 500. */
Test(statistics, of_a_frame_sweep)
{
    struct lut_measurement *runs =
        with_runs((double[]){10, 20, 30, 40}, (double[]){261, 469, 679, 891}, 4);

    cr_assert_float_eq(lut_measurement_period(runs, LUT_PERIOD_FRAME_MS), 21, 1e-9);
    cr_assert_float_eq(lut_measurement_period(runs, LUT_PERIOD_OVERHEAD_MS), 50, 1e-9);
    cr_assert_float_eq(lut_measurement_period(runs, LUT_PERIOD_FRAME_MARGIN_MS),
                       4.3027 * sqrt(2.0 / 500), 1e-4);
    cr_assert_float_eq(lut_measurement_period(runs, LUT_PERIOD_OVERHEAD_MARGIN_MS),
                       4.3027 * sqrt(2 * (0.25 + 625.0 / 500)), 1e-3);
    lut_measurement_free(runs);
}

Test(sweep, reaches_its_end_in_either_direction)
{
    struct lut_measurement *measurement = lut_measurement_new();

    cr_assert_eq(lut_measurement_set_sweep(measurement, "vcom", -0.2, -0.9, 0.1, NULL), LUT_OK);
    cr_assert_eq(lut_measurement_point_count(measurement), 8);
    cr_assert_eq(lut_measurement_point_value(measurement, 1), -0.3);
    cr_assert_eq(lut_measurement_point_value(measurement, 7), -0.9);
    cr_assert_eq(lut_measurement_set_sweep(measurement, "n", 1, 10, 4, NULL), LUT_OK);
    cr_assert_eq(lut_measurement_point_count(measurement), 3);
    lut_measurement_free(measurement);
}

Test(sweep, that_is_wrong_anywhere_drives_nothing_and_keeps_the_old_csv)
{
    static const struct {
        const char *sweep;
        int status;
    } cases[] = {
        {"n=1:5", 2},  {"n=1:5:0", 2}, {"n=1:nan:1", 2},    {"n=0:1e9:1", 2},
        {"=1:2:1", 2}, {"m=1:2:1", 2}, {"vcom=-1:-9:1", 1},
    };
    const char *csv = scratch_file("old.csv", "kept");

    for (size_t i = 0; i < sizeof(cases) / sizeof(cases[0]); i++) {
        struct trial trial = VIRTUAL(SSD1680_PANEL, "", "measure", swing_file(SSD1680_PANEL, 5, ""),
                                     "--sweep", cases[i].sweep, "--csv", csv);

        expect_status(trial, cases[i].status);
        cr_assert_eq(count_in(trial.log, "reset"), 0);
        cr_assert_str_eq(read_whole(csv, NULL), "kept");
    }
}

Test(sweep, of_vcom_reaches_the_chip)
{
    struct trial trial = VIRTUAL(UC8151_PANEL, "", "measure", swing_file(UC8151_PANEL, 5, ""),
                                 "--sweep=vcom=-1:-2:0.5", "--repeat=2");

    expect_status(trial, 0);
    cr_assert_eq(count_in(trial.log, "VCOM at -1.5 V"), 2);
    cr_assert_eq(count_in(trial.log, "VCOM at -2 V"), 2);
    expect_in(trial.out, "simulated");
}

/* Ten frames and two closing ones. A UC8151 takes 48 ms to power on, and 20 to power off. */
Test(sweep, of_the_rate_is_written_as_csv_and_plotted)
{
    const char *csv = scratch_path("times.csv");
    const char *svg = scratch_path("times.svg");
    struct trial trial =
        VIRTUAL(UC8151_PANEL, "temperature=21", "measure", swing_file(UC8151_PANEL, 5, ""),
                "--sweep=hz=50:100:50", "--csv", csv, "--plot", svg, "--json");
    const char *rows = read_whole(csv, NULL);
    json_t *json = trial_json(trial);

    expect_status(trial, 0);
    expect_in(rows, "run,hz,frames,predicted_ms,busy_ms,power_on_ms,transfer_ms,power_off_ms,"
                    "temperature_c,net_volt_ms,simulated,format\n1,50,10,240.000,240.000,48.000,");
    expect_in(rows, ",20.000,21.000,0.0,true,1\n2,100,10,120.000,120.000,48.000,");
    cr_assert(json_is_null(json_object_get(json, "fit")));
    cr_assert_eq(number_at(json_array_get(json_object_get(json, "points"), 1), "mean_ms"), 120);
    expect_in(read_whole(svg, NULL), "simulated");
    json_decref(json);
}

/* 8000 bytes of picture at 2 µs each, and under 200 of settings. */
Test(measure, times_the_power_steps_of_a_chip_that_has_them_in_its_refresh)
{
    json_t *json = trial_json(
        VIRTUAL(SSD1680_PANEL, "", "measure", swing_file(SSD1680_PANEL, 5, ""), "--json"));
    json_t *run = json_array_get(json_object_get(json, "runs"), 2);

    cr_assert_eq(number_at(run, "power_on_ms"), 95);
    cr_assert_eq(number_at(run, "power_off_ms"), 140);
    cr_assert_eq(number_at(run, "busy_ms"), 95 + 200 + 140);
    cr_assert_float_eq(number_at(run, "transfer_ms"), 16.2, 0.25);
    json_decref(json);
}

Test(measure, shows_a_bar_and_a_countdown_on_a_terminal)
{
    struct outcome outcome =
        RUN("script", "--quiet", "--return", "--command",
            format("'%s' measure '%s' --repeat=2", LUT_PROGRAM, shipped(UC8159_PANEL, "fast")),
            scratch_path("typescript"));

    cr_assert_eq(outcome.status, 0, "%s", outcome.out);
    expect_in(outcome.out, "###############...............] 1/2  resting 180 s");
    expect_in(outcome.out, "1/2  resting 1 s");
}

Test(measure, an_odd_clock_is_not_taken_for_an_ignored_table)
{
    static const char *const clocks[] = {"clock=0.25", "clock=4"};

    for (size_t i = 0; i < 8; i++) {
        const char *panel = built_in_panels[i / 2];

        expect_status(VIRTUAL(panel, clocks[i % 2], "upload", swing_file(panel, 2, "")), 0);
        expect_status(VIRTUAL(panel, clocks[i % 2], "upload", shipped(panel, "full")), 0);
    }
}

Test(measure, an_upload_of_any_built_in_waveform_notices_that_it_is_ignored)
{
    for (size_t i = 0; i < 5; i++) {
        const char *panel = built_in_panels[i];
        const char *name;

        for (size_t t = 0; (name = lut_template_name(panel, t)); t++) {
            struct fixture *fixture = fixture_open(panel, "fault=ignores-lut");

            cr_expect_eq(fixture_show(fixture, shipped(panel, name), "black"), LUT_DEVICE_ERROR,
                         "%s/%s", panel, name);
            fixture_close(fixture);
        }
    }
}

Test(measure, an_ignored_table_is_found_even_if_the_factorys_is_as_long)
{
    struct trial first = VIRTUAL(UC8151_PANEL, "fault=ignores-lut", "upload",
                                 swing_file(UC8151_PANEL, 51, ""), "--json");
    struct trial second =
        VIRTUAL(UC8151_PANEL, "fault=ignores-lut", "measure", swing_file(UC8151_PANEL, 51, ""));

    expect_status(first, 0);
    expect_status(second, 3);
    expect_in(second.err, "not running the uploaded table");
}
