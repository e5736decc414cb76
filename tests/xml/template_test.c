/* The built-in waveforms, and `lut new`. */
#include "reading.h"

#include "xml/builtin.h"

#include <lut/check.h>
#include <lut/simulate.h>
#include <math.h>

static void each_template(void (*visit)(const char *xml))
{
    const struct embedded_file *file;
    size_t count = 0;

    for (size_t i = 0; lut_panel_builtin(i); i++) {
        for (size_t j = 0; (file = builtin_at(lut_panel_builtin(i), j)); j++, count++)
            visit((const char *)file->data);
    }
    cr_assert_eq(count, 20);
}

static const char *names_of(const char *panel)
{
    const char *names = "";

    for (size_t i = 0; lut_template_name(panel, i); i++)
        names = format("%s%s ", names, lut_template_name(panel, i));
    return names;
}

Test(template, each_panel_has_those_that_its_chip_and_inks_allow)
{
    cr_assert_str_eq(names_of("waveshare-2in13-v4"), "fast full grey4 partial ");
    cr_assert_str_eq(names_of("ed029tc1"), "fast full grey4 partial ");
    cr_assert_str_eq(names_of("waveshare-5in83b"), "fast full grey4 partial tricolor ");
    cr_assert_str_eq(names_of("waveshare-7in5"), "fast full grey4 ");
    cr_assert_str_eq(names_of("depg0750rhu590f1"), "fast full grey4 tricolor ");
    cr_assert_str_empty(names_of("panels"));
}

static void assert_is_well_made(const char *xml)
{
    struct lut_waveform *waveform = read_good(xml);

    assert_has(waveform->description, "Not yet tried on glass.");
    cr_assert_str_eq(waveform->base.params[0].name, "drive");
    cr_assert_geq(waveform->band_count, 3);
    cr_assert_null(setting_find(waveform->base.settings, waveform->base.setting_count, "vcom"));
    assert_valid("waveform.xsd", xml);
    lut_waveform_free(waveform);
}

Test(template, each_is_marked_as_untried_and_leaves_vcom_alone)
{
    each_template(assert_is_well_made);
}

static void assert_is_clean_with(const char *xml, const char *name, double value)
{
    struct lut_waveform *waveform = read_good(xml);
    struct lut_report *report = lut_report_new();

    cr_assert_eq(lut_waveform_set(waveform, name, format("%g", value), report), LUT_OK);
    lut_check(waveform, NULL, report);
    cr_assert_eq(lut_report_count(report, LUT_WARNING) + lut_report_count(report, LUT_ERROR), 0,
                 "%s/%s with %s=%g:\n%s", waveform->panel->id, waveform->name, name, value,
                 findings_text(report));
    lut_report_free(report);
    lut_waveform_free(waveform);
}

static void assert_is_clean(const char *xml)
{
    struct lut_waveform *waveform = read_good(xml);

    assert_is_clean_with(xml, "drive", waveform->base.params[0].value.value);
    for (size_t i = 0; i < waveform->base.param_count; i++) {
        const struct param *param = &waveform->base.params[i];

        if (isfinite(param->min)) {
            assert_is_clean_with(xml, param->name, param->min);
            assert_is_clean_with(xml, param->name, param->max);
        }
    }
    lut_waveform_free(waveform);
}

Test(template, each_is_clean_in_every_band_and_at_both_ends_of_each_param)
{
    each_template(assert_is_clean);
}

static void assert_greys_stand_apart(const char *xml)
{
    struct lut_waveform *waveform = read_good(xml);
    struct lut_ink *ink = lut_ink_new();
    bool has_greys = waveform_tables(waveform) & TABLE_BIT(TABLE_GREY1);

    for (int celsius = 12; celsius < 40 && has_greys; celsius += 5) {
        struct lut_program *program;
        struct lut_simulation *result;

        cr_assert_eq(lut_compile(waveform, celsius, &program, NULL), LUT_OK);
        cr_assert_eq(lut_simulate(program, ink, celsius, &result, NULL), LUT_OK);
        for (unsigned shade = 1; shade < lut_simulation_shades(result); shade++)
            cr_assert_gt(lut_simulation_shade_lstar(result, shade) -
                             lut_simulation_shade_lstar(result, shade - 1),
                         7, "%s/%s at %d C", waveform->panel->id, waveform->name, celsius);
        lut_simulation_free(result);
        lut_program_free(program);
    }
    lut_ink_free(ink);
    lut_waveform_free(waveform);
}

/* Half of an even step, when four shades share the 44 L* of the uncalibrated ink model. */
Test(template, greys_stand_apart_in_the_ink_model)
{
    each_template(assert_greys_stand_apart);
}

Test(new, prints_the_full_refresh_with_its_comments)
{
    struct outcome outcome = RUN_LUT("new", "--panel", "ED029TC1");

    cr_assert_eq(outcome.status, 0, "%s", outcome.err);
    cr_assert_str_eq(outcome.out, read_whole(source_path("waveforms/ed029tc1/full.xml"), NULL));
}

Test(new, takes_either_spelling_and_saves_to_a_file)
{
    static const char *const spellings[][2] = {{"gray4", "grey4"}, {"Tricolour", "tricolor"}};

    for (size_t i = 0; i < 2; i++) {
        const char *path = scratch_path("new.xml");
        struct outcome outcome = RUN_LUT("new", "--panel", "waveshare-5in83b", "--template",
                                         spellings[i][0], "-o", path);

        cr_assert_eq(outcome.status, 0, "%s", outcome.err);
        assert_has(read_whole(path, NULL), format("name=\"%s\"", spellings[i][1]));
    }
}

Test(new, explains_bad_usage)
{
    struct outcome none = RUN_LUT("new");
    struct outcome misspelt = RUN_LUT("new", "--panel", "ed029tc1", "--template", "partail");
    struct outcome lacking = RUN_LUT("new", "--panel", "waveshare-7in5", "--template", "partial");

    cr_assert(none.status == 2 && misspelt.status == 2 && lacking.status == 2);
    assert_has(none.err, "--panel");
    assert_has(misspelt.err, "did you mean \"partial\"");
    assert_has(lacking.err, "grey4");
}

Test(new, a_panel_file_borrows_from_the_panel_most_like_it)
{
    const char *path =
        scratch_file("R&D.xml", "<panel controller='uc8159' width='600' height='448' red='yes'/>");
    struct outcome outcome = RUN_LUT("new", "--panel", path, "--template", "tricolor");

    cr_assert_eq(outcome.status, 0, "%s", outcome.err);

    struct lut_waveform *waveform = read_good(outcome.out);
    cr_assert_eq(lut_panel_width(lut_waveform_panel(waveform)), 600);
    lut_waveform_free(waveform);
}
