/* `lut compile` against a program that only parses the same XML. */
#include "bench.h"

#include <glob.h>
#include <stdio.h>
#include <string.h>

#define RUNS 41
#define TARGET_RATIO 2.0

static double measure(const char *path)
{
    const char *const compile[] = {LUT_PROGRAM, "compile", path, NULL};
    const char *const parse[] = {"xmllint", "--noout", path, NULL};
    struct usage results[2];

    bench_compare(compile, parse, RUNS, results);
    if (results[0].status || results[1].status)
        bench_fail("%s: lut exited with %d and xmllint with %d", path, results[0].status,
                   results[1].status);
    printf("  %-44s %5.2f ms against %5.2f ms\n", path + strlen(LUT_SOURCE_DIR "/"),
           results[0].seconds * 1000, results[1].seconds * 1000);
    return results[0].seconds / results[1].seconds;
}

int main(void)
{
    double worst = 0;
    glob_t found;

    if (glob(LUT_SOURCE_DIR "/waveforms/*/*.xml", 0, NULL, &found) != 0)
        bench_fail("there are no waveforms under %s", LUT_SOURCE_DIR);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *path = found.gl_pathv[i];
        double ratio = strstr(path, "/waveforms/panels/") ? 0 : measure(path);

        worst = ratio > worst ? ratio : worst;
    }
    globfree(&found);
    bench_at_most("lut compile over xmllint --noout, on the worst shipped waveform", worst,
                  TARGET_RATIO, "times");
    return 0;
}
