/* What `compile` writes as data must read back. */
#include "samples.h"

#include "controllers/controller.h"
#include "support/waveforms.h"

#include <lut/emit.h>

static void assert_reads_back(const struct lut_waveform *waveform, const char *form, bool tell_chip)
{
    const struct lut_controller *controller = waveform->controller;
    struct lut_emitter *emitter = lut_emitter_new(lut_format_find(form, NULL));
    struct lut_importer *importer = lut_importer_new();
    struct lut_report *report = lut_report_new();
    struct lut_waveform *again;
    char *data[2];
    size_t sizes[2];

    cr_assert_eq(lut_emit(emitter, waveform, &data[0], &sizes[0], NULL), LUT_OK);
    if (tell_chip)
        lut_importer_set_controller(importer, controller->id, NULL);
    cr_assert_eq(lut_import_memory(importer, "<stdin>", data[0], sizes[0], &again, report), LUT_OK,
                 "%s as %s for the %s: %s", waveform->file, form, controller->id,
                 report_text(report));
    cr_assert_eq(again->controller, controller);
    cr_assert_eq(lut_emit(emitter, again, &data[1], &sizes[1], NULL), LUT_OK);
    cr_expect(sizes[0] == sizes[1] && memcmp(data[0], data[1], sizes[0]) == 0,
              "%s as %s for the %s", waveform->file, form, controller->id);

    lut_free(data[0]);
    lut_free(data[1]);
    lut_waveform_free(again);
    lut_report_free(report);
    lut_importer_free(importer);
    lut_emitter_free(emitter);
}

static void assert_every_form_reads_back(struct lut_waveform *waveform)
{
    assert_reads_back(waveform, "bin", true);
    assert_reads_back(waveform, "hex", false);
    assert_reads_back(waveform, "json", false);
    lut_waveform_free(waveform);
}

Test(raw, every_chip_and_kind_reads_back_from_bin_hex_and_json)
{
    const struct lut_controller *controller;

    for (size_t i = 0; (controller = lut_controller_at(i)); i++) {
        for (enum kind kind = 0; kind < KIND_COUNT; kind++) {
            const char *phase = kind == KIND_TRANSITION ? "bw='low' wb='high'"
                                : kind == KIND_ABSOLUTE ? "white='low' black='high'"
                                                        : "white='low' black='high' red='high2'";

            if (controller->modes[kind].slots > 0)
                assert_every_form_reads_back(
                    waveform_from(xml_of(controller->id, kind_names[kind],
                                         format("<group><phase frames='9' %s/></group>", phase))));
        }
    }
}

Test(raw, the_corpus_reads_back_from_bin_hex_and_json)
{
    size_t count;
    const struct corpus_entry *entries = corpus_index(&count);

    for (size_t i = 0; i < count; i++) {
        struct lut_waveform *waveform;

        cr_assert_eq(lut_import(NULL, entries[i].path, &waveform, NULL), LUT_OK);
        assert_every_form_reads_back(waveform);
    }
}

Test(raw, the_size_names_the_chip_and_the_tail_gives_its_voltages)
{
    uint8_t table[159] = {[12] = 0x80, [60] = 7, [144] = 0x22, [153] = 0x22, 0x17,
                          0x3C,        0xA8,     0x32,         0x28};
    struct imported imported = import_bytes("a.bin", table, sizeof(table), NULL);

    cr_assert_str_eq(imported.controller, "ssd1680");
    cr_assert_eq(imported.frames, 7);
    assert_has(imported.xml, "high=\"14\"");
    assert_has(imported.xml, "vcom=\"-1\"");
}

Test(raw, short_tables_of_one_length_need_the_chip_named)
{
    uint8_t tables[5 * 36] = {[2 * 36] = 0x80, 11, 0, 0, 0, 2};

    assert_has(import_bytes("a.bin", tables, sizeof(tables), NULL).findings, "--controller");
    cr_assert_eq(import_bytes("a.bin", tables, sizeof(tables), "uc8176").frames, 22);
    assert_has(import_bytes("a.bin", tables, 179, "uc8176").findings, "212 bytes of tables");
}

Test(raw, a_three_colour_set_may_have_the_table_that_is_not_played)
{
    uint8_t tables[44 + 4 * 42] = {[44 + 42] = 0xC0, 11, 0, 0, 0, 2};
    struct lut_importer *importer = lut_importer_new();
    struct imported imported;

    lut_importer_set_controller(importer, "il91874", NULL);
    lut_importer_set_kind(importer, "tricolor", NULL);
    imported = import_with(importer, "a.bin", tables, sizeof(tables));
    cr_assert_eq(imported.frames, 22);
    cr_assert_str_empty(imported.findings);
}

Test(json, mistakes_and_newer_formats_are_refused)
{
    assert_has(import_text("a.json", "{\n\"commands\": [,]}", NULL).findings, "a.json:2: error");
    assert_has(import_text("a.json", "{\"format\": 2}", NULL).findings, "newer version");
    assert_has(import_text("a.json", "{\"frames\": 2}", NULL).findings, "no list of \"commands\"");
    assert_has(import_text("a.json", "{\"commands\": [{\"command\": 50, \"data\": [256]}]}", NULL)
                   .findings,
               "not made of bytes");
}
