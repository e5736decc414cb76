#include "diagnostics.h"
#include "hardware.h"
#include "load.h"
#include "pictures.h"

#include <math.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

#define WATCH_PERIOD_NS 50000000

static const struct flag watch_flags[] = {
    {"watch", 0, NULL, "Check and upload again on each save, until interrupted"},
    {NULL},
};

static enum lut_status print_json(struct call *call, const struct lut_device *device)
{
    return call_print_json(
        call,
        json_pack("{s:b, s:o, s:o, s:o, s:o}", "simulated", lut_device_is_simulated(device),
                  "busy_ms", json_figure(lut_device_figure(device, LUT_FIGURE_BUSY_MS)),
                  "predicted_ms", json_figure(lut_device_figure(device, LUT_FIGURE_PREDICTED_MS)),
                  "temperature_c", json_figure(lut_device_figure(device, LUT_FIGURE_CELSIUS)),
                  "net_volt_ms", json_figure(lut_device_figure(device, LUT_FIGURE_NET_VOLT_MS))));
}

static void print_text(FILE *out, const struct hardware *hardware, const char *name)
{
    double celsius = lut_device_figure(hardware->device, LUT_FIGURE_CELSIUS);
    double net_volt_ms = lut_device_figure(hardware->device, LUT_FIGURE_NET_VOLT_MS);

    print_plain(out, name);
    fprintf(out, "%srefreshed in %.1f ms, predicted %.1f ms", *name ? ": " : "",
            lut_device_figure(hardware->device, LUT_FIGURE_BUSY_MS),
            lut_device_figure(hardware->device, LUT_FIGURE_PREDICTED_MS));
    if (!isnan(celsius))
        fprintf(out, ", at %g °C", celsius);
    if (fabs(net_volt_ms) >= 1)
        fprintf(out, ", %+.0f V·ms built up", net_volt_ms);
    fprintf(out, "%s\n", hardware_mark(hardware));
}

static enum lut_status show(struct call *call, struct lut_device *device,
                            const struct lut_waveform *waveform, bool is_repeat)
{
    const struct lut_panel *panel = lut_device_panel(device);
    struct pictures pictures;
    enum lut_status status = pictures_load(call, panel, waveform, "ramp", &pictures);

    if (status == LUT_OK)
        status = pictures_show(&pictures, device, waveform, is_repeat, call->report);
    pictures_release(&pictures);
    return status;
}

/* The device is opened for the first waveform that can be read, as that may name the panel. */
static enum lut_status upload(struct call *call, struct hardware *hardware,
                              const struct lut_waveform *waveform)
{
    bool is_repeat = hardware->device != NULL;
    enum lut_status status =
        is_repeat ? LUT_OK : hardware_open(call, lut_waveform_panel(waveform), hardware);

    if (status == LUT_OK)
        status = show(call, hardware->device, waveform, is_repeat);
    if (status != LUT_OK)
        return status;
    diagnostics_flush(call->report);
    if (call_has(call, "json"))
        status = print_json(call, hardware->device);
    else
        print_text(call->out, hardware, lut_waveform_name(waveform));
    fflush(call->out);
    return status;
}

/* `is_mendable` tells a mistake in the file, which a save may mend, from all other trouble. */
static enum lut_status upload_file(struct call *call, struct hardware *hardware, bool *is_mendable)
{
    struct lut_waveform *waveform = NULL;
    enum lut_status status = load_waveform(call, call->arguments[0], &waveform);

    *is_mendable = status == LUT_BAD_INPUT;
    if (status == LUT_OK)
        status = upload(call, hardware, waveform);
    *is_mendable = *is_mendable || status == LUT_FAILED;
    lut_waveform_free(waveform);
    return status;
}

/* What changes when a file is saved, whether in place or by renaming another over it. */
struct version {
    int64_t marks[4];
};

static struct version version_of(const char *path)
{
    struct stat status;

    if (stat(path, &status) != 0)
        return (struct version){{0}};
    return (struct version){
        {(int64_t)status.st_ino, status.st_size, status.st_ctim.tv_sec, status.st_ctim.tv_nsec}};
}

static bool same_version(struct version first, struct version second)
{
    return memcmp(first.marks, second.marks, sizeof(first.marks)) == 0;
}

/* Waits for a new version that has stopped changing. Returns false if interrupted. */
static bool await_save(const char *path, struct version *known)
{
    struct version last = *known;

    while (!hardware_is_interrupted()) {
        struct version now = version_of(path);

        if (now.marks[0] && !same_version(now, *known) && same_version(now, last)) {
            *known = now;
            return true;
        }
        last = now;
        nanosleep(&(struct timespec){.tv_nsec = WATCH_PERIOD_NS}, NULL);
    }
    return false;
}

static enum lut_status watch(struct call *call, struct hardware *hardware)
{
    const char *path = call->arguments[0];
    struct version known = version_of(path);
    bool is_mendable;
    enum lut_status status;

    if (strcmp(path, "-") == 0)
        return usage_error("--watch needs a file, not standard input");
    status = upload_file(call, hardware, &is_mendable);
    while (status == LUT_OK || (is_mendable && known.marks[0])) {
        diagnostics_flush(call->report);
        hardware_show_progress(hardware, "watching for a save; Ctrl-C ends it");
        bool was_saved = await_save(path, &known);

        hardware_show_progress(hardware, "");
        if (!was_saved)
            return LUT_INTERRUPTED;
        status = upload_file(call, hardware, &is_mendable);
    }
    return status;
}

static enum lut_status run(struct call *call)
{
    struct hardware hardware = {0};
    bool is_mendable;
    enum lut_status status = call_has(call, "watch") ? watch(call, &hardware)
                                                     : upload_file(call, &hardware, &is_mendable);

    return hardware_close(call, &hardware, status);
}

const struct command command_upload = {
    .name = "upload",
    .section = COMMANDS_PANEL,
    .summary = "Show a picture on a panel with a waveform",
    .arguments = "FILE",
    .description =
        "Checks the waveform, reads the panel's temperature to pick a band, uploads it, shows a "
        "picture (a grey ramp by default), prints the time taken, and powers the panel down. "
        "--panel may be left out if the waveform names one.\n\n"
        "Check errors stop the upload. A gross DC imbalance, or a temperature outside the panel's "
        "range, needs --force. The panel's rest rule is kept, also from one run to the next.",
    .examples = "lut upload partial.xml --panel waveshare-2in13-v4 --device virtual:png=glass.png\n"
                "lut upload partial.xml --pattern transitions --trace sent.hex\n",
    .min_arguments = 1,
    .max_arguments = 1,
    .flags = {device_flags, picture_flags, watch_flags, update_flags, temperature_flags,
              sensor_flags, set_flags, import_flags, json_flags},
    .run = run,
};
