/* Expressions, by precedence climbing. Each language adds only its own operands. */
#include "import/source/syntax/parser.h"
#include "import/source/words.h"

enum precedence {
    BINDS_NOTHING,
    BINDS_ASSIGNMENT,
    BINDS_CHOICE,
    BINDS_RANGE,
    BINDS_OR,
    BINDS_AND,
    BINDS_NOT,
    BINDS_LOOSE_COMPARISON, /* Python and Rust compare after the bitwise operators. */
    BINDS_BIT_OR,
    BINDS_BIT_XOR,
    BINDS_BIT_AND,
    BINDS_EQUALITY,
    BINDS_COMPARISON,
    BINDS_SHIFT,
    BINDS_SUM,
    BINDS_PRODUCT,
    BINDS_POWER,
};

static struct node *parse_binary(struct parser *parser, enum precedence least);

/* The mark of the operator that comes next, which in Python may be a word. */
static uint32_t next_operator(const struct parser *parser)
{
    const struct token *token = parser_peek(parser, 0);

    if (token->kind != TOKEN_NAME || !parser->scan->language->scripted)
        return token->mark;
    if (token_is(token, "and"))
        return MARK2('&', '&');
    if (token_is(token, "or"))
        return MARK2('|', '|');
    if (token_is(token, "is"))
        return MARK2('=', '=');
    if (token_is(token, "in") || token_is(token, "not"))
        return MARK_IN;
    return token_is(token, "if") ? '?' : 0;
}

static enum precedence precedence_of(uint32_t mark, const struct language *language)
{
    switch (mark) {
    case '?':
        return BINDS_CHOICE;
    case MARK2('.', '.'):
    case MARK3('.', '.', '='):
        return BINDS_RANGE;
    case MARK2('|', '|'):
        return BINDS_OR;
    case MARK2('&', '&'):
        return BINDS_AND;
    case '|':
        return BINDS_BIT_OR;
    case '^':
        return BINDS_BIT_XOR;
    case '&':
        return BINDS_BIT_AND;
    case MARK2('=', '='):
    case MARK2('!', '='):
    case MARK_IN:
        return language->preprocessed ? BINDS_EQUALITY : BINDS_LOOSE_COMPARISON;
    case '<':
    case '>':
    case MARK2('<', '='):
    case MARK2('>', '='):
        return language->preprocessed ? BINDS_COMPARISON : BINDS_LOOSE_COMPARISON;
    case MARK2('<', '<'):
    case MARK2('>', '>'):
        return BINDS_SHIFT;
    case '+':
    case '-':
        return BINDS_SUM;
    case '*':
    case '/':
    case '%':
    case MARK2('/', '/'):
        return BINDS_PRODUCT;
    case MARK2('*', '*'):
        return BINDS_POWER;
    default:
        return (mark >> 8 == '=' || mark >> 16 == '=' || (mark == '=' && !language->scripted))
                   ? BINDS_ASSIGNMENT
                   : BINDS_NOTHING;
    }
}

static struct node *parse_operand(struct parser *parser)
{
    const struct token *first = parser->at;
    const struct token *token = parser_peek(parser, 0);
    struct node *node = parser->scan->language->operand(parser);

    if (node)
        return node;
    if (token->kind == TOKEN_STRING || token->kind == TOKEN_BYTES)
        return parse_strings(parser);
    if (parser_at_group(parser, '(')) {
        struct parser inside = parser_enter(parser);

        if (parser_find(&inside, ',') < inside.end || parser_done(&inside)) {
            parser->at = first;
            return parse_list(parser);
        }
        node = parse_items(&inside);
        return node->kind == NODE_SPREAD || node->kind == NODE_PAIR
                   ? node_make(parser, NODE_UNKNOWN, first, NULL, NULL)
                   : node;
    }
    if (token->span)
        return parse_list(parser);
    if (token->kind != TOKEN_MARK)
        parser_skip(parser);
    if (token->kind == TOKEN_NUMBER)
        return node_make(parser, NODE_NUMBER, first, NULL, NULL);
    if (token->kind != TOKEN_NAME)
        return node_make(parser, NODE_UNKNOWN, first, NULL, NULL);
    if (token->length <= 5 && word_is((struct word){token->text, token->length}, "true false"))
        return node_number(parser, token, token->length == strlen("true"));
    node = node_make(parser, NODE_NAME, first, NULL, NULL);
    node->name = token->symbol;
    return node;
}

/* What is between the brackets of a[i], a[i:j] or a[i..j]. */
static struct node *parse_subscript(struct parser *parser)
{
    const struct token *first = parser->at;
    struct node *from = parser_peek(parser, 0)->mark == ':' ? NULL : parse_expression(parser);
    struct node *node = from;

    if (parser_accept(parser, ':')) {
        struct node *to = parser_done(parser) ? NULL : parse_expression(parser);

        node = node_make(parser, NODE_RANGE, first, from, to);
    }
    return node && parser_done(parser) ? node : node_make(parser, NODE_UNKNOWN, first, NULL, NULL);
}

static struct node *parse_call(struct parser *parser, const struct token *first,
                               struct node *callee)
{
    const struct symbol *name = node_name(callee);
    struct parser inside = parser_enter(parser);

    if (name && parser_peek(&inside, 0)->kind == TOKEN_STRING &&
        word_is((struct word){name->text, name->length}, "fromhex unhexlify a2b_hex"))
        return parse_hex_pairs(&inside);
    return node_make(parser, NODE_CALL, first, callee, parse_items(&inside));
}

/* Returns NULL if no suffix comes next. */
static struct node *parse_suffix(struct parser *parser, const struct token *first,
                                 struct node *node)
{
    uint32_t mark = parser_peek(parser, 0)->mark;

    if (parser_at_group(parser, '('))
        return parse_call(parser, first, node);
    if (parser_at_group(parser, '[')) {
        struct parser inside = parser_enter(parser);

        return node_make(parser, NODE_INDEX, first, node, parse_subscript(&inside));
    }
    if ((mark == '.' || mark == MARK2('-', '>') || mark == MARK2(':', ':')) &&
        parser_peek(parser, 1)->kind == TOKEN_NAME) {
        parser->at += 2;
        node = node_make(parser, NODE_MEMBER, first, node, NULL);
        node->name = parser->at[-1].symbol;
        node->mark = mark;
        return node;
    }
    if (parser_accept(parser, MARK2('+', '+')) || parser_accept(parser, MARK2('-', '-')))
        return node_assign(parser, mark & 0xFF, node, NULL);
    if (parser->scan->language != &rust_language)
        return NULL;
    if (parser_accept_word(parser, "as")) {
        bool to_byte = token_is(parser_peek(parser, 0), "u8");

        parser_skip(parser);
        return to_byte ? node_operator(parser, MARK_BYTE, node, NULL) : node;
    }
    return parser_accept(parser, '?') ? node : NULL;
}

static struct node *parse_prefixed(struct parser *parser)
{
    const struct token *first = parser->at;
    uint32_t mark = parser_peek(parser, 0)->mark;
    struct node *node;

    if (mark == '-' || mark == '+' || mark == '!' || mark == '~' || mark == '*' || mark == '&') {
        parser->at++;
        parser_accept_word(parser, "mut");
        node = node_operator(parser, mark, parse_unary(parser), NULL);
        node->first = first;
        return node;
    }
    if (parser_accept(parser, MARK2('+', '+')) || parser_accept(parser, MARK2('-', '-')))
        return node_assign(parser, mark & 0xFF, parse_unary(parser), node_number(parser, first, 1));
    if (parser->scan->language->scripted && parser_accept_word(parser, "not"))
        return node_operator(parser, '!', parse_binary(parser, BINDS_NOT), NULL);
    node = parse_operand(parser);
    for (struct node *longer; (longer = parse_suffix(parser, first, node));)
        node = longer;
    return node;
}

struct node *parse_unary(struct parser *parser)
{
    const struct token *first = parser->at;

    if (parser->depth >= SCAN_MAX_NESTING) {
        parser_skip(parser);
        return node_make(parser, NODE_UNKNOWN, first, NULL, NULL);
    }
    parser->depth++;

    struct node *node = parse_prefixed(parser);

    parser->depth--;
    return node;
}

/* After the ? of `left ? b : c`, or the if of `left if a else c`. */
static struct node *parse_choice(struct parser *parser, const struct token *first,
                                 struct node *left)
{
    bool scripted = parser->scan->language->scripted;
    struct node *middle = parse_binary(parser, scripted ? BINDS_OR : BINDS_ASSIGNMENT);

    if (!parser_accept(parser, ':') && !parser_accept_word(parser, "else"))
        return node_make(parser, NODE_UNKNOWN, first, NULL, NULL);

    struct node *otherwise = parse_binary(parser, BINDS_CHOICE);
    struct node *node = scripted ? node_make(parser, NODE_CHOICE, first, middle, left)
                                 : node_make(parser, NODE_CHOICE, first, left, middle);

    node->c = otherwise;
    return node;
}

/* The + of +=, and 0 for a plain assignment. */
static uint32_t without_equals(uint32_t mark)
{
    if (mark >> 16)
        return mark & 0xFFFF;
    return mark >> 8 ? mark & 0xFF : 0;
}

static struct node *parse_right_side(struct parser *parser, const struct token *first,
                                     struct node *left, enum precedence precedence)
{
    uint32_t mark = next_operator(parser);
    bool negated = token_is(parser->at++, "not") ? parser_accept_word(parser, "in")
                                                 : parser_accept_word(parser, "not");
    struct node *node;

    if (negated && mark != MARK_IN && mark != MARK2('=', '=')) {
        negated = false;
        parser->at--;
    }
    if (precedence == BINDS_CHOICE)
        return parse_choice(parser, first, left);
    if (precedence == BINDS_ASSIGNMENT)
        return node_assign(parser, without_equals(mark), left, parse_binary(parser, precedence));
    if (precedence == BINDS_RANGE) {
        node = node_make(parser, NODE_RANGE, first, left,
                         parser_done(parser) ? NULL : parse_binary(parser, BINDS_OR));
    } else {
        node = node_make(parser, NODE_BINARY, first, left, parse_binary(parser, precedence + 1));
    }
    node->mark = mark;
    return negated ? node_operator(parser, '!', node, NULL) : node;
}

static struct node *parse_binary(struct parser *parser, enum precedence least)
{
    const struct language *language = parser->scan->language;
    const struct token *first = parser->at;
    bool open_range = precedence_of(parser_peek(parser, 0)->mark, language) == BINDS_RANGE;
    struct node *node = open_range ? node_number(parser, first, 0) : parse_unary(parser);

    parser->depth++;
    while (parser->depth < SCAN_MAX_NESTING) {
        enum precedence precedence = precedence_of(next_operator(parser), language);

        if (precedence < least)
            break;
        node = parse_right_side(parser, first, node, precedence);
    }
    parser->depth--;
    return node;
}

struct node *parse_expression(struct parser *parser)
{
    return parse_binary(parser, BINDS_ASSIGNMENT);
}
