/* The scenarios that every transport must pass, with the sketch on a clean line and a bad one. */
#include "serial/terminal.h"

static const struct rig *noisy_line(void)
{
    static struct rig rig;

    rig = *board_rig("corrupt=1500");
    rig.is_slow = true;
    return &rig;
}

DEVICE_SCENARIOS(clean_line, board_rig(""))
HARDWARE_SCENARIOS(clean_line, board_rig(""))
DEVICE_SCENARIOS(noisy_line, noisy_line())
