#include "device/fixture.h"

#include <math.h>

static void expect_example(const struct temperature_format *format, uint16_t word, double celsius)
{
    cr_expect_eq(temperature_decode(format, word), celsius, "%04X", word);
    cr_expect_eq(temperature_encode(format, celsius), word, "%g", celsius);
}

Test(temperature, ssd1680_datasheet_examples)
{
    expect_example(&solomon_temperature, 0x1900, 25);
    expect_example(&solomon_temperature, 0xE700, -25);
    expect_example(&solomon_temperature, 0x6400, 100);
    expect_example(&solomon_temperature, 0x7FF0, 127.9375);
    expect_example(&solomon_temperature, 0xFFE0, -0.125);
}

Test(temperature, lm75_datasheet_examples)
{
    expect_example(&lm75_temperature, 0x1900, 25);
    expect_example(&lm75_temperature, 0x0080, 0.5);
    expect_example(&lm75_temperature, 0xFF80, -0.5);
    expect_example(&lm75_temperature, 0xE700, -25);
    cr_assert_eq(temperature_decode(&lm75_temperature, 0x191F), 25,
                 "the last five bits are unused");
}

Test(temperature, uc8151_and_uc8179_datasheet_examples)
{
    expect_example(&uc81xx_temperature, 0xE700, -25);
    expect_example(&uc81xx_temperature, 0xFF00, -1);
    expect_example(&uc81xx_temperature, 0x0000, 0);
    expect_example(&uc81xx_temperature, 0x3100, 49);
}

/* The datasheet's TS[7:0] lies across the two bytes, one bit below the top. */
Test(temperature, uc8159_datasheet_examples)
{
    expect_example(&uc8159_temperature, 0xCF << 7, -24.5);
    expect_example(&uc8159_temperature, 0xFF << 7, -0.5);
    expect_example(&uc8159_temperature, 0x01 << 7, 0.5);
    expect_example(&uc8159_temperature, 0x5A << 7, 45);
    expect_example(&uc8159_temperature, 0x64 << 7, 50);
    cr_assert_eq(temperature_decode(&uc8159_temperature, 0x8000 | 0x64 << 7), 50);
}

static double reading(struct fixture *fixture, enum lut_sensor sensor, double offset)
{
    double celsius;

    cr_assert_eq(lut_device_set_sensor(fixture->device, sensor, offset, NULL), LUT_OK);
    cr_assert_eq(lut_device_temperature(fixture->device, &celsius, fixture->report), LUT_OK, "%s",
                 report_text(fixture->report));
    return celsius;
}

Test(temperature, zero_degrees_is_a_reading_and_a_dead_bus_is_not)
{
    for (size_t i = 0; i < 4; i++) {
        struct fixture *cold = fixture_open(built_in_panels[i], "temperature=0");

        cr_assert_eq(reading(cold, LUT_SENSOR_INTERNAL, 0), 0);
        cr_assert_eq(reading(cold, LUT_SENSOR_EXTERNAL, 0), 0);
        fixture_close(cold);

        for (size_t high = 0; high < 2; high++) {
            struct fixture *dead = fixture_open(built_in_panels[i],
                                                high ? "fault=no-readback" : "fault=zero-readback");
            double celsius;

            cr_assert_eq(lut_device_temperature(dead->device, &celsius, dead->report),
                         LUT_DEVICE_ERROR);
            cr_assert(isnan(celsius));
            expect_in(report_text(dead->report), "no read-back");
            fixture_close(dead);
        }
    }
}

Test(temperature, an_offset_goes_to_the_chip_as_far_as_it_can)
{
    static const struct {
        const char *panel;
        double offset;
        const char *command;
    } cases[] = {
        {UC8151_PANEL, -2, "41: 0E\n"},     {UC8151_PANEL, 7, "41: 07\n"},
        {UC8179_PANEL, -10.25, "41: 08\n"}, {UC8159_PANEL, -1.5, "41: 0D\n"},
        {UC8159_PANEL, 6, "41: 07\n"},      {SSD1680_PANEL, 1.3, "18: 80\n"},
    };

    for (size_t i = 0; i < sizeof(cases) / sizeof(cases[0]); i++) {
        struct fixture *fixture = fixture_open(cases[i].panel, "temperature=20");

        cr_assert_float_eq(reading(fixture, LUT_SENSOR_INTERNAL, cases[i].offset),
                           20 + cases[i].offset, 1e-9);
        expect_in(fixture_commands(fixture), cases[i].command);
        cr_assert_float_eq(reading(fixture, LUT_SENSOR_EXTERNAL, cases[i].offset),
                           20 + cases[i].offset, 1e-9);
        fixture_close(fixture);
    }
}

Test(temperature, sensor_registers_are_written_and_read_as_they_are)
{
    static const char *const writes[] = {"1C: 83 3C 80\n", "42: C3 3C 80\n"};

    for (size_t i = 0; i < 2; i++) {
        struct fixture *fixture = fixture_open(built_in_panels[i], "");
        uint16_t value;

        cr_assert_eq(lut_device_sensor_read(fixture->device, 2, &value, NULL), LUT_OK);
        cr_assert_eq(value, 0x4B00, "an LM75's hysteresis starts at 75 C");
        cr_assert_eq(lut_device_sensor_write(fixture->device, 3, (uint8_t[]){0x3C, 0x80}, 2, NULL),
                     LUT_OK);
        expect_in(fixture_commands(fixture), writes[i]);
        cr_assert_eq(lut_device_sensor_read(fixture->device, 3, &value, NULL), LUT_OK);
        cr_assert_eq(value, 0x3C80);
        cr_assert_eq(reading(fixture, LUT_SENSOR_EXTERNAL, 0), 23);
        cr_assert_eq(lut_device_sensor_read(fixture->device, 0x40, &value, NULL), LUT_BAD_INPUT);
        cr_assert_eq(count_in(fixture_log(fixture), "complaint"), 0);
        fixture_close(fixture);
    }
}

Test(temperature, a_missing_sensor_is_named)
{
    for (size_t i = 0; i < 4; i++) {
        struct trial trial =
            VIRTUAL(built_in_panels[i], "fault=no-sensor", "temperature", "--sensor=external");

        expect_status(trial, 3);
        expect_in(trial.err, "no external temperature sensor");
        expect_left_safe(trial);
    }
}

Test(temperature, the_command_writes_and_reads_registers)
{
    struct trial trial = VIRTUAL(UC8179_PANEL, "", "temperature", "--write-register=1=02",
                                 "--read-register=1", "--offset=-1");

    expect_status(trial, 0);
    cr_assert_str_eq(trial.out, "22 °C (simulated)\nregister 1: 0202 (simulated)\n");
    expect_status(VIRTUAL(UC8179_PANEL, "", "temperature", "--write-register=1=2"), 2);
    expect_status(VIRTUAL(UC8179_PANEL, "", "temperature", "--read-register=one"), 2);
    expect_status(VIRTUAL(UC8179_PANEL, "", "temperature", "--sensor=outside"), 2);
}
