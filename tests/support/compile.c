/* Compiling XML that a test gives in place. */
#include "support/support.h"

#include <lut/xml.h>

#include <string.h>

struct compiled compile_xml(const char *attributes, const char *contents, double celsius)
{
    const char *xml =
        format("<waveform format='1' name='test' %s>\n%s</waveform>", attributes, contents);
    struct lut_report *report = lut_report_new();
    struct lut_waveform *waveform;
    struct compiled compiled = {0};

    if (lut_xml_read(xml, strlen(xml), "test.xml", &waveform, report) == LUT_OK)
        lut_compile(waveform, celsius, &compiled.program, report);
    compiled.findings = report_text(report);
    lut_waveform_free(waveform);
    lut_report_free(report);
    return compiled;
}
