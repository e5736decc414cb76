/* `lut check`, as a script meets it. */
#include "checked.h"

#include <jansson.h>
#include <string.h>

#define CLEAN "<group><phase frames='10' bw='low' wb='high'/></group>"
#define RISKY "<group><phase frames='10' bw='low' wb='high' ww='low'/></group>"
#define BROKEN "<voltages high='40'/>" CLEAN

static const char *save(const char *name, const char *body)
{
    return scratch_file(name, document(SSD_TRANSITION, body));
}

static json_t *parse(const char *text)
{
    json_t *json = json_loads(text, JSON_REJECT_DUPLICATES, NULL);

    cr_assert(json, "%s", text);
    return json;
}

Test(command, prints_file_line_rule_and_hint)
{
    const char *path = save("risky.xml", RISKY);
    struct outcome outcome = RUN_LUT("check", path);

    cr_assert_eq(outcome.status, 0);
    cr_assert_str_empty(outcome.out);
    cr_assert(strstr(outcome.err, format("%s:2: warning: pixels that stay white get -3000 V·ms on "
                                         "every update [dc-balance]\n  hint: add ",
                                         path)),
              "%s", outcome.err);
}

Test(command, fails_on_warnings_only_if_strict_and_not_allowed)
{
    const char *path = save("risky.xml", RISKY);
    struct outcome allowed = RUN_LUT("check", "--strict", "--allow", "level,dc-balance", path);

    cr_expect_eq(RUN_LUT("check", "--strict", path).status, 1);
    cr_expect_eq(RUN_LUT("check", "--strict", "--allow", "level", path).status, 1);
    cr_expect_eq(RUN_LUT("check", "--strict", save("clean.xml", CLEAN)).status, 0);
    cr_expect_eq(allowed.status, 0);
    cr_expect_str_empty(allowed.err);
}

Test(command, cannot_allow_an_error_that_stops_compilation)
{
    struct outcome outcome = RUN_LUT("check", "--allow", "voltage-range", save("a.xml", BROKEN));

    cr_assert_eq(outcome.status, 1);
    cr_assert(strstr(outcome.err, "[voltage-range]"));
}

Test(command, suggests_a_misspelt_rule)
{
    struct outcome outcome = RUN_LUT("check", "--allow", "dc-balanse", save("a.xml", CLEAN));

    cr_assert_eq(outcome.status, 2);
    cr_assert(strstr(outcome.err, "did you mean \"dc-balance\""));
}

static const char *dump_ending_in(const char *commands)
{
    char table[153 * 3 + 1];

    for (size_t i = 0; i < 153; i++)
        memcpy(table + 3 * i, i == 60 ? " 05" : i >= 144 && i < 150 ? " 22" : " 00", 4);
    return scratch_file("dump.hex", format("# controller: ssd1680\n32:%s\n%s", table, commands));
}

Test(command, never_lifts_otp_write)
{
    const char *path = dump_ending_in("30:\n");
    struct outcome outcome = RUN_LUT("check", path);

    cr_expect_eq(outcome.status, 1);
    cr_expect(strstr(outcome.err, "dump.hex:3: error:") && strstr(outcome.err, "[otp-write]"));
    cr_expect_eq(RUN_LUT("check", "--allow", "otp-write", path).status, 2);
}

Test(command, reports_what_is_wrong_with_a_dump_once)
{
    struct outcome outcome = RUN_LUT("check", dump_ending_in("22: F7\n20:\n"));
    const char *first = strstr(outcome.err, "[otp-overrides-lut]");

    cr_assert(first, "%s", outcome.err);
    cr_assert_null(strstr(first + 1, "[otp-overrides-lut]"), "%s", outcome.err);
}

Test(command, applies_set)
{
    const char *path = save("a.xml", "<param name='n' value='10'/><group>"
                                     "<phase frames='10' bw='low'/><phase frames='n' wb='high'/>"
                                     "</group>");

    cr_assert(strstr(RUN_LUT("check", "--set", "n=12", path).err, "+600 V·ms"));
}

Test(command, goes_on_past_a_path_that_it_cannot_read)
{
    struct outcome outcome =
        RUN_LUT("check", scratch_path("missing.xml"), save("risky.xml", RISKY), "--json");
    json_t *json = parse(outcome.out);

    cr_expect_eq(outcome.status, 2);
    cr_expect(strstr(outcome.err, "missing.xml"));
    cr_expect_eq(json_array_size(json_object_get(json, "findings")), 2);
    json_decref(json);
}

static const char *save_folder(void)
{
    save("tree/a broken.xml", BROKEN);
    save("tree/clean.xml", CLEAN);
    save("tree/deep/risky.xml", RISKY);
    scratch_file("tree/README.md", "No waveform here.\n");
    return scratch_path("tree");
}

Test(command, ends_a_folder_with_a_summary)
{
    struct outcome outcome = RUN_LUT("check", save_folder());

    cr_assert_eq(outcome.status, 1);
    cr_assert_str_eq(outcome.out, "3 waveforms checked: 1 clean, 1 error, 1 warning\n"
                                  "      1 voltage-range\n"
                                  "      1 dc-balance\n");
}

Test(command, gives_the_fixed_json_keys)
{
    json_t *json = parse(RUN_LUT("check", "--json", save_folder()).out);
    const char *file, *rule, *severity, *message;
    int line, waveforms;

    cr_assert_eq(json_unpack(json, "{s:[{}, {s:s, s:i, s:s, s:s, s:s}!], s:{s:i}}", "findings",
                             "file", &file, "line", &line, "rule", &rule, "severity", &severity,
                             "message", &message, "summary", "waveforms", &waveforms),
                 0);
    cr_expect_str_eq(file, scratch_path("tree/deep/risky.xml"));
    cr_expect_eq(line, 2);
    cr_expect_str_eq(rule, "dc-balance");
    cr_expect_str_eq(severity, "warning");
    cr_expect(strstr(message, "-3000"));
    cr_expect_eq(waveforms, 3);
    json_decref(json);
}

Test(command, saves_sarif_although_the_check_fails)
{
    const char *path = scratch_path("lut.sarif");
    const char *version, *tool, *rule, *level, *text, *uri;
    int line;

    cr_assert_eq(RUN_LUT("check", "--sarif", "-o", path, save_folder()).status, 1);

    json_t *json = parse(read_whole(path, NULL));

    cr_assert_eq(
        json_unpack(
            json, "{s:s, s:[{s:{s:{s:s}}, s:[{s:s, s:s, s:{s:s}, s:[{s:{s:{s:s}, s:{s:i}}}]}]}]}",
            "version", &version, "runs", "tool", "driver", "name", &tool, "results", "ruleId",
            &rule, "level", &level, "message", "text", &text, "locations", "physicalLocation",
            "artifactLocation", "uri", &uri, "region", "startLine", &line),
        0);
    cr_expect_str_eq(version, "2.1.0");
    cr_expect_str_eq(rule, "voltage-range");
    cr_expect_str_eq(level, "error");
    cr_expect(strncmp(uri, "file:///", 8) == 0 && strstr(uri, "/tree/a%20broken.xml"), "%s", uri);
    cr_expect_eq(line, 2);
    json_decref(json);
}

Test(command, has_a_section_in_the_manual_for_every_rule)
{
    const char *manual = read_whole(source_path("docs/rules.md"), NULL);
    const struct lut_rule *rule;

    for (size_t i = 0; (rule = lut_rule_at(i)); i++)
        cr_expect(strstr(manual, format("| `%s` |", lut_rule_name(rule))), "%s",
                  lut_rule_name(rule));
}
