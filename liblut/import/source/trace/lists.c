/* Making lists, and taking them apart. */
#include "import/source/trace/machine.h"

#define MAX_COUNTED 512

/* The items of a list so far. */
struct items {
    struct list *list;
    size_t capacity;
    size_t next; /* A designator can move this back. */
};

static bool make_room(struct machine *machine, struct items *items, size_t count)
{
    struct list *list = items->list;
    size_t key_capacity = items->capacity;

    if (count > SCAN_MAX_ELEMENTS)
        return false;
    list->cells =
        machine_reserve(machine, list->cells, &items->capacity, count, sizeof(*list->cells));
    if (list->keys)
        list->keys =
            machine_reserve(machine, list->keys, &key_capacity, count, sizeof(*list->keys));
    while (list->count < count)
        list->cells[list->count++] = number_value(0);
    return true;
}

static bool add_item(struct machine *machine, struct items *items, struct value value)
{
    if (items->next >= items->list->count && !make_room(machine, items, items->next + 1))
        return false;
    items->list->cells[items->next++] = value;
    return true;
}

/* A value from a named list keeps its place there. Any other is spelled where it now stands. */
static struct value evaluate_item(struct machine *machine, struct node *node)
{
    struct value value = evaluate(machine, node);

    if (!value.array || value.kind == VALUE_LIST)
        value.origin = node;
    return value;
}

static bool add_pair(struct machine *machine, struct items *items, struct node *pair)
{
    struct list *list = items->list;
    struct value key = evaluate(machine, pair->a);

    if (key.kind == VALUE_NUMBER && machine->scan->language->preprocessed) {
        items->next = key.number < 0 || key.number > SCAN_MAX_ELEMENTS ? SCAN_MAX_ELEMENTS
                                                                       : (size_t)key.number;
        return add_item(machine, items, evaluate_item(machine, pair->b));
    }
    if (!add_item(machine, items, evaluate_item(machine, pair->b)))
        return false;
    if (!list->keys)
        list->keys = scan_alloc(machine->scan, items->capacity, sizeof(*list->keys));
    list->keys[items->next - 1] = key;
    return true;
}

static bool add_spread(struct machine *machine, struct items *items, struct node *spread)
{
    struct value part = evaluate(machine, spread->a);

    for (size_t i = 0; part.kind == VALUE_LIST && i < part.count; i++)
        if (!add_item(machine, items, value_cells(part)[i]))
            return false;
    return part.kind == VALUE_LIST;
}

struct value evaluate_list(struct machine *machine, struct node *node)
{
    size_t count = 0;

    for (const struct node *item = node->a; item; item = item->next)
        count++;
    if (count > SCAN_MAX_ELEMENTS ||
        (count == 1 && node->a->first->kind == TOKEN_OTHER && node->a->kind == NODE_UNKNOWN))
        return UNKNOWN_VALUE;

    struct items items = {list_new(machine->scan, count), count, 0};

    items.list->count = 0;
    for (struct node *item = node->a; item; item = item->next) {
        bool added;

        if (item->kind == NODE_PAIR)
            added = add_pair(machine, &items, item);
        else if (item->kind == NODE_SPREAD)
            added = add_spread(machine, &items, item);
        else
            added = add_item(machine, &items, evaluate_item(machine, item));
        if (!added || machine->flow != FLOW_ON)
            return UNKNOWN_VALUE;
    }
    node->evaluated = true;
    return list_value(items.list);
}

static struct value slice(struct machine *machine, struct value list, struct node *range)
{
    struct value from = range->a ? evaluate(machine, range->a) : number_value(0);
    struct value to = range->b ? evaluate(machine, range->b) : number_value(SCAN_MAX_ELEMENTS);

    if (list.kind != VALUE_LIST || from.kind != VALUE_NUMBER || to.kind != VALUE_NUMBER)
        return list.computed ? COMPUTED_VALUE : UNKNOWN_VALUE;
    if (range->mark == MARK3('.', '.', '=') && to.number < SCAN_MAX_ELEMENTS)
        to.number++;
    return list_slice(list, from.number, to.number);
}

/* Tables in a list of tables are tried in turn. */
static struct value choose_item(struct machine *machine, struct node *node, struct value list,
                                struct value index)
{
    if (list.count == 0 || value_cells(list)->kind != VALUE_LIST)
        return COMPUTED_VALUE;
    for (size_t i = 0; i + 1 < list.count; i++) {
        struct value key = list.list->keys ? list.list->keys[list.offset + i] : number_value(i);
        enum truth truth = decide_equal(machine, node, index, key, machine->doubt == 0);

        if (truth != TRUTH_NO)
            return truth == TRUTH_YES ? value_cells(list)[i] : UNKNOWN_VALUE;
    }
    return value_cells(list)[list.count - 1];
}

struct value evaluate_index(struct machine *machine, struct node *node)
{
    struct value list = evaluate(machine, node->a);

    if (node->b->kind == NODE_RANGE)
        return slice(machine, list, node->b);

    struct value index = evaluate(machine, node->b);

    if (list.kind != VALUE_LIST)
        return list.computed ? COMPUTED_VALUE : UNKNOWN_VALUE;
    if (index.kind == VALUE_UNKNOWN || (index.kind == VALUE_WORD && !list.list->keys)) {
        struct value item = choose_item(machine, node, list, index);

        item.computed &= item.kind == VALUE_LIST;
        return item;
    }
    if (list.list->keys) {
        const struct value *item = list_lookup(list, index);

        return item ? *item : UNKNOWN_VALUE;
    }
    if (index.kind != VALUE_NUMBER)
        return UNKNOWN_VALUE;
    if (index.number < 0 && machine->scan->language->scripted)
        index.number += list.count;
    if (index.number < 0 || index.number >= list.count)
        return (struct value){.kind = VALUE_ABSENT};
    return value_cells(list)[index.number];
}

struct value count_from_to(struct machine *machine, struct value from, struct value to,
                           int64_t step)
{
    int64_t span = 0;

    if (from.kind != VALUE_NUMBER || to.kind != VALUE_NUMBER || step <= 0 || step > MAX_COUNTED ||
        __builtin_sub_overflow(to.number, from.number, &span) || span / step > MAX_COUNTED)
        return UNKNOWN_VALUE;

    struct list *list = list_new(machine->scan, span > 0 ? (size_t)((span + step - 1) / step) : 0);

    for (size_t i = 0; i < list->count; i++) {
        list->cells[i].number = from.number + (int64_t)i * step;
        list->cells[i].computed = true;
    }
    return list_value(list);
}

struct value evaluate_range(struct machine *machine, struct node *node)
{
    struct value from = evaluate(machine, node->a);
    struct value to = evaluate(machine, node->b);

    if (node->mark == MARK3('.', '.', '='))
        to = apply_binary(machine, '+', to, number_value(1));
    return count_from_to(machine, from, to, 1);
}
