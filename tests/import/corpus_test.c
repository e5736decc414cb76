/* Real waveforms, through the program as a user runs it. */
#include "samples.h"

#include "controllers/controller.h"

#include <jansson.h>
#include <math.h>

#define CORPUS_SIZE 160
#define PARTS 4

static void compare_table(const struct corpus_entry *entry, const struct stream_write *before,
                          const struct stream_write *after)
{
    cr_assert_not_null(after, "%s: %02Xh is lost", entry->path, before->command);
    for (size_t i = 0; i < before->size || i < after->size; i++)
        cr_assert_eq(i < before->size ? before->data[i] : 0, i < after->size ? after->data[i] : 0,
                     "%s: byte %zu of %02Xh", entry->path, i, before->command);
}

static bool holds_voltage_or_rate(const struct lut_controller *controller, uint8_t command)
{
    const struct field *field;

    for (size_t i = 0; (field = controller_field_at(controller, i)); i++)
        if (field->width && field->command == command && field->section != SECTION_OPTIONS)
            return true;
    return false;
}

static void compare_bytes(const struct corpus_entry *entry, const char *compiled)
{
    const struct lut_controller *controller = lut_controller_find(entry->controller, NULL);
    struct lut_stream *before = stream_from_hex(read_whole(entry->path, NULL));
    struct lut_stream *after = stream_from_hex(compiled);

    for (size_t i = 0; i < before->count; i++) {
        const struct stream_write *write = &before->writes[i];
        const struct stream_write *again = stream_find(after, write->command);

        if (write->size > 6) {
            compare_table(entry, write, again);
        } else if (holds_voltage_or_rate(controller, write->command)) {
            cr_assert(again && again->size >= write->size, "%s: %02Xh", entry->path,
                      write->command);
            cr_assert_arr_eq(again->data, write->data, write->size, "%s: %02Xh", entry->path,
                             write->command);
        }
    }
    lut_stream_free(before);
    lut_stream_free(after);
}

static void compare_figures(const struct corpus_entry *entry, const char *shown)
{
    json_t *root = json_loads(shown, 0, NULL);
    const char *controller;
    json_int_t frames;
    double drive_ms;
    double busy_ms;

    cr_assert_eq(json_unpack(root, "{ss sI sF sF}", "controller", &controller, "frames", &frames,
                             "drive_ms", &drive_ms, "busy_ms", &busy_ms),
                 0, "%s", entry->path);
    cr_expect_str_eq(controller, entry->controller, "%s", entry->path);
    cr_expect_eq((uint64_t)frames, entry->frames, "%s", entry->path);
    if (!isnan(entry->drive_ms))
        cr_expect_float_eq(drive_ms, entry->drive_ms, 0.06, "%s", entry->path);
    if (!isnan(entry->reported_busy_ms) && !entry->has_caveat)
        cr_expect_float_eq(busy_ms / entry->reported_busy_ms, 1, 0.05, "%s", entry->path);
    json_decref(root);
}

static const char *output_of(struct outcome outcome, const struct corpus_entry *entry)
{
    cr_assert_eq(outcome.status, 0, "%s: %s", entry->path, outcome.err);
    return outcome.out;
}

static void round_trip(size_t part)
{
    size_t count;
    const struct corpus_entry *entries = corpus_index(&count);

    cr_assert_eq(count, CORPUS_SIZE);
    for (const struct corpus_entry *entry = entries + part; entry < entries + count;
         entry += PARTS) {
        const char *xml = output_of(RUN_LUT("import", entry->path), entry);
        const char *path = scratch_file(format("%td.xml", entry - entries), xml);

        cr_expect_str_eq(import_text(strrchr(entry->path, '/') + 1, read_whole(entry->path, NULL),
                                     entry->controller)
                             .xml,
                         xml);
        compare_bytes(entry, output_of(RUN_LUT("compile", path, "--format", "hex"), entry));
        compare_figures(entry, output_of(RUN_LUT("show", path, "--json"), entry));
    }
}

Test(corpus, first_quarter_imports_and_compiles_back)
{
    round_trip(0);
}

Test(corpus, second_quarter_imports_and_compiles_back)
{
    round_trip(1);
}

Test(corpus, third_quarter_imports_and_compiles_back)
{
    round_trip(2);
}

Test(corpus, last_quarter_imports_and_compiles_back)
{
    round_trip(3);
}

Test(corpus, none_gets_an_error_from_check)
{
    struct outcome outcome = RUN_LUT("check", corpus_path(""));

    cr_assert_eq(outcome.status, 0, "%s", outcome.err);
    assert_has(format("%s%s", outcome.out, outcome.err), format("%d waveforms", CORPUS_SIZE + 1));
}

static bool play_alike(const char *a, const char *b)
{
    const char *pairs[] = {"ssd1680 ssd1681", "uc8151c uc8176", "uc8253 uc8276"};

    for (size_t i = 0; i < 3; i++)
        if (strstr(pairs[i], a) && strstr(pairs[i], b))
            return true;
    return strcmp(a, b) == 0;
}

Test(corpus, with_no_name_to_go_by_the_chip_is_right_or_among_those_listed)
{
    size_t count;
    const struct corpus_entry *entries = corpus_index(&count);

    for (const struct corpus_entry *entry = entries; entry < entries + count; entry++) {
        const char *text = read_whole(entry->path, NULL);
        struct imported imported;

        while (*text == '#')
            text = strchr(text, '\n') + 1;
        imported = import_text("/a.hex", text, NULL);
        if (imported.status == LUT_OK)
            cr_expect(play_alike(imported.controller, entry->controller), "%s", entry->path);
        else
            cr_expect(strstr(imported.findings, entry->controller) &&
                          strstr(imported.findings, "uc8151d"),
                      "%s: %s", entry->path, imported.findings);
    }
}
