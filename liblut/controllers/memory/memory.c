#include "controllers/memory/map.h"

#include "base/array.h"
#include "controllers/identify.h"

#include <math.h>
#include <string.h>

static const struct memory_map *const maps[] = {&ssd1680_otp, &uc8179_otp, &uc8159_flash};

static const struct memory_map *map_of(const struct lut_controller *controller)
{
    for (size_t i = 0; i < ARRAY_SIZE(maps); i++)
        for (const char *const *id = maps[i]->chips; *id; id++)
            if (strcmp(*id, controller->id) == 0)
                return maps[i];
    return NULL;
}

size_t memory_size(const struct lut_controller *controller)
{
    const struct memory_map *map = map_of(controller);

    return map ? map->size : 0;
}

static const struct lut_controller *commonest_chip(const struct memory_map *map)
{
    return identify_word(map->chips[0], strlen(map->chips[0]));
}

const struct lut_controller *memory_range_controller(void)
{
    return commonest_chip(&uc8179_otp);
}

const struct lut_controller *memory_identify(const uint8_t *image, size_t size)
{
    for (size_t i = 0; i < ARRAY_SIZE(maps); i++)
        if (maps[i]->matches((struct dump){image, size}))
            return commonest_chip(maps[i]);
    return NULL;
}

enum lut_status memory_unpack(const struct lut_controller *controller, const uint8_t *image,
                              size_t size, enum kind kind, uint64_t sets,
                              struct memory_contents *contents)
{
    const struct memory_map *map = map_of(controller);

    if (map && !map->unpack((struct dump){image, size}, kind, sets, contents))
        return LUT_NO_MEMORY;
    return LUT_OK;
}

void memory_release(struct memory_contents *contents)
{
    for (size_t set = 0; set < MEMORY_MAX_SETS; set++)
        lut_stream_free(contents->sets[set]);
    *contents = (struct memory_contents){0};
}

enum lut_status memory_decode(const struct lut_controller *controller, const uint8_t *image,
                              size_t size, enum kind kind, uint64_t sets, struct place place,
                              struct lut_waveform **waveform, struct lut_report *report)
{
    struct memory_contents contents = {0};
    enum lut_status status = memory_unpack(controller, image, size, kind, sets, &contents);

    *waveform = NULL;
    if (status != LUT_OK) {
        report_no_memory(report);
    } else if (contents.band_count == 0) {
        report_error(report, place, CLASS_INPUT, "the %s's memory holds no waveform",
                     controller->id);
        report_hint(report, "it is blank, or was not read back correctly");
        status = LUT_BAD_INPUT;
    } else {
        status = decode_bands(contents.bands, contents.band_count, controller, kind, place,
                              waveform, report);
    }
    memory_release(&contents);
    return status;
}

enum lut_status memory_build(const struct lut_controller *controller,
                             const struct band_stream *bands, size_t count, uint8_t *image,
                             struct lut_report *report)
{
    const struct memory_map *map = map_of(controller);

    if (!map) {
        report_error(report, NOWHERE, CLASS_USAGE, "the layout of the %s's memory is not known",
                     controller->id);
        return LUT_BAD_INPUT;
    }
    if (count == 0 || count > map->max_bands) {
        report_error(report, NOWHERE, CLASS_LIMIT, "the %s's memory holds 1 to %zu bands, not %zu",
                     controller->id, map->max_bands, count);
        return LUT_BAD_INPUT;
    }
    map->build(bands, count, image);
    return LUT_OK;
}

void memory_add_band(struct memory_contents *contents, size_t set, double from_celsius,
                     double to_celsius)
{
    struct band_stream band = {contents->sets[set], from_celsius, to_celsius};

    if (!band.stream || from_celsius >= to_celsius)
        return;
    if (contents->band_count > 0) {
        struct band_stream *last = &contents->bands[contents->band_count - 1];

        if (last->stream == band.stream && last->to_celsius == from_celsius) {
            last->to_celsius = to_celsius;
            return;
        }
    }
    if (contents->band_count < ARRAY_SIZE(contents->bands))
        contents->bands[contents->band_count++] = band;
}

void memory_store(uint8_t *to, size_t size, const struct lut_stream *stream, uint8_t command)
{
    const struct stream_write *write = stream_find(stream, command);

    memset(to, 0, size);
    if (write)
        memcpy(to, write->data, write->size < size ? write->size : size);
}

int memory_steps(double celsius, int steps, int least, int most)
{
    return (int)fmax(least, fmin(most, ceil(celsius * steps)));
}
