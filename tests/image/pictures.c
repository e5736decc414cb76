#include "pictures.h"

#include <string.h>

static struct lut_image *blank_picture(unsigned width, unsigned height)
{
    struct lut_image *image;

    cr_assert_eq(image_new(width, height, NULL, &image, NULL), LUT_OK);
    return image;
}

struct lut_image *flat_picture(unsigned width, unsigned height, uint32_t rgb)
{
    struct lut_image *image = blank_picture(width, height);

    for (size_t i = 0; i < image_pixel_count(image) * IMAGE_CHANNELS; i++)
        image->rgb[i] = (uint8_t)(rgb >> (16 - i % IMAGE_CHANNELS * 8));
    return image;
}

struct lut_image *grey_picture(unsigned width, unsigned height, const uint8_t *values)
{
    struct lut_image *image = blank_picture(width, height);

    for (size_t i = 0; i < image_pixel_count(image); i++)
        memset(image->rgb + i * IMAGE_CHANNELS, values[i], IMAGE_CHANNELS);
    return image;
}

struct lut_image *noise_picture(unsigned width, unsigned height, uint64_t *seed)
{
    struct lut_image *image = blank_picture(width, height);

    for (size_t i = 0; i < image_pixel_count(image) * IMAGE_CHANNELS; i++)
        image->rgb[i] = (uint8_t)random_below(seed, 256);
    return image;
}

uint32_t pixel_at(const struct lut_image *image, unsigned x, unsigned y)
{
    const uint8_t *rgb = lut_image_rgb(image) + image_offset(image, x, y);

    return (uint32_t)(rgb[0] << 16 | rgb[1] << 8 | rgb[2]);
}

size_t count_pixels(const struct lut_image *image, uint32_t rgb)
{
    size_t count = 0;

    for (unsigned y = 0; y < lut_image_height(image); y++)
        for (unsigned x = 0; x < lut_image_width(image); x++)
            count += pixel_at(image, x, y) == rgb;
    return count;
}

bool same_picture(const struct lut_image *a, const struct lut_image *b)
{
    return a->width == b->width && a->height == b->height &&
           memcmp(a->rgb, b->rgb, image_pixel_count(a) * IMAGE_CHANNELS) == 0;
}

const char *refusal(const void *data, size_t size)
{
    struct lut_report *report = lut_report_new();
    struct lut_image *image;
    const char *message;

    cr_assert_eq(lut_image_decode(data, size, &image, report), LUT_BAD_INPUT);
    cr_assert_null(image);
    cr_assert_eq(lut_report_size(report), 1);
    message = format("%s", lut_finding_message(lut_report_at(report, 0)));
    lut_report_free(report);
    return message;
}
