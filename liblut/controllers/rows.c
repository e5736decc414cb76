#include "controllers/rows.h"

#include "base/text.h"

struct admission {
    const struct lut_waveform *waveform;
    const struct mode *mode;
    const enum table *tables;
    struct lut_report *report;
    bool refused;
};

void rows_usual(const struct mode *mode, uint32_t named, enum table tables[MAX_ROWS])
{
    for (size_t i = 0; i < mode->row_count; i++) {
        const struct row *row = &mode->rows[i];

        tables[i] = named & TABLE_BIT(row->table) ? row->table : row->fallback;
    }
}

static void report_kind(const struct lut_waveform *waveform, struct lut_report *report)
{
    const struct lut_controller *controller = waveform->controller;
    struct text kinds = {0};

    for (int kind = 0; kind < KIND_COUNT; kind++) {
        if (controller->modes[kind].slots)
            text_join(&kinds, " or ", kind_names[kind]);
    }
    report_error(report, waveform_place(waveform, 0), "level",
                 "the %s cannot play a waveform of kind %s", controller->id,
                 kind_names[waveform->kind]);
    report_hint(report, "use kind %s", text_string(&kinds));
    text_release(&kinds);
}

bool rows_choose(const struct lut_waveform *waveform, enum table tables[MAX_ROWS],
                 struct lut_report *report)
{
    const struct mode *mode = &waveform->controller->modes[waveform->kind];
    size_t pixel_rows = 0;

    if (!mode->slots) {
        report_kind(waveform, report);
        return false;
    }
    rows_usual(mode, waveform_tables(waveform), tables);
    for (size_t i = 0; i < mode->row_count; i++) {
        if (row_is_pixel(&mode->rows[i]) && pixel_rows++ < waveform->row_count)
            tables[i] = waveform->rows[pixel_rows - 1];
    }
    if (!waveform->row_count || waveform->row_count == pixel_rows)
        return true;
    report_error(report, waveform_place(waveform, 0), CLASS_SYNTAX,
                 "rows names %zu tables, and the %s has %zu pixel rows in this mode",
                 waveform->row_count, waveform->controller->id, pixel_rows);
    report_hint(report, "name a table for each row, or leave rows out");
    return false;
}

static void refuse_table(struct admission *job, enum table table, int line)
{
    const char *names[MAX_ROWS];
    size_t count = 0;
    uint32_t listed = 0;

    for (size_t i = 0; i < job->mode->row_count; i++) {
        if (!job->mode->rows[i].unplayed && !(listed & TABLE_BIT(job->tables[i])))
            names[count++] = table_names[job->tables[i]];
        listed |= TABLE_BIT(job->tables[i]);
    }
    report_error(job->report, waveform_place(job->waveform, line), "level",
                 "the %s has no row for the %s table in a waveform of kind %s",
                 job->waveform->controller->id, table_names[table],
                 kind_names[job->waveform->kind]);
    report_suggest(job->report, "", names, count);
    job->refused = true;
}

static void refuse_level(struct admission *job, size_t row, enum level level, int line)
{
    const char *names[LEVEL_COUNT];
    size_t count = 0;

    for (const enum level *code = job->mode->rows[row].codes; *code != LEVEL_COUNT; code++) {
        if (*code != LEVEL_RESERVED)
            names[count++] = level_names[*code];
    }
    report_error(job->report, waveform_place(job->waveform, line), "level",
                 "the %s's %s table has no level \"%s\"", job->waveform->controller->id,
                 table_names[job->tables[row]], level_names[level]);
    report_suggest(job->report, "", names, count);
    job->refused = true;
}

static void admit_level(struct admission *job, enum table table, const struct phase *phase)
{
    enum level level = phase->levels[table];
    bool has_row = false;

    for (size_t row = 0; level != LEVEL_ZERO && row < job->mode->row_count; row++) {
        if (job->tables[row] != table)
            continue;
        has_row = true;
        if (row_code(&job->mode->rows[row], level) < 0)
            refuse_level(job, row, level, phase->line);
    }
    if (level != LEVEL_ZERO && !has_row)
        refuse_table(job, table, phase->line);
}

static void admit_flags(struct admission *job, const struct phase *phase)
{
    const struct lut_controller *controller = job->waveform->controller;
    unsigned lacking = phase->flags;

    if (controller->layout->flag_span)
        lacking &= ~(unsigned)PHASE_XON;
    if (controller->xon_mask == XON_MASK_AFTER_VCOM || controller->xon_mask == XON_MASK_BEFORE_VCOM)
        lacking &= ~(unsigned)PHASE_VCOM_BOOST;
    if (!lacking)
        return;
    report_error(job->report, waveform_place(job->waveform, phase->line), "level",
                 "the %s has no %s", controller->id, lacking & PHASE_XON ? "xon" : "vcom-boost");
    report_hint(job->report, "remove it from this phase");
    job->refused = true;
}

static void admit_group(struct admission *job, const struct track *track, const struct group *group)
{
    for (size_t l = 0; l < group->loop_count; l++) {
        for (size_t p = 0; p < group->loops[l].phase_count; p++) {
            const struct phase *phase = &group->loops[l].phases[p];

            admit_flags(job, phase);
            for (int table = 0; table < TABLE_COUNT; table++) {
                if (track->table == TABLE_SHARED || (int)track->table == table)
                    admit_level(job, (enum table)table, phase);
            }
        }
    }
}

bool rows_admit(const struct lut_waveform *waveform, const struct band *body,
                const enum table tables[MAX_ROWS], struct lut_report *report)
{
    struct admission job = {waveform, &waveform->controller->modes[waveform->kind], tables, report};

    for (size_t t = 0; t < body->track_count; t++) {
        for (size_t g = 0; g < body->tracks[t].group_count; g++)
            admit_group(&job, &body->tracks[t], &body->tracks[t].groups[g]);
    }
    return !job.refused;
}
