/* Captures are streamed: a gigabyte through a pipe takes no more memory than a small one. */
#include "bench/bench.h"

#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#define GIGABYTE 1000000000
#define PICTURE_SIZE 4000

enum wire {
    CS,
    CLK,
    MOSI,
    DC,
    BUSY,
    WIRES
};

struct bus {
    FILE *out;
    bool is_vcd;
    unsigned long long ns;
    unsigned long long written;
    char levels[WIRES];
};

static void set(struct bus *bus, enum wire wire, bool level)
{
    const char *levels = bus->levels;

    bus->levels[wire] = level ? '1' : '0';
    bus->ns += 125;
    if (bus->is_vcd)
        bus->written += fprintf(bus->out, "#%llu %c%c\n", bus->ns, levels[wire], '!' + wire);
    else
        bus->written += fprintf(bus->out, "%llu.%09llu,%c,%c,%c,%c,%c\n", bus->ns / 1000000000,
                                bus->ns % 1000000000, levels[CS], levels[CLK], levels[MOSI],
                                levels[DC], levels[BUSY]);
}

static void send(struct bus *bus, uint8_t command, const uint8_t *data, size_t size)
{
    set(bus, CS, false);
    for (size_t i = 0; i <= size; i++) {
        uint8_t byte = i == 0 ? command : data[i - 1];

        set(bus, DC, i > 0);
        for (int bit = 7; bit >= 0; bit--) {
            set(bus, MOSI, byte >> bit & 1);
            set(bus, CLK, true);
            set(bus, CLK, false);
        }
    }
    set(bus, CS, true);
}

/* An SSD1680 that is sent a table and a picture for one refresh after another. */
static void write_capture(FILE *out, bool is_vcd, unsigned long long size)
{
    static const uint8_t table[153] = {[12] = 0x80, [24] = 0x40, [60] = 10, [144] = 0x22};
    static const uint8_t picture[PICTURE_SIZE] = {0x5A};
    struct bus bus = {out, is_vcd, .levels = {'1', '0', '0', '0', '0'}};

    fputs(is_vcd ? "$timescale 1 ns $end $var wire 1 ! cs $end $var wire 1 \" clk $end\n"
                   "$var wire 1 # mosi $end $var wire 1 $ dc $end $var wire 1 % busy $end\n"
                   "$enddefinitions $end\n"
                 : "Time [s],CS,CLK,MOSI,DC,BUSY\n",
          out);
    while (bus.written < size && !ferror(out)) {
        send(&bus, 0x32, table, sizeof(table));
        send(&bus, 0x24, picture, sizeof(picture));
        send(&bus, 0x22, (const uint8_t[]){0xC7}, 1);
        send(&bus, 0x20, NULL, 0);
        set(&bus, BUSY, true);
        bus.ns += 435000000;
        set(&bus, BUSY, false);
    }
}

/* Plain `import` fails unless it finds the waveform, and finds it the same at every refresh. */
static struct usage import_through_pipe(bool is_vcd, unsigned long long size)
{
    struct usage usage;
    int ends[2];
    pid_t writer = pipe2(ends, O_CLOEXEC) == 0 ? fork() : -1;

    if (writer < 0)
        bench_fail("cannot start the capture's writer");
    if (writer == 0) {
        FILE *out = fdopen(ends[1], "w");

        close(ends[0]);
        if (out)
            write_capture(out, is_vcd, size);
        _exit(out && fclose(out) == 0 ? EXIT_SUCCESS : EXIT_FAILURE);
    }
    close(ends[1]);
    usage = bench_run(ends[0], (const char *const[]){LUT_PROGRAM, "import", "-", NULL});
    close(ends[0]);
    waitpid(writer, NULL, 0);
    if (usage.status != 0)
        bench_fail("lut import failed with status %d", usage.status);
    return usage;
}

static void measure(bool is_vcd, const char *peak, const char *growth)
{
    struct usage small = import_through_pipe(is_vcd, GIGABYTE / 100);
    struct usage large = import_through_pipe(is_vcd, GIGABYTE);

    bench_at_most(peak, large.peak_mib, 64, "MiB");
    bench_at_most(growth, large.peak_mib / small.peak_mib, 1.5, "times");
}

int main(void)
{
    measure(true, "peak memory, 1 GB of VCD", "memory for 1 GB of VCD against 10 MB");
    measure(false, "peak memory, 1 GB of CSV", "memory for 1 GB of CSV against 10 MB");
    return 0;
}
