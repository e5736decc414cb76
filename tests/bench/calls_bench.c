/*
 * Counts the SPI and GPIO system calls of one refresh of the 2.13" panel through `linux`, from
 * opening the device to closing it. The kernel is the one that tests/linux/shim plays.
 */
#include "base/file.h"
#include "bench/bench.h"
#include "device/options.h"
#include "wires/preload.h"

#include <stdio.h>
#include <unistd.h>

#define PANEL "waveshare-2in13-v4"
#define TARGET_CALLS 200

/* Waveshare's C driver sets DC, lowers CS, sends and raises CS for each of a plane's 4000 bytes. */
#define VENDOR_CALLS_PER_PLANE (4 * 4000)

static long read_calls(void)
{
    struct device_options tally;
    struct text text = {0};
    long calls = 0;

    if (file_read(bench_path("tally"), BUFSIZ, &text, NULL) != LUT_OK ||
        options_parse(text_string(&text), &tally, NULL) != LUT_OK ||
        !options_integer(&tally, "calls", 1, INT32_MAX, &calls, NULL))
        bench_fail("the shim left no tally");
    options_release(&tally);
    text_release(&text);
    return calls;
}

static void run_with_shim(const char *const *words)
{
    struct text settings = {0}, state = {0};
    const char *argv[16] = {"env", PRELOAD("linux_shim"), PRELOAD_ASAN_OPTIONS};
    size_t count = 3;

    text_printf(&settings, "SHIM_SETTINGS=panel=" PANEL ",folder=%s", bench_path("."));
    text_printf(&state, "XDG_STATE_HOME=%s", bench_path("state"));
    argv[count++] = text_string(&settings);
    argv[count++] = text_string(&state);
    argv[count++] = LUT_PROGRAM;
    for (const char *const *word = words; *word; word++)
        argv[count++] = *word;
    if (bench_run(-1, argv).status != 0 || access(bench_path("tally"), F_OK) != 0)
        bench_fail("lut %s failed under the shim", words[0]);
    text_release(&settings);
    text_release(&state);
}

int main(void)
{
    static const char waveform[] = LUT_SOURCE_DIR "/waveforms/" PANEL "/full.xml";
    long calls;

    /* If the shim did not load, the upload would go for the real nodes. */
    run_with_shim((const char *const[]){"--version", NULL});
    run_with_shim((const char *const[]){"upload", waveform, "--device=linux:waveshare-hat",
                                        "--pattern=dither", NULL});
    calls = read_calls();
    bench_at_most("SPI and GPIO calls in one refresh of the 2.13\" panel", (double)calls,
                  TARGET_CALLS, "calls");
    printf("the vendor's driver makes %.0f times as many for one image plane alone (by counting "
           "its code, not by running it)\n",
           VENDOR_CALLS_PER_PLANE / (double)calls);
    return 0;
}
