#include "device/session.h"

#include <math.h>

/* Longer than any of these chips takes to power off. */
#define BLIND_POWER_OFF_MS 250

static const struct task resetting = {"the end of the reset", 1000, .may_be_unseen = true};

void session_wake(struct link *link)
{
    if (link->awake || !link_may_go_on(link))
        return;
    link->awake = true;
    link_reset(link);
    link_run(link, NO_COMMAND, &resetting);
    if (link->protocol->steps->start)
        link->protocol->steps->start(link);
}

/* A chip that is busy takes no commands, so it is reset first. Each step is tried regardless. */
static void force_rails_off(struct link *link)
{
    link_begin(link, link->report);
    link_reset(link);
    link_run(link, NO_COMMAND, &resetting);

    link_begin(link, link->report);
    if (isnan(link->protocol->steps->power_off(link)))
        link_pause(link, BLIND_POWER_OFF_MS);
}

enum lut_status session_end(struct link *link)
{
    enum lut_status status = link->status;

    if (!link->awake)
        return status;
    link->powering_down = true;
    if (status != LUT_OK)
        force_rails_off(link);
    link_begin(link, link->report);
    LINK_SEND(link, link->panel->controller->commands->deep_sleep,
              link->protocol->steps->sleep_key);
    link->powering_down = false;
    link->awake = false;

    if (status != LUT_OK)
        link->status = status;
    return link->status;
}

void fail_for_no_readback(struct link *link, const char *purpose)
{
    link_fail(link,
              "the chip answers on its data-in pin (SDA), which most boards do not wire back to "
              "MISO: docs/wiring.md has the ways to read it. Uploads work without",
              "no read-back: a register of known value reads wrong, so %s cannot be read", purpose);
}

void session_require_readback(struct link *link, const char *purpose)
{
    if (!link->protocol->steps->answers(link))
        fail_for_no_readback(link, purpose);
}
