#include "controllers/decode.h"

#include "controllers/audit.h"
#include "controllers/infer.h"
#include "controllers/rows.h"
#include "controllers/settings.h"
#include "controllers/spell.h"

#include <math.h>
#include <string.h>

struct decoder {
    const struct band_stream *streams;
    size_t count;
    bool banded;
    struct place place;
    struct lut_waveform *waveform;
    struct snapshot *snapshots;
    struct arena scratch;
    struct lut_report *report;
};

static bool add_reserved_bits(struct decoder *job, struct band *band,
                              const struct registers *registers)
{
    struct registers usual;
    struct registers defined;

    registers_reset(&usual, registers->controller, registers->mode);
    registers_reset(&defined, registers->controller, registers->mode);
    if (!lanes_mark_defined(&defined, &job->scratch))
        return false;
    for (size_t r = 0; r < registers->count; r++) {
        const struct chip_register *item = &registers->items[r];

        for (unsigned i = 0; i < item->size; i++) {
            uint8_t bits =
                (item->bytes[i] ^ usual.items[r].bytes[i]) & (uint8_t)~defined.items[r].bytes[i];

            if (bits &&
                !waveform_add_reserved(job->waveform, band,
                                       (struct reserved_bits){item->command, i, bits, item->line}))
                return false;
        }
    }
    return true;
}

static size_t typical_stream(const struct band_stream *streams, size_t count)
{
    size_t typical = 0;
    double least = INFINITY;

    for (size_t i = 0; i < count; i++) {
        double distance =
            fmax(streams[i].from_celsius - ROOM_CELSIUS, ROOM_CELSIUS - streams[i].to_celsius);

        if (distance < least) {
            least = distance;
            typical = i;
        }
    }
    return typical;
}

static enum lut_status take_snapshots(struct decoder *job)
{
    struct lut_waveform *waveform = job->waveform;

    job->snapshots = arena_alloc(&job->scratch, job->count, sizeof(*job->snapshots));
    if (!job->snapshots)
        return report_no_memory(job->report);
    for (size_t i = 0; i < job->count; i++) {
        const struct lut_stream *stream = job->streams[i].stream;

        if (!snapshot_take(&job->snapshots[i], stream, waveform->controller, waveform->kind,
                           &job->scratch))
            return report_no_memory(job->report);
        audit_stream(stream, waveform->controller, job->place, waveform->stream_findings);
        if (!snapshot_check_lengths(&job->snapshots[i], stream, job->place,
                                    waveform->stream_findings, job->report)) {
            report_merge(job->report, waveform->stream_findings);
            return LUT_FAILED;
        }
    }
    return LUT_OK;
}

/* Keeps the order of the rows if it is not the one that the compiler would choose. */
static void keep_row_order(struct lut_waveform *waveform, const enum table tables[MAX_ROWS])
{
    const struct mode *mode = &waveform->controller->modes[waveform->kind];
    enum table usual[MAX_ROWS];

    rows_usual(mode, waveform_tables(waveform), usual);
    if (!memcmp(usual, tables, mode->row_count * sizeof(*tables)))
        return;
    for (size_t row = 0; row < mode->row_count; row++) {
        if (row_is_pixel(&mode->rows[row]))
            waveform->rows[waveform->row_count++] = tables[row];
    }
}

static enum lut_status check_kind(struct decoder *job)
{
    const struct lut_waveform *waveform = job->waveform;
    uint32_t foreign = waveform_tables(waveform) & ~kind_tables(waveform->kind);

    if (!foreign)
        return LUT_OK;
    report_error(job->report, job->place, CLASS_USAGE,
                 "it has a %s table, which a waveform of kind %s cannot have",
                 table_names[__builtin_ctz(foreign)], kind_names[waveform->kind]);
    report_hint(job->report, "leave --kind out");
    return LUT_FAILED;
}

static enum lut_status decode(struct decoder *job)
{
    struct lut_waveform *waveform = job->waveform;
    enum table tables[MAX_ROWS];

    waveform->file = arena_strdup(&waveform->arena, job->place.file ? job->place.file : "");
    waveform->line = job->place.line;
    waveform->stream_findings = lut_report_new();
    if (!waveform->file || !waveform->stream_findings)
        return report_no_memory(job->report);
    if (!rows_choose(waveform, tables, job->report))
        return LUT_FAILED;

    enum lut_status status = take_snapshots(job);

    if (status != LUT_OK)
        return status;
    if (!infer_rows(job->snapshots, job->count, typical_stream(job->streams, job->count),
                    waveform->kind, tables))
        return report_no_memory(job->report);

    for (size_t i = 0; i < job->count; i++) {
        struct snapshot *snapshot = &job->snapshots[i];
        struct band *band = &waveform->base;

        if (job->banded)
            band = waveform_add_band(waveform, job->streams[i].from_celsius,
                                     job->streams[i].to_celsius);
        if (!band || !settings_spell(waveform, band, &snapshot->registers) ||
            !spell_tracks(waveform, band, snapshot, tables) ||
            !add_reserved_bits(job, band, &snapshot->registers))
            return report_no_memory(job->report);
    }
    keep_row_order(waveform, tables);
    return check_kind(job);
}

/* Red in any band makes it a three-colour waveform. */
static enum kind infer_common_kind(const struct decoder *job,
                                   const struct lut_controller *controller)
{
    enum kind kind =
        infer_kind(job->streams[typical_stream(job->streams, job->count)].stream, controller);

    for (size_t i = 0; job->count > 1 && i < job->count && kind == KIND_ABSOLUTE; i++) {
        if (!controller->modes[KIND_TRANSITION].slots &&
            infer_kind(job->streams[i].stream, controller) == KIND_TRICOLOR)
            kind = KIND_TRICOLOR;
    }
    return kind;
}

static enum lut_status run(struct decoder *job, const struct lut_controller *controller,
                           enum kind kind, struct lut_waveform **waveform)
{
    *waveform = NULL;
    if (!job->count) {
        report_error(job->report, job->place, CLASS_INPUT, "there is no waveform in it");
        return LUT_FAILED;
    }
    if (kind == KIND_COUNT)
        kind = infer_common_kind(job, controller);
    job->waveform = kind == KIND_COUNT ? NULL : waveform_new(controller, kind);

    enum lut_status status = job->waveform ? decode(job) : report_no_memory(job->report);

    arena_release(&job->scratch);
    if (status == LUT_OK)
        *waveform = job->waveform;
    else
        lut_waveform_free(job->waveform);
    return status;
}

enum lut_status decode_bands(const struct band_stream *bands, size_t count,
                             const struct lut_controller *controller, enum kind kind,
                             struct place place, struct lut_waveform **waveform,
                             struct lut_report *report)
{
    struct decoder job = {bands, count, true, place, .report = report};

    return run(&job, controller, kind, waveform);
}

enum lut_status decode_stream(const struct lut_stream *stream,
                              const struct lut_controller *controller, enum kind kind,
                              struct place place, struct lut_waveform **waveform,
                              struct lut_report *report)
{
    const struct band_stream whole = {stream, -INFINITY, INFINITY};
    struct decoder job = {&whole, 1, false, place, .report = report};

    return run(&job, controller, kind, waveform);
}

enum lut_status lut_stream_decode(const struct lut_stream *stream,
                                  const struct lut_controller *controller, const char *kind,
                                  struct lut_waveform **waveform, struct lut_report *report)
{
    enum kind parsed = KIND_COUNT;

    *waveform = NULL;
    if (kind && !kind_require(kind, &parsed, NOWHERE, report))
        return LUT_BAD_INPUT;
    return decode_stream(stream, controller, parsed, NOWHERE, waveform, report);
}
