#include "controllers/chips/solomon.h"

const struct command_set solomon_commands = {
    .maker = "solomon",
    .refresh = 0x20,
    .soft_reset = 0x12,
    .deep_sleep = 0x10,
    .image_planes = {0x24, 0x26},
    .busy_level = true,
    .otp_commands = {0x08, 0x2A, 0x30, 0x36, 0x39},
};

static bool is_uncertain_rate(unsigned code)
{
    return code == 0x0 || code == 0x6 || code == 0xD || code == 0xE;
}

/* From the SSD1683's datasheet, and users' timings of the SSD1681 and SSD1677. */
const struct code_scale solomon_rate = {
    .runs = {{0x1, 0x8, 1, 25, 25}, {0x9, 0xF, 1, 37.5, 25}, {0x0, 0x0, 1, 15}},
    .is_uncertain = is_uncertain_rate,
};

static const struct code_scale gate = {.runs = {{0x03, 0x17, 1, 10, 0.5}, {0x00, 0x00, 1, 20}}};
static const struct code_scale high = {
    .runs = {{0x23, 0x4B, 1, 9, 0.2}, {0x8E, 0xCE, 1, 2.4, 0.1}}};
static const struct code_scale low = {.runs = {{0x0A, 0x3A, 2, -5, -0.5}}};
static const struct code_scale vcom = {.runs = {{0x08, 0x78, 4, -0.2, -0.1}}};
static const struct code_scale gates = {.runs = {{0x00F, 0x1FF, 1, 16, 1}}};

const struct field solomon_voltage_fields[] = {
    {"high", SECTION_VOLTAGES, 0x04, 0, 0, 8, &high},
    {"low", SECTION_VOLTAGES, 0x04, 2, 0, 8, &low},
    {"high2", SECTION_VOLTAGES, 0x04, 1, 0, 8, &high},
    {"gate", SECTION_VOLTAGES, 0x03, 0, 0, 8, &gate},
    {"vcom", SECTION_VOLTAGES, 0x2C, 0, 0, 8, &vcom},
    {0},
};

const struct field solomon_update_fields[] = {
    {"display-mode", SECTION_OPTIONS, 0x22, 0, 3, 1, WORDS({"1", 0}, {"2", 1})},
    {"power-on", SECTION_OPTIONS, 0x22, 0, 6, 2,
     WORDS({"no", 0}, {"analog", 1}, {"clock", 2}, {"yes", 3})},
    {"read-temperature", SECTION_OPTIONS, 0x22, 0, 5, 1, &scale_no_yes},
    {"table-source", SECTION_OPTIONS, 0x22, 0, 4, 1, WORDS({"register", 0}, {"otp", 1})},
    {"play", SECTION_OPTIONS, 0x22, 0, 2, 1, &scale_no_yes},
    {"power-off", SECTION_OPTIONS, 0x22, 0, 0, 2,
     WORDS({"no", 0}, {"clock", 1}, {"analog", 2}, {"yes", 3})},
    {0},
};

/* The datasheets give no meaning for the reset value. */
const struct field solomon_end_fields[] = {
    {"end", SECTION_OPTIONS, 0x3F, 0, 0, 8,
     WORDS({"discharge", 0x22}, {"hold", 0x07}, {"default", 0x02})},
    {0},
};

const struct field solomon_slot_rate_fields[] = {
    {"hz", SECTION_RATE, .scale = &solomon_rate, .assumed_code = 0x2},
    {"idle-hz", SECTION_RATE, .scale = &solomon_rate, .assumed_code = 0x2},
    {0},
};

/* Here "hz" has no code: it stands for a choice of "dummy-lines" and "line-us". */
const struct field solomon_line_fields[] = {
    {"hz", SECTION_RATE},
    {"gates", SECTION_RATE, 0x01, 0, 0, 9, &gates},
    {"dummy-lines", SECTION_RATE, 0x3A, 0, 0, 7},
    {"gate-scan", SECTION_OPTIONS, 0x01, 2, 0, 3},
    {0},
};
