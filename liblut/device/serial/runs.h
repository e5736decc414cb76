/* Run-length coding, without which a large panel's picture takes ten seconds at 115200 baud. */
#ifndef DEVICE_SERIAL_RUNS_H
#define DEVICE_SERIAL_RUNS_H

#include <stddef.h>
#include <stdint.h>

/* In a run's header, above the length less one: one byte follows, to be repeated. */
#define RUN_REPEATS 0x80
#define RUN_MAX_LENGTH 128

/* Codes as much of `data` as fits `room`. Returns the coded size, and in `*taken` how much. */
size_t runs_pack(const uint8_t *data, size_t size, uint8_t *runs, size_t room, size_t *taken);

#endif
