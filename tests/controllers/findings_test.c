/* What the compiler and the decoder find wrong. */
#include "controllers/decode.h"
#include "controllers/roundtrip.h"

#include <math.h>
#include <string.h>

static void expect_compiled(const char *chip, const char *contents, bool compiles,
                            const char *finding)
{
    struct compiled compiled =
        compile_xml(format("controller='%s' kind='transition'", chip), contents, NAN);

    cr_expect_eq(compiled.program != NULL, compiles, "%s: %s", contents, compiled.findings);
    cr_expect(*finding ? strstr(compiled.findings, finding) != NULL : !*compiled.findings, "%s: %s",
              contents, compiled.findings);
    lut_program_free(compiled.program);
}

Test(compile, a_value_with_no_code_is_rounded_and_one_out_of_range_is_refused)
{
    expect_compiled("ssd1680", "<voltages high='14.95'/><group/>", true,
                    "rounded to 15 [voltage-range]");
    expect_compiled("ssd1680", "<voltages high='17.1'/><group/>", false, "from 2.4 to 17");
    expect_compiled("ssd1680", "<voltages low='15'/><group/>", false, "did you mean low=\"-15\"");
    expect_compiled("uc8151c", "<voltages high='15'/><group/>", false, "from 2.4 to 11");
    expect_compiled("uc8151c", "<frame-rate hz='57'/><group/>", true, "");
    expect_compiled("uc8151c", "<frame-rate hz='60'/><group/>", true, "rounded to 57.14");
    expect_compiled("uc8151c", "<frame-rate hz='1e300'/><group/>", false, "[frame-rate]");
    expect_compiled("ssd1680", "<frame-rate hz='150'/><group><phase frames='1'/></group>", true,
                    "uncertain");
}

Test(compile, what_a_chip_lacks_is_refused)
{
    expect_compiled("ssd1680", "<group><phase frames='1' wb='float'/></group>", false,
                    "test.xml:2: error");
    expect_compiled("ssd1680", "<group><phase frames='1' vcom='high2'/></group>", false, "[level]");
    expect_compiled("ssd1608", "<group><phase frames='1' vcom='high'/></group>", false, "[level]");
    expect_compiled("ssd1677", "<group><phase frames='1' xon='on'/></group>", false, "has no xon");
    expect_compiled("uc8151c", "<group hz='100'><phase frames='1'/></group>", false,
                    "one frame rate");
    expect_compiled("uc8159", "<group><phase frames='1'/></group>", false, "absolute");
    expect_compiled("ssd1680", "<group/><reserved command='0x22' byte='0' bits='0x10'/>", false,
                    "not reserved");
}

Test(compile, a_setting_left_out_is_not_sent)
{
    struct compiled compiled = compile_xml("controller='ssd1680' kind='transition'",
                                           "<group><phase frames='10' wb='high'/></group>", NAN);

    cr_assert_eq(compiled.program->stream->count, 1);
    cr_assert_eq(lut_timeline_net_volt_ms(program_table(compiled.program, TABLE_WB)), 15 * 200);
    cr_assert_eq(compiled.program->busy_ms, 200 + 95 + 140);
    lut_program_free(compiled.program);
}

Test(compile, of_codes_with_one_rate_that_of_factory_tables_is_sent)
{
    static const unsigned cases[][2] = {{57, 0x22}, {86, 0x19}, {114, 0x21}, {200, 0x39}};

    for (size_t i = 0; i < sizeof(cases) / sizeof(cases[0]); i++) {
        struct compiled compiled =
            compile_xml("controller='uc8159' kind='absolute'",
                        format("<frame-rate hz='%u'/><group/>", cases[i][0]), NAN);

        cr_expect_eq(payload(compiled.program->stream, 0x30)[0], cases[i][1]);
        lut_program_free(compiled.program);
    }
}

/* "TABLE" in `hex` stands for `size` bytes. */
static const char *decode_findings(const char *chip, size_t size, const char *hex)
{
    const char *mark = strstr(hex, "TABLE");
    struct lut_report *report = lut_report_new();
    struct lut_waveform *waveform;
    const char *bytes = "";

    while (size--)
        bytes = format("01 %s", bytes);

    struct lut_stream *stream =
        stream_from_hex(format("%.*s%s%s", (int)(mark - hex), hex, bytes, mark + 5));

    if (decode_stream(stream, lut_controller_find(chip, NULL), KIND_COUNT, PLACE("a.hex", 0),
                      &waveform, report) == LUT_OK)
        report_merge(report, waveform->stream_findings);

    const char *findings = report_text(report);

    lut_waveform_free(waveform);
    lut_stream_free(stream);
    lut_report_free(report);
    return findings;
}

#define FINDS(chip, size, hex, words)                                                              \
    cr_expect_not_null(strstr(decode_findings(chip, size, hex), words), "%s",                      \
                       decode_findings(chip, size, hex))
#define IS_CLEAN(hex) cr_expect_str_empty(decode_findings("ssd1680", 153, hex), "%s", hex)

Test(audit, commands_that_burn_otp)
{
    for (const char *command = "08 2A 30 36 39 "; *command; command += 3)
        FINDS("ssd1680", 153, format("32: TABLE\n20:\n%.2s:", command), "a.hex:3: error");
    FINDS("uc8151c", 42, "22: TABLE\nA1:", "[otp-write]");
    FINDS("uc8179", 42, "22: TABLE\n01: 07 97 3F 3F", "[otp-write]");
}

Test(audit, commands_that_replace_the_table)
{
    FINDS("ssd1680", 153, "32: TABLE\n22: F7\n20:", "send E7h");
    FINDS("ssd1680", 153, "32: TABLE\n22: B1\n20:\n22: C7\n20:", "a.hex:2: error");
    FINDS("ssd1680", 153, "32: TABLE\n12:\n22: C7\n20:", "a reset after the upload");
    FINDS("uc8151c", 42, "00: 1F\n22: TABLE\n12:", "send 3Fh");
    FINDS("uc8159", 260, "00: EF 08\n21: TABLE", "send 88h");
    IS_CLEAN("12:\n22: B1\n20:\n32: TABLE\n22: C7\n20:");
    IS_CLEAN("22: B1\n20:\n32: TABLE");
    IS_CLEAN("32: TABLE\n22: C0\n20:\n22: 0C\n20:\n22: F7\n20:");
}

Test(audit, a_reset_selects_the_factory_table_until_a_command_says_otherwise)
{
    FINDS("ssd1680", 153, "12:\n32: TABLE\n20:", "a.hex:3: warning: command 22h is not sent");
    FINDS("ssd1680", 153, "22: C7\n12:\n32: TABLE\n20:", "bit 4 of byte 1 clear");
    IS_CLEAN("12:\n22: C7\n32: TABLE\n20:");
    IS_CLEAN("12:\n32: TABLE");
    IS_CLEAN("32: TABLE\n20:");
}

Test(audit, a_setting_written_twice)
{
    FINDS("uc8151c", 42,
          "30: 39\n22: TABLE\n30: 3A\n12:", "a.hex:3: warning: command 30h changes the frame rate");
    IS_CLEAN("2C: 20\n32: TABLE\n2C: 20\n20:\n2C: 40");
    IS_CLEAN("2C: 20\n12:\n32: TABLE\n2C: 40");
}

Test(audit, a_table_of_the_wrong_length_names_the_chip_that_it_fits)
{
    FINDS("ssd1680", 70, "32: TABLE", "70 bytes fit: ssd1675a");
    FINDS("ssd1675a", 153, "32: TABLE", "ssd1680, ssd1681");
    FINDS("uc8151c", 260, "22: TABLE", "uc8159");
    FINDS("uc8151c", 153, "32: TABLE", "there is no table");
}

Test(audit, a_short_table_is_normal_unless_it_is_a_whole_one_of_another_layout)
{
    FINDS("uc8159", 42, "22: TABLE", "42 bytes fit: uc8151c");
    cr_expect_null(strstr(decode_findings("uc8159", 39, "22: TABLE"), "bytes"));
    cr_expect_null(strstr(decode_findings("uc8159", 7, "22: TABLE"), "bytes"));
    cr_expect_null(strstr(decode_findings("uc8151c", 42, "20: TABLE"), "bytes"));
}
