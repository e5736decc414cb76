#include "hardware.h"

#include <lut/xml.h>

#include <unistd.h>

#define DUMP_COLUMNS 16

static const struct flag read_flags[] = {
    {"raw", 0, NULL, "Write the bytes of the OTP or flash, and not XML"},
    {"partial", 0, NULL, "Read the SSD1680's waveform for display mode 2"},
    {NULL},
};

static void print_hex(FILE *out, const uint8_t *memory, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        if (i % DUMP_COLUMNS == 0)
            fprintf(out, "%s%04zX ", i ? "\n" : "", i);
        fprintf(out, " %02X", memory[i]);
    }
    fputc('\n', out);
}

static enum lut_status print_json_dump(struct call *call, const struct hardware *hardware,
                                       const uint8_t *memory, size_t size)
{
    json_t *bytes = json_array();

    for (size_t i = 0; bytes && i < size; i++) {
        if (json_array_append_new(bytes, json_integer(memory[i])) != 0) {
            json_decref(bytes);
            bytes = NULL;
        }
    }
    return call_print_json(call,
                           json_pack("{s:b, s:o}", "simulated",
                                     lut_device_is_simulated(hardware->device), "bytes", bytes));
}

static enum lut_status dump_memory(struct call *call, const struct hardware *hardware)
{
    uint8_t *memory;
    size_t size;
    enum lut_status status = lut_device_read_memory(hardware->device, &memory, &size, call->report);

    if (status != LUT_OK)
        return status;
    if (call_has(call, "json"))
        status = print_json_dump(call, hardware, memory, size);
    else if (call->out == stdout && isatty(STDOUT_FILENO))
        print_hex(call->out, memory, size);
    else
        fwrite(memory, 1, size, call->out);
    fprintf(stderr, "lut: a raw dump of %zu bytes, the same in two reads%s%s\n", size,
            call_has(call, "raw") ? "" : "; the layout of this chip's memory is not published",
            hardware_mark(hardware));
    lut_free(memory);
    return status;
}

static enum lut_status write_waveform(struct call *call, const struct hardware *hardware)
{
    struct lut_waveform *waveform;
    char *xml = NULL;
    enum lut_status status = lut_device_read_waveform(hardware->device, call_has(call, "partial"),
                                                      &waveform, call->report);

    if (status == LUT_OK)
        status = lut_xml_write(waveform, &xml, NULL, call->report);
    if (status == LUT_OK && call_has(call, "json"))
        status = call_print_json(call, json_pack("{s:b, s:o}", "simulated",
                                                 lut_device_is_simulated(hardware->device), "xml",
                                                 json_text(xml)));
    else if (status == LUT_OK)
        fputs(xml, call->out);
    lut_free(xml);
    lut_waveform_free(waveform);
    return status;
}

static bool wants_dump(const struct call *call, const struct lut_device *device)
{
    return call_has(call, "raw") ||
           (!lut_device_can_read_waveform(device) && !call_has(call, "partial"));
}

static enum lut_status run(struct call *call)
{
    struct hardware hardware;
    enum lut_status status = hardware_open(call, NULL, &hardware);

    if (status == LUT_OK)
        status = wants_dump(call, hardware.device) ? dump_memory(call, &hardware)
                                                   : write_waveform(call, &hardware);
    return hardware_close(call, &hardware, status);
}

const struct command command_read = {
    .name = "read",
    .section = COMMANDS_PANEL,
    .summary = "Read a panel's factory waveform",
    .arguments = "",
    .description =
        "Writes the waveform that the panel came with as XML, with its temperature bands. "
        "Everything is read twice and compared. It needs read-back; a UC8159 needs two wires to "
        "its flash instead.\n\n"
        "An SSD1680 is asked for its table at each degree of the panel's range, and a UC8179 for "
        "its whole OTP. The layout of a UC8151's OTP is not published, so it gives a raw dump.",
    .examples = "lut read --panel waveshare-2in13-v4 -o factory.xml\n"
                "lut read --panel waveshare-5in83b --raw -o otp.bin\n",
    .flags = {panel_flags, device_flags, read_flags, json_flags, output_flags},
    .run = run,
};
