#include "other_ink.h"

#include "image/image.h"
#include "ink/chart/stages.h"
#include "ink/lightness.h"
#include "ink/update.h"
#include "support/support.h"

#include <stdlib.h>
#include <string.h>

/* Where pixels end that have a start and a shade. A chart has few such pairs. */
struct memo {
    struct known {
        double start;
        unsigned shade;
        double end;
    } items[CELL_COUNT];
    size_t count;
};

static struct known *recall(struct memo *memo, double start, unsigned shade)
{
    for (size_t i = 0; i < memo->count; i++) {
        if (memo->items[i].start == start && memo->items[i].shade == shade)
            return &memo->items[i];
    }
    cr_assert_lt(memo->count, CELL_COUNT);
    memo->items[memo->count] = (struct known){start, shade, NAN};
    return &memo->items[memo->count++];
}

static void play_stage(const struct other_ink *ink, const struct lut_chart *chart, unsigned stage,
                       double *positions)
{
    struct lut_waveform *waveform;
    struct lut_program *program;
    struct lut_image *picture;
    uint8_t *shades;

    cr_assert_eq(stage_waveform(chart, stage, &waveform, NULL), LUT_OK);
    cr_assert_eq(lut_compile(waveform, NAN, &program, NULL), LUT_OK);
    cr_assert_eq(stage_picture(chart, stage, true, &picture, NULL), LUT_OK);
    cr_assert_eq(image_to_shades(picture, (struct palette){update_shade_count(program)}, false,
                                 &shades, NULL),
                 LUT_OK);

    struct memo memo = {0};

    for (size_t i = 0; i < image_pixel_count(picture); i++) {
        struct known *known = recall(&memo, positions[i], shades[i]);

        if (isnan(known->end))
            known->end =
                other_play(ink, program, positions[i], 0, shades[i], chart->design.celsius);
        positions[i] = known->end;
    }
    free(shades);
    lut_image_free(picture);
    lut_program_free(program);
    lut_waveform_free(waveform);
}

struct lut_image *other_chart(const struct other_ink *ink, const struct lut_chart *chart)
{
    struct lut_image *image;

    cr_assert_eq(image_new(chart->panel->width, chart->panel->height, NULL, &image, NULL), LUT_OK);

    double *positions = calloc(image_pixel_count(image), sizeof *positions);

    cr_assert_not_null(positions);
    for (unsigned stage = 0; stage < STAGE_COUNT; stage++)
        play_stage(ink, chart, stage, positions);
    for (size_t i = 0; i < image_pixel_count(image); i++)
        memset(&image->rgb[i * IMAGE_CHANNELS],
               srgb_from_light(lstar_to_reflectance(other_lstar(ink, positions[i]))),
               IMAGE_CHANNELS);
    free(positions);
    return image;
}
