/* The ways in which C and C++ spell a table. */
#include "source/driver.h"

#define HEX "0x%02X, "
#define UC_ARRAY "const uint8_t lut_%s[42] = {0x%02X, %u, 0, 0, 0, 1};\n"

/* The bytes of a 6-byte VCOM table with this initialiser, after these lines. */
static const char *vcom_bytes(const char *before, const char *items)
{
    const char *writes =
        read_one("a.cpp", format("%s\nconst uint8_t lut_vcom[] = {%s};\n"
                                 "const uint8_t lut_bw[] = {0x80, 9, 0, 0, 0, 1};\n"
                                 "const uint8_t lut_wb[] = {0x40, 9, 0, 0, 0, 1};\n",
                                 before, items))
            .writes;

    return format("%.*s", (int)strcspn(writes + 4, "\n"), writes + 4);
}

Test(c, array_with_a_tail_gives_the_table_and_its_voltages)
{
    struct found found =
        read_one("a.c", format("\nUBYTE WF_QUICK[159] =\n{%s};", ssd_items("0x%x,", 10, 159)));

    cr_assert_str_eq(found.name, "WF_QUICK");
    cr_assert_eq(found.line, 2);
    cr_assert_str_eq(found.writes, format("%s" SSD_TAIL_WRITES, ssd_write(10)));
}

Test(c, every_style_of_declaration_is_read)
{
    static const char *const heads[][2] = {
        {"const unsigned char Panel::lut_a[] PROGMEM = {", "};"},
        {"static const uint8_t PROGMEM lut_a[] {", "};"},
        {"constexpr int N = 100; static constexpr uint8_t lut_a[N + 53] = {", "};"},
        {"const uint8_t lut_a[] __attribute__((aligned(4))) = {", "};"},
        {"namespace a { class B { static constexpr std::array<uint8_t, 153> lut_a{", "}; }; }"},
        {"const std::vector<uint8_t> lut_a = {", "};"},
        {"extern \"C\" { int x = 1, lut_a[] = {", "}; }"},
        {"const uint8_t *lut_a = (const uint8_t[]){", "};"},
        {"void f() { static const uint8_t lut_a[] = {", "}; }"},
    };

    for (size_t i = 0; i < sizeof(heads) / sizeof(heads[0]); i++) {
        struct found found =
            read_one("a.cpp", format("%s%s%s", heads[i][0], ssd_items(HEX, 7, 153), heads[i][1]));

        cr_assert_str_eq(found.name, "lut_a");
        cr_assert_str_eq(found.writes, ssd_write(7));
    }
}

Test(c, every_form_of_literal_is_read)
{
    cr_assert_str_eq(vcom_bytes("", "0XaU, 0b0001'0000, 017, B00000011, 'A', 200u"),
                     "0A 10 0F 03 41 C8");
}

Test(c, operators_bind_as_in_c)
{
    cr_assert_str_eq(vcom_bytes("", "1 << 6 | 2 << 4, 2 + 3 * 4, (uint8_t)~0xF0, 1 | 2 == 2, 7 > 3 "
                                    "? 9 % 4 : 0, static_cast<uint8_t>(20 / 3)"),
                     "60 0E 0F 01 01 06");
}

Test(c, enumerators_and_constants_are_values)
{
    cr_assert_str_eq(
        vcom_bytes("enum level { GND, HI, LO = 4, FLOAT }; enum class T : int { A = 9 };\n"
                   "const int slow = 2 * LO; constexpr int pair(int a) { return a * 17; }",
                   "HI << 6, FLOAT, T::A, slow, pair(2), sizeof(uint8_t)"),
        "40 05 09 08 22 01");
}

Test(c, macros_expand_with_arguments_pasting_and_varargs)
{
    cr_assert_str_eq(
        vcom_bytes("#define T1 30\n#define T(n) T##n\n#define LV(a, b) ((a) << 6 | \\\n(b) << 4)\n"
                   "#define ROW(level, ...) level, __VA_ARGS__, 1",
                   "ROW(LV(1, 2), T(1), T1 / 2, 0, 0)"),
        "60 1E 0F 00 00 01");
}

Test(c, a_macro_has_the_value_that_it_had_where_it_is_used)
{
    struct findings findings =
        read_driver("a.c", format("//#define T 99\n#define T 20\n%s#undef T\n#define T 5\n%s",
                                  uc_arrays("uint8_t lut_%s_full[] = {%u, T, 0, 0, 0, 1};\n", 0),
                                  uc_arrays("uint8_t lut_%s_part[] = {%u, T, 0, 0, 0, 1};\n", 0)));

    cr_assert_eq(findings.count, 2);
    cr_assert_str_eq(findings.at[0].name, "lut_full");
    cr_assert_str_eq(findings.at[0].writes, uc_writes(20));
    cr_assert_str_eq(findings.at[1].name, "lut_part");
    cr_assert_str_eq(findings.at[1].writes, uc_writes(5));
}

Test(c, macros_come_from_headers_beside_the_file)
{
    scratch_file("times.h", "#include \"more/base.h\"\n#define DRIVE (BASE + 2)\n");
    scratch_file("more/base.h", "#define BASE 10\n");
    cr_assert_str_eq(vcom_bytes("#include <stdint.h>\n#include \"times.h\"\n#include \"absent.h\"",
                                "0, DRIVE, 0, 0, 0, 1"),
                     "00 0C 00 00 00 01");
}

Test(c, what_is_commented_out_is_not_read)
{
    struct found found =
        read_one("a.c", format("/* uint8_t lut[] = {%s}; */\n// uint8_t lut[] = {%s};\n"
                               "#if 0\nuint8_t lut[] = {%s};\n#endif\n"
                               "uint8_t lut[] = {\n// 1, 2,\n%s /* 3, */};",
                               ssd_items(HEX, 1, 153), ssd_items(HEX, 2, 153),
                               ssd_items(HEX, 3, 153), ssd_items(HEX, 4, 153)));

    cr_assert_eq(found.line, 6);
    cr_assert_str_eq(found.writes, ssd_write(4));
}

Test(c, conditions_within_an_array_go_as_for_a_compiler)
{
    cr_assert_str_eq(vcom_bytes("#define MODE 2",
                                "0,\n#ifdef SLOW\n50,\n#elif MODE == 2 && "
                                "!defined(X)\n20,\n#else\n5,\n#endif\n0, 0, 0, 1"),
                     "00 14 00 00 00 01");
}

Test(c, a_table_for_another_build_is_listed_under_its_line)
{
    struct findings findings = read_driver(
        "a.c",
        format("#ifdef OTHER_PANEL\nuint8_t lut[] = {%s};\n#else\nuint8_t lut[] = {%s};\n#endif",
               ssd_items(HEX, 1, 153), ssd_items(HEX, 2, 153)));

    cr_assert_eq(findings.count, 2);
    cr_assert_str_eq(findings.at[0].name, "lut:2");
    cr_assert_str_eq(findings.at[0].writes, ssd_write(1));
    cr_assert_str_eq(findings.at[1].name, "lut");
    cr_assert_str_eq(findings.at[1].writes, ssd_write(2));
}

Test(c, a_declared_size_pads_with_zeros_and_designators_place_items)
{
    cr_assert_str_eq(read_one("a.c", "uint8_t lut[153] = {[12] = 0x80, [24] = 0x40, [60] = 9, "
                                     "[144] = 0x22, 0x22, 0x22, 0x22, 0x22, 0x22};")
                         .writes,
                     ssd_write(9));
}

Test(c, the_command_may_be_the_first_byte)
{
    cr_assert_str_eq(
        read_one("a.c", format("uint8_t lut[] = {0x32, %s};", ssd_items(HEX, 9, 153))).writes,
        ssd_write(9));
}

Test(c, five_arrays_are_one_waveform_that_answers_to_each_name)
{
    struct found found = read_one("a.c", uc_arrays(UC_ARRAY, 12));

    cr_assert_str_eq(found.name, "lut");
    cr_assert_str_eq(found.aliases, " lut_vcom  lut_ww  lut_bw  lut_wb  lut_bb ");
    cr_assert_str_eq(found.writes, uc_writes(12));
}

Test(c, a_number_in_a_name_is_a_command_only_if_nothing_else_tells)
{
    cr_assert_str_eq(
        read_one("a.c", uc_arrays("char lut_%s_21[] = {%u, %u, 0, 0, 0, 1};", 9)).writes,
        uc_writes(9));
    assert_has(read_one("b.c", "char lut_a_20[] = {0, 9, 0, 0, 0, 1}, lut_c_23[] = {64, 9, 0, 0, "
                               "0, 1}, lut_b_22[] = {128, 9, 0, 0, 0, 1};")
                   .writes,
               "22: 80 09 00 00 00 01\n23: 40");
}

Test(c, rows_of_a_two_dimensional_array_are_the_tables_in_order)
{
    cr_assert_str_eq(read_one("a.c", format("uint8_t lut[5][42] = {%s};",
                                            uc_arrays("/* %s */ {%u, %u, 0, 0, 0, 1},", 8)))
                         .writes,
                     uc_writes(8));
}

#define DUMPED_SET(frames)                                                                         \
    "char lut20[224] = {0x20, 1, 0, 0, " frames ", [221] = 7};\n"                                  \
    "char lut21[264] = {0x21, 1, 0x10, 0, 0, 0, " frames ", [261] = 7};\n"                         \
    "char lut22[264] = {0x22, 1, 0x20, 0, 0, 0, " frames ", [261] = 7};\n"

Test(c, dumps_repeat_their_names_and_have_bytes_to_spare)
{
    struct findings findings =
        read_driver("dump.txt", "Set 1:\n" DUMPED_SET("5") "Set 2:\n" DUMPED_SET("6"));

    cr_assert_eq(findings.count, 2);
    cr_assert_str_eq(findings.at[1].writes,
                     "20: 01 00 00 06\n21: 01 10 00 00 00 06\n22: 01 20 00 00 00 06\n");
}

Test(c, short_eight_phase_tables_are_made_by_macros)
{
    const char *path = scratch_file("a.c", "#define FRAMES(n) n, 0, 0, 0, 0, 0, 0, 0\n"
                                           "char lut_vcom[] = {1, 0, 0, FRAMES(20)};\n"
                                           "char lut_black[] = {1, 0x10, 0, 0, 0, FRAMES(20)};\n"
                                           "char lut_white[] = {1, 0x20, 0, 0, 0, FRAMES(20)};\n"
                                           "char lut_xon[] = {1, 0xFF, FRAMES(20)};\n");

    cr_assert_str_eq(
        read_path(path, false).at[0].writes,
        "20: 01 00 00 14\n21: 01 10 00 00 00 14\n22: 01 20 00 00 00 14\n29: 01 FF 14\n");
    assert_has(RUN_LUT("import", "--list", path).out, "uc8159");
}

Test(c, a_packed_array_is_unpacked)
{
    struct found found = read_one(
        "a.c", "uint8_t lut_fast[216] = {0x67, 0xBF, 0x3F, 0x0D, 0x00, 0x1C,\n"
               "[6] = 0, 9, 0, 0, 0, 1, [48] = 0, 9, 0, 0, 0, 1, [90] = 0x80, 9, 0, 0, 0, 1,\n"
               "[132] = 0x40, 9, 0, 0, 0, 1, [174] = 0, 9, 0, 0, 0, 1};");

    assert_has(found.writes, uc_writes(9));
    assert_has(found.writes, "30: 06\n");
    assert_has(found.writes, "82: 1C\n");
}

Test(c, a_header_that_asks_for_it_is_read_once)
{
    scratch_file("table.h", format("#pragma once\nuint8_t lut[] = {%s};", ssd_items(HEX, 9, 153)));
    assert_has(read_one("a.c", "#include \"table.h\"\n#include \"table.h\"\n").file, "table.h");
}
