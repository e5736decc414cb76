#include "base/array.h"
#include "device/linux/wiring.h"
#include "support/support.h"

#include <string.h>

/* The wired lines as "dc=25 …", or the error. */
static const char *describe(const char *device)
{
    struct lut_report *report = lut_report_new();
    struct device_options options;
    struct wiring wiring;
    const char *text = "";

    cr_assert_eq(options_parse(device, &options, report), LUT_OK);
    if (wiring_from_options(&options, &wiring, report) != LUT_OK)
        text = format("%s", lut_finding_message(lut_report_at(report, 0)));
    for (enum pin pin = 0; pin < PIN_COUNT && lut_report_size(report) == 0; pin++)
        if (wiring.lines[pin] != NOT_WIRED)
            text = format("%s%s%s=%ld", text, *text ? " " : "", pin_key(pin), wiring.lines[pin]);
    options_release(&options);
    lut_report_free(report);
    return text;
}

Test(wiring, boards_have_the_pins_of_their_vendors_drivers)
{
    cr_assert_str_eq(describe("waveshare-hat"), "dc=25 reset=17 busy=24 cs=8 power=18");
    cr_assert_str_eq(describe("inky"), "dc=22 reset=27 busy=17 cs=8");
    cr_assert_str_eq(describe("adafruit-bonnet"), "dc=22 reset=27 busy=17 cs=8");
}

Test(wiring, keys_move_add_and_remove_pins)
{
    cr_assert_str_eq(describe("waveshare-hat,busy=5,power=none"), "dc=25 reset=17 busy=5 cs=8");
    cr_assert_str_eq(describe("dc=1,reset=0,busy=300"), "dc=1 reset=0 busy=300");
    cr_assert_str_eq(describe("inky,read=bitbang,flash-cs=7"),
                     "dc=22 reset=27 busy=17 cs=8 flash-cs=7 sclk=11 mosi=10 miso=9");
}

Test(wiring, mistakes_are_named)
{
    static const char *const cases[][2] = {
        {"", "names no board"},
        {"waveshare", "there is no board \"waveshare\""},
        {"inky,rst=4", "no key \"rst\""},
        {"inky,dc=-1", "from 0 to 65535"},
        {"inky,hz=0", "from 1000 to 20000000"},
        {"inky,read=4wire", "cannot be \"4wire\""},
        {"inky,busy=none", "no GPIO line for busy"},
        {"inky,dc=17", "dc and busy are both on GPIO 17"},
        {"custom,dc=1,reset=2,busy=3,read=bitbang", "no GPIO line for cs"},
    };

    for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
        cr_assert_not_null(strstr(describe(cases[i][0]), cases[i][1]), "%s", describe(cases[i][0]));
}
