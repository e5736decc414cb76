#include "model/expression.h"

#include "base/array.h"
#include "base/number.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

/* After a failure the parse unwinds with NAN, and reports nothing more. */
struct parser {
    const char *text;
    const char *next;
    const struct scope *scope;
    struct place place;
    struct lut_report *report;
    unsigned depth;
    bool failed;
};

static const struct function {
    const char *name;
    double (*unary)(double);
    double (*binary)(double, double);
} functions[] = {
    {"min", NULL, fmin}, {"max", NULL, fmax}, {"abs", fabs},
    {"round", round},    {"floor", floor},    {"ceil", ceil},
};

static double parse_sum(struct parser *parser);

static bool starts_name(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

static size_t name_length(const char *text)
{
    size_t length = 0;

    while (starts_name(text[length]) || (text[length] >= '0' && text[length] <= '9'))
        length++;
    return length;
}

static double fail(struct parser *parser, const char *problem, const char *hint)
{
    if (!parser->failed) {
        report_error(parser->report, parser->place, CLASS_SYNTAX, "cannot work out \"%.80s\": %s",
                     parser->text, problem);
        report_hint(parser->report, "%s", hint);
    }
    parser->failed = true;
    return NAN;
}

static char peek(struct parser *parser)
{
    parser->next += strspn(parser->next, " \t\r\n");
    if (parser->failed)
        return '\0';
    return *parser->next;
}

static bool accept(struct parser *parser, char character)
{
    if (peek(parser) != character)
        return false;
    parser->next++;
    return true;
}

static double close_parenthesis(struct parser *parser, double value)
{
    return accept(parser, ')') ? value : fail(parser, "a \")\" is missing", "close each \"(\"");
}

static double parse_call(struct parser *parser, const char *name, size_t length)
{
    for (size_t i = 0; i < ARRAY_SIZE(functions); i++) {
        const struct function *function = &functions[i];

        if (strlen(function->name) != length || strncasecmp(name, function->name, length) != 0)
            continue;

        double value = parse_sum(parser);

        if (function->unary)
            return close_parenthesis(parser, function->unary(value));
        while (accept(parser, ','))
            value = function->binary(value, parse_sum(parser));
        return close_parenthesis(parser, value);
    }
    return fail(parser, "there is no such function", "use min, max, abs, round, floor or ceil");
}

/* The longest param's name that stands whole at `text`; its exact letter case wins a tie. */
static size_t match_param(const struct scope *scope, const char *text, size_t *index)
{
    size_t longest = 0;

    for (size_t i = 0; i < scope->count; i++) {
        size_t length = strlen(scope->names[i]);

        if (length < longest || strncasecmp(text, scope->names[i], length) != 0 ||
            name_length(text + length))
            continue;
        if (length > longest || !strncmp(text, scope->names[i], length)) {
            longest = length;
            *index = i;
        }
    }
    return longest;
}

static double parse_name(struct parser *parser)
{
    const struct scope *scope = parser->scope;
    const char *start = parser->next;
    size_t length = name_length(start);
    size_t index = 0;
    char name[64];

    parser->next += length;
    if (accept(parser, '('))
        return parse_call(parser, start, length);

    size_t matched = match_param(scope, start, &index);

    if (matched) {
        parser->next = start + matched;
        /* A param with no value has been reported already. */
        parser->failed = isnan(scope->values[index]);
        return scope->values[index];
    }
    snprintf(name, sizeof(name), "%.*s", (int)length, start);
    report_error(parser->report, parser->place, CLASS_SYNTAX, "unknown param \"%s\"", name);
    report_hint(parser->report,
                "declare it with <param name=\"%s\" value=\"…\"/>, above any param that uses it",
                name);
    report_suggest(parser->report, name, scope->names, scope->count);
    parser->failed = true;
    return NAN;
}

static double parse_operand(struct parser *parser)
{
    double value;

    if (accept(parser, '('))
        return close_parenthesis(parser, parse_sum(parser));
    if (starts_name(peek(parser)))
        return parse_name(parser);

    const char *end = number_scan(parser->next, &value);

    if (!end)
        return fail(parser, "a number or a param is missing", "write it like 12, or 2 * drive + 1");
    parser->next = end;
    return value;
}

static double parse_signed(struct parser *parser)
{
    double sign = 1;

    for (char next = peek(parser); next == '-' || next == '+'; next = peek(parser)) {
        sign = next == '-' ? -sign : sign;
        parser->next++;
    }
    return sign * parse_operand(parser);
}

static double parse_product(struct parser *parser)
{
    double value = parse_signed(parser);

    for (char next = peek(parser); next && strchr("*/%", next); next = peek(parser)) {
        parser->next++;

        double operand = parse_signed(parser);

        if (next == '*')
            value *= operand;
        else if (operand == 0)
            return fail(parser, "it divides by zero", "give the divisor another value");
        else
            value = next == '/' ? value / operand : fmod(value, operand);
    }
    return value;
}

static double parse_sum(struct parser *parser)
{
    if (parser->depth > EXPRESSION_MAX_DEPTH)
        return fail(parser, "its parentheses nest too deeply", "move a part of it to a <param>");
    parser->depth++;

    double value = parse_product(parser);

    /* The sign is left for the next term to take. */
    while (peek(parser) == '+' || peek(parser) == '-')
        value += parse_product(parser);
    parser->depth--;
    return value;
}

bool expression_evaluate(const char *text, const struct scope *scope, double *value,
                         struct place place, struct lut_report *report)
{
    struct parser parser = {
        .text = text, .next = text, .scope = scope, .place = place, .report = report};

    *value = parse_sum(&parser);
    if (peek(&parser) == ',')
        fail(&parser, "it has a comma", "write decimals with a point, and no thousands separator");
    else if (peek(&parser))
        fail(&parser, "something follows its end", "leave out units, and join terms with + - * /");
    else if (!isfinite(*value))
        fail(&parser, "it is too large", "use smaller numbers");
    return !parser.failed;
}
