/* Python, Rust, devicetree and pasted snippets. */
#include "source/driver.h"

#define HEX "0x%02X, "
#define ESCAPE "\\x%02x"

Test(python, every_way_to_write_bytes_is_read)
{
    const char *items = ssd_items(HEX, 9, 153);
    const char *const values[] = {
        format("[%s]", items),
        format("(%s)", items),
        format("bytes([\n%s\n])", ssd_items("0x_%02X, # a comment, 1\n", 9, 153)),
        format("bytearray(b'%s')", ssd_items(ESCAPE, 9, 153)),
        format("(\n%s)", ssd_items("b\"\\x%02x\"  # next\n", 9, 153)),
        format("b\"%s\"", ssd_items("\\x%02X\\\n", 9, 153)),
        format("bytes.fromhex('%s')", ssd_items("%02x ", 9, 153)),
        "bytes(12) + b'\\x80' + bytes(11) + b'@' + bytes(35) + b'\\t' + bytes(83) + 6 * b'\"' + "
        "bytes(3)",
        "[*ZEROS, 0b1000_0000, *ZEROS[1:], 1 << 6] + [0] * 35 + [DRIVE] + [0] * 83 + [0x22] * 6 + "
        "[0] * 3",
    };

    for (size_t i = 0; i < sizeof(values) / sizeof(values[0]); i++) {
        struct found found = read_one(
            "a.py",
            format(
                "DRIVE = const(3 ** 2)\nZEROS = [0] * 12\nclass EPD:\n    LUT_FAST: bytes = %s\n",
                values[i]));

        cr_assert_str_eq(found.writes, ssd_write(9), "%s", values[i]);
        assert_has(found.aliases, " LUT_FAST ");
        cr_assert_str_eq(found.name, "LUT_FAST");
        cr_assert_eq(found.line, 4);
    }
}

Test(python, tables_in_a_dict_take_its_keys_and_a_docstring_is_not_one)
{
    struct findings findings = read_driver(
        "a.py",
        format(
            "class Panel:\n    def __init__(self, color):\n        \"\"\"As in\n        lut = "
            "[%s]\n        \"\"\"\n"
            "        self.color = color\n        self._tables = {\n'black': [%s],\n'red': [%s]}\n"
            "    def show(self):\n        self._send_command(0x04, [0x41, 0xAC, 0x32])\n"
            "        self._send_command(0x32, self._tables[self.color])\n",
            ssd_items(HEX, 1, 153), ssd_items(HEX, 2, 153), ssd_items(HEX, 3, 153)));

    cr_assert_eq(findings.count, 2);
    cr_assert_str_eq(findings.at[0].name, "black");
    cr_assert_str_eq(findings.at[1].name, "red");
    cr_assert_str_eq(findings.at[1].writes, format("04: 41 AC 32\n%s", ssd_write(3)));
}

Test(python, one_table_may_stand_for_another)
{
    struct found found =
        read_one("a.py", "LUT_VCOM = b'\\x00\\x09\\x00\\x00\\x00\\x01'\nLUT_WW = LUT_VCOM\n"
                         "LUT_BW = b'\\x80\\x09\\x00\\x00\\x00\\x01'\n"
                         "LUT_WB = b'\\x40\\x09\\x00\\x00\\x00\\x01'\nLUT_BB = LUT_WW\n");

    cr_assert_str_eq(found.writes, uc_writes(9));
    assert_has(found.aliases, " LUT_BB ");
}

Test(python, a_field_is_one_table_and_its_slices_are_followed)
{
    scratch_file("registers.py", "UPLOAD = 0x32\n");

    struct found found = read_one(
        "a.py",
        format("from . import registers\nclass Panel:\n    def __init__(self):\n        self.fast "
               "= [%s]\n"
               "    def load(self):\n        self.command(registers.UPLOAD)\n        for byte in "
               "self.fast[:153]:\n"
               "            self.data(byte)\n        self.command(b'\\x2c', self.fast[-1:])\n",
               ssd_items(HEX, 9, 159)));

    cr_assert_str_eq(found.writes,
                     format("%s2C: 36\n3F: 22\n03: 17\n04: 41 A8 32\n", ssd_write(9)));
}

Test(python, keyword_arguments_hold_a_table_and_its_settings)
{
    struct found found = read_one(
        "a.py",
        format("Model('a', initsequence=((0x03, 0x15), (0x04, 0x41, 0xA8, 0x32)), lut=(%s))\n",
               ssd_items(HEX, 9, 153)));

    cr_assert_str_eq(found.name, "lut");
    cr_assert_str_eq(found.writes, format("03: 15\n04: 41 A8 32\n%s", ssd_write(9)));
}

Test(rust, arrays_and_slices_under_two_features_are_all_listed)
{
    struct findings findings = read_driver(
        "constants.rs", format("#[cfg(feature = \"a\")]\npub(crate) const LUT: [u8; 153] = [%s];\n"
                               "/* /* nested */ const LUT_OLD: [u8; 153] = [%s]; */\n"
                               "#[cfg(feature = \"b\")]\npub static LUT: &'static [u8] = &[%s];\n",
                               ssd_items("0x%02x_u8, ", 1, 153), ssd_items(HEX, 2, 153),
                               ssd_items("%u, ", 3, 153)));

    cr_assert_eq(findings.count, 2);
    cr_assert_str_eq(findings.at[0].writes, ssd_write(1));
    cr_assert_str_eq(findings.at[1].writes, ssd_write(3));
    cr_assert_eq(findings.at[1].line, 5);
}

Test(rust, the_code_that_sends_a_module_of_tables_is_beside_it)
{
    const char *tables = scratch_file(
        "panel/constants.rs",
        format("pub const SLOW: [u8; 153] = [%s];\npub const QUICK: [u8; 153] = [%s];\n",
               ssd_items(HEX, 50, 153), ssd_items(HEX, 5, 153)));
    const char *code =
        scratch_file("panel/mod.rs",
                     "mod constants;\nmod op;\nuse self::constants::{QUICK, SLOW};\n"
                     "impl<SPI: Bus> Panel<SPI> {\n    fn set(&mut self, spi: &mut SPI, rate: "
                     "Option<Rate>) -> Result<(), E> {\n"
                     "        let (table, volts) = match rate {\n            Some(Rate::Slow) | "
                     "None => (&SLOW, 0x28),\n"
                     "            Some(Rate::Quick) => (&QUICK, 0x30),\n        };\n"
                     "        self.bus.cmd_with_data(spi, Op::Common, &[volts as u8])?;\n"
                     "        self.bus.cmd_with_data(spi, Op::Upload, &table[0..153])\n    }\n}\n");

    scratch_file(
        "panel/op.rs",
        "pub enum Op {\n    #[allow(unused)]\n    Common = 0x2C,\n    Upload = 0x32,\n}\n");

    struct findings findings = read_path(tables, true);

    cr_assert_eq(findings.count, 2);
    cr_assert_str_eq(findings.at[0].writes, format("2C: 28\n%s", ssd_write(50)));
    cr_assert_str_eq(findings.at[1].writes, format("2C: 30\n%s", ssd_write(5)));
    cr_assert_eq(read_path(code, true).count, 0, "a folder lists each table once");
    cr_assert_str_eq(read_path(code, false).at[1].file, tables);
}

Test(devicetree, each_profile_is_a_waveform)
{
    struct findings findings = read_driver(
        "board.overlay",
        format("#define VCOM 0x26\n&spi1 {\n#address-cells = <1>;\nepd: panel@0 {\ncompatible = "
               "\"solomon,ssd1680\";\n"
               "full {\ngdv = [15];\nsdv = [41 a8 32];\nvcom = <VCOM>;\nlut = [%s];\n};\n"
               "partial {\nlut = [%s];\n};\n};\n};\n",
               ssd_items("%02x /* c */ ", 0x1e, 153), ssd_items("%02X", 0x0b, 153)));

    cr_assert_eq(findings.count, 2);
    cr_assert_str_eq(findings.at[0].name, "full");
    cr_assert_str_eq(findings.at[0].writes,
                     format("03: 15\n04: 41 A8 32\n2C: 26\n%s", ssd_write(0x1e)));
    cr_assert_str_eq(findings.at[1].name, "partial");
    cr_assert_str_eq(findings.at[1].writes, ssd_write(0x0b));
}

Test(devicetree, older_files_name_their_tables_and_share_the_settings)
{
    struct findings findings = read_driver(
        "board.dts",
        format("/ { panel { vcom = <0x26>;\nlut-initial = [%s];\nlut-default = [%s]; }; };",
               ssd_items("%02x ", 9, 153), ssd_items("%02x ", 3, 153)));

    cr_assert_eq(findings.count, 2);
    cr_assert_eq(read_path(scratch_path("board.dts"), true).count, 2);
    cr_assert_str_eq(findings.at[1].name, "lut-default");
    cr_assert_str_eq(findings.at[1].writes, format("2C: 26\n%s", ssd_write(3)));
}

Test(devicetree, ultrachip_properties_are_one_waveform)
{
    cr_assert_str_eq(
        read_one(
            "a.dtsi",
            "partial { pll = <0x3c>; lutc = [00 09 00 00 00 01]; lutww = [00 09 00 00 00 01];\n"
            "lutkw = [80 09 00 00 00 01]; lutwk = [40 09 00], [00 00 01]; lutkk = [00 09 00 00 00 "
            "01]; };")
            .writes,
        format("30: 3C\n%s", uc_writes(9)));
}

Test(snippet, the_language_is_told_from_the_text_whatever_is_around_it)
{
    const char *items = ssd_items(HEX, 9, 153);
    const char *const posts[] = {
        format("Hi :) it's ghosting (see below), x = 5 didn't help:\n```c\nconst unsigned char "
               "mine[] = {%s};\n```\nWhy?",
               items),
        format("I don't know, if it's right:\n\n    mine = [%s]\n\nThanks", items),
        format("> uint8_t mine[] = {\n%s> };", ssd_items("> 0x%02X,\n", 9, 153)),
        format("&e{full{lut=[%s];};};", ssd_items("%02x ", 9, 153)),
        format("S={0x32:[%s]}", items),
        format("const MINE: [u8; 153] = [%s];", items),
        format("lut = [%s];", ssd_items("%02x ", 9, 153)),
        format("{%s}", ssd_items("0x%02X,\xC2\xA0", 9, 153)),
        format("// rows\n%s", ssd_items("0x%02X, // a row\n", 9, 153)),
    };

    for (size_t i = 0; i < sizeof(posts) / sizeof(posts[0]); i++)
        cr_assert_str_eq(read_one("post", posts[i]).writes, ssd_write(9), "%s", posts[i]);
}

Test(snippet, standard_input_is_checked_with_no_flags)
{
    struct outcome outcome =
        run_program(format("uint8_t lut[] = {%s};", ssd_items(HEX, 9, 159)),
                    (const char *const[]){LUT_PROGRAM, "show", "--json", "-", NULL});

    cr_assert_eq(outcome.status, 0, "%s", outcome.err);
    assert_has(outcome.out, "ssd1680");
    assert_has(outcome.out, "\"frames\": 9");
}

Test(snippet, a_table_that_is_commented_out_stays_so)
{
    cr_assert_eq(
        read_driver("post", format("// uint8_t lut[] = {%s};", ssd_items(HEX, 9, 153))).count, 0);
}
