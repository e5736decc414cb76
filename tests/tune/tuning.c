#include "tuning.h"

#include <lut/check.h>
#include <lut/xml.h>

#include <stdlib.h>
#include <string.h>

/* Returns the temperature. */
static double apply(struct lut_tuner *tuner, const char *settings)
{
    double celsius = LUT_INK_CELSIUS;

    while (*settings) {
        const char *name = keep(settings, strcspn(settings, "="));
        char *end;
        double value = strtod(settings + strlen(name) + 1, &end);

        cr_assert_eq(lut_tuner_set(tuner, name, value, NULL), LUT_OK, "%s", name);
        celsius = strcmp(name, "temperature") ? celsius : value;
        settings = end + strspn(end, " ");
    }
    return celsius;
}

static struct lut_waveform *save_and_check(struct lut_waveform *waveform)
{
    struct lut_report *report = lut_report_new();
    struct lut_waveform *saved;
    char *xml;
    size_t size;

    cr_assert_eq(lut_xml_write(waveform, &xml, &size, report), LUT_OK);
    cr_assert_eq(lut_xml_read(xml, size, "tuned.xml", &saved, report), LUT_OK, "%s",
                 report_text(report));
    cr_assert(lut_check(saved, NULL, report) == LUT_OK && !lut_report_count(report, LUT_WARNING),
              "%s%s", report_text(report), xml);
    lut_free(xml);
    lut_waveform_free(waveform);
    lut_report_free(report);
    return saved;
}

struct tuned tune(const char *panel_id, const struct lut_ink *ink, const char *kind,
                  const char *settings, const struct lut_waveform *start)
{
    struct lut_report *report = lut_report_new();
    struct lut_ink *usual = lut_ink_new();
    struct lut_panel *panel;
    struct lut_tuner *tuner;
    struct tuned tuned;

    cr_assert_eq(lut_panel_open(panel_id, &panel, NULL), LUT_OK);
    cr_assert_eq(lut_tuner_new(panel, ink ? ink : usual, &tuner, NULL), LUT_OK);
    cr_assert_eq(lut_tuner_set_kind(tuner, kind, NULL), LUT_OK);
    cr_assert(!start || lut_tuner_start_from(tuner, start, NULL) == LUT_OK);

    double celsius = apply(tuner, settings);

    cr_assert_eq(lut_tune(tuner, &tuned.waveform, &tuned.met, report), LUT_OK, "%s",
                 report_text(report));
    tuned.findings = report_text(report);
    tuned.waveform = save_and_check(tuned.waveform);
    cr_assert_eq(lut_compile(tuned.waveform, celsius, &tuned.program, NULL), LUT_OK);
    lut_tuner_free(tuner);
    lut_panel_free(panel);
    lut_ink_free(usual);
    lut_report_free(report);
    return tuned;
}

void tuned_release(struct tuned *tuned)
{
    lut_program_free(tuned->program);
    lut_waveform_free(tuned->waveform);
}
