/* The state file. The virtual transport keeps none, so here it is given an identity. */
#include "device/fixture.h"

#include <math.h>
#include <stdlib.h>

#define STATE "state/liblut/dev-spidev0.0.json"

static struct fixture *open_as_hardware(const char *panel, enum lut_status wanted)
{
    struct fixture *fixture = fixture_open(panel, "");
    struct lut_device *device = fixture->device;

    setenv("XDG_STATE_HOME", scratch_path("state"), 1);
    device->link.transport->identity = "/dev/spidev0.0";
    cr_assert_eq(history_load(&device->history, &device->link, fixture->report), wanted);
    return fixture;
}

static void show_once(const char *panel, const char *waveform, const char *pattern)
{
    struct fixture *fixture = open_as_hardware(panel, LUT_OK);

    cr_assert_eq(fixture_show(fixture, shipped(panel, waveform), pattern), LUT_OK);
    fixture_close(fixture);
}

Test(history, carries_the_time_the_count_and_the_picture)
{
    struct fixture *fixture;

    show_once(SSD1680_PANEL, "partial", "white");
    show_once(SSD1680_PANEL, "partial", "black");
    expect_in(read_whole(scratch_path(STATE), NULL), "\"format\": 1");

    fixture = open_as_hardware(SSD1680_PANEL, LUT_OK);
    cr_assert_eq(fixture->device->history.partial_count, 2);
    cr_assert(isfinite(fixture->device->history.last_update_ms));
    cr_assert_eq(fixture_show(fixture, shipped(SSD1680_PANEL, "full"), "white"), LUT_OK);
    expect_in(text_string(&fixture->trace), "\n26: 00 00 00");
    cr_assert_eq(fixture->device->history.partial_count, 0);
    fixture_close(fixture);
}

Test(history, of_another_panel_is_not_used)
{
    struct fixture *fixture;

    show_once(SSD1680_PANEL, "partial", "black");
    fixture = open_as_hardware(UC8151_PANEL, LUT_OK);
    cr_assert_eq(fixture->device->history.partial_count, 0);
    cr_assert_eq(fixture_show(fixture, shipped(UC8151_PANEL, "partial"), "black"), LUT_OK);
    expect_in(report_text(fixture->report), "taken to be white");
    fixture_close(fixture);
}

Test(history, that_is_damaged_or_from_the_future_means_one_whole_rest)
{
    static const char *const states[] = {
        "{\"format\": 1, \"pan",
        "{\"format\": 1, \"panel\": \"" UC8159_PANEL
        "\", \"updated_ms\": 9e15, \"partial_updates\": 0}",
    };

    for (size_t i = 0; i < 2; i++) {
        struct fixture *fixture;

        scratch_file(STATE, states[i]);
        fixture = open_as_hardware(UC8159_PANEL, LUT_OK);
        cr_assert_eq(fixture_show(fixture, shipped(UC8159_PANEL, "fast"), "black"), LUT_OK);
        expect_in(text_string(&fixture->trace), "# resting for 180 s");
        fixture_close(fixture);
    }
}

Test(history, of_a_newer_format_is_refused)
{
    struct fixture *fixture;

    scratch_file(STATE, "{\"format\": 2}");
    fixture = open_as_hardware(UC8159_PANEL, LUT_BAD_INPUT);
    expect_in(report_text(fixture->report), "has format 2");
    fixture_close(fixture);
}

Test(history, that_cannot_be_saved_is_a_warning)
{
    struct fixture *fixture;

    scratch_file("state", "a file in the folder's way");
    fixture = open_as_hardware(SSD1680_PANEL, LUT_OK);
    cr_assert_eq(fixture_show(fixture, shipped(SSD1680_PANEL, "fast"), "black"), LUT_OK);
    expect_in(report_text(fixture->report), "state cannot be saved");
    fixture_close(fixture);
}
