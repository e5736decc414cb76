/* The list of chips, and questions about their descriptors. */
#include "controllers/controller.h"

#include "controllers/chips/chips.h"

#include <math.h>
#include <string.h>
#include <strings.h>

static const struct lut_controller *const controllers[] = {
    &chip_ssd1608, &chip_ssd1673, &chip_ssd1675a, &chip_ssd1675b, &chip_ssd1677, &chip_ssd1680,
    &chip_ssd1681, &chip_ssd1683, &chip_uc8151c,  &chip_uc8151d,  &chip_uc8159,  &chip_uc8176,
    &chip_uc8179,  &chip_uc8253,  &chip_uc8276,   &chip_il91874,  &chip_spd1656, NULL,
};

const struct lut_controller *lut_controller_at(size_t index)
{
    return index < ARRAY_SIZE(controllers) ? controllers[index] : NULL;
}

const struct lut_controller *controller_require(const char *name, struct place place,
                                                struct lut_report *report)
{
    const char *ids[ARRAY_SIZE(controllers)];
    size_t count = 0;

    for (; controllers[count]; count++) {
        const struct lut_controller *controller = controllers[count];

        if (!strcasecmp(name, controller->id))
            return controller;
        for (const char *const *alias = controller->aliases; *alias; alias++) {
            if (!strcasecmp(name, *alias))
                return controller;
        }
        ids[count] = controller->id;
    }
    report_error(report, place, place.file ? CLASS_SYNTAX : CLASS_USAGE,
                 "unknown controller \"%s\"", name);
    report_suggest(report, name, ids, count);
    return NULL;
}

const struct lut_controller *lut_controller_find(const char *name, struct lut_report *report)
{
    return controller_require(name, NOWHERE, report);
}

const char *lut_controller_id(const struct lut_controller *controller)
{
    return controller->id;
}

const char *lut_controller_alias(const struct lut_controller *controller, size_t index)
{
    return index < ARRAY_SIZE(controller->aliases) ? controller->aliases[index] : NULL;
}

const char *lut_controller_summary(const struct lut_controller *controller)
{
    return controller->summary;
}

const char *lut_controller_caveat(const struct lut_controller *controller)
{
    return controller->caveat;
}

const struct field *controller_field_at(const struct lut_controller *controller, size_t index)
{
    for (size_t list = 0; list < MAX_FIELD_LISTS && controller->fields[list]; list++) {
        for (const struct field *field = controller->fields[list]; field->name; field++) {
            if (index-- == 0)
                return field;
        }
    }
    return NULL;
}

const struct field *controller_field(const struct lut_controller *controller, const char *name)
{
    for (size_t list = 0; list < MAX_FIELD_LISTS && controller->fields[list]; list++) {
        for (const struct field *field = controller->fields[list]; field->name; field++) {
            if (!strcmp(field->name, name))
                return field;
        }
    }
    return NULL;
}

const struct setting_register *controller_register(const struct lut_controller *controller,
                                                   uint8_t command)
{
    for (const struct setting_register *entry = controller->registers; entry->name; entry++) {
        if (entry->command == command)
            return entry;
    }
    return NULL;
}

const struct row *controller_row(const struct lut_controller *controller, enum kind kind,
                                 uint8_t command)
{
    const struct mode *mode = &controller->modes[kind];

    for (size_t i = 0; i < mode->row_count; i++) {
        if (mode->rows[i].command == command)
            return &mode->rows[i];
    }
    return NULL;
}

bool controller_is_table(const struct lut_controller *controller, uint8_t command)
{
    for (int kind = 0; kind < KIND_COUNT; kind++) {
        if (controller_row(controller, (enum kind)kind, command))
            return true;
    }
    return false;
}

int row_code(const struct row *row, enum level level)
{
    for (int code = 0; row->codes[code] != LEVEL_COUNT; code++) {
        if (row->codes[code] == level)
            return code;
    }
    return -1;
}

bool controller_has_level(const struct lut_controller *controller, enum level level)
{
    for (int kind = 0; kind < KIND_COUNT; kind++) {
        const struct mode *mode = &controller->modes[kind];

        for (size_t i = 0; i < mode->row_count; i++) {
            if (row_is_pixel(&mode->rows[i]) && row_code(&mode->rows[i], level) >= 0)
                return true;
        }
    }
    return false;
}

double controller_nearest(const struct lut_controller *controller, const char *name, double value)
{
    const struct field *field = controller_field(controller, name);
    unsigned code;

    if (field && !field->scale)
        return field->width ? fmin(fmax(round(value), 0), field_mask(field)) : value;
    return field && scale_nearest(field->scale, value, &code) ? scale_value(field->scale, code)
                                                              : NAN;
}
