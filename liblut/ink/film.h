/* What the library can do with a film, beyond lut/simulate.h. */
#ifndef INK_FILM_H
#define INK_FILM_H

#include <lut/simulate.h>

/* In `tables`, a pixel that gets no drive. */
#define FILM_IDLE 0xFF

/*
 * Plays each pixel, row by row, the table that `tables` gives as an index for lut_program_table().
 * The voltages act on black/white ink whatever the program's kind.
 */
enum lut_status film_play(struct lut_film *film, const struct lut_program *program,
                          const uint8_t *tables, double celsius, struct lut_report *report);

#endif
