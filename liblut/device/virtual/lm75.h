/* The virtual panel's external temperature sensor: an LM75B. */
#ifndef DEVICE_VIRTUAL_LM75_H
#define DEVICE_VIRTUAL_LM75_H

#include <stddef.h>
#include <stdint.h>

struct lm75 {
    uint16_t registers[4]; /* Temperature, configuration, hysteresis and limit. */
    uint8_t pointer;
};

struct lm75 lm75_power_up(double celsius);
/* Sets the pointer, and writes up to two bytes there. */
void lm75_write(struct lm75 *sensor, uint8_t pointer, const uint8_t *data, size_t size);
/* Two bytes from the register that is pointed at. */
uint16_t lm75_read(const struct lm75 *sensor);

#endif
