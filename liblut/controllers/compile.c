#include "controllers/compile.h"

#include "controllers/arrange.h"
#include "controllers/play.h"
#include "controllers/rows.h"
#include "controllers/settings.h"
#include "model/resolve.h"

#include <math.h>
#include <stdlib.h>

/* One pass on its way. */
struct compiler {
    struct lut_program *program;
    const struct lut_waveform *waveform;
    struct band *body;
    const enum table *tables;
    struct registers registers;
    struct lanes lanes;
    struct lut_report *report;
};

/* A table that few drivers send is sent only if the waveform names it. */
static void send_tables(struct compiler *job)
{
    const struct mode *mode = job->registers.mode;

    for (size_t i = 0; i < mode->row_count; i++) {
        const struct row *row = &mode->rows[i];
        const struct track *track = band_track(job->body, job->tables[i]);

        if ((row->unplayed || row->table == TABLE_BORDER) && !body_names(job->body, job->tables[i]))
            continue;
        register_send(registers_find(&job->registers, row->command), 0);
        if (!row->unplayed)
            continue;
        report_warning(job->report, waveform_place(job->waveform, track ? track->line : 0),
                       "table-length", "the %s table goes to register %02Xh, which the %s %s",
                       table_names[row->table], row->command, job->waveform->controller->id,
                       row->table == TABLE_BORDER ? "is not known to have"
                                                  : "does not play in this mode");
        report_hint(job->report, "the table has no effect, and can be left out");
    }
}

/* Bits that mean something are refused: the checks would not see what they did. */
static enum lut_status invert_reserved_bits(struct compiler *job, struct arena *scratch)
{
    enum lut_status status = LUT_OK;
    struct registers defined;

    if (!job->body->reserved_count)
        return LUT_OK;
    registers_reset(&defined, job->registers.controller, job->registers.mode);
    if (!lanes_mark_defined(&defined, scratch))
        return report_no_memory(job->report);

    for (size_t i = 0; i < job->body->reserved_count; i++) {
        const struct reserved_bits *bits = &job->body->reserved[i];
        const struct chip_register *mask = registers_find(&defined, bits->command);
        struct chip_register *item = registers_find(&job->registers, bits->command);

        if (mask && bits->byte < mask->size && !(bits->bits & mask->bytes[bits->byte])) {
            item->bytes[bits->byte] ^= bits->bits;
            register_send(item, bits->byte);
            continue;
        }
        report_error(job->report, waveform_place(job->waveform, bits->line), CLASS_SYNTAX,
                     "bits %02Xh of byte %u of command %02Xh are not reserved on the %s",
                     bits->bits, bits->byte, bits->command, job->waveform->controller->id);
        report_hint(job->report, "remove this <reserved>");
        status = LUT_FAILED;
    }
    return status;
}

/* How much of a register goes in the full stream. */
static size_t held_size(const struct chip_register *item)
{
    const struct setting_register *setting = item->setting;

    if (setting && !setting->per_update)
        return item->size;
    /* What starts an update is for whoever drives the panel to choose. */
    if (!setting || setting->after_tables || item->sent_size)
        return item->sent_size;
    return setting->min_size;
}

static bool make_streams(struct compiler *job)
{
    struct lut_program *program = job->program;

    program->stream = lut_stream_new();
    program->full_stream = lut_stream_new();
    if (!program->stream || !program->full_stream)
        return false;
    for (size_t i = 0; i < job->registers.count; i++) {
        const struct chip_register *item = &job->registers.items[i];
        size_t full_size = held_size(item);

        if (item->sent_size &&
            !stream_add(program->stream, item->command, item->bytes, item->sent_size, item->line))
            return false;
        if (full_size &&
            !stream_add(program->full_stream, item->command, item->bytes, full_size, item->line))
            return false;
    }
    return true;
}

static void note_uncertain_code(struct compiler *job, const struct field *field, unsigned code,
                                int line)
{
    const struct code_scale *scale = field->scale;
    struct place place = waveform_place(job->waveform, line);
    const char *chip = job->waveform->controller->id;

    if (!scale || field->section != SECTION_RATE)
        return;
    if (isnan(scale_value(scale, code))) {
        report_warning(job->report, place, "frame-rate",
                       "%s has code %02Xh, which is off the %s's table", field->name, code, chip);
        report_hint(job->report, "times are worked out as if it were %.4g",
                    scale_estimate(scale, code));
    } else if (scale->is_uncertain && scale->is_uncertain(code)) {
        report_note(job->report, place, "frame-rate",
                    "it is uncertain that the %s gives %s=\"%.4g\" for code %02Xh", chip,
                    field->name, scale_value(scale, code), code);
        report_hint(job->report, "time it on a panel before relying on the predictions");
    }
}

static void note_uncertain_rates(struct compiler *job)
{
    const struct lut_controller *controller = job->waveform->controller;
    const struct lane *lane = &job->lanes.items[0];
    const struct program_setting *hz = program_setting(job->program, "hz");

    for (size_t i = 0; !controller->layout->rate_per_slot && i < job->program->setting_count; i++) {
        const struct program_setting *setting = &job->program->settings[i];

        note_uncertain_code(job, controller_field_at(controller, i), setting->code, setting->line);
    }
    for (size_t i = 0; controller->layout->rate_per_slot && i < lane->count; i++) {
        const struct slot *slot = &lane->slots[i];

        if (slot_frames(controller->layout, slot))
            note_uncertain_code(job, controller_field(controller, "hz"), slot->rate,
                                slot->rate == hz->code ? hz->line : slot->line);
    }
}

static void set_lines(struct compiler *job)
{
    struct lut_program *program = job->program;
    const struct track *shared = band_track(job->body, TABLE_SHARED);
    struct lut_timeline *others[] = {&program->vcom, &program->xon, &program->border};

    for (size_t i = 0; i < program->table_count + 3; i++) {
        struct lut_timeline *timeline = i < 3 ? others[i] : &program->tables[i - 3];
        const struct track *track = band_track(job->body, timeline->table);

        track = track ? track : shared;
        timeline->line = waveform_place(job->waveform, track ? track->line : 0).line;
    }
    for (size_t i = 0; i < program->setting_count; i++) {
        const struct field *field = controller_field_at(job->waveform->controller, i);
        struct chip_register *item = registers_find(&job->registers, field->command);

        if (field->width && program->settings[i].given)
            item->line = program->settings[i].line;
    }
}

static enum lut_status compile_tables(struct compiler *job, struct arena *scratch)
{
    bool admitted = rows_admit(job->waveform, job->body, job->tables, job->report);
    enum lut_status status =
        settings_compile(job->program, job->body, &job->registers, job->report);

    if (!admitted || status == LUT_NO_MEMORY)
        return status == LUT_OK ? LUT_FAILED : status;
    lanes_begin(&job->lanes, &job->registers);

    enum lut_status arranged =
        arrange_tracks(job->program, job->body, job->tables, &job->lanes, scratch, job->report);

    if (status != LUT_OK || arranged != LUT_OK)
        return arranged == LUT_OK ? status : arranged;
    lanes_write(&job->lanes, &job->registers);
    send_tables(job);
    note_uncertain_rates(job);
    status = invert_reserved_bits(job, scratch);
    if (status != LUT_OK)
        return status;
    if (!play_program(job->program, &job->lanes, job->tables, settings_hz(&job->registers)))
        return report_no_memory(job->report);
    set_lines(job);
    return make_streams(job) ? LUT_OK : report_no_memory(job->report);
}

static enum lut_status compile_body(struct lut_program *program, struct band *body,
                                    const enum table *tables, struct lut_report *report)
{
    const struct lut_waveform *waveform = program->waveform;
    struct compiler job = {program, waveform, body, tables, .report = report};
    struct arena scratch = {0};

    registers_reset(&job.registers, waveform->controller,
                    &waveform->controller->modes[waveform->kind]);

    enum lut_status status = compile_tables(&job, &scratch);

    arena_release(&scratch);
    return status;
}

static enum lut_status map_shades(struct lut_program *program, const struct pass *pass,
                                  struct lut_report *report)
{
    for (; program->shade_count < pass->shade_count; program->shade_count++) {
        enum table table = pass->shades[program->shade_count];
        const struct lut_timeline *timeline = program_table(program, table);

        if (!timeline) {
            report_error(report, waveform_place(program->waveform, pass->body.line), "level",
                         "the %s has no row for the %s table", program->waveform->controller->id,
                         table_names[table]);
            report_hint(report, "give that shade another table");
            return LUT_FAILED;
        }
        program->shade_rows[program->shade_count] = (size_t)(timeline - program->tables);
    }
    return LUT_OK;
}

static enum lut_status compile_passes(struct lut_program *program, const enum table *tables,
                                      struct lut_report *report)
{
    struct band *base = &program->waveform->base;
    enum lut_status status = LUT_OK;

    if (!base->pass_count)
        return compile_body(program, base, tables, report);
    for (size_t i = 0; i < base->pass_count && status == LUT_OK; i++) {
        if (i > 0) {
            program->next_pass = calloc(1, sizeof(*program));
            if (!program->next_pass)
                return report_no_memory(report);
            *program->next_pass =
                (struct lut_program){.waveform = program->waveform, .pass_index = i};
            program = program->next_pass;
        }
        status = compile_body(program, &base->passes[i].body, tables, report);
        if (status == LUT_OK)
            status = map_shades(program, &base->passes[i], report);
    }
    return status;
}

enum lut_status compile_band(const struct lut_waveform *waveform, const struct band *band,
                             struct lut_program **program, struct lut_report *report)
{
    enum table tables[MAX_ROWS];

    *program = calloc(1, sizeof(**program));
    if (!*program)
        return report_no_memory(report);

    bool has_rows = rows_choose(waveform, tables, report);
    enum lut_status status = waveform_resolve(waveform, band, &(*program)->waveform, report);

    if (status == LUT_OK)
        status = has_rows ? compile_passes(*program, tables, report) : LUT_FAILED;
    if (status != LUT_OK) {
        lut_program_free(*program);
        *program = NULL;
    }
    return status;
}

enum lut_status lut_compile(const struct lut_waveform *waveform, double celsius,
                            struct lut_program **program, struct lut_report *report)
{
    const struct band *band = waveform_band_at(waveform, celsius);

    if (band || !waveform->band_count || band_has_tables(&waveform->base))
        return compile_band(waveform, band, program, report);
    *program = NULL;
    report_error(report, waveform_place(waveform, 0), "temperature-band", "no band holds %g °C",
                 celsius);
    report_hint(report, "add a band for it, or give tables outside the bands");
    return LUT_FAILED;
}
