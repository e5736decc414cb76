#include "controllers/audit.h"

#include "controllers/registers.h"

#include <string.h>

struct audit {
    const struct lut_stream *stream;
    const struct lut_controller *controller;
    struct place place;
    struct lut_report *report;
    size_t first_table; /* The stream's count if it has none. */
    size_t end;
};

/* The word that a write gives an option; "" if it does not set that option. */
static const char *written_word(const struct lut_controller *controller, const char *name,
                                uint8_t command, const uint8_t *data, size_t size)
{
    const struct field *field = controller_field(controller, name);

    if (!field || field->command != command || size <= field_last_byte(field))
        return "";

    const char *word = scale_word(field->scale, field_read(field, data));

    return word ? word : "";
}

static const char *option_of(const struct lut_controller *controller,
                             const struct stream_write *write, const char *name)
{
    return written_word(controller, name, write->command, write->data, write->size);
}

bool audit_burns_otp(const struct lut_controller *controller, uint8_t command, const uint8_t *data,
                     size_t size)
{
    for (const uint8_t *burner = controller->commands->otp_commands; *burner; burner++) {
        if (command == *burner)
            return true;
    }
    return !strcmp(written_word(controller, "otp-supply", command, data, size), "yes");
}

size_t audit_refresh_index(const struct lut_stream *stream, const struct lut_controller *controller)
{
    bool has_table = false;
    bool plays = true;

    for (size_t i = 0; i < stream->count; i++) {
        const struct stream_write *write = &stream->writes[i];
        const char *play = option_of(controller, write, "play");

        has_table |= controller_is_table(controller, write->command);
        plays = *play ? !strcmp(play, "yes") : plays;
        if (has_table && plays && write->command == controller->commands->refresh)
            return i;
    }
    return stream->count;
}

static struct place place_of(const struct audit *audit, const struct stream_write *write)
{
    return PLACE(audit->place.file, write->line ? write->line : audit->place.line);
}

static void find_otp_writes(const struct audit *audit)
{
    for (size_t i = 0; i < audit->stream->count; i++) {
        const struct stream_write *write = &audit->stream->writes[i];

        if (!audit_burns_otp(audit->controller, write->command, write->data, write->size))
            continue;
        report_error(audit->report, place_of(audit, write), "otp-write",
                     "command %02Xh %s the %s's one-time memory, which cannot be undone",
                     write->command,
                     controller_register(audit->controller, write->command)
                         ? "switches on the supply for burning"
                         : "burns",
                     audit->controller->id);
        report_hint(audit->report, "remove it: a table in the registers needs no programming");
    }
}

static bool selects_factory_table(const struct audit *audit, const struct stream_write *write)
{
    const char *source = option_of(audit->controller, write, "table-source");

    return *source && strcmp(source, "register") != 0;
}

/* The code that selects the uploaded table. */
static unsigned register_code(const struct field *table_source)
{
    unsigned code = 0;

    scale_word_code(table_source->scale, "register", &code);
    return code;
}

static void report_factory_table(const struct audit *audit, const struct stream_write *write,
                                 const char *effect)
{
    const struct field *field = controller_field(audit->controller, "table-source");
    uint8_t cured[MAX_REGISTER_SIZE];

    cured[field->byte] = write->data[field->byte];
    field_write(field, cured, register_code(field));
    report_error(audit->report, place_of(audit, write), "otp-overrides-lut",
                 "%02Xh in command %02Xh makes the chip %s", write->data[field->byte],
                 write->command, effect);
    report_hint(audit->report, "send %02Xh there; in XML, that is table-source=\"register\"",
                cured[field->byte]);
}

/*
 * Where the choice of table is part of the update sequence, the factory table is loaded whenever
 * the sequence runs. Elsewhere only the choice at the refresh matters.
 */
static void find_factory_table(const struct audit *audit)
{
    const struct field *field = controller_field(audit->controller, "table-source");
    bool loads = controller_field(audit->controller, "play") != NULL;
    const struct stream_write *choice = NULL;
    const struct stream_write *loader = NULL;
    bool has_run = false;

    for (size_t i = 0; i < audit->end; i++) {
        const struct stream_write *write = &audit->stream->writes[i];

        if (write->command == field->command && write->size > field->byte) {
            choice = write;
            has_run = false;
        } else if (controller_is_table(audit->controller, write->command)) {
            loader = NULL;
        } else if (loads && choice && write->command == audit->controller->commands->refresh) {
            loader = selects_factory_table(audit, choice) ? choice : loader;
            has_run = true;
        }
    }
    if (choice && (!has_run || audit->end < audit->stream->count) &&
        selects_factory_table(audit, choice))
        loader = choice;
    if (loader)
        report_factory_table(audit, loader,
                             loads ? "load its factory table over this one"
                                   : "ignore this table and play its factory one");
}

static bool follows_reset(const struct audit *audit, const struct stream_write *write)
{
    return write->after_reset || write->command == audit->controller->commands->soft_reset;
}

/*
 * A reset selects the factory table. This is only a warning, as the stream may be an extract that
 * lacks the command which selects the other.
 */
static void find_missing_choice(const struct audit *audit)
{
    const struct field *field = controller_field(audit->controller, "table-source");
    bool is_left_at_reset = false;

    if (audit->end == audit->stream->count)
        return;
    for (size_t i = 0; i < audit->end; i++) {
        const struct stream_write *write = &audit->stream->writes[i];

        is_left_at_reset |= follows_reset(audit, write);
        is_left_at_reset &= write->command != field->command;
    }
    if (!is_left_at_reset)
        return;
    report_warning(audit->report, place_of(audit, &audit->stream->writes[audit->end]),
                   "otp-overrides-lut",
                   "command %02Xh is not sent after the reset, so the chip plays its factory table",
                   field->command);
    report_hint(audit->report, "send it before the refresh, with bit %u of byte %u %s",
                field->shift, field->byte + 1U, register_code(field) ? "set" : "clear");
}

static void find_resets(const struct audit *audit)
{
    const struct lut_controller *controller = audit->controller;
    const struct stream_write *reset = NULL;

    for (size_t i = audit->first_table + 1; i <= audit->end && i < audit->stream->count; i++) {
        const struct stream_write *write = &audit->stream->writes[i];

        if (controller_is_table(controller, write->command))
            reset = NULL;
        else if (!reset && (follows_reset(audit, write) ||
                            !strcmp(option_of(controller, write, "soft-reset"), "yes")))
            reset = write;
    }
    if (!reset)
        return;
    report_error(audit->report, place_of(audit, reset), "otp-overrides-lut",
                 "a reset after the upload clears the table before it is played");
    report_hint(audit->report, "send the table after the reset");
}

/* The name of a voltage or rate to which two writes of one command give different values. */
static const char *changed_setting(const struct audit *audit, const struct stream_write *a,
                                   const struct stream_write *b)
{
    const struct field *field;

    for (size_t i = 0; (field = controller_field_at(audit->controller, i)); i++) {
        size_t last = field_last_byte(field);

        if (field->width && field->command == a->command && field->section != SECTION_OPTIONS &&
            last < a->size && last < b->size &&
            field_read(field, a->data) != field_read(field, b->data))
            return field->name;
    }
    return NULL;
}

static void find_overwrites(const struct audit *audit)
{
    const struct stream_write *latest[UINT8_MAX + 1] = {NULL};

    for (size_t i = 0; i < audit->end; i++) {
        const struct stream_write *write = &audit->stream->writes[i];

        if (follows_reset(audit, write))
            memset(latest, 0, sizeof(latest));

        const struct stream_write *earlier = latest[write->command];
        const char *name = NULL;

        latest[write->command] = write;
        if (earlier && controller_register(audit->controller, write->command))
            name = changed_setting(audit, earlier, write);
        if (!name)
            continue;
        report_warning(audit->report, place_of(audit, write), "register-overwritten",
                       "command %02Xh changes %s again before the refresh, so the value from line "
                       "%d is never used",
                       write->command, strcmp(name, "hz") ? name : "the frame rate",
                       place_of(audit, earlier).line);
        report_hint(audit->report, "remove the write that you do not mean");
    }
}

void audit_stream(const struct lut_stream *stream, const struct lut_controller *controller,
                  struct place place, struct lut_report *report)
{
    struct audit audit = {stream, controller, place,
                          report, 0,          audit_refresh_index(stream, controller)};

    while (audit.first_table < stream->count &&
           !controller_is_table(controller, stream->writes[audit.first_table].command))
        audit.first_table++;
    find_otp_writes(&audit);
    find_factory_table(&audit);
    find_missing_choice(&audit);
    find_resets(&audit);
    find_overwrites(&audit);
}
