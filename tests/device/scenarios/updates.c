/* Showing pictures and timing them. */
#include "device/scenarios/trial.h"

#include <lut/image.h>

static double shown_busy_ms(const char *path)
{
    struct outcome shown = RUN_LUT("show", path, "--json");
    json_t *json = json_loads(shown.out, 0, NULL);
    double busy_ms = number_at(json, "busy_ms");

    json_decref(json);
    return busy_ms;
}

void scenario_measure_matches_the_prediction_scaled_by_the_clock(const struct rig *rig)
{
    for (size_t i = 0; i < panels_on(rig); i++) {
        const char *path = shipped(built_in_panels[i], "fast");
        double busy_ms = shown_busy_ms(path);
        struct trial trial = TRIAL(rig, built_in_panels[i], "clock=0.8", "measure", path,
                                   "--repeat=2", "--no-rest", "--json");
        json_t *json;

        expect_status(trial, 0);
        expect_left_safe(trial);
        json = trial_json(trial);
        cr_assert_eq(json_is_true(json_object_get(json, "simulated")), rig->simulated);
        cr_assert_float_eq(number_at(json, "predicted_ms"), busy_ms, 0.001);
        cr_assert_float_eq(number_at(json, "mean_ms"), busy_ms / 0.8, rig->tolerance_ms + 0.002,
                           "%s", trial.out);
        cr_assert_leq(number_at(json, "stddev_ms"), 2 * rig->tolerance_ms);
        cr_assert_eq(json_array_size(json_object_get(json, "runs")), 2);
        cr_assert_eq(number_at(json_array_get(json_object_get(json, "runs"), 1), "temperature_c"),
                     23);
        json_decref(json);
    }
}

/* A UC8151 adds two frames to its table, and nothing else. */
void scenario_a_frame_sweep_finds_the_true_period(const struct rig *rig)
{
    struct trial trial = TRIAL(rig, UC8151_PANEL, "clock=1.25", "measure",
                               swing_file(UC8151_PANEL, 5, ""), "--sweep=n=5:15:5", "--json");
    json_t *json;

    expect_status(trial, 0);
    json = trial_json(trial);
    cr_assert_float_eq(number_at(json_object_get(json, "fit"), "frame_ms"), 16, rig->tolerance_ms);
    cr_assert_float_eq(number_at(json_object_get(json, "fit"), "overhead_ms"), 32,
                       4 * rig->tolerance_ms);
    cr_assert_float_eq(number_at(json_object_get(json, "fit"), "nominal_frame_ms"), 20, 0.001);
    json_decref(json);
}

static void expect_same_picture(const char *path, const char *pattern)
{
    struct lut_image *glass;
    struct lut_image *wanted;
    size_t wrong = 0;
    size_t size;

    cr_assert_eq(lut_image_open(path, &glass, NULL), LUT_OK);
    cr_assert_eq(lut_pattern_draw(pattern, lut_image_width(glass), lut_image_height(glass), 2,
                                  false, NULL, &wanted, NULL),
                 LUT_OK);
    size = (size_t)lut_image_width(glass) * lut_image_height(glass) * 3;
    for (size_t i = 0; i < size; i++)
        wrong += (lut_image_rgb(glass)[i] > 110) != (lut_image_rgb(wanted)[i] > 110);
    cr_assert_eq(wrong, 0, "%s: %zu bytes of the picture are wrong", path, wrong);
    lut_image_free(wanted);
    lut_image_free(glass);
}

void scenario_upload_puts_the_picture_on_the_glass(const struct rig *rig)
{
    for (size_t i = 0; i < panels_on(rig); i++) {
        const char *panel = built_in_panels[i];
        const char *png = scratch_path(format("%s.png", panel));
        struct trial trial = TRIAL(rig, panel, format("png=%s", png), "upload",
                                   shipped(panel, "full"), "--pattern=frame");

        expect_status(trial, 0);
        expect_left_safe(trial);
        cr_assert_eq(count_in(trial.log, "refresh done"), 1, "%s", trial.log);
        cr_assert_eq(count_in(trial.out, "simulated"), rig->simulated);
        expect_same_picture(png, "frame");
    }
}

void scenario_the_temperature_picks_the_band(const struct rig *rig)
{
    const char *path =
        swing_file(SSD1680_PANEL, 5, "<band from='0' to='10'><param name='n' value='12'/></band>");
    struct trial cold = TRIAL(rig, SSD1680_PANEL, "temperature=9.5", "upload", path);
    struct trial told =
        TRIAL(rig, SSD1680_PANEL, "temperature=9.5", "upload", path, "--temperature=10");

    expect_status(cold, 0);
    expect_in(cold.log, "refresh of 24 frames");
    expect_in(cold.out, "9.5 °C");
    expect_status(told, 0);
    expect_in(told.log, "refresh of 10 frames");
}
