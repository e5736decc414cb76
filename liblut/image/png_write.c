/* Writing a picture as a PNG file in memory. */
#include "base/report.h"
#include "base/text.h"
#include "image/image.h"

#include <png.h>

/* The picture is valid, so that libpng can fail only for want of memory. */
static void on_error(png_structp png, png_const_charp message)
{
    (void)message;
    png_longjmp(png, 1);
}

static void on_write(png_structp png, png_bytep data, size_t size)
{
    text_append(png_get_io_ptr(png), data, size);
}

static void on_flush(png_structp png)
{
    (void)png;
}

/* Every viewer shows a tEXt chunk, but only iTXt can hold UTF-8. */
static void set_comment(png_structp png, png_infop info, const char *comment)
{
    png_text text = {PNG_TEXT_COMPRESSION_NONE, "Comment", (char *)comment};

    for (const char *at = comment; *at; at++)
        if ((unsigned char)*at >= 0x80)
            text.compression = PNG_ITXT_COMPRESSION_NONE;
    png_set_text(png, info, &text, 1);
}

static void write_file(png_structp png, png_infop info, const struct lut_image *image,
                       const char *comment)
{
    png_set_IHDR(png, info, image->width, image->height, 8, PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_sRGB(png, info, PNG_sRGB_INTENT_PERCEPTUAL);
    if (comment)
        set_comment(png, info, comment);
    png_write_info(png, info);
    for (unsigned y = 0; y < image->height; y++)
        png_write_row(png, image->rgb + image_offset(image, 0, y));
    png_write_end(png, NULL);
}

static bool try_write(png_structp png, png_infop info, const struct lut_image *image,
                      const char *comment)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    write_file(png, info, image, comment);
    return true;
}

enum lut_status lut_image_encode_png(const struct lut_image *image, const char *comment,
                                     void **data, size_t *size, struct lut_report *report)
{
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, NULL);
    png_infop info = png_create_info_struct(png);
    struct text file = {0};
    char *bytes = NULL;
    enum lut_status status;

    png_set_write_fn(png, &file, on_write, on_flush);
    if (info && try_write(png, info, image, comment))
        status = text_finish(&file, &bytes, size, report);
    else
        status = report_no_memory(report);
    png_destroy_write_struct(&png, &info);
    text_release(&file);
    *data = bytes;
    return status;
}
