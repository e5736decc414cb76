#include "device/picture.h"

#include <stdlib.h>

/* By old shade, then new: 0 is black. */
static const enum table transitions[4] = {TABLE_BB, TABLE_BW, TABLE_WB, TABLE_WW};

/* Fills in the table of each grey from black to white, and returns how many there are. */
static unsigned grey_tables(const struct lut_waveform *waveform, enum table tables[4])
{
    uint32_t named = waveform_tables(waveform);
    unsigned count = 0;

    tables[count++] = TABLE_BLACK;
    if (named & TABLE_BIT(TABLE_GREY1))
        tables[count++] = TABLE_GREY1;
    if (named & TABLE_BIT(TABLE_GREY2))
        tables[count++] = TABLE_GREY2;
    tables[count++] = TABLE_WHITE;
    return count;
}

unsigned lut_waveform_greys(const struct lut_waveform *waveform)
{
    const struct band *band = &waveform->base;
    enum table tables[4];

    for (size_t i = 0; i < waveform->band_count && !band->pass_count; i++)
        band = &waveform->bands[i];
    if (band->pass_count)
        return (unsigned)band->passes[0].shade_count;
    return grey_tables(waveform, tables);
}

bool lut_waveform_shows_red(const struct lut_waveform *waveform)
{
    return waveform->kind == KIND_TRICOLOR && (!waveform->panel || waveform->panel->has_red);
}

static enum lut_status add_old_shades(struct picture *picture, const struct lut_image *before,
                                      size_t pixel_count, struct lut_report *report)
{
    uint8_t *old = NULL;

    if (before) {
        enum lut_status status =
            image_to_shades(before, (struct palette){.greys = 2}, false, &old, report);

        if (status != LUT_OK)
            return status;
    }
    for (size_t i = 0; i < pixel_count; i++)
        picture->moves[i] |= !old || old[i] ? 2 : 0;
    for (size_t move = 0; move < 4; move++)
        picture->tables[move] = transitions[move];
    free(old);
    return LUT_OK;
}

enum lut_status picture_prepare(struct picture *picture, const struct lut_waveform *waveform,
                                const struct lut_program *program, const struct lut_image *before,
                                const struct lut_image *next, struct lut_report *report)
{
    struct palette palette = {.red = lut_waveform_shows_red(waveform)};
    enum lut_status status;

    *picture = (struct picture){.tables[SHADE_RED] = TABLE_RED};
    palette.greys = program->shade_count ? (unsigned)program->shade_count
                                         : grey_tables(waveform, picture->tables);
    status = image_to_shades(next, palette, false, &picture->moves, report);
    if (status == LUT_OK && waveform->kind == KIND_TRANSITION)
        status = add_old_shades(picture, before, image_pixel_count(next), report);
    if (status != LUT_OK)
        return status;
    for (size_t i = 0; i < image_pixel_count(next); i++)
        picture->has_move[picture->moves[i]] = true;
    return LUT_OK;
}

void picture_release(struct picture *picture)
{
    free(picture->moves);
    picture->moves = NULL;
}

/*
 * Tries first the code that drivers use, where that leaves a choice: the same bit in both planes.
 * Returns false if no code selects the table.
 */
static bool find_code(const struct protocol *protocol, const struct lut_program *pass,
                      enum table table, size_t move, struct move_map *map)
{
    static const uint8_t order[MAX_PIXEL_CODES] = {0, 3, 1, 2, 4, 5, 6, 7};
    bool has_red = pass->waveform->kind == KIND_TRICOLOR;

    for (unsigned i = 0; i < protocol->pixel_codes; i++) {
        unsigned code = has_red ? i : order[i];
        int row = protocol->row_of_code(pass, code);

        if (row != NO_ROW && pass->tables[row].table == table) {
            map->codes[move] = (uint8_t)code;
            map->tables[move] = &pass->tables[row];
            return true;
        }
    }
    return false;
}

/* A chip that is set to ignore the old picture has only one table for each new colour. */
static enum table stand_in(enum table table)
{
    for (size_t move = 0; move < 4; move++)
        if (transitions[move] == table)
            return transitions[move ^ 2];
    return table;
}

enum lut_status picture_map(const struct picture *picture, const struct protocol *protocol,
                            const struct lut_program *pass, struct move_map *map,
                            struct lut_report *report)
{
    *map = (struct move_map){0};
    for (size_t move = 0; move < MOVE_COUNT; move++) {
        enum table table;

        if (!picture->has_move[move])
            continue;
        table =
            pass->shade_count ? pass->tables[pass->shade_rows[move]].table : picture->tables[move];
        if (find_code(protocol, pass, table, move, map) ||
            find_code(protocol, pass, stand_in(table), move, map))
            continue;
        report_error(
            report, waveform_place(pass->waveform, 0), "level",
            "the picture needs the %s table, and with these options no pixel can select it",
            table_names[table]);
        report_hint(report, "take out the option that makes the chip ignore one of its planes");
        return LUT_FAILED;
    }
    return LUT_OK;
}
