/* The promises of scaling and balancing, on every real waveform and on random ones. */
#include "base/array.h"
#include "base/text.h"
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

/* A UC8179 waveform in which each table, VCOM included, has a timeline of its own. */
static const char *random_xml(uint64_t *seed)
{
    static const char *const tables[] = {"vcom", "bb", "bw", "wb", "ww"};
    static const char *const levels[] = {"0", "high", "low", "high2"};
    struct text body = {0};
    const char *xml;

    for (size_t t = 0; t < ARRAY_SIZE(tables); t++) {
        text_printf(&body, "<table for='%s'>", tables[t]);
        for (unsigned groups = 1 + random_below(seed, 4); groups > 0; groups--) {
            text_printf(&body, "<group repeat='%u'>", 1 + random_below(seed, 3));
            for (unsigned phases = 1 + random_below(seed, 4); phases > 0; phases--) {
                unsigned frames = random_below(seed, 30);

                text_printf(&body, "<phase frames='%u' level='%s'/>", frames,
                            levels[random_below(seed, t ? 4 : 3)]);
            }
            text_puts(&body, "</group>");
        }
        text_puts(&body, "</table>");
    }
    xml = xml_of("uc8179", "transition", text_string(&body));
    text_release(&body);
    return xml;
}

/* Either may refuse such a jumble, but what they give has to keep the promises. */
Test(adjust_corpus, random_tables_stay_balanced_through_scaling)
{
    uint64_t seed = 5;
    unsigned kept = 0;

    for (unsigned round = 0; round < 40; round++) {
        const char *xml = random_xml(&seed);
        struct adjusted result = balanced(waveform_from(xml));

        if (result.status == LUT_OK)
            result = scaled(waveform_from(result.xml), 0.4 + random_below(&seed, 200) / 100.0);
        if (result.status != LUT_OK)
            continue;
        cr_expect_eq(count_findings(result.xml, "dc-balance"), 0, "%s", xml);
        cr_expect_leq(count_findings(result.xml, "final-color"),
                      count_findings(xml, "final-color"));
        kept++;
    }
    cr_assert_geq(kept, 30);
}
