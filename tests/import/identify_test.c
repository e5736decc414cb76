#include "samples.h"

#include "base/array.h"

static const char *chip_of(const char *text)
{
    return import_text("a.hex", text, NULL).controller;
}

Test(identify, a_solomon_table_is_known_by_its_length)
{
    const struct {
        size_t size;
        const char *id;
    } chips[] = {{29, "ssd1673"},  {70, "ssd1675a"}, {100, "ssd1675b"},
                 {105, "ssd1677"}, {153, "ssd1680"}, {227, "ssd1683"}};

    for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
        cr_expect_str_eq(chip_of(padded("32: 01", chips[i].size)), chips[i].id);
}

Test(identify, thirty_bytes_are_told_apart_by_where_the_counts_start)
{
    const char *levels = "32: 18 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00";

    cr_assert_str_eq(chip_of(padded(format("%s 0F 01", levels), 30)), "ssd1673");
    cr_assert_str_eq(chip_of(padded(format("%s 00 00 00 00 0F", levels), 30)), "ssd1608");
}

Test(identify, chips_that_play_alike_do_not_stop_the_user)
{
    struct imported imported = import_text("a.hex", ssd1680_table(5), NULL);

    cr_assert_str_eq(imported.controller, "ssd1680");
    assert_has(imported.findings, "a table of 153 bytes");
    assert_has(imported.findings, "ssd1681 plays it alike");
    cr_assert_str_eq(chip_of(format("01: C7 00 00\n%s", ssd1680_table(5))), "ssd1681");
}

Test(identify, chips_whose_voltages_differ_are_listed_with_the_flag)
{
    struct imported imported =
        import_text("a.hex", format("01: 03 00 2B 2B 03\n%s", ultrachip_tables(5, 44)), NULL);

    cr_assert_eq(imported.status, LUT_BAD_INPUT);
    assert_has(imported.findings, "uc8151c, uc8176 or uc8151d");
    assert_has(imported.findings, "--controller");
}

Test(identify, other_registers_settle_an_ultrachip_part)
{
    cr_assert_str_eq(chip_of(format("50: 39 07\n%s", ultrachip_tables(5, 42))), "uc8179");
    cr_assert_str_eq(chip_of(format("01: 07 07 3F 3F\n%s", ultrachip_tables(5, 42))), "uc8179");
    cr_assert_str_eq(chip_of(format("61: 01 90 01 2C\n%s", ultrachip_tables(5, 44))), "uc8176");
}

Test(identify, the_contents_settle_the_layout)
{
    const char *seven = "";
    const char *masks_first = padded("20: 00 00 00 05 00 00 00 01", 44);

    for (int command = 0x20; command <= 0x24; command++)
        seven = format("%s%s", seven, padded(format("%02X: 01 4F 8F 0F 01 01 01", command), 42));
    cr_assert_str_eq(chip_of(seven), "uc8253");
    cr_assert_str_eq(chip_of(format("%s%s", masks_first, strstr(ultrachip_tables(5, 44), "21:"))),
                     "il91874");
    cr_assert_str_eq(chip_of(format("%s%s", padded("20: 01 00 00 05", 220),
                                    padded("21: 01 10 00 00 00 05", 260))),
                     "uc8159");
}

Test(identify, a_name_in_a_comment_or_the_path_settles_it)
{
    const char *tables = ultrachip_tables(5, 44);

    cr_assert_str_eq(chip_of(format("# for my IL0398 board\n%s", tables)), "uc8176");
    cr_assert_str_eq(import_text("x/epd_UC8151D_v2.hex", tables, NULL).controller, "uc8151d");
    cr_assert_str_eq(import_text("uc8176/uc8151d/x/a.hex", tables, NULL).controller, "uc8151d");
}

Test(identify, names_count_for_nothing_in_a_crowd_or_against_the_layout)
{
    const char *tables = format("61: 01 90 01 2C\n%s", ultrachip_tables(5, 44));

    cr_assert_str_eq(chip_of(format("# for UC8151D, UC8179 and UC8253\n%s", tables)), "uc8176");
    cr_assert_str_eq(chip_of(format("# UC8276\n%s", tables)), "uc8176");
}

Test(identify, a_name_does_not_outweigh_the_length)
{
    cr_assert_str_eq(import_text("ssd1680/a.hex", padded("32: 40", 70), NULL).controller,
                     "ssd1675a");
    cr_assert_str_eq(import_text("uc8179/a.hex", ssd1680_table(5), NULL).controller, "ssd1680");
}

Test(identify, a_table_a_little_off_is_held_against_the_nearest_chip)
{
    assert_has(import_text("a.hex", padded("32: 40", 150), NULL).findings,
               "the ssd1680's table takes 153");
    assert_has(import_text("a.hex", padded("32: 40", 156), NULL).findings, "the ssd1680 plays 153");
}

Test(identify, the_wrong_makers_chip_gets_a_suggestion)
{
    struct imported imported = import_text("a.hex", ssd1680_table(5), "uc8179");

    cr_assert_neq(imported.status, LUT_OK);
    assert_has(imported.findings, "try --controller ssd1680");
}

Test(identify, the_panel_names_the_chip)
{
    const char *tables = ultrachip_tables(5, 44);
    struct lut_importer *importer = lut_importer_new();
    struct lut_panel *panel;

    cr_assert_eq(lut_panel_open("ed029tc1", &panel, NULL), LUT_OK);
    lut_importer_set_panel(importer, panel, NULL);
    lut_panel_free(panel);
    assert_has(import_with(importer, "a.hex", tables, strlen(tables)).xml, "panel=\"ed029tc1\"");
}

Test(identify, xml_is_read_for_another_chip_unless_it_holds_codes)
{
    const char *start = "<waveform format='1' controller='ssd1680' kind='transition'>";
    const char *end = "<group><phase frames='7' bw='low' wb='high'/></group></waveform>";
    const char *coded = format("%s<voltages high2='code:0x00'/>%s", start, end);

    cr_assert_str_eq(import_text("a.xml", format("%s%s", start, end), "uc8179").controller,
                     "uc8179");
    assert_has(import_text("a.xml", coded, "uc8179").findings, "lut convert");
}
