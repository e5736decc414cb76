/* The file formats that pictures are read from. */
#ifndef IMAGE_CODEC_H
#define IMAGE_CODEC_H

#include "image/geometry.h"

struct decoding {
    const uint8_t *data;
    size_t size;
    const char *file; /* May be NULL. */
    struct lut_report *report;

    struct lut_image *image; /* As stored. The caller frees it, after a failure too. */
    enum orientation orientation;
};

enum lut_status decode_png(struct decoding *decoding);
enum lut_status decode_jpeg(struct decoding *decoding);

/* Reports what a decoding library objected to. */
enum lut_status decoding_failed(const struct decoding *decoding, const char *format,
                                const char *reason);

/* The orientation in Exif data, which starts at its TIFF header. Upright if there is none. */
enum orientation exif_orientation(const uint8_t *data, size_t size);

#endif
