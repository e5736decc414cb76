/* Good files, and what they mean. */
#include "reading.h"

#include "xml/read_waveform.h"

#include <math.h>

static const struct phase *phase_at(const struct band *band, enum table table, size_t group,
                                    size_t phase)
{
    return &band_track(band, table)->groups[group].loops[0].phases[phase];
}

Test(read, the_vcom_example_of_the_depg0750_datasheet_compiles_to_its_bytes)
{
    const char *xml = document("panel='depg0750rhu590f1' kind='tricolor'",
                               "<table for='vcom'><group repeat='8'>"
                               "<phase frames='2' level='high'/><phase frames='1' level='0'/>"
                               "<phase frames='3' level='low'/><phase frames='1' level='0'/>"
                               "<phase frames='4' level='high'/><phase frames='1' level='0'/>"
                               "<phase frames='5' level='low'/><phase frames='1' level='0'/>"
                               "</group></table>");

    assert_has(hex_of(read_good(xml), NAN), "20: 08 48 48 02 01 03 01 04 01 05 01 00 00");
}

/* The sheet prints the third select byte as 02, while its text says VSH, VSL, which is 12. */
Test(read, the_black_example_of_the_depg0750_datasheet_compiles_to_its_bytes)
{
    const char *xml =
        document("panel='depg0750rhu590f1' kind='tricolor'",
                 "<table for='black'><group repeat='4'>"
                 "<phase frames='1' level='VSH'/><phase frames='2' level='VSL'/>"
                 "<phase frames='3' level='VSH_LV'/><phase frames='4' level='VSL_LV'/>"
                 "<phase frames='5' level='high'/><phase frames='6' level='low'/>"
                 "<phase frames='5' level='high2'/><phase frames='1' level='low2'/>"
                 "</group></table>");

    assert_has(hex_of(read_good(xml), NAN), "21: 04 12 34 12 34 01 02 03 04 05 06 05 01 00 00");
}

Test(read, a_band_overrides_a_param_from_its_lower_edge_up_to_its_upper)
{
    const char *xml = document("controller='uc8151c'",
                               "<param name='drive' value='12' min='4' max='40'/>"
                               "<group><phase frames='drive' wb='high'/><phase frames='2'/></group>"
                               "<band from='0' to='10'><param name='drive' value='24'/></band>");

    assert_has(hex_of(read_good(xml), 0), "23: 40 18 02 00 00 01 00");
    assert_has(hex_of(read_good(xml), 10), "23: 40 0C 02 00 00 01 00");
}

Test(read, a_loop_is_a_sub_repeat_and_a_group_may_have_its_own_rate)
{
    const char *xml = SSD1680("<group repeat='2' hz='100 Hz'><loop repeat='3'>"
                              "<phase frames='5' wb='high'/><phase frames='6'/></loop></group>");
    struct lut_waveform *waveform = read_good(xml);
    struct lut_program *program;

    cr_assert_eq(lut_compile(waveform, NAN, &program, NULL), LUT_OK);
    cr_assert_eq(lut_program_frames(program), 2 * 3 * (5 + 6));
    cr_assert_float_eq(lut_program_drive_ms(program), 660, 1e-9);
    cr_assert_arr_eq(payload(program->stream, 0x32) + 60, "\5\6\2\0\0\0\1", 7);
    lut_program_free(program);
    lut_waveform_free(waveform);
}

Test(read, a_flag_on_a_group_goes_to_its_phases_unless_they_refuse_it)
{
    struct lut_waveform *waveform =
        read_good(SSD1680("<group xon='on'><phase frames='1'/><phase frames='2' xon='off'/></group>"
                          "<group vcom-boost='yes'/>"));
    const struct band *base = &waveform->base;

    cr_assert_eq(phase_at(base, TABLE_SHARED, 0, 0)->flags, PHASE_XON);
    cr_assert_eq(phase_at(base, TABLE_SHARED, 0, 1)->flags, 0);
    cr_assert_eq(phase_at(base, TABLE_SHARED, 1, 0)->flags, PHASE_VCOM_BOOST);
    cr_assert_eq(phase_at(base, TABLE_SHARED, 1, 0)->frames.value, 0);
    lut_waveform_free(waveform);
}

Test(read, the_xon_table_takes_either_spelling)
{
    const char *xml = document("controller='uc8159'",
                               "<table for='xon'><group><phase frames='3' level='on'/>"
                               "<phase frames='4' level='off'/><phase frames='5' xon='on'/>"
                               "</group></table>");
    struct lut_waveform *waveform = read_good(xml);

    cr_assert_eq(phase_at(&waveform->base, TABLE_XON, 0, 0)->flags, PHASE_XON);
    cr_assert_eq(phase_at(&waveform->base, TABLE_XON, 0, 1)->flags, 0);
    cr_assert_eq(phase_at(&waveform->base, TABLE_XON, 0, 2)->flags, PHASE_XON);
    lut_waveform_free(waveform);
}

Test(read, empty_groups_and_tables_are_kept_beside_shared_groups)
{
    struct lut_waveform *waveform =
        read_good(SSD1680("<group/>\n<table for='bb'/>\n<group><loop/></group>"));

    cr_assert_eq(band_track(&waveform->base, TABLE_SHARED)->group_count, 2);
    cr_assert_eq(band_track(&waveform->base, TABLE_SHARED)->groups[1].loop_count, 1);
    cr_assert_eq(band_track(&waveform->base, TABLE_BB)->group_count, 0);
    cr_assert_eq(band_track(&waveform->base, TABLE_BB)->line, 3);
    lut_waveform_free(waveform);
}

Test(read, a_kind_that_is_left_out_follows_from_the_tables)
{
    static const char *const cases[][3] = {
        {"ssd1680", "<group><phase frames='1' bw='low'/></group>", "transition"},
        {"ssd1680", "<group><phase frames='1' black='high' gray1='low'/></group>", "absolute"},
        {"ssd1680", "<band><table for='red'/></band><table for='black'/>", "tricolor"},
        {"uc8159", "<table for='orange'/><table for='red'/>", "multicolor"},
        {"uc8159", "<table for='vcom'/>", "absolute"},
    };

    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        struct lut_waveform *waveform =
            read_good(document(format("controller='%s'", cases[i][0]), cases[i][1]));

        cr_assert_str_eq(lut_waveform_kind(waveform), cases[i][2]);
        lut_waveform_free(waveform);
    }
}

Test(read, a_waveform_with_no_name_takes_that_of_its_file)
{
    struct lut_waveform *waveform;

    cr_assert_eq(lut_xml_load(scratch_file("a.b/quick.v2.xml", SSD1680("")), &waveform, NULL),
                 LUT_OK);
    cr_assert_str_eq(lut_waveform_name(waveform), "quick.v2");
    lut_waveform_free(waveform);
}

Test(read, a_setting_may_be_a_code_or_go_by_its_datasheet_name)
{
    const char *hex = hex_of(
        read_good(SSD1680("<voltages VSH1='15' vsh2='code:0' vsl='-15' vcom='CODE:0x36'/>")), NAN);

    assert_has(hex, "04: 41 00 32\n");
    assert_has(hex, "2C: 36\n");
}

Test(read, passes_have_their_own_tables_and_settings)
{
    struct lut_waveform *waveform =
        read_good(document("controller='ssd1680'",
                           "<pass shades='black white white'><table for='black'/></pass>"
                           "<pass shades='white, grey1, white'><frame-rate hz='100'/></pass>"));
    const struct pass *passes = waveform->base.passes;

    cr_assert_eq(waveform->base.pass_count, 2);
    cr_assert_not_null(band_track(&passes[0].body, TABLE_BLACK));
    cr_assert_eq(passes[1].shade_count, 3);
    cr_assert_eq(passes[1].shades[1], TABLE_GREY1);
    cr_assert_eq(passes[1].body.settings[0].value.value, 100);
    lut_waveform_free(waveform);
}

Test(read, a_tree_can_be_changed_and_converted_again)
{
    const char *xml =
        document("controller='uc8151c'", "<group><phase frames='1' wb='high'/></group>");
    struct lut_waveform *waveform;
    xmlDoc *tree;

    cr_assert_eq(xml_parse(xml, strlen(xml), NULL, &tree, NULL), LUT_OK);
    xmlSetProp(xmlFirstElementChild(xmlDocGetRootElement(tree)), (const xmlChar *)"repeat",
               (const xmlChar *)"7");
    cr_assert_eq(xml_to_waveform(tree, NULL, &waveform, NULL), LUT_OK);
    xmlFreeDoc(tree);
    assert_has(hex_of(waveform, NAN), "23: 40 01 00 00 00 07 00");
}
