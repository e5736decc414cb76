/*
 * A waveform as it is written. It mirrors the XML, and knows nothing of slots or codes.
 *
 * All that it points to lives in its arena. The waveform_add_*() functions return NULL when out of
 * memory; what they return stays in place until the next sibling is added.
 */
#ifndef MODEL_WAVEFORM_H
#define MODEL_WAVEFORM_H

#include "model/names.h"
#include "model/panel.h"

#include <lut/waveform.h>

#define MAX_PIXEL_ROWS 8
#define MAX_PASSES 16
#define MAX_SHADES 16
#define MAX_PHASE_FRAMES 1000000
#define MAX_REPEAT 1000000
#define ROOM_CELSIUS 23.0

enum phase_flag {
    PHASE_XON = 1,        /* All gates on. */
    PHASE_VCOM_BOOST = 2, /* VCOM swings to the gate rails. */
};

struct phase {
    struct quantity frames;
    uint8_t levels[TABLE_COUNT]; /* enum level. A table's own track uses that table's entry. */
    unsigned flags;              /* Heeded in the tracks of vcom and xon, and in the shared one. */
    int line;
};

/* Phases that repeat within a group. Bare phases are in a loop whose repeat is unset. */
struct loop {
    struct quantity repeat;
    struct phase *phases;
    size_t phase_count;
    int line;
};

/*
 * A group written with repeat 0 or with no frames still takes a slot, and on UltraChip parts ends
 * the table. One that an expression empties is left out.
 */
struct group {
    struct quantity repeat; /* Times played. */
    struct quantity hz;     /* Unset for the waveform's rate. */
    struct loop *loops;
    size_t loop_count;
    int line;
};

/* One table's groups, or the shared timeline, which drives every table that has no track. */
struct track {
    enum table table;
    uint32_t named; /* Of the shared timeline: tables that it names even if only as "0". */
    struct group *groups;
    size_t group_count;
    int line;
};

/* It may use the params before it. In a band, its own name stands for the value overridden. */
struct param {
    const char *name;
    struct quantity value;
    double min; /* -INFINITY if not given */
    double max; /* INFINITY if not given */
    int line;
};

/* Bits of a register that its datasheet does not define, and that are not as usual. */
struct reserved_bits {
    uint8_t command;
    unsigned byte; /* Counted from 0. */
    uint8_t bits;  /* Those that are inverted. */
    int line;
};

/* The waveform outside its bands, or what one band overrides: item by item, by name or table. */
struct band {
    double from_celsius;
    double to_celsius;
    struct param *params;
    size_t param_count;
    struct setting *settings;
    size_t setting_count;
    struct track *tracks;
    size_t track_count;
    struct reserved_bits *reserved;
    size_t reserved_count;
    struct pass *passes; /* In place of tracks. A band's passes replace all the others. */
    size_t pass_count;
    int line;
};

/*
 * One of several refreshes that together show more shades than the chip has tables. Its tables are
 * named as in any absolute waveform, but a name promises no colour: only the sum of the passes
 * does.
 */
struct pass {
    enum table shades[MAX_SHADES]; /* The table that each shade gets, from black to white. */
    size_t shade_count;            /* The same in every pass. */
    struct band body;              /* Its tracks, and settings that override the waveform's. */
};

/* Which band of a larger waveform a compiled file holds. */
struct excerpt {
    bool is_known;
    double from_celsius; /* Both are NAN for what lies outside the bands. */
    double to_celsius;
};

struct lut_waveform {
    struct arena arena;
    const char *name; /* No string is NULL. */
    const char *description;
    const char *file;
    int line;
    const struct lut_controller *controller;
    struct lut_panel *panel; /* Owned; may be NULL. */
    enum kind kind;

    /* Which table each pixel row holds (rows="…"), if not the controller's usual order. */
    enum table rows[MAX_PIXEL_ROWS];
    size_t row_count;

    struct band base;
    struct band *bands;
    size_t band_count;

    /* What was wrong with the stream that it was decoded from, for lut_check(). May be NULL. */
    struct lut_report *stream_findings;
    const char *evidence; /* How an importer settled on the controller and kind. */
    double measured_ms;   /* The BUSY time in a capture; otherwise NAN. */
    struct excerpt excerpt;
};

struct lut_waveform *waveform_new(const struct lut_controller *controller, enum kind kind);

struct band *waveform_add_band(struct lut_waveform *waveform, double from_celsius,
                               double to_celsius);
struct pass *waveform_add_pass(struct lut_waveform *waveform, struct band *band);
struct param *waveform_add_param(struct lut_waveform *waveform, struct band *band, const char *name,
                                 struct quantity value);
/* Replaces the band's setting of that name, if it has one. Names and texts are copied. */
struct setting *waveform_add_setting(struct lut_waveform *waveform, struct band *band,
                                     enum section section, const char *name, struct quantity value);
struct reserved_bits *waveform_add_reserved(struct lut_waveform *waveform, struct band *band,
                                            struct reserved_bits bits);
/* Returns the band's track for `table`, which may be TABLE_SHARED, adding it if need be. */
struct track *waveform_add_track(struct lut_waveform *waveform, struct band *band,
                                 enum table table);
struct group *waveform_add_group(struct lut_waveform *waveform, struct track *track,
                                 struct quantity repeat);
struct loop *waveform_add_loop(struct lut_waveform *waveform, struct group *group,
                               struct quantity repeat);
struct phase *waveform_add_loop_phase(struct lut_waveform *waveform, struct loop *loop,
                                      struct quantity frames);
/* Adds a bare phase at the group's end. */
struct phase *waveform_add_phase(struct lut_waveform *waveform, struct group *group,
                                 struct quantity frames);

/* A waveform with the same name, panel, rows and so on, and nothing in it; NULL if out of memory.
 */
struct lut_waveform *waveform_copy_heading(const struct lut_waveform *waveform);

/* Adds copies of all that `from` holds, which may be in another waveform, over what `to` has. */
bool waveform_copy_band(struct lut_waveform *waveform, struct band *to, const struct band *from);

/* The band that lut_compile() takes for `celsius`; NULL for the waveform outside its bands. */
const struct band *waveform_band_at(const struct lut_waveform *waveform, double celsius);

/* The tables that have a track or are named in the shared one, in any band or pass, as
 * TABLE_BIT()s. */
uint32_t waveform_tables(const struct lut_waveform *waveform);

uint32_t track_tables(const struct track *track);

const struct track *band_track(const struct band *band, enum table table);

static inline bool band_has_tables(const struct band *band)
{
    return band->track_count || band->pass_count;
}

static inline struct place waveform_place(const struct lut_waveform *waveform, int line)
{
    return PLACE(waveform->file, line ? line : waveform->line);
}

#endif
