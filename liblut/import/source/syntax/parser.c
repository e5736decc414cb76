#include "import/source/syntax/parser.h"

#include "import/source/trace/arithmetic.h"

const struct token *parser_peek(const struct parser *parser, size_t ahead)
{
    static const struct token nothing = {.text = ""};

    return !parser_done(parser) && ahead < (size_t)(parser->end - parser->at) ? parser->at + ahead
                                                                              : &nothing;
}

bool parser_accept(struct parser *parser, uint32_t mark)
{
    if (parser_done(parser) || parser->at->mark != mark)
        return false;
    parser->at++;
    return true;
}

bool parser_accept_word(struct parser *parser, const char *word)
{
    if (parser_done(parser) || !token_is(parser->at, word))
        return false;
    parser->at++;
    return true;
}

void parser_skip(struct parser *parser)
{
    if (!parser_done(parser))
        parser->at = token_after(parser->at) < parser->end ? token_after(parser->at) : parser->end;
}

const struct token *parser_find(const struct parser *parser, uint32_t mark)
{
    const struct token *at = parser->at;

    while (at < parser->end && at->mark != mark)
        at = token_after(at);
    return at < parser->end ? at : parser->end;
}

struct parser parser_take(struct parser *parser, const struct token *end)
{
    struct parser part = *parser;

    part.end = end;
    parser->at = end;
    return part;
}

struct parser parser_enter(struct parser *parser)
{
    const struct token *opener = parser_peek(parser, 0);
    struct parser inside = *parser;

    inside.end = inside.at;
    if (opener->span) {
        inside.at = opener + 1;
        inside.end = opener + opener->span;
        parser_skip(parser);
    }
    return inside;
}

void chain_add(struct chain *chain, struct node *node)
{
    *(chain->last ? &chain->last->next : &chain->first) = node;
    chain->last = node;
}

struct node *node_make(struct parser *parser, enum node_kind kind, const struct token *first,
                       struct node *a, struct node *b)
{
    struct node *node = SCAN_NEW(parser->scan, struct node);

    /* The unit ends with a spare token, so even an empty node has a place. */
    *node = (struct node){.kind = kind, .first = first, .end = parser->at, .a = a, .b = b};
    return node;
}

struct node *node_operator(struct parser *parser, uint32_t mark, struct node *a, struct node *b)
{
    struct node *node = node_make(parser, b ? NODE_BINARY : NODE_UNARY, a->first, a, b);

    node->mark = mark;
    return node;
}

struct node *node_assign(struct parser *parser, uint32_t mark, struct node *target,
                         struct node *value)
{
    struct node *node = node_make(parser, NODE_ASSIGN, target->first, target, value);
    const struct node *base = target;

    while (base->kind == NODE_INDEX)
        base = base->a;
    if (base->kind == NODE_NAME || base->kind == NODE_MEMBER) {
        if (base == target)
            base->name->reassigned = true;
        else if (!base->name->altered)
            base->name->altered = base->first;
    }
    node->mark = mark;
    return node;
}

struct node *node_number(struct parser *parser, const struct token *place, int64_t number)
{
    struct token *token = SCAN_NEW(parser->scan, struct token);
    struct node *node = node_make(parser, NODE_NUMBER, token, NULL, NULL);

    *token = *place;
    token->kind = TOKEN_OTHER;
    token->number = number;
    node->end = token + 1;
    return node;
}

struct node *node_choices(struct parser *parser, struct node *cases)
{
    struct node *choices = NULL;
    struct node **rest = &choices;
    struct node *otherwise = NULL;

    for (struct node *option = cases; option; option = option->next) {
        if (!option->a) {
            otherwise = option->b;
            continue;
        }

        struct node *subject = node_make(parser, NODE_SUBJECT, option->first, NULL, NULL);
        struct node *test = node_operator(parser, MARK_MATCHES, subject, option->a);

        /* Each choice starts at the first case, for the default may come before it. */
        test->end = cases->first;
        *rest = node_make(parser, NODE_CHOICE, cases->first, test, option->b);
        rest = &(*rest)->c;
    }
    *rest = otherwise;
    return choices;
}

bool node_holds_table(const struct node *node)
{
    for (const struct token *at = node->first; at < node->end; at++)
        if (at->opens_table)
            return true;
    return false;
}

struct node *parser_declare(struct parser *parser, const struct token *name, struct node *value,
                            bool is_global)
{
    struct unit *unit = parser->scan->unit;
    struct node *node = node_make(parser, NODE_DECLARE, name, value, NULL);

    node->name = name->symbol;
    if (is_global) {
        struct variable *variable = SCAN_NEW(parser->scan, struct variable);

        *variable = (struct variable){parser->owner, node, name->symbol->variables};
        name->symbol->variables = variable;
        *unit->last_variable = variable;
        unit->last_variable = &variable->next;
    } else if (node_holds_table(node)) {
        struct literal *literal = SCAN_NEW(parser->scan, struct literal);

        *literal = (struct literal){node, parser->function};
        *unit->last_literal = literal;
        unit->last_literal = &literal->next;
    }
    return node;
}

struct function *parser_define(struct parser *body, struct symbol *name)
{
    struct unit *unit = body->scan->unit;
    struct function *function = SCAN_NEW(body->scan, struct function);

    *function = (struct function){.name = name, .owner = body->owner, .same_name = name->functions};
    name->functions = function;
    *unit->last_function = function;
    unit->last_function = &function->next;
    body->function = function;
    return function;
}

void parse_enumerators(struct parser *parser, struct symbol *owner)
{
    struct parser inside = parser_enter(parser);
    struct node *base = NULL;
    int64_t offset = 0;

    inside.owner = owner;
    for (; !parser_done(&inside); parser_skip(&inside), offset++) {
        struct parser member = parser_take(&inside, parser_find(&inside, ','));

        while (parser_accept(&member, '#'))
            parser_skip(&member);
        if (parser_peek(&member, 0)->kind != TOKEN_NAME)
            continue;

        const struct token *name = member.at++;

        if (parser_accept(&member, '=')) {
            base = parse_expression(&member);
            offset = 0;
        }

        struct node *value = node_number(&member, name, offset);

        parser_declare(&member, name, base ? node_operator(&member, '+', base, value) : value,
                       true);
    }
}

struct node *parse_statement(struct parser *parser)
{
    const struct token *first = parser->at;
    struct node *node = NULL;

    if (!parser_done(parser) && parser->depth < SCAN_MAX_NESTING) {
        parser->depth++;
        node = parser->scan->language->statement(parser);
        parser->depth--;
    }
    if (parser->at == first)
        parser_skip(parser);
    return node ? node : node_make(parser, NODE_BLOCK, first, NULL, NULL);
}

struct node *parse_statements(struct parser *parser)
{
    const struct token *first = parser->at;
    struct chain statements = {0};

    while (!parser_done(parser)) {
        struct node *statement = parse_statement(parser);

        if (statement->kind != NODE_BLOCK || statement->a)
            chain_add(&statements, statement);
    }
    return node_make(parser, NODE_BLOCK, first, statements.first, NULL);
}

struct node *parse_block(struct parser *parser)
{
    struct parser inside = parser_enter(parser);

    return parse_statements(&inside);
}

/* A snippet or a script has statements outside any function. They take the file's name. */
static void define_top_level(struct parser *parser, struct node *body)
{
    const char *name = scan_file_stem(parser->scan, parser->scan->main);

    parser_define(parser, scan_symbol(parser->scan, name, strlen(name)))->body = body;
    parser->function->name->functions = parser->function->same_name;
}

static void note_open_lists(struct scan *scan)
{
    const struct tokens *tokens = &scan->unit->tokens;

    for (const struct token *at = tokens->at; at < tokens->at + tokens->count; at++) {
        if ((at->mark != '{' && at->mark != '[') || at->span || at[1].kind != TOKEN_NUMBER)
            continue;
        scan->unit->is_cut_short = true;
        if (scan->job->in_folder || at->file != scan->main)
            continue;
        report_warning(scan->job->report, token_place(at), CLASS_SYNTAX,
                       "this list is never closed, so it is not read");
        report_hint(scan->job->report, "copy it again, as far as its closing bracket");
        return;
    }
}

void parse_unit(struct scan *scan)
{
    struct unit *unit = scan->unit;
    struct token spare = {.text = "", .file = scan->main, .starts_line = true};

    pair_brackets(unit->tokens);
    tokens_add(scan, &unit->tokens, spare);
    unit->tokens.count--;
    note_open_lists(scan);

    struct parser parser = {scan, unit->tokens.at, unit->tokens.at + unit->tokens.count};
    struct node *body = parse_statements(&parser);

    if (body->a)
        define_top_level(&parser, body);
}

static int64_t fold(const struct node *node, unsigned depth)
{
    int64_t result = 0;

    if (depth++ == SCAN_MAX_NESTING)
        return 0;
    switch (node->kind) {
    case NODE_NUMBER:
        return node->first->number;
    case NODE_CHOICE:
        return fold(fold(node->a, depth) ? node->b : node->c, depth);
    case NODE_UNARY:
        return arithmetic_unary(node->mark, fold(node->a, depth));
    case NODE_BINARY:
        arithmetic_binary(node->mark, fold(node->a, depth), fold(node->b, depth), &result);
        return result;
    default:
        return 0;
    }
}

int64_t parse_condition(struct scan *scan, struct tokens tokens)
{
    pair_brackets(tokens);
    tokens_add(scan, &tokens, ((struct token){.text = "", .file = scan->main}));

    struct parser parser = {scan, tokens.at, tokens.at + tokens.count - 1};
    const struct language *language = scan->language;

    scan->language = &c_language;

    int64_t value = fold(parse_expression(&parser), 0);

    scan->language = language;
    return value;
}
