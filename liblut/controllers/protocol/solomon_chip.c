/* An SSD1680 or SSD1681, as the virtual panel plays it. */
#include "controllers/protocol/solomon.h"

#include "device/virtual/chip.h"

#define SOFT_RESET_MS 2
#define SAMPLE_MS 4
#define LOAD_MS 1
#define I2C_MS 1

#define CHIP_ID 0x01
#define BUSY_FLAG 0x04

static unsigned little_endian(const struct chip *chip, uint8_t command, size_t index,
                              unsigned reset_value)
{
    return chip_byte(chip, command, index, (uint8_t)reset_value) |
           (chip_byte(chip, command, index + 1, (uint8_t)(reset_value >> 8)) & 1U) << 8;
}

static uint16_t temperature_word(const struct chip *chip)
{
    return (uint16_t)(chip_byte(chip, SSD_WRITE_TEMPERATURE, 0, SSD_RESET_TEMPERATURE >> 8) << 8 |
                      (chip_byte(chip, SSD_WRITE_TEMPERATURE, 1, 0xF0) & 0xF0));
}

static void sample(struct chip *chip)
{
    uint16_t word = temperature_encode(&solomon_temperature, chip->celsius);

    if (chip_byte(chip, SSD_SENSOR_SELECT, 0, SSD_EXTERNAL_SENSOR) != SSD_INTERNAL_SENSOR)
        word = chip->fault == FAULT_NO_SENSOR ? SSD_IDLE_BUS : lm75_read(&chip->sensor);
    chip_store(chip, SSD_WRITE_TEMPERATURE, (const uint8_t[]){(uint8_t)(word >> 8), (uint8_t)word},
               2);
}

static void load(struct chip *chip, uint8_t sequence)
{
    chip_load_factory(chip, temperature_decode(&solomon_temperature, temperature_word(chip)),
                      sequence & SSD_MODE_2);
}

static bool display(struct chip *chip, uint8_t sequence)
{
    unsigned gates = little_endian(chip, SSD_GATE_COUNT, 0, chip->protocol->max_height - 1) + 1;

    if (gates != chip->panel->height)
        chip_complain(chip, "it scans %u gates, and the glass has %u", gates, chip->panel->height);
    if (chip->fault == FAULT_IGNORES_LUT)
        load(chip, sequence & ~SSD_MODE_2);
    chip->state.rails_off_after_refresh = sequence & SSD_ANALOG_OFF;
    return chip_refresh(chip);
}

static void activate(struct chip *chip)
{
    const struct timing *timing = &chip->panel->controller->timing;
    uint8_t sequence = chip_byte(chip, SSD_SEQUENCE, 0, 0xFF);

    if (!(sequence & SSD_CLOCK_ON) && !chip->state.clock_on && sequence != SSD_CLOCK_OFF) {
        chip_complain(chip, "sequence %02Xh with the clock off", sequence);
        return;
    }
    chip->state.clock_on = !(sequence & SSD_CLOCK_OFF);
    if (sequence & SSD_ANALOG_ON)
        chip_set_rails(chip, true);
    if (sequence & SSD_SAMPLE) {
        sample(chip);
        chip_work(chip, SAMPLE_MS);
    }
    if (sequence & SSD_LOAD_OTP) {
        load(chip, sequence);
        chip_work(chip, LOAD_MS);
    }
    /* The time of a refresh includes that of the power steps around it. */
    if (sequence & SSD_DISPLAY && display(chip, sequence))
        return;
    if (sequence & SSD_ANALOG_ON)
        chip_work(chip, timing->power_on_ms);
    if (sequence & SSD_ANALOG_OFF) {
        chip_work(chip, timing->power_off_ms);
        chip_set_rails(chip, false);
    }
}

static void answer_table(struct chip *chip)
{
    uint8_t table[SSD_LUT_SIZE];

    for (size_t i = 0; i < sizeof(table); i++)
        table[i] = chip_byte(chip, SSD_WRITE_LUT, i, 0x00);
    chip_answer(chip, table, sizeof(table));
}

static void on_command(struct chip *chip, uint8_t command)
{
    uint8_t options[SSD_OPTIONS_SIZE] = {[1] = chip_byte(chip, SSD_VCOM, 0, 0x00), [10] = 0x01};
    uint8_t status = chip_is_busy(chip) ? BUSY_FLAG | CHIP_ID : CHIP_ID;

    switch (command) {
    case SSD_SOFT_RESET:
        chip_reset(chip);
        chip_work(chip, SOFT_RESET_MS);
        break;
    case SSD_ACTIVATE:
        activate(chip);
        break;
    case SSD_READ_TEMPERATURE:
        chip_answer_word(chip, temperature_word(chip));
        break;
    case SSD_READ_OPTIONS:
        chip_answer(chip, options, sizeof(options));
        break;
    case SSD_READ_STATUS:
        chip_answer(chip, &status, 1);
        break;
    case SSD_READ_LUT:
        answer_table(chip);
        break;
    default:
        break;
    }
}

/* Stores a byte at the address counter, which then steps through the window. */
static void write_ram(struct chip *chip, uint8_t *plane, uint8_t byte)
{
    struct chip_state *state = &chip->state;
    size_t row_size = plane_row_size(chip->panel, 1);
    uint8_t last_x = (uint8_t)(chip->protocol->max_width / 8 - 1);

    if (state->position == 0 &&
        chip_byte(chip, SSD_ENTRY_MODE, 0, SSD_X_THEN_Y_RISING) != SSD_X_THEN_Y_RISING)
        chip_complain(chip, "only data entry mode 03h is simulated");
    if (state->x < row_size && state->y < chip->panel->height)
        plane[state->y * row_size + state->x] = byte;

    if (state->x++ < chip_byte(chip, SSD_X_WINDOW, 1, last_x))
        return;
    state->x = chip_byte(chip, SSD_X_WINDOW, 0, 0);
    if (state->y++ >= little_endian(chip, SSD_Y_WINDOW, 2, chip->protocol->max_height - 1))
        state->y = little_endian(chip, SSD_Y_WINDOW, 0, 0);
}

static void command_sensor(struct chip *chip)
{
    const uint8_t *bytes = chip->state.registers[SSD_SENSOR_COMMAND].data;
    size_t size = bytes[0] >> 6;

    if (!chip->state.clock_on) {
        chip_complain(chip, "an I²C transfer with the clock off");
        return;
    }
    /* The fourth code sends the address alone. */
    if (size < 3)
        lm75_write(&chip->sensor, bytes[0] & 0x3F, &bytes[1], size);
    chip_work(chip, I2C_MS);
}

static void on_data(struct chip *chip, uint8_t command, uint8_t byte)
{
    if (command == SSD_WRITE_NEW_RAM || command == SSD_WRITE_OLD_RAM)
        write_ram(chip, chip->planes[command == SSD_WRITE_OLD_RAM], byte);
    else if (command == SSD_X_ADDRESS)
        chip->state.x = byte & 0x3F;
    else if (command == SSD_Y_ADDRESS)
        chip->state.y = little_endian(chip, SSD_Y_ADDRESS, 0, 0);
    else if (command == SSD_SENSOR_COMMAND && chip->state.position == 2)
        command_sensor(chip);
    else if (command == SSD_DEEP_SLEEP && byte & 0x3)
        chip_sleep(chip);
}

const struct chip_model solomon_chip = {
    .plane_bits = 1,
    .known = COMMAND_LIST(0x01, 0x0C, 0x0F, 0x10, 0x11, 0x12, 0x14, 0x15, 0x18, 0x1A, 0x1B, 0x1C,
                          0x20, 0x21, 0x22, 0x24, 0x26, 0x2B, 0x2D, 0x2F, 0x33, 0x37, 0x38, 0x3C,
                          0x41, 0x44, 0x45, 0x4E, 0x4F, 0x7F),
    .while_busy = COMMAND_LIST(SSD_READ_STATUS),
    .kept_on_load = COMMAND_LIST(SSD_GATE_COUNT, SSD_RAM_OPTIONS, SSD_SEQUENCE, 0x37, SSD_BORDER),
    .on_command = on_command,
    .on_data = on_data,
    .sleeps_busy = true,
};
