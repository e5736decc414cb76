/* Arrays that hold a whole waveform, and that nothing is seen to send. */
#include "controllers/memory/memory.h"

#include "import/source/find/find.h"
#include "import/source/words.h"

#define MIN_MISCOUNTED 64 /* Below this, a size that is a little off could be anything. */

#define MAX_FIELDS_SEARCHED 64

#define OTHER_DATA                                                                                 \
    "font fonts glyph glyphs bitmap bitmaps image images img icon icons logo pic picture sprite "  \
    "bmp xbm bits gamma palette sin sine cos crc dither"

struct write write_of_cells(int command, struct value cells, const struct array *array)
{
    const struct node *origin = cells.count ? value_cells(cells)->origin : NULL;

    return (struct write){
        .command = command,
        .bytes = value_cells(cells),
        .size = cells.count,
        .place = origin && origin->first->file == array->place->file ? origin->first : array->place,
        .block = array,
    };
}

/* True for a struct that points to a list of commands, or an array of such structs. */
static bool holds_commands(const struct list *list, unsigned depth)
{
    for (size_t i = 0; depth > 0 && i < list->count && i < MAX_FIELDS_SEARCHED; i++) {
        const struct list *inner = list->cells[i].kind == VALUE_LIST ? list->cells[i].list : NULL;

        if (inner &&
            ((inner->array && inner->array->is_commands) || holds_commands(inner, depth - 1)))
            return true;
    }
    return false;
}

bool array_is_free(const struct array *array)
{
    const struct array *first = array->list->array;

    for (const struct array *outer = array->parent; outer; outer = outer->parent)
        if (outer->is_commands)
            return false;
    if (holds_commands(array->list, 2))
        return false;
    return !array->claimed && !(first && first->claimed) && !name_has_word(array->name, OTHER_DATA);
}

bool array_is_literal(struct finder *finder, struct array *array, const struct write *write)
{
    const struct array *root = array;
    bool is_literal = true;

    while (root->parent)
        root = root->parent;
    for (size_t i = 0; i < write->size; i++) {
        const struct value *cell = &write->bytes[i];

        if (cell->kind == VALUE_NUMBER && (cell->number < INT8_MIN || cell->number > UINT8_MAX))
            return false;
        is_literal &= cell->kind == VALUE_NUMBER && !cell->computed;
    }
    if (array->list->blank && !(root->symbol && root->symbol->altered))
        return false;
    if (is_literal && !array->list->blank)
        return true;
    if (name_suggests_table(root->name))
        finder_note_problem(finder, write, PROBLEM_COMPUTED);
    return false;
}

static bool is_named_as_table(const struct array *array)
{
    for (; array; array = array->parent)
        if (name_suggests_table(array->name))
            return true;
    return false;
}

static enum likeness likeness_needed(const struct scan *scan, const struct array *array)
{
    const struct import_job *job = scan->job;

    if (is_named_as_table(array) || (job->name && strcmp(job->name, array->name) == 0))
        return LIKENESS_POSSIBLE;
    if (job->in_folder)
        return LIKENESS_CERTAIN;
    bool is_alone = scan->unit->arrays == array && !array->next;

    return array->is_inline || is_alone || job->controller ? LIKENESS_POSSIBLE : LIKENESS_STRONG;
}

static void offer(struct finder *finder, struct array *array, struct trace trace,
                  const char *evidence)
{
    find_uploads(finder, &trace, &(struct find){.evidence = evidence});
    array->claimed = true;
}

/* Tables come through as they are, and so keep their places in the text. Settings are unpacked. */
static struct write write_of_packed(struct scan *scan, const struct stream_write *unpacked,
                                    struct value cells, size_t *offset, struct array *array)
{
    if (shape_family(ultrachip_family.first_table, unpacked->size) &&
        family_has_table(&ultrachip_family, unpacked->command)) {
        *offset += unpacked->size;
        return write_of_cells(
            unpacked->command,
            list_slice(cells, (int64_t)(*offset - unpacked->size), (int64_t)*offset), array);
    }

    struct list *bytes = list_new(scan, unpacked->size);

    for (size_t i = 0; i < unpacked->size; i++)
        bytes->cells[i].number = unpacked->data[i];
    return write_of_cells(unpacked->command, list_value(bytes), array);
}

static void try_packed(struct finder *finder, struct array *array, struct value cells)
{
    struct scan *scan = finder->scan;
    struct write whole = write_of_cells(0, list_slice(cells, 0, PACKED_RANGE_SHORT), array);
    uint8_t data[MAX_WRITE_SIZE];
    struct trace trace = {0};
    size_t offset = PACKED_RANGE_SHORT % 42;

    if (likeness_needed(scan, array) > LIKENESS_STRONG ||
        !array_is_literal(finder, array, &whole) ||
        !memory_is_range(data, write_data(&whole, data)))
        return;

    struct lut_stream *stream = scan_new_stream(scan);

    if (!memory_unpack_range(data, whole.size, KIND_TRANSITION, 0, stream))
        scan_abort(scan, report_no_memory(scan->job->report));
    for (size_t i = 0; i < stream->count; i++)
        SCAN_PUSH(scan, trace.writes, trace.count,
                  write_of_packed(scan, &stream->writes[i], cells, &offset, array));
    offer(finder, array, trace, "the array is packed as in the chip's own memory");
}

static void try_whole(struct finder *finder, struct array *array, struct value cells)
{
    int command = solomon_family.first_table;
    bool starts_with_command =
        value_equals(*value_cells(cells), number_value(command)) && shape_of_array(cells.count - 1);
    struct value rest = list_slice(cells, starts_with_command, cells.count);
    const struct array_shape *shape = shape_of_array(rest.count);
    enum likeness needed = likeness_needed(finder->scan, array);
    size_t size = shape ? shape->table_size : rest.count;
    uint8_t data[MAX_WRITE_SIZE];

    /* A byte too few or too many is worth a finding, if the user has pointed at the array. */
    if (!shape &&
        (finder->scan->job->in_folder || !is_named_as_table(array) || size < MIN_MISCOUNTED))
        return;

    struct write table = write_of_cells(command, list_slice(rest, 0, (int64_t)size), array);

    table.named_by = array;
    if (array_is_literal(finder, array, &table) &&
        shape_likeness(data, write_data(&table, data)) >= needed &&
        solomon_family.is_supported(&size, data))
        offer(finder, array, (struct trace){&table, 1},
              starts_with_command ? "the array starts with the table's command" : NULL);
}

/* True for a list of tables, as against a table that is written as a list of its rows. */
static bool holds_tables(const struct array *array)
{
    const struct value *first = array->list->count ? array->list->cells : &UNKNOWN_VALUE;

    return first->kind == VALUE_LIST && shape_of_array(first->count) &&
           first->count == array->list->cells[array->list->count - 1].count;
}

void find_whole_arrays(struct finder *finder)
{
    for (struct array *array = finder->scan->unit->arrays; array; array = array->next) {
        if (!array_is_free(array) || array->list->array != array)
            continue;

        struct value cells = list_flatten(finder->scan, list_value(array->list));

        if (cells.kind != VALUE_LIST || cells.count < solomon_family.least_size ||
            cells.count > MAX_WRITE_SIZE || holds_tables(array))
            continue;
        if (cells.count == PACKED_RANGE_SHORT || cells.count == PACKED_RANGE_SIZE)
            try_packed(finder, array, cells);
        else
            try_whole(finder, array, cells);
    }
}
