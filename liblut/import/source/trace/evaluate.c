/* Expressions. */
#include "import/source/trace/arithmetic.h"
#include "import/source/trace/machine.h"

#define MAX_EVALUATION_DEPTH 400

static struct value evaluate_unknown(struct machine *machine, struct node *node)
{
    (void)machine;
    return node->kind == NODE_GENERATED ? COMPUTED_VALUE : UNKNOWN_VALUE;
}

static struct value evaluate_constant(struct machine *machine, struct node *node)
{
    if (node->kind == NODE_SUBJECT)
        return machine->subject;
    if (node->kind == NODE_STRING)
        return (struct value){.kind = VALUE_WORD, .symbol = node->name};
    return number_value(node->first->number);
}

static struct value from_truth(enum truth truth)
{
    return truth == TRUTH_UNKNOWN ? UNKNOWN_VALUE : number_value(truth == TRUTH_YES);
}

/* The result of working on a table's byte or on a variable is no longer what the text says. */
static struct value derived(struct value result, struct value left, struct value right)
{
    result.computed = left.computed || right.computed || left.array || right.array;
    return result;
}

static struct value address_of(struct machine *machine, struct node *node)
{
    if (node->kind != NODE_INDEX || node->b->kind == NODE_RANGE)
        return evaluate(machine, node);

    struct value list = evaluate(machine, node->a);
    struct value index = evaluate(machine, node->b);
    struct value pointer = apply_binary(machine, '+', list, index);

    if (pointer.kind == VALUE_LIST && pointer.count && value_cells(pointer)->kind == VALUE_LIST)
        return *value_cells(pointer);
    return pointer;
}

static struct value size_of(struct machine *machine, struct node *node)
{
    struct value value = evaluate(machine, node);

    if (value.kind == VALUE_LIST)
        value = list_flatten(machine->scan, value);
    if (value.kind == VALUE_LIST)
        return number_value(value.count);
    return value.kind == VALUE_NUMBER || token_is(node->first, "uint8_t") ? number_value(1)
                                                                          : UNKNOWN_VALUE;
}

static struct value evaluate_unary(struct machine *machine, struct node *node)
{
    if (node->mark == '&')
        return address_of(machine, node->a);
    if (node->mark == MARK_SIZEOF)
        return size_of(machine, node->a);

    struct value value = evaluate(machine, node->a);

    if (node->mark == '*' && value.kind == VALUE_LIST && machine->scan->language->preprocessed)
        return value.count ? *value_cells(value) : (struct value){.kind = VALUE_ABSENT};
    if (node->mark == '*' || (node->mark == MARK_BYTE && (value.kind != VALUE_NUMBER ||
                                                          value.number == (value.number & 0xFF))))
        return value;
    if (value.kind != VALUE_NUMBER)
        return derived(UNKNOWN_VALUE, value, value);

    /* Rust's ! inverts the bits of anything but a truth value. */
    bool inverts =
        node->mark == '!' && machine->scan->language == &rust_language && value.number > 1;

    return derived(number_value(arithmetic_unary(inverts ? '~' : node->mark, value.number)), value,
                   value);
}

static struct value apply_to_list(struct machine *machine, uint32_t mark, struct value list,
                                  struct value other)
{
    bool is_pointer = machine->scan->language == &c_language;

    if (mark == '+' && other.kind == VALUE_LIST)
        return list_join(machine->scan, list, 1, &other);
    if (mark == '*' && other.kind == VALUE_NUMBER)
        return list_join(machine->scan, list, other.number, NULL);
    if (!is_pointer)
        return mark == '*' || other.computed ? COMPUTED_VALUE : UNKNOWN_VALUE;
    if (mark == '+' && other.kind == VALUE_NUMBER && other.number >= 0)
        return list_slice(list, other.number, list.count);
    if (other.kind == VALUE_LIST && other.list == list.list) {
        int64_t result = 0;

        if (arithmetic_binary(mark, list.offset, other.offset, &result))
            return number_value(result);
    }
    return UNKNOWN_VALUE;
}

/* Bits that are picked out of an array's byte can still be traced to it, and so be patched. */
static bool pick_bits(uint32_t mark, struct value *byte, int64_t operand)
{
    if (!byte->array || byte->number < 0 || byte->number > 0xFF || operand < 0 ||
        (mark != '&' && (mark != MARK2('>', '>') || operand + byte->shift > 7)))
        return false;

    unsigned mask = byte->mask ? byte->mask : 0xFF;
    unsigned shift = byte->shift + (mark == '&' ? 0 : (unsigned)operand);

    mask &= (mark == '&' ? (unsigned)(operand & 0xFF) : 0xFF) << shift;
    if (mask == 0)
        return false;
    byte->whole = byte->mask ? byte->whole : (uint8_t)byte->number;
    byte->mask = (uint8_t)mask;
    byte->shift = (uint8_t)shift;
    byte->number = (byte->whole & mask) >> shift;
    return true;
}

struct value apply_binary(struct machine *machine, uint32_t mark, struct value left,
                          struct value right)
{
    int64_t result = 0;

    if (left.kind == VALUE_LIST)
        return apply_to_list(machine, mark, left, right);
    if (right.kind == VALUE_LIST)
        return apply_to_list(machine, mark, right, left);
    if (left.kind == VALUE_NUMBER && right.kind == VALUE_NUMBER) {
        if (pick_bits(mark, &left, right.number))
            return left;
        if (arithmetic_binary(mark, left.number, right.number, &result))
            return derived(number_value(result), left, right);
    }
    return derived(UNKNOWN_VALUE, left, right);
}

static struct value evaluate_binary(struct machine *machine, struct node *node)
{
    switch (node->mark) {
    case MARK2('|', '|'):
    case MARK2('&', '&'):
    case MARK2('=', '='):
    case MARK2('!', '='):
    case MARK_IN:
    case MARK_MATCHES:
        return from_truth(decide(machine, node, false));
    default:
        break;
    }

    struct value left = evaluate(machine, node->a);

    return apply_binary(machine, node->mark, left, evaluate(machine, node->b));
}

static struct value (*const evaluators[NODE_KIND_COUNT])(struct machine *, struct node *) = {
    [NODE_UNKNOWN] = evaluate_unknown,   [NODE_NUMBER] = evaluate_constant,
    [NODE_STRING] = evaluate_constant,   [NODE_NAME] = evaluate_name,
    [NODE_MEMBER] = evaluate_name,       [NODE_INDEX] = evaluate_index,
    [NODE_RANGE] = evaluate_range,       [NODE_CALL] = evaluate_call,
    [NODE_UNARY] = evaluate_unary,       [NODE_BINARY] = evaluate_binary,
    [NODE_ASSIGN] = evaluate_assignment, [NODE_LIST] = evaluate_list,
    [NODE_PAIR] = evaluate_unknown,      [NODE_SPREAD] = evaluate_unknown,
    [NODE_GENERATED] = evaluate_unknown, [NODE_CHOICE] = evaluate_choice,
    [NODE_SWITCH] = evaluate_switch,     [NODE_SUBJECT] = evaluate_constant,
    [NODE_BLOCK] = evaluate_block,       [NODE_DECLARE] = evaluate_declaration,
    [NODE_LOOP] = evaluate_loop,         [NODE_EACH] = evaluate_each,
    [NODE_RETURN] = evaluate_jump,       [NODE_BREAK] = evaluate_jump,
    [NODE_CONTINUE] = evaluate_jump,     [NODE_CASE] = evaluate_unknown,
};

struct value evaluate(struct machine *machine, struct node *node)
{
    if (++machine->scan->steps > TRACE_MAX_STEPS)
        machine->flow = FLOW_STOP;
    if (!node || machine->flow != FLOW_ON || machine->depth == MAX_EVALUATION_DEPTH)
        return UNKNOWN_VALUE;
    machine->depth++;

    struct value value = evaluators[node->kind](machine, node);

    machine->depth--;
    return value;
}
