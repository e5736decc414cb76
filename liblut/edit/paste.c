/* Operations that take a waveform as text: in place of the document, or as the overlay. */
#include "edit/request.h"
#include "edit/splice.h"
#include "xml/document.h"

#include <lut/xml.h>

#define PASTED "pasted"

static bool is_builtin_panel(const char *reference)
{
    for (size_t i = 0; lut_panel_builtin(i); i++) {
        if (strcmp(lut_panel_builtin(i), reference) == 0)
            return true;
    }
    return false;
}

/* Reading XML opens the panel file that it names, and a request must not choose a file. */
static enum lut_status refuse_panel_file(const struct request *request, const char *text)
{
    xmlDoc *document;
    enum lut_status status = xml_parse(text, strlen(text), PASTED, &document, NULL);

    if (status != LUT_OK)
        return status == LUT_NO_MEMORY ? report_no_memory(request->report) : LUT_OK;

    for (xmlAttr *each = xmlDocGetRootElement(document)->properties; each; each = each->next) {
        const xmlNode *value = each->children;
        const char *reference = value && !value->next ? (const char *)value->content : "";

        if (!xmlStrEqual(each->name, BAD_CAST "panel") || is_builtin_panel(reference))
            continue;
        status = request_refuse(request, "pasted XML may name only a built-in panel, not \"%s\"",
                                reference);
        report_hint(request->report, "put controller=\"…\" in its place");
    }
    xmlFreeDoc(document);
    return status;
}

static enum lut_status set_up(const struct request *request, struct lut_importer *importer)
{
    const char *name = json_string_value(json_object_get(request->json, "name"));
    const char *controller = json_string_value(json_object_get(request->json, "controller"));
    enum lut_status status = lut_importer_set_name(importer, name, request->report);

    if (status == LUT_OK && controller)
        status = lut_importer_set_controller(importer, controller, request->report);
    return status;
}

/* Unless the request names a chip, the document's is tried first, if the text leaves it open. */
static enum lut_status import_with(const struct request *request, struct lut_importer *importer,
                                   const char *text, struct lut_waveform **waveform)
{
    const struct lut_controller *own = request->edit->now.twins.lined->controller;
    enum lut_status status = set_up(request, importer);

    if (status == LUT_OK && !request_has(request, "controller")) {
        lut_importer_set_lenient(importer, true);
        status = lut_importer_set_controller(importer, own->id, request->report);
    }
    if (status != LUT_OK)
        return status;
    return lut_import_memory(importer, PASTED, text, strlen(text), waveform, request->report);
}

static enum lut_status import(const struct request *request, struct lut_waveform **waveform)
{
    const char *text = request_text(request, "text");
    enum lut_status status = text ? refuse_panel_file(request, text) : LUT_BAD_INPUT;

    *waveform = NULL;
    if (status != LUT_OK)
        return status;

    struct lut_importer *importer = lut_importer_new();

    status = importer ? import_with(request, importer, text, waveform)
                      : report_no_memory(request->report);
    lut_importer_free(importer);
    return status;
}

/* The document goes on naming its panel, in its own words, if the chip is the same. */
static bool keep_panel(const struct request *request, const struct lut_waveform *pasted)
{
    const struct markup *old = &request->edit->now.markup;
    xmlDoc *document = NULL;

    if (pasted->panel || pasted->controller != request->scene.waveform->controller)
        return true;
    if (xml_parse(old->bytes.data, old->bytes.size, PASTED, &document, NULL) != LUT_OK)
        return false;

    xmlChar *reference = xmlGetNoNsProp(xmlDocGetRootElement(document), BAD_CAST "panel");
    bool is_done = splice_attribute(request->markup, MARKUP_ROOT, "panel", (const char *)reference);

    xmlFree(reference);
    xmlFreeDoc(document);
    return is_done;
}

enum lut_status op_import(struct request *request)
{
    struct lut_waveform *pasted;
    char *xml = NULL;
    enum lut_status status = import(request, &pasted);

    if (status == LUT_OK)
        status = lut_xml_write(pasted, &xml, NULL, request->report);
    if (status == LUT_OK)
        status = request_spliced(request, splice_document(request->markup, xml) &&
                                              keep_panel(request, pasted));
    lut_free(xml);
    lut_waveform_free(pasted);
    return status;
}

enum lut_status op_overlay(struct request *request)
{
    struct lut_edit *edit = request->edit;
    const char *source = request_text(request, "source");
    struct lut_waveform *pasted = NULL;

    if (source && strcmp(source, "none") == 0)
        return lut_edit_set_overlay(edit, NULL, request->report);
    if (source && strcmp(source, "document") == 0)
        return lut_edit_set_overlay(edit, edit->now.twins.lined, request->report);
    if (!source || strcmp(source, "text") != 0)
        return request_refuse(request, "\"source\" must be \"text\", \"document\" or \"none\"");

    enum lut_status status = import(request, &pasted);

    if (status == LUT_OK)
        status = lut_edit_set_overlay(edit, pasted, request->report);
    lut_waveform_free(pasted);
    return status;
}
