/* Driving the UC8159: one plane of four bits, and a waveform in a flash chip beside it. */
#include "controllers/protocol/ultrachip.h"

#include <stdio.h>

#define DATA_POLARITY 0x10
#define VCOM_ADDRESS 25600
#define MIN_VCOM 0x02
#define MAX_VCOM 0x50

/* Each code's table. White is 3, after the two greys, although its command comes before theirs. */
static const uint8_t table_commands[MAX_PIXEL_CODES] = {0x21, 0x23, 0x24, 0x22,
                                                        0x25, 0x26, 0x27, 0x28};

static int row_of_code(const struct lut_program *program, unsigned code)
{
    /* The datasheets give the other polarity only for the border; pixels are taken to follow it. */
    if (!(program_byte(program, UC_DATA_SETTING, 0, 0xF7) & DATA_POLARITY))
        code ^= 0x3;
    return program_row_of_command(program, table_commands[code]);
}

static void send_picture(struct link *link, const uint8_t *codes)
{
    send_plane(link, UC_FIRST_PLANE, codes, (struct plane_format){.bits = 4, .shift = 0});
}

static void read_revision(struct link *link, char revision[REVISION_SIZE])
{
    uint8_t bytes[3];

    link_read(link, UC_REVISION, bytes, sizeof(bytes));
    snprintf(revision, REVISION_SIZE, "chip %X, waveform %02X%02X", bytes[2] & 0xFU, bytes[1],
             bytes[0]);
}

static void read_flash(struct link *link, unsigned address, uint8_t *data, size_t size)
{
    const uint8_t request[] = {FLASH_READ, (uint8_t)(address >> 16), (uint8_t)(address >> 8),
                               (uint8_t)address};

    LINK_SEND(link, UC_FLASH_ACCESS, 0x01);
    link_read_flash(link, request, sizeof(request), data, size);
    LINK_SEND(link, UC_FLASH_ACCESS, 0x00);
}

static void read_memory(struct link *link, uint8_t *memory, size_t size)
{
    read_flash(link, 0, memory, size);
}

static int find_vcom(struct link *link, double celsius)
{
    uint8_t first;
    uint8_t second;

    (void)celsius;
    if (!link->transport->has_flash_wires)
        return VCOM_UNKNOWN;
    read_flash(link, VCOM_ADDRESS, &first, 1);
    read_flash(link, VCOM_ADDRESS, &second, 1);
    return first == second && first >= MIN_VCOM && first <= MAX_VCOM ? first : VCOM_UNKNOWN;
}

const struct protocol uc8159_protocol = {
    .controller = "uc8159",
    .steps = &ultrachip_steps,
    .chip = &uc8159_chip,
    .max_width = 640,
    .max_height = 480,
    .internal_sensor = &uc8159_temperature,
    .ignored_table_hint =
        "it plays the waveform in its flash instead. No driver is known to upload "
        "tables to the retail 7.5\" panels, whose chip may not take them",
    .pixel_codes = MAX_PIXEL_CODES,
    .row_of_code = row_of_code,
    .send_picture = send_picture,
    .read_revision = read_revision,
    .find_vcom = find_vcom,
    .read_memory = read_memory,
    .memory_size = UC8159_FLASH_SIZE,
    .memory_is_understood = true,
    .memory_is_flash = true,
};
