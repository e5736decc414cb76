/* A panel's data. xml/ reads it from a file. */
#ifndef MODEL_PANEL_H
#define MODEL_PANEL_H

#include "model/quantity.h"

#include <lut/panel.h>

/* A command that starts this panel up and has no bearing on the waveform, such as the booster's. */
struct panel_command {
    uint8_t command;
    uint8_t size;
    uint8_t data[16];
};

struct lut_panel {
    struct arena arena;
    const char *id;
    const char *description;
    const char *file;
    const struct lut_controller *controller;
    unsigned width;
    unsigned height;
    bool has_red;

    double min_celsius;
    double max_celsius;
    double rest_seconds;          /* Between updates; 0 for no rule. */
    unsigned max_partial_updates; /* Between full refreshes; 0 for no rule. */
    double factory_refresh_ms;    /* NAN if the maker gives none. */

    /* Limits; NAN where the maker gives none. The first two are magnitudes. */
    double max_source_volts;
    double max_gate_volts;
    double min_vcom_volts;
    double max_vcom_volts;

    /* What a waveform that leaves a setting out gets. No expressions. */
    struct setting *settings;
    size_t setting_count;

    struct panel_command *commands;
    size_t command_count;
};

/* A panel with empty strings and no limits. Both return NULL when out of memory. */
struct lut_panel *panel_new(void);
struct lut_panel *panel_copy(const struct lut_panel *panel);

#endif
