#include "import/recorder.h"

#include "controllers/audit.h"
#include "controllers/identify.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* Past this many commands with no refresh, only the last write of each register is kept. */
#define MAX_FRESH_WRITES 4096
#define MAX_NOTED_REFRESHES 20

void recorder_begin(struct recorder *recorder, struct import_job *job, const struct extract *model)
{
    *recorder = (struct recorder){.job = job, .model = *model, .fresh = lut_stream_new()};
    if (!recorder->fresh)
        recorder->status = report_no_memory(job->report);
}

static void append(struct recorder *recorder, struct lut_stream *stream,
                   const struct stream_write *write)
{
    struct stream_write *copy =
        stream ? stream_add(stream, write->command, write->data, write->size, write->line) : NULL;

    if (copy)
        copy->after_reset = write->after_reset;
    else if (recorder->status == LUT_OK)
        recorder->status = report_no_memory(recorder->job->report);
}

static void append_all(struct recorder *recorder, struct lut_stream *stream,
                       const struct lut_stream *more)
{
    for (size_t i = 0; i < more->count; i++)
        append(recorder, stream, &more->writes[i]);
}

static bool is_reset(const struct recorder *recorder, const struct stream_write *write)
{
    return write->after_reset ||
           (recorder->commands && write->command == recorder->commands->soft_reset);
}

static bool may_be_for(const struct recorder *recorder, const struct lut_controller *controller)
{
    return !recorder->commands || same_maker(recorder->commands, controller->commands);
}

static bool may_be_table(const struct recorder *recorder, uint8_t command)
{
    const struct lut_controller *controller;

    for (size_t i = 0; (controller = lut_controller_at(i)); i++)
        if (may_be_for(recorder, controller) && controller_is_table(controller, command))
            return true;
    return false;
}

/* A refresh that is over must not pass for the next one. */
static bool is_spent(const struct recorder *recorder, const struct lut_stream *stream,
                     uint8_t command)
{
    if (recorder->commands && command == recorder->commands->refresh)
        return true;
    return stream == recorder->held && recorder->held_is_lost && may_be_table(recorder, command);
}

/* What the chip still holds of `earlier` once it has been sent `later`, which may be NULL. */
static struct lut_stream *survivors(struct recorder *recorder, const struct lut_stream *earlier,
                                    const struct lut_stream *later)
{
    struct lut_stream *stream = lut_stream_new();
    size_t last[UINT8_MAX + 1] = {0}; /* Each command's last write, counted from 1. */
    size_t start = 0;

    if (!stream) {
        recorder->status = report_no_memory(recorder->job->report);
        return NULL;
    }
    for (size_t i = 0; earlier && i < earlier->count; i++) {
        last[earlier->writes[i].command] = i + 1;
        start = is_reset(recorder, &earlier->writes[i]) ? i : start;
    }
    for (size_t i = 0; later && i < later->count; i++) {
        if (is_reset(recorder, &later->writes[i]))
            return stream;
        last[later->writes[i].command] = 0;
    }
    for (size_t i = start; earlier && i < earlier->count; i++) {
        const struct stream_write *write = &earlier->writes[i];

        if (last[write->command] == i + 1 && !is_spent(recorder, earlier, write->command))
            append(recorder, stream, write);
    }
    return stream;
}

/* NULL if neither the file nor the user names one. */
static const struct lut_controller *chip_named(const struct recorder *recorder)
{
    return recorder->model.controller ? recorder->model.controller : recorder->job->controller;
}

static bool has_table(const struct recorder *recorder, const struct lut_stream *stream)
{
    const struct lut_controller *told = chip_named(recorder);
    struct identity identity;

    /* Even one too short to be known by its looks. */
    for (size_t i = 0; told && i < stream->count; i++)
        if (stream->writes[i].size > 0 && controller_is_table(told, stream->writes[i].command) &&
            may_be_for(recorder, told))
            return true;
    return identify_stream(stream, NULL, &identity);
}

/* True if the chip would play its factory waveform, whatever tables it was sent. */
static bool is_overridden(struct recorder *recorder, const struct lut_stream *stream)
{
    struct lut_report *findings = lut_report_new();
    struct identity identity;
    bool overridden = false;

    if (!findings)
        recorder->status = report_no_memory(recorder->job->report);
    else if (identify_stream(stream, NULL, &identity))
        audit_stream(stream, identity.candidates[0], NOWHERE, findings);
    for (size_t i = 0; i < lut_report_size(findings); i++)
        overridden |= !strcmp(lut_finding_rule(lut_report_at(findings, i)), "otp-overrides-lut");
    lut_report_free(findings);
    return overridden;
}

void name_from_path(const char *path, char *name, size_t size)
{
    const char *slash = strrchr(path, '/');
    const char *start = slash ? slash + 1 : path;
    const char *dot = strrchr(start, '.');
    size_t length = dot && dot > start ? (size_t)(dot - start) : strlen(start);

    if (*start == '<')
        snprintf(name, size, "waveform");
    else
        snprintf(name, size, "%.*s", (int)(length < size ? length : size), start);
}

/* A dump with one refresh is known by its first command; of several, each by its refresh. */
static void pass_on(struct recorder *recorder, bool is_alone)
{
    const struct lut_stream *held = recorder->held;
    struct extract extract = recorder->model;
    const char *wanted = recorder->job->name;
    char own_name[256];
    char refresh_name[32];
    const char *aliases[] = {refresh_name, NULL};

    name_from_path(recorder->job->path, own_name, sizeof(own_name));
    snprintf(refresh_name, sizeof(refresh_name), "%s-%zu", extract.is_pass ? "pass" : "refresh",
             recorder->refreshes);
    if (!is_alone)
        extract.name = refresh_name;
    else if (!extract.name)
        extract.name = own_name;
    extract.aliases = aliases;
    extract.is_alone =
        is_alone && !(wanted && strncmp(wanted, "refresh-", strlen("refresh-")) == 0);
    extract.line = is_alone ? held->writes[0].line : recorder->held_line;
    extract.stream = held;
    extract.was_sent = true;
    extract.measured_ms = recorder->held_busy_ms;
    recorder->finds++;
    recorder->status = recorder->job->found(recorder->job, &extract);
}

/* With no table there is no waveform to carry this finding, and it is too grave to lose. */
static void report_burning(struct recorder *recorder, const struct lut_stream *stream)
{
    const struct lut_controller *controller = chip_named(recorder);

    for (size_t i = 0; recorder->commands && !(controller && may_be_for(recorder, controller)); i++)
        controller = lut_controller_at(i);
    for (size_t i = 0; controller && i < stream->count; i++) {
        const struct stream_write *write = &stream->writes[i];
        const struct lut_stream alone = {.writes = &stream->writes[i], .count = 1};

        if (!audit_burns_otp(controller, write->command, write->data, write->size))
            continue;
        audit_stream(&alone, controller, PLACE(recorder->job->path, 0), recorder->job->report);
        recorder->burns = true;
    }
}

static void note_factory_refresh(const struct recorder *recorder)
{
    struct place place = PLACE(recorder->job->path, recorder->held_line);
    struct lut_report *report = recorder->job->report;

    if (recorder->job->in_folder || recorder->job->name ||
        recorder->refreshes - recorder->finds > MAX_NOTED_REFRESHES)
        return;
    if (isnan(recorder->held_busy_ms))
        report_note(report, place, CLASS_INPUT, "refresh %zu plays the panel's own waveform",
                    recorder->refreshes);
    else
        report_note(report, place, CLASS_INPUT,
                    "refresh %zu plays the panel's own waveform, with BUSY on for %.1f ms",
                    recorder->refreshes, recorder->held_busy_ms);
}

/* A refresh is passed on only when the next begins: its BUSY time and what follows it come later.
 */
static void release_held(struct recorder *recorder, bool is_last)
{
    if (recorder->status != LUT_OK || !recorder->held)
        return;
    if (recorder->held_plays) {
        pass_on(recorder, is_last && recorder->finds == 0);
        return;
    }
    note_factory_refresh(recorder);
    report_burning(recorder, recorder->held);
}

static void start_refresh(struct recorder *recorder)
{
    struct lut_stream *stream;

    release_held(recorder, false);
    stream = survivors(recorder, recorder->held, recorder->fresh);
    append_all(recorder, stream, recorder->fresh);
    lut_stream_free(recorder->held);
    recorder->held = stream;
    if (recorder->status != LUT_OK)
        return;

    recorder->held_is_lost = is_overridden(recorder, stream);
    recorder->held_plays = has_table(recorder, recorder->fresh) ||
                           (has_table(recorder, stream) && !recorder->held_is_lost);
    recorder->held_busy_ms = NAN;
    recorder->held_line = stream->writes[stream->count - 1].line;
    recorder->refreshes++;

    lut_stream_free(recorder->fresh);
    recorder->fresh = lut_stream_new();
    if (!recorder->fresh)
        recorder->status = report_no_memory(recorder->job->report);
}

static void end_command(struct recorder *recorder)
{
    if (!recorder->in_command || recorder->status != LUT_OK)
        return;
    recorder->in_command = false;
    if (!recorder->commands)
        recorder->commands = identify_maker(&recorder->write);
    if (recorder->fresh->count >= MAX_FRESH_WRITES) {
        struct lut_stream *compact = survivors(recorder, recorder->fresh, NULL);

        lut_stream_free(recorder->fresh);
        recorder->fresh = compact;
    }
    append(recorder, recorder->fresh, &recorder->write);
}

bool recorder_command(struct recorder *recorder, uint8_t command, int line)
{
    end_command(recorder);
    if (recorder->status != LUT_OK)
        return false;
    recorder->write = (struct stream_write){command, recorder->was_reset, recorder->data, 0, line};
    recorder->was_reset = false;
    recorder->in_command = true;

    if (!recorder->commands ||
        !identify_refresh(recorder->commands, command, recorder->fresh, recorder->held))
        return false;
    end_command(recorder);
    if (recorder->status == LUT_OK)
        start_refresh(recorder);
    return true;
}

void recorder_data(struct recorder *recorder, uint8_t byte)
{
    if (recorder->in_command && recorder->write.size < RECORDER_MAX_DATA)
        recorder->data[recorder->write.size++] = byte;
}

void recorder_end_pass(struct recorder *recorder)
{
    end_command(recorder);
    recorder->model.is_pass = true;
    if (recorder->status == LUT_OK && has_table(recorder, recorder->fresh))
        start_refresh(recorder);
    recorder->was_reset = true;
}

void recorder_reset(struct recorder *recorder)
{
    end_command(recorder);
    recorder->was_reset = true;
}

void recorder_busy(struct recorder *recorder, double ms)
{
    recorder->held_busy_ms = ms;
}

bool recorder_in_table(const struct recorder *recorder)
{
    return recorder->in_command && may_be_table(recorder, recorder->write.command);
}

enum lut_status recorder_finish(struct recorder *recorder, enum lut_status status)
{
    if (recorder->status == LUT_OK)
        recorder->status = status;
    end_command(recorder);

    /* Tables that no refresh follows are a find too. Other commands belong to the last one. */
    if (recorder->status == LUT_OK && has_table(recorder, recorder->fresh))
        start_refresh(recorder);
    else if (recorder->status == LUT_OK && recorder->held)
        append_all(recorder, recorder->held, recorder->fresh);
    else if (recorder->status == LUT_OK)
        report_burning(recorder, recorder->fresh);
    release_held(recorder, true);

    lut_stream_free(recorder->fresh);
    lut_stream_free(recorder->held);
    return recorder->status == LUT_OK && recorder->burns ? LUT_FAILED : recorder->status;
}
