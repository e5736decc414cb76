/* From the virtual chip's registers and RAM to a time on BUSY and a picture on the glass. */
#include "device/virtual/chip.h"

#include "controllers/compile.h"
#include "controllers/decode.h"
#include "device/virtual/factory.h"
#include "device/virtual/panel.h"
#include "ink/film.h"

#include <stdlib.h>

static void keep_status(struct chip *chip, enum lut_status status)
{
    if (chip->status == LUT_OK)
        chip->status = status;
}

void chip_load_factory(struct chip *chip, double celsius, bool partial)
{
    struct lut_waveform *waveform;
    struct lut_program *program = NULL;
    enum lut_status status = factory_waveform(chip->panel, partial, &waveform, chip->findings);

    if (status == LUT_OK)
        status = lut_compile(waveform, celsius, &program, chip->findings);
    for (size_t i = 0; program && i < program->full_stream->count; i++) {
        const struct stream_write *write = &program->full_stream->writes[i];

        if (!command_list_has(&chip->protocol->chip->kept_on_load, write->command))
            chip_store(chip, write->command, write->data, write->size);
    }
    keep_status(chip, status);
    chip_log(chip, "factory waveform loaded for %g C", celsius);
    lut_program_free(program);
    lut_waveform_free(waveform);
}

/* The tables and settings that have been written. Returns NULL when out of memory. */
static struct lut_stream *held_stream(const struct chip *chip)
{
    const struct lut_controller *controller = chip->panel->controller;
    struct lut_stream *stream = lut_stream_new();

    for (unsigned i = 0; stream && i <= UINT8_MAX; i++) {
        const struct held_register *held = &chip->state.registers[i];
        uint8_t command = (uint8_t)i;
        bool matters =
            controller_register(controller, command) || controller_is_table(controller, command);

        if (held->size && matters && !stream_add(stream, command, held->data, held->size, 0)) {
            lut_stream_free(stream);
            return NULL;
        }
    }
    return stream;
}

static enum lut_status held_program(const struct chip *chip, struct lut_program **program)
{
    struct lut_stream *stream = held_stream(chip);
    struct lut_waveform *waveform = NULL;
    enum lut_status status = stream ? LUT_OK : LUT_NO_MEMORY;

    if (status == LUT_OK)
        status =
            decode_stream(stream, chip->panel->controller, KIND_COUNT, NOWHERE, &waveform, NULL);
    if (status == LUT_OK)
        status = compile_band(waveform, NULL, program, NULL);
    lut_waveform_free(waveform);
    lut_stream_free(stream);
    return status;
}

bool chip_refresh(struct chip *chip)
{
    enum lut_status status;

    if (!chip->state.rails_on) {
        chip_complain(chip, "a refresh with the rails off");
        return false;
    }
    status = held_program(chip, &chip->playing);
    if (status == LUT_NO_MEMORY)
        keep_status(chip, report_no_memory(chip->findings));
    else if (status != LUT_OK)
        chip_complain(chip, "a refresh with no table in the registers");
    if (status != LUT_OK)
        return false;

    chip->rested_seconds = (double)(chip->now_ns - chip->idle_since_ns) / NS_PER_MS / 1000;
    chip_log(chip, "refresh of %.0f frames with VCOM at %g V", (double)chip->playing->frames,
             lut_program_setting(chip->playing, "vcom"));
    chip_work(chip, chip->playing->busy_ms);
    if (chip->fault == FAULT_HANGS)
        chip->state.busy_until_ns = VIRTUAL_NEVER;
    return true;
}

static unsigned pixel_code(const struct chip *chip, size_t x, size_t y)
{
    unsigned bits = chip->protocol->chip->plane_bits;
    size_t index = y * plane_row_size(chip->panel, bits) + x * bits / 8;
    unsigned shift = 8 - bits - (unsigned)(x * bits % 8);
    unsigned first = (chip->planes[0][index] >> shift) & ((1U << bits) - 1);

    if (bits > 1)
        return first % MAX_PIXEL_CODES;
    return first | ((chip->planes[1][index] >> shift) & 1U) << 1;
}

static enum lut_status show_on_glass(struct chip *chip)
{
    const struct lut_panel *panel = chip->panel;
    uint8_t row_of_code[MAX_PIXEL_CODES] = {0};
    uint8_t *rows = malloc((size_t)panel->width * panel->height);
    enum lut_status status;

    if (!rows)
        return report_no_memory(chip->findings);
    for (unsigned code = 0; code < chip->protocol->pixel_codes; code++) {
        int row = chip->protocol->row_of_code(chip->playing, code);

        row_of_code[code] = row == NO_ROW ? FILM_IDLE : (uint8_t)row;
    }
    for (size_t y = 0; y < panel->height; y++)
        for (size_t x = 0; x < panel->width; x++)
            rows[y * panel->width + x] = row_of_code[pixel_code(chip, x, y)];

    status = glass_update(chip->glass, chip->playing, rows, chip->celsius, chip->rested_seconds,
                          chip->findings);
    free(rows);
    return status;
}

void chip_finish_refresh(struct chip *chip)
{
    if (chip->glass)
        keep_status(chip, show_on_glass(chip));
    chip_log(chip, "refresh done");
    chip->idle_since_ns = chip->now_ns;
    lut_program_free(chip->playing);
    chip->playing = NULL;
    if (chip->state.rails_off_after_refresh)
        chip_set_rails(chip, false);
}
