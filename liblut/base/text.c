#include "base/text.h"

#include "base/array.h"
#include "base/c_locale.h"
#include "base/report.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Makes room for `extra` bytes and a NUL. */
static bool reserve(struct text *text, size_t extra)
{
    char *data = NULL;

    if (!text->failed && extra < SIZE_MAX - text->size)
        data = array_reserve(text->data, &text->capacity, text->size + extra + 1, 1);
    if (!data) {
        text->failed = true;
        return false;
    }
    text->data = data;
    return true;
}

void text_append(struct text *text, const void *data, size_t size)
{
    if (!reserve(text, size))
        return;
    if (size)
        memcpy(text->data + text->size, data, size);
    text->size += size;
    text->data[text->size] = '\0';
}

void text_puts(struct text *text, const char *string)
{
    text_append(text, string, strlen(string));
}

void text_putc(struct text *text, char character)
{
    text_append(text, &character, 1);
}

void text_vprintf(struct text *text, const char *format, va_list arguments)
{
    locale_t previous = c_locale_enter();
    char brief[256];
    va_list again;

    va_copy(again, arguments);

    int length = vsnprintf(brief, sizeof(brief), format, arguments);

    if (length < 0)
        text->failed = true;
    else if ((size_t)length < sizeof(brief))
        text_append(text, brief, (size_t)length);
    else if (reserve(text, (size_t)length))
        text->size += (size_t)vsnprintf(text->data + text->size, (size_t)length + 1, format, again);
    va_end(again);
    c_locale_leave(previous);
}

void text_printf(struct text *text, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    text_vprintf(text, format, arguments);
    va_end(arguments);
}

void text_join(struct text *text, const char *separator, const char *item)
{
    if (text->size)
        text_puts(text, separator);
    text_puts(text, item);
}

const char *text_string(const struct text *text)
{
    return text->data ? text->data : "";
}

enum lut_status text_finish(struct text *text, char **data, size_t *size, struct lut_report *report)
{
    text_append(text, "", 0);
    if (text->failed)
        text_release(text);
    *data = text->data;
    if (size)
        *size = text->size;
    *text = (struct text){0};
    return *data ? LUT_OK : report_no_memory(report);
}

void text_release(struct text *text)
{
    free(text->data);
    *text = (struct text){0};
}
