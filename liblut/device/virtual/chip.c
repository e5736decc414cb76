/* Commands, registers and time. */
#include "device/virtual/chip.h"

#include "controllers/audit.h"

#include <math.h>
#include <string.h>

/* Over a century: no table may run the clock past its end. */
#define LONGEST_WORK_NS 4e18

bool command_list_has(const struct command_list *list, uint8_t command)
{
    return memchr(list->commands, command, list->count) != NULL;
}

void chip_log(struct chip *chip, const char *format, ...)
{
    struct text line = {0};
    va_list arguments;

    if (!chip->log)
        return;
    text_printf(&line, "%.3f ", (double)chip->now_ns / NS_PER_MS);
    va_start(arguments, format);
    text_vprintf(&line, format, arguments);
    va_end(arguments);
    fprintf(chip->log, "%s\n", text_string(&line));
    fflush(chip->log);
    text_release(&line);
}

void chip_complain(struct chip *chip, const char *format, ...)
{
    struct text message = {0};
    va_list arguments;

    va_start(arguments, format);
    text_vprintf(&message, format, arguments);
    va_end(arguments);
    chip_log(chip, "complaint: %s", text_string(&message));
    report_warning(chip->findings, NOWHERE, CLASS_DEVICE, "the simulated chip complains: %s",
                   text_string(&message));
    text_release(&message);
}

void chip_reset(struct chip *chip)
{
    if (chip->playing) {
        chip_log(chip, "refresh cut short");
        lut_program_free(chip->playing);
        chip->playing = NULL;
    }
    chip_set_rails(chip, false);
    memset(&chip->state, 0, sizeof(chip->state));
    chip->state.command = NO_COMMAND;
}

bool chip_is_busy(const struct chip *chip)
{
    return chip->now_ns < chip->state.busy_until_ns;
}

void chip_work(struct chip *chip, double ms)
{
    uint64_t from_ns = chip_is_busy(chip) ? chip->state.busy_until_ns : chip->now_ns;

    chip->state.busy_until_ns =
        from_ns + (uint64_t)fmin(round(ms / chip->clock * NS_PER_MS), LONGEST_WORK_NS);
}

void chip_run_until(struct chip *chip, uint64_t time_ns)
{
    if (time_ns <= chip->now_ns)
        return;
    if (chip->playing && chip->state.busy_until_ns <= time_ns) {
        chip->now_ns = chip->state.busy_until_ns;
        chip_finish_refresh(chip);
    }
    chip->now_ns = time_ns;
}

void chip_set_rails(struct chip *chip, bool on)
{
    if (chip->state.rails_on != on)
        chip_log(chip, "rails %s", on ? "on" : "off");
    chip->state.rails_on = on;
}

void chip_sleep(struct chip *chip)
{
    if (chip->state.rails_on)
        chip_complain(chip, "deep sleep with the rails still on");
    chip->state.asleep = true;
    chip_log(chip, "deep sleep");
}

uint8_t chip_byte(const struct chip *chip, uint8_t command, size_t index, uint8_t reset_value)
{
    const struct held_register *held = &chip->state.registers[command];

    return index < held->size ? held->data[index] : reset_value;
}

void chip_store(struct chip *chip, uint8_t command, const uint8_t *data, size_t size)
{
    memcpy(chip->state.registers[command].data, data, size);
    chip->state.registers[command].size = size;
}

void chip_answer(struct chip *chip, const uint8_t *data, size_t size)
{
    memcpy(chip->state.short_answer, data, size);
    chip->state.answer = chip->state.short_answer;
    chip->state.answer_size = size;
}

void chip_answer_word(struct chip *chip, uint16_t word)
{
    chip_answer(chip, (const uint8_t[]){(uint8_t)(word >> 8), (uint8_t)word}, 2);
}

static bool accepts(struct chip *chip, uint8_t command)
{
    const struct lut_controller *controller = chip->panel->controller;
    const struct chip_model *model = chip->protocol->chip;

    if (chip->state.asleep)
        chip_complain(chip, "command %02Xh is ignored in deep sleep", command);
    else if (chip_is_busy(chip) && !command_list_has(&model->while_busy, command))
        chip_complain(chip, "command %02Xh is ignored while busy", command);
    else if (audit_burns_otp(controller, command, NULL, 0))
        chip_complain(chip, "command %02Xh would have burnt the OTP", command);
    else if (!command_list_has(&model->known, command) &&
             !controller_register(controller, command) && !controller_is_table(controller, command))
        chip_complain(chip, "command %02Xh is not one that it knows", command);
    else
        return true;
    return false;
}

void chip_take_command(struct chip *chip, uint8_t command)
{
    chip->state.command = NO_COMMAND;
    chip->state.position = 0;
    chip->state.answer_size = 0;
    if (!accepts(chip, command))
        return;
    chip->state.command = command;
    chip->protocol->chip->on_command(chip, command);
}

void chip_take_data(struct chip *chip, uint8_t byte)
{
    struct chip_state *state = &chip->state;
    uint8_t command = (uint8_t)state->command;
    struct held_register *held = &state->registers[command];

    if (state->command == NO_COMMAND || chip_is_busy(chip) || state->asleep)
        return;
    if (state->position < MAX_REGISTER_SIZE) {
        held->data[state->position] = byte;
        if (held->size <= state->position)
            held->size = state->position + 1;
    }
    chip->protocol->chip->on_data(chip, command, byte);
    state->position++;
}
