/* The rules that need few cases each. */
#include "checked.h"

#define DRIVE "<group><phase frames='10' bw='low' wb='high'/></group>"
#define UC_TRANSITION "controller='uc8151d' kind='transition'"

static const char *on_panel(void)
{
    return format("kind='transition' panel='%s'",
                  scratch_file("panel.xml",
                               "<panel format='1' id='small' controller='ssd1680' width='8' "
                               "height='8'><temperature min='0' max='50'/>"
                               "<limits source='14' gate='18' vcom-min='-2' vcom-max='-0.5'/>"
                               "</panel>"));
}

Test(voltage, holds_each_voltage_to_the_panels_limit)
{
    struct checked checked = check_xml(
        document(on_panel(), "<voltages high='15' low='-14' gate='20' vcom='-2.5'/>\n" DRIVE),
        NULL);

    cr_assert_eq(checked.status, LUT_FAILED);
    expect_finding(checked.report, "voltage-range", 2, "high is 15 V, beyond the 14 V");
    expect_finding(checked.report, "voltage-range", 2, "gate is 20 V, beyond the 18 V");
    expect_finding(checked.report, "voltage-range", 2, "vcom is -2.5 V, beyond the -2 V");
    cr_assert_eq(lut_report_count(checked.report, LUT_ERROR), 3);
}

Test(voltage, holds_a_reset_value_to_the_limit_too)
{
    expect_finding(findings_of(on_panel(), DRIVE), "voltage-range", 1, "low is -15 V by default");
}

Test(voltage, finds_a_second_rail_above_the_first)
{
    expect_finding(findings_of(SSD_TRANSITION, "<voltages high='10' high2='12'/>\n" DRIVE),
                   "voltage-range", 2, "high2 at 12 V, is beyond the first, high at 10 V");
    expect_none(findings_of(SSD_TRANSITION, "<voltages high='12' high2='12'/>\n" DRIVE),
                "voltage-range");
}

Test(voltage, points_at_the_phase_on_a_rail_with_no_valid_code)
{
    struct checked checked =
        check_xml(document(SSD_TRANSITION, "<voltages high2='code:0x00'/>\n"
                                           "<group><phase frames='3' wb='high2'/></group>"),
                  NULL);

    cr_assert_eq(checked.status, LUT_OK);
    expect_finding(checked.report, "voltage-range", 3, "drives high2, whose code 00h");
}

Test(unreachable, finds_groups_after_a_terminator_once_for_all_tables)
{
    const struct lut_report *report = findings_of(
        UC_TRANSITION, DRIVE "\n<group repeat='0'><phase frames='1'/></group>\n" DRIVE "\n" DRIVE);

    expect_finding(report, "unreachable-group", 4, "2 groups of ");
    cr_assert_eq(count_rule(report, "unreachable-group"), 1, "%s", report_text(report));
}

Test(unreachable, knows_that_solomon_chips_skip_an_empty_group)
{
    expect_none(findings_of(SSD_TRANSITION, "<group><phase frames='0'/></group>" DRIVE),
                "unreachable-group");
}

static const struct lut_report *black_beside_vcom(const char *last_level)
{
    return findings_of(UC8159_TRICOLOR,
                       format("<table for='vcom'><group><phase frames='10' level='high'/>"
                              "<phase frames='6' level='%s'/></group></table>\n"
                              "<table for='black'><group><phase frames='10' level='high'/></group>"
                              "</table>",
                              last_level));
}

Test(duration, minds_a_short_table_only_while_vcom_swings)
{
    expect_finding(black_beside_vcom("low"), "table-duration", 3,
                   "black ends after 10 frames, but VCOM swings until frame 16");
    expect_none(black_beside_vcom("0"), "table-duration");
}

Test(duration, finds_no_frames)
{
    expect_finding(findings_of(SSD_TRANSITION, "<group><phase frames='0'/></group>"),
                   "table-duration", 1, "no frames");
}

Test(duration, finds_an_absurd_length_for_the_film)
{
    const char *slow = "<group><phase frames='1'/></group>\n"
                       "<group repeat='20'><phase frames='250'/></group>";

    expect_finding(findings_of(SSD_TRANSITION, slow), "table-duration", 3, "100 s (5001 frames)");
    expect_none(findings_of("controller='ssd1680' kind='tricolor'", slow), "table-duration");
}

Test(level, warns_of_the_forbidden_code)
{
    struct checked checked = check_xml(
        document(SSD_TRANSITION, "<group>\n<phase frames='3' vcom='reserved'/></group>"), NULL);

    cr_assert_eq(checked.status, LUT_OK);
    expect_finding(checked.report, "level", 3, "vcom spends 3 frames");
}

static const struct lut_report *xon_with(const char *level)
{
    return findings_of(UC8159_TRICOLOR, format("<group><phase frames='5' black='low'/>\n"
                                               "<phase frames='4' xon='on' black='%s'/></group>",
                                               level));
}

Test(level, minds_xon_only_while_a_source_drives)
{
    expect_finding(xon_with("high"), "level", 3, "black drives for 4 frames while XON");
    expect_none(xon_with("0"), "level");
}

Test(level, finds_red_on_a_panel_without_it)
{
    expect_finding(findings_of("panel='waveshare-7in5' kind='tricolor'",
                               "<table for='red'><group><phase frames='1'/></group></table>"),
                   "level", 2, "no red ink");
}
