/* The kernel's SPI driver, through a spidev node. */
#ifndef DEVICE_LINUX_SPIDEV_H
#define DEVICE_LINUX_SPIDEV_H

#include "device/linux/wiring.h"

#include <linux/spi/spidev.h>

struct spidev {
    int descriptor;
    const struct wiring *wiring;
    size_t message_limit;
    uint8_t mode;
    uint8_t found_mode; /* A mode outlives the process, so this one is put back. */
};

/* Opens and locks the node, and sets mode 0. Close it even if this fails. */
enum lut_status spidev_open(const struct wiring *wiring, struct spidev *spi,
                            struct lut_report *report);
void spidev_close(struct spidev *spi);

/* Returns false if the controller lacks that mode. A change of mode releases CS. */
bool spidev_try_mode(struct spidev *spi, uint8_t mode);
enum lut_status spidev_set_mode(struct spidev *spi, uint8_t mode, struct lut_report *report);

/* Sends as many messages as the kernel's buffer needs. */
enum lut_status spidev_send(struct spidev *spi, const uint8_t *data, size_t size,
                            struct lut_report *report);

/* These two run at the speed for reading, and keep CS low until the last byte has come in. */
enum lut_status spidev_ask(struct spidev *spi, const uint8_t *data, size_t size,
                           struct lut_report *report);
enum lut_status spidev_receive(struct spidev *spi, uint8_t *data, size_t size,
                               struct lut_report *report);

#endif
