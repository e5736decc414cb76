/* The chips read data on the rising clock edge, most significant bit first, and DC with the last.
 */
#include "import/capture/spi.h"

#include <math.h>

/* BUSY answers a refresh within a millisecond. A later pulse belongs to some other command. */
#define LATEST_BUSY_SECONDS 0.1

/* Seven commands in a row with no data and no pause do not happen on four wires. */
#define MOST_UNDECIDED_BITS 63

void spi_begin(struct spi *spi, struct import_job *job, const struct input *input,
               const struct wiring *wiring)
{
    const struct extract model = {.kind = KIND_COUNT, .measured_ms = NAN};

    *spi = (struct spi){.input = input, .refresh_seconds = NAN, .busy_seconds = NAN};
    for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++)
        if (wiring->channels[signal] != NO_CHANNEL)
            spi->present |= SIGNAL_BIT(signal);
    if (!(spi->present & SIGNAL_BIT(SIGNAL_DC)))
        spi->word_bits = 9;
    recorder_begin(&spi->recorder, job, &model);
}

static bool is_high(const struct spi *spi, enum signal signal)
{
    return spi->levels & SIGNAL_BIT(signal);
}

static void take_word(struct spi *spi, bool is_data, uint8_t byte, double seconds)
{
    if (is_data) {
        recorder_data(&spi->recorder, byte);
    } else if (recorder_command(&spi->recorder, byte, input_place(spi->input).line)) {
        spi->refresh_seconds = seconds;
        spi->busy_seconds = NAN;
    }
}

static void take_words(struct spi *spi, bool dc, double seconds)
{
    while (spi->word_bits > 0 && spi->bit_count >= spi->word_bits) {
        uint64_t word = spi->bits >> (spi->bit_count - spi->word_bits);

        spi->bit_count -= spi->word_bits;
        take_word(spi, spi->word_bits == 9 ? word >> 8 & 1 : dc, (uint8_t)word, seconds);
    }
}

/* A DC wire that was captured may be one that is tied low, as it is with 9-bit words. */
static void settle_word_size(struct spi *spi, unsigned word_bits, double seconds)
{
    spi->word_bits = word_bits;
    take_words(spi, false, seconds);
}

static void take_bit(struct spi *spi, double seconds)
{
    bool dc = is_high(spi, SIGNAL_DC);

    if (spi->word_bits == 0 && dc)
        settle_word_size(spi, 8, seconds);
    spi->bits = spi->bits << 1 | is_high(spi, SIGNAL_DATA);
    spi->bit_count++;
    if (spi->word_bits == 0 && spi->bit_count == MOST_UNDECIDED_BITS)
        spi->word_bits = 9;
    take_words(spi, dc, seconds);
}

static void refuse(struct spi *spi, const char *problem, const char *cure)
{
    const struct import_job *job = spi->recorder.job;

    report_error(job->report, input_place(spi->input), CLASS_INPUT, "%s", problem);
    report_hint(job->report, "%s", cure);
    spi->recorder.status = LUT_BAD_INPUT;
}

static void report_stray_bits(struct spi *spi)
{
    const char *cure = "capture at four times the clock rate or more, and check --channel";
    const struct import_job *job = spi->recorder.job;

    if (spi->recorder.finds == 0 && !spi->recorder.commands && job->in_folder)
        return;
    if (!(spi->present & SIGNAL_BIT(SIGNAL_DC)) && !spi->recorder.commands) {
        refuse(spi, "no channel is the dc signal, and this transfer is not of 9-bit words",
               "name the data/command line with --channel dc=NAME");
    } else if (recorder_in_table(&spi->recorder)) {
        refuse(spi, "this transfer of a table ends part-way through a byte", cure);
    } else if (!spi->has_warned) {
        report_warning(job->report, input_place(spi->input), CLASS_INPUT,
                       "this transfer ends part-way through a byte, so some may be misread");
        report_hint(job->report, "%s", cure);
        spi->has_warned = true;
    }
}

static void end_transfer(struct spi *spi, double seconds)
{
    if (spi->word_bits == 0 && spi->bit_count > 0) {
        if (spi->bit_count % 8 == 0)
            settle_word_size(spi, 8, seconds);
        else if (spi->bit_count % 9 == 0 && !spi->is_mid_transfer)
            settle_word_size(spi, 9, seconds);
    }
    if (spi->bit_count > 0 && !spi->is_mid_transfer)
        report_stray_bits(spi);
    spi->bit_count = 0;
    spi->is_mid_transfer = false;
}

/* The pulse is timed from edge to edge, so its polarity does not matter. */
static void take_busy_edge(struct spi *spi, double seconds)
{
    /* No pulse has zero length: sigrok writes 0 for every time if it does not know the rate. */
    if (seconds > spi->busy_seconds)
        recorder_busy(&spi->recorder, (seconds - spi->busy_seconds) * 1000);
    spi->busy_seconds = seconds - spi->refresh_seconds <= LATEST_BUSY_SECONDS ? seconds : NAN;
    spi->refresh_seconds = NAN;
}

void spi_sample(struct spi *spi, double seconds, unsigned levels)
{
    unsigned changed = spi->has_levels ? levels ^ spi->levels : 0;
    unsigned rose = changed & levels;

    spi->levels = levels;
    if (!spi->has_levels)
        spi->is_mid_transfer = !is_high(spi, SIGNAL_SELECT);
    spi->has_levels = true;

    /* At a low sample rate, the last clock edge and the end of the transfer fall together. */
    if ((rose & SIGNAL_BIT(SIGNAL_CLOCK)) && !(levels & ~rose & SIGNAL_BIT(SIGNAL_SELECT)) &&
        (!(rose & SIGNAL_BIT(SIGNAL_SELECT)) || spi->bit_count > 0))
        take_bit(spi, seconds);
    if (rose & SIGNAL_BIT(SIGNAL_SELECT))
        end_transfer(spi, seconds);
    if (changed & SIGNAL_BIT(SIGNAL_BUSY))
        take_busy_edge(spi, seconds);
    if (rose & SIGNAL_BIT(SIGNAL_RESET)) {
        recorder_reset(&spi->recorder);
        spi->bit_count = 0;
    }
}

static bool is_cut_short(const struct spi *spi)
{
    bool is_selected = spi->present & ~spi->levels & SIGNAL_BIT(SIGNAL_SELECT);

    return recorder_in_table(&spi->recorder) && (spi->bit_count > 0 || is_selected);
}

enum lut_status spi_finish(struct spi *spi, enum lut_status status)
{
    const struct import_job *job = spi->recorder.job;

    if (status == LUT_OK && spi_is_well(spi) && is_cut_short(spi)) {
        report_warning(job->report, input_place(spi->input), CLASS_INPUT,
                       "the capture ends while a table is being sent, so the rest may be missing");
        report_hint(job->report, "capture for longer, until the refresh is over");
    }
    if (status == LUT_OK && spi_is_well(spi) && !isnan(spi->busy_seconds))
        report_note(job->report, input_place(spi->input), CLASS_INPUT,
                    "the capture ends with BUSY still on, so the last refresh has no time");
    return recorder_finish(&spi->recorder, status);
}
