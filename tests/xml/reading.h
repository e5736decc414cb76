/* What the XML tests share. */
#ifndef TESTS_XML_READING_H
#define TESTS_XML_READING_H

#include "support/support.h"

#include <lut/xml.h>
#include <string.h>

/* A document with `body` from its second line on. */
const char *document(const char *attributes, const char *body);
#define SSD1680(body) document("controller='ssd1680' kind='transition'", body)

/* Reads what must be good. The caller frees the waveform. */
struct lut_waveform *read_good(const char *xml);
struct lut_waveform *read_good_bytes(const void *data, size_t size);

/* The findings of a failed read, each as "line: message [rule] hint" and a newline. */
const char *read_bad(const char *xml, enum lut_status expected);
const char *read_bad_bytes(const void *data, size_t size, enum lut_status expected);
const char *findings_text(const struct lut_report *report);

/* These take over the waveform, and free it. */
const char *xml_of(struct lut_waveform *waveform);
/* The compiled commands, as "32: 00 40 …" lines. */
const char *hex_of(struct lut_waveform *waveform, double celsius);

/* Fails the test unless the schema in waveforms/ takes the document. */
void assert_valid(const char *schema, const char *xml);
bool is_valid(const char *schema, const char *xml);

/* `piece` so many times over. */
const char *repeated(const char *piece, size_t count);

#define assert_has(text, part)                                                                     \
    do {                                                                                           \
        const char *whole_ = (text);                                                               \
        cr_assert_not_null(strstr(whole_, part), "no \"%s\" in:\n%s", part, whole_);               \
    } while (0)

#endif
