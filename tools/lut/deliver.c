#include "deliver.h"

#include <lut/host.h>

#include <string.h>
#include <strings.h>

bool output_ends_with(const struct call *call, const char *ending)
{
    const char *last_dot = strrchr(call_value(call, "output", ""), '.');

    return last_dot && strcasecmp(last_dot, ending) == 0;
}

enum lut_status plot_format_for(struct call *call, const char *path, enum lut_plot_format *format)
{
    const char *name = path ? path : call_value(call, "output", "-");

    *format = LUT_PLOT_TEXT;
    return strcmp(name, "-") == 0 ? LUT_OK : lut_plot_format_find(name, format, call->report);
}

enum lut_status deliver(struct call *call, const char *path, const void *data, size_t size)
{
    if (path && strcmp(path, "-") != 0)
        return lut_save(path, data, size, call->report);
    fwrite(data, 1, size, path ? stdout : call->out);
    return LUT_OK;
}

enum lut_status deliver_prediction(struct call *call, const char *path,
                                   const struct lut_image *image, const char *ink_label)
{
    char comment[100];
    void *png = NULL;
    size_t size = 0;

    snprintf(comment, sizeof comment, "simulated by liblut; ink model: %s", ink_label);

    enum lut_status status = lut_image_encode_png(image, comment, &png, &size, call->report);

    if (status == LUT_OK)
        status = deliver(call, path, png, size);
    lut_free(png);
    return status;
}

enum lut_status deliver_json_aside(struct call *call, json_t *json)
{
    struct call aside = *call;

    aside.out = stdout;
    return call_print_json(&aside, json);
}
