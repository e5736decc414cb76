/* How `lut check` grows with a folder, and what the largest legal table costs in memory. */
#include "bench.h"

#include <stdio.h>
#include <sys/stat.h>

#define FEW_FILES 500
#define FILES_PER_FOLDER 100
#define RUNS 7
#define LIMIT_MIB 64

static FILE *create(const char *path)
{
    FILE *file = fopen(path, "w");

    if (!file)
        bench_fail("cannot write %s", path);
    return file;
}

/* Every file differs and has findings, so that a report that was kept would show as growth. */
static const char *write_tree(int count)
{
    const char *root = bench_path("tree%d", count);
    char path[4096];

    mkdir(root, 0700);
    for (int i = 0; i < count; i++) {
        snprintf(path, sizeof(path), "%s/%d", root, i / FILES_PER_FOLDER);
        mkdir(path, 0700);
        snprintf(path, sizeof(path), "%s/%d/%d.xml", root, i / FILES_PER_FOLDER, i);

        FILE *file = create(path);

        fprintf(
            file,
            "<waveform format='1' name='w%d' controller='ssd1680' kind='transition'>\n"
            "<param name='n' value='%d'/>\n"
            "<group><phase frames='n' bw='low' wb='high'/><phase frames='1' ww='low'/></group>\n"
            "<band from='0' to='10'><param name='n' value='2 * n'/></band></waveform>\n",
            i, 5 + i % 40);
        fclose(file);
    }
    return root;
}

static void measure_growth(void)
{
    const char *few[] = {LUT_PROGRAM, "check", "--json", write_tree(FEW_FILES), NULL};
    const char *many[] = {LUT_PROGRAM, "check", "--json", write_tree(10 * FEW_FILES), NULL};
    struct usage results[2];

    bench_compare(few, many, RUNS, results);
    if (results[0].status != 0 || results[1].status != 0)
        bench_fail("lut check failed");
    bench_at_most("check on 10 times the files: time", results[1].seconds / results[0].seconds, 11,
                  "times");
    bench_at_most("check on 10 times the files: memory", results[1].peak_mib / results[0].peak_mib,
                  1.1, "times");
}

/* Every count of an SSD1680 at its greatest, with the level changing in every phase. */
static const char *write_largest_table(void)
{
    const char *path = bench_path("largest.hex");
    FILE *file = create(path);

    fputs("# controller: ssd1680\n32:", file);
    for (int i = 0; i < 153; i++) {
        static const int levels[] = {0x66, 0x99, 0x69, 0x96, 0x18};

        fprintf(file, " %02X", i < 60 ? levels[i / 12] : i < 144 ? 0xFF : i < 150 ? 0x22 : 0xAA);
    }
    fclose(file);
    return path;
}

static void measure_peak(const char *what, const char *const *argv)
{
    struct usage usage = bench_run(-1, argv);

    if (usage.status != 0)
        bench_fail("%s failed", what);
    bench_at_most(what, usage.peak_mib, LIMIT_MIB, "MiB");
}

int main(void)
{
    const char *table = write_largest_table();

    measure_peak("show, 802 million frames", (const char *[]){LUT_PROGRAM, "show", table, NULL});
    measure_peak("check, 802 million frames", (const char *[]){LUT_PROGRAM, "check", table, NULL});
    for (const char *const *format = (const char *[]){"txt", "svg", "png", "pdf", NULL}; *format;
         format++) {
        char what[64];

        snprintf(what, sizeof(what), "plot as %s, 802 million frames", *format);
        measure_peak(what, (const char *[]){LUT_PROGRAM, "plot", "-f", *format, table, NULL});
    }
    measure_growth();
    return 0;
}
