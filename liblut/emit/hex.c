/* One command a line. */
#include "emit/heading.h"

#define HEX_FORMAT_VERSION 1

static void write_shades(struct text *out, const struct lut_program *pass)
{
    text_printf(out, "# pass: %zu\n# shades:", pass->pass_index + 1);
    for (size_t shade = 0; shade < pass->shade_count; shade++)
        text_printf(out, " %s", table_names[pass->tables[pass->shade_rows[shade]].table]);
    text_puts(out, "\n# shade-tables:");
    for (size_t shade = 0; shade < pass->shade_count; shade++)
        text_printf(out, " %zu", pass->shade_rows[shade]);
    text_putc(out, '\n');
}

static void write_command(struct text *out, const struct stream_write *write)
{
    text_printf(out, "%02X:", write->command);
    for (size_t i = 0; i < write->size; i++)
        text_printf(out, " %02X", write->data[i]);
    text_putc(out, '\n');
}

enum lut_status emit_hex(struct emission *emission)
{
    struct text *out = &emission->out;

    heading_open(emission);
    text_printf(out, "# format: %d\n", HEX_FORMAT_VERSION);
    for (const struct lut_program *pass = emission->program; pass; pass = pass->next_pass) {
        if (pass->shade_count)
            write_shades(out, pass);
        for (size_t i = 0; i < pass->stream->count; i++)
            write_command(out, &pass->stream->writes[i]);
    }
    return LUT_OK;
}
