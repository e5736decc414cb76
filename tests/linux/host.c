#include "linux/host.h"

#include "device/options.h"
#include "wires/preload.h"

#include <unistd.h>

/* A preload that fails is only a warning, after which `lut` would go for the real nodes. */
static void require_shim(const char *settings)
{
    if (access(scratch_path("tally"), F_OK) == 0)
        return;

    struct outcome outcome =
        RUN("env", PRELOAD("linux_shim"), PRELOAD_ASAN_OPTIONS, settings, LUT_PROGRAM, "--version");

    cr_assert_eq(access(scratch_path("tally"), F_OK), 0, "the shim did not load: %s", outcome.err);
}

struct connection host_connect(const char *device, const char *settings, const char *panel,
                               const char *keys)
{
    const char *all_settings =
        format("SHIM_SETTINGS=panel=%s,folder=%s,%s", panel, scratch_path("."), settings);

    require_shim(all_settings);
    return (struct connection){format("linux:%s", device),
                               {PRELOAD("linux_shim"), PRELOAD_ASAN_OPTIONS, all_settings,
                                format("SHIM_PANEL_KEYS=%s", keys)}};
}

static const char *chosen_device;
static const char *chosen_settings;

static struct connection start_chosen(const char *panel, const char *keys)
{
    return host_connect(chosen_device, chosen_settings, panel, keys);
}

const struct rig *host_rig(const char *device, const char *settings)
{
    static const struct rig rig = {.start = start_chosen, .tolerance_ms = 0.001};

    chosen_device = device;
    chosen_settings = settings;
    return &rig;
}

long host_tally(const char *key)
{
    struct device_options tally;
    long figure = -1;

    cr_assert_eq(options_parse(read_whole(scratch_path("tally"), NULL), &tally, NULL), LUT_OK);
    options_integer(&tally, key, 0, INT32_MAX, &figure, NULL);
    options_release(&tally);
    cr_assert_geq(figure, 0, "the tally has no %s", key);
    return figure;
}
