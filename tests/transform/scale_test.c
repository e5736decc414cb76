/* Unless a test says otherwise, frames last 20 ms and the rails are at 15 V. */
#include "transform/adjusted.h"

#include <math.h>
#include <string.h>

#define SSD1680(body) waveform_from(xml_of("ssd1680", "transition", body))
#define PUSH(frames) "<group><phase frames='" frames "' bw='low' wb='high'/></group>"
#define WITH_BAND                                                                                  \
    "<param name='drive' value='20'/>" PUSH("drive") "<band to='10'><param name='drive' value='2 " \
                                                     "* drive'/><voltages gate='19'/></band>"

Test(scale, lengths_follow_the_factor_and_repeats_stay)
{
    struct adjusted result =
        scaled(SSD1680("<group repeat='2'><phase frames='10' bw='low' wb='high'/>"
                       "<phase frames='4'/></group>"),
               1.5);

    cr_assert_str_eq(played(result.xml, NAN, TABLE_WB), "+15*300 0*120 +15*300 0*120");
    cr_assert(strstr(result.xml, "repeat=\"2\"") && strstr(result.xml, "Scaled by 1.5."));
}

/* Rounded one by one, 2.5 + 2.5 against 5 would be 3 + 3 against 5. */
Test(scale, rounding_keeps_the_balance)
{
    struct adjusted result =
        scaled(SSD1680("<group><phase frames='5' bb='low'/><phase frames='2'/>"
                       "<phase frames='5' bb='low'/><phase frames='10' bb='high'/></group>"),
               0.5);
    const char *black = played(result.xml, NAN, TABLE_BB);

    cr_assert(!strcmp(black, "-15*60 0*20 -15*40 +15*100") ||
                  !strcmp(black, "-15*40 0*20 -15*60 +15*100"),
              "%s", black);
}

/* 5 V against 15 V balances only as three frames to one. */
Test(scale, a_second_rail_keeps_its_ratio)
{
    struct adjusted result = scaled(
        SSD1680("<group><phase frames='7' bb='low'/><phase frames='21' bb='high2'/></group>"), 0.7);

    cr_assert_str_eq(played(result.xml, NAN, TABLE_BB), "-15*100 +5*300");
}

/* Source and VCOM rise together for 3 + 4 frames: a frame between their edges would be a 15 V blip.
 */
Test(scale, tables_stay_in_step_with_vcom)
{
    const char *xml = xml_of("uc8179", "transition",
                             "<voltages high='15' low='-15'/>"
                             "<table for='vcom'><group repeat='2'><phase frames='7' level='high'/>"
                             "<phase frames='7' level='low'/></group></table>"
                             "<table for='ww'><group repeat='2'><phase frames='3' level='high'/>"
                             "<phase frames='4' level='high'/><phase frames='5' level='low'/>"
                             "<phase frames='2' level='low'/></group></table>");

    for (unsigned percent = 45; percent < 200; percent += 13) {
        struct adjusted result = scaled(waveform_from(xml), percent / 100.0);
        const char *white = played(result.xml, NAN, TABLE_WW);

        cr_assert_null(strpbrk(white, "+-"), "at %u %%: %s", percent, white);
    }
}

Test(scale, every_band_is_scaled_and_a_param_keeps_its_name)
{
    struct adjusted result = scaled(SSD1680(WITH_BAND), 0.5);

    cr_assert_str_eq(played(result.xml, 20, TABLE_WB), "+15*200");
    cr_assert_str_eq(played(result.xml, 0, TABLE_WB), "+15*400");
    cr_assert(strstr(result.xml, "frames=\"drive\"") && strstr(result.xml, "gate=\"19\""), "%s",
              result.xml);
}

Test(scale, bands_with_tables_of_their_own_keep_them)
{
    struct adjusted result = scaled(SSD1680("<band to='10'>" PUSH("30")
                                                PUSH("10") "</band>"
                                                           "<band from='10'>" PUSH("10") "</band>"),
                                    2);

    cr_assert_str_eq(played(result.xml, 0, TABLE_WB), "+15*1600");
    cr_assert_str_eq(played(result.xml, 20, TABLE_WB), "+15*400");
}

Test(scale, a_time_is_met_in_the_band_asked_for)
{
    struct lut_waveform *waveform = SSD1680(WITH_BAND);
    struct lut_waveform *result;

    cr_assert_eq(lut_scale_to_ms(waveform, 200, 0, &result, NULL), LUT_OK);
    cr_assert_float_eq(drive_ms_at(written(result), 0), 200, 1e-9);
    cr_assert_float_eq(drive_ms_at(written(result), 20), 100, 1e-9);
    lut_waveform_free(result);
    lut_waveform_free(waveform);
}

Test(scale, the_rate_changes_when_phases_cannot_get_shorter_but_only_in_that_band)
{
    struct adjusted result =
        scaled(SSD1680("<param name='n' value='1'/><band to='10'><param name='n' value='4'/></band>"
                       "<group repeat='10'><phase frames='n' bw='low' wb='high'/>"
                       "<phase frames='n'/></group>"),
               0.5);

    cr_assert(strstr(result.findings, "now 100 Hz in place of 50"), "%s", result.findings);
    cr_assert_float_eq(drive_ms_at(result.xml, 20), 200, 1e-9);
    cr_assert_float_eq(drive_ms_at(result.xml, 0), 800, 1e-9);
}

/* An SSD1608 has 20 phases of up to 15 frames, and its longest line time is 208 µs for 62. */
Test(scale, the_rate_changes_when_the_slots_are_full_and_past_that_it_fails)
{
    const char *xml = xml_of("ssd1608", "transition", "<frame-rate line-us='62'/>" PUSH("280"));
    struct adjusted twice = scaled(waveform_from(xml), 2);
    struct adjusted tenfold = scaled(waveform_from(xml), 10);

    cr_assert_float_eq(drive_ms_at(twice.xml, NAN) / drive_ms_at(xml, NAN), 2, 0.01);
    cr_assert_eq(tenfold.status, LUT_FAILED);
    cr_assert(strstr(tenfold.findings, "would not fit"), "%s", tenfold.findings);
}

/* With the push down to one frame, the one-frame kick after it would be the last real drive. */
Test(scale, a_push_is_never_shrunk_to_the_size_of_its_kick)
{
    struct adjusted result = scaled(SSD1680("<group><phase frames='10' bw='low' wb='high'/>"
                                            "<phase frames='1' bw='high' wb='low'/></group>"),
                                    0.2);

    cr_assert_eq(result.status, LUT_OK, "%s", result.findings);
    cr_assert_eq(count_findings(result.xml, "final-color"), 0, "%s", result.xml);
}

Test(scale, what_cannot_be_scaled_is_refused)
{
    const char *passes =
        xml_of("ssd1680", "absolute",
               "<pass shades='black white'><group><phase frames='4' black='high'/></group></pass>");

    cr_assert_eq(scaled(SSD1680(PUSH("4")), 0).status, LUT_BAD_INPUT);
    cr_assert_eq(scaled(SSD1680(PUSH("4")), NAN).status, LUT_BAD_INPUT);
    cr_assert(strstr(scaled(SSD1680(PUSH("0")), 2).findings, "no frames"));
    cr_assert(strstr(scaled(waveform_from(passes), 2).findings, "in passes"));
    cr_assert(strstr(balanced(waveform_from(passes)).findings, "in passes"));
}

/* exp(4250 (1/T - 1/296.15)) is 2.531 at 5 °C and 0.627 at 33 °C, past which nothing shortens. */
Test(scale, bands_follow_arrhenius_and_are_labelled_an_estimate)
{
    const char *file = scratch_file("w.xml", xml_of("ssd1680", "transition", PUSH("100")));
    struct outcome outcome = RUN_LUT("scale", file, "--bands", "--edges", "0,10,30,60");

    cr_assert_eq(outcome.status, 0, "%s", outcome.err);
    cr_assert_str_eq(played(outcome.out, 5, TABLE_WB), "+15*5060");
    cr_assert_str_eq(played(outcome.out, 12, TABLE_WB), "+15*2000");
    cr_assert_str_eq(played(outcome.out, 45, TABLE_WB), "+15*1260");
    cr_assert(strstr(outcome.out, "an estimate") && strstr(outcome.err, "an estimate"));
    cr_assert_null(strstr(strstr(outcome.out, "<group") + 1, "<group"), "%s", outcome.out);
}

Test(scale, the_command_wants_exactly_one_aim)
{
    const char *file = scratch_file("w.xml", xml_of("ssd1680", "transition", PUSH("10")));

    cr_assert_float_eq(drive_ms_at(RUN_LUT("scale", file, "--to-ms", "300").out, NAN), 300, 1e-9);
    cr_assert(strstr(RUN_LUT("scale", file, "--factor", "2", "--json").out, "\"xml\""));
    cr_assert_eq(RUN_LUT("scale", file).status, 2);
    cr_assert_eq(RUN_LUT("scale", file, "--factor", "2", "--bands").status, 2);
    cr_assert_eq(RUN_LUT("scale", file, "--factor", "2", "--edges", "0,9").status, 2);
    cr_assert_eq(RUN_LUT("scale", file, "--bands", "--edges", "10,0").status, 2);
    cr_assert_eq(RUN_LUT("scale", file, "--bands", "--edges", "0,,9").status, 2);
    cr_assert_eq(RUN_LUT("scale", file, "--bands", "--edges", "0,nan").status, 2);
}
