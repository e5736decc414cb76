/* Real drivers' waveforms, with all their odd options, on the virtual panel. */
#include "device/fixture.h"

#include <lut/import.h>

#include <string.h>

static enum lut_status show_entry(struct fixture *fixture, const struct corpus_entry *entry)
{
    const struct lut_panel *panel = fixture->device->panel;
    struct lut_waveform *waveform;
    struct lut_image *picture;
    enum lut_status status;

    cr_assert_eq(lut_import(NULL, entry->path, &waveform, NULL), LUT_OK, "%s", entry->path);
    cr_assert_eq(lut_pattern_draw("transitions", panel->width, panel->height,
                                  lut_waveform_greys(waveform), lut_waveform_shows_red(waveform),
                                  NULL, &picture, NULL),
                 LUT_OK);
    status = lut_device_show(fixture->device, waveform, NULL, picture, fixture->report);
    lut_image_free(picture);
    lut_waveform_free(waveform);
    return status;
}

Test(corpus, every_waveform_for_a_chip_that_can_be_driven_plays_all_its_frames)
{
    static const char *const chips[] = {"ssd1680", "ssd1681", "uc8151c",
                                        "uc8151d", "uc8159",  "uc8179"};
    size_t count;
    const struct corpus_entry *entries = corpus_index(&count);
    size_t played = 0;

    for (size_t chip = 0; chip < sizeof(chips) / sizeof(chips[0]); chip++) {
        const char *panel = scratch_file(
            "panel.xml",
            format(
                "<panel format='1' id='small' controller='%s' width='32' height='32' red='yes'/>",
                chips[chip]));

        for (size_t i = 0; i < count; i++) {
            struct fixture *fixture;

            if (strcmp(entries[i].controller, chips[chip]) != 0)
                continue;
            fixture = fixture_open(panel, "");
            lut_device_set_guard(fixture->device, LUT_GUARD_BALANCE, false);
            cr_assert_eq(show_entry(fixture, &entries[i]), LUT_OK, "%s",
                         report_text(fixture->report));
            expect_in(fixture_log(fixture),
                      format("refresh of %.0f frames", (double)entries[i].frames));
            cr_assert_float_eq(lut_device_figure(fixture->device, LUT_FIGURE_BUSY_MS),
                               lut_device_figure(fixture->device, LUT_FIGURE_PREDICTED_MS), 0.001,
                               "%s", entries[i].path);
            expect_left_safe((struct trial){.panel = entries[i].path, .log = fixture_log(fixture)});
            fixture_close(fixture);
            played++;
        }
    }
    cr_assert_gt(played, 50);
}
