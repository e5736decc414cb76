/* One session for each test, on a file of its own. JSON is written with ' for ". */
#ifndef TESTS_EDITOR_EDITING_H
#define TESTS_EDITOR_EDITING_H

#include "support/support.h"

#include <lut/edit.h>

#include <jansson.h>

extern struct lut_edit *edit;
extern struct lut_report *said; /* By the last request. */
extern const char *edited_path;

/* `body` in an SSD1680 transition waveform, whose tag is element 1 and has line 1 to itself. */
const char *ssd1680(const char *body);

void open_bytes(const char *name, const void *data, size_t size);
void open_text(const char *text);
/* For a suite's .fini. */
void close_session(void);

enum lut_status try_edit(const char *request);
/* Fails the test if the request fails. */
void apply(const char *request);
/* Fails the test unless the request fails with these words, and changes nothing. */
void expect_refusal(const char *request, enum lut_status status, const char *words);

/* The value at a path such as "waveform/lanes/0/table" in the state; it lasts until the next. */
json_t *state_at(const char *path);
json_t *preview_at(const char *path);
double number_at(const char *path);
const char *string_at(const char *path);

/* Saves, and returns what the file then holds. */
const char *saved(void);

#endif
