/* A model for ESPHome's epaper_spi component, derived from one that uploads its tables. */
#include "emit/driver.h"
#include "emit/heading.h"

static void write_table(struct emission *emission, const struct stream_write *table)
{
    const struct rows rows = emission_rows(emission, "        ");
    bool is_partial = emission->use == USE_PARTIAL;

    text_printf(&emission->out, "    %s=(\n", is_partial ? "lut_partial" : "lut");
    rows_write(&rows, emission->program, table, table->size);
    text_printf(&emission->out, "    ),\n    %s,\n",
                is_partial ? "lut=base.lut" : "lut_partial=base.lut_partial");
}

static void write_setting(struct emission *emission, const struct stream_write *write)
{
    text_printf(&emission->out, "        (0x%02X", write->command);
    for (size_t i = 0; i < write->size; i++)
        text_printf(&emission->out, ", 0x%02X", write->data[i]);
    text_puts(&emission->out, "),  # ");
    syntax_describe(&emission->out, emission->program, write);
    text_putc(&emission->out, '\n');
}

enum lut_status emit_esphome(struct emission *emission)
{
    const struct lut_waveform *waveform = emission->waveform;
    const struct lut_stream *stream = emission->program->stream;
    const char *model = emission_symbol(emission);
    struct text *out = &emission->out;

    heading_open(emission);
    heading_paragraph(
        emission,
        "Copy ESPHome's epaper_spi component to your external_components, add this "
        "to the end of its %s, and choose \"model: %s\" in the YAML. An init_sequence "
        "there would not do: the driver sends the model's table after it.",
        emission->driver->name, model);
    heading_paragraph(emission, "The other kind of refresh keeps its table, but gets these "
                                "settings too. The update bytes need no change.");
    heading_close(emission);

    text_printf(out, "base = EpaperModel.models[\"%s\"]\nbase.extend(\n    \"%s\",\n",
                emission->driver->stem, model);
    if (waveform->panel)
        text_printf(out, "    width=%u,\n    height=%u,\n", waveform->panel->width,
                    waveform->panel->height);
    for (size_t i = 0; i < stream->count; i++)
        if (controller_is_table(waveform->controller, stream->writes[i].command))
            write_table(emission, &stream->writes[i]);
    text_puts(out, "    add_init_sequence=(\n");
    for (size_t i = 0; i < stream->count; i++)
        if (!controller_is_table(waveform->controller, stream->writes[i].command))
            write_setting(emission, &stream->writes[i]);
    text_puts(out, "    ),\n)\n");
    return LUT_OK;
}
