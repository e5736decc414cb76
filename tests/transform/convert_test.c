#include "support/waveforms.h"

#include "check/drive.h"

#include <lut/convert.h>
#include <lut/diff.h>
#include <lut/xml.h>

#include <math.h>
#include <string.h>

#define QUICK "<group><phase frames='12' bw='low' wb='high'/><phase frames='2'/></group>"

struct result {
    enum lut_status status;
    const char *findings;
    size_t warnings;
    const char *xml;
    bool is_same;
    bool is_balanced;
    double drive_ms;
    size_t bands;
};

/* It is judged as the user gets it: written out and read back. */
static void judge(struct result *result, const struct lut_waveform *source,
                  const struct lut_waveform *converted)
{
    struct lut_waveform *saved;
    struct lut_program *program;
    struct lut_diff *diff;
    char *xml;

    cr_assert_eq(lut_xml_write(converted, &xml, NULL, NULL), LUT_OK);
    saved = waveform_from(xml);
    cr_assert_eq(lut_compile(saved, NAN, &program, NULL), LUT_OK, "%s", xml);
    cr_assert_eq(lut_diff(source, saved, NAN, &diff, NULL), LUT_OK, "%s", xml);
    result->xml = format("%s", xml);
    result->is_same = lut_diff_is_same(diff);
    result->is_balanced = drive_imbalance_volt_ms(program) == 0;
    result->drive_ms = lut_program_drive_ms(program);
    result->bands = lut_waveform_band_count(saved);
    lut_diff_free(diff);
    lut_program_free(program);
    lut_waveform_free(saved);
    lut_free(xml);
}

static struct result convert(const struct lut_waveform *source, const char *chip)
{
    const struct lut_controller *target = lut_controller_find(chip, NULL);
    struct lut_report *report = lut_report_new();
    struct result result = {0};
    struct lut_waveform *converted;

    result.status = lut_convert(source, target, &converted, report);
    result.findings = report_text(report);
    result.warnings = lut_report_count(report, LUT_WARNING);
    cr_assert_eq(result.status != LUT_OK, lut_report_count(report, LUT_ERROR) > 0, "%s",
                 result.findings);
    if (converted) {
        cr_assert_eq(lut_waveform_controller(converted), target);
        judge(&result, source, converted);
    }
    lut_waveform_free(converted);
    lut_report_free(report);
    return result;
}

static struct result convert_xml(const char *from, const char *kind, const char *body,
                                 const char *to)
{
    struct lut_waveform *source = waveform_from(xml_of(from, kind, body));
    struct result result = convert(source, to);

    lut_waveform_free(source);
    return result;
}

Test(convert, what_the_new_chip_can_play_is_carried_over_exactly)
{
    const char *chips[] = {"ssd1681", "ssd1677", "ssd1683", "uc8151d", "uc8179", "uc8253"};

    for (size_t i = 0; i < sizeof(chips) / sizeof(*chips); i++) {
        struct result result = convert_xml("ssd1680", "transition", QUICK, chips[i]);

        cr_expect(result.is_same && result.warnings == 0, "%s: %s", chips[i], result.findings);
    }
}

Test(convert, a_rail_out_of_reach_is_reported_and_the_times_are_kept)
{
    struct result result = convert_xml("ssd1680", "transition", QUICK, "uc8151c");

    cr_assert(strstr(result.findings, "\"high\" goes from 15 V to 11 V"), "%s", result.findings);
    cr_assert_float_eq(result.drive_ms, 280, 1e-6);
    cr_assert(result.is_balanced);
}

Test(convert, a_missing_rate_is_made_of_a_multiple)
{
    struct result result =
        convert_xml("ssd1680", "transition", "<frame-rate hz='25'/>" QUICK, "uc8179");

    cr_assert(result.is_same, "%s", result.findings);
    cr_assert(strstr(result.xml, "hz=\"50\"") && strstr(result.xml, "frames=\"24\""), "%s",
              result.xml);
}

Test(convert, groups_with_rates_of_their_own_share_one)
{
    const char *body = QUICK "<group hz='100'><phase frames='3' bw='low' wb='high'/></group>";

    cr_assert(convert_xml("ssd1680", "transition", body, "uc8179").is_same);
    cr_assert(
        strstr(convert_xml("ssd1680", "transition", body, "ssd1677").xml, "<group hz=\"100\""));
}

Test(convert, balance_is_restored_when_the_rails_change_their_ratio)
{
    const char *body =
        "<voltages high='15' low='-10'/><group><phase frames='30' bw='low' bb='low'/>"
        "<phase frames='20' wb='high' bb='high'/></group>";
    struct result result = convert_xml("ssd1680", "transition", body, "uc8151c");

    cr_assert(result.is_balanced, "%s%s", result.findings, result.xml);
    cr_assert(strstr(result.findings, "to stay balanced"), "%s", result.findings);
}

Test(convert, bands_are_kept)
{
    struct result result = convert_xml(
        "ssd1680", "transition",
        "<param name='n' value='12'/><group><phase frames='n' bw='low' wb='high'/></group>"
        "<band from='0' to='10'><param name='n' value='30'/></band>"
        "<band from='10' to='15'><frame-rate hz='25'/><voltages high='14' low='-14'/></band>",
        "uc8179");

    cr_assert_eq(result.bands, 2);
    cr_assert(result.is_same, "%s", result.xml);
}

Test(convert, a_chip_with_no_memory_of_the_old_picture_takes_only_a_full_refresh)
{
    struct result full = convert_xml(
        "ssd1680", "transition",
        "<group><phase frames='9' bb='high' wb='high' bw='low' ww='low'/></group>", "uc8159");
    struct result partial = convert_xml("ssd1680", "transition", QUICK, "uc8159");

    cr_assert(full.is_same && strstr(full.xml, "kind=\"absolute\""), "%s", full.findings);
    cr_assert_eq(partial.status, LUT_FAILED);
    cr_assert(strstr(partial.findings, "new colour alone"));
}

Test(convert, what_cannot_be_played_is_refused_with_the_reason)
{
    const char *many = "";

    for (int i = 0; i < 12; i++)
        many = format("%s<group repeat='9'><phase frames='%d' bb='low'/><phase frames='%d' "
                      "bb='high'/></group>",
                      many, i + 1, i + 1);
    cr_assert(
        strstr(convert_xml("ssd1680", "transition", many, "uc8179").findings, "does not fit"));
    cr_assert(strstr(convert_xml("ssd1680", "tricolor",
                                 "<group><phase frames='9' red='high2'/></group>", "ssd1608")
                         .findings,
                     "no table for red"));
    cr_assert(strstr(convert_xml("ssd1680", "transition",
                                 "<group><phase frames='9' vcom='high'/></group>", "ssd1608")
                         .findings,
                     "no VCOM table"));
}

Test(convert, the_command_takes_the_target_from_a_panel)
{
    const char *path = scratch_file("a.xml", xml_of("ssd1680", "transition", QUICK));
    struct outcome outcome = RUN_LUT("convert", path, "--panel", "ed029tc1");

    cr_assert_eq(outcome.status, 0, "%s", outcome.err);
    cr_assert(strstr(outcome.out, "panel=\"ed029tc1\"") && strstr(outcome.err, "11 V"));
    cr_assert_eq(RUN_LUT("convert", path).status, 2);
    cr_assert_eq(RUN_LUT("convert", path, "--controller", "uc8159").status, 1);
}

/* Returns how many chips took it. */
static size_t convert_to_every_chip(const struct corpus_entry *entry)
{
    struct lut_waveform *source = corpus_waveform(entry);
    struct lut_program *program;
    size_t taken = 0;

    cr_assert_eq(lut_compile(source, NAN, &program, NULL), LUT_OK);
    for (size_t i = 0; lut_controller_at(i); i++) {
        const char *chip = lut_controller_id(lut_controller_at(i));
        struct result result = convert(source, chip);

        if (result.status != LUT_OK)
            continue;
        taken++;
        cr_expect(result.is_same || result.warnings > 0, "%s to %s: a silent compromise",
                  entry->path, chip);
        cr_expect(result.is_balanced || drive_imbalance_volt_ms(program) != 0,
                  "%s to %s: unbalanced", entry->path, chip);
        cr_expect_float_eq(result.drive_ms / lut_program_drive_ms(program), 1, 0.25, "%s to %s",
                           entry->path, chip);
    }
    lut_program_free(program);
    lut_waveform_free(source);
    return taken;
}

/* No chip takes all of it: few have the colours, or the slots, for the largest sets. */
Test(convert, the_corpus_goes_to_every_chip_with_no_silent_compromise_or_is_refused)
{
    size_t count;
    const struct corpus_entry *entries = corpus_index(&count);
    size_t taken = 0;

    for (size_t i = 0; i < count; i++)
        taken += convert_to_every_chip(&entries[i]);
    cr_assert_gt(taken, count * 17 / 2, "only %zu conversions succeeded", taken);
}
