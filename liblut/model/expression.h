/*
 * Arithmetic over params: + - * / %, parentheses, and min, max, abs, round, floor and ceil. A name
 * is a letter or underscore, then letters, digits and underscores. It may hold hyphens too if a
 * param has that very name. Parentheses nest at most EXPRESSION_MAX_DEPTH deep.
 */
#ifndef MODEL_EXPRESSION_H
#define MODEL_EXPRESSION_H

#include "base/report.h"

#define EXPRESSION_MAX_DEPTH 32

struct scope {
    const char **names;
    double *values;
    size_t count;
};

/* Reports, and returns false, unless `text` has a finite value. */
bool expression_evaluate(const char *text, const struct scope *scope, double *value,
                         struct place place, struct lut_report *report);

#endif
