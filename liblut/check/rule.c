#include "check/rule.h"

#include "base/array.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const struct lut_rule rules[] = {
    {"dc-balance", "A loop of states whose net drive is not zero", check_dc_balance},
    {"final-color", "A table that ends by driving away from its colour, or greys out of order",
     check_final_color},
    {"voltage-range", "A voltage outside the chip's table or the panel's limits",
     check_voltage_range},
    {"table-length", "Data short of or beyond the register, or more groups than the chip holds"},
    {"unreachable-group", "Groups that never play, after one that ends the table",
     check_unreachable_groups},
    {"table-duration", "A table that ends while VCOM still swings; no frames; an absurd length",
     check_table_duration},
    {"level", "A level that the table or mode does not have; XON while sources drive",
     check_levels},
    {"temperature-band", "Gaps, overlaps, a band the panel cannot reach, a shorter cold band"},
    {"otp-overrides-lut", "Commands that make the chip ignore or replace the table"},
    {"register-overwritten", "A frame rate or voltage written twice, with different values"},
    {"otp-write", "A command that burns one-time memory; it cannot be allowed"},
    {"frame-rate", "A frame rate that the chip does not have"},
    {"rounding", "A count of frames or repeats that is not whole"},
};

struct lut_policy {
    bool allowed[ARRAY_SIZE(rules)];
    bool strict;
};

const struct lut_rule *lut_rule_at(size_t index)
{
    return index < ARRAY_SIZE(rules) ? &rules[index] : NULL;
}

const char *lut_rule_name(const struct lut_rule *rule)
{
    return rule->name;
}

const char *lut_rule_summary(const struct lut_rule *rule)
{
    return rule->summary;
}

static const struct lut_rule *rule_named(const char *name)
{
    for (size_t i = 0; i < ARRAY_SIZE(rules); i++) {
        if (strcasecmp(name, rules[i].name) == 0)
            return &rules[i];
    }
    return NULL;
}

struct lut_policy *lut_policy_new(void)
{
    return calloc(1, sizeof(struct lut_policy));
}

void lut_policy_free(struct lut_policy *policy)
{
    free(policy);
}

static enum lut_status refuse_unknown(const char *name, struct lut_report *report)
{
    const char *names[ARRAY_SIZE(rules)];

    for (size_t i = 0; i < ARRAY_SIZE(rules); i++)
        names[i] = rules[i].name;
    report_error(report, NOWHERE, CLASS_USAGE, "there is no rule \"%s\"", name);
    report_suggest(report, name, names, ARRAY_SIZE(names));
    return LUT_BAD_INPUT;
}

enum lut_status lut_policy_allow(struct lut_policy *policy, const char *rule,
                                 struct lut_report *report)
{
    const struct lut_rule *known = rule_named(rule);

    if (!known)
        return refuse_unknown(rule, report);
    if (strcmp(known->name, "otp-write") == 0) {
        report_error(report, NOWHERE, CLASS_USAGE,
                     "otp-write cannot be allowed: what is burnt into a panel cannot be undone");
        report_hint(report, "remove the command that it finds");
        return LUT_BAD_INPUT;
    }
    policy->allowed[known - rules] = true;
    return LUT_OK;
}

void lut_policy_set_strict(struct lut_policy *policy, bool strict)
{
    policy->strict = strict;
}

bool policy_allows(const struct lut_policy *policy, const char *rule)
{
    const struct lut_rule *known = policy ? rule_named(rule) : NULL;

    return known && policy->allowed[known - rules];
}

bool policy_is_strict(const struct lut_policy *policy)
{
    return policy && policy->strict;
}

void check_warn(const struct check *check, int line, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    report_vadd(check->report, LUT_WARNING, waveform_place(check->program->waveform, line),
                check->rule->name, format, arguments);
    va_end(arguments);
}

void check_fail(const struct check *check, int line, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    report_vadd(check->report, LUT_ERROR, waveform_place(check->program->waveform, line),
                check->rule->name, format, arguments);
    va_end(arguments);
}
