/**
 * @file
 * Writing a waveform back into the driver that it came from.
 */
#ifndef LUT_PATCH_H
#define LUT_PATCH_H

#include <lut/program.h>

/**
 * Returns the source file at `path` with the values of the waveform called `name` replaced by the
 * program's, for lut_save(). The file itself is not changed. `name` is one that importing the file
 * lists, or that of any of the waveform's arrays; it may be NULL if the file holds only one.
 *
 * Values keep their layout and their style of literal, and every other byte of the file stays as it
 * is, whatever its encoding and line ends. The result is imported again and compared with the
 * program. Fails, with the reason, if the driver's arrays cannot hold the waveform. Warns of each
 * setting that the driver keeps outside them and that has to change as well.
 */
LUT_API enum lut_status lut_patch(const struct lut_program *program, const char *path,
                                  const char *name, char **data, size_t *size,
                                  struct lut_report *report);

#endif
