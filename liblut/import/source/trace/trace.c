/* Taking each way through a function. */
#include "import/source/trace/machine.h"

/* No further way through one function is started after this many, or this many steps. */
#define MAX_TRACES 96
#define MAX_FUNCTION_STEPS 200000

struct machine *machine_new(struct scan *scan)
{
    struct machine *machine = SCAN_NEW(scan, struct machine);

    machine->scan = scan;
    machine->none = scan_symbol(scan, "None", strlen("None"));
    return machine;
}

void machine_doubt_switches(struct machine *machine)
{
    machine->doubts_switches = true;
}

void *machine_reserve(struct machine *machine, void *items, size_t *capacity, size_t needed,
                      size_t item_size)
{
    if (needed <= *capacity)
        return items;

    void *larger = scan_alloc(machine->scan, 2 * needed, item_size);

    if (*capacity)
        memcpy(larger, items, *capacity * item_size);
    *capacity = 2 * needed;
    return larger;
}

static void rewind_machine(struct machine *machine)
{
    while (machine->change_count > 0) {
        struct change change = machine->changes[--machine->change_count];

        *change.cell = change.before;
    }
    machine->bus.trace.count = 0;
    machine->bus.byte_count = 0;
    machine->bus.data_pin = TRUTH_UNKNOWN;
    machine->frame = (struct frame){0};
    machine->local_count = 0;
    machine->flow = FLOW_ON;
    machine->idle_turns = 0;
    machine->table_opener = NULL;
    machine->assumptions = NULL;
    machine->question.subject = NULL;
}

static const struct assumption *answer(struct machine *machine, bool holds)
{
    struct assumption *assumption = SCAN_NEW(machine->scan, struct assumption);

    *assumption = machine->question;
    assumption->holds = holds;
    assumption->next = machine->assumptions;
    return assumption;
}

void trace_function(struct machine *machine, struct function *function, trace_fn *visit,
                    void *context)
{
    const struct assumption *waiting[MAX_TRACES + 1] = {NULL};
    size_t last_step = machine->scan->steps + MAX_FUNCTION_STEPS;
    size_t count = 1;

    for (unsigned traces = 0; count > 0 && traces < MAX_TRACES && machine->scan->steps < last_step;
         traces++) {
        rewind_machine(machine);
        machine->assumptions = waiting[--count];
        machine->frame.function = function;
        enter_function(machine, function, NULL);
        if (machine->question.subject) {
            waiting[count++] = answer(machine, false);
            waiting[count++] = answer(machine, true);
        } else if (machine->flow != FLOW_STOP) {
            visit(&machine->bus.trace, context);
        }
    }
    rewind_machine(machine);
}

static void evaluate_literal(struct machine *machine, const struct literal *literal)
{
    struct scan *scan = machine->scan;
    const struct function *function = literal->function;

    machine->frame =
        (struct frame){.function = function, .owner = function ? function->owner : NULL};

    struct value value = evaluate(machine, literal->node);

    if (value.kind == VALUE_LIST)
        list_name(scan, value.list, literal->node,
                  function ? function->name->text
                           : scan_file_stem(scan, literal->node->first->file))
            ->is_inline = true;
}

void trace_remaining_lists(struct machine *machine)
{
    struct unit *unit = machine->scan->unit;

    for (struct variable *variable = unit->variables; variable; variable = variable->next) {
        const struct node *declaration = variable->declaration;

        rewind_machine(machine);
        if (declaration->first->file == machine->scan->main || declaration->name->leads_to_table)
            variable_value(machine, variable);
    }

    /* Declarations go first, as they give their lists better names. */
    for (int pass = 0; pass < 2; pass++) {
        for (const struct literal *literal = unit->literals; literal; literal = literal->next) {
            rewind_machine(machine);
            if (!literal->node->evaluated && (pass == 1 || literal->node->kind == NODE_DECLARE))
                evaluate_literal(machine, literal);
        }
    }
    rewind_machine(machine);
}
