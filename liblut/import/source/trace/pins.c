/* The data/command and reset pins, for drivers whose function names do not tell what they send. */
#include "base/array.h"
#include "import/source/trace/machine.h"
#include "import/source/words.h"

enum pin {
    PIN_UNSET,
    PIN_NONE,
    PIN_DATA_COMMAND,
    PIN_RESET,
};

static enum truth level_of(const struct node *node, const struct value *level)
{
    const struct symbol *name = node->kind == NODE_CALL ? node->a->name : NULL;

    if (level && level->kind == VALUE_WORD)
        name = level->symbol;
    else if (name && name_has_word(name->text, "reset clear clr low off high on"))
        level = NULL;
    if (level && level->kind == VALUE_NUMBER)
        return level->number ? TRUTH_YES : TRUTH_NO;
    if (name && name_has_word(name->text, "low off reset clear clr inactive command cmd"))
        return TRUTH_NO;
    return name && name_has_word(name->text, "high on set active data") ? TRUTH_YES : TRUTH_UNKNOWN;
}

static enum pin pin_named(struct symbol *name)
{
    if (name->pin == PIN_UNSET) {
        struct words words = words_of(name->text);

        name->pin = words_have(&words, "rst reset res") ? PIN_RESET : PIN_NONE;
        if (words_have(&words, "dc"))
            name->pin = PIN_DATA_COMMAND;
    }
    return name->pin;
}

/* As in `dc.value = 0`, `dc.off()`, `write(DC, 0)` and `write(PORT, DC, 0)`. */
static enum pin pin_of(const struct node *node)
{
    bool is_call = node->kind == NODE_CALL;
    const struct node *target = is_call ? node->a : node;
    const struct node *first = is_call ? node->b : NULL;
    const struct node *parts[] = {
        is_call ? first : target,
        target->kind == NODE_MEMBER ? target->a : NULL,
        first && first->next && first->next->next ? first->next : NULL,
    };

    for (size_t i = 0; i < ARRAY_SIZE(parts); i++) {
        struct symbol *name = parts[i] ? node_name(parts[i]) : NULL;

        if (name && pin_named(name) != PIN_NONE)
            return pin_named(name);
    }
    return PIN_NONE;
}

bool bus_set_pin(struct machine *machine, const struct node *node, const struct value *level)
{
    bool is_call = node->kind == NODE_CALL;
    enum pin pin =
        is_call && role_is_transfer(call_role_of(node->a->name)) ? PIN_NONE : pin_of(node);

    if (pin == PIN_NONE || (pin == PIN_RESET && !is_call) ||
        (is_call && name_has_word(node->a->name->text, "mode init direction dir setup config")))
        return false;
    if (pin == PIN_DATA_COMMAND)
        machine->bus.data_pin = level_of(node, level);
    else if (level_of(node, level) == TRUTH_NO)
        bus_reset(machine, node);
    return true;
}
