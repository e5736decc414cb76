#include "device/fixture.h"

#include <lut/xml.h>

#include <stdlib.h>
#include <string.h>

#define LONGEST_SPELLED 8

static void keep_line(const char *line, void *context)
{
    text_puts(context, line);
}

struct fixture *fixture_open(const char *panel, const char *keys)
{
    static unsigned count;
    struct fixture *fixture = calloc(1, sizeof(*fixture));
    struct lut_panel *opened;

    fixture->report = lut_report_new();
    fixture->log_path = scratch_path(format("fixture-%u.log", ++count));
    cr_assert_eq(lut_panel_open(panel, &opened, fixture->report), LUT_OK, "%s",
                 report_text(fixture->report));
    cr_assert_eq(lut_device_open(format("virtual:log=%s,%s", fixture->log_path, keys), opened,
                                 &fixture->device, fixture->report),
                 LUT_OK, "%s", report_text(fixture->report));
    lut_panel_free(opened);
    lut_device_set_trace(fixture->device, keep_line, &fixture->trace);
    return fixture;
}

void fixture_close(struct fixture *fixture)
{
    cr_assert_eq(lut_device_close(fixture->device, NULL), LUT_OK);
    lut_report_free(fixture->report);
    text_release(&fixture->trace);
    free(fixture);
}

struct lut_waveform *waveform_at(const char *path)
{
    struct lut_report *report = lut_report_new();
    struct lut_waveform *waveform;

    cr_assert_eq(lut_xml_load(path, &waveform, report), LUT_OK, "%s", report_text(report));
    lut_report_free(report);
    return waveform;
}

enum lut_status fixture_show(struct fixture *fixture, const char *path, const char *pattern)
{
    const struct lut_panel *panel = fixture->device->panel;
    struct lut_waveform *waveform = waveform_at(path);
    struct lut_image *picture;
    enum lut_status status;

    cr_assert_eq(lut_pattern_draw(pattern, panel->width, panel->height,
                                  lut_waveform_greys(waveform), lut_waveform_shows_red(waveform),
                                  NULL, &picture, NULL),
                 LUT_OK);
    status = lut_device_show(fixture->device, waveform, NULL, picture, fixture->report);
    lut_image_free(picture);
    lut_waveform_free(waveform);
    return status;
}

const char *fixture_log(const struct fixture *fixture)
{
    return read_whole(fixture->log_path, NULL);
}

const char *fixture_commands(const struct fixture *fixture)
{
    struct text commands = {0};
    const char *kept;

    for (const char *line = text_string(&fixture->trace); *line; line = strchr(line, '\n') + 1) {
        size_t length = strcspn(line, "\n");

        if (strncmp(line, "# reset\n", length + 1) == 0)
            text_puts(&commands, "reset\n");
        else if (*line != '#' && length / 3 - 1 > LONGEST_SPELLED)
            text_printf(&commands, "%.3s %zu bytes\n", line, length / 3 - 1);
        else if (*line != '#')
            text_append(&commands, line, length + 1);
    }
    kept = format("%s", text_string(&commands));
    text_release(&commands);
    return kept;
}
