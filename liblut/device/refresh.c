#include "device/refresh.h"

#include "check/drive.h"
#include "controllers/compile.h"

#include <math.h>

/* Oscillators are rated at 5 %, and the overheads are known to about a frame. */
#define MATCH_FRACTION 0.05
#define MATCH_MS 20

#define TIMEOUT_FACTOR 4
#define TIMEOUT_SLACK_MS 1000
#define UNKNOWN_FACTORY_MS 15000

/* A table is balanced only as a whole, so a stop lets a refresh end, unless it is very long. */
#define LONGEST_FINISHED_MS 30000
#define FINISH_FACTOR 1.25

/* A control is one frame if the table is at least this long, and otherwise much longer than it. */
#define SHORT_DRIVE_MS 250

/* A chip that ignores the table plays the factory's, and cutting that short would leave a charge.
 */
static double timeout_ms(const struct lut_device *device, const struct lut_program *program)
{
    double factory_ms = device->panel->factory_refresh_ms;
    double longest_ms = program->busy_ms;

    if (!device->follows_table)
        longest_ms = fmax(longest_ms, isnan(factory_ms) ? UNKNOWN_FACTORY_MS : factory_ms);
    return TIMEOUT_FACTOR * longest_ms + TIMEOUT_SLACK_MS;
}

static int own_vcom(struct lut_device *device, const struct refresh *refresh)
{
    struct link *link = &device->link;
    double celsius = isnan(refresh->celsius) ? ROOM_CELSIUS : refresh->celsius;

    if (program_gives_vcom(refresh->program))
        return VCOM_UNKNOWN;
    if (device->knows_vcom)
        return device->vcom_code;

    device->vcom_code =
        link->protocol->find_vcom ? link->protocol->find_vcom(link, celsius) : VCOM_UNKNOWN;
    /* One that the chip loaded is gone with the next reset. */
    device->knows_vcom = link_ok(link) && device->vcom_code != VCOM_LOADED;
    if (link_ok(link) && device->vcom_code == VCOM_UNKNOWN) {
        report_note(link->report, NOWHERE, CLASS_DEVICE,
                    "this panel's own VCOM cannot be read, so the chip's reset value is used");
        report_hint(link->report,
                    "if you know it, give --set vcom=VOLTS or put it in a panel file");
    }
    return device->vcom_code;
}

static double timed_picture(struct link *link, const uint8_t *codes)
{
    double start_ms = link_now_ms(link);

    link->protocol->send_picture(link, codes);
    return link_now_ms(link) - start_ms;
}

static bool powers_itself(const struct link *link, const struct lut_program *program, bool on)
{
    return link->protocol->steps->refresh_powers &&
           link->protocol->steps->refresh_powers(program, on);
}

struct refresh_times refresh_run(struct lut_device *device, const struct refresh *refresh)
{
    struct link *link = &device->link;
    const struct protocol_steps *steps = link->protocol->steps;
    const struct lut_program *program = refresh->program;
    struct refresh_times times = {NAN, NAN, NAN, NAN};
    double start_ms;
    int vcom_code;

    session_wake(link);
    vcom_code = own_vcom(device, refresh);
    start_ms = link_now_ms(link);
    steps->upload(link, program, vcom_code);
    times.transfer_ms = link_now_ms(link) - start_ms;

    if (!link->protocol->power_before_picture)
        times.transfer_ms += timed_picture(link, refresh->codes);
    if (!powers_itself(link, program, true) || refresh->times_power)
        times.power_on_ms = steps->power_on(link);
    if (link->protocol->power_before_picture)
        times.transfer_ms += timed_picture(link, refresh->codes);
    if (powers_itself(link, program, true) && refresh->times_power)
        times.power_off_ms = steps->power_off(link);

    times.was_started = link_may_go_on(link);
    link->owes_passes = program->next_pass && program->busy_ms <= LONGEST_FINISHED_MS &&
                        drive_imbalance_volt_ms(program->next_pass) != 0;
    if (program->busy_ms <= LONGEST_FINISHED_MS)
        link->finish_by_ms =
            link_now_ms(link) + FINISH_FACTOR * program->busy_ms + TIMEOUT_SLACK_MS;
    times.busy_ms = steps->refresh(link, program, timeout_ms(device, program));
    if (!powers_itself(link, program, false))
        times.power_off_ms = steps->power_off(link);
    link->finish_by_ms = 0;
    session_end(link);
    return times;
}

bool refresh_matches(const struct lut_program *program, double busy_ms)
{
    return fabs(busy_ms - program->busy_ms) <= MATCH_FRACTION * program->busy_ms + MATCH_MS;
}

enum lut_status idle_program(const struct lut_waveform *model, double frames,
                             struct lut_program **program, struct lut_report *report)
{
    struct band settings = model->base;
    struct lut_waveform *idle = waveform_copy_heading(model);
    struct track *track = NULL;
    struct group *group = NULL;
    enum lut_status status;

    settings.track_count = 0;
    settings.pass_count = 0;
    if (idle && waveform_copy_band(idle, &idle->base, &settings))
        track = waveform_add_track(idle, &idle->base, TABLE_SHARED);
    if (track)
        group = waveform_add_group(idle, track, QUANTITY(1));

    *program = NULL;
    if (group && waveform_add_phase(idle, group, QUANTITY(frames)))
        status = compile_band(idle, NULL, program, NULL);
    else
        status = LUT_NO_MEMORY;
    if (status != LUT_OK)
        report_error(report, NOWHERE, CLASS_LIMIT, "cannot build a table that drives nothing");
    lut_waveform_free(idle);
    return status;
}

void refresh_control(struct lut_device *device, const struct refresh *refresh, double busy_ms)
{
    struct link *link = &device->link;
    const struct lut_program *program = refresh->program;
    double frames = program->drive_ms >= SHORT_DRIVE_MS ? 1 : 2 * (double)program->frames + 30;
    struct lut_program *idle = NULL;
    double idle_ms;
    double scaled_ms;

    if (link_ok(link))
        link_take(link, idle_program(program->waveform, frames, &idle, link->report));
    if (!idle)
        return;
    link_comment(link, "a control at 0 V, to see whether the time follows the table");
    idle_ms =
        refresh_run(device, &(struct refresh){idle, refresh->codes, refresh->celsius}).busy_ms;

    /* An odd oscillator scales both times alike. A chip that ignores tables repeats itself. */
    scaled_ms = busy_ms * idle->busy_ms / program->busy_ms;
    device->follows_table = fabs(idle_ms - scaled_ms) < fabs(idle_ms - busy_ms);
    if (!device->follows_table)
        link_fail(link, link->protocol->ignored_table_hint,
                  "the chip is not running the uploaded table, and ignores it: tables of %.0f and "
                  "%.0f ms took %.0f and %.0f ms",
                  program->busy_ms, idle->busy_ms, busy_ms, idle_ms);
    lut_program_free(idle);
}
