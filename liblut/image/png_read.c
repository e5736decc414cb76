/* Reading PNG files of every colour type and depth. */
#include "base/report.h"
#include "image/codec.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

#define RGBA_CHANNELS 4

/* Whatever must outlive libpng's longjmp() is here, and not in the function that it lands in. */
struct reader {
    struct decoding *decoding;
    size_t position;
    png_structp png;
    png_infop info;
    uint8_t *rgba;
};

static void on_error(png_structp png, png_const_charp message)
{
    const struct reader *reader = png_get_error_ptr(png);

    decoding_failed(reader->decoding, "PNG", message);
    png_longjmp(png, 1);
}

/* Warnings concern ancillary chunks, such as the colour profiles that many editors get wrong. */
static void on_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

static void on_read(png_structp png, png_bytep data, size_t size)
{
    struct reader *reader = png_get_io_ptr(png);

    if (size > reader->decoding->size - reader->position)
        png_error(png, "the file ends early");
    memcpy(data, reader->decoding->data + reader->position, size);
    reader->position += size;
}

/* Asks for 8-bit sRGB with alpha, and returns how many passes the rows take. */
static int request_rgba(const struct reader *reader)
{
    int passes = png_set_interlace_handling(reader->png);

    png_set_alpha_mode(reader->png, PNG_ALPHA_PNG, PNG_DEFAULT_sRGB);
    png_set_expand(reader->png);
    png_set_scale_16(reader->png);
    png_set_gray_to_rgb(reader->png);
    png_set_add_alpha(reader->png, UINT8_MAX, PNG_FILLER_AFTER);
    png_read_update_info(reader->png, reader->info);
    return passes;
}

/* Blends sRGB values, as browsers and editors do, so that edges look as the author saw them. */
static void lay_over_white(const uint8_t *rgba, struct lut_image *image)
{
    uint8_t *rgb = image->rgb;

    for (size_t i = 0; i < image_pixel_count(image); i++, rgba += RGBA_CHANNELS)
        for (size_t channel = 0; channel < IMAGE_CHANNELS; channel++)
            *rgb++ = (uint8_t)(255 - ((255 - rgba[channel]) * rgba[IMAGE_CHANNELS] + 127) / 255);
}

static enum lut_status read_pixels(struct reader *reader)
{
    struct decoding *decoding = reader->decoding;
    png_uint_32 exif_size;
    png_bytep exif;

    png_set_read_fn(reader->png, reader, on_read);
    png_read_info(reader->png, reader->info);
    if (png_get_eXIf_1(reader->png, reader->info, &exif_size, &exif))
        decoding->orientation = exif_orientation(exif, exif_size);

    unsigned width = png_get_image_width(reader->png, reader->info);
    unsigned height = png_get_image_height(reader->png, reader->info);
    enum lut_status status =
        image_new(width, height, decoding->file, &decoding->image, decoding->report);

    if (status != LUT_OK)
        return status;
    reader->rgba = calloc(image_pixel_count(decoding->image), RGBA_CHANNELS);
    if (!reader->rgba)
        return report_no_memory(decoding->report);
    for (int passes = request_rgba(reader); passes > 0; passes--)
        for (size_t y = 0; y < height; y++)
            png_read_row(reader->png, reader->rgba + y * width * RGBA_CHANNELS, NULL);
    lay_over_white(reader->rgba, decoding->image);
    return LUT_OK;
}

static enum lut_status try_read(struct reader *reader)
{
    if (setjmp(png_jmpbuf(reader->png)))
        return LUT_BAD_INPUT;
    return read_pixels(reader);
}

enum lut_status decode_png(struct decoding *decoding)
{
    struct reader reader = {.decoding = decoding};
    enum lut_status status;

    reader.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &reader, on_error, on_warning);
    reader.info = png_create_info_struct(reader.png);
    status = reader.info ? try_read(&reader) : report_no_memory(decoding->report);
    png_destroy_read_struct(&reader.png, &reader.info, NULL);
    free(reader.rgba);
    return status;
}
