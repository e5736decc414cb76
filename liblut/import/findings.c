/* What a find, and a waveform that was imported, can say of where it came from. */
#include "import/search.h"

const struct lut_waveform *lut_find_waveform(const struct lut_find *find)
{
    return find->waveform;
}

const struct lut_controller *lut_find_candidate(const struct lut_find *find, size_t index)
{
    return find->identity.in_doubt && index < MAX_CANDIDATES ? find->identity.candidates[index]
                                                             : NULL;
}

void find_report_doubt(const struct lut_find *find, enum lut_severity severity,
                       struct lut_report *report)
{
    const struct lut_controller *const *candidates = find->identity.candidates;
    struct text list = {0};

    for (size_t i = 0; candidates[i]; i++)
        text_join(&list, candidates[i + 1] ? ", " : " or ", candidates[i]->id);
    if (severity != LUT_ERROR)
        text_printf(&list, ", and is read for the first");
    report_add(report, severity, waveform_place(find->waveform, 0), CLASS_INPUT,
               "%s could be for the %s", find->waveform->name, text_string(&list));
    report_hint(report, "%s; say which chip it is with --controller or --panel",
                find->waveform->evidence);
    text_release(&list);
}

const char *lut_import_evidence(const struct lut_waveform *waveform)
{
    return waveform->evidence ? waveform->evidence : "";
}

double lut_import_measured_ms(const struct lut_waveform *waveform)
{
    return waveform->measured_ms;
}

void lut_import_findings(const struct lut_waveform *waveform, struct lut_report *report)
{
    report_merge(report, waveform->stream_findings);
}
