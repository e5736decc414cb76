/* Names and what they hold. A global is worked out when it is first needed. */
#include "import/source/trace/machine.h"
#include "import/source/words.h"

#define MAX_INHERITANCE 8

unsigned owner_rank(const struct symbol *owner, const struct symbol *wanted)
{
    for (unsigned distance = 0; wanted && distance < MAX_INHERITANCE; distance++) {
        if (owner == wanted)
            return 2 + MAX_INHERITANCE - distance;
        wanted = wanted->base_class;
    }
    return owner ? 0 : 1;
}

static struct value unknown_named(const struct symbol *name)
{
    return (struct value){.kind = VALUE_UNKNOWN, .symbol = name};
}

static void name_value(struct machine *machine, struct value value, struct node *node,
                       const struct symbol *name)
{
    if (value.kind == VALUE_LIST && !value.list->array)
        list_name(machine->scan, value.list, node, name->text)->symbol = name;
}

static struct value declared_value(struct machine *machine, struct node *declaration)
{
    size_t overlong_lists = machine->scan->overlong_lists;
    struct value value = evaluate(machine, declaration->a);

    if (value.kind == VALUE_UNKNOWN && machine->scan->overlong_lists > overlong_lists)
        report_too_long(machine->scan, declaration);
    value = fit_to_type(machine, declaration, value);
    name_value(machine, value, declaration, declaration->name);
    declaration->evaluated |= machine->flow == FLOW_ON;
    return value;
}

/* It has no use for the caller's locals, assumptions or doubts. */
static struct value initial_value(struct machine *machine, struct variable *variable)
{
    struct node *declaration = variable->declaration;
    const struct assumption *assumptions = machine->assumptions;
    struct frame frame = machine->frame;
    size_t local_count = machine->local_count;
    unsigned doubt = machine->doubt;

    machine->frame =
        (struct frame){.owner = variable->owner, .first_local = local_count, .doubt = 1};
    machine->assumptions = NULL;
    machine->doubt = 1; /* So that it asks no questions and sends nothing. */

    struct value value = declared_value(machine, declaration);
    bool owns_list = value.kind == VALUE_LIST && value.list->array == declaration->arrays;

    if (value.kind == VALUE_LIST && !owns_list)
        list_alias(machine->scan, value, declaration, declaration->name->text);
    machine->frame = frame;
    machine->assumptions = assumptions;
    machine->local_count = local_count;
    machine->doubt = doubt;
    if (value.kind == VALUE_UNKNOWN && (value.computed || value.symbol))
        return value;
    if (value.kind == VALUE_UNKNOWN || (declaration->name->reassigned && !owns_list))
        return unknown_named(declaration->name);
    return value;
}

struct value *variable_value(struct machine *machine, struct variable *variable)
{
    if (!variable->value) {
        variable->value = SCAN_NEW(machine->scan, struct value);
        *variable->value = initial_value(machine, variable);
    }
    return variable->value;
}

/* The class that `node` asks for: the Class of Class::name, or else the one that we are in. */
static const struct symbol *wanted_owner(const struct machine *machine, const struct node *node)
{
    const struct symbol *qualifier = node->kind == NODE_MEMBER ? node_name(node->a) : NULL;

    return qualifier && ascii_is_upper(qualifier->text[0]) && !token_is(node->first, "Self")
               ? qualifier
               : machine->frame.owner;
}

/* Of several with one name: by class, then in the same file, then the latest before its use. */
static struct variable *find_variable(struct machine *machine, const struct node *node)
{
    const struct symbol *wanted = wanted_owner(machine, node);
    bool is_bare =
        node->kind == NODE_NAME && machine->scan->language->scripted && machine->frame.function;
    struct variable *best = NULL;
    unsigned best_rank = 0;

    for (struct variable *variable = node->name->variables; variable;
         variable = variable->same_name, machine->scan->steps++) {
        const struct node *declaration = variable->declaration;
        unsigned rank = 1 + 4 * owner_rank(variable->owner, is_bare ? NULL : wanted);

        if (variable->owner && rank == 1 && (is_bare || node->mark == MARK2(':', ':')) &&
            machine->scan->language != &c_language)
            continue;
        if (declaration && declaration->first->file == node->first->file)
            rank += declaration->end <= node->first ? 3 : 2;
        if (rank > best_rank) {
            best = variable;
            best_rank = rank;
        }
    }
    return best;
}

static struct local *find_local(struct machine *machine, const struct symbol *name)
{
    for (size_t i = machine->local_count; i-- > machine->frame.first_local;)
        if (machine->locals[i].name == name)
            return &machine->locals[i];
    return NULL;
}

void bind_local(struct machine *machine, const struct symbol *name, struct value value)
{
    struct local *local = find_local(machine, name);

    if (!local && machine->local_count < MAX_LOCALS)
        local = &machine->locals[machine->local_count++];
    if (local)
        *local = (struct local){name, value};
}

void bind_pattern(struct machine *machine, const struct node *pattern, struct value value)
{
    size_t index = 0;

    if (pattern->kind == NODE_NAME)
        bind_local(machine, pattern->name, value);
    if (pattern->kind == NODE_UNARY && pattern->mark == '&')
        bind_pattern(machine, pattern->a, value);
    for (const struct node *part = pattern->kind == NODE_LIST ? pattern->a : NULL; part;
         part = part->next, index++)
        bind_pattern(machine, part,
                     value.kind == VALUE_LIST && index < value.count ? value_cells(value)[index]
                                                                     : UNKNOWN_VALUE);
}

/* A field of a struct, or of the first in an array of them. */
static struct value *find_field(struct machine *machine, struct node *node, bool *is_struct)
{
    if (node->kind != NODE_MEMBER || node->mark == MARK2(':', ':'))
        return NULL;

    struct value object = evaluate(machine, node->a);

    *is_struct = object.kind == VALUE_LIST;
    if (!*is_struct)
        return NULL;
    if (node->mark == MARK2('-', '>') && !object.list->keys && object.count > 0 &&
        value_cells(object)->kind == VALUE_LIST)
        object = *value_cells(object);

    struct value *field = list_lookup(object, (struct value){VALUE_WORD, .symbol = node->name});

    return field ? field : guess_field(object, node->name);
}

static struct value undefined_value(const struct machine *machine, const struct node *node)
{
    if (token_is(node->first, "NULL") || token_is(node->first, "nullptr"))
        return number_value(0);
    if (node->name == machine->none || ascii_is_upper(node->name->text[0]))
        return (struct value){.kind = VALUE_WORD, .symbol = node->name};
    return unknown_named(node->name);
}

struct value evaluate_name(struct machine *machine, struct node *node)
{
    const struct local *local = node->kind == NODE_NAME ? find_local(machine, node->name) : NULL;
    bool is_struct = false;

    if (local)
        return as_assumed(machine, local->value);

    const struct value *field = find_field(machine, node, &is_struct);

    if (is_struct || machine->flow != FLOW_ON)
        return field ? *field : UNKNOWN_VALUE;

    struct variable *variable = find_variable(machine, node);

    return as_assumed(machine, variable ? *variable_value(machine, variable)
                                        : undefined_value(machine, node));
}

static void store(struct machine *machine, struct value *cell, struct value value)
{
    machine->changes = machine_reserve(machine, machine->changes, &machine->change_capacity,
                                       machine->change_count + 1, sizeof(*machine->changes));
    machine->changes[machine->change_count++] = (struct change){cell, *cell};
    *cell = value;
}

void store_cell(struct machine *machine, struct value *cell, struct value value)
{
    if (machine->doubt > 0 && !value_equals(*cell, value))
        value = UNKNOWN_VALUE;
    if (!value.array && value.kind != VALUE_LIST) {
        value.computed = true;
        value.array = cell->array;
        value.origin = NULL;
    }
    store(machine, cell, value);
}

void forget_cells(struct machine *machine, struct value list)
{
    list = list_flatten(machine->scan, list);
    for (size_t i = 0; list.kind == VALUE_LIST && i < list.count; i++)
        if (value_cells(list)[i].kind != VALUE_UNKNOWN)
            store_cell(machine, &value_cells(list)[i], UNKNOWN_VALUE);
}

static void assign_element(struct machine *machine, struct value list, struct value index,
                           struct value value)
{
    if (list.kind != VALUE_LIST)
        return;

    struct value *cell = list_lookup(list, index);

    if (!list.list->keys && index.kind == VALUE_NUMBER && index.number >= 0 &&
        index.number < list.count)
        cell = &value_cells(list)[index.number];
    if (cell)
        store_cell(machine, cell, value);
    else if (!list.list->keys)
        forget_cells(machine, list);
}

static void assign_variable(struct machine *machine, struct node *target, struct value value)
{
    struct local *local = target->kind == NODE_NAME ? find_local(machine, target->name) : NULL;
    bool is_struct = false;
    struct value *cell = local ? &local->value : find_field(machine, target, &is_struct);

    if (!cell && !is_struct) {
        struct variable *variable = find_variable(machine, target);

        /* A field that is declared in a class elsewhere. */
        if (!variable) {
            variable = SCAN_NEW(machine->scan, struct variable);
            variable->value = SCAN_NEW(machine->scan, struct value);
            *variable->value = unknown_named(target->name);
            variable->same_name = target->name->variables;
            target->name->variables = variable;
        }
        cell = variable_value(machine, variable);
    }
    if (!cell)
        return;
    if (machine->doubt > (local ? machine->frame.doubt : 0) && !value_equals(*cell, value))
        value = value.kind == VALUE_LIST && !value.list->array ? COMPUTED_VALUE : UNKNOWN_VALUE;
    if (local)
        *cell = value;
    else
        store(machine, cell, value);
}

void assign_to(struct machine *machine, struct node *target, struct value value)
{
    if (target->kind == NODE_NAME || target->kind == NODE_MEMBER) {
        assign_variable(machine, target, value);
    } else if (target->kind == NODE_INDEX) {
        struct value list = evaluate(machine, target->a);

        assign_element(machine, list, evaluate(machine, target->b), value);
    } else if (target->kind == NODE_UNARY && target->mark == '*') {
        assign_element(machine, evaluate(machine, target->a), number_value(0), value);
    } else if (target->kind == NODE_LIST) {
        bind_pattern(machine, target, value);
    }
}

struct value evaluate_assignment(struct machine *machine, struct node *node)
{
    struct value before = node->mark ? evaluate(machine, node->a) : UNKNOWN_VALUE;
    struct value value = node->b ? evaluate(machine, node->b) : number_value(1);

    if (node->mark) {
        value = apply_binary(machine, node->mark, before, value);
        value.computed |= value.kind == VALUE_NUMBER;
    } else if (node->a->kind == NODE_NAME || node->a->kind == NODE_MEMBER) {
        name_value(machine, value, node, node->a->name);
        bus_set_pin(machine, node->a, &value);
    }
    if (machine->flow == FLOW_ON)
        assign_to(machine, node->a, value);
    return node->b ? value : before;
}

struct value evaluate_declaration(struct machine *machine, struct node *node)
{
    struct value value = declared_value(machine, node);

    /* In Python this is also how a local is given a new value. */
    if (machine->scan->language->scripted && machine->doubt > machine->frame.doubt &&
        find_local(machine, node->name))
        value = value.kind == VALUE_LIST ? COMPUTED_VALUE : UNKNOWN_VALUE;
    bind_local(machine, node->name, value);
    return UNKNOWN_VALUE;
}
