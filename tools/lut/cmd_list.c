#include "call.h"
#include "diagnostics.h"

#include <lut/check.h>
#include <lut/emit.h>
#include <lut/image.h>
#include <lut/xml.h>

#include <string.h>

/* A topic adds an object for each item. All have "name" and "summary"; the rest is for scripts. */
struct topic {
    const char *name;
    enum lut_status (*gather)(json_t *items, struct lut_report *report);
};

static json_t *add_item(json_t *items, const char *name, const char *summary)
{
    json_t *item = json_pack("{s:s, s:s}", "name", name, "summary", summary);

    return json_array_append_new(items, item) ? NULL : item;
}

static void add_panel(json_t *items, const struct lut_panel *panel)
{
    const char *controller = lut_controller_id(lut_panel_controller(panel));
    char summary[256];

    snprintf(summary, sizeof(summary), "%-8s %u x %u, %s, %g to %g °C", controller,
             lut_panel_width(panel), lut_panel_height(panel),
             lut_panel_has_red(panel) ? "black/white/red" : "black/white",
             lut_panel_min_celsius(panel), lut_panel_max_celsius(panel));
    json_object_update_new(add_item(items, lut_panel_id(panel), summary),
                           json_pack("{s:s, s:s, s:i, s:i, s:b, s:o, s:o, s:o}", "description",
                                     lut_panel_description(panel), "controller", controller,
                                     "width", lut_panel_width(panel), "height",
                                     lut_panel_height(panel), "red", lut_panel_has_red(panel),
                                     "min_c", json_figure(lut_panel_min_celsius(panel)), "max_c",
                                     json_figure(lut_panel_max_celsius(panel)), "rest_s",
                                     json_figure(lut_panel_rest_seconds(panel))));
}

static enum lut_status add_template(json_t *items, const struct lut_panel *panel, const char *name,
                                    struct lut_report *report)
{
    struct lut_waveform *waveform = NULL;
    char *text;
    size_t size;
    enum lut_status status = lut_template_text(panel, name, &text, &size, report);

    if (status == LUT_OK)
        status = lut_xml_read(text, size, name, &waveform, report);
    if (status == LUT_OK)
        json_object_update_new(add_item(items, name, lut_waveform_description(waveform)),
                               json_pack("{s:s, s:s}", "panel", lut_panel_id(panel), "kind",
                                         lut_waveform_kind(waveform)));
    lut_waveform_free(waveform);
    lut_free(text);
    return status;
}

static enum lut_status gather_from_panels(json_t *items, bool templates, struct lut_report *report)
{
    enum lut_status status = LUT_OK;
    const char *id;

    for (size_t i = 0; status == LUT_OK && (id = lut_panel_builtin(i)); i++) {
        struct lut_panel *panel;
        const char *name;

        status = lut_panel_open(id, &panel, report);
        if (status == LUT_OK && !templates)
            add_panel(items, panel);
        for (size_t t = 0; status == LUT_OK && templates && (name = lut_template_name(id, t)); t++)
            status = add_template(items, panel, name, report);
        lut_panel_free(panel);
    }
    return status;
}

static enum lut_status gather_panels(json_t *items, struct lut_report *report)
{
    return gather_from_panels(items, false, report);
}

static enum lut_status gather_waveforms(json_t *items, struct lut_report *report)
{
    return gather_from_panels(items, true, report);
}

static enum lut_status gather_controllers(json_t *items, struct lut_report *report)
{
    const struct lut_controller *controller;

    (void)report;
    for (size_t i = 0; (controller = lut_controller_at(i)); i++) {
        json_t *item =
            add_item(items, lut_controller_id(controller), lut_controller_summary(controller));
        json_t *aliases = json_array();

        for (size_t a = 0; lut_controller_alias(controller, a); a++)
            json_array_append_new(aliases, json_text(lut_controller_alias(controller, a)));
        json_object_set_new(item, "aliases", aliases);
        json_object_set_new(item, "uncertain", json_text(lut_controller_caveat(controller)));
    }
    return LUT_OK;
}

static enum lut_status gather_formats(json_t *items, struct lut_report *report)
{
    (void)report;
    for (size_t i = 0; lut_format_at(i); i++)
        add_item(items, lut_format_name(lut_format_at(i)), lut_format_summary(lut_format_at(i)));
    return LUT_OK;
}

static enum lut_status gather_rules(json_t *items, struct lut_report *report)
{
    (void)report;
    for (size_t i = 0; lut_rule_at(i); i++)
        add_item(items, lut_rule_name(lut_rule_at(i)), lut_rule_summary(lut_rule_at(i)));
    return LUT_OK;
}

static enum lut_status gather_patterns(json_t *items, struct lut_report *report)
{
    (void)report;
    for (size_t i = 0; lut_pattern_name(i); i++)
        add_item(items, lut_pattern_name(i), lut_pattern_summary(i));
    return LUT_OK;
}

static const struct topic topics[] = {
    {"panels", gather_panels},       {"controllers", gather_controllers},
    {"waveforms", gather_waveforms}, {"formats", gather_formats},
    {"rules", gather_rules},         {"patterns", gather_patterns},
};

#define TOPIC_COUNT (sizeof(topics) / sizeof(topics[0]))

static const char *text_of(const json_t *item, const char *key)
{
    const char *text = json_string_value(json_object_get(item, key));

    return text ? text : "";
}

static int widest(const json_t *items, const char *key)
{
    size_t width = 0;

    for (size_t i = 0; i < json_array_size(items); i++) {
        size_t length = strlen(text_of(json_array_get(items, i), key));

        width = length > width ? length : width;
    }
    return width ? (int)width + 2 : 0;
}

static void print_items(FILE *out, const json_t *items)
{
    int panel_width = widest(items, "panel");
    int name_width = widest(items, "name");

    for (size_t i = 0; i < json_array_size(items); i++) {
        const json_t *item = json_array_get(items, i);
        const json_t *aliases = json_object_get(item, "aliases");
        const char *summary = text_of(item, "summary");
        const char *stop = strstr(summary, ". ");

        fprintf(out, "%-*s%-*s%.*s", panel_width, text_of(item, "panel"), name_width,
                text_of(item, "name"), (int)(stop ? (size_t)(stop - summary) : strlen(summary)),
                summary);
        for (size_t a = 0; a < json_array_size(aliases); a++)
            fprintf(out, "%s%s", a ? ", " : "; also called ",
                    json_string_value(json_array_get(aliases, a)));
        fputc('\n', out);
        if (*text_of(item, "uncertain"))
            fprintf(out, "%*s(uncertain: %s)\n", name_width, "", text_of(item, "uncertain"));
    }
}

static const struct topic *find_topic(const char *name)
{
    const char *names[TOPIC_COUNT];

    for (size_t i = 0; i < TOPIC_COUNT; i++) {
        if (!strcmp(name, topics[i].name))
            return &topics[i];
        names[i] = topics[i].name;
    }
    usage_error("there is no list of \"%s\"", name);
    usage_suggest(name, names, TOPIC_COUNT);
    return NULL;
}

static enum lut_status run(struct call *call)
{
    const struct topic *topic = find_topic(call->arguments[0]);

    if (!topic)
        return LUT_BAD_INPUT;

    json_t *items = json_array();
    enum lut_status status = items ? topic->gather(items, call->report) : LUT_NO_MEMORY;

    if (status == LUT_OK && call_has(call, "json")) {
        status = call_print_json(call, json_pack("{s:O}", topic->name, items));
    } else if (status == LUT_OK && call_has(call, "names")) {
        for (size_t i = 0; i < json_array_size(items); i++)
            fprintf(call->out, "%s\n", text_of(json_array_get(items, i), "name"));
    } else if (status == LUT_OK) {
        print_items(call->out, items);
    }
    json_decref(items);
    return status;
}

static const struct flag list_flags[] = {
    {"names", 0, NULL, "Print only the names, one to a line"},
    {0},
};

const struct command command_list = {
    .name = "list",
    .section = COMMANDS_WRITING,
    .summary = "List the panels, controllers, waveforms, formats, rules or patterns",
    .arguments = "panels|controllers|waveforms|formats|rules|patterns",
    .description = "Lists what is built in. The waveforms are the templates of `lut new`; none of "
                   "them has been tried on glass yet.",
    .examples = "lut list panels\n"
                "lut list controllers --json\n",
    .min_arguments = 1,
    .max_arguments = 1,
    .flags = {list_flags, json_flags, output_flags},
    .run = run,
    .choices = "panels controllers waveforms formats rules patterns",
};
