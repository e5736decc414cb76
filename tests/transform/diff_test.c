#include "support/waveforms.h"

#include <lut/diff.h>

#include <math.h>
#include <string.h>

#define QUICK "<group><phase frames='12' bw='low' wb='high'/><phase frames='2'/></group>"

static const char *ssd1680(const char *body)
{
    return xml_of("ssd1680", "transition", body);
}

/* The differences that matter, a line each. */
static const char *differences(const char *first_xml, const char *second_xml, double celsius)
{
    struct lut_waveform *first = waveform_from(first_xml);
    struct lut_waveform *second = waveform_from(second_xml);
    const struct lut_difference *difference;
    struct lut_diff *diff;
    const char *lines = "";

    cr_assert_eq(lut_diff(first, second, celsius, &diff, NULL), LUT_OK);
    for (size_t i = 0; (difference = lut_diff_at(diff, i)); i++)
        if (lut_difference_matters(difference))
            lines = format("%s[%s] %s: %s / %s\n", lines, lut_difference_scope(difference),
                           lut_difference_subject(difference), lut_difference_first(difference),
                           lut_difference_second(difference));
    cr_assert_eq(lut_diff_is_same(diff), *lines == '\0');
    lut_diff_free(diff);
    lut_waveform_free(first);
    lut_waveform_free(second);
    return lines;
}

Test(diff, spelling_rate_and_chip_make_no_difference)
{
    const char *respelt =
        xml_of("uc8179", "transition",
               "<voltages high='15' low='-15' high2='4'/><frame-rate hz='100'/>"
               "<table for='bw'><group repeat='3'><phase frames='8' level='low'/></group></table>"
               "<table for='wb'><group><phase frames='4' level='high'/>"
               "<phase frames='20' level='high'/><phase frames='4' level='0'/></group></table>");

    cr_assert_str_empty(differences(ssd1680(QUICK), respelt, NAN));
}

Test(diff, a_longer_phase_shows_in_time_phase_and_balance)
{
    cr_assert_str_eq(differences(ssd1680(QUICK),
                                 ssd1680("<group><phase frames='12' bw='low' wb='high'/><phase "
                                         "frames='3' bw='low'/></group>"),
                                 NAN),
                     "[] drive time: 280 ms / 300 ms\n"
                     "[] bw phase 1: -15 V for 240 ms / -15 V for 300 ms\n"
                     "[] bw net drive: -3600 V·ms / -4500 V·ms\n");
}

Test(diff, a_rail_shows_in_the_tables_that_use_it)
{
    cr_assert_str_eq(differences(ssd1680(QUICK), ssd1680("<voltages high='14'/>" QUICK), NAN),
                     "[] wb phase 1: +15 V for 240 ms / +14 V for 240 ms\n"
                     "[] wb net drive: 3600 V·ms / 3360 V·ms\n");
}

Test(diff, the_order_of_phases_matters_though_the_sums_agree)
{
    cr_assert_str_not_empty(differences(
        ssd1680("<group><phase frames='5' bb='low'/><phase frames='5' bb='high'/></group>"),
        ssd1680("<group><phase frames='5' bb='high'/><phase frames='5' bb='low'/></group>"), NAN));
}

Test(diff, a_pixel_feels_the_source_less_vcom)
{
    const char *all = "<group><phase frames='5' bb='low' bw='low' wb='low' ww='low'/></group>";

    cr_assert_str_empty(
        differences(ssd1680(all), ssd1680("<group><phase frames='5' vcom='high'/></group>"), NAN));
}

Test(diff, vcom_matters_only_if_both_give_it)
{
    const char *low = ssd1680("<voltages vcom='-2'/>" QUICK);

    cr_assert_str_empty(differences(ssd1680(QUICK), low, NAN));
    cr_assert_str_eq(differences(ssd1680("<voltages vcom='-1'/>" QUICK), low, NAN),
                     "[] vcom: -1 V / -2 V\n");
}

Test(diff, kinds_are_compared_by_what_each_pixel_gets)
{
    const char *absolute = xml_of("ssd1680", "absolute",
                                  "<group><phase frames='5' black='high' white='low'/></group>");

    cr_assert_str_empty(differences(
        absolute,
        ssd1680("<group><phase frames='5' bb='high' wb='high' bw='low' ww='low'/></group>"), NAN));
    cr_assert(
        strstr(differences(absolute,
                           ssd1680("<group><phase frames='5' wb='high' bw='low'/></group>"), NAN),
               "bb phase 1: +15 V for 100 ms / none"));
}

Test(diff, bands_are_compared_range_by_range)
{
    const char *banded = ssd1680(QUICK "<band from='0' to='10'><frame-rate hz='25'/></band>");
    const char *lines = differences(ssd1680(QUICK), banded, NAN);

    cr_assert(strstr(lines, "[0 to 10 °C] drive time: 280 ms / 560 ms"), "%s", lines);
    cr_assert(!strstr(lines, "below") && !strstr(lines, "from"), "%s", lines);
    cr_assert_str_empty(differences(ssd1680(QUICK), banded, 10));
    cr_assert_str_not_empty(differences(ssd1680(QUICK), banded, 0));
}

Test(diff, the_command_exits_with_1_for_a_difference_and_2_for_no_input)
{
    const char *a = scratch_file("a.xml", ssd1680(QUICK));
    const char *b = scratch_file("b.xml", ssd1680("<voltages low='-14'/>" QUICK));
    const char *raw = scratch_path("a.bin");
    struct outcome outcome = RUN_LUT("diff", a, b, "--json");

    cr_assert_eq(outcome.status, 1);
    cr_assert(strstr(outcome.out, "\"same\": false") && strstr(outcome.out, "-14 V for 240 ms"));
    cr_assert_eq(RUN_LUT("compile", a, "--format", "bin", "-o", raw).status, 0);
    cr_assert_eq(RUN_LUT("diff", a, raw, "--controller", "ssd1681").status, 0);
    cr_assert_eq(RUN_LUT("diff", a, scratch_path("missing.xml")).status, 2);
}

Test(diff, a_flag_given_twice_is_one_for_each_file)
{
    const char *dump = scratch_file(
        "a.hex", "01: 03 00 2B 2B 03\n20: 00 05 00 00 00 01\n21: 00 05 00 00 00 01\n"
                 "22: 80 05 00 00 00 01\n23: 40 05 00 00 00 01\n24: 00 05 00 00 00 01\n");
    struct outcome outcome =
        RUN_LUT("diff", dump, dump, "--controller", "uc8151c", "--controller", "uc8151d");

    cr_assert(strstr(outcome.out, "-11 V for 100 ms -> -15 V for 100 ms"), "%s%s", outcome.out,
              outcome.err);
}
