/*
 * The published grey ladders: the drive that gives each of 16 greys, which their authors chose by
 * eye to look even. They have no L* and no unit of time, so the greys are taken as evenly spaced
 * between the default's black and white, and a unit as 10 ms.
 */
#include "ink/ink.h"
#include "support/support.h"

#include <lut/fit.h>

#define GREYS 16
#define UNIT_MS 10
#define STEP_LSTAR ((66.0 - 22) / (GREYS - 1))

struct ladder {
    bool from_white;
    double units[GREYS];
};

/* jrymk/Epepd, for a 3.7" panel. */
static const struct ladder epepd[] = {
    {false, {0, 1, 2, 3, 4, 5, 7, 9, 11, 13, 15, 23, 27, 31, 53, 63}},
};

/* vroland/epdiy, for the ED097OC4: the running sums of its steps. */
static const struct ladder epdiy[] = {
    {true, {0, 3, 6, 8, 10, 13, 16, 19, 23, 27, 32, 37, 42, 52, 72, 102}},
    {false, {0, 1, 2, 2.8, 3.6, 4.4, 5.2, 6, 7, 8, 9.5, 11, 13, 15, 25, 55}},
};

struct sample_point {
    double volts;
    double ms;
    double lstar;
};

static struct sample_point rung(const struct ladder *ladder, int grey)
{
    struct lut_ink usual = ink_default();
    double way = grey / (GREYS - 1.0);

    return (struct sample_point){ladder->from_white ? 15 : -15, UNIT_MS * ladder->units[grey],
                                 ink_lstar(&usual, ladder->from_white ? 1 - way : way)};
}

static void assert_fits(const char *name, const struct ladder *ladders, size_t count)
{
    struct lut_samples *samples = lut_samples_new();
    struct lut_ink defaults = ink_default();
    struct lut_ink *ink;

    for (const struct ladder *ladder = ladders; ladder < ladders + count; ladder++) {
        for (int grey = 0; grey < GREYS; grey++) {
            struct sample_point point = rung(ladder, grey);

            lut_samples_add(samples, ladder->from_white, point.volts, point.ms, 23, point.lstar,
                            NULL);
        }
    }
    cr_assert_eq(lut_fit(samples, &defaults, &ink, NULL), LUT_OK);
    cr_expect_eq(ink->sample_count, count * GREYS);
    for (const struct ladder *ladder = ladders; ladder < ladders + count; ladder++) {
        const char *list = "";
        double squares = 0;

        for (int grey = 0; grey < GREYS; grey++) {
            struct sample_point point = rung(ladder, grey);
            double residual = point.lstar - lut_ink_pulse(ink, 100 * ladder->from_white,
                                                          point.volts, point.ms, 23);

            cr_expect_lt(fabs(residual), STEP_LSTAR * 2 / 3, "%s, grey %d", name, grey);
            list = format("%s %+.1f", list, residual);
            squares += residual * residual;
        }
        cr_expect_lt(sqrt(squares / GREYS), STEP_LSTAR / 3);
        cr_log_info("%s from %s: rms %.2f L*;%s", name, ladder->from_white ? "white" : "black",
                    sqrt(squares / GREYS), list);
    }
    lut_ink_free(ink);
    lut_samples_free(samples);
}

Test(ladder, epepd_fits_to_a_third_of_a_step)
{
    assert_fits("Epepd", epepd, 1);
}

Test(ladder, epdiy_fits_to_a_third_of_a_step)
{
    assert_fits("epdiy", epdiy, 2);
}
