/* How a register's codes map to volts, hertz or words. */
#ifndef CONTROLLERS_SCALE_H
#define CONTROLLERS_SCALE_H

#include <stdbool.h>

/* Evenly spaced codes with evenly spaced values. */
struct code_run {
    unsigned first_code;
    unsigned last_code;
    unsigned stride; /* 0 marks an unused run. */
    double first_value;
    double step; /* Per stride. */
};

struct code_word {
    const char *word;
    unsigned code;
};

/* Has runs, a formula or words. Of two codes with one value, the earlier is the usual one. */
struct code_scale {
    struct code_run runs[4];
    double (*formula)(unsigned code); /* For codes to FFh; NAN for one that is not defined. */
    unsigned first_code; /* With a formula, a code that counts as earlier than all the rest. */
    const struct code_word *words;       /* Ends with a NULL word. */
    bool (*is_uncertain)(unsigned code); /* May be NULL. */
};

/* NAN if the code is off the table. */
double scale_value(const struct code_scale *scale, unsigned code);
/* The value of the nearest code that is on the table. */
double scale_estimate(const struct code_scale *scale, unsigned code);
/* The code whose value is nearest. Returns false if the scale has no numbers. */
bool scale_nearest(const struct code_scale *scale, double value, unsigned *code);
void scale_range(const struct code_scale *scale, double *least, double *most);

/* NULL if the code has no word. */
const char *scale_word(const struct code_scale *scale, unsigned code);
bool scale_word_code(const struct code_scale *scale, const char *word, unsigned *code);

#endif
