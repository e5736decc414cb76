#include "pictures.h"

#define SIDE 100

/* The share of a flat colour's pixels that become `shown`. */
static double share(uint32_t rgb, unsigned greys, bool red, bool dither, uint32_t shown)
{
    struct lut_image *image = flat_picture(SIDE, SIDE, rgb), *quantized;
    size_t count;

    cr_assert_eq(lut_image_quantize(image, greys, red, dither, &quantized, NULL), LUT_OK);
    count = count_pixels(quantized, shown);
    lut_image_free(quantized);
    lut_image_free(image);
    return (double)count / (SIDE * SIDE);
}

Test(srgb, follows_the_standard_curve_both_ways)
{
    cr_assert_float_eq(srgb_to_light(128), 0.2159, 0.0001);
    cr_assert_eq(srgb_from_light(0.5), 188);
    cr_assert_eq(srgb_from_light(-1), 0);
    cr_assert_eq(srgb_from_light(2), 255);
    for (unsigned value = 0; value <= UINT8_MAX; value++)
        cr_assert_eq(srgb_from_light(srgb_to_light((uint8_t)value)), value);
}

Test(quantize, without_dithering_a_pixel_takes_the_nearest_grey)
{
    cr_assert_eq(share(0x7F7F7F, 2, false, false, 0x000000), 1);
    cr_assert_eq(share(0x808080, 2, false, false, 0xFFFFFF), 1);
    cr_assert_eq(share(0x606060, 4, false, false, 0x555555), 1);
    cr_assert_eq(share(0x606060, 16, false, false, 0x666666), 1);
    cr_assert_eq(share(0x00FF00, 2, false, false, 0xFFFFFF), 1);
    cr_assert_eq(share(0x0000FF, 2, false, false, 0x000000), 1);
}

Test(quantize, only_reddish_colours_become_red)
{
    cr_assert_eq(share(0xC82828, 2, true, false, 0xFF0000), 1);
    cr_assert_eq(share(0xFF6090, 2, true, false, 0xFFFFFF), 1);
    cr_assert_eq(share(0xFF0000, 2, false, true, 0xFF0000), 0);
    cr_assert_eq(share(0xFFFF00, 2, true, true, 0xFF0000), 0);
    cr_assert_eq(share(0x808080, 2, true, true, 0xFF0000), 0);
}

/* sRGB 55h, 80h, AAh and BCh are 9.1, 21.6, 40.2 and 50.3 % of white's light. */
Test(quantize, dithering_keeps_the_light)
{
    cr_assert_float_eq(share(0x808080, 2, false, true, 0xFFFFFF), 0.216, 0.01);
    cr_assert_float_eq(share(0xBCBCBC, 2, false, true, 0xFFFFFF), 0.503, 0.01);
    cr_assert_float_eq(share(0x808080, 4, false, true, 0xAAAAAA), (21.6 - 9.1) / (40.2 - 9.1),
                       0.01);
}

Test(quantize, dithering_mixes_red_with_white_and_black)
{
    cr_assert_float_eq(share(0xFFBCBC, 2, true, true, 0xFF0000), 0.497, 0.01);
    cr_assert_float_eq(share(0xFFBCBC, 2, true, true, 0xFFFFFF), 0.503, 0.01);
    cr_assert_float_eq(share(0xBC0000, 2, true, true, 0x000000), 0.497, 0.01);
}

Test(quantize, doing_it_again_changes_nothing)
{
    uint64_t seed = 4;

    for (unsigned round = 0; round < 60; round++) {
        unsigned greys = 2 + round % 15;
        bool red = round % 2, dither = round / 2 % 2;
        struct lut_image *image = noise_picture(1 + round, 9, &seed), *once, *twice;

        cr_assert_eq(lut_image_quantize(image, greys, red, true, &once, NULL), LUT_OK);
        cr_assert_eq(lut_image_quantize(once, greys, red, dither, &twice, NULL), LUT_OK);
        cr_assert(same_picture(once, twice), "%u greys", greys);
        lut_image_free(twice);
        lut_image_free(once);
        lut_image_free(image);
    }
}

Test(quantize, fewer_than_2_or_more_than_16_greys_are_refused)
{
    struct lut_image *image = flat_picture(1, 1, 0), *quantized;

    cr_assert_eq(lut_image_quantize(image, 1, false, true, &quantized, NULL), LUT_BAD_INPUT);
    cr_assert_eq(lut_image_quantize(image, 17, false, true, &quantized, NULL), LUT_BAD_INPUT);
    cr_assert_null(quantized);
    lut_image_free(image);
}
