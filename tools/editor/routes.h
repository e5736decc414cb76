/* What each URL does. docs/editor.md lists them. */
#ifndef EDITOR_ROUTES_H
#define EDITOR_ROUTES_H

#include "uploader.h"

/* What the routes work on. */
struct workbench {
    struct lut_edit *edit;
    struct lut_ink *ink;
    struct uploader *uploader; /* NULL without --device. */
};

struct body {
    char *data; /* May be NULL if it is empty. */
    size_t size;
};

struct route {
    const char *method;
    const char *name;
    size_t max_size; /* Of the request's body. */

    /* Does the work. May be NULL. */
    enum lut_status (*act)(struct workbench *bench, struct body body, struct lut_report *report);
    /* Gives the JSON, for lut_free(), that the answer has under `key`. May be NULL. */
    enum lut_status (*tell)(const struct workbench *bench, char **json, struct lut_report *report);
    const char *key;
};

/* NULL if there is none of this name, or it needs a device. */
const struct route *route_find(const struct workbench *bench, const char *name);

/* Returns the answer's JSON, for free(), and how the route fared; NULL when out of memory. */
char *route_answer(const struct route *route, struct workbench *bench, struct body body,
                   enum lut_status *status);

#endif
