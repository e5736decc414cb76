/* What the harnesses share. */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include <lut/import.h>
#include <lut/xml.h>

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Whatever was imported must be written as XML that reads back. */
static inline void fuzz_require_xml(const struct lut_waveform *waveform)
{
    struct lut_waveform *again;
    char *xml;
    size_t size;

    if (lut_xml_write(waveform, &xml, &size, NULL) != LUT_OK ||
        lut_xml_read(xml, size, NULL, &again, NULL) != LUT_OK)
        abort();
    lut_waveform_free(again);
    lut_free(xml);
}

/* Imports the bytes as a file called `name`. A failure must come with an error. */
static inline void fuzz_import(const char *name, const char *controller, const void *data,
                               size_t size)
{
    struct lut_importer *importer = lut_importer_new();
    struct lut_report *report = lut_report_new();
    struct lut_waveform *waveform;

    if (controller)
        lut_importer_set_controller(importer, controller, NULL);
    if (lut_import_memory(importer, name, data, size, &waveform, report) == LUT_OK)
        fuzz_require_xml(waveform);
    else if (lut_report_count(report, LUT_ERROR) == 0)
        abort();
    lut_waveform_free(waveform);
    lut_report_free(report);
    lut_importer_free(importer);
}

#endif
