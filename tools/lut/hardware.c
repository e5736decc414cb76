#include "hardware.h"

#include "diagnostics.h"
#include "load.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

const struct flag panel_flags[] = {
    {"panel", 0, "ID", "The panel: a built-in one, or a panel file", "@panels"},
    {NULL},
};

const struct flag device_flags[] = {
    {"device", 0, "DEV",
     "linux:BOARD[,KEY=VALUE…], serial:PORT, or virtual[:KEY=VALUE,…], which is the default",
     "virtual linux:waveshare-hat linux:inky linux:adafruit-bonnet"},
    {"trace", 0, "OUT.hex", "Log every command sent, in a form that `lut import` reads"},
    {NULL},
};

const struct flag sensor_flags[] = {
    {"sensor", 0, "WHICH", "The chip's internal sensor (the default), or an external LM75",
     "internal external"},
    {"offset", 0, "C", "Add this to the sensor's readings"},
    {NULL},
};

const struct flag update_flags[] = {
    {"force", 0, NULL, "Go on despite a gross DC imbalance, or a temperature out of range"},
    {"no-rest", 0, NULL, "Break the panel's rest rule: no waiting, and no full refresh put in"},
    {NULL},
};

static volatile sig_atomic_t interrupted;

static void note_signal(int number)
{
    (void)number;
    interrupted = 1;
}

/* With no SA_RESTART, so that a wait ends at once. */
void hardware_catch_signals(void)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};
    struct sigaction action = {.sa_handler = note_signal};

    for (size_t i = 0; i < sizeof(numbers) / sizeof(numbers[0]); i++) {
        struct sigaction before;

        /* A long sweep is run under nohup to outlive its terminal. */
        if (numbers[i] == SIGHUP && !sigaction(SIGHUP, NULL, &before) &&
            before.sa_handler == SIG_IGN)
            continue;
        sigaction(numbers[i], &action, NULL);
    }
}

bool hardware_is_interrupted(void)
{
    return interrupted;
}

bool journal_write(struct journal *journal, const char *text)
{
    if (!journal->file && !journal->error)
        journal->file = strcmp(journal->path, "-") == 0 ? stdout : fopen(journal->path, "we");
    if (!journal->error &&
        (!journal->file || fputs(text, journal->file) == EOF || fflush(journal->file) == EOF))
        journal->error = errno;
    return !journal->error;
}

enum lut_status journal_close(struct journal *journal)
{
    if (journal->file && journal->file != stdout && fclose(journal->file) && !journal->error)
        journal->error = errno;
    journal->file = NULL;
    if (!journal->error)
        return LUT_OK;
    return usage_error("cannot write %s: %s", journal->path, strerror(journal->error));
}

static void write_trace(const char *line, void *context)
{
    struct hardware *hardware = context;

    journal_write(&hardware->trace, line);
}

static void draw_status(const struct hardware *hardware, double rest_seconds)
{
    fprintf(stderr, "\r\033[K%s", hardware->progress);
    if (rest_seconds > 0)
        fprintf(stderr, "%sresting %.0f s (or --no-rest)", *hardware->progress ? "  " : "",
                ceil(rest_seconds));
    fflush(stderr);
}

void hardware_show_progress(struct hardware *hardware, const char *line)
{
    snprintf(hardware->progress, sizeof(hardware->progress), "%s", line);
    if (isatty(STDERR_FILENO))
        draw_status(hardware, 0);
}

static void show_countdown(double seconds_left, void *context)
{
    struct hardware *hardware = context;

    if (isatty(STDERR_FILENO))
        draw_status(hardware, seconds_left);
    else if (!hardware->is_resting)
        fprintf(stderr, "lut: resting the panel for %.0f s%s; --no-rest overrides it\n",
                ceil(seconds_left), hardware_mark(hardware));
    hardware->is_resting = seconds_left > 0;
}

bool hardware_should_stop(void *context)
{
    struct hardware *hardware = context;

    if (interrupted && !hardware->is_stopping && isatty(STDERR_FILENO))
        fputs("\nlut: stopping; a refresh under way is let end, to keep it balanced\n", stderr);
    hardware->is_stopping = interrupted;
    /* A trace that cannot be opened stops the run before it has begun. */
    return hardware->is_stopping || (hardware->trace.error && !hardware->trace.file);
}

static enum lut_status choose_sensor(struct call *call, struct lut_device *device)
{
    static const char *const names[] = {"internal", "external"};
    const char *name = call_value(call, "sensor", names[LUT_SENSOR_INTERNAL]);
    bool is_external = strcmp(name, names[LUT_SENSOR_EXTERNAL]) == 0;
    double offset_celsius = 0;
    double celsius;

    if (!is_external && strcmp(name, names[LUT_SENSOR_INTERNAL]) != 0) {
        usage_error("there is no sensor called \"%s\"", name);
        usage_suggest(name, names, 2);
        return LUT_BAD_INPUT;
    }
    if (!call_number(call, "offset", -50, 50, &offset_celsius) || !load_temperature(call, &celsius))
        return LUT_BAD_INPUT;
    lut_device_set_temperature(device, celsius);
    return lut_device_set_sensor(device, is_external ? LUT_SENSOR_EXTERNAL : LUT_SENSOR_INTERNAL,
                                 offset_celsius, call->report);
}

static enum lut_status open_device(struct call *call, const struct lut_panel *panel,
                                   struct lut_device **device)
{
    const char *id = call_value(call, "panel", NULL);
    struct lut_panel *named = NULL;
    enum lut_status status = LUT_OK;

    if (!panel && !id) {
        usage_error("the panel is not known");
        usage_hint("give --panel ID; `lut list panels` names them");
        return LUT_BAD_INPUT;
    }
    if (!panel)
        status = lut_panel_open(id, &named, call->report);
    if (status == LUT_OK)
        status = lut_device_open(call_value(call, "device", "virtual"), panel ? panel : named,
                                 device, call->report);
    lut_panel_free(named);
    return status;
}

enum lut_status hardware_open(struct call *call, const struct lut_panel *panel,
                              struct hardware *hardware)
{
    bool is_forced = call_has(call, "force");
    bool rests = !call_has(call, "no-rest");
    enum lut_status status;

    *hardware = (struct hardware){.trace.path = call_value(call, "trace", NULL)};
    hardware_catch_signals();
    status = open_device(call, panel, &hardware->device);
    if (status != LUT_OK)
        return status;

    lut_device_set_stop(hardware->device, hardware_should_stop, hardware);
    lut_device_set_countdown(hardware->device, show_countdown, hardware);
    if (hardware->trace.path)
        lut_device_set_trace(hardware->device, write_trace, hardware);
    lut_device_set_guard(hardware->device, LUT_GUARD_BALANCE, !is_forced);
    lut_device_set_guard(hardware->device, LUT_GUARD_TEMPERATURE, !is_forced);
    lut_device_set_guard(hardware->device, LUT_GUARD_REST, rests);
    lut_device_set_guard(hardware->device, LUT_GUARD_CLEANING, rests);
    return choose_sensor(call, hardware->device);
}

enum lut_status hardware_close(struct call *call, struct hardware *hardware, enum lut_status status)
{
    bool was_open = hardware->device != NULL;
    enum lut_status closed = lut_device_close(hardware->device, call->report);
    enum lut_status traced = journal_close(&hardware->trace);

    hardware->device = NULL;
    if (status == LUT_INTERRUPTED && !interrupted && traced != LUT_OK)
        return traced;
    if (status == LUT_INTERRUPTED && was_open)
        fputs("lut: interrupted; the panel has been powered down\n", stderr);
    if (status != LUT_OK)
        return status;
    return closed != LUT_OK ? closed : traced;
}

const char *hardware_mark(const struct hardware *hardware)
{
    return lut_device_is_simulated(hardware->device) ? " (simulated)" : "";
}
