/* A refresh profile for Zephyr's ssd16xx and uc81xx drivers. */
#include "emit/driver.h"
#include "emit/heading.h"

static void write_property(struct emission *emission, const struct vendor_array *property,
                           const struct stream_write *write)
{
    const struct rows rows = emission_rows(emission, "\t\t\t");
    struct text *out = &emission->out;

    if (property->is_number) {
        text_printf(out, "\t\t%s = <0x%02X>; /* ", property->suffix, write->data[0]);
        syntax_describe(out, emission->program, write);
        text_puts(out, " */\n");
        return;
    }
    text_printf(out, "\t\t%s = [\n", property->suffix);
    rows_write(&rows, emission->program, write, write->size);
    text_puts(out, "\t\t];\n");
}

enum lut_status emit_zephyr(struct emission *emission)
{
    const struct vendor_driver *driver = emission->driver;
    const char *label = emission->symbol ? emission->symbol : "epd";

    heading_open(emission);
    heading_paragraph(emission,
                      "Add this to the board's overlay. It takes the display's node, which is "
                      "compatible with \"%s\", to have the label %s. The driver plays a profile's "
                      "tables in place of those in OTP memory with no other change.",
                      driver->name, label);
    driver_advise(emission);
    driver_list_commands(emission);
    heading_close(emission);

    text_printf(&emission->out, "&%s {\n\t%s {\n", label,
                emission->use == USE_PARTIAL ? "partial" : "full");
    for (const struct vendor_array *property = driver->arrays; property->suffix; property++) {
        const struct stream_write *write =
            stream_find(emission->program->stream, (uint8_t)property->command);

        if (write)
            write_property(emission, property, write);
    }
    text_puts(&emission->out, "\t};\n};\n");
    return LUT_OK;
}
