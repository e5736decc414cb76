#include "import/source/trace/value.h"

#define MAX_LIST_DEPTH 5

bool value_equals(struct value a, struct value b)
{
    if (a.kind != b.kind)
        return false;
    if (a.kind == VALUE_LIST)
        return a.list == b.list && a.offset == b.offset;
    if (a.kind == VALUE_WORD)
        return a.symbol == b.symbol;
    return a.kind == VALUE_NUMBER && a.number == b.number;
}

struct list *list_new(struct scan *scan, size_t count)
{
    struct list *list = SCAN_NEW(scan, struct list);

    list->cells = scan_alloc(scan, count, sizeof(*list->cells));
    list->count = count;
    for (size_t i = 0; i < count; i++)
        list->cells[i].kind = VALUE_NUMBER;
    scan->steps += count / 8;
    return list;
}

static int64_t clamp_index(int64_t index, int64_t count)
{
    if (index < 0)
        return index < -count ? 0 : index + count;
    return index < count ? index : count;
}

struct value list_slice(struct value list, int64_t from, int64_t to)
{
    from = clamp_index(from, list.count);
    to = clamp_index(to, list.count);
    list.offset = (uint16_t)(list.offset + from);
    list.count = (uint16_t)(to > from ? to - from : 0);
    return list;
}

struct value list_join(struct scan *scan, struct value first, int64_t times,
                       const struct value *second)
{
    size_t rest = second ? second->count : 0;

    if (times < 0 || times > SCAN_MAX_ELEMENTS ||
        first.count * (size_t)times + rest > SCAN_MAX_ELEMENTS) {
        scan->overlong_lists += times > 0;
        return UNKNOWN_VALUE;
    }

    struct list *list = list_new(scan, first.count * (size_t)times + rest);

    for (int64_t i = 0; i < times; i++)
        memcpy(list->cells + i * first.count, value_cells(first), first.count * sizeof(first));
    if (second)
        memcpy(list->cells + list->count - rest, value_cells(*second), rest * sizeof(first));
    return list_value(list);
}

/* Returns the new count, which stops just past the limit. `out` may be NULL. */
static size_t gather(struct value list, struct value *out, size_t count, unsigned depth)
{
    for (size_t i = 0; i < list.count && count <= SCAN_MAX_ELEMENTS; i++) {
        struct value cell = value_cells(list)[i];

        if (cell.kind == VALUE_LIST && cell.count > 0 && depth < MAX_LIST_DEPTH) {
            count = gather(cell, out, count, depth + 1);
            continue;
        }
        if (out)
            out[count] = cell.kind == VALUE_LIST ? UNKNOWN_VALUE : cell;
        count++;
    }
    return count;
}

struct value list_flatten(struct scan *scan, struct value list)
{
    bool is_flat = true;

    for (size_t i = 0; i < list.count && is_flat; i++)
        is_flat = value_cells(list)[i].kind != VALUE_LIST;
    scan->steps += list.count / 8;
    if (is_flat)
        return list;

    size_t count = gather(list, NULL, 0, 0);

    scan->steps += count / 8;
    if (count > SCAN_MAX_ELEMENTS)
        return COMPUTED_VALUE;

    struct list *flat = list_new(scan, count);

    gather(list, flat->cells, 0, 0);
    flat->array = list.list->array;
    return list_value(flat);
}

struct value *list_lookup(struct value list, struct value key)
{
    for (size_t i = list.offset; list.list->keys && i < (size_t)list.offset + list.count; i++)
        if (value_equals(list.list->keys[i], key))
            return &list.list->cells[i];
    return NULL;
}

static struct array *add_array(struct scan *scan, struct list *list, struct node *node,
                               const char *name)
{
    struct array *array = node->arrays;

    for (; array; array = array->same_node, scan->steps++)
        if (strcmp(array->name, name) == 0)
            return array;
    array = SCAN_NEW(scan, struct array);
    *array =
        (struct array){.name = name, .place = node->first, .list = list, .same_node = node->arrays};
    node->arrays = array;
    *scan->unit->last_array = array;
    scan->unit->last_array = &array->next;
    return array;
}

static bool is_sole_list(const struct list *list, size_t index)
{
    for (size_t i = 0; i < list->count; i++)
        if ((list->cells[i].kind == VALUE_LIST) != (i == index))
            return false;
    return list->count > 1;
}

/* The keys of a Python dict are names enough by themselves. */
static const char *item_name(struct scan *scan, const struct list *list, size_t index)
{
    const struct value *key = list->keys ? &list->keys[index] : &UNKNOWN_VALUE;

    if (is_sole_list(list, index))
        return list->array->name;
    if (key->kind == VALUE_WORD && scan->language->scripted)
        return key->symbol->text;
    if (key->kind == VALUE_WORD)
        return scan_printf(scan, "%.80s.%s", list->array->name, key->symbol->text);
    return scan_printf(scan, "%.80s[%lld]", list->array->name,
                       key->kind == VALUE_NUMBER ? (long long)key->number : (long long)index);
}

static struct array *name_within(struct scan *scan, struct list *list, struct node *node,
                                 const char *name, unsigned depth)
{
    if (list->array)
        return list->array;
    list->array = add_array(scan, list, node, name);
    for (size_t i = 0; i < list->count; i++) {
        struct value *cell = &list->cells[i];

        if (cell->kind != VALUE_LIST && !cell->array)
            cell->array = list->array;
        if (cell->kind == VALUE_LIST && !cell->list->array && cell->origin &&
            depth < MAX_LIST_DEPTH)
            name_within(scan, cell->list, (struct node *)cell->origin, item_name(scan, list, i),
                        depth + 1)
                ->parent = list->array;
    }
    return list->array;
}

struct array *list_name(struct scan *scan, struct list *list, struct node *node, const char *name)
{
    return name_within(scan, list, node, name, 0);
}

void list_alias(struct scan *scan, struct value list, struct node *node, const char *name)
{
    struct list *part = SCAN_NEW(scan, struct list);

    *part = (struct list){value_cells(list), NULL, list.count, list.list->array, list.list->blank};
    add_array(scan, part, node, name);
}
