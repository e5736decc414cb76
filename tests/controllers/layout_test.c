/* Where each field goes. Expected bytes are from the datasheets' layouts. */
#include "controllers/roundtrip.h"

#include <math.h>
#include <string.h>

/* Fails unless the write of `command` has `hex` at `offset`. */
static void expect(const char *chip, const char *kind, const char *contents, uint8_t command,
                   size_t offset, const char *hex)
{
    struct compiled compiled =
        compile_xml(format("controller='%s' kind='%s'", chip, kind), contents, NAN);
    const char *actual = "";

    cr_assert_not_null(compiled.program, "%s", compiled.findings);
    for (size_t i = 0; 3 * i < strlen(hex); i++)
        actual = format("%s%s%02X", actual, i ? " " : "",
                        payload(compiled.program->stream, command)[offset + i]);
    cr_expect_str_eq(actual, hex, "%s %s gives %s, not %s", chip, contents, actual, hex);
    lut_program_free(compiled.program);
}

#define TRANSITION(chip, ...) expect(chip, "transition", __VA_ARGS__)

Test(ssd1680, levels_lengths_and_repeats)
{
    const char *group =
        "<group/><group repeat='3'><phase frames='5' wb='high'/><phase frames='6' wb='low' "
        "vcom='high'/>"
        "<loop repeat='4'><phase frames='7' wb='high2'/><phase frames='8'/></loop></group>";

    TRANSITION("ssd1680", group, 0x32, 24, "00 6C");
    TRANSITION("ssd1680", group, 0x32, 48, "00 10");
    TRANSITION("ssd1680", group, 0x32, 67, "05 06 00 07 08 03 02");
}

Test(ssd1680, rates_are_nibbles_and_xon_is_a_bit_for_each_pair)
{
    const char *groups = "<frame-rate hz='100'/><group><phase frames='1'/></group>"
                         "<group hz='37.5'><phase frames='1'/><phase frames='1'/><phase frames='1' "
                         "xon='on'/></group>";

    TRANSITION("ssd1680", groups, 0x32, 144, "49 44 44 44 44 44 10 00 00");
}

/* Timed on an SSD1681 by the author of Fastwave-Eink-Driver. */
Test(ssd1680, frames_are_counted_as_measured)
{
    const uint8_t cases[][8] = {{1, 8, 0, 0, 0, 1, 0, 9},  {1, 8, 4, 0, 0, 1, 0, 45},
                                {1, 8, 0, 4, 0, 1, 0, 17}, {1, 8, 0, 0, 4, 1, 0, 17},
                                {1, 8, 0, 0, 0, 4, 0, 9},  {1, 8, 0, 0, 0, 1, 4, 45}};

    for (size_t i = 0; i < sizeof(cases) / sizeof(cases[0]); i++) {
        struct lut_stream *stream = lut_stream_new();
        uint8_t table[153] = {0};

        memcpy(table + 74, cases[i], 7); /* After two empty groups, which are skipped. */
        lut_stream_append(stream, 0x32, table, sizeof(table));

        struct lut_program *program = recompile(stream, "ssd1680", NULL, NULL);

        cr_expect_eq(program->frames, cases[i][7]);
        lut_program_free(program);
        lut_stream_free(stream);
    }
}

Test(ssd1680, rows_that_a_mode_does_not_name_are_copies)
{
    const char *two = "<group><phase frames='1' black='high' white='low'/></group>";
    const char *three = "<group><phase frames='1' black='high' white='low' red='high2'/></group>";

    expect("ssd1680", "absolute", two, 0x32, 24, "40");
    expect("ssd1680", "absolute", two, 0x32, 36, "80");
    expect("ssd1680", "tricolor", three, 0x32, 24, "C0");
    expect("ssd1680", "tricolor", three, 0x32, 36, "C0");
}

Test(ssd1680, voltages)
{
    const char *xml = "<voltages high='15' high2='5' low='-15' gate='20' vcom='-1.5'/><options "
                      "end='hold'/><group/>";

    TRANSITION("ssd1680", xml, 0x04, 0, "41 A8 32");
    TRANSITION("ssd1680", xml, 0x03, 0, "17");
    TRANSITION("ssd1680", xml, 0x2C, 0, "3C");
    TRANSITION("ssd1680", xml, 0x3F, 0, "07");
}

Test(solomon, the_older_layouts)
{
    const char *group = "<group repeat='10'><phase frames='3' bw='low'/><phase frames='12' "
                        "wb='high' ww='low'/></group>";

    TRANSITION("ssd1608", group, 0x32, 0, "08 90 08 90");
    TRANSITION("ssd1608", group, 0x32, 20, "C3 C3 C3 C3 C3 C3 C3 C3 C3 C3");
    TRANSITION("ssd1673", group, 0x32, 16, "23 2C");
    TRANSITION("ssd1675a", group, 0x32, 35, "03 0C 00 00 09");
    TRANSITION("ssd1675b", group, 0x32, 50, "03 0C 00 00 09");
    TRANSITION("ssd1677", group, 0x32, 100, "22 22 22 22 22");
    TRANSITION("ssd1683", group, 0x32, 84, "0A 83 0C 00 00 01 01");
    TRANSITION("ssd1683", group, 0x32, 224, "02");
}

Test(solomon, a_rate_becomes_a_line_time_and_dummy_lines)
{
    struct compiled compiled = compile_xml("controller='ssd1675a' kind='transition'",
                                           "<frame-rate hz='50' gates='296'/><group/>", NAN);
    const double line_us[] = {[8] = 42, [9] = 50, [10] = 58, [11] = 68};
    const struct lut_stream *stream = compiled.program->stream;

    cr_assert_float_eq((296 + *payload(stream, 0x3A)) * line_us[*payload(stream, 0x3B)], 20000, 50);
    lut_program_free(compiled.program);
}

Test(ultrachip, a_group_is_levels_lengths_and_a_plain_repeat)
{
    const char *group = "<group repeat='3'><phase frames='5' bw='low' vcom='float'/><phase "
                        "frames='6' bw='high2'/></group>";

    TRANSITION("uc8151c", group, 0x22, 0, "B0 05 06 00 00 03");
    TRANSITION("uc8151c", group, 0x20, 0, "C0 05 06 00 00 03");
    TRANSITION("il91874", group, 0x20, 0, "00 00 C0 05 06 00 00 03");
    TRANSITION("uc8253", group, 0x22, 0, "03 85 C6 00 00 01 01");
}

Test(ultrachip, xon_is_a_bit_for_each_group)
{
    const char *groups =
        "<group><phase frames='1'/></group><group xon='on'><phase frames='1'/></group>";

    TRANSITION("uc8151c", groups, 0x20, 42, "02 00");
    TRANSITION("il91874", groups, 0x20, 0, "02 00");
    TRANSITION("uc8151d", groups, 0x2A, 0, "02 00");
    TRANSITION("uc8179", groups, 0x2A, 0, "00 02");
    expect("uc8159", "absolute", groups, 0x29, 10, "01 7F 01");
}

Test(ultrachip, one_voltage_has_a_different_code_on_each_chip)
{
    const char *xml = "<voltages high='11' low='-11' vcom='-1'/><frame-rate hz='100'/><group/>";

    TRANSITION("uc8151c", xml, 0x01, 0, "03 00 2B 2B");
    TRANSITION("uc8151d", xml, 0x01, 0, "03 00 17 17");
    TRANSITION("uc8179", xml, 0x01, 0, "07 17 2B 2B");
    TRANSITION("uc8151c", xml, 0x82, 0, "12");
    TRANSITION("uc8151c", xml, 0x30, 0, "3A");
    TRANSITION("uc8179", xml, 0x30, 0, "0B");
    TRANSITION("uc8253", xml, 0x30, 0, "13");
}

Test(ultrachip, three_colours_select_their_mode)
{
    const char *xml = "<group><phase frames='4' red='high2' border='low'/></group>";

    expect("uc8179", "tricolor", xml, 0x00, 0, "2F");
    expect("uc8179", "tricolor", xml, 0x22, 0, "C0 04");
    expect("uc8179", "tricolor", xml, 0x25, 0, "80 04");
}

Test(uc8159, vcom_and_xon_last_as_long_as_a_lone_table)
{
    const char *xml =
        "<table for='black'><group repeat='2'><phase frames='9' level='low2'/></group></table>";

    expect("uc8159", "absolute", xml, 0x21, 0, "02 40 00 00 00 09");
    expect("uc8159", "absolute", xml, 0x20, 0, "02 00 00 09");
    expect("uc8159", "absolute", xml, 0x29, 0, "02 FF 09");
}

Test(descriptors, keep_within_the_limits_of_the_code)
{
    const struct lut_controller *controller;

    for (size_t i = 0; (controller = lut_controller_at(i)); i++) {
        size_t count = 0;

        for (const struct field *field; (field = controller_field_at(controller, count)); count++) {
            cr_assert_eq(controller_field(controller, field->name), field, "two of %s",
                         field->name);
            cr_assert(!field->width || controller_register(controller, field->command) ||
                      controller_is_table(controller, field->command));
        }
        cr_assert_leq(count, MAX_FIELDS, "%s", controller->id);
        cr_assert(controller_field(controller, "hz") &&
                  controller_field(controller, "table-source"));
    }
}
