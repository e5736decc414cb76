/* Measurements from CSV: finds the header, the separator and the decimal mark, then the rows. */
#include "base/encoding.h"
#include "ink/fit/cells.h"
#include "ink/fit/samples.h"

#include <string.h>

#define MAX_TITLE_LINES 100
#define MAX_ERRORS 20
#define ABSENT SIZE_MAX

enum column {
    COLUMN_START,
    COLUMN_VOLTS,
    COLUMN_MS,
    COLUMN_LSTAR,
    COLUMN_CELSIUS, /* This and the next may be left out. */
    COLUMN_SIMULATED,
    COLUMN_COUNT,
};

/* Only a heading that leaves no doubt of the unit is taken. */
static const struct {
    const char *name;
    const char *unit;
    const char *others; /* Letters only, each between spaces. */
} columns[COLUMN_COUNT] = {
    [COLUMN_START] = {"start", "", " from startcolor startcolour "},
    [COLUMN_VOLTS] = {"volts", "v", " v volt voltsv voltage voltagev "},
    [COLUMN_MS] = {"ms", "ms", " msms timems durationms pulsems milliseconds "},
    [COLUMN_LSTAR] = {"lstar", "", " l lstarl lightness lightnessl "},
    [COLUMN_CELSIUS] = {"celsius", "c", " celsiusc degc temp tempc temperature temperaturec "},
    [COLUMN_SIMULATED] = {"simulated", "", ""},
};

struct table {
    const char *file;
    struct lut_report *report;
    struct record_reader rows; /* Just past the header. */
    int header_line;
    size_t places[COLUMN_COUNT]; /* Of each column, or ABSENT. */
    size_t found;
    size_t width;
    const char *doubled; /* A column that the header has twice. */
    char decimal_mark;   /* 0 if no number shows it. */
    size_t unread_count; /* Rows with no L*, as in a form that is partly filled in. */
    int first_unread_line;
};

static size_t find_column(const char *heading)
{
    char word[CELL_SIZE + 2] = " ";
    size_t length = 1;

    for (; *heading; heading++) {
        if (*heading >= 'a' && *heading <= 'z')
            word[length++] = *heading;
    }
    for (size_t i = 0; i < COLUMN_COUNT; i++) {
        word[length] = '\0';
        if (strcmp(word + 1, columns[i].name) == 0)
            return i;
        word[length] = ' ';
        if (strstr(columns[i].others, word))
            return i;
    }
    return ABSENT;
}

/* Takes the record as the header if it names more columns than any before it. */
static void try_header(struct table *table, const struct record *record, struct record_reader rows)
{
    struct table tried = {table->file, table->report, rows, record->line, .width = record->count};

    for (size_t i = 0; i < COLUMN_COUNT; i++)
        tried.places[i] = ABSENT;
    for (size_t i = 0; i < record->count; i++) {
        size_t column = find_column(record->cells[i]);

        if (column == ABSENT)
            continue;
        if (tried.places[column] == ABSENT)
            tried.found++;
        else
            tried.doubled = columns[column].name;
        tried.places[column] = i;
    }
    if (tried.found > table->found)
        *table = tried;
}

/* Each line is tried on its own, so that a stray quote in a title hides nothing. */
static void find_header(struct table *table, const char *text)
{
    struct record record;

    for (int line = 1; line <= MAX_TITLE_LINES && *text; line++) {
        for (const char *separator = ",;\t|"; *separator; separator++) {
            struct record_reader reader = {text, line, *separator};

            if (record_read(&reader, &record))
                try_header(table, &record, reader);
        }
        text += strcspn(text, "\n");
        text += *text == '\n';
    }
}

static bool check_header(const struct table *table)
{
    struct place place = PLACE(table->file, table->header_line);

    if (table->found < 2) {
        report_error(table->report, PLACE(table->file, 1), CLASS_SYNTAX,
                     "no row names the columns");
        report_hint(table->report, "start the table with " SAMPLE_COLUMNS);
        return false;
    }
    if (table->doubled) {
        report_error(table->report, place, CLASS_SYNTAX, "two columns both stand for %s",
                     table->doubled);
        report_hint(table->report, "remove or rename one");
        return false;
    }
    for (size_t i = 0; i < COLUMN_CELSIUS; i++) {
        if (table->places[i] == ABSENT) {
            report_error(table->report, place, CLASS_SYNTAX, "there is no column \"%s\"",
                         columns[i].name);
            report_hint(table->report, "the columns are " SAMPLE_COLUMNS ", in any order");
            return false;
        }
    }
    return true;
}

static const char *cell_of(const struct table *table, const struct record *record, size_t column)
{
    return record_cell(record, table->places[column]);
}

/* A comment, or a row with no digit where the numbers go: a blank, units, or the header again. */
static bool is_filler(const struct table *table, const struct record *record)
{
    for (size_t i = COLUMN_VOLTS; i <= COLUMN_LSTAR; i++) {
        if (strpbrk(cell_of(table, record, i), "0123456789"))
            return record->cells[0][0] == '#';
    }
    /* A row with the wrong separator is all in its first cell, and must not pass for a note. */
    return record->cells[0][0] == '#' || !strpbrk(record->cells[0], ",;");
}

static char find_decimal_mark(const struct table *table)
{
    struct record_reader reader = table->rows;
    struct record record;

    while (record_read(&reader, &record)) {
        for (size_t i = COLUMN_VOLTS; i <= COLUMN_CELSIUS && !is_filler(table, &record); i++) {
            char mark = cell_decimal_mark(cell_of(table, &record, i), i == COLUMN_MS);

            if (mark)
                return mark;
        }
    }
    return reader.separator == ',' ? '.' : 0;
}

static bool read_number(const struct table *table, const struct record *record, size_t column,
                        double *value)
{
    struct place place = PLACE(table->file, record->line);
    const char *cell = cell_of(table, record, column);
    char mark = cell_decimal_mark(cell, column == COLUMN_MS);

    if (!mark)
        mark = table->decimal_mark;
    if (!mark && strpbrk(cell, ".,")) {
        report_error(table->report, place, CLASS_SYNTAX,
                     "the mark in \"%s\" may be for decimals or for thousands", cell);
        report_hint(table->report, "write %s without a mark for thousands", columns[column].name);
        return false;
    }
    if (cell_number(cell, mark == ',' ? ',' : '.', columns[column].unit, value))
        return true;
    report_error(table->report, place, CLASS_SYNTAX, "%s is \"%s\", which is not a number",
                 columns[column].name, cell);
    report_hint(table->report, "correct it, or remove the row");
    return false;
}

static bool read_start(const struct table *table, const struct record *record, bool *from_white)
{
    const char *cell = cell_of(table, record, COLUMN_START);

    *from_white = strcmp(cell, "white") == 0 || strcmp(cell, "w") == 0;
    if (*from_white || strcmp(cell, "black") == 0 || strcmp(cell, "b") == 0)
        return true;
    report_error(table->report, PLACE(table->file, record->line), CLASS_SYNTAX, "start is \"%s\"",
                 cell);
    report_hint(table->report, "write black or white, in every row");
    return false;
}

static bool check_shape(const struct table *table, const struct record *record)
{
    struct place place = PLACE(table->file, record->line);

    if (record->quote_is_open) {
        report_error(table->report, place, CLASS_SYNTAX, "a quotation mark is never closed");
        report_hint(table->report, "close it, or remove it");
        return false;
    }
    if (record->count == 1 && strpbrk(record->cells[0], ",;")) {
        report_error(table->report, place, CLASS_SYNTAX, "this row is not split like the header");
        report_hint(table->report, "use one separator throughout, and start a note with #");
        return false;
    }
    if (record->count > table->width && table->rows.separator == ',' &&
        strspn(record->cells[table->width], "0123456789-") > 0) {
        report_error(table->report, place, CLASS_SYNTAX,
                     "this row has %zu cells, and the header %zu", record->count, table->width);
        report_hint(table->report, "with decimal commas, put semicolons between the cells");
        return false;
    }
    return true;
}

static enum lut_status read_row(struct table *table, const struct record *record, double celsius,
                                struct lut_samples *samples)
{
    struct sample sample = {
        .celsius = celsius,
        .place = PLACE(table->file, record->line),
        .is_simulated = strcmp(cell_of(table, record, COLUMN_SIMULATED), "yes") == 0,
    };

    if (!check_shape(table, record))
        return LUT_BAD_INPUT;
    if (!*cell_of(table, record, COLUMN_LSTAR)) {
        if (table->unread_count++ == 0)
            table->first_unread_line = record->line;
        return LUT_OK;
    }
    if (!read_start(table, record, &sample.from_white) ||
        !read_number(table, record, COLUMN_VOLTS, &sample.volts) ||
        !read_number(table, record, COLUMN_MS, &sample.ms) ||
        !read_number(table, record, COLUMN_LSTAR, &sample.lstar) ||
        (isnan(celsius) && !read_number(table, record, COLUMN_CELSIUS, &sample.celsius)))
        return LUT_BAD_INPUT;
    return samples_add(samples, sample, table->report);
}

static enum lut_status read_rows(struct table *table, double celsius, struct lut_samples *samples)
{
    struct record_reader reader = table->rows;
    struct record record;
    size_t count_before = samples->count;
    size_t errors = 0;

    while (errors < MAX_ERRORS && record_read(&reader, &record)) {
        if (is_filler(table, &record) && !record.quote_is_open)
            continue;

        enum lut_status status = read_row(table, &record, celsius, samples);

        if (status == LUT_NO_MEMORY)
            return status;
        errors += status != LUT_OK;
    }
    if (errors == 0 && samples->count == count_before) {
        report_error(table->report, PLACE(table->file, table->header_line), CLASS_SYNTAX,
                     "there are no measurements under this header");
        report_hint(table->report, "add a row with an lstar for each patch");
        return LUT_BAD_INPUT;
    }
    if (table->unread_count > 0)
        report_warning(table->report, PLACE(table->file, table->first_unread_line), CLASS_SYNTAX,
                       "rows with no lstar are left out: this is the first of %zu",
                       table->unread_count);
    return errors ? LUT_BAD_INPUT : LUT_OK;
}

static enum lut_status read_table(struct table *table, const char *text, double celsius,
                                  struct lut_samples *samples)
{
    find_header(table, text);
    if (!check_header(table))
        return LUT_BAD_INPUT;
    if (isnan(celsius) && table->places[COLUMN_CELSIUS] == ABSENT) {
        report_error(table->report, PLACE(table->file, table->header_line), CLASS_SYNTAX,
                     "there is no column \"celsius\"");
        report_hint(table->report, "add it, or give the temperature with --temperature");
        return LUT_BAD_INPUT;
    }
    table->decimal_mark = find_decimal_mark(table);
    return read_rows(table, celsius, samples);
}

enum lut_status samples_read_csv(struct lut_samples *samples, const struct text *contents,
                                 const char *file, double celsius, struct lut_report *report)
{
    struct table table = {file, report};
    struct text text = {0};
    enum lut_status status = LUT_BAD_INPUT;

    if (!encoding_to_utf8(text_string(contents), contents->size, &text)) {
        report_error(report, PLACE(file, 0), CLASS_INPUT, "this is neither CSV, PNG nor JPEG");
        report_hint(report, "save a spreadsheet as CSV, and a photograph as JPEG");
    } else if (text.failed) {
        status = report_no_memory(report);
    } else {
        status = read_table(&table, text_string(&text), celsius, samples);
    }
    text_release(&text);
    return status;
}
