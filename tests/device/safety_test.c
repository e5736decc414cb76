#include "device/fixture.h"

#include <string.h>

/* Pixels that stay white get this many frames of -15 V, at 50 Hz: 300 V·ms each. */
static const char *lopsided(unsigned frames)
{
    return scratch_file(
        "lopsided.xml",
        format("<waveform format='1' panel='" SSD1680_PANEL "' kind='transition'>"
               "<group><phase frames='10' bw='low' wb='high'/><phase frames='%u' ww='low'/></group>"
               "</waveform>",
               frames));
}

Test(safety, no_command_that_burns_otp_leaves)
{
    static const struct {
        const char *panel, *hex;
    } cases[] = {
        {SSD1680_PANEL, "08:"},    {SSD1680_PANEL, "2A:"},
        {SSD1680_PANEL, "30:"},    {SSD1680_PANEL, "36:"},
        {SSD1680_PANEL, "39: 03"}, {UC8151_PANEL, "A0:"},
        {UC8179_PANEL, "A1:"},     {UC8179_PANEL, "01: 07 97 3F 3F"},
    };

    for (size_t i = 0; i < sizeof(cases) / sizeof(cases[0]); i++) {
        struct fixture *fixture = fixture_open(cases[i].panel, "");
        struct link *link = &fixture->device->link;
        struct lut_stream *stream = stream_from_hex(cases[i].hex);
        const struct stream_write *write = &stream->writes[0];

        link_begin(link, fixture->report);
        link_write(link, write->command, write->data, write->size);
        cr_assert_eq(link->status, LUT_FAILED);
        if (write->size == 0) {
            link_begin(link, fixture->report);
            link_read_word(link, write->command);
            cr_assert_eq(link->status, LUT_FAILED);
            link_begin(link, fixture->report);
            link_watch(link, write->command, true, 1);
            cr_assert_eq(link->status, LUT_FAILED);
        }
        cr_assert_not_null(find_rule(fixture->report, "otp-write"));
        cr_assert_eq(link_now_ms(link), 0, "a byte on the wire would have taken time");
        lut_stream_free(stream);
        fixture_close(fixture);
    }
}

Test(safety, only_reads_reach_the_flash)
{
    struct fixture *fixture = fixture_open(UC8159_PANEL, "");
    struct link *link = &fixture->device->link;

    for (unsigned opcode = 0; opcode <= UINT8_MAX; opcode++) {
        uint8_t byte;

        link_begin(link, NULL);
        LINK_SEND(link, 0x65, 0x01);
        link_read_flash(link, (const uint8_t[]){(uint8_t)opcode, 0, 0, 0}, 4, &byte, 1);
        cr_assert_eq(link_ok(link), opcode == 0x03 || opcode == 0x0B);
    }
    cr_assert_eq(count_in(fixture_log(fixture), "complaint"), 0);
    fixture_close(fixture);
}

Test(safety, force_does_not_lift_an_otp_write_in_a_dump)
{
    const char *hex = RUN_LUT("compile", shipped(SSD1680_PANEL, "fast"), "--format=hex").out;
    struct trial trial = VIRTUAL(SSD1680_PANEL, "", "upload", "--force",
                                 scratch_file("burn.hex", format("%s30:\n", hex)));

    expect_status(trial, 1);
    expect_in(trial.err, "[otp-write]");
    cr_assert_eq(count_in(trial.log, "reset"), 0);
}

Test(safety, a_check_error_stops_an_upload_even_with_force)
{
    const char *path = swing_file(SSD1680_PANEL, 5, "<voltages high='19'/>");
    struct trial trial = VIRTUAL(SSD1680_PANEL, "", "upload", path, "--force");

    expect_status(trial, 1);
    expect_in(trial.err, "[voltage-range]");
    cr_assert_eq(count_in(trial.log, "reset"), 0);
}

Test(safety, a_gross_imbalance_needs_force)
{
    struct trial mild = VIRTUAL(SSD1680_PANEL, "", "upload", lopsided(15));
    struct trial gross = VIRTUAL(SSD1680_PANEL, "", "upload", lopsided(16));
    struct trial forced = VIRTUAL(SSD1680_PANEL, "", "upload", lopsided(16), "--force");

    expect_status(mild, 0);
    expect_in(mild.err, "[dc-balance]");
    expect_status(gross, 1);
    expect_in(gross.err, "-4800 V·ms");
    expect_in(gross.err, "--force");
    cr_assert_eq(count_in(gross.log, "refresh"), 0);
    expect_left_safe(gross);
    expect_status(forced, 0);
    expect_in(forced.out, "-4800 V·ms built up");
}

Test(safety, imbalance_builds_up_on_each_pixel_until_it_is_refused)
{
    struct fixture *fixture = fixture_open(SSD1680_PANEL, "");
    const char *path = lopsided(15);

    /* Pixels that change are balanced over the round trip, and never stay white. */
    cr_assert_eq(fixture_show(fixture, path, "black"), LUT_OK);
    cr_assert_eq(fixture_show(fixture, path, "white"), LUT_OK);
    cr_assert_eq(lut_device_figure(fixture->device, LUT_FIGURE_NET_VOLT_MS), 0);

    for (int i = 1; i <= 25; i++) {
        cr_assert_eq(fixture_show(fixture, path, "white"), LUT_OK);
        cr_assert_float_eq(lut_device_figure(fixture->device, LUT_FIGURE_NET_VOLT_MS), -4500 * i,
                           1);
        cr_assert_eq(count_in(report_text(fixture->report), "has built up"), i > 5);
    }
    cr_assert_eq(fixture_show(fixture, path, "white"), LUT_FAILED);
    lut_device_set_guard(fixture->device, LUT_GUARD_BALANCE, false);
    cr_assert_eq(fixture_show(fixture, path, "white"), LUT_OK);
    fixture_close(fixture);
}

Test(safety, a_temperature_out_of_range_needs_force)
{
    const char *path = shipped(UC8159_RED_PANEL, "fast");
    struct trial cold = VIRTUAL(UC8159_RED_PANEL, "temperature=9.5", "upload", path);

    expect_status(cold, 1);
    expect_in(cold.err, "9.5 °C, is outside the panel's range of 10 to 40");
    cr_assert_eq(count_in(cold.log, "refresh"), 0);
    expect_left_safe(cold);
    expect_status(VIRTUAL(UC8159_RED_PANEL, "temperature=9.5", "upload", path, "--force"), 0);
    expect_status(VIRTUAL(UC8159_RED_PANEL, "temperature=40", "upload", path), 0);
    expect_status(VIRTUAL(UC8159_RED_PANEL, "", "upload", path, "--temperature=41"), 1);
    expect_status(VIRTUAL(UC8159_RED_PANEL, "temperature=9.5", "upload", path, "--temperature=20"),
                  1);
}

struct countdown {
    double first_seconds;
    double last_seconds;
    unsigned calls;
    unsigned stop_after;
};

static void count_down(double seconds_left, void *context)
{
    struct countdown *countdown = context;

    if (countdown->calls++ == 0)
        countdown->first_seconds = seconds_left;
    countdown->last_seconds = seconds_left;
}

static bool stops_in_the_rest(void *context)
{
    const struct countdown *countdown = context;

    return countdown->calls == countdown->stop_after;
}

Test(safety, the_rest_is_counted_down_with_the_chip_asleep)
{
    struct fixture *fixture = fixture_open(UC8159_PANEL, "");
    const char *path = shipped(UC8159_PANEL, "fast");
    struct countdown countdown = {0};
    double ended_ms;

    lut_device_set_countdown(fixture->device, count_down, &countdown);
    cr_assert_eq(fixture_show(fixture, path, "black"), LUT_OK);
    cr_assert_eq(countdown.calls, 0);
    ended_ms = link_now_ms(&fixture->device->link);

    cr_assert_eq(fixture_show(fixture, path, "white"), LUT_OK);
    cr_assert_float_eq(countdown.first_seconds, 180, 0.1);
    cr_assert_eq(countdown.last_seconds, 0);
    cr_assert_eq(countdown.calls, 181);
    cr_assert_gt(link_now_ms(&fixture->device->link) - ended_ms, 180000);
    expect_in(text_string(&fixture->trace), "07: A5\n# resting for 180 s\n# reset\n");

    lut_device_set_guard(fixture->device, LUT_GUARD_REST, false);
    cr_assert_eq(fixture_show(fixture, path, "black"), LUT_OK);
    cr_assert_eq(countdown.calls, 181);
    fixture_close(fixture);
}

Test(safety, a_rest_can_be_interrupted)
{
    struct fixture *fixture = fixture_open(UC8159_PANEL, "");
    const char *path = shipped(UC8159_PANEL, "fast");
    struct countdown countdown = {.stop_after = 3};

    lut_device_set_countdown(fixture->device, count_down, &countdown);
    lut_device_set_stop(fixture->device, stops_in_the_rest, &countdown);
    cr_assert_eq(fixture_show(fixture, path, "black"), LUT_OK);
    cr_assert_eq(fixture_show(fixture, path, "white"), LUT_INTERRUPTED);
    cr_assert_eq(count_in(fixture_log(fixture), "refresh of"), 1);
    fixture_close(fixture);
}

Test(safety, five_fast_or_partial_updates_are_followed_by_a_full_one)
{
    static const struct {
        const char *waveform, *flag;
        size_t put_in;
    } cases[] = {{"partial", "--json", 2},
                 {"fast", "--json", 2},
                 {"full", "--json", 0},
                 {"partial", "--no-rest", 0}};

    for (size_t i = 0; i < sizeof(cases) / sizeof(cases[0]); i++) {
        struct trial trial = VIRTUAL(SSD1680_PANEL, "", "measure", "--repeat=11", cases[i].flag,
                                     shipped(SSD1680_PANEL, cases[i].waveform));

        expect_status(trial, 0);
        expect_left_safe(trial);
        cr_assert_eq(count_in(trial.log, "refresh done"), 11 + 1 + cases[i].put_in, "case %zu", i);
    }
}

static bool stops_at_the_last_question(void *context)
{
    unsigned *questions_left = context;

    return *questions_left == 0 || --*questions_left == 0;
}

Test(safety, a_stop_at_any_moment_leaves_the_panel_off_and_no_refresh_half_done)
{
    for (size_t i = 0; i < 2; i++) {
        const char *path = shipped(built_in_panels[i], "partial");
        enum lut_status status = LUT_INTERRUPTED;
        unsigned moment = 1;

        while (status == LUT_INTERRUPTED) {
            struct fixture *fixture = fixture_open(built_in_panels[i], "");
            unsigned questions_left = ++moment;

            lut_device_set_stop(fixture->device, stops_at_the_last_question, &questions_left);
            status = fixture_show(fixture, path, "black");
            expect_left_safe(
                (struct trial){.panel = built_in_panels[i], .log = fixture_log(fixture)});
            cr_assert_eq(count_in(fixture_log(fixture), "cut short"), 0);
            fixture_close(fixture);
        }
        cr_assert_eq(status, LUT_OK);
        cr_assert_gt(moment, 20);
    }
}

static bool stops_in_the_refresh(void *context)
{
    return count_in(fixture_log(context), "refresh of") > 0;
}

Test(safety, a_stop_does_cut_a_very_long_refresh_short)
{
    struct fixture *fixture = fixture_open(UC8151_PANEL, "");

    lut_device_set_stop(fixture->device, stops_in_the_refresh, fixture);
    cr_assert_eq(fixture_show(fixture, swing_file(UC8151_PANEL, 1000, ""), "black"),
                 LUT_INTERRUPTED);
    expect_in(fixture_log(fixture), "cut short");
    expect_left_safe((struct trial){.panel = UC8151_PANEL, .log = fixture_log(fixture)});
    fixture_close(fixture);
}

Test(safety, a_stop_lets_the_remaining_passes_play)
{
    const char *path =
        scratch_file("passes.xml", "<waveform format='1' panel='ed029tc1' kind='absolute'>"
                                   "<pass shades='black white'><group><phase frames='9' "
                                   "black='low' white='high'/></group></pass>"
                                   "<pass shades='black white'><group><phase frames='9' "
                                   "black='high' white='low'/></group></pass></waveform>");
    struct fixture *fixture = fixture_open(UC8151_PANEL, "");

    lut_device_set_stop(fixture->device, stops_in_the_refresh, fixture);
    fixture_show(fixture, path, "black");
    cr_assert_eq(count_in(fixture_log(fixture), "refresh done"), 2);
    cr_assert_eq(fixture_show(fixture, path, "black"), LUT_INTERRUPTED);
    cr_assert_eq(count_in(fixture_log(fixture), "refresh done"), 2);
    fixture_close(fixture);
}

Test(safety, the_time_out_grows_with_the_waveform)
{
    const char *path = swing_file(UC8159_PANEL, 2500, "");

    expect_status(VIRTUAL(UC8159_PANEL, "", "upload", path), 0);
    expect_in(VIRTUAL(UC8159_PANEL, "fault=hangs", "upload", path).err, "timed out after 401.2 s");
}
