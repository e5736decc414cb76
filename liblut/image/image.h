/* A picture's pixels, and the shades that a panel makes of them. */
#ifndef IMAGE_IMAGE_H
#define IMAGE_IMAGE_H

#include <lut/image.h>

#define IMAGE_MAX_SIDE 32768U
#define IMAGE_MAX_PIXELS (1U << 27)
#define IMAGE_CHANNELS 3

struct lut_image {
    unsigned width;
    unsigned height;
    uint8_t rgb[]; /* sRGB, in rows from the top. */
};

/* A size beyond the limits is an error in `file`, which may be NULL. */
enum lut_status image_check_size(unsigned width, unsigned height, const char *file,
                                 struct lut_report *report);

/* A white picture, if its size passes that check. */
enum lut_status image_new(unsigned width, unsigned height, const char *file,
                          struct lut_image **image, struct lut_report *report);

/* lut_image_decode(), with a file for errors to name. */
enum lut_status image_decode(const void *data, size_t size, const char *file,
                             struct lut_image **image, struct lut_report *report);

static inline size_t image_pixel_count(const struct lut_image *image)
{
    return (size_t)image->width * image->height;
}

/* Where a pixel starts in `rgb`. */
static inline size_t image_offset(const struct lut_image *image, unsigned x, unsigned y)
{
    return ((size_t)y * image->width + x) * IMAGE_CHANNELS;
}

/* Between sRGB bytes and the amount of light, from 0 to 1. More or less light is clipped. */
double srgb_to_light(uint8_t value);
uint8_t srgb_from_light(double light);

#define PALETTE_MAX_GREYS 16

/* A shade is a byte: a grey from 0 (black) to `greys` - 1 (white), or SHADE_RED. */
#define SHADE_RED PALETTE_MAX_GREYS

struct palette {
    unsigned greys;
    bool red;
};

enum lut_status palette_validate(struct palette palette, struct lut_report *report);

/* The shade of every pixel, in rows from the top, for free(). See lut_image_quantize(). */
enum lut_status image_to_shades(const struct lut_image *image, struct palette palette, bool dither,
                                uint8_t **shades, struct lut_report *report);
enum lut_status image_from_shades(const uint8_t *shades, unsigned width, unsigned height,
                                  struct palette palette, struct lut_image **image,
                                  struct lut_report *report);

#endif
