#include "transform/adjusted.h"

#include "base/text.h"

#include <lut/check.h>
#include <lut/xml.h>

#include <string.h>

const char *written(const struct lut_waveform *waveform)
{
    const char *kept;
    char *xml;

    cr_assert_eq(lut_xml_write(waveform, &xml, NULL, NULL), LUT_OK);
    kept = format("%s", xml);
    lut_free(xml);
    return kept;
}

struct adjusted adjusted_from(enum lut_status status, struct lut_waveform *result,
                              struct lut_report *report)
{
    struct adjusted adjusted = {status, result ? written(result) : "", report_text(report)};

    cr_assert_eq(result != NULL, status == LUT_OK);
    lut_waveform_free(result);
    lut_report_free(report);
    return adjusted;
}

struct adjusted scaled(struct lut_waveform *waveform, double factor)
{
    struct lut_report *report = lut_report_new();
    struct lut_waveform *result;
    enum lut_status status = lut_scale(waveform, factor, &result, report);

    lut_waveform_free(waveform);
    return adjusted_from(status, result, report);
}

struct adjusted balanced(struct lut_waveform *waveform)
{
    struct lut_report *report = lut_report_new();
    struct lut_waveform *result;
    enum lut_status status = lut_balance(waveform, &result, report);

    lut_waveform_free(waveform);
    return adjusted_from(status, result, report);
}

static struct lut_program *compiled(const char *xml, double celsius)
{
    struct lut_waveform *waveform = waveform_from(xml);
    struct lut_program *program;

    cr_assert_eq(lut_compile(waveform, celsius, &program, NULL), LUT_OK, "%s", xml);
    lut_waveform_free(waveform);
    return program;
}

double drive_ms_at(const char *xml, double celsius)
{
    struct lut_program *program = compiled(xml, celsius);
    double drive_ms = program->drive_ms;

    lut_program_free(program);
    return drive_ms;
}

size_t count_findings(const char *xml, const char *rule)
{
    struct lut_waveform *waveform = waveform_from(xml);
    struct lut_report *report = lut_report_new();
    size_t count = 0;

    lut_check(waveform, NULL, report);
    for (size_t i = 0; i < lut_report_size(report); i++)
        count += strcmp(lut_finding_rule(lut_report_at(report, i)), rule) == 0;
    lut_report_free(report);
    lut_waveform_free(waveform);
    return count;
}

struct playback {
    struct text text;
    double volts;
    double ms;
};

static void flush(struct playback *playback)
{
    if (playback->ms > 0)
        text_join(&playback->text, " ",
                  playback->volts == 0 ? format("0*%g", playback->ms)
                                       : format("%+g*%g", playback->volts, playback->ms));
    playback->ms = 0;
}

static bool add_span(double start_ms, double length_ms, double volts, void *context)
{
    struct playback *playback = context;

    (void)start_ms;
    if (volts != playback->volts)
        flush(playback);
    playback->volts = volts;
    playback->ms += length_ms;
    return true;
}

const char *played(const char *xml, double celsius, enum table table)
{
    struct lut_program *program = compiled(xml, celsius);
    struct playback playback = {0};
    const char *kept;

    lut_timeline_play(program_table(program, table), add_span, &playback);
    flush(&playback);
    kept = format("%s", text_string(&playback.text));
    text_release(&playback.text);
    lut_program_free(program);
    return kept;
}
