/* Writing the settings that a stream sent so that they compile back to the same bytes. */
#include "controllers/settings.h"

#include <string.h>

struct setting_speller {
    struct lut_waveform *waveform;
    struct band *band;
    struct registers *registers;
};

static bool add_field(const struct setting_speller *job, const struct chip_register *item,
                      const struct field *field)
{
    struct setting *setting =
        waveform_add_setting(job->waveform, job->band, field->section, field->name,
                             setting_decode(field, field_read(field, item->bytes)));

    if (setting)
        setting->line = item->line;
    return setting != NULL;
}

static bool is_spellable(const struct setting_speller *job, const struct chip_register *item,
                         const struct field *field)
{
    const struct mode *mode = job->registers->mode;

    if (!field->width || field->command != item->command ||
        field_last_byte(field) >= item->sent_size)
        return false;
    if (!mode->option || strcmp(mode->option, field->name) != 0)
        return true;
    /* If the user has overruled the stream's kind, the kind decides this option. */
    return !strcmp(scale_word(field->scale, field_read(field, item->bytes)), mode->word);
}

/* Voltages and rates are always written; options only if unusual, or to have their byte sent. */
static bool add_register(const struct setting_speller *job, const struct chip_register *item)
{
    const struct lut_controller *controller = job->registers->controller;
    const struct field *field;
    const struct field *furthest = NULL;
    size_t reached = 0;

    for (size_t i = 0; (field = controller_field_at(controller, i)); i++) {
        if (!is_spellable(job, item, field))
            continue;

        size_t size = field_last_byte(field) + 1;

        if (item->setting && size < item->setting->min_size)
            size = item->setting->min_size;
        if (!furthest && size >= item->sent_size)
            furthest = field;
        if (field->section == SECTION_OPTIONS &&
            field_read(field, item->bytes) == field_read(field, item->setting->defaults))
            continue;
        if (!add_field(job, item, field))
            return false;
        reached = size > reached ? size : reached;
    }
    return !furthest || reached >= item->sent_size || add_field(job, item, furthest);
}

/* People read the rails first, whichever register the chip is sent first. */
static void sort_as_fields(const struct lut_controller *controller, struct band *band)
{
    const struct field *field;
    size_t sorted = 0;

    for (size_t i = 0; (field = controller_field_at(controller, i)); i++) {
        const struct setting *found =
            setting_find(band->settings, band->setting_count, field->name);

        if (!found)
            continue;

        struct setting setting = *found;

        band->settings[found - band->settings] = band->settings[sorted];
        band->settings[sorted++] = setting;
    }
}

bool settings_spell(struct lut_waveform *waveform, struct band *band, struct registers *registers)
{
    const struct setting_speller job = {waveform, band, registers};

    for (size_t i = 0; i < registers->count; i++) {
        if (!add_register(&job, &registers->items[i]))
            return false;
    }
    sort_as_fields(registers->controller, band);
    return true;
}
