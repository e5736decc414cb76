/* What every command has in common. */
#include "support/support.h"

#include <jansson.h>
#include <string.h>

static void expect_usage_error(struct outcome outcome, const char *words)
{
    cr_expect_eq(outcome.status, 2, "%s", outcome.err);
    cr_expect_str_empty(outcome.out);
    cr_expect_not_null(strstr(outcome.err, words), "%s", outcome.err);
}

Test(usage, a_slip_gets_a_suggestion_and_status_2)
{
    expect_usage_error(RUN_LUT("complie"), "did you mean \"compile\"?");
    expect_usage_error(RUN_LUT("check", "--stirct", "a.xml"), "did you mean --strict?");
    expect_usage_error(RUN_LUT("list", "pannels"), "did you mean \"panels\"?");
    expect_usage_error(RUN_LUT("compile", "a.xml", "--format"), "needs a value");
    expect_usage_error(RUN_LUT("compile"), "needs FILE");
    expect_usage_error(RUN_LUT("list", "rules", "more"), "did not expect \"more\"");
    expect_usage_error(RUN(LUT_PROGRAM), "lut --help");
}

Test(usage, every_command_has_help_with_examples)
{
    const char *line = strstr(RUN_LUT("--help").out, "waveforms:\n");
    size_t count = 0;

    for (; strncmp(line, "\nExamples:", 10) != 0; line = strchr(line + 1, '\n')) {
        if (strspn(line + 1, " ") != 2)
            continue;

        const char *name = keep(line + 3, strcspn(line + 3, " "));
        struct outcome help = RUN_LUT(name, "--help");

        cr_assert_eq(help.status, 0);
        cr_assert_not_null(strstr(strstr(help.out, "Examples:"), format("lut %s", name)), "%s",
                           help.out);
        count++;
    }
    cr_assert_geq(count, 7);
}

Test(usage, version)
{
    cr_assert_str_eq(RUN_LUT("--version").out, format("lut %s\n", lut_version()));
}

Test(output, an_existing_file_survives_a_failed_run)
{
    const char *path = scratch_file("out.h", "precious");
    const char *bad =
        scratch_file("bad.xml", "<waveform format='1' controller='ssd1680' kind='transition'>"
                                "<voltages high='99'/><group/></waveform>");

    cr_assert_eq(RUN_LUT("compile", bad, "-o", path).status, 1);
    cr_assert_str_eq(read_whole(path, NULL), "precious");
    cr_assert_eq(RUN_LUT("list", "rules", format("--output=%s", path)).status, 0);
    cr_assert_not_null(strstr(read_whole(path, NULL), "dc-balance"));
}

Test(output, a_full_disk_is_not_success)
{
    cr_assert_eq(RUN("sh", "-c", "\"$0\" list rules >/dev/full", LUT_PROGRAM).status, 2);
}

Test(output, control_characters_in_a_name_do_not_reach_the_terminal)
{
    cr_assert_null(strchr(RUN_LUT("show", "\033[2Jx.xml").err, '\033'));
}

Test(output, new_and_plot_have_json_too)
{
    const char *path = source_path("waveforms/ed029tc1/fast.xml");
    const char *picture = scratch_path("fast.svg");

    cr_assert_not_null(
        strstr(RUN_LUT("new", "--panel", "ed029tc1", "--json").out, "\"xml\": \"<?xml"));
    cr_assert_not_null(strstr(RUN_LUT("plot", path, "--json").out, "\"file\": null"));
    cr_assert_not_null(strstr(RUN_LUT("plot", path, "--json", "-o", picture).out, picture));
    cr_assert_not_null(strstr(read_whole(picture, NULL), "<svg"));
    cr_assert_eq(RUN_LUT("plot", path, "--json", "--format", "png").status, 2);
}

static size_t list_length(const char *topic)
{
    json_t *json = json_loads(RUN_LUT("list", topic, "--json").out, 0, NULL);
    size_t length = json_array_size(json_object_get(json, topic));

    json_decref(json);
    return length;
}

Test(list, has_every_topic_as_json)
{
    cr_assert_eq(list_length("panels"), 5);
    cr_assert_eq(list_length("controllers"), 17);
    cr_assert_eq(list_length("formats"), 13);
    cr_assert_geq(list_length("waveforms"), 20);
    cr_assert_geq(list_length("rules"), 11);
    cr_assert_geq(list_length("patterns"), 3);
}
