#include "server.h"

#include "diagnostics.h"
#include "page.h"

#include <errno.h>
#include <microhttpd.h>
#include <netinet/in.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define MAX_CONNECTIONS 64
#define IDLE_SECONDS 60
#define STATUS_TOO_LARGE 413 /* Its name, like the next one's, differs between versions. */
#define STATUS_UNPROCESSABLE 422

/* A request that has been admitted, while its body comes in. */
struct exchange {
    const struct route *route;
    struct body body;
    bool is_too_large;
};

/* The page loads nothing from elsewhere, cannot be framed, and does not give its URL away. */
static const char *const headers[][2] = {
    {"Content-Security-Policy",
     "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
     "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"},
    {"Cross-Origin-Resource-Policy", "same-origin"},
    {"Referrer-Policy", "same-origin"},
    {"X-Content-Type-Options", "nosniff"},
    {"Cache-Control", "no-store"},
};

/* Takes `response` over, which may be NULL. */
static enum MHD_Result respond(struct MHD_Connection *connection, unsigned status, const char *type,
                               struct MHD_Response *response)
{
    if (!response)
        return MHD_NO;

    enum MHD_Result result = MHD_add_response_header(response, "Content-Type", type);

    for (size_t i = 0; i < sizeof headers / sizeof headers[0] && result == MHD_YES; i++)
        result = MHD_add_response_header(response, headers[i][0], headers[i][1]);
    if (result == MHD_YES)
        result = MHD_queue_response(connection, status, response);
    MHD_destroy_response(response);
    return result;
}

static struct MHD_Response *constant(const void *data, size_t size)
{
    return MHD_create_response_from_buffer(size, (void *)data, MHD_RESPMEM_PERSISTENT);
}

static enum MHD_Result refuse(struct MHD_Connection *connection, unsigned status,
                              const char *reason)
{
    return respond(connection, status, "text/plain", constant(reason, strlen(reason)));
}

static enum MHD_Result refuse_size(struct MHD_Connection *connection)
{
    return refuse(connection, STATUS_TOO_LARGE, "the request is too large");
}

/* The page's links are relative, so its URL must end in a slash. */
static enum MHD_Result add_slash(const struct server *server, struct MHD_Connection *connection)
{
    struct MHD_Response *response = constant("", 0);
    char location[TOKEN_LENGTH + sizeof "//"];

    snprintf(location, sizeof location, "/%s/", server->guard.token);
    if (response)
        MHD_add_response_header(response, "Location", location);
    return respond(connection, MHD_HTTP_FOUND, "text/plain", response);
}

static enum MHD_Result send_page(struct MHD_Connection *connection, const char *method,
                                 const char *name)
{
    const struct page_file *file = page_files;

    while (file->name && strcmp(file->name, *name ? name : "index.html") != 0)
        file++;
    if (!file->name)
        return refuse(connection, MHD_HTTP_NOT_FOUND, "there is nothing of this name");
    if (strcmp(method, "GET") != 0 && strcmp(method, "HEAD") != 0)
        return refuse(connection, MHD_HTTP_METHOD_NOT_ALLOWED, "it takes another method");
    return respond(connection, MHD_HTTP_OK, file->type, constant(file->data, file->size));
}

static const char *header(struct MHD_Connection *connection, const char *name)
{
    return MHD_lookup_connection_value(connection, MHD_HEADER_KIND, name);
}

/* Judges a request by its head, before any of its body is read. */
static enum MHD_Result begin(const struct server *server, struct MHD_Connection *connection,
                             const char *path, const char *method, void **state)
{
    const char *refusal;
    const char *rest = guard_admit(&server->guard, header(connection, "Host"),
                                   header(connection, "Origin"), path, &refusal);

    if (!rest)
        return refuse(connection, MHD_HTTP_FORBIDDEN, refusal);
    if (!*rest)
        return add_slash(server, connection);

    const struct route *route = route_find(server->bench, rest + 1);
    const char *length = header(connection, "Content-Length");

    if (!route)
        return send_page(connection, method, rest + 1);
    if (strcmp(method, route->method) != 0)
        return refuse(connection, MHD_HTTP_METHOD_NOT_ALLOWED, "it takes another method");
    if (length && strtoull(length, NULL, 10) > route->max_size)
        return refuse_size(connection);

    struct exchange *exchange = calloc(1, sizeof *exchange);

    if (!exchange)
        return MHD_NO;
    exchange->route = route;
    *state = exchange;
    return MHD_YES;
}

/* A body sent in chunks tells its size only at its end, so past the limit it is thrown away. */
static enum MHD_Result gather(struct exchange *exchange, const char *data, size_t *size)
{
    struct body *body = &exchange->body;

    exchange->is_too_large |= *size > exchange->route->max_size - body->size;
    if (!exchange->is_too_large) {
        char *grown = realloc(body->data, body->size + *size);

        if (!grown)
            return MHD_NO;
        memcpy(grown + body->size, data, *size);
        *body = (struct body){grown, body->size + *size};
    }
    *size = 0;
    return MHD_YES;
}

static unsigned http_status(enum lut_status status)
{
    switch (status) {
    case LUT_OK:
        return MHD_HTTP_OK;
    case LUT_BAD_INPUT:
        return MHD_HTTP_BAD_REQUEST;
    case LUT_FAILED:
        return STATUS_UNPROCESSABLE;
    default:
        return MHD_HTTP_INTERNAL_SERVER_ERROR;
    }
}

static enum MHD_Result answer(const struct server *server, struct MHD_Connection *connection,
                              const struct exchange *exchange)
{
    enum lut_status status;

    if (exchange->is_too_large)
        return refuse_size(connection);

    char *json = route_answer(exchange->route, server->bench, exchange->body, &status);
    struct MHD_Response *response =
        json ? MHD_create_response_from_buffer(strlen(json), json, MHD_RESPMEM_MUST_FREE) : NULL;

    if (response)
        return respond(connection, http_status(status), "application/json", response);
    free(json);
    return refuse(connection, MHD_HTTP_INTERNAL_SERVER_ERROR, "out of memory");
}

/* Is called for the head of a request, for each piece of its body, and at its end. */
static enum MHD_Result on_request(void *context, struct MHD_Connection *connection,
                                  const char *path, const char *method, const char *version,
                                  const char *data, size_t *size, void **state)
{
    (void)version;
    if (!*state)
        return begin(context, connection, path, method, state);
    return *size ? gather(*state, data, size) : answer(context, connection, *state);
}

static void on_end(void *context, struct MHD_Connection *connection, void **state,
                   enum MHD_RequestTerminationCode reason)
{
    struct exchange *exchange = *state;

    (void)context;
    (void)connection;
    (void)reason;
    if (exchange)
        free(exchange->body.data);
    free(exchange);
    *state = NULL;
}

/* Returns the socket, and sets the port if that was 0; or returns -1 with errno set. */
static int listen_on_loopback(unsigned *port)
{
    struct sockaddr_in address = {.sin_family = AF_INET,
                                  .sin_port = htons((uint16_t)*port),
                                  .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t size = sizeof address;
    int listener = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);

    if (listener < 0)
        return -1;
    if (setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int)) == 0 &&
        bind(listener, (struct sockaddr *)&address, size) == 0 &&
        listen(listener, MAX_CONNECTIONS) == 0 &&
        getsockname(listener, (struct sockaddr *)&address, &size) == 0) {
        *port = ntohs(address.sin_port);
        return listener;
    }

    int error = errno;

    close(listener);
    errno = error;
    return -1;
}

enum lut_status server_start(struct server *server, unsigned port)
{
    if (!guard_make_token(&server->guard))
        return usage_error("cannot make a random token: %s", strerror(errno));
    server->guard.port = port;

    int listener = listen_on_loopback(&server->guard.port);

    if (listener < 0) {
        usage_error("cannot listen on port %u: %s", port, strerror(errno));
        usage_hint("give another --port, or leave it out to have a free one picked");
        return LUT_BAD_INPUT;
    }
    server->daemon = MHD_start_daemon(
        MHD_USE_AUTO, 0, NULL, NULL, on_request, server, MHD_OPTION_LISTEN_SOCKET, listener,
        MHD_OPTION_NOTIFY_COMPLETED, on_end, NULL, MHD_OPTION_CONNECTION_LIMIT, MAX_CONNECTIONS,
        MHD_OPTION_CONNECTION_TIMEOUT, IDLE_SECONDS, MHD_OPTION_END);
    return server->daemon ? LUT_OK : usage_error("cannot start the web server");
}

void server_serve(struct server *server, int timeout_ms)
{
    MHD_run_wait(server->daemon, timeout_ms);
}

void server_stop(struct server *server)
{
    if (server->daemon)
        MHD_stop_daemon(server->daemon);
    server->daemon = NULL;
}
