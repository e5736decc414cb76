/*
 * Reads a waveform, checks it, and prints the commands that a driver would send for a temperature.
 *
 *     cc print_registers.c $(pkg-config --cflags --libs lut) -o print_registers
 *     ./print_registers quick.xml 18
 */
#include <lut/lut.h>

#include <stdio.h>
#include <stdlib.h>

static void print_program(const struct lut_program *program)
{
    const struct lut_stream *stream = lut_program_stream(program);

    printf("# BUSY for about %.0f ms\n", lut_program_busy_ms(program));
    for (size_t i = 0; i < lut_stream_count(stream); i++) {
        size_t size;
        const uint8_t *data = lut_stream_data(stream, i, &size);

        printf("%02X:", lut_stream_command(stream, i));
        for (size_t j = 0; j < size; j++)
            printf(" %02X", data[j]);
        putchar('\n');
    }
}

static void print_findings(const struct lut_report *report)
{
    const struct lut_finding *finding;

    for (size_t i = 0; (finding = lut_report_at(report, i)); i++)
        fprintf(stderr, "%s:%d: %s\n", lut_finding_file(finding), lut_finding_line(finding),
                lut_finding_message(finding));
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        fputs("usage: print_registers FILE CELSIUS\n", stderr);
        return EXIT_FAILURE;
    }

    struct lut_report *report = lut_report_new();
    struct lut_waveform *waveform = NULL;
    struct lut_program *program = NULL;
    enum lut_status status = lut_import(NULL, argv[1], &waveform, report);

    if (status == LUT_OK)
        status = lut_check(waveform, NULL, report);
    if (status == LUT_OK)
        status = lut_compile(waveform, strtod(argv[2], NULL), &program, report);
    if (status == LUT_OK)
        print_program(program);
    print_findings(report);

    lut_program_free(program);
    lut_waveform_free(waveform);
    lut_report_free(report);
    return status == LUT_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
