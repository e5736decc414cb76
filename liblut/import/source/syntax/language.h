/* What sets one language apart from the others. */
#ifndef IMPORT_SOURCE_SYNTAX_LANGUAGE_H
#define IMPORT_SOURCE_SYNTAX_LANGUAGE_H

#include "import/source/syntax/token.h"

struct parser;

struct language {
    const char *extensions; /* With a space between them. */
    bool preprocessed;      /* It also has C's octal numbers, casts and braced lists. */
    bool scripted;          /* As Python: # comments, words for operators, no declarations. */
    bool nested_comments;

    /* Parses one statement. Returns NULL if there is nothing to run. */
    struct node *(*statement)(struct parser *parser);
    /* Parses an operand that only this language has, or returns NULL. */
    struct node *(*operand)(struct parser *parser);
    /* Adds the files that the statement at `token` imports. May be NULL. */
    void (*imports)(struct scan *scan, const struct token *token, const struct token *end);
};

extern const struct language c_language;
extern const struct language python_language;
extern const struct language rust_language;
extern const struct language devicetree_language;

/* Each in turn; NULL past the end. */
const struct language *language_at(size_t index);
/* NULL if the name does not say. */
const struct language *language_of_name(const char *path);
const struct language *language_of_text(const struct source_file *file);

#endif
