/* The C header, as the programs that include it see it. */
#include "emit/fixtures.h"

#include <string.h>

/* Prints, for each temperature, each pass's time, shade tables and some bytes of each command. */
static const char firmware[] =
    "#include \"quick.h\"\n"
    "#include \"quick.h\"\n"
    "#include <stdio.h>\n"
    "#include <stdlib.h>\n"
    "int main(int argc, char **argv) {\n"
    "  for (int i = 1; i < argc; i++) {\n"
    "    const struct lut_fw_waveform *w = quick_select(atof(argv[i]));\n"
    "    if (!w) printf(\"none\");\n"
    "    for (; w; w = w->next_pass) {\n"
    "      for (int c = 0; c < w->command_count; c++) {\n"
    "        const struct lut_fw_command *k = &w->commands[c];\n"
    "        printf(\"[%02X %u %u]\", k->command, k->size, k->data[k->size > 60 ? 60 : 0]);\n"
    "      }\n"
    "      for (int s = 0; w->shade_tables && s < 3; s++) printf(\"%u\", w->shade_tables[s]);\n"
    "    }\n"
    "    printf(\"\\n\");\n"
    "  }\n"
    "}\n";

static const char *build_firmware(const char *kind, const char *body)
{
    const char *program = scratch_path("firmware");

    scratch_file("quick.h", emit_xml(xml_of("ssd1680", kind, body), "c").data);
    RUN_CLEANLY("gcc", "-std=c99", "-Wall", "-Werror", scratch_file("main.c", firmware), "-o",
                program);
    return program;
}

#define DRIVE "<param name='drive' value='12'/>"
#define DRIVEN "<group><phase frames='drive' bw='low' wb='high'/></group>"
#define BAND(range, frames) "<band " range "><param name='drive' value='" frames "'/></band>"

/* Byte 60 of an SSD1680 table is the length of its first phase. */
Test(c, the_selector_takes_a_band_from_its_lower_edge_and_falls_back_outside)
{
    const char *program = build_firmware("transition", DRIVE DRIVEN BAND("from='-5' to='10'", "30")
                                                           BAND("from='10' to='20'", "20"));

    cr_assert_str_eq(RUN_CLEANLY(program, "-6", "-5", "9", "10", "19", "20"),
                     "[32 153 12]\n[32 153 30]\n[32 153 30]\n[32 153 20]\n[32 153 20]\n"
                     "[32 153 12]\n");
}

Test(c, fractional_and_open_edges_are_kept)
{
    const char *program =
        build_firmware("transition", DRIVE DRIVEN BAND("to='12.5'", "30") BAND("from='40'", "8"));

    cr_assert_str_eq(RUN_CLEANLY(program, "-100", "12.4", "12.5", "100"),
                     "[32 153 30]\n[32 153 30]\n[32 153 12]\n[32 153 8]\n");
}

Test(c, with_tables_only_in_bands_other_temperatures_get_none)
{
    const char *program =
        build_firmware("transition", "<band from='0' to='30'>" QUICK_BODY "</band>");

    cr_assert_str_eq(RUN_CLEANLY(program, "29", "30"), "[32 153 12]\nnone\n");
}

/* VSH1 is 9 V at code 35 and steps by 0.2 V, so 16 V is 70 and the reset value of 15 V is 65. */
Test(c, a_register_that_one_band_changes_is_restored_by_the_others)
{
    const char *program = build_firmware("transition", QUICK_BODY
                                         "<band to='10'><voltages high='16' low='-16'/></band>");

    ASSERT_HAS(RUN_CLEANLY(program, "0"), "[04 3 70]");
    ASSERT_HAS(RUN_CLEANLY(program, "25"), "[04 3 65]");
}

Test(c, passes_are_chained_and_map_shades_to_rows)
{
    cr_assert_str_eq(RUN_CLEANLY(build_firmware("absolute", PASSES_BODY), "20"),
                     "[32 153 9]011[32 153 3]101\n");
}

Test(c, two_waveforms_go_in_one_program_even_if_their_names_have_no_ascii)
{
    const char *headers[2];

    for (size_t i = 0; i < 2; i++) {
        struct lut_waveform *waveform = waveform_from(xml_of("ssd1680", "transition", QUICK_BODY));

        waveform->name = i ? "快速" : "全屏";
        headers[i] = emit_waveform(waveform, "c").data;
        lut_waveform_free(waveform);
    }
    const char *both = scratch_file("both.c", format("%s%s", headers[0], headers[1]));
    const char *kept = RUN_CLEANLY("gcc", "-E", "-P", both);

    cr_assert(strstr(strstr(kept, "_lut[153]") + 1, "_lut[153]"));
    RUN_CLEANLY("gcc", "-std=c99", STRICT_FLAGS, "-fsyntax-only", both);
}

/* 14 frames at 50 Hz. */
Test(c, it_carries_the_predicted_time_and_explains_each_group)
{
    struct lut_waveform *waveform = waveform_from(xml_of("ssd1680", "transition", QUICK_BODY));
    const char *header = emit_waveform(waveform, "c").data;
    struct lut_program *program;

    cr_assert_eq(lut_compile(waveform, 23, &program, NULL), LUT_OK);
    ASSERT_HAS(header, "14 frames, 280 ms");
    ASSERT_HAS(header, format("#define QUICK_BUSY_MS %.0fUL", lut_program_busy_ms(program)));
    ASSERT_HAS(header, "\n    0x0C, 0x02, 0x00, 0x00, 0x00, 0x00, 0x00,  /* ");
    lut_program_free(program);
    lut_waveform_free(waveform);
}
