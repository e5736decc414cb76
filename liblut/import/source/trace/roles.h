/* What a function does, going by its name. Drivers agree on little else. */
#ifndef IMPORT_SOURCE_TRACE_ROLES_H
#define IMPORT_SOURCE_TRACE_ROLES_H

#include "import/source/scan.h"

enum call_role {
    ROLE_UNSET,
    ROLE_NONE,
    ROLE_IDLE,    /* Waits or prints. */
    ROLE_RESET,   /* Pulses the reset pin. */
    ROLE_BUS,     /* Sends bytes, which may be a command or data. */
    ROLE_COMMAND, /* Sends a command, and any data that it is given too. */
    ROLE_DATA,
    ROLE_DATA_PADDED,   /* (data, size, zeros) */
    ROLE_DATA_REPEATED, /* (byte, count) */
};

enum call_role call_role_of(struct symbol *name);

static inline bool role_is_transfer(enum call_role role)
{
    return role >= ROLE_COMMAND;
}

#endif
