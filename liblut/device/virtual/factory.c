#include "device/virtual/factory.h"

#include "controllers/compile.h"
#include "controllers/controller.h"
#include "controllers/memory/memory.h"

#include <lut/xml.h>

#include <math.h>
#include <string.h>

#define BAND_COUNT 3
#define DRIVE_VOLTS 15
#define FRAME_MS 20
#define USUAL_REFRESH_MS 2500

/* Other waveforms aim at the rated time or at round figures, and this should be told from them. */
#define RATED_SHARE 0.9
#define SHAKE_FRAMES 17
#define PARTIAL_FRAMES 19

/* Red is driven three times as long, at a third of the voltage. */
static void write_voltages(struct text *xml, const struct lut_controller *controller,
                           enum kind kind)
{
    double high = controller_nearest(controller, "high", DRIVE_VOLTS);

    text_printf(xml, "<voltages high='%g' low='%g' vcom='%g'", high, -high, FACTORY_VCOM_VOLTS);
    if (kind == KIND_TRICOLOR)
        text_printf(xml, " high2='%g'", controller_nearest(controller, "high2", high / 3));
    text_puts(xml, "/>");
}

static void write_phases(struct text *xml, enum kind kind, bool partial)
{
    if (partial)
        text_puts(xml, "<phase frames='n' wb='high' bw='low'/>");
    else if (kind == KIND_TRANSITION)
        text_puts(xml, "<phase frames='n' bb='low' wb='low' bw='high' ww='high'/>"
                       "<phase frames='n' bb='high' wb='high' bw='low' ww='low'/>");
    else if (kind == KIND_ABSOLUTE)
        text_puts(xml, "<phase frames='n' black='low' white='high'/>"
                       "<phase frames='n' black='high' white='low'/>");
    else
        text_puts(xml, "<phase frames='n' black='low' white='high' red='low'/>"
                       "<phase frames='n' black='high' white='low' red='high2'/>"
                       "<phase frames='2 * n' red='high2'/>");
}

static enum kind factory_kind(const struct lut_panel *panel, bool partial)
{
    const struct mode *modes = panel->controller->modes;

    if (partial)
        return KIND_TRANSITION;
    if (panel->has_red)
        return KIND_TRICOLOR;
    return modes[KIND_ABSOLUTE].slots ? KIND_ABSOLUTE : KIND_TRANSITION;
}

enum lut_status factory_waveform(const struct lut_panel *panel, bool partial,
                                 struct lut_waveform **waveform, struct lut_report *report)
{
    enum kind kind = factory_kind(panel, partial);
    double wanted_ms =
        isnan(panel->factory_refresh_ms) ? USUAL_REFRESH_MS : panel->factory_refresh_ms;
    double round_ms = SHAKE_FRAMES * FRAME_MS * (kind == KIND_TRICOLOR ? 4 : 2);
    double repeat = partial ? 1 : fmax(1, fmin(100, floor(RATED_SHARE * wanted_ms / round_ms)));
    struct text xml = {0};
    enum lut_status status;

    text_printf(&xml, "<waveform format='1' name='virtual-factory' controller='%s' kind='%s'>",
                panel->controller->id, kind_names[kind]);
    write_voltages(&xml, panel->controller, kind);
    text_printf(&xml, "<param name='n' value='%d'/><frame-rate hz='%d'/><group repeat='%g'>",
                partial ? PARTIAL_FRAMES : SHAKE_FRAMES, 1000 / FRAME_MS, repeat);
    write_phases(&xml, kind, partial);
    text_puts(&xml, "</group><band to='15'><param name='n' value='2 * n'/></band>"
                    "<band from='15' to='30'/>"
                    "<band from='30'><param name='n' value='n - 4'/></band></waveform>");

    *waveform = NULL;
    status = xml.failed ? report_no_memory(report)
                        : lut_xml_read(xml.data, xml.size, "<virtual panel>", waveform, report);
    text_release(&xml);
    return status;
}

/* Where no layout is published: a bank's key and a revision, then each band's tables in turn. */
static void fill_unpublished(const struct band_stream *bands,
                             const struct lut_controller *controller, uint8_t *memory, size_t size)
{
    size_t used = 0x100;

    memory[0] = 0xA5;
    memory[1] = 0x01;
    for (size_t b = 0; b < BAND_COUNT; b++) {
        for (size_t i = 0; i < bands[b].stream->count; i++) {
            const struct stream_write *write = &bands[b].stream->writes[i];

            if (!controller_is_table(controller, write->command) || used + write->size > size)
                continue;
            memcpy(memory + used, write->data, write->size);
            used += write->size;
        }
    }
}

enum lut_status factory_memory(const struct lut_panel *panel, uint8_t *memory, size_t size,
                               struct lut_report *report)
{
    struct lut_program *programs[BAND_COUNT] = {0};
    struct band_stream bands[BAND_COUNT];
    struct lut_waveform *waveform;
    enum lut_status status = factory_waveform(panel, false, &waveform, report);
    size_t known_size = memory_size(panel->controller);

    for (size_t i = 0; i < BAND_COUNT && status == LUT_OK; i++) {
        const struct band *band = &waveform->bands[i];

        status = compile_band(waveform, band, &programs[i], report);
        if (status == LUT_OK)
            bands[i] = (struct band_stream){programs[i]->full_stream, band->from_celsius,
                                            band->to_celsius};
    }
    memset(memory, 0xFF, size);
    if (status == LUT_OK && known_size && known_size <= size)
        status = memory_build(panel->controller, bands, BAND_COUNT, memory, report);
    else if (status == LUT_OK)
        fill_unpublished(bands, panel->controller, memory, size);

    for (size_t i = 0; i < BAND_COUNT; i++)
        lut_program_free(programs[i]);
    lut_waveform_free(waveform);
    return status;
}
