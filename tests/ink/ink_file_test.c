#include "base/array.h"
#include "ink/ink.h"
#include "support/support.h"

#include <string.h>

Test(ink_file, keeps_every_value_and_margin)
{
    struct lut_ink ink = ink_default();
    struct lut_ink *read;
    char *xml;

    for (size_t i = 0; i < INK_PARAMETER_COUNT; i++)
        ink.values[i] += 0.125;
    ink.margins[INK_DARKEN_MS] = 2.5;
    ink.sample_count = 40;
    ink.rms_lstar = 0.75;
    ink.celsius = (struct interval){-5, 31.5};
    ink.is_simulated = true;
    cr_assert_eq(lut_ink_to_xml(&ink, &xml, NULL, NULL), LUT_OK);
    cr_assert(strstr(xml, "<ink format=\"1\">"));
    cr_assert_eq(lut_ink_open(scratch_file("ink.xml", xml), &read, NULL), LUT_OK);
    for (size_t i = 0; lut_ink_parameter(i); i++)
        cr_assert_float_eq(lut_ink_get(read, lut_ink_parameter(i)) / ink.values[i], 1, 1e-5);
    cr_assert_eq(lut_ink_margin(read, "darken-ms"), 2.5);
    cr_assert(isnan(lut_ink_margin(read, "lighten-ms")));
    cr_assert_eq(lut_ink_sample_count(read), 40);
    cr_assert_eq(lut_ink_rms_lstar(read), 0.75);
    cr_assert(read->celsius.least == -5 && read->celsius.most == 31.5);
    cr_assert_str_eq(lut_ink_label(read), "calibrated to a simulated panel");
    lut_ink_free(read);
    lut_free(xml);
}

Test(ink_file, one_written_by_hand_is_uncalibrated_and_takes_defaults)
{
    const char *xml = "<ink format='1'><description>Slow.</description>"
                      "<param name='darken-ms' value='300'/></ink>";
    struct lut_ink *ink;

    cr_assert_eq(lut_ink_open(scratch_file("ink.xml", xml), &ink, NULL), LUT_OK);
    cr_assert_eq(lut_ink_get(ink, "darken-ms"), 300);
    cr_assert_eq(lut_ink_get(ink, "activation-kelvin"), 4250);
    cr_assert_str_eq(lut_ink_label(ink), "uncalibrated");
    lut_ink_free(ink);
}

Test(ink_file, a_mistake_is_named_with_its_line)
{
    static const char *const cases[][2] = {
        {"\n<ink format='2'/>", "format"},
        {"\n<waveform format='1'/>", "<ink>"},
        {"<ink>\n<param name='darken' value='1'/></ink>", "no parameter \"darken\""},
        {"<ink>\n<param name='darken-ms' value='0'/></ink>", "cannot be 0"},
        {"<ink>\n<param name='darken-ms' value='fast'/></ink>", "fast"},
        {"<ink>\n<param name='darken-ms'/></ink>", "value"},
        {"<ink>\n<param name='black-lstar' value='70'/></ink>", "not lighter than black"},
        {"<ink><param name='delay-ms' value='1'/>\n<param name='delay-ms' value='2'/></ink>",
         "twice"},
    };

    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        struct lut_report *report = lut_report_new();
        struct lut_ink *ink;

        cr_assert_eq(lut_ink_open(scratch_file("ink.xml", cases[i][0]), &ink, report),
                     LUT_BAD_INPUT);
        cr_assert_null(ink);
        cr_expect(strstr(report_text(report), cases[i][1]), "%s", report_text(report));
        cr_expect_eq(lut_finding_line(lut_report_at(report, 0)), 2, "case %zu", i);
        lut_report_free(report);
    }
}

Test(ink, a_refused_value_changes_nothing)
{
    struct lut_ink *ink = lut_ink_new();

    cr_assert_eq(lut_ink_set(ink, "white-lstar", 10, NULL), LUT_BAD_INPUT);
    cr_assert_eq(lut_ink_set(ink, "white-lstar", NAN, NULL), LUT_BAD_INPUT);
    cr_assert_eq(lut_ink_set(ink, "red-lstar", 30, NULL), LUT_BAD_INPUT);
    cr_assert_eq(lut_ink_get(ink, "white-lstar"), 66);
    cr_assert_eq(lut_ink_set(ink, "white-lstar", 80, NULL), LUT_OK);
    cr_assert_eq(lut_ink_get(ink, "white-lstar"), 80);
    lut_ink_free(ink);
}
