/* Cutting a program's bytes into rows that people can read. */
#ifndef CONTROLLERS_ANNOTATE_H
#define CONTROLLERS_ANNOTATE_H

#include "model/program.h"

/* Takes `size` bytes and what they do, in ASCII that is safe inside any language's comment. */
typedef void annotate_fn(const uint8_t *bytes, size_t size, const char *comment, void *context);

/* What each byte of the tables is for. It serves every program of one chip and kind. */
struct byte_map;

/* Returns NULL when out of memory. */
const struct byte_map *annotate_map(const struct lut_program *program, struct arena *arena);

/*
 * Visits all the data of `write`, in order: a row per group of a table, or one row for a register
 * of settings. `write` is from one of the program's streams. `map` may be NULL for a register
 * of settings. Returns false when out of memory.
 */
bool annotate_write(const struct lut_program *program, const struct byte_map *map,
                    const struct stream_write *write, annotate_fn *visit, void *context);

/* A lower-case identifier for what `command` holds: "lut", "vcom", "bw", "source_voltage"… */
const char *annotate_name(const struct lut_program *program, uint8_t command);

#endif
