/* The final-color rule. */
#include "base/array.h"
#include "check/drive.h"
#include "check/rule.h"

#include <math.h>

/* A table whose push is below this share of the strongest table's only stirs its pixels. */
#define STIR_SHARE (1.0 / 3)

/* Shades closer than this, on a scale from white at 0 to black at 1, count as the same. */
#define SHADE_MARGIN 0.02

/* What it may take to drive a film from white to black: 0.1 to 0.8 s at 15 V. */
static const double swings_volt_ms[] = {1500, 3000, 6000, 12000};

#define FILM_COUNT ARRAY_SIZE(swings_volt_ms)

static bool is_wrong(enum table table, const struct push pushes[TABLE_COUNT], double least_volt_ms)
{
    return pushes[table].volt_ms * drive_target_sign(table) < -least_volt_ms;
}

static enum table opposite(enum table table)
{
    static const enum table pairs[][2] = {
        {TABLE_BB, TABLE_WW}, {TABLE_BW, TABLE_WB}, {TABLE_BLACK, TABLE_WHITE}};

    for (size_t i = 0; i < ARRAY_SIZE(pairs); i++) {
        if (table == pairs[i][0] || table == pairs[i][1])
            return pairs[i][table == pairs[i][0]];
    }
    return table;
}

/* Returns false if it found something. */
static bool check_directions(const struct check *check)
{
    struct push pushes[TABLE_COUNT] = {0};
    double least_volt_ms = 0;
    bool fine = true;

    for (enum table table = 0; table < TABLE_COUNT; table++) {
        const struct lut_timeline *timeline = program_table(check->program, table);

        if (timeline && drive_target_sign(table) && drive_is_in_use(check->program, timeline))
            pushes[table] = drive_last_push(timeline);
        least_volt_ms = fmax(least_volt_ms, fabs(pushes[table].volt_ms) * STIR_SHARE);
    }
    for (enum table table = 0; table < TABLE_COUNT; table++) {
        bool wants_black = drive_target_sign(table) > 0;

        if (!is_wrong(table, pushes, least_volt_ms))
            continue;
        fine = false;
        check_warn(check, pushes[table].line,
                   "%s should leave pixels %s, but its last real drive is %+.0f V·ms toward %s",
                   table_names[table], wants_black ? "black" : "white", pushes[table].volt_ms,
                   wants_black ? "white" : "black");
        if (is_wrong(opposite(table), pushes, least_volt_ms))
            report_hint(check->report, "%s and %s look swapped: exchange them (high darkens)",
                        table_names[table], table_names[opposite(table)]);
        else
            report_hint(check->report, "end it with a phase on \"%s\", or move this one earlier",
                        wants_black ? "high" : "low");
    }
    return fine;
}

/* Where ink that moves evenly with the drive, and stops at black and white, would end. */
struct shades {
    double darkness[FILM_COUNT][2]; /* For each film, from white and from black. */
};

static struct shades estimate_shades(const struct lut_timeline *table)
{
    struct span_cursor cursor = span_begin(table, table->vcom);
    struct shades shades = {0};
    struct span span;

    for (size_t film = 0; film < FILM_COUNT; film++)
        shades.darkness[film][1] = 1;
    while (span_next(&cursor, &span)) {
        for (size_t film = 0; film < FILM_COUNT && span.volts != 0; film++) {
            double step = span.volts * span.frames * span.frame_ms / swings_volt_ms[film];

            for (size_t start = 0; start < 2; start++) {
                double darkness = shades.darkness[film][start] + step;

                shades.darkness[film][start] = darkness < 0 ? 0 : darkness > 1 ? 1 : darkness;
            }
        }
    }
    return shades;
}

/* The film is unknown, so this is true only if some film says so and none says otherwise. */
static bool is_surely_lighter(const struct shades *first, const struct shades *second)
{
    bool lighter = false;

    for (size_t film = 0; film < FILM_COUNT; film++) {
        for (size_t start = 0; start < 2; start++) {
            double lead = first->darkness[film][start] - second->darkness[film][start];

            if (lead > SHADE_MARGIN)
                return false;
            lighter |= lead < -SHADE_MARGIN;
        }
    }
    return lighter;
}

static void check_grey_order(const struct check *check)
{
    const struct lut_timeline *darker = NULL;
    struct shades darker_shades = {0};

    for (enum table table = TABLE_BLACK; table <= TABLE_WHITE; table++) {
        const struct lut_timeline *timeline = program_table(check->program, table);

        if (!timeline || !drive_is_in_use(check->program, timeline))
            continue;

        struct shades shades = estimate_shades(timeline);
        bool has_grey = darker && (darker->table != TABLE_BLACK || table != TABLE_WHITE);

        if (has_grey && is_surely_lighter(&darker_shades, &shades)) {
            check_warn(check, drive_last_push(table == TABLE_WHITE ? darker : timeline).line,
                       "the greys are out of order: %s ends lighter than %s",
                       table_names[darker->table], table_names[table]);
            report_hint(check->report, "exchange them: from dark to light, the order is black, "
                                       "grey1, grey2, white");
        }
        darker = timeline;
        darker_shades = shades;
    }
}

void check_final_color(const struct check *check)
{
    enum kind kind = check->program->waveform->kind;

    /* Seven-colour film sorts its pigments by threshold, and one pass promises no colour. */
    if (kind == KIND_MULTICOLOR || check->program->shade_count > 0)
        return;
    if (check_directions(check) && kind == KIND_ABSOLUTE)
        check_grey_order(check);
}
