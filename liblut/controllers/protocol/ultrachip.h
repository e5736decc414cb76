/* The commands of the UC8151, UC8159 and UC8179, for both ends of the wire. */
#ifndef CONTROLLERS_PROTOCOL_ULTRACHIP_H
#define CONTROLLERS_PROTOCOL_ULTRACHIP_H

#include "controllers/protocol/protocol.h"

enum ultrachip_command {
    UC_PANEL_SETTING = 0x00,
    UC_POWER_OFF = 0x02,
    UC_POWER_ON = 0x04,
    UC_DEEP_SLEEP = 0x07,
    UC_FIRST_PLANE = 0x10,
    UC_REFRESH = 0x12,
    UC_SECOND_PLANE = 0x13,
    UC_FRAME_RATE = 0x30,
    UC_MEASURE = 0x40,
    UC_SENSOR_SELECT = 0x41,
    UC_SENSOR_WRITE = 0x42,
    UC_SENSOR_READ = 0x43,
    UC_DATA_SETTING = 0x50,
    UC_RESOLUTION = 0x61,
    UC_FLASH_ACCESS = 0x65,
    UC_REVISION = 0x70,
    UC_STATUS = 0x71,
    UC_VCOM = 0x82,
    UC_READ_OTP = 0xA2,
};

enum ultrachip_status {
    UC_IDLE = 0x01,
    UC_IS_OFF = 0x02,
    UC_IS_ON = 0x04,
    UC_I2C_IDLE = 0x10,
    UC_I2C_ERROR = 0x20,
    UC_STATUS_UNUSED = 0x80,
};

#define UC_SLEEP_KEY 0xA5
#define UC_EXTERNAL_SENSOR 0x80

#define UC8151_OTP_SIZE 4096
#define UC8179_OTP_SIZE 6144
#define UC8179_REVISION_ADDRESS 0xBDD
#define UC8159_FLASH_SIZE 25632
#define UC8159_VERSION_ADDRESS 25000

/* All of them power up, refresh and read temperatures alike. */
extern const struct protocol_steps ultrachip_steps;

extern const struct protocol uc8151c_protocol;
extern const struct protocol uc8151d_protocol;
extern const struct protocol uc8159_protocol;
extern const struct protocol uc8179_protocol;

extern const struct chip_model uc8151c_chip;
extern const struct chip_model uc8151d_chip;
extern const struct chip_model uc8159_chip;
extern const struct chip_model uc8179_chip;

/* Fills in the data of UC_RESOLUTION for a panel, and returns its size. */
size_t ultrachip_resolution(const struct protocol *protocol, const struct lut_panel *panel,
                            uint8_t data[4]);

#endif
