/*
 * Settings that belong to a waveform though they are not sent along with it: the tail of its array,
 * what the driver's init function has left in the chip, and how its update function starts it.
 */
#include "import/source/find/find.h"
#include "import/source/words.h"

#define SETUP_WORDS "init initialize initialise initial begin setup configure wake wakeup up"
#define UPDATE_WORDS "update refresh display show turn activate flush"
#define LIST_WORDS                                                                                 \
    "lut luts init initsequence add start code sequence seq commands cmds list waveform"
#define MAX_DONORS 256

/* The trace of a function that sets the chip up, or that starts an update. */
struct donor {
    const struct function *function;
    struct trace trace;
    bool sets_up;
    bool has_tables;
};

struct donation {
    struct finder *finder;
    const struct function *function;
};

static void append(struct scan *scan, struct trace *trace, struct write write)
{
    SCAN_PUSH(scan, trace->writes, trace->count, write);
}

static const struct write *last_of(const struct trace *trace, int command)
{
    for (size_t i = trace->count; i-- > 0;)
        if (trace->writes[i].command == command)
            return &trace->writes[i];
    return NULL;
}

static bool sets_up(const struct function *function)
{
    return name_has_word(function->name->text, SETUP_WORDS);
}

static void keep_donor(const struct trace *trace, void *context)
{
    const struct donation *donation = context;
    struct finder *finder = donation->finder;
    struct donor donor = {donation->function, .sets_up = sets_up(donation->function),
                          .has_tables = family_of_trace(trace) != NULL};

    if (trace->count == 0 || finder->donor_count == MAX_DONORS)
        return;
    for (size_t i = 0; i < trace->count; i++) {
        struct write write = trace->writes[i];

        write.bytes = memcpy(scan_alloc(finder->scan, write.size, sizeof(*write.bytes)),
                             write.bytes, write.size * sizeof(*write.bytes));
        append(finder->scan, &donor.trace, write);
    }
    SCAN_PUSH(finder->scan, finder->donors, finder->donor_count, donor);
}

static void gather_donors(struct finder *finder)
{
    if (finder->has_donors)
        return;
    finder->has_donors = true;
    for (struct function *function = finder->scan->unit->functions; function;
         function = function->next)
        if (name_has_word(function->name->text, SETUP_WORDS " " UPDATE_WORDS))
            trace_function(finder->machine, function, keep_donor,
                           &(struct donation){finder, function});
}

static bool is_related(const struct donor *donor, const struct find *find)
{
    const struct symbol *own = find->entry->owner;
    const struct symbol *theirs = donor->function->owner;

    return donor->function != find->entry &&
           (theirs == own || (own && theirs && theirs == own->base_class)) &&
           donor->function->body->first->file == find->entry->body->first->file;
}

/* 0 if the chip is not as this function leaves it when the waveform is uploaded. */
static size_t setup_rank(const struct donor *donor, const struct find *find, unsigned purpose)
{
    size_t rank = donor->trace.count < 0xFF ? donor->trace.count : 0xFF;
    bool selects_otp = false;

    if (!donor->sets_up || !is_related(donor, find) ||
        (donor->has_tables && sets_up(find->entry)) ||
        purpose_of_name(donor->function->name->text) != purpose)
        return 0;
    for (size_t i = 0; i < donor->trace.count; i++)
        selects_otp |= write_selects_otp(find->family, &donor->trace.writes[i]);
    return rank | !donor->has_tables << 8 | !selects_otp << 9;
}

static void add_setup(struct finder *finder, const struct find *find, unsigned purpose,
                      struct trace *writes)
{
    const struct donor *best = NULL;
    size_t best_rank = 0;

    gather_donors(finder);
    for (size_t i = 0; i < finder->donor_count; i++) {
        size_t rank = setup_rank(&finder->donors[i], find, purpose);

        if (rank > best_rank) {
            best = &finder->donors[i];
            best_rank = rank;
        }
    }
    for (size_t i = 0; best && i < best->trace.count; i++) {
        struct write write = best->trace.writes[i];
        const struct array *array = write.size ? write.bytes[write.size - 1].array : NULL;

        write.block = best;
        if (write_is_reset(find->family, &write))
            writes->count = 0;
        else if (!write_is_table(find->family, &write) && !(array && array->find_count) &&
                 !last_of(&find->writes, write.command) &&
                 !last_of(&(struct trace){best->trace.writes + i + 1, best->trace.count - i - 1},
                          write.command))
            append(finder->scan, writes, write);
    }
}

/* The update steps with which a donor plays whatever table the chip has, or NULL. */
static const struct write *steps_played_by(const struct donor *donor, const struct find *find)
{
    const struct write *steps = last_of(&donor->trace, find->family->update_steps);

    if (donor->sets_up || donor->has_tables || !is_related(donor, find))
        return NULL;
    for (; steps; steps = last_of(&(struct trace){donor->trace.writes, steps - donor->trace.writes},
                                  find->family->update_steps))
        if (!steps->doubtful && write_is_known(steps) && steps->size == 1 &&
            (steps->bytes[0].number & find->family->plays_mask))
            return steps;
    return NULL;
}

/* Those for this purpose, or else for none, if they agree. One that loads OTP is the last resort.
 */
static const struct write *find_update_steps(struct finder *finder, const struct find *find)
{
    unsigned own = purpose_of_find(find);
    const struct write *best = NULL;
    int best_rank = 0;
    bool agree = true;

    gather_donors(finder);
    for (size_t i = 0; i < finder->donor_count; i++) {
        const struct donor *donor = &finder->donors[i];
        const struct write *steps = steps_played_by(donor, find);

        if (!steps)
            continue;

        /* The function that sends them is surer of their purpose than one that calls it. */
        unsigned direct = purpose_of_name(steps->function->name->text);
        unsigned theirs = direct ? direct : purpose_of_name(donor->function->name->text);
        bool suits = theirs == 0 || theirs == (own ? own : PURPOSE_FULL);
        int rank = write_selects_otp(find->family, steps) ? 1 : 2;

        if (suits && rank == 2)
            rank += 1 + (theirs != 0) + (direct != 0);
        if (rank > best_rank) {
            best = steps;
            best_rank = rank;
            agree = suits;
        } else if (rank == best_rank) {
            agree &= value_equals(best->bytes[0], steps->bytes[0]);
        }
    }
    return agree ? best : NULL;
}

/* True if all that `setup` says besides "init" and the like is in `table` too, and the reverse. */
static bool names_pair_up(const char *setup, const char *table)
{
    struct words words[2] = {words_of(setup), words_of(table)};
    bool is_specific = false;

    for (size_t side = 0; side < 2 && (side == 0 || is_specific); side++) {
        for (size_t i = 0; i < words[side].count; i++) {
            if (word_is(words[side].at[i], LIST_WORDS))
                continue;
            if (!words_include(&words[!side], words[side].at[i]))
                return false;
            is_specific = true;
        }
    }
    return true;
}

static int line_distance(const struct array *a, const struct array *b)
{
    return a->place->line > b->place->line ? a->place->line - b->place->line
                                           : b->place->line - a->place->line;
}

static void gather_setup_lists(struct finder *finder)
{
    if (finder->has_setup_lists)
        return;
    finder->has_setup_lists = true;
    for (struct array *array = finder->scan->unit->arrays; array; array = array->next)
        if (!array->claimed && !array->parent && finder->setup_list_count < MAX_DONORS &&
            name_has_word(array->name, "init initsequence start"))
            SCAN_PUSH(finder->scan, finder->setup_lists, finder->setup_list_count, array);
}

/* Libraries that keep tables in lists keep the settings for x_lut_code in x_init_code. */
static void add_setup_list(struct finder *finder, const struct array *table, struct trace *writes)
{
    const struct array *best = NULL;

    if (!name_suggests_table(table->name))
        return;
    gather_setup_lists(finder);
    for (size_t i = 0; i < finder->setup_list_count; i++) {
        struct array *array = finder->setup_lists[i];
        struct trace trace;

        if (array->place->file != table->place->file ||
            (best && line_distance(array, table) >= line_distance(best, table)) ||

            !names_pair_up(array->name, table->name) ||
            !read_command_list(finder->scan, array, false, &trace))
            continue;
        best = array;
        *writes = trace;
    }
}

/* A driver that leaves out the tail, or the zeros at the table's end, still means them. */
static void add_tail(struct scan *scan, const struct find *find, struct trace *writes)
{
    struct write *table = (struct write *)last_of(writes, find->family->first_table);
    const struct array *array = table && !find->list ? table->bytes[0].array : NULL;
    struct value cells = array ? list_flatten(scan, list_value(array->list)) : UNKNOWN_VALUE;

    if (find->family != &solomon_family || cells.kind != VALUE_LIST || cells.count < table->size)
        return;
    if (value_cells(cells)->origin != table->bytes[0].origin)
        cells = list_slice(cells, 1, cells.count);

    const struct array_shape *shape = shape_of_array(cells.count);

    if (!shape || table->size > shape->table_size ||
        value_cells(cells)->origin != table->bytes[0].origin)
        return;
    if (table->size + 1 == shape->table_size && !shape_of_array(table->size) &&
        value_equals(value_cells(cells)[table->size], number_value(0))) {
        table->bytes = value_cells(cells);
        table->size++;
    }
    for (const struct tail_piece *piece = shape->tail; piece->size; piece++) {
        int64_t from = (int64_t)shape->table_size + piece->offset;

        if (!last_of(&find->writes, piece->command))
            append(
                scan, writes,
                write_of_cells(piece->command, list_slice(cells, from, from + piece->size), array));
    }
}

void complete_settings(struct finder *finder, struct find *find)
{
    const struct family *family = find->family;
    const struct array *array = find->tables[0] ? find->tables[0]->bytes[0].array : NULL;
    /* Drivers keep loaders that nothing calls any more, beside an init that selects OTP. */
    bool is_live = find->entry && (!find->entry->is_static || find->entry->is_called);
    struct trace writes = {0};
    size_t count = find->writes.count;
    const struct write *refresh = write_is_refresh(family, &find->writes.writes[count - 1])
                                      ? &find->writes.writes[--count]
                                      : NULL;

    if (is_live && !find->follows_reset) {
        add_setup(finder, find, 0, &writes);
        add_setup(finder, find, purpose_of_find(find) ? purpose_of_find(find) : PURPOSE_FULL,
                  &writes);
    } else if (!find->entry && (find->list || array)) {
        add_setup_list(finder, find->list ? find->list : array, &writes);
    }
    for (size_t i = 0; i < count; i++)
        append(finder->scan, &writes, find->writes.writes[i]);
    add_tail(finder->scan, find, &writes);
    if (refresh) {
        append(finder->scan, &writes, *refresh);
    } else if (is_live && !find->played && family->update_steps != NO_COMMAND &&
               !last_of(&find->writes, family->update_steps)) {
        const struct write *steps = find_update_steps(finder, find);

        if (steps)
            append(finder->scan, &writes, *steps);
    }
    find_take_writes(finder->scan, find, &writes);
}
