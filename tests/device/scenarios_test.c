#include "device/scenarios/trial.h"

DEVICE_SCENARIOS(scenarios, &virtual_rig)
