/* Unless a test says otherwise, frames last 20 ms and the rails are at 15 V. */
#include "base/text.h"
#include "transform/adjusted.h"

#include <math.h>
#include <string.h>

#define SSD1680(body) waveform_from(xml_of("ssd1680", "transition", body))

Test(balance, corrections_come_first_and_play_together)
{
    struct adjusted result =
        balanced(SSD1680("<group><phase frames='10' bw='low' wb='high'/>"
                         "<phase frames='1' ww='low' bb='high'/><phase frames='2' bb='high'/>"
                         "</group>"));

    cr_assert_str_eq(played(result.xml, NAN, TABLE_WW), "+15*20 0*240 -15*20 0*40");
    cr_assert_str_eq(played(result.xml, NAN, TABLE_BB), "-15*60 0*200 +15*60");
    cr_assert_str_eq(played(result.xml, NAN, TABLE_WB), "0*60 +15*200 0*60");
    cr_assert(strstr(result.findings, "ww now starts with 1 frame of \"high\""));
}

Test(balance, a_round_trip_is_corrected_where_it_cannot_show)
{
    struct adjusted too_dark = balanced(SSD1680(
        "<group><phase frames='8' bw='low' wb='high'/><phase frames='2' wb='high'/></group>"));
    struct adjusted too_light = balanced(SSD1680(
        "<group><phase frames='8' bw='low' wb='high'/><phase frames='2' bw='low'/></group>"));

    cr_assert_str_eq(played(too_dark.xml, NAN, TABLE_WB), "-15*40 +15*200");
    cr_assert_str_eq(played(too_light.xml, NAN, TABLE_BW), "+15*40 -15*200");
}

/* 4 frames at 5 V take 2 at -15 V and 2 more at 5 V; nothing shorter adds up to -20. */
Test(balance, two_rails_are_mixed_where_one_cannot_make_the_amount)
{
    struct adjusted result = balanced(SSD1680("<group><phase frames='4' bb='high2'/></group>"));

    cr_assert_str_eq(played(result.xml, NAN, TABLE_BB), "-15*40 +5*120");
}

Test(balance, a_groups_own_rate_is_used_if_the_usual_frames_do_not_add_up)
{
    struct adjusted result =
        balanced(SSD1680("<group hz='100'><phase frames='3' bb='high'/></group>"));

    cr_assert_str_eq(played(result.xml, NAN, TABLE_BB), "-15*30 +15*30");
}

Test(balance, tables_with_their_own_timelines_wait_together)
{
    struct adjusted result = balanced(waveform_from(
        xml_of("uc8179", "transition",
               "<voltages high='15' low='-15'/>"
               "<table for='bb'><group><phase frames='3' level='high'/></group></table>"
               "<table for='bw'><group><phase frames='9' level='low'/></group></table>"
               "<table for='wb'><group><phase frames='9' level='high'/></group></table>")));

    cr_assert_str_eq(played(result.xml, NAN, TABLE_BW), "0*60 -15*180");
    cr_assert_eq(count_findings(result.xml, "dc-balance"), 0);
}

Test(balance, each_band_gets_its_own_correction)
{
    struct adjusted result = balanced(
        SSD1680("<param name='n' value='4'/><band to='10'><param name='n' value='7'/></band>"
                "<group><phase frames='4' bb='low'/><phase frames='n' bb='high'/></group>"));

    cr_assert_str_eq(played(result.xml, 20, TABLE_BB), "-15*80 +15*80");
    cr_assert_str_eq(played(result.xml, 0, TABLE_BB), "-15*140 +15*140");
}

Test(balance, with_no_slot_free_the_phases_change_length_and_it_says_so)
{
    struct text groups = {0};
    struct adjusted result;

    for (int slot = 0; slot < 12; slot++)
        text_printf(&groups,
                    "<group repeat='2'><phase frames='%d' bb='low'/><phase frames='%d' bb='high'/>"
                    "<phase frames='2'/></group>",
                    10 + slot, slot == 11 ? 24 : 10 + slot);
    result = balanced(SSD1680(groups.data));
    text_release(&groups);

    cr_assert(strstr(result.findings, "new lengths"), "%s", result.findings);
    cr_assert_eq(count_findings(result.xml, "dc-balance"), 0);
}

/* Every phase is full and darkens, so no length helps and there is no room for the cure. */
Test(balance, it_fails_if_nothing_fits)
{
    struct adjusted result = balanced(waveform_from(
        xml_of("ssd1608", "transition", "<group><phase frames='300' bb='high'/></group>")));

    cr_assert_eq(result.status, LUT_FAILED);
    cr_assert(strstr(result.findings, "no correction"), "%s", result.findings);
}

Test(balance, a_balanced_waveform_keeps_its_expressions)
{
    const char *xml = xml_of("ssd1680", "transition",
                             "<param name='n' value='4'/>"
                             "<group><phase frames='2 * n' bw='low' wb='high'/></group>");
    struct outcome outcome = RUN_LUT("balance", scratch_file("w.xml", xml));

    cr_assert_eq(outcome.status, 0);
    cr_assert(strstr(outcome.out, "frames=\"2 * n\"") && strstr(outcome.err, "balanced already"));
}
