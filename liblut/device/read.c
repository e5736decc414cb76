/* Reading the factory waveform out of a panel. */
#include "device/device.h"

#include "controllers/decode.h"
#include "controllers/memory/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The temperatures to try when a panel file gives no range. */
#define COLDEST_CELSIUS (-40.0)
#define HOTTEST_CELSIUS 85.0

#define UNSTEADY_HINT                                                                              \
    "the bus is noisy: use shorter wires or a slower clock, and take out any pull-up on SDA"

/* A chip that is still busy gives rubbish, so BUSY is made to show that it works. */
static void begin(struct link *link, struct lut_report *report)
{
    link_begin(link, report);
    session_wake(link);
    link->protocol->steps->power_on(link);
    link->protocol->steps->power_off(link);
    if (!link->protocol->memory_is_flash)
        session_require_readback(link, "the factory waveform");
}

static bool is_constant(const uint8_t *bytes, size_t size)
{
    return memcmp(bytes, bytes + 1, size - 1) == 0;
}

static void judge_copies(struct link *link, const uint8_t *first, const uint8_t *second,
                         size_t size)
{
    size_t differences = 0;

    for (size_t i = 0; i < size; i++)
        differences += first[i] != second[i];
    if (differences)
        link_fail(link, UNSTEADY_HINT, "two reads of the memory differ in %zu of %zu bytes",
                  differences, size);
    else if (is_constant(first, size))
        link_fail(link,
                  link->protocol->memory_is_flash
                      ? "check the MFCSB and FMSDO wires; datasheets differ on which is flex pin 1 "
                        "and which 19"
                      : "the memory is blank, or this chip does not let it be read",
                  "no read-back: every byte of the memory reads as %02Xh", first[0]);
}

enum lut_status lut_device_read_memory(struct lut_device *device, uint8_t **memory, size_t *size,
                                       struct lut_report *report)
{
    struct link *link = &device->link;
    size_t length = link->protocol->memory_size;
    uint8_t *copies;

    *memory = NULL;
    *size = 0;
    if (!link->protocol->read_memory) {
        report_error(report, NOWHERE, CLASS_USAGE, "the %s has no known way to dump its memory",
                     device->panel->controller->id);
        report_hint(report, "its waveform can be read one temperature at a time, without --raw");
        return LUT_BAD_INPUT;
    }
    copies = calloc(2, length);
    if (!copies)
        return report_no_memory(report);

    begin(link, report);
    link->protocol->read_memory(link, copies, length);
    link->protocol->read_memory(link, copies + length, length);
    judge_copies(link, copies, copies + length, length);
    if (session_end(link) != LUT_OK) {
        free(copies);
        return link->status;
    }
    *memory = copies;
    *size = length;
    return LUT_OK;
}

static enum lut_status read_from_memory(struct lut_device *device, enum kind kind,
                                        struct lut_waveform **waveform, struct lut_report *report)
{
    uint8_t *memory;
    size_t size;
    enum lut_status status = lut_device_read_memory(device, &memory, &size, report);

    if (status != LUT_OK)
        return status;
    status = memory_decode(device->panel->controller, memory, size, kind, MEMORY_ALL_SETS,
                           PLACE("<panel>", 0), waveform, report);
    free(memory);
    if (status == LUT_OK || status == LUT_NO_MEMORY)
        return status;
    report_hint(report, "--raw saves the bytes as they are");
    return LUT_DEVICE_ERROR;
}

static bool streams_are_equal(const struct lut_stream *first, const struct lut_stream *second)
{
    if (first->count != second->count)
        return false;
    for (size_t i = 0; i < first->count; i++) {
        const struct stream_write *a = &first->writes[i];
        const struct stream_write *b = &second->writes[i];

        if (a->command != b->command || a->size != b->size ||
            memcmp(a->data, b->data, a->size) != 0)
            return false;
    }
    return true;
}

/* The bands found so far, by asking the chip for one temperature after another. */
struct survey {
    struct lut_stream *streams[MEMORY_MAX_BANDS];
    struct band_stream bands[MEMORY_MAX_BANDS];
    size_t count;
};

static struct lut_stream *read_band(struct link *link, double celsius, bool partial)
{
    struct lut_stream *stream = lut_stream_new();

    if (stream)
        link->protocol->read_band(link, celsius, partial, stream);
    else
        link_take(link, report_no_memory(link->report));
    return stream;
}

/* A table that repeats the one before has been read twice already. A new one is read again. */
static void survey_degree(struct link *link, struct survey *survey, double from_celsius,
                          bool partial)
{
    double celsius = from_celsius + 0.5;
    struct lut_stream *stream = read_band(link, celsius, partial);
    struct lut_stream *again = NULL;
    size_t count = survey->count;

    if (!link_ok(link) || (count && streams_are_equal(stream, survey->streams[count - 1])))
        goto done;
    again = read_band(link, celsius, partial);
    if (link_ok(link) && (!streams_are_equal(stream, again) || count == MEMORY_MAX_BANDS))
        link_fail(link, UNSTEADY_HINT, "two reads of the table for %g °C differ", celsius);
    /* Below its coldest range the chip loads nothing, and the table stays blank. */
    if (!link_ok(link) || is_constant(stream->writes[0].data, stream->writes[0].size))
        goto done;

    if (count)
        survey->bands[count - 1].to_celsius = from_celsius;
    survey->streams[count] = stream;
    survey->bands[count] = (struct band_stream){stream, count ? from_celsius : -INFINITY, INFINITY};
    survey->count++;
    stream = NULL;
done:
    lut_stream_free(again);
    lut_stream_free(stream);
}

static enum lut_status read_by_temperature(struct lut_device *device, enum kind kind, bool partial,
                                           struct lut_waveform **waveform,
                                           struct lut_report *report)
{
    struct link *link = &device->link;
    int coldest = (int)floor(fmax(device->panel->min_celsius, COLDEST_CELSIUS));
    int hottest = (int)ceil(fmin(device->panel->max_celsius, HOTTEST_CELSIUS));
    struct survey survey = {0};

    begin(link, report);
    for (int degree = coldest; degree < hottest && link_ok(link); degree++)
        survey_degree(link, &survey, degree, partial);
    if (!survey.count)
        link_fail(link, "the command that reads it is undocumented, and this chip may not have it",
                  "the table reads as blank at every temperature");
    if (session_end(link) == LUT_OK &&
        link_take(link, decode_bands(survey.bands, survey.count, device->panel->controller, kind,
                                     PLACE("<panel>", 0), waveform, report)))
        report_note(report, NOWHERE, CLASS_DEVICE,
                    "this chip gives its tables and VCOM, but not its source and gate voltages: "
                    "the waveform leaves them at their reset values");
    for (size_t i = 0; i < survey.count; i++)
        lut_stream_free(survey.streams[i]);
    return link->status;
}

static enum lut_status label(const struct lut_device *device, bool partial,
                             struct lut_waveform *waveform, struct lut_report *report)
{
    waveform->name = partial ? "factory-partial" : "factory";
    waveform->description = lut_device_is_simulated(device)
                                ? "Simulated: the made-up factory waveform of a virtual panel."
                                : "The factory waveform, as read from a panel's own memory.";
    return lut_waveform_set_panel(waveform, device->panel, report);
}

bool lut_device_can_read_waveform(const struct lut_device *device)
{
    return device->link.protocol->read_band || device->link.protocol->memory_is_understood;
}

enum lut_status lut_device_read_waveform(struct lut_device *device, bool partial,
                                         struct lut_waveform **waveform, struct lut_report *report)
{
    const struct protocol *protocol = device->link.protocol;
    enum kind kind = device->panel->has_red ? KIND_TRICOLOR : KIND_COUNT;
    enum lut_status status;

    *waveform = NULL;
    if (!lut_device_can_read_waveform(device) || (partial && !protocol->read_band)) {
        report_error(report, NOWHERE, CLASS_USAGE,
                     partial
                         ? "the %s has no second display mode to read"
                         : "the layout of the %s's memory is not published: it can only be dumped",
                     protocol->controller);
        return LUT_BAD_INPUT;
    }
    if (protocol->read_band)
        status = read_by_temperature(device, partial ? KIND_TRANSITION : kind, partial, waveform,
                                     report);
    else
        status = read_from_memory(device, kind, waveform, report);
    if (status == LUT_OK && *waveform)
        status = label(device, partial, *waveform, report);
    if (status != LUT_OK) {
        lut_waveform_free(*waveform);
        *waveform = NULL;
    }
    return status;
}
