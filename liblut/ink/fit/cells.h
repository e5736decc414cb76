/* The cells of a table as spreadsheets save it, and the numbers in them. */
#ifndef INK_FIT_CELLS_H
#define INK_FIT_CELLS_H

#include <stdbool.h>
#include <stddef.h>

#define MAX_CELLS 64
#define CELL_SIZE 64

/* Cells are trimmed, in lower case, and have ASCII for typographic blanks and minus signs. */
struct record {
    char cells[MAX_CELLS][CELL_SIZE]; /* One that is too long ends in "...". */
    size_t count;                     /* Up to the last that is not empty. */
    int line;
    bool quote_is_open; /* The text ended inside a quoted cell. */
};

struct record_reader {
    const char *next; /* UTF-8, with LF line ends. */
    int line;
    char separator;
};

/* Returns false at the end of the text. */
bool record_read(struct record_reader *reader, struct record *record);

/* The cell, or "" past the last. */
const char *record_cell(const struct record *record, size_t index);

/*
 * The decimal mark that a number shows: '.' or ','. 0 if it has none, or with `may_be_thousands` if
 * it is like "1,000", which can be read either way.
 */
char cell_decimal_mark(const char *cell, bool may_be_thousands);

/* Reads a number with this decimal mark, and thousands set off by any other. It may end in `unit`.
 */
bool cell_number(const char *cell, char decimal_mark, const char *unit, double *value);

#endif
