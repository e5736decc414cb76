#include "fixtures.h"
#include "support/support.h"

#include <lut/import.h>
#include <lut/simulate.h>

#include <string.h>

static struct lut_simulation *simulate(const char *kind, const char *body)
{
    struct lut_program *program = compile_body(kind, body);
    struct lut_ink ink = linear_ink();
    struct lut_simulation *simulation;

    cr_assert_eq(lut_simulate(program, &ink, NAN, &simulation, NULL), LUT_OK);
    lut_program_free(program);
    return simulation;
}

Test(simulation, a_short_partial_update_ghosts_by_what_it_leaves_undone)
{
    struct lut_simulation *simulation = simulate(
        "transition",
        "<group><phase frames='8' bw='low' wb='high'/><phase frames='1' wb='high'/></group>");

    cr_assert_eq(lut_simulation_shades(simulation), 2);
    cr_assert_float_eq(lut_simulation_lstar(simulation, 0, 1), 60, 1e-6);
    cr_assert_float_eq(lut_simulation_lstar(simulation, 1, 0), 25, 1e-6);
    cr_assert_float_eq(lut_simulation_lstar(simulation, 1, 1), 70, 1e-6);
    cr_assert_float_eq(lut_simulation_shade_lstar(simulation, 1), 65, 1e-6);
    cr_assert_float_eq(lut_simulation_ghosting(simulation), 10, 1e-6);
    cr_assert_float_eq(lut_simulation_contrast(simulation), pow(76.0 / 41, 3), 1e-6);
    cr_assert_float_eq(lut_simulation_net_volt_ms(simulation, 0, 1), -1200, 1e-6);
    cr_assert_float_eq(lut_simulation_ms(simulation), 90, 1e-6);
    cr_assert_eq(lut_simulation_most_flashes(simulation), 0);
    cr_assert(isnan(lut_simulation_lstar(simulation, 0, 2)));
    lut_simulation_free(simulation);
}

Test(simulation, a_full_refresh_flashes_and_leaves_no_ghost)
{
    struct lut_simulation *simulation =
        simulate("absolute", "<group repeat='3'><phase frames='12' black='low' white='high'/>"
                             "<phase frames='12' black='high' white='low'/></group>");

    cr_assert_eq(lut_simulation_shades(simulation), 2);
    cr_assert_eq(lut_simulation_flashes(simulation, 1, 1), 3);
    cr_assert_eq(lut_simulation_flashes(simulation, 0, 1), 2);
    cr_assert_float_eq(lut_simulation_ghosting(simulation), 0, 1e-6);
    lut_simulation_free(simulation);
}

Test(simulation, the_ink_feels_the_source_less_vcom)
{
    struct lut_simulation *simulation =
        simulate("transition", "<group><phase frames='2' bw='low' wb='high' vcom='high'/></group>");

    /* 30 V is 27 above the threshold, where 15 V is 12. */
    cr_assert_float_eq(lut_simulation_lstar(simulation, 0, 1), 20 + 10 * 27.0 / 12, 1e-6);
    cr_assert_float_eq(lut_simulation_lstar(simulation, 0, 0), 30, 1e-6);
    cr_assert_float_eq(lut_simulation_lstar(simulation, 1, 0), 70, 1e-6);
    lut_simulation_free(simulation);
}

Test(simulation, passes_add_up)
{
    struct lut_simulation *simulation =
        simulate("absolute", "<pass shades='black black black white white'><group>"
                             "<phase frames='10' black='high' white='low'/></group></pass>"
                             "<pass shades='grey2 grey1 white black grey2'><group>"
                             "<phase frames='2' grey1='low' white='low' black='high' grey2='0'/>"
                             "<phase frames='3' white='low'/></group></pass>");
    const double expected[] = {20, 30, 45, 60, 70};

    cr_assert_eq(lut_simulation_shades(simulation), 5);
    cr_assert_str_eq(lut_simulation_shade_name(simulation, 3), "grey3");
    cr_assert_str_eq(lut_simulation_shade_name(simulation, 4), "white");
    for (unsigned shade = 0; shade < 5; shade++)
        cr_assert_float_eq(lut_simulation_shade_lstar(simulation, shade), expected[shade], 1e-6);
    cr_assert_float_eq(lut_simulation_net_volt_ms(simulation, 0, 2), 750, 1e-6);
    lut_simulation_free(simulation);
}

static void assert_refused(const char *kind, const char *body, const char *words)
{
    struct lut_program *program = compile_body(kind, body);
    struct lut_report *report = lut_report_new();
    struct lut_ink ink = ink_default();
    struct lut_simulation *simulation;

    cr_assert_eq(lut_simulate(program, &ink, NAN, &simulation, report), LUT_FAILED);
    cr_assert(strstr(report_text(report), words), "%s", report_text(report));
    lut_report_free(report);
    lut_program_free(program);
}

Test(simulation, refuses_red_ink)
{
    assert_refused("tricolor",
                   "<group><phase frames='9' black='high' white='low' red='high2'/></group>",
                   "not modelled");
}

Test(simulation, refuses_a_table_that_would_take_for_ever)
{
    assert_refused("absolute",
                   "<group repeat='3000'><phase frames='1' black='high' white='low'/>"
                   "<phase frames='1' black='low'/></group>",
                   "too many to simulate");
}

static struct lut_simulation *simulate_corpus(const char *name)
{
    const char *path = corpus_path(name);
    struct lut_ink ink = ink_default();
    struct lut_waveform *waveform;
    struct lut_program *program;
    struct lut_simulation *simulation;

    cr_assert_eq(lut_import(NULL, path, &waveform, NULL), LUT_OK, "%s", name);
    cr_assert_eq(lut_compile(waveform, NAN, &program, NULL), LUT_OK);
    cr_assert_eq(lut_simulate(program, &ink, NAN, &simulation, NULL), LUT_OK);
    lut_program_free(program);
    lut_waveform_free(waveform);
    return simulation;
}

Test(default_ink, a_vendors_partial_table_reaches_the_far_color)
{
    struct lut_simulation *simulation = simulate_corpus("ssd1680/esphome-213v3-partial.hex");

    cr_assert_gt(lut_simulation_lstar(simulation, 0, 1), 66 - 2);
    cr_assert_lt(lut_simulation_lstar(simulation, 1, 0), 22 + 2);
    lut_simulation_free(simulation);
}

Test(default_ink, vendors_four_grey_tables_give_four_greys)
{
    static const char *const names[] = {"ssd1680/ws-2in7-v2-gray4.hex",
                                        "ssd1680/ws-2in9-v2-gray4.hex"};

    for (size_t i = 0; i < 2; i++) {
        struct lut_simulation *simulation = simulate_corpus(names[i]);

        cr_assert_eq(lut_simulation_shades(simulation), 4);
        for (unsigned shade = 0; shade < 4; shade++)
            cr_expect_float_eq(lut_simulation_shade_lstar(simulation, shade), 22 + shade * 44.0 / 3,
                               6, "%s, shade %u", names[i], shade);
        lut_simulation_free(simulation);
    }
}
