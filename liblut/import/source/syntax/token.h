/* The tokens of every language. Comments and white space leave none. */
#ifndef IMPORT_SOURCE_SYNTAX_TOKEN_H
#define IMPORT_SOURCE_SYNTAX_TOKEN_H

#include "import/source/scan.h"

#include <string.h>

enum token_kind {
    TOKEN_OTHER, /* Of no use: a fraction, or the body of a huge array. */
    TOKEN_NAME,
    TOKEN_NUMBER,
    TOKEN_STRING,
    TOKEN_BYTES, /* A string that is meant as data. */
    TOKEN_MARK,
    TOKEN_STRING_BYTE, /* The parser makes one for each byte of a TOKEN_BYTES, */
    TOKEN_HEX_PAIR,    /* and for each pair of bare hexadecimal digits. */
};

/* The `mark` of punctuation that is two or three characters long. */
#define MARK2(a, b) ((uint32_t)(a) | (uint32_t)(b) << 8)
#define MARK3(a, b, c) (MARK2(a, b) | (uint32_t)(c) << 16)

struct token {
    uint8_t kind;
    bool starts_line;
    bool opens_table; /* The bracket of a list that is long enough to be one, or such bytes. */
    uint8_t indent;   /* If it starts a line. */
    uint32_t mark;    /* 0 unless it is punctuation. */
    uint32_t span;    /* Of an opening bracket: how many tokens on its partner is; 0 if unpaired. */
    uint32_t length;
    const char *text; /* Of a string, what is between the quotes. */
    union {
        struct symbol *symbol;
        int64_t number;
    };

    /* Where it stands. For a token from a macro's body, where that macro is used. */
    struct symbol *macro;
    const struct source_file *file;
    uint32_t start;
    uint32_t end;
    int line;
};

void tokens_reserve(struct scan *scan, struct tokens *tokens, size_t more);

static inline void tokens_add(struct scan *scan, struct tokens *tokens, struct token token)
{
    if (tokens->count == tokens->capacity)
        tokens_reserve(scan, tokens, 1);
    tokens->at[tokens->count++] = token;
}

struct tokens lex_file(struct scan *scan, const struct source_file *file);

/* Reads a whole integer literal in any base, with any separators and suffix. */
bool lex_number(const struct language *language, const char *text, size_t length, int64_t *value);
/* Reads one character or escape of a string. Returns its length; `value` is -1 if it has none. */
size_t lex_string_unit(const struct language *language, const char *text, size_t length,
                       int *value);

/* Sets `span` and `opens_table`. */
void pair_brackets(struct tokens tokens);

static inline bool token_is(const struct token *token, const char *name)
{
    return token->kind == TOKEN_NAME && token->text[0] == name[0] &&
           strcmp(token->symbol->text, name) == 0;
}

/* The token after this one, or after the group that it opens. */
static inline const struct token *token_after(const struct token *token)
{
    return token + token->span + 1;
}

static inline struct place token_place(const struct token *token)
{
    return PLACE(token->file->path, token->line);
}

#endif
