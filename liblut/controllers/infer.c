#include "controllers/infer.h"

#include "controllers/play.h"
#include "controllers/settings.h"

#include <math.h>
#include <string.h>

#define MAX_SPANS 4096 /* Enough for any real table. */
#define USUAL_SWING_MS 300
/* Tells apart greys that are balanced and never saturate a slow film. */
#define FAST_SWING_MS 100
#define RED_MS 1000 /* Red ink needs seconds on the second rail; a grey, a few frames. */

/* What a pixel row does, on a rail of 1. */
struct behaviour {
    size_t row;
    struct lut_timeline timeline;
    double longest_push_ms;
    double second_rail_ms;
};

struct survey {
    struct arena arena;
    struct lut_timeline vcom;
    struct behaviour rows[MAX_PIXEL_ROWS];
    size_t count;
    double swing_ms; /* The longest push of all, taken to be just enough to change a pixel. */
};

static void measure_pushes(const struct survey *survey, struct behaviour *behaviour)
{
    struct span_cursor cursor = span_begin(&behaviour->timeline, &survey->vcom);
    struct span span;
    double push = 0;

    for (size_t i = 0; i < MAX_SPANS && span_next(&cursor, &span); i++) {
        double ms = span.frames * span.frame_ms;

        push = (push * span.volts < 0 ? 0 : push) + span.volts * ms;
        behaviour->longest_push_ms = fmax(behaviour->longest_push_ms, fabs(push));
        if (span.first && span.first->level == LEVEL_HIGH2)
            behaviour->second_rail_ms += ms;
    }
}

static bool take_survey(struct survey *survey, const struct snapshot *snapshot)
{
    static const double rails[LEVEL_COUNT] = {
        [LEVEL_HIGH] = 1, [LEVEL_LOW] = -1, [LEVEL_HIGH2] = 0.25, [LEVEL_LOW2] = -0.25};
    const struct mode *mode = snapshot->registers.mode;
    const struct player player = {&snapshot->lanes, &survey->arena, rails,
                                  settings_hz(&snapshot->registers), 1};

    for (size_t row = 0; row < mode->row_count; row++) {
        struct lut_timeline *timeline = &survey->vcom;

        if (row_is_pixel(&mode->rows[row])) {
            survey->rows[survey->count].row = row;
            timeline = &survey->rows[survey->count++].timeline;
        } else if (mode->rows[row].table != TABLE_VCOM) {
            continue;
        }
        if (!play_row(&player, row, timeline))
            return false;
    }
    for (size_t i = 0; i < survey->count; i++) {
        measure_pushes(survey, &survey->rows[i]);
        survey->swing_ms = fmax(survey->swing_ms, survey->rows[i].longest_push_ms);
    }
    return true;
}

/* Where a pixel that starts at `darkness` ends: 0 is white and 1 is black. */
static double final_darkness(const struct survey *survey, size_t index, double darkness,
                             double longest_swing_ms)
{
    struct span_cursor cursor = span_begin(&survey->rows[index].timeline, &survey->vcom);
    double swing_ms = fmin(survey->swing_ms, longest_swing_ms);
    struct span span;

    for (size_t i = 0; swing_ms > 0 && i < MAX_SPANS && span_next(&cursor, &span); i++)
        darkness = fmin(fmax(darkness + span.volts * span.frames * span.frame_ms / swing_ms, 0), 1);
    return darkness;
}

static bool same_rows(const struct snapshot *snapshot, size_t a, size_t b)
{
    const struct lanes *lanes = &snapshot->lanes;
    const struct lane *first = &lanes->items[lane_index(lanes, a)];
    const struct lane *second = &lanes->items[lane_index(lanes, b)];

    if (!lanes_keep_time(lanes->controller->layout, first, second))
        return false;
    for (size_t s = 0; s < first->count; s++) {
        for (size_t i = 0; i < lanes->controller->layout->steps; i++) {
            if (first->slots[s].steps[i].codes[a] != second->slots[s].steps[i].codes[b])
                return false;
        }
    }
    return true;
}

/*
 * Greys have four different rows, all of which drive. Read as transitions, they would
 * leave a pixel part of the way, or change one that should stay.
 */
static bool makes_greys(const struct survey *survey, const struct snapshot *snapshot)
{
    bool unlike_transitions = false;

    for (size_t i = 0; i < survey->count; i++) {
        enum table table = snapshot->registers.mode->rows[survey->rows[i].row].table;
        bool holds = table == TABLE_BB || table == TABLE_WW;
        double start = table == TABLE_BB || table == TABLE_BW;
        double target = table == TABLE_BB || table == TABLE_WB;
        double miss = fabs(final_darkness(survey, i, start, USUAL_SWING_MS) - target);

        for (size_t j = 0; j < i; j++) {
            if (same_rows(snapshot, survey->rows[i].row, survey->rows[j].row))
                return false;
        }
        if (survey->rows[i].longest_push_ms < survey->swing_ms / 8)
            return false;
        /* A change that ends just where it began is a swapped table, for the checks to find. */
        unlike_transitions |= miss > 0.3 && (holds || miss < 0.99);
    }
    return unlike_transitions;
}

static bool drives_red(const struct survey *survey, const struct snapshot *snapshot)
{
    for (size_t i = 0; i < survey->count; i++) {
        const struct behaviour *behaviour = &survey->rows[i];
        const struct row *row = &snapshot->registers.mode->rows[behaviour->row];

        if (row->table < TABLE_RED)
            continue;
        if (row->optional ? snapshot->lanes.items[behaviour->row].count > 0
                          : behaviour->second_rail_ms > RED_MS)
            return true;
    }
    return false;
}

static bool option_allows(const struct snapshot *snapshot)
{
    const struct mode *mode = snapshot->registers.mode;
    const struct field *field =
        mode->option ? controller_field(snapshot->registers.controller, mode->option) : NULL;

    return !field || !strcmp(scale_word(field->scale, registers_code(&snapshot->registers, field)),
                             mode->word);
}

enum verdict {
    VERDICT_NO,
    VERDICT_PERHAPS,
    VERDICT_YES,
    VERDICT_NO_MEMORY
};

static enum verdict judge(const struct lut_stream *stream, const struct lut_controller *controller,
                          enum kind kind, bool *greys)
{
    struct survey survey = {0};
    struct snapshot snapshot;
    enum verdict verdict = VERDICT_PERHAPS;

    if (!controller->modes[kind].slots)
        return VERDICT_NO;
    if (!snapshot_take(&snapshot, stream, controller, kind, &survey.arena) ||
        !take_survey(&survey, &snapshot))
        verdict = VERDICT_NO_MEMORY;
    else if (!option_allows(&snapshot))
        verdict = VERDICT_NO;
    else if (kind == KIND_TRICOLOR &&
             (controller->modes[kind].option || drives_red(&survey, &snapshot)))
        verdict = VERDICT_YES;
    else if (kind == KIND_TRANSITION)
        *greys = makes_greys(&survey, &snapshot);
    arena_release(&survey.arena);
    return verdict;
}

static bool has_grey_rows(const struct mode *mode)
{
    for (size_t i = 0; i < mode->row_count; i++) {
        if (mode->rows[i].table == TABLE_GREY1)
            return true;
    }
    return false;
}

enum kind infer_kind(const struct lut_stream *stream, const struct lut_controller *controller)
{
    bool greys = false;
    enum verdict tricolor = judge(stream, controller, KIND_TRICOLOR, &greys);

    if (tricolor >= VERDICT_YES)
        return tricolor == VERDICT_YES ? KIND_TRICOLOR : KIND_COUNT;

    enum verdict transition = judge(stream, controller, KIND_TRANSITION, &greys);

    if (transition == VERDICT_NO_MEMORY)
        return KIND_COUNT;
    if (transition == VERDICT_PERHAPS &&
        !(greys && has_grey_rows(&controller->modes[KIND_ABSOLUTE])))
        return KIND_TRANSITION;
    return controller->modes[KIND_ABSOLUTE].slots ? KIND_ABSOLUTE : KIND_MULTICOLOR;
}

static bool same_in_all(const struct snapshot *snapshots, size_t count, size_t a, size_t b)
{
    for (size_t i = 0; i < count; i++) {
        if (!same_rows(&snapshots[i], a, b))
            return false;
    }
    return true;
}

/* Drivers differ in which bits they send for which grey, so the rows are ranked by their result. */
static void rank_greys(const struct survey *survey, const struct mode *mode,
                       enum table tables[MAX_ROWS])
{
    double darkness[MAX_PIXEL_ROWS];

    /* The usual order settles ties. */
    for (size_t i = 0; i < survey->count; i++)
        darkness[i] = final_darkness(survey, i, 0.5, USUAL_SWING_MS) +
                      final_darkness(survey, i, 0.5, FAST_SWING_MS) -
                      1e-6 * (double)mode->rows[survey->rows[i].row].table - 1e-9 * (double)i;
    for (size_t i = 0; i < survey->count; i++) {
        int darker = 0;

        for (size_t j = 0; j < survey->count; j++)
            darker += darkness[j] > darkness[i];
        tables[survey->rows[i].row] = (enum table)(TABLE_BLACK + darker);
    }
}

/* A row with a fallback takes that name if it is a copy. Returns true if every such row is. */
static bool name_copies(const struct snapshot *snapshots, size_t count, enum table tables[MAX_ROWS])
{
    const struct mode *mode = snapshots->registers.mode;
    bool all_copies = true;

    for (size_t row = 0; row < mode->row_count; row++) {
        size_t original = 0;

        while (mode->rows[original].table != mode->rows[row].fallback)
            original++;
        tables[row] = mode->rows[row].table;
        if (same_in_all(snapshots, count, row, original))
            tables[row] = mode->rows[row].fallback;
        else
            all_copies = false;
    }
    return all_copies;
}

bool infer_rows(const struct snapshot *snapshots, size_t count, size_t typical, enum kind kind,
                enum table tables[MAX_ROWS])
{
    const struct mode *mode = snapshots->registers.mode;
    struct survey survey = {0};

    if (name_copies(snapshots, count, tables))
        return true;

    bool surveyed = take_survey(&survey, &snapshots[typical]);

    if (surveyed && kind == KIND_ABSOLUTE) {
        rank_greys(&survey, mode, tables);
    } else if (surveyed && kind == KIND_TRICOLOR) {
        /* Of two rows for red, a driver may leave either idle. */
        struct behaviour *reds = &survey.rows[survey.count - 2];

        for (size_t i = 0; i < 2; i++) {
            if (reds[i].longest_push_ms == 0 && reds[1 - i].longest_push_ms > 0) {
                tables[reds[i].row] = TABLE_SPARE;
                tables[reds[1 - i].row] = TABLE_RED;
            }
        }
    }
    arena_release(&survey.arena);
    return surveyed;
}
