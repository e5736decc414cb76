#include "samples.h"

#include <jansson.h>
#include <sys/stat.h>
#include <unistd.h>

struct seen {
    const char *names;
    size_t left; /* Until the visitor asks to stop. */
};

static enum lut_status note_name(const struct lut_find *find, void *context)
{
    struct seen *seen = context;

    seen->names = format("%s%s ", seen->names, lut_waveform_name(lut_find_waveform(find)));
    return --seen->left ? LUT_OK : LUT_INTERRUPTED;
}

static const char *make_tree(void)
{
    scratch_file("tree/b.hex", ssd1680_table(2));
    scratch_file("tree/a/z.HEX", ssd1680_table(1));
    scratch_file("tree/c.xml", "<?xml version='1.0'?><!-- <a> --><waveform format='1' name='c' "
                               "controller='uc8179' kind='transition'><group>"
                               "<phase frames='3' bw='low' wb='high'/></group></waveform>");
    return scratch_path("tree");
}

static const char *names_in(const char *folder, enum lut_status expected, const char **findings)
{
    struct lut_report *report = lut_report_new();
    struct seen seen = {"", SIZE_MAX};
    enum lut_status status = lut_import_each(NULL, folder, note_name, &seen, report);

    *findings = report_text(report);
    lut_report_free(report);
    cr_assert_eq(status, expected, "%s", *findings);
    return seen.names;
}

Test(folder, is_searched_in_order_and_what_is_no_waveform_is_passed_over_quietly)
{
    const char *tree = make_tree();
    const char *findings;
    uint8_t noise[153];
    uint64_t state = 1;

    for (size_t i = 0; i < sizeof(noise); i++)
        noise[i] = (uint8_t)random_below(&state, 256);
    scratch_bytes("tree/key.bin", noise, sizeof(noise));
    scratch_file("tree/.git/hidden.hex", ssd1680_table(9));
    scratch_file("tree/firmware.hex", ":100000000C9434000C944600\n");
    scratch_file("tree/project.xml", "<waveforms><broken></waveforms>");
    scratch_file("tree/package.json", "{\"name\": ");
    scratch_file("tree/log.csv", "day,open\n1,0\n2,1\n");
    scratch_file("tree/cpu.vcd", "$var wire 1 ! irq $end $enddefinitions $end #0 1!");
    scratch_file("tree/times.txt", "10: 30 meeting\n11: 45 lunch\n");
    scratch_file("tree/empty.hex", "");

    cr_assert_str_eq(names_in(tree, LUT_OK, &findings), "z b c ");
    cr_assert_str_empty(findings);
}

Test(folder, pipes_and_bad_links_do_not_stop_it)
{
    const char *tree = make_tree();
    const char *findings;

    cr_assert_eq(mkfifo(scratch_path("tree/a/pipe.hex"), 0600), 0);
    cr_assert_eq(symlink("..", scratch_path("tree/a/up")), 0);
    cr_assert_eq(symlink("loop.hex", scratch_path("tree/a/loop.hex")), 0);
    cr_assert_eq(symlink("gone", scratch_path("tree/a/dangling.hex")), 0);
    cr_assert_eq(symlink("b.hex", scratch_path("tree/d.hex")), 0);
    cr_assert_eq(truncate(scratch_file("tree/a/huge.hex", ""), 100 << 20), 0);

    cr_assert_str_eq(names_in(tree, LUT_OK, &findings), "z b c d ");
    assert_has(findings, "loop.hex:0: warning: it was not searched");
    assert_has(findings, "dangling.hex:0: warning: it was not searched");
    assert_has(findings, "limit of 64 MiB");
}

Test(folder, a_broken_waveform_fails_the_search_and_the_rest_is_still_found)
{
    const char *tree = make_tree();
    const char *findings;

    scratch_file("tree/a/bad.xml", "<waveform format='1'><group>");
    scratch_file("tree/a/bad.hex", "32: 00 GG\n");
    scratch_file("tree/a/short.hex", padded("32: 40", 150));
    cr_assert_str_eq(names_in(tree, LUT_FAILED, &findings), "z b c ");
    assert_has(findings, "bad.xml:1: error");
    assert_has(findings, "bad.hex:1: error");
    assert_has(findings, "short.hex:1: error");
}

Test(folder, the_visitor_can_stop_the_search)
{
    struct seen seen = {"", 2};

    cr_assert_eq(lut_import_each(NULL, make_tree(), note_name, &seen, NULL), LUT_INTERRUPTED);
    cr_assert_str_eq(seen.names, "z b ");
}

Test(folder, a_name_picks_one_waveform_from_it)
{
    const char *tree = make_tree();

    assert_has(RUN_LUT("import", tree).err, "3 waveforms: z, b, c");
    assert_has(RUN_LUT("import", tree, "--name", "b").out, "frames=\"2\"");
}

static json_t *listed(struct outcome outcome)
{
    json_t *root = json_loads(outcome.out, 0, NULL);

    cr_assert_eq(outcome.status, 0, "%s", outcome.err);
    cr_assert(json_is_array(json_object_get(root, "waveforms")), "%s", outcome.out);
    return root;
}

Test(list, json_has_the_fixed_keys_and_keeps_a_find_that_is_in_doubt)
{
    const char *path =
        scratch_file("tree/odd \"one\".hex", format("# a\n%s", ultrachip_tables(7, 44)));
    json_t *root = listed(RUN_LUT("import", "--list", "--json", scratch_path("tree")));
    const char *file;
    const char *name;
    const char *controller;
    const char *other;
    int line;
    int frames;

    cr_assert_eq(json_unpack(root, "{s[{ss si ss ss si s[sss]}!]}", "waveforms", "file", &file,
                             "line", &line, "name", &name, "controller", &controller, "frames",
                             &frames, "candidates", &other, &other, &other),
                 0);
    cr_assert_str_eq(file, path);
    cr_assert_str_eq(name, "odd \"one\"");
    cr_assert_str_eq(controller, "uc8151c");
    cr_assert_str_eq(other, "uc8151d");
    cr_assert(line == 2 && frames == 7);
    json_decref(root);
}

Test(list, a_chip_named_for_a_folder_applies_to_what_could_be_for_it)
{
    const char *tree = make_tree();
    struct outcome outcome;

    scratch_file("tree/d.hex", ultrachip_tables(7, 44));
    outcome = RUN_LUT("import", "--list", tree, "--controller", "uc8151d");
    assert_has(outcome.out, "b: ssd1680,");
    assert_has(outcome.out, "c: uc8179,");
    assert_has(outcome.out, "d: uc8151d,");
}

Test(list, of_what_holds_nothing_is_empty)
{
    const char *file = scratch_file("tree/notes.txt", "nothing here\n");
    const char *paths[] = {scratch_path("tree"), file};

    for (size_t i = 0; i < 2; i++) {
        json_t *root = listed(RUN_LUT("import", "--list", "--json", paths[i]));

        cr_assert_eq(json_array_size(json_object_get(root, "waveforms")), 0);
        json_decref(root);
    }
    cr_assert_eq(RUN_LUT("import", "--list", scratch_path("missing")).status, 2);
}

Test(command, reads_standard_input_and_prints_the_streams_findings)
{
    struct outcome outcome = run_program(format("%s22: F7\n20:\n", ssd1680_table(4)),
                                         (const char *const[]){LUT_PROGRAM, "import", "-", NULL});

    cr_assert_eq(outcome.status, 0);
    assert_has(outcome.out, "frames=\"4\"");
    assert_has(outcome.err, "<stdin>:2: error:");
    assert_has(outcome.err, "[otp-overrides-lut]");
}

Test(command, the_log_of_an_upload_holds_the_waveform_that_was_sent)
{
    const char *panels[] = {"waveshare-2in13-v4", "ed029tc1", "waveshare-5in83b", "waveshare-7in5"};
    const char *xml = scratch_path("full.xml");
    const char *log = scratch_path("log.hex");

    for (size_t i = 0; i < sizeof(panels) / sizeof(*panels); i++) {
        struct outcome outcome;

        cr_assert_eq(RUN_LUT("new", "--panel", panels[i], "-o", xml).status, 0);
        outcome = RUN_LUT("upload", xml, "--panel", panels[i], "--device", "virtual:temperature=23",
                          "--pattern", "white", "--trace", log);
        cr_assert_eq(outcome.status, 0, "%s", outcome.err);
        outcome = RUN_LUT("diff", xml, log, "--temperature", "23");
        cr_expect_eq(outcome.status, 0, "%s: %s%s", panels[i], outcome.out, outcome.err);
        cr_assert_eq(unlink(xml), 0);
    }
}

Test(command, a_failed_import_leaves_the_output_file_alone)
{
    const char *output = scratch_file("out.xml", "kept");

    cr_assert_eq(RUN_LUT("import", scratch_file("a.hex", "32: GG\n"), "-o", output).status, 2);
    cr_assert_str_eq(read_whole(output, NULL), "kept");
}
