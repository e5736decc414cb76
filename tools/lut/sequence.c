#include "sequence.h"

#include "diagnostics.h"

#include <stdlib.h>
#include <string.h>

#define MAX_UPDATES 100000
#define MAX_REST_SECONDS 1e6
#define MAX_SIDE 4096
#define USUAL_WIDTH 296
#define USUAL_HEIGHT 128
#define USUAL_ROUNDS 10

const struct flag sequence_flags[] = {
    {"image", 0, "PNG", "A picture of the sequence; give it once for each"},
    {"pattern", 0, "NAME", "A built-in picture of the sequence"},
    {"updates", 0, "N", "Go round the sequence until this many updates are done"},
    {"rest", 0, "SECONDS", "The time between updates (default 1)"},
    {"size", 0, "WxH", "The film's size, in place of the panel's or the first picture's"},
    {"picture", 0, "OUT.png", "Save the film as the last update leaves it"},
    {NULL},
};

/* Ending on a blank page shows what the others left behind. */
static const char *const usual_patterns[] = {"checkerboard", "stripes", "white"};
#define USUAL_PATTERN_COUNT (sizeof usual_patterns / sizeof usual_patterns[0])

struct album {
    struct lut_image **pictures;
    size_t count;
    unsigned width; /* 0 until it is known. */
    unsigned height;
    unsigned shades;
};

bool sequence_is_wanted(const struct call *call)
{
    for (const struct flag *flag = sequence_flags; flag->name; flag++) {
        if (call_has(call, flag->name))
            return true;
    }
    return false;
}

static enum lut_status read_size(const char *size, struct album *album)
{
    char *end;
    long width = strtol(size, &end, 10);
    long height = *end == 'x' || *end == 'X' ? strtol(end + 1, &end, 10) : 0;

    if (*end || width < 1 || width > MAX_SIDE || height < 1 || height > MAX_SIDE) {
        usage_error("--size cannot be \"%s\"", size);
        usage_hint("give a width and a height of up to %d, as in 800x480", MAX_SIDE);
        return LUT_BAD_INPUT;
    }
    album->width = (unsigned)width;
    album->height = (unsigned)height;
    return LUT_OK;
}

/* Turns, scales and dithers a picture, as it would be for a panel. */
static enum lut_status add_image(struct call *call, struct album *album, const char *path)
{
    struct lut_image *opened = NULL;
    struct lut_image *turned = NULL;
    struct lut_image *fitted = NULL;
    enum lut_status status = lut_image_open(path, &opened, call->report);

    if (status != LUT_OK)
        return status;
    if (album->width == 0) {
        album->width = lut_image_width(opened);
        album->height = lut_image_height(opened);
    }
    status = lut_image_rotate(opened, lut_image_best_rotation(opened, album->width, album->height),
                              &turned, call->report);
    if (status == LUT_OK)
        status = lut_image_fit(turned, album->width, album->height, &fitted, call->report);
    if (status == LUT_OK)
        status = lut_image_quantize(fitted, album->shades, false, true,
                                    &album->pictures[album->count++], call->report);
    lut_image_free(opened);
    lut_image_free(turned);
    lut_image_free(fitted);
    return status;
}

static enum lut_status add_pattern(struct call *call, struct album *album, const char *name)
{
    struct lut_image *previous = NULL;
    struct lut_image *next = NULL;

    if (album->width == 0) {
        album->width = USUAL_WIDTH;
        album->height = USUAL_HEIGHT;
    }

    enum lut_status status = lut_pattern_draw(name, album->width, album->height, album->shades,
                                              false, &previous, &next, call->report);

    if (previous)
        album->pictures[album->count++] = previous;
    album->pictures[album->count++] = next;
    return status;
}

static enum lut_status fill_album(struct call *call, struct album *album, long *updates)
{
    enum lut_status status = LUT_OK;

    for (size_t i = 0; i < call->flag_count && status == LUT_OK; i++) {
        const struct given_flag *given = &call->flags[i];

        if (strcmp(given->flag->name, "image") == 0)
            status = add_image(call, album, given->value);
        else if (strcmp(given->flag->name, "pattern") == 0)
            status = add_pattern(call, album, given->value);
    }
    *updates = (long)album->count;
    if (status != LUT_OK || album->count > 0)
        return status;
    for (size_t i = 0; i < USUAL_PATTERN_COUNT && status == LUT_OK; i++)
        status = add_pattern(call, album, usual_patterns[i]);
    *updates = USUAL_ROUNDS * (long)album->count;
    return status;
}

static enum lut_status show_album(struct call *call, const struct album *album,
                                  struct sequence *sequence)
{
    double rest_seconds = 1;

    if (!call_integer(call, "updates", 1, MAX_UPDATES, &sequence->updates) ||
        !call_number(call, "rest", 0, MAX_REST_SECONDS, &rest_seconds))
        return LUT_BAD_INPUT;

    enum lut_status status =
        lut_film_new(sequence->ink, album->width, album->height, &sequence->film, call->report);
    size_t next = 0;

    for (long i = 0; i < sequence->updates && status == LUT_OK; i++) {
        lut_film_rest(sequence->film, rest_seconds);
        status = lut_film_show_image(sequence->film, sequence->program, album->pictures[next],
                                     sequence->celsius, call->report);
        next = next + 1 < album->count ? next + 1 : 0;
    }
    return status;
}

enum lut_status sequence_play(struct call *call, struct sequence *sequence)
{
    /* A pattern may be two pictures. */
    size_t most = 2 * (call->flag_count + USUAL_PATTERN_COUNT);
    struct album album = {calloc(most, sizeof(struct lut_image *)), .shades = sequence->shades};
    const char *size = call_value(call, "size", NULL);
    enum lut_status status = LUT_OK;

    if (!album.pictures)
        return LUT_NO_MEMORY;
    if (size) {
        status = read_size(size, &album);
    } else if (sequence->panel) {
        album.width = lut_panel_width(sequence->panel);
        album.height = lut_panel_height(sequence->panel);
    }
    if (status == LUT_OK)
        status = fill_album(call, &album, &sequence->updates);
    if (status == LUT_OK)
        status = show_album(call, &album, sequence);
    for (size_t i = 0; i < album.count; i++)
        lut_image_free(album.pictures[i]);
    free(album.pictures);
    return status;
}
