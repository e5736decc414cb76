/* The comment at the top of the output. */
#ifndef EMIT_HEADING_H
#define EMIT_HEADING_H

#include "emit/emission.h"

/* Opens it, and says what the waveform is. Importers read the controller and the kind from it. */
void heading_open(struct emission *emission);

/* Adds a blank line and a paragraph, which must be plain as syntax_plain() makes it. */
void heading_paragraph(struct emission *emission, const char *format, ...) REPORT_FORMAT(2);

/* Adds a line of code. */
void heading_code(struct emission *emission, const char *format, ...) REPORT_FORMAT(2);

/* Adds a line "LABEL 0x30: 0x3A  (what that means)". */
void heading_command(struct emission *emission, const char *label,
                     const struct stream_write *write);

/* Adds what makes the chip play the table, and which pixels get which table if that is in doubt. */
void heading_chip_advice(struct emission *emission);

/* Adds the settings that the waveform leaves to the driver, and closes the comment. */
void heading_close(struct emission *emission);

/* "121 frames, 2420 ms; predicted BUSY time 2695 ms" */
const char *heading_figures(struct emission *emission, const struct lut_program *program);

#endif
