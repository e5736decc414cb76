/* Turning pictures, and scaling them to fit a panel. */
#include "image/geometry.h"

#include "base/report.h"

#include <string.h>

/* How a pixel of the result finds its source: swap x and y, then count from the far sides. */
static const struct mapping {
    bool swap, from_right, from_bottom;
} mappings[] = {
    [ORIENT_KEEP] = {0},
    [ORIENT_MIRROR] = {.from_right = true},
    [ORIENT_TURN_180] = {.from_right = true, .from_bottom = true},
    [ORIENT_FLIP] = {.from_bottom = true},
    [ORIENT_TRANSPOSE] = {.swap = true},
    [ORIENT_TURN_90] = {.swap = true, .from_bottom = true},
    [ORIENT_TRANSVERSE] = {.swap = true, .from_right = true, .from_bottom = true},
    [ORIENT_TURN_270] = {.swap = true, .from_right = true},
};

static const uint8_t *mapped_pixel(const struct lut_image *image, struct mapping mapping,
                                   unsigned x, unsigned y)
{
    unsigned column = mapping.swap ? y : x;
    unsigned row = mapping.swap ? x : y;

    return image->rgb + image_offset(image, mapping.from_right ? image->width - 1 - column : column,
                                     mapping.from_bottom ? image->height - 1 - row : row);
}

enum lut_status image_orient(const struct lut_image *image, enum orientation orientation,
                             struct lut_image **oriented, struct lut_report *report)
{
    struct mapping mapping = mappings[orientation];
    unsigned width = mapping.swap ? image->height : image->width;
    unsigned height = mapping.swap ? image->width : image->height;
    enum lut_status status = image_new(width, height, NULL, oriented, report);

    if (status != LUT_OK)
        return status;
    for (unsigned y = 0; y < height; y++)
        for (unsigned x = 0; x < width; x++)
            memcpy((*oriented)->rgb + image_offset(*oriented, x, y),
                   mapped_pixel(image, mapping, x, y), IMAGE_CHANNELS);
    return LUT_OK;
}

enum lut_status lut_image_rotate(const struct lut_image *image, int degrees,
                                 struct lut_image **rotated, struct lut_report *report)
{
    static const enum orientation turns[] = {ORIENT_KEEP, ORIENT_TURN_90, ORIENT_TURN_180,
                                             ORIENT_TURN_270};

    *rotated = NULL;
    if (degrees % 90 != 0) {
        report_error(report, NOWHERE, CLASS_USAGE, "cannot turn a picture by %d degrees", degrees);
        report_hint(report, "use 0, 90, 180 or 270");
        return LUT_BAD_INPUT;
    }
    return image_orient(image, turns[(degrees / 90 % 4 + 4) % 4], rotated, report);
}

int lut_image_best_rotation(const struct lut_image *image, unsigned width, unsigned height)
{
    bool wide_on_tall = image->width > image->height && width < height;
    bool tall_on_wide = image->width < image->height && width > height;

    return wide_on_tall || tall_on_wide ? 90 : 0;
}

/*
 * One direction of a scaling. On a ruler of from * to units, a source pixel is `to` units long and
 * a scaled pixel `from` units, so that their overlaps are whole numbers.
 */
struct axis {
    unsigned from, to;
};

static unsigned first_source(struct axis axis, unsigned scaled)
{
    return scaled * axis.from / axis.to;
}

static unsigned last_source(struct axis axis, unsigned scaled)
{
    return ((scaled + 1) * axis.from - 1) / axis.to;
}

static unsigned overlap(struct axis axis, unsigned scaled, unsigned source)
{
    unsigned scaled_start = scaled * axis.from, scaled_end = scaled_start + axis.from;
    unsigned source_start = source * axis.to, source_end = source_start + axis.to;

    return (scaled_end < source_end ? scaled_end : source_end) -
           (scaled_start > source_start ? scaled_start : source_start);
}

/* Averages sRGB values and not light, which would fade thin black lines and text away. */
static void average_area(const struct lut_image *image, struct axis across, struct axis down,
                         unsigned x, unsigned y, uint8_t *pixel)
{
    unsigned left = first_source(across, x), right = last_source(across, x);
    unsigned top = first_source(down, y), bottom = last_source(down, y);
    uint64_t area = (uint64_t)across.from * down.from;
    uint64_t sums[IMAGE_CHANNELS] = {0};

    for (unsigned row = top; row <= bottom; row++) {
        for (unsigned column = left; column <= right; column++) {
            const uint8_t *source = image->rgb + image_offset(image, column, row);
            uint64_t weight = (uint64_t)overlap(down, y, row) * overlap(across, x, column);

            for (size_t channel = 0; channel < IMAGE_CHANNELS; channel++)
                sums[channel] += weight * source[channel];
        }
    }
    for (size_t channel = 0; channel < IMAGE_CHANNELS; channel++)
        pixel[channel] = (uint8_t)((sums[channel] + area / 2) / area);
}

/* `length` scaled as `like` is, and never less than a pixel. */
static unsigned in_proportion(unsigned length, struct axis like)
{
    unsigned scaled = (length * like.to + like.from / 2) / like.from;

    return scaled > 0 ? scaled : 1;
}

enum lut_status lut_image_fit(const struct lut_image *image, unsigned width, unsigned height,
                              struct lut_image **fitted, struct lut_report *report)
{
    struct axis across = {image->width, width}, down = {image->height, height};
    enum lut_status status = image_new(width, height, NULL, fitted, report);

    if (status != LUT_OK)
        return status;
    if (image->width * height > image->height * width)
        down.to = in_proportion(image->height, across);
    else
        across.to = in_proportion(image->width, down);

    unsigned left = (width - across.to) / 2, top = (height - down.to) / 2;

    for (unsigned y = 0; y < down.to; y++)
        for (unsigned x = 0; x < across.to; x++)
            average_area(image, across, down, x, y,
                         (*fitted)->rgb + image_offset(*fitted, left + x, top + y));
    return LUT_OK;
}
