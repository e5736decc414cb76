/*
 * The pieces of a session's state, as JSON. Each function returns NULL when out of memory, and
 * json_pack() fails on NULL, so a failure rises to the top by itself.
 */
#ifndef EDIT_DESCRIBE_H
#define EDIT_DESCRIBE_H

#include "edit/edition.h"
#include "edit/scene.h"

#include <jansson.h>

/* Any bytes as a string, a file's contents as one, and a number, or null unless it is finite. */
json_t *describe_text(const char *text);
json_t *describe_file_text(const struct text *bytes);
json_t *describe_figure(double value);
/* As it is written; null if it is unset. */
json_t *describe_quantity(const struct quantity *quantity);

/* These take `item` over. On failure they free the container and leave NULL in its place. */
void describe_append(json_t **array, json_t *item);
void describe_put(json_t **object, const char *key, json_t *item);

/* Takes `json` over and writes it out, for lut_free(). */
enum lut_status describe_finish(json_t *json, char **text, size_t *size, struct lut_report *report);

json_t *describe_report(const struct lut_report *report);

/* findings.c: those of `twins`, each with the element of `markup` that it is about. */
json_t *describe_findings(const struct markup *markup, const struct twins *twins);

/* tracks.c. `edition` is NULL for an overlay. `heard` is the scene with mute and solo applied. */
json_t *describe_tracks(const struct scene *scene, const struct edition *edition,
                        const struct scene *heard);
json_t *describe_lanes(const struct scene *scene, const struct scene *heard);
json_t *describe_rails(const struct scene *scene);

/* controls.c */
json_t *describe_params(const struct scene *scene);
json_t *describe_settings(const struct scene *scene);
json_t *describe_bands(const struct scene *scene);

#endif
