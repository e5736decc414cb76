/* Operations on whole groups, loops and phases. */
#include "edit/request.h"
#include "edit/splice.h"
#include "xml/document.h"

#include <stdlib.h>

#define NEW_PHASE "<phase frames=\"5\"/>"
#define NEW_GROUP "<group>\n\t" NEW_PHASE "\n</group>"

/* The pass, band or waveform whose tracks are in view. */
static int find_owner(const struct scene *scene)
{
    if (scene->written->base.pass_count)
        return scene->body->line;
    return scene->band && band_has_tables(scene->band) ? scene->band->line : MARKUP_ROOT;
}

/* Gives a table that nothing drives a timeline: its own, or the shared one if there is no other. */
static enum lut_status add_track(struct request *request, enum table table)
{
    const struct scene *scene = &request->scene;
    struct text xml = {0};

    if (scene->body->track_count == 0)
        text_puts(&xml, NEW_GROUP);
    else
        text_printf(&xml, "<table for=\"%s\">\n\t<group>\n\t\t" NEW_PHASE "\n\t</group>\n</table>",
                    table_names[table]);

    bool is_done = !xml.failed && splice_into(request->markup, find_owner(scene), xml.data);

    text_release(&xml);
    return request_spliced(request, is_done);
}

static enum lut_status add_to_table(struct request *request)
{
    enum table table;

    if (!request_table(request, &table))
        return LUT_BAD_INPUT;

    const struct track *track = scene_track(&request->scene, table);

    if (!track)
        return add_track(request, table);
    if (track->group_count == 0)
        return request_spliced(request, splice_into(request->markup, track->line, NEW_GROUP));
    return request_spliced(
        request,
        splice_after(request->markup, track->groups[track->group_count - 1].line, NEW_GROUP));
}

enum lut_status op_add(struct request *request)
{
    struct markup *markup = request->markup;
    const char *what = request_text(request, "what");
    bool is_group = what && strcmp(what, "group") == 0;
    struct part part;
    int element;

    if (!is_group && (!what || strcmp(what, "phase") != 0))
        return request_refuse(request, "\"what\" must be \"group\" or \"phase\"");
    if (is_group && !request_has(request, "element"))
        return add_to_table(request);
    if (!request_part(request, &element, &part))
        return LUT_BAD_INPUT;
    if (is_group)
        return request_spliced(request, splice_after(markup, part.group->line, NEW_GROUP));
    return request_spliced(request, part.phase ? splice_after(markup, element, NEW_PHASE)
                                               : splice_into(markup, element, NEW_PHASE));
}

enum lut_status op_duplicate(struct request *request)
{
    struct part part;
    int element;

    if (!request_part(request, &element, &part))
        return LUT_BAD_INPUT;
    return request_spliced(request, splice_duplicate(request->markup, element));
}

static bool is_only_child(const struct markup *markup, int element)
{
    int parent = markup->elements[element].parent;

    return element == parent + 1 && markup_next_child(markup, parent, element) == 0;
}

/* An empty group would take a slot, and on UltraChip parts end the table, so none is left. */
enum lut_status op_remove(struct request *request)
{
    struct markup *markup = request->markup;
    struct part part;
    int element;

    if (!request_part(request, &element, &part))
        return LUT_BAD_INPUT;
    while (element != part.group->line && is_only_child(markup, element))
        element = markup->elements[element].parent;
    return request_spliced(request, splice_remove(markup, element));
}

/* Groups trade places with groups; phases and loops with each other. */
static int neighbour(const struct markup *markup, int element, int step)
{
    int parent = markup->elements[element].parent;

    for (int other = element + step; other > parent && other <= markup->count; other += step) {
        if (markup->elements[other].parent == parent &&
            markup_is(markup, other, "group") == markup_is(markup, element, "group"))
            return other;
    }
    return 0;
}

enum lut_status op_move(struct request *request)
{
    struct part part;
    int element;
    int places;
    size_t count = 0;

    if (!request_part(request, &element, &part) ||
        !request_integer(request, "by", -XML_LIMIT_ELEMENTS, XML_LIMIT_ELEMENTS, &places))
        return LUT_BAD_INPUT;

    size_t most = (size_t)abs(places) + 1;
    int *siblings = calloc(most, sizeof *siblings);

    if (!siblings)
        return report_no_memory(request->report);
    for (; element && count < most;
         element = neighbour(request->markup, element, places < 0 ? -1 : 1))
        siblings[count++] = element;

    bool is_done = count < 2 || splice_rotate(request->markup, siblings, count);

    free(siblings);
    return request_spliced(request, is_done);
}

static enum lut_status set_mark(struct request *request, enum mark mark)
{
    const json_t *on = json_object_get(request->json, "on");
    struct part part;
    int element;

    if (!json_is_boolean(on))
        return request_refuse(request, "the request needs \"on\", as true or false");
    if (!request_part(request, &element, &part))
        return LUT_BAD_INPUT;
    markup_set_mark(request->markup, part.group->line, mark, json_is_true(on));
    return LUT_OK;
}

enum lut_status op_mute(struct request *request)
{
    return set_mark(request, MARK_MUTED);
}

enum lut_status op_solo(struct request *request)
{
    return set_mark(request, MARK_SOLO);
}

enum lut_status op_unmute_all(struct request *request)
{
    for (int element = MARKUP_ROOT; element <= request->markup->count; element++) {
        markup_set_mark(request->markup, element, MARK_MUTED, false);
        markup_set_mark(request->markup, element, MARK_SOLO, false);
    }
    return LUT_OK;
}
