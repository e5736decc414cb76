/* Faults, signals and other programs. One panel of each maker stands for the rest. */
#include "device/scenarios/trial.h"

#include <signal.h>

#define MAKERS 2

static struct trial measure_with(const struct rig *rig, size_t panel, const char *fault)
{
    return TRIAL(rig, built_in_panels[panel], format("fault=%s", fault), "measure",
                 shipped(built_in_panels[panel], "partial"), "--repeat=1", "--json");
}

void scenario_a_stuck_busy_pin_is_named(const struct rig *rig)
{
    for (size_t i = 0; i < MAKERS; i++) {
        struct trial trial = measure_with(rig, i, "stuck-busy");

        expect_status(trial, 3);
        expect_in(trial.err, i == 0 ? "BUSY is stuck high" : "BUSY is stuck low");
        expect_in(trial.err, "loose BUSY wire");
        expect_left_safe(trial);
        cr_assert_eq(count_in(trial.log, "refresh"), 0);
    }
}

void scenario_a_dead_busy_pin_is_named(const struct rig *rig)
{
    for (size_t i = 0; i < MAKERS; i++) {
        struct trial trial = measure_with(rig, i, "never-busy");

        expect_status(trial, 3);
        expect_in(trial.err, "never went busy");
        expect_in(trial.err, "BUSY wire is not connected");
        expect_left_safe(trial);
        cr_assert_eq(count_in(trial.log, "refresh"), 0);
    }
}

void scenario_no_readback_fails_only_a_reading(const struct rig *rig)
{
    for (size_t i = 0; i < MAKERS; i++) {
        struct trial timed = measure_with(rig, i, "no-readback");
        struct trial asked = TRIAL(rig, built_in_panels[i], "fault=no-readback", "temperature");
        json_t *json;

        expect_status(timed, 0);
        expect_in(timed.err, "using the band for 23 °C");
        json = trial_json(timed);
        cr_assert(json_is_null(
            json_object_get(json_array_get(json_object_get(json, "runs"), 0), "temperature_c")));
        json_decref(json);

        expect_status(asked, 3);
        expect_in(asked.err, "no read-back");
        cr_assert_str_empty(asked.out);
        expect_left_safe(asked);
    }
}

void scenario_an_ignored_table_is_named(const struct rig *rig)
{
    for (size_t i = 0; i < MAKERS; i++) {
        struct trial trial = measure_with(rig, i, "ignores-lut");

        expect_status(trial, 3);
        expect_in(trial.err, "not running the uploaded table");
        expect_left_safe(trial);
        cr_assert_eq(count_in(trial.log, "cut short"), 0);
    }
}

void scenario_a_refresh_that_hangs_is_cut_short(const struct rig *rig)
{
    struct trial trial = measure_with(rig, 0, "hangs");

    expect_status(trial, 3);
    expect_in(trial.err, "waiting for the refresh");
    expect_in(trial.log, "refresh cut short");
    expect_left_safe(trial);
}

/* A run that does not end by itself, once its first row is in the file. */
static struct trial endless_run(const struct rig *rig, const char *panel, const char *csv)
{
    struct trial trial = trial_begin(
        rig, panel, "",
        WORDS("measure", swing_file(panel, 5, ""), "--repeat=100000", "--no-rest", "--csv", csv));

    trial_await(&trial, csv, "\n1,");
    return trial;
}

void scenario_a_signal_powers_the_panel_down(const struct rig *rig)
{
    static const int signals[MAKERS] = {SIGINT, SIGTERM};

    for (size_t i = 0; i < MAKERS; i++) {
        const char *csv = scratch_path(format("%zu.csv", i));
        struct trial trial = endless_run(rig, built_in_panels[i], csv);
        size_t rows;

        kill(trial.child, signals[i]);
        trial = trial_end(trial);
        expect_status(trial, 130);
        expect_in(trial.err, "powered down");
        expect_left_safe(trial);

        /* Every refresh was let finish and has its row. The heading stands for the control. */
        rows = count_in(read_whole(csv, NULL), "\n");
        cr_assert_eq(count_in(trial.log, "cut short"), 0);
        cr_assert_eq(rows, count_in(trial.log, "refresh done"));
    }
}

void scenario_a_second_program_is_kept_out(const struct rig *rig)
{
    struct trial first = endless_run(rig, SSD1680_PANEL, scratch_path("first.csv"));
    struct trial second = trial_alongside(&first, WORDS("temperature"));

    kill(first.child, SIGTERM);
    first = trial_end(first);
    expect_status(second, 3);
    expect_in(second.err, "in use by another program");
    expect_status(first, 130);
}

static const char *panel_with_rest(const char *rule)
{
    return scratch_file("resting.xml",
                        format("<panel format='1' id='resting' controller='ssd1680' width='16' "
                               "height='16'><rest %s/></panel>",
                               rule));
}

void scenario_the_rest_rules_hold_across_runs(const struct rig *rig)
{
    const char *path = shipped(SSD1680_PANEL, "partial");
    const char *panel = panel_with_rest("partial-updates='1'");
    struct trial first = TRIAL(rig, panel, "", "upload", path);
    struct trial second = TRIAL(rig, panel, "", "upload", path);
    struct trial third;

    expect_status(first, 0);
    cr_assert_eq(count_in(first.log, "refresh done"), 1);
    expect_status(second, 0);
    expect_in(second.err, "a full refresh was put in");
    cr_assert_eq(count_in(second.log, "refresh done"), 2);

    third = trial_begin(rig, panel_with_rest("seconds='3600'"), "", WORDS("upload", path));
    trial_await(&third, trial_err_path(&third), "resting the panel for 3");
    kill(third.child, SIGINT);
    expect_left_safe(trial_end(third));
}
