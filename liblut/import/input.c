#include "import/input.h"

#include "base/array.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum lut_status input_cannot_read(const char *name, int error, struct lut_report *report)
{
    report_error(report, PLACE(name, 0), CLASS_INPUT, "cannot read it: %s", strerror(error));
    report_hint(report, "check %s",
                error == EACCES ? "its permissions" : "the path and its spelling");
    return LUT_BAD_INPUT;
}

/* Reads until `size` bytes have come or the file ends. */
static size_t read_some(struct input *input, uint8_t *to, size_t size)
{
    size_t total = 0;

    if (input->descriptor < 0 && input->rest_size > 0) {
        total = size < input->rest_size ? size : input->rest_size;
        memcpy(to, input->rest, total);
        input->rest += total;
        input->rest_size -= total;
    }
    while (input->descriptor >= 0 && total < size) {
        ssize_t got = read(input->descriptor, to + total, size - total);

        if (got < 0 && errno == EINTR)
            continue;
        if (got < 0)
            input->status = input_cannot_read(input->name, errno, input->report);
        if (got <= 0)
            break;
        total += (size_t)got;
    }
    input->at_end = total < size;
    return total;
}

/* Adds up to `size` bytes to those at hand, with room for a NUL after them. */
static void fill(struct input *input, size_t size)
{
    uint8_t *buffer = array_reserve(input->buffer, &input->capacity, input->size + size + 1, 1);

    if (!buffer) {
        input->status = report_no_memory(input->report);
        return;
    }
    input->data = input->buffer = buffer;
    input->size += read_some(input, buffer + input->size, size);
}

enum lut_status input_from_descriptor(struct input *input, const char *name, int descriptor,
                                      struct lut_report *report)
{
    *input = (struct input){.name = name, .report = report, .descriptor = descriptor};
    fill(input, INPUT_HEAD_SIZE);
    return input->status;
}

enum lut_status input_from_memory(struct input *input, const char *name, const void *data,
                                  size_t size, struct lut_report *report)
{
    *input = (struct input){
        .name = name, .report = report, .descriptor = -1, .rest = data, .rest_size = size};
    fill(input, INPUT_HEAD_SIZE);
    return input->status;
}

void input_release(struct input *input)
{
    free(input->buffer);
    *input = (struct input){0};
}

static void refuse(struct input *input, struct place place, const char *what, size_t limit)
{
    report_error(input->report, place, CLASS_LIMIT, "%s is larger than the limit of %zu MiB", what,
                 limit >> 20);
    report_hint(input->report, "check that it is the right file");
    input->status = LUT_BAD_INPUT;
}

enum lut_status input_read_all(struct input *input)
{
    while (input->status == LUT_OK && !input->at_end) {
        fill(input, INPUT_HEAD_SIZE);
        if (input->size > INPUT_MAX_SIZE)
            refuse(input, PLACE(input->name, 0), "it", INPUT_MAX_SIZE);
    }
    return input->status;
}

enum lut_status input_read_text(struct input *input, struct text *text)
{
    if (input_read_all(input) != LUT_OK)
        return input->status;
    if (!encoding_to_utf8(input->data, input->size, text)) {
        report_error(input->report, PLACE(input->name, 0), CLASS_INPUT, "it is not all text");
        report_hint(input->report, "it holds zero bytes: save it again as UTF-8");
        return LUT_BAD_INPUT;
    }
    return text->failed ? report_no_memory(input->report) : LUT_OK;
}

/* Keeps one byte of each wide character from `start` on. Reads are whole characters. */
static void narrow(struct input *input, size_t start)
{
    size_t to = start;

    if (input->width == 1)
        return;
    for (size_t from = start; from + input->width <= input->size; from += input->width) {
        const uint8_t *character = input->buffer + from;
        bool is_ascii = character[input->low_byte] < 0x80 && character[input->low_byte ^ 1] == 0;

        input->buffer[to++] = is_ascii ? character[input->low_byte] : '?';
    }
    input->size = to;
}

static void begin_lines(struct input *input)
{
    enum encoding encoding = encoding_detect(input->data, input->size, &input->taken);

    input->width = 1;
    if (encoding == ENCODING_UTF16LE || encoding == ENCODING_UTF16BE)
        input->width = 2;
    if (encoding == ENCODING_UTF32LE || encoding == ENCODING_UTF32BE)
        input->width = 4;
    if (encoding == ENCODING_UTF16BE || encoding == ENCODING_UTF32BE)
        input->low_byte = input->width - 1;
    narrow(input, input->taken);
    input->line_end = memchr(input->data, '\n', input->size) ? '\n' : '\r';
}

/* Moves the unfinished line to the front, and reads on after it. */
static void refill(struct input *input)
{
    size_t kept = input->size - input->taken;

    if (kept > INPUT_MAX_LINE) {
        input->line++;
        refuse(input, input_place(input), "this line", INPUT_MAX_LINE);
        return;
    }
    memmove(input->buffer, input->buffer + input->taken, kept);
    input->size = kept;
    input->taken = 0;
    fill(input, INPUT_HEAD_SIZE);
    narrow(input, kept);
}

char *input_next_line(struct input *input)
{
    if (input->width == 0)
        begin_lines(input);
    while (input->status == LUT_OK) {
        char *start = (char *)input->buffer + input->taken;
        size_t size = input->size - input->taken;
        char *end = memchr(start, input->line_end, size);

        if (!end && !input->at_end) {
            refill(input);
            continue;
        }
        if (size == 0)
            break;
        input->taken += end ? (size_t)(end - start) + 1 : size;
        if (!end)
            end = start + size;
        while (end > start && end[-1] == '\r')
            end--;
        *end = '\0';
        input->line++;
        return start;
    }
    return NULL;
}

struct place input_place(const struct input *input)
{
    return PLACE(input->name, input->line < INT_MAX ? (int)input->line : INT_MAX);
}
