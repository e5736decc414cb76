#include "emit/emission.h"

#include "controllers/compile.h"
#include "emit/footprint.h"
#include "emit/identifier.h"

#include <math.h>

enum lut_status emission_compile(struct emission *emission, const struct band *band,
                                 struct lut_program **program)
{
    struct lut_report *findings = lut_report_new();
    struct footprint footprint = {0};
    enum lut_status status;

    *program = NULL;
    if (!findings)
        return report_no_memory(emission->report);
    status = compile_band(emission->waveform, band, program, findings);
    if (status != LUT_OK)
        report_merge(emission->report, findings);
    lut_report_free(findings);
    if (status != LUT_OK)
        return status;

    footprint_add(&footprint, *program);
    return footprint_cover(&footprint, *program) ? LUT_OK : report_no_memory(emission->report);
}

struct totals emission_totals(const struct lut_program *program)
{
    struct totals totals = {0};

    for (const struct lut_program *pass = program; pass; pass = pass->next_pass) {
        totals.passes++;
        totals.frames += pass->frames;
        totals.drive_ms += pass->drive_ms;
        totals.busy_ms += pass->busy_ms;
    }
    return totals;
}

const char *emission_keep(struct emission *emission, struct text *text)
{
    const char *kept = text->failed ? NULL : arena_strdup(&emission->arena, text_string(text));

    text_release(text);
    emission->out.failed |= !kept;
    return kept ? kept : "";
}

const char *emission_printf(struct emission *emission, const char *format, ...)
{
    struct text text = {0};
    va_list arguments;

    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    return emission_keep(emission, &text);
}

const char *emission_upper(struct emission *emission, const char *name)
{
    struct text text = {0};

    for (; *name; name++)
        text_putc(&text, (char)(*name >= 'a' && *name <= 'z' ? *name - 'a' + 'A' : *name));
    return emission_keep(emission, &text);
}

const char *emission_symbol(struct emission *emission)
{
    struct text text = {0};

    if (emission->symbol)
        return emission->symbol;
    identifier_make(&text, emission->waveform->name);
    return emission_keep(emission, &text);
}

const char *emission_band_name(struct emission *emission, const struct band *band)
{
    if (!band)
        return "outside the bands";
    if (isinf(band->from_celsius) && isinf(band->to_celsius))
        return "with no limit";
    if (isinf(band->from_celsius))
        return emission_printf(emission, "below %.10g C", band->to_celsius);
    if (isinf(band->to_celsius))
        return emission_printf(emission, "from %.10g C", band->from_celsius);
    return emission_printf(emission, "from %.10g to %.10g C", band->from_celsius, band->to_celsius);
}
