/* The commands sent, against the sequences of the datasheets and of working drivers. */
#include "device/fixture.h"

#include <string.h>

static void expect_commands(const char *panel, const char *path, const char *wanted)
{
    struct fixture *fixture = fixture_open(panel, "");

    cr_assert_eq(fixture_show(fixture, path, "frame"), LUT_OK, "%s", report_text(fixture->report));
    cr_assert_str_eq(fixture_commands(fixture), wanted, "sent:\n%s", fixture_commands(fixture));
    cr_assert_eq(count_in(fixture_log(fixture), "complaint"), 0);
    fixture_close(fixture);
}

static const char *waveform_file(const char *panel, const char *kind, const char *body)
{
    return scratch_file(
        "waveform.xml",
        format("<waveform format='1' panel='%s' kind='%s'>%s</waveform>", panel, kind, body));
}

#define SWING                                                                                      \
    "<group><phase frames='5' black='low' white='high'/>"                                          \
    "<phase frames='5' black='high' white='low'/></group>"
#define PUSH "<group><phase frames='5' bw='low' wb='high'/></group>"

#define SSD1680_START                                                                              \
    "reset\n12:\n1A: 7F F0\n1B:\n18: 80\n22: B1\n20:\n1B:\n"                                       \
    "01: F9 00 00\n11: 03\n44: 00 0F\n45: 00 00 F9 00\n21: 00 80\n"                                \
    "32: 153 bytes\n3F: 22\n03: 17\n04: 41 A8 32\n2C: 30\n"
#define SSD1680_PICTURE "4E: 00\n4F: 00 00\n24: 4000 bytes\n4E: 00\n4F: 00 00\n26: 4000 bytes\n"
#define SSD1680_SETTINGS "<voltages gate='20' vcom='-1.2'/><options end='discharge'/>"

Test(sequence, ssd1680_full_refresh)
{
    expect_commands(SSD1680_PANEL, waveform_file(SSD1680_PANEL, "absolute", SSD1680_SETTINGS SWING),
                    SSD1680_START "3C: 05\n" SSD1680_PICTURE "22: C7\n20:\n10: 01\n");
}

Test(sequence, ssd1680_partial_refresh)
{
    expect_commands(SSD1680_PANEL,
                    waveform_file(SSD1680_PANEL, "transition", SSD1680_SETTINGS PUSH),
                    SSD1680_START "3C: 80\n" SSD1680_PICTURE "22: CF\n20:\n10: 01\n");
}

Test(sequence, ssd1680_is_powered_off_after_a_refresh_that_leaves_it_on)
{
    const char *body =
        "<voltages gate='20' vcom='-1.2'/><options end='discharge' power-off='no'/>" PUSH;

    expect_commands(SSD1680_PANEL, waveform_file(SSD1680_PANEL, "transition", body),
                    SSD1680_START "3C: 80\n" SSD1680_PICTURE "22: CC\n20:\n22: 83\n20:\n10: 01\n");
}

#define ULTRACHIP_START "reset\n71:\n71:\n41: 00\n40:\n"
#define ULTRACHIP_END "12:\n02:\n07: A5\n"

Test(sequence, uc8151)
{
    const char *body = "<voltages high='11' low='-11' vcom='-0.5'/><frame-rate hz='100'/>" PUSH;

    expect_commands(UC8151_PANEL, waveform_file(UC8151_PANEL, "transition", body),
                    ULTRACHIP_START
                    "06: 17 17 17\n00: BF\n01: 03 00 2B 2B 03\n30: 3A\n50: D7\n82: 08\n"
                    "20: 44 bytes\n21: 42 bytes\n22: 42 bytes\n23: 42 bytes\n24: 42 bytes\n"
                    "61: 80 01 28\n04:\n10: 4736 bytes\n13: 4736 bytes\n" ULTRACHIP_END);
}

#define UC8179_SETTINGS "<voltages high='15' low='-15' vcom='-2'/>"
#define UC8179_END                                                                                 \
    "2A: 00 00\n2B: 00 00 00\n25: 42 bytes\n61: 02 88 01 E0\n04:\n10: 38880 bytes\n13: 38880 "     \
    "bytes\n" ULTRACHIP_END

Test(sequence, uc8179_black_and_white)
{
    expect_commands(
        UC8179_PANEL, waveform_file(UC8179_PANEL, "transition", UC8179_SETTINGS PUSH),
        ULTRACHIP_START
        "15: 00\n60: 22\n00: 3F\n01: 07 17 3F 3F 03\n30: 06\n50: 31 07\n52: 02\n82: 26\n"
        "20: 42 bytes\n21: 42 bytes\n22: 42 bytes\n23: 42 bytes\n24: 42 bytes\n" UC8179_END);
}

Test(sequence, uc8179_three_colours)
{
    expect_commands(
        UC8179_PANEL, waveform_file(UC8179_PANEL, "tricolor", UC8179_SETTINGS SWING),
        ULTRACHIP_START
        "15: 00\n60: 22\n00: 2F\n01: 07 17 3F 3F 03\n30: 06\n50: 31 07\n52: 02\n82: 26\n"
        "20: 60 bytes\n22: 60 bytes\n23: 60 bytes\n24: 60 bytes\n" UC8179_END);
}

/* All ten tables at full length, both select bits, a big-endian size, and no E5h. */
Test(sequence, uc8159)
{
    expect_commands(UC8159_PANEL,
                    waveform_file(UC8159_PANEL, "absolute", "<voltages vcom='-1.5'/>" SWING),
                    ULTRACHIP_START
                    "06: C7 CC 28\n60: 22\n00: EF 80\n01: 37 00 05 05\n30: 3C\n50: 77\n82: 1E\n"
                    "20: 220 bytes\n21: 260 bytes\n22: 260 bytes\n23: 260 bytes\n24: 260 bytes\n"
                    "25: 260 bytes\n26: 260 bytes\n27: 260 bytes\n28: 260 bytes\n29: 200 bytes\n"
                    "61: 02 80 01 80\n10: 122880 bytes\n04:\n" ULTRACHIP_END);
}

/* The first byte of a plane, after showing a plain picture on a white panel. */
static unsigned first_byte(const char *panel, const char *path, const char *pattern, uint8_t plane)
{
    struct fixture *fixture = fixture_open(panel, "");
    struct lut_stream *stream;
    unsigned byte;

    cr_assert_eq(fixture_show(fixture, path, pattern), LUT_OK, "%s", report_text(fixture->report));
    stream = stream_from_hex(strstr(text_string(&fixture->trace), format("\n%02X: ", plane)) + 1);
    byte = payload(stream, plane)[0];
    lut_stream_free(stream);
    fixture_close(fixture);
    return byte;
}

Test(planes, hold_the_bits_that_the_datasheets_give_for_each_colour)
{
    static const struct {
        const char *panel, *waveform, *pattern;
        uint8_t plane, byte;
    } cases[] = {
        {SSD1680_PANEL, "partial", "black", 0x24, 0x00}, /* New: 1 is white. */
        {SSD1680_PANEL, "partial", "black", 0x26, 0xFF}, /* Old. */
        {UC8151_PANEL, "partial", "black", 0x10, 0xFF},  /* Old. */
        {UC8151_PANEL, "partial", "black", 0x13, 0x00},
        {UC8179_PANEL, "tricolor", "white", 0x10, 0xFF},
        {UC8179_PANEL, "tricolor", "white", 0x13, 0x00},
        {UC8179_PANEL, "tricolor", "black", 0x10, 0x00},
        {UC8179_PANEL, "tricolor", "red", 0x13, 0xFF},
        {UC8159_RED_PANEL, "tricolor", "black", 0x10, 0x00},
        {UC8159_RED_PANEL, "tricolor", "white", 0x10, 0x33},
        {UC8159_RED_PANEL, "tricolor", "red", 0x10, 0x44},
    };

    for (size_t i = 0; i < sizeof(cases) / sizeof(cases[0]); i++)
        cr_expect_eq(first_byte(cases[i].panel, shipped(cases[i].panel, cases[i].waveform),
                                cases[i].pattern, cases[i].plane),
                     cases[i].byte, "case %zu", i);
}

Test(planes, follow_the_data_polarity)
{
    const char *path =
        waveform_file(UC8151_PANEL, "transition", "<options data-polarity='0'/>" PUSH);

    cr_assert_eq(first_byte(UC8151_PANEL, path, "black", 0x10), 0x00);
    cr_assert_eq(first_byte(UC8151_PANEL, path, "black", 0x13), 0xFF);
}

Test(planes, make_do_when_the_old_one_is_ignored)
{
    const char *path =
        waveform_file(UC8179_PANEL, "transition", "<options data-polarity='3'/>" PUSH);

    cr_assert_eq(first_byte(UC8179_PANEL, path, "white", 0x13), 0xFF);
}

Test(vcom, is_the_panels_own_where_the_chip_has_it)
{
    static const char *const panels[] = {SSD1680_PANEL, UC8179_PANEL, UC8159_PANEL};

    for (size_t i = 0; i < 3; i++) {
        struct fixture *fixture = fixture_open(panels[i], "");

        cr_assert_eq(fixture_show(fixture, shipped(panels[i], "fast"), "black"), LUT_OK);
        cr_assert_eq(fixture_show(fixture, shipped(panels[i], "fast"), "white"), LUT_OK);
        cr_assert_eq(count_in(fixture_log(fixture), "VCOM at -1.2 V"), 2, "%s",
                     fixture_log(fixture));
        fixture_close(fixture);
    }
}

Test(vcom, is_not_taken_from_a_bus_that_cannot_be_read)
{
    static const char *const faults[] = {"fault=no-readback", "fault=zero-readback"};

    for (size_t i = 0; i < 4; i++) {
        const char *panel = i < 2 ? UC8179_PANEL : UC8159_PANEL;
        struct fixture *fixture = fixture_open(panel, faults[i % 2]);

        cr_assert_eq(fixture_show(fixture, shipped(panel, "fast"), "black"), LUT_OK);
        cr_assert_eq(count_in(fixture_commands(fixture), "82:"), 0);
        expect_in(report_text(fixture->report), "own VCOM cannot be read");
        fixture_close(fixture);
    }
}

Test(trace, imports_as_the_waveform_that_was_sent)
{
    for (size_t i = 0; i < 5; i++) {
        const char *panel = built_in_panels[i];
        const char *trace = scratch_path("trace.hex");
        struct outcome wanted = RUN_LUT("show", shipped(panel, "fast"), "--json");
        struct outcome checked;
        json_t *sent = json_loads(wanted.out, 0, NULL);
        json_t *read;

        expect_status(VIRTUAL(panel, "", "upload", shipped(panel, "fast"), "--trace", trace), 0);
        expect_in(read_whole(trace, NULL), "# simulated");
        read = json_loads(RUN_LUT("show", trace, "--json").out, 0, NULL);
        cr_assert_eq(number_at(read, "busy_ms"), number_at(sent, "busy_ms"));
        cr_assert(json_equal(json_object_get(read, "tables"), json_object_get(sent, "tables")),
                  "%s", panel);
        checked = RUN_LUT("check", "--strict", trace);
        cr_assert_eq(checked.status, 0, "%s", checked.err);
        json_decref(read);
        json_decref(sent);
    }
}
