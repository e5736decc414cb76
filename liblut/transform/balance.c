/* Tries ways of balancing, from the one that changes least, until one fits and is safe. */
#include "base/array.h"
#include "transform/lead_in.h"
#include "transform/retime.h"
#include "transform/variants.h"

#include <lut/adjust.h>

struct way {
    bool adds;    /* A lead-in. */
    bool retimes; /* The phases that are there get other lengths. */
    bool in_step;
};

static const struct way ways[] = {
    {.adds = true, .in_step = true},
    {.adds = true},
    {.adds = true, .retimes = true, .in_step = true},
    {.retimes = true, .in_step = true},
    {.retimes = true},
};

struct attempt {
    struct way way;
    struct lead_in lead_in;
    struct draft draft;
};

static enum lut_status try_attempt(const struct draft *original, struct attempt *attempt)
{
    struct draft *draft = &attempt->draft;
    struct way way = attempt->way;
    enum lut_status status;

    draft_release(draft);
    status = draft_copy(draft, original);
    if (status == LUT_OK && way.adds &&
        !lead_in_insert(draft->waveform, &attempt->lead_in, way.in_step))
        status = LUT_NO_MEMORY;
    if (status == LUT_OK)
        status = draft_compile(draft);
    if (status == LUT_OK && way.retimes)
        status = retime(draft, (struct retiming){1, UINT32_MAX, way.in_step});
    if (status != LUT_OK)
        return status;
    return draft_is_balanced(draft) ? draft_compare_colors(original, draft) : LUT_FAILED;
}

/* Where groups have their own rates, the net drive may be whole frames of one of those only. */
static enum lut_status try_rates(const struct draft *original, struct attempt *attempt)
{
    const struct band *base = &original->waveform->base;
    enum lut_status status;

    attempt->lead_in = lead_in_plan(original, (struct quantity){0});
    status = try_attempt(original, attempt);
    for (size_t t = 0; attempt->way.adds && t < base->track_count; t++) {
        for (size_t g = 0; status == LUT_FAILED && g < base->tracks[t].group_count; g++) {
            struct quantity hz = base->tracks[t].groups[g].hz;

            if (hz.form == QUANTITY_UNSET)
                continue;
            attempt->lead_in = lead_in_plan(original, hz);
            status = try_attempt(original, attempt);
        }
    }
    return status;
}

static void report_correction(const struct correction *correction, const char *where,
                              struct place place, struct lut_report *report)
{
    struct text pulses = {0};

    for (size_t i = 0; i < ARRAY_SIZE(correction->pulses); i++) {
        const struct pulse *pulse = &correction->pulses[i];

        if (pulse->frames > 0)
            text_printf(&pulses, "%s%.0f frame%s of \"%s\"", pulses.size ? " and " : "",
                        pulse->frames, pulse->frames == 1 ? "" : "s", level_names[pulse->level]);
    }
    if (pulses.size)
        report_note(report, place, CLASS_ADJUST, "%s%s now starts with %s",
                    table_names[correction->table], where, text_string(&pulses));
    text_release(&pulses);
}

static void report_result(const struct draft *original, const struct attempt *attempt,
                          const char *where, struct place place, struct lut_report *report)
{
    for (size_t i = 0; attempt->way.adds && i < attempt->lead_in.count; i++)
        report_correction(&attempt->lead_in.corrections[i], where, place, report);
    report_note(report, place, CLASS_ADJUST, "the tables%s now take %.0f ms in place of %.0f",
                where, attempt->draft.program->drive_ms, original->program->drive_ms);
    if (attempt->way.retimes) {
        report_warning(report, place, CLASS_ADJUST,
                       "no correction that fits could balance the waveform%s alone, so its phases "
                       "have new lengths",
                       where);
        report_hint(report, "compare the two with `lut diff`: greys may have moved");
    }
}

static enum lut_status balance_variant(struct variant *variant, struct lut_report *report)
{
    const struct draft *original = &variant->draft;
    struct place place =
        waveform_place(original->waveform, variant->band ? variant->band->line : 0);
    struct attempt attempt = {0};
    struct text where = {0};
    enum lut_status status = LUT_FAILED;

    for (size_t i = 0; status == LUT_FAILED && i < ARRAY_SIZE(ways); i++) {
        attempt.way = ways[i];
        if (ways[i].in_step || draft_tables_are_free(original))
            status = try_rates(original, &attempt);
    }
    variant_name(&where, variant);
    if (status == LUT_OK) {
        report_result(original, &attempt, text_string(&where), place, report);
        draft_move(&variant->draft, &attempt.draft);
    } else if (status == LUT_FAILED) {
        report_error(report, place, CLASS_ADJUST,
                     "no correction of %+.0f V·ms%s both fits the chip and keeps the final colours",
                     -drive_imbalance_volt_ms(original->program), text_string(&where));
        report_hint(report, "the waveform takes %u of %u slots: remove or join groups",
                    original->program->slots_used, original->program->slots_total);
    } else {
        report_no_memory(report);
    }
    draft_release(&attempt.draft);
    text_release(&where);
    return status;
}

enum lut_status lut_balance(const struct lut_waveform *waveform, struct lut_waveform **balanced,
                            struct lut_report *report)
{
    struct variants variants = {0};
    enum lut_status status = variants_open(&variants, waveform, report);
    bool changed = false;

    *balanced = NULL;
    for (size_t i = 0; status == LUT_OK && i < variants.count; i++) {
        if (draft_is_balanced(&variants.items[i].draft))
            continue;
        status = balance_variant(&variants.items[i], report);
        changed = true;
    }
    if (status == LUT_OK && changed) {
        status = variants_join(&variants, "Corrected for DC balance.", balanced, report);
    } else if (status == LUT_OK) {
        report_note(report, waveform_place(waveform, 0), CLASS_ADJUST,
                    "the waveform is balanced already, and stays as it is");
        status = lut_waveform_copy(waveform, balanced, report);
    }
    variants_release(&variants);
    return status;
}
