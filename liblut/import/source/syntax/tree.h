/* One syntax tree for C, C++, Python and Rust. It has only what bears on the bytes sent. */
#ifndef IMPORT_SOURCE_SYNTAX_TREE_H
#define IMPORT_SOURCE_SYNTAX_TREE_H

#include "import/source/syntax/token.h"

/* The comments name the fields that each kind uses. A plural is a chain through `next`. */
enum node_kind {
    NODE_UNKNOWN,
    NODE_NUMBER,    /* first->number */
    NODE_STRING,    /* name */
    NODE_NAME,      /* name */
    NODE_MEMBER,    /* a.name, a->name or a::name, as `mark` says */
    NODE_INDEX,     /* a[b] */
    NODE_RANGE,     /* a..b, either of which may be NULL; `mark` is "..=" if b is included */
    NODE_CALL,      /* a(the b's) */
    NODE_UNARY,     /* mark a */
    NODE_BINARY,    /* a mark b */
    NODE_ASSIGN,    /* a = b, or a mark= b; a++ has no b */
    NODE_LIST,      /* the a's */
    NODE_PAIR,      /* a: b, in a list or a call */
    NODE_SPREAD,    /* *a, in a list */
    NODE_GENERATED, /* A list that a loop makes. */
    NODE_CHOICE,    /* if a then b else c, as a statement or an operator */
    NODE_SWITCH,    /* b, which is choices on NODE_SUBJECT, with a as that subject */
    NODE_SUBJECT,
    NODE_BLOCK,   /* the a's */
    NODE_DECLARE, /* name[the b's] = a, of a struct whose fields are the c's */
    NODE_LOOP,    /* while a: b, then c */
    NODE_EACH,    /* for a in b: c */
    NODE_RETURN,  /* a */
    NODE_BREAK,
    NODE_CONTINUE,
    NODE_CASE, /* The label a, or NULL for the default. */
    NODE_KIND_COUNT,
};

/* Operators that no punctuation spells. */
#define MARK_IN MARK2('i', 'n')
#define MARK_MATCHES MARK2('=', '~') /* a fits the pattern b */
#define MARK_BYTE MARK2('u', '8')    /* A cast to eight bits. */
#define MARK_SIZEOF MARK2('s', 'z')
#define MARK_DO MARK2('d', 'o')        /* On a NODE_LOOP whose body comes before the first test. */
#define MARK_BREAKABLE MARK2('b', 'r') /* On a NODE_SWITCH that a break leaves. */

struct node {
    enum node_kind kind;
    uint32_t mark;
    const struct token *first;
    const struct token *end;
    struct symbol *name;
    struct node *a, *b, *c;
    struct node *next;

    /* What tracing has learnt. */
    struct array *arrays; /* Those that it has given their names. */
    signed char leads_to_table;
    bool evaluated;
};

struct function {
    struct symbol *name;
    struct symbol *owner;    /* Its class, or NULL. */
    struct node *parameters; /* A NODE_DECLARE each, with any default. */
    struct node *body;
    struct function *same_name;
    struct function *next;

    bool is_static;

    bool leads_to_table;
    bool names_table; /* Itself, and not only through the functions that it calls. */
    bool is_called;
    bool running;
};

/* A global, a constant or a field. */
struct variable {
    struct symbol *owner;
    struct node *declaration;
    struct variable *same_name;
    struct variable *next;

    struct value *value; /* NULL until it is needed. */
};

/* A list in the text that is long enough to be a table, or the declaration that holds it. */
struct literal {
    struct node *node;
    const struct function *function;
    struct literal *next;
};

/* The name of a NODE_NAME or a NODE_MEMBER, or of the macro that made the node; otherwise NULL. */
static inline struct symbol *node_name(const struct node *node)
{
    return node->kind == NODE_NAME || node->kind == NODE_MEMBER ? node->name : node->first->macro;
}

#endif
