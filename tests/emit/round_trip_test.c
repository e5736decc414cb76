/* Whatever is emitted imports as the same waveform, with no flags. */
#include "base/array.h"
#include "base/text.h"
#include "controllers/controller.h"
#include "emit/fixtures.h"

#include <criterion/parameterized.h>
#include <lut/import.h>

#include <math.h>
#include <string.h>

struct form {
    char name[20];
    char file[20];
};

static struct form forms[] = {
    {"c", "w.h"},
    {"hex", "w.hex"},
    {"json", "w.json"},
    {"bin", "w.bin"},
    {"waveshare-c", "w.c"},
    {"waveshare-python", "w.py"},
    {"gxepd2", "w.cpp"},
    {"adafruit", "w.h"},
    {"circuitpython", "w.py"},
    {"micropython", "w.py"},
    {"zephyr", "w.overlay"},
    {"rust", "w.rs"},
    {"esphome", "w.py"},
};

/* Returns what differs, or NULL. */
static const char *difference(const struct lut_program *sent, const struct lut_program *read,
                              bool has_settings)
{
    if (sent->waveform->controller != read->waveform->controller)
        return "the controller";
    if (sent->waveform->kind != read->waveform->kind)
        return "the kind";
    for (size_t i = 0; i < sent->stream->count; i++) {
        const struct stream_write *write = &sent->stream->writes[i];
        const struct stream_write *twin = stream_find(read->stream, write->command);

        if (!has_settings && !controller_is_table(sent->waveform->controller, write->command))
            continue;
        if (!twin || twin->size < write->size || memcmp(twin->data, write->data, write->size) != 0)
            return format("command %02X", write->command);
    }
    if (has_settings && fabs(sent->drive_ms - read->drive_ms) > 1e-6)
        return "the time";
    return NULL;
}

/* Adds a line to `failures` unless it comes back the same. Returns false if the format refuses. */
static bool round_trip(const struct form *form, const struct lut_waveform *waveform,
                       const char *label, struct text *failures)
{
    bool is_raw = strcmp(form->name, "bin") == 0;
    struct emitted emitted = emit_waveform(waveform, form->name);
    struct lut_importer *importer = lut_importer_new();
    struct lut_report *report = lut_report_new();
    struct lut_program *programs[2] = {NULL};
    struct lut_waveform *back = NULL;
    const char *problem = NULL;

    if (is_raw) {
        lut_importer_set_controller(importer, waveform->controller->id, NULL);
        lut_importer_set_kind(importer, lut_waveform_kind(waveform), NULL);
    }
    if (emitted.status == LUT_OK) {
        if (lut_import_memory(importer, form->file, emitted.data, emitted.size, &back, report) ||
            lut_compile(waveform, NAN, &programs[0], report) ||
            lut_compile(back, NAN, &programs[1], report))
            problem = report_text(report);
        else
            problem = difference(programs[0], programs[1], !is_raw);
    }
    if (problem)
        text_printf(failures, "%s %s: %.200s\n", waveform->controller->id, label, problem);
    lut_program_free(programs[0]);
    lut_program_free(programs[1]);
    lut_waveform_free(back);
    lut_report_free(report);
    lut_importer_free(importer);
    return emitted.status == LUT_OK;
}

static void assert_none(const struct form *form, struct text *failures, size_t accepted)
{
    const char *lines = format("%s", text_string(failures));

    text_release(failures);
    cr_assert_gt(accepted, 0);
    cr_assert(!*lines, "%s:\n%s", form->name, lines);
}

Test(round_trip, every_format_is_tried)
{
    cr_assert(lut_format_at(ARRAY_SIZE(forms) - 1) && !lut_format_at(ARRAY_SIZE(forms)));
}

ParameterizedTestParameters(round_trip, every_chip_and_purpose)
{
    return cr_make_param_array(struct form, forms, ARRAY_SIZE(forms));
}

ParameterizedTest(const struct form *form, round_trip, every_chip_and_purpose)
{
    const struct lut_controller *controller;
    struct text failures = {0};
    size_t accepted = 0;

    for (size_t c = 0; (controller = lut_controller_at(c)); c++) {
        for (size_t p = 0; p < ARRAY_SIZE(sample_purposes); p++) {
            struct lut_waveform *waveform = sample_for(controller, sample_purposes[p]);

            accepted += waveform && round_trip(form, waveform, sample_purposes[p], &failures);
            lut_waveform_free(waveform);
        }
    }
    assert_none(form, &failures, accepted);
}

ParameterizedTestParameters(round_trip, the_corpus)
{
    return cr_make_param_array(struct form, forms, ARRAY_SIZE(forms));
}

ParameterizedTest(const struct form *form, round_trip, the_corpus)
{
    size_t count;
    const struct corpus_entry *entries = corpus_index(&count);
    struct text failures = {0};
    size_t accepted = 0;

    for (size_t i = 0; i < count; i++) {
        struct lut_waveform *waveform = corpus_waveform(&entries[i]);

        accepted += round_trip(form, waveform, strrchr(entries[i].path, '/') + 1, &failures);
        lut_waveform_free(waveform);
    }
    assert_none(form, &failures, accepted);
}
