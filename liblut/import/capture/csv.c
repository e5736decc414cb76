/* Raw levels as sigrok and Saleae Logic export them: a row for each sample, or for each change. */
#include "import/readers.h"

#include "base/number.h"
#include "import/capture/csv_header.h"
#include "import/capture/spi.h"

#include <math.h>
#include <string.h>

struct csv {
    struct import_job *job;
    struct input *input;
    struct csv_header header;
    unsigned signals[MAX_CHANNELS + 1]; /* The SIGNAL_BIT() of each column, or 0. */
    size_t needed;                      /* Columns up to the last that is used. */
    double rows;
    double last_seconds;
};

static bool refuse(const struct csv *csv, const char *cell, const char *what)
{
    report_error(csv->job->report, input_place(csv->input), CLASS_SYNTAX, "\"%.24s\" is not %s",
                 cell, what);
    report_hint(csv->job->report, "export the raw digital levels, with times in seconds");
    return false;
}

/*
 * sigrok gives its time column no unit, and picks a power of a thousand by the sample rate. Its
 * first row is one sample in, which shows the unit. It rounds that period down and adds it up, so
 * at 24 MHz a count of 41 stands for 41.67 ns.
 */
static double unlabelled_unit(const struct csv_header *header, const char *cell, double time)
{
    double unit = 1 / (header->sample_hz * time);

    if (strpbrk(cell, ".eE"))
        return 1;
    if (time <= 0 || !isfinite(unit))
        return 1e-9;

    double nominal = pow(1000, round(log10(unit) / 3));

    return floor(1 / (header->sample_hz * nominal)) == time ? unit : nominal;
}

static bool read_time(struct csv *csv, char *cell, double *seconds)
{
    char *comma = strchr(cell, ',');
    double time;

    if (comma)
        *comma = '.';
    if (!number_parse(cell, &time))
        return refuse(csv, cell, "a time");
    if (isnan(csv->header.time_seconds))
        csv->header.time_seconds = unlabelled_unit(&csv->header, cell, time);
    *seconds = time * csv->header.time_seconds;
    if (*seconds < csv->last_seconds)
        return refuse(csv, cell, "a time that follows the last");
    csv->last_seconds = *seconds;
    return true;
}

static bool read_cells(const struct csv *csv, char *row, char **time, unsigned *levels)
{
    for (size_t column = 0; column < csv->needed; column++) {
        char *cell = csv_next_cell(&row, csv->header.separator);

        if (!cell)
            return refuse(csv, "", "a level: the row ends too soon");
        if ((int)column == csv->header.time_column)
            *time = cell;
        if (!csv->signals[column])
            continue;
        if ((cell[0] != '0' && cell[0] != '1') || (cell[1] != '\0' && strcmp(cell + 1, ".0") != 0))
            return refuse(csv, cell, "a level, 0 or 1");
        *levels |= cell[0] == '1' ? csv->signals[column] : 0;
    }
    return true;
}

static bool read_row(struct csv *csv, char *row, struct spi *spi)
{
    char *time = NULL;
    double seconds = csv->rows++ / csv->header.sample_hz;
    unsigned levels = 0;

    if (!read_cells(csv, row, &time, &levels))
        return false;
    /* Most rows of a capture with one for each sample change nothing. */
    if (spi->has_levels && levels == spi->levels)
        return true;
    if (time && !read_time(csv, time, &seconds))
        return false;
    spi_sample(spi, seconds, levels);
    return true;
}

static enum lut_status read_rows(struct csv *csv, char *row, struct spi *spi)
{
    for (; row && spi_is_well(spi); row = input_next_line(csv->input)) {
        bool is_plain = *row >= '0' && *row <= '9';

        if ((is_plain || !csv_is_filler(row)) && !read_row(csv, row, spi))
            return LUT_BAD_INPUT;
    }
    return csv->input->status;
}

static enum lut_status report_no_levels(const struct csv *csv)
{
    if (csv->job->in_folder)
        return LUT_OK;
    report_error(csv->job->report, PLACE(csv->job->path, 1), CLASS_INPUT, "%s",
                 csv->header.is_decoded ? "it holds decoded bytes, which lack the DC and BUSY lines"
                                        : "it has no rows of levels");
    report_hint(csv->job->report, "export the raw digital channels, as CSV or VCD");
    return LUT_BAD_INPUT;
}

static void map_columns(struct csv *csv, const struct wiring *wiring)
{
    int time_column = csv->header.time_column;
    int last = time_column;

    for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++) {
        int channel = wiring->channels[signal];
        int column = channel + (time_column != NO_CHANNEL && channel >= time_column);

        if (channel == NO_CHANNEL)
            continue;
        csv->signals[column] = SIGNAL_BIT(signal);
        last = column > last ? column : last;
    }
    csv->needed = (size_t)last + 1;
}

static enum lut_status read_capture(struct csv *csv)
{
    char *row = NULL;
    enum lut_status status = csv_read_header(csv->input, &csv->header, &row);
    struct wiring wiring;
    struct spi spi;

    if (status != LUT_OK)
        return status;
    if (!row)
        return report_no_levels(csv);
    if (!wiring_find(csv->job, csv->header.labels, csv->header.count, PLACE(csv->job->path, 1),
                     &wiring))
        return csv->job->in_folder ? LUT_OK : LUT_BAD_INPUT;

    map_columns(csv, &wiring);
    spi_begin(&spi, csv->job, csv->input, &wiring);
    return spi_finish(&spi, read_rows(csv, row, &spi));
}

enum lut_status csv_import(struct import_job *job, struct input *input)
{
    struct csv csv = {.job = job, .input = input, .last_seconds = -INFINITY};
    enum lut_status status = read_capture(&csv);

    arena_release(&csv.header.arena);
    return status;
}
