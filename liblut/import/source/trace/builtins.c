/* The few functions of the languages and their libraries that tables pass through. */
#include "base/array.h"
#include "import/source/trace/machine.h"
#include "import/source/words.h"

#define MAX_BUFFER 512

/* A method's receiver is its first operand. Those that the call lacks are unknown. */
struct builtin_call {
    struct machine *machine;
    struct node *node;
    struct value operands[4];
    size_t count;
};

static struct value call_identity(struct builtin_call *call)
{
    return call->operands[0];
}

/* array("B", values) and numpy.array(values). */
static struct value call_array(struct builtin_call *call)
{
    return call->operands[call->operands[0].kind == VALUE_LIST ? 0 : 1];
}

/* Makes a copy of a list, or a buffer of a given size. */
static struct value call_bytes(struct builtin_call *call)
{
    struct scan *scan = call->machine->scan;
    struct value operand = call->count ? call->operands[0] : number_value(0);

    if (operand.kind == VALUE_LIST)
        return operand.list->array ? list_join(scan, operand, 1, NULL) : operand;
    scan->overlong_lists += operand.kind == VALUE_NUMBER && operand.number > SCAN_MAX_ELEMENTS;
    if (operand.kind != VALUE_NUMBER || operand.number < 0 || operand.number > MAX_BUFFER)
        return operand.kind == VALUE_UNKNOWN ? operand : UNKNOWN_VALUE;

    struct list *list = list_new(scan, (size_t)operand.number);

    list->blank = true;
    return list_value(list);
}

static struct value call_length(struct builtin_call *call)
{
    return call->operands[0].kind == VALUE_LIST ? number_value(call->operands[0].count)
                                                : UNKNOWN_VALUE;
}

/* Senders ask this to turn one byte into a list. The kinds of list are all alike here. */
static struct value call_isinstance(struct builtin_call *call)
{
    uint8_t kind = call->operands[0].kind;
    const struct node *type = call->count == 2 ? call->node->b->next : NULL;

    if (!type || (kind != VALUE_NUMBER && kind != VALUE_LIST) || token_is(type->first, "str"))
        return UNKNOWN_VALUE;
    return number_value(token_is(type->first, "int") == (kind == VALUE_NUMBER));
}

static struct value call_read_byte(struct builtin_call *call)
{
    struct value pointer = call->operands[0];

    if (pointer.kind != VALUE_LIST)
        return UNKNOWN_VALUE;
    return pointer.count ? *value_cells(pointer) : (struct value){.kind = VALUE_ABSENT};
}

static struct value call_range(struct builtin_call *call)
{
    const struct value *operands = call->operands;

    if (call->count == 1)
        return count_from_to(call->machine, number_value(0), operands[0], 1);
    if (call->count == 3 && operands[2].kind != VALUE_NUMBER)
        return UNKNOWN_VALUE;
    return count_from_to(call->machine, operands[0], operands[1],
                         call->count == 3 ? operands[2].number : 1);
}

/* enumerate(list), zip(list, list) and dict.items(). */
static struct value call_pairs(struct builtin_call *call)
{
    struct scan *scan = call->machine->scan;
    struct value first = call->operands[0];
    struct value second = call->operands[call->count > 1];

    if (first.kind != VALUE_LIST || second.kind != VALUE_LIST)
        return UNKNOWN_VALUE;

    struct list *pairs = list_new(scan, first.count < second.count ? first.count : second.count);

    for (size_t i = 0; i < pairs->count; i++) {
        struct list *pair = list_new(scan, 2);

        if (call->count > 1)
            pair->cells[0] = value_cells(first)[i];
        else
            pair->cells[0] =
                first.list->keys ? first.list->keys[first.offset + i] : number_value(i);
        pair->cells[1] = value_cells(second)[i];
        pairs->cells[i] = list_value(pair);
    }
    return list_value(pairs);
}

/* b"".join(parts) */
static struct value call_join(struct builtin_call *call)
{
    if (call->operands[0].kind != VALUE_LIST || call->operands[0].count > 0 ||
        call->operands[1].kind != VALUE_LIST)
        return UNKNOWN_VALUE;
    return list_flatten(call->machine->scan, call->operands[1]);
}

static struct value call_extend(struct builtin_call *call)
{
    struct scan *scan = call->machine->scan;
    struct value list = call->operands[0];
    struct value more = call->operands[1];

    if (list.kind != VALUE_LIST || call->node->a->kind != NODE_MEMBER)
        return UNKNOWN_VALUE;
    if (!name_has_word(call->node->a->name->text, "extend")) {
        struct list *one = list_new(scan, 1);

        one->cells[0] = more;
        more = list_value(one);
    }
    assign_to(call->machine, call->node->a->a,
              more.kind == VALUE_LIST && call->machine->doubt == 0 ? list_join(scan, list, 1, &more)
                                                                   : COMPUTED_VALUE);
    return UNKNOWN_VALUE;
}

/* memcpy(to, from, size), memset(to, byte, size) and to.copy_from_slice(from). */
static struct value call_fill(struct builtin_call *call)
{
    struct machine *machine = call->machine;
    struct value to = call->operands[0];
    struct value from = call->operands[1];
    struct value size = call->count > 2 ? call->operands[2] : number_value(to.count);

    if (to.kind != VALUE_LIST)
        return UNKNOWN_VALUE;
    if (from.kind == VALUE_LIST)
        from = list_flatten(machine->scan, from);
    if (size.kind != VALUE_NUMBER || size.number < 0 || size.number > to.count ||
        (from.kind == VALUE_LIST && size.number > from.count)) {
        forget_cells(machine, to);
        return UNKNOWN_VALUE;
    }
    for (int64_t i = 0; i < size.number; i++)
        store_cell(machine, &value_cells(to)[i],
                   from.kind == VALUE_LIST ? value_cells(from)[i] : from);
    machine->scan->steps += (size_t)size.number;
    return UNKNOWN_VALUE;
}

static const struct builtin {
    const char *functions;
    const char *methods;
    struct value (*call)(struct builtin_call *call);
} builtins[] = {
    {"const int uint8_t int16_t uint16_t byte some ok memoryview pgm_read_ptr",
     "iter into_iter into unwrap unwrap_or clone copied cloned as_slice as_ref to_vec tobytes "
     "address data begin copy",
     call_identity},
    {"array asarray", "", call_array},
    {"bytes bytearray list tuple", "", call_bytes},
    {"len array_size arraysize countof _countof", "len size", call_length},
    {"pgm_read_byte pgm_read_byte_near pgm_read_byte_far progmem_read_byte", "", call_read_byte},
    {"isinstance", "", call_isinstance},
    {"range xrange", "", call_range},
    {"enumerate zip", "enumerate zip items", call_pairs},
    {"", "join", call_join},
    {"", "append extend push push_back extend_from_slice", call_extend},
    {"memcpy memcpy_p memmove xmemcopy memset", "copy_from_slice", call_fill},
};

/* The indices of the entries are kept in the symbol, plus 1, with NOT_BUILTIN for none. */
#define NOT_BUILTIN UINT8_MAX

static const struct builtin *find_builtin(struct symbol *name, bool is_method)
{
    uint8_t *known = &name->builtin[is_method];

    for (size_t i = 0; *known == 0 && i < ARRAY_SIZE(builtins); i++)
        if (word_is((struct word){name->text, name->length},
                    is_method ? builtins[i].methods : builtins[i].functions))
            *known = (uint8_t)(i + 1);
    if (*known == 0)
        *known = NOT_BUILTIN;
    return *known == NOT_BUILTIN ? NULL : &builtins[*known - 1];
}

/* On an object that we know nothing of, data(x) and begin() are the driver's own. */
static bool is_on_value(struct value receiver, const struct symbol *name,
                        const struct arguments *arguments)
{
    if (receiver.kind == VALUE_LIST || receiver.kind == VALUE_NUMBER || receiver.computed)
        return true;
    return !name->functions && (strcmp(name->text, "unwrap_or") == 0 ||
                                (receiver.kind == VALUE_WORD && arguments->count == 0));
}

bool call_builtin(struct machine *machine, struct node *call, const struct value *receiver,
                  const struct arguments *arguments, struct value *result)
{
    struct symbol *name = call->a->name;

    bool is_method = receiver && is_on_value(*receiver, name, arguments);
    const struct builtin *builtin = find_builtin(name, is_method);
    struct builtin_call builtin_call = {machine, call};

    if (!builtin || (name->functions && !is_method))
        return false;
    if (is_method)
        builtin_call.operands[builtin_call.count++] = *receiver;
    for (size_t i = 0; i < arguments->count && builtin_call.count < 4; i++)
        builtin_call.operands[builtin_call.count++] = arguments->values[i];
    *result = builtin->call(&builtin_call);
    return true;
}
