/* What a rule is, and what it works with. The table of rules is in rule.c. */
#ifndef CHECK_RULE_H
#define CHECK_RULE_H

#include "model/program.h"

#include <lut/check.h>

/* One rule's look at one program. */
struct check {
    const struct lut_rule *rule;
    const struct lut_program *program;
    struct lut_report *report;
};

struct lut_rule {
    const char *name;
    const char *summary;
    void (*run)(const struct check *check); /* NULL if its findings are all made elsewhere. */
};

/* Add a finding of the check's rule. Line 0 stands for the waveform's own. */
void check_warn(const struct check *check, int line, const char *format, ...) REPORT_FORMAT(3);
void check_fail(const struct check *check, int line, const char *format, ...) REPORT_FORMAT(3);

void check_dc_balance(const struct check *check);
void check_final_color(const struct check *check);
void check_voltage_range(const struct check *check);
void check_unreachable_groups(const struct check *check);
void check_table_duration(const struct check *check);
void check_levels(const struct check *check);

/* `policy` may be NULL. */
bool policy_allows(const struct lut_policy *policy, const char *rule);
bool policy_is_strict(const struct lut_policy *policy);

#endif
