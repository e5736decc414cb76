#include "import/source/syntax/c_declaration.h"

#include "import/source/words.h"

#define MAX_HEAD_TOKENS 96

/* What comes before a declaration's value, body or semicolon. */
struct head {
    const struct token *name;
    const struct token *dimensions; /* The first bracket after the name, or NULL. */
    const struct token *parameters; /* Likewise, the parenthesis. */
    const struct token *keyword;    /* class, enum, namespace… */
    const struct token *end;
    struct node *fields; /* Of its type, if that is a struct. */
    size_t name_count;
    bool is_elsewhere; /* extern or typedef */
};

static bool is_one_of(const struct token *token, const char *words)
{
    return token->kind == TOKEN_NAME && word_is((struct word){token->text, token->length}, words);
}

/* Placement macros may follow the name that they apply to. */
static bool is_attribute(const struct token *token)
{
    const char *text = token->symbol->text;

    return strncmp(text, "__", 2) == 0 || token_is(token, "PROGMEM") ||
           token_is(token, "alignas") ||
           (token->length > 5 && strcmp(text + token->length - 5, "_ATTR") == 0);
}

/* Takes in one name, and returns the token to go on from. */
static const struct token *read_head_name(const struct parser *parser, const struct token *at,
                                          struct head *head)
{
    const struct token *next = at + 1;

    if (is_attribute(at))
        return next < parser->end && next->mark == '(' ? token_after(next) : next;
    if (head->dimensions || head->parameters)
        return next;
    if (!head->keyword && is_one_of(at, "class struct union enum namespace"))
        head->keyword = at;
    head->is_elsewhere |= is_one_of(at, "extern typedef using friend");
    if (at == parser->at || at[-1].mark != MARK2(':', ':'))
        head->name_count++;
    if (head->name && head->name->symbol->fields)
        head->fields = head->name->symbol->fields;
    head->name = at;
    if (next < parser->end && next->mark == '<' && c_after_template(parser, next))
        return c_after_template(parser, next);
    return next;
}

static bool ends_head(const struct token *token, const struct head *head)
{
    if (token->mark == ',')
        return !head->keyword && (!head->parameters || token[-1].mark != ')');
    return token->mark == ';' || token->mark == '=' || token->mark == '{' || token->mark == '}';
}

/* Within a function, anything but a type and a name rules a declaration out. */
static bool fits_local_head(const struct token *token)
{
    return token->mark == '*' || token->mark == '&' || token->mark == '[' ||
           token->mark == MARK2(':', ':') || token->mark == MARK2('*', '*');
}

static bool read_head(const struct parser *parser, struct head *head)
{
    const struct token *at = parser->at;

    for (size_t steps = 0; at < parser->end && !ends_head(at, head); steps++) {
        if (steps == MAX_HEAD_TOKENS)
            return false;
        if (at->kind == TOKEN_NAME) {
            at = read_head_name(parser, at, head);
            continue;
        }
        if (parser->function && (!head->name || !fits_local_head(at)))
            return false;
        if (at->span && head->name && !head->dimensions && !head->parameters)
            *(at->mark == '[' ? &head->dimensions : &head->parameters) = at;
        else if (at->starts_line && !head->parameters)
            head->dimensions = NULL;
        at = token_after(at);
    }
    head->end = at < parser->end ? at : parser->end;
    return head->name != NULL;
}

static struct symbol *owner_of(const struct parser *parser, const struct token *name)
{
    bool is_qualified =
        name - parser->at >= 2 && name[-1].mark == MARK2(':', ':') && name[-2].kind == TOKEN_NAME;

    return is_qualified ? name[-2].symbol : parser->owner;
}

static struct node *parse_parameters(struct parser *parser)
{
    struct chain parameters = {0};

    for (; !parser_done(parser); parser_skip(parser)) {
        struct parser one = parser_take(parser, parser_find(parser, ','));
        const struct token *equals = parser_find(&one, '=');
        const struct token *name = NULL;

        for (; one.at < equals; parser_skip(&one))
            if (one.at->kind == TOKEN_NAME)
                name = one.at;
        if (name && !token_is(name, "void"))
            chain_add(&parameters,
                      parser_declare(&one, name,
                                     parser_accept(&one, '=') ? parse_expression(&one) : NULL,
                                     false));
    }
    return parameters.first;
}

static void parse_function(struct parser *parser, const struct head *head)
{
    struct parser body = *parser;

    body.owner = owner_of(parser, head->name);

    struct function *function = parser_define(&body, head->name->symbol);

    function->is_static = token_is(parser->at, "static") && !parser->owner;
    body.at = head->parameters;

    struct parser parameters = parser_enter(&body);

    function->parameters = parse_parameters(&parameters);
    body.at = head->end;
    function->body = parse_block(&body);
    parser->at = body.at;
}

/* A class, an enumeration, a namespace or extern "C". */
static void parse_scope(struct parser *parser, const struct head *head)
{
    const struct token *name = head->keyword ? head->keyword + 1 : head->end;

    if (token_is(name, "class") || token_is(name, "struct"))
        name++;

    struct symbol *symbol = name->kind == TOKEN_NAME ? name->symbol : NULL;

    parser->at = head->end;
    if (head->keyword && token_is(head->keyword, "enum")) {
        parse_enumerators(parser, symbol ? symbol : parser->owner);
        return;
    }

    struct parser inside = parser_enter(parser);
    struct chain fields = {0};

    inside.fields = head->keyword && token_is(head->keyword, "struct") ? &fields : NULL;
    if (inside.fields)
        inside.function = NULL;
    if (symbol && head->keyword && !token_is(head->keyword, "namespace")) {
        inside.owner = symbol;
        inside.function = NULL;
        if (name[1].mark == ':' && head->name->symbol != symbol)
            symbol->base_class = head->name->symbol;
    }
    parse_statements(&inside);
    if (symbol)
        symbol->fields = fields.first;
    if (head->is_elsewhere && parser_peek(parser, 0)->kind == TOKEN_NAME)
        parser->at++->symbol->fields = fields.first;
}

static struct node *parse_dimensions(struct parser parser, const struct token *bracket)
{
    struct chain sizes = {0};

    for (parser.at = bracket; bracket && parser_at_group(&parser, '[');) {
        struct parser inside = parser_enter(&parser);

        chain_add(&sizes, parse_expression(&inside));
    }
    return sizes.first;
}

/* The N of std::array<T, N>, if the name follows one. */
static struct node *parse_template_size(struct parser parser, const struct token *name)
{
    if (name - parser.at < 3 || name[-1].mark != '>' || name[-3].mark != ',')
        return NULL;
    parser.at = name - 2;
    parser.end = name - 1;
    return parse_expression(&parser);
}

static struct node *parse_declarator(struct parser *parser, const struct head *head)
{
    struct parser scope = *parser;
    struct node *sizes = head->dimensions ? parse_dimensions(*parser, head->dimensions)
                                          : parse_template_size(*parser, head->name);
    struct node *value = NULL;

    scope.owner = owner_of(parser, head->name);
    parser->at = head->end;
    if (parser->fields && !parser->function && !token_is(scope.at, "static")) {
        struct node *field = node_make(parser, NODE_DECLARE, head->name, NULL, sizes);

        field->name = head->name->symbol;
        field->c = head->fields;
        chain_add(parser->fields, field);
    }
    if (parser_accept(parser, '=') || parser_peek(parser, 0)->mark == '{')
        value = parse_expression(parser);
    else if (head->is_elsewhere ||
             (!parser->function && (!sizes || parser->owner || parser->fields)))
        return NULL;
    scope.at = parser->at;

    struct node *node = parser_declare(&scope, head->name, value, !parser->function);

    node->b = sizes;
    node->c = head->fields;
    return parser->function ? node : NULL;
}

static struct node *parse_declarators(struct parser *parser, struct head head)
{
    const struct token *first = parser->at;
    struct chain declarations = {0};

    for (;;) {
        struct node *declaration = parse_declarator(parser, &head);

        if (declaration)
            chain_add(&declarations, declaration);
        if (!parser_accept(parser, ','))
            break;
        while (parser_accept(parser, '*'))
            continue;
        head = (struct head){.fields = head.fields, .is_elsewhere = head.is_elsewhere};
        if (!read_head(parser, &head) || head.parameters)
            break;
    }
    parser_accept(parser, ';');
    return node_make(parser, NODE_BLOCK, first, declarations.first, NULL);
}

bool c_declaration(struct parser *parser, struct node **statement)
{
    struct head head = {0};

    if (!read_head(parser, &head))
        return false;

    bool has_body = head.end < parser->end && head.end->mark == '{';
    bool has_value = head.end < parser->end && head.end->mark == '=';

    if (has_body && head.parameters && !head.end->opens_table) {
        parse_function(parser, &head);
    } else if (has_body && !head.dimensions &&
               (head.keyword || head.end[-1].kind == TOKEN_STRING)) {
        parse_scope(parser, &head);
    } else if (head.parameters && head.name_count > 1 && head.name + 1 == head.parameters &&
               head.parameters[head.parameters->span + 1].mark == ';') {
        parser->at = token_after(head.parameters) + 1; /* A prototype. */
    } else if (!head.parameters && (head.name_count > 1 || (!parser->function && has_value))) {
        *statement = parse_declarators(parser, head);
    } else {
        return false;
    }
    return true;
}
