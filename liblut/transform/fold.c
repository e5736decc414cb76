#include "transform/fold.h"

#include "transform/stretch.h"

#include <string.h>

/* Past this many, tables of plain numbers are easier to read. */
#define MAX_FOLDED_PHASES 100

struct folding {
    struct arena arena;
    struct lut_waveform *joined;
    const struct variants *variants;
    struct stretches own;    /* Of `joined`. */
    struct stretches *lists; /* Of each variant. */
    const char **old_names;  /* For each phase, the param that was its length, or "". */
};

static bool loops_match(const struct loop *first, const struct loop *second, bool with_lengths)
{
    if (!same_number(first->repeat, second->repeat) || first->phase_count != second->phase_count)
        return false;
    for (size_t p = 0; p < first->phase_count; p++) {
        const struct phase *a = &first->phases[p];
        const struct phase *b = &second->phases[p];

        if (memcmp(a->levels, b->levels, sizeof(a->levels)) != 0 || a->flags != b->flags)
            return false;
        if (with_lengths && a->frames.value != b->frames.value)
            return false;
    }
    return true;
}

bool tracks_match(const struct track *first, const struct track *second, bool with_lengths)
{
    if (first->table != second->table || first->named != second->named ||
        first->group_count != second->group_count)
        return false;
    for (size_t g = 0; g < first->group_count; g++) {
        const struct group *a = &first->groups[g];
        const struct group *b = &second->groups[g];

        if (!same_number(a->repeat, b->repeat) || !same_number(a->hz, b->hz) ||
            a->loop_count != b->loop_count)
            return false;
        for (size_t l = 0; l < a->loop_count; l++)
            if (!loops_match(&a->loops[l], &b->loops[l], with_lengths))
                return false;
    }
    return true;
}

static size_t phase_count(const struct band *band)
{
    size_t count = 0;

    for (size_t t = 0; t < band->track_count; t++)
        for (size_t g = 0; g < band->tracks[t].group_count; g++)
            for (size_t l = 0; l < band->tracks[t].groups[g].loop_count; l++)
                count += band->tracks[t].groups[g].loops[l].phase_count;
    return count;
}

bool fold_is_possible(const struct variants *variants)
{
    const struct band *first = &variants->items[0].draft.waveform->base;

    if (variants->items[0].band || phase_count(first) > MAX_FOLDED_PHASES)
        return false;
    for (size_t i = 1; i < variants->count; i++) {
        const struct band *other = &variants->items[i].draft.waveform->base;

        if (other->track_count != first->track_count)
            return false;
        for (size_t t = 0; t < first->track_count; t++)
            if (!tracks_match(&first->tracks[t], &other->tracks[t], false))
                return false;
    }
    return true;
}

static bool has_param(const struct band *band, const char *name)
{
    for (size_t i = 0; i < band->param_count; i++)
        if (strcmp(band->params[i].name, name) == 0)
            return true;
    return false;
}

/* Resolving drops groups and expressions, so a phase is traced back by its line. */
static const char *old_name(const struct lut_waveform *original, const struct stretches *written,
                            int line)
{
    for (size_t i = 0; line && i < written->count; i++) {
        const struct phase *phase = written->items[i].phase;

        if (phase->line == line && phase->frames.form == QUANTITY_TEXT &&
            has_param(&original->base, phase->frames.text))
            return phase->frames.text;
    }
    return "";
}

static double length(const struct folding *folding, size_t variant, size_t phase)
{
    return folding->lists[variant].items[phase].phase->frames.value;
}

static bool go_together(const struct folding *folding, size_t first, size_t second)
{
    for (size_t v = 0; v < folding->variants->count; v++)
        if (length(folding, v, first) != length(folding, v, second))
            return false;
    return strcmp(folding->old_names[first], folding->old_names[second]) == 0;
}

static bool needs_param(const struct folding *folding, size_t phase)
{
    for (size_t v = 1; v < folding->variants->count; v++)
        if (length(folding, v, phase) != length(folding, 0, phase))
            return true;
    return *folding->old_names[phase];
}

static const char *new_name(struct lut_waveform *joined, const char *old)
{
    const char *name = *old ? old : "t1";

    for (unsigned number = 2; name && has_param(&joined->base, name); number++)
        name = arena_printf(&joined->arena, "%s%s%u", old, *old ? "_" : "t", number);
    return name;
}

static bool fold_phase(struct folding *folding, size_t phase)
{
    struct lut_waveform *joined = folding->joined;
    struct quantity *frames = &folding->own.items[phase].phase->frames;
    const char *name;

    for (size_t earlier = 0; earlier < phase; earlier++) {
        if (go_together(folding, earlier, phase)) {
            *frames = folding->own.items[earlier].phase->frames;
            return true;
        }
    }
    name = new_name(joined, folding->old_names[phase]);
    if (!name || !waveform_add_param(joined, &joined->base, name, *frames))
        return false;
    for (size_t v = 1; v < folding->variants->count; v++) {
        double value = length(folding, v, phase);

        if (value != frames->value &&
            !waveform_add_param(joined, &joined->bands[v - 1], name, QUANTITY(value)))
            return false;
    }
    *frames = (struct quantity){.form = QUANTITY_TEXT, .text = name};
    return quantity_adopt(&joined->arena, frames);
}

static bool fold(struct folding *folding)
{
    const struct variants *variants = folding->variants;
    struct arena *arena = &folding->arena;
    struct stretches written;

    if (!stretches_list(arena, folding->joined, &folding->own) ||
        !stretches_list(arena, variants->original, &written))
        return false;
    folding->lists = arena_alloc(arena, variants->count, sizeof(*folding->lists));
    folding->old_names = arena_alloc(arena, folding->own.count, sizeof(*folding->old_names));
    if (!folding->lists || !folding->old_names)
        return false;
    for (size_t v = 0; v < variants->count; v++)
        if (!stretches_list(arena, variants->items[v].draft.waveform, &folding->lists[v]))
            return false;

    for (size_t i = 0; i < folding->own.count; i++) {
        folding->old_names[i] =
            old_name(variants->original, &written, folding->own.items[i].phase->line);
        if (needs_param(folding, i) && !fold_phase(folding, i))
            return false;
    }
    return true;
}

bool fold_into_params(struct lut_waveform *joined, const struct variants *variants)
{
    struct folding folding = {.joined = joined, .variants = variants};
    bool folded = fold(&folding);

    arena_release(&folding.arena);
    return folded;
}
