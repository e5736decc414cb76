#include "controllers/roundtrip.h"

#include <math.h>
#include <string.h>

typedef void corpus_fn(const struct corpus_entry *entry, const struct lut_stream *stream,
                       const struct lut_waveform *waveform, const struct lut_program *program);

static void each_file(corpus_fn *visit)
{
    size_t count;
    const struct corpus_entry *entries = corpus_index(&count);

    for (size_t i = 0; i < count; i++) {
        struct lut_stream *stream = stream_from_hex(read_whole(entries[i].path, NULL));
        struct lut_waveform *waveform;
        struct lut_program *program = recompile(stream, entries[i].controller, NULL, &waveform);

        visit(&entries[i], stream, waveform, program);
        lut_program_free(program);
        lut_waveform_free(waveform);
        lut_stream_free(stream);
    }
}

static void check_bytes(const struct corpus_entry *entry, const struct lut_stream *stream,
                        const struct lut_waveform *waveform, const struct lut_program *program)
{
    expect_same_bytes(stream, program, entry->path);
    cr_expect_eq(lut_report_count(waveform->stream_findings, LUT_ERROR), 0, "%s", entry->path);
    cr_expect_eq(waveform->base.reserved_count, 0, "%s needs raw bits", entry->path);
}

Test(corpus, compiles_back_to_the_same_bytes)
{
    each_file(check_bytes);
}

static long net_frames(const struct lut_timeline *timeline)
{
    return (long)timeline_level_frames(timeline, LEVEL_HIGH) -
           (long)timeline_level_frames(timeline, LEVEL_LOW);
}

static void check_figures(const struct corpus_entry *entry, const struct lut_stream *stream,
                          const struct lut_waveform *waveform, const struct lut_program *program)
{
    const char *nets = "";

    (void)stream, (void)waveform;
    for (size_t i = 0; i < program->table_count; i++)
        nets = format("%s%s%ld", nets, i ? "," : "",
                      net_frames(&program->tables[i]) - net_frames(&program->vcom));
    cr_expect_str_eq(nets, entry->net_frames, "%s: %s", entry->path, nets);
    cr_expect_eq(program->frames, entry->frames, "%s", entry->path);
    cr_expect(isnan(entry->drive_ms) || fabs(program->drive_ms - entry->drive_ms) < 0.06,
              "%s: %g ms", entry->path, program->drive_ms);
}

Test(corpus, has_the_frames_time_and_balance_of_its_index)
{
    each_file(check_figures);
}

static void check_busy(const struct corpus_entry *entry, const struct lut_stream *stream,
                       const struct lut_waveform *waveform, const struct lut_program *program)
{
    (void)stream, (void)waveform;
    if (isnan(entry->reported_busy_ms) || entry->has_caveat)
        return;
    cr_expect_leq(fabs(program->busy_ms / entry->reported_busy_ms - 1), 0.03, "%s: %g ms",
                  entry->path, program->busy_ms);
}

Test(corpus, busy_time_is_within_3_percent_of_what_users_measured)
{
    each_file(check_busy);
}

static void check_kind(const struct corpus_entry *entry, const struct lut_stream *stream,
                       const struct lut_waveform *waveform, const struct lut_program *program)
{
    const char *expected = "transition";

    (void)stream, (void)program;
    if (!strcmp(entry->purpose, "gray4"))
        expected = "absolute";
    else if (!strcmp(entry->purpose, "tricolour"))
        expected = "tricolor";
    else if (!strcmp(entry->purpose, "seven-colour"))
        expected = "multicolor";
    cr_expect_str_eq(lut_waveform_kind(waveform), expected, "%s is %s", entry->path,
                     lut_waveform_kind(waveform));
}

Test(corpus, kind_is_worked_out_from_the_tables)
{
    each_file(check_kind);
}
