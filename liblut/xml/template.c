/* The built-in waveforms, as starting points. */
#include "xml/builtin.h"
#include "xml/read_panel.h"

#include "base/array.h"
#include "controllers/controller.h"

#include <libxml/entities.h>
#include <lut/xml.h>
#include <string.h>
#include <strings.h>

#define PANEL_ATTRIBUTE " panel=\""

const char *lut_template_name(const char *panel_id, size_t index)
{
    bool is_panel = builtin_find(PANEL_FOLDER, panel_id) != NULL;
    const struct embedded_file *file = is_panel ? builtin_at(panel_id, index) : NULL;

    return file ? file->name : NULL;
}

static const char *usual_spelling(const char *name)
{
    static const char *const aliases[][2] = {{"gray4", "grey4"}, {"tricolour", "tricolor"}};

    for (size_t i = 0; i < ARRAY_SIZE(aliases); i++) {
        if (strcasecmp(name, aliases[i][0]) == 0)
            return aliases[i][1];
    }
    return name;
}

/* The built-in panel with the same controller; if there are two, the one with the same inks. */
static enum lut_status find_lender(const struct lut_panel *panel, const char **lender,
                                   struct lut_report *report)
{
    const char *id;

    *lender = NULL;
    for (size_t i = 0; (id = lut_panel_builtin(i)); i++) {
        struct lut_panel *other;
        enum lut_status status = lut_panel_open(id, &other, report);

        if (status != LUT_OK)
            return status;
        if (other->controller == panel->controller &&
            (!*lender || other->has_red == panel->has_red))
            *lender = id;
        lut_panel_free(other);
    }
    if (*lender)
        return LUT_OK;
    report_error(report, NOWHERE, CLASS_USAGE, "no template is built in for the %s of the panel %s",
                 panel->controller->id, panel->id);
    report_hint(report,
                "start from another panel's, and move it with `lut convert --controller %s`",
                panel->controller->id);
    return LUT_BAD_INPUT;
}

/* The template is edited as text, as its comments and layout are half its worth. */
static void append_for_panel(struct text *text, const char *xml, const struct lut_panel *panel)
{
    const char *value = strstr(xml, PANEL_ATTRIBUTE) + strlen(PANEL_ATTRIBUTE);
    xmlChar *reference = xmlEncodeSpecialChars(NULL, (const xmlChar *)panel_reference(panel));

    text_append(text, xml, (size_t)(value - xml));
    text_puts(text, reference ? (const char *)reference : "");
    text_puts(text, strchr(value, '"'));
    text->failed |= !reference;
    xmlFree(reference);
}

enum lut_status lut_template_text(const struct lut_panel *panel, const char *name, char **text,
                                  size_t *size, struct lut_report *report)
{
    const char *folder = panel->id;
    enum lut_status status = *panel->file ? find_lender(panel, &folder, report) : LUT_OK;
    struct text result = {0};

    *text = NULL;
    if (status != LUT_OK)
        return status;
    if (!name)
        name = "full";

    const struct embedded_file *file = builtin_find(folder, usual_spelling(name));
    if (!file) {
        report_error(report, NOWHERE, CLASS_USAGE, "the panel %s has no template \"%s\"", panel->id,
                     name);
        builtin_suggest(folder, name, report);
        return LUT_BAD_INPUT;
    }
    append_for_panel(&result, (const char *)file->data, panel);
    return text_finish(&result, text, size, report);
}
