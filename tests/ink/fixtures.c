#include "fixtures.h"

#include "support/support.h"

#include <lut/xml.h>

#include <string.h>

struct lut_ink linear_ink(void)
{
    struct lut_ink ink = ink_default();

    ink.values[INK_BLACK_LSTAR] = 20;
    ink.values[INK_WHITE_LSTAR] = 70;
    ink.values[INK_DARKEN_MS] = ink.values[INK_LIGHTEN_MS] = 100;
    ink.values[INK_DARKEN_START] = ink.values[INK_LIGHTEN_START] = 1;
    ink.values[INK_DARKEN_TAIL] = ink.values[INK_LIGHTEN_TAIL] = -1;
    ink.values[INK_FAST_REMNANT] = ink.values[INK_SLOW_REMNANT] = 0;
    return ink;
}

const char *waveform_text(const char *kind, const char *body)
{
    return format("<waveform format='1' name='test' controller='ssd1680' kind='%s'>"
                  "<voltages high='15' low='-15'/><frame-rate hz='100'/>%s</waveform>",
                  kind, body);
}

struct lut_program *compile_body(const char *kind, const char *body)
{
    const char *text = waveform_text(kind, body);
    struct lut_report *report = lut_report_new();
    struct lut_waveform *waveform;
    struct lut_program *program;

    cr_assert_eq(lut_xml_read(text, strlen(text), "test.xml", &waveform, report), LUT_OK, "%s",
                 report_text(report));
    cr_assert_eq(lut_compile(waveform, NAN, &program, report), LUT_OK, "%s", report_text(report));
    lut_waveform_free(waveform);
    lut_report_free(report);
    return program;
}

double pulse_for(const struct lut_ink *ink, bool white, double lstar, double celsius)
{
    double shorter = 0;
    double longer = 5000;

    while (longer - shorter > 0.01) {
        double ms = (shorter + longer) / 2;
        double reached = lut_ink_pulse(ink, 100 * white, white ? 15 : -15, ms, celsius);

        *((reached > lstar) == white ? &shorter : &longer) = ms;
    }
    return shorter;
}
