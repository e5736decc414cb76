/**
 * @file
 * Finding what would harm a panel, or keep a waveform from working.
 */
#ifndef LUT_CHECK_H
#define LUT_CHECK_H

#include <lut/waveform.h>

/** One kind of finding. Rules are constant, and are never freed. */
struct lut_rule;

/** Every rule in turn; NULL past the end. */
LUT_API const struct lut_rule *lut_rule_at(size_t index);
/** As lut_finding_rule() gives it: "dc-balance". */
LUT_API const char *lut_rule_name(const struct lut_rule *rule);
/** One line on what it finds. */
LUT_API const char *lut_rule_summary(const struct lut_rule *rule);

/** Which findings are left out, and which fail a check. */
struct lut_policy;

/** A policy that leaves nothing out and fails on errors alone. Returns NULL when out of memory. */
LUT_API struct lut_policy *lut_policy_new(void);
LUT_API void lut_policy_free(struct lut_policy *policy);

/**
 * Leaves out the findings of the rule with this name, except errors that stop compilation. Fails
 * for an unknown name, and for "otp-write".
 */
LUT_API enum lut_status lut_policy_allow(struct lut_policy *policy, const char *rule,
                                         struct lut_report *report);

/** Makes warnings fail a check. They are still reported as warnings. */
LUT_API void lut_policy_set_strict(struct lut_policy *policy, bool strict);

/**
 * Compiles the waveform in every band and runs every rule on it. The findings include all that
 * lut_compile() would report. `policy` may be NULL.
 *
 * Returns LUT_FAILED if it found an error, or under a strict policy a warning.
 */
LUT_API enum lut_status lut_check(const struct lut_waveform *waveform,
                                  const struct lut_policy *policy, struct lut_report *report);

#endif
