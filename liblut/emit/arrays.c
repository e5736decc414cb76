/* The formats that replace a driver's own arrays, under its own names. */
#include "controllers/annotate.h"
#include "emit/driver.h"
#include "emit/heading.h"

#include <math.h>
#include <string.h>

/* How one language declares an array. */
struct declaration {
    void (*open)(struct emission *emission, const char *name, size_t size);
    const char *close;
    const char *indent;
    const char *row_indent;
};

/* NULL if the array holds settings alone, or a table that this kind of waveform lacks. */
static const struct stream_write *table_of(const struct emission *emission,
                                           const struct vendor_array *array)
{
    if (array->command == NO_COMMAND)
        return NULL;
    return stream_find(emission->program->stream, (uint8_t)array->command);
}

static size_t table_size(const struct emission *emission, const struct vendor_array *array)
{
    const struct stream_write *table = table_of(emission, array);

    if (array->size || array->command == NO_COMMAND)
        return array->size;
    if (table)
        return table->size;
    for (enum kind kind = 0; kind < KIND_COUNT; kind++) {
        const struct row *row =
            controller_row(emission->waveform->controller, kind, (uint8_t)array->command);

        if (row)
            return row->size;
    }
    return 0;
}

static size_t array_size(const struct emission *emission, const struct vendor_array *array)
{
    size_t size = array->command_first + table_size(emission, array);

    for (const struct vendor_part *part = array->tail; part && part->size; part++)
        size += part->size;
    return size;
}

/* Fails if a table does not fit its array, and says so if the driver sends too little of it. */
static enum lut_status check_lengths(struct emission *emission)
{
    const struct vendor_driver *driver = emission->driver;
    size_t longest = 0;

    for (const struct vendor_array *array = driver->arrays; array->suffix; array++) {
        const struct stream_write *table = table_of(emission, array);
        size_t used = table ? write_used_size(table) : 0;

        if (used > table_size(emission, array)) {
            report_error(emission->report, emission_place(emission), CLASS_TARGET,
                         "the %s table takes %zu bytes, and %s has room for %u",
                         annotate_name(emission->program, table->command), used, driver->name,
                         array->size);
            report_hint(emission->report, "use fewer groups, or --format c");
            return LUT_FAILED;
        }
        longest = used > longest ? used : longest;
    }
    if (driver->sent && longest > driver->sent) {
        heading_paragraph(emission,
                          "The driver sends only the first %u bytes of each table. Make it send "
                          "them whole.",
                          driver->sent);
        report_warning(emission->report, emission_place(emission), CLASS_TARGET,
                       "%s sends %u bytes of each table, and this waveform needs %zu", driver->name,
                       driver->sent, longest);
        report_hint(emission->report, "raise the counts of the loops that send them");
    }
    return LUT_OK;
}

/* Adds the names of the settings in `part` that neither the waveform nor its panel gives. */
static void name_left_out(const struct emission *emission, const struct vendor_part *part,
                          struct text *names)
{
    const struct lut_waveform *waveform = emission->waveform;
    const struct lut_panel *panel = waveform->panel;
    const struct field *field;

    for (size_t i = 0; (field = controller_field_at(waveform->controller, i)); i++) {
        if (!field->width || field->command != part->command || field->byte < part->first ||
            field->byte >= part->first + part->size)
            continue;
        if (field->section == SECTION_OPTIONS && field->width < 8)
            continue; /* A spare bit beside a voltage. */
        if (!program_setting(emission->program, field->name)->given &&
            !(panel && setting_find(panel->settings, panel->setting_count, field->name)))
            text_join(names, ", ", field->name);
    }
}

static void warn_of_left_out(struct emission *emission)
{
    const struct vendor_driver *driver = emission->driver;
    struct text text = {0};
    const char *names;

    if (driver->ignores_tail)
        return;
    for (const struct vendor_array *array = driver->arrays; array->suffix; array++)
        for (const struct vendor_part *part = array->tail; part && part->size; part++)
            name_left_out(emission, part, &text);
    names = emission_keep(emission, &text);
    if (!*names)
        return;

    heading_paragraph(
        emission,
        "The driver takes these settings from here, but the waveform does not give them: %s. "
        "They hold the chip's reset values.%s",
        names,
        strstr(names, "vcom")
            ? " VCOM belongs to the individual panel: keep the value that your driver had."
            : "");
    report_warning(emission->report, emission_place(emission), CLASS_TARGET,
                   "%s needs settings that the waveform leaves out, so they hold the chip's reset "
                   "values: %s",
                   driver->name, names);
    report_hint(
        emission->report,
        "give your panel's with --set NAME=VALUE, or use --patch to change the table alone");
}

static void write_part(struct emission *emission, const struct rows *rows,
                       const struct vendor_part *part)
{
    const struct lut_program *program = emission->program;
    const struct setting_register *known;
    const struct stream_write *write;
    uint8_t bytes[sizeof(known->defaults)];
    struct text remark = {0};

    known = part->command == NO_COMMAND
                ? NULL
                : controller_register(emission->waveform->controller, (uint8_t)part->command);
    if (!known) {
        rows_zeros(rows, part->size, "not used");
        return;
    }
    write = stream_find(program->full_stream, known->command);
    memcpy(bytes, known->defaults, sizeof(bytes));
    if (write) {
        memcpy(bytes, write->data, write->size);
        syntax_describe(&remark, program, write);
    } else {
        text_puts(&remark, known->name);
    }
    if (!stream_find(program->stream, known->command))
        text_puts(&remark, " (not given by the waveform)");
    rows_bytes(rows, bytes + part->first, part->size, emission_keep(emission, &remark));
}

static void write_array(struct emission *emission, const struct declaration *declaration,
                        const struct vendor_array *array)
{
    const struct rows above = emission_rows(emission, declaration->indent);
    const struct rows rows = emission_rows(emission, declaration->row_indent);
    const struct stream_write *table = table_of(emission, array);
    const char *stem = emission->symbol ? emission->symbol : emission->driver->stem;
    size_t size = table_size(emission, array);
    size_t filled = table ? table->size : 0;
    uint8_t command = (uint8_t)array->command;

    if (array->command != NO_COMMAND)
        rows_remark(&above, emission_printf(emission, "Sent with command 0x%02X.", command));
    declaration->open(emission, emission_printf(emission, "%s%s", stem, array->suffix),
                      array_size(emission, array));
    if (array->command_first)
        rows_bytes(&rows, &command, 1, "the command");
    if (table)
        rows_write(&rows, emission->program, table, size);
    if (size > filled)
        rows_zeros(&rows, size - filled, "not used");
    for (const struct vendor_part *part = array->tail; part && part->size; part++)
        write_part(emission, &rows, part);
    text_printf(&emission->out, "%s%s\n", declaration->indent, declaration->close);
}

/* Writes all of the heading but its end. */
static enum lut_status open_heading(struct emission *emission)
{
    enum lut_status status;

    heading_open(emission);
    heading_paragraph(emission, "Replace the definitions of the same names in %s.",
                      emission->driver->name);
    driver_advise(emission);
    heading_chip_advice(emission);
    status = check_lengths(emission);
    if (status != LUT_OK)
        return status;
    warn_of_left_out(emission);
    driver_list_commands(emission);
    return LUT_OK;
}

static enum lut_status write_arrays(struct emission *emission,
                                    const struct declaration *declaration, const char *before)
{
    const struct vendor_array *arrays = emission->driver->arrays;
    enum lut_status status = open_heading(emission);

    if (status != LUT_OK)
        return status;
    heading_close(emission);
    text_puts(&emission->out, before);
    for (const struct vendor_array *array = arrays; array->suffix; array++) {
        text_puts(&emission->out, array == arrays ? "" : "\n");
        write_array(emission, declaration, array);
    }
    return LUT_OK;
}

static void open_c(struct emission *emission, const char *name, size_t size)
{
    text_printf(&emission->out, "%sunsigned char %s[%zu] = {\n",
                emission->driver->writable ? "" : "const ", name, size);
}

enum lut_status emit_waveshare_c(struct emission *emission)
{
    static const struct declaration declaration = {open_c, "};", "", "    "};

    return write_arrays(emission, &declaration, "");
}

static void open_python(struct emission *emission, const char *name, size_t size)
{
    (void)size;
    text_printf(&emission->out, "    %s = [\n", name);
}

enum lut_status emit_waveshare_python(struct emission *emission)
{
    static const struct declaration declaration = {open_python, "]", "    ", "        "};

    return write_arrays(emission, &declaration, "class EPD:  # Copy only what is below.\n");
}

static void open_rust(struct emission *emission, const char *name, size_t size)
{
    text_printf(&emission->out,
                "#[rustfmt::skip]\n#[allow(dead_code)]\npub(crate) const %s: [u8; %zu] = [\n", name,
                size);
}

enum lut_status emit_rust(struct emission *emission)
{
    static const struct declaration declaration = {open_rust, "];", "", "    "};

    return write_arrays(emission, &declaration, "");
}

static void open_member(struct emission *emission, const char *name, size_t size)
{
    (void)size;
    text_printf(&emission->out, "const unsigned char %s[] PROGMEM = {\n", name);
}

enum lut_status emit_gxepd2(struct emission *emission)
{
    static const struct declaration declaration = {open_member, "};", "", "    "};
    const struct vendor_driver *driver = emission->driver;
    const char *class_name = emission->symbol ? emission->symbol : driver->stem;
    struct text before = {0};

    text_printf(&before,
                "/* In %s.h: static const uint16_t %s_refresh_time = %.0f; */\n\n"
                "#ifndef PROGMEM /* Only so that this file compiles outside the library. */\n"
                "#define PROGMEM\n"
                "struct %s {\n",
                class_name, driver->uses & USE_PARTIAL ? "partial" : "full",
                fmin(ceil(emission->program->busy_ms), UINT16_MAX), class_name);
    for (const struct vendor_array *array = driver->arrays; array->suffix; array++)
        text_printf(&before, "    static const unsigned char %s[];\n",
                    array->suffix + strlen("::"));
    text_puts(&before, "};\n#endif\n\n");
    return write_arrays(emission, &declaration, emission_keep(emission, &before));
}
