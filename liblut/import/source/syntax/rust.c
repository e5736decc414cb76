/* The items, statements and operands of Rust. */
#include "base/array.h"
#include "import/source/syntax/parser.h"
#include "import/source/words.h"

#define MAX_PATH_DEPTH 6

/* The tokens up to the next opening brace or semicolon. */
static struct parser take_header(struct parser *parser)
{
    const struct token *end = parser->at;

    while (end < parser->end && end->mark != '{' && end->mark != ';')
        end = token_after(end);
    return parser_take(parser, end < parser->end ? end : parser->end);
}

static struct node *parse_test(struct parser *parser)
{
    struct parser header = take_header(parser);

    if (!parser_accept_word(&header, "let"))
        return parse_expression(&header);

    struct parser left = parser_take(&header, parser_find(&header, '='));
    struct node *pattern = parse_expression(&left);

    parser_skip(&header);
    return node_operator(&header, MARK_MATCHES, parse_expression(&header), pattern);
}

static struct node *parse_if(struct parser *parser, const struct token *first)
{
    struct node *condition = parse_test(parser);
    struct node *then = parse_block(parser);
    struct node *otherwise = parser_accept_word(parser, "else") ? parse_statement(parser) : NULL;
    struct node *node = node_make(parser, NODE_CHOICE, first, condition, then);

    node->c = otherwise;
    return node;
}

static struct node *parse_match(struct parser *parser, const struct token *first)
{
    struct node *subject = parse_test(parser);
    struct parser arms = parser_enter(parser);
    struct chain cases = {0};

    while (!parser_done(&arms)) {
        const struct token *start = arms.at;
        struct parser left = parser_take(&arms, parser_find(&arms, MARK2('=', '>')));
        struct node *pattern = parse_expression(&left);

        parser_skip(&arms);
        chain_add(&cases, node_make(&arms, NODE_CASE, start, pattern, parse_statement(&arms)));
        parser_accept(&arms, ',');
    }
    /* The arms cover every value, so the last needs no test. */
    if (cases.last && cases.last->a->kind != NODE_CALL)
        cases.last->a = NULL;
    return node_make(parser, NODE_SWITCH, first, subject, node_choices(parser, cases.first));
}

static struct node *parse_loop(struct parser *parser, const struct token *first)
{
    struct node *condition =
        token_is(first, "loop") ? node_number(parser, first, 1) : parse_test(parser);

    return node_make(parser, NODE_LOOP, first, condition, parse_block(parser));
}

static struct node *parse_for(struct parser *parser, const struct token *first)
{
    struct parser header = take_header(parser);
    struct node *target = parse_expression(&header);

    parser_accept_word(&header, "in");

    struct node *body = parse_block(parser);
    struct node *loop = node_make(parser, NODE_EACH, first, target, parse_expression(&header));

    loop->c = body;
    return loop;
}

static struct node *parse_jump(struct parser *parser, const struct token *first)
{
    if (token_is(first, "return"))
        return node_make(parser, NODE_RETURN, first, parse_expression(parser), NULL);
    return node_make(parser, token_is(first, "break") ? NODE_BREAK : NODE_CONTINUE, first, NULL,
                     NULL);
}

/* let, const and static. */
static struct node *parse_binding(struct parser *parser, const struct token *first)
{
    parser_accept_word(parser, "mut");

    const struct token *name = parser_peek(parser, 0);

    if (token_is(name, "fn"))
        return NULL;

    struct parser binding = parser_take(parser, parser_find(parser, ';'));
    struct node *target = parse_unary(&binding);

    binding.at = parser_find(&binding, '=');

    struct node *value = parser_accept(&binding, '=') ? parse_expression(&binding) : NULL;

    if (target->kind != NODE_NAME)
        return value ? node_make(parser, NODE_ASSIGN, first, target, value) : NULL;

    struct node *node = parser_declare(parser, target->first, value, !parser->function);

    return parser->function ? node : NULL;
}

static struct node *parse_parameters(struct parser parser)
{
    struct chain parameters = {0};

    for (const struct token *at = parser.at; at + 1 < parser.end; at = token_after(at)) {
        parser.at = at + 1;
        if (at->kind == TOKEN_NAME && at[1].mark == ':')
            chain_add(&parameters, parser_declare(&parser, at, NULL, false));
    }
    return parameters.first;
}

static struct node *parse_function(struct parser *parser, const struct token *first)
{
    struct parser header = take_header(parser);
    const struct token *name = parser_peek(&header, 0);

    (void)first;
    if (name->kind != TOKEN_NAME || !parser_at_group(parser, '{'))
        return NULL;

    struct parser body = parser_enter(parser);
    struct function *function = parser_define(&body, name->symbol);

    header.at = parser_find(&header, '(');
    function->parameters = parse_parameters(parser_enter(&header));
    function->body = parse_statements(&body);
    return NULL;
}

/* The type of `impl<T> Trait for Type<T>` is the last name outside angle brackets. */
static struct symbol *subject_of(struct parser header)
{
    struct symbol *subject = NULL;
    int depth = 0;

    for (; !parser_done(&header) && !token_is(header.at, "where"); parser_skip(&header)) {
        uint32_t mark = header.at->mark;

        depth += (mark == '<') - (mark == '>') - 2 * (mark == MARK2('>', '>'));
        if (depth == 0 && header.at->kind == TOKEN_NAME)
            subject = header.at->symbol;
    }
    return subject;
}

/* impl, trait, mod, enum, struct, type and use. */
static struct node *parse_item(struct parser *parser, const struct token *first)
{
    struct symbol *subject = subject_of(take_header(parser));

    if (token_is(first, "enum")) {
        parse_enumerators(parser, subject);
        return NULL;
    }

    struct parser inside = parser_enter(parser);

    if (token_is(first, "impl") || token_is(first, "trait") || token_is(first, "mod")) {
        inside.owner = subject;
        parse_statements(&inside);
    }
    return NULL;
}

static struct node *skip_visibility(struct parser *parser, const struct token *first)
{
    (void)first;
    if (parser_at_group(parser, '('))
        parser_skip(parser);
    return NULL;
}

struct keyword {
    const char *word;
    struct node *(*parse)(struct parser *parser, const struct token *first);
};

static const struct keyword items[] = {
    {"let", parse_binding}, {"const", parse_binding}, {"static", parse_binding},
    {"fn", parse_function}, {"impl", parse_item},     {"trait", parse_item},
    {"mod", parse_item},    {"enum", parse_item},     {"struct", parse_item},
    {"type", parse_item},   {"use", parse_item},      {"pub", skip_visibility},
};

static const struct keyword constructs[] = {
    {"if", parse_if},   {"match", parse_match}, {"while", parse_loop}, {"loop", parse_loop},
    {"for", parse_for}, {"return", parse_jump}, {"break", parse_jump}, {"continue", parse_jump},
};

static struct node *parse_construct(struct parser *parser)
{
    const struct token *first = parser->at;

    if (parser_at_group(parser, '{'))
        return parse_block(parser);
    for (size_t i = 0; i < ARRAY_SIZE(constructs); i++)
        if (parser_accept_word(parser, constructs[i].word))
            return constructs[i].parse(parser, first);
    return NULL;
}

static struct node *rust_statement(struct parser *parser)
{
    const struct token *first = parser->at;

    if (parser_accept(parser, ';') || parser_accept_word(parser, "async"))
        return NULL;
    if (parser_accept(parser, '#')) {
        parser_accept(parser, '!');
        parser_skip(parser);
        return NULL;
    }
    for (size_t i = 0; i < ARRAY_SIZE(items); i++)
        if (parser_accept_word(parser, items[i].word))
            return items[i].parse(parser, first);

    struct node *construct = parse_construct(parser);

    return construct ? construct : parse_expression(parser);
}

/* [value; count] is what Python writes as [value] * count. */
static struct node *parse_array(struct parser *parser)
{
    const struct token *first = parser->at;
    struct parser inside = parser_enter(parser);
    struct parser value = parser_take(&inside, parser_find(&inside, ';'));

    if (!parser_accept(&inside, ';')) {
        parser->at = first;
        return parse_list(parser);
    }
    return node_operator(parser, '*',
                         node_make(parser, NODE_LIST, first, parse_items(&value), NULL),
                         parse_expression(&inside));
}

static struct node *rust_operand(struct parser *parser)
{
    const struct token *first = parser_peek(parser, 0);
    const struct token *second = parser_peek(parser, 1);

    parser_accept_word(parser, "unsafe");
    if (first->kind == TOKEN_NAME && second->mark == '!' && parser_peek(parser, 2)->span) {
        parser->at += 2;
        if (!token_is(first, "vec")) {
            parser_skip(parser);
            return node_make(parser, NODE_UNKNOWN, first, NULL, NULL);
        }
    }
    if (parser_at_group(parser, '['))
        return parse_array(parser);
    if (first->kind == TOKEN_NAME && ascii_is_upper(first->text[0]) && second->mark == '{' &&
        second->span) {
        parser->at++;
        return parse_list(parser);
    }
    return parse_construct(parser);
}

static void open_module(struct scan *scan, const struct token *token, const char *path)
{
    if (!scan_import_file(scan, token->file, scan_printf(scan, "%s.rs", path)))
        scan_import_file(scan, token->file, scan_printf(scan, "%s/mod.rs", path));
}

/* Follows `mod a;`, and `use crate::a::{b::C, d}` from the top of the crate or one folder down. */
static void rust_imports(struct scan *scan, const struct token *token, const struct token *end)
{
    const char *prefixes[MAX_PATH_DEPTH] = {""};
    const char *path = "";
    size_t depth = 0;

    if (!token_is(token, "mod") && !token_is(token, "use"))
        return;
    for (const struct token *at = token + 1; at < end && at->mark != ';'; at++) {
        if (at->mark == '{' && (token_is(token, "mod") || ++depth == MAX_PATH_DEPTH))
            return;
        if (at->mark == '{')
            prefixes[depth] = path;
        if (at->mark == '}' && depth > 0)
            depth--;
        if (at->mark == ',')
            path = prefixes[depth];
        if (at->kind != TOKEN_NAME || !ascii_is_lower(at->text[0]) || token_is(at, "crate") ||
            token_is(at, "self") || token_is(at, "super"))
            continue;
        path = scan_printf(scan, "%s%s%s", path, *path ? "/" : "", at->symbol->text);
        open_module(scan, token, path);
        if (token_is(token + 1, "crate") || token_is(token + 1, "super"))
            open_module(scan, token, scan_printf(scan, "../%s", path));
    }
}

const struct language rust_language = {
    .extensions = "rs",
    .nested_comments = true,
    .statement = rust_statement,
    .operand = rust_operand,
    .imports = rust_imports,
};
