#include "pictures.h"

#include <stdlib.h>
#include <string.h>

#define WIDTH 128
#define HEIGHT 64

static struct lut_image *draw(const char *name, unsigned greys, bool red)
{
    struct lut_image *image;

    cr_assert_eq(lut_pattern_draw(name, WIDTH, HEIGHT, greys, red, NULL, &image, NULL), LUT_OK);
    return image;
}

static size_t count_transitions(unsigned greys, bool red)
{
    bool seen[SHADE_RED + 1][SHADE_RED + 1] = {{false}};
    struct lut_image *pictures[2];
    uint8_t *shades[2];
    size_t count = 0;

    cr_assert_eq(
        lut_pattern_draw("transitions", WIDTH, HEIGHT, greys, red, pictures, pictures + 1, NULL),
        LUT_OK);
    for (size_t i = 0; i < 2; i++) {
        image_to_shades(pictures[i], (struct palette){greys, red}, false, &shades[i], NULL);
        lut_image_free(pictures[i]);
    }
    for (size_t i = 0; i < WIDTH * HEIGHT; i++) {
        count += !seen[shades[0][i]][shades[1][i]];
        seen[shades[0][i]][shades[1][i]] = true;
    }
    free(shades[0]);
    free(shades[1]);
    return count;
}

Test(pattern, transitions_has_every_pair_of_colours)
{
    cr_assert_eq(count_transitions(2, false), 4);
    cr_assert_eq(count_transitions(2, true), 9);
    cr_assert_eq(count_transitions(16, false), 256);
}

Test(pattern, ramp_has_a_step_for_each_grey_and_then_brightens_evenly)
{
    struct lut_image *steps = draw("ramp", 4, false), *ramp = draw("ramp", 2, false);

    for (unsigned quarter = 0; quarter < 4; quarter++) {
        unsigned white = 0;

        cr_assert_eq(pixel_at(steps, quarter * WIDTH / 4, 0), quarter * 0x555555);
        for (unsigned i = 0; i < 32 * 32; i++)
            white += pixel_at(ramp, quarter * 32 + i % 32, 32 + i / 32) != 0;
        cr_assert_float_eq(white / 1024.0, (quarter + 0.5) / 4, 0.02);
    }
    lut_image_free(ramp);
    lut_image_free(steps);
}

Test(pattern, dither_is_half_black_and_starts_with_single_pixel_checks)
{
    struct lut_image *image = draw("dither", 2, false);

    cr_assert_eq(count_pixels(image, 0), WIDTH * HEIGHT / 2);
    cr_assert_neq(pixel_at(image, 0, 0), pixel_at(image, 1, 0));
    cr_assert_neq(pixel_at(image, 0, 0), pixel_at(image, 0, 1));
    lut_image_free(image);
}

Test(pattern, the_plain_ones_have_the_colours_of_their_names)
{
    static const struct {
        const char *name;
        uint32_t rgb;
        size_t halves;
    } cases[] = {{"white", 0xFFFFFF, 2},
                 {"black", 0x000000, 2},
                 {"red", 0xFF0000, 2},
                 {"checkerboard", 0x000000, 1},
                 {"stripes", 0xFFFFFF, 1}};

    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        struct lut_image *image = draw(cases[i].name, 4, true);

        cr_assert_eq(count_pixels(image, cases[i].rgb), cases[i].halves * WIDTH * HEIGHT / 2);
        lut_image_free(image);
    }
}

Test(pattern, each_has_a_summary_and_draws_at_any_size)
{
    for (size_t i = 0; lut_pattern_name(i); i++) {
        cr_assert_str_not_empty(lut_pattern_summary(i));
        for (unsigned side = 1; side < 20; side++) {
            struct lut_image *previous, *next;

            cr_assert_eq(lut_pattern_draw(lut_pattern_name(i), side, 20 - side, 2 + side % 15, true,
                                          &previous, &next, NULL),
                         LUT_OK);
            cr_assert_eq(lut_image_width(next), side);
            cr_assert_eq(previous != NULL, strcmp(lut_pattern_name(i), "transitions") == 0);
            lut_image_free(previous);
            lut_image_free(next);
        }
    }
}

Test(pattern, mistakes_are_explained)
{
    struct lut_report *report = lut_report_new();
    struct lut_image *image;

    cr_assert_eq(lut_pattern_draw("rampp", 8, 8, 2, false, NULL, &image, report), LUT_BAD_INPUT);
    cr_assert_not_null(strstr(lut_finding_hint(lut_report_at(report, 0)), "ramp"));
    cr_assert_eq(lut_pattern_draw("red", 8, 8, 2, false, NULL, &image, report), LUT_BAD_INPUT);
    cr_assert_not_null(strstr(report_text(report), "needs red"));
    cr_assert_eq(lut_pattern_draw("ramp", 0, 8, 2, false, NULL, &image, NULL), LUT_BAD_INPUT);
    cr_assert_eq(lut_pattern_draw("ramp", 8, 8, 0, false, NULL, &image, NULL), LUT_BAD_INPUT);
    lut_report_free(report);
}
