/* The virtual chip, driven from below the link with sequences that the library never sends. */
#include "device/fixture.h"

#include <string.h>

/* Sends hex lines, and waits after each command that has no data unless `hurries`. */
static double send(struct fixture *fixture, const char *hex, bool hurries)
{
    struct transport *wires = fixture->device->link.transport;
    struct lut_stream *stream = stream_from_hex(hex);
    struct busy_wait wait = {NO_COMMAND, fixture->device->panel->controller->commands->busy_level,
                             0, 60000};
    struct busy_result result = {0};

    for (size_t i = 0; i < stream->count; i++) {
        const struct stream_write *write = &stream->writes[i];

        wires->type->write(wires, write->command, write->data, write->size, NULL);
        if (!hurries && write->size == 0)
            wires->type->wait(wires, &wait, &result, NULL);
    }
    lut_stream_free(stream);
    return result.busy_ms;
}

static void reset(struct fixture *fixture)
{
    struct transport *wires = fixture->device->link.transport;

    wires->type->reset(wires, NULL);
}

/* One group of `frames` on the high rail for row 0, at 50 Hz. */
static const char *ssd1680_table(unsigned frames)
{
    uint8_t table[153] = {[0] = 0x40, [60] = (uint8_t)frames};
    const char *hex = "01: F9 00 00\n32:";

    memset(&table[144], 0x22, 6);
    for (size_t i = 0; i < sizeof(table); i++)
        hex = format("%s %02X", hex, table[i]);
    return hex;
}

#define UC8151_TABLE "61: 80 01 28\n30: 3A\n23: 40 0A 00 00 00 03\n"

Test(chip, ssd1680_takes_its_frames_and_its_power_steps)
{
    struct fixture *fixture = fixture_open(SSD1680_PANEL, "");

    send(fixture, ssd1680_table(32), false);
    cr_assert_float_eq(send(fixture, "22: CC\n20:", false), 32 * 20 + 95, 0.01);
    cr_assert_float_eq(send(fixture, "22: 0C\n20:", false), 32 * 20, 0.01);
    cr_assert_float_eq(send(fixture, "22: 83\n20:", false), 140, 0.01);
    cr_assert_eq(count_in(fixture_log(fixture), "complaint"), 0, "%s", fixture_log(fixture));
    fixture_close(fixture);
}

Test(chip, uc8151_takes_two_frames_more)
{
    struct fixture *fixture = fixture_open(UC8151_PANEL, "");

    cr_assert_float_eq(send(fixture, UC8151_TABLE "00: BF\n04:\n12:", false), (30 + 2) * 10, 0.01);
    fixture_close(fixture);
}

Test(chip, ignores_writes_while_busy)
{
    struct fixture *fixture = fixture_open(UC8151_PANEL, "");

    send(fixture, UC8151_TABLE "00: BF\n04:\n30: 3C", true);
    expect_in(fixture_log(fixture), "command 30h is ignored while busy");
    link_pause(&fixture->device->link, 100);
    cr_assert_float_eq(send(fixture, "12:", false), 320, 0.01, "still 100 Hz");
    fixture_close(fixture);
}

Test(chip, loses_its_table_on_either_reset)
{
    struct fixture *fixture = fixture_open(SSD1680_PANEL, "");

    send(fixture, ssd1680_table(32), false);
    reset(fixture);
    send(fixture, "22: C7\n20:", false);
    send(fixture, ssd1680_table(32), false);
    send(fixture, "12:\n22: C7\n20:", false);
    cr_assert_eq(count_in(fixture_log(fixture), "a refresh with no table"), 2);
    fixture_close(fixture);
}

Test(chip, replaces_its_table_on_an_otp_load)
{
    struct fixture *solomon = fixture_open(SSD1680_PANEL, "");
    struct fixture *ultrachip = fixture_open(UC8151_PANEL, "");

    send(solomon, ssd1680_table(32), false);
    send(solomon, "18: 80\n22: B1\n20:\n22: C7\n20:", false);
    cr_assert_eq(count_in(fixture_log(solomon), "refresh of"), 1);
    cr_assert_eq(count_in(fixture_log(solomon), "refresh of 32 frames"), 0);

    /* Selecting the registers again does not bring the table back. */
    send(ultrachip, UC8151_TABLE "00: 9F\n04:\n12:\n00: BF\n12:", false);
    cr_assert_eq(count_in(fixture_log(ultrachip), "refresh of"), 2);
    cr_assert_eq(count_in(fixture_log(ultrachip), "refresh of 30 frames"), 0);
    fixture_close(ultrachip);
    fixture_close(solomon);
}

Test(chip, complains_of_what_a_real_one_would_not_accept)
{
    static const struct {
        const char *panel, *hex, *complaint;
    } cases[] = {
        {UC8151_PANEL, UC8151_TABLE "00: BF\n12:", "a refresh with the rails off"},
        {UC8151_PANEL, "04:\n12:", "has not given the glass's size"},
        {UC8151_PANEL, "07: A5\n04:", "ignored in deep sleep"},
        {UC8151_PANEL, "07: 00", "without its key"},
        {UC8151_PANEL, "04:\n07: A5", "with the rails still on"},
        {UC8179_PANEL, "A1:", "would have burnt the OTP"},
        {UC8159_PANEL, "A2:", "not one that it knows"},
        {SSD1680_PANEL, "30:", "would have burnt the OTP"},
        {SSD1680_PANEL, "1C: 00 00 00", "with the clock off"},
        {SSD1680_PANEL, "22: 04\n20:", "with the clock off"},
        {SSD1680_PANEL, "22: F7\n20:", "it scans 296 gates"},
    };

    for (size_t i = 0; i < sizeof(cases) / sizeof(cases[0]); i++) {
        struct fixture *fixture = fixture_open(cases[i].panel, "");

        send(fixture, cases[i].hex, false);
        expect_in(fixture_log(fixture), cases[i].complaint);
        fixture_close(fixture);
    }
}

Test(chip, reports_its_complaints_on_closing)
{
    struct fixture *fixture = fixture_open(UC8151_PANEL, "");

    send(fixture, "04:", false);
    cr_assert_eq(lut_device_close(fixture->device, fixture->report), LUT_OK);
    fixture->device = NULL;
    expect_in(report_text(fixture->report),
              "the simulated chip complains: it is left with the rails on");
    fixture_close(fixture);
}

Test(chip, survives_any_bytes)
{
    static const uint8_t commands[] = {0x00, 0x01, 0x04, 0x10, 0x12, 0x13, 0x1C,
                                       0x20, 0x21, 0x22, 0x24, 0x30, 0x32, 0x42,
                                       0x44, 0x45, 0x4E, 0x4F, 0x50, 0x70, 0xA2};
    uint64_t seed = 4;

    for (size_t i = 0; i < 4; i++) {
        struct fixture *fixture = fixture_open(built_in_panels[i], "");
        struct transport *wires = fixture->device->link.transport;

        for (unsigned step = 0; step < 600; step++) {
            uint8_t data[300];
            size_t size = random_below(&seed, 2) ? random_below(&seed, sizeof(data)) : 1;

            for (size_t byte = 0; byte < size; byte++)
                data[byte] = (uint8_t)random_below(&seed, 256);
            wires->type->write(wires, commands[random_below(&seed, sizeof(commands))], data, size,
                               NULL);
            wires->type->read(wires, NO_COMMAND, data, size, NULL);
            wires->type->pause(wires, 1e7);
            if (step % 40 == 0)
                reset(fixture);
        }
        cr_assert_eq(lut_device_probe(fixture->device, NULL, NULL, fixture->report), LUT_OK, "%s",
                     report_text(fixture->report));
        fixture_close(fixture);
    }
}
