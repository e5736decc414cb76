#include "device/linux/spidev.h"

#include "base/number.h"
#include "device/node.h"
#include "device/transport.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define BUFSIZ_PATH "/sys/module/spidev/parameters/bufsiz"
#define DEFAULT_BUFSIZ 4096
#define SWITCH_SPI_ON                                                                              \
    "SPI may be off: on a Raspberry Pi run `sudo raspi-config nonint do_spi 0` and reboot; "       \
    "elsewhere enable spidev in the device tree and name its node with spi=PATH"

static size_t read_bufsiz(void)
{
    int descriptor = open(BUFSIZ_PATH, O_RDONLY | O_CLOEXEC);
    char text[16] = "";
    double size = 0;

    if (descriptor < 0)
        return DEFAULT_BUFSIZ;
    if (read(descriptor, text, sizeof(text) - 1) <= 0 || !number_parse(text, &size))
        size = 0;
    close(descriptor);
    return size >= 1 && size <= UINT32_MAX ? (size_t)size : DEFAULT_BUFSIZ;
}

enum lut_status spidev_open(const struct wiring *wiring, struct spidev *spi,
                            struct lut_report *report)
{
    const char *path = wiring->spi_path;
    enum lut_status status;

    *spi = (struct spidev){.wiring = wiring, .message_limit = read_bufsiz()};
    spi->descriptor = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    if (spi->descriptor < 0)
        return node_open_failed(path, errno, SWITCH_SPI_ON, report);
    status = transport_lock(spi->descriptor, path, report);
    if (status != LUT_OK)
        return status;
    if (!node_control(spi->descriptor, SPI_IOC_RD_MODE, &spi->found_mode)) {
        report_error(report, NOWHERE, CLASS_DEVICE, "%s is not an SPI device", path);
        report_hint(report, "name a spidev node, as in spi=/dev/spidev0.0");
        return LUT_DEVICE_ERROR;
    }
    spi->mode = spi->found_mode;
    return spidev_set_mode(spi, SPI_MODE_0, report);
}

void spidev_close(struct spidev *spi)
{
    if (spi->descriptor < 0)
        return;
    spidev_try_mode(spi, spi->found_mode);
    close(spi->descriptor);
    spi->descriptor = -1;
}

bool spidev_try_mode(struct spidev *spi, uint8_t mode)
{
    if (mode != spi->mode && !node_control(spi->descriptor, SPI_IOC_WR_MODE, &mode))
        return false;
    spi->mode = mode;
    return true;
}

enum lut_status spidev_set_mode(struct spidev *spi, uint8_t mode, struct lut_report *report)
{
    if (spidev_try_mode(spi, mode))
        return LUT_OK;
    return node_call_failed("set the mode of", spi->wiring->spi_path, report);
}

/*
 * Moves `size` bytes through whichever buffer `whole` has. The kernel counts a message rounded up
 * to the DMA alignment, and a controller may have a limit of its own, so even one within bufsiz can
 * be refused. Nothing of it has been sent then, and a shorter one is tried.
 */
static enum lut_status transfer(struct spidev *spi, struct spi_ioc_transfer whole, size_t size,
                                struct lut_report *report)
{
    for (size_t done = 0; done < size;) {
        size_t length = size - done < spi->message_limit ? size - done : spi->message_limit;
        struct spi_ioc_transfer part = whole;

        part.tx_buf += whole.tx_buf ? done : 0;
        part.rx_buf += whole.rx_buf ? done : 0;
        part.len = (uint32_t)length;
        part.bits_per_word = 8;
        /* On a message's last transfer, cs_change means that CS stays low. */
        part.cs_change |= whole.rx_buf && done + length < size;
        if (node_control(spi->descriptor, SPI_IOC_MESSAGE(1), &part))
            done += length;
        else if (errno == EMSGSIZE && length > 1)
            spi->message_limit = length / 2;
        else
            return node_call_failed("transfer data on", spi->wiring->spi_path, report);
    }
    return LUT_OK;
}

enum lut_status spidev_send(struct spidev *spi, const uint8_t *data, size_t size,
                            struct lut_report *report)
{
    struct spi_ioc_transfer whole = {.tx_buf = (uintptr_t)data,
                                     .speed_hz = (uint32_t)spi->wiring->write_hz};

    return transfer(spi, whole, size, report);
}

enum lut_status spidev_ask(struct spidev *spi, const uint8_t *data, size_t size,
                           struct lut_report *report)
{
    struct spi_ioc_transfer whole = {
        .tx_buf = (uintptr_t)data, .speed_hz = (uint32_t)spi->wiring->read_hz, .cs_change = 1};

    return transfer(spi, whole, size, report);
}

enum lut_status spidev_receive(struct spidev *spi, uint8_t *data, size_t size,
                               struct lut_report *report)
{
    struct spi_ioc_transfer whole = {.rx_buf = (uintptr_t)data,
                                     .speed_hz = (uint32_t)spi->wiring->read_hz};

    return transfer(spi, whole, size, report);
}
