/* The C preprocessor's directives. */
#ifndef IMPORT_SOURCE_SYNTAX_PREPROCESS_H
#define IMPORT_SOURCE_SYNTAX_PREPROCESS_H

#include "import/source/syntax/token.h"

#define MAX_CONFIGURATIONS 32

/* An outcome for an #if that depends on a macro which only the build defines. */
struct forced_condition {
    uint64_t fingerprint;
    bool holds;
    const struct forced_condition *next;
};

/*
 * The ways to read a file. The first forces nothing, and so is what a compiler reads with no -D.
 * Reading one adds another for each branch that it leaves out and that may hold a table.
 */
struct configurations {
    const struct forced_condition *forced[MAX_CONFIGURATIONS];
    size_t count;
    size_t current;
};

/* Appends the tokens of `file`, and of the local headers that it includes, to the unit's. */
void preprocess_file(struct scan *scan, const struct source_file *file,
                     struct configurations *configurations);

#endif
