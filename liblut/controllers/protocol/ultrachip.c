/* What driving any UltraChip part has in common. */
#include "controllers/protocol/ultrachip.h"

#include <math.h>

/* An I²C transfer of four bytes, with time to spare. BUSY is not documented to cover it. */
#define I2C_TRANSFER_MS 5

#define BORDER_TABLE_SIZE 42

static const struct task powering_on = {"power-on", 2000};
static const struct task powering_off = {"power-off", 2000};
static const struct task measuring = {"the temperature reading", 1000, .may_be_unseen = true};

size_t ultrachip_resolution(const struct protocol *protocol, const struct lut_panel *panel,
                            uint8_t data[4])
{
    unsigned bits = protocol->pixel_codes > 4 ? 4 : 1;
    size_t width = plane_row_size(panel, bits) * 8 / bits;
    size_t size = 0;

    if (protocol->max_width > UINT8_MAX)
        data[size++] = (uint8_t)(width >> 8);
    data[size++] = (uint8_t)width;
    data[size++] = (uint8_t)(panel->height >> 8);
    data[size++] = (uint8_t)panel->height;
    return size;
}

/* The border may follow a table of its own, and what that holds after a reset is not documented. */
static void clear_border_table(struct link *link, const struct lut_program *program)
{
    static const uint8_t empty[BORDER_TABLE_SIZE] = {0};
    const struct mode *mode = &program->waveform->controller->modes[program->waveform->kind];

    for (const struct row *row = mode->rows; row < mode->rows + mode->row_count; row++) {
        if (row->table == TABLE_BORDER && !row->unplayed &&
            !stream_find(program->full_stream, row->command))
            link_write(link, row->command, empty, sizeof(empty));
    }
}

static void upload(struct link *link, const struct lut_program *program, int vcom_code)
{
    uint8_t resolution[4];
    size_t size = ultrachip_resolution(link->protocol, link->panel, resolution);

    send_program(link, program, vcom_code, NO_COMMAND);
    clear_border_table(link, program);
    link_write(link, UC_RESOLUTION, resolution, size);
}

static double power_on(struct link *link)
{
    return link_run(link, UC_POWER_ON, &powering_on);
}

static double refresh(struct link *link, const struct lut_program *program, double timeout_ms)
{
    (void)program;
    return link_run(link, UC_REFRESH, &(struct task){"the refresh", timeout_ms});
}

static double power_off(struct link *link)
{
    return link_run(link, UC_POWER_OFF, &powering_off);
}

static uint8_t read_status(struct link *link)
{
    uint8_t status;

    link_read(link, UC_STATUS, &status, 1);
    return status;
}

/* An idle chip's status has its lowest bit set and its highest clear. Twice, to rule out noise. */
static bool answers(struct link *link)
{
    uint8_t status = read_status(link);

    return (status & (UC_STATUS_UNUSED | UC_IDLE)) == UC_IDLE && read_status(link) == status;
}

static void check_acknowledged(struct link *link)
{
    if (read_status(link) & UC_I2C_ERROR)
        fail_for_no_sensor(link);
}

static void sensor_command(struct link *link, uint8_t pointer, const uint8_t *data, size_t size)
{
    LINK_SEND(link, UC_SENSOR_SELECT, UC_EXTERNAL_SENSOR);
    LINK_SEND(link, UC_SENSOR_WRITE, (uint8_t)((size + 1) << 6 | pointer),
              size > 0 ? data[0] : 0x00, size > 1 ? data[1] : 0x00);
    link_pause(link, I2C_TRANSFER_MS);
    check_acknowledged(link);
}

/* The chip's own readings take whichever register is pointed at, so both of these point back. */
static void sensor_write(struct link *link, uint8_t pointer, const uint8_t *data, size_t size)
{
    sensor_command(link, pointer, data, size);
    sensor_command(link, 0, NULL, 0);
}

static uint16_t sensor_read(struct link *link, uint8_t pointer)
{
    uint16_t word;

    sensor_command(link, pointer, NULL, 0);
    link_write(link, UC_SENSOR_READ, NULL, 0);
    link_pause(link, I2C_TRANSFER_MS);
    word = link_read_word(link, NO_COMMAND);
    sensor_command(link, 0, NULL, 0);
    return word;
}

static uint16_t measure(struct link *link)
{
    uint16_t word;

    if (!isnan(link_run(link, UC_MEASURE, &measuring)))
        return link_read_word(link, NO_COMMAND);

    /*
     * With no pulse on BUSY the answer may be stale: power-off is said to stop the sensor as well.
     * Power-on starts it, and shows whether BUSY works at all.
     */
    power_on(link);
    link_run(link, UC_MEASURE, &measuring);
    word = link_read_word(link, NO_COMMAND);
    power_off(link);
    return word;
}

static double read_internal(struct link *link, double offset_celsius)
{
    const struct temperature_format *format = link->protocol->internal_sensor;
    /* The chip adds -8 to 7 steps by itself, and the rest is added here. */
    double steps = fmax(-8, fmin(7, round(offset_celsius / format->step_celsius)));

    LINK_SEND(link, UC_SENSOR_SELECT, (uint8_t)((int)steps & 0xF));
    return temperature_decode(format, measure(link)) + offset_celsius -
           steps * format->step_celsius;
}

static double read_temperature(struct link *link, struct sensor_choice choice)
{
    uint16_t word;

    if (choice.sensor == LUT_SENSOR_INTERNAL)
        return read_internal(link, choice.offset_celsius);
    sensor_command(link, 0, NULL, 0);
    word = measure(link);
    check_acknowledged(link);
    return temperature_decode(&lm75_temperature, word) + choice.offset_celsius;
}

const struct protocol_steps ultrachip_steps = {
    .upload = upload,
    .power_on = power_on,
    .refresh = refresh,
    .power_off = power_off,
    .sleep_key = UC_SLEEP_KEY,
    .busy_command = UC_POWER_ON,
    .answers = answers,
    .read_temperature = read_temperature,
    .max_sensor_pointer = 0x07,
    .sensor_write = sensor_write,
    .sensor_read = sensor_read,
};
