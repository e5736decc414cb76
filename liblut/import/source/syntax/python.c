/* The statements of Python, MicroPython and CircuitPython. */
#include "base/array.h"
#include "import/source/syntax/parser.h"

#define MAX_TARGETS 16 /* Of one assignment, as in a = b = 0. */

/* The rest of the logical line. */
static struct parser take_line(struct parser *parser)
{
    const struct token *end = parser->at;

    do
        end = token_after(end);
    while (end < parser->end && !end->starts_line && end->mark != ';');
    return parser_take(parser, end < parser->end ? end : parser->end);
}

/* One expression, or a tuple without its parentheses. */
static struct node *parse_values(struct parser parser)
{
    const struct token *first = parser.at;

    if (parser_find(&parser, ',') == parser.end)
        return parse_expression(&parser);
    return node_make(&parser, NODE_LIST, first, parse_items(&parser), NULL);
}

/* What is between a keyword and its colon. */
static struct parser take_header(struct parser *parser)
{
    const struct token *end = parser->at;

    while (end < parser->end && end->mark != ':' && !end->starts_line)
        end = token_after(end);

    struct parser header = parser_take(parser, end < parser->end ? end : parser->end);

    parser_accept(parser, ':');
    return header;
}

/* The rest of the line, and the lines that are indented further than `keyword`. */
static struct parser take_suite(struct parser *parser, const struct token *keyword)
{
    const struct token *end = parser->at;

    while (end < parser->end && (!end->starts_line || end->indent > keyword->indent))
        end = token_after(end);
    return parser_take(parser, end < parser->end ? end : parser->end);
}

static struct node *parse_suite(struct parser *parser, const struct token *keyword)
{
    struct parser suite = take_suite(parser, keyword);

    return parse_statements(&suite);
}

static struct node *parse_if(struct parser *parser, const struct token *first)
{
    struct parser header = take_header(parser);
    struct node *condition = parse_expression(&header);
    struct node *then = parse_suite(parser, first);
    const struct token *next = parser_peek(parser, 0);
    bool goes_on =
        next->indent == first->indent && (token_is(next, "elif") || token_is(next, "else"));
    struct node *otherwise = goes_on ? parse_statement(parser) : NULL;
    struct node *node = node_make(parser, NODE_CHOICE, first, condition, then);

    node->c = otherwise;
    return node;
}

static struct node *parse_while(struct parser *parser, const struct token *first)
{
    struct parser header = take_header(parser);
    struct node *condition = parse_expression(&header);

    return node_make(parser, NODE_LOOP, first, condition, parse_suite(parser, first));
}

static struct node *parse_for(struct parser *parser, const struct token *first)
{
    struct parser header = take_header(parser);
    const struct token *in = header.at;

    while (in < header.end && !token_is(in, "in"))
        in++;

    struct node *target = parse_values(parser_take(&header, in));

    parser_skip(&header);

    struct node *body = parse_suite(parser, first);
    struct node *loop = node_make(parser, NODE_EACH, first, target, parse_values(header));

    loop->c = body;
    return loop;
}

/* else, try, finally and with. */
static struct node *parse_plain_suite(struct parser *parser, const struct token *first)
{
    take_header(parser);
    return parse_suite(parser, first);
}

static struct node *parse_except(struct parser *parser, const struct token *first)
{
    parse_plain_suite(parser, first);
    return NULL;
}

static struct node *parse_parameters(struct parser parser)
{
    struct chain parameters = {0};

    for (; !parser_done(&parser); parser_skip(&parser)) {
        struct parser one = parser_take(&parser, parser_find(&parser, ','));
        const struct token *name = parser_peek(&one, 0);

        if (name->kind != TOKEN_NAME || token_is(name, "self") || token_is(name, "cls"))
            continue;
        one.at = parser_find(&one, '=');
        chain_add(&parameters,
                  parser_declare(&one, name,
                                 parser_accept(&one, '=') ? parse_expression(&one) : NULL, false));
    }
    return parameters.first;
}

static struct node *parse_definition(struct parser *parser, const struct token *first)
{
    parser_accept_word(parser, "def");

    struct parser header = take_header(parser);
    const struct token *name = parser_peek(&header, 0);
    struct parser body = take_suite(parser, first);

    if (name->kind != TOKEN_NAME)
        return NULL;
    header.at++;

    struct parser parameters = parser_enter(&header);

    if (token_is(first, "class")) {
        if (parser_peek(&parameters, 0)->kind == TOKEN_NAME &&
            parameters.end[-1].kind == TOKEN_NAME)
            name->symbol->base_class = parameters.end[-1].symbol;
        body.owner = name->symbol;
        body.function = NULL;
        parse_statements(&body);
        return NULL;
    }

    struct function *function = parser_define(&body, name->symbol);

    function->parameters = parse_parameters(parameters);
    function->body = parse_statements(&body);
    return NULL;
}

static struct node *parse_jump(struct parser *parser, const struct token *first)
{
    bool has_value = !parser_done(parser) && !parser->at->starts_line;
    struct node *value = has_value ? parse_values(take_line(parser)) : NULL;
    enum node_kind kind = NODE_RETURN;

    if (token_is(first, "break"))
        kind = NODE_BREAK;
    if (token_is(first, "continue"))
        kind = NODE_CONTINUE;
    return node_make(parser, kind, first, value, NULL);
}

static const struct {
    const char *keyword;
    struct node *(*parse)(struct parser *parser, const struct token *first);
} statements[] = {
    {"if", parse_if},
    {"elif", parse_if},
    {"else", parse_plain_suite},
    {"while", parse_while},
    {"for", parse_for},
    {"try", parse_plain_suite},
    {"finally", parse_plain_suite},
    {"with", parse_plain_suite},
    {"except", parse_except},
    {"def", parse_definition},
    {"async", parse_definition},
    {"class", parse_definition},
    {"return", parse_jump},
    {"raise", parse_jump},
    {"break", parse_jump},
    {"continue", parse_jump},
};

static bool is_declared(const struct parser *parser, const struct symbol *field)
{
    return field->variables && field->variables->owner == parser->owner;
}

/* A plain name and a field of self are declared by assigning to them. */
static struct node *assign(struct parser *parser, struct parser target, struct node *value)
{
    const struct token *first = target.at;

    target.end = parser_find(&target, ':');

    struct node *place = parse_values(target);
    bool is_field =
        place->kind == NODE_MEMBER && token_is(first, "self") && place->end == first + 3;

    if (place->kind == NODE_NAME) {
        struct node *declaration = parser_declare(parser, place->first, value, !parser->function);

        return parser->function ? declaration : NULL;
    }
    if (!is_field || is_declared(parser, place->name))
        return node_assign(parser, 0, place, value);
    if (node_holds_table(parser_declare(parser, first + 2, value, true)))
        return NULL;
    return node_make(parser, NODE_ASSIGN, first, place, value);
}

static struct node *parse_simple(struct parser *parser)
{
    struct parser line = take_line(parser);
    const struct token *first = line.at;
    struct parser values = line;
    struct chain assignments = {0};

    while (parser_find(&values, '=') < values.end)
        values.at = parser_find(&values, '=') + 1;

    struct node *value = parse_values(values);

    /* Outside functions, `x += y` declares a new x. */
    if (value->kind == NODE_ASSIGN && value->a->kind == NODE_NAME && value->b &&
        !parser->function) {
        value->kind = NODE_BINARY;
        value->a->name->reassigned = false;
        parser_declare(parser, value->a->first, value, true);
        return NULL;
    }
    if (values.at == first)
        return value->kind == NODE_STRING ? NULL : value;
    for (unsigned targets = 0; line.at < values.at && targets < MAX_TARGETS; line.at++, targets++) {
        struct node *assignment =
            assign(parser, parser_take(&line, parser_find(&line, '=')), value);

        if (assignment)
            chain_add(&assignments, assignment);
    }
    return node_make(parser, NODE_BLOCK, first, assignments.first, NULL);
}

static struct node *python_statement(struct parser *parser)
{
    const struct token *first = parser->at;

    if (parser_accept(parser, ';'))
        return NULL;
    if (token_is(first, "import") || token_is(first, "from") || first->mark == '@') {
        take_line(parser);
        return NULL;
    }
    if (first->kind == TOKEN_NUMBER && parser_peek(parser, 1)->mark == ',')
        return parse_bare_list(parser);
    for (size_t i = 0; i < ARRAY_SIZE(statements); i++)
        if (parser_accept_word(parser, statements[i].keyword))
            return statements[i].parse(parser, first);
    return parse_simple(parser);
}

static struct node *python_operand(struct parser *parser)
{
    return parser_accept_word(parser, "await") ? parse_unary(parser) : NULL;
}

/* Any name in an import statement may be that of a module in the same folder. */
static void python_imports(struct scan *scan, const struct token *token, const struct token *end)
{
    if (!token->starts_line || (!token_is(token, "import") && !token_is(token, "from")))
        return;
    for (const struct token *at = token + 1; at < end && !at->starts_line; at++)
        if (at->kind == TOKEN_NAME && !token_is(at, "import"))
            scan_import_file(scan, token->file, scan_printf(scan, "%s.py", at->symbol->text));
}

const struct language python_language = {
    .extensions = "py",
    .scripted = true,
    .statement = python_statement,
    .operand = python_operand,
    .imports = python_imports,
};
