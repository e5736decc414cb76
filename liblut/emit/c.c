/* A header for any C or C++ firmware: arrays, lists of commands, and a selector by temperature. */
#include "controllers/annotate.h"
#include "emit/footprint.h"
#include "emit/heading.h"

#include <math.h>
#include <stdlib.h>

/* Firmware may include many of these files, from any release, so the types never change. */
static const char types[] =
    "#ifndef LUT_FW_TYPES\n"
    "#define LUT_FW_TYPES\n"
    "struct lut_fw_command {\n"
    "    uint8_t command;\n"
    "    uint16_t size;\n"
    "    const uint8_t *data;\n"
    "};\n"
    "\n"
    "struct lut_fw_waveform {\n"
    "    const struct lut_fw_command *commands;   /* Send these in order, then refresh. */\n"
    "    uint8_t command_count;\n"
    "    uint32_t busy_ms;                        /* The predicted time of that refresh. */\n"
    "    const uint8_t *shade_tables;             /* In a pass, each shade's table; else NULL. */\n"
    "    const struct lut_fw_waveform *next_pass; /* NULL after the last. */\n"
    "};\n"
    "\n"
    "#ifdef __GNUC__\n"
    "#define LUT_FW_UNUSED __attribute__((unused))\n"
    "#else\n"
    "#define LUT_FW_UNUSED\n"
    "#endif\n"
    "#endif\n";

/* The waveform in one band, or outside them all. */
struct variant {
    const struct band *band;
    struct lut_program *program; /* Owned, unless it is the emission's. */
    const char *stem;
};

struct variants {
    struct variant *items; /* In the order that the selector tries them. */
    size_t count;
};

static enum lut_status add_variant(struct emission *emission, struct variants *variants,
                                   const struct band *band, const char *stem)
{
    struct variant *variant = &variants->items[variants->count++];

    *variant = (struct variant){.band = band, .stem = stem};
    if (band != emission->band)
        return emission_compile(emission, band, &variant->program);
    variant->program = emission->program;
    return LUT_OK;
}

static enum lut_status compile_variants(struct emission *emission, struct variants *variants)
{
    const struct lut_waveform *waveform = emission->waveform;
    const char *symbol = emission_symbol(emission);
    struct footprint footprint = {0};
    enum lut_status status = LUT_OK;

    variants->items = calloc(waveform->band_count + 1, sizeof(*variants->items));
    if (!variants->items)
        return report_no_memory(emission->report);
    if (!emission->every_band)
        return add_variant(emission, variants, emission->band, symbol);

    for (size_t i = 0; status == LUT_OK && i < waveform->band_count; i++)
        status = add_variant(emission, variants, &waveform->bands[i],
                             emission_printf(emission, "%s_band%zu", symbol, i + 1));
    if (status == LUT_OK && band_has_tables(&waveform->base))
        status = add_variant(emission, variants, NULL, symbol);
    if (status != LUT_OK)
        return status;

    for (size_t i = 0; i < variants->count; i++)
        footprint_add(&footprint, variants->items[i].program);
    for (size_t i = 0; i < variants->count; i++)
        if (!footprint_cover(&footprint, variants->items[i].program))
            return report_no_memory(emission->report);
    return LUT_OK;
}

static double whole_ms(double ms)
{
    return fmin(round(ms), UINT32_MAX);
}

static const char *pass_stem(struct emission *emission, const struct variant *variant,
                             const struct lut_program *pass)
{
    if (!pass->shade_count)
        return variant->stem;
    return emission_printf(emission, "%s_pass%zu", variant->stem, pass->pass_index + 1);
}

static void write_array(struct emission *emission, const struct lut_program *pass, const char *stem,
                        const struct stream_write *write)
{
    const struct rows rows = emission_rows(emission, "    ");

    text_printf(rows.out, "static const uint8_t %s_%s[%zu] = {\n", stem,
                annotate_name(pass, write->command), write->size);
    rows_write(&rows, pass, write, write->size);
    text_puts(rows.out, "};\n\n");
}

static void write_shades(struct text *out, const struct lut_program *pass, const char *stem)
{
    text_puts(out, "/* From black to white, each shade's table in row or register order. */\n");
    text_printf(out, "static const uint8_t %s_shade_tables[%zu] = {", stem, pass->shade_count);
    for (size_t shade = 0; shade < pass->shade_count; shade++)
        text_printf(out, "%s%zu", shade ? ", " : "", pass->shade_rows[shade]);
    text_puts(out, "};\n\n");
}

static void write_pass(struct emission *emission, const struct lut_program *pass, const char *stem)
{
    const struct lut_stream *stream = pass->stream;
    struct text *out = &emission->out;

    for (size_t i = 0; i < stream->count; i++)
        write_array(emission, pass, stem, &stream->writes[i]);
    text_printf(out, "static const struct lut_fw_command %s_commands[] = {\n", stem);
    for (size_t i = 0; i < stream->count; i++) {
        const struct stream_write *write = &stream->writes[i];

        text_printf(out, "    {0x%02X, %zu, %s_%s},\n", write->command, write->size, stem,
                    annotate_name(pass, write->command));
    }
    text_puts(out, "};\n\n");
    if (pass->shade_count)
        write_shades(out, pass, stem);
}

static void write_passes(struct emission *emission, const struct variant *variant, size_t count)
{
    struct text *out = &emission->out;

    text_printf(out, "static const struct lut_fw_waveform %s_waveform[%zu] = {\n", variant->stem,
                count);
    for (const struct lut_program *pass = variant->program; pass; pass = pass->next_pass) {
        const char *stem = pass_stem(emission, variant, pass);

        text_printf(out, "    {%s_commands, %zu, %.0fUL, ", stem, pass->stream->count,
                    whole_ms(pass->busy_ms));
        if (pass->shade_count)
            text_printf(out, "%s_shade_tables, ", stem);
        else
            text_puts(out, "NULL, ");
        if (pass->next_pass)
            text_printf(out, "&%s_waveform[%zu]},\n", variant->stem, pass->pass_index + 1);
        else
            text_puts(out, "NULL},\n");
    }
    text_puts(out, "};\n\n");
}

static void write_variant(struct emission *emission, const struct variant *variant)
{
    const char *macro = emission_upper(emission, variant->stem);
    struct totals totals = emission_totals(variant->program);
    struct text *out = &emission->out;

    if (emission->every_band)
        text_printf(out, "/* For temperatures %s: %s. */\n",
                    emission_band_name(emission, variant->band),
                    heading_figures(emission, variant->program));
    text_printf(out, "#define %s_BUSY_MS %.0fUL\n", macro, whole_ms(totals.busy_ms));
    if (variant->program->shade_count)
        text_printf(out, "#define %s_SHADES %zu\n", macro, variant->program->shade_count);
    text_putc(out, '\n');

    for (const struct lut_program *pass = variant->program; pass; pass = pass->next_pass)
        write_pass(emission, pass, pass_stem(emission, variant, pass));
    write_passes(emission, variant, totals.passes);
}

/* True for an edge that an int holds on any processor, and for no edge. */
static bool is_whole(double celsius)
{
    return isinf(celsius) || (celsius == round(celsius) && fabs(celsius) <= INT16_MAX);
}

static bool edges_are_whole(const struct lut_waveform *waveform)
{
    for (size_t i = 0; i < waveform->band_count; i++)
        if (!is_whole(waveform->bands[i].from_celsius) || !is_whole(waveform->bands[i].to_celsius))
            return false;
    return true;
}

/* Returns "" if the band holds every temperature. */
static const char *condition(struct emission *emission, const struct band *band)
{
    struct text text = {0};

    if (band && isfinite(band->from_celsius))
        text_printf(&text, "celsius >= %.10g", band->from_celsius);
    if (band && isfinite(band->to_celsius))
        text_printf(&text, "%scelsius < %.10g", text.size ? " && " : "", band->to_celsius);
    return emission_keep(emission, &text);
}

static void write_selector(struct emission *emission, const struct variants *variants)
{
    const struct variant *last = &variants->items[variants->count - 1];
    bool has_fallback = !emission->every_band || !last->band;
    bool needs_fractions = emission->every_band && !edges_are_whole(emission->waveform);
    struct text *out = &emission->out;

    text_printf(out, "/* The waveform for a temperature%s. */\n",
                has_fallback ? "" : ", or NULL if no band holds it");
    text_printf(out,
                "LUT_FW_UNUSED static inline const struct lut_fw_waveform *%s_select(%s celsius)\n"
                "{\n",
                emission_symbol(emission), needs_fractions ? "double" : "int");
    if (!emission->every_band || !*condition(emission, variants->items[0].band))
        text_puts(out, "    (void)celsius;\n");
    for (size_t i = 0; i < variants->count - has_fallback; i++) {
        const char *test = condition(emission, variants->items[i].band);

        text_printf(out, "    if (%s)\n        return %s_waveform;\n", *test ? test : "1",
                    variants->items[i].stem);
    }
    if (has_fallback)
        text_printf(out, "    return %s_waveform;\n}\n", last->stem);
    else
        text_puts(out, "    return NULL;\n}\n");
}

static void write_heading(struct emission *emission)
{
    heading_open(emission);
    heading_paragraph(emission, "After setting the panel up, and before a refresh:");
    heading_code(emission, "const struct lut_fw_waveform *w = %s_select(celsius);",
                 emission_symbol(emission));
    heading_code(emission, "for (int i = 0; i < w->command_count; i++)");
    heading_code(emission,
                 "    send(w->commands[i].command, w->commands[i].data, w->commands[i].size);");
    if (emission->program->shade_count)
        heading_paragraph(emission, "Then give each pixel the table w->shade_tables[shade], "
                                    "refresh, and go on with w->next_pass until it is NULL.");
    heading_chip_advice(emission);
    heading_close(emission);
}

enum lut_status emit_c(struct emission *emission)
{
    const char *macro = emission_upper(emission, emission_symbol(emission));
    struct variants variants = {0};
    enum lut_status status = compile_variants(emission, &variants);

    if (status == LUT_OK) {
        write_heading(emission);
        text_printf(&emission->out,
                    "#ifndef %s_WAVEFORM_H\n#define %s_WAVEFORM_H\n\n"
                    "#include <stddef.h>\n#include <stdint.h>\n\n%s\n",
                    macro, macro, types);
        for (size_t i = 0; i < variants.count; i++)
            write_variant(emission, &variants.items[i]);
        write_selector(emission, &variants);
        text_puts(&emission->out, "\n#endif\n");
    }
    for (size_t i = 0; i < variants.count; i++)
        if (variants.items[i].program != emission->program)
            lut_program_free(variants.items[i].program);
    free(variants.items);
    return status;
}
