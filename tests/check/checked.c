#include "checked.h"

#include <lut/xml.h>

#include <string.h>

static struct lut_report *latest;

struct checked check_xml(const char *xml, const struct lut_policy *policy)
{
    struct lut_waveform *waveform;

    lut_report_free(latest);
    latest = lut_report_new();
    cr_assert_eq(lut_xml_read(xml, strlen(xml), "test.xml", &waveform, latest), LUT_OK, "%s\n%s",
                 xml, report_text(latest));

    struct checked checked = {lut_check(waveform, policy, latest), latest};

    lut_waveform_free(waveform);
    return checked;
}

const char *document(const char *attributes, const char *body)
{
    return format("<waveform format='1' name='test' %s>\n%s\n</waveform>\n", attributes, body);
}

const struct lut_report *findings_of(const char *attributes, const char *body)
{
    return check_xml(document(attributes, body), NULL).report;
}

size_t count_rule(const struct lut_report *report, const char *rule)
{
    size_t count = 0;

    for (size_t i = 0; i < lut_report_size(report); i++)
        count += strcmp(lut_finding_rule(lut_report_at(report, i)), rule) == 0;
    return count;
}

const struct lut_finding *expect_finding(const struct lut_report *report, const char *rule,
                                         int line, const char *words)
{
    const struct lut_finding *finding;

    for (size_t i = 0; (finding = lut_report_at(report, i)); i++) {
        if (strcmp(lut_finding_rule(finding), rule) == 0 && lut_finding_line(finding) == line &&
            strstr(lut_finding_message(finding), words))
            break;
    }
    cr_assert(finding, "no %s on line %d with \"%s\" in:\n%s", rule, line, words,
              report_text(report));
    cr_expect_str_not_empty(lut_finding_hint(finding));
    return finding;
}

void expect_none(const struct lut_report *report, const char *rule)
{
    cr_expect_null(find_rule(report, rule), "%s", report_text(report));
}
