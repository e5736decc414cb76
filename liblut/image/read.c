/* Telling picture formats apart, and reading the two that are supported. */
#include "base/array.h"
#include "base/file.h"
#include "base/report.h"
#include "image/codec.h"

#include <string.h>

#define MAX_FILE_SIZE ((size_t)256 << 20)

/* Formats without a decoder are here so that the error can name them. */
static const struct format {
    const char *name;
    size_t offset;
    const char *signature;
    enum lut_status (*decode)(struct decoding *decoding);
} formats[] = {
    {"PNG", 0, "\x89PNG", decode_png},
    {"JPEG", 0, "\xFF\xD8\xFF", decode_jpeg},
    {"HEIC", 4, "ftyphei"},
    {"AVIF", 4, "ftypavi"},
    {"WebP", 8, "WEBP"},
    {"GIF", 0, "GIF8"},
    {"BMP", 0, "BM"},
    {"TIFF", 0, "II*"},
};

static const struct format *find_format(const uint8_t *data, size_t size)
{
    for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
        size_t length = strlen(formats[i].signature);

        if (size >= formats[i].offset + length &&
            memcmp(data + formats[i].offset, formats[i].signature, length) == 0)
            return &formats[i];
    }
    return NULL;
}

enum lut_status image_decode(const void *data, size_t size, const char *file,
                             struct lut_image **image, struct lut_report *report)
{
    struct decoding decoding = {data, size, file, report, .orientation = ORIENT_KEEP};
    const struct format *format = find_format(data, size);
    enum lut_status status;

    *image = NULL;
    if (!format || !format->decode) {
        if (format)
            report_error(report, PLACE(file, 0), CLASS_INPUT, "cannot read %s pictures",
                         format->name);
        else
            report_error(report, PLACE(file, 0), CLASS_INPUT, "this is not a PNG or JPEG picture");
        report_hint(report, "save the picture as PNG or JPEG");
        return LUT_BAD_INPUT;
    }
    status = format->decode(&decoding);
    if (status == LUT_OK && decoding.orientation == ORIENT_KEEP) {
        *image = decoding.image;
        return LUT_OK;
    }
    if (status == LUT_OK)
        status = image_orient(decoding.image, decoding.orientation, image, report);
    lut_image_free(decoding.image);
    return status;
}

enum lut_status decoding_failed(const struct decoding *decoding, const char *format,
                                const char *reason)
{
    report_error(decoding->report, PLACE(decoding->file, 0), CLASS_INPUT,
                 "cannot read this %s picture: %s", format, reason);
    report_hint(decoding->report, "the file may be damaged; copy or export it again");
    return LUT_BAD_INPUT;
}

enum lut_status lut_image_decode(const void *data, size_t size, struct lut_image **image,
                                 struct lut_report *report)
{
    return image_decode(data, size, NULL, image, report);
}

enum lut_status lut_image_open(const char *path, struct lut_image **image,
                               struct lut_report *report)
{
    struct text contents = {0};
    enum lut_status status = file_read(path, MAX_FILE_SIZE, &contents, report);

    *image = NULL;
    if (status == LUT_OK)
        status = image_decode(contents.data, contents.size, file_display_name(path), image, report);
    text_release(&contents);
    return status;
}
