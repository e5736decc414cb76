/* Lists of commands whose header is not at hand. */
#include "support/support.h"

#include <string.h>

/* Six records of 36 bytes, each with one group of 17 frames. */
static const char *list_with(const char *last_command)
{
    const char *commands[] = {"LUT_VCOM", "LUT_WW", "LUT_BW", "LUT_WB", "LUT_BB", last_command};
    const char *levels[] = {"0", "0", "0x80", "0x40", "0", "0x40"};
    const char *text = "const uint8_t partial_init[] = {\n";

    for (size_t i = 0; i < 6; i++) {
        text = format("%s37, EPD_%s, %s, 17, 0, 0, 0, 1,", text, commands[i], levels[i]);
        for (size_t zeros = 0; zeros < 30; zeros++)
            text = format("%s 0,", text);
        text = format("%s\n", text);
    }
    return scratch_file("list.inl", format("%s0};\n", text));
}

Test(undefined, a_command_is_known_by_its_usual_name)
{
    struct outcome outcome =
        RUN_LUT("compile", list_with("LUT_VCOM2"), "--controller", "uc8179", "--format", "hex");

    cr_assert_not_null(strstr(outcome.out, "\n25: 40 11 00 00 00 01"), "%s", outcome.err);
}

Test(undefined, a_table_whose_command_is_unknown_is_reported)
{
    struct outcome outcome = RUN_LUT("import", list_with("EDGE"), "--controller", "uc8179");

    cr_assert_eq(outcome.status, 0, "%s", outcome.err);
    cr_assert_not_null(strstr(outcome.err, "list.inl:7: warning: partial_init sends 36 bytes"),
                       "%s", outcome.err);
}
