#include "device/virtual/glass.h"

#include "image/image.h"
#include "ink/film.h"

#include <lut/host.h>

#include <stdlib.h>
#include <string.h>

static const uint8_t drawn_red[IMAGE_CHANNELS] = {0xC8, 0x20, 0x20};

struct glass {
    struct arena arena;
    struct lut_film *film;
    struct lut_image *image;
    uint8_t *greys;
    bool *is_red; /* NULL unless the film has red ink. */
    const char *path;
    const char *comment;
};

enum lut_status glass_new(const struct lut_panel *panel, const struct lut_ink *ink,
                          const char *path, struct glass **glass, struct lut_report *report)
{
    size_t pixels = (size_t)panel->width * panel->height;
    struct glass *made = calloc(1, sizeof(*made));
    enum lut_status status;

    *glass = NULL;
    if (!made)
        return report_no_memory(report);
    made->greys = arena_alloc(&made->arena, pixels, 1);
    made->is_red = panel->has_red ? arena_alloc(&made->arena, pixels, sizeof(bool)) : NULL;
    made->path = arena_strdup(&made->arena, path);
    made->comment = arena_printf(&made->arena, "simulated: a virtual %s, with %s ink%s", panel->id,
                                 lut_ink_label(ink), panel->has_red ? "; red is schematic" : "");
    if (!made->greys || (panel->has_red && !made->is_red) || !made->path || !made->comment)
        status = report_no_memory(report);
    else
        status = lut_film_new(ink, panel->width, panel->height, &made->film, report);
    if (status == LUT_OK)
        status = image_new(panel->width, panel->height, NULL, &made->image, report);

    if (status == LUT_OK)
        *glass = made;
    else
        glass_free(made);
    return status;
}

void glass_free(struct glass *glass)
{
    if (!glass)
        return;
    lut_film_free(glass->film);
    lut_image_free(glass->image);
    arena_release(&glass->arena);
    free(glass);
}

/* The level of a table's last drive, or LEVEL_ZERO if it never drives. */
static enum level last_rail(const struct lut_timeline *table)
{
    enum level last = LEVEL_ZERO;

    for (size_t g = 0; g < table->group_count; g++) {
        for (size_t l = 0; l < table->groups[g].loop_count; l++) {
            const struct timeline_loop *loop = &table->groups[g].loops[l];

            for (size_t s = 0; s < loop->segment_count; s++)
                if (level_is_rail(loop->segments[s].level))
                    last = loop->segments[s].level;
        }
    }
    return last;
}

/* A pixel is red if the last table that drove it was the red one, or ended on red's weak rail. */
static void mark_red(struct glass *glass, const struct lut_program *program, const uint8_t *rows)
{
    for (size_t row = 0; row < program->table_count; row++) {
        enum level last = last_rail(&program->tables[row]);
        bool is_red = program->tables[row].table == TABLE_RED || last == LEVEL_HIGH2;

        if (last == LEVEL_ZERO)
            continue;
        for (size_t i = 0; i < image_pixel_count(glass->image); i++)
            if (rows[i] == row)
                glass->is_red[i] = is_red;
    }
}

static enum lut_status save(struct glass *glass, struct lut_report *report)
{
    void *png;
    size_t size;
    enum lut_status status;

    lut_film_render(glass->film, glass->greys);
    for (size_t i = 0; i < image_pixel_count(glass->image); i++) {
        uint8_t *rgb = &glass->image->rgb[i * IMAGE_CHANNELS];

        if (glass->is_red && glass->is_red[i])
            memcpy(rgb, drawn_red, IMAGE_CHANNELS);
        else
            memset(rgb, glass->greys[i], IMAGE_CHANNELS);
    }
    status = lut_image_encode_png(glass->image, glass->comment, &png, &size, report);
    if (status != LUT_OK)
        return status;
    status = lut_save(glass->path, png, size, report);
    lut_free(png);
    return status;
}

enum lut_status glass_update(struct glass *glass, const struct lut_program *program,
                             const uint8_t *rows, double celsius, double rested_seconds,
                             struct lut_report *report)
{
    enum lut_status status;

    lut_film_rest(glass->film, rested_seconds);
    status = film_play(glass->film, program, rows, celsius, report);
    if (status != LUT_OK)
        return status;
    if (glass->is_red)
        mark_red(glass, program, rows);
    return save(glass, report);
}
