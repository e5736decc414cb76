/* One request to a session, and the operations that it can name. */
#ifndef EDIT_REQUEST_H
#define EDIT_REQUEST_H

#include "edit/editor.h"
#include "edit/scene.h"

#include <jansson.h>

struct request {
    struct lut_edit *edit;
    json_t *json;
    struct lut_report *report;

    /* For an operation that changes the document: the copy to change, and the scene as it is. */
    struct markup *markup;
    struct scene scene;
};

/* These explain, and return NULL or false, if the key is missing or its value will not do. */
const char *request_text(const struct request *request, const char *key);
bool request_integer(const struct request *request, const char *key, int least, int most,
                     int *value);
/* The group, loop or phase in the scene that "element" names. */
bool request_part(const struct request *request, int *element, struct part *part);
/* The table that "table" names. */
bool request_table(const struct request *request, enum table *table);

static inline bool request_has(const struct request *request, const char *key)
{
    return json_object_get(request->json, key) != NULL;
}

/* Explains, and returns LUT_BAD_INPUT. */
enum lut_status request_refuse(const struct request *request, const char *format, ...)
    REPORT_FORMAT(2);

/* The status of an operation whose last step was this splice. */
static inline enum lut_status request_spliced(const struct request *request, bool is_done)
{
    return is_done ? LUT_OK : report_no_memory(request->report);
}

/* values.c */
enum lut_status op_level(struct request *request);
enum lut_status op_set(struct request *request);
enum lut_status op_setting(struct request *request);

/* structure.c */
enum lut_status op_add(struct request *request);
enum lut_status op_duplicate(struct request *request);
enum lut_status op_remove(struct request *request);
enum lut_status op_move(struct request *request);
enum lut_status op_mute(struct request *request);
enum lut_status op_solo(struct request *request);
enum lut_status op_unmute_all(struct request *request);

/* paste.c */
enum lut_status op_import(struct request *request);
enum lut_status op_overlay(struct request *request);

#endif
