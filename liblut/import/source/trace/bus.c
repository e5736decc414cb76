/* From the calls that send something to the writes of a trace. */
#include "controllers/shapes/names.h"
#include "import/source/trace/machine.h"

#define MAX_WRITES 1024
#define MAX_FILLER 12 /* Bytes in a loop, after which a write with no table in it is a picture. */

/* What a call or a record has besides its command. */
struct payload {
    struct value list; /* Unknown if there is none. */
    struct value scalars[MAX_ARGUMENTS];
    size_t scalar_count;
    size_t scalars_before_list;
};

int command_of(struct value value)
{
    if (value.kind == VALUE_WORD)
        return shape_command_named(value.symbol->text);
    return value.kind == VALUE_NUMBER && value.number >= 0 && value.number <= UINT8_MAX
               ? (int)value.number
               : COMMAND_UNKNOWN;
}

static struct write *last_write(const struct bus *bus)
{
    return bus->trace.count ? &bus->trace.writes[bus->trace.count - 1] : NULL;
}

static void begin_write(struct machine *machine, const struct node *call, int command)
{
    struct bus *bus = &machine->bus;

    if (bus->trace.count == MAX_WRITES) {
        bus_give_up(bus);
        return;
    }
    bus->trace.writes = machine_reserve(machine, bus->trace.writes, &bus->write_capacity,
                                        bus->trace.count + 1, sizeof(struct write));

    /* Room for the longest write, so that its bytes never move. */
    if (bus->byte_count + MAX_WRITE_SIZE > bus->byte_capacity) {
        bus->byte_capacity = 2 * (bus->byte_capacity + MAX_WRITE_SIZE);
        bus->bytes = scan_alloc(machine->scan, bus->byte_capacity, sizeof(*bus->bytes));
        bus->byte_count = 0;
    }
    bus->trace.writes[bus->trace.count++] = (struct write){
        .command = command,
        .bytes = bus->bytes + bus->byte_count,
        .doubtful = machine->doubt > 0,
        .place = call->first,
        .function = machine->frame.function,
        .block = machine->block,
    };
}

void bus_reset(struct machine *machine, const struct node *call)
{
    begin_write(machine, call, COMMAND_RESET);
}

void bus_give_up(struct bus *bus)
{
    if (last_write(bus))
        last_write(bus)->incomplete = true;
}

bool bus_is_streaming(const struct bus *bus)
{
    const struct write *write = last_write(bus);

    return !write || write->incomplete || (write->size > MAX_FILLER && !write->bytes[0].array);
}

static void append_byte(struct write *write, struct value byte)
{
    if (byte.kind == VALUE_ABSENT || write->incomplete)
        return;
    if (write->size == MAX_WRITE_SIZE)
        write->incomplete = true;
    else
        write->bytes[write->size++] = byte;
}

static struct payload payload_of(struct scan *scan, const struct value *values, size_t count)
{
    struct payload payload;

    payload.list = payload.scalars[0] = UNKNOWN_VALUE;
    payload.scalar_count = payload.scalars_before_list = 0;
    for (size_t i = 0; i < count && payload.scalar_count < MAX_ARGUMENTS; i++) {
        if (values[i].kind == VALUE_LIST && payload.list.kind != VALUE_LIST) {
            payload.list = list_flatten(scan, values[i]);
            payload.scalars_before_list = payload.scalar_count;
        } else {
            payload.scalars[payload.scalar_count++] = values[i];
        }
    }
    return payload;
}

/* True for a named list that is put together from others, and so is the better name. */
static bool is_assembled(struct value list)
{
    const struct array *array = list.list->array;

    for (size_t i = 1; array && array->symbol && !list.list->blank && i < list.count; i++)
        if (value_cells(list)[i].array != value_cells(list)->array)
            return true;
    return false;
}

/* The list's length is the number just after it, or else the one just before. */
static void append_list(struct write *write, const struct payload *payload, bool is_padded)
{
    size_t after = payload->scalars_before_list;
    size_t given = after < payload->scalar_count ? after : after - 1;
    const struct value *size = payload->scalar_count ? &payload->scalars[given] : &UNKNOWN_VALUE;
    const struct value *zeros = after + 1 < payload->scalar_count ? size + 1 : &UNKNOWN_VALUE;
    size_t count = payload->list.count;

    /* 0 and 1 are as likely to be a flag. */
    if (size->kind == VALUE_NUMBER && size->number >= 0 && (size_t)size->number < count &&
        (size->number > 1 || !size->origin || size->origin->first->kind != TOKEN_OTHER))
        count = (size_t)size->number;
    if (write->size == 0 && is_assembled(payload->list))
        write->named_by = payload->list.list->array;
    if (count > MAX_WRITE_SIZE)
        write->incomplete = true;
    for (size_t i = 0; i < count && !write->incomplete; i++)
        append_byte(write, value_cells(payload->list)[i]);
    for (int64_t i = 0;
         is_padded && zeros->kind == VALUE_NUMBER && i < zeros->number && !write->incomplete; i++)
        append_byte(write, number_value(0));
}

/* The data that comes with a command: a list, or bytes that may start with their count. */
static void append_payload(struct write *write, const struct payload *payload)
{
    size_t count = payload->scalar_count;
    const struct value *scalars = payload->scalars;

    if (payload->list.kind == VALUE_LIST) {
        append_list(write, payload, false);
        return;
    }
    if (count == 2 && value_equals(scalars[1], number_value(1)) &&
        scalars[0].kind == VALUE_NUMBER && scalars[0].number != 1)
        count = 1; /* (&byte, 1) */
    for (size_t i = count > 1 && value_equals(scalars[0], number_value(count - 1)); i < count;
         i++) {
        if (scalars[i].kind == VALUE_UNKNOWN) {
            write->computed |= scalars[i].computed && count <= 2;
            write->incomplete |= count <= 2;
        }
        append_byte(write, scalars[i]);
    }
}

/* The index of the first argument that is not a handle such as `spi`. */
static size_t first_operand(const struct arguments *arguments)
{
    for (size_t i = 0; i < arguments->count; i++) {
        struct value value = arguments->values[i];

        if (value.kind == VALUE_WORD ? command_of(value) != COMMAND_UNKNOWN
                                     : value.kind != VALUE_UNKNOWN || value.computed)
            return i;
    }
    return arguments->count - 1;
}

bool bus_takes_record(const struct arguments *arguments)
{
    size_t first = first_operand(arguments);

    for (size_t i = first + 1; i < arguments->count; i++)
        if (arguments->values[i].kind == VALUE_LIST)
            return command_of(arguments->values[first]) != COMMAND_UNKNOWN;
    return false;
}

static void send_data(struct write *write, enum call_role role, const struct payload *payload)
{
    struct value byte = payload->scalars[0];

    if (payload->list.kind == VALUE_LIST) {
        append_list(write, payload, role == ROLE_DATA_PADDED);
    } else if (role == ROLE_DATA_REPEATED && payload->scalar_count > 1) {
        write->incomplete |= payload->scalars[1].kind != VALUE_NUMBER;
        for (int64_t i = 0; !write->incomplete && i < payload->scalars[1].number; i++)
            append_byte(write, byte);
    } else if (byte.kind == VALUE_UNKNOWN && !byte.array && (!byte.computed || write->size == 0)) {
        write->computed |= byte.computed || (write->size > 0 && write->bytes[0].array);
        write->incomplete = true;
    } else {
        append_byte(write, byte);
    }
}

/* True if a handle and a command that we cannot name come before the data. */
static bool hides_command(const struct arguments *arguments, size_t first)
{
    return first > 0 && (arguments->values[first].kind == VALUE_LIST ||
                         arguments->values[first - 1].kind == VALUE_WORD);
}

static void send_command(struct machine *machine, const struct node *call,
                         const struct arguments *arguments)
{
    size_t first = first_operand(arguments);
    const struct value *operands = arguments->values + first;
    size_t count = arguments->count - first;

    struct value command = operands[0];

    if (command.kind == VALUE_LIST && command.count == 1)
        command = *value_cells(command);
    if (hides_command(arguments, first) && (operands[0].count != 1 || count == 1)) {
        begin_write(machine, call, COMMAND_UNKNOWN);
    } else if (command.kind == VALUE_LIST) {
        /* The command is the list's first byte. */
        struct payload payload = payload_of(machine->scan, operands, count);

        if (payload.list.kind != VALUE_LIST || payload.list.count == 0)
            return;
        begin_write(machine, call, command_of(*value_cells(payload.list)));

        struct write *write = last_write(&machine->bus);

        append_list(write, &payload, false);
        if (write->size > 0)
            memmove(write->bytes, write->bytes + 1, --write->size * sizeof(*write->bytes));
    } else {
        struct payload payload = payload_of(machine->scan, operands + 1, count - 1);

        begin_write(machine, call, command_of(command));
        if (count != 2 || operands[1].kind != VALUE_WORD || operands[1].symbol != machine->none)
            append_payload(last_write(&machine->bus), &payload);
    }
}

void bus_transfer(struct machine *machine, const struct node *call, enum call_role role,
                  const struct arguments *arguments)
{
    struct bus *bus = &machine->bus;
    size_t first = first_operand(arguments);

    if (role == ROLE_BUS && bus->data_pin == TRUTH_NO) {
        struct value byte = arguments->values[first];

        begin_write(machine, call,
                    command_of(byte.kind == VALUE_LIST && byte.count ? *value_cells(byte) : byte));
    } else if (role == ROLE_COMMAND || (role == ROLE_BUS && bus->data_pin == TRUTH_UNKNOWN &&
                                        bus_takes_record(arguments))) {
        send_command(machine, call, arguments);
        bus->data_pin = TRUTH_UNKNOWN;
    } else if (last_write(bus) && machine->doubt > 0 && !last_write(bus)->doubtful) {
        last_write(bus)->computed |= arguments->values[first].computed;
        bus_give_up(bus);
    } else if (last_write(bus)) {
        struct payload payload =
            payload_of(machine->scan, arguments->values + first, arguments->count - first);

        send_data(last_write(bus), role, &payload);
    }
    if (last_write(bus))
        bus->byte_count = (size_t)(last_write(bus)->bytes - bus->bytes) + last_write(bus)->size;
    bus->transfers++;
}

bool trace_add_record(struct scan *scan, struct trace *trace, struct value command,
                      struct value rest)
{
    struct write write = {.command = command_of(command)};
    bool has_list = false;

    if (!command.origin || (write.command == COMMAND_UNKNOWN && command.kind != VALUE_WORD))
        return false;
    for (size_t i = 0; i < rest.count; i++)
        has_list |= value_cells(rest)[i].kind == VALUE_LIST;

    struct payload payload =
        has_list ? payload_of(scan, value_cells(rest), rest.count) : (struct payload){.list = rest};

    if (payload.list.kind != VALUE_LIST)
        return false;
    write.place = command.origin->first;
    write.block = trace;
    write.bytes = scan_alloc(scan, payload.list.count, sizeof(*write.bytes));
    append_list(&write, &payload, false);
    SCAN_PUSH(scan, trace->writes, trace->count, write);
    return true;
}
