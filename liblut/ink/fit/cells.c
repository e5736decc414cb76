#include "ink/fit/cells.h"

#include "base/array.h"
#include "base/number.h"

#include <string.h>

#define DIGITS "0123456789"

static const struct {
    const char *typed;
    char plain; /* 0 to drop it. */
} stand_ins[] = {
    {"\u00A0", ' '}, {"\u202F", ' '}, {"\u2009", ' '}, {"\t", ' '},     {"\n", ' '},
    {"\u2212", '-'}, {"\u2013", '-'}, {"\u2010", '-'}, {"\u2011", '-'}, {"\u2019", '\''},
    {"\u200B", 0},   {"\uFEFF", 0},   {"\u00B0", 0},   {"\u00BA", 0},   {"\x1A", 0},
};

/* Takes one character from the text, and returns its plain form or 0. */
static char take_plain(struct record_reader *reader)
{
    char byte = *reader->next;

    reader->line += byte == '\n';
    for (size_t i = 0; i < ARRAY_SIZE(stand_ins); i++) {
        size_t length = strlen(stand_ins[i].typed);

        if (strncmp(reader->next, stand_ins[i].typed, length) == 0) {
            reader->next += length;
            return stand_ins[i].plain;
        }
    }
    reader->next++;
    if (byte >= 'A' && byte <= 'Z')
        byte += 'a' - 'A';
    return byte;
}

/* Stops at the separator or line end that follows. Returns false if a quote is left open. */
static bool read_cell(struct record_reader *reader, char cell[CELL_SIZE])
{
    size_t length = 0;
    bool quoted = false;

    while (*reader->next &&
           (quoted || (*reader->next != reader->separator && *reader->next != '\n'))) {
        char plain = take_plain(reader);

        if (plain == '"' && quoted && *reader->next == '"') {
            reader->next++;
        } else if (plain == '"' && (quoted || length == 0)) {
            quoted = !quoted;
            continue;
        }
        if (plain == 0 || (plain == ' ' && (length == 0 || cell[length - 1] == ' ')))
            continue;
        if (length + 1 < CELL_SIZE)
            cell[length++] = plain;
        else
            memset(cell + length - 3, '.', 3);
    }
    cell[length - (length > 0 && cell[length - 1] == ' ')] = '\0';
    return !quoted;
}

bool record_read(struct record_reader *reader, struct record *record)
{
    char unwanted[CELL_SIZE];

    if (!*reader->next)
        return false;
    record->count = 0;
    record->line = reader->line;
    for (size_t i = 0;; i++) {
        record->quote_is_open = !read_cell(reader, i < MAX_CELLS ? record->cells[i] : unwanted);
        if (i < MAX_CELLS && record->cells[i][0])
            record->count = i + 1;
        if (*reader->next != reader->separator)
            break;
        reader->next++;
    }
    if (*reader->next)
        take_plain(reader);
    return true;
}

const char *record_cell(const struct record *record, size_t index)
{
    return index < record->count ? record->cells[index] : "";
}

static char other_mark(char mark)
{
    return mark == '.' ? ',' : '.';
}

char cell_decimal_mark(const char *cell, bool may_be_thousands)
{
    const char *first = strpbrk(cell, ".,");

    if (!first)
        return 0;

    const char *second = strpbrk(first + 1, ".,");

    if (second)
        return other_mark(*first);

    const char *digits = cell + strcspn(cell, DIGITS);
    bool like_thousands =
        digits < first && first - digits <= 3 && *digits != '0' && strspn(first + 1, DIGITS) == 3;

    if (may_be_thousands && like_thousands)
        return 0;
    return *first;
}

bool cell_number(const char *cell, char decimal_mark, const char *unit, double *value)
{
    const char groupers[] = {other_mark(decimal_mark), ' ', '\'', '\0'};
    char plain[CELL_SIZE];
    size_t length = 0;
    bool is_whole = true;

    /* A leading apostrophe is how a spreadsheet is told to keep a sign as text. */
    for (const char *at = cell + (*cell == '\''); *at; at++) {
        bool groups = strchr(groupers, *at) && is_whole && length > 0 &&
                      strchr(DIGITS, plain[length - 1]) && strspn(at + 1, DIGITS) == 3;

        if (*at == decimal_mark) {
            plain[length++] = '.';
            is_whole = false;
        } else if (!groups) {
            if (*at == '.' || *at == 'x')
                return false;
            plain[length++] = *at;
        }
    }
    plain[length] = '\0';

    const char *end = number_scan(plain, value);

    return end && (!*end || strcmp(end + (*end == ' '), unit) == 0);
}
