/* A compiled waveform. controllers/compile.h makes one. */
#ifndef MODEL_PROGRAM_H
#define MODEL_PROGRAM_H

#include "model/stream.h"
#include "model/timeline.h"

/* One of the controller's settings, as it is in force. */
struct program_setting {
    const char *name;
    enum section section;
    double value;     /* NAN if the code is off the datasheet's table, or it is a word. */
    const char *word; /* NULL unless the code has a name. */
    unsigned code;
    bool off_table;
    bool given; /* By the waveform, not by the panel or the chip's reset. */
    int line;
};

struct lut_program {
    struct arena arena;
    struct lut_waveform *waveform; /* Resolved: its name, file, controller, panel, kind, params. */

    struct lut_stream *stream;
    /* Also has the settings that the waveform leaves out: what the chip must hold to play it. */
    struct lut_stream *full_stream;

    struct lut_timeline tables[MAX_PIXEL_ROWS];
    size_t table_count;
    struct lut_timeline vcom;   /* Has no groups on a chip with no VCOM table. */
    struct lut_timeline xon;    /* Only its segments' flags matter. */
    struct lut_timeline border; /* Has no groups unless the waveform has a border table. */

    struct program_setting *settings; /* Every one that the controller has. */
    size_t setting_count;
    double rail_volts[LEVEL_COUNT]; /* 0 for what is not a rail, or is unknown. */

    uint64_t frames;
    double drive_ms;
    double busy_ms;
    unsigned slots_used;
    unsigned slots_total;

    /* All of the above is of one pass. The first pass owns the others, and the waveform. */
    struct lut_program *next_pass;
    size_t pass_index;
    size_t shade_count;            /* 0 unless the waveform has passes. */
    size_t shade_rows[MAX_SHADES]; /* For each shade, an index into `tables`. */
};

/* The first pixel row that holds `table`, or NULL. */
const struct lut_timeline *program_table(const struct lut_program *program, enum table table);
const struct program_setting *program_setting(const struct lut_program *program, const char *name);

#endif
