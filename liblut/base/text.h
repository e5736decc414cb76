/*
 * A growing buffer of text or bytes. Start from {0}. Running out of memory is remembered, so that
 * a writer checks once, in text_finish(). Numbers are written with a point in every locale.
 */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include <lut/report.h>

#include <stdarg.h>

struct text {
    char *data; /* Followed by a NUL; NULL while empty. */
    size_t size;
    size_t capacity;
    bool failed;
};

void text_append(struct text *text, const void *data, size_t size);
void text_puts(struct text *text, const char *string);
void text_putc(struct text *text, char character);
void text_printf(struct text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
void text_vprintf(struct text *text, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

/* Appends `item`, after `separator` unless the text is empty. */
void text_join(struct text *text, const char *separator, const char *item);

/* The contents so far; "" while empty. */
const char *text_string(const struct text *text);

/* Hands the contents over, for lut_free(), and leaves the text empty. `size` may be NULL. */
enum lut_status text_finish(struct text *text, char **data, size_t *size,
                            struct lut_report *report);
void text_release(struct text *text);

#endif
