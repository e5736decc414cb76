/* Pairing brackets lets the parsers step over whatever they do not understand. */
#include "import/source/syntax/token.h"

#define MAX_OPEN_BRACKETS 256
#define MIN_TABLE_COMMAS 5
#define MIN_TABLE_STRING 20

struct open_bracket {
    struct token *token;
    unsigned commas;
    bool has_numbers;
    bool has_statements;
    bool is_call;
};

static uint32_t opener_of(uint32_t mark)
{
    switch (mark) {
    case ')':
        return '(';
    case ']':
        return '[';
    case '}':
        return '{';
    default:
        return 0;
    }
}

/* Returns how many stay open. A brace closes over stray brackets; no bracket closes over a brace.
 */
static size_t close_bracket(struct open_bracket *open, size_t count, struct token *closer)
{
    for (size_t i = count; i-- > 0;) {
        struct token *opener = open[i].token;

        if (opener->mark == opener_of(closer->mark)) {
            opener->span = (uint32_t)(closer - opener);
            opener->opens_table = open[i].commas >= MIN_TABLE_COMMAS && open[i].has_numbers &&
                                  !open[i].has_statements && !open[i].is_call;
            return i;
        }
        if (opener->mark == '{')
            break;
    }
    return count;
}

void pair_brackets(struct tokens tokens)
{
    struct open_bracket open[MAX_OPEN_BRACKETS];
    size_t count = 0;

    for (size_t i = 0; i < tokens.count; i++) {
        struct token *token = &tokens.at[i];
        uint32_t mark = token->mark;

        token->span = 0;
        if (token->kind == TOKEN_BYTES) {
            token->opens_table = token->length >= MIN_TABLE_STRING;
        } else if (mark == '(' || mark == '[' || mark == '{') {
            bool is_call = mark == '(' && i > 0 && token[-1].kind == TOKEN_NAME;

            if (count < MAX_OPEN_BRACKETS)
                open[count++] = (struct open_bracket){.token = token, .is_call = is_call};
        } else if (count && mark == ',') {
            open[count - 1].commas++;
        } else if (count && token->kind == TOKEN_NUMBER) {
            open[count - 1].has_numbers = true;
        } else if (count && mark == ';') {
            open[count - 1].has_statements = true;
        } else if (opener_of(mark)) {
            count = close_bracket(open, count, token);
        }
    }
}
