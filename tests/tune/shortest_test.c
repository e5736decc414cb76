/* What the tuner finds is the shortest that there is. */
#include "ink/pixel.h"
#include "tuning.h"

#include <math.h>

#define FRAME_MS 40.0
#define MAX_FRAMES 10

static double pulse_ms(const struct lut_ink *ink, double tolerance, double celsius)
{
    double black = lut_ink_get(ink, "black-lstar");
    double white = lut_ink_get(ink, "white-lstar");
    int ms = 0;

    while (lut_ink_pulse(ink, white, 15, ms, celsius) > black + tolerance ||
           lut_ink_pulse(ink, black, -15, ms, celsius) < white - tolerance)
        ms++;
    return ms;
}

Test(shortest, a_partial_refresh_is_the_single_pulse_that_the_ink_needs)
{
    struct lut_ink *ink = lut_ink_new();
    uint64_t seed = 1;

    for (int i = 0; i < 30; i++) {
        double celsius = random_below(&seed, 45);
        double tolerance = 0.5 * (1 + random_below(&seed, 10));

        lut_ink_set(ink, "darken-ms", 60 + random_below(&seed, 200), NULL);
        lut_ink_set(ink, "lighten-ms", 60 + random_below(&seed, 200), NULL);

        struct tuned tuned = tune(SMALL_PANEL, ink, "partial",
                                  format("temperature=%g tolerance=%g", celsius, tolerance), NULL);
        double needed = pulse_ms(ink, tolerance, celsius);
        double frame_ms = 1000 / lut_program_setting(tuned.program, "hz");

        cr_expect(tuned.met);
        cr_expect_geq(tuned.program->drive_ms, needed - 1);
        cr_expect_leq(tuned.program->drive_ms, needed + fmax(frame_ms, needed / 10));
        tuned_release(&tuned);
    }
    lut_ink_free(ink);
}

/* Every sequence of high, low and 0, frame by frame. */
struct exhaustive {
    struct response response;
    unsigned shades;
    double tolerance;
    /* The fewest frames that reach each shade from both ends, with no net drive. */
    unsigned absolute[4];
    /* The fewest that reach each end from the other, by their net frames. */
    unsigned partial[2][2 * MAX_FRAMES + 1];
};

static void note_fewest(unsigned *fewest, unsigned frames)
{
    if (!*fewest || frames < *fewest)
        *fewest = frames;
}

static void explore(struct exhaustive *search, const struct pixel pixels[2], unsigned frames,
                    int net)
{
    double range = search->response.white_lstar - search->response.black_lstar;

    for (unsigned shade = 0; frames && !net && shade < search->shades; shade++) {
        double wanted = (double)shade / (search->shades - 1);

        if (fmax(fabs(pixels[0].position - wanted), fabs(pixels[1].position - wanted)) * range <=
            search->tolerance)
            note_fewest(&search->absolute[shade], frames);
    }
    for (int from = 0; from < 2; from++) {
        if (fabs(pixels[from].position - (1 - from)) * range <= search->tolerance)
            note_fewest(&search->partial[from][MAX_FRAMES + net], frames);
    }
    for (int level = -1; frames < MAX_FRAMES && level <= 1; level++) {
        struct pixel next[2] = {pixels[0], pixels[1]};

        pixel_drive(&next[0], &search->response, 15 * level, FRAME_MS);
        pixel_drive(&next[1], &search->response, 15 * level, FRAME_MS);
        explore(search, next, frames + 1, net + level);
    }
}

static unsigned larger(unsigned a, unsigned b)
{
    return a > b ? a : b;
}

static uint64_t tuned_frames(const struct lut_ink *ink, const char *kind, unsigned shades,
                             double tolerance)
{
    struct tuned tuned = tune(SMALL_PANEL, ink, kind,
                              format("hz=25 margin=0 greys=%u tolerance=%g ghosting=%g", shades,
                                     tolerance, 2 * tolerance),
                              NULL);
    uint64_t frames = tuned.program->frames;

    cr_expect(tuned.met, "%s", tuned.findings);
    tuned_release(&tuned);
    return frames;
}

static void compare_with_exhaustive(const struct lut_ink *ink, unsigned shades, double tolerance)
{
    struct exhaustive search = {ink_response(ink, LUT_INK_CELSIUS), shades, tolerance};
    unsigned absolute = 0;
    unsigned partial = 0;

    explore(&search, (struct pixel[]){{.position = 0}, {.position = 1}}, 0, 0);
    for (unsigned shade = 0; shade < shades; shade++) {
        cr_assert_gt(search.absolute[shade], 0, "the case is too large to search");
        absolute = larger(absolute, search.absolute[shade]);
    }
    for (int net = -MAX_FRAMES; net <= MAX_FRAMES; net++) {
        unsigned there = search.partial[0][MAX_FRAMES + net];
        unsigned back = search.partial[1][MAX_FRAMES - net];

        if (there && back)
            note_fewest(&partial, larger(there, back));
    }
    cr_expect_eq(tuned_frames(ink, "absolute", shades, tolerance), absolute, "%u shades: %u",
                 shades, absolute);
    cr_expect_eq(tuned_frames(ink, "partial", 2, tolerance), partial);
}

Test(shortest, on_small_cases_it_equals_exhaustive_search)
{
    struct lut_ink *ink = lut_ink_new();
    uint64_t seed = 2;

    for (unsigned i = 0; i < 12; i++) {
        unsigned shades = 2 + i % 3;

        lut_ink_set(ink, "darken-ms", (shades > 2 ? 85 : 35) + random_below(&seed, 20), NULL);
        lut_ink_set(ink, "lighten-ms", (shades > 2 ? 85 : 35) + random_below(&seed, 20), NULL);
        compare_with_exhaustive(ink, shades, shades > 2 ? 6 : 1 + i % 4);
    }
    lut_ink_free(ink);
}
