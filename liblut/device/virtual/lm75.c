#include "device/virtual/lm75.h"

#include "controllers/protocol/temperature.h"

enum {
    TEMPERATURE,
    CONFIGURATION,
    HYSTERESIS,
    LIMIT
};

/* The two thresholds have nine bits. */
#define THRESHOLD_BITS 0xFF80

struct lm75 lm75_power_up(double celsius)
{
    return (struct lm75){.registers = {
                             [TEMPERATURE] = temperature_encode(&lm75_temperature, celsius),
                             [HYSTERESIS] = temperature_encode(&lm75_temperature, 75),
                             [LIMIT] = temperature_encode(&lm75_temperature, 80),
                         }};
}

void lm75_write(struct lm75 *sensor, uint8_t pointer, const uint8_t *data, size_t size)
{
    sensor->pointer = pointer & 0x3;
    /* The configuration is one byte, which a read of two gives twice. */
    if (sensor->pointer == CONFIGURATION && size >= 1)
        sensor->registers[CONFIGURATION] = (uint16_t)(data[0] << 8 | data[0]);
    else if (sensor->pointer != TEMPERATURE && size == 2)
        sensor->registers[sensor->pointer] = (data[0] << 8 | data[1]) & THRESHOLD_BITS;
}

uint16_t lm75_read(const struct lm75 *sensor)
{
    return sensor->registers[sensor->pointer];
}
