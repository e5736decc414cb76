/* A virtual panel as the stand-ins for a kernel and for a microcontroller plug it in. */
#ifndef TESTS_WIRES_CONNECTOR_H
#define TESTS_WIRES_CONNECTOR_H

#include "device/virtual/panel.h"

/* The exit status of a stand-in that has been misused. No run of lut has it. */
#define STAND_IN_FAILURE 97

struct connector {
    struct virtual_panel *panel;
    bool levels[VIRTUAL_PIN_COUNT];
    unsigned bit_count;
    uint8_t shifter;
};

/* `keys` are those of the virtual device. */
void connector_open(struct connector *connector, const char *panel_id, const char *keys);
void connector_close(struct connector *connector);

void connector_set(struct connector *connector, enum virtual_pin pin, bool level);

/* A rising edge of SCLK. Returns the bit that is then on SDA, or on FMSDO for the flash. */
bool connector_clock(struct connector *connector, bool sda_is_driven, bool sda);

/* A stand-in's own settings are KEY=VALUE lists too. A mistake in one is fatal. */
void settings_parse(const char *text, const char *const *keys, size_t count,
                    struct device_options *settings);
long settings_number(const struct device_options *settings, const char *key, long fallback);
bool settings_say(const struct device_options *settings, const char *key, const char *value);

_Noreturn void stand_in_fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
