#include "checked.h"

#include <string.h>

#define RULE "temperature-band"
#define PANEL "panel='waveshare-2in13-v4' kind='transition'"
#define BASE                                                                                       \
    "<param name='n' value='10'/><param name='kick' value='0'/>"                                   \
    "<group><phase frames='n' bw='low' wb='high'/><phase frames='kick' ww='low'/></group>\n"
#define DRIVE "<group><phase frames='10' bw='low' wb='high'/></group>"

Test(bands, accepts_bands_that_meet_and_lengthen_in_the_cold)
{
    const struct lut_report *report =
        findings_of(PANEL, BASE "<band from='10' to='18'><param name='n' value='15'/></band>"
                                "<band to='10'><param name='n' value='20'/></band>");

    cr_assert_eq(lut_report_size(report), 0, "%s", report_text(report));
}

Test(bands, finds_a_gap_and_an_overlap)
{
    const struct lut_report *report = findings_of(PANEL, BASE "<band from='0' to='10'/>\n"
                                                              "<band from='15' to='30'/>\n"
                                                              "<band from='25' to='40'/>");

    expect_finding(report, RULE, 4, "no band holds from 10 to 15 °C");
    expect_finding(report, RULE, 5, "two bands overlap from 25 to 30 °C");
    cr_assert_eq(count_rule(report, RULE), 2);
}

Test(bands, sees_no_gap_after_a_band_inside_another)
{
    cr_assert_eq(count_rule(findings_of(PANEL, BASE "<band from='0' to='30'/>"
                                                    "<band from='5' to='10'/>"
                                                    "<band from='30' to='40'/>"),
                            RULE),
                 1);
}

Test(bands, must_cover_the_panel_if_only_they_have_tables)
{
    const struct lut_report *report = findings_of(PANEL, "<band from='5' to='40'>" DRIVE "</band>");

    expect_finding(report, RULE, 2, "no band holds from 0 to 5 °C");
    expect_finding(report, RULE, 2, "no band holds from 40 to 50 °C");
    expect_none(report, "table-duration");
}

Test(bands, keeps_to_the_panels_range)
{
    expect_finding(findings_of(PANEL, BASE "<band from='60' to='70'/>"), RULE, 3,
                   "lies outside the panel's range of 0 to 50 °C");
    expect_finding(findings_of(PANEL, BASE "<band from='-10' to='10'/>"), RULE, 3,
                   "reaches outside");
    expect_none(findings_of(PANEL, BASE "<band from='40' to='51'/>"), RULE);
}

Test(bands, compares_lengths_with_the_base_at_room_temperature)
{
    expect_finding(
        findings_of(PANEL, BASE "<band from='0' to='10'><param name='n' value='6'/></band>"), RULE,
        3, "120 ms from 0 to 10 °C, but 200 ms");
    expect_finding(findings_of(PANEL, BASE "<band from='35'><param name='n' value='12'/></band>"),
                   RULE, 3, "200 ms outside the bands, but 240 ms");
}

Test(bands, are_named_only_in_findings_that_some_lack)
{
    const char *bands = "<band from='0' to='5'><param name='kick' value='1'/></band>"
                        "<band from='5' to='10'><param name='kick' value='1'/></band>";
    const struct lut_report *report = findings_of(PANEL, format(BASE "%s", bands));

    expect_finding(report, "dc-balance", 2, "every update (from 0 to 5 °C, from 5 to 10 °C)");
    cr_assert_eq(lut_report_size(report), 1);

    report =
        findings_of(PANEL, format(BASE "<group><phase frames='1' bb='high'/></group>%s", bands));
    cr_assert_str_eq(lut_finding_message(expect_finding(report, "dc-balance", 3, "stay black")),
                     "pixels that stay black get +300 V·ms on every update");
    cr_assert_eq(lut_report_size(report), 2);
}

Test(bands, fail_the_check_if_one_does_not_compile)
{
    struct checked checked =
        check_xml(document(PANEL, BASE "<band to='5'><voltages high='40'/></band>"), NULL);

    cr_assert_eq(checked.status, LUT_FAILED);
    cr_assert(
        strstr(lut_finding_message(find_rule(checked.report, "voltage-range")), "(below 5 °C)"));
}
