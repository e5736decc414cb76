/* The ways in which chips and sensors write a temperature in two bytes, high first. */
#ifndef CONTROLLERS_PROTOCOL_TEMPERATURE_H
#define CONTROLLERS_PROTOCOL_TEMPERATURE_H

#include <stdint.h>

/* A two's-complement number somewhere in the word. */
struct temperature_format {
    unsigned bits;
    unsigned shift;
    double step_celsius;
};

extern const struct temperature_format lm75_temperature;
extern const struct temperature_format solomon_temperature;
extern const struct temperature_format uc81xx_temperature;
extern const struct temperature_format uc8159_temperature;

double temperature_decode(const struct temperature_format *format, uint16_t word);
/* The nearest that the format can hold. */
uint16_t temperature_encode(const struct temperature_format *format, double celsius);

#endif
