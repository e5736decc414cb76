/*
 * What the parsers of the languages share.
 *
 * A parser covers a range of tokens, and makes a smaller one for each bracketed group, so that a
 * mistake spoils no more than its group. What it cannot read becomes NODE_UNKNOWN.
 */
#ifndef IMPORT_SOURCE_SYNTAX_PARSER_H
#define IMPORT_SOURCE_SYNTAX_PARSER_H

#include "import/source/syntax/language.h"
#include "import/source/syntax/tree.h"

/* A chain of nodes being built. Start from {0}. */
struct chain {
    struct node *first;
    struct node *last;
};

struct parser {
    struct scan *scan;
    const struct token *at;
    const struct token *end;
    unsigned depth;
    struct symbol *owner;      /* The class that it is in. */
    struct function *function; /* NULL outside functions. */
    struct chain *fields;      /* Of the struct that it is in; NULL outside one. */
};

/* Fills in the unit's functions, variables and literals. Loose statements become a function. */
void parse_unit(struct scan *scan);
/* The value of an #if. */
int64_t parse_condition(struct scan *scan, struct tokens tokens);

struct node *parse_expression(struct parser *parser);
/* An operand with its prefixes and suffixes. */
struct node *parse_unary(struct parser *parser);
/* The items between the commas of the whole range. */
struct node *parse_items(struct parser *parser);
/* The bracketed group that comes next, as a NODE_LIST. */
struct node *parse_list(struct parser *parser);
/* Numbers and commas that were pasted without their brackets. */
struct node *parse_bare_list(struct parser *parser);
/* Adjacent strings: a NODE_STRING, or a NODE_LIST if they are data. */
struct node *parse_strings(struct parser *parser);
/* The whole range as bare hexadecimal digits, in strings or not. */
struct node *parse_hex_pairs(struct parser *parser);

/* Never NULL. Always moves on, unless at the end. */
struct node *parse_statement(struct parser *parser);
/* The whole range, as a NODE_BLOCK. */
struct node *parse_statements(struct parser *parser);
/* The braces that come next, as a NODE_BLOCK. */
struct node *parse_block(struct parser *parser);

/* A node for the tokens from `first` up to where the parser is. */
struct node *node_make(struct parser *parser, enum node_kind kind, const struct token *first,
                       struct node *a, struct node *b);
struct node *node_operator(struct parser *parser, uint32_t mark, struct node *a, struct node *b);
/* `mark` is the operator of a compound assignment, or 0. */
struct node *node_assign(struct parser *parser, uint32_t mark, struct node *target,
                         struct node *value);
struct node *node_number(struct parser *parser, const struct token *place, int64_t number);
/* Makes the cases of a NODE_SWITCH into choices. Each has its pattern in `a` and its body in `b`.
 */
struct node *node_choices(struct parser *parser, struct node *cases);
bool node_holds_table(const struct node *node);
void chain_add(struct chain *chain, struct node *node);

/* Makes a NODE_DECLARE. It becomes a variable of the unit if `is_global`. */
struct node *parser_declare(struct parser *parser, const struct token *name, struct node *value,
                            bool is_global);
/* Adds a function to the unit, and makes it the one that `body` parses. */
struct function *parser_define(struct parser *body, struct symbol *name);
/* Declares the members of the enumeration whose braces come next. */
void parse_enumerators(struct parser *parser, struct symbol *owner);

/* The token `ahead` places on, or one that is nothing past the end. */
const struct token *parser_peek(const struct parser *parser, size_t ahead);
bool parser_accept(struct parser *parser, uint32_t mark);
bool parser_accept_word(struct parser *parser, const char *word);
/* Steps over a token or a whole group. */
void parser_skip(struct parser *parser);
/* The first such mark outside brackets, or the end. */
const struct token *parser_find(const struct parser *parser, uint32_t mark);
/* A parser for the tokens up to `end`, which this one steps over. */
struct parser parser_take(struct parser *parser, const struct token *end);
/* A parser for the inside of the group that comes next; an empty one if none does. */
struct parser parser_enter(struct parser *parser);

static inline bool parser_done(const struct parser *parser)
{
    return parser->at >= parser->end;
}

static inline bool parser_at_group(const struct parser *parser, uint32_t opener)
{
    return !parser_done(parser) && parser->at->mark == opener && parser->at->span;
}

#endif
