#include "checked.h"

#include <string.h>

#define RULE "final-color"

Test(color, finds_swapped_tables)
{
    const struct lut_report *report =
        findings_of(SSD_TRANSITION, "<group><phase frames='2'/>\n"
                                    "<phase frames='10' bw='high' wb='low'/></group>");
    const struct lut_finding *finding =
        expect_finding(report, RULE, 3,
                       "bw should leave pixels white, but its last real drive is "
                       "+3000 V·ms toward black");

    cr_assert(strstr(lut_finding_hint(finding), "bw and wb look swapped"));
    expect_finding(report, RULE, 3, "wb should leave pixels black");
}

Test(color, ignores_a_kick_and_shaking_after_the_real_drive)
{
    expect_none(findings_of(SSD_TRANSITION, "<group><phase frames='10' bw='low' wb='high'/>"
                                            "<phase frames='1' bw='high' wb='low'/></group>"),
                RULE);
    expect_none(findings_of(SSD_TRANSITION,
                            "<group><phase frames='10' bw='low' wb='high'/></group>"
                            "<group repeat='50'><phase frames='2' bw='low' ww='low'/>"
                            "<phase frames='2' bw='high' ww='high'/></group>"),
                RULE);
}

Test(color, adds_up_kicks_that_repeat)
{
    expect_finding(findings_of(SSD_TRANSITION, "<group><phase frames='20' wb='high'/></group>\n"
                                               "<group repeat='15'><phase frames='1' wb='low'/>"
                                               "<phase frames='1'/></group>"),
                   RULE, 3, "-4500 V·ms");
}

Test(color, judges_the_pixel_not_the_source)
{
    const struct lut_report *report = findings_of(
        SSD_ABSOLUTE, "<group><phase frames='10' vcom='low' black='0' white='0'/></group>");

    expect_finding(report, RULE, 2, "white should leave pixels white");
    cr_assert_eq(count_rule(report, RULE), 1);
}

static const struct lut_report *greys(const char *darker, const char *lighter)
{
    return findings_of(
        SSD_ABSOLUTE,
        format("<group><phase frames='40' black='low' grey1='low' grey2='low' white='low'/>\n"
               "<phase frames='3' black='high' %s='high' %s='high'/>\n"
               "<phase frames='3' black='high' %s='high'/>\n"
               "<phase frames='30' black='high'/></group>",
               darker, lighter, darker));
}

Test(color, finds_greys_out_of_order)
{
    expect_none(greys("grey1", "grey2"), RULE);
    expect_finding(greys("grey2", "grey1"), RULE, 4, "grey1 ends lighter than grey2");
}
