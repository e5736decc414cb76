/* Driving the UC8151 and UC8179: two planes of one bit, and a waveform in OTP. */
#include "controllers/protocol/ultrachip.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BLACK_WHITE_MODE 0x10

#define BANK_KEY 0xA5
#define UC8179_BANK_SIZE 0xC00
#define UC8179_BOUNDARIES 11
#define UC8179_FIRST_RANGE 0x49
#define UC8179_RANGE_SIZE 0xF7
#define UC8179_VCOM_IN_RANGE 5
#define UC8179_MAX_VCOM 0x4F

/* The table's command, by DDX and then by code: the first plane's bit is the low one. */
static const uint8_t black_white_commands[4][4] = {
    {0x21, 0x22, 0x23, 0x24},
    {0x24, 0x23, 0x22, 0x21},
    {0x22, 0x22, 0x23, 0x23},
    {0x23, 0x23, 0x22, 0x22},
};
static const uint8_t red_commands[4][4] = {
    {0x23, 0x24, 0x22, 0x22},
    {0x24, 0x23, 0x22, 0x22},
    {0x22, 0x22, 0x23, 0x24},
    {0x22, 0x22, 0x24, 0x23},
};

static int row_for_polarity(const struct lut_program *program, unsigned ddx, unsigned code)
{
    bool has_red = !(program_byte(program, UC_PANEL_SETTING, 0, 0xFF) & BLACK_WHITE_MODE);

    return program_row_of_command(program,
                                  (has_red ? red_commands : black_white_commands)[ddx & 3][code]);
}

static int uc8151_row_of_code(const struct lut_program *program, unsigned code)
{
    return row_for_polarity(program, program_byte(program, UC_DATA_SETTING, 0, 0xD7) >> 4, code);
}

static int uc8179_row_of_code(const struct lut_program *program, unsigned code)
{
    return row_for_polarity(program, program_byte(program, UC_DATA_SETTING, 0, 0x31), code);
}

static void send_picture(struct link *link, const uint8_t *codes)
{
    send_plane(link, UC_FIRST_PLANE, codes, (struct plane_format){.bits = 1, .shift = 0});
    send_plane(link, UC_SECOND_PLANE, codes, (struct plane_format){.bits = 1, .shift = 1});
}

static void uc8151_read_revision(struct link *link, char revision[REVISION_SIZE])
{
    uint16_t word = link_read_word(link, UC_REVISION);
    bool is_d = (word & 0xF) == 0xD;

    snprintf(revision, REVISION_SIZE, "chip %s, waveform %02X", is_d ? "D" : "C or earlier",
             (unsigned)word >> 8);
    if (!link_ok(link) || is_d == (link->protocol == &uc8151d_protocol))
        return;
    report_warning(link->report, NOWHERE, CLASS_DEVICE,
                   "the chip says that it is a %s, but the panel is set up for a %s",
                   is_d ? "uc8151d" : "uc8151c", link->protocol->controller);
    report_hint(link->report, "a source voltage code means 4 V more on the D than on the C: use a "
                              "panel file that names the right one");
}

static void uc8179_read_revision(struct link *link, char revision[REVISION_SIZE])
{
    uint8_t bytes[7];

    link_read(link, UC_REVISION, bytes, sizeof(bytes));
    snprintf(revision, REVISION_SIZE, "chip %02X, product %02X%02X%02X, waveform %02X%02X%02X",
             bytes[6], bytes[0], bytes[1], bytes[2], bytes[3], bytes[4], bytes[5]);
}

/* `size` bytes from address 0, as there is no seek. `skips` says if the first is a dummy. */
static void read_otp(struct link *link, uint8_t *memory, size_t size,
                     bool (*skips)(const uint8_t *bytes, size_t size))
{
    uint8_t *bytes = malloc(size + 1);

    memset(memory, 0xFF, size);
    if (!bytes) {
        link_take(link, report_no_memory(link->report));
        return;
    }
    link_read(link, UC_READ_OTP, bytes, size + 1);
    memcpy(memory, bytes + (!skips || skips(bytes, size + 1)), size);
    free(bytes);
}

static void uc8151_read_memory(struct link *link, uint8_t *memory, size_t size)
{
    read_otp(link, memory, size, NULL);
}

/* The datasheet shows no dummy byte, though the chip's relatives send one. A bank's key tells. */
static bool uc8179_sent_dummy(const uint8_t *bytes, size_t size)
{
    for (size_t bank = 0; bank + 1 < size; bank += UC8179_BANK_SIZE)
        if (bytes[bank] == BANK_KEY || bytes[bank + 1] == BANK_KEY)
            return bytes[bank] != BANK_KEY;
    return false;
}

static void uc8179_read_memory(struct link *link, uint8_t *memory, size_t size)
{
    read_otp(link, memory, size, uc8179_sent_dummy);
}

static int uc8179_vcom_once(struct link *link, double celsius)
{
    uint8_t memory[UC8179_OTP_SIZE];
    size_t bank = 0;
    size_t range = 0;
    size_t address;

    uc8179_read_memory(link, memory, 1 + UC8179_BOUNDARIES);
    if (memory[0] != BANK_KEY) {
        bank = UC8179_BANK_SIZE;
        uc8179_read_memory(link, memory, bank + 1 + UC8179_BOUNDARIES);
    }
    if (memory[bank] != BANK_KEY)
        return VCOM_UNKNOWN;
    while (range < UC8179_BOUNDARIES && celsius >= (int8_t)memory[bank + 1 + range] + 1)
        range++;
    address = bank + UC8179_FIRST_RANGE + range * UC8179_RANGE_SIZE + UC8179_VCOM_IN_RANGE;
    uc8179_read_memory(link, memory, address + 1);
    return memory[address] <= UC8179_MAX_VCOM ? memory[address] : VCOM_UNKNOWN;
}

static int uc8179_find_vcom(struct link *link, double celsius)
{
    int first = uc8179_vcom_once(link, celsius);
    int second = uc8179_vcom_once(link, celsius);

    return first == second ? first : VCOM_UNKNOWN;
}

#define IGNORED_TABLE_HINT                                                                         \
    "it plays its factory waveform instead, as it does when bit 5 of command 00h is clear, or if " \
    "it is another chip than --panel says"

#define UC8151_PROTOCOL(id, model)                                                                 \
    {                                                                                              \
        .controller = (id), .steps = &ultrachip_steps, .chip = (model), .max_width = 160,          \
        .max_height = 296, .internal_sensor = &uc81xx_temperature,                                 \
        .ignored_table_hint = IGNORED_TABLE_HINT, .pixel_codes = 4,                                \
        .row_of_code = uc8151_row_of_code, .send_picture = send_picture,                           \
        .power_before_picture = true, .read_revision = uc8151_read_revision,                       \
        .read_memory = uc8151_read_memory, .memory_size = UC8151_OTP_SIZE,                         \
    }

const struct protocol uc8151c_protocol = UC8151_PROTOCOL("uc8151c", &uc8151c_chip);
const struct protocol uc8151d_protocol = UC8151_PROTOCOL("uc8151d", &uc8151d_chip);

const struct protocol uc8179_protocol = {
    .controller = "uc8179",
    .steps = &ultrachip_steps,
    .chip = &uc8179_chip,
    .max_width = 800,
    .max_height = 600,
    .internal_sensor = &uc81xx_temperature,
    .ignored_table_hint = IGNORED_TABLE_HINT,
    .pixel_codes = 4,
    .row_of_code = uc8179_row_of_code,
    .send_picture = send_picture,
    .power_before_picture = true,
    .read_revision = uc8179_read_revision,
    .find_vcom = uc8179_find_vcom,
    .read_memory = uc8179_read_memory,
    .memory_size = UC8179_OTP_SIZE,
    .memory_is_understood = true,
};
