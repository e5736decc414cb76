/* From a waveform to XML. What is the default is left out. */
#include "xml/read_panel.h"
#include "xml/read_waveform.h"
#include "xml/settings.h"
#include "xml/writer.h"

#include "controllers/controller.h"

#include <lut/xml.h>
#include <math.h>

/* A table's group of up to this many phases takes one line. */
#define PHASES_ON_ONE_LINE 2

struct track_writer {
    struct xml_writer *xml;
    enum table table;
    uint32_t unnamed; /* Tables that must be named, though no phase drives them. */
    unsigned group_flags;
};

static void set_quantity(struct xml_writer *xml, const char *name, const struct quantity *quantity)
{
    struct text text = {0};

    if (quantity->form == QUANTITY_UNSET)
        return;
    quantity_print(&text, quantity);
    xml_set(xml, name, text_string(&text));
    xml->failed |= text.failed;
    text_release(&text);
}

static void set_if_finite(struct xml_writer *xml, const char *name, double number)
{
    if (isfinite(number))
        set_quantity(xml, name, &QUANTITY(number));
}

static void set_tables(struct xml_writer *xml, const char *name, const enum table *tables,
                       size_t count)
{
    struct text list = {0};

    for (size_t i = 0; i < count; i++)
        text_join(&list, " ", table_names[tables[i]]);
    if (count > 0)
        xml_set(xml, name, text_string(&list));
    xml->failed |= list.failed;
    text_release(&list);
}

static void set_flags(struct track_writer *writer, unsigned flags)
{
    if (writer->table != TABLE_SHARED && writer->table != TABLE_VCOM && writer->table != TABLE_XON)
        return;
    if (flags & PHASE_XON)
        xml_set(writer->xml, "xon", "on");
    if (flags & PHASE_VCOM_BOOST)
        xml_set(writer->xml, "vcom-boost", "on");
}

static void write_phase(struct track_writer *writer, const struct phase *phase)
{
    xml_open(writer->xml, "phase");
    set_quantity(writer->xml, "frames", &phase->frames);
    if (writer->table == TABLE_SHARED) {
        for (enum table table = 0; table < TABLE_XON; table++) {
            if (phase->levels[table] != LEVEL_ZERO || writer->unnamed & TABLE_BIT(table))
                xml_set(writer->xml, table_names[table], level_names[phase->levels[table]]);
        }
        if (writer->unnamed & TABLE_BIT(TABLE_XON))
            xml_set(writer->xml, "xon", "off");
        writer->unnamed = 0;
    } else if (writer->table != TABLE_XON) {
        xml_set(writer->xml, "level", level_names[phase->levels[writer->table]]);
    }
    set_flags(writer, phase->flags & ~writer->group_flags);
    xml_close(writer->xml);
}

static void write_loop(struct track_writer *writer, const struct loop *loop)
{
    bool is_bare = loop->repeat.form == QUANTITY_UNSET;

    if (!is_bare) {
        xml_open(writer->xml, "loop");
        set_quantity(writer->xml, "repeat", &loop->repeat);
    }
    for (size_t i = 0; i < loop->phase_count; i++)
        write_phase(writer, &loop->phases[i]);
    if (!is_bare)
        xml_close(writer->xml);
}

struct group_summary {
    size_t phase_count;
    unsigned common_flags;
    uint32_t driven; /* As TABLE_BIT()s. */
    bool has_loops;
};

static struct group_summary summarise(const struct group *group)
{
    struct group_summary summary = {0};

    for (size_t i = 0; i < group->loop_count; i++) {
        const struct loop *loop = &group->loops[i];

        summary.has_loops |= loop->repeat.form != QUANTITY_UNSET;
        for (size_t j = 0; j < loop->phase_count; j++) {
            const struct phase *phase = &loop->phases[j];

            summary.common_flags =
                summary.phase_count++ ? summary.common_flags & phase->flags : phase->flags;
            for (enum table table = 0; table < TABLE_XON; table++)
                summary.driven |= phase->levels[table] != LEVEL_ZERO ? TABLE_BIT(table) : 0;
            summary.driven |= phase->flags & PHASE_XON ? TABLE_BIT(TABLE_XON) : 0;
        }
    }
    return summary;
}

static void write_group(struct track_writer *writer, const struct group *group)
{
    struct group_summary summary = summarise(group);
    size_t room = writer->table == TABLE_SHARED ? 1 : PHASES_ON_ONE_LINE;

    xml_open(writer->xml, "group");
    if (group->repeat.form != QUANTITY_NUMBER || group->repeat.value != 1)
        set_quantity(writer->xml, "repeat", &group->repeat);
    set_quantity(writer->xml, "hz", &group->hz);
    writer->group_flags = summary.common_flags;
    set_flags(writer, summary.common_flags);
    if (summary.phase_count <= room && !summary.has_loops)
        xml_keep_on_line(writer->xml);
    for (size_t i = 0; i < group->loop_count; i++)
        write_loop(writer, &group->loops[i]);
    xml_close(writer->xml);
}

static void write_table(struct xml_writer *xml, const struct track *track)
{
    struct track_writer writer = {.xml = xml, .table = track->table};

    xml_open(xml, "table");
    xml_set(xml, "for", table_names[track->table]);
    for (size_t i = 0; i < track->group_count; i++)
        write_group(&writer, &track->groups[i]);
    xml_close(xml);
}

static void write_shared(struct xml_writer *xml, const struct band *band, const struct track *track)
{
    struct track_writer writer = {.xml = xml, .table = TABLE_SHARED, .unnamed = track->named};

    for (size_t i = 0; i < track->group_count; i++)
        writer.unnamed &= ~summarise(&track->groups[i]).driven;
    for (size_t i = 0; i < track->group_count; i++)
        write_group(&writer, &track->groups[i]);

    /* With no phase to name a table in, a table of its own with the same groups does as well. */
    for (enum table table = 0; table < TABLE_COUNT; table++) {
        struct track own = {
            .table = table, .groups = track->groups, .group_count = track->group_count};

        if (writer.unnamed & TABLE_BIT(table) && !band_track(band, table))
            write_table(xml, &own);
    }
}

static void write_param(struct xml_writer *xml, const struct param *param)
{
    xml_open(xml, "param");
    xml_set(xml, "name", param->name);
    set_quantity(xml, "value", &param->value);
    set_if_finite(xml, "min", param->min);
    set_if_finite(xml, "max", param->max);
    xml_close(xml);
}

static void write_section(struct xml_writer *xml, const struct band *band, enum section section)
{
    bool is_open = false;

    for (size_t i = 0; i < band->setting_count; i++) {
        if (band->settings[i].section != section)
            continue;
        if (!is_open)
            xml_open(xml, xml_section_names[section]);
        is_open = true;
        set_quantity(xml, band->settings[i].name, &band->settings[i].value);
    }
    if (is_open)
        xml_close(xml);
}

static void write_reserved(struct xml_writer *xml, const struct reserved_bits *reserved)
{
    xml_open(xml, "reserved");
    xml_set_printf(xml, "command", "0x%02X", reserved->command);
    xml_set_printf(xml, "byte", "%u", reserved->byte);
    xml_set_printf(xml, "bits", "0x%02X", reserved->bits);
    xml_close(xml);
}

static void write_contents(struct xml_writer *xml, const struct band *band)
{
    for (size_t i = 0; i < band->param_count; i++)
        write_param(xml, &band->params[i]);
    for (enum section section = SECTION_VOLTAGES; section <= SECTION_OPTIONS; section++)
        write_section(xml, band, section);
    for (size_t i = 0; i < band->track_count; i++) {
        if (band->tracks[i].table == TABLE_SHARED)
            write_shared(xml, band, &band->tracks[i]);
        else
            write_table(xml, &band->tracks[i]);
    }
    for (size_t i = 0; i < band->reserved_count; i++)
        write_reserved(xml, &band->reserved[i]);
    for (size_t i = 0; i < band->pass_count; i++) {
        xml_open(xml, "pass");
        set_tables(xml, "shades", band->passes[i].shades, band->passes[i].shade_count);
        write_contents(xml, &band->passes[i].body);
        xml_close(xml);
    }
}

static void write_band(struct xml_writer *xml, const struct band *band)
{
    xml_open(xml, "band");
    set_if_finite(xml, "from", band->from_celsius);
    set_if_finite(xml, "to", band->to_celsius);
    if (band->param_count + band->setting_count == 1 && !band_has_tables(band) &&
        band->reserved_count == 0)
        xml_keep_on_line(xml);
    write_contents(xml, band);
    xml_close(xml);
}

enum lut_status lut_xml_write(const struct lut_waveform *waveform, char **text, size_t *size,
                              struct lut_report *report)
{
    struct xml_writer xml;

    xml_begin(&xml);
    xml_open(&xml, "waveform");
    xml_set_printf(&xml, "format", "%d", WAVEFORM_FORMAT);
    if (*waveform->name)
        xml_set(&xml, "name", waveform->name);
    xml_set(&xml, "controller", waveform->controller->id);
    if (waveform->panel)
        xml_set(&xml, "panel", panel_reference(waveform->panel));
    xml_set(&xml, "kind", kind_names[waveform->kind]);
    set_tables(&xml, "rows", waveform->rows, waveform->row_count);

    if (*waveform->description)
        xml_write_prose(&xml, "description", waveform->description);
    write_contents(&xml, &waveform->base);
    for (size_t i = 0; i < waveform->band_count; i++)
        write_band(&xml, &waveform->bands[i]);
    xml_close(&xml);
    return xml_end(&xml, text, size, report);
}
