#include "reading.h"

#include "xml/builtin.h"

#include <math.h>
#include <sys/stat.h>

#define HEADING "<panel format='1' controller='uc8151c' width='104' height='212'>\n"

static const char *panel_file(const char *body)
{
    return scratch_file("panels/mine.xml", format(HEADING "%s\n</panel>", body));
}

static const char *open_bad(const char *id_or_path, enum lut_status expected)
{
    struct lut_report *report = lut_report_new();
    struct lut_panel *panel;

    cr_assert_eq(lut_panel_open(id_or_path, &panel, report), expected, "%s", id_or_path);
    cr_assert_null(panel);

    const char *findings = findings_text(report);
    lut_report_free(report);
    return findings;
}

Test(panel, the_built_in_ones_match_their_datasheets)
{
    static const char *const expected[] = {
        "depg0750rhu590f1 uc8159 640x384 red, 10 to 40 C, rest 0 s or after 0",
        "ed029tc1 uc8151c 128x296 mono, 0 to 50 C, rest 0 s or after 0",
        "waveshare-2in13-v4 ssd1680 122x250 mono, 0 to 50 C, rest 0 s or after 5",
        "waveshare-5in83b uc8179 648x480 red, 0 to 40 C, rest 180 s or after 0",
        "waveshare-7in5 uc8159 640x384 mono, 0 to 50 C, rest 180 s or after 0",
    };

    for (size_t i = 0; i < 5; i++) {
        struct lut_panel *panel;

        cr_assert_eq(lut_panel_open(lut_panel_builtin(i), &panel, NULL), LUT_OK);
        cr_assert_str_eq(format("%s %s %ux%u %s, %g to %g C, rest %g s or after %u", panel->id,
                                lut_controller_id(panel->controller), panel->width, panel->height,
                                panel->has_red ? "red" : "mono", panel->min_celsius,
                                panel->max_celsius, panel->rest_seconds,
                                panel->max_partial_updates),
                         expected[i]);
        cr_assert_str_eq(panel->id, lut_panel_builtin(i));
        cr_assert_null(setting_find(panel->settings, panel->setting_count, "vcom"));
        assert_valid("panel.xsd", (const char *)builtin_at(PANEL_FOLDER, i)->data);
        lut_panel_free(panel);
    }
    cr_assert_null(lut_panel_builtin(5));
}

Test(panel, a_file_gives_limits_settings_and_commands)
{
    const char *path = panel_file("<limits source='11 V' vcom-min='-2'/><voltages vcom='-1.2V'/>"
                                  "<command code='06h' data='0x17, 0x17,1f'/><command code='4'/>");
    struct lut_panel *panel;

    cr_assert_eq(lut_panel_open(path, &panel, NULL), LUT_OK);
    cr_assert_str_eq(panel->id, "mine");
    cr_assert_eq(panel->max_source_volts, 11);
    cr_assert_eq(panel->min_vcom_volts, -2);
    cr_assert(isnan(panel->max_gate_volts));
    cr_assert_eq(setting_find(panel->settings, panel->setting_count, "vcom")->value.value, -1.2);
    cr_assert_eq(panel->command_count, 2);
    cr_assert_eq(panel->commands[0].command, 6);
    cr_assert_eq(panel->commands[0].size, 3);
    cr_assert_arr_eq(panel->commands[0].data, "\x17\x17\x1F", 3);
    cr_assert_eq(panel->commands[1].size, 0);
    lut_panel_free(panel);
}

Test(panel, a_path_is_relative_to_the_waveform_and_survives_writing)
{
    const char *path = scratch_file("waves/a.xml", document("panel='../panels/mine.xml'", ""));
    struct lut_waveform *waveform;

    panel_file("");
    cr_assert_eq(lut_xml_load(path, &waveform, NULL), LUT_OK);
    waveform = read_good(xml_of(waveform));
    cr_assert_eq(lut_panel_width(lut_waveform_panel(waveform)), 104);
    cr_assert_str_eq(lut_controller_id(lut_waveform_controller(waveform)), "uc8151c");
    lut_waveform_free(waveform);
}

Test(panel, a_waveform_cannot_make_the_reader_wait_on_a_pipe)
{
    const char *pipe = scratch_path("pipe.xml");

    cr_assert_eq(mkfifo(pipe, 0600), 0);
    assert_has(read_bad(document(format("panel='%s'", pipe), ""), LUT_FAILED),
               "not an ordinary file");
    assert_has(read_bad(document("panel='-'", ""), LUT_FAILED), "unknown panel");
}

Test(panel, a_missing_one_is_told_apart_from_a_misspelt_one)
{
    assert_has(open_bad("ed029tcl", LUT_BAD_INPUT), "did you mean \"ed029tc1\"");
    assert_has(open_bad(scratch_path("absent.xml"), LUT_BAD_INPUT), "No such file");
    assert_has(read_bad(document("panel='absent.xml'", ""), LUT_FAILED), "1: absent.xml: ");
}

Test(panel, commands_that_burn_memory_are_refused)
{
    const char *solomon = "<panel controller='ssd1680' width='8' height='8'>"
                          "<command code='30'/></panel>";

    assert_has(open_bad(panel_file("<command code='0xA1'/>"), LUT_FAILED),
               "2: command A1h burns the one-time memory of the uc8151c [otp-write]");
    assert_has(open_bad(scratch_file("solomon.xml", solomon), LUT_FAILED), "[otp-write]");
    assert_has(
        read_bad(document(format("panel='%s'", scratch_path("solomon.xml")), ""), LUT_FAILED),
        "[otp-write]");
}

Test(panel, all_mistakes_are_reported_in_one_run)
{
    const char *findings = open_bad(panel_file("<temperature min='50' max='0'/>\n"
                                               "<voltages high='40'/>\n"
                                               "<command code='12'/>\n"
                                               "<command code='06' data='171717'/>\n"
                                               "<limit/>"),
                                    LUT_FAILED);

    assert_has(findings, "2: min=\"50\" is above");
    assert_has(findings, "[voltage-range]");
    assert_has(findings, "4: command 12h is not a start-up setting");
    assert_has(findings, "5: data=\"171717\" is not a list");
    assert_has(findings, "did you mean \"limits\"");
}

Test(panel, a_newer_format_is_refused)
{
    assert_has(open_bad(scratch_file("new.xml", "<panel format='2'/>"), LUT_BAD_INPUT), "newer");
}
