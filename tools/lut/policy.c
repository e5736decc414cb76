#include "policy.h"

#include <stdlib.h>
#include <string.h>

const struct flag policy_flags[] = {
    {"strict", 0, NULL, "Fail on warnings too"},
    {"allow", 0, "RULE", "Leave out this rule's findings; may be repeated, or a list with commas",
     "@rules"},
    {NULL},
};

static enum lut_status allow_each(struct lut_policy *policy, const char *list,
                                  struct lut_report *report)
{
    char *names = strdup(list);
    char *rest = names;
    enum lut_status status = names ? LUT_OK : LUT_NO_MEMORY;

    while (rest && status == LUT_OK)
        status = lut_policy_allow(policy, strsep(&rest, ","), report);
    free(names);
    return status;
}

enum lut_status policy_load(struct call *call, struct lut_policy **policy)
{
    enum lut_status status = LUT_OK;
    const char *list;

    *policy = lut_policy_new();
    if (!*policy)
        return LUT_NO_MEMORY;
    lut_policy_set_strict(*policy, call_has(call, "strict"));
    for (size_t i = 0; status == LUT_OK && (list = call_value_at(call, "allow", i)); i++)
        status = allow_each(*policy, list, call->report);
    if (status != LUT_OK) {
        lut_policy_free(*policy);
        *policy = NULL;
    }
    return status;
}

enum lut_status policy_check(struct call *call, const struct lut_waveform *waveform)
{
    struct lut_policy *policy;
    enum lut_status status = policy_load(call, &policy);

    if (status == LUT_OK)
        status = lut_check(waveform, policy, call->report);
    lut_policy_free(policy);
    return status;
}
