/* Text as people save it. */
#ifndef BASE_ENCODING_H
#define BASE_ENCODING_H

#include "base/text.h"

enum encoding {
    ENCODING_UTF8,
    ENCODING_UTF16LE,
    ENCODING_UTF16BE,
    ENCODING_UTF32LE,
    ENCODING_UTF32BE,
    ENCODING_LEGACY, /* Some code page that extends ASCII. */
    ENCODING_BINARY, /* Not text. */
};

/* Judges by the byte-order mark, whose length goes to `mark_size`, or else by the bytes. */
enum encoding encoding_detect(const void *data, size_t size, size_t *mark_size);

/*
 * Appends `data` as UTF-8, with no byte-order mark and with every line ending in LF. A legacy code
 * page is read as Windows-1252, which keeps all ASCII as it is. Returns false if it is not text.
 */
bool encoding_to_utf8(const void *data, size_t size, struct text *utf8);

/* The length of the well-formed UTF-8 sequence at `data`, or 0 if there is none. */
size_t utf8_sequence_length(const void *data, size_t size);

#endif
