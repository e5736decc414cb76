/* Converting each band, by the best frame rate at which it fits the chip and keeps its balance. */
#include <lut/convert.h>

#include "controllers/compile.h"
#include "transform/conversion.h"
#include "transform/retime.h"
#include "transform/variants.h"

#include <math.h>

#define SAME_MS 0.001

struct outcome {
    struct draft draft;
    struct clock clock;
    bool was_retimed;
    bool lost_balance; /* At some rate that fitted. */
};

static struct lut_waveform *new_heading(const struct lut_waveform *waveform,
                                        const struct lut_controller *target, enum kind kind)
{
    struct lut_waveform *heading = waveform_copy_heading(waveform);

    if (!heading)
        return NULL;
    lut_panel_free(heading->panel);
    heading->panel = NULL;
    heading->controller = target;
    heading->kind = kind;
    heading->row_count = 0;
    return heading;
}

/* The cycles that must stay balanced. Another kind has other cycles, so there it is all or none. */
static uint32_t balance_to_keep(const struct conversion *conversion, const struct draft *source)
{
    if (draft_is_balanced(source))
        return UINT32_MAX;
    return conversion->kind == source->waveform->kind ? draft_balanced(source) : 0;
}

static bool keeps_balance(const struct draft *draft, uint32_t tables)
{
    for (size_t i = 0; i < draft->cycle_count; i++)
        if ((tables & TABLE_BIT(draft->cycles[i].first->table)) &&
            !cycle_is_balanced(&draft->cycles[i]))
            return false;
    return true;
}

static enum lut_status write_draft(const struct conversion *conversion, struct clock clock,
                                   struct draft *draft)
{
    draft_release(draft);
    draft->waveform =
        new_heading(conversion->source->waveform, conversion->target, conversion->kind);
    return draft->waveform && conversion_write(conversion, clock, draft->waveform) ? LUT_OK
                                                                                   : LUT_NO_MEMORY;
}

static enum lut_status try_clock(const struct conversion *conversion, uint32_t balanced,
                                 struct outcome *outcome)
{
    struct draft *draft = &outcome->draft;
    enum lut_status status = write_draft(conversion, outcome->clock, draft);

    if (status == LUT_OK)
        status = draft_compile(draft);
    if (status == LUT_OK)
        status = conversion_share_timeline(draft);
    outcome->was_retimed = status == LUT_OK && !keeps_balance(draft, balanced);
    if (!outcome->was_retimed)
        return status;

    outcome->lost_balance = true;
    status = retime(draft, (struct retiming){1, balanced, !draft_tables_are_free(draft)});
    return status == LUT_OK && !keeps_balance(draft, balanced) ? LUT_FAILED : status;
}

static enum lut_status try_clocks(const struct conversion *conversion, uint32_t balanced,
                                  struct outcome *outcome)
{
    struct clock clocks[MAX_CLOCKS];
    size_t count = conversion_clocks(conversion, clocks);
    enum lut_status status = LUT_FAILED;

    for (size_t i = 0; i < count && status == LUT_FAILED; i++) {
        outcome->clock = clocks[i];
        status = try_clock(conversion, balanced, outcome);
    }
    return status;
}

/* The compiler can say by how much it does not fit. */
static void explain_failure(const struct conversion *conversion, struct outcome *outcome)
{
    struct lut_report *report = conversion->report;
    struct clock clocks[MAX_CLOCKS];
    struct lut_program *program = NULL;
    const char *why = "it does not fit";

    if (conversion_clocks(conversion, clocks) == 0)
        why = "no frame rate comes near";
    else if (outcome->lost_balance)
        why = "no whole frames keep it balanced on the new rails";
    else if (write_draft(conversion, clocks[0], &outcome->draft) == LUT_OK)
        compile_band(outcome->draft.waveform, NULL, &program, report);
    lut_program_free(program);
    report_error(report, conversion->place, CLASS_CONVERT, "the %s cannot play this waveform%s: %s",
                 conversion->target->id, conversion->where, why);
    report_hint(report, "simplify it first, or start from `lut new` for the new panel");
}

static void report_timing(const struct conversion *conversion, const struct outcome *outcome)
{
    const struct lut_program *program = outcome->draft.program;
    struct lut_report *report = conversion->report;

    if (conversion_rounds(conversion, outcome->clock))
        report_warning(report, conversion->place, CLASS_CONVERT,
                       "phases%s are rounded to whole frames at %.4g Hz", conversion->where,
                       outcome->clock.hz);
    if (outcome->was_retimed) {
        report_warning(report, conversion->place, CLASS_CONVERT,
                       "phases%s have new lengths, to stay balanced", conversion->where);
        report_hint(report, "`lut diff` shows which");
    }
    if (fabs(program->drive_ms - conversion->source->drive_ms) >= SAME_MS)
        report_warning(report, conversion->place, CLASS_CONVERT,
                       "at %.4g Hz the tables%s take %.1f ms in place of %.1f (%+.2f %%)",
                       outcome->clock.hz, conversion->where, program->drive_ms,
                       conversion->source->drive_ms,
                       100 * (program->drive_ms / conversion->source->drive_ms - 1));
}

/* Settings that are not volts against time belong to the old panel or to its driver. */
static void report_left_out(const struct conversion *conversion)
{
    const struct lut_program *source = conversion->source;
    struct text names = {0};

    for (size_t i = 0; i < source->setting_count; i++) {
        const struct program_setting *setting = &source->settings[i];
        enum level level;

        if (setting->given && setting->section != SECTION_RATE &&
            !level_parse(setting->name, &level))
            text_join(&names, ", ", setting->name);
    }
    if (names.size > 0) {
        report_note(conversion->report, conversion->place, CLASS_CONVERT,
                    "left out, as they belong to the old panel or its driver: %s",
                    text_string(&names));
        report_hint(conversion->report, "the new panel's own values apply, unless you add them");
    }
    text_release(&names);
}

static enum lut_status convert_draft(struct conversion *conversion, struct draft *draft)
{
    struct outcome outcome = {0};
    enum lut_status status;
    uint32_t balanced;

    if (!conversion_choose_tables(conversion) || !conversion_choose_rails(conversion))
        return LUT_FAILED;
    balanced = balance_to_keep(conversion, draft);
    status = try_clocks(conversion, balanced, &outcome);
    if (status == LUT_FAILED && conversion->tables[TABLE_XON]) {
        conversion->tables[TABLE_XON] = NULL;
        status = try_clocks(conversion, balanced, &outcome);
        if (status == LUT_OK)
            report_warning(conversion->report, conversion->place, CLASS_CONVERT,
                           "XON is left out%s: the %s cannot switch it at those times",
                           conversion->where, conversion->target->id);
    }

    if (status == LUT_OK) {
        report_timing(conversion, &outcome);
        report_left_out(conversion);
        draft_move(draft, &outcome.draft);
    } else if (status == LUT_FAILED) {
        explain_failure(conversion, &outcome);
    }
    draft_release(&outcome.draft);
    return status;
}

static enum lut_status convert_variant(struct variant *variant, const struct lut_waveform *waveform,
                                       const struct lut_controller *target,
                                       struct lut_report *report)
{
    struct conversion conversion = {.source = variant->draft.program,
                                    .target = target,
                                    .place = waveform_place(waveform, 0),
                                    .report = report};
    struct text where = {0};
    enum lut_status status;

    variant_name(&where, variant);
    conversion.where = text_string(&where);
    status = convert_draft(&conversion, &variant->draft);
    text_release(&where);
    return status == LUT_NO_MEMORY ? report_no_memory(report) : status;
}

/* Joins the drafts under a heading with the old bands' ranges, and nothing else of the old chip. */
static enum lut_status join(struct variants *variants, struct lut_waveform **converted,
                            struct lut_report *report)
{
    const struct lut_waveform *old = variants->original;
    const struct lut_waveform *first = variants->items[0].draft.waveform;
    struct lut_waveform *heading = new_heading(old, first->controller, first->kind);
    const char *remark =
        heading ? arena_printf(&heading->arena, "Converted from the %s.", old->controller->id)
                : NULL;
    enum lut_status status = remark ? LUT_OK : report_no_memory(report);

    for (size_t i = 0; i < variants->count && status == LUT_OK; i++) {
        struct variant *variant = &variants->items[i];
        struct band range = {0};

        if (variant->draft.waveform->kind != first->kind) {
            report_error(report, waveform_place(old, 0), CLASS_CONVERT,
                         "its bands would need different kinds on the %s", first->controller->id);
            report_hint(report, "convert one band at a time");
            status = LUT_FAILED;
        } else if (variant->band) {
            range.from_celsius = variant->band->from_celsius;
            range.to_celsius = variant->band->to_celsius;
            variant->band = arena_copy(&heading->arena, &range, 1, sizeof(range));
            status = variant->band ? LUT_OK : report_no_memory(report);
        }
    }
    variants->original = heading;
    if (status == LUT_OK)
        status = variants_join(variants, remark, converted, report);
    lut_waveform_free(heading);
    return status;
}

static bool has_passes(const struct lut_waveform *waveform)
{
    for (size_t i = 0; i < waveform->band_count; i++)
        if (waveform->bands[i].pass_count > 0)
            return true;
    return waveform->base.pass_count > 0;
}

enum lut_status lut_convert(const struct lut_waveform *waveform,
                            const struct lut_controller *controller,
                            struct lut_waveform **converted, struct lut_report *report)
{
    struct variants variants = {0};
    enum lut_status status;

    *converted = NULL;
    if (controller == waveform->controller)
        return lut_waveform_copy(waveform, converted, report);
    if (has_passes(waveform)) {
        report_error(report, waveform_place(waveform, 0), CLASS_CONVERT,
                     "this waveform makes its shades in passes, which are tuned to one panel");
        report_hint(report, "run `lut tune` for the new panel");
        return LUT_FAILED;
    }

    status = variants_open(&variants, waveform, report);
    for (size_t i = 0; i < variants.count && status == LUT_OK; i++)
        status = convert_variant(&variants.items[i], waveform, controller, report);
    if (status == LUT_OK)
        status = join(&variants, converted, report);
    if (status == LUT_OK && (*converted)->kind != waveform->kind)
        report_note(report, waveform_place(waveform, 0), CLASS_CONVERT,
                    "on the %s the same tables are of kind %s", controller->id,
                    kind_names[(*converted)->kind]);
    variants_release(&variants);
    return status;
}
