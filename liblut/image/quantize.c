/* Reducing a picture to the shades that a panel can show. */
#include "base/report.h"
#include "image/image.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A colour as a panel mixes it: a share of red pixels, and the light that the others give. */
struct mix {
    double red;
    double light;
};

struct quantizer {
    struct palette palette;
    double light_of_value[UINT8_MAX + 1];
    double light_of_grey[PALETTE_MAX_GREYS];
};

enum lut_status palette_validate(struct palette palette, struct lut_report *report)
{
    if (palette.greys >= 2 && palette.greys <= PALETTE_MAX_GREYS)
        return LUT_OK;
    report_error(report, NOWHERE, CLASS_USAGE, "a picture cannot have %u greys", palette.greys);
    report_hint(report, "use 2 to %d, counting black and white", PALETTE_MAX_GREYS);
    return LUT_BAD_INPUT;
}

static uint8_t grey_value(struct palette palette, unsigned grey)
{
    unsigned steps = palette.greys - 1;

    return (uint8_t)((grey * UINT8_MAX + steps / 2) / steps);
}

static void paint_shade(struct palette palette, uint8_t shade, uint8_t *rgb)
{
    if (shade == SHADE_RED) {
        rgb[0] = UINT8_MAX;
        rgb[1] = rgb[2] = 0;
        return;
    }
    memset(rgb, grey_value(palette, shade), IMAGE_CHANNELS);
}

static double luminance(double red, double green, double blue)
{
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/* Red is what the red channel has beyond both others, so that yellow and magenta are not red. */
static struct mix mix_of(const struct quantizer *quantizer, const uint8_t *rgb)
{
    double red = quantizer->light_of_value[rgb[0]];
    double green = quantizer->light_of_value[rgb[1]];
    double blue = quantizer->light_of_value[rgb[2]];
    double excess = quantizer->palette.red ? fmax(red - fmax(green, blue), 0) : 0;

    return (struct mix){excess, luminance(red - excess, green, blue)};
}

/* The shade that looks most like a pixel, which is the nearest in sRGB. */
static uint8_t nearest_shade(const struct quantizer *quantizer, const uint8_t *rgb)
{
    const double *light = quantizer->light_of_value;
    int excess = rgb[0] - (rgb[1] > rgb[2] ? rgb[1] : rgb[2]);

    if (quantizer->palette.red && excess > UINT8_MAX / 2)
        return SHADE_RED;

    unsigned value = srgb_from_light(luminance(light[rgb[0]], light[rgb[1]], light[rgb[2]]));

    return (uint8_t)((value * (quantizer->palette.greys - 1) + UINT8_MAX / 2) / UINT8_MAX);
}

/* Picks the shade for a mix, and leaves in it what that shade does not give. */
static uint8_t take_shade(const struct quantizer *quantizer, struct mix *wanted)
{
    const double *light = quantizer->light_of_grey;
    unsigned grey = 0;

    if (wanted->red > 0.5) {
        wanted->red -= 1;
        return SHADE_RED;
    }
    while (grey + 1 < quantizer->palette.greys &&
           wanted->light > (light[grey] + light[grey + 1]) / 2)
        grey++;
    wanted->light -= light[grey];
    return (uint8_t)grey;
}

/* A pixel that the panel can show as it is takes no error, which keeps text and lines clean. */
static uint8_t dither_pixel(const struct quantizer *quantizer, const uint8_t *rgb,
                            struct mix *error)
{
    uint8_t nearest = nearest_shade(quantizer, rgb);
    struct mix own = mix_of(quantizer, rgb);
    uint8_t shown[IMAGE_CHANNELS];

    paint_shade(quantizer->palette, nearest, shown);
    if (memcmp(shown, rgb, sizeof(shown)) == 0) {
        *error = (struct mix){0};
        return nearest;
    }
    error->red += own.red;
    error->light += own.light;
    return take_shade(quantizer, error);
}

static void pass_on(struct mix *to, const struct mix *error, double sixteenths)
{
    to->red += error->red * sixteenths / 16;
    to->light += error->light * sixteenths / 16;
}

/* Floyd-Steinberg error diffusion. Rows alternate in direction, which breaks up diagonal worms. */
static bool diffuse(const struct quantizer *quantizer, const struct lut_image *image,
                    uint8_t *shades)
{
    size_t stride = image->width + 2; /* A spare at each end takes what falls off the picture. */
    struct mix *errors = calloc(2 * stride, sizeof(*errors));

    if (!errors)
        return false;
    for (unsigned y = 0; y < image->height; y++, shades += image->width) {
        struct mix *this_row = errors + y % 2 * stride + 1;
        struct mix *next_row = errors + (y + 1) % 2 * stride + 1;
        int ahead = y % 2 == 0 ? 1 : -1;

        memset(next_row - 1, 0, stride * sizeof(*errors));
        for (unsigned i = 0; i < image->width; i++) {
            unsigned x = ahead > 0 ? i : image->width - 1 - i;
            struct mix *error = &this_row[x], *below = &next_row[x];

            shades[x] = dither_pixel(quantizer, image->rgb + image_offset(image, x, y), error);
            pass_on(error + ahead, error, 7);
            pass_on(below - ahead, error, 3);
            pass_on(below, error, 5);
            pass_on(below + ahead, error, 1);
        }
    }
    free(errors);
    return true;
}

enum lut_status image_to_shades(const struct lut_image *image, struct palette palette, bool dither,
                                uint8_t **shades, struct lut_report *report)
{
    struct quantizer quantizer = {.palette = palette};
    enum lut_status status = palette_validate(palette, report);

    *shades = NULL;
    if (status != LUT_OK)
        return status;
    for (unsigned value = 0; value <= UINT8_MAX; value++)
        quantizer.light_of_value[value] = srgb_to_light((uint8_t)value);
    for (unsigned grey = 0; grey < palette.greys; grey++)
        quantizer.light_of_grey[grey] = srgb_to_light(grey_value(palette, grey));

    uint8_t *result = malloc(image_pixel_count(image));

    if (!result || (dither && !diffuse(&quantizer, image, result))) {
        free(result);
        return report_no_memory(report);
    }
    if (!dither)
        for (size_t i = 0; i < image_pixel_count(image); i++)
            result[i] = nearest_shade(&quantizer, image->rgb + i * IMAGE_CHANNELS);
    *shades = result;
    return LUT_OK;
}

enum lut_status image_from_shades(const uint8_t *shades, unsigned width, unsigned height,
                                  struct palette palette, struct lut_image **image,
                                  struct lut_report *report)
{
    enum lut_status status = palette_validate(palette, report);

    *image = NULL;
    if (status == LUT_OK)
        status = image_new(width, height, NULL, image, report);
    if (status != LUT_OK)
        return status;
    for (size_t i = 0; i < image_pixel_count(*image); i++)
        paint_shade(palette, shades[i], (*image)->rgb + i * IMAGE_CHANNELS);
    return LUT_OK;
}

enum lut_status lut_image_quantize(const struct lut_image *image, unsigned greys, bool red,
                                   bool dither, struct lut_image **quantized,
                                   struct lut_report *report)
{
    struct palette palette = {greys, red};
    uint8_t *shades;
    enum lut_status status = image_to_shades(image, palette, dither, &shades, report);

    *quantized = NULL;
    if (status == LUT_OK)
        status = image_from_shades(shades, image->width, image->height, palette, quantized, report);
    free(shades);
    return status;
}
