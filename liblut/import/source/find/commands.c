/* Arrays that are lists of commands, in the forms that libraries use. */
#include "base/array.h"
#include "import/source/find/find.h"
#include "import/source/words.h"

#define NO_MARK (-1)
#define DELAY_FLAG 0x80
#define MAX_COMMANDS 256
#define MAX_BLANKS 2

/* Records of a command, a count and data. */
struct dialect {
    bool count_first;
    bool count_includes_command;
    bool wide_count;     /* Two bytes, high first. */
    bool has_delay_flag; /* The count's top bit adds a byte of delay after the data. */
    int end_mark;
    int first_wait_mark; /* From this value up, a record's first byte is a step with no command, */
    size_t wait_size;    /* of this many bytes. */
};

static const struct dialect dialects[] = {
    /* Adafruit_EPD */
    {.end_mark = 0xFE, .first_wait_mark = 0xFF, .wait_size = 2},
    /* CircuitPython */
    {.has_delay_flag = true, .end_mark = NO_MARK, .first_wait_mark = 0x100},
    {.wide_count = true, .has_delay_flag = true, .end_mark = NO_MARK, .first_wait_mark = 0x100},
    /* bb_epaper */
    {.count_first = true, .count_includes_command = true, .first_wait_mark = 0xFB, .wait_size = 1},
    {.count_first = true, .end_mark = 0xFF, .first_wait_mark = 0x100},
};

/* u8g2 puts one of these before each byte. */
enum tag {
    TAG_COMMAND = 21,
    TAG_ARGUMENT = 22,
    TAG_DATA = 23,
    TAG_START = 24,
    TAG_STOP = 25,
    TAG_DELAY = 0xFE,
    TAG_END = 0xFF,
};

static int64_t number_at(struct value cells, size_t index)
{
    const struct value *cell = index < cells.count ? &value_cells(cells)[index] : &UNKNOWN_VALUE;

    return cell->kind == VALUE_NUMBER && cell->number >= 0 && cell->number <= UINT16_MAX
               ? cell->number
               : NO_MARK - 1;
}

static void add_write(struct scan *scan, struct trace *trace, const struct array *array,
                      struct value command, struct value data)
{
    struct write write = write_of_cells(command_of(command), data, array);

    if (command.origin)
        write.place = command.origin->first;
    SCAN_PUSH(scan, trace->writes, trace->count, write);
}

/* Returns the size of the record at `at`, or 0 if it is none. */
static size_t read_record(struct scan *scan, const struct dialect *dialect,
                          const struct array *array, struct value rest, struct trace *trace)
{
    size_t head = dialect->wide_count ? 3 : 2;
    int64_t count = number_at(rest, !dialect->count_first);
    bool has_delay = dialect->has_delay_flag && count >= 0 && (count & DELAY_FLAG);

    if (count < 0 || rest.count < head || (dialect->wide_count && number_at(rest, 2) < 0))
        return 0;
    if (has_delay)
        count &= ~DELAY_FLAG;
    if (dialect->wide_count)
        count = count << 8 | number_at(rest, 2);
    count -= dialect->count_includes_command;
    if (count < 0 || count > MAX_WRITE_SIZE)
        return 0;
    add_write(scan, trace, array, value_cells(rest)[dialect->count_first],
              list_slice(rest, (int64_t)head, (int64_t)head + count));
    if (head + (size_t)count + has_delay <= rest.count)
        return head + (size_t)count + has_delay;
    trace->writes[trace->count - 1].incomplete = true;
    return 0;
}

/* Returns true if the records end where the array does. */
static bool read_records(struct scan *scan, const struct dialect *dialect,
                         const struct array *array, struct value rest, struct trace *trace)
{
    while (rest.count > 0 && trace->count < MAX_COMMANDS) {
        int64_t first = number_at(rest, 0);
        bool is_named_step = dialect->count_first && value_cells(rest)->kind == VALUE_WORD;
        size_t size = dialect->wait_size;

        if (first == dialect->end_mark || rest.count == 1)
            return rest.count <= 2;
        if (first < dialect->first_wait_mark && !is_named_step)
            size = read_record(scan, dialect, array, rest, trace);
        if (size == 0)
            return false;
        rest = list_slice(rest, (int64_t)size, rest.count);
    }
    return rest.count == 0;
}

static bool read_tagged(struct scan *scan, const struct array *array, struct value cells,
                        struct trace *trace)
{
    for (size_t i = 0; i < cells.count && trace->count < MAX_COMMANDS; i++) {
        int64_t tag = number_at(cells, i);
        struct write *write = trace->count ? &trace->writes[trace->count - 1] : NULL;

        if (tag == TAG_START || tag == TAG_STOP)
            continue;
        if (tag == TAG_END || ++i == cells.count)
            return tag == TAG_END;
        if (tag == TAG_COMMAND) {
            add_write(scan, trace, array, value_cells(cells)[i], list_slice(cells, 0, 0));
            trace->writes[trace->count - 1].bytes = NULL;
        } else if ((tag == TAG_ARGUMENT || tag == TAG_DATA) && write &&
                   write->size < MAX_WRITE_SIZE) {
            SCAN_PUSH(scan, write->bytes, write->size, value_cells(cells)[i]);
        } else if (tag != TAG_DELAY) {
            return false;
        }
    }
    return false;
}

/* {{0x32, 153, lut}, ...}, ((0x04, 0x41, 0xA8, 0x32), ...) or {0x20: [...], ...}. */
static bool read_nested(struct scan *scan, struct value rows, struct trace *trace)
{
    size_t misfits = 0;

    for (size_t i = 0; i < rows.count && i < MAX_COMMANDS; i++) {
        struct value row = value_cells(rows)[i];
        struct value command = UNKNOWN_VALUE;

        if (row.kind == VALUE_LIST && rows.list->keys && rows.list->keys[i].kind == VALUE_NUMBER) {
            command = rows.list->keys[i];
            command.origin = row.origin;
        } else if (row.kind == VALUE_LIST && row.count > 0) {
            command = *value_cells(row);
            row = list_slice(row, 1, row.count);
        }
        misfits += !trace_add_record(scan, trace, command, row);
    }
    return trace->count > misfits;
}

/* A run of zeros reads as so many commands 00h with no data. */
static bool has_blanks(const struct trace *trace)
{
    size_t blanks = 0;

    for (size_t i = 0; i < trace->count; i++)
        blanks += trace->writes[i].command == 0 && trace->writes[i].size == 0;
    return blanks > MAX_BLANKS;
}

/* Chance can make a record of anything, but hardly one that is a likely table of just the size. */
static bool has_likely_table(const struct trace *trace, bool is_whole)
{
    const struct family *family = family_of_trace(trace);
    size_t rows = 0;
    if (!family || has_blanks(trace))
        return false;
    for (size_t i = 0; i < trace->count; i++) {
        const struct write *write = &trace->writes[i];
        const struct array_shape *shape = shape_of_array(write->size);
        uint8_t data[MAX_WRITE_SIZE];

        if (!write_is_table(family, write))
            continue;
        if (family->first_table != family->last_table) {
            rows += shape_is_row(write->size) && !write->incomplete;
            continue;
        }
        if (write->incomplete)
            return write->size >= family->least_size &&
                   (i > 0 || !shape_of_array(write->size + 1)) && write->bytes[0].array &&
                   name_has_word(write->bytes[0].array->name, "init sequence seq lut");
        if (!write_is_known(write))
            return is_whole;
        write_data(write, data);
        if (shape ? shape_likeness(data, shape->table_size) != LIKENESS_NONE
                  : is_whole && shape_likeness(data, write->size) != LIKENESS_NONE)
            return true;
    }
    return rows >= (is_whole ? 2 : 3);
}

/* In a record of its own, the command and the size leave no doubt, even if nothing is driven. */
static bool has_whole_table(const struct trace *trace)
{
    for (size_t i = 0; i < trace->count; i++)
        if (trace->writes[i].command == solomon_family.first_table &&
            shape_of_array(trace->writes[i].size))
            return true;
    return false;
}

static bool is_nested(struct value cells)
{
    for (size_t i = 0; i < cells.count; i++)
        if (value_cells(cells)[i].kind == VALUE_LIST)
            return true;
    return false;
}

/* True for rows of numbers that are all as long, as in a font. */
static bool is_grid(struct value rows)
{
    for (size_t i = 0; i < rows.count && i < MAX_COMMANDS; i++) {
        struct value row = value_cells(rows)[i];

        if (row.kind != VALUE_LIST || row.count != value_cells(rows)->count || is_nested(row))
            return false;
    }
    return rows.count > MAX_FAMILY_TABLES;
}

bool read_command_list(struct scan *scan, struct array *array, bool needs_table,
                       struct trace *trace)
{
    struct value cells = list_value(array->list);
    struct trace partial = {0};
    bool is_plain_list = false;

    *trace = (struct trace){0};
    if (is_nested(cells))
        return (!is_grid(cells) || name_suggests_table(array->name)) &&
               read_nested(scan, cells, trace) &&
               (!needs_table || has_whole_table(trace) || has_likely_table(trace, true));
    for (size_t i = 0; i <= ARRAY_SIZE(dialects); i++) {
        *trace = (struct trace){0};

        bool is_whole = i < ARRAY_SIZE(dialects)
                            ? read_records(scan, &dialects[i], array, cells, trace)
                            : read_tagged(scan, array, cells, trace);

        if (is_whole && (needs_table ? has_likely_table(trace, true) : trace->count > 0))
            return true;
        is_plain_list |= is_whole && trace->count > MAX_BLANKS && !has_blanks(trace);
        if (!is_whole && needs_table && trace->count > partial.count &&
            has_likely_table(trace, false))
            partial = *trace;
    }
    *trace = partial;
    return partial.count > 0 && !is_plain_list;
}

/* Spares fonts and pictures the attempt. */
static bool mentions_table(struct value cells)
{
    for (size_t i = 0; i < cells.count; i++) {
        const struct value *cell = &value_cells(cells)[i];

        if (cell->kind != VALUE_NUMBER || shape_is_first_table(cell->number))
            return true;
    }
    return false;
}

/* The rest of the list is still a waveform, so the problem is the record's and not the array's. */
static void report_unknown_command(struct finder *finder, const struct array *array,
                                   const struct write *write)
{
    struct problem problem = {PROBLEM_NO_COMMAND, array->name, .place = write->place,
                              .size = write->size};

    SCAN_PUSH(finder->scan, finder->problems, finder->problem_count, problem);
}

static void try_list(struct finder *finder, struct array *array)
{
    struct find origin = {.list = array, .evidence = "it is in a list of commands"};
    struct trace trace;

    if (!array_is_free(array) || !mentions_table(list_value(array->list)) ||
        !read_command_list(finder->scan, array, true, &trace))
        return;
    for (size_t i = 0; i < trace.count; i++) {
        trace.writes[i].list = array;
        if (trace.writes[i].incomplete && shape_is_first_table(trace.writes[i].command))
            finder_note_problem(finder, &trace.writes[i], PROBLEM_CUT_SHORT);
        if (trace.writes[i].command == COMMAND_UNKNOWN && shape_is_row(trace.writes[i].size))
            report_unknown_command(finder, array, &trace.writes[i]);
    }
    find_uploads(finder, &trace, &origin);
    array->claimed = true;
    array->is_commands = true;
}

/* Lists of records go first, as they account for the arrays that they point to. */
void find_command_lists(struct finder *finder)
{
    for (int nested = 1; nested >= 0; nested--)
        for (struct array *array = finder->scan->unit->arrays; array; array = array->next)
            if (is_nested(list_value(array->list)) == nested)
                try_list(finder, array);
}
