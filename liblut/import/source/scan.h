/*
 * One source file on its way to waveforms.
 *
 *   syntax/  text to tokens to a tree, whatever the language
 *   trace/   follows the tree's functions, noting what they would send to the chip
 *   find/    waveforms from those traces, from command lists and from arrays that nothing sends
 *   patch/   new values into the text
 *
 * Everything lives in the scan's arena. Running out of memory or past a limit leaves through
 * scan_abort(), so no function below scan_guard() returns a failure.
 */
#ifndef IMPORT_SOURCE_SCAN_H
#define IMPORT_SOURCE_SCAN_H

#include "import/importer.h"

#include <setjmp.h>
#include <sys/types.h>

#define SCAN_MAX_MEMORY_MIB 256
#define SCAN_MAX_FILE_SIZE ((size_t)64 << 20)
#define SCAN_MAX_FILES 64
#define SCAN_MAX_ELEMENTS 8192 /* A longer array is a font or a picture. */
#define SCAN_MAX_NESTING 100

/* A file's text with one byte to a code unit, so that an offset also finds the original bytes. */
struct source_file {
    const char *path;
    const char *text; /* Not terminated. */
    size_t size;
    size_t mark_size;
    unsigned unit_size;
    bool big_endian;
    bool double_byte; /* May be GBK or Shift-JIS, whose second bytes can look like ASCII. */
    dev_t device;     /* With the inode, tells a file that is reached by two paths. */
    ino_t inode;
    bool is_imported; /* A module that the main file needs. */
    struct source_file *next;
};

/* A name or a string. There is one for each spelling. */
struct symbol {
    const char *text;
    size_t length;
    struct symbol *next;

    struct macro *macro;
    struct variable *variables;
    struct function *functions;
    struct symbol *base_class;
    struct node *fields;         /* Of a struct: a NODE_DECLARE for each. */
    bool reassigned;             /* Something but its declaration gives it a value. */
    const struct token *altered; /* Where one of its elements is assigned to, if anywhere. */
    bool leads_to_table;
    bool recurs;        /* As a macro, it led to one that was already being expanded. */
    unsigned waveforms; /* How many answer to this name. */

    /* Worked out when first needed; until then 0. */
    uint8_t call_role;
    uint8_t pin;
    uint8_t builtin[2]; /* As a function, and as a method. */
};

struct tokens {
    struct token *at;
    size_t count;
    size_t capacity;
};

/* The program as one choice among its #if branches gives it. */
struct unit {
    struct symbol **buckets;
    size_t bucket_count;
    size_t symbol_count;
    struct tokens tokens;
    const struct source_file **once; /* Headers that have said #pragma once. */
    size_t once_count;
    unsigned unclosed_uses; /* Of macros. */
    bool is_cut_short;      /* It has a list that is never closed. */
    struct function *functions, **last_function;
    struct variable *variables, **last_variable;
    struct literal *literals, **last_literal;
    struct array *arrays, **last_array;
};

struct scan {
    const struct import_job *job;
    const struct language *language;
    bool is_snippet; /* Its name does not tell the language. */
    struct source_file *main;
    struct source_file *files;
    size_t file_count;
    struct unit *unit;
    size_t steps;
    size_t overlong_lists; /* How often one would have had more than SCAN_MAX_ELEMENTS. */

    struct arena arena;
    size_t allocated;
    struct held *held;
    jmp_buf escape;
    enum lut_status failure;
    bool is_over_limit;
};

/* Calls `work`, and returns LUT_OK or the status with which it was aborted. */
enum lut_status scan_guard(struct scan *scan, void (*work)(struct scan *scan, void *context),
                           void *context);
_Noreturn void scan_abort(struct scan *scan, enum lut_status status);
/* Reports that the input goes past a limit, and aborts. */
_Noreturn void scan_refuse(struct scan *scan, struct place place, const char *format, ...)
    REPORT_FORMAT(3);

void *scan_alloc(struct scan *scan, size_t count, size_t item_size);
/* Memory that is not cleared, for large buffers of which only a part may be used. */
void *scan_alloc_raw(struct scan *scan, size_t count, size_t item_size);
/* As arena_extend(). */
void *scan_extend(struct scan *scan, void *items, size_t count, size_t item_size);
char *scan_printf(struct scan *scan, const char *format, ...) REPORT_FORMAT(2);

/* Has the scan release `object` when it ends. Aborts if that is NULL, for want of memory. */
void *scan_hold(struct scan *scan, void *object, void (*release)(void *object));
struct lut_stream *scan_new_stream(struct scan *scan);
void scan_release(struct scan *scan);

#define SCAN_NEW(scan, type) ((type *)scan_alloc(scan, 1, sizeof(type)))
#define SCAN_PUSH(scan, items, count, item)                                                        \
    ((items) = scan_extend(scan, items, count, sizeof(__typeof__(*(items)))),                      \
     (items)[(count)++] = (item))

/* Starts on a new unit. */
void scan_begin_unit(struct scan *scan);
struct symbol *scan_symbol(struct scan *scan, const char *text, size_t length);

/* The file's name without its folder or its extension. */
const char *scan_file_stem(struct scan *scan, const struct source_file *file);
/* `data` must outlive the scan. Returns NULL if it is not text. */
struct source_file *scan_add_file(struct scan *scan, const char *path, const void *data,
                                  size_t size);
/* The regular file at `relative` from the folder of `beside`, read only once; or NULL. */
struct source_file *scan_open_file(struct scan *scan, const struct source_file *beside,
                                   const char *relative);
/* Opens it as a module that the main file needs. Returns false if there is no such file. */
bool scan_import_file(struct scan *scan, const struct source_file *beside, const char *relative);

#endif
