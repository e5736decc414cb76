/* Register dumps: a command a line, with facts about the whole in comments. */
#include "import/readers.h"

#include "base/number.h"
#include "import/hex_line.h"
#include "import/recorder.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#define MOST_ERRORS 20
#define LONGEST_QUOTE 24

struct dump_reader {
    struct import_job *job;
    struct lut_report *report;
    struct arena arena;
    struct extract facts;
    struct text comments;
    size_t errors;
    enum lut_status status;
};

static bool is_command(struct stretch word, struct stretch *digits)
{
    return word.start && hex_digits(word, digits) && stretch_length(*digits) <= 2;
}

static bool is_empty(const struct hex_line *line)
{
    return !line->command.start && stretch_length(line->data) == 0;
}

bool hex_recognize(const char *head)
{
    struct hex_line line = {0};
    struct stretch digits;
    struct stretch word;

    while (hex_next_line(&head, &line))
        if (!is_empty(&line))
            return is_command(line.command, &digits) && stretch_length(line.command) > 1 &&
                   (!hex_next_word(&line.data, &word) || hex_digits(word, &digits));
    return false;
}

/* Counts an error. Returns false if enough have been reported. */
static bool may_complain(struct dump_reader *reader, struct place place)
{
    reader->status = LUT_BAD_INPUT;
    if (++reader->errors == MOST_ERRORS + 1)
        report_error(reader->report, place, CLASS_LIMIT, "there are more than %d errors",
                     MOST_ERRORS);
    return reader->errors <= MOST_ERRORS;
}

static void complain(struct dump_reader *reader, int line, struct stretch word, const char *what,
                     const char *cure)
{
    struct place place = PLACE(reader->job->path, line);
    int length = stretch_length(word) < LONGEST_QUOTE ? stretch_length(word) : LONGEST_QUOTE;

    if (!may_complain(reader, place))
        return;
    report_error(reader->report, place, CLASS_SYNTAX, "\"%.*s%s\" %s", length, word.start,
                 length < stretch_length(word) ? "…" : "", what);
    report_hint(reader->report, "%s", cure);
}

/* The value in a comment of the form "KEY: VALUE", or NULL. */
static const char *fact(struct dump_reader *reader, struct stretch comment, const char *key)
{
    struct stretch rest;
    const char *value;

    if ((size_t)stretch_length(comment) <= strlen(key) ||
        strncasecmp(comment.start, key, strlen(key)) != 0)
        return NULL;
    rest = stretch_trim((struct stretch){comment.start + strlen(key), comment.end});
    if (rest.start == rest.end || (*rest.start != ':' && *rest.start != '='))
        return NULL;
    rest = stretch_trim((struct stretch){rest.start + 1, rest.end});
    value = arena_strndup(&reader->arena, rest.start, (size_t)stretch_length(rest));
    if (!value)
        reader->status = report_no_memory(reader->report);
    return value && *value ? value : NULL;
}

/* More than one word is someone's remark, in which a chip's name is only a clue. */
static void read_controller(struct dump_reader *reader, const char *id, struct place place)
{
    const struct lut_controller *earlier = reader->facts.controller;

    if (strchr(id, ' '))
        return;
    if (!reader->job->controller || lut_controller_find(id, NULL))
        reader->facts.controller = controller_require(id, place, reader->report);
    if (!reader->facts.controller && !reader->job->controller)
        reader->status = LUT_BAD_INPUT;
    if (earlier && reader->facts.controller && earlier != reader->facts.controller) {
        report_error(reader->report, place, CLASS_SYNTAX, "it names both the %s and the %s",
                     earlier->id, reader->facts.controller->id);
        report_hint(reader->report, "keep each chip's commands in a file of their own");
        reader->status = LUT_BAD_INPUT;
    }
    reader->facts.is_stated = reader->facts.controller != NULL;
}

static void read_kind(struct dump_reader *reader, const char *word, struct place place)
{
    if (strchr(word, ' ') || kind_parse(word, &reader->facts.kind) ||
        reader->job->kind != KIND_COUNT)
        return;
    report_warning(reader->report, place, CLASS_SYNTAX,
                   "\"%s\" is not a kind, so the kind is worked out", word);
    report_suggest(reader->report, word, kind_names, KIND_COUNT);
}

static void read_comment(struct dump_reader *reader, const struct hex_line *line)
{
    struct place place = PLACE(reader->job->path, line->number);
    const char *value;
    double format;

    if ((value = fact(reader, line->comment, "controller")))
        read_controller(reader, value, place);
    if ((value = fact(reader, line->comment, "kind")))
        read_kind(reader, value, place);
    if ((value = fact(reader, line->comment, "name")))
        reader->facts.name = value;
    if ((value = fact(reader, line->comment, "panel")))
        reader->facts.panel = value;
    if ((value = fact(reader, line->comment, "format")) && number_parse(value, &format) &&
        !dump_format_is_known(format, place, reader->report))
        reader->status = LUT_BAD_INPUT;
    text_append(&reader->comments, line->comment.start, (size_t)stretch_length(line->comment));
    text_putc(&reader->comments, '\n');
}

static void check_data(struct dump_reader *reader, const struct hex_line *line)
{
    struct stretch rest = line->data;
    struct stretch word;
    struct stretch digits;

    while (hex_next_word(&rest, &word))
        if (!hex_digits(word, &digits))
            complain(reader, line->number, word, "is not a byte in hexadecimal",
                     "write bytes from 00 to FF, with spaces or commas between");
}

/* A line with no command must show that it goes on from the last, or it may have lost its colon. */
static bool continues(const struct hex_line *line, const struct hex_line *last, size_t indent)
{
    if (last->number == 0)
        return false;
    return line->indent > indent || last->data.end[-1] == ',' || last->data.end[-1] == '\\';
}

/* The first reading takes the facts, and finds every mistake before anything is passed on. */
static void check_lines(struct dump_reader *reader, const char *text)
{
    struct hex_line line = {0};
    struct hex_line last = {0};
    struct stretch digits;
    size_t indent = 0;
    bool is_wrapped = false;

    while (hex_next_line(&text, &line) && reader->errors <= MOST_ERRORS) {
        if (stretch_length(line.comment) > 0)
            read_comment(reader, &line);
        if (is_empty(&line))
            continue;

        if (line.command.start && !is_command(line.command, &digits))
            complain(reader, line.number, line.command, "is not a command",
                     "a line is one byte in hexadecimal, a colon and its data: 04: 41 A8 32");
        else if (line.command.start || is_wrapped || continues(&line, &last, indent))
            check_data(reader, &line);
        else
            complain(reader, line.number, line.data, "has no command before it",
                     "put a colon after the command, # before a remark, or indent a line that "
                     "goes on from the one above");
        /* A command that is alone on its line owns all the lines below it. */
        if (line.command.start)
            is_wrapped = stretch_length(line.data) == 0;
        indent = line.command.start ? line.indent : indent;
        last = line;
    }
}

static bool comment_starts(struct stretch comment, const char *start)
{
    return (size_t)stretch_length(comment) >= strlen(start) &&
           strncasecmp(comment.start, start, strlen(start)) == 0;
}

static void record_line(struct recorder *recorder, struct hex_line *line)
{
    struct stretch word;
    struct stretch digits;

    if (is_empty(line) && stretch_length(line->comment) == (int)strlen("reset") &&
        comment_starts(line->comment, "reset"))
        recorder_reset(recorder);
    if (is_empty(line) && comment_starts(line->comment, "shade-tables:"))
        recorder_end_pass(recorder);
    if (is_command(line->command, &digits))
        recorder_command(recorder, hex_next_byte(&digits), line->number);
    while (hex_next_word(&line->data, &word) && hex_digits(word, &digits))
        while (digits.start < digits.end)
            recorder_data(recorder, hex_next_byte(&digits));
}

static enum lut_status record_lines(struct dump_reader *reader, const char *text)
{
    struct hex_line line = {0};
    struct recorder recorder;

    reader->facts.comments = text_string(&reader->comments);
    recorder_begin(&recorder, reader->job, &reader->facts);
    while (recorder.status == LUT_OK && hex_next_line(&text, &line))
        record_line(&recorder, &line);
    return recorder_finish(&recorder, LUT_OK);
}

static bool is_intel_hex(const char *text)
{
    return text[0] == ':' && strspn(text + 1, "0123456789ABCDEFabcdef") >= 10;
}

static enum lut_status import_text(struct import_job *job, const char *text)
{
    struct dump_reader reader = {.job = job, .facts = {.kind = KIND_COUNT, .measured_ms = NAN}};
    const char *extension = strrchr(job->path, '.');
    /* In a folder, a text that merely starts like a dump is someone's notes. */
    bool is_guess = job->in_folder && !(extension && strcasecmp(extension, ".hex") == 0);

    reader.report = is_guess ? NULL : job->report;
    check_lines(&reader, text);
    if (reader.comments.failed)
        reader.status = report_no_memory(job->report);
    if (reader.status == LUT_OK)
        reader.status = record_lines(&reader, text);
    else if (is_guess && reader.status == LUT_BAD_INPUT)
        reader.status = LUT_OK;
    text_release(&reader.comments);
    arena_release(&reader.arena);
    return reader.status;
}

enum lut_status hex_import(struct import_job *job, struct input *input)
{
    struct text text = {0};
    enum lut_status status = input_read_text(input, &text);

    if (status == LUT_OK && is_intel_hex(text.data)) {
        report_error(job->report, PLACE(job->path, 1), CLASS_INPUT,
                     "it is a firmware image in Intel HEX, not a register dump");
        report_hint(job->report, "import the source that it was built from");
        status = LUT_BAD_INPUT;
    } else if (status == LUT_OK) {
        hex_blank_blocks(text.data);
        status = import_text(job, text.data);
    }
    text_release(&text);
    return status;
}
