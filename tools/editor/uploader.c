#include "uploader.h"

#include "diagnostics.h"
#include "hardware.h"
#include "pictures.h"

#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

struct job {
    struct lut_waveform *waveform; /* NULL for no job. */
    struct pictures pictures;
    uint64_t revision;
};

struct uploader {
    const char *name;
    struct hardware hardware; /* While the thread runs, only that uses the panel. */
    pthread_t thread;

    pthread_mutex_t lock; /* For all that follows. */
    pthread_cond_t wake;
    struct job waiting;
    bool is_busy;
    bool is_cancelled;
    bool is_closing;
    double rest_seconds;
    json_t *last; /* NULL until an upload has ended. */
    json_int_t count;
};

static void release_job(struct job *job)
{
    lut_waveform_free(job->waveform);
    pictures_release(&job->pictures);
    *job = (struct job){0};
}

static bool should_stop(void *context)
{
    struct uploader *uploader = context;

    pthread_mutex_lock(&uploader->lock);

    bool is_superseded = uploader->waiting.waveform && uploader->rest_seconds > 0;
    bool stops = uploader->is_cancelled || uploader->is_closing || is_superseded;

    pthread_mutex_unlock(&uploader->lock);
    return stops || hardware_should_stop(&uploader->hardware);
}

static void note_rest(double seconds_left, void *context)
{
    struct uploader *uploader = context;

    pthread_mutex_lock(&uploader->lock);
    uploader->rest_seconds = seconds_left;
    pthread_mutex_unlock(&uploader->lock);
}

static json_t *figure(const struct lut_device *device, enum lut_figure which,
                      enum lut_status status)
{
    return json_figure(status == LUT_OK ? lut_device_figure(device, which) : NAN);
}

static json_t *run_job(struct lut_device *device, struct job *job, bool is_repeat)
{
    struct lut_report *report = lut_report_new();
    json_t *findings = json_array();
    enum lut_status status =
        pictures_show(&job->pictures, device, job->waveform, is_repeat, report);
    const char *outcome = status == LUT_OK            ? "shown"
                          : status == LUT_INTERRUPTED ? "stopped"
                          : status == LUT_FAILED      ? "refused"
                                                      : "failed";

    if (report)
        json_add_findings(findings, report);
    lut_report_free(report);
    return json_pack("{s:s, s:I, s:o, s:o, s:o, s:o, s:o}", "outcome", outcome, "revision",
                     (json_int_t)job->revision, "busy_ms",
                     figure(device, LUT_FIGURE_BUSY_MS, status), "predicted_ms",
                     figure(device, LUT_FIGURE_PREDICTED_MS, status), "temperature_c",
                     figure(device, LUT_FIGURE_CELSIUS, status), "net_volt_ms",
                     figure(device, LUT_FIGURE_NET_VOLT_MS, status), "findings", findings);
}

/* Waits for a job. Returns false when it is time to close. */
static bool take_job(struct uploader *uploader, struct job *job)
{
    pthread_mutex_lock(&uploader->lock);
    while (!uploader->waiting.waveform && !uploader->is_closing)
        pthread_cond_wait(&uploader->wake, &uploader->lock);

    bool has_job = !uploader->is_closing;

    if (has_job) {
        *job = uploader->waiting;
        uploader->waiting = (struct job){0};
        uploader->is_busy = true;
        uploader->is_cancelled = false;
    }
    pthread_mutex_unlock(&uploader->lock);
    return has_job;
}

static void *work(void *context)
{
    struct uploader *uploader = context;
    struct lut_device *device = uploader->hardware.device;
    struct job job;

    while (take_job(uploader, &job)) {
        bool has_shown = !isnan(lut_device_figure(device, LUT_FIGURE_PREDICTED_MS));
        json_t *result = run_job(device, &job, has_shown);

        release_job(&job);
        pthread_mutex_lock(&uploader->lock);
        json_decref(uploader->last);
        uploader->last = result;
        uploader->count++;
        uploader->is_busy = false;
        uploader->rest_seconds = 0;
        pthread_mutex_unlock(&uploader->lock);
    }
    return NULL;
}

/* The thread takes no signals, so that they wake the server and cut no transfer short. */
static int start_thread(struct uploader *uploader)
{
    sigset_t all;
    sigset_t before;

    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);

    int error = pthread_create(&uploader->thread, NULL, work, uploader);

    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return error;
}

enum lut_status uploader_open(struct call *call, const struct lut_panel *panel,
                              struct uploader **uploader)
{
    struct uploader *opened = malloc(sizeof *opened);

    *uploader = NULL;
    if (!opened)
        return LUT_NO_MEMORY;
    *opened = (struct uploader){.name = call_value(call, "device", ""),
                                .lock = PTHREAD_MUTEX_INITIALIZER,
                                .wake = PTHREAD_COND_INITIALIZER};

    enum lut_status status = hardware_open(call, panel, &opened->hardware);

    if (status == LUT_OK) {
        lut_device_set_stop(opened->hardware.device, should_stop, opened);
        lut_device_set_countdown(opened->hardware.device, note_rest, opened);

        int error = start_thread(opened);

        if (error)
            status = usage_error("cannot start a thread: %s", strerror(error));
    }
    if (status == LUT_OK) {
        *uploader = opened;
        return LUT_OK;
    }
    hardware_close(call, &opened->hardware, status);
    free(opened);
    return status;
}

enum lut_status uploader_close(struct call *call, struct uploader *uploader, enum lut_status status)
{
    if (!uploader)
        return status;
    pthread_mutex_lock(&uploader->lock);
    uploader->is_closing = true;
    if (uploader->is_busy)
        fputs("lut: ending the upload and powering the panel down\n", stderr);
    pthread_cond_signal(&uploader->wake);
    pthread_mutex_unlock(&uploader->lock);
    pthread_join(uploader->thread, NULL);

    status = hardware_close(call, &uploader->hardware, status);
    release_job(&uploader->waiting);
    json_decref(uploader->last);
    free(uploader);
    return status;
}

enum lut_status uploader_submit(struct uploader *uploader, const struct lut_edit *edit,
                                bool as_muted, struct lut_report *report)
{
    struct job job = {.revision = lut_edit_revision(edit)};
    enum lut_status status =
        lut_edit_snapshot(edit, lut_device_panel(uploader->hardware.device), as_muted,
                          &job.waveform, &job.pictures.previous, &job.pictures.next, report);

    if (status != LUT_OK)
        return status;
    pthread_mutex_lock(&uploader->lock);
    release_job(&uploader->waiting);
    uploader->waiting = job;
    pthread_cond_signal(&uploader->wake);
    pthread_mutex_unlock(&uploader->lock);
    return LUT_OK;
}

void uploader_cancel(struct uploader *uploader)
{
    pthread_mutex_lock(&uploader->lock);
    release_job(&uploader->waiting);
    uploader->is_cancelled = true;
    pthread_mutex_unlock(&uploader->lock);
}

json_t *uploader_status(struct uploader *uploader)
{
    pthread_mutex_lock(&uploader->lock);

    json_t *status =
        json_pack("{s:o, s:b, s:b, s:o, s:I, s:o}", "name", json_text(uploader->name), "simulated",
                  lut_device_is_simulated(uploader->hardware.device), "busy",
                  uploader->is_busy || uploader->waiting.waveform, "rest_seconds",
                  json_figure(uploader->rest_seconds), "uploads", uploader->count, "last",
                  uploader->last ? json_deep_copy(uploader->last) : json_null());

    pthread_mutex_unlock(&uploader->lock);
    return status;
}
