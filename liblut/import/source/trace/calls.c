/* Calls: to the bus, to the language's own functions, and into the driver's. */
#include "controllers/shapes/shapes.h"
#include "import/source/trace/machine.h"
#include "import/source/words.h"

#define MIN_INLINE_TABLE 6
#define MIN_LEARNT_TABLE 29

static void evaluate_arguments(struct machine *machine, struct node *node, struct arguments *out)
{
    out->count = 0;
    for (; node && out->count < MAX_ARGUMENTS; node = node->next) {
        bool is_keyword = node->kind == NODE_PAIR && node->a->kind == NODE_STRING;
        struct node *spelling = is_keyword ? node->b : node;
        struct value value = evaluate(machine, node->kind == NODE_SPREAD ? node->a : spelling);

        if (!value.origin && value.kind == VALUE_NUMBER && !value.array)
            value.origin = spelling;
        out->keywords[out->count] = is_keyword ? node->a->name : NULL;
        out->values[out->count++] = value;
    }
}

/* More arguments than any function has parameters are data, as in send(0x32, 0x80, 0x4A, ...). */
static void gather_long_call(struct machine *machine, struct node *call, struct arguments *out)
{
    struct node rest = {.kind = NODE_LIST, .first = call->first, .a = call->b->next};

    out->values[0] = evaluate(machine, call->b);
    out->values[1] = evaluate_list(machine, &rest);
    out->keywords[0] = out->keywords[1] = NULL;
    out->count = 2;
    if (out->values[1].kind == VALUE_LIST &&
        value_equals(*value_cells(out->values[1]), number_value(out->values[1].count - 1)))
        out->values[1] = list_slice(out->values[1], 1, SCAN_MAX_ELEMENTS);
}

static bool is_long_call(const struct node *call)
{
    size_t count = 0;

    for (const struct node *argument = call->b; argument; argument = argument->next) {
        if (argument->kind == NODE_PAIR || argument->kind == NODE_SPREAD)
            return false;
        count++;
    }
    return count > MAX_ARGUMENTS;
}

/* A list that is written in the call takes the name of its keyword, or of the caller. */
static void name_inline_lists(struct machine *machine, struct node *call,
                              const struct arguments *arguments)
{
    const struct function *caller = machine->frame.function;
    struct node *node = call->b;

    for (size_t i = 0; i < arguments->count && node; i++, node = node->next) {
        struct value value = arguments->values[i];
        const struct symbol *name = arguments->keywords[i];

        if (value.kind != VALUE_LIST || value.list->array ||
            (!name && value.count < MIN_INLINE_TABLE && !machine->scan->language->scripted))
            continue;
        if (name)
            list_name(machine->scan, value.list, node, name->text);
        else if (caller)
            list_name(machine->scan, value.list, node, caller->name->text)->is_inline = true;
    }
}

static size_t parameter_count(const struct function *function)
{
    size_t count = 0;

    for (const struct node *parameter = function->parameters; parameter;
         parameter = parameter->next)
        count++;
    return count;
}

/* True for spi.init(), which is not our own init(). */
static bool is_on_other_object(const struct node *callee)
{
    if (callee->kind != NODE_MEMBER || callee->mark == MARK2(':', ':') ||
        token_is(callee->first, "super"))
        return false;

    const struct symbol *object = node_name(callee->a);

    return !object || !word_is((struct word){object->text, object->length}, "self this cls epd");
}

static struct function *find_function(struct machine *machine, const struct node *callee,
                                      size_t argument_count)
{
    const struct symbol *own = machine->frame.owner;
    const struct symbol *qualifier = callee->mark == MARK2(':', ':') ? node_name(callee->a) : NULL;
    bool is_foreign = is_on_other_object(callee);
    struct function *best = NULL;
    unsigned best_rank = 0;

    for (struct function *function = callee->name->functions; function;
         function = function->same_name, machine->scan->steps++) {
        unsigned kinship = owner_rank(function->owner, qualifier ? qualifier : own);
        bool is_sole = !callee->name->functions->same_name;
        unsigned rank = 1 + 4 * kinship + 2 * (parameter_count(function) == argument_count) +
                        (function->body->first->file == callee->first->file);

        if (function->running || (is_foreign && kinship > 1) || (kinship == 0 && !is_sole) ||
            (qualifier && kinship == 0))
            continue;
        if (rank > best_rank) {
            best = function;
            best_rank = rank;
        }
    }
    return best;
}

static struct value argument_for(struct machine *machine, struct node *parameter, size_t position,
                                 const struct arguments *arguments)
{
    if (!arguments)
        return (struct value){.kind = VALUE_UNKNOWN, .symbol = parameter->name};
    for (size_t i = 0; i < arguments->count; i++)
        if (arguments->keywords[i] ? arguments->keywords[i] == parameter->name : i == position)
            return arguments->values[i];
    return evaluate(machine, parameter->a);
}

/* With no `arguments`, the parameters are unknown inputs. */
struct value enter_function(struct machine *machine, struct function *function,
                            const struct arguments *arguments)
{
    struct frame caller = machine->frame;
    size_t position = 0;

    machine->frame = (struct frame){
        .function = function,
        .owner = owner_rank(function->owner, caller.owner) > 0 && caller.owner ? caller.owner
                                                                               : function->owner,
        .first_local = machine->local_count,
        .doubt = machine->doubt,
    };
    for (struct node *parameter = function->parameters; parameter; parameter = parameter->next) {
        struct value value = argument_for(machine, parameter, position++, arguments);

        /* Where there is no caller, the compiler works the function out: it is constexpr. */
        value.computed |= value.kind == VALUE_NUMBER && !value.array &&
                          (caller.function || machine->scan->language->scripted);
        bind_local(machine, parameter->name, value);
    }
    function->is_called |= arguments != NULL;
    function->running = true;

    struct value result = evaluate(machine, function->body);

    function->running = false;
    if (machine->flow == FLOW_RETURN)
        result = machine->returned;
    if (machine->frame.may_have_returned)
        result = UNKNOWN_VALUE;
    if (machine->flow != FLOW_STOP)
        machine->flow = FLOW_ON;
    machine->local_count = machine->frame.first_local;
    machine->frame = caller;
    return result;
}

/* A function that we cannot see into may fill any buffer that it is given. */
static void forget_buffers(struct machine *machine, const struct arguments *arguments)
{
    for (size_t i = 0; i < arguments->count; i++)
        if (arguments->values[i].kind == VALUE_LIST && arguments->values[i].list->blank)
            forget_cells(machine, arguments->values[i]);
}

/* If following write(command, data) does not show them sent, the arguments are taken as they are.
 */
static void follow_bus_function(struct machine *machine, struct node *call,
                                struct function *function, const struct arguments *arguments)
{
    struct trace *trace = &machine->bus.trace;
    size_t count = trace->count;
    struct write last = count ? trace->writes[count - 1] : (struct write){0};

    enter_function(machine, function, arguments);
    if (!bus_takes_record(arguments) || trace->count > count + 1 ||
        (trace->count > count && !trace->writes[count].incomplete))
        return;
    trace->count = count;
    if (count)
        trace->writes[count - 1] = last;
    bus_transfer(machine, call, ROLE_COMMAND, arguments);
}

/* A name such as w() or c() tells nothing, but being given a table with its command does. */
static void learn_role(struct machine *machine, struct node *call,
                       const struct arguments *arguments)
{
    struct node *opener = machine->table_opener;
    struct value first = arguments->values[0];
    int command = first.kind == VALUE_NUMBER && !first.array ? command_of(first) : COMMAND_UNKNOWN;

    machine->table_opener = arguments->count == 1 && shape_is_first_table(command) ? call : NULL;
    if (arguments->count > 1 && arguments->values[1].kind == VALUE_LIST &&
        shape_is_first_table(command) && shape_family(command, arguments->values[1].count)) {
        call->a->name->call_role = ROLE_COMMAND;
    } else if (opener && opener->a->name != call->a->name && first.kind == VALUE_NUMBER &&
               first.array && first.array->list->count >= MIN_LEARNT_TABLE) {
        opener->a->name->call_role = ROLE_COMMAND;
        call->a->name->call_role = ROLE_DATA;
        bus_transfer(machine, opener, ROLE_COMMAND,
                     &(struct arguments){.values = {evaluate(machine, opener->b)}, .count = 1});
    }
}

static struct value call_named(struct machine *machine, struct node *call,
                               const struct arguments *arguments)
{
    struct function *function = find_function(machine, call->a, arguments->count);

    if (!function && arguments->count > 0 && call_role_of(call->a->name) == ROLE_NONE)
        learn_role(machine, call, arguments);

    enum call_role role = call_role_of(call->a->name);
    const struct value *last = arguments->count ? &arguments->values[arguments->count - 1] : NULL;

    if (role == ROLE_IDLE || (!function && bus_set_pin(machine, call, last)))
        return UNKNOWN_VALUE;
    if (last && (role_is_transfer(role) || (role == ROLE_BUS && !function)))
        bus_transfer(machine, call, role, arguments);
    else if (last && role == ROLE_BUS)
        follow_bus_function(machine, call, function, arguments);
    else if (function)
        return enter_function(machine, function, arguments);
    else if (role == ROLE_RESET)
        bus_reset(machine, call);
    else
        forget_buffers(machine, arguments);
    return UNKNOWN_VALUE;
}

struct value evaluate_call(struct machine *machine, struct node *node)
{
    struct node *callee = node->a;
    bool is_method = callee->kind == NODE_MEMBER && callee->mark != MARK2(':', ':');
    struct value receiver = is_method ? evaluate(machine, callee->a) : UNKNOWN_VALUE;
    struct arguments arguments;
    struct value result = UNKNOWN_VALUE;

    if (is_long_call(node))
        gather_long_call(machine, node, &arguments);
    else
        evaluate_arguments(machine, node->b, &arguments);
    if (machine->flow != FLOW_ON || (callee->kind != NODE_NAME && callee->kind != NODE_MEMBER))
        return UNKNOWN_VALUE;
    if (call_builtin(machine, node, is_method ? &receiver : NULL, &arguments, &result))
        return result;
    name_inline_lists(machine, node, &arguments);
    return call_named(machine, node, &arguments);
}
