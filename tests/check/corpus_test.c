/* Real waveforms, and tables of random bytes. */
#include "checked.h"

#include "check/drive.h"
#include "controllers/controller.h"

#include <lut/import.h>

#include <stdlib.h>

static struct lut_report *check_entry(const struct corpus_entry *entry,
                                      struct lut_waveform **waveform)
{
    struct lut_report *report = lut_report_new();
    struct lut_importer *importer = lut_importer_new();

    cr_assert_eq(lut_importer_set_controller(importer, entry->controller, NULL), LUT_OK);
    cr_assert_eq(lut_import(importer, entry->path, waveform, report), LUT_OK, "%s", entry->path);
    cr_expect_eq(lut_check(*waveform, NULL, report), LUT_OK, "%s", report_text(report));
    lut_importer_free(importer);
    return report;
}

/* With equal rails and no second one, balance follows from the index's count of frames. */
static bool frames_tell_balance(const struct lut_program *program)
{
    for (size_t i = 0; i < program->table_count; i++) {
        if (timeline_level_frames(&program->tables[i], LEVEL_HIGH2) > 0)
            return false;
    }
    return program->waveform->kind == KIND_TRANSITION && program->table_count == 4 &&
           program->rail_volts[LEVEL_HIGH] == -program->rail_volts[LEVEL_LOW];
}

static size_t unbalanced_cycles(const char *net_frames)
{
    long net[4];

    for (size_t i = 0; i < 4; i++) {
        char *end;

        net[i] = strtol(net_frames, &end, 10);
        net_frames = end + 1;
    }
    return (net[0] != 0) + (net[1] + net[2] != 0) + (net[3] != 0);
}

Test(corpus, gets_no_error_and_the_balance_that_its_index_gives)
{
    size_t count;
    const struct corpus_entry *entries = corpus_index(&count);
    size_t compared = 0;

    for (const struct corpus_entry *entry = entries; entry < entries + count; entry++) {
        struct lut_waveform *waveform;
        struct lut_report *report = check_entry(entry, &waveform);
        struct lut_program *program;

        cr_assert_eq(lut_compile(waveform, ROOM_CELSIUS, &program, NULL), LUT_OK);
        if (frames_tell_balance(program)) {
            cr_expect_eq(count_rule(report, "dc-balance"), unbalanced_cycles(entry->net_frames),
                         "%s\n%s", entry->path, report_text(report));
            compared++;
        }
        cr_expect_eq(drive_imbalance_volt_ms(program) != 0, count_rule(report, "dc-balance") > 0);
        expect_none(report, "final-color");
        lut_program_free(program);
        lut_waveform_free(waveform);
        lut_report_free(report);
    }
    cr_assert_gt(compared, 50);
}

static struct lut_stream *random_tables(const struct mode *mode, enum kind kind, uint64_t *seed)
{
    struct lut_stream *stream = lut_stream_new();

    for (const struct row *row = mode->rows; row < mode->rows + mode->row_count; row++) {
        uint8_t bytes[MAX_REGISTER_SIZE];

        /* Mostly small counts, so that the tables are quick to play. */
        for (size_t i = 0; i < row->size; i++)
            bytes[i] = (uint8_t)random_below(seed, random_below(seed, 3) ? 4 : 256);
        if ((kind_tables(kind) & TABLE_BIT(row->table)) && !stream_find(stream, row->command))
            cr_assert_eq(lut_stream_append(stream, row->command, bytes, row->size), LUT_OK);
    }
    return stream;
}

Test(random_tables, get_no_error_on_any_chip_in_any_mode)
{
    const struct lut_controller *controller;
    uint64_t seed = 2;

    for (size_t i = 0; (controller = lut_controller_at(i)); i++) {
        for (size_t round = 0; round < 5 * (size_t)KIND_COUNT; round++) {
            enum kind kind = (enum kind)(round % KIND_COUNT);

            if (controller->modes[kind].slots == 0)
                continue;

            struct lut_stream *stream = random_tables(&controller->modes[kind], kind, &seed);
            struct lut_report *report = lut_report_new();
            struct lut_waveform *waveform;

            cr_assert_eq(lut_stream_decode(stream, controller, kind_names[kind], &waveform, report),
                         LUT_OK, "%s: %s", controller->id, report_text(report));
            cr_expect_eq(lut_check(waveform, NULL, report), LUT_OK, "%s: %s", controller->id,
                         report_text(report));
            lut_waveform_free(waveform);
            lut_report_free(report);
            lut_stream_free(stream);
        }
    }
}
