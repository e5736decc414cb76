#include "device/linux/chip.h"

#include "base/array.h"
#include "device/node.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define MAX_CHIPS 32
#define NAME_THE_CHIP "name the chip that has the panel's pins, as in chip=/dev/gpiochip0"

/* The header's chip goes by its label, as its number changes with the model and the kernel. */
static const char *const header_labels[] = {"pinctrl-rp1", "pinctrl-bcm2711", "pinctrl-bcm2835"};

/* Opens chip->path. Returns 0 or an errno value. */
static int try_open(struct gpio_chip *chip, bool *is_header)
{
    struct gpiochip_info info = {0};

    chip->descriptor = open(chip->path, O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    if (chip->descriptor < 0)
        return errno;
    if (!node_control(chip->descriptor, GPIO_GET_CHIPINFO_IOCTL, &info)) {
        chip_close(chip);
        return ENOTTY;
    }
    chip->line_count = info.lines;
    *is_header = false;
    for (size_t i = 0; i < ARRAY_SIZE(header_labels); i++)
        *is_header |= strcmp(info.label, header_labels[i]) == 0;
    return 0;
}

static void set_number(struct gpio_chip *chip, int number)
{
    snprintf(chip->path, sizeof(chip->path), "/dev/gpiochip%d", number);
}

static enum lut_status find_header(struct gpio_chip *chip, struct lut_report *report)
{
    int forbidden = -1;

    for (int number = 0; number < MAX_CHIPS; number++) {
        bool is_header = false;

        set_number(chip, number);
        if (try_open(chip, &is_header) == EACCES && forbidden < 0)
            forbidden = number;
        if (is_header)
            return LUT_OK;
        chip_close(chip);
    }
    if (forbidden >= 0) {
        set_number(chip, forbidden);
        return node_open_failed(chip->path, EACCES, NAME_THE_CHIP, report);
    }
    report_error(report, NOWHERE, CLASS_DEVICE, "no GPIO chip here is a Raspberry Pi's header");
    report_hint(report, NAME_THE_CHIP "; `gpiodetect` lists them");
    return LUT_DEVICE_ERROR;
}

enum lut_status chip_open(const char *path, struct gpio_chip *chip, struct lut_report *report)
{
    bool is_header;
    int error;

    if (!path)
        return find_header(chip, report);
    snprintf(chip->path, sizeof(chip->path), "%s", path);
    error = try_open(chip, &is_header);
    if (error != ENOTTY)
        return error ? node_open_failed(path, error, NAME_THE_CHIP, report) : LUT_OK;
    report_error(report, NOWHERE, CLASS_DEVICE, "%s is not a GPIO chip", path);
    report_hint(report, NAME_THE_CHIP);
    return LUT_DEVICE_ERROR;
}

void chip_close(struct gpio_chip *chip)
{
    if (chip->descriptor >= 0)
        close(chip->descriptor);
    chip->descriptor = -1;
}

/* The SPI core labels its lines "spi0 CS0" and the like. */
static bool is_spi_driver(const char *consumer)
{
    return strncmp(consumer, "spi", 3) == 0;
}

static enum lut_status line_in_use(const struct gpio_v2_line_info *info, enum pin pin,
                                   struct lut_report *report)
{
    report_error(report, NOWHERE, CLASS_DEVICE, "GPIO %u (%s) is in use by \"%s\"", info->offset,
                 pin_key(pin), info->consumer);
    if (pin == PIN_CS && is_spi_driver(info->consumer))
        report_hint(report, "bit-banging needs that line: on a Raspberry Pi, put "
                            "dtoverlay=spi0-0cs in config.txt or switch SPI off, and reboot");
    else
        report_hint(report, "stop that program or driver first, or use another line with %s=LINE",
                    pin_key(pin));
    return LUT_DEVICE_ERROR;
}

static enum lut_status check_line(const struct gpio_chip *chip, struct wiring *wiring, enum pin pin,
                                  struct lut_report *report)
{
    struct gpio_v2_line_info info = {.offset = (uint32_t)wiring->lines[pin]};

    if (info.offset >= chip->line_count) {
        report_error(report, NOWHERE, CLASS_DEVICE, "%s has %u lines, so %s cannot be line %u",
                     chip->path, chip->line_count, pin_key(pin), info.offset);
        report_hint(report, "`gpioinfo` lists the lines of each chip");
        return LUT_DEVICE_ERROR;
    }
    if (!node_control(chip->descriptor, GPIO_V2_GET_LINEINFO_IOCTL, &info)) {
        node_call_failed("look at the lines of", chip->path, report);
        report_hint(report, "this needs Linux 5.10 or later");
        return LUT_DEVICE_ERROR;
    }
    /* A line that is only switched to another function is "used" too, but may yet be granted. */
    if (!*info.consumer)
        return LUT_OK;
    if (pin != PIN_CS || !is_spi_driver(info.consumer) || wiring->read == READ_BITBANG)
        return line_in_use(&info, pin, report);
    wiring->lines[PIN_CS] = NOT_WIRED;
    return LUT_OK;
}

enum lut_status chip_check_lines(const struct gpio_chip *chip, struct wiring *wiring,
                                 struct lut_report *report)
{
    enum lut_status status = LUT_OK;

    for (enum pin pin = 0; pin < PIN_COUNT && status == LUT_OK; pin++)
        if (wiring->lines[pin] != NOT_WIRED)
            status = check_line(chip, wiring, pin, report);
    return status;
}

bool chip_request(const struct gpio_chip *chip, struct gpio_v2_line_request *request)
{
    snprintf(request->consumer, sizeof(request->consumer), "lut");
    return node_control(chip->descriptor, GPIO_V2_GET_LINE_IOCTL, request);
}

enum lut_status chip_request_failed(const struct gpio_chip *chip, struct lut_report *report)
{
    node_call_failed("claim the panel's lines on", chip->path, report);
    report_hint(report, "another program or driver may have one in use; `gpioinfo` names it");
    return LUT_DEVICE_ERROR;
}
