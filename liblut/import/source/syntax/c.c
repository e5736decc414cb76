/* The statements and operands of C, C++ and Arduino sketches. */
#include "import/source/syntax/c_declaration.h"

#include "base/array.h"
#include "import/source/words.h"

#define MAX_TEMPLATE_TOKENS 24

static struct node *parse_parenthesised(struct parser *parser)
{
    struct parser inside = parser_enter(parser);

    return parse_expression(&inside);
}

static struct node *parse_if(struct parser *parser, const struct token *first)
{
    parser_accept_word(parser, "constexpr");
    if (!parser_at_group(parser, '('))
        return NULL;

    struct node *condition = parse_parenthesised(parser);
    struct node *then = parse_statement(parser);
    struct node *otherwise = parser_accept_word(parser, "else") ? parse_statement(parser) : NULL;
    struct node *node = node_make(parser, NODE_CHOICE, first, condition, then);

    node->c = otherwise;
    return node;
}

static struct node *parse_while(struct parser *parser, const struct token *first)
{
    if (!parser_at_group(parser, '('))
        return NULL;

    struct node *condition = parse_parenthesised(parser);

    return node_make(parser, NODE_LOOP, first, condition, parse_statement(parser));
}

/* The body once, and then as a while loop. */
static struct node *parse_do(struct parser *parser, const struct token *first)
{
    if (!parser_at_group(parser, '{'))
        return NULL;

    struct node *body = parse_block(parser);

    parser_accept_word(parser, "while");

    struct node *loop = node_make(parser, NODE_LOOP, first, parse_parenthesised(parser), body);

    loop->mark = MARK_DO;
    return loop;
}

static struct node *parse_range_for(struct parser *parser, const struct token *first,
                                    struct parser *head)
{
    const struct token *colon = parser_find(head, ':');

    if (colon == head->end || colon == head->at)
        return NULL;
    head->at = colon - 1;

    struct parser target = parser_take(head, colon);

    head->at++;

    struct node *loop =
        node_make(parser, NODE_EACH, first, parse_expression(&target), parse_expression(head));

    loop->c = parse_statement(parser);
    loop->end = parser->at;
    return loop;
}

static struct node *parse_for(struct parser *parser, const struct token *first)
{
    struct parser head = parser_enter(parser);

    if (parser_find(&head, ';') == head.end)
        return parse_range_for(parser, first, &head);

    struct node *start = parse_statement(&head);
    struct node *condition =
        parser_peek(&head, 0)->mark == ';' ? node_number(&head, first, 1) : parse_expression(&head);

    parser_accept(&head, ';');

    struct node *step = node_make(parser, NODE_BLOCK, first, parse_items(&head), NULL);
    struct node *loop = node_make(parser, NODE_LOOP, first, condition, parse_statement(parser));

    loop->c = step;
    start->next = loop;
    return node_make(parser, NODE_BLOCK, first, start, NULL);
}

/* Each case runs on from its label through the rest of the body, as far as a break. */
static struct node *parse_switch(struct parser *parser, const struct token *first)
{
    struct node *subject = parse_parenthesised(parser);
    struct node *body = parse_block(parser);
    struct chain cases = {0};

    for (struct node *label = body->a; label; label = label->next) {
        if (label->kind == NODE_CASE) {
            struct node *rest = node_make(parser, NODE_BLOCK, label->first, label, NULL);

            chain_add(&cases, node_make(parser, NODE_CASE, label->first, label->a, rest));
        }
    }

    struct node *node =
        node_make(parser, NODE_SWITCH, first, subject, node_choices(parser, cases.first));

    node->mark = MARK_BREAKABLE;
    return node;
}

static struct node *parse_case(struct parser *parser, const struct token *first)
{
    struct node *label = token_is(first, "case") ? parse_expression(parser) : NULL;

    return parser_accept(parser, ':') ? node_make(parser, NODE_CASE, first, label, NULL) : NULL;
}

static struct node *parse_jump(struct parser *parser, const struct token *first)
{
    struct node *value = parser_peek(parser, 0)->mark == ';' ? NULL : parse_expression(parser);
    enum node_kind kind = NODE_RETURN;

    if (token_is(first, "break"))
        kind = NODE_BREAK;
    if (token_is(first, "continue"))
        kind = NODE_CONTINUE;
    parser_accept(parser, ';');
    return node_make(parser, kind, first, value, NULL);
}

static struct node *parse_label(struct parser *parser, const struct token *first)
{
    (void)first;
    parser_accept(parser, ':');
    return NULL;
}

static const struct {
    const char *keyword;
    struct node *(*parse)(struct parser *parser, const struct token *first);
} statements[] = {
    {"if", parse_if},           {"while", parse_while},   {"do", parse_do},
    {"for", parse_for},         {"switch", parse_switch}, {"case", parse_case},
    {"default", parse_case},    {"return", parse_jump},   {"break", parse_jump},
    {"continue", parse_jump},   {"goto", parse_jump},     {"public", parse_label},
    {"protected", parse_label}, {"private", parse_label},
};

static struct node *c_statement(struct parser *parser)
{
    const struct token *first = parser->at;

    if (parser_accept(parser, ';'))
        return NULL;
    if (parser_at_group(parser, '{') && !first->opens_table)
        return parse_block(parser);
    for (size_t i = 0; i < ARRAY_SIZE(statements); i++)
        if (parser_accept_word(parser, statements[i].keyword))
            return statements[i].parse(parser, first);

    struct node *node = NULL;

    if (c_declaration(parser, &node))
        return node;
    if (first->kind == TOKEN_NUMBER && parser_peek(parser, 1)->mark == ',')
        return parse_bare_list(parser);
    node = parse_expression(parser);
    if (!parser_accept(parser, ';'))
        parser_accept(parser, ',');
    return node;
}

static bool names_byte_type(const struct token *token)
{
    const struct symbol *name = token->macro ? token->macro : token->symbol;

    return token->kind == TOKEN_NAME &&
           word_is((struct word){name->text, name->length}, "uint8_t ubyte byte u8 char");
}

static bool at_cast(const struct parser *parser)
{
    const struct token *closer = parser->at + parser->at->span;
    const struct token *next = parser_peek(parser, parser->at->span + 1);

    if (parser->at[1].kind != TOKEN_NAME)
        return false;
    for (const struct token *at = parser->at + 1; at < closer; at = token_after(at))
        if (at->kind != TOKEN_NAME && at->mark != '*' && at->mark != '[' &&
            at->mark != MARK2(':', ':'))
            return false;
    if (next->mark == '*' || next->mark == '&' || next->mark == '-')
        return closer[-1].mark == '*' || names_byte_type(closer - 1);
    return next->mark == '(' || next->mark == '{' || next->mark == '~' || next->mark == '!' ||
           (next->kind != TOKEN_MARK && next->kind != TOKEN_OTHER);
}

const struct token *c_after_template(const struct parser *parser, const struct token *opener)
{
    int depth = 0;

    for (const struct token *at = opener; at < parser->end && at - opener < MAX_TEMPLATE_TOKENS;
         at = token_after(at)) {
        if (at->mark == '<')
            depth++;
        else if (at->mark == '>' || at->mark == MARK2('>', '>'))
            depth -= at->mark == '>' ? 1 : 2;
        else if (at->mark && at->mark != ',' && at->mark != '*' && at->mark != '+' &&
                 at->mark != '(' && at->mark != MARK2(':', ':'))
            return NULL;
        if (depth <= 0)
            return at + 1;
    }
    return NULL;
}

/* static_cast<T>(x), std::array<T, N>{...} and T{...} are all just their contents. */
static struct node *parse_construction(struct parser *parser)
{
    size_t length = 1;

    while (parser_peek(parser, length)->mark == MARK2(':', ':') && length < MAX_TEMPLATE_TOKENS)
        length += 2;

    const struct token *next = parser_peek(parser, length);

    if (next->mark == '<')
        next = c_after_template(parser, next);
    else if (next->mark != '{' || !next->opens_table)
        return NULL;
    if (!next || next == parser->end || !next->span || next->mark == '[')
        return NULL;
    parser->at = next;
    if (next->mark == '{')
        return parse_list(parser);
    return parse_parenthesised(parser);
}

static struct node *c_operand(struct parser *parser)
{
    const struct token *first = parser->at;

    if (parser_at_group(parser, '(') && at_cast(parser)) {
        bool to_byte = names_byte_type(first + first->span - 1);

        parser_skip(parser);

        struct node *value = parse_unary(parser);

        return to_byte ? node_operator(parser, MARK_BYTE, value, NULL) : value;
    }
    if (parser_accept_word(parser, "sizeof"))
        return node_operator(
            parser, MARK_SIZEOF,
            parser_at_group(parser, '(') ? parse_parenthesised(parser) : parse_unary(parser), NULL);
    return parser_peek(parser, 0)->kind == TOKEN_NAME ? parse_construction(parser) : NULL;
}

const struct language c_language = {
    .extensions = "c h cpp hpp cc hh cxx hxx ino pde inl inc ipp tpp",
    .preprocessed = true,
    .statement = c_statement,
    .operand = c_operand,
};
