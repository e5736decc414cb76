/* Testing the wiring, one step at a time. */
#include "device/refresh.h"

#include <math.h>
#include <stdlib.h>

#define RESET_TIMEOUT_MS 1000
#define PULSE_TIMEOUT_MS 2000
/* Long enough for a chip to finish what it was asked, when BUSY cannot tell. */
#define BLIND_WAIT_MS 250
#define IDLE_FRAMES 10

struct probe {
    struct lut_device *device;
    struct link *link;
    lut_probe_fn *visit;
    void *context;
};

static void tell(const struct probe *probe, const char *test, bool passed, const char *format, ...)
    REPORT_FORMAT(4);

static void tell(const struct probe *probe, const char *test, bool passed, const char *format, ...)
{
    struct text detail = {0};
    va_list arguments;

    va_start(arguments, format);
    text_vprintf(&detail, format, arguments);
    va_end(arguments);
    if (probe->visit)
        probe->visit(test, passed, text_string(&detail), probe->context);
    text_release(&detail);
}

static const char *level_name(bool level)
{
    return level ? "high" : "low";
}

static bool answers_blind(struct link *link)
{
    link_pause(link, BLIND_WAIT_MS);
    return link->protocol->steps->answers(link);
}

/* The pin is at its busy level in an idle chip: it is either stuck, or means the opposite. */
static void explain_stuck(const struct probe *probe, bool level)
{
    struct link *link = probe->link;
    int command = link->protocol->steps->busy_command;
    bool is_inverted = link_watch(link, command, !level, PULSE_TIMEOUT_MS).outcome == BUSY_ENDED;
    bool is_alive = answers_blind(link);

    if (!link_ok(link))
        return;
    tell(probe, "busy", false, is_inverted ? "inverted: idle is %s" : "stuck %s",
         level_name(level));
    if (is_inverted)
        link_fail(link, "check --panel, and whether the board has an inverting buffer on BUSY",
                  "BUSY has the wrong polarity: it is %s while busy, and on the %s it is %s",
                  level_name(!level), link->panel->controller->id, level_name(level));
    else
        link_fail(link,
                  is_alive
                      ? "the chip answers, so the fault is in the BUSY wire or its pin number"
                      : "check the ribbon cable, the supply and the BUSY wire. An idle chip of "
                        "the other maker also holds BUSY at this level, so check --panel",
                  "BUSY is stuck %s, which means busy, even after a reset", level_name(level));
}

static void explain_silent(const struct probe *probe, bool level)
{
    struct link *link = probe->link;
    bool is_alive = answers_blind(link);

    if (!link_ok(link))
        return;
    tell(probe, "busy", false, "never went busy");
    link_fail(link,
              is_alive
                  ? "the chip answers, so the BUSY wire is not connected, or on the wrong pin"
                  : "check the supply, the ribbon cable, the wiring of BUSY, CS, DC, SCLK, SDA "
                    "and RESET, and that the board is switched to 4-wire SPI",
              "the panel never went busy: BUSY stayed %s", level_name(!level));
}

static void test_busy(const struct probe *probe)
{
    struct link *link = probe->link;
    bool level = link->panel->controller->commands->busy_level;
    struct busy_result result;

    link->awake = true;
    link_reset(link);
    if (link_watch(link, NO_COMMAND, level, RESET_TIMEOUT_MS).outcome == BUSY_TIMED_OUT) {
        explain_stuck(probe, level);
        return;
    }
    result = link_watch(link, link->protocol->steps->busy_command, level, PULSE_TIMEOUT_MS);
    if (result.outcome == BUSY_NEVER_BEGAN) {
        explain_silent(probe, level);
    } else if (result.outcome == BUSY_TIMED_OUT) {
        tell(probe, "busy", false, "went %s and stayed so", level_name(level));
        link_fail(link, "the supply is too weak for the booster, or the booster has a fault",
                  "BUSY is stuck %s once the chip starts work", level_name(level));
    } else {
        tell(probe, "busy", true, "%s while busy, as it should be", level_name(level));
        link->protocol->steps->power_off(link);
    }
}

/* Returns whether the chip can be read. That it cannot does not stop the tests that follow. */
static bool test_reading(const struct probe *probe)
{
    struct link *link = probe->link;
    char revision[REVISION_SIZE];
    bool answers = link->protocol->steps->answers(link);
    double celsius;

    if (link_ok(link))
        tell(probe, "read-back", answers, answers ? "works" : "no read-back");
    if (!answers)
        return false;

    link->protocol->read_revision(link, revision);
    if (link_ok(link))
        tell(probe, "revision", true, "%s", revision);
    celsius = link->protocol->steps->read_temperature(link, probe->device->sensor);
    if (link_ok(link))
        tell(probe, "temperature", true, "%g °C", celsius);
    return true;
}

static enum lut_status probe_program(const struct lut_device *device, struct lut_program **program,
                                     struct lut_report *report)
{
    const struct lut_controller *controller = device->panel->controller;
    bool has_transitions = controller->modes[KIND_TRANSITION].slots;
    struct lut_waveform *model =
        waveform_new(controller, has_transitions ? KIND_TRANSITION : KIND_ABSOLUTE);
    enum lut_status status =
        model ? lut_waveform_set_panel(model, device->panel, report) : report_no_memory(report);

    *program = NULL;
    if (status == LUT_OK)
        status = idle_program(model, IDLE_FRAMES, program, report);
    lut_waveform_free(model);
    return status;
}

static void time_idle_table(const struct probe *probe, const struct refresh *refresh)
{
    struct lut_device *device = probe->device;
    double busy_ms = refresh_run(device, refresh).busy_ms;

    if (!link_ok(probe->link))
        return;
    if (!refresh_matches(refresh->program, busy_ms))
        refresh_control(device, refresh, busy_ms);
    if (probe->link->status == LUT_OK || probe->link->status == LUT_DEVICE_ERROR)
        tell(probe, "table", link_ok(probe->link), "an uploaded table of %.0f ms took %.0f ms",
             refresh->program->busy_ms, busy_ms);
    if (link_ok(probe->link))
        return;

    /* The factory waveform has run instead, on a blank picture. */
    lut_image_free(device->history.picture);
    device->history.picture = NULL;
    device->history.last_update_ms = link_now_ms(probe->link);
    history_save(&device->history, probe->link, probe->link->report);
}

static void test_table(const struct probe *probe)
{
    struct link *link = probe->link;
    uint8_t *codes = calloc(device_pixel_count(probe->device), 1);
    struct lut_program *program = NULL;

    if (!codes)
        link_take(link, report_no_memory(link->report));
    else if (link_take(link, probe_program(probe->device, &program, link->report)))
        time_idle_table(probe, &(struct refresh){program, codes, NAN});
    lut_program_free(program);
    free(codes);
}

enum lut_status lut_device_probe(struct lut_device *device, lut_probe_fn *visit, void *context,
                                 struct lut_report *report)
{
    struct link *link = &device->link;
    struct probe probe = {device, link, visit, context};
    bool can_read;

    link_begin(link, report);
    test_busy(&probe);
    can_read = test_reading(&probe);
    if (link_ok(link))
        test_table(&probe);
    if (!can_read)
        fail_for_no_readback(link, "the revision and the temperature");
    return session_end(link);
}
