/*
 * Folding a run of steps into as few slots as may be.
 *
 * This is a breadth-first search over how far the slots so far have got. Only the furthest few
 * positions are carried on: getting further is nearly always better, and where it is not, it is by
 * a few steps that spoil the start of a repeat.
 */
#include "controllers/pack.h"

#include <stdlib.h>
#include <string.h>

#define BEAM_WIDTH 24

/* One slot: a run of `lengths[0]` steps, then one of `lengths[1]`, each with its repeat. */
struct fold {
    size_t start;
    unsigned lengths[2];
    unsigned repeats[2];
    unsigned repeat; /* 0 marks a position not reached. */
};

struct search {
    const struct layout *layout;
    const struct step *steps;
    size_t count;
    struct fold *arrivals; /* For each position, the last slot of the best way to it. */
    size_t beam[BEAM_WIDTH];
    size_t beam_size;
};

/* How many times, up to `most`, the `length` steps at `start` stand one after another. */
static unsigned count_repeats(const struct search *search, size_t start, size_t length,
                              unsigned most)
{
    size_t end = start + length;

    while (end < search->count && end < start + length * most) {
        const struct step *step = &search->steps[end];

        if (step->frames != (step - length)->frames || !steps_same_levels(step, step - length))
            break;
        end++;
    }
    return (unsigned)((end - start) / length);
}

/* True if these steps can stand together in the slot that begins at `slot_start`. */
static bool can_join(const struct search *search, size_t slot_start, size_t start, size_t length)
{
    if (start + length > search->count)
        return false;
    for (size_t i = start; i < start + length; i++) {
        if (search->steps[i].rate != search->steps[slot_start].rate ||
            (search->layout->flag_span > 1 && search->steps[i].flags != search->steps[start].flags))
            return false;
    }
    return true;
}

static size_t fold_period(const struct fold *fold)
{
    return (size_t)fold->lengths[0] * fold->repeats[0] +
           (size_t)fold->lengths[1] * fold->repeats[1];
}

static void arrive(struct search *search, struct fold fold)
{
    size_t end = fold.start + fold_period(&fold) * fold.repeat;
    size_t nearest = 0;

    if (search->arrivals[end].repeat)
        return;
    search->arrivals[end] = fold;
    if (search->beam_size < BEAM_WIDTH) {
        search->beam[search->beam_size++] = end;
        return;
    }
    for (size_t i = 1; i < BEAM_WIDTH; i++)
        nearest = search->beam[i] < search->beam[nearest] ? i : nearest;
    if (end > search->beam[nearest])
        search->beam[nearest] = end;
}

static void try_repeats(struct search *search, struct fold fold)
{
    fold.repeat = count_repeats(search, fold.start, fold_period(&fold), search->layout->max_repeat);
    arrive(search, fold);
    fold.repeat -= fold.repeat > 1;
    arrive(search, fold);
}

static void try_second_pair(struct search *search, struct fold fold)
{
    size_t start = fold.start + fold_period(&fold);

    try_repeats(search, fold);
    for (unsigned length = 1; length <= 2 && can_join(search, fold.start, start, length);
         length++) {
        fold.lengths[1] = length;
        fold.repeats[1] = 1;
        try_repeats(search, fold);
        fold.repeats[1] = count_repeats(search, start, length, search->layout->max_pair_repeat);
        if (fold.repeats[1] > 1)
            try_repeats(search, fold);
    }
}

static void try_slots_from(struct search *search, size_t start)
{
    unsigned pair_repeat = search->layout->max_pair_repeat;
    unsigned longest = pair_repeat ? 2 : search->layout->steps;

    for (unsigned length = 1; length <= longest && can_join(search, start, start, length);
         length++) {
        struct fold fold = {.start = start, .lengths = {length}, .repeats = {1, 1}};

        if (!pair_repeat) {
            try_repeats(search, fold);
            continue;
        }
        try_second_pair(search, fold);
        fold.repeats[0] = count_repeats(search, start, length, pair_repeat);
        if (fold.repeats[0] > 1)
            try_second_pair(search, fold);
    }
}

static void fill_slot(const struct search *search, const struct fold *fold, struct slot *slot)
{
    const struct step *first = &search->steps[fold->start];
    const struct step *second = first + (size_t)fold->lengths[0] * fold->repeats[0];

    *slot = (struct slot){
        .repeat = fold->repeat,
        .pair_repeats = {fold->repeats[0], fold->repeats[1]},
        .rate = first->rate,
    };
    memcpy(slot->steps, first, fold->lengths[0] * sizeof(*first));
    memcpy(slot->steps + 2, second, fold->lengths[1] * sizeof(*second));
    for (size_t row = 0; row < MAX_LANE_ROWS && !slot->line; row++)
        slot->line = first->lines[row];
}

size_t fold_steps(const struct layout *layout, const struct steps *steps, struct slot *slots,
                  size_t capacity)
{
    struct search search = {layout, steps->items, steps->count, .beam_size = 1};
    size_t needed = 0;

    search.arrivals = calloc(steps->count + 1, sizeof(*search.arrivals));
    if (!search.arrivals)
        return SIZE_MAX;

    for (; steps->count && !search.arrivals[steps->count].repeat; needed++) {
        size_t starts[BEAM_WIDTH];
        size_t start_count = search.beam_size;

        memcpy(starts, search.beam, sizeof(starts));
        search.beam_size = 0;
        for (size_t i = 0; i < start_count; i++)
            try_slots_from(&search, starts[i]);
    }
    for (size_t i = needed, end = steps->count; needed <= capacity && i-- > 0;) {
        fill_slot(&search, &search.arrivals[end], &slots[i]);
        end = search.arrivals[end].start;
    }
    free(search.arrivals);
    return needed;
}
