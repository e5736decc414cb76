#include "ink/fit/samples.h"

#include "base/array.h"
#include "base/file.h"
#include "ink/chart/photo.h"

#include <stdlib.h>
#include <string.h>

#define MAX_FILE_BYTES ((size_t)256 << 20)

struct lut_samples *lut_samples_new(void)
{
    return calloc(1, sizeof(struct lut_samples));
}

void lut_samples_free(struct lut_samples *samples)
{
    if (!samples)
        return;
    arena_release(&samples->arena);
    free(samples->items);
    free(samples);
}

size_t lut_samples_count(const struct lut_samples *samples)
{
    return samples->count;
}

static bool check_sample(const struct sample *sample, struct lut_report *report)
{
    const struct {
        const char *name;
        double value;
        struct interval range;
    } fields[] = {
        {"volts", sample->volts, {-60, 60}},
        {"ms", sample->ms, {0, 600000}},
        {"celsius", sample->celsius, {INK_MIN_CELSIUS, INK_MAX_CELSIUS}},
        {"lstar", sample->lstar, {-10, 120}}, /* Noise may take it past 0 or 100. */
    };

    for (size_t i = 0; i < ARRAY_SIZE(fields); i++) {
        if (interval_clamp(fields[i].range, fields[i].value) == fields[i].value)
            continue;
        report_error(report, sample->place, CLASS_LIMIT, "%s cannot be %g", fields[i].name,
                     fields[i].value);
        report_hint(report, "it goes from %g to %g: check the unit and the decimal mark",
                    fields[i].range.least, fields[i].range.most);
        return false;
    }
    return true;
}

enum lut_status samples_add(struct lut_samples *samples, struct sample sample,
                            struct lut_report *report)
{
    if (!check_sample(&sample, report))
        return LUT_BAD_INPUT;
    if (samples->count == MAX_SAMPLES) {
        report_error(report, sample.place, CLASS_LIMIT, "there are more than %d measurements",
                     MAX_SAMPLES);
        report_hint(report, "average those that repeat; a hundred are plenty");
        return LUT_BAD_INPUT;
    }

    struct sample *items =
        array_reserve(samples->items, &samples->capacity, samples->count + 1, sizeof *items);

    if (!items)
        return report_no_memory(report);
    samples->items = items;
    items[samples->count++] = sample;
    return LUT_OK;
}

enum lut_status lut_samples_add(struct lut_samples *samples, bool from_white, double volts,
                                double ms, double celsius, double lstar, struct lut_report *report)
{
    return samples_add(samples, (struct sample){from_white, volts, ms, celsius, lstar}, report);
}

static bool is_picture(const struct text *contents)
{
    const char *start = text_string(contents);

    return strncmp(start, "\x89PNG", 4) == 0 || strncmp(start, "\xFF\xD8\xFF", 3) == 0;
}

enum lut_status lut_samples_load(struct lut_samples *samples, const char *path,
                                 const struct lut_ink *levels, double celsius,
                                 struct lut_report *report)
{
    const char *file = arena_strdup(&samples->arena, file_display_name(path));
    size_t count_before = samples->count;
    struct text contents = {0};

    if (!file)
        return report_no_memory(report);

    enum lut_status status = file_read(path, MAX_FILE_BYTES, &contents, report);

    if (status == LUT_OK && is_picture(&contents))
        status = samples_read_photo(samples, &contents, file, levels, celsius, report);
    else if (status == LUT_OK)
        status = samples_read_csv(samples, &contents, file, celsius, report);
    if (status != LUT_OK)
        samples->count = count_before;
    text_release(&contents);
    return status;
}

double sample_predict(const struct sample *sample, const struct response *response)
{
    struct pixel pixel = {.position = sample->from_white};

    pixel_drive(&pixel, response, sample->volts, sample->ms);
    return response_lstar(response, pixel.position);
}

bool sample_moves(const struct sample *sample)
{
    return sample->ms > 0 && (sample->from_white ? sample->volts > 0 : sample->volts < 0);
}

void sample_print(struct text *csv, const struct sample *sample)
{
    text_printf(csv, "%s,%g,%g,%g,", sample->from_white ? "white" : "black", sample->volts,
                sample->ms, sample->celsius);
    if (!isnan(sample->lstar))
        text_printf(csv, "%.2f", sample->lstar);
}

enum lut_status lut_samples_to_csv(const struct lut_samples *samples, char **csv, size_t *size,
                                   struct lut_report *report)
{
    struct text text = {0};

    text_puts(&text, SAMPLE_COLUMNS ",simulated\n");
    for (size_t i = 0; i < samples->count; i++) {
        sample_print(&text, &samples->items[i]);
        text_puts(&text, samples->items[i].is_simulated ? ",yes\n" : ",no\n");
    }
    return text_finish(&text, csv, size, report);
}
