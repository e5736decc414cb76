/* A plan as a waveform that people can read and go on editing. */
#include "controllers/controller.h"
#include "tune/plan.h"

static bool add_number(struct lut_waveform *waveform, struct band *band, enum section section,
                       const char *name, double value)
{
    return waveform_add_setting(waveform, band, section, name, QUANTITY(round(value * 100) / 100));
}

bool setup_write(const struct setup *setup, struct lut_waveform *waveform, struct band *band)
{
    /* A plan has no idle frames at its end, so the chip is asked to ground the sources itself. */
    const struct quantity discharge = {.form = QUANTITY_TEXT, .text = "discharge"};

    return add_number(waveform, band, SECTION_VOLTAGES, "high", setup->volts) &&
           add_number(waveform, band, SECTION_VOLTAGES, "low", -setup->volts) &&
           (!setup->rail.frames || add_number(waveform, band, SECTION_VOLTAGES, "high2",
                                              setup_volts(setup, LEVEL_HIGH2))) &&
           add_number(waveform, band, SECTION_RATE, "hz", setup->hz) &&
           (!controller_field(waveform->controller, "end") ||
            waveform_add_setting(waveform, band, SECTION_OPTIONS, "end", discharge));
}

static struct group *add_group(struct lut_waveform *waveform, struct band *band, enum table table)
{
    struct track *track = waveform_add_track(waveform, band, table);

    return track ? waveform_add_group(waveform, track, QUANTITY(1)) : NULL;
}

/* Black and white change level together, and stay balanced at any value of their one param. */
static bool write_two_shades(const struct goal *goal, const struct plan_pass *pass,
                             struct lut_waveform *waveform, struct band *band)
{
    const struct quantity drive = {.form = QUANTITY_TEXT, .text = "drive"};
    const struct pulse_train *trains = pass->tables;
    bool is_partial = goal->refresh == REFRESH_PARTIAL;
    unsigned idle = pass->frames - train_frames(&trains[0]);
    struct group *group = add_group(waveform, band, TABLE_SHARED);

    if (!group ||
        !waveform_add_param(waveform, band, "drive", QUANTITY(trains[0].pulses[0].frames)))
        return false;
    for (size_t i = 0; i < trains[0].count; i++) {
        struct phase *phase = waveform_add_phase(waveform, group, drive);

        if (!phase)
            return false;
        phase->levels[is_partial ? TABLE_WB : TABLE_BLACK] = (uint8_t)trains[0].pulses[i].level;
        phase->levels[is_partial ? TABLE_BW : TABLE_WHITE] = (uint8_t)trains[1].pulses[i].level;
    }
    return !idle || waveform_add_phase(waveform, group, QUANTITY(idle));
}

static bool write_table(const struct pulse_train *train, unsigned frames, enum table table,
                        struct lut_waveform *waveform, struct band *band)
{
    struct group *group = add_group(waveform, band, table);
    unsigned idle = frames - train_frames(train);

    for (size_t i = 0; group && i < train->count; i++) {
        struct phase *phase =
            waveform_add_phase(waveform, group, QUANTITY(train->pulses[i].frames));

        if (!phase)
            return false;
        phase->levels[table] = (uint8_t)train->pulses[i].level;
    }
    return group && (!idle || waveform_add_phase(waveform, group, QUANTITY(idle)));
}

static bool write_tables(const struct plan_pass *pass, unsigned count,
                         struct lut_waveform *waveform, struct band *band)
{
    for (unsigned i = 0; i < count; i++) {
        enum table table = i + 1 == count ? TABLE_WHITE : (enum table)(TABLE_BLACK + i);

        if (!write_table(&pass->tables[i], pass->frames, table, waveform, band))
            return false;
    }
    return true;
}

bool plan_write(const struct goal *goal, const struct plan *plan, struct lut_waveform *waveform,
                struct band *band)
{
    if (!setup_write(&plan->setup, waveform, band))
        return false;
    if (goal->shades == 2)
        return write_two_shades(goal, &plan->passes[0], waveform, band);
    if (plan->pass_count == 1)
        return write_tables(&plan->passes[0], goal->shades, waveform, band);

    for (size_t i = 0; i < plan->pass_count; i++) {
        struct pass *pass = waveform_add_pass(waveform, band);

        if (!pass || !write_tables(&plan->passes[i], PLAN_TABLES, waveform, &pass->body))
            return false;
        for (; pass->shade_count < goal->shades; pass->shade_count++)
            pass->shades[pass->shade_count] =
                (enum table)(TABLE_BLACK + plan->passes[i].shade_tables[pass->shade_count]);
    }
    return true;
}
