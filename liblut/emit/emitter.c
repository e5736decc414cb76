/* The public entry: compiles, picks the target's driver, and hands over to the format. */
#include "emit/driver.h"
#include "emit/identifier.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

struct lut_emitter {
    const struct lut_format *format;
    double celsius;
    char symbol[IDENTIFIER_MAX_LENGTH + 1];
    enum vendor_use use; /* 0 to have it worked out. */
};

struct lut_emitter *lut_emitter_new(const struct lut_format *format)
{
    struct lut_emitter *emitter = malloc(sizeof(*emitter));

    if (emitter)
        *emitter = (struct lut_emitter){.format = format, .celsius = NAN};
    return emitter;
}

void lut_emitter_free(struct lut_emitter *emitter)
{
    free(emitter);
}

void lut_emitter_set_temperature(struct lut_emitter *emitter, double celsius)
{
    emitter->celsius = celsius;
}

enum lut_status lut_emitter_set_symbol(struct lut_emitter *emitter, const char *symbol,
                                       struct lut_report *report)
{
    if (!identifier_is_valid(symbol)) {
        report_error(report, NOWHERE, CLASS_USAGE, "\"%s\" cannot be a name in source code",
                     symbol);
        report_hint(report,
                    "use up to %d ASCII letters, digits and underscores that do not start with a "
                    "digit or spell a keyword",
                    IDENTIFIER_MAX_LENGTH);
        return LUT_BAD_INPUT;
    }
    memcpy(emitter->symbol, symbol, strlen(symbol) + 1);
    return LUT_OK;
}

enum lut_status lut_emitter_set_refresh(struct lut_emitter *emitter, const char *refresh,
                                        struct lut_report *report)
{
    static const char *const names[] = {"full", "partial"};

    if (strcasecmp(refresh, names[0]) == 0) {
        emitter->use = USE_FULL;
    } else if (strcasecmp(refresh, names[1]) == 0) {
        emitter->use = USE_PARTIAL;
    } else {
        report_error(report, NOWHERE, CLASS_USAGE, "there is no refresh called \"%s\"", refresh);
        report_suggest(report, refresh, names, 2);
        return LUT_BAD_INPUT;
    }
    return LUT_OK;
}

/* Says which band a format takes that can hold only one, when the caller has not chosen. */
static void note_band(struct emission *emission)
{
    report_note(emission->report, emission_place(emission), CLASS_TARGET,
                "the %s format holds one temperature band, so this is the one for temperatures %s",
                emission->format->name, emission_band_name(emission, emission->band));
    report_hint(emission->report, "choose with --temperature, or use --format c for every band");
}

static enum lut_status refuse_passes(const struct emission *emission)
{
    report_error(emission->report, emission_place(emission), CLASS_TARGET,
                 "this waveform makes its shades in passes, and the %s format holds one refresh",
                 emission->format->name);
    report_hint(emission->report, "use --format c, hex or json");
    return LUT_FAILED;
}

enum lut_status lut_emit(const struct lut_emitter *emitter, const struct lut_waveform *waveform,
                         char **data, size_t *size, struct lut_report *report)
{
    bool band_is_open = waveform->band_count > 0 && isnan(emitter->celsius);
    struct emission emission = {
        .format = emitter->format,
        .waveform = waveform,
        .band = waveform_band_at(waveform, emitter->celsius),
        .every_band = band_is_open && emitter->format->holds_bands,
        .symbol = *emitter->symbol ? emitter->symbol : NULL,
        .report = report,
    };
    enum lut_status status;

    *data = NULL;
    status = emission_compile(&emission, emission.band, &emission.program);
    if (status != LUT_OK)
        goto out;
    emission.map = annotate_map(emission.program, &emission.arena);
    if (!emission.map)
        status = report_no_memory(report);
    else if (emission.program->shade_count && !emitter->format->holds_passes)
        status = refuse_passes(&emission);
    else
        status = driver_choose(&emission, emitter->use);
    if (status != LUT_OK)
        goto out;

    if (band_is_open && !emission.every_band)
        note_band(&emission);
    status = emitter->format->write(&emission);
    if (status == LUT_OK)
        status = text_finish(&emission.out, data, size, report);
out:
    text_release(&emission.out);
    arena_release(&emission.arena);
    lut_program_free(emission.program);
    return status;
}
