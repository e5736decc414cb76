#include "image/codec.h"
#include "pictures.h"

#include <criterion/redirect.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <jpeglib.h>

#define BLOCK 8

struct file {
    unsigned char *data;
    unsigned long size;
};

/* Three by two flat blocks, which JPEG keeps exactly, with the values 40 times 1 to 6. */
static struct file write_blocks(J_COLOR_SPACE space, int channels, bool progressive,
                                const uint8_t *exif, unsigned exif_size)
{
    struct jpeg_error_mgr errors;
    struct jpeg_compress_struct jpeg = {.err = jpeg_std_error(&errors)};
    struct file file = {0};
    uint8_t row[3 * BLOCK * 4];

    jpeg_create_compress(&jpeg);
    jpeg_mem_dest(&jpeg, &file.data, &file.size);
    jpeg.image_width = 3 * BLOCK;
    jpeg.image_height = 2 * BLOCK;
    jpeg.input_components = channels;
    jpeg.in_color_space = space;
    jpeg_set_defaults(&jpeg);
    jpeg_set_quality(&jpeg, 100, TRUE);
    if (progressive)
        jpeg_simple_progression(&jpeg);
    jpeg_start_compress(&jpeg, TRUE);
    if (exif)
        jpeg_write_marker(&jpeg, JPEG_APP0 + 1, exif, exif_size);
    for (int y = 0; y < 2 * BLOCK; y++) {
        for (int i = 0; i < 3 * BLOCK * channels; i++)
            row[i] = (uint8_t)(40 * (1 + y / BLOCK * 3 + i / channels / BLOCK));
        jpeg_write_scanlines(&jpeg, &(JSAMPROW){row}, 1);
    }
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
    return file;
}

/* Decodes and frees the file, and spells its blocks out: "123/456/". */
static const char *read_blocks(struct file file)
{
    struct lut_image *image;
    const char *text = "";

    cr_assert_eq(lut_image_decode(file.data, file.size, &image, NULL), LUT_OK);
    for (unsigned y = 0; y < image->height; y += BLOCK) {
        for (unsigned x = 0; x < image->width; x += BLOCK)
            text = format("%s%u", text, pixel_at(image, x, y) / 0x282828);
        text = format("%s/", text);
    }
    lut_image_free(image);
    free(file.data);
    return text;
}

Test(jpeg, grey_colour_and_progressive_files_are_read)
{
    cr_assert_str_eq(read_blocks(write_blocks(JCS_GRAYSCALE, 1, false, NULL, 0)), "123/456/");
    cr_assert_str_eq(read_blocks(write_blocks(JCS_RGB, 3, false, NULL, 0)), "123/456/");
    cr_assert_str_eq(read_blocks(write_blocks(JCS_RGB, 3, true, NULL, 0)), "123/456/");
}

/* Exif names the sides on which row 0 and column 0 belong: 6 is right and top, and so on. */
Test(jpeg, exif_orientation_is_applied_in_both_byte_orders)
{
    static const char *const upright[] = {
        "123/456/",  "123/456/",  "321/654/",  "654/321/",  "456/123/",
        "14/25/36/", "41/52/63/", "63/52/41/", "36/25/14/", "123/456/",
    };
    uint8_t big[] = "Exif\0\0MM\0*\0\0\0\10\0\1\1\22\0\3\0\0\0\1\0?\0\0";
    uint8_t little[] = "Exif\0\0II*\0\10\0\0\0\1\0\22\1\3\0\1\0\0\0?\0\0\0";

    for (size_t value = 0; value < ARRAY_SIZE(upright); value++) {
        big[25] = little[24] = (uint8_t)value;
        cr_assert_str_eq(read_blocks(write_blocks(JCS_RGB, 3, false, big, sizeof(big))),
                         upright[value]);
        cr_assert_str_eq(read_blocks(write_blocks(JCS_RGB, 3, false, little, sizeof(little))),
                         upright[value]);
    }
}

Test(jpeg, exif_data_that_is_cut_short_means_upright)
{
    static const uint8_t whole[] = {'M', 'M', 0, 42, 0, 0, 0, 8, 0, 9, 1,
                                    18,  0,   3, 0,  0, 0, 1, 0, 6, 0, 0};

    cr_assert_eq(exif_orientation(whole, sizeof(whole)), ORIENT_TURN_90);
    for (size_t size = 1; size < sizeof(whole); size++) {
        uint8_t *part = memcpy(malloc(size), whole, size);

        cr_assert_eq(exif_orientation(part, size), ORIENT_KEEP);
        free(part);
    }
}

Test(jpeg, a_file_that_is_cut_short_is_refused_without_printing, .init = cr_redirect_stderr)
{
    struct file file = write_blocks(JCS_RGB, 3, false, NULL, 0);

    for (size_t size = 3; size < file.size - 2; size++)
        cr_assert_not_null(strstr(refusal(file.data, size), "cannot read this JPEG picture"));
    fflush(stderr);
    cr_assert_stderr_eq_str("");
    free(file.data);
}

Test(jpeg, cmyk_is_refused)
{
    struct file file = write_blocks(JCS_CMYK, 4, false, NULL, 0);

    cr_assert_str_eq(refusal(file.data, file.size), "cannot read CMYK pictures");
    free(file.data);
}

Test(jpeg, too_large_a_picture_is_refused_from_its_header)
{
    struct file file = write_blocks(JCS_RGB, 3, false, NULL, 0);
    uint8_t *frame_header = memmem(file.data, file.size, "\xFF\xC0", 2);

    memset(frame_header + 5, 0x40, 4);
    cr_assert_str_eq(refusal(file.data, file.size),
                     "a picture of 16448 by 16448 pixels is too large");
    free(file.data);
}
