/* The commands of the SSD1680 and SSD1681, for both ends of the wire. */
#ifndef CONTROLLERS_PROTOCOL_SOLOMON_H
#define CONTROLLERS_PROTOCOL_SOLOMON_H

#include "controllers/protocol/protocol.h"

enum solomon_command {
    SSD_GATE_COUNT = 0x01,
    SSD_DEEP_SLEEP = 0x10,
    SSD_ENTRY_MODE = 0x11,
    SSD_SOFT_RESET = 0x12,
    SSD_SENSOR_SELECT = 0x18,
    SSD_WRITE_TEMPERATURE = 0x1A,
    SSD_READ_TEMPERATURE = 0x1B,
    SSD_SENSOR_COMMAND = 0x1C,
    SSD_ACTIVATE = 0x20,
    SSD_RAM_OPTIONS = 0x21,
    SSD_SEQUENCE = 0x22,
    SSD_WRITE_NEW_RAM = 0x24,
    SSD_WRITE_OLD_RAM = 0x26,
    SSD_VCOM = 0x2C,
    SSD_READ_OPTIONS = 0x2D,
    SSD_READ_STATUS = 0x2F,
    SSD_WRITE_LUT = 0x32,
    SSD_READ_LUT = 0x33,
    SSD_BORDER = 0x3C,
    SSD_X_WINDOW = 0x44,
    SSD_Y_WINDOW = 0x45,
    SSD_X_ADDRESS = 0x4E,
    SSD_Y_ADDRESS = 0x4F,
};

/* The steps that SSD_SEQUENCE selects and SSD_ACTIVATE runs, from the top bit down. */
enum solomon_step {
    SSD_CLOCK_ON = 0x80,
    SSD_ANALOG_ON = 0x40,
    SSD_SAMPLE = 0x20,
    SSD_LOAD_OTP = 0x10,
    SSD_MODE_2 = 0x08,
    SSD_DISPLAY = 0x04,
    SSD_ANALOG_OFF = 0x02,
    SSD_CLOCK_OFF = 0x01,
};

#define SSD_INTERNAL_SENSOR 0x80
#define SSD_EXTERNAL_SENSOR 0x48
#define SSD_RESET_TEMPERATURE 0x7FF0
/* What an I²C bus with only its pull-ups reads. An LM75 cannot set the lowest of these bits. */
#define SSD_IDLE_BUS 0xFFF0

#define SSD_X_THEN_Y_RISING 0x03
#define SSD_LUT_SIZE 153
#define SSD_OPTIONS_SIZE 11

extern const struct protocol ssd1680_protocol;
extern const struct protocol ssd1681_protocol;
extern const struct chip_model solomon_chip;

#endif
