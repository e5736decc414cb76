/* Writing a waveform back into its driver. */
#include "source/driver.h"

#include "base/text.h"

#include <lut/patch.h>
#include <lut/xml.h>

#define HEX "0x%02X, "

struct patched {
    enum lut_status status;
    const char *text; /* "" on failure. */
    size_t size;
    const char *report;
};

static struct patched patch_path(const char *path, const char *name, const char *controller,
                                 const char *body)
{
    const char *xml =
        format("<waveform format='1' name='w' controller='%s' kind='transition'>%s</waveform>",
               controller, body);
    struct lut_report *report = lut_report_new();
    struct lut_waveform *waveform;
    struct lut_program *program;
    struct patched result = {.text = ""};
    char *data;

    cr_assert_eq(lut_xml_read(xml, strlen(xml), NULL, &waveform, report), LUT_OK, "%s",
                 report_text(report));
    cr_assert_eq(lut_compile(waveform, 23, &program, report), LUT_OK, "%s", report_text(report));
    result.status = lut_patch(program, path, name, &data, &result.size, report);
    if (data)
        result.text = read_whole(scratch_bytes("patched", data, result.size), NULL);
    result.report = report_text(report);
    lut_free(data);
    lut_program_free(program);
    lut_waveform_free(waveform);
    lut_report_free(report);
    return result;
}

static struct patched patch(const char *file, const char *text, const char *controller,
                            const char *body)
{
    return patch_path(scratch_file(file, text), NULL, controller, body);
}

static const char *drive(unsigned frames)
{
    return format("<group><phase frames='%u' bw='low' wb='high'/></group>", frames);
}

Test(patch, values_keep_their_style_and_all_else_stays)
{
    static const char *const forms[][4] = {
        {"a.c", "/* \xB1\x5C */\r\nUBYTE lut[159] = {", "0x%x,\t// row\r\n", "};\r\n"},
        {"a.c", "uint8_t lut[] = {", "(uint8_t)0X%02XU , ", "};"},
        {"a.c", "uint8_t lut[] = {", "%u,", "};"},
        {"a.rs", "const LUT: [u8; 159] = [", "0x%02x_u8, ", "];"},
        {"a.py", "LUT = b'", "\\x%02X", "'\n"},
        {"a.py", "LUT = bytes.fromhex('", "%02x ", "')\n"},
    };

    for (size_t i = 0; i < sizeof(forms) / sizeof(forms[0]); i++) {
        const char *const *form = forms[i];
        struct patched result =
            patch(form[0], format("%s%s%s", form[1], ssd_items(form[2], 9, 159), form[3]),
                  "ssd1680", drive(0xAB));

        cr_assert_str_eq(result.text,
                         format("%s%s%s", form[1], ssd_items(form[2], 0xAB, 159), form[3]),
                         "%s\n%s", result.text, result.report);
        cr_assert_str_empty(result.report);
    }
}

Test(patch, devicetree_bytes_stay_bare)
{
    cr_assert_str_eq(patch("a.dts", format("full { lut = [%s]; };", ssd_items("%02x ", 0x1e, 153)),
                           "ssd1680", drive(0x0b))
                         .text,
                     format("full { lut = [%s]; };", ssd_items("%02x ", 0x0b, 153)));
}

Test(patch, utf16_stays_utf16)
{
    struct text wide[2] = {{0}};

    for (size_t i = 0; i < 2; i++) {
        text_append(&wide[i], "\xFE\xFF\0/\0/\x4E\x2D\0\n", 10);
        for (const char *at = format("char lut[] = {%s};", ssd_items("%u,", i ? 120 : 9, 153)); *at;
             at++)
            text_append(&wide[i], (const char[]){0, *at}, 2);
    }

    struct patched result =
        patch_path(scratch_bytes("a.c", wide[0].data, wide[0].size), "lut", "ssd1680", drive(120));

    cr_assert_eq(result.size, wide[1].size);
    cr_assert_arr_eq(result.text, wide[1].data, result.size);
    text_release(&wide[0]);
    text_release(&wide[1]);
}

Test(patch, only_the_named_waveform_changes_by_any_of_its_names)
{
    const char *full = uc_arrays("uint8_t lut_%s_full[42] = {0x%02X, %u, 0, 0, 0, 1};\n", 50);
    const char *part = "uint8_t lut_%s_part[42] = {0x%02X, %u, 0, 0, 0, 1};\n";
    const char *path = scratch_file("a.c", format("%s%s", full, uc_arrays(part, 9)));

    cr_assert_str_eq(patch_path(path, "lut_wb_part", "uc8176", drive(20)).text,
                     format("%s%s", full, uc_arrays(part, 20)));
    assert_has(patch_path(path, NULL, "uc8176", drive(20)).report, "it holds 2 waveforms");
    assert_has(patch_path(path, "lut_fast", "uc8176", drive(20)).report,
               "no waveform called lut_fast");
}

Test(patch, names_stay_where_the_value_does_and_binary_stays_binary)
{
    struct patched result =
        patch("a.c",
              "#define T 9\n#define ONCE 1\n#define ROW(level) level, T, 0, 0, 0, ONCE\n"
              "uint8_t lut_vcom[] = {0x00, T, 0, 0, 0, ONCE};\n"
              "uint8_t lut_bw[] = {0b0000'0001, (T), 0, 0, 0, ONCE};\n"
              "uint8_t lut_wb[] = {ROW(0x40)};\nuint8_t lut_ww[] = {0, 4 + 5, 0, 0, 0, 1};\n"
              "uint8_t lut_bb[] = {0, 20, 0, 0, 0, 1};\n",
              "uc8176", drive(20));

    assert_has(result.text, "#define T 9\n");
    assert_has(result.text, "lut_vcom[] = {0x00, 0x14, 0, 0, 0, ONCE};");
    assert_has(result.text, "lut_bw[] = {0b1000'0000, (20), 0, 0, 0, ONCE};");
    assert_has(result.text, "lut_wb[] = {0x40, 0x14, 0x00, 0x00, 0x00, 0x01};");
    assert_has(result.text, "lut_ww[] = {0, 20, 0, 0, 0, 1};");
}

#define TWO_GROUPS                                                                                 \
    "<group><phase frames='9' bw='low' wb='high'/></group><group repeat='2'><phase "               \
    "frames='3'/></group>"

Test(patch, a_short_array_grows_by_rows_like_its_last)
{
    struct patched result = patch(
        "a.c",
        uc_arrays(
            "char lut_%s[42] = {\r\n\t0x%02X, 0x%02X, 0x00, 0x00, 0x00, 0x01 // one\r\n};\r\n", 9),
        "uc8176", TWO_GROUPS);

    cr_assert_str_eq(
        result.text,
        uc_arrays("char lut_%s[42] = {\r\n\t0x%02X, 0x%02X, 0x00, 0x00, 0x00, 0x01, // one\r\n"
                  "\t0x00, 0x03, 0x00, 0x00, 0x00, 0x02\r\n};\r\n",
                  9),
        "%s%s", result.text, result.report);
}

Test(patch, voltages_go_to_the_tail_and_the_panels_vcom_stays)
{
    struct patched result = patch("a.c", format("char lut[] = {%s};", ssd_items(HEX, 9, 159)),
                                  "ssd1680", format("<voltages high='10' low='-10'/>%s", drive(9)));

    assert_has(result.text, "0x22, 0x17, 0x28, 0xA8, 0x1E, 0x36, };");
}

Test(patch, bits_of_a_packed_header_change_and_the_others_stay)
{
    struct patched result =
        patch("a.c",
              format("char lut[] = {0x67, %s};\n"
                     "void load() { cmd(0x30, (lut[0] & 0xF0) >> 4); cmd(0x50, {0x10, 0x07}); for "
                     "(int i = 0; i < 5; i++) cmd(0x20 + i, lut + 1 + 6 * i, 6); }",
                     uc_arrays("/* %s */ %u, %u, 0, 0, 0, 1,", 9)),
              "uc8179", format("<frame-rate hz='100'/>%s", drive(9)));

    assert_has(result.text, "{0xB7, ");
}

Test(patch, a_setting_outside_the_arrays_is_left_and_pointed_at)
{
    const char *text = format(
        "char lut[] = {%s};\nvoid init() {\ncmd(0x04, {0x41, 0xA8, 0x32}); cmd(0x32, lut); }",
        ssd_items(HEX, 9, 153));
    struct patched result =
        patch("a.c", text, "ssd1680", format("<voltages high='10'/>%s", drive(9)));

    cr_assert_str_eq(result.text, text);
    assert_has(result.report, "a.c:3");
    assert_has(result.report, "another value in command 04h");
}

Test(patch, what_the_arrays_cannot_hold_is_refused_with_the_reason)
{
    const char *const cases[][4] = {
        {"a.c", format("char lut[] = {%s};", ssd_items(HEX, 9, 153)), drive(9),
         "lut is for the ssd1680, and the waveform is for the uc8176"},
        {"a.rs", uc_arrays("const LUT_%s: [u8; 6] = [%u, %u, 0, 0, 0, 1];\n", 9), TWO_GROUPS,
         "spells out 6 bytes for command 20h, and the waveform needs 12"},
        {"b.c", uc_arrays("char lut_%s[6] = {%u, %u, 0, 0, 0, 1};\n", 9), TWO_GROUPS,
         "would not send all of the new table"},
        {"a.py", uc_arrays("lut_%s = [%u, %u, 0, 0, 0, 1] + [0] * 36\n", 9), TWO_GROUPS,
         "this one value stands for several bytes"},
        {"c.c",
         "char lut_a[] = {0, 9, 0, 0, 0, 1};\nvoid f() { for (int i = 0; i < 5; i++) cmd(0x20 + i, "
         "lut_a); }",
         drive(9), "this one value stands for several bytes"},
        {"d.c", "#include \"b.c\"\n", drive(5), "are in this file, not in"},
        {"e.c", "int main() {}", drive(5), "it holds no waveform to replace"},
    };

    for (size_t i = 0; i < sizeof(cases) / sizeof(cases[0]); i++) {
        struct patched result = patch(cases[i][0], cases[i][1], "uc8176", cases[i][2]);

        cr_assert_neq(result.status, LUT_OK, "%s", cases[i][1]);
        cr_assert_str_empty(result.text);
        assert_has(result.report, cases[i][3]);
    }
}

Test(patch, a_border_table_that_the_waveform_lacks_stays_with_a_warning)
{
    const char *arrays = uc_arrays("uint8_t lut_%s[42] = {0x%02X, %u, 0, 0, 0, 1};\n", 9);
    const char *border = "uint8_t lut_bd[42] = {0x00, 70, 0, 0, 0, 1};\n";
    struct patched result = patch("a.c", format("%s%s", arrays, border), "uc8179", drive(12));

    assert_has(result.text, border);
    assert_has(result.report, "no table for command 25h");
    assert_lacks(patch("a.c", arrays, "uc8179", drive(12)).report, "no table for command");
}
