#include "device/update.h"

#include "device/refresh.h"
#include "device/safety.h"

#include <lut/check.h>
#include <lut/xml.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* An update whose temperature is settled. */
struct job {
    struct update update;
    struct lut_program *program;
    double celsius;
    double figures[FIGURE_COUNT];
    bool was_started;
};

enum lut_status update_admit(const struct lut_device *device, const struct lut_waveform *waveform,
                             struct lut_waveform **admitted, struct lut_report *report)
{
    enum lut_status status = lut_waveform_copy(waveform, admitted, report);

    if (status == LUT_OK)
        status = lut_waveform_set_panel(*admitted, device->panel, report);
    if (status == LUT_OK && waveform->kind == KIND_MULTICOLOR) {
        report_error(report, waveform_place(waveform, 0), CLASS_USAGE,
                     "pictures in seven colours cannot be uploaded");
        status = LUT_BAD_INPUT;
    }
    if (status == LUT_OK)
        status = lut_check(*admitted, NULL, report);
    if (status != LUT_OK) {
        lut_waveform_free(*admitted);
        *admitted = NULL;
    }
    return status;
}

/* The check has reported all that compiling finds, unless no band has tables for this temperature.
 */
static bool compile_job(struct link *link, struct job *job)
{
    const struct lut_waveform *waveform = job->update.waveform;

    if (link_ok(link) && lut_compile(waveform, job->celsius, &job->program, NULL) != LUT_OK)
        link_take(link, lut_compile(waveform, job->celsius, &job->program, link->report));
    return link_ok(link);
}

static void add_figures(struct job *job, const struct lut_program *pass,
                        const struct refresh_times *times)
{
    job->figures[LUT_FIGURE_BUSY_MS] += times->busy_ms;
    job->figures[LUT_FIGURE_PREDICTED_MS] += pass->busy_ms;
    job->figures[LUT_FIGURE_POWER_ON_MS] += times->power_on_ms;
    job->figures[LUT_FIGURE_TRANSFER_MS] += times->transfer_ms;
    job->figures[LUT_FIGURE_POWER_OFF_MS] += times->power_off_ms;
    job->figures[LUT_FIGURE_FRAMES] += (double)pass->frames;
    job->figures[LUT_FIGURE_DRIVE_MS] += pass->drive_ms;
}

static void play_pass(struct lut_device *device, struct job *job, const struct lut_program *pass,
                      const struct picture *picture, uint8_t *codes)
{
    struct link *link = &device->link;
    struct refresh refresh = {pass, codes, job->celsius, job->update.is_measured};
    struct refresh_times times;
    struct move_map map;

    if (!link_take(link, picture_map(picture, link->protocol, pass, &map, link->report)))
        return;
    for (size_t i = 0; i < device_pixel_count(device); i++)
        codes[i] = map.codes[picture->moves[i]];

    times = refresh_run(device, &refresh);
    job->was_started = job->was_started || times.was_started;
    if (!link_ok(link))
        return;
    add_figures(job, pass, &times);
    safety_account(device, pass, picture, &map);
    if (!device->follows_table &&
        (job->update.is_measured || !refresh_matches(pass, times.busy_ms)))
        refresh_control(device, &refresh, times.busy_ms);
}

/* An update that failed half-way still calls for a rest, and leaves no telling what is shown. */
static void remember(struct lut_device *device, const struct job *job)
{
    struct link *link = &device->link;
    struct history *history = &device->history;
    const struct lut_image *picture = job->update.picture;
    struct lut_image *copy = NULL;

    if (link_ok(link))
        link_take(link, lut_image_from_rgb(picture->rgb, picture->width, picture->height, &copy,
                                           link->report));
    lut_image_free(history->picture);
    history->picture = copy;
    history->last_update_ms = link_now_ms(link);
    if (link_ok(link) && program_is_full_refresh(job->program))
        history->partial_count = 0;
    else
        history->partial_count++;
    history_save(history, link, link->report);
}

static void play(struct lut_device *device, struct job *job)
{
    struct link *link = &device->link;
    const struct update *update = &job->update;
    const struct lut_image *before = update->before ? update->before : device->history.picture;
    uint8_t *codes = malloc(device_pixel_count(device));
    struct picture picture = {0};

    if (!codes)
        link_take(link, report_no_memory(link->report));
    else if (link_ok(link))
        link_take(link, picture_prepare(&picture, update->waveform, job->program, before,
                                        update->picture, link->report));
    if (link_ok(link))
        safety_rest(device);
    for (const struct lut_program *pass = job->program; pass && codes && link_ok(link);
         pass = pass->next_pass)
        play_pass(device, job, pass, &picture, codes);
    link->owes_passes = false;
    if (job->was_started)
        remember(device, job);
    picture_release(&picture);
    free(codes);
}

static enum lut_status open_full_refresh(const struct lut_device *device,
                                         struct lut_waveform **waveform, struct lut_report *report)
{
    char *text = NULL;
    size_t size;
    enum lut_status status = lut_template_text(device->panel, NULL, &text, &size, report);

    *waveform = NULL;
    if (status == LUT_OK)
        status = lut_xml_read(text, size, "<built-in full refresh>", waveform, report);
    if (status == LUT_OK)
        status = lut_waveform_set_panel(*waveform, device->panel, report);
    lut_free(text);
    return status;
}

/* Shows again what is on the glass, with the panel's built-in full refresh. */
static void clean(struct lut_device *device, const struct job *next)
{
    struct link *link = &device->link;
    const struct lut_image *shown =
        next->update.before ? next->update.before : device->history.picture;
    struct lut_image *white = NULL;
    struct lut_waveform *full;
    struct job job = {.celsius = next->celsius};

    if (link_take(link, open_full_refresh(device, &full, link->report)) && !shown)
        link_take(link, image_new(device->panel->width, device->panel->height, NULL, &white,
                                  link->report));
    job.update = (struct update){full, shown, shown ? shown : white};
    if (compile_job(link, &job)) {
        report_note(link->report, NOWHERE, CLASS_DEVICE,
                    "a full refresh was put in, as this panel needs after %u fast or partial ones",
                    device->panel->max_partial_updates);
        report_hint(link->report, "--no-rest leaves it out");
        link_comment(link, "a full refresh, by the panel's rest rule");
        play(device, &job);
    }
    lut_program_free(job.program);
    lut_image_free(white);
    lut_waveform_free(full);
}

/* A virtual panel, which has no identity from run to run, does start out white. */
static void note_unknown_picture(const struct lut_device *device, const struct job *job)
{
    if (job->update.before || device->history.picture || !device->link.transport->identity ||
        job->update.waveform->kind != KIND_TRANSITION || program_is_full_refresh(job->program))
        return;
    report_note(device->link.report, NOWHERE, CLASS_DEVICE,
                "what the panel shows is not known, and is taken to be white");
    report_hint(device->link.report,
                "if parts of an old picture stay, upload a full refresh first");
}

static bool fits_panel(const struct lut_panel *panel, const struct lut_image *image,
                       struct lut_report *report)
{
    if (!image || (image->width == panel->width && image->height == panel->height))
        return true;
    report_error(report, NOWHERE, CLASS_USAGE, "the picture is %u x %u, and the panel %u x %u",
                 image->width, image->height, panel->width, panel->height);
    report_hint(report, "lut_image_fit() scales it");
    return false;
}

static double read_temperature(struct lut_device *device)
{
    struct link *link = &device->link;

    session_wake(link);
    if (!link->protocol->steps->answers(link))
        return NAN;
    return link->protocol->steps->read_temperature(link, device->sensor);
}

enum lut_status update_run(struct lut_device *device, const struct update *update,
                           struct lut_report *report)
{
    struct link *link = &device->link;
    struct job job = {.update = *update};

    if (!fits_panel(device->panel, update->picture, report) ||
        !fits_panel(device->panel, update->before, report))
        return LUT_BAD_INPUT;

    link_begin(link, report);
    link_comment(link, "kind: %s", kind_names[update->waveform->kind]);
    job.figures[LUT_FIGURE_CELSIUS] = read_temperature(device);
    if (link_ok(link))
        job.celsius = safety_temperature(device, job.figures[LUT_FIGURE_CELSIUS],
                                         update->waveform->band_count > 0);
    if (compile_job(link, &job))
        safety_balance(device, job.program);
    if (link_ok(link) && safety_wants_cleaning(device, job.program))
        clean(device, &job);
    if (link_ok(link)) {
        note_unknown_picture(device, &job);
        play(device, &job);
    }
    lut_program_free(job.program);

    if (session_end(link) == LUT_OK) {
        job.figures[LUT_FIGURE_NET_VOLT_MS] = device->worst_volt_ms;
        memcpy(device->figures, job.figures, sizeof(job.figures));
    }
    return link->status;
}

enum lut_status lut_device_show(struct lut_device *device, const struct lut_waveform *waveform,
                                const struct lut_image *before, const struct lut_image *picture,
                                struct lut_report *report)
{
    struct lut_waveform *admitted;
    enum lut_status status = update_admit(device, waveform, &admitted, report);

    if (status == LUT_OK)
        status = update_run(device, &(struct update){admitted, before, picture}, report);
    lut_waveform_free(admitted);
    return status;
}
