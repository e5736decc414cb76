/* The virtual panel's pins, and the faults of its wiring. */
#include "device/virtual/panel.h"

#include "base/array.h"
#include "device/virtual/chip.h"
#include "device/virtual/factory.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define FLASH_HEADER_SIZE 4

/* FAULT_NOISY_READBACK spares short answers, and so passes for a sound bus at first. */
#define NOISE_PERIOD 97

struct virtual_panel {
    struct chip chip;
    bool pins[VIRTUAL_PIN_COUNT];
    size_t bytes_read;
    char *log_path;

    /* The transaction with the flash. */
    uint8_t flash_opcode;
    size_t flash_position;
    size_t flash_address;
};

static const char *const fault_names[FAULT_COUNT] = {
    [FAULT_NONE] = "none",
    [FAULT_STUCK_BUSY] = "stuck-busy",
    [FAULT_NEVER_BUSY] = "never-busy",
    [FAULT_NO_READBACK] = "no-readback",
    [FAULT_IGNORES_LUT] = "ignores-lut",
    [FAULT_INVERTED_BUSY] = "inverted-busy",
    [FAULT_ZERO_READBACK] = "zero-readback",
    [FAULT_NOISY_READBACK] = "noisy-readback",
    [FAULT_NO_SENSOR] = "no-sensor",
    [FAULT_HANGS] = "hangs",
};

static bool read_options(struct chip *chip, const struct device_options *options,
                         struct lut_report *report)
{
    static const char *const keys[] = {"temperature", "clock", "fault", "ink", "png", "log"};
    size_t fault = FAULT_NONE;

    if (*options->target) {
        report_error(report, NOWHERE, CLASS_USAGE, "\"%s\" in the device's name is not KEY=VALUE",
                     options->target);
        report_hint(report, "write, for example, virtual:temperature=10,fault=stuck-busy");
        return false;
    }
    chip->celsius = ROOM_CELSIUS;
    chip->clock = 1;
    if (!options_check_keys(options, keys, ARRAY_SIZE(keys), report) ||
        !options_number(options, "temperature", -55, 125, &chip->celsius, report) ||
        !options_number(options, "clock", 0.1, 100, &chip->clock, report) ||
        !options_choice(options, "fault", fault_names, FAULT_COUNT, &fault, report))
        return false;
    chip->fault = (enum fault)fault;
    return true;
}

static enum lut_status fit_glass(struct chip *chip, const struct device_options *options,
                                 struct lut_report *report)
{
    const char *ink_path = options_text(options, "ink", NULL);
    const char *png_path = options_text(options, "png", NULL);
    struct lut_ink *ink = ink_path ? NULL : lut_ink_new();
    enum lut_status status = LUT_OK;

    if (ink_path)
        status = lut_ink_open(ink_path, &ink, report);
    else if (!ink)
        status = report_no_memory(report);
    if (status == LUT_OK && png_path)
        status = glass_new(chip->panel, ink, png_path, &chip->glass, report);
    lut_ink_free(ink);
    return status;
}

static enum lut_status open_log(struct virtual_panel *virtual, const char *path,
                                struct lut_report *report)
{
    virtual->log_path = strdup(path);
    if (!virtual->log_path)
        return report_no_memory(report);
    virtual->chip.log = fopen(path, "ae");
    if (!virtual->chip.log) {
        report_error(report, PLACE(path, 0), CLASS_INPUT, "cannot write the log: %s",
                     strerror(errno));
        return LUT_BAD_INPUT;
    }
    chip_log(&virtual->chip, "simulated %s; times are in ms", virtual->chip.panel->id);
    return LUT_OK;
}

static enum lut_status build(struct virtual_panel *virtual, const struct lut_panel *panel,
                             const struct device_options *options, struct lut_report *report)
{
    struct chip *chip = &virtual->chip;
    const char *log_path = options_text(options, "log", NULL);
    enum lut_status status;

    chip->protocol = protocol_for(panel, report);
    if (!chip->protocol || !read_options(chip, options, report))
        return LUT_BAD_INPUT;

    chip->panel = panel_copy(panel);
    chip->findings = lut_report_new();
    chip->plane_size = plane_row_size(panel, chip->protocol->chip->plane_bits) * panel->height;
    chip->planes[0] = calloc(chip->plane_size, 1);
    chip->planes[1] = calloc(chip->plane_size, 1);
    chip->memory = calloc(1 + chip->protocol->memory_size, 1);
    if (!chip->panel || !chip->findings || !chip->planes[0] || !chip->planes[1] || !chip->memory)
        return report_no_memory(report);

    chip->sensor = lm75_power_up(chip->celsius);
    chip_reset(chip);
    for (size_t pin = 0; pin < VIRTUAL_PIN_COUNT; pin++)
        virtual->pins[pin] = true;

    status = fit_glass(chip, options, report);
    if (status == LUT_OK && chip->protocol->memory_size)
        status = factory_memory(panel, chip->memory + 1, chip->protocol->memory_size, report);
    if (status == LUT_OK && log_path)
        status = open_log(virtual, log_path, report);
    return status;
}

enum lut_status virtual_panel_open(const struct lut_panel *panel,
                                   const struct device_options *options,
                                   struct virtual_panel **virtual, struct lut_report *report)
{
    enum lut_status status;

    *virtual = calloc(1, sizeof(**virtual));
    if (!*virtual)
        return report_no_memory(report);
    status = build(*virtual, panel, options, report);
    if (status != LUT_OK) {
        virtual_panel_close(*virtual, NULL);
        *virtual = NULL;
    }
    return status;
}

enum lut_status virtual_panel_close(struct virtual_panel *virtual, struct lut_report *report)
{
    struct chip *chip;
    enum lut_status status;

    if (!virtual)
        return LUT_OK;
    chip = &virtual->chip;
    status = chip->status;
    if (chip->state.rails_on)
        chip_complain(chip, "it is left with the rails on");
    if (chip->findings)
        report_merge(report, chip->findings);
    if (chip->log && (ferror(chip->log) | fclose(chip->log))) {
        report_error(report, PLACE(virtual->log_path, 0), CLASS_INPUT, "cannot write the log");
        status = LUT_BAD_INPUT;
    }
    free(virtual->log_path);
    glass_free(chip->glass);
    lut_program_free(chip->playing);
    free(chip->memory);
    free(chip->planes[0]);
    free(chip->planes[1]);
    lut_report_free(chip->findings);
    lut_panel_free(chip->panel);
    free(virtual);
    return status;
}

static bool is_running(const struct virtual_panel *virtual)
{
    return virtual->pins[VIRTUAL_POWER] && virtual->pins[VIRTUAL_RESET];
}

void virtual_panel_set_pin(struct virtual_panel *virtual, enum virtual_pin pin, bool level)
{
    struct chip *chip = &virtual->chip;
    bool falls = virtual->pins[pin] && !level;

    virtual->pins[pin] = level;
    if (!falls)
        return;
    if (pin == VIRTUAL_FLASH_CS)
        virtual->flash_position = 0;
    if (pin == VIRTUAL_POWER && chip->state.rails_on)
        chip_complain(chip, "the supply is cut with the rails on");
    if (pin == VIRTUAL_RESET)
        chip_log(chip, "reset");
    if (pin == VIRTUAL_POWER || pin == VIRTUAL_RESET)
        chip_reset(chip);
}

bool virtual_panel_busy_pin(const struct virtual_panel *virtual)
{
    const struct chip *chip = &virtual->chip;
    bool busy_level = chip->panel->controller->commands->busy_level;
    bool busy = chip_is_busy(chip) || (chip->state.asleep && chip->protocol->chip->sleeps_busy);

    if (!virtual->pins[VIRTUAL_POWER])
        return false;
    if (chip->fault == FAULT_STUCK_BUSY || chip->fault == FAULT_NEVER_BUSY)
        busy = chip->fault == FAULT_STUCK_BUSY;
    if (chip->fault == FAULT_INVERTED_BUSY)
        busy = !busy;
    return busy == busy_level;
}

static bool flash_is_selected(const struct virtual_panel *virtual)
{
    const struct chip_model *model = virtual->chip.protocol->chip;

    return !virtual->pins[VIRTUAL_FLASH_CS] && model->passes_flash &&
           model->passes_flash(&virtual->chip);
}

static bool flash_is_answering(const struct virtual_panel *virtual)
{
    if (virtual->flash_opcode == FLASH_FAST_READ)
        return virtual->flash_position > FLASH_HEADER_SIZE;
    return virtual->flash_opcode == FLASH_READ && virtual->flash_position >= FLASH_HEADER_SIZE;
}

static void write_flash(struct virtual_panel *virtual, uint8_t byte)
{
    if (virtual->flash_position == 0) {
        virtual->flash_opcode = byte;
        virtual->flash_address = 0;
        if (byte != FLASH_READ && byte != FLASH_FAST_READ)
            chip_complain(&virtual->chip, "flash command %02Xh is not a read", byte);
    } else if (virtual->flash_position < FLASH_HEADER_SIZE) {
        virtual->flash_address = virtual->flash_address << 8 | byte;
    }
    virtual->flash_position++;
}

void virtual_panel_write(struct virtual_panel *virtual, uint8_t byte)
{
    if (!is_running(virtual))
        return;
    if (flash_is_selected(virtual))
        write_flash(virtual, byte);
    if (virtual->pins[VIRTUAL_CS])
        return;
    if (virtual->pins[VIRTUAL_DC])
        chip_take_data(&virtual->chip, byte);
    else
        chip_take_command(&virtual->chip, byte);
}

static bool has_answer(const struct virtual_panel *virtual)
{
    if (!is_running(virtual))
        return false;
    if (flash_is_selected(virtual))
        return flash_is_answering(virtual);
    return !virtual->pins[VIRTUAL_CS] && virtual->pins[VIRTUAL_DC] &&
           virtual->chip.state.answer_size > 0;
}

static uint8_t next_answer(struct virtual_panel *virtual)
{
    struct chip *chip = &virtual->chip;

    if (!has_answer(virtual))
        return 0xFF;
    if (flash_is_selected(virtual)) {
        size_t address = virtual->flash_address++;

        return address < chip->protocol->memory_size ? chip->memory[1 + address] : 0xFF;
    }
    chip->state.answer_size--;
    return *chip->state.answer++;
}

uint8_t virtual_panel_read(struct virtual_panel *virtual)
{
    enum fault fault = virtual->chip.fault;
    uint8_t byte = next_answer(virtual);

    if (fault == FAULT_NO_READBACK || fault == FAULT_ZERO_READBACK)
        return fault == FAULT_NO_READBACK ? 0xFF : 0x00;
    if (fault == FAULT_NOISY_READBACK && ++virtual->bytes_read % NOISE_PERIOD == 0)
        return byte ^ 0x10;
    return byte;
}

uint8_t virtual_panel_exchange(struct virtual_panel *virtual, uint8_t byte)
{
    if (has_answer(virtual))
        return virtual_panel_read(virtual);
    virtual_panel_write(virtual, byte);
    return byte;
}

uint64_t virtual_panel_now_ns(const struct virtual_panel *virtual)
{
    return virtual->chip.now_ns;
}

void virtual_panel_run_until(struct virtual_panel *virtual, uint64_t time_ns)
{
    chip_run_until(&virtual->chip, time_ns);
}

uint64_t virtual_panel_next_edge_ns(const struct virtual_panel *virtual)
{
    const struct chip *chip = &virtual->chip;

    if (!chip_is_busy(chip) || chip->fault == FAULT_STUCK_BUSY || chip->fault == FAULT_NEVER_BUSY)
        return VIRTUAL_NEVER;
    return chip->state.busy_until_ns;
}
