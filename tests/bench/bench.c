#include "bench/bench.h"

#include "base/arena.h"
#include "base/text.h"

#include <fcntl.h>
#include <ftw.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static struct arena paths;
static char folder[] = "/tmp/lut-bench-XXXXXX";
static pid_t folder_owner;

void bench_fail(const char *pattern, ...)
{
    va_list arguments;

    va_start(arguments, pattern);
    vfprintf(stderr, pattern, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    exit(EXIT_FAILURE);
}

double bench_now_seconds(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

struct usage bench_run(int input, const char *const *argv)
{
    posix_spawn_file_actions_t actions;
    struct rusage used;
    pid_t child;
    int status;

    posix_spawn_file_actions_init(&actions);
    if (input >= 0)
        posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);

    double start = bench_now_seconds();
    int error = posix_spawnp(&child, argv[0], &actions, NULL, (char *const *)argv, environ);

    posix_spawn_file_actions_destroy(&actions);
    if (error || wait4(child, &status, 0, &used) < 0)
        bench_fail("cannot run %s", argv[0]);
    return (struct usage){
        .seconds = bench_now_seconds() - start,
        .peak_mib = (double)used.ru_maxrss / 1024,
        .status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
    };
}

static int compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

double bench_median(double *values, size_t count)
{
    qsort(values, count, sizeof(*values), compare_doubles);
    return (values[(count - 1) / 2] + values[count / 2]) / 2;
}

void bench_compare(const char *const *first, const char *const *second, size_t runs,
                   struct usage results[2])
{
    double *seconds = calloc(2 * runs, sizeof(*seconds));

    if (!seconds)
        bench_fail("out of memory");
    memset(results, 0, 2 * sizeof(*results));
    for (size_t run = 0; run < runs; run++) {
        for (size_t side = 0; side < 2; side++) {
            struct usage usage = bench_run(-1, side ? second : first);

            seconds[side * runs + run] = usage.seconds;
            if (usage.peak_mib > results[side].peak_mib)
                results[side].peak_mib = usage.peak_mib;
            if (usage.status)
                results[side].status = usage.status;
        }
    }
    results[0].seconds = bench_median(seconds, runs);
    results[1].seconds = bench_median(seconds + runs, runs);
    free(seconds);
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status, (void)type, (void)walk;
    remove(path);
    return 0;
}

static void remove_folder(void)
{
    if (getpid() == folder_owner)
        nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *bench_path(const char *pattern, ...)
{
    struct text name = {0};
    va_list arguments;

    if (!folder_owner) {
        if (!mkdtemp(folder))
            bench_fail("cannot make a folder in /tmp");
        folder_owner = getpid();
        atexit(remove_folder);
    }
    va_start(arguments, pattern);
    text_vprintf(&name, pattern, arguments);
    va_end(arguments);

    const char *path = arena_printf(&paths, "%s/%s", folder, text_string(&name));

    text_release(&name);
    if (!path)
        bench_fail("out of memory");
    return path;
}

static void print_figure(const char *what, double figure, const char *bound, double target,
                         const char *unit, bool met)
{
    printf("%-64s %8.2f %-5s (%s %g: %s)\n", what, figure, unit, bound, target,
           met ? "met" : "MISSED");
    fflush(stdout);
}

void bench_at_most(const char *what, double figure, double target, const char *unit)
{
    print_figure(what, figure, "at most", target, unit, figure <= target);
}

void bench_at_least(const char *what, double figure, double target, const char *unit)
{
    print_figure(what, figure, "at least", target, unit, figure >= target);
}
