/* Gives each frame of each phase a cell, and merges the cells that are played at the same time. */
#include "transform/atoms.h"

#define MAX_WALKED_FRAMES 1000000 /* Over all tables. */
#define NONE UINT32_MAX

struct cell {
    uint32_t parent;
    uint32_t atom; /* This and the next count only at the root of a set. */
    bool starts_atom;
};

struct walk {
    const struct stretch *stretches;
    uint32_t *first_cells; /* Of each stretch. */
    struct cell *cells;
    uint32_t *played; /* For each moment, a cell that is played then, or NONE. */
    size_t now;
};

static struct cell *root_of(const struct walk *walk, uint32_t index)
{
    struct cell *cells = walk->cells;

    while (cells[index].parent != index) {
        cells[index].parent = cells[cells[index].parent].parent;
        index = cells[index].parent;
    }
    return &cells[index];
}

static size_t cell_count(const struct stretch *stretch)
{
    return stretch->plays > 0 ? (size_t)stretch->phase->frames.value : 0;
}

static void play_stretch(struct walk *walk, size_t index)
{
    for (size_t frame = 0; frame < cell_count(&walk->stretches[index]); frame++) {
        uint32_t cell = walk->first_cells[index] + (uint32_t)frame;
        uint32_t *other = &walk->played[walk->now++];

        if (*other == NONE)
            *other = cell;
        else
            root_of(walk, cell)->parent = root_of(walk, *other)->parent;
    }
}

/* Plays the stretches of one group once. */
static void play_group(struct walk *walk, size_t from, size_t to)
{
    while (from < to) {
        const struct loop *loop = walk->stretches[from].loop;
        size_t before = walk->now;

        for (size_t pass = 0; pass < (size_t)loop_repeat(loop); pass++) {
            for (size_t i = 0; i < loop->phase_count; i++)
                play_stretch(walk, from + i);
            if (walk->now == before)
                break;
        }
        from += loop->phase_count;
    }
}

/* Plays the track that starts at stretch `from`, and returns where the next one starts. */
static size_t play_track(struct walk *walk, size_t from, size_t count)
{
    const struct track *track = walk->stretches[from].track;

    walk->now = 0;
    while (from < count && walk->stretches[from].track == track) {
        const struct group *group = walk->stretches[from].group;
        size_t before = walk->now;
        size_t to = from;

        while (to < count && walk->stretches[to].group == group)
            to++;
        for (size_t pass = 0; pass < (size_t)group->repeat.value; pass++) {
            play_group(walk, from, to);
            if (walk->now == before)
                break;
        }
        from = to;
    }
    return from;
}

static void merge_cells(struct walk *walk, size_t count)
{
    size_t ends[TABLE_COUNT + 1];
    size_t track_count = 0;

    for (size_t from = 0; from < count; ends[track_count++] = walk->now)
        from = play_track(walk, from, count);
    for (size_t i = 0; i < count; i++)
        if (cell_count(&walk->stretches[i]))
            root_of(walk, walk->first_cells[i])->starts_atom = true;
    for (size_t t = 0; t < track_count; t++)
        if (walk->played[ends[t]] != NONE)
            root_of(walk, walk->played[ends[t]])->starts_atom = true;
}

static bool add_atom(struct arena *arena, struct atoms *atoms, double frames)
{
    atoms->frames = arena_extend(arena, atoms->frames, atoms->count, sizeof(*atoms->frames));
    if (atoms->frames)
        atoms->frames[atoms->count++] = frames;
    return atoms->frames;
}

static bool add_use(struct arena *arena, struct atoms *atoms, size_t stretch, size_t atom)
{
    atoms->uses = arena_extend(arena, atoms->uses, atoms->use_count, sizeof(*atoms->uses));
    if (atoms->uses)
        atoms->uses[atoms->use_count++] = (struct atom_use){stretch, atom};
    return atoms->uses;
}

static bool cut_stretch(struct arena *arena, const struct walk *walk, size_t index,
                        struct atoms *atoms)
{
    uint32_t from = walk->first_cells[index];
    uint32_t end = from + (uint32_t)cell_count(&walk->stretches[index]);

    while (from < end) {
        struct cell *root = root_of(walk, from);
        uint32_t to = from + 1;

        while (to < end && !root_of(walk, to)->starts_atom)
            to++;
        if (root->atom == NONE) {
            root->atom = (uint32_t)atoms->count;
            if (!add_atom(arena, atoms, to - from))
                return false;
        }
        if (!add_use(arena, atoms, index, root->atom))
            return false;
        from = to;
    }
    return true;
}

static bool find_shared(struct arena *arena, const struct stretches *stretches, size_t frames,
                        struct atoms *atoms)
{
    struct walk walk = {
        .stretches = stretches->items,
        .first_cells = arena_alloc(arena, stretches->count, sizeof(*walk.first_cells)),
        .cells = arena_alloc(arena, frames, sizeof(*walk.cells)),
        .played = arena_alloc(arena, frames + 1, sizeof(*walk.played)),
    };
    uint32_t cell = 0;

    if (!walk.first_cells || !walk.cells || !walk.played)
        return false;
    for (size_t moment = 0; moment <= frames; moment++)
        walk.played[moment] = NONE;
    for (size_t i = 0; i < stretches->count; i++) {
        walk.first_cells[i] = cell;
        for (size_t left = cell_count(&stretches->items[i]); left > 0; left--, cell++)
            walk.cells[cell] = (struct cell){.parent = cell, .atom = NONE};
    }

    merge_cells(&walk, stretches->count);
    for (size_t i = 0; i < stretches->count; i++)
        if (!cut_stretch(arena, &walk, i, atoms))
            return false;
    return true;
}

bool atoms_find(struct arena *arena, const struct stretches *stretches, bool in_step,
                struct atoms *atoms)
{
    const struct stretch *items = stretches->items;
    double frames = 0;

    *atoms = (struct atoms){0};
    for (size_t i = 0; i < stretches->count; i++)
        frames += items[i].plays * items[i].phase->frames.value;
    if (in_step && frames > 0 && frames <= MAX_WALKED_FRAMES)
        return find_shared(arena, stretches, (size_t)frames, atoms);

    for (size_t i = 0; i < stretches->count; i++)
        if (items[i].plays > 0 && !(add_use(arena, atoms, i, atoms->count) &&
                                    add_atom(arena, atoms, items[i].phase->frames.value)))
            return false;
    return true;
}
