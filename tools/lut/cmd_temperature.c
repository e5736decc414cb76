#include "diagnostics.h"
#include "hardware.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const struct flag register_flags[] = {
    {"write-register", 0, "N=HEX", "First write one or two bytes to the external sensor"},
    {"read-register", 0, "N", "Also print a register of the external sensor"},
    {NULL},
};

/* Returns what follows the number, or NULL if there is none. */
static const char *scan_pointer(const char *text, uint8_t *pointer)
{
    char *end;
    unsigned long number = strtoul(text, &end, 0);

    *pointer = (uint8_t)number;
    return isdigit((unsigned char)*text) && number <= UINT8_MAX ? end : NULL;
}

static enum lut_status write_register(struct call *call, struct lut_device *device,
                                      const char *text)
{
    uint8_t pointer;
    const char *rest = scan_pointer(text, &pointer);
    size_t digits = rest && *rest == '=' ? strspn(rest + 1, "0123456789abcdefABCDEF") : 0;
    unsigned long value;

    if ((digits != 2 && digits != 4) || rest[1 + digits]) {
        usage_error("--write-register cannot take \"%s\"", text);
        usage_hint("give the register and two or four hex digits, as in 3=5000");
        return LUT_BAD_INPUT;
    }
    value = strtoul(rest + 1, NULL, 16) << (digits == 2 ? 8 : 0);
    return lut_device_sensor_write(device, pointer,
                                   (const uint8_t[]){(uint8_t)(value >> 8), (uint8_t)value},
                                   digits / 2, call->report);
}

static enum lut_status read_register(struct call *call, struct lut_device *device, const char *text,
                                     json_t *registers)
{
    uint8_t pointer;
    uint16_t value;
    const char *rest = scan_pointer(text, &pointer);
    enum lut_status status;

    if (!rest || *rest)
        return usage_error("--read-register takes a register's number, not \"%s\"", text);
    status = lut_device_sensor_read(device, pointer, &value, call->report);
    if (status == LUT_OK && json_array_append_new(registers, json_pack("{s:i, s:i}", "register",
                                                                       pointer, "value", value)))
        return LUT_NO_MEMORY;
    return status;
}

static enum lut_status print(struct call *call, const struct hardware *hardware, double celsius,
                             json_t *registers)
{
    size_t index;
    json_t *entry;

    if (call_has(call, "json"))
        return call_print_json(call, json_pack("{s:b, s:o, s:s, s:O}", "simulated",
                                               lut_device_is_simulated(hardware->device),
                                               "temperature_c", json_figure(celsius), "sensor",
                                               call_value(call, "sensor", "internal"), "registers",
                                               registers));

    fprintf(call->out, "%g °C%s\n", celsius, hardware_mark(hardware));
    json_array_foreach(registers, index, entry)
    {
        fprintf(call->out, "register %d: %04X%s\n",
                (int)json_integer_value(json_object_get(entry, "register")),
                (unsigned)json_integer_value(json_object_get(entry, "value")),
                hardware_mark(hardware));
    }
    return LUT_OK;
}

static enum lut_status run(struct call *call)
{
    struct hardware hardware;
    json_t *registers = json_array();
    enum lut_status status = hardware_open(call, NULL, &hardware);
    const char *text;
    double celsius;

    for (size_t i = 0; status == LUT_OK && (text = call_value_at(call, "write-register", i)); i++)
        status = write_register(call, hardware.device, text);
    for (size_t i = 0; status == LUT_OK && (text = call_value_at(call, "read-register", i)); i++)
        status = read_register(call, hardware.device, text, registers);
    if (status == LUT_OK)
        status = lut_device_temperature(hardware.device, &celsius, call->report);
    if (status == LUT_OK)
        status = print(call, &hardware, celsius, registers);
    json_decref(registers);
    return hardware_close(call, &hardware, status);
}

const struct command command_temperature = {
    .name = "temperature",
    .section = COMMANDS_PANEL,
    .summary = "Read a panel's temperature",
    .arguments = "",
    .description =
        "Reads the controller's own sensor, or an LM75 on the controller's I²C pins. This needs "
        "read-back: a bus that cannot be read is an error, never 0 °C.\n\n"
        "The external sensor's registers can be written and read as they are. On an LM75 they are "
        "0, the temperature; 1, the configuration; 2, the hysteresis; and 3, the limit.",
    .examples = "lut temperature --panel waveshare-2in13-v4\n"
                "lut temperature --panel waveshare-7in5 --device virtual:temperature=-7.5 --json\n"
                "lut temperature --panel ed029tc1 --sensor external --write-register 3=3C00 "
                "--read-register 3\n",
    .flags = {panel_flags, device_flags, sensor_flags, register_flags, json_flags, output_flags},
    .run = run,
};
