#include "edit/edition.h"

#include "controllers/compile.h"
#include "xml/read_waveform.h"

#include <lut/check.h>

#include <libxml/parser.h>

static const char *comment_before(struct edition *edition, const xmlNode *element)
{
    const xmlNode *node = element->prev;

    while (node && xmlIsBlankNode(node))
        node = node->prev;
    if (!node || node->type != XML_COMMENT_NODE || !node->content)
        return NULL;
    return arena_strdup(&edition->arena, (const char *)node->content);
}

/* Gives `element` and all in it their numbers, and returns the number that comes next. */
static int number_elements(struct edition *edition, xmlNode *element, int number)
{
    if (markup_is(&edition->markup, number, "group"))
        edition->comments[number] = comment_before(edition, element);
    xml_set_line(element, number++);
    for (xmlNode *child = xmlFirstElementChild(element); child;
         child = xmlNextElementSibling(child))
        number = number_elements(edition, child, number);
    return number;
}

static enum lut_status convert(const xmlDoc *document, const struct origin *origin,
                               struct lut_waveform **waveform, struct lut_report *report)
{
    enum lut_status status = xml_to_waveform(document, origin->file, waveform, report);

    if (status == LUT_OK && origin->panel)
        status = lut_waveform_set_panel(*waveform, origin->panel, report);
    return status;
}

static enum lut_status read_twins(struct edition *edition, xmlDoc *document,
                                  const struct origin *origin, struct lut_report *report)
{
    int count = edition->markup.count;
    enum lut_status status = convert(document, origin, &edition->twins.lined, report);

    if (status != LUT_OK)
        return status;
    edition->comments = arena_alloc(&edition->arena, (size_t)count + 1, sizeof(char *));
    if (!edition->comments)
        return report_no_memory(report);
    if (number_elements(edition, xmlDocGetRootElement(document), MARKUP_ROOT) != count + 1) {
        report_error(report, PLACE(origin->file, 0), CLASS_INPUT,
                     "the tags cannot be found in this file's encoding");
        report_hint(report, "save it as UTF-8");
        return LUT_BAD_INPUT;
    }
    return convert(document, origin, &edition->twins.numbered, NULL);
}

enum lut_status edition_read(struct edition *edition, const struct origin *origin,
                             struct lut_report *report)
{
    const struct text *bytes = &edition->markup.bytes;
    struct lut_report *reading = lut_report_new();
    xmlDoc *document = NULL;

    if (!reading)
        return report_no_memory(report);

    enum lut_status status = xml_parse(bytes->data, bytes->size, origin->file, &document, reading);

    if (status == LUT_OK)
        status = read_twins(edition, document, origin, reading);
    xmlFreeDoc(document);

    /* The reader's warnings are findings like any other. */
    edition->twins.findings = reading;
    if (status != LUT_OK) {
        report_merge(report, reading);
        return status;
    }
    return twins_check(&edition->twins) ? LUT_OK : report_no_memory(report);
}

void edition_release(struct edition *edition)
{
    markup_release(&edition->markup);
    twins_release(&edition->twins);
    arena_release(&edition->arena);
    *edition = (struct edition){0};
}

static bool band_compiles(const struct lut_waveform *waveform, const struct band *band,
                          struct lut_report *report)
{
    struct lut_program *program = NULL;
    bool compiles = compile_band(waveform, band, &program, NULL) == LUT_OK;

    /* Only a band that fails has its say. */
    if (!compiles)
        compile_band(waveform, band, &program, report);
    lut_program_free(program);
    return compiles;
}

bool edition_compiles(const struct edition *edition, struct lut_report *report)
{
    const struct lut_waveform *waveform = edition->twins.lined;

    if (lut_report_count(edition->twins.findings, LUT_ERROR) == 0)
        return true;
    if (band_has_tables(&waveform->base) && !band_compiles(waveform, NULL, report))
        return false;
    for (size_t i = 0; i < waveform->band_count; i++) {
        const struct band *band = &waveform->bands[i];

        if ((band_has_tables(band) || band_has_tables(&waveform->base)) &&
            !band_compiles(waveform, band, report))
            return false;
    }
    return true;
}

bool twins_check(struct twins *twins)
{
    if (!twins->findings)
        twins->findings = lut_report_new();
    return twins->findings && lut_check(twins->lined, NULL, twins->findings) != LUT_NO_MEMORY;
}

void twins_release(struct twins *twins)
{
    lut_waveform_free(twins->lined);
    lut_waveform_free(twins->numbered);
    lut_report_free(twins->findings);
    *twins = (struct twins){0};
}
