/* Driving the SSD1680 and SSD1681. */
#include "controllers/protocol/solomon.h"

#include "controllers/registers.h"

#include <stdio.h>

#define LOAD_SEQUENCE (SSD_CLOCK_ON | SSD_LOAD_OTP | SSD_CLOCK_OFF)
#define ON_SEQUENCE (SSD_CLOCK_ON | SSD_ANALOG_ON)
#define OFF_SEQUENCE (SSD_ANALOG_OFF | SSD_CLOCK_OFF)

#define BORDER_ROW_1 0x05
#define BORDER_AT_VCOM 0x80

static const struct task soft_reset = {"the software reset", 1000};
static const struct task powering_on = {"power-on", 2000};
static const struct task powering_off = {"power-off", 2000};
static const struct task loading = {"the temperature and OTP load", 1000, .may_be_unseen = true};
static const struct task sensor_transfer = {"the I²C transfer", 1000, .may_be_unseen = true};

static double activate(struct link *link, uint8_t sequence, const struct task *task)
{
    LINK_SEND(link, SSD_SEQUENCE, sequence);
    return link_run(link, SSD_ACTIVATE, task);
}

static void start(struct link *link)
{
    link_run(link, SSD_SOFT_RESET, &soft_reset);
}

static void upload(struct link *link, const struct lut_program *program, int vcom_code)
{
    uint8_t last_x = (uint8_t)(plane_row_size(link->panel, 1) - 1);
    uint8_t last_y_low = (uint8_t)(link->panel->height - 1);
    uint8_t last_y_high = (uint8_t)((link->panel->height - 1) >> 8);

    LINK_SEND(link, SSD_GATE_COUNT, last_y_low, last_y_high, 0x00);
    LINK_SEND(link, SSD_ENTRY_MODE, SSD_X_THEN_Y_RISING);
    LINK_SEND(link, SSD_X_WINDOW, 0x00, last_x);
    LINK_SEND(link, SSD_Y_WINDOW, 0x00, 0x00, last_y_low, last_y_high);
    send_program(link, program, vcom_code, SSD_SEQUENCE);
    /* As drivers do: the border is white after a full refresh, and rests in a partial one. */
    if (!stream_find(program->full_stream, SSD_BORDER))
        LINK_SEND(link, SSD_BORDER,
                  program->tables[1].table == TABLE_WHITE ? BORDER_ROW_1 : BORDER_AT_VCOM);
}

static void send_ram(struct link *link, uint8_t command, const uint8_t *codes, unsigned bit)
{
    LINK_SEND(link, SSD_X_ADDRESS, 0x00);
    LINK_SEND(link, SSD_Y_ADDRESS, 0x00, 0x00);
    send_plane(link, command, codes, (struct plane_format){.bits = 1, .shift = bit});
}

static void send_picture(struct link *link, const uint8_t *codes)
{
    send_ram(link, SSD_WRITE_NEW_RAM, codes, 0);
    send_ram(link, SSD_WRITE_OLD_RAM, codes, 1);
}

/* SSD_RAM_OPTIONS has a nibble for each plane: 4 reads it as zero, and 8 inverts it. */
static unsigned read_through_option(unsigned bit, unsigned option)
{
    if (option & 0x4)
        return 0;
    return option & 0x8 ? !bit : bit;
}

static int row_of_code(const struct lut_program *program, unsigned code)
{
    uint8_t options = program_byte(program, SSD_RAM_OPTIONS, 0, 0x00);
    unsigned row = 2 * read_through_option(code >> 1, options >> 4) +
                   read_through_option(code & 1, options & 0xF);

    return row < program->table_count ? (int)row : NO_ROW;
}

static uint8_t sequence_of(const struct lut_program *program)
{
    const struct field *field;
    uint8_t sequence = 0;

    /* It is in the program's stream only if the waveform gives it. */
    for (size_t i = 0; (field = controller_field_at(program->waveform->controller, i)); i++)
        if (field->width && field->command == SSD_SEQUENCE)
            field_write(field, &sequence, program_setting(program, field->name)->code);
    /* Drivers use mode 2 wherever one plane holds the old picture. */
    if (program->waveform->kind == KIND_TRANSITION &&
        !program_setting(program, "display-mode")->given)
        sequence |= SSD_MODE_2;
    return sequence;
}

static bool refresh_powers(const struct lut_program *program, bool on)
{
    uint8_t steps = on ? ON_SEQUENCE : OFF_SEQUENCE;

    return (sequence_of(program) & steps) == steps;
}

static double power_on(struct link *link)
{
    return activate(link, ON_SEQUENCE, &powering_on);
}

static double refresh(struct link *link, const struct lut_program *program, double timeout_ms)
{
    return activate(link, sequence_of(program), &(struct task){"the refresh", timeout_ms});
}

static double power_off(struct link *link)
{
    return activate(link, SSD_CLOCK_ON | OFF_SEQUENCE, &powering_off);
}

static void write_temperature(struct link *link, uint16_t word)
{
    LINK_SEND(link, SSD_WRITE_TEMPERATURE, (uint8_t)(word >> 8), (uint8_t)word);
}

static bool answers(struct link *link)
{
    write_temperature(link, SSD_RESET_TEMPERATURE);
    return (link_read_word(link, SSD_READ_TEMPERATURE) & 0xFFF0) == SSD_RESET_TEMPERATURE;
}

/* The datasheet lists no sequence that samples without also loading the OTP's table. */
static void sample(struct link *link, uint8_t sensor)
{
    LINK_SEND(link, SSD_SENSOR_SELECT, sensor);
    activate(link, LOAD_SEQUENCE | SSD_SAMPLE, &loading);
}

static void sensor_command(struct link *link, uint8_t pointer, const uint8_t *data, size_t size)
{
    LINK_SEND(link, SSD_SENSOR_SELECT, SSD_EXTERNAL_SENSOR);
    activate(link, SSD_CLOCK_ON, &sensor_transfer);
    LINK_SEND(link, SSD_SENSOR_COMMAND, (uint8_t)(size << 6 | pointer), size > 0 ? data[0] : 0x00,
              size > 1 ? data[1] : 0x00);
    link_run(link, NO_COMMAND, &sensor_transfer);
}

/* There is no raw read, but sampling fetches 12 bits of whichever register is pointed at. */
static uint16_t sensor_read(struct link *link, uint8_t pointer)
{
    uint16_t word;

    sensor_command(link, pointer, NULL, 0);
    sample(link, SSD_EXTERNAL_SENSOR);
    word = link_read_word(link, SSD_READ_TEMPERATURE) & 0xFFF0;
    if (pointer != 0)
        sensor_command(link, 0, NULL, 0);
    if (word == SSD_IDLE_BUS || word == SSD_RESET_TEMPERATURE)
        fail_for_no_sensor(link);
    return word;
}

/* The chip does not say whether a write was acknowledged, so a read has to. */
static void sensor_write(struct link *link, uint8_t pointer, const uint8_t *data, size_t size)
{
    sensor_command(link, pointer, data, size);
    sensor_read(link, 0);
}

static double read_temperature(struct link *link, struct sensor_choice choice)
{
    uint16_t word;

    if (choice.sensor == LUT_SENSOR_EXTERNAL) {
        word = sensor_read(link, 0);
    } else {
        sample(link, SSD_INTERNAL_SENSOR);
        word = link_read_word(link, SSD_READ_TEMPERATURE);
    }
    return temperature_decode(&solomon_temperature, word) + choice.offset_celsius;
}

static void read_revision(struct link *link, char revision[REVISION_SIZE])
{
    uint8_t status;
    uint8_t options[SSD_OPTIONS_SIZE];

    link_read(link, SSD_READ_STATUS, &status, 1);
    link_read(link, SSD_READ_OPTIONS, options, sizeof(options));
    snprintf(revision, REVISION_SIZE, "chip %X, waveform %02X%02X%02X%02X", status & 0x3U,
             options[7], options[8], options[9], options[10]);
}

/* A load from the OTP sets VCOM with the table, and needs no read-back. */
static int find_vcom(struct link *link, double celsius)
{
    (void)celsius;
    sample(link, SSD_INTERNAL_SENSOR);
    return VCOM_LOADED;
}

/* The source and gate voltages are left out: SSD_READ_LUT is not known to go on to them. */
static void read_band(struct link *link, double celsius, bool partial, struct lut_stream *stream)
{
    uint8_t mode = partial ? SSD_MODE_2 : 0;
    uint8_t sequence = ON_SEQUENCE | mode | SSD_DISPLAY | OFF_SEQUENCE;
    uint8_t table[SSD_LUT_SIZE];
    uint8_t options[SSD_OPTIONS_SIZE];

    write_temperature(link, temperature_encode(&solomon_temperature, celsius));
    activate(link, LOAD_SEQUENCE | mode, &loading);
    link_read(link, SSD_READ_LUT, table, sizeof(table));
    link_read(link, SSD_READ_OPTIONS, options, sizeof(options));

    if (!stream_add(stream, SSD_WRITE_LUT, table, sizeof(table), 0) ||
        !stream_add(stream, SSD_VCOM, &options[1], 1, 0) ||
        !stream_add(stream, SSD_SEQUENCE, &sequence, 1, 0))
        link_take(link, report_no_memory(link->report));
}

static const struct protocol_steps steps = {
    .start = start,
    .upload = upload,
    .power_on = power_on,
    .refresh = refresh,
    .power_off = power_off,
    .refresh_powers = refresh_powers,
    .sleep_key = 0x01,
    .busy_command = SSD_SOFT_RESET,
    .answers = answers,
    .read_temperature = read_temperature,
    .max_sensor_pointer = 0x3F,
    .sensor_write = sensor_write,
    .sensor_read = sensor_read,
};

#define SOLOMON_PROTOCOL(id, sources, gates)                                                       \
    {                                                                                              \
        .controller = (id), .steps = &steps, .chip = &solomon_chip, .max_width = (sources),        \
        .max_height = (gates), .internal_sensor = &solomon_temperature,                            \
        .ignored_table_hint = "it plays its factory waveform instead, as it does when bit 4 of "   \
                              "command 22h is set, or if it is another chip than --panel says",    \
        .pixel_codes = 4, .row_of_code = row_of_code, .send_picture = send_picture,                \
        .read_revision = read_revision, .find_vcom = find_vcom, .read_band = read_band,            \
    }

const struct protocol ssd1680_protocol = SOLOMON_PROTOCOL("ssd1680", 176, 296);
const struct protocol ssd1681_protocol = SOLOMON_PROTOCOL("ssd1681", 200, 200);
