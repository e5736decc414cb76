/* Patching any text. Doing it a second time must change nothing. */
#include "fuzz.h"

#include <lut/patch.h>

#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define WAVEFORM(controller)                                                                       \
    "<waveform format='1' name='w' controller='" controller "' kind='transition'>"                 \
    "<voltages high='10' low='-10'/><group><phase frames='7' bw='low' wb='high'/></group>"         \
    "<group repeat='2'><phase frames='3' bb='high'/><phase frames='3' bb='low'/></group>"          \
    "</waveform>"

static struct lut_program *compile(const char *xml)
{
    struct lut_waveform *waveform;
    struct lut_program *program;

    if (lut_xml_read(xml, strlen(xml), NULL, &waveform, NULL) != LUT_OK ||
        lut_compile(waveform, 23, &program, NULL) != LUT_OK)
        abort();
    lut_waveform_free(waveform);
    return program;
}

/* Returns NULL if the patch is refused, which must come with an error. */
static char *patch(const struct lut_program *program, const void *text, size_t size,
                   size_t *new_size)
{
    struct lut_report *report = lut_report_new();
    int file = memfd_create("source", 0);
    char path[64];
    char *patched;

    if (file < 0 || write(file, text, size) != (ssize_t)size)
        abort();
    snprintf(path, sizeof(path), "/proc/self/fd/%d", file);
    if (lut_patch(program, path, NULL, &patched, new_size, report) != LUT_OK &&
        lut_report_count(report, LUT_ERROR) == 0)
        abort();
    close(file);
    lut_report_free(report);
    return patched;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const waveforms[] = {WAVEFORM("ssd1680"), WAVEFORM("uc8151c")};

    for (size_t i = 0; i < sizeof(waveforms) / sizeof(waveforms[0]); i++) {
        struct lut_program *program = compile(waveforms[i]);
        size_t sizes[2];
        char *once = patch(program, data, size, &sizes[0]);
        char *twice = once ? patch(program, once, sizes[0], &sizes[1]) : NULL;

        if (twice && (sizes[0] != sizes[1] || memcmp(once, twice, sizes[0]) != 0))
            abort();
        lut_free(once);
        lut_free(twice);
        lut_program_free(program);
    }
    return 0;
}
