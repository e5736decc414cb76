#include "samples.h"

#include "base/array.h"

static const char *clean(void)
{
    return format("%s03: 17\n04: 41 A8 32\n", ssd1680_table(10));
}

static const char *replaced(const char *text, const char *from, const char *to)
{
    struct text result = {0};
    const char *kept;

    for (const char *at; (at = strstr(text, from)); text = at + strlen(from))
        text_printf(&result, "%.*s%s", (int)(at - text), text, to);
    kept = format("%s%s", text_string(&result), text);
    text_release(&result);
    return kept;
}

Test(hex, a_dump_gives_its_tables_and_voltages)
{
    struct imported imported = import_text("dir/quick.hex", clean(), NULL);

    cr_assert_str_eq(imported.controller, "ssd1680");
    cr_assert_str_eq(imported.name, "quick");
    cr_assert_eq(imported.frames, 10);
    assert_has(imported.xml, "high2=\"5\"");
    assert_has(imported.xml, "bw=\"low\" wb=\"high\"");
}

Test(hex, spellings_give_the_same_waveform)
{
    const char *expected = import_text("a.hex", clean(), NULL).xml;
    const char *variants[] = {
        format("\xEF\xBB\xBF%s", clean()),
        format("# caf\xE9 at 25\xB0\n\n%s\n\n\x1A", clean()),
        format("/* two\nlines */ %s", clean()),
        replaced(clean(), "\n", "\r\n"),
        replaced(clean(), "\n", "\r"),
        replaced(clean(), "\n", "  # 00 11\n"),
        replaced(clean(), "\n", " // a: b\n   "),
        replaced(clean(), "\n", " ; remark\n"),
        replaced(clean(), "04: 41", "04: /* high */ 41"),
        replaced(clean(), " ", "\t"),
        replaced(clean(), " ", "\xC2\xA0"),
        replaced(clean(), " ", "\xA0"),
        replaced(clean(), " ", ""),
        replaced(clean(), " ", ", 0x"),
        replaced(clean(), " ", ",0X"),
        replaced(clean(), " 00", " 0"),
        replaced(clean(), "A8", "a8h"),
        replaced(clean(), "04:", "0x04 :"),
        replaced(clean(), "80 ", "80\n    "),
        replaced(clean(), "80 ", "80,\n"),
        replaced(replaced(clean(), "32: ", "32:\n"), "80 ", "80\n"),
    };

    for (size_t i = 0; i < ARRAY_SIZE(variants); i++) {
        struct imported imported = import_text("a.hex", variants[i], NULL);

        cr_expect_str_eq(imported.xml, expected, "variant %zu: %s", i, imported.findings);
    }
}

Test(hex, utf16_gives_the_same_waveform_with_or_without_a_mark)
{
    const char *text = clean();

    for (size_t form = 0; form < 4; form++) {
        struct text wide = {0};
        bool is_big = form & 1;

        text_append(&wide, is_big ? "\xFE\xFF" : "\xFF\xFE", form & 2);
        for (const char *at = text; *at; at++)
            text_append(&wide, is_big ? (char[]){0, *at} : (char[]){*at, 0}, 2);
        cr_expect_str_eq(import_bytes("a.hex", wide.data, wide.size, NULL).xml,
                         import_text("a.hex", text, NULL).xml);
        text_release(&wide);
    }
}

Test(hex, its_contents_show_it_whatever_its_name)
{
    cr_assert_eq(import_text("notes.txt", clean(), NULL).frames, 10);
    cr_assert_eq(import_text("<stdin>", clean(), NULL).frames, 10);
}

Test(hex, every_mistake_is_reported_with_its_line)
{
    struct imported imported =
        import_text("a.hex", format("%s3F 22\n2C: 3G\n100: 00\n04: 0x141 123\n", clean()), NULL);

    cr_assert_eq(imported.status, LUT_BAD_INPUT);
    assert_has(imported.findings, "a.hex:4: error: \"3F 22\" has no command before it");
    assert_has(imported.findings, "a.hex:5: error: \"3G\" is not a byte");
    assert_has(imported.findings, "a.hex:6: error: \"100\" is not a command");
    assert_has(imported.findings, "a.hex:7: error: \"0x141\"");
    assert_has(imported.findings, "a.hex:7: error: \"123\"");
}

Test(hex, semicolons_between_bytes_do_not_hide_them_as_a_comment)
{
    cr_assert_eq(import_text("a.hex", replaced(clean(), "41 A8 32", "41;A8;32"), NULL).status,
                 LUT_BAD_INPUT);
    cr_assert_eq(import_text("a.hex", replaced(clean(), "41 A8 32", "41; A8; 32"), NULL).status,
                 LUT_BAD_INPUT);
}

Test(hex, what_holds_no_table_says_so)
{
    assert_has(import_text("a.hex", "", NULL).findings, "no waveform");
    assert_has(import_text("a.hex", "12:\n22: F7\n20:\n", NULL).findings, "panel's own waveform");
    assert_has(import_text("a.hex", ":100000000C9434000C9446\n", NULL).findings, "Intel HEX");
}

Test(hex, comments_state_the_chip_kind_name_and_panel)
{
    struct imported imported = import_text(
        "a.hex",
        format("# Controller: UC8151\n# kind: absolute\n# name: my greys\n# panel: ed029tc1\n%s",
               ultrachip_tables(8, 44)),
        NULL);

    cr_assert_str_eq(imported.controller, "uc8151c");
    cr_assert_str_eq(imported.kind, "absolute");
    cr_assert_str_eq(imported.name, "my greys");
    assert_has(imported.xml, "panel=\"ed029tc1\"");
    cr_assert_str_empty(imported.findings);
}

Test(hex, the_flag_overrides_the_comment_unless_it_is_lenient)
{
    const char *text = format("# controller: uc8151d\n%s", ultrachip_tables(8, 44));
    struct lut_importer *importer = lut_importer_new();

    cr_assert_str_eq(import_text("a.hex", text, "uc8176").controller, "uc8176");
    lut_importer_set_controller(importer, "uc8176", NULL);
    lut_importer_set_lenient(importer, true);
    cr_assert_str_eq(import_with(importer, "a.hex", text, strlen(text)).controller, "uc8151d");
}

Test(hex, a_misspelt_chip_and_a_newer_format_are_refused)
{
    assert_has(import_text("a.hex", format("# controller: ssd1860\n%s", clean()), NULL).findings,
               "did you mean");
    assert_has(import_text("a.hex", format("# format: 2\n%s", clean()), NULL).findings,
               "newer version");
}

static struct imported import_named(const char *text, const char *name)
{
    struct lut_importer *importer = lut_importer_new();

    lut_importer_set_name(importer, name, NULL);
    return import_with(importer, "log.hex", text, strlen(text));
}

Test(refreshes, each_is_a_waveform_with_the_settings_still_in_force)
{
    const char *text = format("04: 3C A8 32\n%s22: C0\n20:\n22: C7\n20:\n%s20:\n",
                              ssd1680_table(10), ssd1680_table(20));

    assert_has(import_text("log.hex", text, NULL).findings, "2 waveforms: refresh-1, refresh-2");
    cr_assert_eq(import_named(text, "refresh-1").frames, 10);
    cr_assert_eq(import_named(text, "refresh-2").frames, 20);
    assert_has(import_named(text, "refresh-2").xml, "high=\"14\"");
    assert_has(import_named(text, "refresh-3").findings, "no waveform called");
}

Test(refreshes, a_reset_forgets_the_settings)
{
    const char *resets[] = {"12:", "# reset"};

    for (size_t i = 0; i < ARRAY_SIZE(resets); i++) {
        struct imported second =
            import_named(format("04: 3C A8 32\n%s22: C7\n20:\n%s\n%s22: C7\n20:\n",
                                ssd1680_table(10), resets[i], ssd1680_table(20)),
                         "refresh-2");

        cr_assert_eq(second.frames, 20);
        cr_assert_null(strstr(second.xml, "high=\"14\""));
    }
}

Test(refreshes, a_new_rate_between_two_is_not_an_overwrite)
{
    struct imported second =
        import_named(format("# controller: uc8151c\n00: BF\n30: 3C\n%s12:\n30: 3A\n12:\n",
                            ultrachip_tables(10, 44)),
                     "refresh-2");

    cr_assert_float_eq(second.drive_ms, 100, 1e-6);
    cr_assert_str_empty(second.findings);
}

Test(refreshes, one_waveform_played_twice_needs_no_choice)
{
    const char *picture = padded("24: FF", 4000);

    cr_assert_eq(import_text("log.hex",
                             format("%s%s22: C7\n20:\n%s20:\n10: 01\n", clean(), picture, picture),
                             NULL)
                     .frames,
                 10);
}

Test(refreshes, the_factory_waveform_replaces_the_table_for_good)
{
    const char *text = format("%s22: C7\n20:\n22: F7\n20:\n22: C7\n20:\n", clean());
    struct imported imported = import_text("log.hex", text, NULL);

    cr_assert_eq(imported.frames, 10);
    assert_has(imported.findings, "refresh 2 plays the panel's own");
    assert_has(imported.findings, "refresh 3 plays the panel's own");
}

Test(refreshes, the_streams_own_faults_are_kept)
{
    assert_has(import_text("a.hex", format("%s22: F7\n20:\n", clean()), NULL).findings,
               "otp-overrides-lut");
    assert_has(import_text("a.hex", format("%s# reset\n22: C7\n20:\n", clean()), NULL).findings,
               "otp-overrides-lut");
    assert_has(import_text("a.hex", format("%s22: C7\n20:\n30:\n", clean()), NULL).findings,
               "a.hex:6: error: command 30h burns");
}

Test(refreshes, burning_is_reported_though_no_table_was_sent_with_it)
{
    const char *text = format("22: F7\n30:\n20:\n12:\n%s22: C7\n20:\n", clean());

    assert_has(import_text("a.hex", text, NULL).findings, "a.hex:2: error: command 30h burns");
    assert_has(import_text("a.hex", "22: C0\n20:\n30:\n", NULL).findings, "command 30h burns");
}

Test(refreshes, passes_are_never_taken_for_one_waveform)
{
    const char *pass = format("# pass: 1\n# shades: black white\n# shade-tables: 0 3\n%s", clean());

    assert_has(import_text("a.hex", format("%s%s", pass, pass), NULL).findings, "pass-1, pass-2");
}
