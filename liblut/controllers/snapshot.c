#include "controllers/snapshot.h"

#include "base/text.h"
#include "controllers/audit.h"

struct length_check {
    const struct snapshot *snapshot;
    const struct lut_controller *controller;
    struct place place;
    struct lut_report *findings;
    struct lut_report *report;
};

bool snapshot_take(struct snapshot *snapshot, const struct lut_stream *stream,
                   const struct lut_controller *controller, enum kind kind, struct arena *arena)
{
    size_t end = audit_refresh_index(stream, controller);
    const struct field *play = controller_field(controller, "play");
    bool has_table = false;

    registers_reset(&snapshot->registers, controller, &controller->modes[kind]);
    for (size_t i = 0; i < end; i++) {
        const struct stream_write *write = &stream->writes[i];
        bool resets = write->after_reset || write->command == controller->commands->soft_reset;

        /* A reset after the table is a mistake that the audit reports: the table is still read. */
        if (resets && !has_table)
            registers_reset(&snapshot->registers, controller, &controller->modes[kind]);
        has_table |= controller_is_table(controller, write->command);

        /* A sequence that plays nothing, such as one that only powers up, is not the waveform's. */
        if (play && write->command == play->command && write->size &&
            !field_read(play, write->data))
            continue;
        registers_write(&snapshot->registers, write->command, write->data, write->size,
                        write->line);
    }
    return lanes_read(&snapshot->lanes, &snapshot->registers, arena);
}

bool snapshot_has_row(const struct snapshot *snapshot, size_t row)
{
    const struct registers *registers = &snapshot->registers;

    for (size_t i = 0; i < registers->count; i++) {
        if (registers->items[i].command == registers->mode->rows[row].command)
            return registers->items[i].sent_size > 0;
    }
    return false;
}

static bool takes_size(const struct lut_controller *controller, const struct stream_write *write)
{
    for (int kind = 0; kind < KIND_COUNT; kind++) {
        const struct row *row = controller_row(controller, (enum kind)kind, write->command);

        if (row && !row->unplayed && row->size == write->size)
            return true;
    }
    return false;
}

/* Names the chips that such a write fits, or else gives the other cure. */
static void hint_chips(struct lut_report *report, const struct lut_controller *own,
                       const struct stream_write *write, const char *otherwise)
{
    const struct lut_controller *controller;
    struct text chips = {0};

    for (size_t i = 0; (controller = lut_controller_at(i)); i++) {
        if (controller != own && takes_size(controller, write))
            text_join(&chips, ", ", controller->id);
    }
    if (chips.size)
        report_hint(report, "%zu bytes fit: %s; if that is the chip, say so with --controller",
                    write->size, text_string(&chips));
    else
        report_hint(report, "%s", otherwise);
    text_release(&chips);
}

static bool has_data_past(const struct stream_write *write, size_t size)
{
    for (size_t i = size; i < write->size; i++) {
        if (write->data[i])
            return true;
    }
    return false;
}

/* A short table is normal, but one that stops within a group may be another chip's, whole. */
static void check_short_table(const struct length_check *check, const struct row *row,
                              const struct stream_write *write, struct place place)
{
    const struct lut_controller *own = check->controller;
    const struct lut_controller *other;
    size_t slot_size = own->layout->slot_size ? own->layout->slot_size
                                              : row->size / check->snapshot->registers.mode->slots;

    for (size_t i = 0; write->size % slot_size && (other = lut_controller_at(i)); i++) {
        if (other->layout == own->layout || !takes_size(other, write))
            continue;
        report_warning(check->findings, place, "table-length",
                       "command %02Xh has %zu bytes, which is not a whole number of the %s's "
                       "%zu-byte groups",
                       write->command, write->size, own->id, slot_size);
        hint_chips(check->findings, own, write, "");
        return;
    }
}

static bool check_table(const struct length_check *check, const struct row *row,
                        const struct stream_write *write)
{
    const struct lut_controller *controller = check->controller;
    struct place place = PLACE(check->place.file, write->line ? write->line : check->place.line);

    /* Where rows share a register, a short write puts every later field in the wrong place. */
    if (write->size < row->size && mode_has_one_register(check->snapshot->registers.mode)) {
        report_error(check->report, place, "table-length",
                     "command %02Xh has %zu bytes, and the %s's table takes %u", write->command,
                     write->size, controller->id, row->size);
        hint_chips(check->report, controller, write, "check that none of the array was left out");
        return false;
    }
    if (write->size < row->size)
        check_short_table(check, row, write, place);
    if (write->size > row->size &&
        !(takes_size(controller, write) && !has_data_past(write, row->size))) {
        report_warning(check->findings, place, "table-length",
                       "command %02Xh has %zu bytes, and the %s plays %u: the rest %s",
                       write->command, write->size, controller->id, row->size,
                       has_data_past(write, row->size) ? "is lost" : "is zero, and is dropped");
        hint_chips(check->findings, controller, write,
                   "send only the table with this command, and any voltages with their own");
    }
    return true;
}

static void check_setting(const struct length_check *check, const struct setting_register *setting,
                          const struct stream_write *write)
{
    struct place place = PLACE(check->place.file, write->line ? write->line : check->place.line);

    if (write->size && write->size <= setting->size)
        return;
    report_warning(check->findings, place, "table-length",
                   "command %02Xh has %zu bytes, and the %s takes %u", write->command, write->size,
                   check->controller->id, setting->size);
    report_hint(check->findings, "check the chip, and that no command byte is missing");
}

static bool check_rows_sent(const struct length_check *check)
{
    const struct mode *mode = check->snapshot->registers.mode;
    struct text missing = {0};
    bool any = false;

    for (size_t i = 0; i < mode->row_count; i++) {
        if (snapshot_has_row(check->snapshot, i))
            any = true;
        else if (!mode->rows[i].optional &&
                 (i == 0 || mode->rows[i].command != mode->rows[i - 1].command))
            text_printf(&missing, "%s%02Xh", missing.size ? ", " : "", mode->rows[i].command);
    }
    if (!any) {
        report_error(check->report, check->place, "table-length",
                     "there is no table for the %s in it", check->controller->id);
        report_hint(check->report,
                    "that chip takes its tables with command %s: check the controller",
                    text_string(&missing));
    } else if (missing.size) {
        report_warning(check->findings, check->place, "table-length",
                       "no table is sent with command %s, so it is taken as empty",
                       text_string(&missing));
        report_hint(check->findings, "send every table: the chip may keep an old one");
    }
    text_release(&missing);
    return any;
}

bool snapshot_check_lengths(const struct snapshot *snapshot, const struct lut_stream *stream,
                            struct place place, struct lut_report *findings,
                            struct lut_report *report)
{
    const struct lut_controller *controller = snapshot->registers.controller;
    const struct length_check check = {snapshot, controller, place, findings, report};
    enum kind kind = (enum kind)(snapshot->registers.mode - controller->modes);
    size_t end = audit_refresh_index(stream, controller);
    bool good = true;

    for (size_t i = 0; i < end; i++) {
        const struct stream_write *write = &stream->writes[i];
        const struct row *row = controller_row(controller, kind, write->command);
        const struct setting_register *setting = controller_register(controller, write->command);

        if (row)
            good &= check_table(&check, row, write);
        else if (setting)
            check_setting(&check, setting, write);
    }
    return good && check_rows_sent(&check);
}
