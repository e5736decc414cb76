/* Reading JPEG files. */
#include "base/report.h"
#include "image/codec.h"

#include <setjmp.h>
#include <stdio.h>
#include <string.h>

/* libjpeg's headers include nothing that they need, so the order matters. */
#include <jpeglib.h>

#include <jerror.h>

#define EXIF_MARKER (JPEG_APP0 + 1)
#define EXIF_PREFIX "Exif\0"
#define MAX_MARKER_SIZE 0xFFFF

/* Encoders write about ten. Each is a pass over the picture, so thousands would take hours. */
#define MAX_SCANS 100

struct reader {
    struct decoding *decoding;
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
};

static _Noreturn void give_up(struct reader *reader, const char *reason)
{
    decoding_failed(reader->decoding, "JPEG", reason);
    longjmp(reader->escape, 1);
}

static void on_error(j_common_ptr jpeg)
{
    char message[JMSG_LENGTH_MAX];

    jpeg->err->format_message(jpeg, message);
    give_up(jpeg->client_data, message);
}

/* libjpeg only warns of lost pixels, and paints them grey. */
static void on_message(j_common_ptr jpeg, int level)
{
    int code = jpeg->err->msg_code;
    bool is_camera_quirk = code == JWRN_EXTRANEOUS_DATA || code == JWRN_NOT_SEQUENTIAL ||
                           code == JWRN_JFIF_MAJOR || code == JWRN_ADOBE_XFORM;

    if (level < 0 && !is_camera_quirk)
        on_error(jpeg);
}

static void on_progress(j_common_ptr jpeg)
{
    struct reader *reader = jpeg->client_data;

    if (reader->jpeg.input_scan_number > MAX_SCANS)
        give_up(reader, "it has too many scans");
}

static enum orientation find_orientation(jpeg_saved_marker_ptr marker)
{
    for (; marker; marker = marker->next)
        if (marker->data_length >= sizeof(EXIF_PREFIX) &&
            memcmp(marker->data, EXIF_PREFIX, sizeof(EXIF_PREFIX)) == 0)
            return exif_orientation(marker->data + sizeof(EXIF_PREFIX),
                                    marker->data_length - sizeof(EXIF_PREFIX));
    return ORIENT_KEEP;
}

static enum lut_status read_pixels(struct reader *reader)
{
    struct jpeg_decompress_struct *jpeg = &reader->jpeg;
    struct decoding *decoding = reader->decoding;
    enum lut_status status;

    jpeg_create_decompress(jpeg);
    jpeg->progress = &reader->progress;
    jpeg_mem_src(jpeg, decoding->data, decoding->size);
    jpeg_save_markers(jpeg, EXIF_MARKER, MAX_MARKER_SIZE);
    jpeg_read_header(jpeg, TRUE);
    if (jpeg->out_color_space == JCS_CMYK) {
        report_error(decoding->report, PLACE(decoding->file, 0), CLASS_INPUT,
                     "cannot read CMYK pictures");
        report_hint(decoding->report, "save the picture in RGB or greyscale");
        return LUT_BAD_INPUT;
    }
    decoding->orientation = find_orientation(jpeg->marker_list);
    status = image_new(jpeg->image_width, jpeg->image_height, decoding->file, &decoding->image,
                       decoding->report);
    if (status != LUT_OK)
        return status;
    jpeg->out_color_space = JCS_RGB;
    jpeg_start_decompress(jpeg);
    while (jpeg->output_scanline < jpeg->output_height) {
        JSAMPROW row =
            decoding->image->rgb + image_offset(decoding->image, 0, jpeg->output_scanline);

        jpeg_read_scanlines(jpeg, &row, 1);
    }
    return LUT_OK;
}

static enum lut_status try_read(struct reader *reader)
{
    if (setjmp(reader->escape))
        return LUT_BAD_INPUT;
    return read_pixels(reader);
}

enum lut_status decode_jpeg(struct decoding *decoding)
{
    struct reader reader = {.decoding = decoding, .progress.progress_monitor = on_progress};
    enum lut_status status;

    reader.jpeg.client_data = &reader;
    reader.jpeg.err = jpeg_std_error(&reader.errors);
    reader.errors.error_exit = on_error;
    reader.errors.emit_message = on_message;
    status = try_read(&reader);
    jpeg_destroy_decompress(&reader.jpeg);
    return status;
}
