#include "samples.h"

#include <lut/xml.h>

#include <math.h>

const char *padded(const char *start, size_t size)
{
    struct text line = {0};
    const char *kept;

    text_puts(&line, start);
    for (size_t bytes = strlen(start) / 3 - 1; bytes < size; bytes++)
        text_puts(&line, " 00");
    kept = format("%s\n", text_string(&line));
    text_release(&line);
    return kept;
}

const char *ssd1680_table(unsigned frames)
{
    uint8_t table[153] = {[12] = 0x80, [24] = 0x40, [60] = (uint8_t)frames};
    const char *line = "32:";

    memset(table + 144, 0x22, 6);
    for (size_t i = 0; i < sizeof(table); i++)
        line = format("%s %02X", line, table[i]);
    return format("%s\n", line);
}

const char *ultrachip_tables(unsigned frames, size_t vcom_size)
{
    const uint8_t levels[] = {0x00, 0x00, 0x80, 0x40, 0x00};
    const char *lines = "";

    for (unsigned i = 0; i < sizeof(levels); i++) {
        const char *start = format("%02X: %02X %02X 00 00 00 01", 0x20 + i, levels[i], frames);

        lines = format("%s%s", lines, padded(start, i == 0 ? vcom_size : 42));
    }
    return lines;
}

static void describe(struct imported *imported, const struct lut_waveform *waveform)
{
    struct lut_program *program;
    char *xml;

    cr_assert_eq(lut_xml_write(waveform, &xml, NULL, NULL), LUT_OK);
    cr_assert_eq(lut_compile(waveform, NAN, &program, NULL), LUT_OK, "%s", xml);
    imported->controller = lut_controller_id(lut_waveform_controller(waveform));
    imported->kind = lut_waveform_kind(waveform);
    imported->name = format("%s", lut_waveform_name(waveform));
    imported->xml = format("%s", xml);
    imported->frames = lut_program_frames(program);
    imported->drive_ms = lut_program_drive_ms(program);
    imported->measured_ms = lut_import_measured_ms(waveform);
    lut_program_free(program);
    lut_free(xml);
}

struct imported import_with(struct lut_importer *importer, const char *name, const void *data,
                            size_t size)
{
    struct imported imported = {.controller = "", .kind = "", .name = "", .xml = ""};
    struct lut_report *report = lut_report_new();
    struct lut_waveform *waveform;

    imported.status = lut_import_memory(importer, name, data, size, &waveform, report);
    cr_assert_eq(waveform != NULL, imported.status == LUT_OK);
    if (waveform) {
        describe(&imported, waveform);
        lut_import_findings(waveform, report);
    }
    imported.findings = report_text(report);
    lut_waveform_free(waveform);
    lut_report_free(report);
    lut_importer_free(importer);
    return imported;
}

struct imported import_bytes(const char *name, const void *data, size_t size,
                             const char *controller)
{
    struct lut_importer *importer = lut_importer_new();

    if (controller)
        cr_assert_eq(lut_importer_set_controller(importer, controller, NULL), LUT_OK);
    return import_with(importer, name, data, size);
}

struct imported import_text(const char *name, const char *text, const char *controller)
{
    return import_bytes(name, text, strlen(text), controller);
}
