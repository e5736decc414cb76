/* `lut compile`, and the CMake function that runs it. */
#include "emit/fixtures.h"

#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>

#define UNBALANCED "<group><phase frames='12' bw='low' wb='high' ww='low'/></group>"
#define TOO_HIGH "<voltages high='40'/>" QUICK_BODY

static const char *quick_file(const char *body)
{
    return scratch_file("quick.xml", xml_of("ssd1680", "transition", body));
}

Test(command, c_is_the_default_and_json_is_a_format)
{
    const char *file = quick_file(QUICK_BODY);

    ASSERT_HAS(RUN_CLEANLY(LUT_PROGRAM, "compile", file), "static const uint8_t quick_lut[153]");
    cr_assert_str_eq(RUN_CLEANLY(LUT_PROGRAM, "compile", file, "--json"),
                     RUN_CLEANLY(LUT_PROGRAM, "compile", file, "--format", "JSON"));
}

Test(command, warnings_pass_unless_strict_and_can_be_allowed)
{
    const char *file = quick_file(UNBALANCED);
    struct outcome plain = RUN_LUT("compile", file);
    struct outcome strict = RUN_LUT("compile", file, "--strict");

    cr_assert(plain.status == 0 && plain.out_size > 0);
    ASSERT_HAS(plain.err, "[dc-balance]");
    cr_assert(strict.status == 1 && strict.out_size == 0);
    RUN_CLEANLY(LUT_PROGRAM, "compile", file, "--strict", "--allow", "dc-balance");
}

Test(command, an_error_leaves_the_old_output)
{
    const char *output = scratch_file("quick.h", "old");

    cr_assert_eq(RUN_LUT("compile", quick_file(TOO_HIGH), "-o", output).status, 1);
    cr_assert_str_eq(read_whole(output, NULL), "old");
}

Test(command, temperature_set_symbol_and_refresh_reach_the_output)
{
    const char *file = quick_file("<param name='drive' value='12'/>"
                                  "<group><phase frames='drive' bw='low' wb='high'/></group>"
                                  "<band to='10'><param name='drive' value='30'/></band>");

    ASSERT_HAS(RUN_CLEANLY(LUT_PROGRAM, "compile", file, "--temperature", "5"), "time: 30 frames");
    ASSERT_HAS(RUN_LUT("compile", file, "-f", "hex", "--set", "drive=7").out, "time: 7 frames");
    ASSERT_HAS(RUN_LUT("compile", file, "-f", "gxepd2", "--symbol", "GxEPD2_266_BN").out,
               "GxEPD2_266_BN::lut_partial[] PROGMEM");
    ASSERT_HAS(RUN_LUT("compile", file, "-f", "zephyr").out, "\tpartial {");
    ASSERT_HAS(RUN_LUT("compile", file, "-f", "zephyr", "--refresh", "full").out, "\tfull {");
}

Test(command, bad_flags_are_usage_errors)
{
    static const char *const cases[][3] = {
        {"--format=gxepd", "--strict", "gxepd2"},  {"--symbol=class", "--strict", "keyword"},
        {"--refresh=ful", "--strict", "full"},     {"--format=c", "--json", "different things"},
        {"--patch=x.c", "--format=c", "--format"}, {"--input-name=x", "--strict", "--patch"},
    };
    const char *file = quick_file(QUICK_BODY);

    for (size_t i = 0; i < sizeof(cases) / sizeof(cases[0]); i++) {
        struct outcome outcome = RUN_LUT("compile", file, cases[i][0], cases[i][1]);

        cr_assert_eq(outcome.status, 2, "%s", cases[i][0]);
        ASSERT_HAS(outcome.err, cases[i][2]);
    }
}

/* Two 30-byte SSD1608 tables, each of one phase. Its length is in byte 20. */
#define TEN_ZEROS "0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00"
#define NINE_ZEROS "0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00"
#define TABLE(name, frames)                                                                        \
    "const unsigned char " name "[] = {\r\n0x18, " NINE_ZEROS ",\r\n" TEN_ZEROS                    \
    ", // keep me\r\n" frames ", " NINE_ZEROS "};\r\n"
#define DRIVER(fast) "// SSD1608\r\n" TABLE("lut_slow", "0x09") TABLE("lut_fast", fast)

Test(command, patch_replaces_one_array_in_place_or_into_another_file)
{
    const char *xml =
        scratch_file("quick.xml", xml_of("ssd1608", "transition",
                                         "<group><phase frames='5' bw='low' wb='high'/></group>"));
    const char *driver = scratch_file("epd.c", DRIVER("0x03"));
    const char *copy = scratch_path("copy.c");

    cr_assert_eq(RUN_LUT("compile", xml, "--patch", driver, "--name=lut_fast", "-o", copy).status,
                 0);
    cr_assert_str_eq(read_whole(copy, NULL), DRIVER("0x05"));
    cr_assert_str_eq(read_whole(driver, NULL), DRIVER("0x03"));

    cr_assert_neq(RUN_LUT("compile", xml, "--patch", driver, "--name=lut_none").status, 0);
    cr_assert_str_eq(read_whole(driver, NULL), DRIVER("0x03"));

    cr_assert_str_eq(RUN_LUT("compile", xml, "--patch", driver, "--name=lut_fast").out, "");
    cr_assert_str_eq(read_whole(driver, NULL), DRIVER("0x05"));
}

Test(command, with_patch_the_inputs_waveform_is_chosen_by_input_name)
{
    const char *driver = scratch_file("epd.c", DRIVER("0x03"));
    struct outcome outcome =
        RUN_LUT("compile", driver, "--input-name=lut_slow", "--patch", driver, "--name=lut_fast");

    cr_assert_eq(outcome.status, 0, "%s", outcome.err);
    cr_assert_str_eq(read_whole(driver, NULL), DRIVER("0x09"));
}

static void write_project(const char *body)
{
    scratch_file("my project/waves/quick.xml", xml_of("ssd1680", "transition", body));
}

Test(command, cmake_compiles_xml_in_a_cross_build_and_follows_changes)
{
    const char *build = scratch_path("build");
    const char *header = scratch_path("build/lut_generated/firmware/quick.h");
    struct outcome outcome;

    write_project(QUICK_BODY);
    scratch_file("my project/main.c", "#include \"quick.h\"\n"
                                      "int main(void) { return fast_select(0)->command_count; }\n");
    scratch_file("my project/CMakeLists.txt",
                 format("cmake_minimum_required(VERSION 3.18)\nproject(firmware C)\n"
                        "include(\"%s\")\nadd_executable(firmware main.c)\n"
                        "lut_compile(firmware waves/quick.xml SYMBOL fast SET vcom=-1.4 STRICT)\n",
                        source_path("cmake/LutCompile.cmake")));
    RUN_CLEANLY("sh", "-c", "PATH=\"$0:$PATH\" exec cmake \"$@\"", LUT_BUILD_DIR, "-S",
                scratch_path("my project"), "-B", build, "-DCMAKE_SYSTEM_NAME=Generic",
                "-DCMAKE_C_COMPILER=avr-gcc", "-DCMAKE_C_FLAGS=-mmcu=atmega328p",
                "-DCMAKE_FIND_ROOT_PATH_MODE_PROGRAM=ONLY", "--no-warn-unused-cli");
    RUN_CLEANLY("cmake", "--build", build);
    ASSERT_HAS(read_whole(header, NULL), "{0x2C, 1, fast_");

    /* Backdated, so that the change shows on a file system with coarse times. */
    cr_assert_eq(utimensat(AT_FDCWD, header, (struct timespec[]){{1}, {1}}, 0), 0);
    write_project(UNBALANCED);
    outcome = RUN("cmake", "--build", build);
    cr_assert_neq(outcome.status, 0);
    ASSERT_HAS(format("%s%s", outcome.out, outcome.err), "[dc-balance]");
}
