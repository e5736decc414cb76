/* The promises of scaling and balancing, on every real waveform. */
#include "base/array.h"
#include "transform/adjusted.h"

#include <criterion/parameterized.h>

#include <math.h>
#include <string.h>

static void assert_no_worse(const char *before, const char *after, const char *path)
{
    static const char *const rules[] = {"dc-balance", "final-color", "level", "table-duration"};

    for (size_t i = 0; i < ARRAY_SIZE(rules); i++) {
        size_t count = count_findings(after, rules[i]);

        cr_expect(count == 0 || count <= count_findings(before, rules[i]), "%s: %s", path,
                  rules[i]);
    }
}

/* Scales it, and checks that the time is within 5 % and a frame of 40 ms unless a warning says not.
 */
static void expect_scales(const char *xml, double factor, const char *path)
{
    struct adjusted result = scaled(waveform_from(xml), factor);
    double target_ms = factor * drive_ms_at(xml, NAN);

    cr_assert_eq(result.status, LUT_OK, "%s: %s", path, result.findings);
    assert_no_worse(xml, result.xml, path);
    cr_expect(fabs(drive_ms_at(result.xml, NAN) - target_ms) <= fmax(0.05 * target_ms, 40) ||
                  strstr(result.findings, "nearest safe length"),
              "%s", path);
}

static const char *corpus_xml(const struct corpus_entry *entry)
{
    struct lut_waveform *waveform = corpus_waveform(entry);
    const char *xml = written(waveform);

    lut_waveform_free(waveform);
    return xml;
}

ParameterizedTestParameters(adjust_corpus, scaling_keeps_balance_and_colours)
{
    static double factors[] = {0.6, 1.7};

    return cr_make_param_array(double, factors, ARRAY_SIZE(factors));
}

ParameterizedTest(const double *factor, adjust_corpus, scaling_keeps_balance_and_colours)
{
    size_t count;
    const struct corpus_entry *entries = corpus_index(&count);

    for (size_t i = 0; i < count; i++)
        expect_scales(corpus_xml(&entries[i]), *factor, entries[i].path);
}

Test(adjust_corpus, every_waveform_can_be_balanced)
{
    size_t count;
    const struct corpus_entry *entries = corpus_index(&count);
    size_t changed = 0;

    for (size_t i = 0; i < count; i++) {
        const char *xml = corpus_xml(&entries[i]);
        struct adjusted result = balanced(waveform_from(xml));

        cr_assert_eq(result.status, LUT_OK, "%s: %s", entries[i].path, result.findings);
        cr_expect_eq(count_findings(result.xml, "dc-balance"), 0, "%s", entries[i].path);
        assert_no_worse(xml, result.xml, entries[i].path);
        changed += strcmp(xml, result.xml) != 0;
    }
    cr_assert_gt(changed, 0);
}
