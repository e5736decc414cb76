#include "controllers/memory/flat.h"

#include "controllers/clues/clues.h"
#include "controllers/vendor/vendor.h"

#include <string.h>

#define MAX_PIECES (MAX_ROWS + 8)

/* Which of a mode's registers are there, besides those that it needs. */
enum extras {
    WITH_OPTIONAL = 1,
    WITH_UNPLAYED = 2,
    WITH_TAIL = 4,
    WITH_PADDING = 8, /* The tail's bytes that are not sent. */
    WITH_BORDER = 16,
    EXTRAS_COUNT = 32,
};

struct cut {
    int commands[MAX_PIECES]; /* NO_COMMAND for padding. */
    size_t sizes[MAX_PIECES];
    size_t count;
    size_t total;
};

static void add_piece(struct cut *cut, int command, size_t size)
{
    cut->commands[cut->count] = command;
    cut->sizes[cut->count++] = size;
    cut->total += size;
}

static bool is_present(const struct row *row, unsigned extras)
{
    if (row->table == TABLE_BORDER)
        return extras & WITH_BORDER;
    if (row->unplayed)
        return extras & WITH_UNPLAYED;
    return !row->optional || (extras & WITH_OPTIONAL);
}

/* The least of a mode's table commands that is greater than `after`, or -1. */
static int next_command(const struct mode *mode, int after)
{
    int next = -1;

    for (size_t i = 0; i < mode->row_count; i++)
        if (mode->rows[i].command > after && (next < 0 || mode->rows[i].command < next))
            next = mode->rows[i].command;
    return next;
}

static struct cut cut_of(const struct lut_controller *controller, enum kind kind, unsigned extras)
{
    const struct vendor_part *tail = extras & WITH_TAIL ? vendor_tail(controller) : NULL;
    const struct mode *mode = &controller->modes[kind];
    struct cut cut = {0};

    for (int command = next_command(mode, -1); command >= 0;
         command = next_command(mode, command)) {
        const struct row *row = controller_row(controller, kind, (uint8_t)command);

        if (is_present(row, extras))
            add_piece(&cut, command, row->size);
    }
    for (; tail && tail->size; tail++)
        if (tail->command != NO_COMMAND || (extras & WITH_PADDING))
            add_piece(&cut, tail->command, tail->size);
    return cut;
}

/* Drivers send short tables, all of one length. */
static struct cut even_cut(const struct lut_controller *controller, enum kind kind, size_t size)
{
    struct cut cut = cut_of(controller, kind, 0);

    for (size_t i = 0; i < cut.count; i++)
        cut.sizes[i] = size / cut.count;
    cut.total = cut.count ? size - size % cut.count : 0;
    return cut;
}

static bool cuts_agree(const struct cut *a, const struct cut *b)
{
    return a->count == b->count && memcmp(a->commands, b->commands, sizeof(a->commands)) == 0 &&
           memcmp(a->sizes, b->sizes, sizeof(a->sizes)) == 0;
}

/* Only the tables of 6-byte groups can be cut in two ways that have one size. */
static unsigned misfits(const struct cut *cut, const uint8_t *data)
{
    unsigned count = 0;

    for (size_t i = 0; i < cut->count; data += cut->sizes[i++])
        count += six_byte_misfits(data, cut->sizes[i]);
    return count;
}

struct contest {
    const uint8_t *data;
    size_t size;
    struct cut best;
    size_t chip_count;
    bool has_other_kind; /* Than three-colour. */
    struct flat_reading *reading;
};

static void enter(struct contest *contest, const struct lut_controller *controller, enum kind kind,
                  const struct cut *cut)
{
    const struct lut_controller **chips = contest->reading->chips;

    if (cut->total != contest->size || cut->count == 0)
        return;
    if (!cuts_agree(cut, &contest->best)) {
        if (contest->chip_count > 0 &&
            misfits(cut, contest->data) >= misfits(&contest->best, contest->data))
            return;
        contest->best = *cut;
        contest->chip_count = 0;
        contest->has_other_kind = false;
    }
    contest->has_other_kind |= kind != KIND_TRICOLOR;
    if (contest->chip_count == 0 || chips[contest->chip_count - 1] != controller)
        chips[contest->chip_count++] = controller;
    chips[contest->chip_count] = NULL;
}

static void enter_chip(struct contest *contest, const struct lut_controller *controller,
                       enum kind only, bool evenly)
{
    for (enum kind kind = 0; kind < KIND_COUNT; kind++) {
        if ((only != KIND_COUNT && kind != only) || controller->modes[kind].slots == 0)
            continue;
        for (unsigned extras = 0; extras < (evenly ? 1 : EXTRAS_COUNT); extras++) {
            struct cut cut = evenly ? even_cut(controller, kind, contest->size)
                                    : cut_of(controller, kind, extras);

            enter(contest, controller, kind, &cut);
        }
    }
}

bool flat_unpack(const uint8_t *data, size_t size, const struct lut_controller *controller,
                 enum kind kind, struct flat_reading *reading)
{
    struct contest contest = {.data = data, .size = size, .reading = reading};
    const struct cut *cut = &contest.best;

    *reading = (struct flat_reading){.kind = KIND_COUNT};
    if (size == 0 || size > (size_t)MAX_ROWS * MAX_REGISTER_SIZE)
        return true;
    for (size_t i = 0; lut_controller_at(i) && i < MAX_CANDIDATES; i++)
        if (!controller || controller == lut_controller_at(i))
            enter_chip(&contest, lut_controller_at(i), kind, false);
    if (contest.chip_count == 0 && controller && size <= 2 * flat_size(controller))
        enter_chip(&contest, controller, kind, true);
    if (contest.chip_count == 0)
        return true;

    reading->kind = contest.has_other_kind ? KIND_COUNT : KIND_TRICOLOR;
    reading->stream = lut_stream_new();
    for (size_t i = 0; reading->stream && i < cut->count; data += cut->sizes[i++])
        if (cut->commands[i] != NO_COMMAND &&
            !stream_add(reading->stream, (uint8_t)cut->commands[i], data, cut->sizes[i], 0))
            return false;
    return reading->stream != NULL;
}

size_t flat_size(const struct lut_controller *controller)
{
    enum kind kind = 0;

    while (kind + 1 < KIND_COUNT && controller->modes[kind].slots == 0)
        kind++;
    return cut_of(controller, kind, 0).total;
}
