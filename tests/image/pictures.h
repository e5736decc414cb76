/* Small pictures for the tests. Each is the caller's to free. */
#ifndef TESTS_IMAGE_PICTURES_H
#define TESTS_IMAGE_PICTURES_H

#include "base/array.h"
#include "image/image.h"
#include "support/support.h"

struct lut_image *flat_picture(unsigned width, unsigned height, uint32_t rgb);
struct lut_image *grey_picture(unsigned width, unsigned height, const uint8_t *values);
struct lut_image *noise_picture(unsigned width, unsigned height, uint64_t *seed);

/* A pixel as 0xRRGGBB. */
uint32_t pixel_at(const struct lut_image *image, unsigned x, unsigned y);
size_t count_pixels(const struct lut_image *image, uint32_t rgb);
bool same_picture(const struct lut_image *a, const struct lut_image *b);

/* The message with which a file's contents are refused. */
const char *refusal(const void *data, size_t size);

#endif
