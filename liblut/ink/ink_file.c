/* Reading and writing ink files. */
#include "base/file.h"
#include "ink/ink.h"
#include "xml/reader.h"
#include "xml/writer.h"

#include <limits.h>

#define INK_FORMAT 1

struct reading {
    struct lut_ink ink;
    int lines[INK_PARAMETER_COUNT]; /* 0 until a parameter is given. */
};

static void read_param(struct xml_reader *reader, const xmlNode *element, void *context)
{
    struct reading *reading = context;
    struct place place = PLACE(reader->file, xml_line(element));
    const char *name = xml_require(reader, element, "name");
    enum ink_parameter parameter;
    double value;

    xml_check_leaf(reader, element, XML_NAMES("name", "value", "margin", "fitted"));
    if (!name || !xml_require(reader, element, "value") ||
        !xml_number(reader, element, "value", NULL, -INFINITY, INFINITY, &value))
        return;
    if (!ink_find_parameter(name, &parameter, place, reader->report) ||
        !ink_check_value(parameter, value, place, reader->report)) {
        xml_fail(reader, LUT_FAILED);
        return;
    }
    if (reading->lines[parameter]) {
        xml_error(reader, element, "%s is given twice", name);
        report_hint(reader->report, "remove this, or line %d", reading->lines[parameter]);
        return;
    }
    reading->lines[parameter] = place.line;
    reading->ink.values[parameter] = value;
    xml_number(reader, element, "margin", NULL, 0, INFINITY, &reading->ink.margins[parameter]);
}

static void read_fit(struct xml_reader *reader, const xmlNode *element, void *context)
{
    struct lut_ink *ink = &((struct reading *)context)->ink;

    xml_check_leaf(reader, element, XML_NAMES("samples", "rms-lstar", "from", "to", "simulated"));
    ink->rms_lstar = NAN;
    ink->celsius = (struct interval){LUT_INK_CELSIUS, LUT_INK_CELSIUS};
    if (xml_require(reader, element, "samples"))
        xml_integer(reader, element, "samples", 1, INT_MAX, &ink->sample_count);
    xml_number(reader, element, "rms-lstar", NULL, 0, INFINITY, &ink->rms_lstar);
    xml_celsius(reader, element, "from", &ink->celsius.least);
    xml_celsius(reader, element, "to", &ink->celsius.most);
    xml_switch(reader, element, "simulated", &ink->is_simulated);
}

static void read_description(struct xml_reader *reader, const xmlNode *element, void *context)
{
    (void)context;
    xml_check_attributes(reader, element, (const char *const[]){NULL});
}

static const struct xml_element ink_elements[] = {
    {"description", read_description, .once = true},
    {"fit", read_fit, .once = true},
    {"param", read_param},
    {NULL},
};

static enum lut_status read_document(const xmlDoc *document, const char *file,
                                     struct reading *reading, struct lut_report *report)
{
    struct xml_reader reader = {.file = file, .report = report};
    const xmlNode *root = xml_root(&reader, document, "ink", INK_FORMAT);

    if (root) {
        xml_check_attributes(&reader, root, XML_NAMES("format"));
        xml_read_children(&reader, root, ink_elements, reading);

        int line = reading->lines[INK_WHITE_LSTAR];

        if (!ink_check_levels(&reading->ink,
                              PLACE(file, line ? line : reading->lines[INK_BLACK_LSTAR]), report))
            xml_fail(&reader, LUT_FAILED);
    }
    return xml_finish(&reader);
}

enum lut_status lut_ink_open(const char *path, struct lut_ink **ink, struct lut_report *report)
{
    struct reading reading = {.ink = ink_default()};
    xmlDoc *document = NULL;
    enum lut_status status = xml_parse_file(path, &document, report);

    *ink = NULL;
    if (status == LUT_OK)
        status = read_document(document, file_display_name(path), &reading, report);
    xmlFreeDoc(document);
    if (status != LUT_OK)
        return status == LUT_FAILED ? LUT_BAD_INPUT : status;
    return ink_copy(&reading.ink, ink, report);
}

static void write_fit(struct xml_writer *writer, const struct lut_ink *ink)
{
    xml_open(writer, "fit");
    xml_set_printf(writer, "samples", "%u", ink->sample_count);
    if (isfinite(ink->rms_lstar))
        xml_set_printf(writer, "rms-lstar", "%.2f", ink->rms_lstar);
    xml_set_printf(writer, "from", "%g", ink->celsius.least);
    xml_set_printf(writer, "to", "%g", ink->celsius.most);
    if (ink->is_simulated)
        xml_set(writer, "simulated", "yes");
    xml_close(writer);
}

enum lut_status lut_ink_to_xml(const struct lut_ink *ink, char **xml, size_t *size,
                               struct lut_report *report)
{
    struct xml_writer writer;

    xml_begin(&writer);
    xml_open(&writer, "ink");
    xml_set_printf(&writer, "format", "%d", INK_FORMAT);
    if (lut_ink_is_calibrated(ink))
        write_fit(&writer, ink);
    for (size_t i = 0; i < INK_PARAMETER_COUNT; i++) {
        xml_open(&writer, "param");
        xml_set(&writer, "name", ink_parameters[i].name);
        xml_set_printf(&writer, "value", "%g", ink->values[i]);
        if (isfinite(ink->margins[i]))
            xml_set_printf(&writer, "margin", "%.3g", ink->margins[i]);
        else if (lut_ink_is_calibrated(ink))
            xml_set(&writer, "fitted", "no");
        xml_close(&writer);
    }
    xml_close(&writer);
    return xml_end(&writer, xml, size, report);
}
