/* Running gnuplot as a child process, with no shell and none of the user's start-up files. */
#ifndef PLOT_GNUPLOT_H
#define PLOT_GNUPLOT_H

#include "base/text.h"

#define GNUPLOT_PATIENCE_MS 120000

/* Appends what the script draws to `picture`. The child has always ended when this returns. */
enum lut_status gnuplot_run(const struct text *script, int patience_ms, struct text *picture,
                            struct lut_report *report);

/* Appends any bytes as a string that gnuplot draws on one line and never interprets. */
void gnuplot_quote(struct text *script, const char *string);

#endif
