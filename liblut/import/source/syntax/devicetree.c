/* Devicetree. A node that holds tables is declared as a list of (command, data) records. */
#include "controllers/shapes/names.h"
#include "import/source/syntax/parser.h"

#define MAX_PROPERTIES 32

struct property {
    const struct token *name;
    const struct property_shape *shape;
    struct node *value;
};

/* Names such as lut-initial and ssd1680@0 are several tokens with no space between them. */
static struct token *parse_name(struct parser *parser)
{
    struct token *name = SCAN_NEW(parser->scan, struct token);
    const struct token *last = parser->at++;

    *name = *last;
    while (!parser_done(parser) && !last->macro && parser->at->text == last->text + last->length &&
           (parser->at->kind != TOKEN_MARK || parser->at->mark == '-' || parser->at->mark == '@'))
        last = parser->at++;
    name->kind = TOKEN_NAME;
    name->symbol =
        scan_symbol(parser->scan, name->text, (size_t)(last->text + last->length - name->text));
    return name;
}

static struct node *parse_cells(struct parser *parser)
{
    const struct token *first = parser->at;
    struct parser cells = parser_take(parser, parser_find(parser, '>'));
    struct chain numbers = {0};

    for (const struct token *at = NULL; !parser_done(&cells) && at != cells.at;) {
        at = cells.at;

        struct parser one = parser_take(&cells, token_after(at));

        chain_add(&numbers, parse_expression(&one));
    }
    return node_make(parser, NODE_LIST, first, numbers.first, NULL);
}

/* [bytes], <cells>, or several of them with commas between. */
static struct node *parse_value(struct parser *parser)
{
    struct node *value = NULL;

    while (!parser_done(parser)) {
        struct node *part = NULL;

        if (parser_accept(parser, '<')) {
            part = parse_cells(parser);
        } else if (parser_at_group(parser, '[')) {
            struct parser inside = parser_enter(parser);

            part = parse_hex_pairs(&inside);
        } else {
            parser_skip(parser);
        }
        if (part)
            value = value ? node_operator(parser, '+', value, part) : part;
    }
    return value;
}

/* Declares the settings with `table`; or if that is NULL, with the tables that belong together. */
static void declare_records(struct parser *parser, const struct token *name,
                            const struct property *properties, size_t count,
                            const struct property *table)
{
    struct chain records = {0};
    bool has_table = false;

    for (const struct property *property = properties; property < properties + count; property++) {
        if (property->shape->is_whole ? property != table : table && property->shape->is_table)
            continue;

        struct node *command = node_number(parser, property->name, property->shape->command);

        command->next = node_make(parser, NODE_SPREAD, parser->at, property->value, NULL);
        chain_add(&records, node_make(parser, NODE_LIST, parser->at, command, NULL));
        has_table |= property->shape->is_table;
        property->value->evaluated = true;
    }
    if (has_table)
        parser_declare(parser, name, node_make(parser, NODE_LIST, parser->at, records.first, NULL),
                       true);
}

static void parse_node(struct parser *parser, const struct token *node_name)
{
    struct property properties[MAX_PROPERTIES];
    size_t count = 0;

    while (!parser_done(parser)) {
        if (parser_peek(parser, 0)->kind != TOKEN_NAME && !parser_at_group(parser, '{')) {
            parser_skip(parser);
            continue;
        }

        const struct token *name = parser->at->kind == TOKEN_NAME ? parse_name(parser) : NULL;

        if (parser_at_group(parser, '{')) {
            struct parser inside = parser_enter(parser);

            if (++inside.depth < SCAN_MAX_NESTING)
                parse_node(&inside, name);
        } else if (name && parser_accept(parser, '=')) {
            struct parser text = parser_take(parser, parser_find(parser, ';'));
            const struct property_shape *shape = shape_property(name->symbol->text);
            struct node *value = shape ? parse_value(&text) : NULL;

            if (value && count < MAX_PROPERTIES)
                properties[count++] = (struct property){name, shape, value};
        }
    }
    for (const struct property *table = properties; table < properties + count; table++)
        if (table->shape->is_whole)
            declare_records(parser,
                            node_name && !strchr(table->name->symbol->text, '-') ? node_name
                                                                                 : table->name,
                            properties, count, table);
    if (count)
        declare_records(parser, node_name ? node_name : properties->name, properties, count, NULL);
}

static struct node *devicetree_statement(struct parser *parser)
{
    parse_node(parser, NULL);
    return NULL;
}

static struct node *devicetree_operand(struct parser *parser)
{
    (void)parser;
    return NULL;
}

const struct language devicetree_language = {
    .extensions = "dts dtsi dtso overlay",
    .preprocessed = true,
    .statement = devicetree_statement,
    .operand = devicetree_operand,
};
