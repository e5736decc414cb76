#include "model/panel.h"

#include <math.h>
#include <stdlib.h>

struct lut_panel *panel_new(void)
{
    struct lut_panel *panel = malloc(sizeof(*panel));

    if (!panel)
        return NULL;
    *panel = (struct lut_panel){
        .id = "",
        .description = "",
        .file = "",
        .min_celsius = -INFINITY,
        .max_celsius = INFINITY,
        .factory_refresh_ms = NAN,
        .max_source_volts = NAN,
        .max_gate_volts = NAN,
        .min_vcom_volts = NAN,
        .max_vcom_volts = NAN,
    };
    return panel;
}

/* Makes all that a shallow copy points to its own. */
static bool adopt(struct lut_panel *panel)
{
    struct arena *arena = &panel->arena;

    panel->id = arena_strdup(arena, panel->id);
    panel->description = arena_strdup(arena, panel->description);
    panel->file = arena_strdup(arena, panel->file);
    panel->settings =
        arena_copy(arena, panel->settings, panel->setting_count, sizeof(*panel->settings));
    panel->commands =
        arena_copy(arena, panel->commands, panel->command_count, sizeof(*panel->commands));
    if (!panel->id || !panel->description || !panel->file || !panel->settings || !panel->commands)
        return false;

    for (size_t i = 0; i < panel->setting_count; i++) {
        struct setting *setting = &panel->settings[i];

        setting->name = arena_strdup(arena, setting->name);
        if (!setting->name || !quantity_adopt(arena, &setting->value))
            return false;
    }
    return true;
}

struct lut_panel *panel_copy(const struct lut_panel *panel)
{
    struct lut_panel *copy = malloc(sizeof(*copy));

    if (!copy)
        return NULL;
    *copy = *panel;
    copy->arena = (struct arena){0};
    if (adopt(copy))
        return copy;
    lut_panel_free(copy);
    return NULL;
}

void lut_panel_free(struct lut_panel *panel)
{
    if (panel)
        arena_release(&panel->arena);
    free(panel);
}

const char *lut_panel_id(const struct lut_panel *panel)
{
    return panel->id;
}

const char *lut_panel_description(const struct lut_panel *panel)
{
    return panel->description;
}

const struct lut_controller *lut_panel_controller(const struct lut_panel *panel)
{
    return panel->controller;
}

unsigned lut_panel_width(const struct lut_panel *panel)
{
    return panel->width;
}

unsigned lut_panel_height(const struct lut_panel *panel)
{
    return panel->height;
}

bool lut_panel_has_red(const struct lut_panel *panel)
{
    return panel->has_red;
}

double lut_panel_min_celsius(const struct lut_panel *panel)
{
    return panel->min_celsius;
}

double lut_panel_max_celsius(const struct lut_panel *panel)
{
    return panel->max_celsius;
}

double lut_panel_rest_seconds(const struct lut_panel *panel)
{
    return panel->rest_seconds;
}
