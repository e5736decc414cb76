#include "import/source/syntax/macro.h"

#include "import/source/syntax/language.h"
#include "import/source/trace/roles.h"

#define MAX_MACRO_DEPTH 64
#define MAX_UNCLOSED_USES 1000
#define MAX_MACRO_TOKENS 200000 /* From one use of a macro. */

struct macro {
    bool takes_arguments;
    bool variadic;
    bool active; /* Its name stands for itself within its own expansion. */
    const struct symbol **parameters;
    size_t parameter_count;
    const struct token *body;
    const struct token *end;
};

struct range {
    const struct token *at;
    const struct token *end;
};

/* One use of a macro in the text, with all that it expands to in turn. */
struct expansion {
    struct scan *scan;
    struct token use;
    size_t token_count;
    unsigned depth;
};

static void read_parameters(struct scan *scan, struct macro *macro)
{
    const struct token *at = macro->body + 1;

    for (; at < macro->end && at->mark != ')'; at++) {
        if (at->mark == MARK3('.', '.', '.'))
            macro->variadic = true;
        if (at->kind == TOKEN_NAME)
            SCAN_PUSH(scan, macro->parameters, macro->parameter_count, at->symbol);
        else if (at->mark == MARK3('.', '.', '.') && at[-1].kind != TOKEN_NAME)
            SCAN_PUSH(scan, macro->parameters, macro->parameter_count,
                      scan_symbol(scan, "__VA_ARGS__", strlen("__VA_ARGS__")));
    }
    macro->takes_arguments = true;
    macro->body = at < macro->end ? at + 1 : at;
}

void macro_define(struct scan *scan, const struct token *name, const struct token *end)
{
    struct macro *macro = SCAN_NEW(scan, struct macro);

    macro->body = name + 1;
    macro->end = end;
    if (macro->body < end && macro->body->mark == '(' && macro->body->start == name->end)
        read_parameters(scan, macro);
    name->symbol->macro = macro;

    /* SEND_DATA(x) says more by its name than by the statements that it stands for. */
    for (const struct token *at = macro->body; macro->takes_arguments && at < end; at++)
        if (at->mark == ';' && role_is_transfer(call_role_of(name->symbol)))
            macro->active = true;
}

static void emit(struct expansion *expansion, struct token token, struct tokens *out)
{
    if (++expansion->token_count > MAX_MACRO_TOKENS)
        scan_refuse(expansion->scan, token_place(&expansion->use),
                    "the macro %s expands past the limit of %d tokens", expansion->use.symbol->text,
                    MAX_MACRO_TOKENS);
    tokens_add(expansion->scan, out, token);
}

static struct token placed_at_use(const struct expansion *expansion, struct token token)
{
    const struct token *use = &expansion->use;

    token.macro = use->symbol;
    token.file = use->file;
    token.start = use->start;
    token.end = use->end;
    token.line = use->line;
    return token;
}

/* Returns the token after the closing parenthesis, or NULL if there is none. */
static const struct token *split_arguments(const struct macro *macro, struct range call,
                                           struct range *arguments)
{
    const struct token *start = call.at + 1;
    size_t index = 0;
    size_t depth = 0;

    for (const struct token *at = start; at < call.end && at - call.at < MAX_MACRO_TOKENS; at++) {
        bool takes_the_rest = macro->variadic && index + 1 == macro->parameter_count;

        if (depth == 0 && (at->mark == ')' || (at->mark == ',' && !takes_the_rest))) {
            if (index < macro->parameter_count)
                arguments[index++] = (struct range){start, at};
            if (at->mark == ')')
                return at + 1;
            start = at + 1;
        } else if (at->mark == '(') {
            depth++;
        } else if (at->mark == ')') {
            depth--;
        }
    }
    return NULL;
}

static void paste(struct expansion *expansion, struct token *left, const struct token *right)
{
    struct scan *scan = expansion->scan;
    const char *text = scan_printf(scan, "%.*s%.*s", (int)left->length, left->text,
                                   (int)right->length, right->text);
    struct source_file joined = {.path = "", .text = text, .size = strlen(text)};
    struct tokens tokens = lex_file(scan, &joined);

    *left = placed_at_use(expansion, tokens.count == 1 ? tokens.at[0] : (struct token){.text = ""});
}

static void expand_range(struct expansion *expansion, struct range range, struct tokens *out);

static const struct range *argument_for(const struct macro *macro, const struct range *arguments,
                                        const struct token *token)
{
    for (size_t i = 0; token->kind == TOKEN_NAME && i < macro->parameter_count; i++)
        if (macro->parameters[i] == token->symbol)
            return &arguments[i];
    return NULL;
}

static struct tokens substitute(struct expansion *expansion, const struct macro *macro,
                                const struct range *arguments)
{
    struct tokens out = {0};

    for (const struct token *at = macro->body; at < macro->end; at++) {
        const struct range *argument = argument_for(macro, arguments, at);
        bool joins_last = at > macro->body && at[-1].mark == MARK2('#', '#');
        bool joins_next = at + 1 < macro->end && at[1].mark == MARK2('#', '#');
        struct range part = argument ? *argument : (struct range){at, at + 1};

        if (at->mark == MARK2('#', '#'))
            continue;
        if (argument && !joins_last && !joins_next) {
            expand_range(expansion, part, &out);
            continue;
        }
        if (joins_last && part.at < part.end && out.count && out.at[out.count - 1].mark != ',')
            paste(expansion, &out.at[out.count - 1], part.at++);
        for (; part.at < part.end; part.at++)
            emit(expansion, argument ? *part.at : placed_at_use(expansion, *part.at), &out);
    }
    return out;
}

/* Each use that is never closed is searched to the end, so only so many are put up with. */
static const struct token *note_unclosed(const struct expansion *expansion, struct range range)
{
    if (++expansion->scan->unit->unclosed_uses > MAX_UNCLOSED_USES)
        scan_refuse(expansion->scan, token_place(range.at),
                    "more than the limit of %d uses of macros are never closed", MAX_UNCLOSED_USES);
    return NULL;
}

/* Expands the macro that `range` starts with. Returns what follows it, or NULL if there is none. */
static const struct token *expand_one(struct expansion *expansion, struct range range,
                                      struct tokens *out)
{
    struct macro *macro = range.at->kind == TOKEN_NAME ? range.at->symbol->macro : NULL;
    const struct token *next = range.at + 1;
    struct range *arguments = NULL;

    if (macro && macro->active)
        range.at->symbol->recurs = expansion->use.symbol->recurs = true;
    if (!macro || macro->active)
        return NULL;
    if (macro->takes_arguments) {
        if (next == range.end || next->mark != '(')
            return NULL;
        arguments = scan_alloc(expansion->scan, macro->parameter_count, sizeof(*arguments));
        next = split_arguments(macro, (struct range){next, range.end}, arguments);
        if (!next)
            return note_unclosed(expansion, range);
    }
    if (expansion->depth == 0 && next[-1].file == range.at->file)
        expansion->use.end = next[-1].end;
    if (++expansion->depth > MAX_MACRO_DEPTH)
        scan_refuse(expansion->scan, token_place(&expansion->use),
                    "the macro %s nests deeper than the limit of %d", expansion->use.symbol->text,
                    MAX_MACRO_DEPTH);

    struct tokens body = substitute(expansion, macro, arguments);

    macro->active = true;
    if (body.count)
        expand_range(expansion, (struct range){body.at, body.at + body.count}, out);
    macro->active = false;
    expansion->depth--;
    return next;
}

static void expand_range(struct expansion *expansion, struct range range, struct tokens *out)
{
    while (range.at != range.end) {
        const struct token *next = expand_one(expansion, range, out);

        if (!next)
            emit(expansion, *range.at, out);
        range.at = next ? next : range.at + 1;
    }
}

void macro_expand(struct scan *scan, const struct token *at, const struct token *end,
                  struct tokens *out)
{
    while (at < end) {
        const struct token *next = NULL;

        if (at->kind == TOKEN_NAME && at->symbol->macro) {
            struct expansion expansion = {.scan = scan, .use = *at};

            next = expand_one(&expansion, (struct range){at, end}, out);
        }
        if (!next)
            tokens_add(scan, out, *at);
        at = next ? next : at + 1;
    }
}
