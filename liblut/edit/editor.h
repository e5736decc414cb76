/* What a session holds. */
#ifndef EDIT_EDITOR_H
#define EDIT_EDITOR_H

#include "edit/edition.h"
#include "edit/undo.h"

#include <lut/edit.h>
#include <lut/emit.h>

#include <string.h>

enum disk_state {
    DISK_SAME,    /* As it was last loaded or saved. */
    DISK_MISSING, /* Saving makes it. */
    DISK_CHANGED, /* And so has the session: a conflict, as are the next. */
    DISK_BROKEN,  /* It has become a waveform with mistakes. */
    DISK_FOREIGN, /* It has become something else, which is never written over. */
};

struct disk {
    const char *path; /* NULL if there is nowhere to save. */
    enum disk_state state;
    struct text base;            /* The document as it was last loaded or saved. */
    struct text theirs;          /* What the file holds, in a conflict. */
    struct lut_report *findings; /* Why that cannot be loaded. */
    struct text set_aside;       /* The side that lost the last conflict. */
};

struct lut_edit {
    struct arena arena;
    struct origin origin;
    struct edition now;
    struct undo_stack undo;
    struct undo_stack redo;
    long long gesture; /* That made the present version, or 0. */
    uint64_t revision;
    struct disk disk;

    double celsius; /* NAN for the band that lut_compile() takes by default. */
    size_t pass_index;
    const struct lut_format *format;
    const char *pattern; /* NULL while `picture` is previewed. */
    struct lut_image *picture;
    struct lut_waveform *overlay;
};

/* Reads a file's contents, with its marks if they are not NULL. Release the edition in any case. */
enum lut_status editor_read(const struct lut_edit *edit, const struct text *bytes,
                            const struct text *marks, struct edition *edition,
                            struct lut_report *report);

/*
 * Takes `next` over as the present version. Versions that one gesture makes in a row are a single
 * step to undo; 0 is no gesture.
 */
void editor_advance(struct lut_edit *edit, struct edition *next, long long gesture);

/* Goes to the newest version on `from`, and puts the present one on `to`. */
enum lut_status editor_travel(struct lut_edit *edit, struct undo_stack *from, struct undo_stack *to,
                              struct lut_report *report);

static inline bool same_bytes(const struct text *first, const struct text *second)
{
    return first->size == second->size &&
           memcmp(text_string(first), text_string(second), first->size) == 0;
}

#endif
