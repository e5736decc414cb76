/* What only a Linux host can do to the program. */
#include "base/array.h"
#include "linux/host.h"

#include <linux/spi/spidev.h>
#include <signal.h>

#define HAT "waveshare-hat"

static struct trial upload(const char *device, const char *settings)
{
    return TRIAL(host_rig(device, settings), SSD1680_PANEL, "", "upload",
                 shipped(SSD1680_PANEL, "full"), "--pattern=dither");
}

static struct trial temperature(const char *device, const char *settings)
{
    return TRIAL(host_rig(device, settings), SSD1680_PANEL, "temperature=31", "temperature");
}

static void expect_one_refresh(struct trial trial)
{
    expect_status(trial, 0);
    expect_left_safe(trial);
    cr_assert_eq(count_in(trial.log, "refresh done"), 1);
}

/* Two frames of 20 ms are added to the table's 40. */
static double timing_error_ms(const char *settings, const char *warning)
{
    struct trial trial = TRIAL(host_rig(HAT, settings), UC8151_PANEL, "", "measure",
                               swing_file(UC8151_PANEL, 20, ""), "--repeat=1", "--json");
    json_t *json;
    double error_ms;

    expect_status(trial, 0);
    expect_in(trial.err, warning);
    json = trial_json(trial);
    error_ms = number_at(json, "mean_ms") - 840;
    json_decref(json);
    return error_ms;
}

Test(kernel, a_refresh_of_the_small_panel_takes_at_most_200_calls)
{
    expect_one_refresh(upload(HAT, ""));
    cr_assert_leq(host_tally("calls"), 200);
}

Test(kernel, messages_keep_within_bufsiz)
{
    expect_one_refresh(upload(HAT, "bufsiz=512"));
    cr_assert_eq(host_tally("emsgsize"), 0);
}

/* A plane has 4000 bytes, and 4000, 2000, 1000 and 500 are all too many. */
Test(kernel, messages_shrink_until_they_are_taken)
{
    expect_one_refresh(upload(HAT, "bufsiz=256,said-bufsiz=0"));
    cr_assert_eq(host_tally("emsgsize"), 4);
}

Test(kernel, a_buffer_that_takes_nothing_is_an_error)
{
    struct trial trial = upload(HAT, "bufsiz=64");

    expect_status(trial, 3);
    expect_in(trial.err, "cannot transfer data on /dev/spidev0.0");
}

Test(kernel, interrupted_calls_are_made_again)
{
    expect_one_refresh(upload(HAT, "eintr=2"));
    cr_assert_gt(host_tally("eintr"), 50);
}

Test(kernel, the_spi_mode_is_put_back)
{
    expect_status(temperature(HAT, "cs-line=free"), 0);
    cr_assert_eq(host_tally("mode"), SPI_MODE_2);
}

Test(kernel, busy_is_timed_by_the_stamps_however_late_the_program_wakes)
{
    cr_assert_float_eq(timing_error_ms("late-ms=37", ""), 0, 0.001);
}

Test(kernel, a_line_without_an_interrupt_is_sampled)
{
    cr_assert_float_eq(timing_error_ms("edges=none", "only sampled"), 0, 0.25);
}

Test(kernel, a_refused_3wire_mode_costs_only_the_readings)
{
    struct trial asked = temperature(HAT, "model=pi5");

    expect_status(asked, 3);
    expect_in(asked.err, "has no 3-wire mode");
    expect_in(asked.err, "read=bitbang");
    expect_in(asked.err, "no read-back");
    expect_one_refresh(upload(HAT, "model=pi5"));
    cr_assert_eq(host_tally("refused-modes"), 1);
    cr_assert_eq(count_in(upload(HAT ",read=none", "model=pi5").err, "3-wire"), 0);
}

Test(kernel, every_way_to_read_gets_the_temperature)
{
    static const char *const hosts[][2] = {
        {HAT ",read=3wire", "cs-line=free"},
        {HAT ",read=miso", "model=pi5,miso=sda"},
        {HAT ",read=bitbang", "model=pi5,cs-line=free"},
        {"adafruit-bonnet", "dc=22,reset=27,busy=17,power=-1"},
        {"dc=25,reset=17,busy=24,chip=/dev/gpiochip0", "model=other,power=-1"},
    };

    for (size_t i = 0; i < ARRAY_SIZE(hosts); i++) {
        struct trial trial = temperature(hosts[i][0], hosts[i][1]);

        expect_status(trial, 0);
        expect_in(trial.out, "31");
    }
}

Test(kernel, trouble_in_opening_comes_with_its_cure)
{
    static const struct {
        const char *device, *settings, *message, *cure;
    } cases[] = {
        {HAT, "spi=off", "cannot open /dev/spidev0.0", "raspi-config nonint do_spi 0"},
        {HAT, "spi=denied", "/dev/spidev0.0: Permission denied", "usermod -aG"},
        {HAT, "gpio=denied", "/dev/gpiochip0: Permission denied", "usermod -aG"},
        {HAT, "model=other", "no GPIO chip here", "chip=/dev/gpiochip0"},
        {HAT, "held=25", "GPIO 25 (dc) is in use by \"weather-station\"", "stop that program"},
        {HAT, "held=8,cs-line=free", "GPIO 8 (cs) is in use", "stop that program"},
        {HAT, "snatched=17", "Device or resource busy", "gpioinfo"},
        {HAT, "snatched=24", "Device or resource busy", "gpioinfo"},
        {HAT ",dc=54", "", "has 54 lines, so dc cannot be line 54", "gpioinfo"},
        {HAT ",chip=/dev/gpiochip9", "", "cannot open /dev/gpiochip9", "name the chip"},
        {HAT ",chip=/dev/spidev0.0", "", "is not a GPIO chip", "name the chip"},
        {HAT ",spi=/dev/gpiochip0", "", "is not an SPI device", "spi=/dev/spidev0.0"},
        {HAT ",read=3wire", "model=pi5", "has no 3-wire mode", "read=miso"},
        {HAT ",read=bitbang", "", "in use by \"spi0 CS0\"", "dtoverlay=spi0-0cs"},
    };

    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        struct trial trial = temperature(cases[i].device, cases[i].settings);

        expect_status(trial, 3);
        expect_in(trial.err, cases[i].message);
        expect_in(trial.err, cases[i].cure);
    }
}

Test(kernel, a_flash_that_cannot_be_reached_is_explained)
{
    struct trial unwired = TRIAL(host_rig(HAT, ""), UC8159_PANEL, "", "read");
    struct trial selected = TRIAL(host_rig(HAT ",read=none,flash-cs=5", "model=pi5,flash-cs=5"),
                                  UC8159_PANEL, "", "read");

    expect_status(unwired, 3);
    expect_in(unwired.err, "MFCSB");
    expect_status(selected, 3);
    expect_in(selected.err, "dtoverlay=spi0-0cs");
    expect_left_safe(selected);
}

Test(kernel, whichever_transfer_fails_the_rails_go_off)
{
    const char *path = swing_file(UC8151_PANEL, 5, "");
    long failures = 0;

    for (long message = 1;; message += 3) {
        struct trial trial = TRIAL(host_rig(HAT, format("eio=%ld", message)), UC8151_PANEL, "",
                                   "upload", path, "--no-rest");

        cr_assert_eq(count_in(trial.log, "rails on"), count_in(trial.log, "rails off"), "%s",
                     trial.log);
        if (host_tally("messages") < message)
            break;
        expect_status(trial, 3);
        expect_in(trial.err, "Input/output error");
        failures++;
    }
    cr_assert_gt(failures, 5);
}

Test(kernel, a_signal_in_the_middle_of_a_refresh_powers_the_panel_down)
{
    struct trial trial = TRIAL(host_rig(HAT, format("signal=%d", SIGTERM)), SSD1680_PANEL, "",
                               "measure", shipped(SSD1680_PANEL, "full"), "--repeat=3");

    expect_status(trial, 130);
    cr_assert_eq(count_in(trial.log, "refresh of"), 1);
    expect_left_safe(trial);
}
