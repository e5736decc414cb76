/* The transport for a panel on a Linux board's own SPI and GPIO pins. */
#include "device/linux/bitbang.h"
#include "device/linux/busy.h"
#include "device/linux/spidev.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SETTLE_MS 10.0 /* The least time before and after a reset pulse. */
#define SPIN_MS 3.0    /* The end of a delay is spun, because a sleep can overshoot. */

#define DC PIN_BIT(PIN_DC)
#define CS PIN_BIT(PIN_CS)
#define FLASH_CS PIN_BIT(PIN_FLASH_CS)

#define OTHER_WAYS_TO_READ                                                                         \
    "add read=bitbang, or read=miso if MISO is wired to SDA, or read=none to do without"

struct host {
    struct transport transport;
    struct wiring wiring;
    struct spidev spi;
    struct pins pins;
    struct busy_line busy;
};

/* A read: a request goes out with DC low, and an answer comes in. */
struct query {
    unsigned select; /* CS or FLASH_CS. */
    uint8_t mode;    /* The SPI mode bit that it needs, if any. */
    const uint8_t *request;
    size_t request_size;
    uint8_t *answer;
    size_t answer_size;
};

static struct host *host_of(struct transport *transport)
{
    return (struct host *)transport;
}

static bool is_bitbanged(const struct host *host)
{
    return host->wiring.read == READ_BITBANG;
}

static enum lut_status first_failure(enum lut_status first, enum lut_status second)
{
    return first != LUT_OK ? first : second;
}

static void release_host(struct host *host)
{
    if (host->pins.descriptor >= 0)
        close(host->pins.descriptor);
    if (host->busy.descriptor >= 0)
        close(host->busy.descriptor);
    spidev_close(&host->spi);
    free(host);
}

/*
 * A refusal is never answered by guessing. Bit-banging takes the pins from a Raspberry Pi's SPI
 * block until it is rebooted, and MISO reads noise unless it has been wired for the purpose.
 */
static enum lut_status choose_read_method(struct host *host, struct lut_report *report)
{
    enum read_method *method = &host->wiring.read;

    if (*method != READ_AUTO && *method != READ_3WIRE)
        return LUT_OK;
    if (spidev_try_mode(&host->spi, SPI_3WIRE)) {
        *method = READ_3WIRE;
        return spidev_set_mode(&host->spi, SPI_MODE_0, report);
    }
    report_add(report, *method == READ_AUTO ? LUT_WARNING : LUT_ERROR, NOWHERE, CLASS_DEVICE,
               "%s has no 3-wire mode, so the panel cannot be read", host->wiring.spi_path);
    report_hint(report, OTHER_WAYS_TO_READ);
    if (*method == READ_3WIRE)
        return LUT_DEVICE_ERROR;
    *method = READ_NONE;
    return LUT_OK;
}

static enum lut_status claim_lines(struct host *host, struct lut_report *report)
{
    struct gpio_chip chip;
    enum lut_status status = chip_open(host->wiring.chip_path, &chip, report);

    if (status == LUT_OK)
        status = chip_check_lines(&chip, &host->wiring, report);
    if (status == LUT_OK)
        status = busy_claim(&chip, host->wiring.lines[PIN_BUSY], &host->busy, report);
    if (status == LUT_OK)
        status = pins_claim(&chip, &host->wiring, &host->pins, report);
    chip_close(&chip);
    return status;
}

static enum lut_status claim_hardware(struct host *host, struct lut_report *report)
{
    enum lut_status status;

    if (is_bitbanged(host))
        return claim_lines(host, report);
    status = spidev_open(&host->wiring, &host->spi, report);
    if (status == LUT_OK)
        status = choose_read_method(host, report);
    if (status == LUT_OK)
        status = claim_lines(host, report);
    /* The driver's own CS may select some other device. Not every controller can leave it be. */
    if (status == LUT_OK && (host->pins.wired & CS))
        spidev_try_mode(&host->spi, SPI_NO_CS);
    return status;
}

static enum lut_status linux_open(const struct device_options *options,
                                  const struct lut_panel *panel, struct transport **transport,
                                  struct lut_report *report)
{
    struct host *host = calloc(1, sizeof(*host));
    enum lut_status status;

    (void)panel;
    *transport = NULL;
    if (!host)
        return report_no_memory(report);
    host->spi.descriptor = host->pins.descriptor = host->busy.descriptor = -1;
    status = wiring_from_options(options, &host->wiring, report);
    if (status == LUT_OK)
        status = claim_hardware(host, report);
    if (status != LUT_OK) {
        release_host(host);
        return status;
    }
    host->transport = (struct transport){.type = &linux_transport,
                                         .identity = host->wiring.spi_path,
                                         .has_flash_wires = host->pins.wired & FLASH_CS};
    *transport = &host->transport;
    return LUT_OK;
}

static enum lut_status linux_close(struct transport *transport, struct lut_report *report)
{
    enum lut_status status = pins_set(&host_of(transport)->pins, PIN_BIT(PIN_POWER), 0, report);

    release_host(host_of(transport));
    return status;
}

static void delay(double ms)
{
    double end_ms = host_now_ms(NULL) + ms;

    while (ms > 0) {
        if (ms > SPIN_MS)
            host_pause(NULL, ms - SPIN_MS);
        ms = end_ms - host_now_ms(NULL);
    }
}

static enum lut_status linux_reset(struct transport *transport, struct lut_report *report)
{
    struct host *host = host_of(transport);
    enum lut_status status;

    delay(SETTLE_MS);
    status = pins_set(&host->pins, PIN_BIT(PIN_RESET), 0, report);
    delay(host->wiring.reset_ms);
    status = first_failure(status, pins_set(&host->pins, 0, PIN_BIT(PIN_RESET), report));
    delay(SETTLE_MS + host->wiring.reset_ms);
    return status;
}

/* Sets pins, then sends. */
static enum lut_status send_after(struct host *host, unsigned lower, unsigned raise,
                                  const uint8_t *data, size_t size, struct lut_report *report)
{
    enum lut_status status = pins_set(&host->pins, lower, raise, report);

    if (status != LUT_OK)
        return status;
    if (is_bitbanged(host))
        return bitbang_send(&host->pins, data, size, report);
    return spidev_send(&host->spi, data, size, report);
}

static enum lut_status linux_write(struct transport *transport, uint8_t command,
                                   const uint8_t *data, size_t size, struct lut_report *report)
{
    struct host *host = host_of(transport);
    enum lut_status status = send_after(host, CS | DC, 0, &command, 1, report);

    if (status == LUT_OK && size > 0)
        status = send_after(host, 0, DC, data, size, report);
    return first_failure(status, pins_set(&host->pins, 0, CS, report));
}

static enum lut_status query_by_gpio(struct host *host, const struct query *query,
                                     struct lut_report *report)
{
    enum pin source = query->select == CS ? PIN_MOSI : PIN_MISO;
    enum lut_status status =
        send_after(host, query->select | DC, 0, query->request, query->request_size, report);

    if (status == LUT_OK)
        status = pins_release(&host->pins, source, true, report);
    if (status == LUT_OK)
        status = pins_set(&host->pins, 0, DC, report);
    if (status == LUT_OK)
        status = bitbang_receive(&host->pins, source, query->answer, query->answer_size, report);
    status = first_failure(status, pins_set(&host->pins, 0, query->select, report));
    return first_failure(status, pins_release(&host->pins, PIN_MOSI, false, report));
}

static enum lut_status query_by_spi(struct host *host, const struct query *query,
                                    struct lut_report *report)
{
    uint8_t usual_mode = host->spi.mode;
    enum lut_status status = spidev_set_mode(&host->spi, usual_mode | query->mode, report);

    if (status == LUT_OK)
        status = pins_set(&host->pins, query->select | (query->request_size ? DC : 0), 0, report);
    if (status == LUT_OK)
        status = spidev_ask(&host->spi, query->request, query->request_size, report);
    if (status == LUT_OK)
        status = pins_set(&host->pins, 0, DC, report);
    if (status == LUT_OK)
        status = spidev_receive(&host->spi, query->answer, query->answer_size, report);
    status = first_failure(status, pins_set(&host->pins, 0, query->select, report));
    return first_failure(status, spidev_set_mode(&host->spi, usual_mode, report));
}

static enum lut_status linux_read(struct transport *transport, int command, uint8_t *data,
                                  size_t size, struct lut_report *report)
{
    struct host *host = host_of(transport);
    uint8_t request = (uint8_t)command;
    uint8_t mode = host->wiring.read == READ_3WIRE ? SPI_3WIRE : 0;
    struct query query = {CS, mode, &request, command != NO_COMMAND, data, size};

    if (host->wiring.read == READ_NONE) {
        memset(data, UINT8_MAX, size);
        return command == NO_COMMAND ? LUT_OK : linux_write(transport, request, NULL, 0, report);
    }
    return (is_bitbanged(host) ? query_by_gpio : query_by_spi)(host, &query, report);
}

static enum lut_status linux_read_flash(struct transport *transport, const uint8_t *request,
                                        size_t request_size, uint8_t *data, size_t size,
                                        struct lut_report *report)
{
    struct host *host = host_of(transport);
    struct query query = {FLASH_CS, 0, request, request_size, data, size};
    uint8_t usual_mode = host->spi.mode;
    enum lut_status status;

    if (is_bitbanged(host))
        return query_by_gpio(host, &query, report);
    if (!(host->pins.wired & CS) && !spidev_try_mode(&host->spi, usual_mode | SPI_NO_CS)) {
        report_error(report, NOWHERE, CLASS_DEVICE,
                     "%s cannot keep CS high, which reading the flash needs",
                     host->wiring.spi_path);
        report_hint(report, "make CS a GPIO line: on a Raspberry Pi, put dtoverlay=spi0-0cs in "
                            "config.txt and reboot");
        return LUT_DEVICE_ERROR;
    }
    status = query_by_spi(host, &query, report);
    return first_failure(status, spidev_set_mode(&host->spi, usual_mode, report));
}

static enum lut_status linux_wait(struct transport *transport, const struct busy_wait *wait,
                                  struct busy_result *result, struct lut_report *report)
{
    struct host *host = host_of(transport);
    enum lut_status status = busy_prepare(&host->busy, report);

    if (status == LUT_OK && wait->command != NO_COMMAND)
        status = linux_write(transport, (uint8_t)wait->command, NULL, 0, report);
    return status == LUT_OK ? busy_follow(&host->busy, wait, result, report) : status;
}

const struct transport_type linux_transport = {
    .name = "linux",
    .open = linux_open,
    .close = linux_close,
    .reset = linux_reset,
    .write = linux_write,
    .read = linux_read,
    .wait = linux_wait,
    .read_flash = linux_read_flash,
    .now_ms = host_now_ms,
    .pause = host_pause,
};
