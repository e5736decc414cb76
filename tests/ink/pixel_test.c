#include "camera.h"
#include "fixtures.h"
#include "ink/flashes.h"
#include "ink/lightness.h"
#include "ink/pixel.h"
#include "support/support.h"

Test(pixel, positive_volts_darken_and_each_direction_has_its_rate)
{
    struct lut_ink ink = linear_ink();

    ink.values[INK_LIGHTEN_MS] = 200;
    cr_assert_float_eq(lut_ink_pulse(&ink, 70, 15, 40, NAN), 50, 1e-9);
    cr_assert_float_eq(lut_ink_pulse(&ink, 20, -15, 40, NAN), 30, 1e-9);
    cr_assert_float_eq(lut_ink_pulse(&ink, 45, 15, 1e9, NAN), 20, 1e-9);
}

Test(pixel, a_third_of_the_voltage_takes_six_times_as_long)
{
    struct lut_ink ink = linear_ink();

    cr_assert_float_eq(lut_ink_pulse(&ink, 70, 5, 240, NAN), 50, 1e-9);
    cr_assert_float_eq(lut_ink_pulse(&ink, 70, 3, 1e6, NAN), 70, 1e-9);
    ink.values[INK_VOLTAGE_POWER] = 2;
    cr_assert_float_eq(lut_ink_pulse(&ink, 70, 9, 160, NAN), 50, 1e-9);
}

Test(pixel, temperature_follows_arrhenius)
{
    struct lut_ink ink = linear_ink();
    double slower = exp(4250 * (1 / 273.15 - 1 / 296.15));

    cr_assert_float_eq(lut_ink_pulse(&ink, 70, 15, 40 * slower, 0), 50, 1e-6);
}

Test(pixel, a_tail_of_zero_is_an_exponential_and_a_start_of_two_a_gaussian)
{
    struct lut_ink ink = linear_ink();

    ink.values[INK_DARKEN_TAIL] = 0;
    cr_assert_float_eq(lut_ink_pulse(&ink, 70, 15, 200, NAN), 20 + 50 * exp(-2), 1e-9);
    ink.values[INK_DARKEN_START] = 2;
    cr_assert_float_eq(lut_ink_pulse(&ink, 70, 15, 200, NAN), 20 + 50 * exp(-4), 1e-9);
}

Test(pixel, the_delay_is_lost_again_after_every_pause)
{
    struct lut_ink ink = linear_ink();

    ink.values[INK_DELAY_MS] = 10;

    struct response response = ink_response(&ink, NAN);
    struct pixel pixel = {0};

    pixel_drive(&pixel, &response, -15, 30);
    pixel_drive(&pixel, &response, -15, 30);
    cr_assert_float_eq(pixel.position, 0.5, 1e-9);
    pixel_drive(&pixel, &response, 0, 1);
    pixel_drive(&pixel, &response, -15, 30);
    cr_assert_float_eq(pixel.position, 0.7, 1e-9);
}

Test(pixel, remnant_charge_helps_the_opposite_drive_and_decays)
{
    struct lut_ink ink = linear_ink();

    ink.values[INK_FAST_REMNANT] = 0.2;

    struct response response = ink_response(&ink, NAN);
    struct pixel pixel = {0};

    pixel_drive(&pixel, &response, 15, 60000);
    cr_assert_float_eq(pixel.charge_volts[0], 3, 1e-9);
    pixel_drive(&pixel, &response, 0, 1000);
    cr_assert_float_eq(pixel.charge_volts[0], 3 / M_E, 1e-9);
    pixel_drive(&pixel, &response, -15, 0.1);
    cr_assert_float_eq(pixel.position, 0.001 * (1 + 0.2 / M_E), 1e-7);
}

Test(pixel, a_span_may_be_cut_anywhere)
{
    uint64_t state = 5;

    for (int trial = 0; trial < 500; trial++) {
        struct lut_ink ink = ink_default();

        ink.values[INK_DARKEN_START] = 0.5 + random_below(&state, 25) / 10.0;
        ink.values[INK_DARKEN_TAIL] = random_below(&state, 30) / 10.0 - 1.2;
        ink.values[INK_DELAY_MS] = random_below(&state, 40);

        struct response response = ink_response(&ink, random_below(&state, 40));
        struct pixel whole = {random_below(&state, 11) / 10.0, {random_normal(&state), 0.1}};
        struct pixel parts = whole;
        double volts = random_below(&state, 35) - 17.0;
        unsigned count = 1 + random_below(&state, 30);

        pixel_drive(&whole, &response, volts, 10.0 * count);
        for (unsigned i = 0; i < count; i++)
            pixel_drive(&parts, &response, volts, 10);
        cr_assert_float_eq(whole.position, parts.position, 1e-7, "trial %d", trial);
        cr_assert_float_eq(whole.charge_volts[0], parts.charge_volts[0], 1e-9);
    }
}

Test(pixel, stays_between_black_and_white_at_the_ends_of_every_range)
{
    uint64_t state = 9;

    for (int trial = 0; trial < 3000; trial++) {
        struct lut_ink ink = ink_default();

        for (size_t i = INK_DARKEN_MS; i < INK_PARAMETER_COUNT; i++)
            ink.values[i] =
                random_below(&state, 2) ? ink_parameters[i].least : ink_parameters[i].most;

        struct response response = ink_response(&ink, random_below(&state, 3) * 90.0 - 50);
        struct pixel pixel = {.position = random_below(&state, 3) / 2.0};

        for (int span = 0; span < 4; span++) {
            pixel_drive(&pixel, &response, random_below(&state, 5) * 20.0 - 40,
                        pow(100, random_below(&state, 5)));
            cr_assert(pixel.position >= 0 && pixel.position <= 1, "trial %d", trial);
        }
    }
}

Test(pixel, the_default_has_the_contrast_of_the_datasheets)
{
    struct lut_ink ink = ink_default();
    double white = lstar_to_reflectance(ink_lstar(&ink, 1));

    cr_assert_float_eq(white, 0.35, 0.005);
    cr_assert_float_eq(white / lstar_to_reflectance(ink_lstar(&ink, 0)), 10, 0.1);
}

static unsigned count_flashes(const double *positions, size_t count)
{
    struct flashes flashes = flashes_begin(positions[0]);

    for (size_t i = 1; i < count; i++)
        flashes_add(&flashes, positions[i]);
    return flashes_count(&flashes);
}

Test(flashes, are_visible_swings_away_and_back)
{
    cr_assert_eq(count_flashes((double[]){0, 0.5, 1}, 3), 0);
    cr_assert_eq(count_flashes((double[]){1, 0.9, 1}, 3), 0);
    cr_assert_eq(count_flashes((double[]){1, 0, 1}, 3), 1);
    cr_assert_eq(count_flashes((double[]){0, 1, 0, 1}, 4), 1);
    cr_assert_eq(count_flashes((double[]){1, 0.9, 0.8, 0.9, 1, 0, 1}, 7), 2);
}
