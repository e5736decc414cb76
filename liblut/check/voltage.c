/* The voltage-range rule, as far as it concerns a program that compiles. */
#include "check/phases.h"
#include "check/rule.h"

#include <math.h>
#include <string.h>

/* Far below the finest step of any chip, and above the error of adding such steps up. */
#define SLACK_VOLTS 0.001

static const struct segment *first_use(const struct lut_program *program, enum level level)
{
    const struct lut_timeline *timeline;

    for (size_t i = 0; (timeline = phases_timeline_at(program, i)); i++) {
        const struct segment *segment = phases_find_level(timeline, level);

        if (segment && timeline->table != TABLE_SPARE)
            return segment;
    }
    return NULL;
}

static void check_code(const struct check *check, const struct program_setting *setting,
                       const struct segment *use)
{
    if (!setting->off_table)
        return;
    if (use)
        check_warn(check, use->line,
                   "a phase drives %s, whose code %02Xh is not in the datasheet's table",
                   setting->name, setting->code);
    else if (setting->given)
        check_warn(check, setting->line, "the code %02Xh for %s is not in the datasheet's table",
                   setting->code, setting->name);
    else
        return;
    report_hint(check->report, "give %s in volts%s", setting->name,
                use ? ": until then it counts as 0 V in the net drive" : ", or leave it out");
}

static void check_limit(const struct check *check, const struct program_setting *setting,
                        double limit_volts, bool is_beyond)
{
    if (!is_beyond)
        return;
    check_fail(check, setting->line, "%s is %g V%s, beyond the %g V that the panel %s allows",
               setting->name, setting->value, setting->given ? "" : " by default", limit_volts,
               check->program->waveform->panel->id);
    report_hint(check->report, "keep within that, as in <voltages %s=\"%g\"/>", setting->name,
                limit_volts);
}

static void check_panel_limits(const struct check *check, const struct program_setting *setting,
                               bool is_rail)
{
    const struct lut_panel *panel = check->program->waveform->panel;
    double volts = setting->value;

    /* A limit that the maker does not give is NAN, which nothing is beyond. */
    if (is_rail || strcmp(setting->name, "gate") == 0) {
        double most = is_rail ? panel->max_source_volts : panel->max_gate_volts;

        check_limit(check, setting, copysign(most, volts), fabs(volts) > most + SLACK_VOLTS);
    } else if (strcmp(setting->name, "vcom") == 0 && setting->given) {
        check_limit(check, setting, panel->min_vcom_volts,
                    volts < panel->min_vcom_volts - SLACK_VOLTS);
        check_limit(check, setting, panel->max_vcom_volts,
                    volts > panel->max_vcom_volts + SLACK_VOLTS);
    }
}

static void check_second_rail(const struct check *check, enum level first, enum level second)
{
    const struct program_setting *setting = program_setting(check->program, level_names[second]);
    double first_volts = check->program->rail_volts[first];
    double second_volts = check->program->rail_volts[second];

    if (!setting || first_volts == 0 || fabs(second_volts) <= fabs(first_volts) + SLACK_VOLTS)
        return;
    if (!setting->given && !first_use(check->program, second))
        return;
    check_warn(check, setting->line, "the second rail, %s at %g V, is beyond the first, %s at %g V",
               level_names[second], second_volts, level_names[first], first_volts);
    report_hint(check->report, "the chip needs %s to be the stronger: exchange them",
                level_names[first]);
}

void check_voltage_range(const struct check *check)
{
    const struct lut_program *program = check->program;

    for (size_t i = 0; i < program->setting_count; i++) {
        const struct program_setting *setting = &program->settings[i];
        enum level level = LEVEL_ZERO;

        if (setting->section != SECTION_VOLTAGES)
            continue;

        bool is_rail = level_parse(setting->name, &level) && level_is_rail(level);
        const struct segment *use = is_rail ? first_use(program, level) : NULL;

        check_code(check, setting, use);
        if (program->waveform->panel && (!is_rail || use || setting->given))
            check_panel_limits(check, setting, is_rail);
    }
    check_second_rail(check, LEVEL_HIGH, LEVEL_HIGH2);
    check_second_rail(check, LEVEL_LOW, LEVEL_LOW2);
}
