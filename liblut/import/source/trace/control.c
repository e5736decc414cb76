/* Blocks, branches and loops. */
#include "import/source/trace/machine.h"

#define MAX_IDLE_TURNS 600 /* Of loops that send nothing, in one trace. */
#define MAX_ENDLESS_TURNS 2

struct value evaluate_block(struct machine *machine, struct node *node)
{
    const struct node *outer = machine->block;
    struct value value = UNKNOWN_VALUE;

    machine->block = node;
    for (struct node *statement = node->a; statement && machine->flow == FLOW_ON;
         statement = statement->next) {
        /* A list that stands alone has been pasted in, and is given a name later. */
        if (statement->kind != NODE_LIST || machine->scan->language == &rust_language)
            value = evaluate(machine, statement);
    }
    machine->block = outer;
    return value;
}

static bool ends_in_return(const struct node *node)
{
    while (node->kind == NODE_BLOCK && node->a)
        for (node = node->a; node->next && node->kind != NODE_BREAK;)
            node = node->next;
    return node->kind == NODE_RETURN;
}

/* A branch that returns is a way out, and has no bearing on the way that goes on. */
static struct value evaluate_in_doubt(struct machine *machine, struct node *branch, bool *breaks)
{
    if (!branch || machine->flow != FLOW_ON)
        return UNKNOWN_VALUE;
    if (ends_in_return(branch)) {
        machine->frame.may_have_returned = true;
        return UNKNOWN_VALUE;
    }
    machine->doubt++;

    struct value value = evaluate(machine, branch);

    machine->doubt--;
    *breaks |= machine->flow == FLOW_BREAK;
    machine->frame.may_have_returned |= machine->flow == FLOW_RETURN;
    if (machine->flow != FLOW_STOP)
        machine->flow = FLOW_ON;
    return value;
}

struct value evaluate_choice(struct machine *machine, struct node *node)
{
    bool may_ask = machine->doubt == 0 && choice_leads_to_table(machine->scan, node);
    enum truth truth = decide(machine, node->a, may_ask);
    bool breaks = false;

    if (truth != TRUTH_UNKNOWN)
        return evaluate(machine, truth == TRUTH_YES ? node->b : node->c);

    struct value then = evaluate_in_doubt(machine, node->b, &breaks);
    struct value otherwise = evaluate_in_doubt(machine, node->c, &breaks);

    if (breaks && machine->flow == FLOW_ON)
        machine->flow = FLOW_BREAK;
    if (value_equals(then, otherwise))
        return then;
    return then.kind == VALUE_NUMBER ? COMPUTED_VALUE : UNKNOWN_VALUE;
}

struct value evaluate_switch(struct machine *machine, struct node *node)
{
    struct value outer = machine->subject;

    machine->subject = evaluate(machine, node->a);

    struct value value = evaluate(machine, node->b);

    machine->subject = outer;
    if (machine->flow == FLOW_BREAK && node->mark == MARK_BREAKABLE)
        machine->flow = FLOW_ON;
    return value;
}

/* Stands for any number of further turns: what they set or send becomes unknown. */
static void turn_in_doubt(struct machine *machine, struct node *body, struct node *step)
{
    size_t transfers = machine->bus.transfers;
    bool breaks = false;

    evaluate_in_doubt(machine, body, &breaks);
    evaluate_in_doubt(machine, step, &breaks);
    if (machine->bus.transfers != transfers)
        bus_give_up(&machine->bus);
}

enum turn {
    TURN_AGAIN,
    TURN_DONE,
    TURN_GIVEN_UP,
};

static enum turn take_turn(struct machine *machine, struct node *body)
{
    size_t transfers = machine->bus.transfers;

    evaluate(machine, body);

    enum flow flow = machine->flow;

    if (flow == FLOW_CONTINUE || flow == FLOW_BREAK)
        machine->flow = FLOW_ON;
    if (flow >= FLOW_BREAK)
        return TURN_DONE;
    if (machine->bus.transfers == transfers ? ++machine->idle_turns > MAX_IDLE_TURNS
                                            : bus_is_streaming(&machine->bus))
        return TURN_GIVEN_UP;
    return TURN_AGAIN;
}

struct value evaluate_loop(struct machine *machine, struct node *node)
{
    enum turn turn = node->mark == MARK_DO ? take_turn(machine, node->b) : TURN_AGAIN;
    unsigned turns = 0;

    while (turn == TURN_AGAIN) {
        enum truth truth = decide(machine, node->a, false);

        if (truth == TRUTH_YES)
            turn = take_turn(machine, node->b);
        else
            turn = truth == TRUTH_NO ? TURN_DONE : TURN_GIVEN_UP;
        /* A main loop or a busy wait. A list of commands that is sent so is found by itself. */
        if (turn == TURN_AGAIN && node->a->kind == NODE_NUMBER && ++turns > MAX_ENDLESS_TURNS)
            turn = TURN_GIVEN_UP;
        if (turn == TURN_AGAIN)
            evaluate(machine, node->c);
    }
    if (turn == TURN_GIVEN_UP)
        turn_in_doubt(machine, node->b, node->c);
    return UNKNOWN_VALUE;
}

struct value evaluate_each(struct machine *machine, struct node *node)
{
    struct value list = evaluate(machine, node->b);
    enum turn turn = list.kind == VALUE_LIST ? TURN_AGAIN : TURN_GIVEN_UP;

    for (size_t i = 0; turn == TURN_AGAIN && i < list.count; i++) {
        bind_pattern(machine, node->a,
                     list.list->keys ? list.list->keys[list.offset + i] : value_cells(list)[i]);
        turn = take_turn(machine, node->c);
    }
    if (turn == TURN_GIVEN_UP) {
        bind_pattern(machine, node->a, list.computed ? COMPUTED_VALUE : UNKNOWN_VALUE);
        turn_in_doubt(machine, node->c, NULL);
    }
    return UNKNOWN_VALUE;
}

struct value evaluate_jump(struct machine *machine, struct node *node)
{
    if (node->kind == NODE_RETURN)
        machine->returned = evaluate(machine, node->a);
    if (machine->flow == FLOW_ON && node->kind == NODE_RETURN)
        machine->flow = FLOW_RETURN;
    else if (machine->flow == FLOW_ON)
        machine->flow = node->kind == NODE_BREAK ? FLOW_BREAK : FLOW_CONTINUE;
    return UNKNOWN_VALUE;
}
