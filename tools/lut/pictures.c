#include "pictures.h"

#include "diagnostics.h"

#include <string.h>

const struct flag picture_flags[] = {
    {"image", 0, "PNG", "Show this PNG or JPEG file, scaled to fit"},
    {"pattern", 0, "NAME", "Show a built-in pattern",
     "transitions ramp dither white black red checkerboard stripes frame"},
    {"rotate", 0, "DEGREES",
     "Turn the picture clockwise; by default an image is turned if it then fits better",
     "0 90 180 270"},
    {"no-dither", 0, NULL, "Give each pixel of an image the nearest colour"},
    {NULL},
};

struct canvas {
    unsigned width;
    unsigned height;
    unsigned greys;
    bool red;
    long degrees;
};

static enum lut_status rotate(struct lut_image **image, long degrees, struct lut_report *report)
{
    struct lut_image *original = *image;
    enum lut_status status;

    if (!original || degrees == 0)
        return LUT_OK;
    status = lut_image_rotate(original, (int)degrees, image, report);
    lut_image_free(original);
    return status;
}

static enum lut_status load_image(struct call *call, const char *path, struct canvas canvas,
                                  struct lut_image **picture)
{
    struct lut_image *image;
    struct lut_image *fitted = NULL;
    enum lut_status status = lut_image_open(path, &image, call->report);

    if (status == LUT_OK && !call_has(call, "rotate"))
        canvas.degrees = lut_image_best_rotation(image, canvas.width, canvas.height);
    if (status == LUT_OK)
        status = rotate(&image, canvas.degrees, call->report);
    if (status == LUT_OK)
        status = lut_image_fit(image, canvas.width, canvas.height, &fitted, call->report);
    if (status == LUT_OK)
        status = lut_image_quantize(fitted, canvas.greys, canvas.red, !call_has(call, "no-dither"),
                                    picture, call->report);
    lut_image_free(fitted);
    lut_image_free(image);
    return status;
}

static enum lut_status draw_pattern(const char *name, struct canvas canvas,
                                    struct pictures *pictures, struct lut_report *report)
{
    bool is_sideways = canvas.degrees % 180 != 0;
    enum lut_status status =
        lut_pattern_draw(name, is_sideways ? canvas.height : canvas.width,
                         is_sideways ? canvas.width : canvas.height, canvas.greys, canvas.red,
                         &pictures->previous, &pictures->next, report);

    if (status == LUT_OK)
        status = rotate(&pictures->previous, canvas.degrees, report);
    if (status == LUT_OK)
        status = rotate(&pictures->next, canvas.degrees, report);
    return status;
}

enum lut_status pictures_load(struct call *call, const struct lut_panel *panel,
                              const struct lut_waveform *waveform, const char *pattern,
                              struct pictures *pictures)
{
    const char *path = call_value(call, "image", NULL);
    struct canvas canvas = {
        .width = lut_panel_width(panel),
        .height = lut_panel_height(panel),
        .greys = lut_waveform_greys(waveform),
        .red = lut_waveform_shows_red(waveform),
    };

    *pictures = (struct pictures){0};
    if (path && call_has(call, "pattern"))
        return usage_error("give --image or --pattern, not both");
    if (!call_integer(call, "rotate", -360, 360, &canvas.degrees))
        return LUT_BAD_INPUT;
    if (path)
        return load_image(call, path, canvas, &pictures->next);
    return draw_pattern(call_value(call, "pattern", pattern), canvas, pictures, call->report);
}

enum lut_status pictures_show(struct pictures *pictures, struct lut_device *device,
                              const struct lut_waveform *waveform, bool is_repeat,
                              struct lut_report *report)
{
    const struct lut_panel *panel = lut_device_panel(device);
    enum lut_status status = LUT_OK;

    /* From a picture to itself, a transition waveform would show nothing of what it does. */
    if (is_repeat && !pictures->previous && strcmp(lut_waveform_kind(waveform), "transition") == 0)
        status = lut_pattern_draw("white", lut_panel_width(panel), lut_panel_height(panel), 2,
                                  false, NULL, &pictures->previous, report);
    if (status == LUT_OK && pictures->previous)
        status = lut_device_show(device, waveform, NULL, pictures->previous, report);
    if (status == LUT_OK)
        status = lut_device_show(device, waveform, NULL, pictures->next, report);
    return status;
}

void pictures_release(struct pictures *pictures)
{
    lut_image_free(pictures->previous);
    lut_image_free(pictures->next);
    *pictures = (struct pictures){0};
}
