/* What a C declaration's type adds to its initialiser: sizes, and the names of fields. */
#include "import/source/trace/machine.h"
#include "import/source/words.h"

#define MAX_DIMENSIONS 4
#define MAX_BUFFER 512 /* A longer one is for pictures. */

/* `sizes` are this dimension's and those within it. 0 stands for one that is left open. */
static struct value fit(struct scan *scan, struct value value, const size_t *sizes, size_t count)
{
    size_t given = value.kind == VALUE_LIST ? value.count : 0;
    bool has_rows = count > 1 && (given == 0 || value_cells(value)->kind == VALUE_LIST ||
                                  (given == 1 && sizes[0] > 0));
    size_t size = sizes[0] ? sizes[0] : given;

    /* Rows without their braces: they are cut from one long row. */
    if (count == 2 && !has_rows && sizes[1] > 0) {
        size_t rows = sizes[0] ? sizes[0] : (given + sizes[1] - 1) / sizes[1];
        struct list *list = list_new(scan, rows);

        for (size_t i = 0; i < rows; i++) {
            struct value row = list_slice(value, i * sizes[1], (i + 1) * sizes[1]);

            list->cells[i] = fit(scan, list_join(scan, row, 1, NULL), sizes + 1, 1);
            list->cells[i].origin = row.count ? value_cells(row)->origin : NULL;
        }
        return list_value(list);
    }
    if (size == given && !has_rows && value.kind == VALUE_LIST)
        return value;

    struct list *list = list_new(scan, size);

    for (size_t i = 0; i < size; i++) {
        struct value item = i < given ? value_cells(value)[i] : number_value(0);

        list->cells[i] = has_rows ? fit(scan, item, sizes + 1, count - 1) : item;
        list->cells[i].origin = item.origin;
    }
    return list_value(list);
}

void report_too_long(struct scan *scan, const struct node *declaration)
{
    if (!name_suggests_table(declaration->name->text) || declaration->first->file != scan->main ||
        scan->job->in_folder)
        return;
    report_warning(scan->job->report, token_place(declaration->first), CLASS_LIMIT,
                   "%s is declared longer than the limit of %d elements, so it is not read",
                   declaration->name->text, SCAN_MAX_ELEMENTS);
    report_hint(scan->job->report, "correct its size: no controller has a table that long");
}

static struct value fit_to_sizes(struct machine *machine, struct node *declaration,
                                 struct value value)
{
    size_t sizes[MAX_DIMENSIONS];
    size_t count = 0;
    size_t total = 1;

    if (declaration->a && value.kind != VALUE_LIST)
        return value;
    for (struct node *node = declaration->b; node && count < MAX_DIMENSIONS; node = node->next) {
        struct value size = evaluate(machine, node);
        bool is_known = size.kind == VALUE_NUMBER && size.number > 0;

        if (is_known && (size.number > SCAN_MAX_ELEMENTS ||
                         total * (size_t)size.number > 4 * SCAN_MAX_ELEMENTS)) {
            report_too_long(machine->scan, declaration);
            return UNKNOWN_VALUE;
        }
        sizes[count++] = is_known ? (size_t)size.number : 0;
        total *= is_known ? (size_t)size.number : 1;
    }
    if (count == 0 || (!declaration->a && sizes[0] == 0))
        return declaration->a ? value : UNKNOWN_VALUE;

    bool is_blank = !declaration->a || value.count == 0 ||
                    (value.count == 1 && value_equals(*value_cells(value), number_value(0)));

    if (is_blank && total > MAX_BUFFER)
        return UNKNOWN_VALUE;
    value = fit(machine->scan, value, sizes, count);
    value.list->blank = is_blank;
    return value;
}

static void name_fields(struct machine *machine, struct node *field, struct list *list,
                        unsigned depth);

static void name_fields_within(struct machine *machine, struct node *fields, struct value value,
                               const struct node *dimension, unsigned depth)
{
    if (!fields || value.kind != VALUE_LIST || value.list->array || depth == MAX_DIMENSIONS)
        return;
    if (!dimension)
        name_fields(machine, fields, value.list, depth);
    for (size_t i = 0; dimension && i < value.count; i++)
        name_fields_within(machine, fields, value_cells(value)[i], dimension->next, depth + 1);
}

static void name_fields(struct machine *machine, struct node *fields, struct list *list,
                        unsigned depth)
{
    struct node *field = fields;

    if (!list->keys)
        list->keys = scan_alloc(machine->scan, list->count, sizeof(*list->keys));
    for (size_t i = 0; i < list->count; i++, field = field->next) {
        struct value *cell = &list->cells[i];
        const struct node *origin = cell->origin;

        if (list->keys[i].kind == VALUE_WORD)
            for (field = fields; field && field->name != list->keys[i].symbol;)
                field = field->next;
        if (!field || (field->b && cell->kind != VALUE_LIST))
            return;
        list->keys[i] = (struct value){.kind = VALUE_WORD, .symbol = field->name};
        if (field->b && !cell->list->array) {
            struct node sized = {
                .first = field->first, .name = field->name, .a = field, .b = field->b};

            *cell = fit_to_sizes(machine, &sized, *cell);
            cell->origin = origin;
        }
        name_fields_within(machine, field->c, *cell, field->b, depth + 1);
    }
}

struct value fit_to_type(struct machine *machine, struct node *declaration, struct value value)
{
    if (declaration->b)
        value = fit_to_sizes(machine, declaration, value);
    name_fields_within(machine, declaration->c, value, declaration->b, 0);
    return value;
}

/* With the struct's definition out of reach, {0x32, {...}, 153} still has only one reading. */
struct value *guess_field(struct value record, const struct symbol *name)
{
    struct value *cells = value_cells(record);
    size_t list = record.count == 3 && cells[2].kind == VALUE_LIST ? 2 : 1;

    if (record.list->keys || record.count < 2 || record.count > 3 || cells[0].kind == VALUE_LIST ||
        cells[list].kind != VALUE_LIST)
        return NULL;
    if (name_has_word(name->text, "len length size count n num bytes databytes"))
        return record.count == 3 ? &cells[3 - list] : NULL;
    if (name_has_word(name->text, "data buf buffer args params payload"))
        return &cells[list];
    return name_has_word(name->text, "cmd command reg addr") ? &cells[0] : NULL;
}
