/* Tracks as plain runs of steps. */
#include "controllers/pack.h"

#include "base/array.h"

#include <stdlib.h>
#include <string.h>

#define NO_RATE 0xFF

void step_supply(struct step *step, const struct pack_job *job, const struct lane_source *source,
                 const struct phase *phase)
{
    const struct mode *mode = job->lanes->mode;

    step->frames = (unsigned)phase->frames.value;
    if (source->has_flags)
        step->flags = (uint8_t)phase->flags;
    for (size_t row = 0; row < mode->row_count; row++) {
        if (!(source->rows >> row & 1))
            continue;
        step->codes[row] = (uint8_t)row_code(&mode->rows[row], phase->levels[job->tables[row]]);
        STEP_LINE(step, row) = phase->line;
    }
}

bool steps_same_levels(const struct step *a, const struct step *b)
{
    return !memcmp(a->codes, b->codes, sizeof(a->codes)) && a->flags == b->flags &&
           a->rate == b->rate;
}

unsigned group_rate(const struct pack_job *job, size_t group)
{
    const struct quantity *hz = &job->sources[0].track->groups[group].hz;

    return hz->form == QUANTITY_CODE ? (unsigned)hz->value : job->rate;
}

static void add_step(struct steps *steps, const struct step *step)
{
    if (steps->state != STEPS_WHOLE || !step->frames)
        return;
    if (steps->count == MAX_UNROLLED_STEPS) {
        steps->state = STEPS_TOO_MANY;
        return;
    }

    struct step *items =
        array_reserve(steps->items, &steps->capacity, steps->count + 1, sizeof(*items));

    if (!items) {
        steps->state = STEPS_NO_MEMORY;
        return;
    }
    steps->items = items;
    items[steps->count++] = *step;
}

/* Makes the steps from `start` on play `repeat` times. */
static void repeat_from(struct steps *steps, size_t start, uint64_t repeat)
{
    size_t length = steps->count - start;

    if (!repeat)
        steps->count = start;
    for (uint64_t pass = 1; length && pass < repeat && steps->state == STEPS_WHOLE; pass++) {
        for (size_t i = 0; i < length; i++) {
            struct step step = steps->items[start + i];

            add_step(steps, &step);
        }
    }
}

void unroll_group(const struct pack_job *job, size_t group, uint64_t repeat, struct steps *steps)
{
    const struct group *shape = &job->sources[0].track->groups[group];
    size_t group_start = steps->count;

    for (size_t l = 0; repeat && l < shape->loop_count; l++) {
        const struct loop *loop = &shape->loops[l];
        size_t loop_start = steps->count;

        for (size_t p = 0; p < loop->phase_count; p++) {
            struct step step = {.rate = (uint8_t)group_rate(job, group)};

            for (size_t s = 0; s < job->source_count; s++) {
                const struct lane_source *source = &job->sources[s];

                step_supply(&step, job, source, &source->track->groups[group].loops[l].phases[p]);
            }
            add_step(steps, &step);
        }
        if (loop->repeat.form != QUANTITY_UNSET)
            repeat_from(steps, loop_start, (uint64_t)loop->repeat.value);
    }
    repeat_from(steps, group_start, repeat);
}

static void overlay_step(struct steps *merged, struct step *step, const struct step *other)
{
    for (size_t row = 0; row < MAX_ROWS; row++)
        step->codes[row] |= other->codes[row];
    for (size_t row = 0; row < MAX_LANE_ROWS; row++)
        step->lines[row] |= other->lines[row];
    step->flags |= other->flags;
    if (step->rate == NO_RATE)
        step->rate = other->rate;
    else if (other->rate != NO_RATE && other->rate != step->rate)
        merged->state = STEPS_RATES_CLASH;
}

/* Cuts both runs wherever either changes. They supply different rows, and are used up. */
static struct steps merge(struct steps runs[2])
{
    struct steps merged = {.state = runs[0].state ? runs[0].state : runs[1].state};
    size_t next[2] = {0, 0};

    while (!merged.state && (next[0] < runs[0].count || next[1] < runs[1].count)) {
        struct step step = {.frames = UINT32_MAX, .rate = NO_RATE};

        for (size_t side = 0; side < 2; side++) {
            if (next[side] < runs[side].count && runs[side].items[next[side]].frames < step.frames)
                step.frames = runs[side].items[next[side]].frames;
        }
        for (size_t side = 0; side < 2; side++) {
            if (next[side] == runs[side].count)
                continue;

            struct step *current = &runs[side].items[next[side]];

            overlay_step(&merged, &step, current);
            current->frames -= step.frames;
            next[side] += !current->frames;
        }
        add_step(&merged, &step);
    }
    free(runs[0].items);
    free(runs[1].items);
    return merged;
}

void unroll_all(const struct pack_job *job, struct steps *steps)
{
    for (size_t s = 0; s < job->source_count; s++) {
        const struct track *track = job->sources[s].track;
        struct steps runs[2] = {*steps, {0}};
        struct pack_job alone = *job;

        alone.sources[0] = job->sources[s];
        alone.source_count = 1;
        alone.rate = NO_RATE;
        for (size_t g = 0; g < track->group_count; g++)
            unroll_group(&alone, g, (uint64_t)track->groups[g].repeat.value, &runs[1]);
        *steps = merge(runs);
    }
    for (size_t i = 0; i < steps->count; i++) {
        if (steps->items[i].rate == NO_RATE)
            steps->items[i].rate = (uint8_t)job->rate;
    }
}

void steps_join(struct steps *steps)
{
    size_t kept = 0;

    for (size_t i = 0; i < steps->count; i++) {
        struct step *last = kept ? &steps->items[kept - 1] : NULL;

        if (last && steps_same_levels(last, &steps->items[i]) && last->frames < INT32_MAX)
            last->frames += steps->items[i].frames;
        else
            steps->items[kept++] = steps->items[i];
    }
    steps->count = kept;
}

void steps_split(struct steps *steps, unsigned max_frames)
{
    struct steps split = {.state = steps->state};

    for (size_t i = 0; i < steps->count; i++) {
        struct step piece = steps->items[i];

        for (unsigned left = piece.frames; left && !split.state; left -= piece.frames) {
            piece.frames = left < max_frames ? left : max_frames;
            add_step(&split, &piece);
        }
    }
    free(steps->items);
    *steps = split;
}
