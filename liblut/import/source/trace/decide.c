/* Conditions, and the assumptions that settle those which depend on something unknown. */
#include "import/source/trace/machine.h"
#include "import/source/words.h"

#define MAX_CONDITION_DEPTH 32

static enum truth truth_of(bool holds)
{
    return holds ? TRUTH_YES : TRUTH_NO;
}

static enum truth negate(enum truth truth)
{
    return truth == TRUTH_UNKNOWN ? truth : truth_of(truth == TRUTH_NO);
}

static enum truth either(enum truth a, enum truth b)
{
    if (a == TRUTH_YES || b == TRUTH_YES)
        return TRUTH_YES;
    return a == TRUTH_NO ? b : TRUTH_UNKNOWN;
}

struct value as_assumed(const struct machine *machine, struct value value)
{
    if (value.kind != VALUE_UNKNOWN || !value.symbol)
        return value;
    for (const struct assumption *known = machine->assumptions; known; known = known->next)
        if (known->subject == value.symbol && known->holds && known->object.kind != VALUE_LIST)
            return known->object;
    return value;
}

static enum truth consult(struct machine *machine, const void *subject, struct value object,
                          bool may_ask)
{
    for (const struct assumption *known = machine->assumptions; known; known = known->next) {
        if (known->subject == subject && value_equals(known->object, object))
            return truth_of(known->holds);
        if (known->subject == subject && known->holds)
            return TRUTH_NO;
    }
    if (may_ask && machine->flow == FLOW_ON) {
        object.array = NULL;
        object.origin = NULL;
        object.computed = true;
        machine->question = (struct assumption){subject, object};
        machine->flow = FLOW_STOP;
    }
    return TRUTH_UNKNOWN;
}

/* A constant that is defined elsewhere could be any number. */
static bool is_open(const struct machine *machine, struct value value, struct value other)
{
    if (value.kind == VALUE_WORD)
        return other.kind == VALUE_NUMBER && value.symbol != machine->none;
    return value.kind == VALUE_UNKNOWN;
}

enum truth decide_equal(struct machine *machine, const struct node *node, struct value left,
                        struct value right, bool may_ask)
{
    bool left_is_open = is_open(machine, left, right);
    struct value open = left_is_open ? left : right;
    struct value known = left_is_open ? right : left;

    if (!left_is_open && !is_open(machine, right, left))
        return truth_of(value_equals(left, right));
    if (known.kind != VALUE_NUMBER && known.kind != VALUE_WORD)
        return consult(machine, node, number_value(1), may_ask);
    return consult(machine, open.symbol ? (const void *)open.symbol : node, known, may_ask);
}

static enum truth decide_value(struct machine *machine, const struct node *node, struct value value,
                               bool may_ask)
{
    if (value.kind == VALUE_LIST)
        return truth_of(value.count > 0);
    if (value.kind == VALUE_WORD && value.symbol == machine->none)
        return TRUTH_NO;
    return negate(decide_equal(machine, node, value, number_value(0), may_ask));
}

/* Some(x) is x itself here, so it fits all but None. */
static enum truth decide_match(struct machine *machine, struct node *pattern, struct value value,
                               bool may_ask, unsigned depth)
{
    struct value none = {.kind = VALUE_WORD, .symbol = machine->none};
    bool has_patterns = machine->scan->language == &rust_language && depth < MAX_CONDITION_DEPTH;

    if (has_patterns && pattern->kind == NODE_BINARY && pattern->mark == '|') {
        enum truth left = decide_match(machine, pattern->a, value, may_ask, depth + 1);

        return left == TRUTH_YES
                   ? left
                   : either(left, decide_match(machine, pattern->b, value, may_ask, depth + 1));
    }
    if (has_patterns && pattern->kind == NODE_CALL && pattern->b) {
        if (decide_equal(machine, pattern, value, none, false) == TRUTH_YES)
            return TRUTH_NO;
        return decide_match(machine, pattern->b, value, may_ask, depth + 1);
    }
    if (has_patterns && pattern->kind == NODE_NAME && !ascii_is_upper(pattern->name->text[0])) {
        bind_local(machine, pattern->name, value);
        return TRUTH_YES;
    }
    return decide_equal(machine, pattern, value, evaluate(machine, pattern), may_ask);
}

static enum truth decide_membership(struct machine *machine, struct node *node, struct value item,
                                    bool may_ask)
{
    struct value list = evaluate(machine, node->b);
    enum truth truth = TRUTH_NO;

    if (list.kind != VALUE_LIST)
        return consult(machine, node, number_value(1), may_ask);

    const struct value *members = list.list->keys ? list.list->keys : list.list->cells;

    for (size_t i = 0; i < list.count && truth != TRUTH_YES; i++)
        truth = either(truth, decide_equal(machine, node, item, members[list.offset + i], may_ask));
    return truth;
}

static enum truth decide_within(struct machine *machine, struct node *node, bool may_ask,
                                unsigned depth)
{
    uint32_t mark = node->kind == NODE_BINARY || node->kind == NODE_UNARY ? node->mark : 0;
    enum truth left;

    if (depth++ == MAX_CONDITION_DEPTH)
        return TRUTH_UNKNOWN;
    switch (mark) {
    case '!':
        return negate(decide_within(machine, node->a, may_ask, depth));
    case MARK2('|', '|'):
        left = decide_within(machine, node->a, may_ask, depth);
        return left == TRUTH_YES ? left
                                 : either(left, decide_within(machine, node->b, may_ask, depth));
    case MARK2('&', '&'):
        left = negate(decide_within(machine, node->a, may_ask, depth));
        return negate(left == TRUTH_YES
                          ? left
                          : either(left, negate(decide_within(machine, node->b, may_ask, depth))));
    case MARK2('=', '='):
    case MARK2('!', '='): {
        struct value value = evaluate(machine, node->a);
        enum truth equal = decide_equal(machine, node, value, evaluate(machine, node->b), may_ask);

        return mark == MARK2('=', '=') ? equal : negate(equal);
    }
    case MARK_MATCHES:
        return decide_match(machine, node->b, evaluate(machine, node->a), may_ask, 0);
    case MARK_IN:
        return decide_membership(machine, node, evaluate(machine, node->a), may_ask);
    default:
        if (may_ask && machine->doubts_switches && node->kind == NODE_NAME &&
            !node->name->reassigned && node->name->variables)
            return consult(machine, node->name->variables, number_value(1), true);
        return decide_value(machine, node, evaluate(machine, node), may_ask);
    }
}

enum truth decide(struct machine *machine, struct node *condition, bool may_ask)
{
    return decide_within(machine, condition, may_ask, 0);
}
