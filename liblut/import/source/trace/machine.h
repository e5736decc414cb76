/* The state of a trace, and what its parts ask of each other. */
#ifndef IMPORT_SOURCE_TRACE_MACHINE_H
#define IMPORT_SOURCE_TRACE_MACHINE_H

#include "import/source/trace/roles.h"
#include "import/source/trace/trace.h"

#define MAX_LOCALS 192
#define MAX_ARGUMENTS 16

enum flow {
    FLOW_ON,
    FLOW_CONTINUE,
    FLOW_BREAK,
    FLOW_RETURN,
    FLOW_STOP, /* The trace has a question, or has run out of steps. */
};

enum truth {
    TRUTH_NO,
    TRUTH_YES,
    TRUTH_UNKNOWN,
};

/* That something unknown is, or is not, `object`. */
struct assumption {
    const void *subject;
    struct value object;
    bool holds;
    const struct assumption *next;
};

struct local {
    const struct symbol *name;
    struct value value;
};

/* One call. */
struct frame {
    const struct function *function; /* NULL while a global is worked out. */
    const struct symbol *owner;
    size_t first_local;
    unsigned doubt; /* The machine's, when it was called. */
    bool may_have_returned;
};

struct change {
    struct value *cell;
    struct value before;
};

/* What is being sent. The buffers are kept from one trace to the next. */
struct bus {
    struct trace trace;
    size_t write_capacity;
    struct value *bytes;
    size_t byte_count;
    size_t byte_capacity;
    size_t transfers;
    enum truth data_pin;
};

struct machine {
    struct scan *scan;
    const struct symbol *none;
    struct bus bus;
    struct node
        *table_opener; /* The last call of an unknown function, if it had a table's command. */

    struct frame frame;
    struct local locals[MAX_LOCALS];
    size_t local_count;
    const struct node *block;
    struct value subject; /* Of the innermost switch. */
    struct value returned;
    enum flow flow;
    unsigned depth;
    unsigned doubt; /* How many branches it is in that may not be taken. */
    unsigned idle_turns;

    bool doubts_switches;
    const struct assumption *assumptions;
    struct assumption question; /* Its subject is NULL unless the trace stopped to ask. */

    struct change *changes; /* To be undone before the next trace. */
    size_t change_count;
    size_t change_capacity;
};

struct arguments {
    struct value values[MAX_ARGUMENTS];
    const struct symbol *keywords[MAX_ARGUMENTS];
    size_t count;
};

/* evaluate.c */
struct value evaluate(struct machine *machine, struct node *node);
struct value apply_binary(struct machine *machine, uint32_t mark, struct value left,
                          struct value right);

/* lists.c */
struct value evaluate_list(struct machine *machine, struct node *node);
struct value evaluate_index(struct machine *machine, struct node *node);
struct value evaluate_range(struct machine *machine, struct node *node);
struct value count_from_to(struct machine *machine, struct value from, struct value to,
                           int64_t step);

/* types.c */
void report_too_long(struct scan *scan, const struct node *declaration);
struct value fit_to_type(struct machine *machine, struct node *declaration, struct value value);
/* The item of a record of a command and its data that a field of this name would be, or NULL. */
struct value *guess_field(struct value record, const struct symbol *name);

/* variables.c */
struct value evaluate_name(struct machine *machine, struct node *node);
struct value evaluate_assignment(struct machine *machine, struct node *node);
struct value evaluate_declaration(struct machine *machine, struct node *node);
struct value *variable_value(struct machine *machine, struct variable *variable);
void bind_local(struct machine *machine, const struct symbol *name, struct value value);
/* Gives the names in a pattern or a loop's target their values. */
void bind_pattern(struct machine *machine, const struct node *pattern, struct value value);
void assign_to(struct machine *machine, struct node *target, struct value value);
/* Stores in a list's cell, so that it can be undone. */
void store_cell(struct machine *machine, struct value *cell, struct value value);
void forget_cells(struct machine *machine, struct value list);
/* How well something of class `owner` suits a name used with class `wanted`; 0 at worst. */
unsigned owner_rank(const struct symbol *owner, const struct symbol *wanted);

/* control.c */
struct value evaluate_block(struct machine *machine, struct node *node);
struct value evaluate_choice(struct machine *machine, struct node *node);
struct value evaluate_switch(struct machine *machine, struct node *node);
struct value evaluate_loop(struct machine *machine, struct node *node);
struct value evaluate_each(struct machine *machine, struct node *node);
struct value evaluate_jump(struct machine *machine, struct node *node);

/* decide.c. With `may_ask`, what is unknown stops the trace with a question. */
enum truth decide(struct machine *machine, struct node *condition, bool may_ask);
enum truth decide_equal(struct machine *machine, const struct node *node, struct value left,
                        struct value right, bool may_ask);
/* What an unknown value has been assumed to be; otherwise the value itself. */
struct value as_assumed(const struct machine *machine, struct value value);

/* leads.c */
bool choice_leads_to_table(struct scan *scan, struct node *choice);

/* calls.c */
struct value evaluate_call(struct machine *machine, struct node *node);
struct value enter_function(struct machine *machine, struct function *function,
                            const struct arguments *arguments);

/* builtins.c. Returns false if `name` is not one. `receiver` is NULL unless it is a method. */
bool call_builtin(struct machine *machine, struct node *call, const struct value *receiver,
                  const struct arguments *arguments, struct value *result);

/* bus.c */
void bus_reset(struct machine *machine, const struct node *call);
void bus_transfer(struct machine *machine, const struct node *call, enum call_role role,
                  const struct arguments *arguments);

/* True if the arguments are a command and a list. */
bool bus_takes_record(const struct arguments *arguments);
/* True if what is being sent is a picture, or is already past knowing. */
bool bus_is_streaming(const struct bus *bus);
void bus_give_up(struct bus *bus);

/* pins.c. Notes a call or an assignment that sets the data/command or reset pin, if it is one. */
bool bus_set_pin(struct machine *machine, const struct node *node, const struct value *level);

/* trace.c. Grows one of the buffers that are kept between traces. */
void *machine_reserve(struct machine *machine, void *items, size_t *capacity, size_t needed,
                      size_t item_size);

#endif
