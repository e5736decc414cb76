#include "support/waveforms.h"

#include <lut/xml.h>

#include <string.h>

const char *xml_of(const char *controller, const char *kind, const char *body)
{
    return format("<waveform format='1' name='quick' controller='%s' kind='%s'>%s</waveform>",
                  controller, kind, body);
}

struct lut_waveform *waveform_from(const char *xml)
{
    struct lut_report *report = lut_report_new();
    struct lut_waveform *waveform;

    cr_assert_eq(lut_xml_read(xml, strlen(xml), "quick.xml", &waveform, report), LUT_OK, "%s",
                 report_text(report));
    lut_report_free(report);
    return waveform;
}

struct lut_waveform *corpus_waveform(const struct corpus_entry *entry)
{
    const struct lut_controller *controller = lut_controller_find(entry->controller, NULL);
    struct lut_stream *stream = stream_from_hex(read_whole(entry->path, NULL));
    struct lut_waveform *waveform;

    cr_assert_eq(lut_stream_decode(stream, controller, NULL, &waveform, NULL), LUT_OK, "%s",
                 entry->path);
    lut_stream_free(stream);
    return waveform;
}
