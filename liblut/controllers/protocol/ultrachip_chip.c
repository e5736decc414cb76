/* A UC8151, UC8159 or UC8179, as the virtual panel plays it. */
#include "controllers/protocol/ultrachip.h"

#include "device/virtual/chip.h"

#include <string.h>

#define MEASURE_MS 3
#define ADDRESS_BITS 0x38

static bool is_uc8159(const struct chip *chip)
{
    return chip->protocol == &uc8159_protocol;
}

static bool plays_registers(const struct chip *chip)
{
    if (chip->fault == FAULT_IGNORES_LUT)
        return false;
    if (is_uc8159(chip))
        return chip_byte(chip, UC_PANEL_SETTING, 1, 0x00) & 0x80;
    return chip_byte(chip, UC_PANEL_SETTING, 0, 0x0F) & 0x20;
}

static void refresh(struct chip *chip)
{
    const struct held_register *given = &chip->state.registers[UC_RESOLUTION];
    uint8_t resolution[4];
    size_t size = ultrachip_resolution(chip->protocol, chip->panel, resolution);

    if (given->size != size || memcmp(given->data, resolution, size) != 0)
        chip_complain(chip, "command 61h has not given the glass's size, %u x %u",
                      chip->panel->width, chip->panel->height);
    if (!plays_registers(chip))
        chip_load_factory(chip, chip->celsius, false);
    chip_refresh(chip);
}

static uint16_t read_sensor(struct chip *chip)
{
    chip->state.i2c_error = chip->fault == FAULT_NO_SENSOR;
    return chip->state.i2c_error ? 0xFFFF : lm75_read(&chip->sensor);
}

static void measure(struct chip *chip)
{
    const struct temperature_format *format = chip->protocol->internal_sensor;
    uint8_t selection = chip_byte(chip, UC_SENSOR_SELECT, 0, 0x00);
    int offset_steps = (selection & 0x7) - (selection & 0x8);

    if (selection & UC_EXTERNAL_SENSOR)
        chip_answer_word(chip, read_sensor(chip) & 0xFFE0);
    else
        chip_answer_word(
            chip, temperature_encode(format, chip->celsius + offset_steps * format->step_celsius));
    chip_work(chip, MEASURE_MS);
}

static void write_sensor(struct chip *chip)
{
    const uint8_t *bytes = chip->state.registers[UC_SENSOR_WRITE].data;
    size_t after_address = bytes[0] >> 6;

    chip->state.i2c_error = chip->fault == FAULT_NO_SENSOR || bytes[0] & ADDRESS_BITS;
    if (!chip->state.i2c_error && after_address > 0)
        lm75_write(&chip->sensor, bytes[0] & 0x7, &bytes[1], after_address - 1);
}

static void answer_status(struct chip *chip)
{
    uint8_t status = UC_I2C_IDLE | (chip->state.rails_on ? UC_IS_ON : UC_IS_OFF) |
                     (chip_is_busy(chip) ? 0 : UC_IDLE) |
                     (chip->state.i2c_error ? UC_I2C_ERROR : 0);

    chip_answer(chip, &status, 1);
}

static void answer_revision(struct chip *chip)
{
    const uint8_t *memory = chip->memory + 1;
    uint8_t bytes[7] = {0};
    size_t size = 1;

    if (is_uc8159(chip)) {
        size = 2;
        memcpy(bytes, memory + UC8159_VERSION_ADDRESS, size);
    } else if (chip->protocol == &uc8179_protocol) {
        size = 6;
        memcpy(bytes, memory + UC8179_REVISION_ADDRESS, size);
    } else {
        bytes[0] = memory[1];
    }
    bytes[size] = chip->protocol->chip->revision;
    chip_answer(chip, bytes, size + 1);
}

/* Of these chips, only the UC8151 is documented to send a dummy byte first. */
static void answer_otp(struct chip *chip)
{
    size_t skipped = chip->protocol == &uc8179_protocol;

    chip->state.answer = chip->memory + skipped;
    chip->state.answer_size = 1 + chip->protocol->memory_size - skipped;
}

static void on_command(struct chip *chip, uint8_t command)
{
    const struct timing *timing = &chip->panel->controller->timing;

    switch (command) {
    case UC_POWER_ON:
        chip_set_rails(chip, true);
        chip_work(chip, timing->power_on_ms);
        break;
    case UC_POWER_OFF:
        chip_set_rails(chip, false);
        chip_work(chip, timing->power_off_ms);
        break;
    case UC_REFRESH:
        refresh(chip);
        break;
    case UC_MEASURE:
        measure(chip);
        break;
    case UC_SENSOR_READ:
        chip_answer_word(chip, read_sensor(chip));
        break;
    case UC_STATUS:
        answer_status(chip);
        break;
    case UC_REVISION:
        answer_revision(chip);
        break;
    case UC_READ_OTP:
        answer_otp(chip);
        break;
    default:
        break;
    }
}

static void write_ram(struct chip *chip, uint8_t *plane, uint8_t byte)
{
    if (chip->state.position < chip->plane_size)
        plane[chip->state.position] = byte;
    else if (chip->state.position == chip->plane_size)
        chip_complain(chip, "a picture of more than %zu bytes", chip->plane_size);
}

static void on_data(struct chip *chip, uint8_t command, uint8_t byte)
{
    if (command == UC_FIRST_PLANE)
        write_ram(chip, chip->planes[0], byte);
    else if (command == UC_SECOND_PLANE && !is_uc8159(chip))
        write_ram(chip, chip->planes[1], byte);
    else if (command == UC_SENSOR_WRITE && chip->state.position == 2)
        write_sensor(chip);
    else if (command == UC_DEEP_SLEEP && byte == UC_SLEEP_KEY)
        chip_sleep(chip);
    else if (command == UC_DEEP_SLEEP)
        chip_complain(chip, "deep sleep without its key, A5h");
}

static bool passes_flash(const struct chip *chip)
{
    return chip_byte(chip, UC_FLASH_ACCESS, 0, 0x00) & 0x01;
}

#define COMMON_COMMANDS                                                                            \
    0x02, 0x03, 0x04, 0x06, 0x07, 0x10, 0x11, 0x12, 0x13, 0x40, 0x41, 0x42, 0x43, 0x50, 0x51,      \
        0x60, 0x61, 0x65, 0x70, 0x71, 0x80, 0x81, 0xE3, 0xE5

#define UC81XX_CHIP(chip_revision)                                                                 \
    {                                                                                              \
        .plane_bits = 1,                                                                           \
        .known = COMMAND_LIST(COMMON_COMMANDS, 0x05, 0x15, 0x90, 0x91, 0x92, UC_READ_OTP, 0xE0),   \
        .while_busy = COMMAND_LIST(UC_REVISION, UC_STATUS, 0x81),                                  \
        .kept_on_load = COMMAND_LIST(UC_PANEL_SETTING, UC_DATA_SETTING), .on_command = on_command, \
        .on_data = on_data, .revision = (chip_revision),                                           \
    }

const struct chip_model uc8151c_chip = UC81XX_CHIP(0x0C);
const struct chip_model uc8151d_chip = UC81XX_CHIP(0x0D);
const struct chip_model uc8179_chip = UC81XX_CHIP(0x0C);

/* It takes its frame rate and VCOM from the host, even when it plays the flash's tables. */
const struct chip_model uc8159_chip = {
    .plane_bits = 4,
    .known = COMMAND_LIST(COMMON_COMMANDS),
    .while_busy = COMMAND_LIST(UC_REVISION, UC_STATUS, 0x81),
    .kept_on_load = COMMAND_LIST(UC_PANEL_SETTING, UC_DATA_SETTING, UC_FRAME_RATE, UC_VCOM),
    .on_command = on_command,
    .on_data = on_data,
    .passes_flash = passes_flash,
    .revision = 0x01,
};
