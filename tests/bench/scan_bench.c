/*
 * Scanning a source tree, against `wc -w` on the same files.
 *
 * With no argument it generates a firmware tree at two sizes. Any other tree may be given instead.
 */
#include "bench.h"
#include "import/source/source.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#define RUNS 5
#define SMALL_PROJECTS 40
#define GROWTH 4

static FILE *file_list;

static FILE *create(const char *folder, const char *name)
{
    char path[4096];
    FILE *file;

    snprintf(path, sizeof(path), "%s/%s", folder, name);
    file = fopen(path, "w");
    if (!file)
        bench_fail("cannot write %s", path);
    return file;
}

static void write_table(FILE *file, const char *name, unsigned frames)
{
    unsigned char table[159] = {[12] = 0x80, [24] = 0x40, [153] = 0x22, 0x17,
                                0x41,        0xA8,        0x32,         0x36};

    table[60] = (unsigned char)frames;
    for (size_t i = 144; i < 150; i++)
        table[i] = 0x22;
    fprintf(file, "static const uint8_t %s[159] = {", name);
    for (size_t i = 0; i < sizeof(table); i++)
        fprintf(file, "%s0x%02X,", i % 12 ? " " : "\n    ", table[i]);
    fputs("\n};\n\n", file);
}

static void write_mode(FILE *file, const char *mode, unsigned frames)
{
    char name[32];

    snprintf(name, sizeof(name), "lut_%s", mode);
    write_table(file, name, frames);
    fprintf(file, "/* Sets the panel up for a %s refresh. */\nvoid init_%s(void)\n{\n", mode, mode);
    for (unsigned command = 0x44; command < 0x50; command++)
        fprintf(file, "    send_command(0x%02X); /* Window */\n    send_data(0x00);\n", command);
    fprintf(
        file,
        "    send_command(0x32);\n    for (int i = 0; i < 153; i++)\n        send_data(%s[i]);\n"
        "    send_command(0x04);\n    send_data_bulk(%s + 155, 3);\n}\n\n"
        "void display_%s(const uint8_t *image)\n{\n    init_%s();\n    send_command(0x24);\n"
        "    for (int i = 0; i < 4000; i++)\n        send_data(image[i]);\n"
        "    send_command(0x22);\n    send_data(0xC7);\n    send_command(0x20);\n}\n\n",
        name, name, mode, mode);
}

static void write_library(FILE *file, unsigned functions)
{
    for (unsigned i = 0; i < functions; i++)
        fprintf(file,
                "/* Sets the resolution of channel %u, and returns its old value. */\n"
                "uint32_t timer_configure_%u(struct timer *timer, uint32_t divider)\n{\n"
                "    uint32_t before = timer->channels[%u].divider;\n\n"
                "    if (divider > TIMER_MAX_DIVIDER)\n        return TIMER_INVALID;\n"
                "    timer->channels[%u].divider = divider;\n    return before;\n}\n\n",
                i, i, i, i);
}

static void write_picture(FILE *file, unsigned size)
{
    fprintf(file, "const unsigned char picture[%u] = {", size);
    for (unsigned i = 0; i < size; i++)
        fprintf(file, "%s0x%02X,", i % 16 ? "" : "\n", (i * i / 7) & 0xFF);
    fputs("\n};\n", file);
}

/* One driver with two waveforms, beside the libraries and the picture that firmware comes with. */
static void write_project(const char *folder, unsigned index)
{
    FILE *file;

    if (mkdir(folder, 0700) != 0)
        bench_fail("cannot make %s", folder);
    file = create(folder, "panel.c");
    write_mode(file, "full", 10 + index % 200);
    write_mode(file, "partial", 5 + index % 200);
    fclose(file);
    file = create(folder, "timer.c");
    write_library(file, 150);
    fclose(file);
    file = create(folder, "picture.h");
    write_picture(file, 15000);
    fclose(file);
}

static const char *generate(const char *name, unsigned projects)
{
    const char *tree = bench_path("%s", name);

    if (mkdir(tree, 0700) != 0)
        bench_fail("cannot make %s", tree);
    for (unsigned i = 0; i < projects; i++)
        write_project(bench_path("%s/%u", name, i), i);
    return tree;
}

static int list_file(const char *path, const struct stat *status, int type, struct FTW *position)
{
    (void)status;
    (void)position;
    if (type == FTW_F && source_name_matches(path))
        fprintf(file_list, "%s%c", path, '\0');
    return 0;
}

/* Returns the time that the scan takes. */
static double compare(const char *label, const char *tree)
{
    const char *list = bench_path("files");
    char option[4096];
    char what[256];
    struct usage usages[2];

    file_list = fopen(list, "w");
    if (!file_list || nftw(tree, list_file, 16, FTW_PHYS) != 0 || fclose(file_list) != 0)
        bench_fail("cannot list %s", tree);
    snprintf(option, sizeof(option), "--files0-from=%s", list);
    bench_compare((const char *const[]){LUT_PROGRAM, "import", "--list", tree, NULL},
                  (const char *const[]){"wc", "-w", option, NULL}, RUNS, usages);
    if (usages[0].status != 0 || usages[1].status != 0)
        bench_fail("scanning %s failed", tree);
    snprintf(what, sizeof(what), "scan of %s against wc -w (%.0f ms, %.0f ms)", label,
             usages[0].seconds * 1000, usages[1].seconds * 1000);
    bench_at_most(what, usages[0].seconds / usages[1].seconds, 3, "x");
    return usages[0].seconds;
}

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++)
        compare(argv[i], argv[i]);
    if (argc > 1)
        return EXIT_SUCCESS;

    double small = compare("a generated tree", generate("small", SMALL_PROJECTS));
    double large = compare("one 4 times as large", generate("large", GROWTH * SMALL_PROJECTS));

    bench_at_most("time per file in the large tree against the small", large / small / GROWTH, 1.25,
                  "x");
    return EXIT_SUCCESS;
}
