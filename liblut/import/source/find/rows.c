/* Arrays that are one UltraChip table each, grouped by their names when no call shows the way. */
#include "controllers/shapes/names.h"
#include "import/source/find/annotations.h"
#include "import/source/find/find.h"
#include "import/source/words.h"

#include <stdlib.h>

#define FULL_SET 4 /* Tables. */
#define COLOR_WORDS "color colour"
#define GROUP_WINDOW 64 /* How many rows apart those of one waveform can be. */

struct row_array {
    struct array *array;
    struct write write;
    const char *stem; /* Its name without the part that tells which table it is. */
    bool taken;
};

struct row_set {
    struct row_array *rows[MAX_FAMILY_TABLES];
    size_t count;
};

static bool names_row(struct word word)
{
    for (size_t i = 0; shape_row_name(i); i++)
        if (word_is(word, shape_row_name(i)->words))
            return true;
    return false;
}

static const char *stem_of(struct scan *scan, const char *name)
{
    struct words words = words_of(join_transitions(scan, name));
    const char *stem = "";

    for (size_t i = 0; i < words.count; i++)
        if (!names_row(words.at[i]) && !word_is(words.at[i], "lut dc 0 " COLOR_WORDS) &&
            !(i > 0 && word_is(words.at[i - 1], "c " COLOR_WORDS)))
            stem = scan_printf(scan, "%s %.*s", stem, (int)words.at[i].length, words.at[i].text);
    return stem;
}

/* Of equally sure words, the later decides. A number is a command only at the end, or after "lut"
 * or "R". */
static int command_by_name(const char *name, bool is_large)
{
    struct words words = words_of(name);
    int command = COMMAND_UNKNOWN;
    unsigned certainty = 0;
    bool ends_in_command = name_suggests_table(name) && !strchr(name, '[');

    for (size_t k = 0; k < words.count; k++) {
        bool is_number = ascii_is_digit(words.at[k].text[0]);

        if (is_large && is_number && k > 0 && words.at[k].length == 1 &&
            word_is(words.at[k - 1], COLOR_WORDS) && certainty < 2)
            command = shape_color_command(ascii_digit_value(words.at[k].text[0]));
        if (is_number && !(k + 1 == words.count && ends_in_command && certainty < 2) &&
            (k == 0 || !word_is(words.at[k - 1], "lut r x")))
            continue;
        for (size_t i = 0; shape_row_name(i); i++) {
            const struct row_name *row = shape_row_name(i);
            uint8_t named = is_large ? row->large_command : row->command;

            if (named && row->certainty >= certainty && word_is(words.at[k], row->words)) {
                command = named;
                certainty = row->certainty;
            }
        }
    }
    return command;
}

/* The rows of lut[5][42] go to the commands in order. */
static int command_by_position(const struct array *array)
{
    const struct list *rows = array->parent ? array->parent->list : NULL;

    if (!rows || rows->keys || rows->count < FULL_SET + 1 || rows->count > MAX_FAMILY_TABLES ||
        !name_suggests_table(array->parent->name) || array->list->count < 36)
        return COMMAND_UNKNOWN;
    for (size_t i = 0; i < rows->count; i++)
        if (rows->cells[i].kind == VALUE_LIST && rows->cells[i].list == array->list)
            return ultrachip_family.first_table + (int)i;
    return COMMAND_UNKNOWN;
}

/* The command of a struct such as {0x20, {...}, 42}. */
static int record_command(const struct list *list)
{
    if (list->count < 2 || list->count > 3 ||
        (list->cells[1].kind != VALUE_LIST && list->cells[list->count - 1].kind != VALUE_LIST))
        return COMMAND_UNKNOWN;
    return command_of(list->cells[0]);
}

static bool is_glyph(const struct array *array)
{
    return array->parent && array->parent->list->count > MAX_FAMILY_TABLES &&
           !name_suggests_table(array->parent->name);
}

static bool read_row(struct scan *scan, struct array *array, struct row_array *row)
{
    struct value cells = list_flatten(scan, list_value(array->list));

    if (record_command(array->list) != COMMAND_UNKNOWN || cells.kind != VALUE_LIST ||
        cells.count < ultrachip_family.least_size || cells.count > MAX_WRITE_SIZE)
        return false;

    int command = command_of(*value_cells(cells));
    size_t size = shape_row_after_command(command, cells.count);

    if (size) {
        cells = list_slice(cells, 1, 1 + (int64_t)size);
    } else if (shape_is_row(cells.count)) {
        command = array->parent ? record_command(array->parent->list) : COMMAND_UNKNOWN;
        if (command < 0)
            command = annotated_command(array->place);
        if (command < 0)
            command = command_by_position(array);
        if (command < 0)
            command = command_by_name(join_transitions(scan, array->name),
                                      shape_row_is_large(cells.count));
    } else {
        return false;
    }
    if (!family_has_table(&ultrachip_family, command))
        return false;
    *row = (struct row_array){
        .array = array,
        .write = write_of_cells(command, cells, array),
        .stem = array->parent && array->parent->name != array->name ? array->parent->name
                                                                    : stem_of(scan, array->name),
    };
    row->write.named_by = array;
    return true;
}

/* Takes rows from `first` on, until a table comes a second time. */
static struct row_set gather(struct row_array *first, const struct row_array *end, bool by_stem)
{
    struct row_set set = {0};

    for (struct row_array *row = first; row < end && row - first < GROUP_WINDOW; row++) {
        struct row_array **slot = &set.rows[row->write.command - ultrachip_family.first_table];

        if (row->taken || row->array->place->file != first->array->place->file ||
            (by_stem && strcmp(row->stem, first->stem) != 0))
            continue;
        if (*slot)
            break;
        *slot = row;
        set.count++;
    }
    return set;
}

static void offer(struct finder *finder, const struct row_set *set)
{
    struct write writes[MAX_FAMILY_TABLES];
    struct trace trace = {writes, 0};
    bool is_named = false;
    bool is_literal = true;
    bool is_new = false;

    for (size_t i = 0; i < MAX_FAMILY_TABLES; i++) {
        struct row_array *row = set->rows[i];

        if (!row)
            continue;
        row->taken = true;
        is_new |= array_is_free(row->array);
        is_named |= name_suggests_table(row->array->name) ||
                    (row->array->parent && name_suggests_table(row->array->parent->name));
        if (!row->array->list->blank || (row->array->symbol && row->array->symbol->altered))
            is_literal = is_literal && array_is_literal(finder, row->array, &row->write);
        writes[trace.count++] = row->write;
    }
    if (is_new && is_literal && (is_named || (set->count > FULL_SET && writes[1].size >= 36)))
        find_uploads(finder, &trace,
                     &(struct find){.family = &ultrachip_family,
                                    .evidence = "the arrays' names say which table each is"});
}

static int compare_places(const void *a, const void *b)
{
    const struct token *first = ((const struct row_array *)a)->array->place;
    const struct token *second = ((const struct row_array *)b)->array->place;
    int order = strcmp(first->file->path, second->file->path);

    return order ? order : (first->start > second->start) - (first->start < second->start);
}

void find_row_arrays(struct finder *finder)
{
    struct row_array *rows = NULL;
    size_t count = 0;

    for (struct array *array = finder->scan->unit->arrays; array; array = array->next) {
        struct row_array row;

        if (!array->is_inline && !is_glyph(array) && read_row(finder->scan, array, &row))
            SCAN_PUSH(finder->scan, rows, count, row);
    }
    if (count == 0)
        return;
    qsort(rows, count, sizeof(*rows), compare_places);

    /* First the sets whose names agree, and then those that merely stand together. */
    for (int by_stem = 1; by_stem >= 0; by_stem--) {
        for (size_t i = 0; i < count; i++) {
            struct row_set set =
                rows[i].taken ? (struct row_set){0} : gather(&rows[i], rows + count, by_stem);

            if (set.count > (by_stem ? FULL_SET : 2) ||
                (by_stem && set.count == FULL_SET && set.rows[0]))
                offer(finder, &set);
        }
    }
}
