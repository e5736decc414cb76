/* The whole loop, against ink that shares no equation with the model. */
#include "ink/camera.h"
#include "ink/other_ink.h"
#include "tuning.h"

#include <lut/fit.h>

#include <math.h>

#define CELSIUS 21

static struct lut_ink *fit_photo(const char *panel_id, const struct other_ink *other)
{
    struct lut_samples *samples = lut_samples_new();
    struct lut_ink *levels = lut_ink_new();
    struct lut_panel *panel;
    struct lut_chart *chart;
    struct lut_ink *fitted;

    cr_assert_eq(lut_panel_open(panel_id, &panel, NULL), LUT_OK);
    cr_assert_eq(lut_chart_new(panel, levels, CELSIUS, NAN, &chart, NULL), LUT_OK);

    struct lut_image *shown = other_chart(other, chart);
    struct lut_image *photo = camera_shoot(&camera_phone, shown);

    /* The fitter is told nothing of this ink, not even its black and white. */
    cr_assert_eq(lut_samples_load(samples, save_png(photo, "photo.png"), levels, NAN, NULL),
                 LUT_OK);
    cr_assert_eq(lut_fit(samples, levels, &fitted, NULL), LUT_OK);
    lut_image_free(photo);
    lut_image_free(shown);
    lut_chart_free(chart);
    lut_panel_free(panel);
    lut_ink_free(levels);
    lut_samples_free(samples);
    return fitted;
}

/* At 15 V, and at each 5 V less for as many voltages. */
static struct lut_ink *fit_table(const struct other_ink *other, int voltages)
{
    struct lut_samples *samples = lut_samples_new();
    struct lut_ink *usual = lut_ink_new();
    struct lut_ink *fitted;
    uint64_t seed = 3;

    for (int i = 0; i < 2 * voltages * 14; i++) {
        bool from_white = i % 2;
        double volts = (from_white ? 5 : -5) * (4 - voltages + i / 2 % voltages);
        double ms = 10 * pow(1.45, floor(i / (2.0 * voltages)));
        double lstar =
            other_pulse(other, from_white, volts, ms, CELSIUS) + 0.3 * random_normal(&seed);

        cr_assert_eq(lut_samples_add(samples, from_white, volts, ms, CELSIUS, lstar, NULL), LUT_OK);
    }
    cr_assert_eq(lut_fit(samples, usual, &fitted, NULL), LUT_OK);
    lut_ink_free(usual);
    lut_samples_free(samples);
    return fitted;
}

/* Tunes four greys with `fitted`, and plays them on `other` from black, grey and white. */
static void expect_even_greys(const char *panel, const struct other_ink *other,
                              struct lut_ink *fitted, const char *source)
{
    struct tuned tuned =
        tune(panel, fitted, "absolute", format("greys=4 temperature=%d", CELSIUS), NULL);
    double worst = 0;

    cr_expect(tuned.met, "%s", tuned.findings);
    for (unsigned shade = 0; shade < 4; shade++) {
        double even = other->black_lstar + shade * (other->white_lstar - other->black_lstar) / 3;

        for (unsigned start = 0; start <= 2; start++) {
            double position = other_play(other, tuned.program, start / 2.0, 0, shade, CELSIUS);

            worst = fmax(worst, fabs(other_lstar(other, position) - even));
        }
    }
    cr_log_info("%s, form %d, from a %s: within %.2f L*", panel, other->form, source, worst);
    cr_expect_lt(worst, 3, "%s, form %d, from a %s: off by %.2f L*", panel, other->form, source,
                 worst);
    tuned_release(&tuned);
    lut_ink_free(fitted);
}

Test(loop, four_greys_tuned_from_a_photograph_land_within_3_lstar)
{
    for (size_t i = 0; i < OTHER_FORM_COUNT; i++)
        expect_even_greys(SMALL_PANEL, &other_inks[i], fit_photo(SMALL_PANEL, &other_inks[i]),
                          "photo");
}

Test(loop, four_greys_tuned_from_a_table_land_within_3_lstar_on_every_panel)
{
    for (size_t i = 0; i < OTHER_FORM_COUNT; i++) {
        for (size_t p = 0; lut_panel_builtin(p); p++)
            expect_even_greys(lut_panel_builtin(p), &other_inks[i], fit_table(&other_inks[i], 3),
                              "table");
    }
}

Test(loop, greys_allow_for_ink_that_is_slow_to_stop)
{
    static const struct other_ink heavy = {OTHER_SOFT_END, 10, 85, 350, 350, 2, 1, 45, 2};

    expect_even_greys(SMALL_PANEL, &heavy, fit_table(&heavy, 3), "table");
}

Test(loop, two_voltages_do_not_vouch_for_a_second_rail)
{
    struct lut_ink *fitted = fit_table(&other_inks[0], 2);
    struct tuned tuned = tune(SMALL_PANEL, fitted, "absolute", "greys=4 hz=25 tolerance=1", NULL);

    cr_expect_not(program_setting(tuned.program, "high2")->given);
    tuned_release(&tuned);
    lut_ink_free(fitted);
}
