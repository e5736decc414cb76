/* Telling which chip a register stream is for. */
#ifndef CONTROLLERS_IDENTIFY_H
#define CONTROLLERS_IDENTIFY_H

#include "controllers/controller.h"
#include "model/stream.h"

#define MAX_CANDIDATES 24

/* What is known beside the stream. Each may be NULL. */
struct circumstances {
    const char *path;
    const char *comments;
    const struct lut_controller *const *among; /* The only chips to consider. Ends with NULL. */
};

struct identity {
    /* The chips that fit best, the commonest first. Ends with NULL. */
    const struct lut_controller *candidates[MAX_CANDIDATES + 1];
    bool in_doubt;      /* They would play the stream differently. */
    char evidence[256]; /* Clauses with semicolons between. */
};

/* Returns false if the stream writes no table. `known` may be NULL. */
bool identify_stream(const struct lut_stream *stream, const struct circumstances *known,
                     struct identity *identity);

/* The chip whose id or trade name is these `length` characters, in any letter case, or NULL. */
const struct lut_controller *identify_word(const char *word, size_t length);

/* True if the stream's tables have lengths that drivers send to this chip. */
bool identify_fits(const struct lut_stream *stream, const struct lut_controller *controller);

/* The commands of the one maker whose chips take this write; NULL if it tells nothing. */
const struct command_set *identify_maker(const struct stream_write *write);

/* True if `command` plays the tables. `recent` came just before it, and `earlier`, or NULL, before
 * that. */
bool identify_refresh(const struct command_set *commands, uint8_t command,
                      const struct lut_stream *recent, const struct lut_stream *earlier);

bool same_maker(const struct command_set *a, const struct command_set *b);

#endif
