/* Compiling a waveform's settings. */
#include "controllers/settings.h"

#include <math.h>
#include <string.h>

struct settings_job {
    struct lut_program *program;
    const struct lut_waveform *waveform;
    const struct band *body;
    struct registers *registers;
    struct lut_report *report;
    bool failed;
};

static void check_names(struct settings_job *job, const struct band *band)
{
    const struct lut_controller *controller = job->waveform->controller;

    for (size_t i = 0; i < band->setting_count; i++) {
        const struct setting *setting = &band->settings[i];
        const char *names[MAX_FIELDS];
        const struct field *field;
        size_t count = 0;

        if (controller_field(controller, setting->name))
            continue;
        for (size_t f = 0; (field = controller_field_at(controller, f)); f++) {
            if (field->section == setting->section)
                names[count++] = field->name;
        }
        report_error(job->report, waveform_place(job->waveform, setting->line),
                     setting->section == SECTION_VOLTAGES ? "voltage-range" : CLASS_SYNTAX,
                     "the %s has no setting \"%s\"", controller->id, setting->name);
        report_suggest(job->report, setting->name, names, count);
        job->failed = true;
    }
}

static const struct setting *given_setting(const struct settings_job *job, const char *name)
{
    const struct band *base = &job->waveform->base;
    const struct setting *setting =
        setting_find(job->body->settings, job->body->setting_count, name);

    return setting ? setting : setting_find(base->settings, base->setting_count, name);
}

static void store(struct settings_job *job, const struct field *field, unsigned code, bool send)
{
    struct chip_register *item =
        field->width ? registers_find(job->registers, field->command) : NULL;

    if (!item)
        return;
    field_write(field, item->bytes, code);
    if (send)
        register_send(item, field_last_byte(field));
}

static unsigned default_code(const struct settings_job *job, const struct field *field)
{
    const struct lut_panel *panel = job->waveform->panel;

    if (panel && !strcmp(field->name, "gates") &&
        !isnan(scale_value(field->scale, panel->height - 1)))
        return panel->height - 1;
    if (field->width && controller_register(job->waveform->controller, field->command))
        return registers_code(job->registers, field);
    return field->assumed_code;
}

/* The option that selects the waveform's mode follows from its kind. */
static void apply_mode(struct settings_job *job, const struct field *field,
                       struct program_setting *entry)
{
    const struct mode *mode = job->registers->mode;
    unsigned code = 0;

    if (!mode->option || strcmp(mode->option, field->name) != 0)
        return;
    scale_word_code(field->scale, mode->word, &code);
    if (entry->given && entry->code != code) {
        report_error(job->report, waveform_place(job->waveform, entry->line), CLASS_SYNTAX,
                     "a waveform of kind %s needs %s=\"%s\"", kind_names[job->waveform->kind],
                     field->name, mode->word);
        report_hint(job->report, "leave %s out, or change the kind", field->name);
        job->failed = true;
    }
    entry->code = code;
    store(job, field, code, mode->option_is_sent);
}

static void compile_field(struct settings_job *job, const struct field *field,
                          struct program_setting *entry)
{
    const struct lut_panel *panel = job->waveform->panel;
    const struct setting *setting = given_setting(job, field->name);

    *entry = (struct program_setting){
        .name = field->name,
        .section = field->section,
        .code = default_code(job, field),
        .given = setting != NULL,
        .line = setting ? setting->line : 0,
    };
    if (!setting && panel)
        setting = setting_find(panel->settings, panel->setting_count, field->name);

    if (setting && (field->width || field->scale)) {
        struct place place = entry->given ? waveform_place(job->waveform, setting->line)
                                          : PLACE(panel->file, setting->line);

        if (!setting_encode(job->waveform->controller, field, &setting->value, place, &entry->code,
                            job->report))
            job->failed = true;
    }
    store(job, field, entry->code, entry->given);
    apply_mode(job, field, entry);
}

static double field_value(const struct registers *registers, const char *name)
{
    const struct field *field = controller_field(registers->controller, name);
    unsigned code = registers_code(registers, field);

    return field->scale ? scale_estimate(field->scale, code) : code;
}

double settings_hz(const struct registers *registers)
{
    if (controller_field(registers->controller, "hz")->scale)
        return field_value(registers, "hz");
    return 1e6 / ((field_value(registers, "gates") + field_value(registers, "dummy-lines")) *
                  field_value(registers, "line-us"));
}

/* Sets the line time and dummy lines that come nearest to `hz`. */
static void choose_lines(struct settings_job *job, double hz, bool send)
{
    const struct lut_controller *controller = job->waveform->controller;
    const struct field *line = controller_field(controller, "line-us");
    const struct field *dummy = controller_field(controller, "dummy-lines");
    double gates = field_value(job->registers, "gates");
    double least_error = INFINITY;

    for (unsigned code = 0; code <= field_mask(line); code++) {
        double line_us = scale_value(line->scale, code);
        /* The datasheets' own tables use at least two dummy lines. */
        double lines = fmin(fmax(round(1e6 / (hz * line_us)) - gates, 2), field_mask(dummy));
        double error = fabs(1e6 / ((gates + lines) * line_us) - hz);

        if (error < least_error) {
            least_error = error;
            store(job, line, code, send);
            store(job, dummy, (unsigned)lines, send);
        }
    }
}

/* On chips that count lines, "hz" has no code of its own. */
static void compile_line_rate(struct settings_job *job)
{
    const struct lut_panel *panel = job->waveform->panel;
    const struct setting *given = given_setting(job, "hz");
    const struct setting *rate = given;
    bool by_lines = given_setting(job, "dummy-lines") || given_setting(job, "line-us");

    if (!rate && !by_lines && panel)
        rate = setting_find(panel->settings, panel->setting_count, "hz");
    if (!rate)
        return;

    struct place place = waveform_place(job->waveform, given ? given->line : 0);
    double hz = rate->value.form == QUANTITY_NUMBER ? rate->value.value : 0;

    if (hz > 0)
        choose_lines(job, hz, given != NULL);

    double nearest = settings_hz(job->registers);
    double error = hz > 0 ? fabs(nearest / hz - 1) : INFINITY;

    if (by_lines) {
        report_error(job->report, place, "frame-rate", "hz is given as well as what it decides");
        report_hint(job->report, "give either hz, or dummy-lines and line-us");
    } else if (error > 0.2) {
        report_error(job->report, place, "frame-rate", "hz=\"%g\" is outside the %s's range", hz,
                     job->waveform->controller->id);
        report_hint(job->report, "the nearest that it can do is %.4g", nearest);
    } else if (error > 0.005) {
        report_warning(job->report, place, "frame-rate", "hz=\"%g\" is rounded to %.4g", hz,
                       nearest);
        report_hint(job->report, "write hz=\"%.4g\"", nearest);
    }
    job->failed |= by_lines || error > 0.2;
}

static void describe(struct settings_job *job, const struct field *field,
                     struct program_setting *entry)
{
    const struct code_scale *scale = field->scale;
    enum level level;

    if (field->width)
        entry->code = registers_code(job->registers, field);
    if (!scale) {
        entry->value = field->width ? entry->code : settings_hz(job->registers);
        return;
    }
    entry->word = scale_word(scale, entry->code);
    entry->value = scale_value(scale, entry->code);
    entry->off_table = isnan(entry->value) && !entry->word;
    if (field->section == SECTION_VOLTAGES && level_parse(field->name, &level))
        job->program->rail_volts[level] = scale_estimate(scale, entry->code);
}

enum lut_status settings_compile(struct lut_program *program, const struct band *body,
                                 struct registers *registers, struct lut_report *report)
{
    struct settings_job job = {program, program->waveform, body, registers, report};
    const struct lut_controller *controller = program->waveform->controller;
    const struct field *field;

    program->settings = arena_alloc(&program->arena, MAX_FIELDS, sizeof(*program->settings));
    if (!program->settings)
        return report_no_memory(report);
    check_names(&job, &program->waveform->base);
    check_names(&job, body);
    while ((field = controller_field_at(controller, program->setting_count)))
        compile_field(&job, field, &program->settings[program->setting_count++]);
    if (!controller_field(controller, "hz")->scale)
        compile_line_rate(&job);
    for (size_t i = 0; i < program->setting_count; i++)
        describe(&job, controller_field_at(controller, i), &program->settings[i]);
    return job.failed ? LUT_FAILED : LUT_OK;
}
