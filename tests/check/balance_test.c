#include "checked.h"

#include "base/text.h"

#include <string.h>

#define RULE "dc-balance"

Test(balance, lets_a_round_trip_cancel)
{
    const struct lut_report *report =
        findings_of(SSD_TRANSITION, "<group><phase frames='12' bw='low' wb='high'/></group>");

    cr_assert_eq(lut_report_size(report), 0, "%s", report_text(report));
}

Test(balance, names_the_phase_the_figure_and_both_cures)
{
    const struct lut_finding *finding = expect_finding(
        findings_of(SSD_TRANSITION, "<group><phase frames='9' bw='low' wb='high' ww='high'/>\n"
                                    "<phase frames='9' ww='low'/>\n"
                                    "<phase frames='1' ww='low'/></group>"),
        RULE, 4, "pixels that stay white get -300 V·ms on every update");

    cr_assert_eq(lut_finding_severity(finding), LUT_WARNING);
    cr_assert_str_eq(lut_finding_hint(finding),
                     "add <group><phase frames=\"1\" ww=\"high\"/></group> at the start, "
                     "or remove ww=\"low\" from this phase");
}

Test(balance, counts_repeats)
{
    expect_finding(findings_of(SSD_TRANSITION, "<group repeat='3'>\n<phase frames='5' wb='high'/>\n"
                                               "<phase frames='4' bw='low'/></group>"),
                   RULE, 3, "+900 V·ms on every round trip (bw -3600, wb +4500)");
}

Test(balance, weighs_frames_by_their_volts)
{
    expect_finding(findings_of(SSD_TRANSITION,
                               "<voltages high='15' low='-12'/>\n"
                               "<group><phase frames='10' bw='low' wb='high'/></group>"),
                   RULE, 3, "+600 V·ms");
    expect_none(findings_of(SSD_TRANSITION, "<voltages high2='5'/>\n"
                                            "<group><phase frames='4' bw='low'/>"
                                            "<phase frames='12' wb='high2'/></group>"),
                RULE);
}

Test(balance, weighs_frames_by_their_rate)
{
    expect_finding(findings_of(SSD_TRANSITION,
                               "<group hz='100'><phase frames='10' bw='low'/></group>\n"
                               "<group hz='50'><phase frames='10' wb='high'/></group>"),
                   RULE, 3, "+1500 V·ms");
}

Test(balance, takes_vcom_off)
{
    const struct lut_report *report = findings_of(
        SSD_ABSOLUTE, "<group><phase frames='2' vcom='high' black='high' white='0'/></group>");

    expect_finding(report, RULE, 2, "white pixels get -600 V·ms");
    cr_assert_eq(count_rule(report, RULE), 1, "%s", report_text(report));
}

Test(balance, leaves_unused_colours_alone)
{
    expect_none(findings_of(UC8159_TRICOLOR,
                            "<table for='vcom'><group><phase frames='5' level='low'/></group>"
                            "</table><table for='black'><group><phase frames='5' level='low'/>"
                            "</group></table>"),
                RULE);
}

static const struct lut_report *on_uneven_rails(int high_frames, int low_frames)
{
    return findings_of(SSD_TRANSITION,
                       format("<voltages high='15.2' low='-15'/><group>"
                              "<phase frames='%d' wb='high'/><phase frames='%d' bw='low'/></group>",
                              high_frames, low_frames));
}

Test(balance, lets_pass_only_a_residue_that_is_both_tiny_and_under_half_a_frame)
{
    /* 100 of 60,700 V·ms; 300 of 90,900, but a whole frame; 40 of 6040, but 0.7 %. */
    expect_none(on_uneven_rails(100, 101), RULE);
    expect_finding(on_uneven_rails(150, 151), RULE, 2, "+300 V·ms");
    expect_finding(on_uneven_rails(10, 10), RULE, 2, "+40 V·ms");
}

Test(balance, adds_up_the_passes_of_each_shade)
{
    const char *body = "<pass shades='black white white'><group>"
                       "<phase frames='8' black='low' white='high'/></group></pass>\n"
                       "<pass shades='black grey1 white'><group>"
                       "<phase frames='6' black='high' grey1='low' white='low'/>"
                       "<phase frames='2' black='high' white='low'/></group></pass>";
    const struct lut_report *report = findings_of(SSD_ABSOLUTE, body);

    expect_finding(report, RULE, 3, "shade 1 (0 is black) get +600 V·ms");
    cr_assert_eq(lut_report_size(report), 1, "%s", report_text(report));
}

static const char *between(const char *text, const char *before, const char *after)
{
    const char *start = strstr(text, before);

    cr_assert(start && strstr(start, after), "%s", text);
    start += strlen(before);
    return format("%.*s", (int)(strstr(start + 1, after) - start), start);
}

/* Does to the XML what a person would, who followed the hint. */
static const char *apply_hint(const char *xml, const char *hint)
{
    const char *group = between(hint, "add ", " at the ");
    const char *start = strstr(xml, "<group");
    const char *end = strstr(xml, "</waveform>");

    if (strstr(hint, "of <table")) {
        const char *tag = format("<table for='%s'>", between(hint, "for=\"", "\""));

        start = strstr(xml, tag) + strlen(tag);
        end = strstr(start, "</table>");
    }

    const char *at = strstr(hint, "at the start") ? start : end;

    return format("%.*s%s%s", (int)(at - xml), xml, group, at);
}

static const char *random_level(uint64_t *seed)
{
    static const char *const levels[] = {"0", "high", "low", "high", "low", "high2"};

    return levels[random_below(seed, 6)];
}

static const char *random_waveform(uint64_t *seed, bool is_shared)
{
    static const char *const tables[] = {"bb", "bw", "wb", "ww"};
    struct text body = {0};

    text_printf(&body, "<voltages high='%u' low='-%u' high2='%u'/>\n", 12 + random_below(seed, 4),
                12 + random_below(seed, 4), 4 + random_below(seed, 4));
    for (size_t i = 0; i < 4; i++) {
        if (!is_shared)
            text_printf(&body, "<table for='%s'>", tables[i]);
        text_printf(&body, "<group repeat='%u'>", 1 + random_below(seed, 3));
        for (unsigned phases = 1 + random_below(seed, 4); phases > 0; phases--) {
            text_printf(&body, "<phase frames='%u'", 1 + random_below(seed, 9));
            for (size_t j = 0; j < (is_shared ? 4 : 1); j++)
                text_printf(&body, " %s='%s'", is_shared ? tables[j] : "level", random_level(seed));
            text_puts(&body, "/>\n");
        }
        text_puts(&body, is_shared ? "</group>" : "</group></table>");
    }

    const char *xml =
        document(is_shared ? SSD_TRANSITION : "controller='uc8179' kind='transition'", body.data);

    text_release(&body);
    return xml;
}

Test(balance, is_cured_by_following_its_hints)
{
    uint64_t seed = 1;
    size_t cures = 0;

    for (int i = 0; i < 200; i++) {
        const char *xml = random_waveform(&seed, i % 2);
        const struct lut_report *report = check_xml(xml, NULL).report;

        for (size_t left = count_rule(report, RULE); left > 0; left--, cures++) {
            xml = apply_hint(xml, lut_finding_hint(find_rule(report, RULE)));

            struct checked after = check_xml(xml, NULL);

            report = after.report;
            cr_assert_eq(after.status, LUT_OK, "%s\n%s", xml, report_text(report));
            cr_assert_eq(count_rule(report, RULE), left - 1, "%s\n%s", xml, report_text(report));
        }
    }
    cr_assert_gt(cures, 400);
}
