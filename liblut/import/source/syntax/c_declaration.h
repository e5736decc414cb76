/* Declarations in C and C++, told from expressions without knowing which names are types. */
#ifndef IMPORT_SOURCE_SYNTAX_C_DECLARATION_H
#define IMPORT_SOURCE_SYNTAX_C_DECLARATION_H

#include "import/source/syntax/parser.h"

/* Returns false if no declaration comes next. `statement` is set if it has something to run. */
bool c_declaration(struct parser *parser, struct node **statement);

/* The token after the template arguments that `opener` starts, or NULL if it is a less-than. */
const struct token *c_after_template(const struct parser *parser, const struct token *opener);

#endif
