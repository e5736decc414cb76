#include "reading.h"

#include <libxml/parser.h>
#include <libxml/xmlschemas.h>

static const char *kept_text(struct text *text)
{
    const char *kept = format("%s", text_string(text));

    text_release(text);
    return kept;
}

const char *document(const char *attributes, const char *body)
{
    return format("<waveform format='1' %s>\n%s\n</waveform>\n", attributes, body);
}

const char *findings_text(const struct lut_report *report)
{
    const struct lut_finding *finding;
    struct text text = {0};

    for (size_t i = 0; (finding = lut_report_at(report, i)); i++)
        text_printf(&text, "%d: %s [%s] %s\n", lut_finding_line(finding),
                    lut_finding_message(finding), lut_finding_rule(finding),
                    lut_finding_hint(finding));
    return kept_text(&text);
}

struct lut_waveform *read_good_bytes(const void *data, size_t size)
{
    struct lut_report *report = lut_report_new();
    struct lut_waveform *waveform;
    enum lut_status status = lut_xml_read(data, size, "sample.xml", &waveform, report);

    cr_assert(status == LUT_OK && lut_report_size(report) == 0, "%s", findings_text(report));
    lut_report_free(report);
    return waveform;
}

struct lut_waveform *read_good(const char *xml)
{
    return read_good_bytes(xml, strlen(xml));
}

const char *read_bad_bytes(const void *data, size_t size, enum lut_status expected)
{
    struct lut_report *report = lut_report_new();
    struct lut_waveform *waveform;
    enum lut_status status = lut_xml_read(data, size, "sample.xml", &waveform, report);
    const char *findings = findings_text(report);

    cr_assert_eq(status, expected, "status %d:\n%s", status, findings);
    cr_assert_null(waveform);
    cr_assert_str_not_empty(lut_finding_file(lut_report_at(report, 0)));
    lut_report_free(report);
    return findings;
}

const char *read_bad(const char *xml, enum lut_status expected)
{
    return read_bad_bytes(xml, strlen(xml), expected);
}

const char *xml_of(struct lut_waveform *waveform)
{
    char *text;
    size_t size;

    cr_assert_eq(lut_xml_write(waveform, &text, &size, NULL), LUT_OK);
    cr_assert_eq(size, strlen(text));
    lut_waveform_free(waveform);

    const char *kept = format("%s", text);
    lut_free(text);
    return kept;
}

const char *hex_of(struct lut_waveform *waveform, double celsius)
{
    struct lut_report *report = lut_report_new();
    struct lut_program *program;
    struct text hex = {0};
    enum lut_status status = lut_compile(waveform, celsius, &program, report);

    cr_assert_eq(status, LUT_OK, "%s", findings_text(report));
    for (size_t i = 0; i < program->stream->count; i++) {
        const struct stream_write *write = &program->stream->writes[i];

        text_printf(&hex, "%02X:", write->command);
        for (size_t j = 0; j < write->size; j++)
            text_printf(&hex, " %02X", write->data[j]);
        text_putc(&hex, '\n');
    }
    lut_program_free(program);
    lut_waveform_free(waveform);
    lut_report_free(report);
    return kept_text(&hex);
}

static void note_violation(void *context, const char *pattern, ...) REPORT_FORMAT(2);

static void note_violation(void *context, const char *pattern, ...)
{
    va_list arguments;

    va_start(arguments, pattern);
    text_vprintf(context, pattern, arguments);
    va_end(arguments);
}

static const char *violations(const char *schema_name, const char *xml)
{
    xmlSchemaParserCtxt *parser =
        xmlSchemaNewParserCtxt(source_path(format("waveforms/%s", schema_name)));
    xmlSchema *schema = xmlSchemaParse(parser);
    xmlDoc *tree = xmlReadMemory(xml, (int)strlen(xml), NULL, NULL, 0);
    struct text found = {0};

    cr_assert(schema && tree);

    xmlSchemaValidCtxt *validator = xmlSchemaNewValidCtxt(schema);
    xmlSchemaSetValidErrors(validator, note_violation, note_violation, &found);
    cr_assert_geq(xmlSchemaValidateDoc(validator, tree), 0);
    xmlSchemaFreeValidCtxt(validator);
    xmlFreeDoc(tree);
    xmlSchemaFree(schema);
    xmlSchemaFreeParserCtxt(parser);
    return kept_text(&found);
}

bool is_valid(const char *schema, const char *xml)
{
    return *violations(schema, xml) == '\0';
}

void assert_valid(const char *schema, const char *xml)
{
    const char *found = violations(schema, xml);

    cr_assert_str_empty(found, "%s%.2000s", found, xml);
}

const char *repeated(const char *piece, size_t count)
{
    struct text text = {0};

    while (count--)
        text_puts(&text, piece);
    return kept_text(&text);
}
