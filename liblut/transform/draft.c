#include "transform/draft.h"

#include "check/phases.h"
#include "controllers/compile.h"
#include "controllers/controller.h"
#include "model/resolve.h"
#include "transform/stretch.h"

#include <lut/check.h>

#include <string.h>

static enum lut_status compile(struct draft *draft, struct lut_report *report)
{
    enum lut_status status;

    lut_program_free(draft->program);
    status = compile_band(draft->waveform, NULL, &draft->program, report);
    draft->cycle_count = status == LUT_OK ? drive_cycles(draft->program, draft->cycles) : 0;
    return status;
}

enum lut_status draft_open(struct draft *draft, const struct lut_waveform *waveform,
                           const struct band *band, struct lut_report *report)
{
    enum lut_status status = waveform_resolve(waveform, band, &draft->waveform, report);

    if (status != LUT_OK)
        return status;
    if (draft->waveform->base.pass_count) {
        report_error(report, waveform_place(waveform, 0), CLASS_ADJUST,
                     "this waveform makes its shades in passes, and their steps would not survive "
                     "a change of length");
        report_hint(report, "run `lut tune` again, with the temperature or time that you want");
        return LUT_FAILED;
    }
    draft->waveform->base.param_count = 0;
    return compile(draft, report);
}

enum lut_status draft_copy(struct draft *copy, const struct draft *draft)
{
    *copy = (struct draft){0};
    return lut_waveform_copy(draft->waveform, &copy->waveform, NULL);
}

enum lut_status draft_compile(struct draft *draft)
{
    enum lut_status status = compile(draft, NULL);

    if (status != LUT_FAILED)
        return status;
    return stretches_pack(draft->waveform) ? compile(draft, NULL) : LUT_NO_MEMORY;
}

void draft_move(struct draft *to, struct draft *from)
{
    draft_release(to);
    *to = *from;
    *from = (struct draft){0};
}

void draft_release(struct draft *draft)
{
    lut_program_free(draft->program);
    lut_waveform_free(draft->waveform);
    *draft = (struct draft){0};
}

uint32_t draft_balanced(const struct draft *draft)
{
    uint32_t tables = 0;

    for (size_t i = 0; i < draft->cycle_count; i++)
        if (cycle_is_balanced(&draft->cycles[i]))
            tables |= TABLE_BIT(draft->cycles[i].first->table);
    return tables;
}

bool draft_is_balanced(const struct draft *draft)
{
    return drive_imbalance_volt_ms(draft->program) == 0;
}

static bool is_idle(const struct lut_timeline *timeline)
{
    struct phase_walk walk = {.timeline = timeline};

    while (phase_walk_next(&walk))
        if (walk.segment->level != LEVEL_ZERO || walk.segment->flags)
            return false;
    return true;
}

bool draft_tables_are_free(const struct draft *draft)
{
    const struct lut_program *program = draft->program;

    return !draft->waveform->controller->layout->shared_timing && is_idle(&program->vcom) &&
           is_idle(&program->xon);
}

double draft_frame_ms(const struct draft *draft, struct quantity hz)
{
    const struct lut_controller *controller = draft->waveform->controller;
    const struct field *field = controller_field(controller, "hz");
    const struct lut_program *program = draft->program;
    double rate = lut_program_setting(program, "hz");

    if (hz.form == QUANTITY_NUMBER)
        rate = controller_nearest(controller, "hz", hz.value);
    else if (field->scale && hz.form == QUANTITY_CODE)
        rate = scale_value(field->scale, (unsigned)hz.value);
    if (rate > 0)
        return 1000 / rate;
    /* The rate's code is off the datasheet's table. */
    return program->frames ? program->drive_ms / (double)program->frames : 1;
}

static enum lut_status count_color_findings(const struct draft *draft, size_t *count)
{
    struct lut_report *report = lut_report_new();
    enum lut_status status = report ? lut_check(draft->waveform, NULL, report) : LUT_NO_MEMORY;

    *count = 0;
    for (size_t i = 0; report && i < lut_report_size(report); i++)
        *count += strcmp(lut_finding_rule(lut_report_at(report, i)), "final-color") == 0;
    lut_report_free(report);
    return status == LUT_NO_MEMORY ? status : LUT_OK;
}

static bool ends_toward_color(const struct lut_timeline *table)
{
    return drive_last_push(table).volt_ms * drive_target_sign(table->table) > 0;
}

enum lut_status draft_compare_colors(const struct draft *before, const struct draft *after)
{
    size_t counts[2];

    for (size_t i = 0; i < before->program->table_count; i++)
        if (ends_toward_color(&before->program->tables[i]) &&
            !ends_toward_color(&after->program->tables[i]))
            return LUT_FAILED;
    if (count_color_findings(after, &counts[1]) != LUT_OK)
        return LUT_NO_MEMORY;
    if (counts[1] == 0)
        return LUT_OK;
    if (count_color_findings(before, &counts[0]) != LUT_OK)
        return LUT_NO_MEMORY;
    return counts[1] > counts[0] ? LUT_FAILED : LUT_OK;
}
