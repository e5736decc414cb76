/* One tokenizer for every language. It has no errors: what it cannot read becomes punctuation. */
#include "base/array.h"
#include "import/source/syntax/language.h"
#include "import/source/words.h"

#define TAB_WIDTH 8
#define LARGE_FILE 60000

struct lexer {
    struct scan *scan;
    const struct language *language;
    const struct source_file *file;
    const char *at;
    const char *end;
    const char *line_start;
    int line;
    bool starts_line;
};

static char peek(const struct lexer *lexer, size_t ahead)
{
    return (char)(ahead < (size_t)(lexer->end - lexer->at) ? lexer->at[ahead] : '\0');
}

static bool is_line_end(char c)
{
    return c == '\n' || c == '\r';
}

/* Steps over one character, which may be a line end or two bytes of GBK or Shift-JIS. */
static void advance(struct lexer *lexer)
{
    char c = *lexer->at++;

    if (is_line_end(c)) {
        if (c == '\r' && peek(lexer, 0) == '\n')
            lexer->at++;
        lexer->line++;
        lexer->line_start = lexer->at;
    } else if ((c & 0x80) && lexer->file->double_byte && (unsigned char)peek(lexer, 0) >= '@') {
        lexer->at++;
    }
}

/* A Shift-JIS or GBK character can end in the byte of a backslash, and does not join lines. */
static void skip_line_comment(struct lexer *lexer)
{
    for (;;) {
        while (lexer->at < lexer->end && !is_line_end(*lexer->at))
            lexer->at++;
        if (lexer->at == lexer->end || !lexer->language->preprocessed || lexer->at[-1] != '\\' ||
            (lexer->file->double_byte && (lexer->at[-2] & 0x80)))
            return;
        advance(lexer);
    }
}

static void skip_block_comment(struct lexer *lexer)
{
    size_t depth = 1;

    for (lexer->at += 2; lexer->at < lexer->end && depth;) {
        char c = *lexer->at;

        if (c == '*' && peek(lexer, 1) == '/') {
            depth--;
            lexer->at += 2;
        } else if (c == '/' && lexer->language->nested_comments && peek(lexer, 1) == '*') {
            depth++;
            lexer->at += 2;
        } else if (is_line_end(c)) {
            advance(lexer);
        } else {
            lexer->at++;
        }
    }
}

/* As in a reply on a forum. */
static bool is_quote_mark(const struct lexer *lexer)
{
    return lexer->scan->is_snippet && lexer->starts_line && peek(lexer, 1) != ';';
}

/* What is not ASCII counts as space, as the no-break spaces of a pasted web page should. */
static void skip_space(struct lexer *lexer)
{
    bool scripted = lexer->language->scripted;

    while (lexer->at < lexer->end) {
        char c = *lexer->at;

        if (c == ' ' || (c == '>' && is_quote_mark(lexer))) {
            lexer->at++;
        } else if ((unsigned char)c < ' ' || (unsigned char)c > '~') {
            lexer->starts_line |= is_line_end(c);
            advance(lexer);
        } else if (c == '\\' && is_line_end(peek(lexer, 1))) {
            lexer->at++;
            advance(lexer);
        } else if (scripted ? c == '#' : c == '/' && peek(lexer, 1) == '/') {
            skip_line_comment(lexer);
        } else if (!scripted && c == '/' && peek(lexer, 1) == '*') {
            skip_block_comment(lexer);
        } else {
            return;
        }
    }
}

static uint8_t indent_of(const struct lexer *lexer)
{
    size_t indent = 0;

    for (const char *at = lexer->line_start; at < lexer->at && indent < UINT8_MAX - TAB_WIDTH; at++)
        indent += *at == '\t' ? TAB_WIDTH - indent % TAB_WIDTH : 1;
    return (uint8_t)indent;
}

/* An apostrophe in prose or a Rust lifetime opens nothing, and then this returns false. */
static bool read_character(struct lexer *lexer, struct token *token)
{
    size_t left = (size_t)(lexer->end - lexer->at);
    int value = 0;
    size_t length =
        left < 3 ? 0 : lex_string_unit(lexer->language, lexer->at + 1, left - 1, &value);

    if (length == 0 || value < 0 || is_line_end(lexer->at[1]) || peek(lexer, length + 1) != '\'')
        return false;
    lexer->at += length + 2;
    token->kind = TOKEN_NUMBER;
    token->number = value;
    return true;
}

static bool at_triple(const struct lexer *lexer, char quote)
{
    return peek(lexer, 0) == quote && peek(lexer, 1) == quote && peek(lexer, 2) == quote;
}

/* A string that is not closed ends with its line, unless the language lets it span lines. */
static void read_string(struct lexer *lexer, struct token *token, bool is_bytes)
{
    char quote = *lexer->at;
    bool triple = lexer->language->scripted && at_triple(lexer, quote);
    bool spans_lines = triple || lexer->language == &rust_language;
    size_t quotes = triple ? 3 : 1;

    lexer->at += quotes;
    token->text = lexer->at;
    is_bytes |= peek(lexer, 0) == '\\' && peek(lexer, 1) == 'x';
    while (lexer->at < lexer->end && (spans_lines || !is_line_end(*lexer->at)) &&
           !(triple ? at_triple(lexer, quote) : *lexer->at == quote)) {
        if (*lexer->at == '\\' && lexer->at + 1 < lexer->end)
            lexer->at++;
        advance(lexer);
    }
    token->kind = is_bytes ? TOKEN_BYTES : TOKEN_STRING;
    token->length = (uint32_t)(lexer->at - token->text);
    if (peek(lexer, 0) == quote)
        lexer->at += quotes;
}

static bool read_quoted(struct lexer *lexer, struct token *token, bool is_bytes)
{
    char c = peek(lexer, 0);

    if (c == '\'' && !lexer->language->scripted)
        return read_character(lexer, token);
    if (c != '"' && c != '\'')
        return false;
    read_string(lexer, token, is_bytes);
    return true;
}

static void read_number(struct lexer *lexer, struct token *token)
{
    while (ascii_is_name(peek(lexer, 0)) ||
           (peek(lexer, 0) == '.' && ascii_is_digit(peek(lexer, 1))) ||
           (peek(lexer, 0) == '\'' && lexer->language->preprocessed &&
            ascii_digit_value(peek(lexer, 1)) < 16))
        lexer->at++;
    if (lex_number(lexer->language, token->text, (size_t)(lexer->at - token->text), &token->number))
        token->kind = TOKEN_NUMBER;
}

/* Arduino's binary.h spells 0b0101 as B0101. */
static bool read_arduino_binary(struct word word, int64_t *number)
{
    if (word.text[0] != 'B' || word.length < 5 || word.length > 9)
        return false;
    *number = 0;
    for (size_t i = 1; i < word.length; i++) {
        if (word.text[i] != '0' && word.text[i] != '1')
            return false;
        *number = *number * 2 + (word.text[i] - '0');
    }
    return true;
}

static void read_name(struct lexer *lexer, struct token *token)
{
    while (lexer->at < lexer->end && ascii_is_name(*lexer->at))
        lexer->at++;

    struct word word = {token->text, (size_t)(lexer->at - token->text)};

    if (word.length <= 2 && (peek(lexer, 0) == '"' || peek(lexer, 0) == '\'') &&
        word_is(word, "b r f u l br rb fr rf u8") && read_quoted(lexer, token, word_is(word, "b")))
        return;
    if (lexer->language == &c_language && read_arduino_binary(word, &token->number)) {
        token->kind = TOKEN_NUMBER;
        return;
    }
    token->kind = TOKEN_NAME;
    token->symbol = scan_symbol(lexer->scan, word.text, word.length);
}

static void read_mark(struct lexer *lexer, struct token *token)
{
    static const char long_marks[][4] = {
        "<<=", ">>=", "...", "..=", "//=", "<<", ">>", "<=", ">=", "==",
        "!=",  "&&",  "||",  "++",  "--",  "+=", "-=", "*=", "/=", "%=",
        "&=",  "|=",  "^=",  "->",  "=>",  "::", "..", "##", "//", "**",
    };
    char first = *lexer->at;
    bool can_be_long = first != ',' && first != ';' && first != '(' && first != ')';
    size_t length = 1;

    token->kind = TOKEN_MARK;
    token->mark = (uint32_t)first;
    for (size_t i = 0; can_be_long && i < ARRAY_SIZE(long_marks); i++) {
        const char *mark = long_marks[i];

        if (mark[0] == first && mark[1] == peek(lexer, 1) &&
            (!mark[2] || mark[2] == peek(lexer, 2))) {
            token->mark = MARK3(mark[0], mark[1], mark[2]);
            length = strlen(mark);
            break;
        }
    }
    lexer->at += length;
}

static struct token read_token(struct lexer *lexer)
{
    struct token token = {
        .starts_line = lexer->starts_line,
        .indent = lexer->starts_line && lexer->language->scripted ? indent_of(lexer) : 0,
        .text = lexer->at,
        .file = lexer->file,
        .start = (uint32_t)(lexer->at - lexer->file->text),
        .line = lexer->line,
    };

    lexer->starts_line = false;
    if (ascii_is_digit(*lexer->at))
        read_number(lexer, &token);
    else if (ascii_is_name(*lexer->at))
        read_name(lexer, &token);
    else if (!read_quoted(lexer, &token, false))
        read_mark(lexer, &token);
    if (token.kind != TOKEN_STRING && token.kind != TOKEN_BYTES)
        token.length = (uint32_t)(lexer->at - token.text);
    token.end = (uint32_t)(lexer->at - lexer->file->text);
    return token;
}

/* Steps over the rest of a run of numbers and commas, without making tokens of it. */
static void skip_numbers(struct lexer *lexer)
{
    while (lexer->at < lexer->end && (ascii_is_digit(*lexer->at) || *lexer->at == ',')) {
        while (lexer->at < lexer->end && (ascii_is_name(*lexer->at) || *lexer->at == ','))
            lexer->at++;
        skip_space(lexer);
    }
}

void tokens_reserve(struct scan *scan, struct tokens *tokens, size_t more)
{
    if (tokens->count + more <= tokens->capacity)
        return;

    size_t capacity = 2 * tokens->count + more + 1;
    struct token *at = scan_alloc_raw(scan, capacity, sizeof(*at));

    if (tokens->count)
        memcpy(at, tokens->at, tokens->count * sizeof(*at));
    tokens->at = at;
    tokens->capacity = capacity;
}

struct tokens lex_file(struct scan *scan, const struct source_file *file)
{
    struct lexer lexer = {
        scan, scan->language, file, file->text, file->text + file->size, file->text, 1, true,
    };
    struct tokens tokens = {0};
    size_t run = 0;

    tokens_reserve(scan, &tokens, file->size < LARGE_FILE ? file->size / 3 : LARGE_FILE / 3);
    for (skip_space(&lexer); lexer.at < lexer.end; skip_space(&lexer)) {
        struct token token = read_token(&lexer);

        run = token.kind == TOKEN_NUMBER || token.mark == ',' ? run + 1 : 0;
        tokens_add(scan, &tokens, token);
        if (run > 2 * SCAN_MAX_ELEMENTS) {
            tokens.count -= run - 1;
            tokens.at[tokens.count - 1].kind = TOKEN_OTHER;
            tokens.at[tokens.count - 1].mark = 0;
            run = 0;
            skip_space(&lexer);
            skip_numbers(&lexer);
        }
    }
    return tokens;
}
