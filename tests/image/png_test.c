#include "pictures.h"

#include <criterion/redirect.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

/* A PNG file two pixels wide, all of whose rows are alike. */
struct sample {
    int colour_type;
    int depth;
    uint8_t row[16];
    uint32_t expected[2];
    double gamma;
    bool interlaced;
    bool first_is_transparent;
    unsigned width;
};

#define SAMPLE_ROWS 9

static const char *write_sample(const struct sample *sample)
{
    static const png_color colours[] = {{0, 0, 255}, {255, 0, 0}};
    const char *path = scratch_path("sample.png");
    FILE *file = fopen(path, "wb");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);

    png_init_io(png, file);
    png_set_IHDR(png, info, sample->width ? sample->width : 2, SAMPLE_ROWS, sample->depth,
                 sample->colour_type, sample->interlaced, 0, 0);
    if (sample->colour_type == PNG_COLOR_TYPE_PALETTE)
        png_set_PLTE(png, info, colours, ARRAY_SIZE(colours));
    if (sample->first_is_transparent)
        png_set_tRNS(png, info, (const uint8_t[]){0}, 1, &(png_color_16){0});
    if (sample->gamma > 0)
        png_set_gAMA(png, info, sample->gamma);
    png_write_info(png, info);
    if (sample->width)
        png_write_chunk(png, (png_const_bytep) "IDAT", NULL, 0);
    else
        for (int rows = png_set_interlace_handling(png) * SAMPLE_ROWS; rows > 0; rows--)
            png_write_row(png, sample->row);
    png_destroy_write_struct(&png, &info);
    fclose(file);
    return path;
}

static void assert_samples(const struct sample *samples, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        struct lut_image *image;

        cr_assert_eq(lut_image_open(write_sample(&samples[i]), &image, NULL), LUT_OK, "%zu", i);
        for (unsigned at = 0; at < 2 * SAMPLE_ROWS; at++)
            cr_assert_eq(pixel_at(image, at % 2, at / 2), samples[i].expected[at % 2],
                         "sample %zu: %06X", i, pixel_at(image, at % 2, at / 2));
        lut_image_free(image);
    }
}

Test(png, every_colour_type_and_depth_is_read)
{
    static const struct sample samples[] = {
        {PNG_COLOR_TYPE_GRAY, 1, {0x40}, {0x000000, 0xFFFFFF}},
        {PNG_COLOR_TYPE_GRAY, 2, {0x60}, {0x555555, 0xAAAAAA}},
        {PNG_COLOR_TYPE_GRAY, 4, {0x3C}, {0x333333, 0xCCCCCC}},
        {PNG_COLOR_TYPE_GRAY, 8, {0x12, 0x80}, {0x121212, 0x808080}},
        {PNG_COLOR_TYPE_GRAY, 16, {0x12, 0x12, 0x80, 0x80}, {0x121212, 0x808080}},
        {PNG_COLOR_TYPE_PALETTE, 1, {0x40}, {0x0000FF, 0xFF0000}},
        {PNG_COLOR_TYPE_PALETTE, 8, {1, 0}, {0xFF0000, 0x0000FF}},
        {PNG_COLOR_TYPE_RGB, 8, {1, 2, 3, 4, 5, 6}, {0x010203, 0x040506}},
        {PNG_COLOR_TYPE_RGB, 16, {1, 1, 2, 2, 3, 3, 4, 4}, {0x010203, 0x040000}},
        {PNG_COLOR_TYPE_RGB, 16, {1, 1, 2, 2, 3, 3, 4, 4}, {0x010203, 0x040000}, 0, true},
    };

    assert_samples(samples, ARRAY_SIZE(samples));
}

Test(png, transparency_shows_white)
{
    static const struct sample samples[] = {
        {PNG_COLOR_TYPE_GRAY_ALPHA, 8, {0, 0, 0, 51}, {0xFFFFFF, 0xCCCCCC}},
        {PNG_COLOR_TYPE_RGBA, 8, {9, 8, 7, 255, 255, 0, 0, 51}, {0x090807, 0xFFCCCC}},
        {PNG_COLOR_TYPE_RGBA, 16, {[6] = 255, 255}, {0x000000, 0xFFFFFF}},
        {PNG_COLOR_TYPE_PALETTE, 8, {0, 1}, {0xFFFFFF, 0xFF0000}, .first_is_transparent = true},
        {PNG_COLOR_TYPE_GRAY, 8, {0, 1}, {0xFFFFFF, 0x010101}, .first_is_transparent = true},
    };

    assert_samples(samples, ARRAY_SIZE(samples));
}

/* 255 * (128 / 255) ^ (1 / 2.2) = 186.4 */
Test(png, gamma_is_allowed_for)
{
    static const struct sample samples[] = {
        {PNG_COLOR_TYPE_GRAY, 8, {128, 255}, {0xBABABA, 0xFFFFFF}, .gamma = 1},
        {PNG_COLOR_TYPE_GRAY, 8, {128, 255}, {0x808080, 0xFFFFFF}, .gamma = 1 / 2.2},
    };

    assert_samples(samples, ARRAY_SIZE(samples));
}

Test(png, too_large_a_picture_is_refused_from_its_header)
{
    size_t size;
    const char *data =
        read_whole(write_sample(&(struct sample){PNG_COLOR_TYPE_GRAY, 1, .width = 40000}), &size);

    cr_assert_str_eq(refusal(data, size), "a picture of 40000 by 9 pixels is too large");
}

Test(png, a_written_picture_reads_back_and_keeps_its_comment)
{
    static const char chunks[][32] = {"tEXtComment\0simulated", "iTXtComment\0\0\0\0\0-5 °C"};
    static const char *const comments[] = {"simulated", "-5 °C"};
    uint64_t seed = 1;
    struct lut_image *image = noise_picture(13, 7, &seed), *copy;

    for (size_t i = 0; i < ARRAY_SIZE(comments); i++) {
        void *data;
        size_t size;

        cr_assert_eq(lut_image_encode_png(image, comments[i], &data, &size, NULL), LUT_OK);
        cr_assert_not_null(memmem(data, size, chunks[i], 21));
        cr_assert_eq(lut_image_decode(data, size, &copy, NULL), LUT_OK);
        cr_assert(same_picture(image, copy));
        lut_image_free(copy);
        lut_free(data);
    }
    lut_image_free(image);
}

Test(png, damage_is_never_misread_or_printed, .init = cr_redirect_stderr)
{
    uint64_t seed = 2;
    struct lut_image *image = noise_picture(6, 5, &seed), *copy;
    void *data;
    size_t size;

    cr_assert_eq(lut_image_encode_png(image, "note", &data, &size, NULL), LUT_OK);
    cr_assert_str_eq(refusal(data, size / 2), "cannot read this PNG picture: the file ends early");
    for (uint8_t *byte = data; byte < (uint8_t *)data + size; byte++) {
        *byte ^= 0x10;
        if (lut_image_decode(data, size, &copy, NULL) == LUT_OK)
            cr_assert(same_picture(image, copy));
        lut_image_free(copy);
        *byte ^= 0x10;
    }
    fflush(stderr);
    cr_assert_stderr_eq_str("");
    lut_free(data);
    lut_image_free(image);
}

Test(formats, one_that_cannot_be_read_is_named)
{
    cr_assert_str_eq(refusal("\0\0\0\030ftypheic", 12), "cannot read HEIC pictures");
    cr_assert_str_eq(refusal("GIF89a", 6), "cannot read GIF pictures");
    cr_assert_str_eq(refusal("<svg/>", 6), "this is not a PNG or JPEG picture");
    cr_assert_str_eq(refusal(NULL, 0), "this is not a PNG or JPEG picture");
}

Test(formats, an_error_names_the_file)
{
    const char *paths[] = {scratch_file("text.png", "hello"), scratch_path("missing.png")};

    for (size_t i = 0; i < ARRAY_SIZE(paths); i++) {
        struct lut_report *report = lut_report_new();
        struct lut_image *image;

        cr_assert_eq(lut_image_open(paths[i], &image, report), LUT_BAD_INPUT);
        cr_assert_not_null(strstr(report_text(report), paths[i]));
        lut_report_free(report);
    }
}
