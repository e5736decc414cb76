/* From levels against time to commands, resets and BUSY times. */
#ifndef IMPORT_CAPTURE_SPI_H
#define IMPORT_CAPTURE_SPI_H

#include "import/capture/signal.h"
#include "import/input.h"
#include "import/recorder.h"

struct spi {
    struct recorder recorder;
    const struct input *input; /* For the line that a sample is on. */
    unsigned present;          /* SIGNAL_BIT()s, as are the levels. */
    unsigned levels;
    bool has_levels;

    /* 8, or 9 with the first bit in place of the DC wire; 0 until the traffic shows which. */
    unsigned word_bits;
    uint64_t bits;
    unsigned bit_count;
    bool is_mid_transfer; /* The capture began with the chip selected. */
    bool has_warned;

    double refresh_seconds; /* NAN unless a refresh awaits its BUSY pulse. */
    double busy_seconds;    /* NAN unless that pulse has begun. */
};

void spi_begin(struct spi *spi, struct import_job *job, const struct input *input,
               const struct wiring *wiring);

/* Takes the levels from this time on. `seconds` is NAN if the capture has no times. */
void spi_sample(struct spi *spi, double seconds, unsigned levels);

static inline bool spi_is_well(const struct spi *spi)
{
    return spi->recorder.status == LUT_OK;
}

/* As recorder_finish(). */
enum lut_status spi_finish(struct spi *spi, enum lut_status status);

#endif
