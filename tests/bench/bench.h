/* What the benchmarks share. Each compares two things in one run, and prints the ratio. */
#ifndef TESTS_BENCH_H
#define TESTS_BENCH_H

#include <stdbool.h>
#include <stddef.h>

/* LUT_PROGRAM, LUT_SOURCE_DIR and LUT_BUILD_DIR are defined, as in the tests. */

struct usage {
    double seconds;
    double peak_mib; /* Of the largest process, children included. */
    int status;
};

double bench_now_seconds(void);

/* Runs a program with its output discarded. `input` is a descriptor, or -1. `argv` ends with NULL.
 */
struct usage bench_run(int input, const char *const *argv);

/* Runs two programs in turn, `runs` times each, and gives each one's median time and peak memory.
 */
void bench_compare(const char *const *first, const char *const *second, size_t runs,
                   struct usage results[2]);

/* Sorts the values. */
double bench_median(double *values, size_t count);

/* A path in a folder that is removed at exit. It lasts until then. */
const char *bench_path(const char *pattern, ...) __attribute__((format(printf, 1, 2)));

/* Prints a figure beside its target. */
void bench_at_most(const char *what, double figure, double target, const char *unit);
void bench_at_least(const char *what, double figure, double target, const char *unit);

/* Explains why the benchmark cannot go on, and exits. */
_Noreturn void bench_fail(const char *pattern, ...) __attribute__((format(printf, 1, 2)));

#endif
