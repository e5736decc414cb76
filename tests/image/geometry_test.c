#include "pictures.h"

#define GREYS(width, height, ...) grey_picture(width, height, (const uint8_t[]){__VA_ARGS__})

/* These free both pictures. */
static void assert_turns(struct lut_image *image, int degrees, struct lut_image *expected)
{
    struct lut_image *turned;

    cr_assert_eq(lut_image_rotate(image, degrees, &turned, NULL), LUT_OK);
    cr_assert(same_picture(turned, expected), "%d degrees", degrees);
    lut_image_free(turned);
    lut_image_free(expected);
    lut_image_free(image);
}

static void assert_fits(struct lut_image *image, struct lut_image *expected)
{
    struct lut_image *fitted;

    cr_assert_eq(lut_image_fit(image, expected->width, expected->height, &fitted, NULL), LUT_OK);
    cr_assert(same_picture(fitted, expected));
    lut_image_free(fitted);
    lut_image_free(expected);
    lut_image_free(image);
}

Test(rotate, turns_are_clockwise)
{
    assert_turns(GREYS(3, 2, 1, 2, 3, 4, 5, 6), 90, GREYS(2, 3, 4, 1, 5, 2, 6, 3));
    assert_turns(GREYS(3, 2, 1, 2, 3, 4, 5, 6), 180, GREYS(3, 2, 6, 5, 4, 3, 2, 1));
    assert_turns(GREYS(3, 2, 1, 2, 3, 4, 5, 6), -90, GREYS(2, 3, 3, 6, 2, 5, 1, 4));
    assert_turns(GREYS(3, 2, 1, 2, 3, 4, 5, 6), 720, GREYS(3, 2, 1, 2, 3, 4, 5, 6));
}

Test(rotate, only_right_angles_are_accepted)
{
    struct lut_image *image = GREYS(1, 1, 0), *turned;

    cr_assert_eq(lut_image_rotate(image, 45, &turned, NULL), LUT_BAD_INPUT);
    cr_assert_null(turned);
    lut_image_free(image);
}

Test(rotate, a_wide_picture_is_best_turned_for_a_tall_panel)
{
    struct lut_image *wide = flat_picture(250, 122, 0), *square = flat_picture(9, 9, 0);

    cr_assert_eq(lut_image_best_rotation(wide, 122, 250), 90);
    cr_assert_eq(lut_image_best_rotation(wide, 800, 480), 0);
    cr_assert_eq(lut_image_best_rotation(square, 122, 250), 0);
    lut_image_free(square);
    lut_image_free(wide);
}

Test(fit, the_same_size_is_an_exact_copy)
{
    uint64_t seed = 3, same_seed = 3;

    assert_fits(noise_picture(31, 17, &seed), noise_picture(31, 17, &same_seed));
}

Test(fit, shrinking_averages_areas)
{
    assert_fits(GREYS(2, 2, 0, 100, 40, 60), GREYS(1, 1, 50));
    assert_fits(GREYS(3, 1, 0, 90, 30), GREYS(2, 1, 30, 50));
}

Test(fit, enlarging_keeps_edges_sharp)
{
    assert_fits(GREYS(2, 1, 0, 200), GREYS(4, 2, 0, 0, 200, 200, 0, 0, 200, 200));
}

Test(fit, margins_are_white_and_even)
{
    assert_fits(GREYS(1, 1, 7), GREYS(3, 1, 255, 7, 255));
    assert_fits(GREYS(1, 1, 7), GREYS(1, 3, 255, 7, 255));
}

Test(fit, a_sliver_keeps_one_pixel)
{
    assert_fits(flat_picture(IMAGE_MAX_SIDE, 1, 0), GREYS(1, 3, 255, 0, 255));
}

Test(fit, sizes_beyond_the_limits_are_refused)
{
    static const unsigned sizes[][2] = {{0, 5}, {5, 0}, {32769, 1}, {16384, 8193}, {65536, 65536}};
    struct lut_image *image = GREYS(1, 1, 0), *fitted;

    for (size_t i = 0; i < ARRAY_SIZE(sizes); i++)
        cr_assert_eq(lut_image_fit(image, sizes[i][0], sizes[i][1], &fitted, NULL), LUT_BAD_INPUT);
    lut_image_free(image);
}
