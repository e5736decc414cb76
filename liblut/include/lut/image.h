/**
 * @file
 * Pictures: reading and writing them, fitting them to a panel, and the built-in test patterns.
 *
 * A picture never changes once it is made. It has at most 32768 pixels along a side and 2^27 in
 * all, which leaves room for a photograph of 108 megapixels.
 */
#ifndef LUT_IMAGE_H
#define LUT_IMAGE_H

#include <lut/report.h>

struct lut_image;

/**
 * Reads a PNG or JPEG file, or standard input for "-". Transparent parts become white, a PNG's
 * gamma is allowed for, and a JPEG is turned upright as its Exif data says.
 */
LUT_API enum lut_status lut_image_open(const char *path, struct lut_image **image,
                                       struct lut_report *report);
/** The same, from a file's contents. */
LUT_API enum lut_status lut_image_decode(const void *data, size_t size, struct lut_image **image,
                                         struct lut_report *report);
/** Copies pixels that are laid out as lut_image_rgb() returns them. */
LUT_API enum lut_status lut_image_from_rgb(const uint8_t *rgb, unsigned width, unsigned height,
                                           struct lut_image **image, struct lut_report *report);
LUT_API void lut_image_free(struct lut_image *image);

LUT_API unsigned lut_image_width(const struct lut_image *image);
LUT_API unsigned lut_image_height(const struct lut_image *image);
/** Three sRGB bytes for each pixel, in rows from the top, with no padding. */
LUT_API const uint8_t *lut_image_rgb(const struct lut_image *image);

/** The contents of a PNG file, for lut_free(). `comment`, unless NULL, goes in a text chunk. */
LUT_API enum lut_status lut_image_encode_png(const struct lut_image *image, const char *comment,
                                             void **data, size_t *size, struct lut_report *report);

/** Turns a picture clockwise by a multiple of 90 degrees, which may be negative. */
LUT_API enum lut_status lut_image_rotate(const struct lut_image *image, int degrees,
                                         struct lut_image **rotated, struct lut_report *report);

/** 90 if the picture is wide and the area tall, or the other way round; otherwise 0. */
LUT_API int lut_image_best_rotation(const struct lut_image *image, unsigned width, unsigned height);

/**
 * Scales a picture, keeping its shape, to be as large as fits `width` by `height`, and centres it
 * on white. One that has that size already is copied exactly.
 */
LUT_API enum lut_status lut_image_fit(const struct lut_image *image, unsigned width,
                                      unsigned height, struct lut_image **fitted,
                                      struct lut_report *report);

/**
 * Reduces a picture to 2 to 16 greys, evenly spaced in sRGB from black to white, and with `red` to
 * pure red as well. Dithering keeps the amount of light in each area; without it each pixel takes
 * the nearest colour. Either way, a picture that has only those colours stays as it is.
 */
LUT_API enum lut_status lut_image_quantize(const struct lut_image *image, unsigned greys, bool red,
                                           bool dither, struct lut_image **quantized,
                                           struct lut_report *report);

/** The built-in patterns in turn; NULL past the end. */
LUT_API const char *lut_pattern_name(size_t index);
LUT_API const char *lut_pattern_summary(size_t index);

/**
 * Draws a pattern in the colours that lut_image_quantize() gives for `greys` and `red`.
 * `*previous` is the picture to show first, or NULL if the pattern needs none. `previous` itself
 * may be NULL.
 */
LUT_API enum lut_status lut_pattern_draw(const char *name, unsigned width, unsigned height,
                                         unsigned greys, bool red, struct lut_image **previous,
                                         struct lut_image **next, struct lut_report *report);

#endif
