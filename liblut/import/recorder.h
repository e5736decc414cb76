/*
 * Follows the commands of a whole session, as a dump or a capture gives them, and finds what the
 * chip held at each refresh. Its memory does not grow with the session.
 */
#ifndef IMPORT_RECORDER_H
#define IMPORT_RECORDER_H

#include "controllers/controller.h"
#include "import/importer.h"

/* Longer than any table: the rest of a picture is not kept. */
#define RECORDER_MAX_DATA 1024

struct recorder {
    struct import_job *job;
    struct extract model;   /* What the reader knows of every find: chip, kind, name, comments. */
    enum lut_status status; /* Once it is not LUT_OK, nothing more is recorded. */

    const struct command_set *commands; /* NULL until the maker is known. */
    struct lut_stream *fresh;           /* Since the last refresh. */
    struct lut_stream *held;            /* Up to the last refresh. May be NULL. */
    bool held_plays;                    /* That refresh played a table that was sent. */
    bool held_is_lost;                  /* The factory waveform has replaced its tables. */
    int held_line;
    double held_busy_ms;
    size_t refreshes;
    size_t finds;
    bool was_reset;
    bool burns; /* One-time memory, where no find reports it. */

    /* The command whose data is coming in. */
    bool in_command;
    struct stream_write write;
    uint8_t data[RECORDER_MAX_DATA];
};

void recorder_begin(struct recorder *recorder, struct import_job *job, const struct extract *model);

/* Returns true if this command starts a refresh. */
bool recorder_command(struct recorder *recorder, uint8_t command, int line);
void recorder_data(struct recorder *recorder, uint8_t byte);
/* The commands so far are one pass, and stand alone. */
void recorder_end_pass(struct recorder *recorder);
/* The reset pin was pulsed. */
void recorder_reset(struct recorder *recorder);
/* The latest refresh kept BUSY on for this long. */
void recorder_busy(struct recorder *recorder, double ms);

/* True if the data coming in may be a table's. */
bool recorder_in_table(const struct recorder *recorder);

/* Passes on the last find unless `status` is a failure, and releases the recorder. */
enum lut_status recorder_finish(struct recorder *recorder, enum lut_status status);

/* A name for what a file holds, made from its path. */
void name_from_path(const char *path, char *name, size_t size);

#endif
