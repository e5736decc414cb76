#include "base/array.h"
#include "camera.h"
#include "fixtures.h"
#include "ink/fit/samples.h"
#include "other_ink.h"
#include "support/support.h"

#include <string.h>

static const double lengths_ms[] = {0, 20, 40, 60, 80, 120, 160, 240, 320, 480, 800};

struct survey {
    double volts[4]; /* Ends with 0. */
    double celsius[3];
    size_t celsius_count;
    double noise_lstar;
    uint64_t seed;
};

static const struct survey wide = {{15, 10, 6}, {5, 23, 38}, 3, 0.5, 1};

/* Measures `other`, or if that is NULL the library's own `ink`. */
static struct lut_samples *measure(struct survey survey, const struct other_ink *other,
                                   const struct lut_ink *ink)
{
    struct lut_samples *samples = lut_samples_new();

    for (size_t t = 0; t < survey.celsius_count; t++) {
        for (const double *size = survey.volts; *size > 0; size++) {
            for (size_t i = 0; i < 2 * ARRAY_SIZE(lengths_ms); i++) {
                bool white = i % 2;
                double volts = white ? *size : -*size;
                double ms = lengths_ms[i / 2];
                double celsius = survey.celsius[t];
                double lstar = other ? other_pulse(other, white, volts, ms, celsius)
                                     : lut_ink_pulse(ink, 100 * white, volts, ms, celsius);

                lstar += survey.noise_lstar * random_normal(&survey.seed);
                cr_assert_eq(lut_samples_add(samples, white, volts, ms, celsius, lstar, NULL), 0);
            }
        }
    }
    return samples;
}

/* Frees the samples. */
static struct lut_ink fit(struct lut_samples *samples)
{
    struct lut_ink defaults = ink_default();
    struct lut_report *report = lut_report_new();
    struct lut_ink *fitted;

    cr_assert_eq(lut_fit(samples, &defaults, &fitted, report), LUT_OK, "%s", report_text(report));

    struct lut_ink ink = *fitted;

    lut_ink_free(fitted);
    lut_report_free(report);
    lut_samples_free(samples);
    return ink;
}

/* Over pulses that the fit has not seen. */
static double worst_miss(const struct lut_ink *ink, const struct other_ink *other, double celsius)
{
    double worst = 0;

    for (int ms = 30; ms < 700; ms += 20) {
        for (int white = 0; white < 2; white++) {
            double volts = white ? 15 : -15;
            double truth = other_pulse(other, white, volts, ms, celsius);

            worst = fmax(worst, fabs(lut_ink_pulse(ink, 100 * white, volts, ms, celsius) - truth));
        }
    }
    return worst;
}

Test(fit, predicts_inks_of_other_forms_at_other_temperatures)
{
    for (size_t form = 0; form < OTHER_FORM_COUNT; form++) {
        struct lut_ink ink = fit(measure(wide, &other_inks[form], NULL));

        for (int celsius = 10; celsius <= 30; celsius += 10) {
            double miss = worst_miss(&ink, &other_inks[form], celsius);

            cr_log_info("form %zu at %d °C: %.2f L*", form, celsius, miss);
            cr_expect_lt(miss, 2, "form %zu misses by %.2f L* at %d °C", form, miss, celsius);
        }
    }
}

Test(fit, places_the_middle_greys_on_inks_of_other_forms)
{
    for (size_t form = 0; form < OTHER_FORM_COUNT; form++) {
        const struct other_ink *other = &other_inks[form];
        struct lut_ink ink = fit(measure(wide, other, NULL));

        for (int i = 0; i < 4; i++) {
            bool white = i / 2;
            double third = (other->white_lstar - other->black_lstar) / 3;
            double grey = other->black_lstar + (1 + i % 2) * third;
            double ms = pulse_for(&ink, white, grey, 20);
            double miss = other_pulse(other, white, white ? 15 : -15, ms, 20) - grey;

            cr_log_info("form %zu, L* %.1f: %+.2f", form, grey, miss);
            cr_expect_lt(fabs(miss), 1.5, "form %zu misses L* %.1f by %.2f", form, grey, miss);
        }
    }
}

Test(fit, finds_ink_that_is_far_faster_or_slower_than_the_default)
{
    for (int slow = 0; slow < 2; slow++) {
        struct other_ink other = other_inks[OTHER_EXPONENTIAL];

        other.darken_ms = other.lighten_ms = slow ? 500 : 25;

        struct lut_ink ink = fit(measure((struct survey){{15, 8}, {23}, 1, 0.3, 2}, &other, NULL));

        cr_expect_lt(worst_miss(&ink, &other, 23), 1.5);
    }
}

Test(fit, leaves_outliers_out)
{
    const struct other_ink *other = &other_inks[OTHER_SIGMOID];
    struct lut_samples *samples = measure(wide, other, NULL);
    size_t count = samples->count;

    for (size_t i = 3; i < count; i += 9)
        samples->items[i].lstar += samples->items[i].lstar > 45 ? -25 : 30;

    struct lut_ink ink = fit(samples);

    cr_assert_eq(ink.sample_count, count - count / 9);
    cr_assert_lt(worst_miss(&ink, other, 23), 2);
}

Test(fit, intervals_hold_the_truth_about_19_times_in_20)
{
    struct lut_ink truth = ink_default();
    unsigned held = 0;
    unsigned count = 0;

    truth.values[INK_DARKEN_MS] = 90;
    truth.values[INK_LIGHTEN_TAIL] = 0.3;
    truth.values[INK_THRESHOLD_VOLTS] = 2;
    truth.values[INK_DELAY_MS] = 12;
    for (uint64_t seed = 1; seed <= 30; seed++) {
        struct lut_ink ink =
            fit(measure((struct survey){{15, 10, 6}, {23}, 1, 0.4, seed}, NULL, &truth));

        for (size_t i = 0; i < INK_PARAMETER_COUNT; i++) {
            count += !isnan(ink.margins[i]);
            held += fabs(ink.values[i] - truth.values[i]) <= ink.margins[i];
        }
    }
    cr_log_info("%u of %u", held, count);
    cr_assert_eq(count, 30 * 11);
    cr_assert(held > 0.89 * count && held < 0.99 * count, "%u of %u", held, count);
}

static void assert_default(const struct lut_ink *ink, enum ink_parameter parameter)
{
    cr_assert_eq(ink->values[parameter], ink_parameters[parameter].usual, "%s",
                 ink_parameters[parameter].name);
    cr_assert(isnan(ink->margins[parameter]), "%s", ink_parameters[parameter].name);
}

Test(fit, one_voltage_and_temperature_leave_their_laws_at_the_defaults)
{
    const struct other_ink *other = &other_inks[OTHER_SOFT_END];
    struct lut_ink ink = fit(measure((struct survey){{12}, {10}, 1, 0.3, 3}, other, NULL));

    assert_default(&ink, INK_THRESHOLD_VOLTS);
    assert_default(&ink, INK_VOLTAGE_POWER);
    assert_default(&ink, INK_ACTIVATION_KELVIN);
    assert_default(&ink, INK_TEMPERATURE_POWER);
    assert_default(&ink, INK_FAST_REMNANT);
    cr_assert_float_eq(lut_ink_pulse(&ink, 100, 12, 200, 10), other_pulse(other, true, 12, 200, 10),
                       1);
}

Test(fit, two_voltages_give_the_threshold_but_not_the_power)
{
    struct lut_ink truth = ink_default();

    truth.values[INK_THRESHOLD_VOLTS] = 4.5;

    struct lut_ink ink = fit(measure((struct survey){{15, 8}, {23}, 1, 0.2, 4}, NULL, &truth));

    cr_assert_float_eq(ink.values[INK_THRESHOLD_VOLTS], 4.5, 0.2);
    assert_default(&ink, INK_VOLTAGE_POWER);
}

static void assert_refused(struct lut_samples *samples, const char *words)
{
    struct lut_ink defaults = ink_default();
    struct lut_report *report = lut_report_new();
    struct lut_ink *fitted;

    cr_assert_eq(lut_fit(samples, &defaults, &fitted, report), LUT_FAILED);
    cr_assert_null(fitted);
    cr_assert(strstr(report_text(report), words), "%s", report_text(report));
    lut_report_free(report);
    lut_samples_free(samples);
}

Test(fit, refuses_data_that_tell_nothing)
{
    struct lut_samples *reversed = measure(wide, &other_inks[0], NULL);
    struct lut_samples *flat = measure(wide, &other_inks[0], NULL);
    struct lut_samples *ends = lut_samples_new();

    for (size_t i = 0; i < reversed->count; i++) {
        reversed->items[i].volts *= -1;
        flat->items[i].lstar = 50;
    }
    for (int i = 0; i < 8; i++)
        lut_samples_add(ends, i % 2, i % 2 ? 15 : -15, 5000 + i, 23, i % 2 ? 22 : 66, NULL);
    assert_refused(reversed, "towards the colour that it starts from");
    assert_refused(flat, "no pulse that moves");
    assert_refused(ends, "how fast");
    assert_refused(lut_samples_new(), "at least 5");
}

Test(fit, random_data_give_a_valid_model_or_a_refusal)
{
    struct lut_ink defaults = ink_default();
    uint64_t state = 11;

    for (int trial = 0; trial < 60; trial++) {
        struct lut_samples *samples = lut_samples_new();
        struct lut_ink *ink;

        for (uint32_t i = 5 + random_below(&state, 15); i > 0; i--)
            lut_samples_add(samples, random_below(&state, 2), random_below(&state, 121) - 60.0,
                            pow(9, random_below(&state, 7)), random_below(&state, 181) - 50.0,
                            random_below(&state, 131) - 10.0, NULL);

        enum lut_status status = lut_fit(samples, &defaults, &ink, NULL);

        cr_assert(status == LUT_OK || status == LUT_FAILED);
        for (enum ink_parameter i = 0; ink && i < INK_PARAMETER_COUNT; i++)
            cr_assert(ink_check_value(i, ink->values[i], NOWHERE, NULL), "trial %d", trial);
        lut_ink_free(ink);
        lut_samples_free(samples);
    }
}

Test(fit, a_delay_is_not_taken_for_the_effect_of_one_temperature)
{
    struct lut_ink truth = ink_default();

    truth.values[INK_DELAY_MS] = 30;

    struct lut_ink ink = fit(measure((struct survey){{15, 6}, {28}, 1, 0.1, 1}, NULL, &truth));

    cr_expect(isnan(ink.margins[INK_ACTIVATION_KELVIN]));
    cr_expect_eq(ink.values[INK_ACTIVATION_KELVIN], truth.values[INK_ACTIVATION_KELVIN]);
    cr_expect_float_eq(ink.values[INK_DELAY_MS], 30, 3);
}

/* L* goes as the cube root of reflectance, so such ink darkens ever faster until it stops. */
Test(fit, follows_ink_whose_reflectance_falls_at_a_constant_rate)
{
    struct lut_samples *samples = lut_samples_new();
    double truth[31];

    for (int step = 0; step <= 30; step++) {
        truth[step] = 116 * cbrt(0.66 - 0.64 * fmin(step / 20.0, 1)) - 16;
        lut_samples_add(samples, true, 15, 10 * step, 23, truth[step], NULL);
    }

    struct lut_ink ink = fit(samples);

    for (int step = 0; step < 20; step++)
        cr_expect_float_eq(lut_ink_pulse(&ink, 100, 15, 10 * step, 23), truth[step], 0.6, "%d",
                           step);
}
