/*
 * Following a function to see what it would send to the chip.
 *
 * This is constant propagation, not execution: nothing outside the scan is touched, and whatever
 * depends on an input stays unknown. A test of something unknown is settled both ways in turn if a
 * table depends on it. Otherwise what its branches send is noted as doubtful.
 */
#ifndef IMPORT_SOURCE_TRACE_TRACE_H
#define IMPORT_SOURCE_TRACE_TRACE_H

#include "import/source/trace/value.h"

#define TRACE_MAX_STEPS 4000000 /* For a whole file. */
#define MAX_WRITE_SIZE 300

#define COMMAND_UNKNOWN (-1)
#define COMMAND_RESET (-2) /* A pulse on the reset pin. */

struct write {
    int command;
    struct value *bytes;
    size_t size;
    bool incomplete; /* More follows, of unknown length. */
    bool computed;   /* That rest is worked out at run time. */
    bool doubtful;   /* It may not be sent at all. */
    const struct token *place;
    const struct function *function; /* May be NULL. */
    struct array *named_by;          /* If not NULL, the name by which its bytes were found. */
    const struct array *list;        /* The list of commands that it is in, or NULL. */
    const void *block;               /* The same for writes that stand side by side. */
};

struct trace {
    struct write *writes;
    size_t count;
};

struct machine;

struct machine *machine_new(struct scan *scan);

/* Marks the functions and names from which a table can be reached. False if none is worth it. */
bool mark_leads(struct scan *scan);

/* Takes a trace, which lasts until it returns. */
typedef void trace_fn(const struct trace *trace, void *context);

/* From now on, a constant that switches a table off is taken as unknown. */
void machine_doubt_switches(struct machine *machine);

/* Visits a trace for each way through `function`. */
void trace_function(struct machine *machine, struct function *function, trace_fn *visit,
                    void *context);

/* Evaluates each list in the text that no trace has come to, so that it is among the arrays. */
void trace_remaining_lists(struct machine *machine);

/* Adds the write that a record such as {0x32, 153, lut} stands for. Returns false if it is none. */
bool trace_add_record(struct scan *scan, struct trace *trace, struct value command,
                      struct value rest);

/* The command that a value stands for, by its number or by its usual name. */
int command_of(struct value value);

#endif
