/* The lines of a hex dump, as people type them. */
#ifndef IMPORT_HEX_LINE_H
#define IMPORT_HEX_LINE_H

#include "base/text.h"

/* A stretch of the text, which does not end in a NUL. */
struct stretch {
    const char *start;
    const char *end;
};

struct hex_line {
    int number;
    size_t indent;
    struct stretch command; /* Before the colon; `start` is NULL if there is none. */
    struct stretch data;
    struct stretch comment; /* Without its mark. */
};

/* Turns C's block comments into spaces, and keeps the lines where they were. */
void hex_blank_blocks(char *text);

/* Reads the line at `*text` into `line`, which starts from {0}. Returns false at the end. */
bool hex_next_line(const char **text, struct hex_line *line);

/* Takes the next word off the front of `rest`. Returns false if there is none. */
bool hex_next_word(struct stretch *rest, struct stretch *word);

/*
 * The digits of a word such as "4A", "0x4a", "4Ah" or "804A40". Returns false unless there are one,
 * or an even number. Several bytes after "0x" would be one number in no known byte order.
 */
bool hex_digits(struct stretch word, struct stretch *digits);

/* Takes the next byte off the front of the digits. */
uint8_t hex_next_byte(struct stretch *digits);

/* Without the white space at its ends. */
struct stretch stretch_trim(struct stretch stretch);

static inline int stretch_length(struct stretch stretch)
{
    return (int)(stretch.end - stretch.start);
}

#endif
