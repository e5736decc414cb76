/* What a virtual panel shows, as the ink model predicts it. Red is drawn, not modelled. */
#ifndef DEVICE_VIRTUAL_GLASS_H
#define DEVICE_VIRTUAL_GLASS_H

#include "model/program.h"

#include <lut/ink.h>

struct glass;

/* A white sheet, which is saved as a PNG at `path` after each update. */
enum lut_status glass_new(const struct lut_panel *panel, const struct lut_ink *ink,
                          const char *path, struct glass **glass, struct lut_report *report);
void glass_free(struct glass *glass);

/* `rows` has each pixel's table, as film_play() takes them. The glass has rested until now. */
enum lut_status glass_update(struct glass *glass, const struct lut_program *program,
                             const uint8_t *rows, double celsius, double rested_seconds,
                             struct lut_report *report);

#endif
