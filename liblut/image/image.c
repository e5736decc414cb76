/* Making and freeing pictures, and the sRGB curve. */
#include "image/image.h"

#include "base/report.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum lut_status image_check_size(unsigned width, unsigned height, const char *file,
                                 struct lut_report *report)
{
    if (width == 0 || height == 0) {
        report_error(report, PLACE(file, 0), CLASS_USAGE, "a picture of %u by %u pixels is empty",
                     width, height);
        return LUT_BAD_INPUT;
    }
    if (width > IMAGE_MAX_SIDE || height > IMAGE_MAX_SIDE || width * height > IMAGE_MAX_PIXELS) {
        report_error(report, PLACE(file, 0), CLASS_LIMIT,
                     "a picture of %u by %u pixels is too large", width, height);
        report_hint(report, "scale it down to at most %u pixels a side and %u megapixels",
                    IMAGE_MAX_SIDE, IMAGE_MAX_PIXELS / 1000000);
        return LUT_BAD_INPUT;
    }
    return LUT_OK;
}

enum lut_status image_new(unsigned width, unsigned height, const char *file,
                          struct lut_image **image, struct lut_report *report)
{
    enum lut_status status = image_check_size(width, height, file, report);
    size_t size = (size_t)width * height * IMAGE_CHANNELS;

    *image = NULL;
    if (status != LUT_OK)
        return status;
    *image = malloc(sizeof(**image) + size);
    if (!*image)
        return report_no_memory(report);
    (*image)->width = width;
    (*image)->height = height;
    memset((*image)->rgb, UINT8_MAX, size);
    return LUT_OK;
}

enum lut_status lut_image_from_rgb(const uint8_t *rgb, unsigned width, unsigned height,
                                   struct lut_image **image, struct lut_report *report)
{
    enum lut_status status = image_new(width, height, NULL, image, report);

    if (status == LUT_OK)
        memcpy((*image)->rgb, rgb, image_pixel_count(*image) * IMAGE_CHANNELS);
    return status;
}

void lut_image_free(struct lut_image *image)
{
    free(image);
}

unsigned lut_image_width(const struct lut_image *image)
{
    return image->width;
}

unsigned lut_image_height(const struct lut_image *image)
{
    return image->height;
}

const uint8_t *lut_image_rgb(const struct lut_image *image)
{
    return image->rgb;
}

/* The constants are those of IEC 61966-2-1. */
double srgb_to_light(uint8_t value)
{
    double level = value / 255.0;

    return level <= 0.04045 ? level / 12.92 : pow((level + 0.055) / 1.055, 2.4);
}

uint8_t srgb_from_light(double light)
{
    double clipped = fmin(fmax(light, 0), 1);
    double level = clipped <= 0.0031308 ? clipped * 12.92 : 1.055 * pow(clipped, 1 / 2.4) - 0.055;

    return (uint8_t)lround(level * 255);
}
