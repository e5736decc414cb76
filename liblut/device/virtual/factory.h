/* The waveforms that a virtual panel leaves the factory with. They are made up, not a maker's. */
#ifndef DEVICE_VIRTUAL_FACTORY_H
#define DEVICE_VIRTUAL_FACTORY_H

#include <lut/waveform.h>

#define FACTORY_VCOM_VOLTS (-1.2)

/* A full refresh or a partial one, in three bands: below 15 °C, up to 30 °C, and above. */
enum lut_status factory_waveform(const struct lut_panel *panel, bool partial,
                                 struct lut_waveform **waveform, struct lut_report *report);

/* Fills `size` bytes of OTP or flash with the full refresh, laid out as the chip has it. */
enum lut_status factory_memory(const struct lut_panel *panel, uint8_t *memory, size_t size,
                               struct lut_report *report);

#endif
