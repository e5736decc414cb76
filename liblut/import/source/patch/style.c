/* Writing a number as its array writes numbers. */
#include "import/source/patch/edit.h"
#include "import/source/words.h"

#define MAX_LITERAL 40

/* How an array's hexadecimal literals are written. */
struct habits {
    const struct token *model; /* One of them, or NULL. */
    int upper_case;            /* Votes for, less votes against. */
    int two_digits;
};

/* NULL unless the cell is one literal, written out in place. */
static const struct token *literal_of(struct value cell)
{
    const struct node *origin = cell.origin;

    if (!origin || origin->kind != NODE_NUMBER || origin->first->macro ||
        origin->first->kind == TOKEN_OTHER || origin->first->length > MAX_LITERAL)
        return NULL;
    return origin->first;
}

static bool has_prefix(const struct token *token, char letter)
{
    return token->kind == TOKEN_NUMBER && token->length > 2 && token->text[0] == '0' &&
           ascii_lower(token->text[1]) == letter;
}

static size_t digits_end(const struct token *token, size_t at, unsigned base)
{
    size_t end = at;

    for (; at < token->length; at++) {
        if (ascii_digit_value(token->text[at]) < base)
            end = at + 1;
        else if (token->text[at] != '_' && token->text[at] != '\'')
            break;
    }
    return end;
}

static void add_habits(struct habits *habits, const struct token *token)
{
    size_t start = token->kind == TOKEN_HEX_PAIR ? 0 : 2;

    if (!has_prefix(token, 'x') && token->kind == TOKEN_NUMBER)
        return;

    size_t end = digits_end(token, start, 16);

    for (size_t i = start; i < end; i++)
        habits->upper_case += ascii_is_upper(token->text[i]) - ascii_is_lower(token->text[i]);
    if (token->number < 16)
        habits->two_digits += end - start > 1 ? 1 : -1;
    if (token->kind == TOKEN_NUMBER)
        habits->model = token;
}

static struct habits habits_of(struct scan *scan, const struct array *array)
{
    struct value cells = array ? list_flatten(scan, list_value(array->list)) : UNKNOWN_VALUE;
    struct habits habits = {0};

    for (size_t i = 0; cells.kind == VALUE_LIST && i < cells.count; i++)
        if (literal_of(value_cells(cells)[i]))
            add_habits(&habits, literal_of(value_cells(cells)[i]));
    return habits;
}

/* Keeps the literal's length and separators, and lengthens it only if it must. */
static const char *spell_binary(struct scan *scan, const struct token *token, size_t prefix,
                                unsigned byte)
{
    char *text = scan_printf(scan, "%.*s", (int)token->length, token->text);
    const char *more = "";

    for (size_t at = digits_end(token, prefix, 2); at-- > prefix;) {
        if (ascii_is_digit(text[at])) {
            text[at] = (char)('0' + (byte & 1));
            byte >>= 1;
        }
    }
    for (; byte; byte >>= 1)
        more = scan_printf(scan, "%u%s", byte & 1, more);
    return scan_printf(scan, "%.*s%s%s", (int)prefix, text, more, text + prefix);
}

static const char *spell_hex(struct scan *scan, const struct token *token, struct habits habits,
                             uint8_t byte)
{
    struct habits own = {0};

    if (token)
        add_habits(&own, token);

    bool upper = (own.upper_case ? own.upper_case : habits.upper_case) >= 0;
    int width = (own.two_digits ? own.two_digits : habits.two_digits) >= 0 ? 2 : 1;

    if (token && token->kind != TOKEN_NUMBER)
        return scan_printf(scan, upper ? "%s%02X" : "%s%02x",
                           token->kind == TOKEN_STRING_BYTE ? "\\x" : "", byte);

    const struct token *model = own.model ? own.model : habits.model;
    size_t end = model ? digits_end(model, 2, 16) : 0;

    return scan_printf(scan, upper ? "%.2s%0*X%.*s" : "%.2s%0*x%.*s", model ? model->text : "0x",
                       width, byte, model ? (int)(model->length - end) : 0,
                       model ? model->text + end : "");
}

const char *spell_like(struct scan *scan, struct value cell, uint8_t byte)
{
    const struct token *token = literal_of(cell);
    struct habits habits = habits_of(scan, cell.array);

    if (!token || token->kind != TOKEN_NUMBER || has_prefix(token, 'x'))
        return token || habits.model ? spell_hex(scan, token, habits, byte)
                                     : scan_printf(scan, "%u", byte);
    if (has_prefix(token, 'b') || token->text[0] == 'B')
        return spell_binary(scan, token, token->text[0] == 'B' ? 1 : 2, byte);
    if (!ascii_is_digit(token->text[0]) || has_prefix(token, 'o') ||
        (token->text[0] == '0' && digits_end(token, 0, 10) > 1))
        return spell_hex(scan, NULL, habits, byte);

    size_t end = digits_end(token, 0, 10);

    return scan_printf(scan, "%u%.*s", byte, (int)(token->length - end), token->text + end);
}
