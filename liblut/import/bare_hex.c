/* Raw bytes written out in hex, as memory dumpers print them. */
#include "import/readers.h"

#include "import/hex_line.h"

#include <string.h>

#define FEWEST_DIGITS 58 /* Those of the shortest table. */

/* The head of a long file may end within a word. */
static bool is_cut_short(struct stretch word, size_t digits_before)
{
    return word.start[strspn(word.start, "0123456789ABCDEFabcdefxX")] == '\0' &&
           digits_before + (size_t)stretch_length(word) > INPUT_HEAD_SIZE / 16;
}

/*
 * Takes the bytes of a text whose every word is surely hex. Returns false if one is not: "10" among
 * words with "0x", or beside "2", is decimal, and so the text is source code.
 */
static bool read_bytes(const char *text, struct text *bytes, struct text *comments)
{
    struct hex_line line = {0};
    bool forms[2] = {false, false}; /* Bare, and marked as hex. */
    size_t count = 0;

    while (hex_next_line(&text, &line)) {
        struct stretch word;
        struct stretch digits;

        if (line.command.start)
            return false;
        if (comments)
            text_printf(comments, "%.*s\n", stretch_length(line.comment), line.comment.start);
        while (hex_next_word(&line.data, &word)) {
            if (!hex_digits(word, &digits) || stretch_length(word) == 1)
                return !bytes && is_cut_short(word, count);
            forms[stretch_length(digits) < stretch_length(word)] = true;
            count += (size_t)(stretch_length(digits) + 1) / 2 * 2;
            while (bytes && digits.start < digits.end)
                text_putc(bytes, (char)hex_next_byte(&digits));
        }
    }
    return count >= FEWEST_DIGITS && forms[0] != forms[1];
}

bool bare_hex_recognize(const char *head)
{
    return read_bytes(head, NULL, NULL);
}

enum lut_status bare_hex_import(struct import_job *job, struct input *input)
{
    struct text text = {0};
    struct text bytes = {0};
    struct text comments = {0};
    enum lut_status status = input_read_text(input, &text);

    if (status == LUT_OK && read_bytes(text.data, &bytes, &comments))
        status = bytes.failed || comments.failed
                     ? report_no_memory(job->report)
                     : raw_import(job, (const uint8_t *)bytes.data, bytes.size, comments.data);
    text_release(&text);
    text_release(&bytes);
    text_release(&comments);
    return status;
}
