/* The built-in test patterns. Each is a function from a position to a shade. */
#include "base/array.h"
#include "base/report.h"
#include "image/image.h"

#include <stdlib.h>
#include <string.h>

#define BLACK 0U
#define SQUARE_PIXELS 16
#define STRIPE_PIXELS 8
#define BAYER_BITS 3
#define BAYER_LEVELS (1U << 2 * BAYER_BITS)

struct canvas {
    unsigned width;
    unsigned height;
    struct palette palette;
};

typedef unsigned painter(const struct canvas *canvas, unsigned x, unsigned y);

static unsigned white(const struct canvas *canvas)
{
    return canvas->palette.greys - 1;
}

static unsigned black_if(const struct canvas *canvas, bool condition)
{
    return condition ? BLACK : white(canvas);
}

/* Divides a length evenly among the palette's colours: the greys from black, then red. */
static unsigned colour_at(const struct canvas *canvas, unsigned position, unsigned length)
{
    unsigned index = position * (canvas->palette.greys + canvas->palette.red) / length;

    return index < canvas->palette.greys ? index : SHADE_RED;
}

/* The threshold of an ordered dither: the bits of x ^ y and of y, interleaved and reversed. */
static unsigned bayer(unsigned x, unsigned y)
{
    unsigned threshold = 0;

    for (unsigned bit = 0; bit < BAYER_BITS; bit++)
        threshold = threshold << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
    return threshold;
}

static unsigned paint_rows(const struct canvas *canvas, unsigned x, unsigned y)
{
    (void)x;
    return colour_at(canvas, y, canvas->height);
}

static unsigned paint_columns(const struct canvas *canvas, unsigned x, unsigned y)
{
    (void)y;
    return colour_at(canvas, x, canvas->width);
}

static unsigned paint_ramp(const struct canvas *canvas, unsigned x, unsigned y)
{
    unsigned level = x * (white(canvas) * BAYER_LEVELS + 1) / canvas->width;

    if (y < canvas->height / 2)
        return x * canvas->palette.greys / canvas->width;
    return level / BAYER_LEVELS + (level % BAYER_LEVELS > bayer(x, y));
}

/* Lone pixels show the field spreading between neighbours; lines load the supply the most. */
static unsigned paint_dither(const struct canvas *canvas, unsigned x, unsigned y)
{
    const bool textures[][2] = {
        {(x + y) % 2 == 0, (x / 2 + y / 2) % 2 == 0},
        {y % 2 == 0, x % 2 == 0},
        {x % 2 == 0 && y % 2 == 0, x % 2 != 0 || y % 2 != 0},
        {x % 4 == 0 && y % 4 == 0, x % 4 != 0 || y % 4 != 0},
    };
    size_t row = y * ARRAY_SIZE(textures) / canvas->height;

    return black_if(canvas, textures[row][x * 2 / canvas->width]);
}

static unsigned paint_checkerboard(const struct canvas *canvas, unsigned x, unsigned y)
{
    return black_if(canvas, (x / SQUARE_PIXELS + y / SQUARE_PIXELS) % 2 == 0);
}

static unsigned paint_stripes(const struct canvas *canvas, unsigned x, unsigned y)
{
    (void)y;
    return black_if(canvas, x / STRIPE_PIXELS % 2 == 0);
}

/* No turn or mirror image of a letter F looks like another. */
static unsigned paint_frame(const struct canvas *canvas, unsigned x, unsigned y)
{
    static const char letter[][6] = {"     ", " ####", " #   ", " ### ", " #   ", " #   "};
    unsigned cell = (canvas->width < canvas->height ? canvas->width : canvas->height) / 10 + 1;
    unsigned column = x / cell, row = y / cell;

    if (x == 0 || y == 0 || x == canvas->width - 1 || y == canvas->height - 1)
        return BLACK;
    return black_if(canvas, row < ARRAY_SIZE(letter) && column < sizeof(letter[0]) &&
                                letter[row][column] == '#');
}

static unsigned paint_white(const struct canvas *canvas, unsigned x, unsigned y)
{
    (void)x, (void)y;
    return white(canvas);
}

static unsigned paint_black(const struct canvas *canvas, unsigned x, unsigned y)
{
    (void)canvas, (void)x, (void)y;
    return BLACK;
}

static unsigned paint_red(const struct canvas *canvas, unsigned x, unsigned y)
{
    (void)canvas, (void)x, (void)y;
    return SHADE_RED;
}

static const struct pattern {
    const char *name;
    const char *summary;
    painter *next;
    painter *previous;
    bool needs_red;
} patterns[] = {
    {"transitions", "every colour to every other: rows of each, then columns of each",
     paint_columns, paint_rows},
    {"ramp", "a step for each grey, above a dithered ramp from black to white", paint_ramp},
    {"dither", "fine checks, one-pixel lines and lone pixels, which stress a waveform most",
     paint_dither},
    {"checkerboard", "black and white squares of 16 pixels", paint_checkerboard},
    {"stripes", "black and white columns of 8 pixels", paint_stripes},
    {"frame", "the outermost pixels and a letter F, to check size and orientation", paint_frame},
    {"white", "all white", paint_white},
    {"black", "all black", paint_black},
    {"red", "all red", paint_red, .needs_red = true},
};

const char *lut_pattern_name(size_t index)
{
    return index < ARRAY_SIZE(patterns) ? patterns[index].name : NULL;
}

const char *lut_pattern_summary(size_t index)
{
    return index < ARRAY_SIZE(patterns) ? patterns[index].summary : NULL;
}

static const struct pattern *find_pattern(const char *name, struct lut_report *report)
{
    const char *names[ARRAY_SIZE(patterns)];

    for (size_t i = 0; i < ARRAY_SIZE(patterns); i++) {
        if (strcmp(patterns[i].name, name) == 0)
            return &patterns[i];
        names[i] = patterns[i].name;
    }
    report_error(report, NOWHERE, CLASS_USAGE, "there is no pattern \"%s\"", name);
    report_suggest(report, name, names, ARRAY_SIZE(names));
    return NULL;
}

static enum lut_status draw(const struct canvas *canvas, painter *paint, struct lut_image **image,
                            struct lut_report *report)
{
    uint8_t *shades = calloc(canvas->height, canvas->width);
    enum lut_status status;

    if (!shades)
        return report_no_memory(report);
    for (unsigned y = 0; y < canvas->height; y++)
        for (unsigned x = 0; x < canvas->width; x++)
            shades[(size_t)y * canvas->width + x] = (uint8_t)paint(canvas, x, y);
    status =
        image_from_shades(shades, canvas->width, canvas->height, canvas->palette, image, report);
    free(shades);
    return status;
}

enum lut_status lut_pattern_draw(const char *name, unsigned width, unsigned height, unsigned greys,
                                 bool red, struct lut_image **previous, struct lut_image **next,
                                 struct lut_report *report)
{
    const struct canvas canvas = {width, height, {greys, red}};
    const struct pattern *pattern = find_pattern(name, report);
    enum lut_status status;

    *next = NULL;
    if (previous)
        *previous = NULL;
    if (!pattern || image_check_size(width, height, NULL, report) != LUT_OK ||
        palette_validate(canvas.palette, report) != LUT_OK)
        return LUT_BAD_INPUT;
    if (pattern->needs_red && !red) {
        report_error(report, NOWHERE, CLASS_USAGE, "the pattern \"%s\" needs red", name);
        report_hint(report, "use it with a tricolor waveform, or choose another pattern");
        return LUT_BAD_INPUT;
    }
    status = draw(&canvas, pattern->next, next, report);
    if (status == LUT_OK && previous && pattern->previous)
        status = draw(&canvas, pattern->previous, previous, report);
    if (status != LUT_OK) {
        lut_image_free(*next);
        *next = NULL;
    }
    return status;
}
