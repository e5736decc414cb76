#include "xml/read_groups.h"

#include "xml/settings.h"

#include <string.h>

struct group_target {
    struct lut_waveform *waveform;
    struct track *track;
    struct group *group;
    struct loop *loop; /* NULL among bare phases. */
    unsigned flags;    /* What the group gives its phases. */
};

static size_t list_tables(enum kind kind, const char **names)
{
    size_t count = 0;

    for (enum table table = 0; table < TABLE_COUNT; table++) {
        if (kind_tables(kind) & TABLE_BIT(table))
            names[count++] = table_names[table];
    }
    return count;
}

bool xml_table(struct xml_reader *reader, const xmlNode *element, enum kind kind, const char *word,
               enum table *table)
{
    const char *names[TABLE_COUNT];

    if (!table_parse(word, table)) {
        xml_error(reader, element, "unknown table \"%s\"", word);
        report_suggest(reader->report, word, names, list_tables(kind, names));
        return false;
    }
    if (kind_tables(kind) & TABLE_BIT(*table))
        return true;

    enum kind other = 0;
    while (other + 1 < KIND_COUNT && !(kind_tables(other) & TABLE_BIT(*table)))
        other++;
    xml_error(reader, element, "a waveform of kind \"%s\" has no table \"%s\"", kind_names[kind],
              word);
    report_hint(reader->report, "it belongs to kind=\"%s\"; use the tables of one kind",
                kind_names[other]);
    return false;
}

size_t xml_table_list(struct xml_reader *reader, const xmlNode *element, const char *name,
                      enum kind kind, enum table *tables, size_t capacity)
{
    const char *list = xml_attribute(reader, element, name);
    char *words = arena_strdup(&reader->strings, list ? list : "");
    char *rest;
    size_t count = 0;
    bool is_whole = true;

    if (!xml_allocated(reader, words))
        return 0;
    for (char *word = strtok_r(words, XML_SEPARATORS, &rest); word;
         word = strtok_r(NULL, XML_SEPARATORS, &rest)) {
        enum table table;

        if (!xml_table(reader, element, kind, word, &table)) {
            is_whole = false;
        } else if (table >= TABLE_BORDER || count == capacity) {
            xml_error(reader, element, "%s=\"%s\" has no place for \"%s\"", name, list, word);
            report_hint(reader->report, "it lists pixel tables, %zu at most", capacity);
            return 0;
        } else {
            tables[count++] = table;
        }
    }
    return is_whole ? count : 0;
}

static uint32_t tables_named_by(struct xml_reader *reader, const xmlNode *element)
{
    uint32_t tables = 0;
    enum table table;

    if (strcmp(xml_name(element), "table") == 0) {
        const char *word = xml_attribute(reader, element, "for");
        return word && table_parse(word, &table) ? TABLE_BIT(table) : 0;
    }
    for (const xmlAttr *each = NULL; (each = xml_next_attribute(element, each));) {
        if (table_parse((const char *)each->name, &table))
            tables |= TABLE_BIT(table);
    }
    return strcmp(xml_name(element), "phase") == 0 ? tables : 0;
}

uint32_t xml_tables_named(struct xml_reader *reader, const xmlNode *root)
{
    uint32_t tables = tables_named_by(reader, root);

    for (const xmlNode *child = root->children; child; child = child->next) {
        if (child->type == XML_ELEMENT_NODE)
            tables |= xml_tables_named(reader, child);
    }
    return tables;
}

/* Changes `flags` as the attribute says. Each flag has a table that it is stored with. */
static void read_flag(struct xml_reader *reader, const xmlNode *element, const char *attribute,
                      enum phase_flag flag, struct track *track, unsigned *flags)
{
    bool is_on;

    if (!xml_switch(reader, element, attribute, &is_on))
        return;
    if (track->table != TABLE_SHARED && track->table != TABLE_VCOM && track->table != TABLE_XON) {
        xml_error(reader, element, "\"%s\" acts on the whole panel, not on the table \"%s\"",
                  attribute, table_names[track->table]);
        report_hint(reader->report, "move it to <table for=\"%s\">",
                    flag == PHASE_XON ? "xon" : "vcom");
        return;
    }
    *flags = is_on ? *flags | flag : *flags & ~flag;
    if (flag == PHASE_XON && track->table == TABLE_SHARED)
        track->named |= TABLE_BIT(TABLE_XON);
}

static void read_flags(struct xml_reader *reader, const xmlNode *element, struct track *track,
                       unsigned *flags)
{
    read_flag(reader, element, "xon", PHASE_XON, track, flags);
    read_flag(reader, element, "vcom-boost", PHASE_VCOM_BOOST, track, flags);
}

static void read_level(struct xml_reader *reader, const xmlNode *element, const char *attribute,
                       uint8_t *destination)
{
    const char *word = xml_attribute(reader, element, attribute);
    enum level level;

    if (!word)
        return;
    if (level_parse(word, &level)) {
        *destination = (uint8_t)level;
        return;
    }
    xml_error(reader, element, "unknown level \"%s\"", word);
    if (*word && strchr("+-123456789", *word))
        report_hint(reader->report, "a phase names a rail, such as \"high\" or \"low\"; "
                                    "<voltages> gives the rails their volts");
    else
        report_suggest(reader->report, word, level_names, LEVEL_RESERVED);
}

static void reject_phase_attribute(struct xml_reader *reader, const xmlNode *element,
                                   enum kind kind, const char *attribute)
{
    const char *names[TABLE_COUNT + 2] = {"frames", "vcom-boost"};
    size_t count = 2 + list_tables(kind, names + 2);

    if (strcmp(attribute, "level") == 0) {
        xml_error(reader, element,
                  "\"level\" outside a <table> does not say which table it is for");
        report_hint(reader->report, "name the table, as in %s=\"high\"", names[2]);
    } else {
        xml_unknown_attribute(reader, element, attribute, names, count);
    }
}

static void read_shared_levels(struct xml_reader *reader, const xmlNode *element,
                               const struct group_target *target, struct phase *phase)
{
    enum kind kind = target->waveform->kind;
    uint32_t named = 0;

    for (const xmlAttr *each = NULL; (each = xml_next_attribute(element, each));) {
        const char *attribute = (const char *)each->name;
        enum table table;

        if (strcmp(attribute, "frames") == 0 || strcmp(attribute, "xon") == 0 ||
            strcmp(attribute, "vcom-boost") == 0)
            continue;
        if (!table_parse(attribute, &table) || table == TABLE_XON) {
            reject_phase_attribute(reader, element, kind, attribute);
        } else if (named & TABLE_BIT(table)) {
            xml_error(reader, element, "the phase names the table \"%s\" twice",
                      table_names[table]);
            report_hint(reader->report, "keep one of the two");
        } else if (xml_table(reader, element, kind, attribute, &table)) {
            named |= TABLE_BIT(table);
            read_level(reader, element, attribute, &phase->levels[table]);
        }
    }
    target->track->named |= named;
}

static void read_own_level(struct xml_reader *reader, const xmlNode *element, struct track *track,
                           struct phase *phase)
{
    xml_check_attributes(reader, element, XML_NAMES("frames", "level", "xon", "vcom-boost"));
    if (track->table == TABLE_XON)
        read_flag(reader, element, "level", PHASE_XON, track, &phase->flags);
    else
        read_level(reader, element, "level", &phase->levels[track->table]);
}

/* A count that is missing or bad stands as 1, so that the mistake has no echoes. */
static struct quantity read_count(struct xml_reader *reader, const xmlNode *element,
                                  const char *name, const char *unit, struct lut_waveform *waveform)
{
    struct quantity count = QUANTITY(1);

    xml_quantity(reader, element, name, unit, &waveform->arena, &count);
    return count;
}

static void read_phase(struct xml_reader *reader, const xmlNode *element, void *context)
{
    struct group_target *target = context;
    struct quantity frames = QUANTITY(1);

    if (xml_require(reader, element, "frames"))
        frames = read_count(reader, element, "frames", "frames", target->waveform);

    struct phase *phase = target->loop
                              ? waveform_add_loop_phase(target->waveform, target->loop, frames)
                              : waveform_add_phase(target->waveform, target->group, frames);
    if (!xml_allocated(reader, phase))
        return;
    phase->line = xml_line(element);
    phase->flags = target->flags;
    read_flags(reader, element, target->track, &phase->flags);
    if (target->track->table == TABLE_SHARED)
        read_shared_levels(reader, element, target, phase);
    else
        read_own_level(reader, element, target->track, phase);
    xml_read_children(reader, element, NULL, NULL);
}

static void read_loop(struct xml_reader *reader, const xmlNode *element, void *context)
{
    static const struct xml_element children[] = {
        {"phase", read_phase},
        {"loop", .misplaced = "repeats nest two deep: a <group>, and a <loop> in it"},
        {NULL},
    };
    struct group_target target = *(struct group_target *)context;
    struct quantity repeat = read_count(reader, element, "repeat", "times", target.waveform);

    xml_check_attributes(reader, element, XML_NAMES("repeat"));
    target.loop = waveform_add_loop(target.waveform, target.group, repeat);
    if (!xml_allocated(reader, target.loop))
        return;
    target.loop->line = xml_line(element);
    xml_read_children(reader, element, children, &target);
}

/* Flags are kept in phases, so a group that has none needs one of no length. */
static void hold_flags(struct xml_reader *reader, const struct group_target *target)
{
    struct group *group = target->group;

    for (size_t i = 0; i < group->loop_count; i++) {
        if (group->loops[i].phase_count > 0)
            return;
    }

    struct phase *phase = group->loop_count > 0
                              ? waveform_add_loop_phase(target->waveform, group->loops, QUANTITY(0))
                              : waveform_add_phase(target->waveform, group, QUANTITY(0));
    if (xml_allocated(reader, phase)) {
        phase->flags = target->flags;
        phase->line = group->line;
    }
}

static void read_group(struct xml_reader *reader, const xmlNode *element, void *context)
{
    static const struct xml_element children[] = {
        {"phase", read_phase},
        {"loop", read_loop},
        {"group", .misplaced = "repeat a part of a group with <loop>"},
        {NULL},
    };
    struct group_target target = *(struct group_target *)context;
    struct quantity repeat = read_count(reader, element, "repeat", "times", target.waveform);

    xml_check_attributes(reader, element, XML_NAMES("repeat", "hz", "xon", "vcom-boost"));
    target.group = waveform_add_group(target.waveform, target.track, repeat);
    if (!xml_allocated(reader, target.group))
        return;
    target.group->line = xml_line(element);
    xml_quantity(reader, element, "hz", "Hz", &target.waveform->arena, &target.group->hz);
    read_flags(reader, element, target.track, &target.flags);
    xml_read_children(reader, element, children, &target);
    if (target.flags)
        hold_flags(reader, &target);
}

void xml_read_shared_group(struct xml_reader *reader, const xmlNode *element, void *context)
{
    struct band_target *owner = context;
    struct group_target target = {
        .waveform = owner->waveform,
        .track = waveform_add_track(owner->waveform, owner->band, TABLE_SHARED),
    };

    if (!xml_allocated(reader, target.track))
        return;
    if (target.track->group_count == 0)
        target.track->line = xml_line(element);
    read_group(reader, element, &target);
}

static bool is_new_table(struct xml_reader *reader, const xmlNode *element, const struct band *band,
                         enum table table)
{
    const struct track *earlier = band_track(band, table);

    if (earlier) {
        xml_error(reader, element, "the table \"%s\" is already given on line %d",
                  table_names[table], earlier->line);
        report_hint(reader->report, "put all its groups in one <table>");
    }
    return !earlier;
}

void xml_read_table(struct xml_reader *reader, const xmlNode *element, void *context)
{
    static const struct xml_element children[] = {
        {"group", read_group},
        {"phase", .misplaced = XML_PHASE_HINT},
        {NULL},
    };
    struct band_target *owner = context;
    const char *word = xml_require(reader, element, "for");
    /* A table that is refused is still read, for the mistakes in it. */
    struct track refused = {.table = TABLE_VCOM};
    struct group_target target = {.waveform = owner->waveform, .track = &refused};

    xml_check_attributes(reader, element, XML_NAMES("for"));
    if (word && xml_table(reader, element, owner->waveform->kind, word, &refused.table) &&
        is_new_table(reader, element, owner->band, refused.table))
        target.track = waveform_add_track(owner->waveform, owner->band, refused.table);
    if (!xml_allocated(reader, target.track))
        return;
    target.track->line = xml_line(element);
    xml_read_children(reader, element, children, &target);
}
