/*
 * Pixels with the same history are in the same state, so the film keeps one state for each such
 * family. An update splits the families by the drive that their pixels get, and moves each once.
 * When most pixels have a history of their own, splitting costs more than it saves, so each pixel
 * becomes a family for good.
 */
#include "ink/film.h"

#include "base/array.h"
#include "image/image.h"
#include "ink/lightness.h"
#include "ink/parallel.h"
#include "ink/update.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MAX_FILM_PIXELS (1U << 24)
#define FAMILIES_PER_THREAD 2000
#define WHITE_TONE 255

struct family {
    struct pixel pixel;
    uint8_t tone;   /* The middle of its shade, on a scale that any program can take. */
    uint8_t course; /* In the update under way. */
};

struct lut_film {
    struct lut_ink ink;
    unsigned width;
    unsigned height;
    uint32_t *family_of; /* For each pixel. */
    struct family *families;
    size_t family_count;
    double rest_ms; /* Since the last update; the families have not had it yet. */
};

/* One update. Each pixel brings a choice, which with its old shade picks its course. */
struct step {
    const uint8_t *choices;
    unsigned last_choice; /* At least 1. Any choice past it counts as it. */
    unsigned old_shades;  /* 1 where the old shade plays no part. */
    struct response response;
    struct course courses[MAX_SHADES + 1];
    struct family *families;
    bool is_by_pixel;                 /* Each family is the pixel of the same index. */
    double charge_kept[CHARGE_COUNT]; /* Through the rest before it. */
};

enum lut_status lut_film_new(const struct lut_ink *ink, unsigned width, unsigned height,
                             struct lut_film **film, struct lut_report *report)
{
    *film = NULL;
    if (width == 0 || height == 0 || width > MAX_FILM_PIXELS / height) {
        report_error(report, NOWHERE, CLASS_LIMIT, "a film of %u × %u pixels cannot be simulated",
                     width, height);
        report_hint(report, "it may have from 1 to %u pixels", MAX_FILM_PIXELS);
        return LUT_BAD_INPUT;
    }

    struct lut_film *made = malloc(sizeof *made);

    if (!made)
        return report_no_memory(report);
    *made = (struct lut_film){
        .ink = *ink,
        .width = width,
        .height = height,
        .family_of = calloc((size_t)width * height, sizeof *made->family_of),
        .families = malloc(sizeof *made->families),
        .family_count = 1,
    };
    if (!made->family_of || !made->families) {
        lut_film_free(made);
        return report_no_memory(report);
    }
    made->families[0] = (struct family){.pixel.position = 1, .tone = WHITE_TONE};
    *film = made;
    return LUT_OK;
}

void lut_film_free(struct lut_film *film)
{
    if (!film)
        return;
    free(film->family_of);
    free(film->families);
    free(film);
}

static size_t pixel_count(const struct lut_film *film)
{
    return (size_t)film->width * film->height;
}

static size_t choice_count(const struct step *step)
{
    return (size_t)step->last_choice + 1;
}

static unsigned tone_shade(uint8_t tone, unsigned shade_count)
{
    return tone * shade_count / (WHITE_TONE + 1);
}

static unsigned choice_of(const struct step *step, size_t pixel)
{
    return step->choices[pixel] < step->last_choice ? step->choices[pixel] : step->last_choice;
}

static void set_course(struct family *family, const struct step *step, unsigned choice)
{
    unsigned choices = step->last_choice + 1;

    family->course = (uint8_t)(tone_shade(family->tone, step->old_shades) * choices + choice);
    family->tone = (uint8_t)((2 * choice + 1) * (WHITE_TONE + 1) / (2 * choices));
}

/* Gives the film a family for each pair of old family and choice that some pixel has. */
static bool split_families(struct lut_film *film, const struct step *step)
{
    size_t pairs = film->family_count * choice_count(step);
    size_t pixels = pixel_count(film);
    uint32_t *heirs = calloc(pairs, sizeof *heirs); /* Counted from 1. */
    struct family *families = malloc((pairs < pixels ? pairs : pixels) * sizeof *families);
    bool by_pixel = film->family_count > pixels / 2;
    uint32_t count = 0;

    if (!heirs || !families) {
        free(heirs);
        free(families);
        return false;
    }
    for (size_t i = 0; i < pixels; i++) {
        unsigned choice = choice_of(step, i);
        uint32_t *heir = &heirs[film->family_of[i] * choice_count(step) + choice];

        if (*heir == 0 || by_pixel) {
            families[count] = film->families[film->family_of[i]];
            set_course(&families[count], step, choice);
            *heir = ++count;
        }
        film->family_of[i] = *heir - 1;
    }
    free(heirs);
    free(film->families);
    film->families = families;
    film->family_count = count;
    return true;
}

static void move_families(size_t first, size_t end, void *context)
{
    const struct step *step = context;
    struct pixel *waiting[ARRAY_SIZE(step->courses)][MOVE_BATCH];
    size_t counts[ARRAY_SIZE(step->courses)] = {0};

    for (size_t f = first; f < end; f++) {
        struct family *family = &step->families[f];

        if (step->is_by_pixel)
            set_course(family, step, choice_of(step, f));
        for (size_t i = 0; i < CHARGE_COUNT; i++)
            family->pixel.charge_volts[i] *= step->charge_kept[i];
        waiting[family->course][counts[family->course]++] = &family->pixel;
        if (counts[family->course] == MOVE_BATCH) {
            course_run(&step->courses[family->course], waiting[family->course], MOVE_BATCH);
            counts[family->course] = 0;
        }
    }
    for (size_t i = 0; i < ARRAY_SIZE(counts); i++)
        course_run(&step->courses[i], waiting[i], counts[i]);
}

/* Releases the step's courses. The film is as it was if this fails. */
static enum lut_status take_step(struct lut_film *film, struct step *step,
                                 const struct lut_program *program, struct lut_report *report)
{
    size_t course_count = step->old_shades * choice_count(step);
    enum lut_status status = LUT_OK;

    for (size_t i = 0; i < course_count && status == LUT_OK; i++)
        status = course_finish(&step->courses[i], waveform_place(program->waveform, 0), report);
    step->is_by_pixel = film->family_count == pixel_count(film);
    if (status == LUT_OK && !step->is_by_pixel && !split_families(film, step))
        status = report_no_memory(report);
    if (status == LUT_OK) {
        for (size_t i = 0; i < CHARGE_COUNT; i++)
            step->charge_kept[i] = exp(-film->rest_ms / step->response.charge_ms[i]);
        step->families = film->families;
        parallel_for(film->family_count, FAMILIES_PER_THREAD, move_families, step);
        film->rest_ms = 0;
    }
    for (size_t i = 0; i < course_count; i++)
        course_release(&step->courses[i]);
    return status;
}

enum lut_status film_play(struct lut_film *film, const struct lut_program *program,
                          const uint8_t *tables, double celsius, struct lut_report *report)
{
    /* Choices past the last table have no timeline, and the very last is what FILM_IDLE comes to.
     */
    struct step step = {tables, MAX_PIXEL_ROWS, 1, ink_response(&film->ink, celsius)};

    for (unsigned i = 0; i <= step.last_choice; i++) {
        step.courses[i] = course_begin(&step.response);
        update_play_table(program, lut_program_table(program, i), course_add, &step.courses[i]);
    }
    return take_step(film, &step, program, report);
}

enum lut_status lut_film_show(struct lut_film *film, const struct lut_program *program,
                              const uint8_t *shades, double celsius, struct lut_report *report)
{
    enum lut_status status = update_validate(program, celsius, report);

    if (status != LUT_OK)
        return status;

    struct step step = {shades, update_shade_count(program) - 1,
                        program->waveform->kind == KIND_TRANSITION ? 2 : 1,
                        ink_response(&film->ink, celsius)};
    struct course *course = step.courses;

    for (unsigned from = 0; from < step.old_shades; from++) {
        for (unsigned to = 0; to <= step.last_choice; to++, course++) {
            *course = course_begin(&step.response);
            update_play(program, from, to, course_add, course);
        }
    }
    return take_step(film, &step, program, report);
}

enum lut_status lut_film_show_image(struct lut_film *film, const struct lut_program *program,
                                    const struct lut_image *picture, double celsius,
                                    struct lut_report *report)
{
    if (picture->width != film->width || picture->height != film->height) {
        report_error(report, NOWHERE, CLASS_USAGE, "the picture is %u × %u, and the film %u × %u",
                     picture->width, picture->height, film->width, film->height);
        report_hint(report, "scale it with lut_image_fit()");
        return LUT_BAD_INPUT;
    }

    struct palette palette = {.greys = update_shade_count(program)};
    uint8_t *shades = NULL;
    enum lut_status status = image_to_shades(picture, palette, false, &shades, report);

    if (status == LUT_OK)
        status = lut_film_show(film, program, shades, celsius, report);
    free(shades);
    return status;
}

void lut_film_rest(struct lut_film *film, double seconds)
{
    film->rest_ms += 1000 * fmax(seconds, 0);
}

static double family_lstar(const struct lut_film *film, size_t family)
{
    return ink_lstar(&film->ink, film->families[family].pixel.position);
}

double lut_film_lstar(const struct lut_film *film, unsigned x, unsigned y)
{
    if (x >= film->width || y >= film->height)
        return NAN;
    return family_lstar(film, film->family_of[(size_t)y * film->width + x]);
}

double lut_film_ghosting(const struct lut_film *film)
{
    struct interval ranges[MAX_SHADES];
    double widest = 0;

    for (size_t i = 0; i < ARRAY_SIZE(ranges); i++)
        ranges[i] = INTERVAL_EMPTY;
    for (size_t f = 0; f < film->family_count; f++) {
        struct interval *range = &ranges[tone_shade(film->families[f].tone, MAX_SHADES)];

        interval_include(range, family_lstar(film, f));
        widest = fmax(widest, range->most - range->least);
    }
    return widest;
}

void lut_film_render(const struct lut_film *film, uint8_t *grey)
{
    for (size_t i = 0; i < pixel_count(film); i++) {
        uint32_t family = film->family_of[i];

        if (i > 0 && family == film->family_of[i - 1])
            grey[i] = grey[i - 1];
        else
            grey[i] = srgb_from_light(lstar_to_reflectance(family_lstar(film, family)));
    }
}

enum lut_status lut_film_image(const struct lut_film *film, struct lut_image **image,
                               struct lut_report *report)
{
    enum lut_status status = image_new(film->width, film->height, NULL, image, report);

    if (status != LUT_OK)
        return status;

    uint8_t *rgb = (*image)->rgb;

    /* Spreading the greys from the last to the first overwrites none that is still needed. */
    lut_film_render(film, rgb);
    for (size_t i = pixel_count(film); i-- > 0;)
        memset(&rgb[i * IMAGE_CHANNELS], rgb[i], IMAGE_CHANNELS);
    return LUT_OK;
}
