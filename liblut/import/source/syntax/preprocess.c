#include "import/source/syntax/preprocess.h"

#include "base/array.h"
#include "import/source/syntax/macro.h"
#include "import/source/syntax/parser.h"

#define MAX_INCLUDE_DEPTH 16
#define MAX_INCLUDES 256
#define MAX_NESTED_INCLUDES 16 /* A header with more brings in a whole library. */
#define MIN_TABLE_NUMBERS 5

struct preprocessor {
    struct scan *scan;
    struct configurations *configurations;
    struct tokens out;
    const struct source_file *stack[MAX_INCLUDE_DEPTH];
    bool is_umbrella[MAX_INCLUDE_DEPTH];
    size_t depth;
    size_t include_count;
};

/* One #if with its #elif and #else branches. */
struct conditional {
    bool reading;
    bool settled; /* No later branch is read. */
    bool is_open; /* Another build could take a later branch. */
    /* What such a build has to force, to get past the branches so far. */
    const struct forced_condition *to_get_here;
};

struct directive {
    const struct token *name;
    const struct token *end;
    const struct token *file_end;
};

static bool starts_directive(const struct token *token)
{
    return token->mark == '#' && token->starts_line;
}

/* Replaces each `defined X`, and notes whether the outcome is up to the build. */
static struct tokens resolve_defined(struct scan *scan, const struct directive *directive,
                                     bool *is_open)
{
    bool testing = token_is(directive->name, "ifdef") || token_is(directive->name, "ifndef");
    struct tokens out = {0};

    for (const struct token *at = directive->name + 1; at < directive->end; at++) {
        struct token token = *at;

        if (token_is(at, "defined")) {
            testing = true;
            continue;
        }
        if (at->kind == TOKEN_NAME && !at->symbol->macro && !token_is(at, "true") &&
            !token_is(at, "false"))
            *is_open = true;
        if (at->kind == TOKEN_NAME && testing) {
            token.kind = TOKEN_NUMBER;
            token.number = at->symbol->macro != NULL;
            testing = false;
        }
        tokens_add(scan, &out, token);
    }
    return out;
}

static uint64_t fingerprint_of(const struct directive *directive)
{
    uint64_t hash = 0;

    for (const struct token *at = directive->name + 1; at < directive->end; at++)
        for (size_t i = 0; i < at->length; i++)
            hash = hash * 1099511628211U + (unsigned char)at->text[i];
    return hash;
}

static const struct forced_condition *force(struct scan *scan, const struct directive *directive,
                                            bool taken, const struct forced_condition *others)
{
    struct forced_condition *forced = SCAN_NEW(scan, struct forced_condition);

    *forced = (struct forced_condition){fingerprint_of(directive),
                                        taken != token_is(directive->name, "ifndef"), others};
    return forced;
}

static bool is_taken(struct preprocessor *pre, const struct directive *directive, bool *is_open)
{
    const struct configurations *configurations = pre->configurations;
    bool inverted = token_is(directive->name, "ifndef");
    uint64_t fingerprint = fingerprint_of(directive);
    struct tokens condition = resolve_defined(pre->scan, directive, is_open);
    struct tokens expanded = {0};

    for (const struct forced_condition *forced = configurations->forced[configurations->current];
         forced && *is_open; forced = forced->next) {
        if (forced->fingerprint == fingerprint) {
            *is_open = false;
            return forced->holds != inverted;
        }
    }
    if (condition.count)
        macro_expand(pre->scan, condition.at, condition.at + condition.count, &expanded);
    return (parse_condition(pre->scan, expanded) != 0) != inverted;
}

static bool opens_conditional(const struct token *name)
{
    return token_is(name, "if") || token_is(name, "ifdef") || token_is(name, "ifndef");
}

static bool branch_may_hold_table(const struct directive *directive)
{
    size_t depth = 0;
    size_t numbers = 0;
    bool in_list = false;

    for (const struct token *at = directive->end; at + 1 < directive->file_end; at++) {
        if (starts_directive(at) && opens_conditional(at + 1))
            depth++;
        else if (starts_directive(at) && token_is(at + 1, "endif") && depth > 0)
            depth--;
        else if (starts_directive(at) && depth == 0 &&
                 (token_is(at + 1, "endif") || token_is(at + 1, "else") ||
                  token_is(at + 1, "elif")))
            break;
        if (at->mark == '{' || at->mark == ';') {
            in_list = at->mark == '{';
            numbers = 0;
        }
        if (in_list && at->kind != TOKEN_STRING && at[1].mark == ',' &&
            ++numbers >= MIN_TABLE_NUMBERS)
            return true;
    }
    return false;
}

static bool same_forcing(const struct forced_condition *a, const struct forced_condition *b)
{
    for (; a && b; a = a->next, b = b->next)
        if (a->fingerprint != b->fingerprint || a->holds != b->holds)
            return false;
    return a == b;
}

static void add_configuration(struct preprocessor *pre, const struct directive *directive,
                              const struct forced_condition *forced)
{
    struct configurations *configurations = pre->configurations;

    if (configurations->count == MAX_CONFIGURATIONS || directive->name->file != pre->scan->main ||
        !branch_may_hold_table(directive))
        return;
    for (size_t i = 0; i < configurations->count; i++)
        if (same_forcing(configurations->forced[i], forced))
            return;
    configurations->forced[configurations->count++] = forced;
}

static void enter_branch(struct preprocessor *pre, const struct directive *directive,
                         struct conditional *conditional)
{
    bool is_open = false;

    conditional->reading = false;
    if (!conditional->is_open)
        return;

    bool taken = token_is(directive->name, "else") || is_taken(pre, directive, &is_open);
    const struct forced_condition *to_get_here = conditional->to_get_here;

    conditional->reading = taken && !conditional->settled;
    conditional->settled |= taken;
    if (!conditional->reading && (taken || is_open))
        add_configuration(pre, directive,
                          is_open ? force(pre->scan, directive, true, to_get_here) : to_get_here);
    if (taken && is_open)
        conditional->to_get_here = force(pre->scan, directive, false, to_get_here);
    else if (taken)
        conditional->is_open = false;
}

static void read_file(struct preprocessor *pre, const struct source_file *file);

static const struct source_file *find_header(struct scan *scan, const struct directive *directive)
{
    static const char *const folders[] = {"",        "include/", "../include/",
                                          "../inc/", "../",      "../../include/"};
    const struct token *first = directive->name + 1;
    const struct token *last = directive->end - 1;
    const struct source_file *header = NULL;
    const char *name;

    if (first == last && first->kind == TOKEN_STRING)
        name = scan_printf(scan, "%.*s", (int)first->length, first->text);
    else if (first < last && first->mark == '<' && last->mark == '>')
        name = scan_printf(scan, "%.*s", (int)(last->text - first->text - 1), first->text + 1);
    else
        return NULL;
    for (size_t i = 0; !header && i < ARRAY_SIZE(folders); i++)
        header = scan_open_file(scan, first->file, scan_printf(scan, "%s%s", folders[i], name));
    return header;
}

/* A header that includes itself, however indirectly, is not entered again. */
static void include(struct preprocessor *pre, const struct directive *directive)
{
    const struct source_file *header = find_header(pre->scan, directive);
    const struct unit *unit = pre->scan->unit;

    for (size_t i = 0; i < pre->depth; i++)
        if (pre->stack[i] == header)
            return;
    for (size_t i = 0; i < unit->once_count; i++)
        if (unit->once[i] == header)
            return;
    if (!header || header == pre->scan->main)
        return;
    if (pre->depth < MAX_INCLUDE_DEPTH && pre->include_count++ < MAX_INCLUDES) {
        read_file(pre, header);
    } else if (!pre->scan->job->in_folder) {
        report_warning(pre->scan->job->report, PLACE(pre->scan->main->path, 0), CLASS_LIMIT,
                       "headers past the limit of %d, or nested over %d deep, were not read",
                       MAX_INCLUDES, MAX_INCLUDE_DEPTH);
        report_hint(pre->scan->job->report, "if a table is missing, name the file that holds it");
    }
}

/* True if the main file uses the header's name, as it does that of a class which it derives from.
 */
static bool is_mentioned(const struct scan *scan, const struct token *header)
{
    const char *end = header->text + header->length;
    const char *slash = memrchr(header->text, '/', header->length);
    const char *name = slash ? slash + 1 : header->text;
    const char *dot = memchr(name, '.', (size_t)(end - name));

    return dot && memmem(scan->main->text, scan->main->size, name, (size_t)(dot - name));
}

static void obey(struct preprocessor *pre, const struct directive *directive)
{
    const struct token *operand = directive->name + 1;
    struct unit *unit = pre->scan->unit;

    if (operand == directive->end)
        return;
    if (token_is(directive->name, "include") &&
        (!pre->is_umbrella[pre->depth - 1] || is_mentioned(pre->scan, operand)))
        include(pre, directive);
    else if (token_is(directive->name, "define") && operand->kind == TOKEN_NAME)
        macro_define(pre->scan, operand, directive->end);
    else if (token_is(directive->name, "undef") && operand->kind == TOKEN_NAME)
        operand->symbol->macro = NULL;
    else if (token_is(directive->name, "pragma") && token_is(operand, "once") &&
             unit->once_count < SCAN_MAX_FILES)
        SCAN_PUSH(pre->scan, unit->once, unit->once_count, operand->file);
}

/* `open[0]` stands for the file itself. Returns the new depth. */
static size_t follow(struct preprocessor *pre, const struct directive *directive,
                     struct conditional *open, size_t depth)
{
    const struct configurations *configurations = pre->configurations;

    if (opens_conditional(directive->name)) {
        if (depth == SCAN_MAX_NESTING)
            scan_refuse(pre->scan, token_place(directive->name),
                        "#if nests deeper than the limit of %d", SCAN_MAX_NESTING);
        open[depth + 1] = (struct conditional){
            .is_open = open[depth].reading,
            .to_get_here = configurations->forced[configurations->current],
        };
        enter_branch(pre, directive, &open[++depth]);
    } else if (depth && (token_is(directive->name, "elif") || token_is(directive->name, "else"))) {
        enter_branch(pre, directive, &open[depth]);
    } else if (depth && token_is(directive->name, "endif")) {
        depth--;
    } else if (open[depth].reading) {
        obey(pre, directive);
    }
    return depth;
}

static size_t count_includes(struct tokens tokens)
{
    size_t count = 0;

    for (size_t i = 0; i + 1 < tokens.count; i++)
        count += starts_directive(&tokens.at[i]) && token_is(&tokens.at[i + 1], "include");
    return count;
}

static void read_file(struct preprocessor *pre, const struct source_file *file)
{
    struct tokens tokens = lex_file(pre->scan, file);
    struct conditional open[SCAN_MAX_NESTING + 1] = {{.reading = true}};
    size_t depth = 0;

    if (tokens.count == 0)
        return;
    tokens_reserve(pre->scan, &pre->out, tokens.count);
    pre->is_umbrella[pre->depth] = pre->depth > 0 && count_includes(tokens) > MAX_NESTED_INCLUDES;
    pre->stack[pre->depth++] = file;
    for (const struct token *at = tokens.at, *end = at + tokens.count, *next; at < end; at = next) {
        bool is_directive = starts_directive(at);

        for (next = at + 1; next < end; next++)
            if (is_directive ? next->starts_line : starts_directive(next))
                break;
        if (is_directive && at + 1 < next)
            depth = follow(pre, &(struct directive){at + 1, next, end}, open, depth);
        else if (!is_directive && open[depth].reading)
            macro_expand(pre->scan, at, next, &pre->out);
    }
    pre->depth--;
}

void preprocess_file(struct scan *scan, const struct source_file *file,
                     struct configurations *configurations)
{
    struct unit *unit = scan->unit;
    struct preprocessor pre = {
        .scan = scan,
        .configurations = configurations,
        .out = unit->tokens,
    };

    read_file(&pre, file);
    unit->tokens = pre.out;
}
