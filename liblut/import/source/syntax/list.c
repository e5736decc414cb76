/* Lists in every spelling: between brackets, as strings of bytes, and as bare hexadecimal. */
#include "import/source/syntax/parser.h"
#include "import/source/words.h"

#define MAX_STRING_NAME 64

/* `.name = v`, `name = v` or `[i] = v`. Returns NULL if no such key comes next. */
static struct node *parse_designator(struct parser *parser)
{
    size_t dots = parser_peek(parser, 0)->mark == '.';
    const struct token *name = parser_peek(parser, dots);
    struct node *key;

    if (name->kind == TOKEN_NAME && (dots || parser->scan->language->scripted) &&
        parser_peek(parser, dots + 1)->mark == '=') {
        parser->at = name + 2;
        key = node_make(parser, NODE_STRING, name, NULL, NULL);
        key->name = name->symbol;
        return key;
    }
    if (!parser_at_group(parser, '[') || parser_peek(parser, name->span + 1)->mark != '=')
        return NULL;

    struct parser inside = parser_enter(parser);

    parser->at++;
    return parse_expression(&inside);
}

static struct node *parse_item(struct parser *parser)
{
    const struct language *language = parser->scan->language;
    const struct token *first = parser->at;

    if (first->kind == TOKEN_NUMBER && parser_peek(parser, 1)->mark == ',')
        return node_make(parser, NODE_NUMBER, parser->at++, NULL, NULL);
    if (language->scripted && parser_accept(parser, '*'))
        return node_make(parser, NODE_SPREAD, first, parse_expression(parser), NULL);

    struct node *key = parse_designator(parser);
    struct node *node = parse_expression(parser);

    if (!key && parser_accept(parser, ':')) {
        key = node;
        if (key->kind == NODE_NAME && !language->scripted)
            key->kind = NODE_STRING;
        node = parse_expression(parser);
    }
    return key ? node_make(parser, NODE_PAIR, first, key, node) : node;
}

struct node *parse_items(struct parser *parser)
{
    struct chain items = {0};

    for (; !parser_done(parser); parser_skip(parser)) {
        const struct token *first = parser->at;
        struct node *item = parse_item(parser);

        if (token_is(parser_peek(parser, 0), "for")) {
            parser->at = parser->end;
            return node_make(parser, NODE_GENERATED, first, NULL, NULL);
        }
        if (!parser_done(parser) && parser->at->mark != ',') {
            parser->at = parser_find(parser, ',');
            item = node_make(parser, NODE_UNKNOWN, first, NULL, NULL);
        }
        chain_add(&items, item);
    }
    return items.first;
}

static struct node *note_literal(struct parser *parser, struct node *node)
{
    struct unit *unit = parser->scan->unit;
    struct literal *literal = SCAN_NEW(parser->scan, struct literal);

    *literal = (struct literal){node, parser->function};
    *unit->last_literal = literal;
    unit->last_literal = &literal->next;
    return node;
}

struct node *parse_list(struct parser *parser)
{
    const struct token *first = parser->at;
    struct parser inside = parser_enter(parser);
    struct node *items = parse_items(&inside);

    if (items && items->kind == NODE_GENERATED && !items->next && items->first == first + 1 &&
        items->end == inside.end)
        return items;

    struct node *list = node_make(parser, NODE_LIST, first, items, NULL);

    return first->opens_table ? note_literal(parser, list) : list;
}

struct node *parse_bare_list(struct parser *parser)
{
    const struct token *first = parser->at;
    const struct token *end = first;

    while (end < parser->end && (end->kind == TOKEN_NUMBER || end->mark == ','))
        end++;

    struct parser numbers = parser_take(parser, end);

    /* What there is of a list that has been cut short could pass for a smaller chip's table. */
    if (parser->scan->unit->is_cut_short)
        return node_make(parser, NODE_UNKNOWN, first, NULL, NULL);

    return note_literal(parser, node_make(parser, NODE_LIST, first, parse_items(&numbers), NULL));
}

/* A node for the byte that `length` characters of `token` spell, from `offset` on. */
static struct node *byte_within(struct parser *parser, const struct token *token,
                                enum token_kind kind, size_t offset, size_t length, int value)
{
    struct token *part = SCAN_NEW(parser->scan, struct token);
    struct node *node = node_make(parser, NODE_NUMBER, part, NULL, NULL);

    *part = *token;
    part->kind = (uint8_t)kind;
    part->opens_table = false;
    part->number = value;
    part->text += offset;
    part->length = (uint32_t)length;
    if (!token->macro) {
        part->start = (uint32_t)(part->text - token->file->text);
        part->end = part->start + part->length;
    }
    node->end = part + 1;
    return node;
}

/* Strings serve as keys and so as names, which must be fit to print. */
static struct symbol *string_symbol(struct scan *scan, const struct token *token)
{
    char text[MAX_STRING_NAME];
    size_t length = token->length < sizeof(text) ? token->length : sizeof(text);

    for (size_t i = 0; i < length; i++)
        text[i] = (char)(token->text[i] >= ' ' && token->text[i] <= '~' ? token->text[i] : '_');
    return scan_symbol(scan, text, length);
}

struct node *parse_strings(struct parser *parser)
{
    const struct token *first = parser->at;
    struct chain bytes = {0};
    size_t count = 0;

    for (; parser_peek(parser, 0)->kind == TOKEN_STRING ||
           parser_peek(parser, 0)->kind == TOKEN_BYTES;
         parser->at++) {
        const struct token *token = parser->at;

        for (size_t at = 0, length; first->kind == TOKEN_BYTES && at < token->length;
             at += length) {
            int value;

            length = lex_string_unit(parser->scan->language, token->text + at, token->length - at,
                                     &value);
            if (value >= 0 && count++ < SCAN_MAX_ELEMENTS)
                chain_add(&bytes, byte_within(parser, token, TOKEN_STRING_BYTE, at, length, value));
        }
    }
    if (count > SCAN_MAX_ELEMENTS)
        return node_make(parser, NODE_UNKNOWN, first, NULL, NULL);

    struct node *node = node_make(parser, NODE_LIST, first, bytes.first, NULL);

    if (first->kind == TOKEN_STRING) {
        node->kind = NODE_STRING;
        node->name = string_symbol(parser->scan, first);
    }
    return count >= 6 ? note_literal(parser, node) : node;
}

struct node *parse_hex_pairs(struct parser *parser)
{
    const struct token *first = parser->at;
    struct chain bytes = {0};
    size_t count = 0;

    for (; !parser_done(parser); parser->at++) {
        const struct token *token = parser->at;

        for (size_t at = 0; at < token->length; at++) {
            if ((unsigned char)token->text[at] <= ' ')
                continue;

            unsigned high = ascii_digit_value(token->text[at]);
            unsigned low = at + 1 < token->length ? ascii_digit_value(token->text[at + 1]) : 16;

            if (high == 16 || low == 16 || ++count > SCAN_MAX_ELEMENTS)
                return node_make(parser, NODE_UNKNOWN, token, NULL, NULL);
            chain_add(&bytes,
                      byte_within(parser, token, TOKEN_HEX_PAIR, at++, 2, (int)(high << 4 | low)));
        }
    }
    return note_literal(parser, node_make(parser, NODE_LIST, first, bytes.first, NULL));
}
