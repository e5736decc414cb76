/* One run of `lut` on a rig, and what the panel at its far end went through. */
#ifndef TESTS_DEVICE_SCENARIOS_TRIAL_H
#define TESTS_DEVICE_SCENARIOS_TRIAL_H

#include "device/scenarios.h"

#include <jansson.h>
#include <sys/types.h>

#define SSD1680_PANEL "waveshare-2in13-v4"
#define UC8151_PANEL "ed029tc1"
#define UC8179_PANEL "waveshare-5in83b"
#define UC8159_PANEL "waveshare-7in5"
#define UC8159_RED_PANEL "depg0750rhu590f1"

/* The small ones come first, and the first four have a chip each. */
extern const char *const built_in_panels[5];
size_t panels_on(const struct rig *rig);

/* The virtual transport. */
extern const struct rig virtual_rig;

struct trial {
    const struct rig *rig;
    struct connection connection;
    const char *panel;
    const char *files; /* The start of the paths of its files. */
    pid_t child;

    /* Once it has ended. */
    int status;
    const char *out;
    size_t out_size;
    const char *err;
    const char *log;
};

/* `words` are a command and its arguments, to which --panel and --device are added. */
struct trial trial_begin(const struct rig *rig, const char *panel, const char *keys,
                         const char *const *words);
/* A second program on the same connection, run to its end. */
struct trial trial_alongside(const struct trial *first, const char *const *words);
/* Waits until a file of the running program holds `text`. */
void trial_await(const struct trial *trial, const char *path, const char *text);
struct trial trial_end(struct trial trial);

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define TRIAL(rig, panel, keys, ...) trial_end(trial_begin(rig, panel, keys, WORDS(__VA_ARGS__)))

/* Paths for trial_await(). */
const char *trial_out_path(const struct trial *trial);
const char *trial_err_path(const struct trial *trial);

void expect_status(struct trial trial, int status);
void expect_in(const char *text, const char *part);
/* The chip had no complaint, and is asleep with its rails off. */
void expect_left_safe(struct trial trial);
size_t count_in(const char *text, const char *part);

/* Parses the output. The caller releases it. */
json_t *trial_json(struct trial trial);
double number_at(const json_t *object, const char *key);

/* The path of a waveform that comes with a built-in panel. */
const char *shipped(const char *panel, const char *name);
/* A waveform file that swings black and white for `n` frames each way, at 50 Hz. `rest` is XML. */
const char *swing_file(const char *panel, unsigned frames, const char *rest);

#endif
