/* What the readers of each kind of file have in common. They only find register streams. */
#ifndef IMPORT_IMPORTER_H
#define IMPORT_IMPORTER_H

#include "controllers/decode.h"

/* A stream that a reader has found. */
struct extract {
    const char *name;
    const char *const *aliases; /* Other names that --name may use. Ends with NULL; may be NULL. */
    const char *file;           /* NULL for the job's own. */
    int line;
    const struct lut_stream *stream;
    const struct lut_controller *controller; /* NULL if the reader cannot tell. */
    /* If it cannot, those that it could be. Ends with NULL; NULL to have them worked out. */
    const struct lut_controller *const *candidates;
    enum kind kind;       /* KIND_COUNT if the reader cannot tell. */
    const char *evidence; /* For the controller and kind, as a clause; may be NULL. */
    double measured_ms;   /* NAN unless it is from a capture. */

    /* The rest may be left zero. */
    const struct band_stream *bands; /* If there are any, `stream` is one of theirs. */
    size_t band_count;
    bool is_stated;       /* The file names its controller and kind outright. */
    bool is_alone;        /* Its file can hold no other, so --name has nothing to choose from. */
    bool was_sent;        /* From a dump or capture: however odd, it was meant for a chip. */
    bool is_pass;         /* One of several that only together make a picture. */
    const char *comments; /* Text that may name the chip. */
    const char *panel;    /* The id of a panel that the file names. */
    const char *description;
};

/* One file on its way through a reader. */
struct import_job {
    const char *path; /* For messages, and for finding the headers beside it. */
    const struct lut_controller *controller; /* What the user asked for, or NULL. */
    enum kind kind;                          /* What the user asked for, or KIND_COUNT. */
    const char *name;                        /* What the user asked for, or NULL. */
    const char *const *channels;             /* By enum signal; an entry may be NULL. */
    bool in_memory;         /* There is no such file, and so none beside it may be opened. */
    bool in_folder;         /* The user named a folder above it: most such files hold nothing. */
    struct excerpt excerpt; /* What the file says of itself. */
    struct lut_report *report;

    /* Takes each find. Nothing need outlive the call. The reader stops unless it gives LUT_OK. */
    enum lut_status (*found)(struct import_job *job, const struct extract *extract);
};

#endif
