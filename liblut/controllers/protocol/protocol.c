#include "controllers/protocol/protocol.h"

#include "base/array.h"
#include "controllers/protocol/solomon.h"
#include "controllers/protocol/ultrachip.h"

#include <stdlib.h>
#include <string.h>

static const struct protocol *const protocols[] = {
    &ssd1680_protocol, &ssd1681_protocol, &uc8151c_protocol,
    &uc8151d_protocol, &uc8159_protocol,  &uc8179_protocol,
};

static void report_undriven(const struct lut_panel *panel, struct lut_report *report)
{
    struct text names = {0};

    for (size_t i = 0; i < ARRAY_SIZE(protocols); i++)
        text_join(&names, ", ", protocols[i]->controller);
    report_error(report, PLACE(panel->file, 0), CLASS_USAGE,
                 "waveforms for the %s can be compiled, but not uploaded", panel->controller->id);
    report_hint(report, "the chips that can be driven are %s", text_string(&names));
    text_release(&names);
}

const struct protocol *protocol_for(const struct lut_panel *panel, struct lut_report *report)
{
    for (size_t i = 0; i < ARRAY_SIZE(protocols); i++) {
        const struct protocol *protocol = protocols[i];

        if (strcmp(protocol->controller, panel->controller->id) != 0)
            continue;
        if (panel->width <= protocol->max_width && panel->height <= protocol->max_height)
            return protocol;
        report_error(report, PLACE(panel->file, 0), CLASS_USAGE,
                     "the %s drives at most %u x %u pixels, not %u x %u", protocol->controller,
                     protocol->max_width, protocol->max_height, panel->width, panel->height);
        report_hint(report, "a panel's width counts its source lines, and its height its gates");
        return NULL;
    }
    report_undriven(panel, report);
    return NULL;
}

bool program_gives_vcom(const struct lut_program *program)
{
    const struct lut_panel *panel = program->waveform->panel;

    return program_setting(program, "vcom")->given ||
           (panel && setting_find(panel->settings, panel->setting_count, "vcom"));
}

void send_program(struct link *link, const struct lut_program *program, int vcom_code,
                  int held_back)
{
    const struct lut_panel *panel = link->panel;
    uint8_t vcom_command = controller_field(panel->controller, "vcom")->command;

    for (size_t i = 0; i < panel->command_count; i++)
        link_write(link, panel->commands[i].command, panel->commands[i].data,
                   panel->commands[i].size);

    for (size_t i = 0; i < program->full_stream->count; i++) {
        const struct stream_write *write = &program->full_stream->writes[i];

        if (write->command == held_back)
            continue;
        if (write->command != vcom_command || program_gives_vcom(program))
            link_write(link, write->command, write->data, write->size);
        else if (vcom_code >= 0)
            LINK_SEND(link, vcom_command, (uint8_t)vcom_code);
    }
}

uint8_t program_byte(const struct lut_program *program, uint8_t command, size_t index,
                     uint8_t fallback)
{
    const struct stream_write *write = stream_find(program->full_stream, command);

    return write && index < write->size ? write->data[index] : fallback;
}

int program_row_of_command(const struct lut_program *program, uint8_t command)
{
    const struct mode *mode = &program->waveform->controller->modes[program->waveform->kind];
    int index = 0;

    for (size_t i = 0; i < mode->row_count; i++) {
        if (!row_is_pixel(&mode->rows[i]))
            continue;
        if (mode->rows[i].command == command)
            return index;
        index++;
    }
    return NO_ROW;
}

size_t plane_row_size(const struct lut_panel *panel, unsigned bits)
{
    return ((size_t)panel->width * bits + 7) / 8;
}

void send_plane(struct link *link, uint8_t command, const uint8_t *codes,
                struct plane_format format)
{
    const struct lut_panel *panel = link->panel;
    size_t row_size = plane_row_size(panel, format.bits);
    unsigned mask = (1U << format.bits) - 1;
    uint8_t *plane = calloc(panel->height, row_size);

    if (!plane) {
        link_take(link, report_no_memory(link->report));
        return;
    }
    for (size_t y = 0; y < panel->height; y++) {
        for (size_t bit = 0; bit < row_size * 8; bit += format.bits) {
            /* Source lines past the edge of the glass copy the last pixel. */
            size_t x = bit / format.bits < panel->width ? bit / format.bits : panel->width - 1;
            unsigned value = (codes[y * panel->width + x] >> format.shift) & mask;

            plane[y * row_size + bit / 8] |= (uint8_t)(value << (8 - format.bits - bit % 8));
        }
    }
    link_write(link, command, plane, row_size * panel->height);
    free(plane);
}

void fail_for_no_sensor(struct link *link)
{
    link_fail(link,
              "few modules have one; it goes on the panel's TSCL and TSDA pins, at address 48h. "
              "Otherwise use the internal sensor",
              "no external temperature sensor answers on the controller's I²C bus");
}
