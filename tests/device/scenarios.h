/*
 * What the `lut` program must do with a panel, whichever transport leads to it. Each scenario looks
 * at the virtual panel at the far end only through the files that it writes.
 *
 * Fill in a rig, expand the two macros at the end, and link to device_scenarios.
 */
#ifndef TESTS_DEVICE_SCENARIOS_H
#define TESTS_DEVICE_SCENARIOS_H

#include "support/support.h"

#define MAX_RIG_VARIABLES 8

struct connection {
    const char *device;                         /* For --device. */
    const char *environment[MAX_RIG_VARIABLES]; /* "NAME=VALUE" for the program. Ends with NULL. */
};

struct rig {
    /* Sets up a virtual panel, by its id or file and the keys of the virtual device. */
    struct connection (*start)(const char *panel, const char *keys);
    /* Comes once the program has ended, and before the panel's files are read. May be NULL. */
    void (*stop)(void);

    bool simulated;      /* The program knows that the panel is not real. */
    bool is_slow;        /* Only the two small panels get a picture. */
    double tolerance_ms; /* Of its timing of BUSY. */
};

#define EACH_DEVICE_SCENARIO(X, suite, rig)                                                        \
    X(suite, rig, measure_matches_the_prediction_scaled_by_the_clock)                              \
    X(suite, rig, a_frame_sweep_finds_the_true_period)                                             \
    X(suite, rig, upload_puts_the_picture_on_the_glass)                                            \
    X(suite, rig, the_temperature_picks_the_band)                                                  \
    X(suite, rig, both_sensors_read_below_zero)                                                    \
    X(suite, rig, probe_passes_a_sound_panel)                                                      \
    X(suite, rig, read_recovers_the_factory_waveform)                                              \
    X(suite, rig, a_stuck_busy_pin_is_named)                                                       \
    X(suite, rig, a_dead_busy_pin_is_named)                                                        \
    X(suite, rig, no_readback_fails_only_a_reading)                                                \
    X(suite, rig, an_ignored_table_is_named)                                                       \
    X(suite, rig, a_refresh_that_hangs_is_cut_short)                                               \
    X(suite, rig, a_signal_powers_the_panel_down)

/* Those that need a panel which is there from one run to the next. */
#define EACH_HARDWARE_SCENARIO(X, suite, rig)                                                      \
    X(suite, rig, a_second_program_is_kept_out)                                                    \
    X(suite, rig, the_rest_rules_hold_across_runs)

#define DECLARE_SCENARIO(suite, unused, name) void scenario_##name(const struct rig *rig);
EACH_DEVICE_SCENARIO(DECLARE_SCENARIO, , )
EACH_HARDWARE_SCENARIO(DECLARE_SCENARIO, , )

#define TEST_SCENARIO(suite, rig, name)                                                            \
    Test(suite, name)                                                                              \
    {                                                                                              \
        scenario_##name(rig);                                                                      \
    }

#define DEVICE_SCENARIOS(suite, rig) EACH_DEVICE_SCENARIO(TEST_SCENARIO, suite, rig)
#define HARDWARE_SCENARIOS(suite, rig) EACH_HARDWARE_SCENARIO(TEST_SCENARIO, suite, rig)

#endif
