/* The C preprocessor's macros. */
#ifndef IMPORT_SOURCE_SYNTAX_MACRO_H
#define IMPORT_SOURCE_SYNTAX_MACRO_H

#include "import/source/syntax/token.h"

/* `name` is the token after "#define", and `end` is the end of its line. */
void macro_define(struct scan *scan, const struct token *name, const struct token *end);

/* Appends the tokens from `at` to `end`, with their macros expanded. */
void macro_expand(struct scan *scan, const struct token *at, const struct token *end,
                  struct tokens *out);

#endif
