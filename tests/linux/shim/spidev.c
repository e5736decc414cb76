/* spidev, with the limits of a 64-bit Raspberry Pi. */
#include "linux/shim/kernel.h"

#include <errno.h>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>

#define DMA_ALIGNMENT 128
#define MAX_READ_HZ 2500000

static void set_cs(bool level)
{
    if (driver_has_cs() && !(kernel.spi_mode & SPI_NO_CS))
        connector_set(&kernel.connector, VIRTUAL_CS, level);
}

static int set_mode(uint8_t mode)
{
    if (settings_say(&kernel.settings, "model", "pi5") && (mode & (SPI_3WIRE | SPI_NO_CS))) {
        kernel.tally.refused_modes++;
        return -EINVAL;
    }
    set_cs(true);
    kernel.spi_mode = mode;
    return 0;
}

/* MISO has a pull-down, and reads 0 while nothing drives it. */
static uint8_t receive_byte(void)
{
    struct connector *connector = &kernel.connector;
    bool is_flash = !connector->levels[VIRTUAL_FLASH_CS];

    if (kernel.spi_mode & SPI_3WIRE)
        return is_flash ? 0xFF : virtual_panel_read(connector->panel);
    if (!is_flash && !settings_say(&kernel.settings, "miso", "sda"))
        stand_in_fail("MOSI fights the panel for SDA");
    return virtual_panel_exchange(connector->panel, 0);
}

static void clock_bytes(const struct spi_ioc_transfer *transfer)
{
    /* NOLINTBEGIN(performance-no-int-to-ptr): that is how spidev passes buffers. */
    const uint8_t *out = (const uint8_t *)(uintptr_t)transfer->tx_buf;
    uint8_t *in = (uint8_t *)(uintptr_t)transfer->rx_buf;
    /* NOLINTEND(performance-no-int-to-ptr) */

    for (size_t i = 0; i < transfer->len; i++) {
        pass_time(UINT64_C(8000) * NS_PER_MS / transfer->speed_hz);
        if (in)
            in[i] = receive_byte();
        else
            virtual_panel_write(kernel.connector.panel, out[i]);
        edges_notice();
    }
}

static int send_message(const struct spi_ioc_transfer *transfer)
{
    long aligned = ((long)transfer->len + DMA_ALIGNMENT - 1) / DMA_ALIGNMENT * DMA_ALIGNMENT;

    if (aligned > settings_number(&kernel.settings, "bufsiz", 4096)) {
        kernel.tally.emsgsize++;
        return -EMSGSIZE;
    }
    if (++kernel.tally.messages == settings_number(&kernel.settings, "eio", 0))
        return -EIO;
    if (!transfer->tx_buf == !transfer->rx_buf || transfer->speed_hz == 0 ||
        (transfer->rx_buf && transfer->speed_hz > MAX_READ_HZ) || transfer->bits_per_word != 8 ||
        (kernel.spi_mode & ~(SPI_3WIRE | SPI_NO_CS)) != SPI_MODE_0 || !spi_has_its_pins())
        stand_in_fail("the panel would not understand this transfer");
    set_cs(false);
    clock_bytes(transfer);
    set_cs(!transfer->cs_change);
    return (int)transfer->len;
}

int spidev_ioctl(unsigned long request, void *argument)
{
    switch (request) {
    case SPI_IOC_RD_MODE:
        *(uint8_t *)argument = kernel.spi_mode;
        return 0;
    case SPI_IOC_WR_MODE:
        return set_mode(*(const uint8_t *)argument);
    case SPI_IOC_MESSAGE(1):
        return send_message(argument);
    default:
        return -ENOTTY;
    }
}
