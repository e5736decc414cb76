#include "print_xml.h"

#include <lut/xml.h>

enum lut_status print_waveform(struct call *call, const struct lut_waveform *waveform)
{
    char *xml = NULL;
    enum lut_status status = lut_xml_write(waveform, &xml, NULL, call->report);

    if (status == LUT_OK && call_has(call, "json")) {
        json_t *findings = json_array();

        json_add_findings(findings, call->report);
        status = call_print_json(call,
                                 json_pack("{so so}", "xml", json_text(xml), "findings", findings));
    } else if (status == LUT_OK) {
        fputs(xml, call->out);
    }
    lut_free(xml);
    return status;
}
