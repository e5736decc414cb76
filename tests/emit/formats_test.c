/* What each format holds, says and refuses. */
#include "emit/fixtures.h"
#include "emit/identifier.h"
#include "emit/syntax.h"

#include <jansson.h>
#include <string.h>

#define ALL_SETTINGS                                                                               \
    "<voltages high='15' high2='5' low='-15' gate='20' vcom='-1.4'/><options end='discharge'/>"

static struct emitted emit_quick(const char *controller, const char *settings, const char *name)
{
    return emit_xml(xml_of(controller, "transition", format("%s" QUICK_BODY, settings)), name);
}

Test(formats, hex_names_its_chip_and_has_tables_at_full_length)
{
    const char *hex = emit_quick("uc8151d", "", "hex").data;
    struct lut_stream *stream = stream_from_hex(hex);

    ASSERT_HAS(hex, "\n# controller: uc8151d\n# kind: transition\n");
    ASSERT_HAS(hex, "\n22: 80 0C 02 00 00 01 00");
    ASSERT_HAS(hex, "\n23: 40 0C 02 00 00 01 00");
    cr_assert_eq(stream_find(stream, 0x20)->size, 44);
    cr_assert_eq(stream_find(stream, 0x21)->size, 42);
    cr_assert_null(stream_find(stream, 0x82));
    lut_stream_free(stream);
}

/* The datasheet's codes: 20 V gate 17h; sources 41h, A8h, 32h; VCOM in steps of -25 mV. */
Test(formats, bin_has_the_voltage_tail_only_if_the_waveform_gives_all_of_it)
{
    struct emitted whole = emit_quick("ssd1680", ALL_SETTINGS, "bin");
    struct emitted part = emit_quick("ssd1680", "<voltages high='15'/>", "bin");

    cr_assert_eq(whole.size, 159);
    cr_assert_arr_eq(whole.data + 153, "\x22\x17\x41\xA8\x32\x38", 6);
    cr_assert_str_eq(whole.findings, "");
    cr_assert_eq(part.size, 153);
    cr_assert_arr_eq(part.data, whole.data, 153);
    ASSERT_HAS(part.findings, "leaves out");
}

Test(formats, bin_has_ultrachip_tables_in_command_order)
{
    struct emitted bin = emit_quick("uc8151c", "", "bin");

    cr_assert_eq(bin.size, 44 + 4 * 42);
    cr_assert_arr_eq(bin.data + 44 + 42, "\x80\x0C\x02", 3);
    cr_assert_arr_eq(bin.data + 44 + 2 * 42, "\x40\x0C\x02", 3);
}

Test(formats, json_has_the_figures_and_the_commands)
{
    json_t *root = json_loads(emit_quick("ssd1680", "", "json").data, 0, NULL);
    int frames, command;
    double drive_ms;
    json_t *data;

    cr_assert_eq(json_unpack(root, "{si sf s[{si so}]}", "frames", &frames, "drive_ms", &drive_ms,
                             "commands", "command", &command, "data", &data),
                 0);
    cr_assert_eq(frames, 14);
    cr_assert_float_eq(drive_ms, 280, 1e-9);
    cr_assert_eq(command, 0x32);
    cr_assert_eq(json_array_size(data), 153);
    cr_assert_eq(json_integer_value(json_array_get(data, 60)), 12);
    json_decref(root);
}

Test(formats, passes_go_to_c_hex_and_json_and_are_refused_elsewhere)
{
    const char *xml = xml_of("ssd1680", "absolute", PASSES_BODY);
    json_t *root = json_loads(emit_xml(xml, "json").data, 0, NULL);
    const char *shade;
    int frames, first, second;

    cr_assert_eq(json_unpack(root, "{si s[{si} {si s[s]}]}", "frames", &frames, "passes", "frames",
                             &first, "frames", &second, "shades", &shade),
                 0);
    cr_assert(frames == 24 && first == 18 && second == 6);
    cr_assert_str_eq(shade, "white");
    json_decref(root);
    ASSERT_HAS(emit_xml(xml, "hex").data,
               "\n# pass: 2\n# shades: white black white\n# shade-tables: 1 0 1\n");

    for (size_t i = 0; lut_format_at(i); i++) {
        const char *name = lut_format_name(lut_format_at(i));
        struct emitted emitted = emit_xml(xml, name);

        if (strstr(" c hex json ", format(" %s ", name)))
            continue;
        cr_assert_eq(emitted.status, LUT_FAILED, "%s", name);
        ASSERT_HAS(emitted.findings, "in passes");
    }
}

Test(formats, a_format_with_one_band_says_which)
{
    const char *xml =
        xml_of("ssd1680", "transition", "<band from='5' to='30'>" QUICK_BODY "</band>");
    struct emitted hex = emit_xml(xml, "hex");

    ASSERT_HAS(hex.data, "\n# band: from 5 to 30 C\n");
    ASSERT_HAS(hex.findings, "from 5 to 30 C");
    ASSERT_HAS(emit_xml(xml, "json").data, "\"from\": 5.0");
    cr_assert_str_eq(emit_xml(xml, "c").findings, "");
}

Test(formats, a_value_that_the_driver_needs_and_the_waveform_lacks_is_owned_up_to)
{
    struct emitted bare = emit_quick("ssd1680", "<voltages high='15'/>", "waveshare-c");
    struct emitted whole = emit_quick("ssd1680", ALL_SETTINGS, "waveshare-c");

    ASSERT_HAS(bare.data, "WF_PARTIAL_2IN13_V3[159]");
    ASSERT_HAS(bare.data, "(not given by the waveform)");
    ASSERT_HAS(bare.findings, "vcom");
    ASSERT_LACKS(bare.findings, "high,");
    ASSERT_LACKS(whole.data, "not given");
    ASSERT_HAS(whole.data, "\n    0x38,  /* ");
    cr_assert_str_eq(whole.findings, "");
}

Test(formats, a_setting_that_the_arrays_cannot_hold_is_listed_and_warned_of)
{
    struct emitted member = emit_quick("uc8151c", "<frame-rate hz='100'/>", "gxepd2");
    struct emitted profile = emit_quick("ssd1680", ALL_SETTINGS, "zephyr");

    ASSERT_HAS(member.data, "\n * command 0x30: 0x3A");
    ASSERT_HAS(member.findings, "(30h)");
    ASSERT_HAS(profile.data, "vcom = <0x38>;");
    ASSERT_HAS(profile.findings, "(3Fh)");
    ASSERT_LACKS(profile.findings, "(2Ch)");
}

Test(formats, each_says_what_would_reload_otp)
{
    ASSERT_HAS(emit_quick("ssd1680", "", "c").data, "(command 0x22) needs bit 4 clear");
    ASSERT_HAS(emit_quick("ssd1680", "", "adafruit").data, "_display_update_val to 0xC7");
    ASSERT_HAS(emit_quick("ssd1681", "", "gxepd2").data, "0xfc to 0xcc");
    ASSERT_HAS(emit_quick("uc8176", "", "micropython").data, "(command 0x00) needs bits 5 and 4");
}

/* 16 frames of 10 ms with the two closing ones, and a little for the slowness of real panels. */
Test(formats, gxepd2_gives_the_headers_refresh_time)
{
    ASSERT_HAS(emit_quick("uc8151c", "<frame-rate hz='100'/>", "gxepd2").data,
               "partial_refresh_time = 16");
}

Test(formats, arrays_that_a_driver_sends_crosswise_are_exchanged)
{
    const char *source = emit_quick("il91874", "", "waveshare-c").data;

    ASSERT_HAS(source, "EPD_2in7_lut_bb[42] = {\n    0x40, 0x0C");
    ASSERT_HAS(source, "EPD_2in7_lut_wb[42] = {\n    0x00, 0x0C");
}

Test(formats, a_table_longer_than_the_driver_sends_is_warned_of_or_refused)
{
#define RED "<group repeat='2'><phase frames='1' red='high'/><phase frames='1' red='low'/></group>"
#define REST "<group repeat='3'><phase frames='2' black='0' white='0'/></group>"
    const char *xml = xml_of("uc8179", "tricolor", RED REST RED REST RED REST RED REST);
    struct emitted member = emit_xml(xml, "gxepd2");

    cr_assert_eq(member.status, LUT_FAILED);
    ASSERT_HAS(member.findings, "takes 48 bytes, and GxEPD2_750_T7.cpp has room for 42");
    ASSERT_HAS(emit_xml(xml, "waveshare-c").findings, "sends 42 bytes of each table");
}

Test(formats, targets_refuse_what_they_cannot_play_and_say_why)
{
    static const char *const cases[][4] = {
        {"uc8159", "color", "circuitpython", "at most 255 bytes"},
        {"uc8159", "color", "adafruit", "no driver that takes tables for the uc8159"},
        {"uc8179", "color", "zephyr", "black and white only"},
        {"ssd1680", "grey", "esphome", "black and white only"},
    };

    for (size_t i = 0; i < sizeof(cases) / sizeof(cases[0]); i++) {
        struct lut_waveform *waveform =
            sample_for(lut_controller_find(cases[i][0], NULL), cases[i][1]);
        struct emitted emitted = emit_waveform(waveform, cases[i][2]);

        cr_assert_eq(emitted.status, LUT_FAILED);
        ASSERT_HAS(emitted.findings, cases[i][3]);
        lut_waveform_free(waveform);
    }
}

static const char *through(void (*convert)(struct text *, const char *), const char *input)
{
    struct text text = {0};
    const char *output;

    convert(&text, input);
    output = format("%s", text_string(&text));
    text_release(&text);
    return output;
}

Test(formats, text_in_comments_keeps_its_words_and_loses_its_powers)
{
    cr_assert_str_eq(through(syntax_plain, " a */ b /*/ ?\?/\n\tcafé\xFF\xE2\x80\xAEz "),
                     "a * / b / * / ? ?/ café? z");
}

Test(formats, names_become_identifiers)
{
    cr_assert_str_eq(through(identifier_make, "__Quick--Partial v2!"), "quick_partial_v2");
    cr_assert_str_eq(through(identifier_make, "2.13in"), "waveform_2_13in");
    cr_assert_str_eq(through(identifier_make, ""), "waveform");
    cr_assert(identifier_is_valid("_WF_PARTIAL_2IN9") && identifier_is_valid("intern"));
    cr_assert_not(identifier_is_valid("int") || identifier_is_valid("lambda") ||
                  identifier_is_valid("2in9") || identifier_is_valid("a-b") ||
                  identifier_is_valid("") || identifier_is_valid("_"));
}
