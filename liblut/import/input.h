/* A file or a block of memory, read whole or, however large it is, a line at a time. */
#ifndef IMPORT_INPUT_H
#define IMPORT_INPUT_H

#include "base/encoding.h"
#include "base/report.h"

#define INPUT_HEAD_SIZE ((size_t)64 << 10)
#define INPUT_MAX_SIZE ((size_t)64 << 20) /* For what is read whole. */
#define INPUT_MAX_LINE ((size_t)1 << 20)

struct input {
    const char *name;
    struct lut_report *report;
    enum lut_status status; /* Once it is not LUT_OK, the report says why. */

    /* The bytes at hand: at first the head, or all if there is no more. */
    const uint8_t *data;
    size_t size;

    /* Where the rest comes from. */
    int descriptor; /* -1 for memory. */
    const uint8_t *rest;
    size_t rest_size;
    bool at_end;

    uint8_t *buffer;
    size_t capacity;

    /* For reading by lines. */
    size_t line;     /* The number of the last one read. */
    size_t taken;    /* Bytes at hand that have been given out. */
    size_t width;    /* Bytes to a character. */
    size_t low_byte; /* Which of them holds ASCII. */
    char line_end;
};

/* These read the head. The descriptor stays the caller's. Release the input in any case. */
enum lut_status input_from_descriptor(struct input *input, const char *name, int descriptor,
                                      struct lut_report *report);
enum lut_status input_from_memory(struct input *input, const char *name, const void *data,
                                  size_t size, struct lut_report *report);
void input_release(struct input *input);

/* Brings the whole file to hand. */
enum lut_status input_read_all(struct input *input);

/* Appends the whole file as UTF-8. Fails if it is not text. */
enum lut_status input_read_text(struct input *input, struct text *text);

/*
 * The next line, ending in a NUL, which the caller may change. Of UTF-16 only ASCII is kept. NULL
 * at the end, or on failure: see the status. Not to be mixed with the two above.
 */
char *input_next_line(struct input *input);

/* Says why a file cannot be read, given errno, and returns LUT_BAD_INPUT. */
enum lut_status input_cannot_read(const char *name, int error, struct lut_report *report);

/* The line last read. */
struct place input_place(const struct input *input);

#endif
