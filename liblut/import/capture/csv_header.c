#include "import/capture/csv_header.h"

#include "base/number.h"
#include "import/capture/units.h"
#include "import/readers.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

#define MOST_HEADER_LINES 1000

static bool is_padding(char character)
{
    return character == ' ' || character == '"' || character == '\r';
}

char *csv_next_cell(char **rest, char separator)
{
    char *cell = *rest;
    char *end = cell;
    bool is_quoted = false;

    if (!cell)
        return NULL;
    for (; *end && (*end != separator || is_quoted); end++)
        is_quoted ^= *end == '"';
    *rest = *end ? end + 1 : NULL;
    while (cell < end && is_padding(*cell))
        cell++;
    while (end > cell && is_padding(end[-1]))
        end--;
    *end = '\0';
    return cell;
}

static bool starts_with(const char *text, const char *start)
{
    return strncasecmp(text, start, strlen(start)) == 0;
}

bool csv_is_filler(const char *line)
{
    line += strspn(line, " \t\r\"\x1A");
    return strchr(";#`", *line) || starts_with(line, "META ") ||
           line[strspn(line, ",; \t\r\"")] == '\0';
}

/* A row of samples ends in a level, and starts with one or with a time. */
static bool is_sample_row(const char *line, size_t length)
{
    while (length > 0 && strchr(" \t\r\",;", line[length - 1]))
        length--;
    return length >= 3 && strspn(line, "0123456789.,;eE+- \t\"") >= length &&
           strchr("01", line[length - 1]) && strchr(",;\t \"", line[length - 2]);
}

bool csv_recognize(const char *head)
{
    bool is_titled = false;

    for (int lines = 0; *head && lines < 16; lines++) {
        size_t length = strcspn(head, "\n");

        if (is_titled && is_sample_row(head, length))
            return true;
        is_titled = is_titled || starts_with(head, "; Channels") ||
                    (!strchr(";#/", *head) && strcspn(head, ",;\t") < length &&
                     strcspn(head, "={\n") >= length && isalpha((unsigned char)head[*head == '"']));
        head += length + (head[length] != '\0');
    }
    return false;
}

static bool add_labels(struct csv_header *header, char *cells, char separator)
{
    header->count = 0;
    for (char *cell; header->count < MAX_CHANNELS && (cell = csv_next_cell(&cells, separator));) {
        header->labels[header->count] = arena_strdup(&header->arena, cell);
        if (!header->labels[header->count++])
            return false;
    }
    return true;
}

/* "; Samplerate: 4 MHz", or "META samplerate: 4000000". */
static double read_rate(const char *text)
{
    double rate = NAN;
    const char *unit = number_scan(text + strspn(text, " "), &rate);

    if (!unit || rate <= 0)
        return NAN;
    unit += strspn(unit, " ");
    return rate * (*unit == 'G'                           ? 1e9
                   : *unit == 'M'                         ? 1e6
                   : tolower((unsigned char)*unit) == 'k' ? 1e3
                                                          : 1);
}

static bool read_comment(struct csv_header *header, char *line)
{
    char *colon = strchr(line, ':');

    if (colon && strcasestr(line, "samplerate:"))
        header->sample_hz = read_rate(colon + 1);
    if (colon && starts_with(line + strspn(line, "; "), "Channels"))
        return add_labels(header, colon + 1, ',');
    return true;
}

static char separator_of(const char *line)
{
    if (strchr(line, '\t'))
        return '\t';
    return strchr(line, ';') ? ';' : ',';
}

static bool is_time_title(const char *title)
{
    return starts_with(title, "time") || starts_with(title, "sample") ||
           strcasestr(title, "seconds");
}

static void read_time_title(struct csv_header *header, const char *title)
{
    const char *bracket = strpbrk(title, "[(_");

    header->time_seconds = unit_seconds(bracket ? bracket + 1 : title);
    if (starts_with(title, "sample"))
        header->time_seconds = 1 / header->sample_hz;
}

static bool read_titles(struct csv_header *header, char *line)
{
    size_t count = 0;

    header->is_decoded = strcasestr(line, "Packet ID") || strcasestr(line, "start_time") ||
                         strcasestr(line, "Decoded Protocol");
    header->separator = separator_of(line);
    header->time_column = NO_CHANNEL;
    for (char *title; count < MAX_CHANNELS && (title = csv_next_cell(&line, header->separator));) {
        if (header->time_column == NO_CHANNEL && is_time_title(title)) {
            header->time_column = (int)count;
            read_time_title(header, title);
            continue;
        }
        /* sigrok titles every column "logic", and names the channels in a comment. */
        if (count >= header->count || strcmp(title, "logic") != 0)
            header->labels[count] = arena_strdup(&header->arena, title);
        if (!header->labels[count++])
            return false;
    }
    header->count = count;
    return true;
}

/* Until a row names a time or a clock, it may be a caption above the titles. */
static bool has_titles(const struct csv_header *header)
{
    for (size_t i = 0; header->separator && i < header->count; i++)
        if (header->time_column != NO_CHANNEL || signal_named(header->labels[i]) == SIGNAL_CLOCK)
            return header->count > 1;
    return false;
}

enum lut_status csv_read_header(struct input *input, struct csv_header *header, char **row)
{
    *header = (struct csv_header){.time_column = NO_CHANNEL, .time_seconds = NAN, .sample_hz = NAN};
    while (input->line < MOST_HEADER_LINES && !header->is_decoded &&
           (*row = input_next_line(input))) {
        char *line = *row;
        bool has_room;

        if (!csv_is_filler(line) && (has_titles(header) || is_sample_row(line, strlen(line)))) {
            if (!header->separator)
                header->separator = separator_of(line);
            return LUT_OK;
        }
        has_room = csv_is_filler(line) ? read_comment(header, line) : read_titles(header, line);
        if (!has_room)
            return report_no_memory(input->report);
    }
    *row = NULL;
    return input->status;
}
