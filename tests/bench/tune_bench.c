/* Tuning four greys, beside compiling the result: is it quick enough to do on every save? */
#include "bench/bench.h"

#include <lut/panel.h>

#include <stdio.h>

#define RUNS 9

int main(void)
{
    const char *path = bench_path("greys.xml");
    const char *panel;

    for (size_t i = 0; (panel = lut_panel_builtin(i)); i++) {
        const char *const tune[] = {LUT_PROGRAM, "tune", "--panel", panel, "--greys", "4", NULL};
        const char *const save[] = {LUT_PROGRAM, "tune", "--panel", panel, "--greys",
                                    "4",         "-o",   path,      NULL};
        const char *const compile[] = {LUT_PROGRAM, "compile", path, NULL};
        struct usage usage[2];
        char what[96];

        if (bench_run(-1, save).status)
            bench_fail("cannot tune %s", panel);
        bench_compare(tune, compile, RUNS, usage);
        snprintf(what, sizeof(what), "tune four greys on %s (%.1f times compile)", panel,
                 usage[0].seconds / usage[1].seconds);
        bench_at_most(what, usage[0].seconds * 1000, 1000, "ms");
    }
    return 0;
}
