/*
 * From traces and arrays to waveforms.
 *
 * What a driver is seen to send is surest, so that comes first. Arrays that are left are tried as
 * lists of commands, and last by their names and shapes.
 */
#ifndef IMPORT_SOURCE_FIND_FIND_H
#define IMPORT_SOURCE_FIND_FIND_H

#include "controllers/shapes/shapes.h"
#include "import/source/trace/trace.h"

#define MAX_PROBLEMS 64

/* What a name says that a table or a function is for. */
enum purpose {
    PURPOSE_FULL = 1,
    PURPOSE_PARTIAL = 2,
    PURPOSE_FAST = 4,
    PURPOSE_GREY = 8,
};

/* How well a trace shows a waveform in use. Each setting that it has adds 1. */
enum merit {
    MERIT_SWITCHED_OFF = -1000, /* Added to the rest, if a constant keeps the driver from it. */
    MERIT_WRONG_REFRESH = 0,    /* A function for another mode plays it. */
    MERIT_SUPERSEDED = 100,
    MERIT_UNPLAYED = 200,
    MERIT_OVERRIDDEN = 300, /* Played, but not as it should be. Any other use is likelier. */
    MERIT_PLAYED = 400,
};

/* One waveform: its tables and the settings that go with them, every byte known. */
struct find {
    const struct family *family;
    struct trace writes;
    const struct write *tables[MAX_FAMILY_TABLES]; /* Among the writes; NULL for one not sent. */

    const struct function *entry; /* The function that was traced, or NULL. */
    struct array *list;           /* The list of commands that it is from, or NULL. */
    const char *evidence;         /* How its bytes were told to be tables; may be NULL. */
    int merit;                    /* Of several finds of the same tables, the best is kept. */
    bool follows_reset;
    bool played;
    bool superseded;

    const char *name;
    const char *spare_name; /* For when another waveform answers to that one too. May be NULL. */
    const char **aliases;   /* Ends with NULL. */
    size_t alias_count;
    const struct token *place;
};

enum problem_kind {
    PROBLEM_COMPUTED,
    PROBLEM_UNDEFINED,
    PROBLEM_GARBLED,
    PROBLEM_UNSUPPORTED,
    PROBLEM_CUT_SHORT,  /* A list of commands ends within a table. */
    PROBLEM_NO_COMMAND, /* A table in a list has a command whose name is not defined. */
};

/* Tables that cannot be read. */
struct problem {
    enum problem_kind kind;
    const char *name; /* May be NULL, as may the array. */
    const struct array *array;
    const struct token *place;
    const struct symbol *undefined;
    size_t size;
};

struct finder {
    struct scan *scan;
    const struct source_file *sender; /* Another file that is read for its code, or NULL. */
    struct machine *machine;
    struct find **finds;
    size_t count;
    struct problem *problems;
    size_t problem_count;
    bool sends_commands; /* Some function of the file does. */

    /* Where else settings can come from. Each is gathered when it is first needed. */
    struct donor *donors;
    size_t donor_count;
    bool has_donors;
    struct array **setup_lists;
    size_t setup_list_count;
    bool has_setup_lists;
};

/* finder.c. Fills the finder from the scan's unit. */
void find_waveforms(struct finder *finder);
/* Keeps `find`, unless one as good has the same tables. */
void finder_offer(struct finder *finder, struct find *find);
void finder_note_problem(struct finder *finder, const struct write *table, enum problem_kind kind);
/* The family whose tables the trace writes, or NULL. */
const struct family *family_of_trace(const struct trace *trace);

/* uploads.c. Offers each waveform that `trace` uploads. `origin` gives their entry, list and
 * evidence. */
void find_uploads(struct finder *finder, const struct trace *trace, const struct find *origin);
/* Makes `writes` the find's, less those that do not count. Sets its tables. */
void find_take_writes(struct scan *scan, struct find *find, const struct trace *writes);
bool write_is_known(const struct write *write);
/* `data` has room for MAX_WRITE_SIZE. Returns the size. */
size_t write_data(const struct write *write, uint8_t *data);
bool write_selects_otp(const struct family *family, const struct write *write);
bool write_is_table(const struct family *family, const struct write *write);
bool write_is_reset(const struct family *family, const struct write *write);
bool write_is_refresh(const struct family *family, const struct write *write);

/* settings.c. Adds the settings that the driver makes elsewhere for this waveform. */
void complete_settings(struct finder *finder, struct find *find);

/* commands.c */
void find_command_lists(struct finder *finder);
/* Reads an array as a list of commands in any known form. Returns false if it is none. */
bool read_command_list(struct scan *scan, struct array *array, bool needs_table,
                       struct trace *trace);

/* arrays.c and rows.c: arrays that nothing is seen to send. */
void find_whole_arrays(struct finder *finder);
void find_row_arrays(struct finder *finder);
/* A write of some of an array's cells. */
struct write write_of_cells(int command, struct value cells, const struct array *array);
/* True if the array is still to be accounted for, and is not named as something else. */
bool array_is_free(const struct array *array);
/* Notes a problem and returns false unless the write has bytes that are just as written. */
bool array_is_literal(struct finder *finder, struct array *array, const struct write *write);

/* naming.c */
void name_finds(struct finder *finder);
unsigned purpose_of_name(const char *name);
unsigned purpose_of_find(const struct find *find);
bool purposes_clash(unsigned a, unsigned b);
/* The datasheets' W2W, B2W and so on, as the single words WW and BW. */
const char *join_transitions(struct scan *scan, const char *name);

#endif
