/* Which parts of a driver have to do with its tables. Only those are followed every way. */
#include "controllers/shapes/shapes.h"
#include "import/source/trace/machine.h"
#include "import/source/words.h"

#define MAX_CALL_DEPTH 12

static bool range_leads(struct scan *scan, const struct token *at, const struct token *end)
{
    const struct token *tokens = scan->unit->tokens.at;

    /* Some nodes have tokens of their own making, which are not among the unit's. */
    if (at < tokens || end > tokens + scan->unit->tokens.count)
        return false;
    for (; at < end; at++) {
        if (at->opens_table || (at->kind == TOKEN_NAME && at->symbol->leads_to_table))
            return true;
        if (at->kind == TOKEN_NUMBER && at - tokens >= 2 && at[-1].mark == '(' &&
            at[-2].kind == TOKEN_NAME && shape_is_first_table(at->number) &&
            call_role_of(at[-2].symbol) == ROLE_COMMAND)
            return true;
    }
    return false;
}

static bool mark(struct scan *scan, struct symbol *name, const struct node *node)
{
    if (name->leads_to_table || !range_leads(scan, node->first, node->end))
        return false;
    name->leads_to_table = true;
    return true;
}

static bool mark_variables(struct scan *scan)
{
    bool changed = false;

    for (struct variable *variable = scan->unit->variables; variable; variable = variable->next)
        changed |= mark(scan, variable->declaration->name, variable->declaration);
    return changed;
}

/* Marks the functions that use what is marked so far. Their names follow, for the next round. */
static bool mark_functions(struct scan *scan, bool is_first_round)
{
    bool changed = false;

    for (struct function *function = scan->unit->functions; function; function = function->next) {
        enum call_role role = call_role_of(function->name);

        if (function->leads_to_table || role == ROLE_IDLE || role_is_transfer(role))
            continue;
        function->leads_to_table = range_leads(scan, function->body->first, function->body->end);
        function->names_table = function->leads_to_table && is_first_round;
        changed |= function->leads_to_table;
    }
    for (struct function *function = scan->unit->functions; function; function = function->next)
        function->name->leads_to_table |= function->leads_to_table;
    return changed;
}

bool mark_leads(struct scan *scan)
{
    struct unit *unit = scan->unit;
    bool may_send = false;

    for (size_t i = 0; i < unit->bucket_count; i++)
        for (struct symbol *symbol = unit->buckets[i]; symbol; symbol = symbol->next)
            symbol->leads_to_table = name_suggests_table(symbol->text);
    for (const struct token *at = unit->tokens.at;
         at < unit->tokens.at + unit->tokens.count && !may_send; at++)
        may_send = at->kind == TOKEN_NAME &&
                   (at->symbol->leads_to_table ||
                    (at[1].mark == '(' && call_role_of(at->symbol) == ROLE_COMMAND));
    if (!may_send && scan->job->in_folder)
        return false;
    for (const struct literal *literal = unit->literals; literal; literal = literal->next)
        if (literal->node->kind == NODE_DECLARE)
            literal->node->name->leads_to_table = true;
    for (unsigned depth = 0; depth < MAX_CALL_DEPTH && mark_variables(scan); depth++)
        continue;
    for (unsigned depth = 0; depth < MAX_CALL_DEPTH && mark_functions(scan, depth == 0); depth++)
        continue;
    return true;
}

bool choice_leads_to_table(struct scan *scan, struct node *choice)
{
    if (choice->leads_to_table == 0) {
        const struct node *condition = choice->a;

        /* Python's `b if a else c` has a branch before its condition. */
        bool leads =
            range_leads(scan, condition->end, choice->end) ||
            (scan->language->scripted && range_leads(scan, choice->first, condition->first));

        choice->leads_to_table = leads ? 1 : -1;
    }
    return choice->leads_to_table > 0;
}
