/* How a panel is joined to a Linux board: the known boards, and the keys that change them. */
#ifndef DEVICE_LINUX_WIRING_H
#define DEVICE_LINUX_WIRING_H

#include "device/options.h"

#define NOT_WIRED (-1)

enum pin {
    PIN_DC,
    PIN_RESET,
    PIN_BUSY,
    PIN_CS,
    PIN_POWER,
    PIN_FLASH_CS,
    PIN_SCLK, /* These three are wired as GPIO lines only for bit-banging. */
    PIN_MOSI,
    PIN_MISO,
    PIN_COUNT,
};

#define PIN_BIT(pin) (1U << (pin))

enum read_method {
    READ_AUTO, /* 3-wire if the SPI controller has it. */
    READ_3WIRE,
    READ_MISO,
    READ_BITBANG,
    READ_NONE,
};

struct wiring {
    const char *spi_path;
    const char *chip_path; /* NULL to look for a Raspberry Pi's header. */
    long lines[PIN_COUNT]; /* Offsets on the GPIO chip, or NOT_WIRED. */
    enum read_method read;
    long write_hz;
    long read_hz;
    double reset_ms;
};

/* The paths belong to `options`. */
enum lut_status wiring_from_options(const struct device_options *options, struct wiring *wiring,
                                    struct lut_report *report);

/* The key that moves a pin. */
const char *pin_key(enum pin pin);

#endif
