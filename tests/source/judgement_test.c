/* What is not listed, and what is said of the chip and the kind. */
#include "source/driver.h"

#include "base/text.h"

#define HEX "0x%02X, "

/* `count` items, of which about `percent_zeros` in a hundred are 0. */
static const char *random_items(uint64_t *seed, size_t count, size_t percent_zeros)
{
    struct text text = {0};

    for (size_t i = 0; i < count; i++)
        text_printf(&text, HEX,
                    random_below(seed, 100) < percent_zeros ? 0 : random_below(seed, 256));

    const char *items = format("%s", text_string(&text));

    text_release(&text);
    return items;
}

Test(judgement, arrays_of_a_tables_size_are_not_waveforms_for_that)
{
    static const size_t sizes[] = {30,  42,  70,  76,  100, 105, 153,
                                   154, 159, 216, 227, 233, 260, 600};
    uint64_t seed = 1;

    for (size_t i = 0; i < 20 * sizeof(sizes) / sizeof(sizes[0]); i++) {
        const char *items = random_items(&seed, sizes[i / 20], i % 20 * 5);
        const char *path = scratch_file("a.c", format("const uint8_t smiley[] = {%s};", items));

        cr_assert_eq(read_path(path, true).count, 0, "%s", items);
    }
}

Test(judgement, curves_fonts_and_pictures_are_not_waveforms)
{
    uint64_t seed = 2;
    struct text font = {0};

    for (unsigned glyph = 0; glyph < 40; glyph++)
        text_printf(&font, "{0x%02X, %s},", 0x10 + glyph, random_items(&seed, 36, 60));

    struct findings findings = read_driver(
        "a.c",
        format("uint8_t brightness_lut[153] = {%s};\nuint8_t logo_bitmap[] = {%s};\nuint8_t "
               "ascii[40][37] = {%s};\n"
               "uint16_t lut_wide[153] = {[12] = 0x8000, [60] = 9};\nuint8_t lut_buffer[153];\n"
               "void lcd() { cmd(0x20, {1, 2, 3, 4, 5, 6}); cmd(0x21, {1, 2, 3, 4, 5, 6}); "
               "cmd(0x22, {1, 2, 3, 4, 5, 6}); }",
               random_items(&seed, 153, 0), ssd_items(HEX, 9, 153), text_string(&font)));

    text_release(&font);
    cr_assert_eq(findings.count, 0, "%s", findings.at[0].name);
    cr_assert_str_empty(findings.report);
}

Test(judgement, a_table_that_is_computed_is_reported_and_not_listed)
{
    const char *const drivers[][2] = {
        {"a.c", "void load(int n) {\nuint8_t lut[153] = {0}; lut[12] = 0x80; lut[60] = 9; "
                "cmd(0x32); data(lut, 153); }"},
        {"b.c",
         format(
             "void load(int n) {\nuint8_t lut[] = {%s}; lut[60] = n; cmd(0x32); data(lut, 153); }",
             ssd_items(HEX, 9, 153))},
        {"c.c",
         "\nuint8_t lut[153];\nvoid fill(int n) { for (int i = 0; i < n; i++) lut[i] = i; }"},
        {"d.cpp", format("void load(int n) {\nconst uint8_t lut[] = {n, %s}; command(0x32, lut); }",
                         ssd_items(HEX, 9, 152))},
        {"a.py", "def load(self, n):\n    lut = bytearray(153)\n    lut[60] = 2 * n\n    "
                 "self.command(0x32, lut)\n"},
        {"b.py", "def make(n): return [n] * 153\nLUT = make(4)\ndef load(): command(0x32, LUT)\n"},
        {"c.py", "def load(n):\n    command(0x32, [i * n for i in range(153)])\n"},
    };

    for (size_t i = 0; i < sizeof(drivers) / sizeof(drivers[0]); i++) {
        struct findings findings = read_driver(drivers[i][0], drivers[i][1]);

        cr_assert_eq(findings.count, 0, "%s", drivers[i][1]);
        assert_has(findings.report, format("%s:2", drivers[i][0]));
        assert_has(findings.report, "is computed at run time");
    }
}

Test(judgement, a_table_that_another_function_changes_is_listed_with_a_warning)
{
    struct findings findings =
        read_driver("a.c", format("uint8_t lut[] = {%s};\nvoid slow(int n) { lut[60] = n; }",
                                  ssd_items(HEX, 9, 153)));

    cr_assert_str_eq(findings.at[0].writes, ssd_write(9));
    assert_has(findings.report, "lut is changed here at run time");
}

Test(judgement, the_datasheets_names_for_transitions_are_understood)
{
    static const char *const names[] = {"vcom", "w2w", "B2W", "w2b", "K2K"};
    const char *text = "";

    for (unsigned i = 0; i < 5; i++)
        text = format("%suint8_t lut_%s[42] = {0, %u, 0, 0, 0, 1};\n", text, names[i], i + 1);
    cr_assert_str_eq(read_one("a.c", text).name, "lut");
    cr_assert_str_eq(read_one("a.c", text).writes,
                     "20: 00 01 00 00 00 01\n21: 00 02 00 00 00 01\n22: 00 03 00 00 00 01\n"
                     "23: 00 04 00 00 00 01\n24: 00 05 00 00 00 01\n");
}

Test(judgement, a_name_that_is_not_defined_is_named)
{
    struct findings findings =
        read_driver("a.c", format("uint8_t lut[] = {DRIVE + 1, %s};", ssd_items(HEX, 9, 152)));

    cr_assert_eq(findings.count, 0);
    assert_has(findings.report, "lut uses DRIVE, which is not defined");
}

Test(judgement, tables_of_a_chip_that_is_not_supported_are_not_misread)
{
    struct findings findings =
        read_driver("a.c", "uint8_t lut_a[15] = {1, 2, 3, 4, 5, 6};\n"
                           "void load() { cmd(0x20, lut_a); cmd(0x21, lut_a); cmd(0x22, lut_a); }");

    cr_assert_eq(findings.count, 0);
    assert_has(findings.report, "lut_a is for a controller that is not supported");
}

#define UC_ARRAY "const uint8_t lut_%s[42] = {0x%02X, %u, 0, 0, 0, 1};\n"

Test(judgement, doubt_lists_the_chips_and_the_flag_that_settles_it)
{
    const char *path = scratch_file("a.c", uc_arrays(UC_ARRAY, 9));
    struct outcome outcome = RUN_LUT("import", path);

    cr_assert_eq(outcome.status, 2);
    assert_has(outcome.err, "uc8179");
    assert_has(outcome.err, "--controller");
    assert_has(RUN_LUT("import", path, "--controller", "uc8179", "--name", "lut_wb").out,
               "controller=\"uc8179\"");
}

Test(judgement, a_comment_names_the_chip_and_a_name_the_kind)
{
    struct outcome outcome = RUN_LUT(
        "import",
        scratch_file(
            "a.c",
            format("// For the GD7965.\n#define UC8151_PSR 0\n%s",
                   uc_arrays("const uint8_t lut_%s_4gray[42] = {0x%02X, %u, 0, 0, 0, 1};\n", 9))));

    assert_has(outcome.out, "controller=\"uc8179\" kind=\"absolute\"");
    assert_has(outcome.err, "its name says that it shows greys");
    assert_has(outcome.err, "a comment says so");
}

Test(judgement, an_overlong_table_is_for_the_chip_that_the_file_names)
{
    const char *path = scratch_file(
        "a.h", format("class Panel : public Base_SSD1680 {};\nuint8_t lut[233] = {%s};\n"
                      "void load() { command(0x32, lut, 233); }",
                      ssd_items(HEX, 9, 153)));

    assert_has(RUN_LUT("import", "--list", path).out, "ssd1680");
}

Test(judgement, a_folder_is_checked_file_by_file)
{
    scratch_file("driver/tables.h",
                 format("const uint8_t quick[] = {%s};", ssd_items(HEX, 9, 159)));
    scratch_file("driver/panel.c", "#include \"tables.h\"\nvoid show() { cmd(0x32); data(quick, "
                                   "153); cmd(0x22); data(0xC7); cmd(0x20); }");
    scratch_file("driver/bomb.c",
                 "#define A B B B B B B B B\n#define B C C C C C C C C\n#define C D D D D D D D D\n"
                 "#define D E E E E E E E E\n#define E F F F F F F F F\n#define F "
                 "1,1,1,1,1,1,1,1,\nchar lut[] = {A};");

    struct outcome listed = RUN_LUT("import", "--list", scratch_path("driver"));

    cr_assert_eq(listed.status, 0);
    assert_has(listed.out, "tables.h:1: quick: ssd1680");
    assert_lacks(strstr(listed.out, "quick") + 1, "quick");
    assert_has(listed.err, "bomb.c:7: warning: the macro A expands past the limit");
    cr_assert_eq(RUN_LUT("check", scratch_path("driver")).status, 0);
}

Test(judgement, a_folder_scan_tells_of_a_table_that_is_sent_short)
{
    const char *path =
        scratch_file("a.c", format("uint8_t lut[] = {%s};\nvoid f() { cmd(0x32, lut); }",
                                   ssd_items(HEX, 9, 152)));

    assert_has(read_path(path, true).report,
               "lut is sent as 152 bytes, and the ssd1680's table takes 153");
}

Test(judgement, a_folder_scan_finds_a_table_that_a_macro_holds)
{
    const char *path = scratch_file(
        "a.c", format("#define BODY %s\nuint8_t waveform[] = {BODY};", ssd_items(HEX, 9, 153)));

    cr_assert_eq(read_path(path, true).count, 1);
}
