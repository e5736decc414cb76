#include "device/linux/bitbang.h"

#define CLOCK PIN_BIT(PIN_SCLK)
#define DATA PIN_BIT(PIN_MOSI)

static enum lut_status send_bit(struct pins *pins, bool bit, struct lut_report *report)
{
    enum lut_status status = pins_set(pins, CLOCK | DATA, bit ? DATA : 0, report);

    return status == LUT_OK ? pins_set(pins, 0, CLOCK, report) : status;
}

static enum lut_status receive_bit(struct pins *pins, enum pin source, bool *bit,
                                   struct lut_report *report)
{
    enum lut_status status = pins_set(pins, CLOCK, 0, report);

    if (status == LUT_OK)
        status = pins_set(pins, 0, CLOCK, report);
    return status == LUT_OK ? pins_get(pins, source, bit, report) : status;
}

enum lut_status bitbang_send(struct pins *pins, const uint8_t *data, size_t size,
                             struct lut_report *report)
{
    enum lut_status status = LUT_OK;

    for (size_t i = 0; i < size * CHAR_BIT && status == LUT_OK; i++)
        status = send_bit(pins, data[i / CHAR_BIT] & 0x80 >> i % CHAR_BIT, report);
    return status == LUT_OK ? pins_set(pins, CLOCK, 0, report) : status;
}

enum lut_status bitbang_receive(struct pins *pins, enum pin source, uint8_t *data, size_t size,
                                struct lut_report *report)
{
    enum lut_status status = LUT_OK;
    unsigned bits = 0;

    for (size_t i = 0; i < size * CHAR_BIT && status == LUT_OK; i++) {
        bool bit = false;

        status = receive_bit(pins, source, &bit, report);
        bits = bits << 1 | bit;
        data[i / CHAR_BIT] = (uint8_t)bits;
    }
    return status == LUT_OK ? pins_set(pins, CLOCK, 0, report) : status;
}
