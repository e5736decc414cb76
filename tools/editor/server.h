/* HTTP on the loopback address. All requests are answered in the thread that calls server_serve().
 */
#ifndef EDITOR_SERVER_H
#define EDITOR_SERVER_H

#include "guard.h"
#include "routes.h"

/* Start from {.bench = …}. It must stay in place while it runs. */
struct server {
    struct workbench *bench;
    struct guard guard;
    struct MHD_Daemon *daemon;
};

/* Port 0 is any that is free; the guard then has it. Explains any failure. */
enum lut_status server_start(struct server *server, unsigned port);
/* Answers what comes in within this time, or until a signal. */
void server_serve(struct server *server, int timeout_ms);
void server_stop(struct server *server);

#endif
