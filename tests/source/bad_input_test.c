/* Encodings, limits and broken text. */
#include "source/driver.h"

#include "base/text.h"

#include <sys/stat.h>
#include <unistd.h>

#define HEX "0x%02X, "

/* `part` `times` over. */
static const char *repeat(const char *part, size_t times)
{
    struct text text = {0};

    for (size_t i = 0; i < times; i++)
        text_puts(&text, part);

    const char *string = format("%s", text_string(&text));

    text_release(&text);
    return string;
}

static const char *table(void)
{
    return format("uint8_t lut[] = {%s};\n", ssd_items(HEX, 9, 153));
}

Test(encodings, double_byte_characters_that_end_like_a_backslash_are_not_one)
{
    /* 95 5C is a Shift-JIS character, and B1 5C a GBK one. */
    struct found found =
        read_one("a.c", format("// \x95\x5C\nchar *s = \"\xB1\x5C\"; // \xB1\x5C\r\n%s", table()));

    cr_assert_eq(found.line, 3);
    cr_assert_str_eq(found.writes, ssd_write(9));
}

Test(encodings, line_ends_and_marks_change_nothing)
{
    static const char *const starts[] = {"\xEF\xBB\xBF#define A\r\n\r\n", "// a\r#define A\r",
                                         "// a \\\r\nb\r\n"};

    for (size_t i = 0; i < sizeof(starts) / sizeof(starts[0]); i++)
        cr_assert_eq(read_one("a.c", format("%s%s", starts[i], table())).line, 3);
}

Test(encodings, utf16_gives_the_same_table_with_or_without_a_mark)
{
    const char *ascii = format("// ?\r\n%s", table());

    for (unsigned variant = 0; variant < 4; variant++) {
        unsigned low = variant & 1;
        struct text wide = {0};

        if (variant & 2)
            text_append(&wide, low ? "\xFE\xFF" : "\xFF\xFE", 2);
        for (const char *at = ascii; *at; at++) {
            char unit[2] = {0};

            /* U+4E5C has the byte of a backslash in it. */
            unit[low] = (char)(*at == '?' ? 0x5C : *at);
            unit[!low] = (char)(*at == '?' ? 0x4E : 0);
            text_append(&wide, unit, 2);
        }

        struct findings findings = read_path(scratch_bytes("a.c", wide.data, wide.size), true);

        text_release(&wide);
        cr_assert_eq(findings.count, 1);
        cr_assert_str_eq(findings.at[0].writes, ssd_write(9));
    }
}

Test(limits, a_macro_that_uses_itself_is_named)
{
    struct findings findings =
        read_driver("a.c", format("#define A B\n#define B (A + 1)\nuint8_t lut[] = {A, %s};",
                                  ssd_items(HEX, 9, 152)));

    assert_has(findings.report, "lut uses the recursive macro A");
    findings = read_driver("a.c", format("#define F(x) F(x) F(x)\nuint8_t lut[] = {F(1), %s};",
                                         ssd_items(HEX, 9, 152)));
    assert_has(findings.report, "lut uses the recursive macro F");
}

Test(limits, macros_and_conditions_that_nest_too_deep_are_refused)
{
    struct findings macros = read_driver(
        "a.c", format("#define F(x) x\nint a = %s1%s;", repeat("F(", 70), repeat(")", 70)));
    struct findings conditions = read_driver("b.c", repeat("#if 1\n", 101));

    cr_assert_eq(macros.status, LUT_BAD_INPUT);
    assert_has(macros.report, "the macro F nests deeper than the limit of 64");
    cr_assert_eq(conditions.status, LUT_BAD_INPUT);
    assert_has(conditions.report, "#if nests deeper than the limit of 100");
}

Test(limits, include_cycles_link_loops_and_pipes_are_passed_over)
{
    scratch_file("a.h", "#include \"b.h\"\n#include \"a.h\"\n#include \"a.c\"\n");
    scratch_file("b.h", "#include \"./a.h\"\n#include \"loop.h\"\n#include \"pipe.h\"\n");
    cr_assert_eq(symlink("loop.h", scratch_path("loop.h")), 0);
    cr_assert_eq(mkfifo(scratch_path("pipe.h"), 0600), 0);
    cr_assert_str_eq(read_one("a.c", format("#include \"a.h\"\n%s", table())).writes, ssd_write(9));
}

Test(limits, headers_that_multiply_stop_at_the_limit)
{
    for (unsigned i = 0; i < 14; i++)
        scratch_file(format("%u.h", i), repeat(format("#include \"%u.h\"\n", i + 1), 8));

    struct findings findings = read_driver("a.c", format("#include \"0.h\"\n%s", table()));

    cr_assert_eq(findings.count, 1);
    assert_has(findings.report, "headers past the limit of 256");
}

Test(limits, huge_sizes_take_no_memory)
{
    struct findings findings = read_driver(
        "a.c", "uint8_t lut[4000000000] = {1};\nuint8_t lut_b[8000][8000][8000] = {{{1}}};\n"
               "uint8_t lut_c[] = {[2000000000] = 1};");

    cr_assert_eq(findings.count, 0);
    assert_has(findings.report, "lut is declared longer than the limit of 8192");
    assert_has(findings.report, "lut_b is declared longer");

    findings = read_driver("a.py", "lut = [0] * 10 ** 12\nlut_b = bytes(2 ** 40)\nb = bytes(9000)");
    assert_has(findings.report, "lut is declared longer");
    assert_has(findings.report, "lut_b is declared longer");
    assert_lacks(findings.report, " b is declared longer");
    findings = read_driver("a.rs", "const LUT: [u8; 1 << 40] = [0; 1 << 40];");
    assert_has(findings.report, "LUT is declared longer");
}

Test(limits, a_picture_does_not_hide_the_table_after_it)
{
    struct found found =
        read_one("a.c", format("char big[] = {%s};\n%s", repeat("0xFF,0x00,\n", 20000), table()));

    cr_assert_eq(found.line, 20002);
}

Test(limits, endless_and_deep_code_comes_to_an_end)
{
    const char *const codes[] = {
        "void lut_a() { for (;;) { cmd(1); while (1) data(2); } }",
        "void lut_a() { lut_a(); lut_a(); }",
        format("int lut_a = %s1%s;", repeat("(", 5000), repeat(")", 5000)),
        format("int lut_a = 1%s;", repeat(" + 1", 20000)),
        format("int lut_a = %s1;", repeat("-~", 5000)),
        format("void lut_a() { %s }", repeat("if (x) cmd(1); else ", 5000)),
        format("void lut_a() %s%s", repeat("{", 5000), repeat("}", 5000)),
        "int lut_a = 1 / 0 + (1 << 99) + -9223372036854775807 * 9, lut_b = lut_c, lut_c = lut_b;",
    };

    for (size_t i = 0; i < sizeof(codes) / sizeof(codes[0]); i++)
        cr_assert_eq(read_driver("a.c", format("%s%s", table(), codes[i])).count, 1, "case %zu", i);
}

Test(broken, a_file_that_is_cut_short_never_gives_other_bytes)
{
    const char *whole = format("uint8_t lut[153] = {%s};", ssd_items("%u,", 9, 153));

    for (size_t length = 0; length + 1 < strlen(whole); length++)
        cr_assert_eq(read_driver("a.c", format("%.*s", (int)length, whole)).count, 0, "%zu",
                     length);
}

Test(broken, a_list_that_is_never_closed_is_reported)
{
    assert_has(read_driver("a.c", "\nuint8_t lut[] = {1, 2, 3").report,
               "a.c:2: warning: this list is never closed");
}

Test(limits, text_in_memory_opens_no_files)
{
    const char *path = scratch_file("a.c", "#include \"table.h\"\n");
    const char *text = read_whole(path, NULL);
    struct lut_waveform *waveform;

    scratch_file("table.h", table());
    cr_assert_eq(read_path(path, false).count, 1);
    cr_assert_eq(lut_import_memory(NULL, path, text, strlen(text), &waveform, NULL), LUT_BAD_INPUT);
}

Test(broken, a_missing_comma_is_not_read_past)
{
    struct findings findings =
        read_driver("a.c", format("uint8_t lut[153] = {0 0, %s};", ssd_items(HEX, 9, 151)));

    cr_assert_eq(findings.count, 0);
    assert_has(findings.report, "lut has an item that cannot be read");
}

Test(limits, long_chains_take_neither_the_stack_nor_quadratic_time)
{
    assert_has(read_driver("a.c", format("#define F(x) x\n%s", repeat("F(", 5000))).report,
               "uses of macros are never closed");
    cr_assert_eq(read_driver("a.py", format("%s1", repeat("lut = ", 30000))).status, LUT_OK);
    cr_assert_eq(
        read_driver("a.rs", format("fn lut() { for x%s in LUT {} }", repeat(" as u8", 100000)))
            .status,
        LUT_OK);
}
