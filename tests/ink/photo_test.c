#include "base/array.h"
#include "camera.h"
#include "fixtures.h"
#include "image/image.h"
#include "ink/chart/stages.h"
#include "other_ink.h"
#include "support/support.h"

#include <stdio.h>
#include <string.h>

#include <jpeglib.h>

#define SMALL_PANEL "waveshare-2in13-v4"
#define CELSIUS 18

static struct lut_image *draw(const char *panel_id, const struct other_ink *other)
{
    struct lut_ink usual = ink_default();
    struct lut_panel *panel;
    struct lut_chart *chart;

    cr_assert_eq(lut_panel_open(panel_id, &panel, NULL), LUT_OK);
    cr_assert_eq(lut_chart_new(panel, &usual, CELSIUS, NAN, &chart, NULL), LUT_OK);

    struct lut_image *image = other_chart(other, chart);

    lut_chart_free(chart);
    lut_panel_free(panel);
    return image;
}

static const char *shoot(const struct camera *camera, const struct lut_image *panel)
{
    struct lut_image *photo = camera_shoot(camera, panel);
    const char *path = save_png(photo, "photo.png");

    lut_image_free(photo);
    return path;
}

static struct lut_samples *load(const char *path, const struct lut_ink *levels)
{
    struct lut_samples *samples = lut_samples_new();
    struct lut_report *report = lut_report_new();

    cr_assert_eq(lut_samples_load(samples, path, levels, NAN, report), LUT_OK, "%s",
                 report_text(report));
    cr_assert_eq(samples->count, PATCH_COUNT + 2);
    lut_report_free(report);
    return samples;
}

/* The widest gap between what is read and what the ink shows, given its black and white. */
static double worst_reading(const char *path, const struct other_ink *other)
{
    struct lut_ink levels = ink_default();
    double worst = 0;

    levels.values[INK_BLACK_LSTAR] = other->black_lstar;
    levels.values[INK_WHITE_LSTAR] = other->white_lstar;

    struct lut_samples *samples = load(path, &levels);

    for (size_t i = 0; i < samples->count; i++) {
        const struct sample *sample = &samples->items[i];

        cr_assert_eq(sample->celsius, CELSIUS);
        worst = fmax(worst, fabs(sample->lstar - other_pulse(other, sample->from_white,
                                                             sample->volts, sample->ms, CELSIUS)));
    }
    lut_samples_free(samples);
    return worst;
}

Test(photo, is_read_through_perspective_gamma_uneven_light_and_noise)
{
    const struct other_ink *other = &other_inks[OTHER_SOFT_END];
    struct lut_image *panel = draw(SMALL_PANEL, other);
    uint64_t state = 7;

    for (int trial = 0; trial < 12; trial++) {
        struct camera camera = camera_phone;

        camera.width = camera.height = 500;
        camera.fill = 0.65;
        camera.degrees = 31 * trial;
        camera.tilt_x = random_below(&state, 41) / 100.0 - 0.2;
        camera.tilt_y = random_below(&state, 41) / 100.0 - 0.2;
        camera.gamma = 1.4 + random_below(&state, 14) / 10.0;
        camera.gradient = random_below(&state, 70) / 100.0;
        camera.background = trial % 3 * 0.3;
        camera.seed = trial + 1;

        double worst = worst_reading(shoot(&camera, panel), other);

        cr_log_info("trial %d: %.2f L*", trial, worst);
        cr_expect_lt(worst, 2, "trial %d is off by %.2f L*", trial, worst);
    }
    lut_image_free(panel);
}

Test(photo, a_distant_chart_is_found)
{
    const struct other_ink *other = &other_inks[OTHER_SOFT_END];
    struct lut_image *panel = draw("waveshare-7in5", other);
    struct camera camera = camera_phone;

    camera.width = 2000;
    camera.height = 400;
    camera.fill = 0.16;
    cr_assert_lt(worst_reading(shoot(&camera, panel), other), 2);
    lut_image_free(panel);
}

static const char *save_mirrored_jpeg(const struct lut_image *image)
{
    const char *path = scratch_path("photo.jpg");
    FILE *file = fopen(path, "wb");
    struct jpeg_error_mgr errors;
    struct jpeg_compress_struct jpeg = {.err = jpeg_std_error(&errors)};

    cr_assert_not_null(file);
    jpeg_create_compress(&jpeg);
    jpeg_stdio_dest(&jpeg, file);
    jpeg.image_width = image->width;
    jpeg.image_height = image->height;
    jpeg.input_components = IMAGE_CHANNELS;
    jpeg.in_color_space = JCS_RGB;
    jpeg_set_defaults(&jpeg);
    jpeg_set_quality(&jpeg, 60, TRUE);
    jpeg_start_compress(&jpeg, TRUE);
    for (unsigned y = image->height; y-- > 0;)
        jpeg_write_scanlines(&jpeg, &(JSAMPROW){(JSAMPROW)&image->rgb[image_offset(image, 0, y)]},
                             1);
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
    fclose(file);
    return path;
}

Test(photo, a_mirrored_jpeg_is_read)
{
    const struct other_ink *other = &other_inks[OTHER_SOFT_END];
    struct lut_image *panel = draw(SMALL_PANEL, other);
    struct lut_image *photo = camera_shoot(&camera_phone, panel);

    cr_assert_lt(worst_reading(save_mirrored_jpeg(photo), other), 2);
    lut_image_free(photo);
    lut_image_free(panel);
}

Test(photo, gives_even_greys_on_other_inks_though_their_levels_are_unknown)
{
    struct lut_ink usual = ink_default();

    for (size_t form = 0; form < OTHER_FORM_COUNT; form++) {
        const struct other_ink *other = &other_inks[form];
        struct lut_image *panel = draw(SMALL_PANEL, other);
        struct lut_samples *samples = load(shoot(&camera_phone, panel), &usual);
        struct lut_ink *ink;

        cr_assert_eq(lut_fit(samples, &usual, &ink, NULL), LUT_OK);
        for (int i = 0; i < 4; i++) {
            bool white = i / 2;
            double way = (1 + i % 2) / 3.0;
            double ms = pulse_for(ink, white, ink_lstar(ink, way), CELSIUS);
            double miss = other_pulse(other, white, white ? 15 : -15, ms, CELSIUS) -
                          ((1 - way) * other->black_lstar + way * other->white_lstar);

            cr_log_info("form %zu: %+.2f L*", form, miss);
            cr_expect_lt(fabs(miss), 3, "form %zu misses by %.2f L*", form, miss);
        }
        lut_ink_free(ink);
        lut_samples_free(samples);
        lut_image_free(panel);
    }
}

static const char *findings_of(const char *path, enum lut_status expected)
{
    struct lut_samples *samples = lut_samples_new();
    struct lut_report *report = lut_report_new();
    struct lut_ink usual = ink_default();

    cr_assert_eq(lut_samples_load(samples, path, &usual, NAN, report), expected);

    const char *findings = report_text(report);

    lut_report_free(report);
    lut_samples_free(samples);
    return findings;
}

Test(photo, a_bad_one_is_explained)
{
    struct lut_image *panel = draw(SMALL_PANEL, &other_inks[OTHER_SOFT_END]);
    struct camera cropped = camera_phone;
    struct camera bright = camera_phone;
    struct lut_image *dot;

    cropped.fill = 1.3;
    bright.exposure = 5;
    cr_assert_eq(image_new(1, 1, NULL, &dot, NULL), LUT_OK);
    cr_assert(strstr(findings_of(save_png(dot, "dot.png"), LUT_BAD_INPUT), "0 of the chart's 4"));
    cr_assert(strstr(findings_of(shoot(&cropped, panel), LUT_BAD_INPUT), "corner marks"));
    cr_assert(strstr(findings_of(shoot(&bright, panel), LUT_OK), "clipped the whites"));

    cr_assert(strstr(findings_of(scratch_file("cut.png", "\x89PNG\r\n\x1A\n"), LUT_BAD_INPUT),
                     "cut.png"));

    /* A glint on the code. */
    for (unsigned y = 4; y < 26; y++)
        memset(&panel->rgb[image_offset(panel, 31, y)], 150, 60 * IMAGE_CHANNELS);
    cr_assert(strstr(findings_of(save_png(panel, "glint.png"), LUT_BAD_INPUT), "cannot be read"));
    lut_image_free(dot);
    lut_image_free(panel);
}
