/* Which command each array goes with, and which settings belong to which waveform. */
#include "source/driver.h"

#define HEX "0x%02X, "
#define UC_ARRAY "const uint8_t lut_%s[] = {0x%02X, %u, 0, 0, 0, 1};\n"

/* Reads a driver that has the tables lut_full and lut_partial, and then this code. */
static struct findings two_modes(const char *code)
{
    struct findings findings =
        read_driver("a.c", format("uint8_t lut_full[] = {%s};\nuint8_t lut_partial[] = {%s};\n"
                                  "void load(const uint8_t *t) { SendCommand(0x32); for (int i = "
                                  "0; i < 153; i++) SendData(t[i]); }\n%s",
                                  ssd_items(HEX, 50, 153), ssd_items(HEX, 5, 153), code));

    cr_assert_eq(findings.count, 2, "%s", findings.report);
    return findings;
}

Test(sends, the_call_decides_and_not_the_name)
{
    struct found found =
        read_one("a.c", format("%svoid put(int c, const uint8_t *t) { command(c); data(t, 6); }\n"
                               "void load() { put(0x20, lut_vcom); put(0x21, lut_ww); put(0x22, "
                               "lut_bw); put(0x23, lut_bb); put(0x24, lut_wb); }",
                               uc_arrays(UC_ARRAY, 9)));

    assert_has(found.writes, "23: 00 09 00 00 00 01\n24: 40 09 00 00 00 01\n");
}

Test(sends, every_way_to_send_an_array_is_followed)
{
    static const char *const sends[] = {
        "cmd(0x32); for (n = 0; n != sizeof(t) / sizeof(t[0]); ++n) dat(pgm_read_byte(&t[n]));",
        "const uint8_t *p = t; int n = 153; cmd(0x32); while (n--) dat(*p++);",
        "cmd(0x32); for (auto byte : t) this->data(byte);",
        "_writeCommand(0x32); _writeDataPGM(t, 150, 3);",
        "write_cmd(dev, 0x32, t, sizeof t);",
        "command(0x32, 153, t);",
        "spi_write(0x32, t, 153);",
        "IO.cmd(WRITE_LUT_REGISTER); IO.data(t, 100); IO.data(t + 100, 53);",
        "gpio_put(PIN_DC, 0); spi_transfer(0x32); gpio_put(PIN_DC, 1); spi_transfer(t, 153);",
        "uint8_t copy[153]; memcpy(copy, t, 153); command(0x32, copy, 153);",
    };

    for (size_t i = 0; i < sizeof(sends) / sizeof(sends[0]); i++)
        cr_assert_str_eq(
            read_one("a.cpp", format("uint8_t t[] = {%s};\nvoid f() { cmd(0x2C); dat(0x30); %s }",
                                     ssd_items(HEX, 9, 153), sends[i]))
                .writes,
            format("2C: 30\n%s", ssd_write(9)), "%s", sends[i]);
}

Test(sends, a_table_in_the_call_takes_the_name_of_its_function)
{
    const char *const calls[] = {
        format("command(0x32, {%s});", ssd_items(HEX, 9, 153)),
        format("send_command(0x32);%s", ssd_items("send_data(%u);", 9, 153)),
        format("send_command(0x32); send_data({%s}); send_data({0x22, 0x22, 0x22, 0x22, 0x22, "
               "0x22, 0, 0, 0});",
               ssd_items(HEX, 9, 144)),
    };

    for (size_t i = 0; i < sizeof(calls) / sizeof(calls[0]); i++) {
        struct found found = read_one("a.cpp", format("void Panel::go_fast() { %s }", calls[i]));

        cr_assert_str_eq(found.name, "go_fast");
        cr_assert_str_eq(found.writes, ssd_write(9));
    }
}

Test(sends, a_struct_holds_the_command_and_its_data)
{
    static const char *const types[] = {
        "typedef struct { uint8_t cmd; uint8_t data[42]; uint8_t size; } row;", ""};

    for (size_t i = 0; i < 2; i++)
        cr_assert_str_eq(
            read_one("a.c",
                     format("%s\nrow a = {0x20, {0, 9, 0, 0, 0, 1}, 6}, lut_x = {0x22, {0x80, 9, "
                            "0, 0, 0, 1}, 6};\n"
                            "void put(const row *r) { cmd(r->cmd); data(r->data, r->size); }\n"
                            "void load() { put(&a); put(&lut_x); }",
                            types[i]))
                .writes,
            "20: 00 09 00 00 00 01\n22: 80 09 00 00 00 01\n");
}

Test(sends, each_branch_keeps_its_own_settings)
{
    struct findings findings =
        two_modes("void init(int mode) {\n  SendCommand(0x03); SendData(0x15);\n"
                  "  if (mode != PART) { SendCommand(0x2C); SendData(0x55); }\n"
                  "  switch (mode) {\n  case PART: SendCommand(0x2C); SendData(0x26); "
                  "load(lut_partial); break;\n"
                  "  default: load(lut_full);\n  }\n}");

    cr_assert_str_eq(findings.at[0].writes, format("03: 15\n2C: 55\n%s", ssd_write(50)));
    cr_assert_str_eq(findings.at[1].writes, format("03: 15\n2C: 26\n%s", ssd_write(5)));
}

Test(sends, one_init_takes_nothing_from_the_other)
{
    struct findings findings =
        two_modes("void init_full() { SendCommand(0x2C); SendData(0x55); load(lut_full); }\n"
                  "void init_partial() { load(lut_partial); }");

    cr_assert_str_eq(findings.at[1].writes, ssd_write(5));
}

Test(sends, what_the_common_init_set_holds_until_a_reset)
{
    struct findings findings = two_modes(
        "void init() { SendCommand(0x03); SendData(0x15); SendCommand(0x2C); SendData(0x55); }\n"
        "void use_full() { SendCommand(0x2C); SendData(0x30); load(lut_full); }\n"
        "void use_partial() { digitalWrite(RST_PIN, LOW); load(lut_partial); }");

    cr_assert_str_eq(findings.at[0].writes, format("03: 15\n2C: 30\n%s", ssd_write(50)));
    cr_assert_str_eq(findings.at[1].writes, ssd_write(5));
}

Test(sends, the_update_byte_is_that_of_the_same_mode)
{
    struct findings findings =
        two_modes("void run(int steps) { SendCommand(0x22); SendData(steps); SendCommand(0x20); }\n"
                  "void init_full() { load(lut_full); run(0xC0); }\nvoid init_partial() { "
                  "load(lut_partial); }\n"
                  "void update() { run(0xC7); }\nvoid update_partial() { run(0x0C); }\nvoid "
                  "update_gray() { run(0xF7); }");

    cr_assert_str_eq(findings.at[0].writes, format("%s22: C7\n", ssd_write(50)));
    cr_assert_str_eq(findings.at[1].writes, format("%s22: 0C\n", ssd_write(5)));
}

Test(sends, a_setting_that_may_or_may_not_be_sent_is_not_guessed)
{
    struct findings findings =
        two_modes("void init_full(int warm) { SendCommand(0x2C); SendData(0x55); "
                  "SendCommand(0x03); SendData(warm);\n"
                  "if (warm > 30) { SendCommand(0x2C); SendData(0x20); } load(lut_full); }");

    cr_assert_str_eq(findings.at[0].writes, ssd_write(50));
}

Test(sends, a_table_that_a_constant_switches_off_still_has_its_settings)
{
    struct findings findings = two_modes(
        "const bool use_otp = true;\nvoid init_partial() {\n"
        "if (use_otp) return; else { SendCommand(0x2C); SendData(0x26); load(lut_partial); } }");

    cr_assert_str_eq(findings.at[1].writes, format("2C: 26\n%s", ssd_write(5)));
}

/* Checks a driver with one UltraChip waveform that load() sends. */
static struct outcome check_with(const char *qualifier, const char *code)
{
    return RUN_LUT(
        "check",
        scratch_file(
            "uc8176.c",
            format("%s%s void load() { cmd(0x30, 0x39); cmd(0x20, lut_vcom); cmd(0x21, lut_ww); "
                   "cmd(0x22, lut_bw); cmd(0x23, lut_wb); cmd(0x24, lut_bb); }\n%s",
                   uc_arrays(UC_ARRAY, 9), qualifier, code)));
}

Test(sends, real_mistakes_are_found_at_their_lines)
{
    assert_has(check_with("", "void go() { load();\ncmd(0x30, 0x3A); cmd(0x12); }").err,
               "uc8176.c:8: warning: command 30h changes the frame rate");
    assert_has(check_with("", "void go() {\ncmd(0x00, 0x1F); load(); cmd(0x12); }").err,
               "uc8176.c:8: error: 1Fh in command 00h");
    assert_has(check_with("", "void go() { load(); hardware_reset(); cmd(0x12); }").err,
               "a reset after the upload");
}

Test(sends, defaults_that_a_mode_replaces_and_dead_code_are_no_mistakes)
{
    cr_assert_str_empty(check_with("", "void init() { cmd(0x00, 0x1F); cmd(0x30, 0x3C); }\n"
                                       "void go() { init(); cmd(0x00, 0x3F); load(); cmd(0x12); }")
                            .err);
    cr_assert_str_empty(check_with("static", "void init() { cmd(0x00, 0x1F); }").err);
}

Test(lists, every_form_of_command_list_is_read)
{
    const char *items = ssd_items(HEX, 9, 153);
    const char *const lists[][2] = {
        {"a.h",
         format("const uint8_t seq[] {SSD1680_WRITE_VCOM, 1, 0x30, 0xFF, 20, 0x32, 153, %s 0xFE};",
                items)},
        {"a.inl",
         format("const uint8_t seq[] = {2, 0x2c, 48, BUSY_WAIT, 154, 0x32, %s 0};", items)},
        {"a.py", format("seq = b'\\x2c\\x80\\x01\\x30\\x0a' b'\\x32\\x00\\x99%s'",
                        ssd_items("\\x%02x", 9, 153))},
        {"b.py", format("seq = ((0x2C, b'\\x30'), (0x32, [%s]))", items)},
        {"c.py", format("seq = {0x2C: [0x30], 0x32: [%s]}", items)},
        {"a.c", format("struct step seq[] = {{0x2C, {0x30}, 1}, {0x32, {%s}, 153}};", items)},
        {"b.c", format("uint8_t seq[] = {U8X8_START_TRANSFER(), U8X8_CA(0x2c, 0x30), U8X8_C(0x32), "
                       "%s U8X8_DLY(9), U8X8_END()};",
                       ssd_items("U8X8_A(%u), ", 9, 153))},
    };

    for (size_t i = 0; i < sizeof(lists) / sizeof(lists[0]); i++) {
        struct found found = read_one(lists[i][0], lists[i][1]);

        cr_assert_str_eq(found.name, "seq");
        cr_assert_str_eq(found.writes, format("2C: 30\n%s", ssd_write(9)), "%s", lists[i][1]);
    }
}

Test(lists, a_list_of_tables_takes_its_settings_from_the_list_of_the_same_name)
{
    struct found found = read_one(
        "a.h",
        format("uint8_t grey_init_code[] = {0x2C, 1, 0x11, 0x03, 1, 0x15, 0xFE};\n"
               "uint8_t mono_init_code[] = {0x2C, 1, 0x30, UNKNOWN_COMMAND, 1, 0x15, 0xFE};\n"
               "uint8_t mono_lut_code[] = {0x32, 153, %s 0xFE};",
               ssd_items(HEX, 9, 153)));

    cr_assert_str_eq(found.writes, format("2C: 30\n%s", ssd_write(9)));
}

Test(lists, a_list_that_ends_within_its_table_is_reported)
{
    struct findings findings =
        read_driver("a.c", format("uint8_t gray_init[] = {2, 0x2C, 48, 154, 0x32, %s};",
                                  ssd_items(HEX, 9, 120)));

    cr_assert_eq(findings.count, 0);
    assert_has(findings.report, "gray_init ends 120 bytes into a table");
}

Test(lists, a_record_holds_a_table_even_if_that_drives_nothing)
{
    struct found found = read_one(
        "a.c", "uint8_t idle[153] = {[60] = 7};\nstruct step steps[] = {{0x32, 153, idle}};\n"
               "struct waveform idle_waveform = {steps, 1, 140};");

    cr_assert_str_eq(found.name, "idle");
}

Test(sends, functions_with_terse_names_are_known_by_what_they_are_given)
{
    const char *table = format("uint8_t t[] = {%s};", ssd_items(HEX, 9, 153));
    const char *expected = format("%s2C: 30\n", ssd_write(9));

    cr_assert_str_eq(
        read_one("a.c", format("%s void f() { w(0x32, t, 153); w(0x2C, {0x30}, 1); }", table))
            .writes,
        expected);
    cr_assert_str_eq(
        read_one(
            "b.c",
            format("%s void f() { c(0x32); for (i = 0; i < 153; i++) d(t[i]); c(0x2C); d(0x30); }",
                   table))
            .writes,
        expected);
}
