/* What the readers of each kind of file have in common. They only find register streams. */
#ifndef IMPORT_IMPORTER_H
#define IMPORT_IMPORTER_H

#include "controllers/decode.h"

/* A stream that a reader has found. */
struct extract {
    const char *name;
    const char *const *aliases; /* Other names that --name may use. Ends with NULL; may be NULL. */
    int line;
    const struct lut_stream *stream;
    const struct lut_controller *controller; /* NULL if the reader cannot tell. */
    /* If it cannot, those that it could be. Ends with NULL; NULL to have them worked out. */
    const struct lut_controller *const *candidates;
    enum kind kind;       /* KIND_COUNT if the reader cannot tell. */
    const char *evidence; /* For the controller and kind, as a clause; may be NULL. */
    double measured_ms;   /* NAN unless it is from a capture. */
};

/* One file on its way through a reader. */
struct import_job {
    const char *path; /* For messages, and for finding the headers beside it. */
    const struct lut_controller *controller; /* What the user asked for, or NULL. */
    enum kind kind;                          /* What the user asked for, or KIND_COUNT. */
    bool in_folder; /* The user named a folder above it: most such files hold nothing. */
    struct lut_report *report;

    /* Takes each find. Nothing need outlive the call. The reader stops unless it gives LUT_OK. */
    enum lut_status (*found)(struct import_job *job, const struct extract *extract);
};

#endif
